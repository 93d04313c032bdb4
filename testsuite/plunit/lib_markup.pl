:- use_module(library(sgml)).
:- use_module(library(sgml_write)).

:- begin_tests(lib_sgml).

:- dynamic seen/1.

xml(Text, Content) :- load_xml(string(Text), Content, [max_errors(0)]).
html(Text, Content) :- load_html(string(Text), Content, []).

in_file(Bytes, File) :- tmp_file_stream(binary, File, Out), string_codes(Bytes, Codes), maplist(put_byte(Out), Codes), close(Out).
from_bytes(Load, Bytes, Content) :-
    setup_call_cleanup(in_file(Bytes, File), call(Load, File, Content, []), delete_file(File)).

problems(Text, Options, Content, Problems) :-
    load_xml(string(Text), Content, [call(error, note_problem)|Options]),
    findall(P, retract(seen(P)), Problems).
note_problem(Severity, _, Parser) :- get_sgml_parser(Parser, line(Line)), assertz(seen(Severity-Line)).

test(document, C == [pi('p q'), element(a, [x=' a  b \n'], ['\n tu<v>&\n', element(b, [], []), ' '])]) :-
    xml("<?xml version='1.0'?>\n<!-- c -->\n<?p q?>\n<a x=' a\r\n b\t&#10;'>\n t<!--c-->u<![CDATA[<v>]]>&amp;\r\n<b/> </a>\n", C).
test(empty, C == []) :- xml("", C).
test(space, [forall(member(Mode-Expected, [ sgml-['  x  y\n', element(b, [], []), ' z'], default-[' x y ', element(b, [], []), ' z'],
                                           remove-['x y', element(b, [], []), z], preserve-['\n  x  y\n', element(b, [], [' ']), ' z\n'],
                                           strict-['\n  x  y\r\n', element(b, [], [' ']), ' z\n'] ])), C == Expected]) :-
    load_xml(string("<a>\n  x  y\r\n<b> </b> z\n</a>"), [element(a, [], C)], [space(Mode)]).
test(xml_space, C == [' x ']) :- load_xml(string("<a xml:space='preserve'> x </a>"), [element(a, _, C)], [space(remove)]).
test(strings, C == [element(a, [x="1"], ["t"])]) :- load_xml(string("<a x='1'>t</a>"), C, [cdata(string), attribute_value(string)]).
test(declaration_selects_xml, C == [element('A', [], [])]) :- load_structure(string("<?xml version='1.1'?><A/>"), C, []).
test(namespaces, C == [element(u:a, [xmlns=u, xmlns:p=v, v:x='1', y='2', xml:lang=en], [element(v:b, [], []), element(c, [xmlns=''], [])])]) :-
    load_xml(string("<a xmlns='u' xmlns:p='v' p:x='1' y='2' xml:lang='en'><p:b/><c xmlns=''/></a>"), C, [dialect(xmlns)]).
test(keep_prefix, N == ns(p, v):b) :- load_xml(string("<p:b xmlns:p='v'/>"), [element(N, _, _)], [dialect(xmlns), keep_prefix(true)]).

