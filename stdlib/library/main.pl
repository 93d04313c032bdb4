:- module(prolog_main,
          [ main/0, argv_options/3, argv_options/4, argv_usage/1,
            cli_parse_debug_options/2,
            cli_debug_opt_type/3, cli_debug_opt_help/2, cli_debug_opt_meta/2,
            cli_enable_development_system/0
          ]).

/** <module> Entry points and command-line options

A program describes its options with opt_type(Flag, Name, Type), and may add
opt_help(Name, Text) and opt_meta(Name, Placeholder).
*/

:- module_transparent main/0.

:- meta_predicate
    argv_options(:, -, -),
    argv_options(:, -, -, +),
    argv_usage(:).

:- multifile prolog:error_message//1.

:- dynamic interactive/0.

%! main is semidet.
%  Calls the program's main/1 with the command-line arguments.
main :-
    context_module(Module),
    current_prolog_flag(argv, Arguments),
    Module:main(Arguments),
    interact_if_asked.

interact_if_asked :-
    (   retract(interactive)
    ->  prolog
    ;   true
    ).

%! argv_options(:Argv:list, -Positional:list, -Options:list) is det.
%  Parses a command line, guided by opt_type/3 if there is one; halts on a bad option or --help.
argv_options(Module:Argv, Positional, Options) :-
    (   current_predicate(Module:opt_type/3)
    ->  argv_options(Module:Argv, Positional, Options, [on_error(halt(1))])
    ;   untyped(Argv, Positional, Options)
    ).

untyped([], [], []).
untyped([Argument|Argv], Positional, Options) :-
    (   Argument == '--'
    ->  Positional = Argv,
        Options = []
    ;   atom_concat('--', Text, Argument)
    ->  untyped_option(Text, Option),
        Options = [Option|Rest],
        untyped(Argv, Positional, Rest)
    ;   Positional = [Argument|Rest],
        untyped(Argv, Rest, Options)
    ).

untyped_option(Text, Option) :-
    (   split_value(Text, Flag, Given)
    ->  (   atom_number(Given, Number)
        ->  Value = Number
        ;   Value = Given
        )
    ;   atom_concat('no-', Flag, Text)
    ->  Value = false
    ;   Flag = Text,
        Value = true
    ),
    with_separator(Flag, -, '_', Name),
    Option =.. [Name, Value].

split_value(Text, Flag, Value) :-
    sub_atom(Text, Before, 1, After, =),
    !,
    sub_atom(Text, 0, Before, _, Flag),
    sub_atom(Text, _, After, 0, Value).

with_separator(Text, Old, New, Changed) :-
    atomic_list_concat(Words, Old, Text),
    atomic_list_concat(Words, New, Changed).

%! argv_options(:Argv:list, -Positional:list, -Options:list, +ParseOptions:list) is det.
%  As argv_options/3, but throws unless given on_error(halt(Status)). Options: on_error, options_after_arguments.
argv_options(Module:Argv, Positional, Options, How) :-
    option(options_after_arguments(Mixed), How, true),
    (   option(on_error(halt(Status)), How)
    ->  catch(typed(Argv, Module, Mixed, Positional0, Options0),
              error(opt_error(Problem), _),
              ( print_message(error, error(opt_error(Problem), _)),
                halt(Status)
              ))
    ;   typed(Argv, Module, Mixed, Positional0, Options0)
    ),
    (   memberchk(help(true), Options0),
        \+ Module:opt_type(_, help, boolean)
    ->  argv_usage(Module:debug),
        halt(0)
    ;   Positional = Positional0,
        Options = Options0
    ).

flag_type(Module, Flag, Name, Type) :-
    (   \+ Module:opt_type(_, help, boolean),
        member(Flag, [h, ?, help]),
        \+ Module:opt_type(Flag, _, _),
        Name = help,
        Type = boolean
    ;   Module:opt_type(Flag, Name, Type)
    ).

typed([], _, _, [], []).
typed([Argument|Argv], Module, Mixed, Positional, Options) :-
    (   Argument == '--'
    ->  Positional = Argv,
        Options = []
    ;   atom_concat('--', Text, Argument)
    ->  long_option(Text, Module, Argv, Rest, Option),
        Options = [Option|More],
        typed(Rest, Module, Mixed, Positional, More)
    ;   atom_chars(Argument, [-,Flag|Flags])
    ->  short_options([Flag|Flags], Module, Argv, Rest, Options, More),
        typed(Rest, Module, Mixed, Positional, More)
    ;   Mixed == false
    ->  Positional = [Argument|Argv],
        Options = []
    ;   Positional = [Argument|More],
        typed(Argv, Module, Mixed, More, Options)
    ).

