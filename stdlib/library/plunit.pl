:- module(plunit,
          [ begin_tests/1, begin_tests/2, end_tests/1,
            run_tests/0, run_tests/1, run_tests/2, running_tests/0,
            set_test_options/1, load_test_files/1,
            current_test/5, current_test_unit/2, test_report/1
          ]).

/** <module> Unit tests

A unit is a module that inherits from the one around it. Each test in it
expands to a static predicate that holds the body, and to a fact of
'$test'/4 that holds the name, the position and the options. So tests are
compiled like any other code.
*/

:- multifile
    '$unit'/3,                  % Unit, Module, Options
    system:term_expansion/2.

:- dynamic
    open_unit/3,                % Unit, Module, the module around it
    test_option/1,
    running/2,                  % Position, Test
    fixme_result/4.             % Position, Test, Reason, Outcome

                /*  Loading  */

%! begin_tests(+Unit:atom) is det.
%  As a directive, starts a unit of tests.
begin_tests(Unit) :-
    begin_tests(Unit, []).

%! begin_tests(+Unit:atom, +Options:list) is det.
%  As a directive, starts a unit. Options: blocked, condition, setup, cleanup, occurs_check, sto, timeout.
begin_tests(Unit, Options) :-
    throw(error(context_error(nodirective, begin_tests(Unit, Options)), _)).

%! end_tests(+Unit:atom) is det.
%  As a directive, ends the unit that begin_tests/1 started.
end_tests(Unit) :-
    throw(error(context_error(nodirective, end_tests(Unit)), _)).

%! set_test_options(+Options:list) is det.
%  With load(never), leaves out the units that follow; with silent(true), prints only failures; timeout and occurs_check
%  are the defaults of all tests. With output(on_failure), the default of run_tests/2, what a test writes is shown only if it fails.
%  Options: load, silent, timeout, occurs_check, output. Hints: cleanup, concurrent, format, jobs, sto.
%  Unsupported: run(make(_)), show_blocked(true).
set_test_options(Options) :-
    must_be(list, Options),
    '$unsupported_options'(set_test_options/1, Options, [run(make(_)), show_blocked(true)]),
    forall(member(Option, Options), set_test_option(Option)).

set_test_option(Option) :-
    must_be(compound, Option),
    functor(Option, Name, Arity),
    functor(Old, Name, Arity),
    retractall(test_option(Old)),
    assertz(test_option(Option)).

%! load_test_files(+Options:list) is det.
%  Loads FILE.plt for each loaded FILE.pl that has one.
%  Options: none.
load_test_files(_Options) :-
    forall(( source_file(Source),
             file_name_extension(Base, _, Source),
             file_name_extension(Base, plt, Tests),
             exists_file(Tests)
           ),
           (   source_file_property(Source, module(Module))
           ->  load_files(Module:Tests, [if(changed)])
           ;   load_files(user:Tests, [if(changed)])
           )).

expand((:- Directive), Terms) :-
    nonvar(Directive),
    expand_directive(Directive, Terms),
    !.
expand(Term, Terms) :-
    open_unit(_, Module, Outer),
    Term \== end_of_file,
    (   test_option(load(never))
    ->  prolog_load_context(module, Outer),
        Terms = []
    ;   test_clause(Term, Name, Options, Body),
        prolog_load_context(module, Module),
        expand_test(Name, Options, Body, Module, Terms)
    ),
    !.

expand_directive(begin_tests(Unit), Terms) :-
    enter_unit(Unit, [], Terms).
expand_directive(begin_tests(Unit, Options), Terms) :-
    enter_unit(Unit, Options, Terms).
expand_directive(end_tests(Unit), Terms) :-
    (   once(open_unit(Open, Module, Outer))
    ->  (   Open == Unit
        ->  once(retract(open_unit(Open, Module, Outer))),
            Terms = [(:- '$set_source_module'(Outer))]
        ;   domain_error(end_tests(Open), end_tests(Unit))
        )
    ;   existence_error(open_test_unit, Unit)
    ).
expand_directive(set_test_options(Options), _) :-
    set_test_options(Options),          % the options steer loading too
    fail.

enter_unit(Unit, Options, Terms) :-
    must_be(atom, Unit),
    must_be(list, Options),
    prolog_load_context(module, Outer),
    atom_concat(plunit_, Unit, Module),
    asserta(open_unit(Unit, Module, Outer)),
    (   test_option(load(never))
    ->  Terms = []
    ;   Terms = [ plunit:'$unit'(Unit, Module, Options),
                  (:- set_module(Module:base(Outer))),
                  (:- set_module(Module:class(test))),
                  (:- discontiguous(Module:'$test'/4)),
                  (:- '$set_source_module'(Module))
                ]
    ).

