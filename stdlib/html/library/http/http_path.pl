:- module(http_path, [http_absolute_location/3, http_absolute_uri/2, http_clean_location_cache/0]).

/** <module> Names for the paths of a server

The hook http:location(Alias, Expansion, Options) says what Alias(Relative) means. root is the setting http:prefix, or /.
*/

:- use_module(library(settings)).
:- use_module(library(broadcast)).

:- setting(http:prefix, atom, '', 'The path under which the server appears').

:- multifile http:location/3, server_url/1, prolog:error_message//1.
:- dynamic http:location/3.

http:location(root, Root, [priority(-100)]) :-
    setting(http:prefix, Prefix),
    (   Prefix == ''
    ->  Root = (/)
    ;   Root = Prefix
    ).

%! http_absolute_location(+Spec, -Path:atom, +Options:list) is det.
%  Path is what Spec means on the server. Options: relative_to.
http_absolute_location(Spec, Path, Options) :-
    must_be(ground, Spec),
    (   compound(Spec),
        compound_name_arguments(Spec, Alias, [Relative])
    ->  aliased(Alias, Relative, [], Path)
    ;   segments_text(Spec, Text),
        (   option(relative_to(Base), Options)
        ->  uri_resolve(Text, Base, Path)
        ;   Path = Text
        )
    ).

aliased(Alias, Relative, Seen, Path) :-
    findall(Priority-Expansion,
            ( http:location(Alias, Expansion, Options),
              option(priority(Priority), Options, 0)
            ),
            Found),
    (   \+ memberchk(Alias, Seen),
        sort(1, @>=, Found, [_-Best|_])
    ->  true
    ;   existence_error(http_alias, Alias)
    ),
    (   compound(Best),
        compound_name_arguments(Best, Outer, [Within])
    ->  aliased(Outer, Within, [Alias|Seen], Base)
    ;   segments_text(Best, Base)
    ),
    segments_text(Relative, Text),
    join(Base, Text, Path).

segments_text(Before/Last, Text) =>
    segments_text(Before, Start),
    atomic_list_concat([Start, /, Last], Text).
segments_text(Segment, Text) =>
    atomic_list_concat([Segment], Text).

join(Base, Relative, Path) :-
    (   sub_atom(Base, _, 1, 0, /)
    ->  Folder = Base
    ;   atom_concat(Base, /, Folder)
    ),
    (   Relative == '.'
    ->  Path = Folder
    ;   atom_concat(/, Rest, Relative)
    ->  atom_concat(Folder, Rest, Path)
    ;   atom_concat(Folder, Relative, Path)
    ).

%! http_absolute_uri(+Spec, -URI:atom) is det.
%  URI is Spec with the server's public scheme, host and port.
http_absolute_uri(Spec, URI) :-
    http_absolute_location(Spec, Path, []),
    (   server_url(Host)
    ->  atom_concat(Host, Path, URI)
    ;   existence_error(http_server, Spec)
    ).

%! http_clean_location_cache is det.
%  Has the paths of handlers worked out again, after a change to http:location/3.
http_clean_location_cache :-
    broadcast(http(locations_changed)).

prolog:error_message(existence_error(http_alias, Alias)) -->
    [ 'No clause of http:location/3 defines ~q'-[Alias] ].
