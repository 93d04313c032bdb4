:- module(lpa_database,
          [ retract/2, clauses/2, listing/0, listing/1, def/3, defs/2, pdict/2, pdict/4, dict/2,
            compile/1, abolish_files/1, source_file/3, save_predicates/2, save_files/2,
            index/2, optimize/1, optimize_files/1, no_style_check/1
          ]).

/** <module> WIN-PROLOG: clauses, predicates and their files
*/

:- '$declaration'([compile/1, no_style_check/1]).

:- meta_predicate
    retract(:, ?), clauses(:, -), listing(:), compile(:), save_predicates(:, +).

:- dynamic indexed/3.

clause_parts(Qualified, Module, Head, Body) :-
    strip_module(Qualified, Module, Clause),
    (   subsumes_term((_ :- _), Clause)
    ->  Clause = (Head :- Body)
    ;   Head = Clause,
        Body = true
    ),
    must_be(callable, Head).

references(Module, Head, References) :-
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    findall(Reference, clause(Module:General, _, Reference), References).

% The clauses from the position on are taken out, and added again after the new one.
lpa_assert(Clause, Position) :-
    must_be(nonneg, Position),
    clause_parts(Clause, Module, Head, _),
    (   Position == 1
    ->  asserta(Clause)
    ;   references(Module, Head, References),
        assertz(Clause),
        forall(( Position > 0, nth1(Place, References, Reference), Place >= Position ),
               ( clause(Module:Old, Body, Reference),
                 erase(Reference),
                 assertz(Module:(Old :- Body))
               ))
    ).

lpa_clause(Module:Head, Body, Position) :-
    numbered_clause(Module, Head, Body, Position, _).

numbered_clause(Module, Head, Body, Position, Reference) :-
    must_be(callable, Head),
    references(Module, Head, References),
    nth1(Position, References, Reference),
    clause(Module:Head, Body, Reference).

%! retract(:Clause, ?Position:integer) is nondet.
%  Removes the clause at a position, from 1.
retract(Clause, Position) :-
    strip_module(Clause, _, Plain),
    lpa_control:in_place(retract(Plain, Position), lpa_database:retract_at(Clause, Position)).

retract_at(Clause, Position) :-
    clause_parts(Clause, Module, Head, Body),
    numbered_clause(Module, Head, Body, Position, Reference),
    (   predicate_property(Module:Head, dynamic)
    ->  erase(Reference)
    ;   lpa_control:error(67)
    ).

%! clauses(:Head, -Clauses:list) is det.
%  Clauses are the facts and rules whose heads unify with Head.
clauses(Module:Head, Clauses) :-
    findall(Clause, whole_clause(Module, Head, Clause), Clauses).

whole_clause(Module, Head, Clause) :-
    clause(Module:Head, Body),
    (   Body == true
    ->  Clause = Head
    ;   Clause = (Head :- Body)
    ).

% selected(+Module, +What, -Head): What is Name, Name/Arity, or a list or conjunction of these.
selected(Module, What, Head) :-
    must_be(nonvar, What),
    (   is_list(What)
    ->  member(One, What),
        selected(Module, One, Head)
    ;   What = (First, Rest)
    ->  selected(Module, [First, Rest], Head)
    ;   What = Name/Arity
    ->  own(Module, Name, Arity, Head)
    ;   must_be(atom, What),
        own(Module, What, _, Head)
    ).

own(Module, Name, Arity, Head) :-
    findall(Name/Arity,
            ( current_predicate(Module:Name/Arity),
              functor(General, Name, Arity),
              \+ predicate_property(Module:General, imported_from(_)),
              \+ predicate_property(Module:General, built_in)
            ),
            Found),
    sort(Found, Sorted),
    member(Name/Arity, Sorted),
    functor(Head, Name, Arity).

lpa_abolish(Module:What) :-
    forall(selected(Module, What, Head), remove_predicate(Module, Head)).

lpa_abolish(Module:Name, Arity) :-
    must_be(atom, Name),
    must_be(nonneg, Arity),
    lpa_abolish(Module:Name/Arity).

