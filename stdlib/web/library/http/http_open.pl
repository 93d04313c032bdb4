:- module(http_open, [http_open/3, http_set_authorization/2, http_close_keep_alive/1]).

/** <module> The body of a reply as a stream

The hooks are http:open_options/2, http:write_cookies/3, http:update_cookies/3, http:disable_encoding_filter/1,
map_method/2 and socket:proxy_for_url/3.
*/

:- use_module(library(socket), []).
:- use_module(library(ssl), [ssl_context/3]).
:- use_module(internal/body).

:- meta_predicate http_open(+, -, :).

:- multifile
    http:open_options/2, http:write_cookies/3, http:update_cookies/3, http:disable_encoding_filter/1, map_method/2,
    iostream:open_hook/6.

:- dynamic stored_authorization/2.      % Prefix, Authorization

%! http_open(+URL, -Stream, :Options:list) is det.
%  Stream reads the body at URL, which is a text or a list of its parts. A status other than 2xx is an error, unless status_code asks for it.
%  Options: method, post, request_header, user_agent, authorization, range, connection, timeout, redirect, max_redirect,
%  proxy, proxy_authorization, bypass_proxy, unix_socket, raw_encoding, status_code, header, headers, raw_headers, size, version,
%  final_url, output, those of ssl_context/3. Hints: authenticate.
http_open(Address, Stream, Module:Given) :-
    must_be(list, Given),
    url_text(Address, URL),
    maplist(full_option, Given, Options),
    findall(Field, ( option(post(Data), Options), post_field(Data, Field) ), Post),
    follow(URL, Post, [], Module:Options, Stream).

full_option(Name = Value, Option) => Option =.. [Name, Value].
full_option(Given, Option) => Option = Given.

post_field(Data, posted(Fields, Bytes)) :-
    post_parts(Data, [], Fields, Bytes).

url_text(Address, URL) :-
    (   is_list(Address),
        Address = [First|_],
        compound(First)
    ->  parts_url(Address, URL)
    ;   text_to_string(Address, Text),
        atom_string(URL, Text)
    ).

parts_url(Parts, URL) :-
    (   option(host(Host), Parts)
    ->  true
    ;   domain_error(url, Parts)
    ),
    once(( option(scheme(Scheme), Parts) ; option(protocol(Scheme), Parts, http) )),
    option(user(User), Parts, _),
    option(password(Password), Parts, _),
    option(port(Port), Parts, _),
    uri_authority_components(Authority, uri_authority(User, Password, Host, Port)),
    option(path(Plain), Parts, /),
    uri_encoded(path, Plain, Path),
    (   option(search([Pair|Pairs]), Parts)
    ->  uri_query_components(Query, [Pair|Pairs])
    ;   option(query_string(Query), Parts, _)
    ),
    (   option(request_uri(Target), Parts)
    ->  atomic_list_concat([Scheme, '://', Authority, Target], URL)
    ;   uri_components(URL, uri_components(Scheme, Authority, Path, Query, _))
    ).

url_parts(URL, Parts) :-
    uri_components(URL, uri_components(Given, Authority, Path, Query, _)),
    (   nonvar(Given),
        nonvar(Authority),
        downcase_atom(Given, Scheme),
        memberchk(Scheme, [http, https])
    ->  true
    ;   domain_error(url, URL)
    ),
    uri_authority_components(Authority, uri_authority(User, Password, Host, Port)),
    include(ground, [ uri(URL), scheme(Scheme), user(User), password(Password), host(Host), port(Port),
                      path(Path), query_string(Query) ], Parts).

follow(URL, Post, Visited, Module:Given, Stream) :-
    url_parts(URL, Parts),
    findall(Option, ( http:open_options(Parts, Defaults), member(Option, Defaults) ), More),
    append(Given, More, Options),
    exchange(URL, Parts, Post, Module:Options, Reply),
    Reply = reply(Code, _, _, Fields, _, Body),
    setup_call_catcher_cleanup(true, once(settle(Reply, URL, Parts, Visited, Options, Next)), Catcher,
                               ( Catcher == exit -> true ; close(Body, [force(true)]) )),
    (   Next = redirect(To)
    ->  close(Body, [force(true)]),
        redirected(Code, URL, To, Post-Given, NextPost-NextOptions),
        follow(To, NextPost, [URL|Visited], Module:NextOptions, Stream)
    ;   decoded(Body, Fields, Options, Stream)
    ).

exchange(URL, Parts, Post, Module:Options, Reply) :-
    (   Post = [posted(Described, Bytes)]
    ->  option(method(Method), Options, post)
    ;   option(method(Method), Options, get),
        Described = [],
        Bytes = ""
    ),
    (   map_method(Method, Name)
    ->  true
    ;   upcase_atom(Method, Name)
    ),
    findall(Field, member(request_header(Field), Options), Asked),
    findall(Field, ( ( member(Field, Described) ; request_field(Parts, Options, Field) ), \+ is_among(Field, Asked) ), Own),
    append(Own, Asked, Fields),
    findall(Setting, setting(URL, Parts, Module:Options, Setting), Settings),
    '$http_fetch'(Name, URL, Fields, Bytes, Settings, Reply).

