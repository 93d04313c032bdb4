:- module(prolog_stack,
          [ get_prolog_backtrace/2, get_prolog_backtrace/3,
            print_prolog_backtrace/2, backtrace/1, prolog_stack_frame_property/2
          ]).
:- use_module(library(lists)).
:- use_module(library(option)).

/** <module> The callers of a goal

A backtrace is a list of frame(Level, Position, Goal), innermost first. Position
is File:Line or none. Goals have their arguments only in debug mode, and only
there does a caller stay after its last call.
*/

%! get_prolog_backtrace(+Depth:integer, -Backtrace:list) is det.
%  Backtrace has at most Depth of the callers.
get_prolog_backtrace(Depth, Backtrace) :-
    get_prolog_backtrace(Depth, Backtrace, []).

%! get_prolog_backtrace(+Depth:integer, -Backtrace:list, +Options:list) is det.
%  As get_prolog_backtrace/2. Options: frame. Hints: clause_references, goal_term_depth.
get_prolog_backtrace(Depth, Backtrace, Options) :-
    (   option(frame(Frame), Options) -> true ; prolog_current_frame(Frame) ),
    frames(Depth, Frame, Backtrace).

frames(Depth, _, Frames) :-
    Depth =< 0,
    !,
    Frames = [].
frames(Depth, Frame, Frames) :-
    (   prolog_frame_attribute(Frame, predicate_indicator, prolog_stack:_)
    ->  Frames = Older, Left = Depth
    ;   prolog_frame_attribute(Frame, level, Level),
        prolog_frame_attribute(Frame, goal, Goal),
        (   prolog_frame_attribute(Frame, position, Position) -> true ; Position = none ),
        Frames = [frame(Level, Position, Goal)|Older],
        Left is Depth - 1
    ),
    (   prolog_frame_attribute(Frame, parent, Parent)
    ->  frames(Left, Parent, Older)
    ;   Older = []
    ).

%! print_prolog_backtrace(+Stream, +Backtrace:list) is det.
%  Writes a line for each frame.
print_prolog_backtrace(Stream, Backtrace) :-
    forall(member(frame(Level, Position, Goal), Backtrace),
           ( format(Stream, '~t[~d]~6| ~W', [Level, Goal, [quoted(true), portray(true), max_depth(10)]]),
             (   Position = File:Line -> format(Stream, ' at ~w:~d', [File, Line]) ; true ),
             nl(Stream)
           )).

%! backtrace(+Depth:integer) is det.
%  Prints at most Depth of the callers on the standard error.
backtrace(Depth) :-
    get_prolog_backtrace(Depth, Backtrace),
    print_prolog_backtrace(user_error, Backtrace).

%! prolog_stack_frame_property(+Frame, ?Property) is nondet.
%  An element of a backtrace has Property: level, predicate or location.
prolog_stack_frame_property(frame(Level, _, _), level(Level)).
prolog_stack_frame_property(frame(_, _, Goal), predicate(Indicator)) :-
    (   Goal = Module:Head
    ->  Indicator = Module:Name/Arity
    ;   Head = Goal, Indicator = Name/Arity
    ),
    functor(Head, Name, Arity).
prolog_stack_frame_property(frame(_, File:Line, _), location(File:Line)).
