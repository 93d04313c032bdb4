:- module('$packs', [attach_packs/0, autoload_path/1, attach_packs/1, attach_packs/2, pack_attach/2, pack_property/2]).

/** <module> Using packs that are already on disk

A pack is a directory with a file pack.pl, whose libraries are in its folder prolog.
*/

:- dynamic attached/2.                  % Name, the folder of its libraries

%! attach_packs is det.
%  Adds the packs in each directory of the search path pack to the library path.
attach_packs :-
    forall(absolute_file_name(pack('.'), Directory, [file_type(directory), solutions(all), file_errors(fail)]),
           attach_packs(Directory)).

%! autoload_path(+Directory) is det.
%  Autoloads from the modules in Directory, which make_library_index/1 has indexed.
autoload_path(Directory) :-
    absolute_file_name(Directory, Path, [file_type(directory)]),
    (   user:library_directory(Path)
    ->  true
    ;   assertz(user:library_directory(Path)),
        reload_library_index
    ).

%! attach_packs(+Directory) is det.
%  Adds each pack in Directory to the library path.
attach_packs(Directory) :-
    attach_packs(Directory, []).

%! attach_packs(+Directory, +Options:list) is det.
%  As attach_packs/1; replace(true) first detaches all packs. Options: replace, those of pack_attach/2.
attach_packs(Directory, Options) :-
    absolute_file_name(Directory, Path, [file_type(directory)]),
    (   option(replace(true), Options)
    ->  detach(_)
    ;   true
    ),
    directory_files(Path, Unsorted),
    msort(Unsorted, Entries),
    forall(( member(Entry, Entries),
             \+ sub_atom(Entry, 0, _, _, '.'),
             atomic_list_concat([Path, Entry, 'pack.pl'], /, Manifest),
             exists_file(Manifest)
           ),
           ( file_directory_name(Manifest, Pack), pack_attach(Pack, Options) )).

%! pack_attach(+Directory, +Options:list) is det.
%  Adds the pack in Directory to the library path: at its end, or at its start with search(first).
%  If another of its name is attached, duplicate(Action) is warning, keep or replace. Options: search, duplicate.
pack_attach(Directory, Options) :-
    absolute_file_name(Directory/prolog, Libraries, [file_type(directory)]),
    file_directory_name(Libraries, Pack),
    file_base_name(Pack, Name),
    option(duplicate(Action), Options, warning),
    must_be(oneof([warning, keep, replace]), Action),
    (   user:file_search_path(library, Libraries)
    ->  true
    ;   attached(Name, Other),
        Action \== replace
    ->  (   Action == warning
        ->  print_message(warning, format('~w is not attached, since the pack ~w has its libraries in ~w', [Pack, Name, Other]))
        ;   true
        )
    ;   detach(Name),
        assertz(attached(Name, Libraries)),
        (   option(search(first), Options)
        ->  asserta(user:file_search_path(library, Libraries))
        ;   assertz(user:file_search_path(library, Libraries))
        )
    ).

detach(Name) :-
    forall(retract(attached(Name, Libraries)), ignore(retract(user:file_search_path(library, Libraries)))).

%! pack_property(?Pack, ?Property) is nondet.
%  A pack on the library path has directory(Path), or a fact of its pack.pl such as version(Version).
pack_property(Pack, Property) :-
    distinct(Directory, pack_directory(Directory)),
    directory_file_path(Directory, 'pack.pl', Manifest),
    exists_file(Manifest),
    read_file_to_terms(Manifest, Facts, []),
    (   memberchk(name(Name), Facts)
    ->  Pack = Name
    ;   file_base_name(Directory, Pack)
    ),
    member(Property, [directory(Directory)|Facts]).

pack_directory(Directory) :-
    user:file_search_path(library, Libraries),
    atom(Libraries),
    file_base_name(Libraries, prolog),
    absolute_file_name(Libraries, Path),
    file_directory_name(Path, Directory).
