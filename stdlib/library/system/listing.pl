:- module(prolog_listing, [listing/0, listing/1, listing/2]).

/** <module> Printing predicates as source text
*/

:- meta_predicate listing(:), listing(:, +).

%! listing is det.
%  Lists every predicate of module user.
listing :-
    forall(own_predicate(user, _, _, Head), list_predicate(user:Head, [])).

%! listing(:What) is det.
%  Lists the predicates that Name, Name/Arity, Name//Arity, a head or a list of these names.
listing(What) :-
    listing(What, []).

%! listing(:What, +Options:list) is det.
%  As listing/1; variable_names(generated) writes A, B, ... even if the source can be read.
%  Options: variable_names. Unsupported: source(true).
listing(Qualified, Options) :-
    '$unsupported_options'(listing/2, Options, [source(true)]),
    strip_module(Qualified, Module, What),
    (   is_list(What)
    ->  forall(member(One, What), listing(Module:One, Options))
    ;   findall(Found, matching(Module, What, Found), All),
        (   All == []
        ->  throw(error(existence_error(procedure, What), _))
        ;   forall(member(Predicate, All), list_predicate(Predicate, Options))
        )
    ).

matching(Module, What, Owner:Head) :-
    pattern(What, Name, Arity, Head),
    (   \+ \+ own_predicate(Module, Name, Arity, _)
    ->  Owner = Module,
        own_predicate(Module, Name, Arity, Head)
    ;   atom(Name),
        findall(M-N, elsewhere(Module, Name, N, M), Places),
        sort(Places, Sorted),
        member(Owner-Arity, Sorted),
        functor(Head, Name, Arity)
    ).

pattern(What, _, _, _) :-
    var(What),
    !.
pattern(Name/Arity, Name, Arity, _) :-
    !.
pattern(Name//Visible, Name, Arity, _) :-
    !,
    (   integer(Visible)
    ->  Arity is Visible+2
    ;   true
    ).
pattern(Name, Name, _, _) :-
    atom(Name),
    !.
pattern(Head, Name, Arity, Head) :-
    must_be(callable, Head),
    functor(Head, Name, Arity).

own_predicate(Module, Name, Arity, Head) :-
    findall(Name/Arity, defined_in(Module, Name, Arity), Found),
    sort(Found, Sorted),
    member(Name/Arity, Sorted),
    functor(Head, Name, Arity).

defined_in(Module, Name, Arity) :-
    (   var(Name)
    ->  current_predicate(Name, Module:Head),
        \+ sub_atom(Name, 0, _, _, '$')
    ;   current_predicate(Name, Module:Head)
    ),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)),
    (   Module == system
    ->  true
    ;   \+ predicate_property(Module:Head, built_in)
    ).

% A name that the module does not define is looked for where it would be called.
elsewhere(Module, Name, Arity, Owner) :-
    between(0, 12, Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, defined),
    predicate_property(Module:Head, implementation_module(Owner)).
elsewhere(_, Name, Arity, Owner) :-
    current_module(Owner),
    defined_in(Owner, Name, Arity).

list_predicate(Module:Head, _) :-
    predicate_property(Module:Head, foreign),
    !,
    functor(Head, Name, Arity),
    format("%   Foreign: ~q~n~n", [Name/Arity]).
list_predicate(Module:Head, Options) :-
    findall(Declaration, declaration(Module:Head, Declaration), Declarations),
    forall(member(Declaration, Declarations), write_declaration(Declaration)),
    (   Declarations == []
    ->  true
    ;   nl
    ),
    forall(clause(Module:Head, Body, Reference),
           list_clause(Module, Head, Body, Reference, Options)),
    nl.

declaration(Module:Head, Kind-(Name/Arity)) :-
    functor(Head, Name, Arity),
    member(Property-Kind,
           [ tabled-(table), (thread_local)-(thread_local), (dynamic)-(dynamic),
             (volatile)-(volatile), (multifile)-(multifile)
           ]),
    once(predicate_property(Module:Head, Property)).
declaration(Module:Head, (meta_predicate)-Spec) :-
    once(predicate_property(Module:Head, meta_predicate(Spec))).

write_declaration(Kind-What) :-
    format(":- ~w ~q.~n", [Kind, What]).

list_clause(Module, Head, Body, Reference, Options) :-
    (   predicate_property(Module:Head, ssu)
    ->  rule(Module:Head, Clause, Reference)
    ;   Clause = (Head :- Body)
    ),
    (   \+ option(variable_names(generated), Options),
        catch(source_names(Module, Reference, Clause, Names), error(_, _), fail)
    ->  true
    ;   Names = []
    ),
    (   predicate_property(Module:Head, dynamic)
    ->  Shown = Clause
    ;   unifications_in_head(Clause, Shown)
    ),
    portray_clause(current_output, Shown, [module(Module), variable_names(Names), portray(true)]).

% A static clause that starts by unifying an argument, as grammar rules do, is shown with it in the head.
unifications_in_head(Clause, Shown) :-
    (   Clause = (Head :- Body),
        (   Body = (Variable = Value, Rest)
        ->  true
        ;   Body = (Variable = Value),
            Rest = true
        ),
        var(Variable),
        nonvar(Value),
        compound(Head),
        arg(_, Head, Argument),
        Argument == Variable,
        occurrences_of_var(Variable, Clause, 2)
    ->  Variable = Value,
        unifications_in_head((Head :- Rest), Shown)
    ;   Shown = Clause
    ).

% The names are those in the source file, if it is there and still holds this clause.
source_names(Module, Reference, Clause, Names) :-
    clause_property(Reference, file(File)),
    clause_property(Reference, line_count(Line)),
    Line =< 5000,                       % each clause is found by reading from the top
    setup_call_cleanup(open(File, read, In),
                       ( forall(between(2, Line, _), skip(In, 0'\n)),
                         read_term(In, Term, [module(Module), variable_names(Names)])
                       ),
                       close(In)),
    (   Term =@= Clause
    ->  Term = Clause
    ;   (Term :- true) =@= Clause,
        (Term :- true) = Clause
    ).
