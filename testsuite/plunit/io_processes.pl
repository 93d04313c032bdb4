:- begin_tests(io_processes, [condition(current_prolog_flag(unix, true))]).

sh(Command, Options) :- process_create(path(sh), ['-c', Command], Options).

output_of(Command, Options, Text) :-
    sh(Command, [stdout(pipe(Out))|Options]),
    call_cleanup(read_string(Out, _, Text), close(Out)).

test(closing_waits, Sorted == "a\nb\n") :-
    tmp_file(sorted, File),
    process_create(path(sh), ['-c', 'sleep 0.05; sort > "$0"', File], [stdin(pipe(In))]),
    format(In, "b~na~n", []),
    close(In),
    read_file_to_string(File, Sorted, []).

test(closing_the_last_pipe_raises, Status == exit(2)) :-
    sh('cat; exit 2', [stdin(pipe(In)), stdout(pipe(Out))]),
    close(In),
    catch(close(Out), error(process_error(_, Status), _), true).

test(waited_for_by_the_program, Status == exit(2)) :-
    sh('exit 2', [stdout(pipe(Out)), process(PID)]),
    close(Out),
    process_wait(PID, Status).

test(one_pipe_for_two, Text == "a\nb\n") :-
    sh('echo a; echo b >&2', [stdout(pipe(Out)), stderr(pipe(Out))]),
    call_cleanup(read_string(Out, _, Text), close(Out)).

test(whole_environment, Text == "a1\n") :- output_of('echo $A$HOME', [env(['A'=[a, 1]])], Text).
test(missing_folder, error(existence_error(directory, '/no/such/folder'))) :- sh(true, [cwd('/no/such/folder')]).
test(zero_in_an_argument, error(representation_error(nul_character))) :- sh('true\0\', []).

% The pipe ends only when the grandchild has gone too.
test(group, Status-Rest == killed(15)-"") :-
    sh('sleep 60 & echo started; wait', [detached(true), stdout(pipe(Out)), process(PID)]),
    read_line_to_string(Out, "started"),
    process_group_kill(PID),
    process_wait(PID, Status),
    set_stream(Out, timeout(30)),
    call_cleanup(read_string(Out, _, Rest), close(Out)).

test(group_with_a_signal, Status == killed(9)) :-
    sh('sleep 60', [detached(true), process(PID)]),
    process_group_kill(PID, kill),
    process_wait(PID, Status).

test(which, Name == sh) :- process_which(path(sh), File), access_file(File, execute), file_base_name(File, Name).
test(which_is_missing, fail) :- process_which(path(no_such_command), _).
test(method, error(domain_error(process_create_method, clone))) :- process_set_method(spawn), process_set_method(clone).

test(permissions_of_a_new_file, Text == "-r--\n") :-
    tmp_file(created, File),
    open(File, write, Out, [create([read])]),
    close(Out),
    output_of(['ls -l ', File, ' | cut -c1-4'], [], Text).

:- end_tests(io_processes).
