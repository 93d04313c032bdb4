:- module(javascript,
          [ js_script//1, js_call//1, js_new//2, js_expression//1, js_arg_list//1, js_arg//1, js_args//1,
            javascript/4
          ]).

/** <module> JavaScript from terms
*/

:- use_module(html_write).
:- use_module(library(http/json)).
:- use_module(library(quasi_quotations)).

:- meta_predicate js_script(:, ?, ?).

:- quasi_quotation_syntax(javascript).

%! js_script(:Content)// is det.
%  An element script.
js_script(Content) -->
    html(script(type('text/javascript'), Content)).

%! js_call(+Call)// is det.
%  A statement that calls the function that names the term Call.
js_call(Call) -->
    { Call =.. [Function|Arguments] },
    [Function],
    js_arg_list(Arguments),
    [';\n'].

%! js_new(+Variable, +Call)// is det.
%  A statement that makes an object.
js_new(Variable, Call) -->
    ['var ', Variable, ' = new '],
    js_call(Call).

%! js_arg_list(+Expressions:list)// is det.
%  Expressions in parentheses.
js_arg_list(Expressions) -->
    ['('], js_args(Expressions), [')'].

%! js_args(+Expressions:list)// is det.
%  Expressions between commas.
js_args(Expressions) -->
    separated(Expressions, js_expression).

separated([], _) --> [].
separated([Item|Items], Rule) -->
    call(Rule, Item),
    (   { Items == [] }
    ->  []
    ;   [', '],
        separated(Items, Rule)
    ).

%! js_expression(+Expression)// is det.
%  A text, number, list, dict, object(Pairs), {Key:Value, ...}, json(Pairs) or @(Symbol). A variable is null.
js_expression(Expression) -->
    (   js_arg(Expression)
    ->  []
    ;   { type_error(js(expression), Expression) }
    ).

%! js_arg(+Expression)// is semidet.
%  As js_expression//1, but fails for any other term.
js_arg(Variable) --> { var(Variable) }, !, [null].
js_arg(List) --> { is_list(List) }, !, ['['], js_args(List), [']'].
js_arg(Number) --> { number(Number) }, !, [Number].
js_arg(Dict) --> { is_dict(Dict) }, !, json(json_write_dict(current_output, Dict, [width(0)])).
js_arg(json(Pairs)) --> !, json(json_write(current_output, json(Pairs), [width(0)])).
js_arg(@(Symbol)) --> !, [Symbol].
js_arg(symbol(Symbol)) --> !, [Symbol].
js_arg(object(Pairs)) --> !, ['{'], separated(Pairs, pair), ['}'].
js_arg({Pairs}) --> !, { comma_list(Pairs, List) }, js_arg(object(List)).
js_arg(Text) -->
    { atomic(Text),
      string_codes(Text, Codes),
      phrase(escaped(Codes), Escaped),
      string_codes(String, Escaped)
    },
    ['"', String, '"'].

pair(Pair) -->
    { (   ( Pair = Key-Value ; Pair = (Key = Value) ; Pair = Key:Value ; Pair =.. [Key, Value] )
      ->  true
      ;   type_error(pair, Pair)
      ),
      atom_codes(Key, Codes)
    },
    (   { phrase(identifier(_), Codes) }
    ->  [Key]
    ;   js_arg(Key)
    ),
    [:],
    js_expression(Value).

% A comment's start in a string would change where the script ends.
json(Write) -->
    { with_output_to(string(JSON), Write),
      atomic_list_concat(Parts, '<!', JSON),
      atomic_list_concat(Parts, '\\u003c!', Safe)
    },
    [Safe].

escaped([]) --> [].
escaped([0'<, 0'/|Codes]) --> !, "<\\/", escaped(Codes).
escaped([0'<, 0'!|Codes]) --> !, "\\u003c!", escaped(Codes).
escaped([Code|Codes]) -->
    (   { escape(Code, Letter) }
    ->  [0'\\, Letter]
    ;   { Code < 0x20 ; Code =:= 0x2028 ; Code =:= 0x2029 }
    ->  { format(codes(Digits), '\\u~|~`0t~16r~4+', [Code]) },
        Digits
    ;   [Code]
    ),
    escaped(Codes).

escape(0'", 0'").
escape(0'\', 0'\').
escape(0'\\, 0'\\).
escape(0'\n, 0'n).
escape(0'\r, 0'r).
escape(0'\t, 0't).

%! javascript(+Content, +Variables:list, +Names:list, -Script) is det.
%  The quasi quotation {|javascript(Variables...)||Text|}. An identifier that names one of Variables stands for its value.
javascript(Content, Variables, Names, \Parts) :-
    include(names_one_of(Variables), Names, Bindings),
    with_quasi_quotation_input(Content, In, read_stream_to_codes(In, Codes)),
    phrase(script(Bindings, Text, Text, Parts), Codes).

names_one_of(Variables, _ = Variable) :-
    member(Other, Variables),
    Other == Variable,
    !.

% Text-Hole is the text since the last substitution.
script(Bindings, Text, Hole, Parts) -->
    identifier(Codes),
    { atom_codes(Name, Codes),
      memberchk(Name = Value, Bindings)
    },
    !,
    { Hole = [],
      atom_codes(Before, Text),
      Parts = [Before, \(javascript:js_expression(Value))|More]
    },
    script(Bindings, Next, Next, More).
script(Bindings, Text, Hole, Parts) -->
    token(Codes),
    !,
    { append(Codes, Rest, Hole) },
    script(Bindings, Text, Rest, Parts).
script(_, Text, [], [Last]) -->
    { atom_codes(Last, Text) }.

token(Codes) --> identifier(Codes).
token([0'/, 0'/|Codes]) --> "//", up_to(`\n`, Codes).
token([0'/, 0'*|Codes]) --> "/*", up_to(`*/`, Codes).
token([Quote|Codes]) --> [Quote], { memberchk(Quote, `"'\``) }, quoted(Quote, Codes).
token([Code]) --> [Code].

identifier([First|More]) -->
    [First],
    { First == 0'$ -> true ; code_type(First, csymf) },
    identifier_rest(More).

identifier_rest([Code|Codes]) -->
    [Code],
    { Code == 0'$ ; code_type(Code, csym) },
    !,
    identifier_rest(Codes).
identifier_rest([]) --> [].

up_to(End, End) --> End, !.
up_to(End, [Code|Codes]) --> [Code], !, up_to(End, Codes).
up_to(_, []) --> [].

% Only a template spans lines, so a quote in a regular expression starts no string.
quoted(Quote, [Quote]) --> [Quote], !.
quoted(Quote, [0'\\, Code|Codes]) --> "\\", !, [Code], quoted(Quote, Codes).
quoted(Quote, [Code|Codes]) --> [Code], { Code \== 0'\n -> true ; Quote == 0'` }, quoted(Quote, Codes).
