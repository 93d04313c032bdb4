:- module(files_ex,
          [ directory_file_path/3, relative_file_name/3, directory_member/3,
            make_directory_path/1, copy_file/2, copy_directory/2,
            delete_directory_contents/1, delete_directory_and_contents/1,
            link_file/3, set_time_file/3, chmod/2,
            ensure_directory/1
          ]).

/** <module> Paths and whole folders
*/

%! directory_file_path(?Folder, ?Name, ?Path) is semidet.
%  Path is Name inside Folder; an absolute Name stands alone.
directory_file_path(Folder, Name, Path) :-
    (   nonvar(Folder), nonvar(Name)
    ->  (   ( is_absolute_file_name(Name) ; atom_string('.', Folder) ; atom_length(Folder, 0) )
        ->  atom_string(Path, Name)
        ;   with_slash(Folder, Prefix),
            atom_concat(Prefix, Name, Path)
        )
    ;   nonvar(Folder)
    ->  with_slash(Folder, Prefix),
        atom_concat(Prefix, Name, Path)
    ;   nonvar(Name)
    ->  atom_concat(/, Name, Suffix),
        atom_concat(Folder, Suffix, Path)
    ;   file_directory_name(Path, Folder),
        file_base_name(Path, Name)
    ).

with_slash(Folder, Prefix) :-
    (   sub_atom(Folder, _, 1, 0, /)
    ->  Prefix = Folder
    ;   atom_concat(Folder, /, Prefix)
    ).

%! relative_file_name(?Path, +Origin, ?Relative) is det.
%  Relative leads to Path from the folder of the file Origin, or from Origin if it is a folder.
relative_file_name(Path, Origin, Relative) :-
    absolute_file_name(Origin, Full),
    (   ( sub_atom(Origin, _, 1, 0, /) ; nonvar(Path), exists_directory(Full) )
    ->  Folder = Full
    ;   file_directory_name(Full, Folder)
    ),
    (   nonvar(Path)
    ->  absolute_file_name(Path, Target),
        steps(Folder, From),
        steps(Target, To),
        route(From, To, Route),
        (   Route == []
        ->  Steps = ['.']
        ;   sub_atom(Target, _, 1, 0, /)
        ->  append(Route, [''], Steps)
        ;   Steps = Route
        ),
        atomic_list_concat(Steps, /, Relative)
    ;   directory_file_path(Folder, Relative, Joined),
        absolute_file_name(Joined, Path)
    ).

steps(Path, Steps) :-
    atomic_list_concat(All, /, Path),
    exclude(==(''), All, Steps).

route([], To, To).
route([Step|From], To, Steps) :-
    (   To = [Step|Rest]
    ->  route(From, Rest, Steps)
    ;   findall('..', member(_, [Step|From]), Steps, To)
    ).

entry(Folder, Name, Path) :-
    directory_files(Folder, Names),
    msort(Names, Sorted),
    member(Name, Sorted),
    Name \== '.',
    Name \== '..',
    directory_file_path(Folder, Name, Path).

% A link to a folder is not followed, so that deleting cannot leave its tree.
real_folder(Path) :-
    exists_directory(Path),
    \+ read_link(Path, _, _).

%! directory_member(+Folder, -Path, +Options:list) is nondet.
%  Path is in Folder. A link that leads back into the folders being walked is given, but not followed. Options: recursive,
%  follow_links, hidden, extensions, matches, exclude, exclude_directory, file_type, access, file_errors.
directory_member(Folder, Path, Options) :-
    option(file_errors(Errors), Options, warning),
    must_be(oneof([fail, warning, error]), Errors),
    findall(Test, entry_test(Options, Test), Tests),
    walk(Folder, [], walk(Tests, Errors, Options), Path).

entry_test(Options, Test) :-
    member(Test, [matches(_), exclude(_), access(_), file_type(_), extensions(_)]),
    option(Test, Options).

walk(Folder, Above, Walk, Path) :-
    Walk = walk(Tests, Errors, Options),
    catch(entry(Folder, Name, Entry), error(Formal, Context), unreadable(Errors, error(Formal, Context))),
    \+ ( option(hidden(false), Options), sub_atom(Name, 0, 1, _, '.') ),
    \+ ( option(follow_links(false), Options), read_link(Entry, _, _) ),
    (   \+ ( member(Test, Tests), rules_out(Test, Name, Entry) ),
        Path = Entry
    ;   option(recursive(true), Options),
        exists_directory(Entry),
        \+ ( option(exclude_directory(Pattern), Options), wildcard_match(Pattern, Name) ),
        \+ ( read_link(Entry, _, _), member(Outer, [Folder|Above]), same_file(Entry, Outer) ),
        walk(Entry, [Folder|Above], Walk, Path)
    ).

unreadable(error, Error) :- throw(Error).
unreadable(warning, Error) :- print_message(warning, Error), fail.

rules_out(matches(Pattern), Name, _) :- \+ wildcard_match(Pattern, Name).
rules_out(exclude(Pattern), Name, _) :- wildcard_match(Pattern, Name).
rules_out(access(Mode), _, Path) :- \+ access_file(Path, Mode).
rules_out(file_type(directory), _, Path) :- \+ exists_directory(Path).
rules_out(file_type(regular), _, Path) :- \+ exists_file(Path).
rules_out(file_type(Type), Name, Path) :-
    \+ memberchk(Type, [directory, regular]),
    ( Type == source -> Kind = prolog ; Kind = Type ),
    findall(Extension, user:prolog_file_type(Extension, Kind), Extensions),
    rules_out(extensions(Extensions), Name, Path).
