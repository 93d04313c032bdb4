:- module(http_parameters,
          [ http_parameters/2, http_parameters/3,
            http_convert_parameter/4, http_convert_parameters/2, http_convert_parameters/3
          ]).

/** <module> The parameters of a query or a form

A parameter is Name(Value, Properties). These are default/1, optional(true), list/1, and types: atom, string, integer, nonneg,
float, number, boolean, between/2, oneof/1, length > N and the like, Type1;Type2, and those of http:convert_parameter/3.
An empty value counts as none.
*/

:- use_module(http_client, [http_read_data/3]).
:- use_module(http_multipart_plugin).

:- meta_predicate http_parameters(+, ?, :), http_convert_parameters(+, ?, 2).

:- multifile http:convert_parameter/3, prolog:message//1.

%! http_parameters(+Request:list, ?Parameters:list) is det.
%  Gives Parameters their values. One that is missing or of the wrong type makes the reply 400.
http_parameters(Request, Parameters) :-
    request_data(Request, Data),
    fill_all(Parameters, Data, undeclared).

%! http_parameters(+Request:list, ?Parameters:list, :Options:list) is det.
%  As http_parameters/2. Options: form_data, attribute_declarations.
http_parameters(Request, Parameters, Module:Options) :-
    request_data(Request, Data),
    (   option(attribute_declarations(Goal), Options)
    ->  fill_all(Parameters, Data, Module:Goal)
    ;   fill_all(Parameters, Data, undeclared)
    ),
    (   option(form_data(Form), Options)
    ->  Form = Data
    ;   true
    ).

% A body is left for the handler if there is a query.
request_data(Request, Data) :-
    (   memberchk(search(Query), Request)
    ->  Data = Query
    ;   memberchk(method(post), Request),
        memberchk(content_type(Type), Request),
        '$http_parse_value'(content_type, Type, media(Media, _)),
        memberchk(Media, [application/'x-www-form-urlencoded', multipart/'form-data'])
    ->  posted_form(Request, Data)
    ;   Data = []
    ).

% The body can be read only once.
posted_form(Request, Data) :-
    memberchk(input(In), Request),
    (   nb_current('$http_form', In-Known)
    ->  Data = Known
    ;   http_read_data(Request, Data, []),
        b_setval('$http_form', In-Data)
    ).

%! http_convert_parameters(+Data:list, ?Parameters:list) is det.
%  As http_parameters/2, from a list of Name=Value.
http_convert_parameters(Data, Parameters) :-
    fill_all(Parameters, Data, undeclared).

%! http_convert_parameters(+Data:list, ?Parameters:list, :Declare) is det.
%  As http_convert_parameters/2, where call(Declare, Name, Properties) describes each Name(Value).
http_convert_parameters(Data, Parameters, Declare) :-
    fill_all(Parameters, Data, Declare).

undeclared(_, _) :-
    fail.

fill_all(Parameters, Data, Declare) :-
    must_be(list, Parameters),
    maplist(fill(Data, Declare), Parameters).

fill(Data, Declare, Parameter) :-
    must_be(compound, Parameter),
    compound_name_arguments(Parameter, Name, Arguments),
    (   Name == group,
        Arguments = [Members, _],
        is_list(Members)
    ->  fill_all(Members, Data, Declare)
    ;   Arguments = [Value, Properties]
    ->  value(Name, Properties, Data, Value)
    ;   Arguments = [Value]
    ->  (   call(Declare, Name, Properties)
        ->  value(Name, Properties, Data, Value)
        ;   existence_error(attribute_declaration, Name)
        )
    ;   type_error(http_parameter, Parameter)
    ).

value(Name, Properties, Data, Value) :-
    (   (   memberchk(list(Type), Properties)
        ->  Types = [Type|Properties]
        ;   memberchk(zero_or_more, Properties),
            Types = Properties
        )
    ->  findall(Text, member(Name = Text, Data), Texts),
        maplist(http_convert_parameter(Types, Name), Texts, Value)
    ;   memberchk(Name = Text, Data),
        Text \== ''
    ->  http_convert_parameter(Properties, Name, Text, Value)
    ;   memberchk(default(Default), Properties)
    ->  Value = Default
    ;   memberchk(optional(true), Properties)
    ->  true
    ;   existence_error(http_parameter, Name)
    ).

