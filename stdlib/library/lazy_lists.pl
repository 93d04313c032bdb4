:- module(lazy_lists,
          [ lazy_list/2, lazy_list/3, lazy_list_materialize/1, lazy_list_length/2,
            lazy_findall/3, lazy_findall/4, lazy_engine_next/4,
            lazy_get_codes/4, lazy_read_terms/4, lazy_read_lines/4,
            lazy_message_queue/4, lazy_list_iterator/4
          ]).

/** <module> Lists that are computed as they are unified
*/

:- meta_predicate
    lazy_list(2, -),
    lazy_list(3, +, -),
    lazy_findall(?, 0, -),
    lazy_findall(+, ?, 0, -).

%! lazy_list(:Next, -List:list) is det.
%  List grows by call(Next, Part, Tail), once for each part; a Tail of [] ends it.
lazy_list(Next, List) :-
    put_attr(List, lazy_lists, parts(Next, cache(_))).

%! lazy_list(:Next, +State0, -List:list) is det.
%  List grows by call(Next, State0, State, Element), and ends when that fails.
lazy_list(Next, State, List) :-
    put_attr(List, lazy_lists, steps(Next, State, cache(_))).

% The cache keeps backtracking from computing anything twice.
attr_unify_hook(parts(Next, Cache), Value) :-
    cached(Cache, once(call(Next, Part0, Tail0)), Part0-Tail0, Part-Tail, NextCache),
    (   var(Tail)
    ->  put_attr(Tail, lazy_lists, parts(Next, NextCache))
    ;   true
    ),
    Value = Part.
attr_unify_hook(steps(Next, State0, Cache), Value) :-
    cached(Cache, ( call(Next, State0, S, E) -> Step0 = step(S, E) ; Step0 = end ),
           Step0, Step, NextCache),
    (   Step = step(State, Element)
    ->  put_attr(Tail, lazy_lists, steps(Next, State, NextCache)),
        Value = [Element|Tail]
    ;   Value = []
    ).

cached(Cache, Goal, Result, Copy, NextCache) :-
    (   arg(1, Cache, Content),
        var(Content)
    ->  \+ \+ ( call(Goal), nb_setarg(1, Cache, kept(Result, cache(_))) )
    ;   true
    ),
    arg(1, Cache, kept(Kept, NextCache)),
    copy_term(Kept, Copy).

%! lazy_list_materialize(?List:list) is det.
%  Computes all of List.
lazy_list_materialize(List) :-
    lazy_list_length(List, _).

%! lazy_list_length(?List:list, -Length:integer) is det.
%  Computes all of List, which has Length elements.
lazy_list_length(List, Length) :-
    count(List, 0, Length).

count(List, N0, N) :-
    (   var(List), \+ attvar(List)
    ->  instantiation_error(List)
    ;   List = [_|Rest]
    ->  N1 is N0+1,
        count(Rest, N1, N)
    ;   List = [],
        N = N0
    ).

%! lazy_findall(?Template, :Goal, -List:list) is det.
%  List grows by an instance of Template for each solution of Goal.
lazy_findall(Template, Goal, List) :-
    lazy_findall(1, Template, Goal, List).

%! lazy_findall(+Count:integer, ?Template, :Goal, -List:list) is det.
%  As lazy_findall/3, finding Count solutions at a time.
lazy_findall(Count, Template, Goal, List) :-
    must_be(positive_integer, Count),
    engine_create(Template, Goal, Engine),
    lazy_list(lazy_engine_next(Engine, Count), List).

%! lazy_engine_next(+Engine, +Count:integer, -Part:list, -Tail:list) is det.
%  A source for lazy_list/2: the next Count answers of Engine.
lazy_engine_next(Engine, Count, Part, Tail) :-
    take(Count, engine_next(Engine), Part, Tail).

%! lazy_get_codes(+Stream, +Count:integer, -Part:list, -Tail:list) is det.
%  A source for lazy_list/2: the next Count codes of Stream.
lazy_get_codes(Stream, Count, Part, Tail) :-
    take(Count, next_code(Stream), Part, Tail).

%! lazy_read_terms(+Stream, +Options:list, -Part:list, -Tail:list) is det.
%  A source for lazy_list/2: the next terms of Stream. Options: chunk, those of read_term/3.
lazy_read_terms(Stream, Options, Part, Tail) :-
    select_option(chunk(Count), Options, Others, 10),
    take(Count, next_term(Stream, Others), Part, Tail).

%! lazy_read_lines(+Stream, +Options:list, -Part:list, -Tail:list) is det.
%  A source for lazy_list/2: the next lines of Stream, as string, atom, codes or chars. Options: as, chunk.
lazy_read_lines(Stream, Options, Part, Tail) :-
    option(chunk(Count), Options, 10),
    option(as(Type), Options, string),
    must_be(oneof([string, atom, codes, chars]), Type),
    take(Count, next_line(Stream, Type), Part, Tail).

%! lazy_message_queue(+Queue, +Options:list, -Part:list, -Tail:list) is det.
%  A source for lazy_list/2: the next messages of Queue, until a wait is up. Options: chunk, those of thread_get_message/3.
lazy_message_queue(Queue, Options, Part, Tail) :-
    select_option(chunk(Count), Options, Others, 1),
    take(Count, next_message(Queue, Others), Part, Tail).

%! lazy_list_iterator(+Head, -Next, :Get, :AtEnd) is det.
%  As a directive, defines Head with Count, Part and Tail added as a source for lazy_list/2:
%  Get gives the Next element, and the list ends when that fails or AtEnd holds.
lazy_list_iterator(Head, Next, Get, AtEnd) :-
    throw(error(context_error(nodirective, lazy_list_iterator(Head, Next, Get, AtEnd)), _)).

:- multifile system:term_expansion/2.

system:term_expansion((:- Directive), (Source :- Body)) :-
    nonvar(Directive),
    Directive = lazy_list_iterator(Head, Next, Get, AtEnd),
    Head =.. Closure,
    append(Closure, [Count, Part, Tail], Own),
    append(Closure, [Left, Rest, Tail], Again),
    Source =.. Own,
    More =.. Again,
    Body = (   Count =< 0
           ->  Part = Tail
           ;   Get, \+ AtEnd
           ->  Part = [Next|Rest], Left is Count - 1, More
           ;   Part = [], Tail = []
           ).

take(Count, Next, Part, Tail) :-
    (   call(Next, Element)
    ->  Part = [Element|Rest],
        (   Count > 1
        ->  Left is Count-1,
            take(Left, Next, Rest, Tail)
        ;   Rest = Tail
        )
    ;   Part = [],
        Tail = []
    ).

next_message(Queue, Options, Message) :-
    thread_get_message(Queue, Message, Options).

next_code(Stream, Code) :-
    get_code(Stream, Code),
    Code >= 0.

next_term(Stream, Options, Term) :-
    read_term(Stream, Term, Options),
    Term \== end_of_file.

next_line(Stream, Type, Line) :-
    read_line_to_string(Stream, String),
    String \== end_of_file,
    line_as(Type, String, Line).

line_as(string, String, String).
line_as(atom, String, Atom) :- atom_string(Atom, String).
line_as(codes, String, Codes) :- string_codes(String, Codes).
line_as(chars, String, Chars) :- string_chars(String, Chars).