test_clause((Head :- Body), Name, Options, Body) :- !,
    nonvar(Head),
    test_head(Head, Name, Options).
test_clause(Head, Name, Options, true) :-
    test_head(Head, Name, Options).

test_head(test(Name), Name, []).
test_head(test(Name, Options), Name, Options).

expand_test(Name, Options0, Body, Module, Terms) :-
    normal_options(Options0, Options),
    (   source_location(File, Line)
    ->  true
    ;   File = user,
        Line = 0
    ),
    atom_concat('$tests in ', Module, Counter),
    flag(Counter, Number, Number+1),
    format(atom(Predicate), 'test ~d: ~w', [Number, Name]),
    term_variables(Options, Shared),
    Head =.. [Predicate, Shared],
    Terms = [ '$test'(Name, File:Line, Options, Head),
              (Head :- Body)
            ].

normal_options(Options0, Options) :-
    (   is_list(Options0)
    ->  maplist(normal_option, Options0, Options)
    ;   normal_options([Options0], Options)
    ).

normal_option(Option0, Option) :-
    (   var(Option0)
    ->  instantiation_error(Option0)
    ;   option_synonym(Option0, Option1)
    ->  Option = Option1
    ;   known_option(Option0)
    ->  Option = Option0
    ;   comparison(Option0)
    ->  Option = true(Option0)
    ;   domain_error(test_option, Option0)
    ).

option_synonym(true, true(true)).
option_synonym(false, fail).
option_synonym(error(Formal), throws(error(Formal, _))).
option_synonym(error(Formal, Context), throws(error(Formal, Context))).
option_synonym(exception(Ball), throws(Ball)).

known_option(all(_)).
known_option(blocked(_)).
known_option(cleanup(_)).
known_option(condition(_)).
known_option(fail).
known_option(fixme(_)).
known_option(forall(_)).
known_option(nondet).
known_option(occurs_check(_)).
known_option(set(_)).
known_option(setup(_)).
known_option(sto(_)).
known_option(throws(_)).
known_option(timeout(_)).
known_option(true(_)).

comparison(Goal) :-
    functor(Goal, Name, 2),
    memberchk(Name, [=, ==, =@=, =:=, \=, \==, \=@=, =\=, <, >, =<, >=]).

%! current_test_unit(?Unit:atom, ?Options:list) is nondet.
%  Unit is loaded, with these options.
current_test_unit(Unit, Options) :-
    '$unit'(Unit, _, Options).

%! current_test(?Unit:atom, ?Name, ?Line:integer, -Body:callable, -Options:list) is nondet.
%  Unit has a test called Name at Line, which Body runs.
current_test(Unit, Name, Line, Module:Body, Options) :-
    '$unit'(Unit, Module, _),
    unit_test(Module, Name, _:Line, Options, Body).

unit_test(Module, Name, Position, Options, Body) :-
    current_predicate(Module:'$test'/4),
    Module:'$test'(Name, Position, Options, Body).

                /*  Running  */

%! run_tests is semidet.
%  Runs every unit, reports on standard error, and fails if a test does.
run_tests :-
    all_units(Units),
    run_tests(Units).

%! run_tests(+Spec) is semidet.
%  Runs `all` (as a variable does), a unit, Unit:Test, Unit:Tests or a list of these, and fails if a test does.
run_tests(Spec) :-
    run_tests(Spec, []).

%! run_tests(+Spec, +Options:list) is semidet.
%  As run_tests/1. With summary(Dict) it gives the counts, and succeeds whatever they are.
%  Options: summary, those of set_test_options/1.
run_tests(Spec, Options) :-
    must_be(list, Options),
    findall(Option, test_option(Option), Before),
    exclude(subsumes_term(summary(_)), Options, Settings),
    option(output(Output), Before, on_failure),
    setup_call_cleanup(set_test_options([output(Output)|Settings]),
                       run_and_summarise(Spec, Passed, Failed, Blocked),
                       restore_test_options(Before)),
    (   option(summary(Summary), Options)
    ->  Total is Passed+Failed+Blocked,
        aggregate_all(count, fixme_result(_, _, _, _), Fixme),
        % A test that runs out of time is among the failed.
        dict_pairs(Summary, plunit, [total-Total, passed-Passed, failed-Failed, blocked-Blocked, fixme-Fixme, timeout-0])
    ;   Failed =:= 0
    ).