long_option(Text, Module, Argv, Rest, Option) :-
    (   split_value(Text, Written, Given)
    ->  true
    ;   Written = Text
    ),
    with_separator(Written, -, '_', Flag),
    (   flag_type(Module, Flag, Name, Type)
    ->  (   nonvar(Given)
        ->  Rest = Argv,
            flag_value(Type, Flag, Given, Value)
        ;   next_value(Type, Flag, Argv, Rest, Value)
        )
    ;   var(Given),
        member(No, [no_, no]),
        atom_concat(No, Positive, Flag),
        flag_type(Module, Positive, Name, Type),
        switch(Type, On)
    ->  Rest = Argv,
        opposite(On, Value)
    ;   throw(error(opt_error(unknown_option(Module:Flag)), _))
    ),
    Option =.. [Name, Value].

short_options([], _, Argv, Argv, Options, Options).
short_options([Flag|Flags], Module, Argv, Rest, [Option|Options], Tail) :-
    (   flag_type(Module, Flag, Name, Type)
    ->  Option =.. [Name, Value]
    ;   throw(error(opt_error(unknown_option(Module:Flag)), _))
    ),
    (   Flags \== [],
        \+ switch(Type, _)
    ->  atom_chars(Given, Flags),
        flag_value(Type, Flag, Given, Value),
        Rest = Argv,
        Options = Tail
    ;   next_value(Type, Flag, Argv, Argv1, Value),
        short_options(Flags, Module, Argv1, Rest, Options, Tail)
    ).

switch(boolean, true).
switch(boolean(On), On).

opposite(true, false).
opposite(false, true).

next_value(Type, Flag, Argv, Rest, Value) :-
    (   switch(Type, On)
    ->  Value = On,
        Rest = Argv
    ;   Argv = [Given|Rest]
    ->  flag_value(Type, Flag, Given, Value)
    ;   throw(error(opt_error(missing_value(Flag, Type)), _))
    ).

flag_value(Type, Flag, Given, Value) :-
    (   convert(Type, Given, Converted)
    ->  Value = Converted
    ;   throw(error(opt_error(value_type(Flag, Type, Given)), _))
    ).

convert('|'(A, B), Text, Value) :- ( convert(A, Text, Value) ; convert(B, Text, Value) ).
convert((A ; B), Text, Value) :- convert('|'(A, B), Text, Value).
convert(boolean, Text, Value) :- downcase_atom(Text, Lower), truth(Lower, Value).
convert(boolean(_), Text, Value) :- convert(boolean, Text, Value).
convert(number, Text, Value) :- atom_number(Text, Value).
convert(integer, Text, Value) :- atom_number(Text, Value), integer(Value).
convert(float, Text, Value) :- atom_number(Text, Number), Value is float(Number).
convert(nonneg, Text, Value) :- convert(integer, Text, Value), Value >= 0.
convert(natural, Text, Value) :- convert(integer, Text, Value), Value >= 1.
convert(between(Low, High), Text, Value) :-
    (   ( float(Low) ; float(High) )
    ->  convert(float, Text, Value)
    ;   convert(integer, Text, Value)
    ),
    Value >= Low,
    Value =< High.
convert(atom, Text, Text).
convert(oneof(Values), Text, Text) :- memberchk(Text, Values).
convert(string, Text, Value) :- atom_string(Text, Value).
convert(file, Text, Value) :- prolog_to_os_filename(Value, Text).
convert(file(Access), Text, Value) :-
    convert(file, Text, Value),
    ( Value == (-) ; access_file(Value, Access) ).
convert(term, Text, Value) :- convert(term([]), Text, Value).
convert(term(Options0), Text, Value) :-
    copy_term(Options0, Options),
    catch(term_string(Term, Text, Options), error(syntax_error(_), _), fail),
    (   option(variable_names(Names), Options)
    ->  Value = Term-Names
    ;   Value = Term
    ).

truth(true, true).
truth(on, true).
truth(yes, true).
truth('1', true).
truth(false, false).
truth(off, false).
truth(no, false).
truth('0', false).

flag_text(Flag, Text) :-
    (   atom_length(Flag, 1)
    ->  atom_concat(-, Flag, Text)
    ;   with_separator(Flag, '_', -, Dashed),
        atom_concat('--', Dashed, Text)
    ).

prolog:error_message(opt_error(Problem)) -->
    prolog_main:problem(Problem).

problem(unknown_option(_:Flag)) -->
    { flag_text(Flag, Text) },
    [ 'Unknown option: ~w (-h for help)'-[Text] ].
problem(missing_value(Flag, Type)) -->
    { flag_text(Flag, Text) },
    [ 'Option ~w requires an argument (of type ~p)'-[Text, Type] ].
problem(value_type(Flag, Type, Given)) -->
    { flag_text(Flag, Text) },
    [ 'Option ~w requires a value of type ~p (found ~w)'-[Text, Type, Given] ].

