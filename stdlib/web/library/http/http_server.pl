:- module(http_server, [http_server/1]).

/** <module> What most servers need

It exports most of thread_httpd, http_dispatch, http_parameters, http_json and html_write.
*/

:- reexport(thread_httpd, except([http_requeue/1, http_close_connection/1, http_enough_workers/3])).
:- reexport(http_dispatch, except([http_safe_file/2])).
:- reexport(http_wrapper, [http_current_request/1, http_peer/2]).
:- reexport(http_parameters, [http_parameters/2, http_parameters/3]).
:- reexport(http_json, [reply_json_dict/1, reply_json_dict/2, http_read_json_dict/2, http_read_json_dict/3, is_json_content_type/1]).
:- reexport(library(http/html_write), [reply_html_page/2, html//1, (html_meta)/1, op(1150, fx, html_meta)]).
:- use_module(http_dyn_workers).

:- meta_predicate http_server(:).

%! http_server(:Options) is det.
%  Starts a server for the handlers of http_handler/3. A port may stand for the list. Options: those of http_server/2.
http_server(Module:Given) :-
    (   is_list(Given)
    ->  Options = Given
    ;   Options = [port(Given)]
    ),
    http_server(http_dispatch, Module:Options).
