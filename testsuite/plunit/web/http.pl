% The server and the client, on loopback.

:- module(test_http, []).

:- include('site.inc').
:- include('visitor.inc').

:- use_module(library(socket)).
:- use_module(library(http/http_authenticate)).
:- use_module(library(http/http_files)).
:- use_module(library(http/http_header)).
:- use_module(library(http/http_host)).
:- use_module(library(http/http_log)).
:- use_module(library(http/http_stream)).
:- use_module(library(http/http_path)).
:- use_module(library(http/http_wrapper)).
:- use_module(library(http/hub)).

:- set_setting(http:logfile, '').

:- dynamic started/1, logged/1.

port(Port) :-
    (   started(Port)
    ->  true
    ;   http_server(http_dispatch, [port(localhost:Port), silent(true), max_body_size(300_000)]),
        assertz(started(Port))
    ).

:- multifile user:message_hook/3.

user:message_hook(http_handler_error(_, _, _), warning, [_-[Line]]) :- assertz(logged(Line)).

with_handler(Closure, Options, Goal) :-
    setup_call_cleanup(http_handler('/it', Closure, [id(it)|Options]), once(Goal), http_delete_handler(id(it))).

runs(Goal, _) :- call(Goal).

join(WebSocket) :- hub_add(room, WebSocket, _).

spin :- spin.

with_folder(Folder, Goal) :-
    tmp_file(site, Folder),
    setup_call_cleanup(make_directory(Folder), once(Goal), delete_directory_and_contents(Folder)).

put_file(Folder, Name, Text, File) :-
    directory_file_path(Folder, Name, File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)).

with_files(Goal) :-
    with_folder(Folder,
                ( put_file(Folder, secret, hidden, Secret),
                  directory_file_path(Folder, public, Public),
                  make_directory(Public),
                  put_file(Public, 'a<b>.txt', abcdef, _),
                  directory_file_path(Public, link, Link),
                  link_file(Secret, Link, symbolic),
                  with_handler(http_reply_from_files(Public, [not_found(404)]), [prefix], Goal)
                )).

raw_status(Text, Code) :-
    port(Port),
    raw_status(Port, Text, Code).

raw_status(Port, Text, Code) :-
    setup_call_cleanup(tcp_connect(localhost:Port, Pair, []),
                       ( write(Pair, Text), flush_output(Pair), http_read_reply_header(Pair, Fields) ),
                       close(Pair, [force(true)])),
    memberchk(status(Code, _, _), Fields).

meet(Queue, Other, _) :-
    thread_send_message(Other, here),
    thread_get_message(Queue, here, [timeout(20)]),
    term_reply(met).

written(Goal, Out, Text) :-
    setup_call_cleanup(new_memory_file(File),
                       ( setup_call_cleanup(open_memory_file(File, write, Out, [encoding(octet)]), once(Goal), close(Out)),
                         memory_file_to_string(File, Text, octet)
                       ),
                       free_memory_file(File)).

:- begin_tests(http).

test(an_error_is_one_line_and_the_server_goes_on, Code-Lines-D == 500-["GET /it: a\\xa\\b"]-high) :-
    retractall(test_http:logged(_)),
    with_handler(runs(throw(format('a~nb', []))), [], status('/it', [], Code)),
    findall(Line, logged(Line), Lines),
    ask('/ranked', D).
test(faulty_handlers, Codes == [500, 500, 500, 500, 500]) :-
    findall(Code, ( member(Goal, [fail, true, writeln('no header'), thread_exit(gone), ( term_reply(half), atom_length(_, _) )]),
                    with_handler(runs(Goal), [], status('/it', [], Code))
                  ), Codes).
test(a_runaway_handler, Code == 500) :- with_handler(runs(spin), [time_limit(0.05)], status('/it', [], Code)).
test(an_error_breaks_off_chunks, error(io_error(read, _))) :-
    with_handler(runs(( term_reply(half), flush_output, throw(oops) )), [chunked], ask('/it', _, [to(string)])).
test(requests_run_in_parallel, A-B == met-met) :-
    message_queue_create(First), message_queue_create(Second),
    port(_),
    setup_call_cleanup(http_handler('/other', meet(First, Second), []),
                       with_handler(meet(Second, First), [], concurrent(2, [ask('/it', A), ask('/other', B)], [])),
                       http_delete_handler(path('/other'))).
test(a_pool, D == pooled) :- with_handler(fixed(pooled), [spawn(small)], ask('/it', D)).
test(conditions, Code == 404) :- with_handler(fixed(x), [condition(fail)], status('/it', [], Code)).
test(one_handler_for_each_method, A-B == got-posted) :-
    with_handler(fixed(got), [method(get)],
                 with_handler(fixed(posted), [method(post)], ( ask('/it', A), ask('/it', B, [post(atom(x))]) ))).
test(links, Links == ['/user/a%2Fb?x=%26', '/user/', '/page/x']) :-
    Links = [A, B, C],
    http_link_to_id(user('a/b'), [x(&)], A), http_location_by_id(user, B), http_link_to_id(page, path_postfix(x), C).
