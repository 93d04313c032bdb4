:- module(http_exception, [map_exception_to_http_status/4, in_or_exclude_backtrace/2]).

/** <module> The replies to exceptions

The hooks http:map_exception_to_http_status_hook/4 and http:bad_request_error/2 add to these rules.
*/

:- use_module(library(settings)).

:- setting(http:client_backtrace, boolean, true, 'Whether a backtrace in an error is shown to the client').

:- multifile http:map_exception_to_http_status_hook/4, http:bad_request_error/2.
:- dynamic http:bad_request_error/2.

%! map_exception_to_http_status(+Ball, -Reply, -Fields:list, -Context) is det.
%  A handler that throws Ball is answered as if it had thrown http_reply(Reply, Fields, Context).
map_exception_to_http_status(Ball, Reply, Fields, Context) :-
    (   http:map_exception_to_http_status_hook(Ball, Reply0, Fields0, Context0)
    ->  true
    ;   thrown(Ball, Reply0, Fields0, Context0)
    ->  true
    ;   once(implied(Ball, Reply0)),
        Fields0 = [],
        Context0 = []
    ),
    Reply-Fields-Context = Reply0-Fields0-Context0.

thrown(http_reply(Reply), Reply, [], []).
thrown(http_reply(Reply, Fields), Reply, Fields, []).
thrown(http_reply(Reply, Fields, Context), Reply, Fields, Context).
thrown(http(not_modified), not_modified, [], []).

implied(error(existence_error(http_location, Path), _), not_found(Path)).
implied(error(permission_error(http_method, Method, Path), _), method_not_allowed(Method, Path)).
implied(error(permission_error(_, http_location, Path), _), forbidden(Path)).
implied(error(resource_error(threads_in_pool(_)), _), busy).
implied(error(resource_error(What), _), resource_error(error(resource_error(What), _))).
implied(error(Formal, Context), bad_request(Error)) :-
    (   nonvar(Context),
        Context = context(_, Detail),
        nonvar(Detail)
    ->  true
    ;   Detail = none
    ),
    (   clients_fault(Formal, Detail)
    ;   http:bad_request_error(Formal, Detail)
    ),
    in_or_exclude_backtrace(error(Formal, Context), Error).
implied(Ball, server_error(Error)) :-
    in_or_exclude_backtrace(Ball, Error).

clients_fault(existence_error(http_parameter, _), _).
clients_fault(_, http_parameter(_)).
clients_fault(syntax_error(_), in_http_request).
clients_fault(duplicate_key(_), in_http_request).

%! in_or_exclude_backtrace(+Error, -Shown) is det.
%  Shown is Error, without any backtrace if the setting http:client_backtrace is false.
in_or_exclude_backtrace(Error, Shown) :-
    (   subsumes_term(error(_, context(prolog_stack(_), _)), Error),
        setting(http:client_backtrace, false)
    ->  Error = error(Formal, context(_, Detail)),
        Shown = error(Formal, context(_, Detail))
    ;   Shown = Error
    ).
