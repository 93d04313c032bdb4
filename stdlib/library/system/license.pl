:- module(license, [license/0, license/1, license/2, eval_license/0, known_licenses/0]).

/** <module> Declaring the licences of a program's parts

A clause for license:license(Id, Kind, Properties) adds an identifier. Kind
is gpl, lgpl or permissive.
*/

:- '$declaration'([license/1, license/2]).

:- multifile license/3.
:- dynamic licensed/2.          % Id, Component

license(gpl, gpl, [comment('GNU General Public License')]).
license(lgpl, lgpl, [comment('GNU Lesser General Public License')]).
license(swipl, lgpl, [comment('The licence of SWI-Prolog 5')]).
license(bsd, permissive, [comment('BSD licence')]).
license(mit, permissive, [comment('MIT licence')]).
license(apache_2, permissive, [comment('Apache License 2.0')]).
license(public_domain, permissive, [comment('Public domain')]).

%! license(+Id:atom) is det.
%  Declares the licence of the file being loaded.
license(Id) :-
    (   prolog_load_context(source, File)
    ->  license(Id, File)
    ;   license(Id, user)
    ).

%! license(+Id:atom, +Component) is det.
%  Declares the licence of Component, and warns if Id is unknown.
license(Id, Component) :-
    must_be(atom, Id),
    (   license(Id, _, _)
    ->  true
    ;   print_message(warning, format('Unknown licence: ~w', [Id]))
    ),
    retractall(licensed(Id, Component)),
    assertz(licensed(Id, Component)).

%! known_licenses is det.
%  Lists the identifiers that license/1 knows.
known_licenses :-
    forall(license(Id, Kind, Properties),
           (   option(comment(Comment), Properties, ''),
               print_message(informational, format('~w~t~16|~w~t~28|~w', [Id, Kind, Comment]))
           )).

%! eval_license is det.
%  The older name of license/0.
eval_license :-
    license.

%! license is det.
%  Tells which declared components are under the GPL, if any.
license :-
    findall(Component, ( licensed(Id, Component), license(Id, gpl, _) ), Components),
    (   Components == []
    ->  print_message(informational, format('No component is declared to be under the GPL', []))
    ;   print_message(informational, format('These components are under the GPL: ~w', [Components]))
    ).
