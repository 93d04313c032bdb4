:- module(http_cors, [cors_enable/0, cors_enable/2]).

/** <module> Letting pages of other origins read replies

The setting http:cors lists the origins that may. A star in one matches any text.
*/

:- use_module(library(settings)).
:- use_module(http_wrapper).

:- setting(http:cors, list(atom), [], 'The origins whose pages may read replies, or [*] for all').

%! cors_enable is det.
%  Adds Access-Control-Allow-Origin to the reply, if the request's origin is allowed.
cors_enable :-
    (   http_current_request(Request)
    ->  true
    ;   Request = []
    ),
    ignore(allow_origin(Request)).

allow_origin(Request) :-
    setting(http:cors, Origins),
    (   memberchk(*, Origins)
    ->  put_field(access_control_allow_origin(*))
    ;   Origins \== [],
        put_field(vary('Origin')),
        (   memberchk(origin(Origin), Request)
        ->  once(( member(Pattern, Origins), wildcard_match(Pattern, Origin) ))
        ;   atomic_list_concat(Origins, ' ', Origin)
        ),
        put_field(access_control_allow_origin(Origin))
    ).

put_field(Field) :-
    '$http_field_line'(Field, Line),
    write(Line).

%! cors_enable(+Request:list, +Options:list) is det.
%  As cors_enable/0, with the fields that answer a preflight request. Options: methods, headers.
cors_enable(Request, Options) :-
    (   allow_origin(Request)
    ->  option(methods(Methods), Options, [get]),
        maplist(upcase_atom, Methods, Names),
        atomic_list_concat(Names, ', ', Allowed),
        put_field(access_control_allow_methods(Allowed)),
        (   allowed_headers(Request, Options, Headers)
        ->  put_field(access_control_allow_headers(Headers))
        ;   true
        )
    ;   true
    ).

allowed_headers(Request, Options, Text) :-
    (   option(headers(Headers), Options)
    ->  maplist(header_name, Headers, Names),
        atomic_list_concat(Names, ', ', Text)
    ;   memberchk(access_control_request_headers(Text), Request)
    ).

header_name(*, Name) => Name = (*).
header_name(Given, Name) =>
    atom_string(Atom, Given),
    Field =.. [Atom, ''],
    '$http_field_line'(Field, Line),
    split_string(Line, ":", "", [Name|_]).
