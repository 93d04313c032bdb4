:- module(xpath, [xpath/3, xpath_chk/3, op(400, fx, //), op(400, fx, /), op(200, fy, @)]).
:- use_module(library(sgml), [xsd_number_string/2]).

/** <module> Selecting from a document

[XML and HTML](markup.md#selecting) describes the paths.
*/

%! xpath_chk(+Document, +Path, ?Result) is semidet.
%  The first answer of xpath/3.
xpath_chk(Document, Path, Result) :-
    xpath(Document, Path, Result),
    !.

%! xpath(+Document, +Path, ?Result) is nondet.
%  Result is an element that Path selects, or the value of the path's last function.
xpath(Document, Path, Result) :-
    must_be(nonvar, Document),
    selected(Path, Document, Result).

selected(Path, _, _) :-
    var(Path),
    !,
    instantiation_error(Path).
selected(//Step, Node, Result) :-
    !,
    step(Step, Name, Tests),
    (   Node = element(Own, _, _),
        has_name(Name, Own),
        passed(Tests, 1, 1, Node, Result)
    ;   content_of(Node, Content),
        descendant(Content, Name, Tests, Result)
    ).
selected(/Step, Node, Result) :-
    !,
    step(Step, Name, Tests),
    (   Name == self
    ->  true
    ;   Node = element(Own, _, _),
        has_name(Name, Own)
    ),
    passed(Tests, 1, 1, Node, Result).
selected(Path/Step, Node, Result) :-
    !,
    selected(Path, Node, Parent),
    selected(Step, Parent, Result).
selected(Path//Step, Node, Result) :-
    !,
    selected(Path, Node, Ancestor),
    selected(//Step, Ancestor, Result).
selected(Step, element(_, _, Content), Result) :-
    step(Step, Name, Tests),
    child(Content, Name, Tests, Result).

% A step's name is unbound if any will do.
step(Step, _, _) :-
    var(Step),
    !,
    instantiation_error(Step).
step(Space:Step, Space:Name, Tests) :-
    !,
    step(Step, Name, Tests).
step(Step, Name, Tests) :-
    must_be(callable, Step),
    Step =.. [Functor|Tests],
    (   Functor == *
    ->  true
    ;   Name = Functor
    ).

% Only a variable that the caller wrote for the namespace is bound.
has_name(Name, Own) :-
    (   var(Name)
    ->  true
    ;   Name = Space:Local,
        var(Local)
    ->  Own = Space:_
    ;   Name = Own
    ).

content_of(element(_, _, Content), Content) :-
    !.
content_of(Content, Content) :-
    is_list(Content).

% The children that match come before anything inside a child.
descendant(Content, Name, Tests, Result) :-
    (   child(Content, Name, Tests, Result)
    ;   member(element(_, _, Inner), Content),
        descendant(Inner, Name, Tests, Result)
    ).

child(Content, Name, Tests, Result) :-
    named(Content, Name, Elements),
    Elements \== [],
    length(Elements, Count),
    nth1(Index, Elements, Element),
    Element = element(Own, _, _),
    has_name(Name, Own),
    passed(Tests, Index, Count, Element, Result).

named([], _, []).
named([Node|Nodes], Name, Elements) :-
    (   Node = element(Own, _, _),
        \+ \+ has_name(Name, Own)
    ->  Elements = [Node|Rest]
    ;   Elements = Rest
    ),
    named(Nodes, Name, Rest).

% passed(+Tests, +Index, +Count, +Value, -Result): a condition keeps the value, and a function replaces it.
passed([], _, _, Value, Value).
passed([Test|Tests], Index, Count, Value0, Result) :-
    applied(Test, Index, Count, Value0, Value),
    passed(Tests, Index, Count, Value, Result).

applied(Test, _, _, _, _) :-
    var(Test),
    !,
    instantiation_error(Test).
applied(Test, Index, Count, Value, Value) :-
    position(Test, Position),
    !,
    is_at(Position, Index, Count).
applied(Test, _, _, Value0, Value) :-
    is_function(Test),
    !,
    value(Test, Value0, Value).
applied(Test, _, _, Value, Value) :-
    holds(Test, Value).

position(index(Position), Position).
position(last, last).
position(last-Back, last-Back).
position(Index, Index) :-
    integer(Index).

is_at(Position, Index, Count) :-
    (   var(Position)
    ->  Position = Index
    ;   Position == last
    ->  Index =:= Count
    ;   Position = last-Back
    ->  Index =:= Count-Back
    ;   Index =:= Position
    ).

holds(Left = Right, Node) :-
    !,
    operand(Left, Node, Value),
    (   nonvar(Right),
        Right = lower_case(Lower)
    ->  downcase_atom(Value, Lower)
    ;   nonvar(Right),
        Right = upper_case(Upper)
    ->  upcase_atom(Value, Upper)
    ;   Value = Right
    ).
holds(contains(Whole, Part), Node) :-
    !,
    operand(Whole, Node, Text),
    operand(Part, Node, Wanted),
    once(sub_string(Text, _, _, _, Wanted)).
holds(Path, Node) :-
    selected(Path, Node, _).

operand(Term, Node, Value) :-
    (   nonvar(Term),
        is_function(Term)
    ->  value(Term, Node, Value)
    ;   Value = Term
    ).

is_function(self).
is_function(content).
is_function(text).
is_function(text(_)).
is_function(normalize_space).
is_function(number).
is_function(@_).

value(self, Node, Node).
value(content, Node, Content) :-
    content_of(Node, Content).
value(text, Node, Text) :-
    text_of(Node, Text).
value(text(Type), Node, Text) :-
    must_be(oneof([atom, string]), Type),
    text_of(Node, Atom),
    converted(Type, Atom, Text).
value(normalize_space, Node, Text) :-
    text_of(Node, Spaced),
    normalize_space(atom(Text), Spaced).
value(number, Node, Number) :-
    value(normalize_space, Node, Text),
    catch(xsd_number_string(Number, Text), error(syntax_error(_), _), fail).
value(@Attribute, element(_, Attributes, _), Value) :-
    attribute(Attribute, Name, Conversions),
    (   ground(Name)
    ->  memberchk(Name=Given, Attributes)
    ;   member(Name=Given, Attributes)
    ),
    foldl(converted, Conversions, Given, Value).

attribute(Attribute, Name, Conversions) :-
    (   var(Attribute)
    ->  Name = Attribute,
        Conversions = []
    ;   Attribute = Space:Local
    ->  Name = Space:LocalName,
        attribute(Local, LocalName, Conversions)
    ;   Attribute =.. [Name|Conversions]
    ).

converted(Conversion, Value0, Value) :-
    must_be(oneof([number, integer, float, atom, string, lower, upper]), Conversion),
    conversion(Conversion, Value0, Value).

conversion(number, Text, Number) :-
    (   number(Text)
    ->  Number = Text
    ;   xsd_number_string(Number, Text)
    ).
conversion(integer, Text, Integer) :-
    conversion(number, Text, Number),
    Integer is round(Number).
conversion(float, Text, Float) :-
    conversion(number, Text, Number),
    Float is float(Number).
conversion(atom, Text, Atom) :-
    atomic_list_concat([Text], Atom).
conversion(string, Text, String) :-
    atom_string(Text, String).
conversion(lower, Text, Lower) :-
    (   string(Text)
    ->  string_lower(Text, Lower)
    ;   downcase_atom(Text, Lower)
    ).
conversion(upper, Text, Upper) :-
    (   string(Text)
    ->  string_upper(Text, Upper)
    ;   upcase_atom(Text, Upper)
    ).

text_of(Node, Text) :-
    texts(Node, Texts, []),
    atomic_list_concat(Texts, Text).

texts([]) -->
    !.
texts([Node|Nodes]) -->
    !,
    texts(Node),
    texts(Nodes).
texts(element(_, _, Content)) -->
    !,
    texts(Content).
texts(Node) -->
    (   { atomic(Node) }
    ->  [Node]
    ;   []
    ).
