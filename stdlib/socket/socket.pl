:- module(socket,
          [ socket_create/2, tcp_socket/1, udp_socket/1, unix_domain_socket/1, tcp_close_socket/1,
            tcp_bind/2, tcp_listen/2, tcp_accept/3, tcp_connect/2, tcp_connect/3, tcp_connect/4,
            tcp_open_socket/2, tcp_open_socket/3, tcp_select/3,
            tcp_setopt/2, tcp_getopt/2, tcp_fcntl/3, udp_send/4, udp_receive/4,
            gethostname/1, host_address/3, tcp_host_to_address/2, ip_name/2,
            negotiate_socks_connection/2
          ]).

/** <module> TCP, UDP and Unix sockets

An address is Host:Port, a Port alone, or a Unix socket's file. A host is a name, ip/4 or ip/8.
Failures raise socket_error(Code, Message). The streams are binary, and take text as Latin-1.
*/

:- multifile
    tcp_connect_hook/3, tcp_connect_hook/4, rewrite_host/3, proxy_for_url/3, try_proxy/4,
    prolog:error_message//1.

%! socket_create(-Socket, +Options:list) is det.
%  Makes a socket. Options: domain, type.
socket_create(Socket, Options) :-
    option(domain(Domain), Options, inet),
    option(type(Type), Options, stream),
    must_be(oneof([stream, dgram]), Type),
    '$socket'(Domain, Type, Socket).

%! tcp_socket(-Socket) is det.
%  Makes a socket for TCP over IPv4.
tcp_socket(Socket) :-
    '$socket'(inet, stream, Socket).

%! udp_socket(-Socket) is det.
%  Makes a socket for UDP over IPv4.
udp_socket(Socket) :-
    '$socket'(inet, dgram, Socket).

%! unix_domain_socket(-Socket) is det.
%  Makes a socket whose address is a file.
unix_domain_socket(Socket) :-
    '$socket'(unix, stream, Socket).

%! tcp_close_socket(+Socket) is det.
%  Closes a socket that has no streams.
tcp_close_socket(Socket) :-
    '$socket_close'(Socket).

%! tcp_bind(+Socket, ?Address) is det.
%  Binds Socket to Address. An unbound port gets a free one.
tcp_bind(Socket, Address) :-
    '$socket_bind'(Socket, Address).

%! tcp_listen(+Socket, +Backlog:integer) is det.
%  Checks that Socket is bound. It listens from then on, with the system's backlog.
tcp_listen(Socket, Backlog) :-
    must_be(integer, Backlog),
    '$socket_number'(Socket, _).

%! tcp_accept(+Socket, -Client, -Peer) is det.
%  Waits for a connection to Socket, or to the socket of a stream.
tcp_accept(Socket, Client, Peer) :-
    '$socket_accept'(Socket, Client, Peer).

%! tcp_open_socket(+Socket, -Pair) is det.
%  Pair is the streams of Socket. Closing it closes the socket.
tcp_open_socket(Socket, Pair) :-
    '$socket_open'(Socket, In, Out),
    (   var(Out)
    ->  Pair = In
    ;   stream_pair(Pair, In, Out)
    ).

%! tcp_open_socket(+Socket, -In, -Out) is det.
%  As tcp_open_socket/2. Out stays unbound for a socket that listens.
tcp_open_socket(Socket, In, Out) :-
    '$socket_open'(Socket, In, Out).

%! tcp_connect(+Socket, +Address) is det.
%  Connects Socket to Address.
tcp_connect(Socket, Address) :-
    (   nonvar(Address),
        Address = Host:Port,
        rewrite_host(Host, Rewritten, Socket)
    ->  '$socket_connect'(Socket, Rewritten:Port)
    ;   '$socket_connect'(Socket, Address)
    ).

%! tcp_connect(+Socket, +Address, -In, -Out) is det.
%  Connects Socket, and opens its streams.
tcp_connect(Socket, Address, In, Out) :-
    (   tcp_connect_hook(Socket, Address, In, Out)
    ->  true
    ;   tcp_connect(Socket, Address),
        tcp_open_socket(Socket, In, Out)
    ).

%! tcp_connect(+Address, -Pair, +Options:list) is det.
%  Connects to Address, through any proxy of socket:proxy_for_url/3. It may also be called with a socket, an address
%  and a pair. Options: bypass_proxy, nodelay, domain.
tcp_connect(Address, Pair, Options) :-
    var(Pair),
    !,
    (   \+ option(bypass_proxy(true), Options),
        proxies(Address, Proxies)
    ->  through_proxies(Proxies, Address, [], Socket, Pair)
    ;   connect_directly(Address, Options, Socket, Pair)
    ),
    (   option(nodelay(true), Options),
        nonvar(Socket)
    ->  tcp_setopt(Socket, nodelay)
    ;   true
    ).
