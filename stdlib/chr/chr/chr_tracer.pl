/** <module> The CHR tracer

Rules compiled with the option debug test the tracer's switch and call this
module only while it is on. The trace goes to standard error.
*/
:- module(chr_tracer,
          [ set_tracing/1,
            set_leash/1
          ]).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(chr/chr_store)).

% Compiled rules call these.
:- public trace_call/2, trace_wake/2, trace_rule/3.
:- meta_predicate trace_call(+, 0), trace_wake(+, 0).

%!  set_tracing(+OnOrOff:atom) is det.
%   Switches this thread's tracer.
set_tracing(Switch) :-
    tracer_state(Tracer),
    nb_setarg(1, Tracer, Switch),
    nb_setarg(3, Tracer, none).

%!  set_leash(+Spec) is det.
%   The tracer asks for a command at the ports that Spec names.
set_leash(Spec) :-
    must_be(nonvar, Spec),
    (   leash_alias(Spec, Ports)
    ->  true
    ;   (   atom(Spec)
        ->  Ports = [Spec]
        ;   must_be(list, Spec),
            Ports = Spec
        ),
        maplist(must_be_port, Ports)
    ),
    tracer_state(Tracer),
    nb_setarg(2, Tracer, Ports).

leash_alias([], []).
leash_alias(none, []).
leash_alias(off, []).
leash_alias(default, [call, exit, fail, wake, apply]).
leash_alias(full, Ports) :- findall(Port, port_label(Port, _), Ports).
leash_alias(all, Ports) :- leash_alias(full, Ports).

must_be_port(Port) :-
    must_be(nonvar, Port),
    (   port_label(Port, _)
    ->  true
    ;   domain_error(chr_port, Port)
    ).

port_label(call, 'Call').
port_label(exit, 'Exit').
port_label(fail, 'Fail').
port_label(redo, 'Redo').
port_label(wake, 'Wake').
port_label(insert, 'Insert').
port_label(remove, 'Remove').
port_label(try, 'Try').
port_label(apply, 'Apply').

trace_call(Suspension, Goal) :-
    port(insert, constraint(Suspension)),
    activate(call, Suspension, Goal).

trace_wake(Suspension, Goal) :-
    activate(wake, Suspension, Goal).

activate(Port, Suspension, Goal) :-
    Event = constraint(Suspension),
    ancestors(Depth0, Ancestors),
    Depth is Depth0+1,
    b_setval('$chr_ancestors', [ancestor(Depth, Port, Event)|Ancestors]),
    (   port(Port, Event),
        call(Goal),
        (   port(exit, Event)
        ;   port(redo, Event),
            fail
        )
    ;   port(fail, Event),
        fail
    ),
    b_setval('$chr_ancestors', Ancestors).

ancestors(Depth, Ancestors) :-
    (   nb_current('$chr_ancestors', Ancestors),
        Ancestors = [ancestor(Depth, _, _)|_]
    ->  true
    ;   Depth = 0,
        Ancestors = []
    ).

%   trace_rule(+Rule, +Kept, +Removed)
%   A fresh copy of rule(KeptHeads, RemovedHeads, Guard, Body) is about to
%   fire on these suspensions.
trace_rule(rule(KeptHeads, RemovedHeads, Guard, Body), Kept, Removed) :-
    maplist(suspension_constraint, Kept, KeptHeads),
    maplist(suspension_constraint, Removed, RemovedHeads),
    Event = rule(Kept, Removed, Guard, Body),
    port(try, Event),
    port(apply, Event),
    maplist(trace_removal, Removed).

trace_removal(Suspension) :-
    port(remove, constraint(Suspension)).

% Fails if the user asks for that.
port(Port, Event) :-
    tracer_state(Tracer),
    Tracer = tracer(Switch, Leash, Skip),
    ancestors(Depth, _),
    (   Switch == on,
        \+ skipped(Skip, Port, Depth)
    ->  nb_setarg(3, Tracer, none),
        show_port(Depth, Port, Event),
        (   memberchk(Port, Leash)
        ->  format(user_error, ' ? ', []),
            flush_output(user_error),
            get_single_char(Code),
            key_command(Code, Command),
            format(user_error, '[~w]~n', [Command]),
            command(Command, Port, Event)
        ;   nl(user_error)
        )
    ;   true
    ).

skipped(Skip, Port, Depth) :-
    integer(Skip),
    (   Depth =:= Skip
    ->  \+ memberchk(Port, [exit, fail])
    ;   Depth > Skip
    ).

% The end of the input stops the tracer, which could otherwise ask for ever.
key_command(Code, Command) :-
    (   Code < 0
    ->  key(n, Command)
    ;   char_code(Key, Code),
        key(Key, Command0)
    ->  Command = Command0
    ;   Command = help
    ).

key(c, creep).
key(' ', creep).
key('\n', creep).
key('\r', creep).
key(s, skip).
key(g, ancestors).
key(n, nodebug).
key(b, break).
key(a, abort).
key(f, fail).

command(creep, _, _).
command(skip, Port, _) :-
    (   memberchk(Port, [exit, fail])
    ->  true
    ;   tracer_state(Tracer),
        ancestors(Depth, _),
        nb_setarg(3, Tracer, Depth)
    ).
command(ancestors, Port, Event) :-
    ancestors(_, Ancestors),
    reverse(Ancestors, OldestFirst),
    format(user_error, 'CHR Ancestors:~n', []),
    forall(member(ancestor(Depth, Entry, Ancestor), OldestFirst),
           ( show_port(Depth, Entry, Ancestor), nl(user_error) )),
    port(Port, Event).
command(nodebug, _, _) :-
    set_tracing(off).
command(break, Port, Event) :-
    catch('$call_if_linked'(break), error(Formal, Context), print_message(error, error(Formal, Context))),
    port(Port, Event).
command(abort, _, _) :-
    set_tracing(off),
    throw('$aborted').
command(fail, _, _) :-
    fail.
command(help, Port, Event) :-
    format(user_error,
           'CHR debug options:~n~n\c
            \tc, space, return  creep~n\ts  skip~n\tg  ancestors~n\tn  nodebug~n\c
            \tb  break~n\ta  abort~n\tf  fail~n\th, ?  help~n~n', []),
    port(Port, Event).

show_port(Depth, Port, Event) :-
    port_label(Port, Label),
    format(user_error, 'CHR:   (~d) ~w: ', [Depth, Label]),
    show_event(Event).

show_event(constraint(Suspension)) :-
    show_suspensions([Suspension]).
show_event(rule(Kept, Removed, Guard, Body)) :-
    show_suspensions(Kept),
    (   Kept \== [], Removed \== []
    ->  write(user_error, ' \\ ')
    ;   true
    ),
    show_suspensions(Removed),
    (   Removed == []
    ->  write(user_error, ' ==> ')
    ;   write(user_error, ' <=> ')
    ),
    (   Guard == true
    ->  true
    ;   format(user_error, '~p | ', [Guard])
    ),
    format(user_error, '~p.', [Body]).

show_suspensions([]).
show_suspensions([Suspension|Suspensions]) :-
    suspension_constraint(Suspension, Constraint),
    arg(1, Suspension, Id),
    format(user_error, '~p # <~d>', [Constraint, Id]),
    (   Suspensions == []
    ->  true
    ;   write(user_error, ', '),
        show_suspensions(Suspensions)
    ).
