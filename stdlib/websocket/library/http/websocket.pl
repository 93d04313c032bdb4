:- module(websocket,
          [ http_open_websocket/3, http_upgrade_to_websocket/3, ws_open/3,
            ws_send/2, ws_receive/2, ws_receive/3, ws_close/3, ws_property/2
          ]).

/** <module> WebSockets

A WebSocket is a pair of streams, on which wait_for_input/3 and time-outs work. Pings are answered while a thread waits for a message.
*/

:- use_module(library(json)).
:- use_module(library(http/http_dispatch), [http_switch_protocol/2]).
:- use_module(library(http/http_open)).

:- meta_predicate http_upgrade_to_websocket(1, +, +), http_open_websocket(+, -, :).

:- multifile prolog:error_message//1.

%! http_open_websocket(+URL, -WebSocket, :Options:list) is det.
%  Connects to a ws: or wss: URL. Options: subprotocols, max_message_size, those of http_open/3.
http_open_websocket(Address, WebSocket, Module:Options) :-
    plain_address(Address, URL),
    '$ws_key'(Key, Expected),
    findall(request_header('Sec-WebSocket-Protocol' = Text),
            ( option(subprotocols([First|More]), Options), atomic_list_concat([First|More], ', ', Text) ),
            Offer),
    append([ [ status_code(Code), headers(Fields), connection('Upgrade'), request_header('Upgrade' = websocket),
               request_header('Sec-WebSocket-Version' = 13), request_header('Sec-WebSocket-Key' = Key)
             ],
             Offer, Options
           ], All),
    http_open(URL, Pair, Module:All),
    (   Code == 101,
        memberchk(sec_websocket_accept(Expected), Fields)
    ->  option(sec_websocket_protocol(Protocol), Fields, ''),
        ws_open(Pair, WebSocket, [mode(client), subprotocol(Protocol)|Options])
    ;   close(Pair, [force(true)]),
        throw(error(permission_error(open, websocket, Address), context(_, status(Code, 'not upgraded'))))
    ).

plain_address(Address, URL) :-
    (   atomic(Address),
        atom_concat(ws, Rest, Address)
    ->  atom_concat(http, Rest, URL)
    ;   is_list(Address),
        ( select(scheme(Scheme), Address, Parts) ; select(protocol(Scheme), Address, Parts) )
    ->  plain_address(Scheme, Plain),
        URL = [scheme(Plain)|Parts]
    ;   URL = Address
    ).

%! http_upgrade_to_websocket(:Goal, +Options:list, +Request:list) is erroneous.
%  A handler that calls Goal with a WebSocket, in a thread that serves nothing else. Options: guarded, subprotocols, timeout, max_message_size.
http_upgrade_to_websocket(Goal, Options, Request) :-
    (   memberchk(upgrade(Wanted), Request),
        downcase_atom(Wanted, websocket),
        memberchk(sec_websocket_version('13'), Request),
        memberchk(sec_websocket_key(Key), Request)
    ->  '$ws_key'(Key, Accept)
    ;   throw(http_reply(bad_request(format('This address takes only WebSockets', []))))
    ),
    (   memberchk(sec_websocket_protocol(Text), Request),
        split_string(Text, ",", " ", Offered),
        option(subprotocols(Known), Options),
        member(Protocol, Known),
        atom_string(Protocol, Name),
        memberchk(Name, Offered)
    ->  Chosen = [sec_websocket_protocol(Protocol)]
    ;   Protocol = '',
        Chosen = []
    ),
    http_switch_protocol(converse(Goal, [subprotocol(Protocol)|Options]),
                         [headers([upgrade(websocket), connection('Upgrade'), sec_websocket_accept(Accept)|Chosen])]).

converse(Goal, Options, In, Out) :-
    stream_pair(Pair, In, Out),
    ws_open(Pair, WebSocket, [mode(server)|Options]),
    (   catch(call(Goal, WebSocket), Ball, true)
    ->  true
    ;   Ball = error(goal_failed(websocket), _)
    ),
    (   nonvar(Ball)
    ->  close_if_open(WebSocket, 1011, "the handler has failed"),
        throw(Ball)
    ;   option(guarded(false), Options)
    ->  true
    ;   close_if_open(WebSocket, 1000, "bye")
    ).

close_if_open(WebSocket, Code, Reason) :-
    catch(ws_close(WebSocket, Code, Reason), error(existence_error(stream, _), _), true).