rules_out(extensions(Extensions), Name, _) :-
    file_name_extension(_, Extension, Name),
    \+ memberchk(Extension, Extensions).

%! make_directory_path(+Folder) is det.
%  Makes Folder, and the folders above it, where they are missing.
make_directory_path(Folder) :-
    (   exists_directory(Folder)
    ->  true
    ;   file_directory_name(Folder, Parent),
        (   Parent == Folder
        ->  true
        ;   make_directory_path(Parent)
        ),
        (   exists_directory(Folder)
        ->  true
        ;   make_directory(Folder)
        )
    ).

%! copy_file(+From, +To) is det.
%  Copies a file to the name To, or into To if that is a folder.
copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Name),
        directory_file_path(To, Name, Target)
    ;   Target = To
    ),
    (   same_file(From, Target)
    ->  permission_error(copy, file, From)
    ;   true
    ),
    setup_call_cleanup(open(From, read, In, [type(binary)]),
                       setup_call_cleanup(open(Target, write, Out, [type(binary)]),
                                          copy_stream_data(In, Out),
                                          close(Out)),
                       close(In)).

%! copy_directory(+From, +To) is det.
%  Copies all that is in the folder From into the folder To.
copy_directory(From, To) :-
    findall(Name-Path, entry(From, Name, Path), Entries),
    make_directory_path(To),
    forall(member(Name-Path, Entries),
           (   directory_file_path(To, Name, Target),
               (   exists_directory(Path)
               ->  copy_directory(Path, Target)
               ;   copy_file(Path, Target)
               )
           )).

%! delete_directory_contents(+Folder) is det.
%  Deletes all that is in Folder, without following links.
delete_directory_contents(Folder) :-
    forall(entry(Folder, _, Path),
           (   real_folder(Path)
           ->  delete_directory_and_contents(Path)
           ;   delete_file(Path)
           )).

%! delete_directory_and_contents(+Folder) is det.
%  Deletes Folder and all that is in it; if Folder is a link, only the link.
delete_directory_and_contents(Folder) :-
    (   read_link(Folder, _, _)
    ->  delete_file(Folder)
    ;   delete_directory_contents(Folder),
        delete_directory(Folder)
    ).

%! link_file(+Old, +New, +Type) is det.
%  Makes New a `hard` or a `symbolic` link to Old.
link_file(Old, New, Type) :-
    must_be(atom, Type),
    (   Type == hard
    ->  '$link_file'(Old, New, false)
    ;   Type == symbolic
    ->  '$link_file'(Old, New, true)
    ;   domain_error(link_type, Type)
    ).

%! set_time_file(+File, ?Old:list, +New:list) is det.
%  Reads and then sets modified(Time), which may be set to `now`; a file's other times are not available.
set_time_file(File, Old, New) :-
    (   var(Old)
    ->  Old = [modified(_)]
    ;   must_be(list, Old)
    ),
    must_be(list, New),
    maplist(modified, Old, Read),
    maplist(modified, New, Set),
    maplist(time_file(File), Read),
    forall(member(Time, Set),
           (   (   Time == now
               ->  get_time(Stamp)
               ;   Stamp = Time
               ),
               '$set_file_time'(File, Stamp)
           )).

modified(Option, Time) :-
    (   Option = modified(Time)
    ->  true
    ;   domain_error(file_time, Option)
    ).

%! chmod(+File, +Mode) is det.
%  Sets permissions, or with +Mode and -Mode adds and removes them; Mode is an integer, an atom like `ugor`, or a list of those.
chmod(File, Spec) :-
    must_be(nonvar, Spec),
    '$file_mode'(File, Old),
    (   Spec = +(Mode)
    ->  mode_bits(Mode, Bits),
        New is Old \/ Bits
    ;   Spec = -(Mode)
    ->  mode_bits(Mode, Bits),
        New is Old /\ \Bits
    ;   mode_bits(Spec, New)
    ),
    '$set_file_mode'(File, New).

mode_bits(Mode, Bits) :-
    must_be(nonvar, Mode),
    (   integer(Mode),
        between(0, 0o777, Mode)
    ->  Bits = Mode
    ;   Mode == []
    ->  Bits = 0
    ;   Mode = [Left|Right]
    ->  mode_bits(Left, LeftBits),
        mode_bits(Right, RightBits),
        Bits is LeftBits \/ RightBits
    ;   atom(Mode),
        atom_chars(Mode, Letters),
        foldl(mode_letter, Letters, 0-0, Who-What)
    ->  (   Who =:= 0
        ->  Bits is 0o100*What
        ;   Bits is Who*What
        )
    ;   domain_error(file_mode, Mode)
    ).

mode_letter(Letter, Who0-What0, Who-What) :-
    memberchk(Letter-W-P, [u-0o100-0, g-0o10-0, o-1-0, r-0-4, w-0-2, x-0-1]),
    Who is Who0 \/ W,
    What is What0 \/ P.

%! ensure_directory(+Folder) is det.
%  Makes Folder unless it exists. Its parent must exist.
ensure_directory(Folder) :-
    (   exists_directory(Folder)
    ->  true
    ;   make_directory(Folder)
    ).
