:- module(http_routes, [add_handler/3, declared/3, delete_handlers/1, find_route/4, route/3, route_id/2]).

/** <module> The table of handlers

A handler's path is worked out when a request first needs it, since http:location/3 may be defined after it.
A route is route(Shape, Closure, Methods, Options), where Shape is exact, prefix or pattern(Segments).
*/

:- use_module(library(broadcast)).
:- use_module(library(http/http_path)).
:- use_module(seldom).

:- dynamic
    declared/3,                 % Spec, Closure, Options, the newest first
    table_version/1,            % absent while the table is out of date
    exact_route/2,              % Path, Route, the best first
    wide_route/3,               % Start, Length, Route, the best first
    placed/2.                   % Path, Route, for all, hidden or not

:- listen(http(locations_changed), forget_table).
:- listen(settings(changed(http:prefix, _, _)), forget_table).

forget_table :-
    with_mutex(http_routes, retractall(table_version(_))).

add_handler(Spec, Closure, Options) :-
    with_mutex(http_routes,
               ( erase_all(repeats(declared(Spec, Closure, Options))),
                 asserta(declared(Spec, Closure, Options))
               )).

repeats(New, Old) :-
    New =@= Old.

delete_handlers(Which) :-
    with_mutex(http_routes, erase_all(is_named(Which))).

is_named(id(Id), declared(_, Closure, Options)) :-
    route_id(route(_, Closure, _, Options), Id).
is_named(path(Path), declared(Spec, _, _)) :-
    (   Path =@= Spec
    ->  true
    ;   ground(Path-Spec),
        http_absolute_location(Path, Same, []),
        http_absolute_location(Spec, Same, [])
    ).

erase_all(Test) :-
    retractall(table_version(_)),
    forall(( clause(declared(Spec, Closure, Options), true, Clause),
             once(call(Test, declared(Spec, Closure, Options)))
           ),
           erase(Clause)).

route_id(route(_, Module:Closure, _, Options), Id) :-
    (   memberchk(id(Given), Options)
    ->  Id = Given
    ;   functor(Closure, Name, _),
        ( Id = Name ; Id = Module:Name )
    ).

%  find_route(+Path, ?Method, -Route, -Rest) is semidet.
%  Route is the best for Path, and of equally good ones, one that takes Method. Rest is what follows a prefix.
find_route(Path, Method, Route, Rest) :-
    current_version(Version),
    (   best_route(Path, Method, Found, After)
    ->  true
    ;   Found = none
    ),
    (   table_version(Version)  % no other thread has changed the table meanwhile
    ->  Found \== none,
        Route = Found,
        Rest = After
    ;   find_route(Path, Method, Route, Rest)
    ).

best_route(Path, Method, Route, Rest) :-
    matching(Path, Start, Best, After),
    !,
    (   \+ takes(Best, Method),
        matching(Path, Start, Route, Rest),
        same_shape(Best, Route),
        takes(Route, Method)
    ->  true
    ;   Route = Best,
        Rest = After
    ).

takes(route(_, _, Methods, _), Method) :-
    (   Methods == (*)
    ->  true
    ;   \+ \+ memberchk(Method, Methods)
    ).

same_shape(route(Shape, _, _, _), route(Shape, _, _, _)).

matching(Path, Path, Route, '') :-
    exact_route(Path, Route),
    is_enabled(Route).
matching(Path, Start, Route, Rest) :-
    wide_route(Start, Length, Route),
    sub_atom(Path, 0, Length, _, Start),
    sub_atom(Path, Length, _, 0, After),
    (   arg(1, Route, pattern(Pattern))
    ->  atomic_list_concat(Segments, /, After),
        match_segments(Pattern, Segments),
        Rest = ''
    ;   Rest = After
    ),
    is_enabled(Route).

match_segments([Last], Segments) :-
    var(Last),
    !,
    Segments = [_|_],
    atomic_list_concat(Segments, /, Last).
match_segments([], []).
match_segments([Segment|Pattern], [Segment|Segments]) :-
    match_segments(Pattern, Segments).

is_enabled(route(_, Module:_, _, Options)) :-
    (   memberchk(condition(Goal), Options)
    ->  once(Module:Goal)
    ;   true
    ).

%  route(?Path, -Route, -Priority) is nondet.
route(Path, Route, Priority) :-
    with_mutex(http_routes, ( seldom(refresh), findall(Path-Route, placed(Path, Route), All) )),
    member(Path-Route, All),
    priority(Route, Priority).

