:- module(prolog_versions, [require_prolog_version/2, require_version/3, cmp_versions/3]).

/** <module> Demanding versions

A version is a text Major.Minor.Patch-Revision-Hash, of which any end may be missing. A requirement is a
least version, one inside <, =<, =, >= or >, or requirements joined by comma, semicolon and \+.
*/

:- multifile prolog:error_message//1, prolog:message//1.

%! require_prolog_version(+Requirement, +Features:list) is det.
%  Raises an error unless the SWI-Prolog that pl2go follows meets Requirement, and each feature is here:
%  library(Name), a flag that is true, or Flag(Value). A missing warning(Feature) is only reported.
require_prolog_version(Requirement, Features) :-
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    atomic_list_concat([Major, Minor, Patch], '.', Version),
    require_version('SWI-Prolog', Version, Requirement),
    must_be(list(callable), Features),
    maplist(require_feature, Features).

require_feature(Feature) :-
    (   Feature = warning(Wanted)
    ->  (   has_feature(Wanted)
        ->  true
        ;   print_message(warning, prolog_feature(missing(Wanted)))
        )
    ;   has_feature(Feature)
    ->  true
    ;   existence_error(prolog_feature, Feature)
    ).

has_feature(library(Name)) => exists_source(library(Name)).
has_feature(rational) => current_prolog_flag(bounded, false).
has_feature(Flag), atom(Flag) => current_prolog_flag(Flag, true).
has_feature(Feature) =>
    Feature =.. [Flag, Value],
    current_prolog_flag(Flag, Value).

%! require_version(+Component, +Version, +Requirement) is det.
%  Raises version_error(Component, Version, Requirement) unless Version meets Requirement.
require_version(Component, Version, Requirement) :-
    must_be(ground, Requirement),
    (   meets(Requirement, Version)
    ->  true
    ;   throw(error(version_error(Component, Version, Requirement), _))
    ).

meets((A, B), Version) => meets(A, Version), meets(B, Version).
meets((A ; B), Version) => ( meets(A, Version) ; meets(B, Version) ).
meets(\+ A, Version) => \+ meets(A, Version).
meets(Requirement, Version), Requirement =.. [Comparison, Other] => cmp_versions(Comparison, Version, Other).
meets(Least, Version) => cmp_versions(>=, Version, Least).

%! cmp_versions(?Comparison, +Version1, +Version2) is semidet.
%  The versions compare as <, =<, =, >= or >, as far as the shorter one goes.
cmp_versions(Comparison, Version1, Version2) :-
    version_numbers(Version1, Numbers1),
    version_numbers(Version2, Numbers2),
    (   ( prefix(Numbers1, Numbers2) ; prefix(Numbers2, Numbers1) )
    ->  Order = (=)
    ;   compare(Order, Numbers1, Numbers2)
    ),
    (   var(Comparison)
    ->  Comparison = Order
    ;   must_be(oneof([<, =<, =, >=, >]), Comparison),
        once(sub_atom(Comparison, _, 1, _, Order))
    ).

version_numbers(Version, Numbers) :-
    split_string(Version, "-", "", [Release|Build]),
    split_string(Release, ".", "", Parts),
    (   maplist(natural, Parts, Leading)
    ->  (   Build = [Text|_],
            natural(Text, Revision)
        ->  append(Leading, [Revision], Numbers)
        ;   Numbers = Leading
        )
    ;   domain_error(version_string, Version)
    ).

natural(Text, Number) :-
    number_string(Number, Text),
    integer(Number).

prolog:error_message(version_error(Component, Version, Requirement)) -->
    [ 'The program needs version ~p of ~w, and has ~w'-[Requirement, Component, Version] ].

prolog:message(prolog_feature(missing(Feature))) -->
    [ 'The program would like the feature ~p, which is missing'-[Feature] ].
