:- module(read_util,
          [ read_line_to_string/2, read_line_to_codes/2, read_line_to_codes/3,
            read_stream_to_codes/2, read_stream_to_codes/3,
            read_file_to_string/3, read_file_to_codes/3, read_file_to_terms/3
          ]).

/** <module> Reading lines, streams and files
*/

%! read_file_to_string(+File, -String:string, +Options:list) is det.
%  Reads a whole file. Options: those of absolute_file_name/3, those of open/4.
read_file_to_string(File, String, Options) :-
    setup_call_cleanup(open_input(File, Options, In),
                       read_string(In, _, String),
                       close(In)).

%! read_file_to_codes(+File, -Codes:list, +Options:list) is det.
%  As read_file_to_string/3, giving codes that end in the tail. Options: tail, those of read_file_to_string/3.
read_file_to_codes(File, Codes, Options) :-
    read_file_to_string(File, String, Options),
    (   option(tail(Tail), Options)
    ->  string_codes(String, All),
        append(All, Tail, Codes)
    ;   string_codes(String, Codes)
    ).

%! read_file_to_terms(+File, -Terms:list, +Options:list) is det.
%  As read_file_to_codes/3, giving terms. Options: those of read_file_to_codes/3, those of read_term/3.
read_file_to_terms(File, Terms, Options) :-
    option(tail(Tail), Options, []),
    include(option_for(read), Options, ForRead),
    setup_call_cleanup(open_input(File, Options, In),
                       read_terms(In, ForRead, Read, Tail),
                       close(In)),
    Terms = Read.

read_terms(In, Options, Terms, Tail) :-
    read_term(In, Term, Options),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|Rest],
        read_terms(In, Options, Rest, Tail)
    ).

open_input(File, Options, In) :-
    must_be(list, Options),
    include(option_for(path), Options, ForPath),
    absolute_file_name(File, Path, [access(read)|ForPath]),
    include(option_for(open), Options, ForOpen),
    open(Path, read, In, ForOpen).

option_for(Use, Option) :-
    (   Option = (Name = _)
    ->  true
    ;   functor(Option, Name, _)
    ),
    option_names(Use, Names),
    memberchk(Name, Names).

option_names(path, [extensions, file_type, file_errors, relative_to, expand]).
option_names(open, [alias, bom, buffer, close_on_abort, close_on_exec, encoding, eof_action, locale, lock, newline,
                    reposition, type, wait]).
option_names(read, [double_quotes, back_quotes, backquoted_string, character_escapes, cycles, dotlists, module,
                    syntax_errors, var_prefix]).