is_among(Field, Fields) :-
    field_name(Field, Name),
    member(Other, Fields),
    field_name(Other, Name).

field_name(Field, Name) :-
    '$http_field_line'(Field, Line),
    split_string(Line, ":", "", [Name|_]).

request_field(_, Options, user_agent(Agent)) :-
    option(user_agent(Agent), Options, 'SWI-Prolog').
request_field(_, Options, connection(Connection)) :-
    option(connection(Connection), Options, close).
request_field(_, Options, range(Text)) :-
    option(range(Range), Options),
    Range =.. [Unit, From, To],
    (   To == end
    ->  format(atom(Text), '~w=~d-', [Unit, From])
    ;   format(atom(Text), '~w=~d-~d', [Unit, From, To])
    ).
request_field(Parts, Options, authorization(Text)) :-
    once(authorization(Parts, Options, Authorization)),
    credentials(Authorization, Text).
request_field(_, Options, proxy_authorization(Text)) :-
    option(proxy_authorization(Authorization), Options),
    credentials(Authorization, Text).
request_field(Parts, Options, cookie(Text)) :-
    with_output_to(string(Lines), ( current_output(Out), ignore(http:write_cookies(Out, Parts, Options)) )),
    split_string(Lines, "\n", "\r", Split),
    member(Line, Split),
    string_concat("Cookie: ", Text, Line).

authorization(_, Options, Authorization) :-
    option(authorization(Authorization), Options).
authorization(Parts, _, basic(User, Password)) :-
    memberchk(user(EncodedUser), Parts),
    option(password(EncodedPassword), Parts, ''),
    uri_encoded(segment, User, EncodedUser),
    uri_encoded(segment, Password, EncodedPassword).
authorization(Parts, _, Authorization) :-
    memberchk(uri(URL), Parts),
    stored_authorization(Prefix, Authorization),
    sub_atom(URL, 0, _, _, Prefix),
    same_origin(Prefix, URL).

credentials(basic(User, Password), Text) =>
    maplist(text_to_string, [User, ":", Password], Pieces),
    atomics_to_string(Pieces, Plain),
    '$http_utf8'(Plain, Bytes),
    base64_encoded(Bytes, Encoded, [as(atom), encoding(iso_latin_1)]),
    atom_concat('Basic ', Encoded, Text).
credentials(bearer(Token), Text) =>
    atom_concat('Bearer ', Token, Text).
credentials(Authorization, _) =>
    domain_error(authorization, Authorization).

setting(_, _, _:Options, Setting) :-
    member(Setting, [timeout(_), unix_socket(_)]),
    option(Setting, Options).
setting(URL, Parts, _:Options, proxy(Address)) :-
    once(proxy(URL, Parts, Options, Proxy)),
    (   Proxy = proxy(Host, Port)
    ->  format(atom(Address), 'http://~w:~w', [Host, Port])
    ;   Proxy = socks(Host, Port)
    ->  format(atom(Address), 'socks5://~w:~w', [Host, Port])
    ;   Proxy \== direct,
        domain_error(proxy, Proxy)
    ).
setting(_, Parts, Module:Options, ssl(Context)) :-
    memberchk(scheme(https), Parts),
    include(is_for_tls, Options, [First|More]),
    ssl_context(client, Context, Module:[First|More]).

proxy(_, _, Options, proxy(Host, Port)) :-
    ( memberchk(proxy(Host:Port), Options) ; memberchk(proxy(Host, Port), Options) ).
proxy(URL, Parts, Options, Proxy) :-
    \+ option(bypass_proxy(true), Options),
    memberchk(host(Host), Parts),
    socket:proxy_for_url(URL, Host, Proxy).

is_for_tls(Option) :-
    functor(Option, Name, _),
    memberchk(Name, [ cacerts, cacert_file, cert_verify_hook, certificate_file, key_file, certificate_key_pairs, password,
                      pem_password_hook, crl, require_crl, min_protocol_version, max_protocol_version,
                      cipher_list, ecdh_curve, disable_ssl_methods ]).

% Next is redirect(URL), or done once the options have their values.
settle(reply(Code, Phrase, Version, Fields, Lines, Body), URL, Parts, Visited, Options, Next) :-
    forall(member(set_cookie(Cookie), Fields), ignore(http:update_cookies(Cookie, Parts, Options))),
    (   memberchk(Code, [301, 302, 303, 307, 308]),
        \+ option(redirect(false), Options),
        memberchk(location(Location), Fields)
    ->  uri_resolve(Location, URL, To),
        check_redirect(To, [URL|Visited], Options),
        Next = redirect(To)
    ;   check_status(Code, Phrase, URL, Options),
        maplist(result(URL, reply(Code, Phrase, Version, Fields, Lines, Body)), Options),
        Next = done
    ).

