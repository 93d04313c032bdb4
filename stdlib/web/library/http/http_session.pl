:- module(http_session,
          [ http_set_session_options/1, http_session_option/1, http_set_session/1, http_set_session/2,
            http_session_id/1, http_in_session/1, http_open_session/2, http_close_session/1,
            http_current_session/2, http_session_cookie/1,
            http_session_assert/1, http_session_asserta/1, http_session_retract/1, http_session_retractall/1, http_session_data/1,
            http_session_assert/2, http_session_asserta/2, http_session_retract/2, http_session_retractall/2, http_session_data/2
          ]).

/** <module> Sessions, by a cookie

Once this is loaded, each request has session(Id). The events http_session(begin(Id, Peer)) and http_session(end(Id, Peer)) are broadcast.
*/

:- use_module(library(broadcast)).
:- use_module(http_wrapper).
:- use_module(internal/answer).

:- multifile http:request_expansion/2.

:- dynamic
    chosen/1,                   % Option
    session/2,                  % Id, Peer
    last_used/2,                % Id, Stamp, the newest first
    own_timeout/2,              % Id, Seconds
    data/2,                     % Id, Term
    last_sweep/1.

%! http_set_session_options(+Options:list) is det.
%  Changes how sessions are kept. Options: timeout, cookie, path, route, enabled, create, proxy_enabled, gc, samesite, granularity,
%  http_only, secure. Unsupported: redis_db, redis_ro, redis_prefix.
http_set_session_options(Options) :-
    must_be(list, Options),
    '$unsupported_options'(http_set_session_options/1, Options, [redis_db(_), redis_ro(_), redis_prefix(_)]),
    maplist(choose, Options).

choose(Option) :-
    must_be(ground, Option),
    (   Option =.. [Name, Value],
        known_option(Name, Type, _)
    ->  must_be(Type, Value),
        asserta(chosen(Option))
    ;   functor(Option, Name, 1),
        sub_atom(Name, 0, _, _, redis_)
    ->  true
    ;   domain_error(http_session_option, Option)
    ).

known_option(timeout, number, 600).
known_option(granularity, number, 60).
known_option(cookie, atom, swipl_session).
known_option(path, atom, /).
known_option(route, atom, '').
known_option(enabled, boolean, true).
known_option(create, oneof([auto, noauto]), auto).
known_option(proxy_enabled, boolean, false).
known_option(gc, oneof([active, passive]), passive).
known_option(samesite, oneof([none, lax, strict]), lax).
known_option(http_only, boolean, false).
known_option(secure, boolean, false).

%! http_session_option(?Option) is nondet.
%  Option of http_set_session_options/1 is in force.
http_session_option(Option) :-
    (   nonvar(Option)
    ->  functor(Option, Name, 1)
    ;   true
    ),
    known_option(Name, _, Default),
    Current =.. [Name, Value],
    (   chosen(Current)
    ->  true
    ;   Value = Default
    ),
    Option = Current.

%! http_set_session(+Setting) is det.
%  As http_set_session/2, for the current session.
http_set_session(Setting) :-
    http_session_id(Id),
    http_set_session(Id, Setting).

%! http_set_session(+Id:atom, +Setting) is det.
%  Gives a session its own timeout(Seconds).
http_set_session(Id, Setting) :-
    must_be_session(Id),
    (   Setting = timeout(Seconds)
    ->  must_be(number, Seconds),
        retractall(own_timeout(Id, _)),
        assertz(own_timeout(Id, Seconds))
    ;   permission_error(set, http_session, Setting)
    ).

timeout(Id, Seconds) :-
    (   own_timeout(Id, Own)
    ->  Seconds = Own
    ;   http_session_option(timeout(Seconds))
    ).

http:request_expansion(Request, [session(Id)|Request]) :-
    \+ memberchk(session(_), Request),
    http_session_option(enabled(true)),
    (   resumed(Request, Id)
    ->  true
    ;   http_session_option(create(auto)),
        http_session_option(path(Start)),
        memberchk(path(Path), Request),
        sub_atom(Path, 0, _, _, Start),
        begin(Request, Id)
    ).

