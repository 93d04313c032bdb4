:- module('$quintus_program',
          [ consult/1, reconsult/1, compile/1, style_check/1, no_style_check/1,
            op/3, prolog_flag/2, prolog_flag/3, expand_term/2,
            listing/0, listing/1, current_predicate/2, predicate_property/2, source_file/2
          ]).

/** <module> Loading programs and looking at them
*/

:- '$declaration'([consult/1, reconsult/1, compile/1, style_check/1, no_style_check/1, op/3]).

:- meta_predicate
    consult(:), reconsult(:), compile(:),
    listing(:), current_predicate(?, :), predicate_property(:, ?), source_file(:, ?).

:- dynamic compiled_file/1.

%! consult(:Files) is det.
%  Loads a file, a list of them or `user`; a missing file prints a message.
consult(Files) :-
    load(Files, consulted).

%! reconsult(:Files) is det.
%  As consult/1.
reconsult(Files) :-
    load(Files, consulted).

%! compile(:Files) is det.
%  As consult/1, but listing/0 then leaves out the static procedures.
compile(Files) :-
    load(Files, compiled).

load(Module:Files, How) :-
    (   is_list(Files)
    ->  forall(member(File, Files), load(Module:File, How))
    ;   findall(Known, system:source_file(Known), Before),
        catch(system:consult(Module:Files),
              error(existence_error(source_sink, Missing), Context),
              print_message(warning, error(existence_error(source_sink, Missing), Context))),
        (   loaded_as(Files, Before, Path)
        ->  retractall(compiled_file(Path)),
            (   How == compiled
            ->  assertz(compiled_file(Path))
            ;   true
            )
        ;   true
        )
    ).

% The file need not be on disk: an executable carries its sources with it.
loaded_as(Name, Before, Path) :-
    (   system:source_file(Path),
        \+ memberchk(Path, Before)
    ;   system:source_file(Path)
    ),
    atom(Name),
    file_base_name(Name, Base),
    file_base_name(Path, Found),
    ( Found == Base ; file_name_extension(Base, pl, Found) ).

%! style_check(+Style:atom) is semidet.
%  Turns on the warnings single_var, discontiguous, multiple or all.
style_check(Style) :-
    styles(Style, Names),
    forall(member(Name, Names), system:style_check(+Name)).

%! no_style_check(+Style:atom) is semidet.
%  Turns off the warnings single_var, discontiguous, multiple or all.
no_style_check(Style) :-
    styles(Style, Names),
    forall(member(Name, Names), system:style_check(-Name)).

styles(Style, Names) :-
    atom(Style),
    memberchk(Style-Names, [ single_var-[singleton], (discontiguous)-[discontiguous],
                             multiple-[multiple], all-[singleton, discontiguous, multiple] ]).

%! op(+Priority:integer, +Type:atom, +Names) is det.
%  Declares operators; bad arguments print a message, and it still succeeds.
op(Priority, Type, Names) :-
    catch(system:op(Priority, Type, Names), error(Formal, Context),
          print_message(warning, error(Formal, Context))).

%! prolog_flag(?Flag:atom, ?Value) is nondet.
%  Flag, which is character_escapes, fileerrors or unknown, has Value.
prolog_flag(Flag, Value) :-
    (   atom(Flag)
    ->  once(flag_value(Flag, Current))
    ;   flag_value(Flag, Current)
    ),
    Value = Current.

flag_value(character_escapes, Value) :-
    current_prolog_flag(character_escapes, On),
    (   On == true
    ->  Value = on
    ;   Value = off
    ).
flag_value(fileerrors, Value) :-
    flag('$nofileerrors', Quiet, Quiet),
    nth0(Quiet, [on, off], Value).
flag_value(unknown, Value) :-
    '$quintus':unknown(Value, Value).

%! prolog_flag(+Flag:atom, ?Old, +New) is semidet.
%  Flag had the value Old, and now has New.
prolog_flag(Flag, Old, New) :-
    atom(Flag),
    prolog_flag(Flag, Old),
    atom(New),
    set_flag(Flag, New, Goal),
    !,
    '$quintus':Goal.

set_flag(character_escapes, on, '$character_escapes'(true)).
set_flag(character_escapes, off, '$character_escapes'(false)).
set_flag(fileerrors, on, fileerrors).
set_flag(fileerrors, off, nofileerrors).
set_flag(unknown, Action, unknown(_, Action)).

