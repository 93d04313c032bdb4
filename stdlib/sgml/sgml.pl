:- module(sgml,
          [ load_structure/3, load_xml/3, load_html/3, load_sgml/3,
            load_xml_file/2, load_html_file/2, load_sgml_file/2,
            new_sgml_parser/2, free_sgml_parser/1, set_sgml_parser/2, get_sgml_parser/2, sgml_parse/2,
            dtd/2, new_dtd/2, free_dtd/1, load_dtd/2, load_dtd/3, open_dtd/3, dtd_property/2,
            sgml_register_catalog_file/2,
            xml_quote_cdata/2, xml_quote_cdata/3, xml_quote_attribute/2, xml_quote_attribute/3,
            xml_name/1, xml_name/2, xml_is_dom/1, iri_xml_namespace/2, iri_xml_namespace/3,
            xml_basechar/1, xml_ideographic/1, xml_combining_char/1, xml_digit/1, xml_extender/1,
            xsd_number_string/2, xsd_time_string/3
          ]).

/** <module> Reading XML, HTML and SGML

A document is a list of texts, `pi(Text)` and `element(Name, Attributes, Content)`.
[XML and HTML](markup.md) has the options and the limits.
*/

:- meta_predicate
    load_structure(+, -, :), load_xml(+, -, :), load_html(+, -, :), load_sgml(+, -, :), sgml_parse(+, :).

:- create_prolog_flag(html_dialect, html5, [type(atom), keep(true)]).

:- dynamic known_dtd/2, catalogue/1.
:- volatile known_dtd/2.

%! load_structure(+Source, -Content:list, :Options) is det.
%  Content is the document in a file, a stream, stream(Stream) or string(Text), or at a URL if library(http/http_open) is loaded.
%  Options: dtd, offset, those of sgml_parse/2.
load_structure(Source, Content, Module:Options) :-
    must_be(list, Options),
    setup_call_cleanup(open_source(Source, In, Close), load_stream(In, Content, Module, Options), Close).

open_source(Source, _, _) :-
    var(Source),
    !,
    instantiation_error(Source).
open_source(stream(In), In, true) :-
    !.
open_source(string(Text), In, close(In)) :-
    !,
    open_string(Text, In).
open_source(In, In, true) :-
    is_stream(In),
    !.
open_source(URL, In, close(In)) :-
    atomic(URL),
    ( sub_atom(URL, 0, _, _, 'http://') ; sub_atom(URL, 0, _, _, 'https://') ),
    Open = http_open(URL, In, []),
    current_predicate(_, http_open:Open),
    !,
    call(http_open:Open).
open_source(Source, In, close(In)) :-
    (   Source = file(File)
    ->  true
    ;   File = Source
    ),
    absolute_file_name(File, Path, [access(read)]),
    open(Path, read, In, [type(binary)]).

load_stream(In, Content, Module, Options) :-
    (   option(offset(Offset), Options)
    ->  seek(In, Offset, bof, _)
    ;   true
    ),
    (   option(dtd(DTD), Options)
    ->  new_sgml_parser(Parser, [dtd(DTD)])
    ;   new_sgml_parser(Parser, [])
    ),
    (   stream_property(In, file_name(File))
    ->  set_sgml_parser(Parser, file(File))
    ;   true
    ),
    call_cleanup(sgml_parse(Parser, Module:[source(In), document(Content)|Options]), free_sgml_parser(Parser)).

%! load_xml(+Source, -Content:list, :Options) is det.
%  As load_structure/3, with dialect(xml) as the default. Options: those of load_structure/3.
load_xml(Source, Content, Options) :-
    load_with_defaults(Source, Content, Options, [dialect(xml)]).

%! load_html(+Source, -Content:list, :Options) is det.
%  As load_structure/3, by the rules of HTML5. Options: those of load_structure/3.
load_html(Source, Content, Options) :-
    current_prolog_flag(html_dialect, Dialect),
    load_with_defaults(Source, Content, Options, [dialect(Dialect), max_errors(-1), syntax_errors(quiet)]).

