:- module(check,
          [ check/0, list_undefined/0, list_undefined/1,
            list_autoload/0, list_redefined/0, list_void_declarations/0,
            list_trivial_fails/0, list_trivial_fails/1, list_format_errors/0, list_format_errors/1,
            list_cross_module_calls/0, list_cross_module_calls/1,
            list_strings/0, list_strings/1, list_rationals/0, list_rationals/1
          ]).

/** <module> Looking for mistakes in the loaded program

The findings are messages, which message_hook/3 sees as check(Finding), or
as check(undefined_procedures, Calls), where Calls has a Callee-Callers for each.
*/

:- multifile
    checker/2,                  % Goal, Description
    trivial_fail_goal/1,        % a Module:Goal that may fail trivially
    string_predicate/1,         % the Module:Name/Arity of clauses that may have strings
    valid_string_goal/1,        % a Module:Goal that may have strings
    prolog:message//1.
:- dynamic checker/2.

checker(list_undefined, 'undefined predicates').
checker(list_trivial_fails, 'trivial failures').
checker(list_format_errors, 'format templates').
checker(list_redefined, 'redefined predicates').
checker(list_void_declarations, 'declarations without clauses').
checker(list_autoload, 'predicates that need autoloading').

%! check is det.
%  Runs each check:checker/2: at first, all of this library but those for strings, rationals and private calls.
check :-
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
              body_calls(Module:Body, Goal),
              pi_head(Callee, Goal)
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
    exclude(calls_defined, Calls, Undefined),
    (   Undefined == []
    ->  true
    ;   print_message(warning, check(undefined_procedures, Undefined))
    ).

calls_defined(Callee-_) :-
    pi_head(Callee, Head),
    predicate_property(Head, defined).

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

%! list_void_declarations is det.
%  Warns of the static predicates that are declared and have no clauses.
list_void_declarations :-
    forall(( current_module(Module),
             module_property(Module, class(Class)),
             memberchk(Class, [user, test]),
             predicate_property(Module:Head, number_of_clauses(0)),
             \+ ( member(Excuse, [dynamic, multifile, imported_from(_)]), predicate_property(Module:Head, Excuse) ),
             once(( member(Kind, [discontiguous, public, transparent]), predicate_property(Module:Head, Kind) ))
           ),
           print_message(warning, check(void_declaration(Module:Head, Kind)))).

program_clause(Options, Reference, Module:Head, Body) :-
    prolog_program_clause(Reference, Options),
    clause_property(Reference, predicate(Indicator)),
    pi_head(Indicator, Module:Head),
    clause(Module:Head, Body, Reference).

program_call(Options, Reference, Module:Head, Where:Goal) :-
    program_clause(Options, Reference, Module:Head, Body),
    body_calls(Module:Body, Where:Goal).

% The body of a clause for another module's predicate names its own, which may be a library.
body_calls(Qualified, Where:Goal) :-
    strip_module(Qualified, Module, Body),
    (   Qualified = Module:_
    ->  true
    ;   \+ module_property(Module, class(library))
    ),
    body_term_calls(Module:Body, Called),
    strip_module(Module:Called, Where, Goal).

%! list_trivial_fails is det.
%  Warns of each call of a static predicate that no clause matches.
list_trivial_fails :-
    list_trivial_fails([]).

%! list_trivial_fails(+Options:list) is det.
%  As list_trivial_fails/0. Options: those of prolog_program_clause/2.
list_trivial_fails(Options) :-
    forall(( program_call(Options, Reference, _, Callee),
             predicate_property(Callee, number_of_clauses(Count)),
             Count > 0,
             \+ ( member(Excuse, [dynamic, multifile, transparent, tabled]), predicate_property(Callee, Excuse) ),
             \+ catch(clause(Callee, _), error(permission_error(_, _, _), _), true),
             \+ trivial_fail_goal(Callee)
           ),
           print_message(warning, check(trivial_failure(Callee, [clause(Reference)])))).

%! list_format_errors is det.
%  Warns of each template of format/2,3 or debug/3 that is malformed, or has the wrong number of arguments.
list_format_errors :-
    list_format_errors([]).

%! list_format_errors(+Options:list) is det.
%  As list_format_errors/0. Options: those of prolog_program_clause/2.
list_format_errors(Options) :-
    forall(( program_call(Options, Reference, _, _:Goal),
             formats(Goal, Template, Arguments),
             is_of_type(text, Template),
             format_fault(Template, Arguments, Fault)
           ),
           print_message(warning, check(format_error(Fault, Template, clause(Reference))))).

formats(format(Template), Template, []).
formats(format(Template, Arguments), Template, Arguments).
formats(format(_, Template, Arguments), Template, Arguments).
formats(debug(_, Template, Arguments), Template, Arguments).
formats(ansi_format(_, Template, Arguments), Template, Arguments).