%! http_convert_parameter(+Properties:list, +Name:atom, +Text:atom, -Value) is det.
%  Value is Text after the checks and conversions among Properties.
http_convert_parameter(Properties, Name, Text, Value) :-
    foldl(checked(Name, Text), Properties, Text, Converted),
    Value = Converted.

checked(Name, Text, Type, Given, Value) :-
    (   convert(Type, Given, Converted)
    ->  Value = Converted
    ;   throw(error(type_error(Type, Text), context(_, http_parameter(Name))))
    ).

convert(Type, Given, Value) :-
    (   http:convert_parameter(Type, Given, Converted)
    ->  Value = Converted
    ;   standard(Type, Given, Value)
    ).

standard((First ; Second), Given, Value) => ( convert(First, Given, Value) -> true ; convert(Second, Given, Value) ).
standard(string, Given, Value) => atom_string(Given, Value).
standard(number, Given, Value) => to_number(Given, Value).
standard(integer, Given, Value) => to_number(Given, Value), integer(Value).
standard(nonneg, Given, Value) => standard(integer, Given, Value), Value >= 0.
standard(float, Given, Value) => to_number(Given, Number), catch(Value is float(Number), error(evaluation_error(_), _), fail).
standard(between(Low, High), Given, Value) =>
    (   ( float(Low) ; float(High) )
    ->  standard(float, Given, Value)
    ;   standard(integer, Given, Value)
    ),
    Value >= Low,
    Value =< High.
standard(boolean, Given, Value) => downcase_atom(Given, Word), truth(Word, Value).
standard(oneof(Choices), Given, Value) => memberchk(Given, Choices), Value = Given.
standard(length > Bound, Given, Value) => atom_length(Given, Length), Length > Bound, Value = Given.
standard(length >= Bound, Given, Value) => atom_length(Given, Length), Length >= Bound, Value = Given.
standard(length < Bound, Given, Value) => atom_length(Given, Length), Length < Bound, Value = Given.
standard(length =< Bound, Given, Value) => atom_length(Given, Length), Length =< Bound, Value = Given.
standard(_, Given, Value) => Value = Given.

to_number(Given, Number) :-
    (   number(Given)
    ->  Number = Given
    ;   catch(atom_number(Given, Number), error(syntax_error(_), _), fail)
    ).

truth(true, true).
truth(yes, true).
truth(on, true).
truth('1', true).
truth(false, false).
truth(no, false).
truth(off, false).
truth('0', false).

prolog:message(error(existence_error(http_parameter, Name), _)) -->
    [ 'Missing value for parameter "~w".'-[Name] ].
prolog:message(error(type_error(Type, Text), Context)) -->
    { subsumes_term(context(_, http_parameter(_)), Context),
      Context = context(_, http_parameter(Name))
    },
    [ 'Parameter "~w" must be '-[Name] ], expected(Type), [ '.  Found "~w".'-[Text] ].

expected(length < Bound) --> !, [ 'shorter than ~w characters'-[Bound] ].
expected(length =< Bound) --> !, [ 'at most ~w characters'-[Bound] ].
expected(length > Bound) --> !, [ 'longer than ~w characters'-[Bound] ].
expected(length >= Bound) --> !, [ 'at least ~w characters'-[Bound] ].
expected(between(Low, High)) --> !,
    { ( integer(Low), integer(High) -> Kind = 'an integer' ; Kind = 'a number' ) },
    [ '~w between ~w and ~w'-[Kind, Low, High] ].
expected(oneof([First|More])) --> !, [ 'one of "~w"'-[First] ], choices(More).
expected(Type) --> [ 'of type ~w'-[Type] ].

choices([]) --> [].
choices([Last]) --> !, [ ' or "~w"'-[Last] ].
choices([Next|More]) --> [ ', "~w"'-[Next] ], choices(More).
