:- module(make,
          [ make/0,
            make_reload_file/1
          ]).

/** <module> Loading the files that have changed

make/0 is built in, and named here for programs that load it.
*/

%! make_reload_file(+File) is det.
%  Loads File again, into each module that has loaded it, or else into user.
make_reload_file(File) :-
    absolute_file_name(File, Path, [file_type(prolog), access(read)]),
    findall(Module, source_file_property(Path, load_context(Module, _, _)), Modules),
    (   Modules = [First|Others]
    ->  load_files(First:Path, []),
        forall(member(Other, Others), load_files(Other:Path, [if(not_loaded)]))
    ;   load_files(user:Path, [])
    ).
