% library(socket) and library(streampool), on loopback.

:- module(test_sockets, []).

:- use_module(library(socket)).
:- use_module(library(streampool)).
:- use_module(library(time)).

listening(Socket, Port) :-
    tcp_socket(Socket),
    tcp_setopt(Socket, reuseaddr),
    tcp_bind(Socket, localhost:Port),
    tcp_listen(Socket, 5).

connected(Client, Server) :-
    listening(Socket, Port),
    tcp_connect(ip(127, 0, 0, 1):Port, Client, []),
    tcp_accept(Socket, Accepted, ip(127, 0, 0, 1)),
    tcp_open_socket(Accepted, Server),
    tcp_close_socket(Socket).

say(Out, Term) :-
    format(Out, '~q.~n', [Term]),
    flush_output(Out).

:- begin_tests(sockets).

test(both_ways_and_the_end, Got == [ping, pong, end_of_file]) :-
    Got = [A, B, C],
    connected(Client, Server),
    say(Client, ping), read(Server, A),
    say(Server, pong), read(Client, B),
    close(Client), read(Server, C),
    close(Server).
test(waiting_for_input, Before-After == []-[Server]) :-
    connected(Client, Server),
    wait_for_input([Server], Before, 0.01),
    say(Client, x),
    wait_for_input([Server], After, 10),
    close(Client), close(Server).
test(a_time_limit_loses_nothing, Term == late) :-
    connected(Client, Server),
    catch(( call_with_time_limit(0.02, peek_byte(Server, _)), fail ), time_limit_exceeded, true),
    say(Client, late), read(Server, Term),
    close(Client), close(Server).
test(a_time_out, [ setup(connected(Client, Server)), cleanup(( close(Client), close(Server) )),
                   error(timeout_error(read, _)) ]) :-
    set_stream(Server, timeout(0.02)),
    get_byte(Server, _).
test(accepting_heeds_a_time_limit, [setup(listening(Socket, _)), cleanup(tcp_close_socket(Socket)), throws(time_limit_exceeded)]) :-
    call_with_time_limit(0.02, tcp_accept(Socket, _, _)).
test(a_port_in_use, [setup(listening(Socket, Port)), cleanup(tcp_close_socket(Socket)), error(socket_error(_, _))]) :-
    listening(_, Port).
test(datagrams, Text-From == "é"-(ip(127, 0, 0, 1):Source)) :-
    udp_socket(Sender), tcp_bind(Sender, localhost:Source),
    udp_socket(Receiver), tcp_bind(Receiver, localhost:Port),
    udp_send(Sender, é, localhost:Port, [encoding(utf8)]),
    udp_receive(Receiver, Text, From, [encoding(utf8)]),
    tcp_close_socket(Sender), tcp_close_socket(Receiver).
test(unix, Term == hello) :-
    tmp_file(socket, File),
    unix_domain_socket(Socket), tcp_bind(Socket, File), tcp_listen(Socket, 1),
    tcp_connect(File, Client, []),
    tcp_accept(Socket, Accepted, _), tcp_open_socket(Accepted, Server),
    say(Client, hello), read(Server, Term),
    close(Client), close(Server), tcp_close_socket(Socket).
test(pool, Term == pooled) :-
    connected(Client, Server),
    stream_pair(Server, In, _),
    add_stream_to_pool(In, ( read(In, Read), nb_setval(pooled, Read), delete_stream_from_pool(In) )),
    say(Client, pooled),
    stream_pool_main_loop,
    nb_getval(pooled, Term),
    close(Client), close(Server).
test(names, Name-IP == '127.0.0.1'-ip(127, 0, 0, 1)) :- tcp_host_to_address(localhost, IP), ip_name(IP, Name).

:- end_tests(sockets).
