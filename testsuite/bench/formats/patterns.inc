:- use_module(library(pcre)).
:- include('file.inc').

% A line is about 100 bytes.
write_log(Count) :-
    forall(between(1, Count, N),
           ( Status is 200 + 100*(N mod 4),
             format("2031-04-12 10:15:07 user~d@example.org \"GET /books/~d/reviews?page=2 HTTP/1.1\" ~d ~d ms~n", [N, N, Status, N]) )).

% Takes each line apart.
match_lines(File, Failures) :-
    read_file_to_string(File, Text, []),
    split_string(Text, "\n", "", Lines),
    aggregate_all(count, ( member(Line, Lines), is_failure(Line) ), Failures).

is_failure(Line) :-
    re_matchsub("^(\\S+) (\\S+) (?<user>\\w+)@[\\w.]+ \"(GET|POST) (?<path>[^ ?]*)[^\"]*\" (?<status_I>\\d{3})", Line, Groups, []),
    get_dict(status, Groups, Status),
    Status >= 400.

% Searches the text as a whole.
search_text(File, Numbers-Length) :-
    read_file_to_string(File, Text, []),
    re_foldl(count, "(?<=/books/)\\d+", Text, 0, Numbers, []),
    re_replace("\\b(\\w+)@example\\.org"/g, "<$1>", Text, Short),
    string_length(Short, Length).

count(_, Count0, Count) :-
    Count is Count0+1.