test(a_large_body_is_refused, Codes == [413, 413]) :-
    Codes = [Declared, Chunked],
    raw_status("POST /data HTTP/1.1\r\nHost: x\r\nContent-Length: 300001\r\n\r\n", Declared),
    format(string(Text), 'POST /data HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n~16r\r\n~*c\r\n0\r\n\r\n', [300_001, 300_001, 0'x]),
    raw_status(Text, Chunked).
test(a_large_header_is_refused, Code == 431) :-
    format(string(Text), 'GET / HTTP/1.1\r\nHost: x\r\nX: ~*c\r\n\r\n', [70_000, 0'x]),
    raw_status(Text, Code).
test(a_slow_client_is_dropped, Code == 408) :-
    http_server(data, [port(localhost:Port), silent(true), timeout(0.5)]),
    call_cleanup(raw_status(Port, "POST / HTTP/1.1\r\nHost: x\r\nContent-Length: 9\r\n\r\nabc", Code), http_stop_server(Port, [])).
test(bad_json, Code == 400) :- status('/json', [post(atom(application/json, '{"a":'))], Code).
test(a_broken_upload, Code == 400) :- status('/data', [post(atom('multipart/form-data; boundary=b', '--b\r\nX'))], Code).
test(a_header_cannot_pass_for_the_user, D == none) :- ask('/field/user', D, [request_header('User' = root)]).
test(a_redirect_adds_no_header, To-Extra == '/a  X-Extra: 1'-'') :-
    with_handler(runs(throw(http_reply(moved('/a\r\nX-Extra: 1')))), [],
                 status('/it', [redirect(false), header(location, To), header(x_extra, Extra)], _)).
test(credentials_stay_with_their_server, D == none) :-
    http_server(field(authorization), [port(localhost:Port), silent(true)]),
    format(atom(Elsewhere), 'http://127.0.0.1:~w/', [Port]),
    call_cleanup(with_handler(http_redirect(moved, Elsewhere), [], ask('/it', D, [authorization(bearer(t))])), http_stop_server(Port, [])).
test(a_proxy, D == 'http://elsewhere.invalid/field/request_uri') :-
    port(Port),
    http_get('http://elsewhere.invalid/field/request_uri', D, [proxy('127.0.0.1':Port)]).
test(a_client_times_out, error(timeout_error(read, _))) :- with_handler(runs(sleep(0.5)), [], ask('/it', _, [timeout(0.02)])).
test(unix_sockets, D == local) :-
    tmp_file(http, File),
    http_server(fixed(local), [unix_socket(File), silent(true), workers(1)]),
    call_cleanup(http_get('http://localhost/', D, [unix_socket(File)]), http_stop_server(File, [])).
test(files, Whole-Part-Code == abcdef-bcd-304) :-
    with_files(( ask('/it/a%3Cb%3E.txt', Whole, [header(last_modified, Date)]),
                 ask('/it/a%3Cb%3E.txt', Part, [range(bytes(1, 3))]),
                 status('/it/a%3Cb%3E.txt', [request_header('If-Modified-Since' = Date)], Code)
               )).
test(files_stay_in_their_folder, Codes == [403, 403, 404, 404]) :-
    with_files(findall(Code, ( member(Path, ['/it/../secret', '/it/%2e%2e%2fsecret', '/it/link', '/it/a%00']), status(Path, [], Code) ), Codes)).
test(a_folder_is_listed) :- with_files(ask('/it', Page)), once(sub_atom(Page, _, _, _, '>a&lt;b&gt;.txt</a>')).
test(passwords, Got == [ann, 401, 401]) :-
    Got = [User, Wrong, None],
    with_folder(Folder,
                ( directory_file_path(Folder, passwd, File),
                  http_write_passwd_file(File, [passwd(ann, "$apr1$abcdefgh$h9FWgUz3n9YxylKLlR5SQ/", [])]),
                  with_handler(field(user), [authentication(basic(File, site))],
                               ( ask('/it', User, [authorization(basic(ann, secret))]),
                                 status('/it', [authorization(basic(ann, guess))], Wrong),
                                 status('/it', [], None)
                               ))
                )).
test(the_log_hides_passwords, Search-Code == [password = xxx, a = '\n']-200) :-
    with_folder(Folder,
                ( directory_file_path(Folder, log, File),
                  set_setting(http:logfile, File),
                  ask('/ranked?password=secret&a=%0A', _),
                  once(( between(1, 2000, _), sleep(0.01), read_file_to_terms(File, Terms, []), append(_, [request(N, _, Fields)|Later], Terms),
                         memberchk(completed(N, _, _, Code, ok), Later) )),
                  set_setting(http:logfile, '')
                )),
    memberchk(search(Search), Fields),
    \+ memberchk(request_uri(_), Fields).
test(logs_rotate, Names == ['log.1.gz', 'log.2.gz']) :-
    with_folder(Folder,
                ( directory_file_path(Folder, log, File),
                  set_setting(http:logfile, File),
                  forall(between(1, 3, _), ( http_log('x.~n', []), http_logrotate([min_size(1), keep_logs(2)]) )),
                  set_setting(http:logfile, ''),
                  directory_files(Folder, All)
                )),
    subtract(All, ['.', '..'], Files),
    msort(Files, Names).
test(posted_data_in_a_log, Bytes == "a\xff\") :- post_data_encoded("a\xff\", Encoded), post_data_encoded(Bytes, Encoded).
test(public_address, URL == 'https://shop.invalid/a?b') :-
    http_public_url([request_uri('/a?b'), x_forwarded_host('shop.invalid'), x_forwarded_proto(https)], URL).
test(a_hub, Heard-Left == ["hello", "hello"]-First) :-
    hub_create(room, Hub, []),
    get_dict(queues, Hub, Queues), get_dict(event, Queues, Events),
    with_handler(http_upgrade_to_websocket(join, [guarded(false)]), [],
                 ( socket('/it', A, []), thread_get_message(Events, hub{joined: First}),
                   socket('/it', B, []), thread_get_message(Events, hub{joined: _})
                 )),
    ws_send(A, text(hello)),
    thread_get_message(Events, Message),
    hub_broadcast(room, Message),
    findall(Data, ( member(Client, [A, B]), ws_receive(Client, Got), get_dict(data, Got, Data) ), Heard),
    ws_close(A, 1000, bye),
    once(( repeat, thread_get_message(Events, Event), get_dict(left, Event, Left) )),
    ws_close(B, 1000, bye).
test(a_large_message_ends_a_websocket, Code == 1009) :-
    with_handler(http_upgrade_to_websocket(echo, [max_message_size(4)]), [], socket('/it', WebSocket, [])),
    ws_send(WebSocket, text(longer)),
    ws_receive(WebSocket, Message),
    get_dict(code, Message, Code),
    close(WebSocket).
test(a_websocket_outlasts_a_time_out, Data == "late") :-
    socket('/echo', WebSocket, [timeout(20)]),
    set_stream(WebSocket, timeout(0.02)),
    catch(( ws_receive(WebSocket, _), fail ), error(timeout_error(read, _), _), true),
    ws_send(WebSocket, text(late)),
    wait_for_input([WebSocket], [_], 20),
    ws_receive(WebSocket, Message),
    get_dict(data, Message, Data),
    ws_close(WebSocket, 1000, bye).
test(a_request_on_a_stream, Data-Rest == [a = '1']-"next") :-
    open_string("POST /p HTTP/1.1\r\nHost: h:1\r\nContent-Type: application/x-www-form-urlencoded\r\nContent-Length: 3\r\n\r\na=1next", In),
    http_read_request(In, Request),
    subset([method(post), path('/p'), host(h), port(1)], Request),
    http_read_data(Request, Data, []),
    read_string(In, _, Rest).
test(a_wrapper, Connection-Code-Term == close-200-wrapped) :-
    open_string("GET / HTTP/1.0\r\n\r\n", In),
    written(http_wrapper(fixed(wrapped), In, Out, Connection, []), Out, Text),
    open_string(Text, Reply),
    http_read_reply_header(Reply, Fields),
    memberchk(status(Code, ok, _), Fields),
    http_read_data(Fields, Term, []).
test(a_reply_on_a_stream, Code-Body == 200-ab) :-
    written(http_reply(bytes(text/plain, "ab"), Out, [], Code), Out, Text),
    open_string(Text, In),
    http_read_reply_header(In, Fields),
    http_read_data(Fields, Body, []).
test(chunks_on_a_stream, Text-Back == "2\r\nab\r\n0\r\nX: 1\r\n\r\n"-"ab") :-
    written(( http_chunked_open(Out, Chunks, []), write(Chunks, ab), http_chunked_add_trailer(Chunks, x, 1), close(Chunks) ), Out, Text),
    open_string(Text, In),
    http_chunked_open(In, Plain, [close_parent(true)]),
    call_cleanup(read_string(Plain, _, Back), close(Plain)).
test(time_stamps, Text-Back == 'Thu, 01 Jan 1970 00:01:00 GMT'-60.0) :- http_timestamp(60, Text), http_timestamp(Back, Text).
test(internals_say_so, error(existence_error(feature, swi_http_internals))) :- cgi_open(_, _, _, []).

:- end_tests(http).

:- begin_tests(what_programs_count_on).

test(standard_locations, Path == '/css/site.css') :- http_absolute_location(css('site.css'), Path, []).
test(both_ways_to_ask_for_headers, Old == New) :-
    port(Port),
    http_get([host('127.0.0.1'), port(Port), path('/field/request_uri')], _, [headers(New), reply_header(Old)]),
    memberchk(status_code(200), New).
test(table_of_handlers, Found == [true-[id(one)], false-[]]) :-
    setup_call_cleanup(( http_handler('/table/', listed, [prefix, id(one)]), http_handler('/table/two', listed, []) ),
                       findall(Prefix-Options, http_dispatch:handler(_, _:listed, Prefix, Options), Found),
                       maplist(http_delete_handler, ['/table/', '/table/two'])).

:- end_tests(what_programs_count_on).
