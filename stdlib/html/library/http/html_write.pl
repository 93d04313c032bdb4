:- module(html_write,
          [ reply_html_page/2, reply_html_page/3, reply_html_partial/1,
            page//1, page//2, page//3, html//1,
            html_set_options/1, html_current_option/1,
            html_post//2, html_receive//1, html_receive//2, xhtml_ns//2, html_root_attribute//2,
            html_begin//1, html_end//1, html_quoted//1, html_quoted_attribute//1,
            print_html/1, print_html/2, html_print_length/2,
            (html_meta)/1, op(1150, fx, html_meta)
          ]).

/** <module> HTML from terms

html//1 makes tokens, which print_html/1 writes. A token is a text, nl(Count) for at least so many
line ends, post(Id, Message), or mailbox(Id, Handler) where the posts to Id are to appear.
Text is always quoted, unless it is given as \List.
*/

:- use_module(html_layout).
:- reexport(html_quasiquotations).

:- meta_predicate
    reply_html_page(:, :), reply_html_page(+, :, :), reply_html_partial(:),
    page(:, ?, ?), page(:, :, ?, ?), page(+, :, :, ?, ?), html(:, ?, ?),
    html_post(+, :, ?, ?), html_receive(+, 3, ?, ?), html_meta(:).

:- multifile
    expand//1, expand_attribute_value//1, layout/3, html_head_expansion/2, prolog:message//1.

:- dynamic setting/2.

%! html_set_options(+Options:list) is det.
%  Chooses the kind of document. Options: dialect, doctype, content_type.
html_set_options(Options) :-
    must_be(list, Options),
    maplist(set_option, Options).

set_option(dialect(Given)) =>
    (   Given == html
    ->  Dialect = html4
    ;   must_be(oneof([html4, html5, xhtml]), Given),
        Dialect = Given
    ),
    retractall(setting(_, _)),
    assertz(setting(dialect, Dialect)).
set_option(doctype(Text)) => asserta(setting(doctype, Text)).
set_option(content_type(Text)) => asserta(setting(content_type, Text)).
set_option(Option) => domain_error(html_option, Option).

%! html_current_option(?Option) is nondet.
%  Option is dialect/1, doctype/1 or content_type/1, with its value.
html_current_option(Option) :-
    member(Option-Name-Value, [dialect(D)-dialect-D, doctype(T)-doctype-T, content_type(C)-content_type-C]),
    option_value(Name, Value).

option_value(Name, Value) :-
    (   setting(Name, Set)
    ->  Value = Set
    ;   Name == dialect
    ->  Value = html5
    ;   option_value(dialect, Dialect),
        once(default(Name, Dialect, Default)),
        Value = Default
    ).

default(doctype, html5, html).
default(doctype, html4, 'HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "http://www.w3.org/TR/html4/loose.dtd"').
default(doctype, xhtml, 'html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd"').
default(content_type, xhtml, 'application/xhtml+xml; charset=UTF-8').
default(content_type, _, 'text/html; charset=UTF-8').

%! reply_html_page(:Head, :Body) is det.
%  As reply_html_page/3, with the style default.
reply_html_page(Head, Body) :-
    reply_html_page(default, Head, Body).

%! reply_html_page(+Style, :Head, :Body) is det.
%  Writes a CGI header and a page.
reply_html_page(Style, Head, Body) :-
    page(Style, Head, Body, Tokens, []),
    reply_tokens(Tokens).

%! reply_html_partial(:HTML) is det.
%  Writes a CGI header and a part of a page.
reply_html_partial(HTML) :-
    html(HTML, Tokens, []),
    reply_tokens(Tokens).

reply_tokens(Tokens) :-
    option_value(content_type, Type),
    format('Content-type: ~w~n~n', [Type]),
    print_html(Tokens).

%! page(:Content)// is det.
%  A document whose element html has Content.
page(Content) -->
    doctype,
    html_begin(html),
    html(Content),
    html_end(html).

%! page(:Head, :Body)// is det.
%  As page//3, with the style default.
page(Head, Body) -->
    page(default, Head, Body).

%! page(+Style, :Head, :Body)// is det.
%  A document. The rules head//2 and body//2, or head//1 and body//1, may lay out either part.
page(Style, Head, Body) -->
    { option_value(content_type, Type) },
    html_post(head, meta(['http-equiv'('content-type'), content(Type)])),
    doctype,
    html_begin(html),
    part(head, Style, Head),
    part(body, Style, Body),
    html_end(html).

doctype -->
    { option_value(doctype, Type) },
    (   { Type == '' }
    ->  []
    ;   ['<!DOCTYPE ', Type, >]
    ).