resumed(Request, Id) :-
    http_session_option(cookie(Name)),
    member(cookie(Cookies), Request),
    member(Name = Id, Cookies),
    session(Id, _),
    (   has_expired(Id)
    ->  end(Id),
        fail
    ;   touch(Id)
    ).

idle(Id, Seconds) :-
    once(last_used(Id, Then)),
    get_time(Now),
    Seconds is Now - Then.

has_expired(Id) :-
    timeout(Id, Timeout),
    Timeout > 0,
    idle(Id, Seconds),
    Seconds > Timeout.

touch(Id) :-
    http_session_option(granularity(Step)),
    timeout(Id, Timeout),
    (   idle(Id, Seconds),
        ( Timeout =:= 0 -> Seconds > Step ; Seconds > min(Step, Timeout / 10) )
    ->  get_time(Now),
        with_mutex(http_session,
                   ignore(( clause(last_used(Id, _), true, Old), asserta(last_used(Id, Now)), erase(Old) )))
    ;   true
    ).

begin(Request, Id) :-
    sweep_if_due,
    http_session_cookie(Id),
    (   send_cookie(Id, [])
    ->  true
    ;   current_output(Out),
        permission_error(open, http_session, Out)
    ),
    (   http_session_option(proxy_enabled(true))
    ->  ignore(http_peer(Request, Peer))
    ;   option(peer(Peer), Request, unknown)
    ),
    get_time(Now),
    assertz(last_used(Id, Now)),
    assertz(session(Id, Peer)),
    broadcast(http_session(begin(Id, Peer))).

send_cookie(Value, More) :-
    http_session_option(cookie(Name)),
    http_session_option(path(Path)),
    findall(Attribute, cookie_attribute(Attribute), Attributes),
    format(atom(Start), '~w=~w; path=~w', [Name, Value, Path]),
    append([Start|Attributes], More, All),
    atomic_list_concat(All, '; ', Text),
    '$http_add_header'(set_cookie(Text)).

cookie_attribute(Text) :- http_session_option(samesite(Rule)), Rule \== none, atom_concat('samesite=', Rule, Text).
cookie_attribute('HttpOnly') :- http_session_option(http_only(true)).
cookie_attribute('Secure') :- http_session_option(secure(true)).

sweep_if_due :-
    (   http_session_option(gc(active))
    ->  with_mutex(http_session, ( is_thread(http_session_gc) -> true ; start_sweeper ))
    ;   get_time(Now),
        sweep_interval(Interval),
        with_mutex(http_session,
                   ( \+ ( last_sweep(Then), Now - Then < Interval ),
                     retractall(last_sweep(_)),
                     assertz(last_sweep(Now))
                   ))
    ->  sweep
    ;   true
    ).

sweep_interval(Seconds) :-
    http_session_option(timeout(Timeout)),
    (   Timeout > 0
    ->  Seconds is min(60, Timeout / 10)
    ;   Seconds = 60
    ).

start_sweeper :-
    thread_create(( repeat, sweep_interval(Seconds), sleep(Seconds), sweep, fail ), _, [alias(http_session_gc), detached(true)]).

sweep :-
    forall(( session(Id, _), has_expired(Id) ), end(Id)).

% Whoever listens may still read the data.
end(Id) :-
    (   retract(session(Id, Peer))
    ->  call_cleanup(\+ \+ ( b_setval(http_session_id, Id), broadcast(http_session(end(Id, Peer))) ),
                     maplist(retractall, [last_used(Id, _), own_timeout(Id, _), data(Id, _)]))
    ;   true
    ).

%! http_session_cookie(-Id:atom) is det.
%  Id has 128 random bits, and then any route.
http_session_cookie(Id) :-
    '$http_token'(Token),
    http_session_option(route(Route)),
    (   Route == ''
    ->  Id = Token
    ;   atomic_list_concat([Token, '.', Route], Id)
    ).

