:- module(http_dispatch,
          [ http_dispatch/1, http_handler/3, http_delete_handler/1, http_request_expansion/2,
            http_current_handler/2, http_current_handler/3, http_location_by_id/2, http_link_to_id/3,
            http_reload_with_parameters/3, http_redirect/3, http_404/2, http_switch_protocol/2,
            http_reply_file/3, http_safe_file/2
          ]).

/** <module> Choosing a handler by the path of a request
*/

:- use_module(library(settings)).
:- use_module(library(time)).
:- use_module(library(http/http_path)).
:- use_module(library(http/mimetype)).
:- use_module(thread_httpd, [http_spawn/2]).
:- use_module(internal/answer).
:- use_module(internal/routes).
:- use_module(internal/seldom).

:- meta_predicate
    http_handler(+, :, +), http_request_expansion(3, +), http_switch_protocol(2, +),
    http_current_handler(?, :), http_current_handler(?, :, ?).

:- setting(http:time_limit, nonneg, 300, 'The seconds that a handler may take, or 0 for any time').

:- multifile http:authenticate/3, html_write:expand_attribute_value//1, prolog:error_message//1.
:- dynamic expanders/1.         % one list of Rank-Goal, so that a change is seen whole

expanders([100-authenticate]).

%! http_handler(+Path, :Closure, +Options:list) is det.
%  Has Closure called with the requests for Path, whose variables match segments. Options: method, methods, prefix, priority,
%  id, time_limit, spawn, chunked, condition, authentication, hide_children. Hints: content_type.
http_handler(Path, Closure, Given) :-
    must_be(nonvar, Path),
    must_be(list, Given),
    strip_module(Closure, Module, Plain),
    must_be(callable, Plain),
    (   atom(Path),
        \+ sub_atom(Path, 0, _, _, /)
    ->  domain_error(absolute_http_location, Path)
    ;   true
    ),
    maplist(full_option, Given, Options),
    add_handler(Path, Module:Plain, Options).

full_option(prefix, Option) => Option = prefix(true).
full_option(chunked, Option) => Option = chunked(true).
full_option(Name = Value, Option) => Option =.. [Name, Value].
full_option(Given, Option) => must_be(callable, Given), Option = Given.

%! http_delete_handler(+Which) is det.
%  Removes the handlers of id(Id), path(Path) or Path.
http_delete_handler(Which) :-
    must_be(nonvar, Which),
    (   ( Which = id(_) ; Which = path(_) )
    ->  delete_handlers(Which)
    ;   delete_handlers(path(Which))
    ).

%! http_request_expansion(:Goal, +Rank:number) is det.
%  Has call(Goal, Request0, Request, Options) tried before each handler, lower ranks first. Authentication has rank 100.
http_request_expansion(Goal, Rank) :-
    must_be(number, Rank),
    with_mutex(http_routes,
               ( clause(expanders(Known), true, Old),
                 findall(R-G, ( member(R-G, Known), G \=@= Goal ), Others),
                 append(Others, [Rank-Goal], All),
                 keysort(All, Sorted),
                 asserta(expanders(Sorted)),
                 erase(Old)
               )).

%! http_dispatch(+Request:list) is semidet.
%  Calls the handler for Request.
http_dispatch(Given) :-
    memberchk(path(Path), Given),
    memberchk(method(Method), Given),
    (   find_route(Path, Method, route(_, Closure, Methods, Options), Rest)
    ->  true
    ;   seldom(no_route(Path))
    ),
    check_method(Methods, Method, Path),
    (   Rest == ''
    ->  Located = Given
    ;   Located = [path_info(Rest)|Given]
    ),
    once(expanders(Expanders)),
    foldl(expand(Options), Expanders, Located, Request),
    set_current_request(Request),
    bind_method(Options, Method),
    (   memberchk(spawn(How), Options)
    ->  http_spawn(run(Closure, Request, Options), How)
    ;   run(Closure, Request, Options)
    ).

no_route(Path) :-
    atom_concat(Path, /, Folder),
    (   \+ sub_atom(Path, _, _, 0, /),
        find_route(Folder, _, route(Shape, _, _, _), _),
        Shape \= pattern(_)
    ->  uri_encoded(path, Folder, To),
        throw(http_reply(moved(To)))
    ;   existence_error(http_location, Path)
    ).

check_method(Methods, Method, Path) :-
    (   ( Methods == (*) ; memberchk(Method, Methods) )
    ->  true
    ;   permission_error(http_method, Method, Path)
    ).

bind_method([], _).
bind_method([Option|Options], Method) :-
    (   Option = method(Variable),
        var(Variable)
    ->  Variable = Method
    ;   true
    ),
    bind_method(Options, Method).

expand(Options, _-Goal, Given, Request) :-
    (   call_expander(Goal, Given, Expanded, Options)
    ->  Request = Expanded
    ;   Request = Given
    ).

