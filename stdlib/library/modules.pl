:- module(modules,
          [ in_temporary_module/3,
            current_temporary_module/1
          ]).

/** <module> Modules that last as long as a goal
*/

:- meta_predicate in_temporary_module(?, 0, 0).

:- dynamic temporary/1.

%! in_temporary_module(?Module:atom, :Setup, :Goal) is nondet.
%  Runs Setup once and then Goal, both with Module as their context, and then removes Module's predicates.
%  An unbound Module gets a new name.
in_temporary_module(Module, Setup, Goal) :-
    (   var(Module)
    ->  gensym('tmp-', Module)
    ;   must_be(atom, Module),
        current_predicate(Module:_/_)
    ->  permission_error(make_temporary, module, Module)
    ;   true
    ),
    setup_call_cleanup(assertz(temporary(Module)),
                       ( @(Setup, Module) -> @(Goal, Module) ),
                       empty(Module)).

empty(Module) :-
    retractall(temporary(Module)),
    forall(current_predicate(Module:Indicator), abolish(Module:Indicator)).

%! current_temporary_module(?Module:atom) is nondet.
%  A call of in_temporary_module/3 is using Module.
current_temporary_module(Module) :-
    temporary(Module).
