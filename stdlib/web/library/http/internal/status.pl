:- module(http_status, [reply_parts/6, one_line/2, not_offered/1]).

/** <module> What a term that is thrown as http_reply(Term) stands for
*/

:- use_module(library(http/html_write)).
:- use_module(seldom).

:- multifile
    http:status_page/3, http:status_page_hook/3, http:status_reply/3, http:serialize_reply/2, http:http_address//0,
    default_reply/4.            % +Status, +Code, +Request, -Reply

%  reply_parts(+Reply, +Context, +Request, -Code, -Fields, -Body)
%  Body is none, bytes(String), stream(In, Length) or file(Path, Dated).
reply_parts(Reply, Context, Request, Code, Fields, Body) :-
    must_be(nonvar, Reply),
    (   content(Reply, Code, Fields, Body)
    ->  true
    ;   Reply = authorise(basic, Realm)
    ->  reply_parts(authorise(basic(Realm)), Context, Request, Code, Fields, Body)
    ;   status(Reply, Code, Own)
    ->  seldom(( status_page(Reply, Code, Context, Request, Page), page_body(Page, Type, Body) )),
        Fields = [content_type(Type)|Own]
    ;   domain_error(http_reply, Reply)
    ).

content(no_content, 204, [], none).
content(not_modified, 304, [], none).
content(html(Tokens), 200, [content_type(Type)], Body) :-
    seldom(page_body(html_tokens(Tokens), Type, Body)).
content(file(Type, File), 200, [content_type(Type)], file(File, true)).
content(gzip_file(Type, File), 200, [content_type(Type), content_encoding(gzip)], file(File, true)).
content(tmp_file(Type, File), 200, [content_type(Type)], file(File, false)).
content(file(Type, File, bytes(From, To)), 206, [content_type(Type), content_range(Range)], bytes(Bytes)) :-
    size_file(File, Size),
    (   To == end
    ->  Last is Size - 1
    ;   Last is min(To, Size - 1)
    ),
    Length is Last - From + 1,
    format(atom(Range), 'bytes ~d-~d/~d', [From, Last, Size]),
    setup_call_cleanup(open(File, read, In, [type(binary)]),
                       ( seek(In, From, bof, _), read_string(In, Length, Bytes) ),
                       close(In)).
content(bytes(Type, Text), 200, [content_type(Type)], bytes(Bytes)) :-
    text_to_string(Text, Bytes).
content(stream(In, Length), 200, [], stream(In, Length)).
content(cgi_stream(In, Length), Code, Fields, stream(In, Left)) :-
    byte_count(In, Start),
    '$http_read_fields'(In, Header),
    byte_count(In, End),
    Left is Length - (End - Start),
    select_option(status(Code), Header, Fields, 200).

status(created(To), 201, [location(To)]).
status(moved(To), 301, [location(To)]).
status(moved_temporary(To), 302, [location(To)]).
status(see_other(To), 303, [location(To)]).
status(bad_request(_), 400, []).
status(authorise(Method), 401, ['WWW-Authenticate' = Challenge]) :- challenge(Method, Challenge).
status(forbidden(_), 403, []).
status(not_found(_), 404, []).
status(method_not_allowed(_, _), 405, []).
status(not_acceptable(_), 406, []).
status(body_refused(Code), Code, [connection(close)]).
status(server_error(_), 500, []).
status(busy, 503, []).
status(resource_error(_), 503, []).
status(unavailable(_), 503, []).
status(service_unavailable(_), 503, []).

challenge(basic, 'Basic').
challenge(basic(Realm), Challenge) :-
    split_string(Realm, "\"\\", "", Parts),
    atomic_list_concat(Parts, ' ', Plain),
    format(atom(Challenge), 'Basic realm="~w"', [Plain]).
challenge(negotiate, 'Negotiate').
challenge(negotiate(Data), Challenge) :-
    atom_codes(Plain, Data),
    base64_encoded(Plain, Encoded, [as(atom), encoding(iso_latin_1)]),
    atom_concat('Negotiate ', Encoded, Challenge).

status_page(Status, Code, Context, Request, Page) :-
    findall(Name-Value, ( member(Name, [accept, method]), Field =.. [Name, Value], memberchk(Field, Request) ), Pairs),
    dict_pairs(Options, _, [code-Code, context-Context|Pairs]),
    (   ( http:status_reply(Status, Page, Options) ; default_reply(Status, Code, Request, Page) )
    ->  true
    ;   member(Key, [Status, Code]),
        ( http:status_page(Key, Context, Tokens) ; http:status_page_hook(Key, Context, Tokens) )
    ->  Page = html_tokens(Tokens)
    ;   '$http_phrase'(Code, Phrase),
        phrase(page([ head(title([Code, ' ', Phrase])),
                      body([h1(Phrase), \explanation(Status), \address])
                    ]), Tokens),
        Page = html_tokens(Tokens)
    ).

page_body(html_tokens(Tokens), 'text/html; charset=UTF-8', bytes(Bytes)) :- !,
    with_output_to(string(Text), print_html(Tokens)),
    '$http_utf8'(Text, Bytes).
page_body(body(Media, Encoding, Text), Type, bytes(Bytes)) :- !,
    (   Encoding == utf8
    ->  format(atom(Type), '~w; charset=UTF-8', [Media]),
        '$http_utf8'(Text, Bytes)
    ;   Type = Media,
        text_to_string(Text, Bytes)
    ).
page_body(Page, Type, Body) :-
    (   http:serialize_reply(Page, Serialized)
    ->  page_body(Serialized, Type, Body)
    ;   domain_error(http_reply_body, Page)
    ).

explanation(Status) -->
    (   { status(Status, _, [location(To)]) }
    ->  html(p(['See ', a(href(To), To)]))
    ;   { Status = not_acceptable(Why) ; Status = unavailable(Why) ; Status = service_unavailable(Why) }
    ->  html(Why)
    ;   { sentence(Status, Text) }
    ->  html(p(Text))
    ;   []
    ).

sentence(bad_request(Error), Text) :- message_to_string(Error, Text).
sentence(server_error(Error), Text) :- message_to_string(Error, Text).
sentence(authorise(_), 'This page needs a valid name and password.').
sentence(forbidden(Path), 'Access to ~w is not allowed.'-[Path]).
sentence(not_found(Path), 'The page ~w was not found.'-[Path]).
sentence(method_not_allowed(Method, Path), '~w does not take the method ~w.'-[Path, Upper]) :- upcase_atom(Method, Upper).
sentence(busy, 'The server has too much to do. Try again later.').
sentence(resource_error(_), 'The server lacks the resources for this request.').

address -->
    (   http:http_address
    ->  []
    ;   []
    ).

%  one_line(+Text, -Line)
%  Line has escapes for the control characters of Text, so that a client cannot forge a line of a log.
one_line(Text, Line) :-
    string_codes(Text, Codes),
    maplist(visible, Codes, Parts),
    atomics_to_string(Parts, Line).

visible(Code, Part) :-
    (   code_type(Code, cntrl)
    ->  format(string(Part), '\\x~16r\\', [Code])
    ;   char_code(Part, Code)
    ).

not_offered(Predicate) :-
    throw(error(existence_error(feature, swi_http_internals),
                context(Predicate, 'it exposes the inside of SWI-Prolog\'s own server, and here Go\'s net/http has the connections'))).
