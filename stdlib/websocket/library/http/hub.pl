:- module(hub, [hub_create/3, current_hub/2, hub_add/3, hub_member/2, hub_send/2, hub_broadcast/2, hub_broadcast/3]).

/** <module> Many WebSockets, and one queue of events

The queue Hub.queues.event gets each message with the keys client and hub added, hub{joined:Id}, and hub{left:Id, reason:Reason, error:Error}.
Each client has a thread that reads and one that writes, so a slow one delays no other. It is dropped once 10,000 messages wait for it.
*/

:- use_module(websocket).

:- meta_predicate hub_broadcast(+, +, 1).

:- dynamic
    hub/2,                      % Name, Dict
    client/4.                   % Id, HubName, WebSocket, Queue
:- volatile hub/2, client/4.

%! hub_create(+Name:atom, -Hub:dict, +Options:list) is det.
%  Makes a hub. Options: none.
hub_create(Name, Hub, _) :-
    must_be(atom, Name),
    message_queue_create(Events),
    Hub = hub{name: Name, queues: _{event: Events}},
    asserta(hub(Name, Hub)).

%! current_hub(?Name:atom, ?Hub:dict) is nondet.
%  Hub has this Name.
current_hub(Name, Hub) :-
    hub(Name, Hub).

%! hub_add(+Name:atom, +WebSocket, ?Id) is det.
%  Makes WebSocket a client of a hub. An unbound Id gets a new one.
hub_add(Name, WebSocket, Id) :-
    events(Name, Events),
    (   var(Id)
    ->  '$http_token'(Id)
    ;   must_be(ground, Id)
    ),
    message_queue_create(Queue, [max_size(10_000)]),
    assertz(client(Id, Name, WebSocket, Queue)),
    thread_send_message(Events, hub{joined: Id}),
    thread_create(guarded(write, Id, Queue, write_all(WebSocket, Queue)), _, [detached(true)]),
    thread_create(guarded(read, Id, Queue, read_all(WebSocket, Id, Name, Events)), _, [detached(true)]).

events(Name, Events) :-
    must_be(atom, Name),
    (   hub(Name, Hub)
    ->  get_dict(queues, Hub, Queues),
        get_dict(event, Queues, Events)
    ;   existence_error(hub, Name)
    ).

guarded(Direction, Id, Queue, Goal) :-
    catch(Goal, error(Formal, Context), Error = error(Formal, Context)),
    ignore(Error = end_of_file),
    drop(Id, Queue, Direction, Error).

drop(Id, Queue, Reason, Error) :-
    (   retract(client(Id, Name, WebSocket, Queue))
    ->  message_queue_destroy(Queue),
        events(Name, Events),
        thread_send_message(Events, hub{left: Id, hub: Name, reason: Reason, error: Error}),
        close(WebSocket, [force(true)])
    ;   true
    ).

read_all(WebSocket, Id, Name, Events) :-
    repeat,
    ws_receive(WebSocket, Message),
    (   get_dict(data, Message, end_of_file)
    ->  true
    ;   put_dict(_{client: Id, hub: Name}, Message, Event),
        thread_send_message(Events, Event),
        get_dict(opcode, Message, close)
    ),
    !.

write_all(WebSocket, Queue) :-
    repeat,
    thread_get_message(Queue, Message),
    ws_send(WebSocket, Message),
    fail.

%! hub_member(?Name:atom, ?Id) is nondet.
%  Id is a client of a hub.
hub_member(Name, Id) :-
    client(Id, Name, _, _).

%! hub_send(+Id, +Message) is semidet.
%  Has a message for ws_send/2, or a list of them, sent to a client. It fails if there is no such client.
hub_send(Id, Message) :-
    once(client(Id, _, _, Queue)),
    (   is_list(Message)
    ->  maplist(post(Id, Queue), Message)
    ;   post(Id, Queue, Message)
    ).

post(Id, Queue, Message) :-
    (   catch(thread_send_message(Queue, Message, [timeout(0)]), error(existence_error(message_queue, _), _), true)
    ->  true
    ;   thread_create(drop(Id, Queue, write, error(resource_error(hub_backlog), _)), _, [detached(true)])
    ).

%! hub_broadcast(+Name:atom, +Message) is det.
%  As hub_send/2, to every client of a hub.
hub_broadcast(Name, Message) :-
    hub_broadcast(Name, Message, nonvar).

%! hub_broadcast(+Name:atom, +Message, :Condition) is det.
%  As hub_broadcast/2, to the clients whose ids satisfy Condition.
hub_broadcast(Name, Message, Condition) :-
    events(Name, _),
    forall(( client(Id, Name, _, _), once(call(Condition, Id)) ), ignore(hub_send(Id, Message))).
