/** <module> Constraint Handling Rules

Loading this library makes the loader collect the CHR declarations and rules
of a file, and compile them to ordinary clauses at the end of that file.
*/
:- module(chr,
          [ op(1200, xfx, @),
            op(1190, xfx, pragma),
            op(1180, xfx, ==>),
            op(1180, xfx, <=>),
            op(1150, fx, chr_constraint),
            op(1150, fx, chr_declaration),
            op(1150, fx, chr_type),
            op(1150, fx, constraints),
            op(1150, fx, handler),
            op(1150, fx, rules),
            op(1150, fx, ?),
            op(1130, xfx, --->),
            op(1100, xfx, \),
            op(500, yfx, #),
            chr_leash/1,
            chr_notrace/0,
            chr_show_store/1,
            chr_trace/0,
            current_chr_constraint/1,
            find_chr_constraint/1
          ]).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(chr/chr_store)).
:- use_module(library(chr/chr_tracer)).
:- use_module(library(chr/chr_expand)).

:- meta_predicate current_chr_constraint(:).

:- create_prolog_flag(chr_toplevel_show_store, true, [keep(true)]).

%!  find_chr_constraint(?Constraint) is nondet.
%   Constraint unifies with a constraint in the store of any module.
find_chr_constraint(Constraint) :-
    stored_constraint(_, Constraint).

%!  current_chr_constraint(:Constraint) is nondet.
%   Constraint unifies with a constraint in the store of its module.
current_chr_constraint(Module:Constraint) :-
    stored_constraint(Module, Constraint).

%!  chr_show_store(+Module:atom) is det.
%   Prints the constraints in the store of Module, one a line.
chr_show_store(Module) :-
    must_be(atom, Module),
    forall(stored_constraint(Module, Constraint),
           ( print(Constraint), nl )).

%!  chr_trace is det.
%   Starts the CHR tracer.
chr_trace :-
    set_tracing(on).

%!  chr_notrace is det.
%   Stops the CHR tracer.
chr_notrace :-
    set_tracing(off).

%!  chr_leash(+Ports) is det.
%   The tracer stops at Ports: a list, or one of full, default, none and off.
chr_leash(Ports) :-
    set_leash(Ports).

:- multifile system:'$tracing_changed'/1.

system:'$tracing_changed'(true) :- chr_trace.
system:'$tracing_changed'(false) :- chr_notrace.

:- residual_goals(shown_store).

shown_store -->
    (   { current_prolog_flag(chr_toplevel_show_store, true) }
    ->  stored_goals
    ;   []
    ).

:- multifile system:term_expansion/2.
:- dynamic system:term_expansion/2.

system:term_expansion(Term, Clauses) :-
    chr_expand:expand_chr(Term, Clauses).
