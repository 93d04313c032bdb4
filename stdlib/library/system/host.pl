:- module('$host', [prolog_alert_signal/2, set_prolog_gc_thread/1, set_system_IO/3]).

/** <module> Settings of the process
*/

%! prolog_alert_signal(?Old, +New) is det.
%  Old is 0, as no signal is needed to wake a thread. New is a hint.
prolog_alert_signal(0, New) :-
    must_be(atomic, New).

%! set_prolog_gc_thread(+Status:atom) is det.
%  Accepts `true`, `false` or `stop`. No thread is kept for collecting.
set_prolog_gc_thread(Status) :-
    must_be(atom, Status),
    (   memberchk(Status, [true, false, stop])
    ->  true
    ;   domain_error(gc_thread, Status)
    ).

%! set_system_IO(+In, +Out, +Error) is det.
%  As set_prolog_IO/3, for streams on files, with Out buffered by lines. Child processes keep the first three.
set_system_IO(In, Out, Error) :-
    forall(member(Stream, [In, Out, Error]),
           (   stream_property(Stream, file_no(_))
           ->  true
           ;   domain_error(file_stream, Stream)
           )),
    set_stream(Out, buffer(line)),
    (   Error == Out
    ->  true
    ;   set_stream(Error, buffer(false))
    ),
    set_prolog_IO(In, Out, Error).
