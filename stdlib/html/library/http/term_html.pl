:- module(term_html, [term//2]).

/** <module> Terms as HTML

Each part of a term is a span whose class, such as pl-atom or pl-compound, says what it is.
The hooks portray//2 and blob_rendering//3 may show any part in their own way.
*/

:- use_module(html_write).

:- multifile portray//2, blob_rendering//3.

%! term(@Term, +Options:list)// is det.
%  Term, as write_term/2 would write it. Options: quoted, numbervars, ignore_ops, max_depth, priority, module.
term(Term, Options) -->
    { must_be(acyclic, Term),
      option(priority(Priority), Options, 1200)
    },
    part(Term, Priority, 1, Options).

part(_, _, Depth, Options) -->
    { option(max_depth(Most), Options), Most > 0, Depth > Most },
    !,
    html(span(class('pl-ellipsis'), ...)).
part(Term, _, _, Options) -->
    { nonvar(Term) },
    (   portray(Term, Options)
    ;   { blob(Term, Type), \+ atom(Term) },
        blob_rendering(Type, Term, Options)
    ),
    !.
part(Term, _, _, Options) -->
    { leaf_class(Term, Options, Class) },
    !,
    leaf(Class, Term, Options).
part(Term, Priority, Depth, Options) -->
    { Deeper is Depth + 1 },
    structure(Term, Priority, Deeper, Options).

leaf_class(Term, _, 'pl-avar') :- var(Term).
leaf_class(Term, _, 'pl-int') :- integer(Term).
leaf_class(Term, _, 'pl-float') :- float(Term).
leaf_class(Term, _, 'pl-rational') :- rational(Term).
leaf_class(Term, _, 'pl-string') :- string(Term).
leaf_class(Term, Options, 'pl-quoted-atom') :- atom(Term), text(Term, Options, Text), \+ atom_string(Term, Text).
leaf_class(Term, _, 'pl-atom') :- atomic(Term).
leaf_class(Term, _, 'pl-dict') :- is_dict(Term).
leaf_class('$VAR'(_), Options, 'pl-var') :- option(numbervars(true), Options).

text(Term, Options, Text) :-
    option(quoted(Quoted), Options, false),
    option(numbervars(Numbered), Options, false),
    format(string(Text), '~W', [Term, [quoted(Quoted), numbervars(Numbered)]]).

leaf(Class, Term, Options) -->
    { text(Term, Options, Text) },
    html(span(class(Class), Text)).

punctuation(Text) -->
    html(span(class('pl-punct'), Text)).

structure([First|More], _, Depth, Options) --> !,
    html(span(class('pl-list'), [\punctuation('['), \elements(First, More, Depth, Options), \punctuation(']')])).
structure({Inner}, _, Depth, Options) --> !,
    html(span(class('pl-curl'), ['{', \part(Inner, 1200, Depth, Options), '}'])).
structure(Term, Limit, Depth, Options) -->
    { \+ option(ignore_ops(true), Options),
      option(module(Module), Options, user),
      compound_name_arguments(Term, Name, Arguments),
      current_op(Priority, Type, Module:Name),
      Lower is Priority - 1,
      operands(Type, Priority, Lower, Arguments, Class, Pieces),
      !,
      HTML = span(class(['pl-compound', 'pl-op', Class]), \foldl(piece(Name, Depth, Options), Pieces))
    },
    (   { Priority > Limit }
    ->  html(span(class('pl-embrace'), ['(', HTML, ')']))
    ;   html(HTML)
    ).
structure(Term, _, Depth, Options) -->
    { compound_name_arguments(Term, Name, Arguments),
      length(Arguments, Arity)
    },
    html(span([class('pl-compound'), 'data-arity'(Arity), 'data-name'(Name)],
              [ \leaf('pl-functor', Name, Options),
                \punctuation('('), \arguments(Arguments, Depth, Options), \punctuation(')')
              ])).

operands(xfx, _, Lower, [A, B], 'pl-infix-op', [A-Lower, name, B-Lower]).
operands(xfy, Same, Lower, [A, B], 'pl-infix-op', [A-Lower, name, B-Same]).
operands(yfx, Same, Lower, [A, B], 'pl-infix-op', [A-Same, name, B-Lower]).
operands(fy, Same, _, [A], 'pl-prefix-op', [name, space, A-Same]).
operands(fx, _, Lower, [A], 'pl-prefix-op', [name, space, A-Lower]).
operands(yf, Same, _, [A], 'pl-postfix-op', [A-Same, name]).
operands(xf, _, Lower, [A], 'pl-postfix-op', [A-Lower, name]).

piece(_, Depth, Options, Operand-Priority) -->
    (   { runs_on(Operand) }
    ->  [' ']
    ;   []
    ),
    part(Operand, Priority, Depth, Options).
piece(_, _, _, space) --> [' '].
piece(Name, _, Options, name) -->
    (   { Name == (',') }
    ->  punctuation(',')
    ;   { sub_atom(Name, 0, 1, _, First), char_type(First, alpha) }
    ->  [' '], leaf('pl-functor', Name, Options), [' ']
    ;   leaf('pl-functor', Name, Options)
    ).

% Its first character would join the symbols of an operator before it.
runs_on(Operand) :-
    format(string(Text), '~W', [Operand, [max_depth(3)]]),
    sub_atom(Text, 0, 1, _, First),
    char_type(First, prolog_symbol).

arguments([], _, _) --> [].
arguments([Argument|More], Depth, Options) -->
    part(Argument, 999, Depth, Options),
    (   { More == [] }
    ->  []
    ;   punctuation(','),
        arguments(More, Depth, Options)
    ).

elements(First, More, Depth, Options) -->
    part(First, 999, Depth, Options),
    (   { More == [] }
    ->  []
    ;   { nonvar(More), More = [Next|Rest] }
    ->  punctuation(', '),
        elements(Next, Rest, Depth, Options)
    ;   punctuation('|'),
        part(More, 999, Depth, Options)
    ).
