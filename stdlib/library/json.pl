:- module(json,
          [ json_read/2, json_read/3, json_write/2, json_write/3,
            json_read_dict/2, json_read_dict/3, json_write_dict/2,
            json_write_dict/3, atom_json_term/3, atom_json_dict/3,
            is_json_term/1, is_json_term/2
          ]).

/** <module> Reading and writing JSON

An array is a list. For the predicates whose names have "dict", an object is a
dict, a string is a string, and the constants are true, false and null. For
the others, an object is json([Name=Value, ...]), a string is an atom, and the
constants are @(true), @(false) and @(null).
*/

:- multifile
    json_write_hook/4,          % +Term, +Stream, +State, +Options
    json_dict_pairs/2,          % +Dict, -Pairs
    prolog:error_message//1.

%! json_read(+Stream, -Term) is det.
%  Reads one JSON value, and nothing after it.
json_read(In, Term) :-
    '$json_read'(term, In, Term, []).

%! json_read(+Stream, -Term, +Options:list) is det.
%  As json_read/2. Options: null, true, false, value_string_as, end_of_file.
json_read(In, Term, Options) :-
    '$json_read'(term, In, Term, Options).

%! json_read_dict(+Stream, -Value) is det.
%  Reads one JSON value, with dicts for objects.
json_read_dict(In, Value) :-
    '$json_read'(dict, In, Value, []).

%! json_read_dict(+Stream, -Value, +Options:list) is det.
%  As json_read_dict/2. Options: tag, default_tag, those of json_read/3.
json_read_dict(In, Value, Options) :-
    '$json_read'(dict, In, Value, Options).

%! json_write(+Stream, +Term) is det.
%  Writes Term as JSON.
json_write(Out, Term) :-
    '$json_write'(term, Out, Term, []).

%! json_write(+Stream, +Term, +Options:list) is det.
%  As json_write/2. Options: null, true, false, tag, width, indent, step, tab, serialize_unknown.
json_write(Out, Term, Options) :-
    '$json_write'(term, Out, Term, Options).

%! json_write_dict(+Stream, +Value) is det.
%  As json_write/2, with the constants true, false and null.
json_write_dict(Out, Value) :-
    '$json_write'(dict, Out, Value, []).

%! json_write_dict(+Stream, +Value, +Options:list) is det.
%  As json_write_dict/2. Options: those of json_write/3.
json_write_dict(Out, Value, Options) :-
    '$json_write'(dict, Out, Value, Options).

%! atom_json_term(?Text, ?Term, +Options:list) is det.
%  Text is Term as JSON. One that is made is as(atom), or string, codes or chars.
%  Options: as, those of json_read/3, those of json_write/3.
atom_json_term(Text, Term, Options) :-
    '$json_text'(term, Text, Term, Options).

%! atom_json_dict(?Text, ?Value, +Options:list) is det.
%  As atom_json_term/3, with dicts. Options: as, those of json_read_dict/3, those of json_write/3.
atom_json_dict(Text, Value, Options) :-
    '$json_text'(dict, Text, Value, Options).

%! is_json_term(@Term) is semidet.
%  Term is what json_read/2 could give.
is_json_term(Term) :-
    is_json_term(Term, []).

%! is_json_term(@Term, +Options:list) is semidet.
%  As is_json_term/1. Options: null, true, false.
is_json_term(Term, Options) :-
    acyclic_term(Term),
    option(true(True), Options, @(true)),
    option(false(False), Options, @(false)),
    option(null(Null), Options, @(null)),
    valid(constants(True, False, Null), Term).

valid(Constants, Term) :-
    nonvar(Term),
    (   ( atomic(Term) ; arg(_, Constants, Constant), Constant == Term )
    ->  true
    ;   is_list(Term)
    ->  maplist(valid(Constants), Term)
    ;   Term = json(Members),
        is_list(Members),
        maplist(valid_member(Constants), Members)
    ).

valid_member(Constants, Member) :-
    compound(Member),
    (   ( Member = (Name = Value) ; Member = Name-Value )
    ->  true
    ;   compound_name_arguments(Member, Name, [Value])
    ),
    atom(Name),
    valid(Constants, Value).

prolog:error_message(syntax_error(json(Reason))) -->
    { (   explanation(Reason, Text)
      ->  true
      ;   Text = Reason
      )
    },
    [ 'JSON syntax error: ~w'-[Text] ].

explanation(illegal_json, 'expected a value, or a name in double quotes and a colon').
explanation(illegal_array, 'expected "," or "]"').
explanation(illegal_object, 'expected "," or "}"').
explanation(illegal_number, 'this is no number, or too large for a float').
explanation(illegal_comment, 'a comment starts with // or /*').
explanation(illegal_string_escape, 'unknown escape in a string').
explanation(illegal_surrogate_pair, 'half of a surrogate pair in a string').
explanation(unterminated_comment, 'the text ends inside a comment').
explanation(eof_in_string, 'the text ends inside a string').
explanation(unexpected_end_of_file, 'the text ends where a value should be').
explanation(end_of_text_expected, 'there is more text after the value').
explanation(json_expected(Word), Text) :-
    atom_concat('expected ', Word, Text).
