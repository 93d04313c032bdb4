:- module(mime_pack, [mime_pack/3]).

/** <module> Writing multipart messages
*/

:- use_module(library(http/html_write), [print_html/1]).
:- use_module(library(http/mimetype)).

%! mime_pack(+Parts:list, +Out, ?Boundary:atom) is det.
%  Writes the body of a multipart message as bytes. A part is a text, file(File), html(Tokens), stream(In), stream(In, Length),
%  mime(Attributes, Part, Parts) or Name=Part.
mime_pack(Parts, Out, Boundary) :-
    must_be(list, Parts),
    (   var(Boundary)
    ->  '$http_token'(Boundary)
    ;   true
    ),
    stream_property(Out, encoding(Encoding)),
    setup_call_cleanup(set_stream(Out, encoding(octet)),
                       ( forall(member(Part, Parts), pack(Part, Out, Boundary)),
                         format(Out, '--~w--\r\n', [Boundary])
                       ),
                       set_stream(Out, encoding(Encoding))).

pack(Part, Out, Boundary) :-
    describe(Part, Attributes, Content),
    format(Out, '--~w\r\n', [Boundary]),
    forall(field(Attributes, Field), ( '$http_field_line'(Field, Line), put_text(Out, Line) )),
    format(Out, '\r\n', []),
    put_content(Content, Out),
    format(Out, '\r\n', []).

describe(Name = Part, Attributes, Content) =>
    describe(Part, Inner, Content),
    Attributes = [name(Name)|Inner].
describe(mime(Given, _, [Part|Parts]), Attributes, Content) =>
    '$http_token'(Boundary),
    atom_concat('multipart/mixed; boundary=', Boundary, Type),
    Attributes = [type(Type)|Given],
    Content = parts([Part|Parts], Boundary).
describe(mime(Given, Part, []), Attributes, Content) =>
    describe(Part, Inner, Content),
    append(Given, Inner, Attributes).
describe(file(File), Attributes, Content) =>
    file_mime_type(File, Type),
    Attributes = [filename(File), type(Type)],
    Content = file(File).
describe(html(Tokens), Attributes, Content) =>
    Attributes = [type(text/html)],
    with_output_to(string(Content), print_html(Tokens)).
describe(Part, Attributes, Content), compound(Part), compound_name_arguments(Part, Name, [Value]), Name \== stream =>
    describe(Name = Value, Attributes, Content).
describe(Part, Attributes, Content) =>
    Attributes = [],
    Content = Part.

field(Attributes, content_disposition(Text)) :-
    memberchk(name(Name), Attributes),
    quoted(Name, QuotedName),
    (   memberchk(filename(File), Attributes)
    ->  quoted(File, QuotedFile),
        format(atom(Text), 'form-data; name="~w"; filename="~w"', [QuotedName, QuotedFile])
    ;   format(atom(Text), 'form-data; name="~w"', [QuotedName])
    ).
field(Attributes, content_type(Text)) :-
    memberchk(type(Type), Attributes),
    (   memberchk(character_set(Set), Attributes)
    ->  format(atom(Text), '~w; charset=~w', [Type, Set])
    ;   Text = Type
    ).

% As browsers do it.
quoted(Text, Quoted) :-
    split_string(Text, "\"", "", Parts),
    atomic_list_concat(Parts, '%22', Quoted).

put_content(parts(Parts, Boundary), Out) => mime_pack(Parts, Out, Boundary).
put_content(file(File), Out) => setup_call_cleanup(open(File, read, In, [type(binary)]), copy_stream_data(In, Out), close(In)).
put_content(stream(In), Out) => put_stream(In, _, Out).
put_content(stream(In, Length), Out) => put_stream(In, Length, Out).
put_content(Text, Out) => must_be(atomic, Text), put_text(Out, Text).

put_stream(In, Length, Out) :-
    read_string(In, Length, Text),
    (   stream_property(In, encoding(octet))
    ->  write(Out, Text)
    ;   put_text(Out, Text)
    ).

put_text(Out, Text) :-
    atom_string(Text, String),
    '$http_utf8'(String, Bytes),
    write(Out, Bytes).