%! load_sgml(+Source, -Content:list, :Options) is det.
%  As load_structure/3. Options: those of load_structure/3.
load_sgml(Source, Content, Options) :-
    load_with_defaults(Source, Content, Options, [dialect(sgml)]).

load_with_defaults(Source, Content, Module:Options, Defaults) :-
    must_be(list, Options),
    append(Options, Defaults, All),
    load_structure(Source, Content, Module:All).

%! load_xml_file(+File, -Content:list) is det.
%  As load_xml/3.
load_xml_file(File, Content) :-
    load_xml(File, Content, []).

%! load_html_file(+File, -Content:list) is det.
%  As load_html/3.
load_html_file(File, Content) :-
    load_html(File, Content, []).

%! load_sgml_file(+File, -Content:list) is det.
%  As load_sgml/3.
load_sgml_file(File, Content) :-
    load_sgml(File, Content, []).

%! sgml_parse(+Parser, :Options) is det.
%  Reads from source(Stream), into document(Content) or through call(Event, Closure).
%  Options: source, document, call, parse, content_length, dialect, space, encoding, file, line, charpos, doctype, entity, xmlns, number,
%  cdata, attribute_value, syntax_errors, xml_no_ns, max_errors, max_memory, case_sensitive_attributes,
%  case_preserving_attributes, defaults, ignore_doctype, keep_prefix, qualify_attributes.
%  Unsupported: shorttag(true), system_entities(true).
sgml_parse(Parser, Module:Options) :-
    '$sgml_configure'(Parser, Options),
    option(source(In), Options, _),
    option(content_length(Length), Options, -1),
    option(parse(Unit), Options, file),
    callbacks(Options, Module, Callbacks),
    (   memberchk(error-_, Callbacks)
    ->  Problems = true
    ;   Problems = false
    ),
    '$sgml_start'(Parser, In, Length, Unit, Problems),
    (   option(document(Content), Options)
    ->  Open = [Read]
    ;   Open = none
    ),
    (   Callbacks == [],
        Open \== none
    ->  '$sgml_document'(Parser, Unit, Read)
    ;   '$sgml_depth'(Parser, Base),
        events(run(Parser, Callbacks, Unit, Base), Open)
    ),
    Content = Read.

callbacks([], _, []).
callbacks([Option|Options], Module, Callbacks) :-
    (   Option = call(Event, Closure)
    ->  must_be(oneof([begin, end, cdata, pi, decl, comment, error, xmlns, urlns]), Event),
        Callbacks = [Event-(Module:Closure)|Rest]
    ;   Callbacks = Rest
    ),
    callbacks(Options, Module, Rest).

%  events(+Run, +Open) reads to the end of the run's unit. Open is `none` if no document is
%  wanted, and else the unbound rest of the content of each open element, innermost first.
events(Run, Open0) :-
    Run = run(Parser, Callbacks, _, _),
    '$sgml_event'(Parser, Event0),
    (   memberchk(urlns-Map, Callbacks)
    ->  mapped_event(Event0, Map, Parser, Event)
    ;   Event = Event0
    ),
    '$sgml_depth'(Parser, Before),
    call_back(Event, Callbacks, Parser),
    '$sgml_depth'(Parser, Depth),
    (   Open0 == none
    ->  Open = none
    ;   added(Event, Open0, Open1),
        (   Depth < Before                      % the callback has read the element's content
        ->  added(end(_), Open1, Open)
        ;   Open = Open1
        )
    ),
    (   ends_run(Event, Run, Depth)
    ->  (   Open == none
        ->  true
        ;   maplist(=([]), Open)
        )
    ;   events(Run, Open)
    ).