%! ws_open(+Stream, -WebSocket, +Options:list) is det.
%  Speaks the protocol over a stream or a pair, whose handshake is over.
%  Options: mode, subprotocol, close_parent, timeout, max_message_size. Hints: buffer_size.
ws_open(Stream, WebSocket, Options) :-
    option(mode(Mode), Options, client),
    must_be(oneof([client, server]), Mode),
    option(subprotocol(Protocol), Options, ''),
    option(close_parent(Close), Options, true),
    option(max_message_size(Size), Options, 16_777_216),
    option(timeout(Timeout), Options, infinite),
    '$ws_open'(Stream, [ mode(Mode), subprotocol(Protocol), close_parent(Close), max_message_size(Size), timeout(Timeout)
                       ], WebSocket).

%! ws_send(+WebSocket, +Message) is det.
%  Sends text(Text), string(Text), binary(Bytes), json(Value), prolog(Term), close(Code, Text), or a dict as ws_receive/2 gives.
ws_send(WebSocket, Message) :-
    must_be(nonvar, Message),
    (   frame(Message, Kind, Text)
    ->  (   Kind = close(Code)
        ->  '$ws_close'(WebSocket, Code, Text)
        ;   '$ws_send'(WebSocket, Kind, Text)
        )
    ;   domain_error(websocket_message, Message)
    ).

frame(Message, Kind, Text) :-
    is_dict(Message),
    !,
    get_dict(opcode, Message, Opcode),
    key_or(format, Message, string, Format),
    key_or(data, Message, "", Data),
    (   Opcode == close
    ->  key_or(code, Message, 1000, Code),
        Kind = close(Code)
    ;   memberchk(Opcode, [text, binary, ping]),
        Kind = Opcode
    ),
    serialised(Format, Data, Text).
frame(text(Data), text, Text) :- serialised(string, Data, Text).
frame(string(Data), text, Text) :- serialised(string, Data, Text).
frame(binary(Data), binary, Text) :- serialised(string, Data, Text).
frame(json(Data), text, Text) :- serialised(json, Data, Text).
frame(prolog(Data), text, Text) :- serialised(prolog, Data, Text).
frame(close(Code, Data), close(Code), Text) :- serialised(string, Data, Text).

key_or(Key, Dict, Default, Value) :-
    (   get_dict(Key, Dict, Found)
    ->  Value = Found
    ;   Value = Default
    ).

serialised(string, Data, Text) :- format(string(Text), '~w', [Data]).
serialised(json, Data, Text) :- atom_json_dict(Text, Data, [as(string)]).
serialised(prolog, Data, Text) :- format(string(Text), '~k .', [Data]).

%! ws_receive(+WebSocket, -Message:dict) is det.
%  Waits for a message, a dict with opcode, format and data. The opcode close comes with a code, or with the data end_of_file.
ws_receive(WebSocket, Message) :-
    ws_receive(WebSocket, Message, []).

%! ws_receive(+WebSocket, -Message:dict, +Options:list) is det.
%  As ws_receive/2, parsing a text as string, json or prolog. Options: format, those of json_read_dict/3, those of read_term/3.
ws_receive(WebSocket, Message, Options) :-
    select_option(format(Format), Options, Others, string),
    must_be(oneof([string, json, prolog]), Format),
    '$ws_receive'(WebSocket, Kind, Text),
    received(Kind, Text, Format, Others, Pairs),
    dict_pairs(Message, websocket, Pairs).

received(end_of_file, _, _, _, [opcode-close, data-end_of_file]).
received(close(Code), Text, _, _, [opcode-close, code-Code, format-string, data-Text]).
received(binary, Bytes, _, _, [opcode-binary, format-string, data-Bytes]).
received(text, Text, Format, Options, [opcode-text, format-Format, data-Data]) :-
    parsed(Format, Text, Options, Data).

parsed(string, Text, _, Text).
parsed(json, Text, Options, Value) :- atom_json_dict(Text, Value, Options).
parsed(prolog, Text, Options, Term) :- term_string(Term, Text, [quasi_quotations(_)|Options]).

%! ws_close(+WebSocket, +Code:integer, +Reason) is det.
%  Says goodbye, waits up to 5 seconds for the answer, and closes the streams.
ws_close(WebSocket, Code, Reason) :-
    serialised(string, Reason, Text),
    '$ws_close'(WebSocket, Code, Text),
    close(WebSocket, [force(true)]).

%! ws_property(+WebSocket, ?Property) is nondet.
%  Property is subprotocol(Name), if one was agreed.
ws_property(WebSocket, subprotocol(Protocol)) :-
    '$ws_protocol'(WebSocket, Found),
    Found \== '',
    Protocol = Found.

prolog:error_message(websocket_error(Why)) -->
    [ 'WebSocket error: ~w'-[Why] ].
prolog:error_message(goal_failed(websocket)) -->
    [ 'The goal of a WebSocket failed' ].