call_expander(authenticate, Given, Request, Options) :- authenticate(Given, Request, Options).
call_expander(Module:Goal, Given, Request, Options) :- call(Module:Goal, Given, Request, Options).

authenticate(Given, Request, Options) :-
    memberchk(authentication(Type), Options),
    (   http:authenticate(Type, Given, Fields)
    ->  append(Fields, Given, Request)
    ;   memberchk(path(Path), Given),
        permission_error(access, http_location, Path)
    ).

run(Closure, Request, Options) :-
    (   memberchk(chunked(true), Options)
    ->  format('Transfer-encoding: chunked~n')
    ;   true
    ),
    (   memberchk(time_limit(Seconds), Options),
        Seconds \== default
    ->  true
    ;   setting(http:time_limit, Seconds)
    ),
    (   number(Seconds),
        Seconds > 0
    ->  call_with_time_limit(Seconds, call(Closure, Request))
    ;   call(Closure, Request)
    ).

%! http_current_handler(?Path:atom, :Closure) is nondet.
%  Closure handles Path.
http_current_handler(Path, Closure) :-
    http_current_handler(Path, Closure, _).

%! http_current_handler(?Path:atom, :Closure, -Declared:list) is nondet.
%  Closure handles Path, with the options Declared.
http_current_handler(Path, Asked, Declared) :-
    (   atom(Path)
    ->  find_route(Path, _, route(Shape, Module:Closure, _, Options), _)
    ;   route(Path, route(Shape, Module:Closure, _, Options), _)
    ),
    (   Asked = Module:Plain
    ->  Plain = Closure
    ;   Asked = _:(Module:Closure)
    ),
    (   Shape = pattern(Segments)
    ->  Declared = [segment_pattern(Segments)|Options]
    ;   Declared = Options
    ).

%  handler(?Spec, ?Closure, ?IsPrefix:boolean, ?Options:list) is nondet.
%  The declarations, under the name by which programs look into SWI-Prolog's table.
:- public handler/4.
handler(Spec, Closure, IsPrefix, Options) :-
    findall(Spec-Closure-Given, declared(Spec, Closure, Given), NewestFirst),
    reverse(NewestFirst, All),
    member(Spec-Closure-Given, All),
    select_option(prefix(Prefix), Given, Others, false),
    IsPrefix-Options = Prefix-Others.

%! http_location_by_id(+Id, -Path:atom) is det.
%  Path leads to the handler with this id or name. The arguments of Id fill in the variables of its path.
http_location_by_id(Id, Path) :-
    must_be(ground, Id),
    (   Id = Module:Call
    ->  Key = Module:Name
    ;   Call = Id,
        Key = Name
    ),
    Call =.. [Name|Values],
    findall(Rank-Found, located(Id, Key, Values, Found, Rank), Ranked),
    (   sort(1, @>=, Ranked, [_-Best|_])
    ->  Path = Best
    ;   existence_error(http_handler_id, Id)
    ).

located(Id, Key, Values, Path, Explicit-Priority) :-
    route(Start, Route, Priority),
    Route = route(Shape, _, _, Options),
    (   memberchk(id(_), Options)
    ->  Explicit = 1
    ;   Explicit = 0
    ),
    (   route_id(Route, Id)
    ->  Path = Start
    ;   Shape = pattern(Segments),
        once(route_id(Route, Key)),
        term_variables(Segments, Values),
        maplist(uri_encoded(segment), Segments, Encoded),
        atomic_list_concat(Encoded, /, Rest),
        atom_concat(Start, Rest, Path)
    ).

%! http_link_to_id(+Id, +Parameters, -Link:atom) is det.
%  Link leads to the handler Id, with a list of Parameters or with path_postfix(Text).
http_link_to_id(Id, Parameters, Link) :-
    http_location_by_id(Id, Path),
    (   Parameters = path_postfix(Text)
    ->  uri_encoded(path, Text, Encoded),
        directory_file_path(Path, Encoded, Link)
    ;   with_query(Path, Parameters, Link)
    ).

with_query(Path, Parameters, Link) :-
    must_be(list, Parameters),
    (   Parameters == []
    ->  Link = Path
    ;   uri_query_components(Query, Parameters),
        atomic_list_concat([Path, ?, Query], Link)
    ).

%! http_reload_with_parameters(+Request:list, +Parameters:list, -Link:atom) is det.
%  Link repeats Request, with Parameters in place of those of the same names.
http_reload_with_parameters(Request, Parameters, Link) :-
    memberchk(path(Path), Request),
    option(search(Old), Request, []),
    exclude(is_among(Parameters), Old, Kept),
    append(Parameters, Kept, All),
    uri_encoded(path, Path, Encoded),
    with_query(Encoded, All, Link).