remove_predicate(Module, Head) :-
    (   predicate_property(Module:Head, dynamic)
    ->  retractall(Module:Head)
    ;   functor(Head, Name, Arity),
        abolish(Module:Name/Arity)
    ).

%! listing is det.
%  Writes the clauses of all dynamic predicates.
listing :-
    listing(user:_/_).

%! listing(:What) is det.
%  Writes the clauses of the dynamic predicates that Name, Name/Arity or a list selects.
listing(Module:What) :-
    forall(( selected(Module, What, Head), predicate_property(Module:Head, dynamic) ),
           list_clauses(Module, Head)).

list_clauses(Module, Head) :-
    forall(whole_clause(Module, Head, Clause), lpa:portray_clause(Clause)).

lpa_current_predicate(Module:Name/Arity) :-
    own(Module, Name, Arity, _).

lpa_current_predicate(Name, Module:Head) :-
    (   nonvar(Head)
    ->  functor(Head, Name, Arity)
    ;   true
    ),
    own(Module, Name, Arity, Head).

lpa_predicate_property(Module:Head, Property) :-
    (   nonvar(Head)
    ->  true
    ;   Property \== built_in,
        own(Module, _, _, Head)
    ;   built_in(Head)
    ),
    property(Module, Head, Property).

built_in(Head) :-
    findall(Name/Arity,
            ( member(Module, [lpa, system]),
              predicate_property(Module:General, foreign),
              functor(General, Name, Arity),
              \+ sub_atom(Name, 0, _, _, '$')
            ),
            Found),
    sort(Found, Sorted),
    member(Name/Arity, Sorted),
    functor(Head, Name, Arity).

property(Module, Head, Property) :-
    functor(Head, Name, Arity),
    (   own(Module, Name, Arity, _)
    ->  findall(Found, own_property(Module:Head, Name/Arity, Found), Properties)
    ;   predicate_property(Module:Head, defined)
    ->  Properties = [built_in, static]
    ),
    member(Property, Properties).

own_property(_, _, compiled).
own_property(Head, _, Kind) :-
    (   predicate_property(Head, dynamic)
    ->  Kind = (dynamic)
    ;   Kind = static
    ).
own_property(Head, _, Declared) :-
    member(Declared, [(multifile), (volatile)]),
    predicate_property(Head, Declared).
own_property(_, Name/Arity, index(Arguments)) :-
    indexed(Name, Arity, Arguments).

%! def(+Name:atom, +Arity:integer, -Type:integer) is semidet.
%  The predicate is defined: Type is 0 if it is dynamic, 1 if static, and 2 if built in.
def(Name, Arity, Type) :-
    (   own(user, Name, Arity, Head)
    *-> (   predicate_property(user:Head, dynamic)
        ->  Type = 0
        ;   Type = 1
        )
    ;   atom(Name),
        integer(Arity),
        functor(Head, Name, Arity),
        predicate_property(user:Head, defined),
        Type = 2
    ).

%! defs(+Name:atom, -Arities:list) is det.
%  Arities are those with which the program defines Name.
defs(Name, Arities) :-
    findall(Arity, own(user, Name, Arity, _), Arities).

%! pdict(+Selector, -Predicates:list) is det.
%  Predicates has (Name,Arity) for each of the program's predicates.
pdict(_, Predicates) :-
    findall((Name, Arity), own(user, Name, Arity, _), Predicates).

%! pdict(+Selector, +Type:integer, +Mask:integer, -Predicates:list) is det.
%  As pdict/2, for those whose def/3 type agrees with Type in the bits of Mask.
pdict(_, Type, Mask, Predicates) :-
    findall((Name, Arity), ( def(Name, Arity, Found), Found /\ Mask =:= Type /\ Mask ), Predicates).

%! dict(+Selector, -Atoms:list) is det.
%  Atoms are all the atoms that exist, in order.
dict(_, Atoms) :-
    findall(Atom, current_atom(Atom), Found),
    sort(Found, Atoms).

