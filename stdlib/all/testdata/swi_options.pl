% Run by SWI-Prolog, to list what it declares.

% A line for each predicate of the system, and of the libraries named as arguments: its indicator and its options.
print_options :-
    current_prolog_flag(argv, Libraries),
    forall(( member(Library, [predicate_options|Libraries]), exists_source(library(Library)) ),
           use_module(library(Library), [])),
    forall(current_predicate_options(_:Name/Arity, _, Options),
           ( format("~w/~d", [Name, Arity]),
             forall(( member(Option, Options), functor(Option, Key, _), Key \== pass_to ), format(" ~w", [Key])),
             nl
           )),
    halt.                               % before the main goal of library(http/http_unix_daemon)

% A line for each flag that a program may set.
print_flags :-
    forall(( current_prolog_flag(Flag, Value),
             Flag \== associated_file,   % which only tells that this file was loaded
             catch(set_prolog_flag(Flag, Value), _, fail)
           ),
           writeln(Flag)).