%! argv_usage(:Level) is det.
%  Prints the program's options on standard error.
argv_usage(Module:_Level) :-
    forall(help(Module, help(header), Header), ( print_help(Header), nl(user_error) )),
    (   current_prolog_flag(os_argv, [Command|_])
    ->  true
    ;   Command = program
    ),
    format(user_error, 'Usage: ~w', [Command]),
    (   help(Module, help(usage), Usage)
    ->  print_help(Usage)
    ;   print_help(' [options]')
    ),
    format(user_error, '~nOptions:~n', []),
    findall(Name, flag_type(Module, _, Name, _), All),
    list_to_set(All, Names),
    maplist(synopsis(Module), Names, Synopses),
    aggregate_all(max(Length), ( member(S, Synopses), atom_length(S, Length) ), Widest),
    Column is Widest+2,
    maplist(print_option(Module, Column), Names, Synopses),
    forall(help(Module, help(footer), Footer), ( nl(user_error), print_help(Footer) )).

help(Module, Name, Text) :-
    current_predicate(Module:opt_help/2),
    once(Module:opt_help(Name, Text)).

print_help(Help) :-
    (   is_list(Help),
        \+ is_of_type(codes, Help)
    ->  print_message_lines(user_error, '', Help)
    ;   Help = md(Markdown)
    ->  print_help(Markdown)
    ;   text_to_string(Help, Text),
        format(user_error, '~w~n', [Text])
    ).

synopsis(Module, Name, Synopsis) :-
    findall(Text,
            ( flag_type(Module, Flag, Name, Type),
              flag_synopsis(Module, Flag, Name, Type, Text)
            ),
            Texts),
    atomic_list_concat(Texts, ', ', Synopsis).

flag_synopsis(Module, Flag, Name, Type, Text) :-
    flag_text(Flag, Written),
    (   switch(Type, _)
    ->  Text = Written
    ;   (   current_predicate(Module:opt_meta/2),
            Module:opt_meta(Name, Placeholder)
        ->  true
        ;   Type = oneof(Values)
        ->  atomic_list_concat(Values, ',', Choices),
            atomic_list_concat(['{', Choices, '}'], Placeholder)
        ;   functor(Type, TypeName, _),
            upcase_atom(TypeName, Placeholder)
        ),
        (   atom_length(Flag, 1)
        ->  atomic_list_concat([Written, ' ', Placeholder], Text)
        ;   atomic_list_concat([Written, =, Placeholder], Text)
        )
    ).

print_option(Module, Column, Name, Synopsis) :-
    format(user_error, '~w~t~*|', [Synopsis, Column]),
    (   help(Module, Name, Help)
    ->  print_help(Help)
    ;   Name == help
    ->  print_help('Show this help message and exit')
    ;   nl(user_error)
    ).

%! cli_parse_debug_options(+Given:list, -Others:list) is det.
%  Obeys and removes the options that cli_debug_opt_type/3 describes.
cli_parse_debug_options(Given, Others) :-
    exclude(debug_option, Given, Others).

debug_option(debug(Text)) :-
    forall(listed_term(Text, Topic), debug(Topic)).
debug_option(spy(Text)) :-
    forall(listed_term(Text, Predicate), spy(user:Predicate)).
debug_option(gspy(Text)) :-
    debug_option(spy(Text)).
debug_option(interactive(Wanted)) :-
    (   Wanted == true
    ->  cli_enable_development_system
    ;   true
    ).

listed_term(Text, Term) :-
    term_string(Conjunction, Text),
    comma_list(Conjunction, Terms),
    member(Term, Terms).

%! cli_debug_opt_type(?Flag, ?Name, ?Type) is nondet.
%  The options for debugging, for a program to add to its opt_type/3.
cli_debug_opt_type(debug, debug, string).
cli_debug_opt_type(spy, spy, string).
cli_debug_opt_type(gspy, gspy, string).
cli_debug_opt_type(interactive, interactive, boolean).

%! cli_debug_opt_help(?Name, ?Text) is nondet.
%  The same for opt_help/2.
cli_debug_opt_help(debug, "Turn on the debug/3 messages of these topics, separated by commas").
cli_debug_opt_help(spy, "Set spy points on these predicates, separated by commas").
cli_debug_opt_help(gspy, "The same as --spy").
cli_debug_opt_help(interactive, "Enter the top level when the program is done").

%! cli_debug_opt_meta(?Name, ?Placeholder) is nondet.
%  The same for opt_meta/2.
cli_debug_opt_meta(debug, 'TOPICS').
cli_debug_opt_meta(spy, 'PREDICATES').
cli_debug_opt_meta(gspy, 'PREDICATES').

%! cli_enable_development_system is det.
%  Has main/0 enter the top level once main/1 has succeeded.
cli_enable_development_system :-
    retractall(interactive),
    assertz(interactive).
