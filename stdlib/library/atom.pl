:- module(atom, [restyle_identifier/3, identifier_parts/2, join_identifier_parts/3]).

/** <module> Identifiers made of several words

A Style is 'OneTwo', oneTwo, one_two, 'One_Two' or style(CapitaliseFirst, CapitaliseRest, Separator).
*/

%! restyle_identifier(+Style, +In:atom, -Out:atom) is semidet.
%  Out has the words of In, joined in Style.
restyle_identifier(Style, In, Out) :-
    identifier_parts(In, Parts),
    join_identifier_parts(Style, Parts, Out).

%! identifier_parts(+Identifier:atom, -Parts:list(atom)) is semidet.
%  Parts are its words, which end at a separator or before a capital that follows a small letter.
%  They are in lower case, unless they have no small letters.
identifier_parts(Identifier, Parts) :-
    (   Identifier == []
    ->  type_error(atom, [])
    ;   atom_codes(Identifier, Codes)
    ),
    phrase(words(Found), Codes),
    !,
    Parts = Found.

words([]) --> [].
words([Word|Words]) -->
    separators,
    word(Codes),
    { atom_codes(Text, Codes),
      (   upcase_atom(Text, Text)
      ->  Word = Text
      ;   downcase_atom(Text, Word)
      )
    },
    words(Words).

separators --> [C], { \+ is_in_word(C) }, !, separators.
separators --> [].

word([C|Cs]) -->
    [C],
    { is_in_word(C) },
    (   \+ capital_after(C),
        word(Cs)
    ->  []
    ;   { Cs = [] }
    ).

capital_after(Previous) --> [C], { code_type(Previous, lower), code_type(C, upper) }.

is_in_word(C) :-
    C =\= 0'_,
    code_type(C, alnum).

%! join_identifier_parts(+Style, +Parts:list(atom), -Identifier:atom) is semidet.
%  Identifier is Parts, of which there is at least one, joined in Style.
join_identifier_parts(Style, [First|Rest], Identifier) :-
    style(Style, CapitaliseFirst, CapitaliseRest, Separator),
    capitalised(CapitaliseFirst, First, Head),
    maplist(capitalised(CapitaliseRest), Rest, Tail),
    atomic_list_concat([Head|Tail], Separator, Identifier).

style('OneTwo', true, true, '').
style(oneTwo, false, true, '').
style(one_two, false, false, '_').
style('One_Two', true, true, '_').
style(style(First, Rest, Separator), First, Rest, Separator).

capitalised(false, Word, Word).
capitalised(true, Word, Capitalised) :-
    sub_atom(Word, 0, 1, Left, Initial),
    sub_atom(Word, 1, Left, 0, Rest),
    upcase_atom(Initial, Capital),
    atom_concat(Capital, Rest, Capitalised).
