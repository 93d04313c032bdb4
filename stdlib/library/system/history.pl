:- module('$history', [read_history/6, read_term_with_history/2]).

/** <module> Reading terms with a history
*/

:- thread_local event/2.        % Number, Text; the newest first

%! read_history(+Show:atom, +Help:atom, +Unsaved:list, +Prompt:atom, -Term, -Bindings:list) is det.
%  Reads a term; `!!`, `!N` and `!Start` repeat one, Show lists them, and %w in Prompt is the number.
read_history(Show, Help, Unsaved, Prompt, Term, Bindings) :-
    atomic_list_concat(Parts, '%w', Prompt),
    atomic_list_concat(Parts, '~!', Numbered),
    current_input(In),
    read_term_with_history(Term, [show(Show), help(Help), no_save(Unsaved), prompt(Numbered), input(In), variable_names(Bindings)]).

%! read_term_with_history(-Term, +Options:list) is det.
%  As read_history/6, with `~!` in the prompt for the number. Options: help, input, no_save, prompt, show, those of read_term/2.
read_term_with_history(Term, Options) :-
    option(show(Show), Options, '!history'),
    option(help(Help), Options, '!help'),
    option(no_save(Unsaved), Options, []),
    option(prompt(Prompt), Options, '~! ?- '),
    option(input(In), Options, user_input),
    (   event(Last, _)
    ->  Number is Last+1
    ;   Number = 1
    ),
    atomic_list_concat(Parts, '~!', Prompt),
    atomic_list_concat(Parts, Number, Shown),
    repeat,
    prompt1(Shown),
    read_event(In, '', Typed),
    (   Typed == Show
    ->  findall(N-Text, event(N, Text), Events),
        keysort(Events, Oldest),
        forall(member(N-Text, Oldest), format('~t~d~4|  ~w.~n', [N, Text])),
        fail
    ;   Typed == Help
    ->  format('!!. repeats the last term, !N. term N, and !Text. the last that starts with Text.~n'),
        format('~w. lists the terms.~n', [Show]),
        fail
    ;   substituted(Typed, Text)
    ),
    !,
    (   memberchk(Text, [end_of_file|Unsaved])
    ->  true
    ;   asserta(event(Number, Text))
    ),
    term_string(Read, Text, Options),
    Term = Read.

% The text up to a full stop at the end of a line.
read_event(In, Before, Event) :-
    read_line_to_string(In, Line),
    (   Line == end_of_file
    ->  Event = end_of_file
    ;   atomic_list_concat([Before, '\n', Line], Joined),
        split_string(Joined, '', ' \t\n', [Text]),
        (   atom_concat(Event, '.', Text)
        ->  true
        ;   read_event(In, Text, Event)
        )
    ).

substituted(Typed, Text) :-
    (   atom_concat(!, Wanted, Typed),
        Wanted \== ''
    ->  (   event(Number, Text),
            ( Wanted == ! ; atom_number(Wanted, Number) ; atom_concat(Wanted, _, Text) )
        ->  format('~w.~n', [Text])
        ;   print_message(error, format('No such event: ~w', [Typed])),
            fail
        )
    ;   Text = Typed
    ).
