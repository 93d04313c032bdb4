:- module(prolog_debug,
          [ debug/1, nodebug/1, debug/3, debugging/1, debugging/2,
            list_debug_topics/0, assertion/1,
            list_debug_topics/1, debug_message_context/1
          ]).

/** <module> Debug messages and assertions
*/

:- meta_predicate
    debug(+, +, :),
    assertion(0).

:- multifile
    prolog:debug_print_hook/3,
    prolog:assertion_failed/2,
    prolog:error_message//1,
    system:goal_expansion/2.

:- dynamic topic/3.             % Topic, Enabled, Destinations

%! debug(+Topic) is det.
%  Turns on the messages of Topic; `Topic > Out` sends them to a stream or a file.
debug(Spec) :-
    topic_spec(Spec, Topic, Named),
    (   var(Named)
    ->  Out = user_error
    ;   Out = Named
    ),
    switch(Topic, add(Out)).

%! nodebug(+Topic) is det.
%  Turns off the messages of every topic that unifies with Topic.
nodebug(Spec) :-
    topic_spec(Spec, Topic, Out),
    switch(Topic, remove(Out)).

topic_spec(Spec, Topic, Out) :-
    (   nonvar(Spec),
        Spec = (Topic > Out)
    ->  true
    ;   Topic = Spec
    ).

switch(Topic, Change) :-
    (   \+ ( topic(Known, _, _), Known =@= Topic ),
        Change = add(_)
    ->  assertz(topic(Topic, false, []))
    ;   true
    ),
    forall(( clause(topic(Known, _, Outs0), true, Ref),
             \+ Known \= Topic
           ),
           ( erase(Ref),
             changed(Change, Outs0, Outs),
             (   Outs == []
             ->  assertz(topic(Known, false, []))
             ;   assertz(topic(Known, true, Outs))
             )
           )).

changed(add(Out), Outs0, Outs) :-
    union(Outs0, [Out], Outs).
changed(remove(Out), Outs0, Outs) :-
    delete(Outs0, Out, Outs).

%! debugging(?Topic) is nondet.
%  The messages of Topic are on.
debugging(Topic) :-
    (   ground(Topic)
    ->  once(topic(Topic, true, _))
    ;   topic(Topic, true, _)
    ).

%! debugging(?Topic, ?Enabled:boolean) is nondet.
%  Topic is known, and Enabled tells whether its messages are on.
debugging(Topic, Enabled) :-
    topic(Topic, Enabled, _).

%! list_debug_topics is det.
%  Prints the known topics and their settings on standard error.
list_debug_topics :-
    list_debug_topics([]).

%! list_debug_topics(+Options) is det.
%  As list_debug_topics/0, for some topics; a text stands for [search(Text)]. Options: search, active, output.
list_debug_topics(Options) :-
    (   is_list(Options)
    ->  format(user_error, '% ~w~t~35|~w~t~45|~w~n', ['Debug topic', 'Active', 'To']),
        forall(listed_topic(Options, Topic, Enabled, Outs),
               format(user_error, '% ~p~t~35|~w~t~45|~w~n', [Topic, Enabled, Outs]))
    ;   must_be(text, Options),
        list_debug_topics([search(Options)])
    ).

listed_topic(Options, Topic, Enabled, Outs) :-
    option(active(Enabled), Options, _),
    option(search(Part), Options, ''),
    topic(Topic, Enabled, Outs),
    format(atom(Text), '~p', [Topic]),
    sub_atom_icasechk(Text, _, Part),
    forall(option(output(Out), Options), memberchk(Out, Outs)).

%! debug_message_context(+Change) is det.
%  Adds +What to the flag message_context, or takes -What from it. What is thread, time or time(Format).
debug_message_context(Change) :-
    current_prolog_flag(message_context, Old),
    (   subsumes_term(+_, Change)
    ->  Change = +What,
        union(Old, [What], New)
    ;   subsumes_term(-_, Change)
    ->  Change = -What,
        delete(Old, What, New)
    ;   domain_error(message_context_change, Change)
    ),
    set_prolog_flag(message_context, New).

%! debug(+Topic, +Format, :Arguments) is det.
%  If Topic is on, prints a message as format/2 does, on standard error by default.
debug(Topic, Format, Arguments) :-
    (   topic(Topic, true, Outs)
    ->  strip_module(Arguments, Module, Plain),
        (   prolog:debug_print_hook(Topic, Format, Plain)
        ->  true
        ;   Module:format(string(Text), Format, Plain),
            split_string(Text, '\n', '', Lines),
            forall(member(Out, Outs), print_to(Out, Lines))
        )
    ;   true
    ).

print_to(Out, Lines) :-
    (   is_stream(Out)
    ->  '$time_stamp'(Stamp),
        forall(member(Line, Lines), format(Out, '~N% ~w~w~n', [Stamp, Line])),
        flush_output(Out)
    ;   setup_call_cleanup(open(Out, append, Stream),
                           print_to(Stream, Lines),
                           close(Stream))
    ).

%! assertion(:Goal) is det.
%  Throws assertion_error(Reason, Goal) unless Goal succeeds; keeps none of its bindings.
assertion(Goal) :-
    (   \+ \+ catch(Goal, Ball, broken(Ball, Goal))
    ->  true
    ;   broken(fail, Goal)
    ).

broken(Reason, Goal) :-
    (   interruption(Reason)
    ->  throw(Reason)
    ;   prolog:assertion_failed(Reason, Goal)
    ->  true
    ;   throw(error(assertion_error(Reason, Goal), _))
    ).

interruption('$aborted').
interruption(time_limit_exceeded).
interruption(inference_limit_exceeded).
interruption(unwind(_)).

prolog:error_message(assertion_error(_, Goal)) -->
    [ 'Assertion failed: ~p'-[Goal] ].

optimised_away(debug(_, _, _), true).
optimised_away(debugging(_), fail).
optimised_away(assertion(_), true).

system:goal_expansion(Goal, Replacement) :-
    prolog_debug:optimised_away(Goal, Replacement),
    current_prolog_flag(optimise, true),
    \+ current_prolog_flag(optimise_debug, true),
    prolog_load_context(module, Module),
    predicate_property(Module:Goal, imported_from(prolog_debug)).
