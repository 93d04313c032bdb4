:- module(http_multipart_plugin, []).

/** <module> Forms with uploads

Once this is loaded, http_read_data/3 reads multipart/form-data as Name=Value pairs, or with form_data(mime) as
mime(Attributes, Value, []). With on_filename(Goal), call(Goal, Stream, Value, Attributes) takes each file.
*/

:- use_module(internal/body).

:- multifile http_client:http_convert_data/4.

http_client:http_convert_data(In, Fields, Data, Options) :-
    media_type(Fields, multipart/'form-data', Parameters),
    (   memberchk(boundary = Boundary, Parameters)
    ->  true
    ;   syntax_error(multipart_boundary_expected)
    ),
    setup_call_cleanup('$http_filter'(multipart(Boundary), In, false, Parts),
                       catch(all_parts(Parts, Options, Data), error(io_error(read, _), _), syntax_error(illegal_multipart)),
                       close(Parts)).

all_parts(In, Options, Data) :-
    (   at_end_of_stream(In)
    ->  Data = []
    ;   parts(In, Options, Data)
    ).

parts(In, Options, [Part|Parts]) :-
    '$http_read_fields'(In, Fields),
    findall(Attribute, attribute(Fields, Attribute), Attributes),
    content(In, Fields, Attributes, Options, Value),
    (   option(form_data(mime), Options)
    ->  Part = mime(Attributes, Value, [])
    ;   memberchk(name(Name), Attributes)
    ->  Part = (Name = Value)
    ;   syntax_error(multipart_name_expected)
    ),
    (   '$http_next_part'(In)
    ->  parts(In, Options, Parts)
    ;   Parts = []
    ).

attribute(Fields, Attribute) :-
    memberchk(content_disposition(disposition(Kind, Parameters)), Fields),
    (   Attribute = disposition(Kind)
    ;   member(Name, [name, filename]),
        memberchk(Name = Value, Parameters),
        Attribute =.. [Name, Value]
    ).
attribute(Fields, type(Type)) :-
    memberchk(content_type(Type), Fields).

content(In, Fields, Attributes, Options, Value) :-
    (   memberchk(filename(_), Attributes),
        option(on_filename(Goal), Options)
    ->  (   media_type(Fields, Media, _)
        ->  Described = [media(Media, [])|Attributes]
        ;   Described = Attributes
        ),
        once(call(Goal, In, Part, Described)),
        Value = Part
    ;   option(input_encoding(Encoding), Options)
    ->  set_stream(In, encoding(Encoding)),
        read_string(In, _, Text),
        atom_string(Value, Text)
    ;   (   memberchk(filename(_), Attributes),
            \+ media_type(Fields, text/_, _)
        ->  body_text(In, Fields, Text)
        ;   '$http_gather'(In, utf8, Text)
        ),
        atom_string(Value, Text)
    ).
