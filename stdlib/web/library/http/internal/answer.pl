:- module(http_answer, [answer/2, spawn/2, current_request/1, set_current_request/1, current_number/1]).

/** <module> Running a handler for the exchange that this thread has
*/

:- use_module(library(broadcast)).
:- use_module(library(http/http_exception)).
:- use_module(status).

:- meta_predicate answer(1, +), spawn(0, 2), conclude(0, +, +).

:- multifile http:request_expansion/2, prolog:message//1.

%  answer(:Goal, +Request)
%  Replies with what Goal writes or throws.
answer(Goal, Request) :-
    begin(Request, Account),
    conclude(expand_and_call(Goal, Request), Request, Account).

% Requests are numbered and timed only if something listens.
begin(Request, Account) :-
    (   \+ \+ listening(_, http(request_start(_, _)), _)
    ;   \+ \+ listening(_, http(request_finished(_, _, _, _, _)), _)
    ),
    !,
    flag('$http_requests', Before, Before + 1),
    Number is Before + 1,
    Account = counted(Number, Start),
    statistics(cputime, Start),
    catch(broadcast(http(request_start(Number, Request))), error(Formal, Context), log_error(Request, error(Formal, Context))).
begin(_, uncounted).

expand_and_call(Goal, Given) :-
    set_current_request(Given),
    (   http:request_expansion(Given, Expanded),
        Expanded \== Given
    ->  expand_and_call(Goal, Expanded)
    ;   call(Goal, Given)
    ).

current_request(Request) :-
    nb_current('$http_request', Request),
    Request = [_|_].

set_current_request(Request) :-
    b_setval('$http_request', Request).

current_number(Number) :-
    nb_current('$http_account', counted(Number, _)).

conclude(Goal, Request, Account) :-
    b_setval('$http_account', Account),
    (   catch(( Goal, finish(Outcome) ), Ball, true)
    ->  true
    ;   Ball = goal_failed(handler)
    ),
    (   var(Ball)
    ->  report(Account, Outcome, ok)
    ;   is_unwinding(Ball)
    ->  '$http_abort',
        throw(Ball)
    ;   '$http_exchange'(_)
    ->  recover(Ball, Request, Account)
    ;   log_error(Request, Ball)
    ).

is_unwinding('$aborted').
is_unwinding(unwind(_)).

finish(Outcome) :-
    (   '$http_finish'(Code, Bytes)
    ->  Outcome = sent(Code, Bytes)
    ;   Outcome = spawned
    ).

report(counted(Number, Start), sent(Code, Bytes), Status) :- !,
    statistics(cputime, Now),
    Seconds is Now - Start,
    broadcast(http(request_finished(Number, Code, Status, Seconds, Bytes))).
report(_, _, _).

recover(Ball, Request, Account) :-
    (   '$http_body_refused'(Code)
    ->  Reply = body_refused(Code), Extra = [], Context = []
    ;   map_exception_to_http_status(Ball, Reply, Extra, Context)
    ),
    (   Reply = switching_protocols(Goal, Options)
    ->  switch(Goal, Options, Extra, Request, Account)
    ;   (   fault(Reply, Error)
        ->  log_error(Request, Error)
        ;   true
        ),
        set_current_request(Request),
        catch(send(Reply, Extra, Context, Request, Outcome), error(Formal, Where), ( log_error(Request, error(Formal, Where)), fail ))
    ->  report(Account, Outcome, Ball)
    ;   '$http_abort',
        report(Account, sent(500, 0), Ball)
    ).

fault(server_error(Error), Error).
fault(resource_error(Error), Error).

send(Reply, Extra, Context, Request, Outcome) :-
    reply_parts(Reply, Context, Request, Code, Own, Body),
    exclude(replaced_in(Extra), Own, Kept),
    exclude(subsumes_term(content_length(_)), Extra, Given),
    append(Kept, Given, Fields),
    '$http_restart'(Code, Fields, Out),
    send_body(Body, Out),
    finish(Outcome).

replaced_in(Extra, content_type(_)) :-
    memberchk(content_type(_), Extra).

send_body(none, _).
send_body(bytes(Bytes), Out) :- write(Out, Bytes).
send_body(stream(In, Length), Out) :- copy_stream_data(In, Out, Length).
send_body(file(File, Dated), _) :- '$http_send_file'(File, Dated).

switch(Goal, Options, Extra, Request, Account) :-
    (   ( option(headers(Given), Options) ; option(header(Given), Options) )
    ->  append(Given, Extra, Fields)
    ;   Fields = Extra
    ),
    '$http_switch'(Fields, In, Out),
    report(Account, sent(101, 0), ok),
    set_current_request(Request),
    (   catch(call(Goal, In, Out), error(Formal, Context), ( log_error(Request, error(Formal, Context)), fail ))
    ->  true
    ;   forall(( member(Stream, [Out, In]), is_stream(Stream) ), close(Stream, [force(true)]))
    ).

%  spawn(:Goal, :Create)
%  Leaves the request to Goal, in the thread that call(Create, ThreadGoal, Thread) makes.
spawn(Goal, Create) :-
    (   '$http_exchange'(Exchange),
        current_request(Request)
    ->  b_getval('$http_account', Account)
    ;   existence_error(http_request, current)
    ),
    flush_output,
    '$http_hand_over'(Exchange, false),
    catch(sig_atomic(call(Create, http_answer:take_over(Exchange, Goal, Request, Account), _)), Ball,
          ( '$http_hand_over'(Exchange, true),
            throw(Ball)
          )).

take_over(Exchange, Goal, Request, Before) :-
    '$http_hand_over'(Exchange, true),
    (   Before = counted(Number, _)
    ->  Account = counted(Number, 0)
    ;   Account = Before
    ),
    set_current_request(Request),
    conclude(Goal, Request, Account).

log_error(Request, Ball) :-
    option(method(Method), Request, ?),
    option(path(Path), Request, ?),
    print_message(warning, http_handler_error(Method, Path, Ball)).

prolog:message(http_handler_error(Method, Path, Ball)) -->
    { upcase_atom(Method, Upper),
      message_to_string(Ball, Why),
      format(string(Text), '~w ~w: ~w', [Upper, Path, Why]),
      one_line(Text, Line)
    },
    [ '~w'-[Line] ].
prolog:message(goal_failed(handler)) -->
    [ 'goal unexpectedly failed: the handler of this request' ].