tcp_connect(Socket, Address, Pair) :-
    (   tcp_connect_hook(Socket, Address, Pair)
    ->  true
    ;   tcp_connect(Socket, Address, In, Out),
        stream_pair(Pair, In, Out)
    ).

connect_directly(Address, Options, Socket, Pair) :-
    must_be(nonvar, Address),
    (   ( atom(Address) ; string(Address) )
    ->  Domain = unix
    ;   option(domain(Domain), Options, any)
    ),
    '$socket'(Domain, stream, Socket),
    tcp_connect(Socket, Address, In, Out),
    stream_pair(Pair, In, Out).

proxies(Host:Port, Proxies) :-
    format(atom(URL), 'socket://~w:~w', [Host, Port]),
    findall(Proxy, proxy_for_url(URL, Host, Proxy), Proxies),
    Proxies \== [].

through_proxies([], _, Failures, _, _) :-
    reverse(Failures, Tried),
    throw(error(proxy_error(tried(Tried)), _)).
through_proxies([Proxy|Proxies], Address, Failures, Socket, Pair) :-
    (   catch(through(Proxy, Address, Socket, Pair), error(Formal, Context), true)
    ->  (   var(Formal)
        ->  true
        ;   through_proxies(Proxies, Address, [error(Proxy, error(Formal, Context))|Failures], Socket, Pair)
        )
    ;   through_proxies(Proxies, Address, [false(Proxy)|Failures], Socket, Pair)
    ).

through(direct, Address, Socket, Pair) :-
    connect_directly(Address, [], Socket, Pair).
through(socks(Host, Port), Address, Socket, Pair) :-
    connect_directly(Host:Port, [], Socket, Pair),
    catch(negotiate_socks_connection(Address, Pair), Error,
          ( close(Pair, [force(true)]),
            throw(Error)
          )).
through(Proxy, Address, Socket, Pair) :-
    try_proxy(Proxy, Address, Socket, Pair).

%! negotiate_socks_connection(+Address, +Pair) is det.
%  Asks the SOCKS5 proxy at the other end of Pair to connect to Address.
negotiate_socks_connection(Host:Port, Pair) :-
    put_bytes(Pair, [5, 1, 0]),
    get_bytes(Pair, 2, Greeting),
    (   Greeting == [5, 0]
    ->  true
    ;   throw(error(socks_error(invalid_greeting(Greeting)), _))
    ),
    socks_host(Host, Bytes),
    divmod(Port, 256, High, Low),
    append([[5, 1, 0], Bytes, [High, Low]], Request),
    put_bytes(Pair, Request),
    get_bytes(Pair, 5, [_, Status, _, Kind, First]),
    (   Status =:= 0,
        memberchk(Kind-Left, [1-3, 3-First, 4-15])
    ->  Rest is Left + 2,
        get_bytes(Pair, Rest, _)
    ;   throw(error(socks_error(negotiation_rejected(Status)), _))
    ).

socks_host(ip(A, B, C, D), [1, A, B, C, D]) :- !.
socks_host(Host, [3, Length|Codes]) :-
    atom_codes(Host, Codes),
    length(Codes, Length).

put_bytes(Out, Bytes) :-
    maplist(put_byte(Out), Bytes),
    flush_output(Out).

get_bytes(In, Count, Bytes) :-
    length(Bytes, Count),
    maplist(get_byte(In), Bytes).

%! tcp_select(+Streams:list, -Ready:list, +Seconds) is det.
%  The same as wait_for_input/3.
tcp_select(Streams, Ready, Seconds) :-
    wait_for_input(Streams, Ready, Seconds).

%! tcp_setopt(+Socket, +Option) is det.
%  Sets nodelay, sndbuf, ip_add_membership or ip_drop_membership. reuseaddr and broadcast are always on.
tcp_setopt(Socket, Option) :-
    must_be(callable, Option),
    Option =.. [Name|Values],
    (   set_option(Name, Values, Socket)
    ->  true
    ;   domain_error(socket_option, Option)
    ).

