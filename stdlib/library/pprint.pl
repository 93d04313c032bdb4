:- module(prolog_pretty_print, [print_term/2]).

/** <module> Printing large terms over several lines
*/

%! print_term(+Term, +Options:list) is det.
%  Writes Term, with a line for each argument or element of what does not fit right_margin(Column), 72 by default.
%  Options: output, left_margin, right_margin, tab_width, indent_arguments, auto_indent_arguments, operators,
%  write_options, fullstop, nl.
print_term(Term, Options) :-
    option(output(Out), Options, current_output),
    page(Options, Page),
    \+ \+ with_output_to(Out, whole(Term, Page)),
    (   option(fullstop(true), Options)
    ->  write_term(Out, '.', [partial(true)])
    ;   true
    ),
    (   option(nl(true), Options)
    ->  nl(Out)
    ;   true
    ).

page(Options, page(Left-Right, Tab, Indent-Step, Writing)) :-
    option(left_margin(Left), Options, 0),
    option(right_margin(Right), Options, 72),
    option(tab_width(Tab), Options, 8),
    option(indent_arguments(Indent), Options, auto),
    option(auto_indent_arguments(Step), Options, 4),
    (   integer(Indent)
    ->  true
    ;   must_be(oneof([auto, true, false]), Indent)
    ),
    option(write_options(Given), Options, []),
    (   option(operators(false), Options)
    ->  Defaults = [ignore_ops(true)]
    ;   Defaults = []
    ),
    merge_options(Given, [quoted(true), numbervars(true), portray(true)|Defaults], Writing).

whole(Term, Page) :-
    copy_term(Term, Copy, Constraints),
    (   acyclic_term(Copy-Constraints)
    ->  Shown = Copy-Constraints,
        Cycles = []
    ;   term_factorized(Copy-Constraints, Shown, Cycles),
        foldl(name_cycle, Cycles, 1, _)
    ),
    numbervars(Shown-Cycles, 0, _, [singletons(true)]),
    Shown = Main-Goals,
    lay_out(Main, 1200, Page),
    footnote(Cycles, where, Page),
    footnote(Goals, 'with constraints', Page).

name_cycle('$VAR'(Name) = _, Number, Next) :-
    atom_concat('_S', Number, Name),
    Next is Number+1.

footnote([], _, _).
footnote([Goal|Goals], Title, Page) :-
    format(", % ~w", [Title]),
    new_line(4, Page),
    sequence([Goal|Goals], 4, Page).

column(page(Left-_, _, _, _), Column) :-
    line_position(current_output, Position),
    Column is max(Position, Left).

new_line(Column, page(_, Tab, _, _)) :-
    (   Tab > 0
    ->  divmod(Column, Tab, Tabs, Spaces)
    ;   Tabs = 0,
        Spaces = Column
    ),
    format("~n~*c~*c", [Tabs, 0'\t, Spaces, 0'\s]),
    set_stream(current_output, line_position(Column)).

lay_out(Term, Priority, Page) :-
    Page = page(_-Right, _, Indent-_, Writing),
    Options = [priority(Priority)|Writing],
    column(Page, Column),
    (   (   \+ compound(Term)
        ;   compound_name_arity(Term, _, 0)
        ;   Term = '$VAR'(_)
        ;   Indent == false
        ;   Column > 4*Right            % deeper layout would show nothing but indentation
        ;   Indent == auto,
            Room is Right-Column-1,
            write_length(Term, _, [max_length(Room)|Options])
        )
    ->  write_term(Term, Options)
    ;   Term = [_|_]
    ->  list(Term, Column, Page)
    ;   is_dict(Term)
    ->  dict(Term, Page)
    ;   \+ memberchk(ignore_ops(true), Writing),
        operation(Term, Own, Parts)
    ->  operation(Parts, Own, Priority, Column, Page)
    ;   compound_name_arguments(Term, Name, Arguments),
        compound(Name, Arguments, Column, Page)
    ).

% The terms on lines of their own, of which the first has been started.
sequence([Term|Terms], Column, Page) :-
    lay_out(Term, 999, Page),
    (   Terms == []
    ->  true
    ;   write(','),
        new_line(Column, Page),
        sequence(Terms, Column, Page)
    ).

