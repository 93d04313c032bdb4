:- module(http_log, [http_log/2, http_log_stream/1, http_log_close/1, http_logrotate/1, http_schedule_logrotate/2, post_data_encoded/2]).

/** <module> A log of requests, as Prolog terms

Once this is loaded, each request adds request(Number, Stamp, Fields) and completed(Number, Seconds, Bytes, Code, Status) to the file
in the setting http:logfile. The hooks nolog/1 and password_field/1 hide more fields and parameters than credentials.
*/

:- use_module(library(broadcast)).
:- use_module(library(settings)).
:- use_module(library(zlib)).
:- use_module(library(memfile)).

:- setting(http:logfile, callable, 'httpd.log', 'The file of the log, or the empty atom for none').

:- multifile nolog/1, password_field/1.
:- dynamic log_stream/1, failed_at/1.
:- volatile log_stream/1, failed_at/1.

:- listen(http(request_start(Number, Request)), log_start(Number, Request)).
:- listen(http(request_finished(Number, Code, Status, Seconds, Bytes)), log_end(Number, Code, Status, Seconds, Bytes)).
:- listen(settings(changed(http:logfile, _, _)), http_log_close(changed)).
:- listen(logrotate, http_log_close(logrotate)).
:- at_halt(http_log_close(stopped)).

nolog(input(_)).
nolog(accept(_)).
nolog(accept_language(_)).
nolog(accept_encoding(_)).
nolog(authorization(_)).
nolog(proxy_authorization(_)).
nolog(cookie(_)).
nolog(protocol(_)).

password_field(password).
password_field(pwd0).
password_field(pwd1).
password_field(pwd2).

log_start(Number, Request) :-
    exclude(nolog, Request, Shown),
    (   memberchk(search(Pairs), Request),
        member(Name = _, Pairs),
        password_field(Name)
    ->  convlist(without_passwords, Shown, Fields)
    ;   Fields = Shown
    ),
    get_time(Now),
    format_time(string(Date), '%a %b %e %T %Y', Now),
    http_log('/*~s*/ request(~d, ~3f, ~q).~n', [Date, Number, Now, Fields]).

without_passwords(request_uri(_), _) => fail.
without_passwords(search(Pairs), Field) => maplist(masked, Pairs, Masked), Field = search(Masked).
without_passwords(Other, Field) => Field = Other.

masked(Name = Value, Name = Shown) :-
    (   password_field(Name)
    ->  Shown = xxx
    ;   Shown = Value
    ).

log_end(Number, Code, Status, Seconds, Bytes) :-
    outcome(Status, Code, Outcome),
    http_log('completed(~d, ~q, ~d, ~d, ~q).~n', [Number, Seconds, Bytes, Code, Outcome]).

outcome(ok, _, Outcome) => Outcome = ok.
outcome(error(existence_error(http_location, Path), _), _, Outcome) => Outcome = error(404, Path).
outcome(Ball, _, Outcome), functor(Ball, http_reply, _) =>
    arg(1, Ball, Reply),
    functor(Reply, Outcome, _).
outcome(Ball, _, Outcome) =>
    message_to_string(Ball, Text),
    Outcome = error(Text).

%! http_log(+Format, +Arguments) is det.
%  Writes to the log, if there is one.
http_log(Format, Arguments) :-
    with_mutex(http_log,
               (   http_log_stream(Out)
               ->  format(Out, Format, Arguments),
                   flush_output(Out)
               ;   true
               )).

%! http_log_stream(-Out) is semidet.
%  Out is the log, which is opened if need be. After a failure, that is tried once a minute.
http_log_stream(Out) :-
    with_mutex(http_log, ( log_stream(Open) -> true ; open_log(Open) )),
    Out = Open.

open_log(Out) :-
    log_file(File),
    get_time(Now),
    \+ ( failed_at(Then), Now - Then < 60 ),
    retractall(failed_at(_)),
    broadcast(http_log_open(File)),
    catch(open(File, append, Out, [encoding(utf8)]), error(Formal, Context),
          ( print_message(warning, error(Formal, Context)),
            assertz(failed_at(Now)),
            fail
          )),
    format(Out, 'server(started, ~0f).~n', [Now]),
    assertz(log_stream(Out)).

log_file(File) :-
    setting(http:logfile, Spec),
    Spec \== '',
    absolute_file_name(Spec, File).