priority(route(_, _, _, Options), Priority) :-
    option(priority(Priority), Options, 0).

current_version(Version) :-
    (   table_version(Version)
    ->  true
    ;   with_mutex(http_routes, sig_atomic(seldom(refresh))),
        current_version(Version)
    ).

refresh :-
    table_version(_),
    !.
refresh :-
    findall(Path-Route, placed_route(Path, Route), Newest),
    map_list_to_pairs(rank, Newest, Ranked),
    sort(1, @>=, Ranked, Sorted),
    pairs_values(Sorted, Routes),
    include(is_prefix, Routes, Prefixes),
    maplist(retractall, [exact_route(_, _), wide_route(_, _, _), placed(_, _)]),
    reverse(Newest, Oldest),
    forall(member(Path-Route, Oldest), assertz(placed(Path, Route))),
    forall(member(Path-Route, Routes), enter(Path, Route, Prefixes)),
    flag('$http_routes', Version, Version + 1),
    assertz(table_version(Version)).

placed_route(Path, route(Shape, Closure, Methods, Options)) :-
    declared(Spec, Closure, Options),
    catch(place(Spec, Options, Path, Shape), error(Formal, Context), ( print_message(warning, error(Formal, Context)), fail )),
    methods(Options, Methods).

place(Spec, Options, Path, Shape) :-
    (   ground(Spec)
    ->  http_absolute_location(Spec, Path, []),
        (   memberchk(prefix(true), Options)
        ->  Shape = prefix
        ;   Shape = exact
        )
    ;   (   compound_name_arguments(Spec, Alias, [Relative])
        ->  compound_name_arguments(Fixed, Alias, [Start])
        ;   Relative = Spec,
            Fixed = Start
        ),
        phrase(segments(Relative), Segments),
        once(( append(Before, [Variable|After], Segments), var(Variable) )),
        append(Before, [''], Folder),
        atomic_list_concat(Folder, /, Start),
        http_absolute_location(Fixed, Path, []),
        Shape = pattern([Variable|After])
    ).

segments(Spec) -->
    (   { var(Spec) }
    ->  [Spec]
    ;   { Spec = Before/Last }
    ->  segments(Before),
        segments(Last)
    ;   { atomic_list_concat([Spec], Text),
          atomic_list_concat(Parts, /, Text)
        },
        foldl(segment, Parts)
    ).

segment(Part) --> [Part].

methods(Options, Methods) :-
    findall(Method, ( member(method(Method), Options), nonvar(Method) ; member(methods(List), Options), member(Method, List) ), All),
    (   ( All == [] ; memberchk(*, All) )
    ->  Methods = (*)
    ;   Methods = All
    ).

rank(Path-Route, rank(Length, Count, Fixed, Priority)) :-
    atom_length(Path, Length),
    (   arg(1, Route, pattern(Segments))
    ->  length(Segments, Count),
        include(nonvar, Segments, Constants),
        length(Constants, Fixed)
    ;   Count = 0,
        Fixed = 0
    ),
    priority(Route, Priority).

is_prefix(_-route(prefix, _, _, _)).

enter(Path, Route, Prefixes) :-
    include(is_above(Path), Prefixes, Above),
    (   member(_-route(_, _, _, Options), Above),
        memberchk(hide_children(true), Options)
    ->  true
    ;   foldl(inherit, Above, Route, Complete),
        store(Path, Complete)
    ).

is_above(Path, Start-_) :-
    Start \== Path,
    sub_atom(Path, 0, _, _, Start).

inherit(_-route(_, _, _, Defaults), route(Shape, Closure, Methods, Own), route(Shape, Closure, Methods, Options)) :-
    include(is_inherited(Own), Defaults, Inherited),
    append(Own, Inherited, Options).

is_inherited(Own, Option) :-
    functor(Option, Name, Arity),
    \+ memberchk(Name, [id, prefix, priority, hide_children, condition, method, methods]),
    functor(Any, Name, Arity),
    \+ memberchk(Any, Own).

store(Path, Route) :-
    arg(1, Route, Shape),
    (   Shape = pattern(_)
    ->  true
    ;   assertz(exact_route(Path, Route))
    ),
    (   Shape == exact
    ->  true
    ;   atom_length(Path, Length),
        assertz(wide_route(Path, Length, Route))
    ).
