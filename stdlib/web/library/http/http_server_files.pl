:- module(http_server_files, [serve_files_in_directory/2]).

/** <module> Serving the folders of a search path
*/

:- use_module(http_dispatch).

:- multifile http:location/3.
:- dynamic http:location/3.

http:location(css, root(css), [priority(-100)]).
http:location(icons, root(icons), [priority(-100)]).
http:location(js, root(js), [priority(-100)]).

:- http_handler(css(.), serve_files_in_directory(css), [prefix, priority(-100)]).
:- http_handler(icons(.), serve_files_in_directory(icons), [prefix, priority(-100)]).
:- http_handler(js(.), serve_files_in_directory(js), [prefix, priority(-100)]).

%! serve_files_in_directory(+Alias:atom, +Request:list) is erroneous.
%  A prefix handler for the files of file_search_path(Alias, Folder).
serve_files_in_directory(Alias, Request) :-
    Spec =.. [Alias, '.'],
    (   memberchk(path_info(Given), Request),
        atom_concat('./', Given, Name),
        absolute_file_name(Spec, Folder, [file_type(directory), solutions(all), file_errors(fail)]),
        '$http_inside'(Folder, Name),
        directory_file_path(Folder, Name, File),
        exists_file(File)
    ->  http_reply_file(File, [unsafe(true)], Request)
    ;   http_404([], Request)
    ).
