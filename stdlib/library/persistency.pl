:- module(persistency,
          [ (persistent)/1, current_persistent_predicate/1,
            db_attach/2, db_attached/1, db_detach/0, db_sync/1, db_sync_all/1,
            op(1150, fx, persistent)
          ]).

/** <module> Dynamic facts that are kept in a file

Each module has at most one file. It is a journal of the changes, one term a line, as SWI-Prolog keeps it.
An entry for a predicate that is not declared persistent is kept in the file and reported, but not loaded.
A last entry that a crash has cut short is reported, and the next change takes its place. Any other damage is an error.
*/

:- meta_predicate current_persistent_predicate(:), db_attach(:, +), db_attached(:), db_sync(:).
:- module_transparent db_detach/0.

:- multifile '$persistent'/2, system:term_expansion/2.     % Module, Head
:- dynamic
    attached/3,         % Module, File, Sync
    journal/3,          % Module, Stream, whether the facts were up to date when it was opened
    seen/3,             % Module, First entry, Position: the facts stand for the file up to there
    torn/3,             % Module, From, To: the bytes of an entry that was cut short
    deleted/2,          % Module, Count of the facts in the file that it later retracts
    undeclared/2.       % Module, Entry
:- volatile journal/3.

%! persistent(+Specs) is det.
%  As a directive, declares facts such as role(user:atom, level:integer). For each it defines
%  assert_Name, asserta_Name, retract_Name and retractall_Name, which also write to the file.
persistent(Specs) :-
    throw(error(context_error(nodirective, persistent(Specs)), _)).

definitions((A, B), Module) -->
    !,
    definitions(A, Module),
    definitions(B, Module).
definitions(Spec, Module) -->
    { must_be(callable, Spec),
      Spec =.. [Name|Fields],
      maplist(field_check, Fields, Args, Checks),
      Head =.. [Name|Args],
      length(Args, Arity)
    },
    [ (:- dynamic(Name/Arity)), persistency:'$persistent'(Module, Head) ],
    updater(assert, Head, persistency:add(Module, Checks, assert(Head))),
    updater(asserta, Head, persistency:add(Module, Checks, asserta(Head))),
    updater(retract, Head, persistency:remove(Module, Head)),
    updater(retractall, Head, persistency:remove_all(Module, Head)).

field_check(Field, Arg, Type-Arg) :-
    (   nonvar(Field),
        Field = _:Declared
    ->  Type = Declared
    ;   Type = any
    ).

updater(Prefix, Head, Body) -->
    { Head =.. [Name|Args],
      atomic_list_concat([Prefix, Name], '_', Updater),
      Goal =.. [Updater|Args]
    },
    [ (Goal :- Body) ].

add(Module, Checks, Change) :-
    forall(member(Type-Arg, Checks), must_be(Type, Arg)),
    exclusively(change(Module, Change)).

% The lock is not held between answers, so another thread may get to a fact first.
remove(Module, Head) :-
    Module:Head,
    exclusively(( \+ \+ Module:Head, change(Module, retract(Head)) )).

remove_all(Module, Head) :-
    exclusively(( aggregate_all(count, Module:Head, Count),
                  (   Count =:= 0
                  ->  true
                  ;   change(Module, retractall(Head, Count))
                  )
                )).

% The file must get the changes in the order in which the database does. A program without mutexes has no threads.
exclusively(Goal) :-
    (   current_predicate(system:with_mutex/2)
    ->  with_mutex('$persistency', Goal)
    ;   once(Goal)
    ).

change(Module, Change) :-
    record(Module, Change),
    \+ \+ perform(Change, Module).

perform(assert(Head), Module) :- assertz(Module:Head).
perform(asserta(Head), Module) :- asserta(Module:Head).
perform(retract(Head), Module) :- ignore(retract(Module:Head)), count_deleted(Module, 1).
perform(retractall(Head, Count), Module) :- retractall(Module:Head), count_deleted(Module, Count).

count_deleted(Module, More) :-
    (   retract(deleted(Module, Old))
    ->  Count is Old+More
    ;   Count = More
    ),
    assertz(deleted(Module, Count)).

                 /*  Writing  */

record(Module, Change) :-
    (   attached(Module, File, Sync)
    ->  true
    ;   existence_error(db_file, Module)
    ),
    entry_text(Change, Text),
    (   journal(Module, Out, _)
    ->  true
    ;   open_journal(Module, File, Out)
    ),
    write(Out, Text),
    (   Sync == flush
    ->  flush_output(Out)
    ;   Sync == close
    ->  close_journal(Module)
    ;   true
    ).

% One entry that cannot be read back would spoil the whole file.
entry_text(Entry, Text) :-
    must_be(acyclic, Entry),
    (   '$handle_in'(Entry, Handle)
    ->  permission_error(persist, blob, Handle)
    ;   format(string(Text), '~k.~n', [Entry])
    ).

