:- module(http_files, [http_reply_from_files/3]).

/** <module> Serving a folder
*/

:- use_module(http_dispatch).
:- use_module(http_dirindex).

%! http_reply_from_files(+Folder, +Options:list, +Request:list) is semidet.
%  A prefix handler for the files below Folder, which neither ".." nor a link can leave. It fails if there is no such file.
%  Options: indexes, not_found, those of http_reply_file/3, those of http_reply_dirindex/3.
http_reply_from_files(Spec, Options, Request) :-
    option(path_info(Given), Request, ''),
    split_string(Given, "/", "", Segments),
    exclude(==(""), Segments, Names),
    atomic_list_concat(['.'|Names], /, Name),
    (   memberchk("..", Names)
    ->  memberchk(path(Path), Request),
        throw(http_reply(forbidden(Path)))
    ;   absolute_file_name(Spec, Folder, [file_type(directory), solutions(all), file_errors(fail)]),
        '$http_inside'(Folder, Name)
    ->  reply_with(Folder, Name, [unsafe(true)|Options], Request)
    ;   option(not_found(404), Options),
        http_404([], Request)
    ).

reply_with(Folder, Name, Options, Request) :-
    directory_file_path(Folder, Name, File),
    (   \+ exists_directory(File)
    ->  http_reply_file(File, Options, Request)
    ;   memberchk(path(Path), Request),
        ( Name == '.' ; sub_atom(Path, _, _, 0, /) ),
        option(indexes(Indexes), Options, ['index.html']),
        member(Index, Indexes),
        directory_file_path(Name, Index, Within),
        '$http_inside'(Folder, Within)
    ->  reply_with(Folder, Within, Options, Request)
    ;   http_reply_dirindex(File, Options, Request)
    ).
