:- module(settings,
          [ setting/4, setting/2, set_setting/2, set_setting_default/2, restore_setting/1,
            current_setting/1, setting_property/2,
            load_settings/1, load_settings/2, save_settings/0, save_settings/1,
            list_settings/0, list_settings/1, convert_setting_text/3
          ]).

/** <module> Typed settings of an application, which can be kept in a file
*/

:- meta_predicate
    setting(:, +, +, +), setting(:, ?), set_setting(:, +), set_setting_default(:, +),
    restore_setting(:), current_setting(:), setting_property(:, ?).

:- dynamic
    declared/5,                 % Name, Module, Type, Default, Comment
    value/3,                    % Name, Module, Value
    default/3,                  % Name, Module, the default that replaces the declared one
    settings_file/1.

%! setting(:Name:atom, +Type, +Default, +Comment) is det.
%  Declares a setting. Default may be env(Variable), env(Variable, Otherwise), setting(Other),
%  an expression if Type is numeric, or atoms joined by + if it is atom.
setting(Module:Name, Type, Default, Comment) :-
    must_be(atom, Name),
    retractall(declared(Name, Module, _, _, _)),
    text_to_string(Comment, Text),
    assertz(declared(Name, Module, Type, Default, Text)).

%! setting(:Name:atom, ?Value) is nondet.
%  The setting has Value.
setting(Module:Name, Value) :-
    (   ground(Module:Name)
    ->  type_of(Module, Name, Type)
    ;   declared(Name, Module, Type, _, _)
    ),
    (   value(Name, Module, Set)
    ->  Value = Set
    ;   default_of(Module, Name, Default),
        evaluate(Default, Module, Type, Evaluated),
        Value = Evaluated
    ).

type_of(Module, Name, Type) :-
    (   declared(Name, Module, Declared, _, _)
    ->  Type = Declared
    ;   existence_error(setting, Module:Name)
    ).

default_of(Module, Name, Default) :-
    (   default(Name, Module, Replaced)
    ->  Default = Replaced
    ;   once(declared(Name, Module, _, Default, _))
    ).

evaluate(Default, _, _, Value), var(Default) => Value = Default.
evaluate(env(Variable), _, Type, Value) =>
    (   getenv(Variable, Text)
    ->  convert_setting_text(Type, Text, Value)
    ;   existence_error(environment_variable, Variable)
    ).
evaluate(env(Variable, Otherwise), _, Type, Value) =>
    (   getenv(Variable, Text)
    ->  convert_setting_text(Type, Text, Value)
    ;   Value = Otherwise
    ).
evaluate(setting(Other), Module, _, Value) => setting(Module:Other, Value).
evaluate(A+B, Module, atom, Value) =>
    evaluate(A, Module, atom, Left),
    evaluate(B, Module, atom, Right),
    atomic_list_concat([Left, Right], Value).
evaluate(Default, Module, Type, Value), numeric(Type), compound(Default) =>
    mapargs(evaluate_in(Module, number), Default, Expression),
    Value is Expression.
evaluate(Default, _, _, Value) => Value = Default.

evaluate_in(Module, Type, Default, Value) :-
    evaluate(Default, Module, Type, Value).

numeric(Type) :-
    memberchk(Type, [integer, nonneg, positive_integer, float, number, between(_, _)]).

%! convert_setting_text(+Type, +Text, -Value) is det.
%  Value is what Text stands for in a setting of Type.
convert_setting_text(Type, Text, Value) :-
    from_text(Type, Text, Converted),
    must_be(Type, Converted),
    Value = Converted.

from_text(atom, Text, Value) => atom_string(Value, Text).
from_text(string, Text, Value) => atom_string(Text, Value).
from_text(float, Text, Value) => term_to_atom(Expression, Text), Value is float(Expression).
from_text(Type, Text, Value), numeric(Type) => term_to_atom(Expression, Text), Value is Expression.
from_text(_, Text, Value) => term_to_atom(Value, Text).