test(encoding, [forall(member(Bytes, [ "<a>\xc3\\xa9\</a>", "\xef\\xbb\\xbf\<a>\xc3\\xa9\</a>",
                                      "<?xml version='1.0' encoding='ISO-8859-1'?><a>\xe9\</a>",
                                      "<?xml version='1.0' encoding='macintosh'?><a>\x8e\</a>",
                                      "\xff\\xfe\<\0\a\0\>\0\\xe9\\0\<\0\/\0\a\0\>\0\" ])), C == [element(a, [], ['\xe9\'])]]) :-
    from_bytes(load_xml, Bytes, C).
test(file_forms, [forall(member(Load-Name, [load_xml_file-'B', load_html_file-b, load_sgml_file-b])), C == [element(Name, [], [x])]]) :-
    setup_call_cleanup(in_file("<B>x</B>", File), call(Load, File, C), delete_file(File)).
test(load_dtd, C == [element(a, [k=v], [text])]) :-
    new_dtd(a, DTD),
    setup_call_cleanup(in_file("<!ELEMENT a (#PCDATA)><!ATTLIST a k CDATA 'v'><!ENTITY e 'text'>", File), load_dtd(DTD, File, [dialect(xml)]), delete_file(File)),
    load_xml(string("<a>&e;</a>"), C, [dtd(DTD)]).
test(empty_file, error(syntax_error(_))) :- from_bytes([File, C, _]>>load_xml(File, C, [max_errors(0)]), "", _).
test(not_utf8, error(syntax_error(_))) :- from_bytes(load_xml, "<a>\xe9\</a>", _).
test(unknown_encoding, error(syntax_error(_))) :- from_bytes(load_xml, "<?xml version='1.0' encoding='x'?><a/>", _).

test(mended, C-P == [element(a, [x='1/2'], ['\n&foo; & <\n', element(b, [], [])])]-[warning-1, error-2, warning-2, warning-2, warning-3, warning-3]) :-
    problems("<a x=1/2>\n&foo; & <\n</c><b></a>", [], C, P).
test(position, L-C == 2-3) :- catch(xml("<a>\n<b></a>", _), error(syntax_error(_), file(_, L, C, _)), true).
test(cut_short, error(syntax_error(_))) :- load_xml(string("<a x='1"), _, []).
test(max_errors, error(limit_exceeded(max_errors, 1))) :- load_xml(string("<a>&b;&c;</a>"), _, [max_errors(1), syntax_errors(quiet)]).

test(dtd, C == [element(a, [n=[p, q], v='"x"', k='d&'], [element(b, [], ['"x"'])])]) :-
    xml("<!DOCTYPE a [<!ENTITY % t 'CDATA'> <!ENTITY q '\"x\"'> <!ENTITY e '<b>&q;</b>'> <!-- it's --> <!ELEMENT a (b*)>\c
         <!ATTLIST a k %t; 'd&amp;' n NMTOKENS #IMPLIED>]><a n=' p q' v=\"&q;\">\n &e;\n</a>", C).
test(entity_option, C == [element(a, [], ['<x>'])]) :- load_xml(string("<a>&e;</a>"), C, [entity(e, '<x>')]).
test(external_entity, C-P == [element(a, [], ['&e;'])]-[warning-1, error-1]) :-
    setup_call_cleanup(in_file("<!ENTITY e 'secret'>", File),
                       ( format(string(Text), "<!DOCTYPE a SYSTEM '~w' [<!ENTITY % p SYSTEM '~w'> %p; <!ENTITY e SYSTEM '~w'>]><a>&e;</a>", [File, File, File]),
                         problems(Text, [], C, P) ),
                       delete_file(File)).
test(expansion, [forall(member(Sign-Use, [''-'<a>&e9;</a>', '% '-'<a/>'])), error(resource_error(entity_expansion))]) :-
    ( Sign == '' -> Mark = & ; Mark = '%' ),
    with_output_to(string(Text),
                   ( format("<!DOCTYPE a [<!ENTITY ~we0 '~*c'>", [Sign, 100000, 0'x]),
                     forall(between(1, 9, N), ( M is N-1, format(string(R), "~we~d;", [Mark, M]),
                                                format("<!ENTITY ~we~d '~w~w~w~w'>", [Sign, N, R, R, R, R]) )),
                     format("]>~w", [Use]) )),
    xml(Text, _).
test(recursive_entity, error(syntax_error(_))) :- xml("<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>", _).
test(nesting, [forall(member(Read-Limit, [xml-xml_nesting, html-html_nesting])), Found == Limit]) :-
    with_output_to(string(Text), forall(between(1, 10001, _), write('<div>'))),
    catch(call(Read, Text, _), error(resource_error(Found), _), true).

test(sgml, C == [element(l, [n=3], [element(i, [], [a, element(br, [], [])]), element(i, [], [b])])]) :-
    new_dtd(l, DTD), open_dtd(DTD, [], Out),
    write(Out, '<!ELEMENT L - - (i+)> <!ELEMENT i - O (#PCDATA|br)* -- item --> <!ELEMENT br - O EMPTY> <!ATTLIST l n NUMBER #REQUIRED>'), close(Out),
    dtd_property(DTD, element(i, omit(false, true), *('|'('#pcdata', br)))), dtd_property(DTD, attribute(l, n, number, required)),
    load_sgml(string("<L N=3>\n<I>a<br><i>b</l>"), C, [dtd(DTD), number(integer), max_errors(0)]).
test(learnt_dtd, Es-As == [a, b]-[x]) :-
    load_xml(string("<a><b x='1'/></a>"), _, [dtd(DTD)]), dtd_property(DTD, elements(Es)), dtd_property(DTD, attributes(b, As)), free_dtd(DTD).
test(catalogue, C == [element(catalogued, [], [found])]) :-
    in_file("<!ENTITY e 'found'>", DTD), format(string(Entry), "-- mine --\nDOCTYPE catalogued \"~w\"\n", [DTD]), in_file(Entry, Catalogue),
    sgml_register_catalog_file(Catalogue, end),
    call_cleanup(xml("<!DOCTYPE catalogued SYSTEM 'ignored'><catalogued>&e;</catalogued>", C),
                 ( retractall(sgml:catalogue(_)), delete_file(DTD), delete_file(Catalogue) )).

on_begin(item, Attributes, Parser) :- !, sgml_parse(Parser, [document(C), parse(content)]), assertz(seen(item(Attributes, C))).
on_begin(Tag, _, Parser) :- get_sgml_parser(Parser, charpos(At)), get_sgml_parser(Parser, context(Open)), assertz(seen(begin(Tag, At, Open))).
on_other(Event, _) :- assertz(seen(Event)).
short(u, mine, _).

test(callbacks, Seen == [begin(r, 0, [r]), item([n='1'], [element(b, [], [x])]), t, begin(e, 31, [e, r]), e, r]) :-
    open_string("<r><item n='1'><b>x</b></item>t<e/></r>", In), new_sgml_parser(Parser, []), set_sgml_parser(Parser, dialect(xml)),
    sgml_parse(Parser, [source(In), call(begin, on_begin), call(end, on_other), call(cdata, on_other)]), close(In),
    findall(Event, retract(seen(Event)), Seen).
test(document_with_callbacks, C == [element(mine:a, [xmlns=u], [t, element(mine:b, [], [])])]) :-
    load_xml(string("<a xmlns='u'>t<b/></a>"), C, [dialect(xmlns), call(urlns, short)]).
test(one_element, [A, B, Rest] == [[element(a, [], [x])], [element(b, [], [])], " rest"]) :-
    open_string("<a>x</a><b/> rest", In),
    load_xml(In, A, [parse(element)]), load_xml(stream(In), B, [parse(element)]), read_string(In, _, Rest), close(In).
test(content_length, C-Rest == [element(a, [], [])]-"<b/>") :-
    open_string("<a/><b/>", In), load_xml(In, C, [content_length(4)]), read_string(In, _, Rest), close(In).
test(freed, error(existence_error(sgml_parser, _))) :- new_sgml_parser(P, []), free_sgml_parser(P), get_sgml_parser(P, line(_)).

page("<p>a<p>b", [element(p, [], [a]), element(p, [], [b])]).
page("x &copy; <B>y</B>", ['x \xa9\ ', element(b, [], [y])]).
page("<td>x", [element(td, [], [x])]).
page("<table>\n<tr><td>1</table>", [element(table, [], [element(tr, [], [element(td, [], ['1'])])])]).
page("<table><tbody><tr></table>", [element(table, [], [element(tbody, [], [element(tr, [], [])])])]).
page("<!DOCTYPE html><p>x", [element(html, [], [element(p, [], [x])])]).
page("<html>\n<body>\nx\n</body>\n</html>\n", [element(html, [], [element(body, [], [x])])]).
page("<a rel=r href=h>k</a><i/>", [element(a, [rel=r, href=h], [k]), element(i, [], [])]).
page("<input checked disabled=''><script>a<b</script>", [element(input, [checked=checked, disabled=''], []), element(script, [], ['a<b'])]).
page("<b><i>x</b>y</i>", [element(b, [], [element(i, [], [x])]), element(i, [], [y])]).
page("", []).

test(html, [forall(page(Text, Expected)), C == Expected]) :- html(Text, C).
test(html_by_dtd, C == [element(li, [], [a]), element(li, [], [b])]) :- dtd(html, DTD), load_structure(string("<li>a<li>b"), C, [dtd(DTD)]).
test(html_encoding, [forall(member(Bytes, ["\xc3\\xa9\", "\xe9\", "<meta charset=macintosh>\x8e\"])), Text == '\xe9\']) :-
    from_bytes(load_html, Bytes, C), last(C, Text).

test(quote, C-A == 'a&lt;&gt;&amp;"&#233;'-'&quot;\xe9\&#8364;') :-
    xml_quote_cdata('a<>&"\xe9\', C), xml_quote_attribute('"\xe9\\x20ac\', A, iso_latin_1).
test(names) :- xml_name('a:b-1.'), xml_name('\xe9\', utf8), \+ xml_name('\xe9\'), \+ xml_name('1a'), \+ xml_name('').
test(classes) :- xml_basechar(a), xml_digit(0'1), xml_ideographic(0x4e00), xml_combining_char(0x300), xml_extender(0xb7), \+ xml_basechar('1').
test(iri, N-L == 'http://a/b#1'-c) :- iri_xml_namespace('http://a/b#1c', N, L).
test(is_dom) :- xml_is_dom(element(a, [x=1], [t])), \+ xml_is_dom(element(a, [x], [])), \+ xml_is_dom(_).
test(read_number, Ns == [-1, 1.0, 0.5, 1500.0]) :- maplist(xsd_number_string, Ns, ["-01", "1.", ".5", "1.5e3"]).
test(write_number, Ss == ["1", "1.0E5", "1.5E-7"]) :- maplist(xsd_number_string, [1, 100000.0, 1.5e-7], Ss).
test(bad_number, error(syntax_error(xsd_number))) :- xsd_number_string(_, "0x1").
test(time, [forall(member(Time-Text, [date(-44,3,15)-"-0044-03-15", date_time(2020,1,2,3,4,5.25,-5400)-"2020-01-02T03:04:05.25-01:30",
                                     time(1,2,3)-"01:02:03", month_day(1,2)-"01-02"])), T-S == Time-Text]) :-
    xsd_time_string(T, Type, Text), xsd_time_string(Time, Type, S).
test(bad_time, error(domain_error(month, 13))) :- xsd_time_string(_, _, "2020-13-01").
test(ambiguous_time, error(instantiation_error)) :- xsd_time_string(_, _, "02").

:- end_tests(lib_sgml).

:- begin_tests(lib_sgml_write).

written(Write, Document, Options, Text) :- with_output_to(string(Text), call(Write, Document, Options)).

test(layout, T == "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\n<a x=\"&quot;&lt;&#xA;\" y=\"a b\">\n  <b/>\n  <c>t&lt;<i>u</i></c>\n</a>") :-
    written(xml_write, element(a, [x='"<\n', y=[a, b]], [' ', element(b, [], []), element(c, [], ['t<', element(i, [], [u])])]), [], T).
test(options, T == "<a><b></b></a>") :- written(xml_write, element(a, [], [element(b, [], [])]), [header(false), layout(false), net(false)], T).
test(doctype, T == "<!DOCTYPE a PUBLIC \"p\" \"s\">\n\n<a></a>") :- written(sgml_write, element(a, [], []), [doctype(a), public(p), system(s)], T).
test(namespaces, T == "<a xmlns:xns1=\"u\" xmlns=\"u\" xns1:x=\"1\"><p:b/></a>") :-
    written(xml_write, element(u:a, [xmlns=u, u:x=1], [element(v:b, [], [])]), [header(false), layout(false), nsmap([p=v])], T).
test(html, T == "<p>\n  <br>\n  <script>a<b</script>\n  <pre><b></b></pre>\n</p>") :-
    written(html_write, element(p, [], [element(br, [], []), element(script, [], ['a<b']), element(pre, [], [element(b, [], [])])]), [], T).
test(encoding, T == "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n\n<a>\xe9\&#8364;</a>") :-
    tmp_file_stream(iso_latin_1, F, Out), xml_write(Out, element(a, [], ['\xe9\\x20ac\']), []), close(Out),
    read_file_to_string(F, T, [encoding(iso_latin_1)]), delete_file(F).
test(text_stays_text, [forall(member(Write-Node, [ xml_write-element('a><b', [], []), html_write-element(a, ['x y'=1], []), xml_write-pi('?><a>'),
                                                  html_write-element(script, [], ['</SCR', 'IPT>']), xml_write-'\1\' ])),
                       error(domain_error(_, _))]) :-
    written(Write, [Node], [], _).
test(not_content, error(type_error(sgml_content, f(x)))) :- written(xml_write, element(a, [], [f(x)]), [], _).
test(cyclic, error(domain_error(_, _))) :- E = element(a, [], [E]), written(xml_write, E, [], _).

:- end_tests(lib_sgml_write).

:- begin_tests(lib_xpath).
:- use_module(library(xpath)).

selects(//a(@n), ['1', '4', '2', '3']).
selects(/r(@k), [v]).
selects(a(@n), ['1', '4']).
selects(/a, []).
selects(//a(1, @n), ['1', '2']).
selects(//a(last-1, @n(number)), [1, 2]).
selects(//c/a(index(2), @n), ['3']).
selects(//c//'*'(@n), ['2', '3']).
selects(//a(b, text), [xY]).
selects(//a(@n='2', number), [3]).
selects(//a(@n(integer)=2, content), [[' 3 ']]).
selects(//b(text=lower_case(y), text(string)), ["Y"]).
selects(//a(contains(text, '3'), normalize_space), ['3']).
selects(/self(@k(upper)), ['V']).

test(select, [forall(selects(Path, Expected)), Found == Expected]) :-
    load_xml(string("<r k='v'><a n='1'>x<b>Y</b></a><c><a n='2'> 3 </a><a n='3'/></c><a n='4'/></r>"), [Root], []),
    findall(Result, xpath(Root, Path, Result), Found).
test(namespace, N-T == u-x) :- xpath_chk([element(u:a, [], [x])], //(N:a(text)), T).
test(unbound, error(instantiation_error)) :- xpath([], //_, _).

:- end_tests(lib_xpath).
