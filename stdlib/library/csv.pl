:- module(csv,
          [ csv//1, csv//2,
            csv_read_file/2, csv_read_file/3, csv_read_stream/3,
            csv_read_file_row/3, csv_read_row/3, csv_options/2,
            csv_write_file/2, csv_write_file/3, csv_write_stream/3
          ]).

/** <module> Comma-separated values

A row is a term such as row(a, 1). On input a row ends in LF, CR LF or a lone CR.
*/

%! csv_options(-Compiled, +Options:list) is det.
%  Prepares Options for csv_read_row/3, where the first row that is read fixes the arity.
%  Options: separator, ignore_quotes, strip, skip_header, convert, case, functor, arity, match_arity.
csv_options(csv(Separator, IgnoreQuotes, Field, Shape, Lead), Options) :-
    option(separator(Separator), Options, 0',),
    must_be(code, Separator),
    option(ignore_quotes(IgnoreQuotes), Options, false),
    Field = field(Strip, Convert, Case),
    option(strip(Strip), Options, false),
    option(convert(Convert), Options, true),
    option(case(Case), Options, preserve),
    must_be(oneof([preserve, up, down]), Case),
    Shape = shape(Name, Arity, Match),
    option(functor(Name), Options, row),
    option(arity(Arity), Options, _),
    option(match_arity(Match), Options, true),
    option(skip_header(Lead), Options, '').

file_options(File, Options0, Options) :-
    (   \+ option(separator(_), Options0),
        atomic(File),
        file_name_extension(_, Extension, File),
        downcase_atom(Extension, tsv)
    ->  Options = [separator(0'\t)|Options0]
    ;   Options = Options0
    ).

open_options(Options, ForOpen) :-
    include(open_option, Options, ForOpen).

open_option(Option) :-
    (   Option = (Name = _)
    ->  true
    ;   functor(Option, Name, _)
    ),
    memberchk(Name, [alias, bom, buffer, close_on_abort, close_on_exec, create, encoding, locale, lock, newline, type, wait]).

%! csv(?Rows:list)// is semidet.
%  The text of Rows, with the default options.
csv(Rows) -->
    csv(Rows, []).

%! csv(?Rows:list, +Options:list)// is semidet.
%  Generates the text of Rows if they are ground, and otherwise parses it. Options: those of csv_options/2.
csv(Rows, Options) -->
    (   { ground(Rows) }
    ->  { csv_options(csv(Separator, _, _, _, _), Options) },
        emit_rows(Rows, Separator)
    ;   all_codes(Codes),
        { setup_call_cleanup(open_string(Codes, In),
                             catch(csv_read_stream(In, Rows, Options), error(syntax_error(csv(_)), _), fail),
                             close(In))
        }
    ).

% The input may be a lazy list.
all_codes(Codes) -->
    (   [C]
    ->  { Codes = [C|Cs] },
        all_codes(Cs)
    ;   \+ [_],
        { Codes = [] }
    ).

%! csv_read_row(+Stream, -Row, +Compiled) is det.
%  Reads the next row, or end_of_file, with options from csv_options/2.
csv_read_row(In, Row, Compiled) :-
    (   Compiled = csv(_, _, _, _, Lead),
        Lead \== '',
        character_count(In, 0)
    ->  '$csv_skip_header'(In, Lead)
    ;   true
    ),
    (   next_row(In, Compiled, Read)
    ->  Row = Read
    ;   Row = end_of_file
    ).

% Fails at the end of the input.
next_row(In, csv(Separator, IgnoreQuotes, field(Strip, Convert, Case), shape(Name, Arity, Match), _), Row) :-
    '$csv_fields'(In, Separator, IgnoreQuotes, Strip, Convert, Line, Fields),
    Fields \== end_of_file,
    (   Case == preserve
    ->  Values = Fields
    ;   maplist(in_case(Case), Fields, Values)
    ),
    Row =.. [Name|Values],
    functor(Row, _, Found),
    (   ( Arity = Found ; Match == false )
    ->  true
    ;   (   stream_property(In, file_name(File))
        ->  format(atom(Where), 'line ~d of ~w', [Line, File])
        ;   format(atom(Where), 'line ~d', [Line])
        ),
        throw(error(domain_error(row_arity(Arity), Found), context(_, Where)))
    ).

in_case(Case, Field, Value) :-
    (   number(Field)
    ->  Value = Field
    ;   Case == up
    ->  upcase_atom(Field, Value)
    ;   downcase_atom(Field, Value)
    ).

start(In, Options, Compiled) :-
    csv_options(Compiled, Options),
    arg(5, Compiled, Lead),
    '$csv_skip_header'(In, Lead).

%! csv_read_stream(+Stream, -Rows:list, +Options:list) is det.
%  Reads all the rows that are left on Stream. Options: those of csv_options/2.
csv_read_stream(In, Rows, Options) :-
    start(In, Options, Compiled),
    read_rows(In, Compiled, Read),
    Rows = Read.

read_rows(In, Compiled, Rows) :-
    (   next_row(In, Compiled, Row)
    ->  Rows = [Row|Rest],
        read_rows(In, Compiled, Rest)
    ;   Rows = []
    ).

%! csv_read_file(+File, -Rows:list) is det.
%  Reads the rows of File, which are separated by tabs if its name ends in .tsv.
csv_read_file(File, Rows) :-
    csv_read_file(File, Rows, []).

%! csv_read_file(+File, -Rows:list, +Options:list) is det.
%  As csv_read_file/2. Options: those of csv_options/2, those of open/4.
csv_read_file(File, Rows, Options0) :-
    file_options(File, Options0, Options),
    open_options(Options, ForOpen),
    setup_call_cleanup(open(File, read, In, ForOpen),
                       csv_read_stream(In, Rows, Options),
                       close(In)).

%! csv_read_file_row(+File, -Row, +Options:list) is nondet.
%  Gives the rows of File one by one; line(N) counts them. Options: line, those of csv_read_file/3.
csv_read_file_row(File, Row, Options0) :-
    file_options(File, Options0, Options),
    open_options(Options, ForOpen),
    option(line(Number), Options, _),
    setup_call_cleanup(open(File, read, In, ForOpen),
                       stream_row(In, Options, Number, Row),
                       close(In)).

stream_row(In, Options, Number, Row) :-
    start(In, Options, Compiled),
    between(1, infinite, N),
    (   next_row(In, Compiled, Read)
    ->  Number = N,
        Row = Read
    ;   !,
        fail
    ).

%! csv_write_file(+File, +Rows:list) is det.
%  Writes Rows to File, separated by tabs if its name ends in .tsv.
csv_write_file(File, Rows) :-
    csv_write_file(File, Rows, []).

%! csv_write_file(+File, +Rows:list, +Options:list) is det.
%  As csv_write_file/2. Options: those of csv_write_stream/3, those of open/4.
csv_write_file(File, Rows, Options0) :-
    file_options(File, Options0, Options),
    open_options(Options, ForOpen),
    setup_call_cleanup(open(File, write, Out, ForOpen),
                       csv_write_stream(Out, Rows, Options),
                       close(Out)).

%! csv_write_stream(+Stream, +Rows:list, +Options:list) is det.
%  Writes Rows to Stream, ending each with a carriage return and a newline.
%  Options: separator. Hints: arity, case, convert, functor, ignore_quotes, match_arity, strip.
csv_write_stream(Out, Rows, Options) :-
    must_be(list, Rows),
    csv_options(csv(Separator, _, _, _, _), Options),
    forall(member(Row, Rows),
           ( emit_rows([Row], Separator, Codes, []),
             format(Out, '~s', [Codes])
           )).

emit_rows([], _) --> [].
emit_rows([Row|Rows], Separator) -->
    { Row =.. [_|Values] },
    emit_fields(Values, Separator),
    [0'\r,0'\n],
    emit_rows(Rows, Separator).

emit_fields([], _) --> [].
emit_fields([Value|Values], Separator) -->
    { must_be(atomic, Value),
      atom_codes(Value, Codes)
    },
    (   { member(C, [Separator, 0'", 0'\n, 0'\r]), memberchk(C, Codes)
        ; Codes = [0xFEFF|_]            % or it could pass for a byte order mark
        }
    ->  [0'"], emit_quoted(Codes), [0'"]
    ;   literal(Codes)
    ),
    ( { Values == [] } -> [] ; [Separator] ),
    emit_fields(Values, Separator).

literal([]) --> [].
literal([C|Cs]) --> [C], literal(Cs).

emit_quoted([]) --> [].
emit_quoted([C|Cs]) -->
    ( { C =:= 0'" } -> [C,C] ; [C] ),
    emit_quoted(Cs).