restore_test_options(Options) :-
    retractall(test_option(_)),
    forall(member(Option, Options), assertz(test_option(Option))).

run_and_summarise(Spec, Passed, Failed, Blocked) :-
    run(Spec, user_error, Passed, Failed, Blocked),
    (   Failed =:= 0,
        test_option(silent(true))
    ->  true
    ;   summarise(user_error, Passed, Failed)
    ).

%! running_tests is det.
%  Tells, on standard error, which tests are under way.
running_tests :-
    forall(running(Position, Id), report(user_error, Position, Id, running, [])).

% The entry point of `pl2go test`. Each clause that could not be read counts as a failed test.
run_all_tests(Unreadable) :-
    all_units(Units),
    run(Units, user_output, Passed, Failures, _),
    Failed is Failures+Unreadable,
    summarise(user_output, Passed, Failed),
    Passed > 0,
    Failed =:= 0.

all_units(Units) :-
    findall(Unit, '$unit'(Unit, _, _), All),
    list_to_set(All, Units).

summarise(Out, Passed, Failed) :-
    format(Out, '~N~d passed, ~d failed~n', [Passed, Failed]),
    flush_output(Out).

% The counts live in one term, which backtracking does not reset.
run(Spec, Out, Passed, Failed, Blocked) :-
    retractall(fixme_result(_, _, _, _)),
    duplicate_term(run(Out, 0, 0, 0), Run),
    run_spec(Spec, Run),
    Run = run(_, Passed, Failed, Blocked),
    (   Blocked > 0,
        \+ test_option(silent(true))
    ->  format(Out, '~N~d blocked~n', [Blocked])
    ;   true
    ).

count(Outcome, Run) :-
    count_argument(Outcome, Argument),
    arg(Argument, Run, N0),
    N is N0+1,
    nb_setarg(Argument, Run, N).

count_argument(passed, 2).
count_argument(failed, 3).
count_argument(blocked, 4).

run_spec(Spec, Run) :-
    (   is_list(Spec)
    ->  forall(member(One, Spec), run_spec(One, Run))
    ;   (   var(Spec)
        ;   Spec == all,
            \+ '$unit'(all, _, _)
        )
    ->  all_units(Units),
        run_spec(Units, Run)
    ;   Spec = Unit:Names
    ->  (   is_list(Names)
        ->  run_unit(Unit, Names, Run)
        ;   run_unit(Unit, [Names], Run)
        )
    ;   run_unit(Spec, [_], Run)
    ).

run_unit(Unit, Names, Run) :-
    (   '$unit'(Unit, Module, Options)
    ->  true
    ;   existence_error(unit_test, Unit)
    ),
    findall(test(Unit:Name, Position, TestOptions, Body),
            ( unit_test(Module, Name, Position, TestOptions, Body),
              \+ \+ memberchk(Name, Names)
            ),
            Tests),
    (   Tests = [test(_, First, _, _)|_]
    ->  findall(Default, test_option(Default), Defaults),
        exclude(subsumes_term(sto(_)), Defaults, Shared),       % there it means something else
        append(Options, Shared, Given),
        include(inherited_option, Given, Inherited),
        guarded(Module, Options,
                run_each(Tests, Module, Inherited, Run), Outcome),
        (   Outcome == passed
        ->  true
        ;   record(Outcome, Unit, First, [], Run)
        )
    ;   true
    ).

inherited_option(sto(_)).
inherited_option(occurs_check(_)).
inherited_option(timeout(_)).

run_each(Tests, Module, Inherited, Run, passed) :-
    forall(member(test(Id, Position, Own, Body), Tests),
           ( append(Own, Inherited, Options),
             run_test(Id, Position, Options, Module, Body, Run)
           )).

run_test(Id, Position, Options, Module, Body, Run) :-
    (   \+ memberchk(blocked(_), Options),
        memberchk(forall(Generator), Options)
    ->  term_variables(Generator, Bindings),
        catch(forall(Module:Generator,
                     run_case(forall(Id, Bindings), Position, Options, Module, Body, Run)),
              Ball,
              ( raised(forall, Ball, Outcome),
                record(Outcome, Id, Position, Options, Run)
              ))
    ;   run_case(Id, Position, Options, Module, Body, Run)
    ).

