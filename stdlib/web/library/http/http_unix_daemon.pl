:- module(http_unix_daemon, [http_daemon/0, http_daemon/1, http_opt_type/3, http_opt_help/2, http_opt_meta/2]).

/** <module> A server with a command line

Loading this makes http_daemon/0 the main goal, unless the program names another afterwards. The process stays in the foreground.
The events http(pre_server_start), http(post_server_start) and, every five minutes, maintenance(Seconds, Deadline) are broadcast.
The hooks are http_server_hook/1, http_certificate_hook/3 and http:sni_options/2.
*/

:- use_module(library(broadcast)).
:- use_module(library(main), [argv_options/3]).
:- use_module(library(socket)).
:- use_module(library(ssl), [ssl_context/3]).
:- use_module(thread_httpd).
:- use_module(http_dispatch, [http_dispatch/1]).
:- use_module(internal/seldom).

:- multifile http_server_hook/1, http_certificate_hook/3, http:sni_options/2.

:- initialization(http_daemon, main).

%! http_daemon is det.
%  Calls http_daemon/1 with the options of the command line, which --help lists.
http_daemon :-
    current_prolog_flag(argv, Arguments),
    seldom(argv_options(Arguments, _, Options)),
    http_daemon(Options).

:- public opt_type/3, opt_help/2, opt_meta/2.

opt_type(Flag, Name, Type) :- http_opt_type(Flag, Name, Type).
opt_help(Name, Help) :- http_opt_help(Name, Help).
opt_meta(Name, Placeholder) :- http_opt_meta(Name, Placeholder).

%! http_opt_type(?Flag:atom, ?Name:atom, ?Type) is nondet.
%  The command line has this option, for a program's own opt_type/3.
http_opt_type(Name, Name, Type) :- daemon_flag(Name, Type, _, _).
http_opt_type(p, port, nonneg).
http_opt_type(i, interactive, boolean).

%! http_opt_help(?Name:atom, ?Help:string) is nondet.
%  The same for opt_help/2.
http_opt_help(Name, Help) :- daemon_flag(Name, _, _, Help).

%! http_opt_meta(?Name:atom, ?Placeholder:atom) is nondet.
%  The same for opt_meta/2.
http_opt_meta(Name, Placeholder) :- daemon_flag(Name, _, Placeholder, _), Placeholder \== ''.

daemon_flag(port, nonneg, 'PORT', "The port; 80, or 443 for HTTPS").
daemon_flag(ip, atom, 'IP', "Listen at this address only").
daemon_flag(http, (boolean|nonneg|atom), 'ADDRESS', "Start an HTTP server, at PORT or IP:PORT if given").
daemon_flag(https, (boolean|nonneg|atom), 'ADDRESS', "Start an HTTPS server, at PORT or IP:PORT if given").
daemon_flag(redirect, atom, 'URL', "Redirect this server's requests to URL").
daemon_flag(certfile, file(read), 'FILE', "The certificate for HTTPS").
daemon_flag(keyfile, file(read), 'FILE', "Its private key").
daemon_flag(pwfile, file(read), 'FILE', "A file with the key's password").
daemon_flag(password, string, 'TEXT', "The key's password").
daemon_flag(cipherlist, string, 'CIPHERS', "Not supported: Go chooses the ciphers").
daemon_flag(workers, natural, 'COUNT', "The number of workers").
daemon_flag(timeout, number, 'SECONDS', "How long to wait for a client").
daemon_flag(keep_alive_timeout, number, 'SECONDS', "How long to keep an idle connection").
daemon_flag(user, atom, 'USER', "Run as this user, once the ports are open").
daemon_flag(group, atom, 'GROUP', "And in this group").
daemon_flag(pidfile, file(write), 'FILE', "Write the process's number to FILE").
daemon_flag(output, file(write), 'FILE', "Send all output to FILE").
daemon_flag(debug, term, 'TOPIC', "Enable debug/3 for TOPIC").
daemon_flag(interactive, boolean, '', "Offer a top level").
daemon_flag(sighup, oneof([reload, quit]), 'ACTION', "On SIGHUP, reload changed sources or quit").
daemon_flag(fork, boolean, '', "Not supported: the process stays in the foreground").
daemon_flag(syslog, atom, 'NAME', "Not supported: messages go to the standard error").
daemon_flag(gtrace, boolean, '', "Not supported").

%! http_daemon(+Options:list) is det.
%  Starts servers, and waits for SIGTERM or SIGINT. What follows http or https is for that server alone. Options: port, ip, http, https,
%  redirect, certfile, keyfile, pwfile, password, user, group, pidfile, output, debug, interactive, sighup, those of http_server/2.
%  Unsupported: fork(true), syslog, gtrace(true), cipherlist.
http_daemon(Options) :-
    '$unsupported_options'(http_daemon/1, Options, [fork(true), syslog(_), gtrace(true), cipherlist(_)]),
    catch(start(Options), error(Formal, Context), ( print_message(error, error(Formal, Context)), halt(1) )),
    (   option(interactive(true), Options)
    ->  prolog
    ;   maintain
    ).

