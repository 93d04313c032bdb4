:- module(prolog_clause,
          [clause_info/4, clause_info/5, initialization_layout/4, predicate_name/2, clause_name/2]).

/** <module> The source text of loaded clauses

The file is read again, so it must not have changed. user:prolog_predicate_name/2 and
user:prolog_clause_name/2 can give other names.
*/

:- meta_predicate predicate_name(:, -).
:- multifile user:prolog_predicate_name/2, user:prolog_clause_name/2.

%! clause_info(+Reference, -File:atom, -Layout, -Names) is semidet.
%  The clause was read from File with the subterm_positions Layout. Names is varnames(Name, ...), with
%  a name or '_' for each argument of the head, and then for each other named variable.
clause_info(Reference, File, Layout, Names) :-
    clause_info(Reference, File, Layout, Names, []).

%! clause_info(+Reference, -File:atom, -Layout, -Names, +Options:list) is semidet.
%  As clause_info/4, and gives the clause as it was written. Options: head, body, variable_names.
clause_info(Reference, File, Layout, Names, Options) :-
    clause_property(Reference, file(File)),
    clause_property(Reference, line_count(Line)),
    clause_property(Reference, module(Module)),
    clause_property(Reference, predicate(Indicator)),
    pi_head(Indicator, Qualified),
    clause(Qualified, _, Reference),
    strip_module(Qualified, _, Loaded),
    once(( term_on_line(File, Line, Module, Term, Found, Bindings),
           head_and_body(Term, Head, Body),
           strip_module(Head, _, Plain),
           \+ Plain \= Loaded
         )),
    variable_names(Plain, Body, Bindings, Names),
    Layout = Found,
    option(head(Head), Options, _),
    option(body(Body), Options, _),
    option(variable_names(Bindings), Options, _).

term_on_line(File, Line, Module, Term, Layout, Bindings) :-
    exists_file(File),
    setup_call_cleanup(open(File, read, In),
                       ( forall(between(2, Line, _), skip(In, 0'\n)),
                         terms_on_line(In, Line, Module, Found)
                       ),
                       close(In)),
    member(read(Term, Layout, Bindings), Found).

terms_on_line(In, Line, Module, Found) :-
    (   ( line_count(In, Now), Now > Line ; at_end_of_stream(In) )
    ->  Found = []
    ;   read_term(In, Term, [ module(Module), syntax_errors(quiet), term_position(Start),
                              subterm_positions(Layout), variable_names(Bindings) ]),
        stream_position_data(line_count, Start, Line)
    ->  Found = [read(Term, Layout, Bindings)|Rest],
        terms_on_line(In, Line, Module, Rest)
    ;   terms_on_line(In, Line, Module, Found)
    ).

head_and_body((Left --> Right), Head, Body) =>
    dcg_translate_rule((Left --> Right), Clause),
    head_and_body(Clause, Head, Body).
head_and_body((Left, Guard => Right), Head, Body) => Head = Left, Body = (Guard, Right).
head_and_body((Left => Right), Head, Body) => Head = Left, Body = Right.
head_and_body((Left :- Right), Head, Body) => Head = Left, Body = Right.
head_and_body(Fact, Head, Body) => Head = Fact, Body = true.

variable_names(Head, Body, Bindings, Names) :-
    Head =.. [_|Arguments],
    include(var, Arguments, Direct),
    term_variables(Direct, Leading),
    term_variables(Leading-Head-Body, All),
    append(Leading, Rest, All),
    exclude(is_anonymous(Bindings), Rest, Others),
    append(Arguments, Others, Slots),
    maplist(slot_name(Bindings), Slots, List),
    Names =.. [varnames|List].

is_anonymous(Bindings, Variable) :-
    slot_name(Bindings, Variable, Name),
    Name == '_'.

slot_name(Bindings, Slot, Name) :-
    (   member(Found=Variable, Bindings),
        Variable == Slot
    ->  Name = Found
    ;   Name = '_'
    ).

%! initialization_layout(+Place, ?Goal, -Read, -Layout) is semidet.
%  The directive initialization/1,2 at Place, File:Line, has the goal Read with the subterm_positions Layout.
initialization_layout(File:Line, Qualified, Read, Layout) :-
    strip_module(Qualified, Module, Goal),
    once(( term_on_line(File, Line, Module, (:- Directive), term_position(_, _, _, _, [Inner]), _),
           nonvar(Directive),
           Directive =.. [initialization, Read|_],
           Inner = term_position(_, _, _, _, [Layout|_]),
           strip_module(Read, _, Goal)
         )).

%! predicate_name(:Head, -Name:string) is det.
%  Name is the indicator of the predicate, with its module unless that is user or system.
predicate_name(Qualified, Name) :-
    strip_module(Qualified, Module, Head),
    (   user:prolog_predicate_name(Module:Head, Given)
    ->  Name = Given
    ;   functor(Head, Functor, Arity),
        (   memberchk(Module, [user, system])
        ->  format(string(Name), '~q/~d', [Functor, Arity])
        ;   format(string(Name), '~q:~q/~d', [Module, Functor, Arity])
        )
    ).

%! clause_name(+Reference, -Name:string) is det.
%  Name says which clause of which predicate this is.
clause_name(Reference, Name) :-
    (   user:prolog_clause_name(Reference, Given)
    ->  Name = Given
    ;   nth_clause(Head, Number, Reference)
    ->  predicate_name(user:Head, Predicate),
        (   nth1(Number, [st, nd], Suffix)
        ->  true
        ;   Suffix = th
        ),
        format(string(Name), '~d-~w clause of ~w', [Number, Suffix, Predicate])
    ;   Name = "erased clause"
    ).
