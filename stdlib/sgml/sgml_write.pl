:- module(sgml_write, [xml_write/2, xml_write/3, html_write/2, html_write/3, sgml_write/2, sgml_write/3]).
:- use_module(library(sgml), [dtd/2]).

/** <module> Writing XML, HTML and SGML

These write what library(sgml) reads. Text stays text: what could be read back as other markup is
escaped, or is an error. A clause of xmlns/2 chooses the prefix of a namespace that the document does not declare.
*/

:- multifile xmlns/2.

%! xml_write(+Document, +Options:list) is det.
%! xml_write(+Stream, +Document, +Options:list) is det.
%  Writes an element, or a list of content, as XML. Options: header, layout, indent, doctype, public, system, nsmap, net, dtd. Hints: cleanns.
xml_write(Document, Options) :-
    current_output(Out),
    xml_write(Out, Document, Options).

xml_write(Out, Document, Options) :-
    write_document(xml, Out, Document, Options).

%! html_write(+Document, +Options:list) is det.
%! html_write(+Stream, +Document, +Options:list) is det.
%  As xml_write/3, as HTML. Options: those of xml_write/3.
html_write(Document, Options) :-
    current_output(Out),
    html_write(Out, Document, Options).

html_write(Out, Document, Options) :-
    dtd(html, DTD),
    must_be(list, Options),
    append(Options, [dtd(DTD)], All),
    write_document(html, Out, Document, All).

%! sgml_write(+Document, +Options:list) is det.
%! sgml_write(+Stream, +Document, +Options:list) is det.
%  As xml_write/3, as SGML. Options: those of xml_write/3. Unsupported: net(true).
sgml_write(Document, Options) :-
    current_output(Out),
    sgml_write(Out, Document, Options).

sgml_write(Out, Document, Options) :-
    '$unsupported_options'(sgml_write/3, Options, [net(true)]),
    write_document(sgml, Out, Document, Options).

% The writer is writer(Stream, Syntax, DTD, Net). An indent is a column, or `none` where no layout may be added.
write_document(Syntax, Out, Document, Options) :-
    must_be(acyclic, Document),
    (   is_list(Document)
    ->  Content0 = Document
    ;   nonvar(Document),
        ( Document = element(_, _, _) ; Document = pi(_) ; is_text(Document) )
    ->  Content0 = [Document]
    ;   must_be(nonvar, Document),
        type_error(xml_dom, Document)
    ),
    must_be(ground, Content0),
    flag_option(net, Options, Net),
    option(dtd(DTD), Options, none),
    option(nsmap(Namespaces), Options, []),
    option(indent(Column), Options, 0),
    must_be(nonneg, Column),
    Writer = writer(Out, Syntax, DTD, Net),
    maplist(with_declarations(Namespaces), Content0, Content),
    (   flag_option(header, Options, true)
    ->  header(Writer, Content, Options)
    ;   true
    ),
    (   flag_option(layout, Options, true)
    ->  Indent = Column,
        indent(Out, Column)
    ;   Indent = none
    ),
    nodes(Content, Writer, Namespaces, Indent).

flag_option(Name, Options, Value) :-
    Option =.. [Name, Given],
    option(Option, Options, true),
    must_be(boolean, Given),
    Value = Given.

header(Writer, Content, Options) :-
    Writer = writer(Out, Syntax, _, _),
    (   Syntax == xml
    ->  stream_property(Out, encoding(Encoding)),
        encoding_name(Encoding, Name),
        format(Out, '<?xml version="1.0" encoding="~w"?>~n~n', [Name])
    ;   true
    ),
    (   option(doctype(Doctype), Options)
    ->  doctype(Writer, Doctype, Options)
    ;   Syntax == html,
        Content = [element(html, Attributes, _)],
        memberchk(version=Version, Attributes)
    ->  doctype(Writer, 'HTML', [public(Version)|Options])
    ;   true
    ).

encoding_name(Encoding, Name) :-
    (   memberchk(Encoding-Known, [iso_latin_1-'ISO-8859-1', octet-'ISO-8859-1', ascii-'US-ASCII', cp1252-'windows-1252',
                                   windows_1252-'windows-1252', utf16be-'UTF-16', utf16le-'UTF-16'])
    ->  Name = Known
    ;   Name = 'UTF-8'
    ).

doctype(Writer, Doctype, Options) :-
    Writer = writer(Out, Syntax, _, _),
    write(Out, '<!DOCTYPE '),
    put_markup(Writer, name, Doctype),
    findall(Identifier, ( option(public(Identifier), Options) ; option(system(Identifier), Options) ), Identifiers),
    (   option(public(_), Options)
    ->  write(Out, ' PUBLIC')
    ;   Identifiers \== []
    ->  write(Out, ' SYSTEM')
    ;   Syntax == html
    ->  true
    ;   write(Out, ' []')
    ),
    forall(member(Identifier, Identifiers),
           ( write(Out, ' "'), put_raw(Writer, Identifier, ['"', >]), write(Out, '"') )),
    write(Out, '>\n\n').

