:- module(http_stream,
          [ http_chunked_open/3, http_is_chunked/1, http_chunked_flush/2, http_chunked_add_trailer/3,
            stream_range_open/3, multipart_open/3, multipart_open_next/1,
            is_cgi_stream/1, cgi_property/2, cgi_set/2, cgi_discard/1, cgi_statistics/1, cgi_open/4
          ]).

/** <module> Streams for the parts of a message

A CGI stream is the current output of a handler.
*/

:- use_module(internal/answer).
:- use_module(internal/status).

%! http_chunked_open(+Parent, -Stream, +Options:list) is det.
%  Stream reads or writes chunks on Parent. Options: close_parent. Hints: max_chunk_size.
http_chunked_open(Parent, Stream, Options) :-
    option(close_parent(Close), Options, false),
    '$http_filter'(chunked, Parent, Close, Stream).

%! http_is_chunked(+Stream) is semidet.
%  Stream is one of http_chunked_open/3, or a reply that is sent as it is written.
http_is_chunked(Stream) :-
    '$http_chunked'(Stream, []).

%! http_chunked_flush(+Stream, +Extensions:list) is det.
%  Sends what has been written as a chunk. It warns of any Extensions, which it does not send.
http_chunked_flush(Stream, Extensions) :-
    (   Extensions == []
    ->  true
    ;   '$unsupported_options'(http_chunked_flush/2, [extensions(Extensions)], [extensions(_)])
    ),
    flush_output(Stream).

%! http_chunked_add_trailer(+Stream, +Name, +Value) is det.
%  Has a chunked Stream end with this field.
http_chunked_add_trailer(Stream, Name, Value) :-
    ignore('$http_chunked'(Stream, [Name = Value])).

%! stream_range_open(+Parent, -Stream, +Options:list) is det.
%  Stream reads so many bytes of Parent. Options: size. Unsupported: onclose.
stream_range_open(Parent, Stream, Options) :-
    '$unsupported_options'(stream_range_open/3, Options, [onclose(_)]),
    (   option(size(Size), Options)
    ->  '$http_filter'(range(Size), Parent, false, Stream)
    ;   existence_error(size, Options)
    ).

%! multipart_open(+Parent, -Stream, +Options:list) is det.
%  Stream reads the first part of a multipart body, with its header. Options: boundary, close_parent.
multipart_open(Parent, Stream, Options) :-
    option(close_parent(Close), Options, false),
    (   option(boundary(Boundary), Options)
    ->  '$http_filter'(multipart(Boundary), Parent, Close, Stream)
    ;   existence_error(boundary, Options)
    ).

%! multipart_open_next(+Stream) is semidet.
%  Moves on to the next part, if there is one.
multipart_open_next(Stream) :-
    '$http_next_part'(Stream).

%! is_cgi_stream(@Stream) is semidet.
%  Stream takes a reply.
is_cgi_stream(Stream) :-
    '$http_reply_state'(Stream, _).

%! cgi_property(+Stream, ?Property) is nondet.
%  Property is state/1, header/1, transfer_encoding/1, content_length/1, request/1, or id/1 while requests are logged.
cgi_property(Stream, Property) :-
    reply_state(Stream, Known),
    findall(request(Request), current_request(Request), Requests),
    findall(id(Number), current_number(Number), Numbers),
    append([Known, Requests, Numbers], All),
    (   var(Property)
    ->  member(Property, All)
    ;   memberchk(Property, All)
    ).

reply_state(Stream, Properties) :-
    (   '$http_reply_state'(Stream, Properties)
    ->  true
    ;   type_error(cgi_stream, Stream)
    ).

%! cgi_set(+Stream, +Property) is det.
%  Sets request/1. The other properties are internal to SWI-Prolog's server.
cgi_set(Stream, Property) :-
    reply_state(Stream, _),
    (   Property = request(Request)
    ->  set_current_request(Request)
    ;   not_offered(cgi_set/2)
    ).

%! cgi_discard(+Stream) is erroneous.
%  Is internal to SWI-Prolog's server. Throw http_reply/1 to replace a reply.
cgi_discard(_) :-
    not_offered(cgi_discard/1).

%! cgi_open(+Out, -Stream, :Hook, +Settings) is erroneous.
%  Is internal to SWI-Prolog's server. Use http_wrapper/5.
cgi_open(_, _, _, _) :-
    not_offered(cgi_open/4).

%! cgi_statistics(?Total) is nondet.
%  Total is requests(Count) or bytes_sent(Count), over all servers.
cgi_statistics(Total) :-
    '$http_totals'(Requests, Bytes),
    member(Total, [requests(Requests), bytes_sent(Bytes)]).
