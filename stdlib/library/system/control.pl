:- module('$control',
          [ current_functor/2,
            set_prolog_stack/2, prolog_stack_property/2, limit_stack/2, stack_parameter/4
          ]).

/** <module> Rarely used reflection and memory predicates

There is one memory limit, the flag stack_limit, which each named stack stands for.
*/

%! current_functor(?Name:atom, ?Arity:integer) is nondet.
%  Name/Arity is a functor: any, if both are given, and otherwise that of a predicate, as no table of them is kept.
current_functor(Name, Arity) :-
    (   atom(Name), integer(Arity)
    ->  Arity >= 0
    ;   setof(Name/Arity, defined(Name, Arity), Functors),
        member(Name/Arity, Functors)
    ).

defined(Name, Arity) :-
    current_module(Module),
    current_predicate(Name, Module:Head),
    functor(Head, _, Arity).

%! set_prolog_stack(+Stack:atom, +Setting) is det.
%  Sets the memory limit for limit(Bytes), and ignores the settings that tune a collector.
set_prolog_stack(Stack, Setting) :-
    must_be_stack(Stack),
    must_be(compound, Setting),
    (   Setting = limit(Expression)
    ->  Bytes is integer(Expression),
        set_prolog_flag(stack_limit, Bytes)
    ;   true
    ).

%! prolog_stack_property(?Stack:atom, ?Property) is nondet.
%  Stack, which is local, global or trail, has limit(Bytes).
prolog_stack_property(Stack, limit(Bytes)) :-
    stack(Stack),
    current_prolog_flag(stack_limit, Bytes).

%! limit_stack(+Stack:atom, +Kilobytes) is det.
%  Sets the memory limit; 0 and unlimited give the default of a gigabyte.
limit_stack(Stack, Kilobytes) :-
    must_be_stack(Stack),
    (   ( Kilobytes == 0 ; Kilobytes == unlimited )
    ->  set_prolog_stack(Stack, limit(1 << 30))
    ;   set_prolog_stack(Stack, limit(Kilobytes*1024))
    ).

%! stack_parameter(+Stack:atom, +Key:atom, -Old:integer, +New:integer) is det.
%  For the Key limit, the memory limit was Old and becomes New, in bytes; min_free is always 0.
stack_parameter(Stack, Key, Old, New) :-
    must_be_stack(Stack),
    must_be(oneof([limit, min_free]), Key),
    (   Key == limit
    ->  current_prolog_flag(stack_limit, Old),
        (   New == Old
        ->  true
        ;   set_prolog_stack(Stack, limit(New))
        )
    ;   Old = 0
    ).

stack(local).
stack(global).
stack(trail).

must_be_stack(Stack) :-
    must_be(atom, Stack),
    (   ( stack(Stack) ; Stack == argument )
    ->  true
    ;   domain_error(stack, Stack)
    ).
