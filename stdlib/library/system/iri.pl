:- module('$iri', [register_iri_scheme/3]).

/** <module> File names that a program serves itself
*/

:- meta_predicate register_iri_scheme(+, 3, +).
:- dynamic scheme/2.            % Scheme, Hook

%! register_iri_scheme(+Scheme:atom, :Hook, +Options:list) is det.
%  Names that start with Scheme:// go to call(Hook, Operation, Name, Result), for open(Mode, Options), access(Mode), time and size. Options: none.
register_iri_scheme(Scheme, Hook, Options) :-
    must_be(atom, Scheme),
    must_be(list, Options),
    retractall(scheme(Scheme, _)),
    assertz(scheme(Scheme, Hook)).
