:- module(http_cookie, [cookie_current_cookie/4, cookie_remove_client/1, cookie_remove_all_clients/0]).

/** <module> Cookies for the client

Once this is loaded, http_open/3 keeps the cookies that it gets, and sends them back. Its option client(Name) chooses another jar
than default. A cookie goes only to the host that set it, or to the domain that it names if that host lies within.
*/

:- multifile http:write_cookies/3, http:update_cookies/3.

:- dynamic cookie/6.            % Client, Name, Scope, Value, Attributes, Expiry

http:update_cookies(set_cookie(Name, Value, Attributes), Parts, Options) :-
    option(client(Client), Options, default),
    scope(Attributes, Parts, Scope),
    expiry(Attributes, Expiry),
    with_mutex(http_cookie,
               ( retractall(cookie(Client, Name, Scope, _, _, _)),
                 assertz(cookie(Client, Name, Scope, Value, Attributes, Expiry))
               )).

scope(Attributes, Parts, scope(Hosts, Path)) :-
    host(Parts, Host),
    (   memberchk(domain = Given, Attributes)
    ->  string_lower(Given, Lower),
        split_string(Lower, "", ".", [Bare]),
        atom_string(Domain, Bare),
        ( Domain == Host ; sub_atom(Domain, _, _, _, '.') ),
        Hosts = domain(Domain),
        has_host(Hosts, Host)
    ;   Hosts = host(Host)
    ),
    (   memberchk(path = Path, Attributes)
    ->  true
    ;   memberchk(path(Page), Parts),
        Page \== ''
    ->  file_directory_name(Page, Path)
    ;   Path = (/)
    ).

host(Parts, Host) :-
    memberchk(host(Given), Parts),
    downcase_atom(Given, Host).

has_host(host(Host), Host).
has_host(domain(Domain), Host) :-
    atom_concat('.', Domain, End),
    ( Host == Domain ; sub_atom(Host, _, _, 0, End) ).

expiry(Attributes, Expiry) :-
    (   memberchk(max_age = Text, Attributes),
        atom_number(Text, Seconds)
    ->  get_time(Now),
        Expiry is Now + Seconds
    ;   memberchk(expires = Date, Attributes),
        '$http_date'(Stamp, Date)
    ->  Expiry = Stamp
    ;   Expiry is inf
    ).

live_cookie(Client, Name, Scope, Value, Attributes) :-
    get_time(Now),
    cookie(Client, Name, Scope, Value, Attributes, Expiry),
    Expiry > Now.

http:write_cookies(Out, Parts, Options) :-
    option(client(Client), Options, default),
    findall(Pair, ( live_cookie(Client, Name, Scope, Value, Attributes),
                    once(applies(Scope, Attributes, Parts)),
                    atomic_list_concat([Name, =, Value], Pair)
                  ),
            [First|More]),
    atomic_list_concat([First|More], '; ', Text),
    format(Out, 'Cookie: ~w\r\n', [Text]).

applies(scope(Hosts, Folder), Attributes, Parts) :-
    host(Parts, Host),
    has_host(Hosts, Host),
    ( memberchk(scheme(https), Parts) ; \+ memberchk(secure = _, Attributes) ),
    option(path(Path), Parts, /),
    (   Folder == (/)
    ;   atom_concat(Folder, Rest, Path),
        ( Rest == '' ; sub_atom(Rest, 0, _, _, /) ; sub_atom(Folder, _, _, 0, /) )
    ).

%! cookie_current_cookie(?Client, ?Name:atom, ?Value:atom, ?Attributes:list) is nondet.
%  The jar Client has this cookie.
cookie_current_cookie(Client, Name, Value, Attributes) :-
    live_cookie(Client, Name, _, Value, Attributes).

%! cookie_remove_client(+Client) is det.
%  Empties a jar.
cookie_remove_client(Client) :-
    must_be(nonvar, Client),
    retractall(cookie(Client, _, _, _, _, _)).

%! cookie_remove_all_clients is det.
%  Empties all jars.
cookie_remove_all_clients :-
    retractall(cookie(_, _, _, _, _, _)).