is_among(Parameters, Name = _) :-
    Option =.. [Name, _],
    option(Option, Parameters).

html_write:expand_attribute_value(Link) -->
    { handler_link(Link, Path) },
    html_write:html_quoted_attribute(Path).

handler_link(location_by_id(Id), Path) :- http_location_by_id(Id, Path).
handler_link(#(Id), Path) :- http_location_by_id(Id, Path).

%! http_redirect(+How:atom, +To, +Request:list) is erroneous.
%  Replies moved, moved_temporary or see_other. To is a URL, a path, Alias(Path), location_by_id(Id), #(Id) or #(Id)+Parameters.
http_redirect(How, To, Request) :-
    must_be(oneof([moved, moved_temporary, see_other]), How),
    must_be(ground, To),
    target(To, Request, URL),
    Reply =.. [How, URL],
    throw(http_reply(Reply)).

target(To, Request, URL) :-
    (   To = Base+Parameters
    ->  target(Base, Request, Path),
        with_query(Path, Parameters, URL)
    ;   handler_link(To, URL)
    ->  true
    ;   atomic(To),
        ( uri_is_global(To) ; sub_atom(To, 0, _, _, /) )
    ->  URL = To
    ;   option(path(Here), Request, /),
        http_absolute_location(To, URL, [relative_to(Here)])
    ).

%! http_404(+Options:list, +Request:list) is erroneous.
%  Replies that nothing is there, or redirects the handler's own path to an index. Options: index.
http_404(Options, Request) :-
    (   option(index(Index), Options),
        \+ memberchk(path_info(_), Request)
    ->  http_redirect(moved, Index, Request)
    ;   memberchk(path(Path), Request),
        throw(http_reply(not_found(Path)))
    ).

%! http_switch_protocol(:Goal, +Options:list) is erroneous.
%  Replies 101, and then calls Goal with the connection's input and output. Options: headers, header.
http_switch_protocol(Goal, Options) :-
    throw(http_reply(switching_protocols(Goal, Options))).

%! http_reply_file(+File, +Options:list, +Request:list) is erroneous.
%  Replies with a file, or the range of it that is asked for. Options: mime_type, cache, unsafe, headers, static_gzip.
%  Unsupported: cached_gzip(true).
http_reply_file(Spec, Options, Request) :-
    '$unsupported_options'(http_reply_file/3, Options, [cached_gzip(true)]),
    http_safe_file(Spec, Options),
    absolute_file_name(Spec, File, [access(read)]),
    (   option(mime_type(Given), Options)
    ->  given_type(File, Given, Type)
    ;   file_content_type(File, Type)
    ),
    option(headers(Fields), Options, []),
    (   option(static_gzip(true), Options),
        compressed(File, Request, Compressed)
    ->  throw(http_reply(gzip_file(Type, Compressed), [vary('Accept-Encoding')|Fields]))
    ;   option(cache(false), Options)
    ->  throw(http_reply(tmp_file(Type, File), Fields))
    ;   throw(http_reply(file(Type, File), Fields))
    ).

given_type(File, Main/Sub, Type) => file_content_type(File, Main/Sub, Type).
given_type(_, Text, Type) => Type = Text.

compressed(File, Request, Compressed) :-
    memberchk(accept_encoding(Accepted), Request),
    split_string(Accepted, ",", " ", Encodings),
    memberchk("gzip", Encodings),
    atom_concat(File, '.gz', Compressed),
    exists_file(Compressed),
    time_file(File, Plain),
    time_file(Compressed, Packed),
    Packed >= Plain.

%! http_safe_file(+File, +Options:list) is det.
%  Raises a permission error if File is absolute, or has the segment "..". Options: unsafe.
http_safe_file(Spec, Options) :-
    must_be(ground, Spec),
    (   option(unsafe(true), Options)
    ->  true
    ;   (   compound(Spec),
            compound_name_arguments(Spec, _, [Within])
        ->  true
        ;   \+ ( atomic(Spec), is_absolute_file_name(Spec) ),
            Within = Spec
        ),
        stays_below(Within)
    ->  true
    ;   permission_error(read, file, Spec)
    ).

stays_below(Before/Last) =>
    stays_below(Before),
    stays_below(Last).
stays_below(Name) =>
    atomic(Name),
    split_string(Name, "/\\", "", Segments),
    \+ memberchk("..", Segments).

prolog:error_message(existence_error(http_handler_id, Id)) -->
    [ 'No HTTP handler has the id ~q'-[Id] ].

% These work as directives in a module that has not imported them.
:- multifile system:term_expansion/2.

system:term_expansion((:- Directive), (:- @(http_dispatch:Directive, Module))) :-
    ( subsumes_term(http_handler(_, _, _), Directive) ; subsumes_term(http_request_expansion(_, _), Directive) ),
    prolog_load_context(module, Module),
    \+ current_predicate(_, Module:Directive).
