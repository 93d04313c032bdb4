% The handlers that http.pl and the tests of the two systems together ask.

:- encoding(utf8).

:- use_module(library(http/http_server)).
:- use_module(library(http/http_client)).
:- use_module(library(http/http_cors)).
:- use_module(library(http/http_json)).
:- use_module(library(http/http_multipart_plugin)).
:- use_module(library(http/http_session)).
:- use_module(library(http/websocket)).
:- use_module(library(settings)).

:- http_set_session_options([path('/session')]).
:- set_setting(http:cors, [*]).

:- http_handler(root(user/User), user(Method, User), [method(Method), methods([get, delete]), id(user)]).
:- http_handler(root(user/User/posts/Post), user(posts, User-Post), []).
:- http_handler(root('below/'), field(path_info), [prefix]).
:- http_handler(root(below/exact), fixed(exact), []).
:- http_handler(root(ranked), fixed(high), [priority(1)]).
:- http_handler(root(ranked), fixed(low), []).
:- http_handler(root(field/Name), field(Name), []).
:- http_handler(root(parameters), parameters, []).
:- http_handler(root(data), data, []).
:- http_handler(root(json), json, [method(post)]).
:- http_handler(root(page), page, []).
:- http_handler(root(bytes), bytes, []).
:- http_handler(root(chunks), fixed(in_chunks), [chunked]).
:- http_handler(root(spawned), fixed(spawned), [spawn([])]).
:- http_handler(root(old), http_redirect(moved, location_by_id(page)), []).
:- http_handler(root(circle), http_redirect(see_other, root(circle)), []).
:- http_handler(root(session), visits, []).
:- http_handler(root(session/end), leave, []).
:- http_handler(root(echo), http_upgrade_to_websocket(echo, [subprotocols([chat])]), [spawn([])]).

term_reply(Term) :-
    format('Content-type: application/x-prolog; charset=UTF-8~n~n~k .~n', [Term]).

fixed(Term, _) :- term_reply(Term).

user(Method, User, _) :- term_reply(Method-User).

field(Name, Request) :-
    Field =.. [Name, Value],
    ( memberchk(Field, Request) -> term_reply(Value) ; term_reply(none) ).

parameters(Request) :-
    http_parameters(Request, [n(N, [between(1, 9)]), s(S, [default(none)]), l(L, [list(boolean)])]),
    term_reply(p(N, S, L)).

data(Request) :-
    http_read_data(Request, Data, []),
    term_reply(Data).

json(Request) :-
    http_read_json_dict(Request, Dict),
    cors_enable,
    reply_json_dict(_{got: Dict}, [status(201)]).

page(_) :- reply_html_page(title('é'), a(href(location_by_id(data)), <)).

bytes(_) :-
    format('Content-type: application/octet-stream~n~n'),
    format('~s', [[0, 200, 255, 10]]).

visits(_) :-
    ( http_session_retract(visits(Before)) -> true ; Before = 0 ),
    Count is Before + 1,
    http_session_assert(visits(Count)),
    term_reply(Count).

leave(_) :-
    http_session_id(Id),
    http_close_session(Id),
    term_reply(left).

echo(WebSocket) :-
    ws_receive(WebSocket, Message),
    (   get_dict(opcode, Message, close)
    ->  true
    ;   ws_send(WebSocket, Message),
        echo(WebSocket)
    ).