put_markup(writer(Out, Syntax, _, _), Kind, Text) :-
    sgml:'$put_markup'(Out, Text, Kind, Syntax).

% Writes text that has no escapes, unless it has something that would end it.
put_raw(Writer, Text, Ends) :-
    must_be(atomic, Text),
    string_lower(Text, Lower),
    (   member(End, Ends),
        sub_string(Lower, _, _, _, End)
    ->  format(atom(Reason), 'it cannot hold "~w" there', [End]),
        throw(error(domain_error(markup_text, Text), context(_, Reason)))
    ;   put_markup(Writer, raw, Text)
    ).

indent(Out, Column) :-
    Tabs is Column // 8,
    Spaces is Column mod 8,
    format(Out, '~*c~*c', [Tabs, 0'\t, Spaces, 0'\s]).

new_line(writer(Out, _, _, _), Column) :-
    nl(Out),
    indent(Out, Column).

nodes([], _, _, _).
nodes([Node|Nodes], Writer, Namespaces, Indent) :-
    node(Node, Writer, Namespaces, Indent),
    nodes(Nodes, Writer, Namespaces, Indent).

node(element(Name, Attributes, Content), Writer, Outer, Indent) :-
    !,
    must_be(list, Content),
    foldl(declared, Attributes, Outer, Namespaces),
    tag(Name, element, Namespaces, Tag),
    maplist(attribute_text(Namespaces), Attributes, Pairs),
    Writer = writer(Out, _, _, _),
    write(Out, <),
    put_markup(Writer, name, Tag),
    attributes(Pairs, Writer, Indent),
    (   keeps_space(Writer, Tag, Pairs)
    ->  Inner = none
    ;   Inner = Indent
    ),
    rest_of_element(Content, Tag, Writer, Namespaces, Inner).
node(pi(Text), Writer, _, _) :-
    !,
    Writer = writer(Out, Syntax, _, _),
    (   Syntax == xml
    ->  End = '?>'
    ;   End = (>)
    ),
    write(Out, '<?'),
    put_raw(Writer, Text, [End]),
    write(Out, End).
node(Text, Writer, _, _) :-
    (   is_text(Text)
    ->  put_markup(Writer, text, Text)
    ;   type_error(sgml_content, Text)
    ).

is_text(Text) :-
    (   atom(Text)
    ->  true
    ;   string(Text)
    ).

keeps_space(Writer, Tag, Pairs) :-
    (   memberchk('xml:space'-preserve, Pairs)
    ->  true
    ;   is_preformatted(Writer, Tag)
    ).

is_preformatted(writer(_, html, _, _), Tag) :-
    memberchk(Tag, [pre, listing, textarea]).

declared_content(writer(_, Syntax, DTD, _), Tag, Word) :-
    Syntax \== xml,
    DTD \== none,
    sgml:'$dtd_content'(DTD, Tag, Word).

rest_of_element([], _, writer(Out, xml, _, true), _, _) :-
    !,
    write(Out, '/>').
rest_of_element([], Tag, Writer, _, _) :-
    declared_content(Writer, Tag, empty),
    !,
    Writer = writer(Out, _, _, _),
    write(Out, >).
rest_of_element(Content, Tag, Writer, Namespaces, Indent) :-
    Writer = writer(Out, _, _, _),
    write(Out, >),
    content(Content, Tag, Writer, Namespaces, Indent),
    format(Out, '</~w>', [Tag]).

content(Content, Tag, Writer, _, _) :-
    declared_content(Writer, Tag, cdata),
    !,
    atomic_list_concat(Content, Text),
    downcase_atom(Tag, Lower),
    atom_concat('</', Lower, End),
    (   Lower == script,
        string_lower(Text, Script),
        sub_string(Script, _, _, _, '<!--')     % after this, a start tag would hide the end tag
    ->  put_raw(Writer, Text, [End, '<script'])
    ;   put_raw(Writer, Text, [End])
    ).
content(Content, _, Writer, Namespaces, Indent) :-
    Indent \== none,
    exclude(is_blank, Content, Elements),
    Elements \== [],
    maplist(is_element, Elements),
    !,
    Inner is Indent+2,
    forall(member(Element, Elements), ( new_line(Writer, Inner), node(Element, Writer, Namespaces, Inner) )),
    new_line(Writer, Indent).
content(Content, Tag, Writer, Namespaces, Indent) :-
    (   is_preformatted(Writer, Tag),
        Content = [First|_],
        is_text(First),
        sub_atom(First, 0, _, _, '\n')          % a reader drops one line end here
    ->  new_line(Writer, 0)
    ;   true
    ),
    nodes(Content, Writer, Namespaces, Indent).

is_element(element(_, _, _)).

is_blank(Text) :-
    is_text(Text),
    split_string(Text, "", " \t\r\n", [""]).

