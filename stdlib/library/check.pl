:- module(check,
          [ check/0, list_undefined/0, list_undefined/1,
            list_autoload/0, list_redefined/0
          ]).

/** <module> Looking for mistakes in the loaded program

The findings are messages, which message_hook/3 sees as check(Finding).
*/

:- multifile
    checker/2,                  % Goal, Description
    prolog:message//1.

%! check is det.
%  Runs list_undefined/0, list_redefined/0, list_autoload/0 and each check:checker/2.
check :-
    list_undefined,
    list_redefined,
    list_autoload,
    forall(checker(Goal, _), ignore(Goal)).

program_predicate(Classes, Module, Head) :-
    current_module(Module),
    module_property(Module, class(Class)),
    memberchk(Class, Classes),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)).

% Calls lists, once each, Callee-Caller as predicate indicators with modules.
program_calls(Classes, Calls) :-
    findall(Callee-Caller,
            ( program_predicate(Classes, Module, Head),
              pi_head(Caller, Module:Head),
              catch(clause(Module:Head, Body), error(permission_error(_, _, _), _), fail),
              body_term_calls(Module:Body, Goal),
              strip_module(Module:Goal, Where, Plain),
              pi_head(Callee, Where:Plain)
            ),
            All),
    sort(All, Sorted),
    group_pairs_by_key(Sorted, Calls).

%! list_undefined is det.
%  Warns of each predicate that the program calls and nothing defines.
list_undefined :-
    list_undefined([]).

%! list_undefined(+Options:list) is det.
%  As list_undefined/0; module_class(Classes) says which modules to search.
%  Options: module_class.
list_undefined(Options) :-
    option(module_class(Classes), Options, [user]),
    program_calls(Classes, Calls),
    forall(( member(Callee-Callers, Calls),
             pi_head(Callee, Head),
             \+ predicate_property(Head, defined)
           ),
           print_message(warning, check(undefined(Callee, Callers)))).

%! list_autoload is det.
%  Tells which predicates of the libraries the program calls.
list_autoload :-
    program_calls([user], Calls),
    forall(( member(Callee-_, Calls),
             pi_head(Callee, Head),
             predicate_property(Head, defined),
             predicate_property(Head, implementation_module(Library)),
             module_property(Library, class(library))
           ),
           print_message(informational, check(autoload(Callee, Library)))).

%! list_redefined is det.
%  Tells which predicates of the program's modules hide one of module user.
list_redefined :-
    forall(( program_predicate([user], Module, Head),
             Module \== user,
             functor(Head, Name, Arity),
             \+ sub_atom(Name, 0, _, _, $),
             current_predicate(user:Name/Arity),
             \+ predicate_property(user:Head, imported_from(_))
           ),
           print_message(informational, check(redefined(Module:Name/Arity)))).

prolog:message(check(undefined(Callee, Callers))) -->
    [ '~q is not defined, but is called by ~q'-[Callee, Callers] ].
prolog:message(check(autoload(Callee, Library))) -->
    [ '~q comes from the library module ~q'-[Callee, Library] ].
prolog:message(check(redefined(Predicate))) -->
    [ '~q hides the definition in module user'-[Predicate] ].
