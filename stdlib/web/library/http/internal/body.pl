:- module(http_body, [with_body/3, media_type/3, body_text/3, post_parts/4]).

/** <module> Reading the body of a message, and making one to post
*/

:- use_module(library(http/html_write), [print_html/1]).
:- use_module(library(http/mimetype)).
:- use_module(library(http/mimepack)).
:- use_module(library(json)).
:- use_module(library(memfile)).

:- meta_predicate with_body(+, -, 0), written(+, -, 0, -).

:- multifile http:post_data_hook/3.

%  with_body(+Fields, -In, :Goal)
%  Calls Goal once, where In ends with the body. A syntax error in a request's is the client's fault.
with_body(Fields, In, Goal) :-
    (   memberchk(input(Stream), Fields)
    ->  true
    ;   existence_error(http_field, input)
    ),
    (   memberchk(method(_), Fields)
    ->  catch(framed(Fields, Stream, In, Goal), error(Formal, Context), blame(Formal, Context))
    ;   framed(Fields, Stream, In, Goal)
    ).

framed(Fields, Stream, In, Goal) :-
    (   \+ '$http_is_body'(Stream),
        framing(Fields, Filter)
    ->  setup_call_cleanup('$http_filter'(Filter, Stream, false, In), once(Goal), close(In))
    ;   In = Stream,
        once(Goal)
    ).

framing(Fields, chunked) :- memberchk(transfer_encoding(chunked), Fields).
framing(Fields, range(Length)) :- memberchk(content_length(Length), Fields).
framing(Fields, range(0)) :- memberchk(method(_), Fields).

blame(Formal, Context) :-
    (   ( Formal = syntax_error(_) ; Formal = duplicate_key(_) )
    ->  throw(error(Formal, context(_, in_http_request)))
    ;   throw(error(Formal, Context))
    ).

media_type(Fields, Media, Parameters) :-
    memberchk(content_type(Type), Fields),
    '$http_parse_value'(content_type, Type, media(Found, Parameters)),
    ground(Found),
    Media = Found.

%  body_text(+In, +Fields, -String)
%  A body is bytes, unless its type says or implies that it is UTF-8.
body_text(In, Fields, Text) :-
    (   memberchk(content_type(Type), Fields),
        '$http_text_type'(Type, Type)
    ->  '$http_gather'(In, utf8, Text)
    ;   '$http_gather'(In, octet, Text)
    ).

%  post_parts(+Data, +Extra, -Fields, -Bytes)
%  Data is sent as Bytes, with Fields in the header. Extra is for a hook.
post_parts(Data, Extra, Fields, Bytes) :-
    must_be(nonvar, Data),
    (   written(octet, Out, http:post_data_hook(Data, Out, Extra), Message)
    ->  split_message(Message, Fields, Bytes)
    ;   Data = cgi_stream(In, Length)
    ->  read_string(In, Length, Message),
        split_message(Message, Fields, Bytes)
    ;   Data = cgi_stream(In)
    ->  read_string(In, _, Message),
        split_message(Message, Fields, Bytes)
    ;   encoded(Data, Type, Bytes)
    ->  Fields = [content_type(Type)]
    ;   domain_error(http_post_data, Data)
    ).

split_message(Message, Fields, Bytes) :-
    setup_call_cleanup(open_string(Message, In),
                       ( '$http_read_fields'(In, All), read_string(In, _, Bytes) ),
                       close(In)),
    exclude(subsumes_term(content_length(_)), All, Fields).

written(Encoding, Out, Goal, Bytes) :-
    setup_call_cleanup(new_memory_file(File),
                       ( setup_call_cleanup(open_memory_file(File, write, Out, [encoding(Encoding)]), once(Goal), close(Out)),
                         memory_file_to_string(File, Bytes, octet)
                       ),
                       free_memory_file(File)).

encoded(atom(Text), Type, Bytes) :- encoded(string(text/plain, Text), Type, Bytes).
encoded(codes(Text), Type, Bytes) :- encoded(string(text/plain, Text), Type, Bytes).
encoded(string(Text), Type, Bytes) :- encoded(string(text/plain, Text), Type, Bytes).
encoded(atom(Given, Text), Type, Bytes) :- encoded(string(Given, Text), Type, Bytes).
encoded(codes(Given, Text), Type, Bytes) :- encoded(string(Given, Text), Type, Bytes).
encoded(string(Given, Text), Type, Bytes) :-
    format(atom(Plain), '~w', [Given]),
    (   sub_atom(Plain, 0, _, _, 'text/'),
        '$http_text_type'(Plain, Completed)
    ->  Type = Completed
    ;   Type = Plain
    ),
    (   Text == []
    ->  Bytes = ""
    ;   '$http_utf8'(Text, Bytes)
    ).
encoded(bytes(Type, Text), Type, Bytes) :-
    text_to_string(Text, Bytes).
encoded(html(Tokens), Type, Bytes) :-
    with_output_to(string(Text), print_html(Tokens)),
    encoded(string(text/html, Text), Type, Bytes).
encoded(prolog(Term), 'application/x-prolog', Bytes) :-
    written(utf8, Out, format(Out, '~k .~n', [Term]), Bytes).
encoded(json(Term), Type, Bytes) :- encoded(json(Term, []), Type, Bytes).
encoded(json(Term, Options), 'application/json', Bytes) :-
    (   ( is_dict(Term) ; option(json_object(dict), Options) )
    ->  written(utf8, Out, json_write_dict(Out, Term, Options), Bytes)
    ;   written(utf8, Out, json_write(Out, Term, Options), Bytes)
    ).
encoded(xml(Term), Type, Bytes) :- encoded(xml(text/xml, Term, []), Type, Bytes).
encoded(xml(Given, Term), Type, Bytes) :- encoded(xml(Given, Term, []), Type, Bytes).
encoded(xml(Type, Term, Options), Type, Bytes) :-
    atom_concat(xml, '_write', Writer), % unnamed here, so that only a program that loads library(sgml_write) links it
    written(utf8, Out, call(Writer, Out, Term, Options), Bytes).
encoded(file(File), Type, Bytes) :-
    file_mime_type(File, Found),
    encoded(file(Found, File), Type, Bytes).
encoded(file(Type, File), Type, Bytes) :-
    setup_call_cleanup(open(File, read, In, [type(binary)]), '$http_gather'(In, octet, Bytes), close(In)).
encoded(memory_file(Type, File), Type, Bytes) :-
    memory_file_to_string(File, Bytes, octet).
encoded(form(Pairs), 'application/x-www-form-urlencoded', Bytes) :-
    uri_query_components(Query, Pairs),
    '$http_utf8'(Query, Bytes).
encoded(form_data(Parts), Type, Bytes) :- multipart('form-data', Parts, Type, Bytes).
encoded(Parts, Type, Bytes) :- is_list(Parts), multipart(mixed, Parts, Type, Bytes).

multipart(Kind, Parts, Type, Bytes) :-
    written(octet, Out, mime_pack(Parts, Out, Boundary), Bytes),
    format(atom(Type), 'multipart/~w; boundary=~w', [Kind, Boundary]).
