% Tests of site.inc, which hold for either system as the client and as the server. port/1 says where it is.

:- encoding(utf8).

:- use_module(library(http/http_client)).
:- use_module(library(http/http_cookie)).
:- use_module(library(http/http_json)).
:- use_module(library(http/http_open)).
:- use_module(library(http/websocket)).

url(Path, URL) :- port(Port), format(atom(URL), 'http://127.0.0.1:~w~w', [Port, Path]).

ask(Path, Data) :- ask(Path, Data, []).
ask(Path, Data, Options) :- url(Path, URL), http_get(URL, Data, Options).

status(Path, Options, Code) :- ask(Path, _, [status_code(Code)|Options]).

socket(Path, WebSocket, Options) :-
    port(Port),
    format(atom(URL), 'ws://127.0.0.1:~w~w', [Port, Path]),
    http_open_websocket(URL, WebSocket, Options).

:- begin_tests(visitor).

test(path_variables, D == get-'é b') :- ask('/user/%C3%A9%20b', D).
test(the_longer_pattern, D == posts-(a-'1/2')) :- ask('/user/a/posts/1/2', D).
test(methods, D-Code == (delete-a)-405) :- url('/user/a', URL), http_delete(URL, D, []), status('/user/a', [post(atom(x))], Code).
test(prefixes, A-B == 'a/b'-exact) :- ask('/below/a/b', A), ask('/below/exact', B).
test(a_folder_gets_its_slash, Final == Folder) :- ask('/below', _, [final_url(Final)]), url('/below/', Folder).
test(priority, D == high) :- ask('/ranked', D).
test(no_handler, error(existence_error(url, _), context(_, status(404, _)))) :- ask('/nothing', _).
test(errors_in_json, Message == "Path not found: /nothing") :-
    ask('/nothing', D, [status_code(404), json_object(dict), request_header('Accept' = 'application/json')]),
    get_dict(message, D, Message).
test(query, D == p(3, 'a b&', [true, false])) :- ask('/parameters?n=3&s=a+b%26&l=on&l=0', D).
test(url_in_parts, D == p(1, 'é&=', [])) :-
    port(Port),
    http_get([host('127.0.0.1'), port(Port), path('/parameters'), search([n = 1, s('é&=')])], D, []).
test(form, D == p(2, 'é +', [])) :- ask('/parameters', D, [post(form([n = 2, s = 'é +']))]).
test(bad_parameters, Codes == [400, 400, 400]) :-
    findall(Code, ( member(Path, ['/parameters', '/parameters?n=10', '/parameters?n=x']), status(Path, [], Code) ), Codes).
test(uploads, D == [a = '1', f = 'two\r\nlines']) :-
    ask('/data', D, [post(form_data([a = 1, f = mime([type(text/plain)], 'two\r\nlines', [])]))]).
test(terms, D == f(é, "s", [1.5])) :- url('/data', URL), http_put(URL, prolog(f(é, "s", [1.5])), D, []).
test(a_large_body, Length == 200_000) :-
    format(string(Text), '~*c', [200_000, 0'x]),
    ask('/data', D, [post(string(text/plain, Text))]),
    atom_length(D, Length).
test(json, Code-Origin-Pairs == 201-(*)-[a-[1, "é😀", null]]) :-
    ask('/json', D, [ post(json(_{a: [1, "é😀", null]})), json_object(dict),
                      status_code(Code), header(access_control_allow_origin, Origin) ]),
    get_dict(got, D, Got),
    dict_pairs(Got, _, Pairs).
test(page_by_redirect) :-
    ask('/old', Page),
    forall(member(Part, ['<title>é</title>', '<a href="/data">&lt;</a>']), sub_atom(Page, _, _, _, Part)).
test(no_redirect, Code-To == 301-'/page') :- status('/old', [redirect(false), header(location, To)], Code).
test(a_circle, error(permission_error(redirect, http, _))) :- ask('/circle', _).
test(bytes, Size-Codes == 4-[0, 200, 255, 10]) :-
    url('/bytes', URL),
    setup_call_cleanup(http_open(URL, In, [size(Size)]), read_stream_to_codes(In, Codes), close(In)).
test(chunks, D == in_chunks) :- ask('/chunks', D).
test(spawned, D == spawned) :- ask('/spawned', D).
test(request_headers, D == 'a b') :- ask('/field/x_note', D, [request_header('X-Note' = 'a b')]).
test(credentials, D == 'Basic YW5uOnB3') :- ask('/field/authorization', D, [authorization(basic(ann, pw))]).
test(keep_alive, Ds == [high, high, high]) :-
    findall(D, ( between(1, 3, _), ask('/ranked', D, [connection('Keep-alive')]) ), Ds),
    http_close_keep_alive(_).
test(sessions, Ds == [1, 2, 1, left, 1]) :-
    findall(D, ( member(Path-Jar, ['/session'-a, '/session'-a, '/session'-b, '/session/end'-a, '/session'-a]),
                 ask(Path, D, [client(Jar)])
               ), Ds),
    cookie_remove_all_clients.
test(websocket, Got == [chat, "é", "\x0\\xff\", [1, 2], f(x)]) :-
    Got = [Protocol|Data],
    socket('/echo', WebSocket, [subprotocols([other, chat])]),
    once(ws_property(WebSocket, subprotocol(Protocol))),
    findall(D, ( member(Sent-Format, [text(é)-string, binary("\x0\\xff\")-string, json([1, 2])-json, prolog(f(x))-prolog]),
                 ws_send(WebSocket, Sent),
                 once(ws_receive(WebSocket, Message, [format(Format)])),
                 get_dict(data, Message, D)
               ), Data),
    ws_close(WebSocket, 1000, "bye").

:- end_tests(visitor).