%! index(+Predicate, +Arguments:list) is det.
%  Records the arguments to index on; every argument is indexed as needed anyway.
index(Name/Arity, Arguments) :-
    retractall(indexed(Name, Arity, _)),
    assertz(indexed(Name, Arity, Arguments)).

%! optimize(+Predicates) is det.
%  Does nothing: static predicates are compiled already.
optimize(_).

%! compile(:Files) is det.
%  The same as consult/1.
compile(Files) :-
    lpa:consult(Files).

lpa_consult(Files) :-
    consult(Files).

lpa_reconsult(Files) :-
    consult(Files).

lpa_ensure_loaded(Files) :-
    load_files(Files, [if(changed)]).

lpa_load_files(Files) :-
    load_files(Files, [if(changed)]).

lpa_load_files(Module:Files, Options) :-
    (   selectchk(all_dynamic(true), Options, Rest)
    ->  load_files(Module:Files, Rest),
        forall(( each_source(Files, Path), source_file(Owner:Head, Path) ),
               ( functor(Head, Name, Arity),
                 dynamic(Owner:Name/Arity)
               ))
    ;   load_files(Module:Files, Options)
    ).

each_source(Files, Path) :-
    (   is_list(Files)
    ->  member(File, Files)
    ;   File = Files
    ),
    (   exists_source(File, Found)
    ->  Path = Found
    ;   existence_error(source_sink, File)
    ).

%! abolish_files(+Files) is det.
%  Removes the predicates that the files define.
abolish_files(Files) :-
    lpa_control:in_place(abolish_files(Files), lpa_database:forall(each_source(Files, Path), unload_file(Path))).

%! source_file(?Head, ?Count:integer, ?File:atom) is nondet.
%  File defines the predicate of Head, which has Count clauses.
source_file(Head, Count, File) :-
    source_file(user:Head, File),
    predicate_property(user:Head, number_of_clauses(Count)).

%! save_predicates(:Predicates:list, +File) is det.
%  Writes the predicates, but for volatile ones, to a file that can be loaded.
save_predicates(Module:Predicates, File) :-
    lpa_control:in_place(save_predicates(Predicates, File),
                         lpa_database:save(Module, Head, selected(Module, Predicates, Head), File)).

%! save_files(+Sources, +File) is det.
%  As save_predicates/2, for all that the loaded Sources define.
save_files(Sources, File) :-
    lpa_control:in_place(save_files(Sources, File),
                         lpa_database:save(user, Head, ( each_source(Sources, Path), source_file(user:Head, Path) ), File)).

save(Module, Head, Generator, File) :-
    findall(Head, ( Generator, \+ predicate_property(Module:Head, volatile) ), Heads),
    lpa_files:object_path(File, Path),
    setup_call_cleanup(open(Path, write, Out),
                       with_output_to(Out, maplist(save_predicate(Module), Heads)),
                       close(Out)).

save_predicate(Module, Head) :-
    (   predicate_property(Module:Head, dynamic)
    ->  functor(Head, Name, Arity),
        lpa:portray_clause((:- dynamic(Name/Arity)))
    ;   true
    ),
    list_clauses(Module, Head).

%! optimize_files(+Files) is det.
%  Copies each source to a file with the object suffix.
optimize_files(Files) :-
    lpa_control:in_place(optimize_files(Files), lpa_database:forall(each_source(Files, Path), copy_to_object(Path))).

copy_to_object(Path) :-
    file_name_extension(Base, _, Path),
    lpa_files:object_path(Base, Object),
    (   same_file(Path, Object)
    ->  true
    ;   copy_file(Path, Object)
    ).

lpa_style_check(Check) :-
    forall(warning(Check, Name), style_check(+Name)).

%! no_style_check(+Check:atom) is det.
%  Turns off the warnings single_var, discontiguous, multiple or all.
no_style_check(Check) :-
    lpa_control:in_place(no_style_check(Check), lpa_database:forall(warning(Check, Name), style_check(-Name))).

warning(Check, Name) :-
    must_be(oneof([all, single_var, (discontiguous), multiple]), Check),
    member(Own-Name, [single_var-singleton, (discontiguous)-(discontiguous)]),
    memberchk(Check, [all, Own]).