attributes(Pairs, Writer, Indent) :-
    (   Indent \== none,
        foldl(add_width, Pairs, 0, Width),
        Width > 60
    ->  Column is Indent+4
    ;   Column = none
    ),
    maplist(attribute(Writer, Column), Pairs).

add_width(Name-Value, Width0, Width) :-
    atom_length(Name, NameLength),
    atom_length(Value, ValueLength),
    Width is Width0+NameLength+ValueLength+4.

attribute(Writer, Column, Name-Value) :-
    Writer = writer(Out, _, _, _),
    (   Column == none
    ->  write(Out, ' ')
    ;   new_line(Writer, Column)
    ),
    put_markup(Writer, name, Name),
    write(Out, '="'),
    put_markup(Writer, value, Value),
    write(Out, '"').

attribute_text(Namespaces, Name=Value, Tag-Text) :-
    tag(Name, attribute, Namespaces, Tag),
    (   is_list(Value)
    ->  atomic_list_concat(Value, ' ', Text)
    ;   must_be(atomic, Value),
        Text = Value
    ).

% Namespaces are Prefix=URI, innermost first. The prefix of the default one is [].
declared(Attribute, Outer, Namespaces) :-
    (   Attribute \= (_=_)
    ->  type_error(attribute, Attribute)
    ;   Attribute = (Name=Value),
        declared_prefix(Name, Prefix)
    ->  atom_string(URI, Value),
        Namespaces = [Prefix=URI|Outer]
    ;   Namespaces = Outer
    ).

declared_prefix(xmlns, []).
declared_prefix(xmlns:Prefix, Prefix).
declared_prefix(ns(_, xmlns):Prefix, Prefix).
declared_prefix(Name, Prefix) :-
    atom(Name),
    atom_concat('xmlns:', Prefix, Name).

tag(Space:Local, Role, Namespaces, Tag) :-
    !,
    (   prefix(Space, Role, Namespaces, Prefix)
    ->  true
    ;   existence_error(xml_namespace, Space)
    ),
    (   Prefix == []
    ->  Tag = Local
    ;   atomic_list_concat([Prefix, Local], :, Tag)
    ).
tag(Name, _, _, Name).

% Fails if no prefix stands for the namespace here. An attribute is never in the default one.
prefix(ns(Kept, URI), Role, Namespaces, Prefix) :-
    !,
    (   memberchk(Kept=Meaning, Namespaces),
        Meaning == URI
    ->  Prefix = Kept
    ;   prefix(URI, Role, Namespaces, Prefix)
    ).
prefix(URI, _, _, Prefix) :-
    memberchk(URI-Prefix, [xml-xml, xmlns-xmlns, 'http://www.w3.org/XML/1998/namespace'-xml]),
    !.
prefix(URI, Role, Namespaces, Prefix) :-
    member(Prefix=URI, Namespaces),
    \+ ( Prefix == [], Role == attribute ),
    memberchk(Prefix=Meaning, Namespaces),
    Meaning == URI,
    !.

% Declares, on an outermost element, the namespaces that are used in it without a prefix.
with_declarations(Namespaces, element(Name, Attributes0, Content), element(Name, Attributes, Content)) :-
    !,
    undeclared(Namespaces, element(Name, Attributes0, Content), Used, []),
    list_to_set(Used, URIs),
    (   URIs == []
    ->  Attributes = Attributes0
    ;   findall(Prefix, taken_prefix(Namespaces, element(Name, Attributes0, Content), Prefix), Taken),
        foldl(declaration, URIs, Declarations, Taken, _),
        append(Declarations, Attributes0, Attributes)
    ).
with_declarations(_, Node, Node).

undeclared(Outer, element(Name, Attributes, Content)) -->
    !,
    { must_be(list, Attributes),
      must_be(list, Content),
      foldl(declared, Attributes, Outer, Namespaces)
    },
    foldl(undeclared_in_attribute(Namespaces), Attributes),
    undeclared_in_name(Name, element, Namespaces),
    foldl(undeclared(Namespaces), Content).
undeclared(_, _) -->
    [].

undeclared_in_attribute(Namespaces, Name=_) -->
    undeclared_in_name(Name, attribute, Namespaces).

undeclared_in_name(Name, Role, Namespaces) -->
    (   { Name = Space:_,
          \+ prefix(Space, Role, Namespaces, _)
        }
    ->  (   { Space = ns(_, URI) }
        ->  [URI]
        ;   [Space]
        )
    ;   []
    ).

taken_prefix(Namespaces, _, Prefix) :-
    member(Prefix=_, Namespaces).
taken_prefix(_, element(_, Attributes, Content), Prefix) :-
    (   member(Name=_, Attributes),
        declared_prefix(Name, Prefix)
    ;   member(Child, Content),
        taken_prefix([], Child, Prefix)
    ).

declaration(URI, xmlns:Prefix=URI, Taken, [Prefix|Taken]) :-
    (   xmlns(Prefix, URI)
    ;   between(1, inf, Number),
        atom_concat(xns, Number, Prefix)
    ),
    \+ memberchk(Prefix, Taken),
    !.
