% Small messages to text and back, as a service handles them.
% gplc: cannot run it

:- include('document.inc').

main :-
    aggregate_all(sum(Id), ( between(1, 50000, N), echo(N, Id) ), Total),
    writeln(Total).

echo(N, Id) :-
    record(N, Record),
    atom_json_dict(Text, Record, [as(string), width(0)]),
    atom_json_dict(Text, Back, []),
    Id = Back.id.