list(List, Column, Page) :-
    elements(List, Elements, Tail),
    write('[ '),
    Inner is Column+2,
    sequence(Elements, Inner, Page),
    (   Tail == []
    ->  true
    ;   new_line(Column, Page),
        write('| '),
        lay_out(Tail, 999, Page)
    ),
    new_line(Column, Page),
    write(']').

dict(Dict, Page) :-
    dict_pairs(Dict, Tag, Pairs),
    lay_out(Tag, 0, Page),
    column(Page, Column),
    write('{ '),
    Inner is Column+2,
    entries(Pairs, Inner, Page),
    new_line(Column, Page),
    write('}').

entries([], _, _).
entries([Key-Value|Pairs], Column, Page) :-
    write_term(Key, [quoted(true)]),
    write_term(:, [partial(true)]),
    write(' '),
    lay_out(Value, 999, Page),
    (   Pairs == []
    ->  true
    ;   write(','),
        new_line(Column, Page),
        entries(Pairs, Column, Page)
    ).

elements(List, Elements, Tail) :-
    (   List = [Element|Rest]
    ->  Elements = [Element|More],
        elements(Rest, More, Tail)
    ;   Elements = [],
        Tail = List
    ).

compound(Name, Arguments, Column, Page) :-
    Page = page(_, _, Indent-Step, _),
    format("~q(", [Name]),
    write_length(Name, Width, [quoted(true)]),
    (   (   integer(Indent)
        ->  Inner is Column+Indent
        ;   Indent == auto,
            Step > 0,
            Width >= 2*Step
        ->  Inner is Column+Step
        )
    ->  new_line(Inner, Page)
    ;   Inner is Column+Width+1
    ),
    sequence(Arguments, Inner, Page),
    write(')').

operation(Term, Own, infix(Left-LeftPriority, Name, Right-RightPriority)) :-
    compound_name_arguments(Term, Name, [Left, Right]),
    current_op(Own, Type, user:Name),
    memberchk(Type-LeftLess-RightLess, [xfx-1-1, xfy-1-0, yfx-0-1]),
    LeftPriority is Own-LeftLess,
    RightPriority is Own-RightLess.
operation(Term, Own, prefix(Name, Operand-Priority)) :-
    compound_name_arguments(Term, Name, [Operand]),
    compound(Operand),
    current_op(Own, Type, user:Name),
    memberchk(Type-Less, [fx-1, fy-0]),
    Priority is Own-Less.

operation(Parts, Own, Priority, Column, Page) :-
    (   Own =< Priority
    ->  parts(Parts, Page)
    ;   Parts = infix(First-_, ',', Rest-_)
    ->  comma_list(Rest, Others),
        write('( '),
        Inner is Column+2,
        sequence([First|Others], Inner, Page),
        new_line(Column, Page),
        write(')')
    ;   write('('),
        parts(Parts, Page),
        write(')')
    ).

parts(infix(Left-LeftPriority, Name, Right-RightPriority), Page) :-
    operand(Left, LeftPriority, Page),
    (   ( Name == ',' ; Name == (;) ; Name == (:-), \+ is_symbolic(Left), \+ is_symbolic(Right) )
    ->  write(Name)
    ;   format(" ~q ", [Name])
    ),
    operand(Right, RightPriority, Page).
parts(prefix(Name, Operand-Priority), Page) :-
    writeq(Name),
    (   is_symbolic(Name),
        \+ is_symbolic(Operand),
        \+ operation(Operand, _, _)
    ->  true
    ;   write(' ')
    ),
    lay_out(Operand, Priority, Page).

operand(Term, Priority, Page) :-
    (   atom(Term),
        current_op(_, _, user:Term)
    ->  format("(~q)", [Term])
    ;   lay_out(Term, Priority, Page)
    ).

% The text of Term may start or end with a symbol, which would join that of an operator.
is_symbolic(Term) :-
    (   number(Term)
    ->  Term < 0
    ;   compound(Term)
    ->  Term \= [_|_],
        compound_name_arity(Term, Name, _),
        is_symbolic(Name)
    ;   atom(Term),
        sub_atom(Term, 0, 1, _, First),
        char_type(First, prolog_symbol)
    ).
