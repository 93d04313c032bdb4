:- module('$quintus_database',
          [ (dynamic)/1, assert/2, asserta/2, assertz/2,
            clause/3, erase/1, instance/2, abolish/1, abolish/2,
            recorda/3, recordz/3, recorded/3
          ]).

/** <module> The database

A reference is '$ref'(Handle, 1). Using one that is dead or invalid fails.
*/

:- '$declaration'([(dynamic)/1]).

:- meta_predicate
    dynamic(:),
    assert(:, -), asserta(:, -), assertz(:, -),
    clause(:, ?, ?),
    abolish(:), abolish(:, +).

%! dynamic(:Procedures) is det.
%  Makes each Name/Arity dynamic, and removes its clauses unless it is multifile.
dynamic(Module:Procedures) :-
    declare(Procedures, Module).

declare(Procedures, Module) :-
    (   var(Procedures)
    ->  system:dynamic(Module:Procedures)               % for its error
    ;   ( Procedures = (First, Rest) ; Procedures = [First|Rest] )
    ->  declare(First, Module),
        declare(Rest, Module)
    ;   Procedures == []
    ->  true
    ;   Procedures = Other:Inner
    ->  declare(Inner, Other)
    ;   Procedures = Name/Arity,
        atom(Name),
        integer(Arity),
        Arity >= 0
    ->  functor(Head, Name, Arity),
        (   '$quintus':'$defined_here'(Module:Head, single)
        ->  system:abolish(Module:Procedures)
        ;   true
        ),
        system:dynamic(Module:Procedures),
        '$quintus':'$modifiable'(Module:Head)
    ;   system:dynamic(Module:Procedures)
    ).

%! assert(:Clause, -Reference) is semidet.
%  As assertz/2.
assert(Clause, Reference) :-
    assertz(Clause, Reference).

%! asserta(:Clause, -Reference) is semidet.
%  As asserta/1, with a reference to the clause.
asserta(Clause, Reference) :-
    '$quintus':'$modifiable'(Clause),
    system:asserta(Clause, Handle),
    Reference = '$ref'(Handle, 1).

%! assertz(:Clause, -Reference) is semidet.
%  As assertz/1, with a reference to the clause.
assertz(Clause, Reference) :-
    '$quintus':'$modifiable'(Clause),
    system:assertz(Clause, Handle),
    Reference = '$ref'(Handle, 1).

%! clause(:Head, ?Body, ?Reference) is nondet.
%  Reference is that of the clause Head :- Body.
clause(Head, Body, Reference) :-
    (   var(Reference)
    ->  '$quintus':'$clause'(Head, Body, Handle),
        Reference = '$ref'(Handle, 1)
    ;   Reference = '$ref'(Handle, 1),
        nonvar(Handle),
        catch(system:clause(Head, Body, Handle), error(_, _), fail)
    ).

%! erase(+Reference) is semidet.
%  Removes a clause or a record.
erase('$ref'(Handle, 1)) :-
    catch(system:erase(Handle), error(_, _), fail).

%! instance(+Reference, ?Term) is semidet.
%  Term is the record, or the clause as Head :- Body.
instance('$ref'(Handle, 1), Term) :-
    nonvar(Handle),
    (   catch(system:recorded(_, Record, Handle), error(_, _), fail)
    ->  Term = Record
    ;   catch(system:clause(user:Head, Body, Handle), error(_, _), fail),
        Term = (Head :- Body)
    ).

%! abolish(:Procedures) is det.
%  As abolish/2 for Name/Arity, every procedure called Name, or a list of these.
abolish(Module:Procedures) :-
    (   is_list(Procedures)
    ->  forall(member(One, Procedures), abolish(Module:One))
    ;   atom(Procedures)
    ->  forall(current_predicate(Module:Procedures/Arity), abolish(Module:Procedures, Arity))
    ;   Procedures = Name/Arity
    ->  abolish(Module:Name, Arity)
    ;   true
    ).

%! abolish(:Name, +Arity:integer) is det.
%  Removes a procedure, static or dynamic, if there is one.
abolish(Module:Name, Arity) :-
    (   atom(Name),
        integer(Arity),
        current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity),
        '$quintus':'$defined_here'(Module:Head, _)
    ->  system:abolish(Module:Name/Arity)
    ;   true
    ).

key(Key) :-
    (   atom(Key)
    ->  true
    ;   integer(Key)
    ->  current_prolog_flag(max_tagged_integer, Max),
        abs(Key) =< Max
    ;   compound(Key)
    ).

%! recorda(+Key, @Term, -Reference) is semidet.
%  Records Term first under Key; an unbound or float key fails.
recorda(Key, Term, Reference) :-
    key(Key),
    system:recorda(Key, Term, Handle),
    Reference = '$ref'(Handle, 1).

%! recordz(+Key, @Term, -Reference) is semidet.
%  Records Term last under Key; an unbound or float key fails.
recordz(Key, Term, Reference) :-
    key(Key),
    system:recordz(Key, Term, Handle),
    Reference = '$ref'(Handle, 1).

%! recorded(+Key, ?Term, ?Reference) is nondet.
%  Term is recorded under Key; an unbound or float key fails.
recorded(Key, Term, '$ref'(Handle, 1)) :-
    key(Key),
    '$quintus':'$recorded'(Key, Term, Handle).