%! http_in_session(-Id:atom) is semidet.
%  The current request belongs to the session Id.
http_in_session(Id) :-
    (   nb_current(http_session_id, Set),
        Set \== []
    ->  Id = Set
    ;   current_request(Request),
        memberchk(session(Found), Request),
        session(Found, _),
        Id = Found
    ).

%! http_session_id(-Id:atom) is det.
%  As http_in_session/1, but raises an error if there is no session.
http_session_id(Id) :-
    (   http_in_session(Found)
    ->  Id = Found
    ;   existence_error(http_session, _)
    ).

%! http_open_session(-Id:atom, +Options:list) is det.
%  Id is the current session, which is made if there is none. Options: renew.
http_open_session(Id, Options) :-
    (   \+ option(renew(true), Options),
        http_in_session(Current)
    ->  Id = Current
    ;   current_request(Request)
    ->  forall(http_in_session(Old), end(Old)),
        begin(Request, New),
        set_current_request([session(New)|Request]),
        Id = New
    ;   existence_error(http_request, current)
    ).

%! http_close_session(+Id:atom) is det.
%  Ends a session, and has the client drop the cookie if it is the current one.
http_close_session(Id) :-
    must_be(atom, Id),
    (   http_in_session(Id)
    ->  ignore(send_cookie(deleted, ['expires=Thu, 01 Jan 1970 00:00:00 GMT']))
    ;   true
    ),
    end(Id).

%! http_current_session(?Id:atom, ?Data) is nondet.
%  A session has Data, which may also be idle(Seconds) or peer(Peer).
http_current_session(Id, Data) :-
    session(Id, Peer),
    \+ has_expired(Id),
    (   Data = idle(Seconds),
        idle(Id, Seconds)
    ;   Data = peer(Peer)
    ;   data(Id, Data)
    ).

must_be_session(Id) :-
    must_be(atom, Id),
    (   ( last_used(Id, _) ; nb_current(http_session_id, Id) )
    ->  true
    ;   existence_error(http_session, Id)
    ).

%! http_session_assert(+Data) is det.
%  As http_session_assert/2, for the current session.
http_session_assert(Data) :-
    http_session_id(Id),
    http_session_assert(Data, Id).

%! http_session_assert(+Data, +Id:atom) is det.
%  Adds Data to a session, last.
http_session_assert(Data, Id) :-
    must_be_session(Id),
    assertz(data(Id, Data)).

%! http_session_asserta(+Data) is det.
%  As http_session_asserta/2, for the current session.
http_session_asserta(Data) :-
    http_session_id(Id),
    http_session_asserta(Data, Id).

%! http_session_asserta(+Data, +Id:atom) is det.
%  Adds Data to a session, first.
http_session_asserta(Data, Id) :-
    must_be_session(Id),
    asserta(data(Id, Data)).

%! http_session_retract(?Data) is nondet.
%  As http_session_retract/2, for the current session.
http_session_retract(Data) :-
    http_session_id(Id),
    http_session_retract(Data, Id).

%! http_session_retract(?Data, +Id:atom) is nondet.
%  Removes Data from a session.
http_session_retract(Data, Id) :-
    must_be_session(Id),
    retract(data(Id, Data)).

%! http_session_retractall(?Data) is det.
%  As http_session_retractall/2, for the current session.
http_session_retractall(Data) :-
    http_session_id(Id),
    http_session_retractall(Data, Id).

%! http_session_retractall(?Data, +Id:atom) is det.
%  Removes all that matches Data from a session.
http_session_retractall(Data, Id) :-
    must_be_session(Id),
    retractall(data(Id, Data)).

%! http_session_data(?Data) is nondet.
%  As http_session_data/2, for the current session.
http_session_data(Data) :-
    http_session_id(Id),
    http_session_data(Data, Id).

%! http_session_data(?Data, +Id:atom) is nondet.
%  A session has Data.
http_session_data(Data, Id) :-
    must_be_session(Id),
    data(Id, Data).
