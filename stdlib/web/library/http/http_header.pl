:- module(http_header,
          [ http_read_request/2, http_read_reply_header/2, http_read_header/2, http_parse_header/2, http_parse_header_value/3,
            http_reply/2, http_reply/3, http_reply/4, http_reply/5, http_reply/6, http_reply_header/3,
            http_status_reply/4, http_status_reply/5, http_post_data/3, http_timestamp/2,
            http_join_headers/3, http_update_encoding/3, http_update_connection/4, http_update_transfer/4
          ]).

/** <module> Messages on streams that the program has opened itself

A header is a list of Name(Value), where Content-Type is content_type.
*/

:- use_module(library(settings)).
:- use_module(internal/body).
:- use_module(internal/status).

:- setting(http:chunked_transfer, oneof([never, on_request, if_possible]), on_request, 'What http_update_transfer/4 chooses').

:- multifile http:mime_type_encoding/2.

%! http_read_request(+In, -Request) is det.
%  Reads the head of a request, or gives end_of_file.
http_read_request(In, Request) :-
    '$http_read_request'(In, Request).

%! http_read_reply_header(+In, -Fields:list) is det.
%  Reads the head of a reply, with input/1, http_version/1 and status(Code, Name, Phrase).
http_read_reply_header(In, [input(In), http_version(Major-Minor), status(Code, Name, Phrase)|Fields]) :-
    read_line_to_string(In, Line),
    (   string(Line),
        split_string(Line, " ", "", [Protocol, Digits|Words]),
        split_string(Protocol, "/.", "", ["HTTP", MajorText, MinorText]),
        maplist(number_string, [Major, Minor, Code], [MajorText, MinorText, Digits])
    ->  atomic_list_concat(Words, ' ', Phrase)
    ;   syntax_error(http_reply_header(Line))
    ),
    status_name(Code, Name),
    '$http_read_fields'(In, Fields).

status_name(301, Name) => Name = moved.
status_name(302, Name) => Name = moved_temporary.
status_name(401, Name) => Name = authorise.
status_name(500, Name) => Name = server_error.
status_name(Code, Name) =>
    '$http_phrase'(Code, Phrase),
    string_lower(Phrase, Lower),
    split_string(Lower, " ", "", Words),
    atomic_list_concat(Words, '_', Name).

%! http_read_header(+In, -Fields:list) is det.
%  Reads fields up to an empty line.
http_read_header(In, Fields) :-
    '$http_read_fields'(In, Fields).

%! http_parse_header(+Text, -Fields:list) is det.
%  As http_read_header/2, from a text.
http_parse_header(Text, Fields) :-
    setup_call_cleanup(open_string(Text, In), '$http_read_fields'(In, Fields), close(In)).

%! http_parse_header_value(+Name:atom, +Text, -Value) is semidet.
%  Parses content_length, status, cookie, set_cookie, host, range, accept, content_disposition, content_type or expires.
http_parse_header_value(Name, Given, Value) :-
    (   \+ catch(text_to_string(Given, _), error(type_error(_, _), _), fail)
    ->  Value = Given
    ;   Name == expires
    ->  '$http_date'(Stamp, Given),
        Value = Stamp
    ;   '$http_parse_value'(Name, Given, Value)
    ).

%! http_timestamp(?Stamp:number, ?Text:atom) is det.
%  Text is the time Stamp, as a header has it.
http_timestamp(Stamp, Text) :-
    (   nonvar(Text)
    ->  (   '$http_date'(Parsed, Text)
        ->  ( var(Stamp) -> Stamp = Parsed ; Stamp =:= Parsed )
        ;   syntax_error(http_timestamp(Text))
        )
    ;   '$http_date'(Stamp, Text)
    ).

%! http_reply(+Reply, +Out) is det.
%  Writes a whole message for a term that a handler could throw as http_reply(Reply).
http_reply(Reply, Out) :-
    http_reply(Reply, Out, [], [], [], _).

%! http_reply(+Reply, +Out, +Fields:list) is det.
%  As http_reply/2, with more fields.
http_reply(Reply, Out, Fields) :-
    http_reply(Reply, Out, Fields, [], [], _).

%! http_reply(+Reply, +Out, +Fields:list, -Code:integer) is det.
%  As http_reply/3, giving the status.
http_reply(Reply, Out, Fields, Code) :-
    http_reply(Reply, Out, Fields, [], [], Code).

%! http_reply(+Reply, +Out, +Fields:list, +Context, -Code:integer) is det.
%  As http_reply/4, with a Context for the hook http:status_page/3.
http_reply(Reply, Out, Fields, Context, Code) :-
    http_reply(Reply, Out, Fields, Context, [], Code).

%! http_reply(+Reply, +Out, +Fields:list, +Context, +Request:list, -Code:integer) is det.
%  As http_reply/5, in the form that Request asks for.
http_reply(Reply, Out, Extra, Context, Request, Code) :-
    reply_parts(Reply, Context, Request, Code, Own, Body),
    as_bytes(Out, ( put_head(Out, Code, Own, Extra, Body),
                    ( memberchk(method(head), Request) -> true ; put_body(Body, Out) )
                  )).

%! http_status_reply(+Status, +Out, +Fields:list, -Code:integer) is det.
%  The same as http_reply/4.
http_status_reply(Status, Out, Fields, Code) :-
    http_reply(Status, Out, Fields, Code).