open_journal(Module, File, Out) :-
    drop_torn_entry(Module, File),
    open(File, append, Out, [encoding(utf8)]),
    byte_count(Out, Size),
    (   Size =:= 0
    ->  write_header(Out, First),
        remember(Module, First, Out),
        Current = true
    ;   (   last_byte(File, 0'\n)
        ->  true
        ;   nl(Out)
        ),
        (   seen(Module, _, Position),
            stream_position_data(byte_count, Position, Size)
        ->  Current = true
        ;   Current = false
        )
    ),
    assertz(journal(Module, Out, Current)).

write_header(Out, created(Now)) :-
    get_time(Now),
    entry_text(created(Now), Text),
    write(Out, Text).

drop_torn_entry(Module, File) :-
    (   retract(torn(Module, From, To)),
        exists_file(File),
        size_file(File, To)
    ->  setup_call_cleanup(open(File, update, Out),
                           ( seek(Out, From, bof, _), set_end_of_stream(Out) ),
                           close(Out))
    ;   true
    ).

last_byte(File, Byte) :-
    setup_call_cleanup(open(File, read, In, [type(binary)]),
                       ( seek(In, -1, eof, _), get_byte(In, Byte) ),
                       close(In)).

% If another process has written too, nothing is known of the file until it is loaded again.
close_journal(Module) :-
    (   retract(journal(Module, Out, Current))
    ->  stream_property(Out, position(Position)),
        stream_property(Out, file_name(File)),
        close(Out),
        (   retract(seen(Module, First, _)),
            Current == true,
            exists_file(File),
            size_file(File, Size),
            stream_position_data(byte_count, Position, Size)
        ->  assertz(seen(Module, First, Position))
        ;   true
        )
    ;   true
    ).

remember(Module, First, Stream) :-
    stream_property(Stream, position(Position)),
    retractall(seen(Module, _, _)),
    assertz(seen(Module, First, Position)).

compact(Module) :-
    once(attached(Module, File, _)),
    (   exists_file(File)
    ->  update(Module)                  % or what another process has added would be lost
    ;   close_journal(Module)
    ),
    atom_concat(File, '.new', New),
    setup_call_cleanup(open(New, write, Out, [encoding(utf8)]),
                       ( write_header(Out, First),
                         forall(lasting_entry(Module, Entry), ( entry_text(Entry, Text), write(Out, Text) )),
                         stream_property(Out, position(Position))
                       ),
                       close(Out)),
    rename_file(New, File),
    retractall(seen(Module, _, _)),
    assertz(seen(Module, First, Position)),
    retractall(torn(Module, _, _)),
    retractall(deleted(Module, _)).

lasting_entry(Module, assert(Head)) :-
    '$persistent'(Module, Head),
    Module:Head.
lasting_entry(Module, Entry) :-
    undeclared(Module, Entry).

                 /*  Reading  */

% Reads what has been added to the file, or all of it if it has been replaced.
update(Module) :-
    close_journal(Module),
    once(attached(Module, File, _)),
    (   exists_file(File)
    ->  setup_call_cleanup(open(File, read, In, [encoding(utf8)]),
                           update(Module, File, In),
                           close(In))
    ;   forget(Module)
    ).

update(Module, File, In) :-
    stream_property(In, position(Start)),
    catch(read_entry(In, First), error(syntax_error(_), _), First = damaged),
    size_file(File, Size),
    (   seen(Module, Known, Position),
        Known =@= First,
        stream_position_data(byte_count, Position, Bytes),
        Bytes =< Size
    ->  set_stream_position(In, Position)
    ;   forget(Module),
        set_stream_position(In, Start)
    ),
    retractall(seen(Module, _, _)),
    retractall(torn(Module, _, _)),
    replay_all(Module, File, In),
    remember(Module, First, In).

read_entry(In, Entry) :-
    read_term(In, Entry, [double_quotes(string)]).

% Leaves the stream after the last whole entry.
replay_all(Module, File, In) :-
    repeat,
    stream_property(In, position(Before)),
    catch(read_entry(In, Entry), error(syntax_error(What), Where), true),
    (   nonvar(What)
    ->  !,
        set_stream_position(In, Before),
        (   torn_entry(Module, File, In)
        ->  true
        ;   throw(error(syntax_error(What), Where))
        )
    ;   Entry == end_of_file,
        at_end_of_stream(In)
    ->  !
    ;   replay(Entry, Module, File),
        fail
    ).

% All that is left is one line without its end.
torn_entry(Module, File, In) :-
    skip_line_end(In),
    stream_property(In, position(Start)),
    read_string(In, '\n', '', -1, Fragment),
    member(Opening, ["assert(", "asserta(", "retract(", "retractall(", "created("]),
    ( string_concat(Opening, _, Fragment) ; string_concat(Fragment, _, Opening) ),
    !,
    stream_position_data(byte_count, Start, From),
    byte_count(In, To),
    set_stream_position(In, Start),
    assertz(torn(Module, From, To)),
    print_message(warning, format('~w: the last entry is incomplete, and is left out: ~w', [File, Fragment])).

skip_line_end(In) :-
    peek_char(In, Char),
    (   memberchk(Char, ['\r', '\n'])
    ->  get_char(In, _),
        skip_line_end(In)
    ;   true
    ).

replay(Entry, Module, File) :-
    (   subsumes_term(created(_), Entry)
    ->  true
    ;   entry_fact(Entry, Head)
    ->  (   \+ \+ '$persistent'(Module, Head)
        ->  perform(Entry, Module)
        ;   keep_undeclared(Entry, Head, Module, File)
        )
    ;   throw(error(domain_error(journal_entry, Entry), context(_, File)))
    ).

entry_fact(Entry, Head) :-
    compound(Entry),
    (   Entry = retractall(Head, Count)
    ->  integer(Count)
    ;   memberchk(Entry, [assert(Head), asserta(Head), retract(Head)])
    ),
    callable(Head).

keep_undeclared(Entry, Head, Module, File) :-
    functor(Head, Name, Arity),
    (   undeclared(Module, Earlier),
        arg(1, Earlier, Other),
        functor(Other, Name, Arity)
    ->  true
    ;   print_message(warning, format('~w: ~q is not declared persistent, so its facts are not loaded', [File, Name/Arity]))
    ),
    assertz(undeclared(Module, Entry)).

forget(Module) :-
    close_journal(Module),
    retractall(seen(Module, _, _)),
    retractall(torn(Module, _, _)),
    retractall(deleted(Module, _)),
    retractall(undeclared(Module, _)),
    forall('$persistent'(Module, Head), retractall(Module:Head)).

%! current_persistent_predicate(:Indicator) is nondet.
%  The predicate holds persistent facts, or changes them.
current_persistent_predicate(Module:Name/Arity) :-
    '$persistent'(Module, Head),
    functor(Head, Fact, Arity),
    member(Prefix, ['', assert_, asserta_, retract_, retractall_]),
    atom_concat(Prefix, Fact, Name).

%! db_attach(:File, +Options:list) is det.
%  Loads the module's persistent facts from File, if it exists, and keeps later changes there.
%  After each change sync(flush), the default, flushes the file, sync(close) closes it and sync(none) does neither. Options: sync.
db_attach(Module:File, Options) :-
    option(sync(Sync), Options, flush),
    must_be(oneof([close, flush, none]), Sync),
    absolute_file_name(File, Path, []),
    exclusively(attach(Module, File, Path, Sync)).

attach(Module, File, Path, Sync) :-
    (   retract(attached(Module, Path, _))
    ->  assertz(attached(Module, Path, Sync)),
        close_journal(Module)
    ;   attached(Module, _, _)
    ->  permission_error(attach, db, File)
    ;   assertz(attached(Module, Path, Sync)),
        catch(sync(reload, Module), Error, ( sync(detach, Module), throw(Error) ))
    ).

%! db_attached(:File) is semidet.
%  The module's facts are kept in File.
db_attached(Module:File) :-
    once(attached(Module, File, _)).

%! db_detach is det.
%  Closes the calling module's file, and forgets its facts.
db_detach :-
    context_module(Module),
    persistency:exclusively(sync(detach, Module)).

%! db_sync(:What) is det.
%  Does one of reload, update, close, detach, nop, gc, which rewrites the file without its history, and gc(Percent),
%  which does so if more than that share of its facts has been deleted. An unbound What does update, gc(50) and close.
db_sync(Module:What) :-
    exclusively(( attached(Module, _, _) -> sync(What, Module) ; true )).

%! db_sync_all(+What) is det.
%  Does db_sync/1 in every module that has a file.
db_sync_all(What) :-
    forall(attached(Module, _, _), db_sync(Module:What)).

sync(What, Module), var(What) => update(Module), sync(gc(50), Module).
sync(nop, _) => true.
sync(close, Module) => close_journal(Module).
sync(detach, Module) => forget(Module), retractall(attached(Module, _, _)).
sync(update, Module) => update(Module).
sync(reload, Module) => forget(Module), update(Module).
sync(gc, Module) => compact(Module).
sync(gc(always), Module) => compact(Module).
sync(gc(Percent), Module) =>
    must_be(number, Percent),
    aggregate_all(count, lasting_entry(Module, _), Live),
    (   deleted(Module, Dead),
        100*Dead > Percent*(Live+Dead)
    ->  compact(Module)
    ;   true
    ).
sync(What, _) => domain_error(db_sync, What).

system:term_expansion((:- persistent(Specs)), Clauses) :-
    prolog_load_context(module, Module),
    phrase(definitions(Specs, Module), Clauses).
