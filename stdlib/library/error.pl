:- module(error,
          [ must_be/2, is_of_type/2, current_type/3,
            type_error/2, domain_error/2, existence_error/2, existence_error/3,
            permission_error/3, instantiation_error/1, uninstantiation_error/1,
            representation_error/1, resource_error/1, syntax_error/1
          ]).

/** <module> Checking arguments and throwing ISO errors

A program adds a type with a clause for error:has_type/2.
*/

:- multifile has_type/2.

%! type_error(+Type, @Culprit) is erroneous.
%  Throws the error that Culprit is not of Type.
type_error(Type, Culprit) :-
    throw(error(type_error(Type, Culprit), _)).

%! domain_error(+Domain, @Culprit) is erroneous.
%  Throws the error that Culprit has the right type but lies outside Domain.
domain_error(Domain, Culprit) :-
    throw(error(domain_error(Domain, Culprit), _)).

%! existence_error(+Kind, @Culprit) is erroneous.
%  Throws the error that there is no Kind called Culprit.
existence_error(Kind, Culprit) :-
    throw(error(existence_error(Kind, Culprit), _)).

%! existence_error(+Kind, @Culprit, +Set) is erroneous.
%  Throws the error that Set has no Kind called Culprit.
existence_error(Kind, Culprit, Set) :-
    throw(error(existence_error(Kind, Culprit, Set), _)).

%! permission_error(+Action, +Kind, @Culprit) is erroneous.
%  Throws the error that Action is not allowed on Culprit.
permission_error(Action, Kind, Culprit) :-
    throw(error(permission_error(Action, Kind, Culprit), _)).

%! instantiation_error(@Culprit) is erroneous.
%  Throws the error that an argument is not bound enough.
instantiation_error(_) :-
    throw(error(instantiation_error, _)).

%! uninstantiation_error(@Culprit) is erroneous.
%  Throws the error that Culprit should have been unbound.
uninstantiation_error(Culprit) :-
    throw(error(uninstantiation_error(Culprit), _)).

%! representation_error(+Limit) is erroneous.
%  Throws the error that a value passes Limit.
representation_error(Limit) :-
    throw(error(representation_error(Limit), _)).

%! resource_error(+Resource) is erroneous.
%  Throws the error that Resource has run out.
resource_error(Resource) :-
    throw(error(resource_error(Resource), _)).

%! syntax_error(+Reason) is erroneous.
%  Throws the error that some text is malformed.
syntax_error(Reason) :-
    throw(error(syntax_error(Reason), _)).

%! must_be(+Type, @Term) is det.
%  Throws an instantiation, type or domain error unless Term is of Type.
must_be(Type, Term) :-
    (   nonvar(Type),
        has_type(Type, Term)
    ->  true
    ;   must_be_type(Type),
        complain(Type, Term)
    ).

%! is_of_type(+Type, @Term) is semidet.
%  Term is of Type, such as integer, nonneg, list(atom), between(1,9) or oneof([a,b]).
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   has_type(Type, Term)
    ->  true
    ).

%! current_type(?Type, @Term, -Test:callable) is nondet.
%  Type is known to must_be/2, and Test checks that Term belongs to it.
current_type(Type, Term, Test) :-
    clause(has_type(Type, Term), Test).

must_be_type(Type) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   \+ clause(has_type(Type, _), _)
    ->  existence_error(type, Type)
    ;   true
    ).

complain(var, Term) :- !,
    uninstantiation_error(Term).
complain(cyclic, Term) :- !,
    domain_error(cyclic_term, Term).
complain(acyclic, Term) :- !,
    domain_error(acyclic_term, Term).
complain(_, Term) :-
    var(Term),
    !,
    instantiation_error(Term).
complain(list, Term) :- !,
    complain_of_list(Term, list).
complain(proper_list, Term) :- !,
    complain_of_list(Term, proper_list).
complain(list_or_partial_list, Term) :- !,
    type_error(list, Term).
complain(chars, Term) :- !,
    complain(list(char), Term).
complain(codes, Term) :- !,
    complain(list(code), Term).