start(Options) :-
    forall(member(debug(Topic), Options), debug(Topic)),
    forall(option(output(File), Options), send_output_to(File)),
    servers(Options, Servers),
    seldom(maplist(prepare, Servers, Prepared)),
    forall(option(pidfile(File), Options), write_pid(File)),
    (   option(user(User), Options)
    ->  option(group(Group), Options, _),
        '$http_become'(User, Group)
    ;   true
    ),
    on_signal(term, _, quit),
    on_signal(int, _, quit),
    option(sighup(Action), Options, reload),
    must_be(oneof([reload, quit]), Action),
    on_signal(hup, _, Action),
    on_signal(usr1, _, reopen_logs),
    broadcast(http(pre_server_start)),
    maplist(serve, Prepared),
    broadcast(http(post_server_start)).

send_output_to(File) :-
    open(File, write, Out, [encoding(utf8), buffer(line)]),
    set_stream(Out, alias(user_output)),
    set_stream(Out, alias(user_error)),
    set_output(Out).

write_pid(File) :-
    current_prolog_flag(pid, Process),
    setup_call_cleanup(open(File, write, Out), format(Out, '~d~n', [Process]), close(Out)),
    at_halt(catch(delete_file(File), error(permission_error(_, _, _), _), true)).

servers(Options, Servers) :-
    exclude(is_switched_off, Options, Wanted),
    until_server(Wanted, Common, Rest),
    (   Rest == []
    ->  Servers = [server(http, true, Common)]
    ;   each_server(Rest, Common, Servers)
    ).

is_switched_off(http(false)).
is_switched_off(https(false)).

until_server([Option|Options], [Option|Own], Rest) :-
    Option \= http(_),
    Option \= https(_),
    !,
    until_server(Options, Own, Rest).
until_server(Rest, [], Rest).

each_server([], _, []).
each_server([First|Options], Common, [server(Scheme, Where, All)|Servers]) :-
    First =.. [Scheme, Where],
    until_server(Options, Own, Rest),
    append(Own, Common, All),
    each_server(Rest, Common, Servers).

% This needs the privileges that are given up next.
prepare(server(Scheme, Where, Given), [tcp_socket(Socket), port(Address)|Options]) :-
    address(Scheme, Where, Given, Address),
    (   Scheme == https
    ->  tls_options(Given, TLS),
        Options = [ssl(TLS)|Given]
    ;   Options = Given
    ),
    socket_create(Socket, [domain(any)]),
    tcp_bind(Socket, Address).

address(Scheme, Where, Options, Address) :-
    (   Where == true
    ->  memberchk(Scheme-Usual, [http-80, https-443]),
        option(port(Given), Options, Usual)
    ;   atom(Where)
    ->  '$http_parse_value'(host, Where, Given)
    ;   Given = Where
    ),
    (   integer(Given),
        option(ip(Host), Options)
    ->  Address = Host:Given
    ;   Address = Given
    ).

tls_options(Options, [certificate_key_pairs(Pairs), password(Password)|Others]) :-
    findall(Name-Context, ( http:sni_options(Name, Settings), ssl_context(server, Context, Settings) ), Named),
    (   Named == []
    ->  Others = []
    ;   Others = [sni_hook(http_unix_daemon:named_context(Named))]
    ),
    (   option(certfile(ChainFile), Options)
    ->  option(keyfile(KeyFile), Options, ChainFile),
        ignore(http_certificate_hook(ChainFile, KeyFile, Password)),
        read_file_to_string(ChainFile, Chain, []),
        read_file_to_string(KeyFile, Key, []),
        Pairs = [Chain-Key]
    ;   Named \== []
    ->  Pairs = []
    ;   existence_error(option, certfile)
    ),
    (   nonvar(Password)
    ->  true
    ;   option(pwfile(File), Options)
    ->  read_file_to_string(File, Text, []),
        split_string(Text, "", "\r\n", [Password])
    ;   option(password(Password), Options, "")
    ).

named_context(Named, _, Name, Context) :-
    memberchk(Name-Context, Named).

serve(Options) :-
    (   http_server_hook(Options)
    ->  true
    ;   option(redirect(To), Options)
    ->  http_server(redirect(To), Options)
    ;   http_server(http_dispatch, Options)
    ).

redirect(To, Request) :-
    memberchk(request_uri(Target), Request),
    atom_concat(To, Target, URL),
    throw(http_reply(moved(URL))).

maintain :-
    Interval = 300,
    repeat,
    get_time(Now),
    Deadline is (floor(Now) // Interval + 1) * Interval,
    Seconds is Deadline - Now,
    sleep(Seconds),
    catch(broadcast(maintenance(Interval, Deadline)), error(Formal, Context), print_message(warning, error(Formal, Context))),
    fail.

quit(_) :-
    halt(0).

reload(Signal) :-
    make,
    reopen_logs(Signal).

reopen_logs(_) :-
    broadcast(logrotate).
