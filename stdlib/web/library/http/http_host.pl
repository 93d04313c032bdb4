:- module(http_host, [http_public_url/2, http_public_host_url/2, http_public_host/4, http_current_host/4]).

/** <module> The address by which clients reach the server

The settings http:public_host, http:public_port and http:public_scheme come before what a request says.
*/

:- use_module(library(settings)).
:- use_module(library(socket), [gethostname/1]).
:- use_module(thread_httpd, [http_server_property/2]).
:- use_module(http_wrapper, [http_current_request/1]).

:- setting(http:public_host, atom, '', 'The name by which clients reach the server').
:- setting(http:public_port, integer, 80, 'The port at which clients reach public_host').
:- setting(http:public_scheme, oneof([http, https]), http, 'The scheme by which clients reach public_host').

:- multifile http_path:server_url/1.

http_path:server_url(URL) :-
    http_public_host_url(_, URL).

%! http_public_url(+Request:list, -URL:atom) is det.
%  URL is the whole address of Request.
http_public_url(Request, URL) :-
    http_public_host_url(Request, Start),
    memberchk(request_uri(Rest), Request),
    atom_concat(Start, Rest, URL).

%! http_public_host_url(?Request:list, -URL:atom) is det.
%  URL is the scheme, host and port of the server.
http_public_host_url(Given, URL) :-
    known_request(Given, Request),
    scheme(Request, Scheme),
    http_public_host(Request, Host, Port, [global(true)]),
    (   usual_port(Scheme, Port)
    ->  format(atom(URL), '~w://~w', [Scheme, Host])
    ;   format(atom(URL), '~w://~w:~w', [Scheme, Host, Port])
    ).

known_request(Given, Request) :-
    (   nonvar(Given)
    ->  Request = Given
    ;   http_current_request(Request)
    ->  true
    ;   Request = []
    ).

scheme(Request, Scheme) :-
    (   setting(http:public_host, ''),
        ( memberchk(x_forwarded_proto(Given), Request) ; memberchk(protocol(Given), Request) ),
        usual_port(Given, _)
    ->  Scheme = Given
    ;   setting(http:public_scheme, Scheme)
    ).

usual_port(http, 80).
usual_port(https, 443).

%! http_public_host(?Request:list, -Host:atom, -Port:integer, +Options:list) is det.
%  Clients reach the server at Host and Port. Hints: global.
http_public_host(Given, Host, Port, _) :-
    known_request(Given, Request),
    once(address(Request, Found)),
    (   Found = _:_
    ->  Found = Host:Port
    ;   Host = Found,
        scheme(Request, Scheme),
        once(usual_port(Scheme, Port))
    ).

address(_, Host:Port) :-
    setting(http:public_host, Host),
    Host \== '',
    setting(http:public_port, Port).
address(Request, Address) :-
    memberchk(x_forwarded_host(Chain), Request),
    split_string(Chain, ",", " ", [First|_]),
    '$http_parse_value'(host, First, Address).
address(Request, Address) :-
    memberchk(host(Host), Request),
    (   memberchk(port(Port), Request)
    ->  Address = Host:Port
    ;   Address = Host
    ).
address(_, Address) :-
    gethostname(Host),
    (   http_server_property(Port, scheme(_))
    ->  Address = Host:Port
    ;   Address = Host
    ).

%! http_current_host(?Request:list, -Host:atom, -Port:integer, +Options:list) is det.
%  The same as http_public_host/4. Hints: global.
http_current_host(Request, Host, Port, Options) :-
    http_public_host(Request, Host, Port, Options).