% A page may send a client back to itself once, with a cookie.
check_redirect(To, Visited, Options) :-
    option(max_redirect(Most), Options, 10),
    length(Visited, Count),
    (   Most \== infinite,
        Count > Most
    ->  format(atom(Why), 'max_redirect (~w) limit exceeded', [Most]),
        throw(error(permission_error(redirect, http, To), context(_, Why)))
    ;   include(==(To), Visited, [_, _|_])
    ->  throw(error(permission_error(redirect, http, To), context(_, 'Redirection loop')))
    ;   true
    ).

check_status(Code, Phrase, URL, Options) :-
    (   ( option(status_code(Code), Options) ; between(200, 299, Code) )
    ->  true
    ;   memberchk(Code, [401, 403, 405, 407])
    ->  throw(error(permission_error(url, URL), context(_, status(Code, Phrase))))
    ;   throw(error(existence_error(url, URL), context(_, status(Code, Phrase))))
    ).

result(URL, _, final_url(Final)) => Final = URL.
result(_, reply(Code, _, _, _, _, _), status_code(Asked)) => Asked = Code.
result(_, reply(_, _, Version, _, _, _), version(Asked)) => Asked = Version.
result(_, reply(Code, _, _, Fields, _, _), headers(All)) => All = [status_code(Code)|Fields].
result(_, reply(_, _, _, _, Lines, _), raw_headers(All)) => All = Lines.
result(_, reply(_, _, _, Fields, _, _), size(Size)) => ignore(memberchk(content_length(Size), Fields)).
result(_, reply(_, _, _, Fields, _, _), header(Given, Value)) =>
    downcase_atom(Given, Lower),
    atomic_list_concat(Words, -, Lower),
    atomic_list_concat(Words, '_', Name),
    Field =.. [Name, Found],
    (   memberchk(Field, Fields)
    ->  Value = Found
    ;   Value = ''
    ).
result(URL, reply(Code, _, _, _, _, Body), output(Out)) =>
    (   Code =:= 101
    ->  stream_pair(Body, _, Out)
    ;   throw(error(permission_error(output, url, URL), context(_, 'the server has not switched protocols')))
    ).
result(_, _, _) => true.

% Credentials go only where the program has sent them.
redirected(Code, From, To, Post-Given, NextPost-Options) :-
    (   same_origin(From, To)
    ->  Kept = Given
    ;   exclude(is_private, Given, Kept)
    ),
    (   ( Code >= 307 ; option(method(head), Given) )
    ->  NextPost = Post,
        Options = Kept
    ;   NextPost = [],
        Options = [method(get)|Kept]
    ).

same_origin(First, Second) :-
    uri_components(First, uri_components(Scheme, Authority, _, _, _)),
    uri_components(Second, uri_components(Scheme, Authority, _, _, _)).

is_private(authorization(_)).
is_private(unix_socket(_)).
is_private(request_header(Field)) :-
    field_name(Field, Name),
    memberchk(Name, ["Authorization", "Cookie", "Host"]).

decoded(Body, Fields, Options, Stream) :-
    (   memberchk(output(_), Options)
    ->  stream_pair(Body, In, _)
    ;   memberchk(content_encoding(gzip), Fields),
        \+ memberchk(raw_encoding(gzip), Options),
        \+ option(method(head), Options),
        \+ ( memberchk(content_type(Type), Fields), is_kept_compressed(Type, Options) )
    ->  '$http_filter'(gzip, Body, true, In)
    ;   In = Body
    ),
    Stream = In.

is_kept_compressed(Type, Options) :-
    ( memberchk(raw_encoding(Type), Options) ; http:disable_encoding_filter(Type) ; memberchk(Type, ['application/gzip', 'application/x-gzip']) ).

%! http_set_authorization(+Prefix:atom, +Authorization) is det.
%  Requests for the URLs that start with Prefix carry basic(User, Password) or bearer(Token). A minus sign withdraws that.
http_set_authorization(Text, Authorization) :-
    atom_string(Prefix, Text),
    retractall(stored_authorization(Prefix, _)),
    (   Authorization == (-)
    ->  true
    ;   credentials(Authorization, _),
        asserta(stored_authorization(Prefix, Authorization))
    ).

%! http_close_keep_alive(?Address) is det.
%  Closes the idle connections to Host:Port, or all of them.
http_close_keep_alive(Address) :-
    '$http_close_idle'(Address).

iostream:open_hook(URL, read, Stream, close(Stream), Options, Options) :-
    ( atom(URL) ; string(URL) ),
    ( sub_atom(URL, 0, _, _, 'http://') ; sub_atom(URL, 0, _, _, 'https://') ),
    !,
    http_open(URL, Stream, Options).