format_fault(Template, Arguments, Fault) :-
    (   catch(format_types(Template, Types), error(_, _), fail)
    ->  is_list(Arguments),
        length(Types, Wanted),
        length(Arguments, Given),
        Wanted =\= Given,
        Fault = arguments(Wanted, Given)
    ;   Fault = malformed
    ).

%! list_cross_module_calls is det.
%  Warns of each call of a predicate that is private to another module.
list_cross_module_calls :-
    list_cross_module_calls([]).

%! list_cross_module_calls(+Options:list) is det.
%  As list_cross_module_calls/0. Options: those of prolog_program_clause/2.
list_cross_module_calls(Options) :-
    forall(( program_call(Options, Reference, Caller, Where:Goal),
             Caller \= Where:_,
             Where \== user,
             \+ clause_property(Reference, module(Where)),
             \+ ( member(Excuse, [exported, public, multifile, built_in, imported_from(_)]),
                  predicate_property(Where:Goal, Excuse)
                )
           ),
           print_message(warning, check(cross_module_call(Where:Goal, Caller, clause(Reference))))).

%! list_strings is det.
%  Warns of the strings in clauses, which older programs took for lists of codes.
list_strings :-
    list_strings([]).

%! list_strings(+Options:list) is det.
%  As list_strings/0. Options: those of prolog_program_clause/2.
list_strings(Options) :-
    forall(( program_clause(Options, Reference, Head, Body),
             pi_head(Indicator, Head),
             \+ string_predicate(Indicator),
             clause_constant(takes_strings, Head, Body, String),
             string(String)
           ),
           print_message(warning, check(string_in_clause(String, clause(Reference))))).

takes_strings(Module:Goal) :-
    (   formats(Goal, Template, _)
    ->  string(Template)
    ;   valid_string_goal(Module:Goal)
    ).

%! list_rationals is det.
%  Warns of the fractions in clauses, outside arithmetic.
list_rationals :-
    list_rationals([]).

%! list_rationals(+Options:list) is det.
%  As list_rationals/0. Options: arithmetic, those of prolog_program_clause/2.
list_rationals(Options) :-
    option(arithmetic(Also), Options, false),
    forall(( program_clause(Options, Reference, Head, Body),
             clause_constant(is_spared_arithmetic(Also), Head, Body, Number),
             rational(Number),
             \+ integer(Number)
           ),
           print_message(warning, check(rational_in_clause(Number, clause(Reference))))).

is_spared_arithmetic(false, _:Goal) :-
    functor(Goal, Name, 2),
    memberchk(Name, [is, <, >, =<, >=, =:=, =\=]).

% Constant is in the head, or in a goal of the body that is not Exempt.
clause_constant(_, _:Head, _, Constant) :-
    sub_term(Constant, Head).
clause_constant(Exempt, Module:_, Body, Constant) :-
    body_goal(Body, Goal),
    \+ call(Exempt, Module:Goal),
    sub_term(Constant, Goal).

body_goal(Body, Goal) :-
    nonvar(Body),
    (   is_control_goal(Body)
    ->  arg(_, Body, Part),
        body_goal(Part, Goal)
    ;   Goal = Body
    ).

place(clause(Reference)) -->
    (   { clause_property(Reference, file(File)), clause_property(Reference, line_count(Line)) }
    ->  [ '~w:~d: '-[File, Line] ]
    ;   { clause_name(Reference, Name) },
        [ '~w: '-[Name] ]
    ).

undefined([Callee-Callers|Calls]) -->
    [ '~q is not defined, but is called by ~q'-[Callee, Callers] ],
    (   { Calls == [] }
    ->  []
    ;   [ nl ],
        undefined(Calls)
    ).

prolog:message(check(void_declaration(Head, Kind))) -->
    { pi_head(Indicator, Head) },
    [ '~q is declared as ~w, but has no clauses'-[Indicator, Kind] ].
prolog:message(check(trivial_failure(Goal, [Place]))) -->
    place(Place),
    [ 'no clause matches ~p'-[Goal] ].
prolog:message(check(format_error(malformed, Template, Place))) -->
    place(Place),
    [ 'the template ~q is malformed'-[Template] ].
prolog:message(check(format_error(arguments(Wanted, Given), Template, Place))) -->
    place(Place),
    [ 'the template ~q takes ~d arguments, and has ~d'-[Template, Wanted, Given] ].
prolog:message(check(cross_module_call(Goal, _, Place))) -->
    place(Place),
    { pi_head(Indicator, Goal) },
    [ '~q is private to its module'-[Indicator] ].
prolog:message(check(string_in_clause(String, Place))) -->
    place(Place),
    [ 'the string ~q'-[String] ].
prolog:message(check(rational_in_clause(Number, Place))) -->
    place(Place),
    [ 'the rational number ~q'-[Number] ].
prolog:message(check(undefined_procedures, Calls)) -->
    undefined(Calls).
prolog:message(check(autoload(Callee, Library))) -->
    [ '~q comes from the library module ~q'-[Callee, Library] ].
prolog:message(check(redefined(Predicate))) -->
    [ '~q hides the definition in module user'-[Predicate] ].