complain(list(Type), Term) :- !,
    (   is_list(Term)
    ->  all_must_be(Term, Type)
    ;   complain_of_list(Term, list(Type))
    ).
complain(Type, Term) :-
    (   (   ground(Term)
        ;   decided_by_functor(Type)
        )
    ->  type_error(Type, Term)
    ;   instantiation_error(Term)
    ).

complain_of_list(Term, Type) :-
    '$skip_list'(_, Term, Tail),
    (   var(Tail)
    ->  instantiation_error(Term)
    ;   type_error(Type, Term)
    ).

all_must_be([], _).
all_must_be([X|Xs], Type) :-
    must_be(Type, X),
    all_must_be(Xs, Type).

% No binding of its variables can give a term one of these types.
decided_by_functor(atom).
decided_by_functor(atomic).
decided_by_functor(between(_, _)).
decided_by_functor(boolean).
decided_by_functor(char).
decided_by_functor(code).
decided_by_functor(constant).
decided_by_functor(dict).
decided_by_functor(encoding).
decided_by_functor(float).
decided_by_functor(integer).
decided_by_functor(negative_integer).
decided_by_functor(nonneg).
decided_by_functor(number).
decided_by_functor(pair).
decided_by_functor(positive_integer).
decided_by_functor(symbol).
decided_by_functor(type).

has_type(any, _).
has_type(acyclic, X) :- acyclic_term(X).
has_type(atom, X) :- atom(X).
has_type(atomic, X) :- atomic(X).
has_type(between(Low, High), X) :- in_range(Low, High, X).
has_type(boolean, X) :- ( X == true -> true ; X == false ).
has_type(callable, X) :- callable(X).
has_type(char, X) :- atom(X), atom_length(X, 1).
has_type(chars, X) :- has_type(list(char), X).
has_type(code, X) :- integer(X), X >= 0, X =< 0x10ffff.
has_type(codes, X) :- has_type(list(code), X).
has_type(compound, X) :- compound(X).
has_type(constant, X) :- atomic(X).
has_type(cyclic, X) :- cyclic_term(X).
has_type(encoding, X) :- atom(X), once(current_encoding(X)).
has_type(float, X) :- float(X).
has_type(ground, X) :- ground(X).
has_type(integer, X) :- integer(X).
has_type(list, X) :- is_list(X).
has_type(list(Type), X) :- is_list(X), all_have_type(X, Type).
has_type(dict, X) :- is_dict(X).
has_type(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), \+ Tail \= [].
has_type(negative_integer, X) :- integer(X), X < 0.
has_type(nonneg, X) :- integer(X), X >= 0.
has_type(nonvar, X) :- nonvar(X).
has_type(number, X) :- number(X).
has_type(oneof(Values), X) :- ground(X), \+ \+ memberchk(X, Values).
has_type(pair, X) :- nonvar(X), X = _-_.
has_type(positive_integer, X) :- integer(X), X > 0.
has_type(proper_list, X) :- is_list(X).
has_type(rational, X) :- rational(X).
has_type(stream, X) :- is_stream(X).
has_type(string, X) :- string(X).
has_type(symbol, X) :- atom(X).
has_type(text, X) :- ( atom(X) ; string(X) ; has_type(chars, X) ; has_type(codes, X) ), !.
has_type(type, X) :- ground(X), \+ \+ clause(has_type(X, _), _).
has_type(var, X) :- var(X).

in_range(Low, High, X) :-
    (   integer(Low),
        \+ float(High)
    ->  integer(X)
    ;   number(X)
    ),
    X >= Low,
    (   High == infinite
    ->  true
    ;   X =< High
    ).

all_have_type([], _).
all_have_type([X|Xs], Type) :-
    is_of_type(Type, X),
    all_have_type(Xs, Type).

% SWI-Prolog documents this one, and does not export it.
current_encoding(Name) :-
    member(Name, [octet, ascii, iso_latin_1, text, utf8, utf16be, utf16le,
                  unicode_be, unicode_le, wchar_t]).
