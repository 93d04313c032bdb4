% Has Write make a file of Count records, and prints what Read makes of it, Times times.
read_repeatedly(Write, Count, Read, Times) :-
    tmp_file_stream(utf8, File, Out),
    with_output_to(string(Text), call(Write, Count)),
    write(Out, Text),
    close(Out),
    forall(between(1, Times, _), ( call(Read, File, Result), writeln(Result) )),
    delete_file(File).
