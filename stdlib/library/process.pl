:- module(process,
          [ process_create/3, process_wait/2, process_wait/3, process_kill/1, process_kill/2,
            process_id/1, process_id/2, is_process/1, process_release/1,
            process_group_kill/1, process_group_kill/2, process_which/2, process_set_method/1
          ]).

/** <module> Other processes

Arguments reach the process as they are: no shell sees them.
*/

%! process_create(+Executable, +Arguments:list, +Options:list) is det.
%  Starts Executable, a file or path(Name). Each standard stream is std, null, pipe(Stream) or stream(Stream).
%  Without process(PID), this call or the closing of the last pipe waits, and a status other than 0 is an error.
%  Options: stdin, stdout, stderr, cwd, env, environment, process, detached, priority, window.
process_create(Executable, Arguments, Options0) :-
    executable(Executable, File),
    must_be(list, Arguments),
    maplist(argument, Arguments, Texts),
    must_be(list, Options0),
    maplist(expand_option, Options0, Options),
    '$process_create'(File, Texts, Options).

expand_option(Name = Value, Option), atom(Name) =>
    Plain =.. [Name, Value],
    expand_option(Plain, Option).
expand_option(cwd(Spec), Option), compound(Spec), \+ is_list(Spec) =>
    absolute_file_name(Spec, Directory, [file_type(directory)]),
    Option = cwd(Directory).
expand_option(env(Variables), Option), is_list(Variables) =>
    maplist(expand_variable, Variables, Expanded),
    Option = env(Expanded).
expand_option(environment(Variables), Option), is_list(Variables) =>
    maplist(expand_variable, Variables, Expanded),
    Option = environment(Expanded).
expand_option(Other, Option) =>
    Option = Other.

expand_variable(Name = Value, Variable), \+ is_of_type(codes, Value) =>
    argument(Value, Text),
    Variable = (Name = Text).
expand_variable(Other, Variable) =>
    Variable = Other.

%! process_which(+Executable, -File:atom) is semidet.
%  File is what process_create/3 would run for Executable.
process_which(Executable, File) :-
    catch(executable(Executable, Found), error(existence_error(_, _), _), fail),
    File = Found.

%! process_set_method(+Method:atom) is det.
%  Accepts spawn, fork or vfork, a hint that has no effect.
process_set_method(Method) :-
    must_be(atom, Method),
    (   memberchk(Method, [spawn, fork, vfork])
    ->  true
    ;   domain_error(process_create_method, Method)
    ).

executable(Spec, File) :-
    (   subsumes_term(path(_), Spec)
    ->  arg(1, Spec, Name),
        (   '$executable_in_path'(Name, File)
        ->  true
        ;   existence_error(source_sink, Spec)
        )
    ;   absolute_file_name(Spec, File, [access(execute)])
    ).

argument(Argument, Text) :-
    must_be(acyclic, Argument),
    (   subsumes_term(file(_), Argument)
    ->  arg(1, Argument, Spec),
        (   compound(Spec)
        ->  absolute_file_name(Spec, File)
        ;   File = Spec
        ),
        prolog_to_os_filename(File, Text)
    ;   is_list(Argument)
    ->  maplist(argument, Argument, Parts),
        atomic_list_concat(Parts, Text)
    ;   Text = Argument
    ).

%! process_wait(+PID:integer, -Status) is det.
%  Waits until the process ends, with exit(Code) or killed(Signal).
process_wait(PID, Status) :-
    '$process_wait'(PID, infinite, Status).

%! process_wait(+PID:integer, -Status, +Options:list) is det.
%  As process_wait/2; after timeout(Seconds), Status is timeout. Options: timeout. Unsupported: release(false).
process_wait(PID, Status, Options) :-
    '$unsupported_options'(process_wait/3, Options, [release(false)]),
    option(timeout(Seconds), Options, infinite),
    '$process_wait'(PID, Seconds, Status).

%! process_kill(+PID:integer) is det.
%  Sends the process the signal term.
process_kill(PID) :-
    '$process_kill'(PID, term).

%! process_kill(+PID:integer, +Signal) is det.
%  Sends the process a signal, given by name or number.
process_kill(PID, Signal) :-
    '$process_kill'(PID, Signal).

%! process_group_kill(+PID:integer) is det.
%  Sends the signal term to the group of a process that was started with detached(true).
process_group_kill(PID) :-
    '$process_group_kill'(PID, term).

%! process_group_kill(+PID:integer, +Signal) is det.
%  As process_group_kill/1, with a signal given by name or number.
process_group_kill(PID, Signal) :-
    '$process_group_kill'(PID, Signal).

%! process_id(-PID:integer) is semidet.
%  PID is this process's own.
process_id(PID) :-
    current_prolog_flag(pid, PID).

%! process_id(+Process:integer, -PID:integer) is det.
%  PID is Process: processes are known by their numbers.
process_id(PID, PID).

%! is_process(@Term) is semidet.
%  Term could be the number of a process.
is_process(Term) :-
    integer(Term),
    Term > 0.

%! process_release(+PID:integer) is det.
%  Forgets a process that has ended.
process_release(PID) :-
    '$process_wait'(PID, 0, _).