%! set_setting(:Name:atom, +Value) is det.
%  Changes a setting, and broadcasts settings(changed(Module:Name, Old, Value)) if its value differs.
set_setting(Module:Name, Value) :-
    type_of(Module, Name, Type),
    must_be(Type, Value),
    setting(Module:Name, Old),
    (   Old == Value
    ->  true
    ;   store(Module, Name, Value),
        broadcast(settings(changed(Module:Name, Old, Value)))
    ).

store(Module, Name, Value) :-
    retractall(value(Name, Module, _)),
    assertz(value(Name, Module, Value)).

%! set_setting_default(:Name:atom, +Default) is det.
%  Replaces the default of a setting, which need not be declared yet.
set_setting_default(Module:Name, Default) :-
    retractall(default(Name, Module, _)),
    assertz(default(Name, Module, Default)).

%! restore_setting(:Name:atom) is det.
%  Gives a setting its default again.
restore_setting(Module:Name) :-
    retractall(value(Name, Module, _)).

%! current_setting(:Name:atom) is nondet.
%  Name is a declared setting.
current_setting(Module:Name) :-
    declared(Name, Module, _, _, _).

%! setting_property(:Name:atom, ?Property) is nondet.
%  The setting has a comment, a type or a default.
setting_property(Module:Name, Property) :-
    declared(Name, Module, Type, _, Comment),
    default_of(Module, Name, Default),
    Properties = [comment(Comment), type(Type), default(Default)],
    (   var(Property)
    ->  member(Property, Properties)
    ;   memberchk(Property, Properties)
    ).

%! list_settings is det.
%  Prints a table of all settings.
list_settings :-
    list_settings(_).

%! list_settings(?Module:atom) is det.
%  Prints a table of the settings of Module.
list_settings(Module) :-
    format("~`=t~72|~nName~26|Value (*=modified) Comment~n~`=t~72|~n"),
    forall(declared(Name, Module, _, _, Comment),
           ( setting(Module:Name, Value),
             (   value(Name, Module, _)
             ->  Mark = (*)
             ;   Mark = ''
             ),
             format("~w ~26|~q~w ~41|~w~n", [Module:Name, Value, Mark, Comment])
           )).

%! load_settings(+File) is det.
%  As load_settings/2 without options.
load_settings(File) :-
    load_settings(File, []).

%! load_settings(+File, +Options:list) is det.
%  Reads the settings in File, if it exists, and makes it the file of save_settings/0.
%  With undefined(load), settings that are not declared yet are kept too. Options: undefined.
load_settings(File, Options) :-
    absolute_file_name(File, Path, []),
    retractall(settings_file(_)),
    assertz(settings_file(Path)),
    (   exists_file(Path)
    ->  read_file_to_terms(Path, Terms, [encoding(utf8)]),
        forall(member(Term, Terms), load_entry(Term, Path, Options))
    ;   true
    ).

load_entry(Term, Path, Options) :-
    (   subsumes_term(setting(_:_, _), Term)
    ->  Term = setting(Module:Name, Value),
        load_setting(Module, Name, Value, Options)
    ;   print_message(error, error(type_error(setting, Term), context(_, Path)))
    ).

load_setting(Module, Name, Value, Options) :-
    (   declared(Name, Module, _, _, _)
    ->  set_setting(Module:Name, Value)
    ;   option(undefined(load), Options)
    ->  store(Module, Name, Value)
    ;   print_message(warning, error(existence_error(setting, Module:Name), _))
    ).

%! save_settings is det.
%  Saves the changed settings to the file that was last loaded.
save_settings :-
    (   settings_file(File)
    ->  save_settings(File)
    ;   existence_error(settings_file, default)
    ).

%! save_settings(+File) is det.
%  Saves the changed settings to File.
save_settings(File) :-
    absolute_file_name(File, Path, [access(write)]),
    setup_call_cleanup(open(Path, write, Out, [encoding(utf8)]),
                       forall(value(Name, Module, Value), format(Out, "~k.~n", [setting(Module:Name, Value)])),
                       close(Out)).