run_case(Id, Position, Options, Module, Body, Run) :-
    (   Id = forall(Name, Bindings)
    ->  copy_term_nat(Bindings, Shown),
        Label = forall(Name, Shown)
    ;   Label = Id
    ),
    setup_call_cleanup(assertz(running(Position, Label), Running),
                       with_test_output(guarded(Module, Options, judge_with_flags(Options, Module, Body), Outcome), Outcome),
                       erase(Running)),
    record(Outcome, Label, Position, Options, Run).

with_test_output(Goal, Outcome) :-
    (   test_option(output(When)),
        When \== always
    ->  with_output_to(string(Text), Goal, [capture([user_output, user_error])]),
        (   When == on_failure,
            Outcome = failed(_)
        ->  write(user_error, Text)
        ;   true
        )
    ;   once(Goal)
    ).

% Calls Goal with the outcome as its last argument, subject to the blocked,
% condition, setup and cleanup options.
guarded(Module, Options, Goal, Outcome) :-
    (   memberchk(blocked(_), Options)
    ->  Outcome = blocked
    ;   option_goals(condition, Module, Options, Condition),
        Condition \== passed
    ->  (   Condition = failed(goal_failed(_))
        ->  Outcome = skipped
        ;   Outcome = Condition
        )
    ;   option_goals(setup, Module, Options, Setup),
        (   Setup == passed
        ->  call(Goal, Result),
            option_goals(cleanup, Module, Options, Cleanup),
            (   Cleanup = failed(raised(_, _)),
                Result \= failed(_)
            ->  Outcome = Cleanup
            ;   Outcome = Result
            )
        ;   Outcome = Setup
        )
    ).

option_goals(Kind, Module, Options, Outcome) :-
    (   catch(call_options(Options, Kind, Module), Ball, true)
    ->  (   var(Ball)
        ->  Outcome = passed
        ;   raised(Kind, Ball, Outcome)
        )
    ;   Outcome = failed(goal_failed(Kind))
    ).

call_options([], _, _).
call_options([Option|Options], Kind, Module) :-
    (   Option =.. [Kind, Goal]
    ->  call(Module:Goal)
    ;   true
    ),
    call_options(Options, Kind, Module).

raised(Where, Ball, failed(raised(Where, Ball))) :-
    (   ( Ball == '$aborted' ; Ball = unwind(_) )
    ->  throw(Ball)
    ;   true
    ).

judge_with_flags(Options, Module, Body, Outcome) :-
    (   occurs_check_option(Options, Value)
    ->  current_prolog_flag(occurs_check, Old),
        setup_call_cleanup(set_prolog_flag(occurs_check, Value),
                           judge(Options, Module, Body, Outcome),
                           set_prolog_flag(occurs_check, Old))
    ;   judge(Options, Module, Body, Outcome)
    ).

occurs_check_option(Options, Value) :-
    (   memberchk(occurs_check(Value), Options)
    ->  Value \== all
    ;   memberchk(sto(Trees), Options),
        Trees == finite_trees,
        Value = true
    ).

judge(Options, Module, Body, Outcome) :-
    (   memberchk(timeout(Seconds), Options),
        Seconds > 0
    ->  Check = call_with_time_limit(Seconds, check(Options, Module, Body, Outcome0))
    ;   Check = check(Options, Module, Body, Outcome0)
    ),
    catch(Check, Ball, true),
    (   var(Ball)
    ->  Outcome = Outcome0
    ;   memberchk(throws(Expected), Options)
    ->  (   subsumes_term(Expected, Ball)
        ->  Expected = Ball,
            check_conditions(Options, Module, passed, Outcome)
        ;   Outcome = failed(wrong_error(Expected, Ball))
        )
    ;   raised(test, Ball, Outcome)
    ).

check(Options, Module, Body, Outcome) :-
    (   answers_option(Options, Kind, Comparison)
    ->  check_answers(Kind, Comparison, Module, Body, Outcome)
    ;   call_cleanup(Module:Body, Done = true),
        (   Done == true
        ->  Success = passed
        ;   memberchk(nondet, Options)
        ->  Success = passed
        ;   Success = choice_point
        )
    ->  (   memberchk(throws(Expected), Options)
        ->  Outcome = failed(no_error(Expected, succeeded))
        ;   memberchk(fail, Options)
        ->  Outcome = failed(succeeded)
        ;   check_conditions(Options, Module, Success, Outcome)
        )
    ;   memberchk(throws(Expected), Options)
    ->  Outcome = failed(no_error(Expected, failed))
    ;   memberchk(fail, Options)
    ->  Outcome = passed
    ;   Outcome = failed(goal_failed(test))
    ).