part(Tag, Style, Module:Content, Tokens, Rest) :-
    (   member(Arguments, [[Style, Module:Content, Tokens, Rest], [Module:Content, Tokens, Rest]]),
        Goal =.. [Tag|Arguments],
        member(Owner, [Module, user]),
        current_predicate(Tag, Owner:Goal),
        call(Owner:Goal)
    ->  true
    ;   element(Tag, [], Content, Module, Tokens, Rest)
    ).

%! html(:Spec)// is det.
%  The tokens of an element, a text or a list of them.
html(Module:Spec) -->
    content(Spec, Module).

content(Spec, _) -->
    { var(Spec), instantiation_error(Spec) }.
content([], _) --> !.
content([First|More], Module) --> !,
    content(First, Module),
    content(More, Module).
content(Spec, _) -->
    expand(Spec),
    !.
content(Text, _) -->
    { atomic(Text) },
    !,
    html_quoted(Text).
content(Spec, Module) -->
    compound_content(Spec, Module),
    !.
content(Spec, _) -->
    { print_message(error, html(expand_failed(Spec))) }.

prolog:message(html(expand_failed(Spec))) -->
    [ 'This is left out of the page, as it makes no HTML: ~p'-[Spec] ].

compound_content(\Rule, Module) --> !,
    (   { is_list(Rule) }
    ->  raw(Rule, Module)
    ;   rule(Module:Rule)
    ).
compound_content(Module:Spec, _) --> !,
    content(Spec, Module).
compound_content(Format-Arguments, Module) --> !,
    { formatted(Format, Arguments, Module, Text) },
    html_quoted(Text).
compound_content(&(Entity), _) --> !,
    { '$html_name'(Entity) },
    (   { integer(Entity) }
    ->  { format(string(Token), '&#~d;', [Entity]) }
    ;   { format(string(Token), '&~w;', [Entity]) }
    ),
    [Token].
compound_content(element(Tag, Attributes, Content), Module) --> !,
    element(Tag, Attributes, Content, Module).
compound_content(Spec, Module) -->
    { compound_name_arguments(Spec, Tag, Arguments) },
    (   { Arguments = [Attributes, Content] }
    ->  element(Tag, Attributes, Content, Module)
    ;   { Arguments = [Attributes], tag_layout(Tag, _, empty) }
    ->  element(Tag, Attributes, [], Module)
    ;   { Arguments = [Content] },
        element(Tag, [], Content, Module)
    ).

formatted(Format, Arguments, Module, Text) :-
    (   is_list(Arguments)
    ->  format(string(Text), Format, Module:Arguments)
    ;   format(string(Text), Format, Module:[Arguments])
    ).

rule(Rule, Tokens, Rest) :-
    phrase(Rule, Tokens, Rest).

raw([], _) --> [].
raw([Item|Items], Module) -->
    { must_be(nonvar, Item) },
    (   { Item = Format-Arguments }
    ->  { formatted(Format, Arguments, Module, Text) },
        [Text]
    ;   { Item = \_ ; Item = _:_ }
    ->  content(Item, Module)
    ;   { Item = nl(_) -> true ; must_be(atomic, Item) },
        [Item]
    ),
    raw(Items, Module).

element(Tag, Attributes, Content, Module) -->
    open_tag(Tag, Attributes, Module),
    (   { Tag == script ; Tag == style }
    ->  { phrase(code(Content, Module), Tokens),
          with_output_to(string(Code), write_tokens(Tokens, current_output)),
          must_not_end(Tag, Code)
        },
        [Code]
    ;   content(Content, Module)
    ),
    html_end(Tag).

% In a script or a style sheet, entities mean nothing, so text goes as it is.
code(Spec, _) -->
    { var(Spec), instantiation_error(Spec) }.
code([], _) --> !.
code([First|More], Module) --> !,
    code(First, Module),
    code(More, Module).
code(Module:Spec, _) --> !,
    code(Spec, Module).
code(Spec, Module) -->
    (   { atomic(Spec) ; Spec = _-_ }
    ->  raw([Spec], Module)
    ;   content(Spec, Module)
    ).

must_not_end(Tag, Code) :-
    string_lower(Code, Lower),
    atom_concat(</, Tag, End),
    (   sub_string(Lower, _, _, _, End)
    ->  domain_error(cdata, Code)
    ;   true
    ).

%! html_begin(+Tag)// is det.
%  The start of an element. The arguments of Tag, if it has any, are attributes.
html_begin(Spec) -->
    { Spec =.. [Tag|Attributes] },
    open_tag(Tag, Attributes, user).

