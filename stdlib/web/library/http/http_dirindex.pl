:- module(http_dirindex, [http_reply_dirindex/3, directory_index//2]).

/** <module> A page that lists a folder
*/

:- use_module(library(http/html_write)).
:- use_module(http_dispatch).
:- use_module(http_server_files, []).    % programs count on its locations css, icons and js

:- meta_predicate http_reply_dirindex(+, :, +), directory_index(+, :, ?, ?).

%! http_reply_dirindex(+Folder, :Options:list, +Request:list) is det.
%  Replies with a list of Folder, or redirects a path that lacks its last slash. Options: title, unsafe, those of directory_index/4.
http_reply_dirindex(Spec, Module:Options, Request) :-
    http_safe_file(Spec, Options),
    absolute_file_name(Spec, Folder, [file_type(directory), access(read)]),
    memberchk(path(Path), Request),
    (   sub_atom(Path, _, _, 0, /)
    ->  option(title(Title), Options, ['Index of ', Path]),
        reply_html_page(dir_index(Folder, Title), title(Title), [h1(Title), \directory_index(Folder, Module:Options)])
    ;   split_string(Path, "", "/", [Bare]),    % two slashes would start the name of another host
        uri_encoded(path, Bare, Encoded),
        atomic_list_concat([/, Encoded, /], To),
        throw(http_reply(moved(To)))
    ).

%! directory_index(+Folder, :Options:list)// is det.
%  A table of the entries of Folder that do not start with a dot, folders first. Options: order_by, order, name.
directory_index(Folder, Module:Options) -->
    { option(order_by(Field), Options, name),
      must_be(oneof([name, size, time]), Field),
      option(order(Direction), Options, ascending),
      must_be(oneof([ascending, descending]), Direction),
      directory_files(Folder, Names),
      convlist(entry(Folder), Names, Entries),
      nth1(Key, [name, size, time], Field),
      memberchk(Direction-Order, [ascending-(@=<), descending-(@>=)]),
      sort(Key, Order, Entries, Ordered),
      sort(5, @>=, Ordered, Sorted)
    },
    html(table(class(dirindex),
               [ tr(class(dirindex_header), [th('Name'), th('Last modified'), th('Size')]),
                 \foldl(row(Module:Options), Sorted)
               ])).

entry(Folder, Name, entry(Name, Size, Time, File, Slash)) :-
    \+ sub_atom(Name, 0, _, _, '.'),
    directory_file_path(Folder, Name, File),
    (   exists_directory(File)
    ->  Slash = (/),
        Size = (-)
    ;   exists_file(File),
        Slash = '',
        size_file(File, Size)
    ),
    time_file(File, Time).

row(Module:Options, entry(Name, Size, Time, File, Slash)) -->
    { format_time(atom(Date), '%F %R', Time),
      uri_encoded(segment, Name, Encoded),
      (   option(name(Rule), Options)
      ->  Label = \call(Module:Rule, File)
      ;   Label = a(href('./'+Encoded+Slash), [Name, Slash])
      )
    },
    html(tr([td(class(name), Label), td(class(modified), Date), td(class(size), Size)])).
