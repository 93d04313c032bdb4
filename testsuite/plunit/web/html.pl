% library(http/html_write) and its kin.

:- module(test_html, []).

:- use_module(library(http/html_write)).
:- use_module(library(http/html_head)).
:- use_module(library(http/http_path)).
:- use_module(library(http/js_write)).
:- use_module(library(http/mimetype)).
:- use_module(library(http/term_html)).

:- multifile http:location/3.

http:location(assets, root(static), []).

:- html_resource(site, [virtual(true), requires([assets('site.css'), assets('site.js')])]).
:- html_resource(loose, [virtual(true), requires(['/z.js', '/m.js'])]).
:- html_resource(strict, [virtual(true), ordered(true), requires([loose, '/d.js', '/b.js'])]).
:- html_resource(late, [virtual(true), requires(['/a.js'])]).
:- html_resource(groups, [virtual(true), ordered(true), requires([loose, late])]).
:- html_resource('/c.js', [requires(['/x.js'])]).

% The paths in the head of a page, in order.
scripts(Body, Paths) :-
    phrase(page(title(t), Body), Tokens),
    with_output_to(string(Text), print_html(Tokens)),
    split_string(Text, "\"", "", Parts),
    findall(Path, ( member(Part, Parts), string_concat(_, ".js", Part), atom_string(Path, Part) ), Paths).
:- html_meta boxed(html, ?, ?).

boxed(Content) --> html(div(class(box), Content)).

text(Spec, Text) :-
    phrase(html(Spec), Tokens),
    with_output_to(string(Laid), print_html(Tokens)),
    split_string(Laid, "\n", "", Lines),
    atomics_to_string(Lines, Text).

:- begin_tests(html).

test(text_stays_text, T == "<b title=\"&quot;&gt;\">&lt;i&gt;&amp;</b>") :- text(b(title('">'), '<i>&'), T).
test(attributes, T == "<a class=\"x y\" href=\"/p?q=a%20b&amp;r=1\" hidden>1-2</a>") :-
    text(a([class([x, y]), href('/p'+[q('a b'), r = 1]), hidden], '~w-~w'-[1, 2]), T).
test(rules_raw_text_and_entities, T == "<div class=\"box\"><hr>&nbsp;&#65;<br></div>") :-
    text(\boxed([\['<hr>'], &(nbsp), &(65), br([])]), T).
test(one_argument_needs_no_list, T == "x") :- text('~w'-x, T).
test(layout, T == "\n<ul>\n<li>a</li>\n<li>b</li>\n</ul>\n") :-
    phrase(html(ul([li(a), li(b)])), Tokens),
    with_output_to(string(T), print_html(Tokens)).
test(posts, T == "<b>late</b>") :- text([b(\html_receive(box)), \html_post(box, late)], T).
test(resources) :-
    text(\page(title(t), \html_requires(site)), T),
    once(sub_string(T, Link, _, _, "href=\"/static/site.css\"")),
    once(sub_string(T, Head, _, _, "</head>")),
    Link < Head.
test(unrelated_resources_by_name, Ps == ['/m.js', '/x.js', '/z.js', '/c.js']) :- scripts(\html_requires(['/c.js', loose]), Ps).
test(ordered_resources, Ps == ['/m.js', '/z.js', '/d.js', '/b.js']) :- scripts(\html_requires(strict), Ps).
test(ordered_groups, Ps == ['/m.js', '/z.js', '/a.js']) :- scripts(\html_requires(groups), Ps).
test(an_order_that_is_not_required, Ps == ['/b.js']) :- scripts(\html_requires('/b.js'), Ps).
test(resources_before_posts, Ps == ['/x.js', '/own.js']) :-
    scripts([\html_post(head, base(href('/own.js'))), \html_requires('/x.js')], Ps).
test(locations, P == '/static/a/b.png') :- http_absolute_location(assets(a/'b.png'), P, []).
test(types, Ts == [image/png, 'text/css; charset=UTF-8']) :- Ts = [A, B], file_mime_type('x.png', A), file_content_type('x.css', B).
test(script_values, T == "f(\"<\\/script>\", [1, null]);") :- text(\js_call(f('</script>', [1, @(null)])), T).
test(quoted_html, T == "<b class=\"c\">&lt;</b>") :- X = '<', C = c, text({|html(X, C)||<b class="C">X</b>|}, T).
test(quoted_script, T == "<script type=\"text/javascript\">f(\"a\", \"X\");</script>") :-
    X = a,
    text(\js_script({|javascript(X)||f(X, "X");|}), T).
test(terms, T == "<span class=\"pl-atom\">&lt;</span>") :- text(\term(<, []), T).
test(a_script_cannot_be_ended, error(domain_error(cdata, _))) :- text(script([], '</script><b>'), _).

:- end_tests(html).