open_tag(Tag, Attributes, Module) -->
    { '$html_name'(Tag),
      tag_layout(Tag, Before-After, Close)
    },
    lines(Before),
    [<, Tag],
    attributes(Attributes, Module),
    (   { Tag == html }
    ->  root_attributes
    ;   []
    ),
    (   { Close == empty, setting(dialect, xhtml) }
    ->  [/>]
    ;   [>],
        lines(After)
    ).

root_attributes -->
    (   { setting(dialect, xhtml) }
    ->  attributes(xmlns('http://www.w3.org/1999/xhtml'), user)
    ;   []
    ),
    html_receive(html_begin, posted_attributes).

posted_attributes(Posted) -->
    { findall(Attribute, member(_:Attribute, Posted), All),
      sort(1, @<, All, Attributes)
    },
    attributes(Attributes, user).

%! html_end(+Tag)// is det.
%  The end of an element.
html_end(Spec) -->
    { functor(Spec, Tag, _),
      tag_layout(Tag, _, Close)
    },
    (   { Tag == head }
    ->  html_receive(head)
    ;   []
    ),
    (   { Close = Before-After }
    ->  lines(Before),
        [</, Tag, >],
        lines(After)
    ;   []
    ).

lines(0) --> !.
lines(Count) --> [nl(Count)].

tag_layout(Tag, Open, Close) :-
    (   ( layout(Tag, FoundOpen, FoundClose) ; standard_layout(Tag, FoundOpen, FoundClose) )
    ->  Open = FoundOpen,
        Close = FoundClose
    ;   Open = 0-0,
        Close = 0-0
    ).

attributes(Spec, _) -->
    { var(Spec), instantiation_error(Spec) }.
attributes([], _) --> !.
attributes([First|More], Module) --> !,
    attributes(First, Module),
    attributes(More, Module).
attributes(Name = Value, Module) --> !,
    attribute(Name, Value, Module).
attributes(Name, _) -->
    { atomic(Name) },
    !,
    [' '],
    attribute_name(Name).
attributes(Spec, Module) -->
    (   { compound_name_arguments(Spec, Name, [Value]) }
    ->  attribute(Name, Value, Module)
    ;   { type_error(html_attribute, Spec) }
    ).

attribute(Name, Value, Module) -->
    [' '],
    attribute_name(Name),
    ['="'],
    value(Value, Module),
    ['"'].

attribute_name(Name) -->
    (   { nonvar(Name), Name = Space:Local }
    ->  attribute_name(Space),
        [:],
        attribute_name(Local)
    ;   { '$html_name'(Name) },
        [Name]
    ).

value(Value, _) -->
    { Value == [] },
    !.
value(Value, _) -->
    { \+ compound(Value) },
    !,
    html_quoted_attribute(Value).
value(Value, _) -->
    expand_attribute_value(Value),
    !.
value([First|More], Module) --> !,
    value(First, Module),
    (   { More == [] }
    ->  []
    ;   [' '],
        value(More, Module)
    ).
value(Base+More, Module) --> !,
    value(Base, Module),
    (   { More == [] }
    ->  []
    ;   { is_list(More) }
    ->  { uri_query_components(Query, More) },
        [?],
        html_quoted_attribute(Query)
    ;   value(More, Module)
    ).
value(Value, Module) -->
    { computed(Value, Module, Text) },
    html_quoted_attribute(Text).

computed(Format-Arguments, Module, Text) => formatted(Format, Arguments, Module, Text).
computed(encode(Plain), _, Text) => uri_encoded(query_value, Plain, Text).
computed(Value, _, _) => type_error(atomic, Value).

%! html_quoted(+Text)// is det.
%  Text, with entities for <, > and &.
html_quoted(Text) -->
    { '$html_text'(Text, Quoted) },
    [Quoted].

%! html_quoted_attribute(+Text)// is det.
%  As html_quoted//1, with an entity for the double quote too.
html_quoted_attribute(Text) -->
    { '$html_attribute'(Text, Quoted) },
    [Quoted].

%! html_post(+Id, :HTML)// is det.
%  Has HTML appear where html_receive//1 names Id.
html_post(Id, Message) -->
    [post(Id, Message)].

%! html_receive(+Id)// is det.
%  What is posted to Id, without duplicates.
html_receive(Id) -->
    html_receive(Id, sorted_posts).

%! html_receive(+Id, :Handler)// is det.
%  What the rule Handler makes of the list of all that is posted to Id.
html_receive(Id, Handler) -->
    [mailbox(Id, Handler)].

