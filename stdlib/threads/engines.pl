:- module(engines,
          [ engine_create/3, engine_create/4, engine_destroy/1,
            engine_next/2, engine_next_reified/2, engine_post/2, engine_post/3,
            engine_yield/1, engine_fetch/1, engine_self/1, is_engine/1, current_engine/1
          ]).

/** <module> Engines: goals whose answers are asked for one at a time

An engine is a thread that runs only while it is being asked for an answer. It
lasts until it has given its last answer or is destroyed.
*/

:- meta_predicate engine_create(?, 0, ?), engine_create(?, 0, -, +).

:- dynamic engine/3.                    % Engine, the queue of its replies, the mutex of those who ask
:- dynamic posted/2.                    % Engine, Term

%! engine_create(?Template, :Goal, ?Engine) is det.
%  Makes an engine that gives Template for each answer of Goal; Engine may be an atom to name it by.
engine_create(Template, Goal, Engine) :-
    (   atom(Engine)
    ->  engine_create(Template, Goal, _, [alias(Engine)])
    ;   engine_create(Template, Goal, Engine, [])
    ).

%! engine_create(?Template, :Goal, -Engine, +Options:list) is det.
%  As engine_create/3. Options: those of thread_create/3.
engine_create(Template, Goal, Engine, Options) :-
    catch(thread_create(serve(Template, Goal), Engine, Options),
          error(permission_error(create, thread, Alias), _),
          permission_error(create, engine, Alias)),
    message_queue_create(Replies),
    mutex_create(Turn),
    assertz(engine(Engine, Replies, Turn)).

serve(Template, Goal) :-
    await_request,
    catch(forall(Goal, engine_yield(Template)), Ball, true),
    (   var(Ball)
    ->  reply(no)
    ;   reply(exception(Ball))
    ).

await_request :-
    thread_get_message('$engine'(Request)),
    (   Request == next
    ->  true
    ;   thread_exit(destroyed)
    ).

reply(Reply) :-
    (   engine_self(Engine)
    ->  engine(Engine, Replies, _),
        thread_send_message(Replies, Reply)
    ;   permission_error(yield, engine, Reply)
    ).

%! engine_next_reified(+Engine, -Reply) is det.
%  Reply is the(Term) for the engine's next answer, no, or exception(Ball).
engine_next_reified(Engine, Reply) :-
    in_turn(Engine, ask(Engine, Reply)).

% Threads that share an engine use it one after another.
in_turn(Engine, Goal) :-
    parts(Engine, _, Turn),
    (   engine_self(Engine)
    ->  permission_error(resume, engine, Engine)
    ;   with_mutex(Turn, Goal)
    ).

ask(Engine, Reply) :-
    parts(Engine, Replies, _),
    thread_send_message(Engine, '$engine'(next)),
    thread_get_message(Replies, Got),
    (   Got = the(_)
    ->  true
    ;   forget(Engine, Replies)
    ),
    Reply = Got.

%! engine_next(+Engine, -Term) is semidet.
%  Term is the engine's next answer; its exception is raised here.
engine_next(Engine, Term) :-
    engine_next_reified(Engine, Reply),
    (   Reply = exception(Ball)
    ->  throw(Ball)
    ;   Reply = the(Term)
    ).

%! engine_destroy(+Engine) is det.
%  Ends an engine, if it has not ended.
engine_destroy(Engine) :-
    must_be(nonvar, Engine),
    (   engine(Engine, Replies, _)
    ->  thread_send_message(Engine, '$engine'(stop)),
        forget(Engine, Replies)
    ;   true
    ).

forget(Engine, Replies) :-
    thread_join(Engine, _),
    forall(retract(engine(Engine, _, Turn)), mutex_destroy(Turn)),
    retractall(posted(Engine, _)),
    message_queue_destroy(Replies).

parts(Engine, Replies, Turn) :-
    must_be(nonvar, Engine),
    (   engine(Engine, Replies, Turn)
    ->  true
    ;   existence_error(engine, Engine)
    ).

%! engine_post(+Engine, +Term) is det.
%  Leaves Term for the engine to fetch; only one may wait.
engine_post(Engine, Term) :-
    parts(Engine, _, _),
    (   posted(Engine, _)
    ->  permission_error(post_to, engine, Engine)
    ;   assertz(posted(Engine, Term))
    ).

%! engine_post(+Engine, +Term, -Reply) is semidet.
%  Posts Term, and gets the next answer.
engine_post(Engine, Term, Reply) :-
    in_turn(Engine, ( engine_post(Engine, Term), engine_next(Engine, Reply) )).

%! engine_yield(+Term) is det.
%  Inside an engine, gives Term as an answer, and goes on when the next is asked for.
engine_yield(Term) :-
    reply(the(Term)),
    await_request.

%! engine_fetch(-Term) is det.
%  Inside an engine, takes the term that was posted.
engine_fetch(Term) :-
    thread_self(Engine),
    (   retract(posted(Engine, Posted))
    ->  Term = Posted
    ;   throw(error(existence_error(term, delivery, Engine), _))
    ).

%! engine_self(-Engine) is semidet.
%  Engine is the one that is running.
engine_self(Engine) :-
    thread_self(Engine),
    is_engine(Engine).

%! is_engine(@Term) is semidet.
%  Term is an engine that has not ended.
is_engine(Term) :-
    nonvar(Term),
    \+ \+ engine(Term, _, _).

%! current_engine(?Engine) is nondet.
%  Engine has not ended.
current_engine(Engine) :-
    engine(Engine, _, _).
