% A JSON route, and handlers that run away. The command line is that of http_daemon/0.

:- use_module(library(http/http_server)).
:- use_module(library(http/http_unix_daemon)).

:- http_handler(root(order/Customer), order(Customer), [method(post)]).
:- http_handler(root(spin), spin, [time_limit(0.02)]).
:- http_handler(root(doze), doze, [time_limit(0.02)]).
:- http_handler(root(hoard), hoard, [spawn([stack_limit(4_000_000)])]).
:- http_handler(root(broken), broken, []).
:- http_handler(root(endless), endless, [chunked]).
:- http_handler(root(slow), slow, []).

order(Customer, Request) :-
    http_read_json_dict(Request, Order),
    foldl(add_line, Order.lines, 0, Total),
    reply_json_dict(_{customer: Customer, id: Order.id, total: Total}).

add_line(Line, Before, After) :-
    price(Line.item, Price),
    After is Before + Price * Line.count.

price("apple", 3).
price("pear", 5).
price("plum", 7).

spin(Request) :- spin(Request).

doze(_) :- sleep(3600).

hoard(Request) :- hoard([Request]), nl.

broken(_) :- atom_length(_, _).

endless(_) :-
    format('Content-type: text/plain~n~n'),
    forall(between(1, inf, N), writeln(N)).

slow(_) :-
    format('Content-type: text/plain~nTransfer-encoding: chunked~n~nbegun~n'),
    flush_output,
    sleep(0.5),
    writeln(finished).