%! http_status_reply(+Status, +Out, +Fields:list, +Context, -Code:integer) is det.
%  The same as http_reply/5.
http_status_reply(Status, Out, Fields, Context, Code) :-
    http_reply(Status, Out, Fields, Context, Code).

%! http_reply_header(+Out, +Reply, +Fields:list) is det.
%  As http_reply/3, without the body.
http_reply_header(Out, Reply, Fields) :-
    http_reply(Reply, Out, Fields, [], [method(head)], _).

as_bytes(Stream, Goal) :-
    stream_pair(Stream, _, Out),
    stream_property(Out, encoding(Encoding)),
    setup_call_cleanup(set_stream(Out, encoding(octet)), once(Goal), set_stream(Out, encoding(Encoding))),
    flush_output(Out).

put_head(Out, Code, Own, Extra, Body) :-
    '$http_phrase'(Code, Phrase),
    get_time(Now),
    '$http_date'(Now, Date),
    findall(Field, body_field(Body, Field), Described),
    format(Out, 'HTTP/1.1 ~d ~w\r\n', [Code, Phrase]),
    append([[date(Date)], Own, Described], Default),
    put_fields(Out, Default, Extra).

put_fields(Out, Default, Extra) :-
    (   memberchk(content_length(Length), Default)
    ->  ignore(memberchk(content_length(Length), Extra))
    ;   true
    ),
    http_join_headers(Default, Extra, Fields),
    forall(member(Field, Fields), ( '$http_field_line'(Field, Line), '$http_utf8'(Line, Bytes), write(Out, Bytes) )),
    write(Out, '\r\n').

body_field(bytes(Bytes), content_length(Length)) :- string_length(Bytes, Length).
body_field(stream(_, Length), content_length(Length)).
body_field(file(File, _), content_length(Length)) :- size_file(File, Length).
body_field(file(File, true), last_modified(Date)) :- time_file(File, Stamp), '$http_date'(Stamp, Date).

put_body(none, _).
put_body(bytes(Bytes), Out) :- write(Out, Bytes).
put_body(stream(In, Length), Out) :- copy_stream_data(In, Out, Length).
put_body(file(File, _), Out) :- setup_call_cleanup(open(File, read, In, [type(binary)]), copy_stream_data(In, Out), close(In)).

%! http_post_data(+Data, +Out, +Fields:list) is det.
%  Writes the rest of a header, and Data as the body. Data is json/1,2, form/1, form_data/1, atom/1,2, string/1,2, codes/1,2,
%  bytes/2, file/1,2, memory_file/2, html/1, xml/1,2,3, prolog/1, cgi_stream/1,2, a list for mime_pack/3, or one of http:post_data_hook/3.
http_post_data(Data, Out, Extra) :-
    post_parts(Data, [], Fields, Bytes),
    string_length(Bytes, Length),
    as_bytes(Out, ( put_fields(Out, [content_length(Length)|Fields], Extra), write(Out, Bytes) )).

%! http_join_headers(+Default:list, +Header:list, -Joined:list) is det.
%  Joined is Header, after those of Default whose names it lacks.
http_join_headers(Default, Header, Joined) :-
    exclude(is_named_in(Header), Default, Kept),
    append(Kept, Header, Joined).

is_named_in(Header, Field) :-
    compound_name_arity(Field, Name, 1),
    compound_name_arity(Any, Name, 1),
    memberchk(Any, Header).

%! http_update_encoding(+Header:list, -Encoding:atom, -Updated:list) is det.
%  A body with Header is written in Encoding. Updated names the character set of a text.
http_update_encoding(Header, Encoding, Updated) :-
    (   select(content_type(Type), Header, Others),
        (   http:mime_type_encoding(Type, Found)
        ->  Completed = Type
        ;   '$http_text_type'(Type, Completed),
            Found = utf8
        )
    ->  Encoding = Found,
        Updated = [content_type(Completed)|Others]
    ;   Encoding = octet,
        Updated = Header
    ).

%! http_update_connection(+Header:list, +Request:list, -Connection:atom, -Updated:list) is det.
%  Connection is 'Keep-Alive' if neither side wants it closed, and else close. Updated says so.
http_update_connection(Header, Request, Connection, [connection(Connection)|Others]) :-
    select_option(connection(Ours), Header, Others, 'Keep-Alive'),
    (   memberchk(http_version(1-1), Request)
    ->  option(connection(Theirs), Request, 'Keep-Alive')
    ;   option(connection(Theirs), Request, close)
    ),
    (   maplist(downcase_atom, [Ours, Theirs], ['keep-alive', 'keep-alive'])
    ->  Connection = 'Keep-Alive'
    ;   Connection = close
    ).

%! http_update_transfer(+Request:list, +Header:list, -Transfer:atom, -Updated:list) is det.
%  Transfer is chunked or none, by the setting http:chunked_transfer and what both sides allow. Updated says so.
http_update_transfer(Request, Header, Transfer, Updated) :-
    setting(http:chunked_transfer, When),
    select_option(transfer_encoding(Asked), Header, Others, none),
    (   memberchk(http_version(1-1), Request),
        ( When == if_possible ; When == on_request, Asked == chunked )
    ->  Transfer = chunked,
        Updated = [transfer_encoding(chunked)|Others]
    ;   Transfer = none,
        Updated = Others
    ).