sorted_posts(Posted) -->
    { (   html_head_expansion(Posted, Expanded)
      ->  true
      ;   Expanded = Posted
      ),
      maplist(post_tokens, Expanded, Lists),
      sort(Lists, Sorted),
      append(Sorted, Tokens)
    },
    tokens(Tokens).

post_tokens(Message, Tokens) :-
    html(Message, Tokens, []).

tokens(Tokens, List, Rest) :-
    append(Tokens, Rest, List).

%! html_root_attribute(+Name, +Value)// is det.
%  Gives the element html an attribute.
html_root_attribute(Name, Value) -->
    html_post(html_begin, Name = Value).

%! xhtml_ns(+Prefix, +URL)// is det.
%  In XHTML, declares a namespace in the element html.
xhtml_ns(Prefix, URL) -->
    (   { setting(dialect, xhtml) }
    ->  html_root_attribute(xmlns:Prefix, URL)
    ;   []
    ).

%! print_html(+Tokens:list) is det.
%  Writes Tokens to the current output.
print_html(Tokens) :-
    current_output(Out),
    print_html(Out, Tokens).

%! print_html(+Out, +Tokens:list) is det.
%  Writes Tokens, with entities for what the stream's encoding lacks.
print_html(Out, Tokens) :-
    must_be(list, Tokens),
    deliver(Tokens, Delivered),
    (   stream_property(Out, encoding(utf8))
    ->  write_tokens(Delivered, Out)
    ;   stream_property(Out, representation_errors(Old))
    ->  setup_call_cleanup(set_stream(Out, representation_errors(xml)),
                           write_tokens(Delivered, Out),
                           set_stream(Out, representation_errors(Old)))
    ;   write_tokens(Delivered, Out)
    ).

% Replaces each mailbox by delivered(Tokens). The head comes last, as the others may post to it.
deliver(Tokens, Delivered) :-
    posts(Tokens, Posts, []),
    fill(Tokens, others, Posts, Partly),
    posts(Partly, AllPosts, []),
    fill(Partly, head, AllPosts, Delivered).

posts([]) --> [].
posts([Token|Tokens]) -->
    (   { Token = post(_, _) }
    ->  [Token]
    ;   { Token = delivered(Inner) }
    ->  posts(Inner)
    ;   []
    ),
    posts(Tokens).

fill([], _, _, []).
fill([Token|Tokens], Round, Posts, [Filled|More]) :-
    (   Token = mailbox(Id, Handler),
        ( Round == head ; Id \== head )
    ->  findall(Message, member(post(Id, Message), Posts), Messages),
        once(call(Handler, Messages, Inner, [])),
        Filled = delivered(Inner)
    ;   Filled = Token
    ),
    fill(Tokens, Round, Posts, More).

write_tokens(Tokens, Out) :-
    texts(Tokens, 0, Texts, []),
    atomics_to_string(Texts, String),
    write(Out, String).

% The second argument is how many line ends the tokens just before have asked for.
texts([], Lines) -->
    line_ends(Lines).
texts([Token|Tokens], Lines) -->
    (   { Token = nl(Count) }
    ->  { Next is max(Lines, Count) }
    ;   { Next = 0 },
        line_ends(Lines),
        token_text(Token)
    ),
    texts(Tokens, Next).

token_text(post(_, _)) --> !.
token_text(mailbox(_, _)) --> !.
token_text(delivered(Tokens)) --> !, texts(Tokens, 0).
token_text(Text) --> [Text].

line_ends(0) --> !.
line_ends(Count) -->
    ['\n'],
    { Fewer is Count - 1 },
    line_ends(Fewer).

%! html_print_length(+Tokens:list, -Length:integer) is det.
%  print_html/1 would write Length characters.
html_print_length(Tokens, Length) :-
    with_output_to(string(Text), print_html(Tokens)),
    string_length(Text, Length).

%! html_meta(:Heads) is det.
%  As meta_predicate/1, where html marks an argument for html//1.
html_meta(Module:Heads) :-
    meta_heads(Heads, Plain),
    meta_predicate(Module:Plain).

meta_heads((First, More), Plain) =>
    Plain = (PlainFirst, PlainMore),
    meta_heads(First, PlainFirst),
    meta_heads(More, PlainMore).
meta_heads(Module:Head, Plain) =>
    Plain = Module:PlainHead,
    meta_heads(Head, PlainHead).
meta_heads(Head, Plain) =>
    mapargs(meta_argument, Head, Plain).

meta_argument(html, :) :- !.
meta_argument(Mode, Mode).

% The declaration must hold when the program is translated.
:- multifile system:term_expansion/2.

system:term_expansion((:- html_meta(Heads)), (:- meta_predicate(Plain))) :-
    meta_heads(Heads, Plain).
