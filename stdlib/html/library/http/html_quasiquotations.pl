:- module(html_quasi_quotations, [html/4]).

/** <module> HTML in a quasi quotation

library(sgml) is loaded only when one is read, so that other programs need no modules.
*/

:- use_module(library(quasi_quotations)).

:- quasi_quotation_syntax(html).

%! html(+Content, +Variables:list, +Names:list, -Elements:list) is det.
%  The quasi quotation {|html(Variables...)||Text|}. A text or an attribute's value that names one of Variables stands for its value.
html(Content, Variables, Names, Elements) :-
    include(names_one_of(Variables), Names, Bindings),
    with_quasi_quotation_input(Content, In, read_string(In, _, Text)),
    load_html(string(Text), Parsed, []),
    maplist(substituted(Bindings), Parsed, Elements).

names_one_of(Variables, _ = Variable) :-
    member(Other, Variables),
    Other == Variable,
    !.

substituted(Bindings, element(Tag, Attributes, Content), Element) =>
    maplist(substituted(Bindings), Attributes, NewAttributes),
    maplist(substituted(Bindings), Content, NewContent),
    Element = element(Tag, NewAttributes, NewContent).
substituted(Bindings, Name = Value, Attribute) =>
    substituted(Bindings, Value, New),
    Attribute = (Name = New).
substituted(Bindings, Text, Result) =>
    (   atom(Text),
        memberchk(Text = Value, Bindings)
    ->  Result = Value
    ;   Result = Text
    ).
