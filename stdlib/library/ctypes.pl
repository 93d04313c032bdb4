:- module(ctypes,
          [ is_alnum/1, is_ascii/1, is_cntrl/1, is_csym/1, is_csymf/1,
            is_digit/1, is_endfile/1, is_endline/1, is_graph/1, is_print/1,
            is_lower/1, is_upper/1, is_newline/1, is_period/1, is_punct/1,
            is_quote/1, is_space/1, is_white/1, is_alpha/1, is_newpage/1,
            is_paren/2, is_digit/3, upper_lower/2, to_lower/2, to_upper/2
          ]).

/** <module> Classes of character codes, as Quintus named them
*/

%! is_alnum(?Code) is nondet.
%  Code is a letter or a digit.
is_alnum(Code) :- code_type(Code, alnum).

%! is_ascii(?Code) is nondet.
%  Code is in ASCII.
is_ascii(Code) :- code_type(Code, ascii).

%! is_cntrl(?Code) is nondet.
%  Code is a control character.
is_cntrl(Code) :- code_type(Code, cntrl).

%! is_csym(?Code) is nondet.
%  Code is a letter, a digit or an underscore.
is_csym(Code) :- code_type(Code, csym).

%! is_csymf(?Code) is nondet.
%  Code is a letter or an underscore.
is_csymf(Code) :- code_type(Code, csymf).

%! is_digit(?Code) is nondet.
%  Code is a decimal digit.
is_digit(Code) :- code_type(Code, digit).

%! is_endfile(?Code) is nondet.
%  Code is -1, the end of a file.
is_endfile(Code) :- code_type(Code, end_of_file).

%! is_endline(?Code) is nondet.
%  Code is a character that ends a line.
is_endline(Code) :- code_type(Code, end_of_line).

%! is_graph(?Code) is nondet.
%  Code is a visible character.
is_graph(Code) :- code_type(Code, graph).

%! is_print(?Code) is nondet.
%  Code is a visible character.
is_print(Code) :- code_type(Code, graph).

%! is_lower(?Code) is nondet.
%  Code is a lower-case letter.
is_lower(Code) :- code_type(Code, lower).

%! is_upper(?Code) is nondet.
%  Code is an upper-case letter.
is_upper(Code) :- code_type(Code, upper).

%! is_newline(?Code) is nondet.
%  Code is a newline.
is_newline(Code) :- code_type(Code, newline).

%! is_period(?Code) is nondet.
%  Code is a full stop, `!` or `?`.
is_period(Code) :- code_type(Code, period).

%! is_punct(?Code) is nondet.
%  Code is a punctuation character.
is_punct(Code) :- code_type(Code, punct).

%! is_quote(?Code) is nondet.
%  Code is a quote of any of the three kinds.
is_quote(Code) :- code_type(Code, quote).

%! is_space(?Code) is nondet.
%  Code is white space.
is_space(Code) :- code_type(Code, space).

%! is_white(?Code) is nondet.
%  Code is a space or a tab.
is_white(Code) :- code_type(Code, white).

%! is_alpha(?Code) is nondet.
%  Code is a letter.
is_alpha(Code) :- code_type(Code, csymf), Code \== 0'_, Code \== '_'.

%! is_newpage(?Code) is semidet.
%  Code is a form feed.
is_newpage(12).

%! is_paren(?Open, ?Close) is nondet.
%  Open and Close are matching brackets.
is_paren(0'(, 0')).
is_paren(0'[, 0']).
is_paren(0'{, 0'}).

%! is_digit(?Code, +Base:integer, ?Weight:integer) is nondet.
%  Code is the digit with this Weight in Base.
is_digit(Code, Base, Weight) :-
    must_be(between(2, 36), Base),
    (   var(Code)
    ->  Last is Base-1,
        between(0, Last, Weight),
        ( Weight < 10 -> Code is 0'0+Weight ; Code is 0'a+Weight-10 )
    ;   (   between(0'0, 0'9, Code) -> Weight is Code-0'0
        ;   between(0'a, 0'z, Code) -> Weight is Code-0'a+10
        ;   between(0'A, 0'Z, Code), Weight is Code-0'A+10
        ),
        Weight < Base
    ).

%! upper_lower(?Upper, ?Lower) is nondet.
%  These are the two cases of a letter.
upper_lower(Upper, Lower) :-
    (   nonvar(Lower)
    ->  code_type(Lower, lower(Upper))
    ;   code_type(Upper, upper(Lower))
    ).

%! to_lower(?Code, ?Lower) is semidet.
%  Lower is the lower case of Code, or Code if it has none.
to_lower(Code, Lower) :-
    (   var(Code)
    ->  ( upper_lower(Upper, Lower) -> Code = Upper ; Code = Lower )
    ;   ( upper_lower(Code, Small) -> Lower = Small ; Lower = Code )
    ).

%! to_upper(?Code, ?Upper) is semidet.
%  Upper is the upper case of Code, or Code if it has none.
to_upper(Code, Upper) :-
    (   var(Code)
    ->  to_lower(Upper, Code)
    ;   to_lower(Capital, Code),
        Upper = Capital
    ).
