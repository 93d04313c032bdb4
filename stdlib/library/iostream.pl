:- module(iostream, [open_any/5, close_any/1]).

/** <module> Opening whatever names a source or a sink

Libraries add kinds by clauses of iostream:open_hook(Spec, Mode, Stream, Close, Options0, Options).
*/

:- multifile open_hook/6.

%! open_any(+Spec, +Mode:atom, -Stream, -Close:callable, +Options:list) is det.
%  Opens a stream, stream(Stream), string(Text), a `file:` URL, file(Path) or a path. Calling Close
%  closes what was opened, and restores what was changed. Options: encoding, those of open/4.
open_any(Spec, Mode, Stream, Close, Options0) :-
    must_be(nonvar, Spec),
    (   open_hook(Spec, Mode, Opened, Close0, Options0, Options)
    ->  true
    ;   open_plain(Spec, Mode, Opened, Close0, Options0, Options)
    ),
    (   option(encoding(Encoding), Options)
    ->  stream_property(Opened, encoding(Old)),
        set_stream(Opened, encoding(Encoding)),
        Close = ( set_stream(Opened, encoding(Old)), Close0 )
    ;   Close = Close0
    ),
    Stream = Opened.

open_plain(Spec, Mode, Stream, Close, Options0, Options) :-
    (   ( Spec = stream(Stream) ; is_stream(Spec), Stream = Spec )
    ->  must_have_mode(Stream, Mode),
        Close = true,
        Options = Options0
    ;   Spec = string(Text)
    ->  must_be(oneof([read]), Mode),
        open_string(Text, Stream),
        Close = close(Stream),
        Options = []
    ;   file_spec(Spec, File),
        absolute_file_name(File, Path, [access(Mode)]),
        open(Path, Mode, Stream, Options0),
        Close = close(Stream),
        Options = []
    ).

must_have_mode(Stream, Mode) :-
    (   Mode == read
    ->  Direction = input
    ;   Direction = output
    ),
    (   stream_property(Stream, Direction)
    ->  true
    ;   permission_error(Direction, stream, Stream)
    ).

file_spec(Spec, File) :-
    (   Spec = file(File)
    ->  true
    ;   atomic(Spec),
        uri_file_name(Spec, File)
    ->  true
    ;   File = Spec
    ).

%! close_any(+Close:callable) is det.
%  Runs the Close of open_any/5.
close_any(Close) :-
    once(Close).