set_option(reuseaddr, [], _).
set_option(broadcast, [], _).
set_option(dispatch, [_], _).
set_option(nodelay, [], Socket) :- '$socket_set'(Socket, nodelay, true).
set_option(nodelay, [On], Socket) :- '$socket_set'(Socket, nodelay, On).
set_option(sndbuf, [Size], Socket) :- '$socket_set'(Socket, sndbuf, Size).
set_option(ip_add_membership, Values, Socket) :- membership(Values, true, Socket).
set_option(ip_drop_membership, Values, Socket) :- membership(Values, false, Socket).

membership([Group], Join, Socket) :- '$socket_membership'(Socket, Join, Group, ip(0, 0, 0, 0)).
membership([Group, Local], Join, Socket) :- '$socket_membership'(Socket, Join, Group, Local).

%! tcp_getopt(+Socket, ?Option) is semidet.
%  Option is file_no(Descriptor), of a socket that is bound or connected.
tcp_getopt(Socket, Option) :-
    (   Option = file_no(Descriptor)
    ->  '$socket_number'(Socket, Descriptor)
    ;   domain_error(socket_option, Option)
    ).

%! tcp_fcntl(+Socket, +Action, +Argument) is det.
%  Warns that setfl with nonblock has no effect. Use wait_for_input/3, or a stream's timeout.
tcp_fcntl(_, Action, Argument) :-
    must_be(oneof([setfl]), Action),
    must_be(oneof([nonblock]), Argument),
    '$unsupported_options'(tcp_fcntl/3, [setfl(Argument)], [setfl(_)]).

%! udp_send(+Socket, +Data, +Address, +Options:list) is det.
%  Sends Data as one datagram. Options: as, encoding.
udp_send(Socket, Data, Address, Options) :-
    option(encoding(Encoding), Options, octet),
    (   option(as(term), Options)
    ->  format(string(Text), '~k', [Data])
    ;   Text = Data
    ),
    '$socket_send'(Socket, Encoding, Text, Address).

%! udp_receive(+Socket, -Data, -From, +Options:list) is det.
%  Waits for a datagram. Options: as, encoding, max_message_size.
udp_receive(Socket, Data, From, Options) :-
    option(encoding(Encoding), Options, octet),
    option(max_message_size(Size), Options, 4096),
    option(as(Type), Options, string),
    must_be(oneof([string, atom, codes, term]), Type),
    '$socket_receive'(Socket, Encoding, Size, String, From),
    string_as(Type, String, Data).

string_as(string, String, String).
string_as(atom, String, Atom) :- atom_string(Atom, String).
string_as(codes, String, Codes) :- string_codes(String, Codes).
string_as(term, String, Term) :- term_string(Term, String).

%! gethostname(-Name:atom) is det.
%  Name is this computer's.
gethostname(Name) :-
    '$host_name'(Name).

%! tcp_host_to_address(?Name, ?Address) is det.
%  The host Name has the IPv4 Address.
tcp_host_to_address(Name, Address) :-
    (   nonvar(Name)
    ->  '$host_addresses'(Name, inet, [Address|_])
    ;   '$address_host'(Address, Name)
    ).

%! host_address(?Name, ?Address, +Options:list) is nondet.
%  Address is a dict with an address, domain and type of the host Name; or Name is that of an ip term.
%  Options: domain, type, canonname.
host_address(Name, Address, Options) :-
    nonvar(Name),
    !,
    option(domain(Wanted), Options, any),
    '$host_addresses'(Name, Wanted, IPs),
    nth1(Place, IPs, IP),
    (   functor(IP, _, 4)
    ->  Domain = inet
    ;   Domain = inet6
    ),
    (   option(type(Type), Options)
    ->  true
    ;   member(Type, [stream, dgram])
    ),
    (   Place =:= 1,
        option(canonname(true), Options)
    ->  '$address_host'(IP, Host),
        More = [host-Host]
    ;   More = []
    ),
    dict_pairs(Address, sockaddr, [address-IP, domain-Domain, type-Type|More]).
host_address(Name, Address, _) :-
    (   is_dict(Address)
    ->  get_dict(address, Address, IP)
    ;   IP = Address
    ),
    '$address_host'(IP, Name).

%! ip_name(?Address, ?Name:atom) is det.
%  Name is the usual text of ip/4 or ip/8.
ip_name(Address, Name) :-
    '$ip_name'(Address, Name).

prolog:error_message(socket_error(_, Message)) -->
    [ 'Socket error: ~w'-[Message] ].
prolog:error_message(socks_error(Problem)) -->
    [ 'The SOCKS proxy did not connect: ~p'-[Problem] ].
prolog:error_message(proxy_error(tried(Failures))) -->
    [ 'No proxy could connect: ~p'-[Failures] ].
