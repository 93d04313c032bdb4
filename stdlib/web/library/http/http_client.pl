:- module(http_client, [http_get/3, http_delete/3, http_post/4, http_put/4, http_patch/4, http_read_data/3, http_disconnect/1]).

/** <module> Requests whose replies become terms

The hook http_convert_data(In, Fields, Data, Options) converts further types. Loading http_json, http_multipart_plugin or
http_sgml_plugin adds theirs.
*/

:- use_module(http_open).
:- use_module(internal/body).

:- meta_predicate
    http_get(+, -, :), http_delete(+, -, :), http_post(+, +, -, :), http_put(+, +, -, :), http_patch(+, +, -, :),
    http_read_data(+, -, :).

:- multifile http_convert_data/4.

%! http_get(+URL, -Data, :Options:list) is det.
%  Data is the body of the reply. Options: reply_header, those of http_open/3, those of http_read_data/3.
http_get(URL, Data, Module:Options) :-
    headers_option(Options, Asking, Fields),
    http_open(URL, In, Module:Asking),      % not as a setup, which no time limit could break off
    call_cleanup(reply_data(In, Fields, Read, Module:Options), close(In, [force(true)])),
    option(reply_header(Fields), Options, _),
    Data = Read.

% Asking is Options with headers(Fields). Programs call it by this name, which it has in SWI-Prolog.
headers_option(Options, Asking, Fields) :-
    (   option(headers(Fields), Options)
    ->  Asking = Options
    ;   Asking = [headers(Fields)|Options]
    ).

reply_data(In, Fields, Data, Module:Options) :-
    (   ( option(method(head), Options) ; memberchk(status_code(204), Fields) ; memberchk(status_code(304), Fields) ),
        \+ option(to(_), Options)
    ->  Data = ''
    ;   findall(content_type(Type), memberchk(content_type(Type), Fields), Typed),
        http_read_data([input(In)|Typed], Data, Module:Options)
    ).

%! http_delete(+URL, -Data, :Options:list) is det.
%  As http_get/3, with the method DELETE. Options: those of http_get/3.
http_delete(URL, Data, Module:Options) :-
    http_get(URL, Data, Module:[method(delete)|Options]).

%! http_post(+URL, +Body, -Data, :Options:list) is det.
%  As http_get/3, sending Body as http_post_data/3 would. Options: those of http_get/3.
http_post(URL, Body, Data, Module:Options) :-
    http_get(URL, Data, Module:[post(Body)|Options]).

%! http_put(+URL, +Body, -Data, :Options:list) is det.
%  As http_post/4, with the method PUT. Options: those of http_get/3.
http_put(URL, Body, Data, Module:Options) :-
    http_post(URL, Body, Data, Module:[method(put)|Options]).

%! http_patch(+URL, +Body, -Data, :Options:list) is det.
%  As http_post/4, with the method PATCH. Options: those of http_get/3.
http_patch(URL, Body, Data, Module:Options) :-
    http_post(URL, Body, Data, Module:[method(patch)|Options]).

%! http_read_data(+Request:list, -Data, :Options:list) is det.
%  Reads the body of Request: a form as Name=Value pairs, a Prolog text as its term, or else an atom.
%  Options: to, content_type, input_encoding, form_data, on_filename, json_object, those of read_term/3.
http_read_data(Request, Data, Module:Given) :-
    (   option(content_type(Type), Given)
    ->  Fields = [content_type(Type)|Request]
    ;   Fields = Request
    ),
    (   select_option(on_filename(Goal), Given, Others)
    ->  Options = [on_filename(Module:Goal)|Others]
    ;   Options = Given
    ),
    with_body(Fields, In, convert(In, Fields, Read, Options)),
    Data = Read.

convert(In, Fields, Data, Options) :-
    (   option(to(Form), Options)
    ->  to(Form, In, Fields, Data, Options)
    ;   media_type(Fields, application/'x-www-form-urlencoded', _)
    ->  '$http_gather'(In, utf8, Text),
        '$http_form'(Text, Data)
    ;   http_convert_data(In, Fields, Data, Options)
    ->  true
    ;   media_type(Fields, application/'x-prolog', _)
    ->  set_stream(In, encoding(utf8)),
        read_term(In, Data, [quasi_quotations(_)|Options])     % which would otherwise run code
    ;   to(atom, In, Fields, Data, Options)
    ).

to(stream(Out), In, _, _, _) => copy_stream_data(In, Out).
to(string, In, Fields, Data, Options) => text(In, Fields, Options, Data).
to(atom, In, Fields, Data, Options) => text(In, Fields, Options, Text), atom_string(Data, Text).
to(codes, In, Fields, Data, Options) => text(In, Fields, Options, Text), string_codes(Text, Data).
to(Form, _, _, _, _) => domain_error(return_type, Form).

text(In, Fields, Options, Text) :-
    (   option(input_encoding(Encoding), Options)
    ->  set_stream(In, encoding(Encoding)),
        read_string(In, _, Text)
    ;   body_text(In, Fields, Text)
    ).

%! http_disconnect(+Which:atom) is det.
%  Closes all connections that are kept alive. Which is all.
http_disconnect(Which) :-
    must_be(oneof([all]), Which),
    http_close_keep_alive(_).
