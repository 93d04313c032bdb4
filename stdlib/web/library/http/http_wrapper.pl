:- module(httpd_wrapper,
          [ http_wrapper/5, http_current_request/1, http_peer/2, http_send_header/1, http_relative_path/2,
            http_wrap_spawned/3, http_spawned/1
          ]).

/** <module> The request that is being answered

A handler writes a header, an empty line and a body to the current output, or throws http_reply(Reply).
The hook http:request_expansion/2 may change a request first.
*/

:- use_module(internal/answer).
:- use_module(internal/status).

:- meta_predicate http_wrapper(1, +, +, -, +).

%! http_wrapper(:Goal, +In, +Out, -Connection:atom, +Options:list) is det.
%  Reads a request from In, and writes Goal's reply to Out. Connection is close or 'Keep-Alive'.
%  Options: request, peer, protocol.
http_wrapper(Goal, In, Out, Connection, Options) :-
    current_output(Before),
    (   '$http_adopt'(In, Out, Read)
    ->  include(describes_connection, Options, Known),
        append(Known, Read, Request),
        ignore(memberchk(request(Request), Options)),
        call_cleanup(\+ \+ answer(Goal, Request), set_output(Before)),
        connection(Request, Connection)
    ;   Connection = close
    ).

describes_connection(peer(_)).
describes_connection(protocol(_)).

connection(Request, Connection) :-
    (   memberchk(connection(Given), Request)
    ->  downcase_atom(Given, Wish)
    ;   memberchk(http_version(1-1), Request)
    ->  Wish = 'keep-alive'
    ;   Wish = close
    ),
    (   Wish == 'keep-alive'
    ->  Connection = 'Keep-Alive'
    ;   Connection = close
    ).

%! http_current_request(-Request:list) is semidet.
%  This thread is answering Request.
http_current_request(Request) :-
    current_request(Request).

%! http_peer(+Request:list, -Address:atom) is semidet.
%  Address is the client's, as a proxy reports it or else as the connection has it. A client can forge the former.
http_peer(Request, Address) :-
    (   ( memberchk(fastly_client_ip(Given), Request) ; memberchk(x_real_ip(Given), Request) )
    ->  Address = Given
    ;   memberchk(x_forwarded_for(Chain), Request)
    ->  split_string(Chain, ",", " ", [First|_]),
        atom_string(Address, First)
    ;   memberchk(peer(Peer), Request),
        (   compound(Peer)
        ->  '$ip_name'(Peer, Address)
        ;   Address = Peer
        )
    ).

%! http_send_header(+Field) is det.
%  Adds Name(Value) to the header of the reply.
http_send_header(Field) :-
    (   '$http_add_header'(Field)
    ->  true
    ;   permission_error(send, http_header, Field)
    ).

%! http_relative_path(+Absolute:atom, -Relative:atom) is det.
%  Relative leads from the current request's path to Absolute.
http_relative_path(Absolute, Relative) :-
    (   current_request(Request),
        memberchk(path(Here), Request),
        atomic_list_concat([''|From], /, Here),
        atomic_list_concat([''|To], /, Absolute)
    ->  steps(From, To, Steps),
        atomic_list_concat(Steps, /, Relative)
    ;   Relative = Absolute
    ).

steps([Same, Next|From], [Same, Other|To], Steps) :- !,
    steps([Next|From], [Other|To], Steps).
steps([_|Folders], To, Steps) :-
    findall(.., member(_, Folders), Up),
    append(Up, To, Steps).

%! http_wrap_spawned(:Goal, -Request, -Close) is erroneous.
%  Is internal to SWI-Prolog's server. Use http_spawn/2.
http_wrap_spawned(_, _, _) :-
    not_offered(http_wrap_spawned/3).

%! http_spawned(+Thread) is erroneous.
%  Is internal to SWI-Prolog's server. Use http_spawn/2.
http_spawned(_) :-
    not_offered(http_spawned/1).
