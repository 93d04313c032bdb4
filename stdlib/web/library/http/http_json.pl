:- module(http_json,
          [ reply_json/1, reply_json/2, reply_json_dict/1, reply_json_dict/2,
            http_read_json/2, http_read_json/3, http_read_json_dict/2, http_read_json_dict/3,
            is_json_content_type/1
          ]).

/** <module> JSON in requests and replies

Once this is loaded, http_get/3 and http_read_data/3 parse JSON, and errors are answered in JSON unless the client prefers HTML.
The hook json_type/1 adds media types.
*/

:- use_module(library(json)).
:- use_module(internal/body).

:- multifile json_type/1, http_client:http_convert_data/4, http:serialize_reply/2, http_status:default_reply/4.

json_type(application/json).
json_type(application/jsonrequest).

%! is_json_content_type(+Type) is semidet.
%  Type, the value of a field Content-Type, is one of JSON.
is_json_content_type('application/json') :- !.
is_json_content_type(Type) :-
    (   Type = media(Media, _)
    ->  true
    ;   media_type([content_type(Type)], Media, _)
    ),
    (   json_type(Media)
    ->  true
    ;   Media = _/Sub,
        sub_atom(Sub, _, _, 0, '+json')
    ).

%! http_read_json(+Request:list, -Term) is semidet.
%  Reads the body of Request as json_read/2 does. It fails for a request that has no type.
http_read_json(Request, Term) :-
    http_read_json(Request, Term, []).

%! http_read_json(+Request:list, -Term, +Options:list) is semidet.
%  As http_read_json/2. Options: json_object, content_type, those of json_read_dict/3.
http_read_json(Request, Term, Options) :-
    once(( option(content_type(Type), Options) ; memberchk(content_type(Type), Request) )),
    (   is_json_content_type(Type)
    ->  true
    ;   domain_error(mimetype, Type)
    ),
    memberchk(method(Method), Request),
    (   memberchk(Method, [post, put, patch, delete])
    ->  true
    ;   domain_error(method, Method)
    ),
    with_body(Request, In, read_json(In, Read, Options)),
    Term = Read.

%! http_read_json_dict(+Request:list, -Value) is semidet.
%  Reads the body of Request as json_read_dict/2 does.
http_read_json_dict(Request, Value) :-
    http_read_json(Request, Value, [json_object(dict)]).

%! http_read_json_dict(+Request:list, -Value, +Options:list) is semidet.
%  As http_read_json_dict/2. Options: those of http_read_json/3.
http_read_json_dict(Request, Value, Options) :-
    merge_options(Options, [json_object(dict)], All),
    http_read_json(Request, Value, All).

read_json(In, Term, Options) :-
    set_stream(In, encoding(utf8)),
    (   option(json_object(dict), Options)
    ->  json_read_dict(In, Term, Options)
    ;   json_read(In, Term, Options)
    ).

http_client:http_convert_data(In, Fields, Term, Options) :-
    memberchk(content_type(Type), Fields),
    is_json_content_type(Type),
    read_json(In, Term, Options).

%! reply_json(+Term) is det.
%  Replies with a dict, or a term for json_write/2.
reply_json(Term) :-
    reply_json(Term, []).

%! reply_json(+Term, +Options:list) is det.
%  As reply_json/1. Options: status, content_type, json_object, those of json_write/3.
reply_json(Term, Options) :-
    (   ( is_dict(Term) ; option(json_object(dict), Options) )
    ->  reply_json_dict(Term, Options)
    ;   json_header(Options),
        json_write(current_output, Term, Options)
    ).

%! reply_json_dict(+Value) is det.
%  Replies with a value for json_write_dict/2.
reply_json_dict(Value) :-
    write('Content-Type: application/json; charset=UTF-8\n\n'),
    json_write_dict(current_output, Value).

%! reply_json_dict(+Value, +Options:list) is det.
%  As reply_json_dict/1. Options: status, content_type, those of json_write/3.
reply_json_dict(Value, Options) :-
    json_header(Options),
    json_write_dict(current_output, Value, Options).

json_header(Options) :-
    (   option(status(Code), Options)
    ->  format('Status: ~d~n', [Code])
    ;   true
    ),
    option(content_type(Type), Options, 'application/json; charset=UTF-8'),
    '$http_field_line'(content_type(Type), Line),
    format('~w~n', [Line]).

http:serialize_reply(json(Value), body(application/json, utf8, Text)) :-
    atom_json_dict(Text, Value, [as(string)]).

http_status:default_reply(Status, Code, Request, json(Dict)) :-
    memberchk(accept(Accepted), Request),
    prefers_json(Accepted),
    once(details(Status, Format, Arguments, Pairs)),
    format(string(Message), Format, Arguments),
    dict_pairs(Dict, _, [code-Code, message-Message|Pairs]).

prefers_json([media(Type, _, _, _)|Others]) :-
    (   \+ Type \= application/json
    ->  true
    ;   Type \= text/html,
        prefers_json(Others)
    ).

details(created(To), 'Created: ~w', [To], [location-To]).
details(moved(To), 'Moved to: ~w', [To], [location-To]).
details(moved_temporary(To), 'Moved temporary to: ~w', [To], [location-To]).
details(see_other(To), 'See: ~w', [To], [location-To]).
details(bad_request(Error), '~w', [Text], []) :- message_to_string(Error, Text).
details(authorise(Method), 'Authorization (~p) required', [Method], []).
details(forbidden(Path), 'You have no permission to access: ~w', [Path], [location-Path]).
details(not_found(Path), 'Path not found: ~w', [Path], [location-Path]).
details(method_not_allowed(Method, Path), 'Method not allowed: ~w', [Upper], [location-Path, method-Upper]) :-
    upcase_atom(Method, Upper).
details(not_acceptable(Why), 'Request is not acceptable: ~p', [Why], []).
details(body_refused(Code), '~w', [Phrase], []) :- '$http_phrase'(Code, Phrase).
details(server_error(Error), '~w', [Text], []) :- message_to_string(Error, Text).
details(busy, 'Service unavailable: busy', [], []).
details(resource_error(Why), 'Service unavailable: ~p', [Why], []).
details(unavailable(Why), 'Service unavailable: ~p', [Why], []).
details(service_unavailable(Why), 'Service unavailable: ~p', [Why], []).