%! expand_term(@Term, -Expanded) is det.
%  Expanded is what term_expansion/2 gives, or else the clause for a grammar rule, or else Term.
expand_term(Term, Expanded) :-
    (   user:term_expansion(Term, Result)
    ->  true
    ;   subsumes_term((_ --> _), Term)
    ->  '$quintus':'$grammar_rule'(Term, Result)
    ;   Result = Term
    ),
    Expanded = Result.

%! current_predicate(?Name:atom, :Head) is nondet.
%  Head is the most general goal of a procedure of the program called Name.
current_predicate(Name, Module:Head) :-
    (   nonvar(Head)
    ->  functor(Head, Name, Arity)
    ;   true
    ),
    ( var(Name) -> true ; atom(Name) ),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    system:predicate_property(Module:Head, implementation_module(Owner)),
    module_property(Owner, class(Class)),
    memberchk(Class, [user, test]).

%! predicate_property(:Head, ?Property) is nondet.
%  As the common one, with built_in for the dialect's predicates, and `compiled` or `interpreted`.
predicate_property(Head, Property) :-
    (   ( var(Property) ; Property == built_in ),
        strip_module(Head, _, Plain),
        callable(Plain),
        system:predicate_property(Head, defined),
        system:predicate_property(Head, implementation_module(Owner)),
        ( Owner == system ; sub_atom(Owner, 0, _, _, '$quintus') )
    ->  Property = built_in
    ;   Property == interpreted
    ->  system:predicate_property(Head, number_of_clauses(_)),
        \+ compiled(Head)
    ;   Property == compiled
    ->  compiled(Head)
    ;   system:predicate_property(Head, Property)
    ).

compiled(Head) :-
    \+ system:predicate_property(Head, dynamic),
    compiled_file(Path),
    defined_in(Head, Path),
    !.

% The file that a procedure last came from; it may be named relative to where the program was translated.
defined_in(Head, Path) :-
    system:predicate_property(Head, file(File)),
    file_base_name(File, Base),
    file_base_name(Path, Base).

%! source_file(:Head, ?File:atom) is nondet.
%  The procedure of Head was loaded from File, which is `user` if it was typed in.
source_file(Head, File) :-
    Head = Module:Plain,
    (   var(Plain)
    ->  General = Plain
    ;   most_general_goal(Plain, General)
    ),
    system:source_file(Module:General, Path),
    (   system:predicate_property(Module:General, multifile)
    ->  true
    ;   defined_in(Module:General, Path)
    ),
    (   sub_atom(Path, 0, _, _, 'user://')
    ->  File = user
    ;   File = Path
    ).

%! listing is det.
%  Lists the consulted and the dynamic procedures, in a form that can be loaded.
listing :-
    list_procedures(user, _, _).

%! listing(:Procedures) is det.
%  As listing/0, for Name, Name/Arity or a list of these.
listing(Module:Procedures) :-
    (   is_list(Procedures)
    ->  forall(member(One, Procedures), listing(Module:One))
    ;   Procedures = Name/Arity
    ->  list_procedures(Module, Name, Arity)
    ;   list_procedures(Module, Procedures, _)
    ).

list_procedures(Module, Name, Arity) :-
    forall(( current_predicate(Name, Module:Head),
             functor(Head, Name, Arity),
             \+ compiled(Module:Head),
             \+ system:predicate_property(Module:Head, foreign),
             \+ unused_hook(Module:Head)
           ),
           list_procedure(Module, Head)).

unused_hook(Head) :-
    system:predicate_property(Head, multifile),
    \+ clause(Head, _).

list_procedure(Module, Head) :-
    nl,
    (   system:predicate_property(Module:Head, dynamic)
    ->  functor(Head, Name, Arity),
        format(':- dynamic ~q.~n~n', [Name/Arity]),
        forall(clause(Module:Head, Body), list_clause(Head, Body))
    ;   forall(clause(Module:Head, Body),
               ( mapsubterms(as_written, Body, Written), list_clause(Head, Written) ))
    ).

list_clause(Head, Body) :-
    (   Body == true
    ->  portray_clause(Head)
    ;   portray_clause((Head :- Body))
    ).

% The loader has written each variable X of an expression as [X].
as_written(Left is Right0, Left is Right) :- !,
    mapsubterms(unguarded, Right0, Right).
as_written(Goal0, Goal) :-
    functor(Goal0, Name, 2),
    memberchk(Name, [<, =<, >, >=, =:=, =\=]),
    mapsubterms(unguarded, Goal0, Goal).

unguarded([X|Tail], X) :-
    var(X),
    Tail == [].