call_back(Event, Callbacks, Parser) :-
    Event =.. [Kind|Arguments],
    (   memberchk(Kind-Closure, Callbacks)
    ->  ignore(\+ call_with(Arguments, Closure, Parser))
    ;   true
    ).

call_with([A], Closure, Parser) :-
    call(Closure, A, Parser).
call_with([A, B], Closure, Parser) :-
    call(Closure, A, B, Parser).

added(begin(Name, Attributes), [[element(Name, Attributes, Content)|Rest]|Open], [Content, Rest|Open]) :-
    !.
added(end(_), [[], Outer|Open], [Outer|Open]) :-
    !.
added(cdata(Text), [[Text|Rest]|Open], [Rest|Open]) :-
    !.
added(pi(Text), [[pi(Text)|Rest]|Open], [Rest|Open]) :-
    !.
added(_, Open, Open).

ends_run(end_of_file, _, _).
ends_run(decl(_), run(_, _, declaration, _), _).
ends_run(Event, run(_, _, element, Base), Depth) :-
    ( Event = end(_) ; Event = begin(_, _) ),
    Depth =< Base.
ends_run(_, run(_, _, content, Base), Depth) :-
    Depth < Base.

mapped_event(begin(Name0, Attributes0), Map, Parser, begin(Name, Attributes)) :-
    !,
    mapped_name(Map, Parser, Name0, Name),
    maplist(mapped_attribute(Map, Parser), Attributes0, Attributes).
mapped_event(end(Name0), Map, Parser, end(Name)) :-
    !,
    mapped_name(Map, Parser, Name0, Name).
mapped_event(Event, _, _, Event).

mapped_attribute(Map, Parser, Name0=Value, Name=Value) :-
    mapped_name(Map, Parser, Name0, Name).

mapped_name(Map, Parser, Name0, Name) :-
    (   Name0 = URL:Local,
        call(Map, URL, Space, Parser)
    ->  Name = Space:Local
    ;   Name = Name0
    ).

%! dtd(+Doctype:atom, -DTD) is det.
%  DTD is that of HTML, or the one that a catalogue or the file dtd(Doctype) has. It is made once.
dtd(Doctype, DTD) :-
    must_be(atom, Doctype),
    (   known_dtd(Doctype, Known)
    ->  true
    ;   make_dtd(Doctype, Known),
        assertz(known_dtd(Doctype, Known))
    ),
    DTD = Known.

make_dtd(Doctype, DTD) :-
    memberchk(Doctype, [html, html4, html5]),
    !,
    '$html_dtd'(DTD).
make_dtd(Doctype, DTD) :-
    (   catalogued_file(Doctype, '', File)
    ->  true
    ;   absolute_file_name(dtd(Doctype), File, [extensions([dtd]), access(read)])
    ),
    new_dtd(Doctype, DTD),
    load_dtd(DTD, File).

%! load_dtd(+DTD, +File) is det.
%! load_dtd(+DTD, +File, +Options:list) is det.
%  Adds the declarations in File to DTD. Options: dialect, encoding.
load_dtd(DTD, File) :-
    load_dtd(DTD, File, []).

load_dtd(DTD, File, Options) :-
    option(encoding(Encoding), Options, utf8),
    option(dialect(Dialect), Options, sgml),
    read_file_to_string(File, Text, [encoding(Encoding)]),
    open_dtd(DTD, [dialect(Dialect)], Out),
    write(Out, Text),
    close(Out).

%! dtd_property(+DTD, ?Property) is nondet.
%  Property is doctype/1, elements/1, element/3, attributes/2, attribute/4, entities/1, entity/2, notations/1 or notation/2.
dtd_property(DTD, Property) :-
    (   nonvar(Property),
        Property = entity(Name, Value),
        atom(Name)
    ->  '$dtd_entity'(DTD, Name, Value)
    ;   '$dtd_properties'(DTD, Properties),
        findall(Property, member(Property, Properties), Matching),
        member(Property, Matching)
    ).

