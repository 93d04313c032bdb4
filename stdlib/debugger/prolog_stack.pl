:- module(prolog_stack,
          [ get_prolog_backtrace/2, get_prolog_backtrace/3,
            print_prolog_backtrace/2, print_prolog_backtrace/3, backtrace/1, prolog_stack_frame_property/2,
            print_last_choicepoint/0, print_last_choicepoint/2
          ]).
:- use_module(library(lists)).
:- use_module(library(option)).

/** <module> The callers of a goal

A backtrace is a list of frame(Level, Position, Goal), innermost first. Position
is File:Line or none. Goals have their arguments only in debug mode, and only
there does a caller stay after its last call. While the flag backtrace is true,
catch_with_backtrace/3 puts at most backtrace_depth callers in the context of an error.
*/

:- create_prolog_flag(backtrace, true, [type(boolean), keep(true)]).
:- create_prolog_flag(backtrace_depth, 20, [type(integer), keep(true)]).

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
    print_prolog_backtrace(Stream, Backtrace, []).

%! print_prolog_backtrace(+Stream, +Backtrace:list, +Options:list) is det.
%  As print_prolog_backtrace/2. Options: subgoal_positions.
print_prolog_backtrace(Stream, Backtrace, Options) :-
    option(subgoal_positions(Places), Options, true),
    forall(member(frame(Level, Position, Goal), Backtrace),
           ( format(Stream, '~t[~d]~6| ~W', [Level, Goal, [quoted(true), portray(true), max_depth(10)]]),
             (   Places == true, Position = File:Line -> format(Stream, ' at ~w:~d', [File, Line]) ; true ),
             nl(Stream)
           )).

%! print_last_choicepoint is det.
%  Prints where the newest choice point was left, as a warning.
print_last_choicepoint :-
    prolog_current_choice(Choice),
    print_last_choicepoint(Choice, []).

%! print_last_choicepoint(+Choice, +Options:list) is det.
%  Prints where Choice, or the newest before it that can give an answer, was left. Options: message_level.
print_last_choicepoint(Choice, Options) :-
    prolog_choice_attribute(Choice, type, Type),
    (   \+ memberchk(Type, [catch, debug, top, none])
    ->  prolog_choice_attribute(Choice, frame, Frame),
        get_prolog_backtrace(10, Backtrace, [frame(Frame)]),
        with_output_to(string(Text), print_prolog_backtrace(current_output, Backtrace)),
        option(message_level(Level), Options, warning),
        print_message(Level, format('A choice point (~w) was left in~n~w', [Type, Text]))
    ;   prolog_choice_attribute(Choice, parent, Older)
    ->  print_last_choicepoint(Older, Options)
    ;   true
    ).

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
