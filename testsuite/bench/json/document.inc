:- use_module(library(http/json)).

% A list of Count records, of about 200 bytes each as JSON.
document(Count, Records) :-
    findall(Record, ( between(1, Count, N), record(N, Record) ), Records).

record(N, _{id:N, name:Name, email:Email, active:Active, score:Score, tags:["alpha", "beta", "a \"quoted\" one"],
            address:_{street:"12 Long Road", city:"Springfield", zip:Zip}, manager:null}) :-
    number_string(N, Digits),
    string_concat("Customer ", Digits, Name),
    string_concat(Digits, "@example.org", Email),
    (   N mod 3 =:= 0
    ->  Active = true
    ;   Active = false
    ),
    Score is N/8.0,
    Zip is 10000+N mod 9000.

% Reads a file of Count records, Times times.
read_repeatedly(Count, Times) :-
    document(Count, Records),
    tmp_file_stream(utf8, File, Out),
    json_write_dict(Out, Records, [width(0)]),
    close(Out),
    forall(between(1, Times, _), ( read_total(File, Total), writeln(Total) )),
    delete_file(File).

read_total(File, Total) :-
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]), json_read_dict(In, Records), close(In)),
    foldl(add_zip, Records, 0, Total).

add_zip(Record, Total0, Total) :-
    Total is Total0+Record.address.zip.

% Writes Count records with the default layout, Times times.
write_repeatedly(Count, Times) :-
    document(Count, Records),
    forall(between(1, Times, _), write_and_count(Records)).

write_and_count(Records) :-
    open_null_stream(Out),
    json_write_dict(Out, Records),
    line_count(Out, Lines),
    close(Out),
    writeln(Lines).