%! http_log_close(+Reason) is det.
%  Ends the log with server(Reason, Stamp). The next entry opens it again.
http_log_close(Reason) :-
    get_time(Now),
    with_mutex(http_log,
               ( retractall(failed_at(_)),
                 forall(retract(log_stream(Out)), ( format(Out, 'server(~q, ~0f).~n', [Reason, Now]), close(Out) ))
               )).

%! http_logrotate(+Options:list) is det.
%  Renames the log to Name.1, and each older one to the next number. Options: min_size, keep_logs, compress_logs, background.
http_logrotate(Options) :-
    (   select_option(background(true), Options, Others)
    ->  thread_create(http_logrotate(Others), _, [detached(true)])
    ;   option(min_size(Least), Options, 1_048_576),
        log_file(File),
        exists_file(File),
        size_file(File, Size),
        Size >= Least
    ->  with_mutex(http_logrotate, rotate(File, Options))
    ;   true
    ).

rotate(File, Options) :-
    option(keep_logs(Count), Options, 10),
    option(compress_logs(Format), Options, gzip),
    must_be(oneof([gzip, none]), Format),
    forall(( between(1, Count, Step),
             Number is Count + 1 - Step,
             member(End, ['', '.gz']),
             numbered(File, Number, End, Old),
             exists_file(Old)
           ),
           (   Number < Count
           ->  succ(Number, Next),
               numbered(File, Next, End, New),
               rename_file(Old, New)
           ;   delete_file(Old)
           )),
    numbered(File, 1, '', First),
    with_mutex(http_log, ( http_log_close(logrotate), rename_file(File, First) )),
    (   Format == gzip
    ->  compress(First)
    ;   true
    ).

numbered(File, Number, End, Name) :-
    atomic_list_concat([File, '.', Number, End], Name).

compress(File) :-
    atom_concat(File, '.gz', Packed),
    setup_call_cleanup(open(File, read, In, [type(binary)]),
                       setup_call_cleanup(gzopen(Packed, write, Out, [type(binary)]), copy_stream_data(In, Out), close(Out)),
                       close(In)),
    delete_file(File).

%! http_schedule_logrotate(+When, +Options:list) is det.
%  Rotates the log daily(H:M), weekly(Day, H:M) or monthly(Day, H:M), under http_daemon/1. Options: those of http_logrotate/1.
http_schedule_logrotate(When, Options) :-
    (   schedule(When, Day, Hour:Minute)
    ->  Slot is Hour * 12 + Minute // 5,
        listen(maintenance(_, _), rotate_if_due(Day, Slot, Options))
    ;   domain_error(schedule, When)
    ).

schedule(daily(Time), any, Time).
schedule(monthly(Day, Time), of_month(Day), Time).
schedule(weekly(Day, Time), of_week(Number), Time) :-
    nth1(Number, [monday, tuesday, wednesday, thursday, friday, saturday, sunday], Name),
    (   integer(Day)
    ->  Day =:= Number
    ;   downcase_atom(Day, Start),
        sub_atom(Name, 0, _, _, Start)
    ).

rotate_if_due(Wanted, Slot, Options) :-
    get_time(Now),
    stamp_date_time(Now, date(Year, Month, Day, Hour, Minute, _, _, _, _), local),
    day_of_the_week(date(Year, Month, Day), Weekday),
    (   Slot =:= Hour * 12 + Minute // 5,
        memberchk(Wanted, [any, of_month(Day), of_week(Weekday)])
    ->  http_logrotate(Options)
    ;   true
    ).

%! post_data_encoded(?Bytes:string, ?Encoded:string) is det.
%  Encoded is Bytes, deflated and in base 64.
post_data_encoded(Bytes, Encoded) :-
    setup_call_cleanup(new_memory_file(File), recode(Bytes, Encoded, File), free_memory_file(File)).

recode(Bytes, Encoded, File) :-
    open_memory_file(File, write, Out, [encoding(octet)]),
    (   nonvar(Bytes)
    ->  setup_call_cleanup(zopen(Out, Packer, []), write(Packer, Bytes), close(Packer)),
        memory_file_to_string(File, Packed, octet),
        base64_encoded(Packed, Text, [as(atom), encoding(iso_latin_1)]),
        atom_string(Text, Encoded)
    ;   call_cleanup(( base64_encoded(Packed, Encoded, [as(atom), encoding(iso_latin_1)]), write(Out, Packed) ), close(Out)),
        open_memory_file(File, read, In, [encoding(octet)]),
        setup_call_cleanup(zopen(In, Unpacker, []), read_string(Unpacker, _, Bytes), close(Unpacker))
    ).