%! sgml_register_catalog_file(+File, +Where) is det.
%  Adds a catalogue, at the `start` or the `end` of those that give the DTDs of documents.
sgml_register_catalog_file(File, Where) :-
    must_be(oneof([start, end]), Where),
    absolute_file_name(File, Path),
    (   catalogue(Path)
    ->  true
    ;   Where == start
    ->  asserta(catalogue(Path))
    ;   assertz(catalogue(Path))
    ).

% The parser calls this for a DOCTYPE. Only the program names files: a document's own system identifier is never used.
:- public catalogued_dtd/3.
catalogued_dtd(Doctype, Public, Text) :-
    catalogued_file(Doctype, Public, File),
    read_file_to_string(File, Text, []).

catalogued_file(Doctype, Public, Path) :-
    (   Public \== '',
        Wanted = public-Public
    ;   downcase_atom(Doctype, Lower),
        Wanted = doctype-Lower
    ),
    catalogue(Catalogue),
    read_file_to_codes(Catalogue, Codes, []),
    phrase(catalogue_words(Words), Codes),
    append(_, [Keyword, Key, File|_], Words),
    downcase_atom(Keyword, Kind),
    (   Kind == doctype
    ->  downcase_atom(Key, Name)
    ;   Name = Key
    ),
    Kind-Name == Wanted,
    !,
    absolute_file_name(File, Path, [relative_to(Catalogue)]).

catalogue_words(Words) -->
    [Space], { code_type(Space, space) },
    !,
    catalogue_words(Words).
catalogue_words(Words) -->
    `--`, codes(_), `--`,
    !,
    catalogue_words(Words).
catalogue_words([Word|Words]) -->
    (   [Quote], { memberchk(Quote, `"'`) }
    ->  codes(Codes), [Quote]
    ;   [First], codes(Rest), word_end,
        { Codes = [First|Rest] }
    ),
    !,
    { atom_codes(Word, Codes) },
    catalogue_words(Words).
catalogue_words([]) -->
    [].

codes([]) --> [].
codes([Code|Codes]) --> [Code], codes(Codes).

word_end --> [Space], { code_type(Space, space) }.
word_end --> \+ [_].

%! xml_quote_cdata(+Text, -Quoted) is det.
%  As xml_quote_cdata/3, for `ascii`.
xml_quote_cdata(Text, Quoted) :-
    xml_quote_cdata(Text, Quoted, ascii).

%! xml_quote_attribute(+Text, -Quoted) is det.
%  As xml_quote_attribute/3, for `ascii`.
xml_quote_attribute(Text, Quoted) :-
    xml_quote_attribute(Text, Quoted, ascii).

%! xml_name(+Text) is semidet.
%  As xml_name/2, for `ascii`.
xml_name(Text) :-
    xml_name(Text, ascii).

%! iri_xml_namespace(+IRI, -Namespace:atom) is det.
%  As iri_xml_namespace/3.
iri_xml_namespace(IRI, Namespace) :-
    iri_xml_namespace(IRI, Namespace, _).

%! xml_is_dom(@Term) is semidet.
%  Term is an element, or a list of content, such as load_structure/3 makes.
xml_is_dom(Term) :-
    ground(Term),
    acyclic_term(Term),
    (   Term = element(_, _, _)
    ->  is_content(Term)
    ;   maplist(is_content, Term)
    ).

is_content(element(Name, Attributes, Content)) :-
    !,
    is_name(Name),
    maplist(is_attribute, Attributes),
    maplist(is_content, Content).
is_content(pi(Text)) :-
    !,
    atom(Text).
is_content(Text) :-
    (   atom(Text)
    ->  true
    ;   string(Text)
    ).

is_name(_:Local) :-
    !,
    atom(Local).
is_name(Name) :-
    atom(Name).

is_attribute(Name=Value) :-
    is_name(Name),
    (   atomic(Value)
    ->  true
    ;   maplist(atomic, Value)
    ).