answers_option(Options, Kind, Comparison) :-
    (   memberchk(all(Comparison), Options)
    ->  Kind = all
    ;   memberchk(set(Comparison), Options),
        Kind = set
    ).

check_conditions([], _, Outcome, Outcome).
check_conditions([Option|Options], Module, Success, Outcome) :-
    (   Option = true(Condition)
    ->  (   catch(Module:Condition, Ball, true)
        ->  (   var(Ball)
            ->  check_conditions(Options, Module, Success, Outcome)
            ;   raised(comparison, Ball, Outcome)
            )
        ;   Outcome = failed(wrong_answer(Condition))
        )
    ;   check_conditions(Options, Module, Success, Outcome)
    ).

check_answers(Kind, Comparison, Module, Body, Outcome) :-
    Comparison =.. [Test, Template, Expected0],
    findall(Template, Module:Body, Found0),
    (   Kind == set
    ->  sort(Found0, Found),
        sort(Expected0, Expected)
    ;   Found = Found0,
        Expected = Expected0
    ),
    (   maplist(Module:Test, Found, Expected)
    ->  Outcome = passed
    ;   Wrong =.. [Test, Found, Expected],
        Outcome = failed(wrong_answer(Wrong))
    ).

                /*  Reporting  */

record(Outcome, Id, Position, Options, Run) :-
    (   Outcome == skipped
    ->  true
    ;   Outcome == blocked
    ->  count(blocked, Run)
    ;   memberchk(fixme(Reason), Options)
    ->  functor(Outcome, Result, _),
        assertz(fixme_result(Position, Id, Reason, Result))
    ;   Outcome = failed(Why)
    ->  count(failed, Run),
        arg(1, Run, Out),
        explanation(Why, Format, Arguments),
        report(Out, Position, Id, Format, Arguments)
    ;   count(passed, Run),
        (   Outcome == choice_point
        ->  report(user_error, Position, Id, 'warning: succeeded with a choice point', [])
        ;   true
        )
    ).

report(Out, File:Line, Id, Format, Arguments) :-
    flush_output(user_output),
    (   Id = forall(Name, Bindings)
    ->  shown(Bindings, Text),
        format(Out, '~N~w:~d: test ~w (forall ~w): ', [File, Line, Name, Text])
    ;   format(Out, '~N~w:~d: test ~w: ', [File, Line, Id])
    ),
    format(Out, Format, Arguments),
    nl(Out),
    flush_output(Out).

explanation(goal_failed(test), 'failed', []) :- !.
explanation(goal_failed(Kind), 'its ~w failed', [Kind]).
explanation(succeeded, 'succeeded, but should fail', []).
explanation(raised(Where, Ball), '~w raised ~w', [Where, Text]) :-
    shown(Ball, Text).
explanation(no_error(Expected, What), '~w, but should raise ~w', [What, Text]) :-
    shown(Expected, Text).
explanation(wrong_error(Expected, Ball), Format, Texts) :-
    Format = 'wrong error~n    expected: ~w~n    got:      ~w',
    maplist(shown, [Expected, Ball], Texts).
explanation(wrong_answer(Condition), Format, Texts) :-
    (   comparison(Condition)
    ->  Condition =.. [Test, Found, Expected],
        Format = 'wrong answer (compared with ~w)~n    expected: ~w~n    got:      ~w',
        maplist(shown, [Expected, Found], Shown),
        Texts = [Test|Shown]
    ;   Format = 'wrong answer: ~w does not hold',
        maplist(shown, [Condition], Texts)
    ).

% The depth limit keeps cyclic and huge terms readable.
shown(Term, Text) :-
    format(atom(Text), '~W', [Term, [quoted(true), max_depth(60)]]).

%! test_report(+What) is det.
%  With What = fixme, tells how the tests marked fixme(Reason) fared in the last run.
test_report(What) :-
    must_be(oneof([fixme]), What),
    forall(fixme_result(Position, Id, Reason, Result),
           report(user_error, Position, Id, 'fixme (~w): ~w', [Reason, Result])).

system:term_expansion(Term, Terms) :-
    nonvar(Term),
    plunit:expand(Term, Terms).
