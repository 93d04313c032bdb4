:- module(prolog_dialect,
          [ expects_dialect/1, exists_source/1,
            source_exports/2
          ]).

/** <module> Choosing a dialect

expects_dialect/1 and exists_source/1 are built in, and named here for programs that load them.
*/

%! source_exports(+Spec, ?Export) is nondet.
%  The module in the file Spec exports Export. Fails if there is no such file.
source_exports(Spec, Export) :-
    xref_public_list(Spec, '.', [exports(Exports), silent(true)]),
    (   ground(Export)
    ->  memberchk(Export, Exports)
    ;   member(Export, Exports)
    ).
