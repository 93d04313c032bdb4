:- module(prolog_codewalk, [prolog_walk_code/1, prolog_program_clause/2]).

/** <module> Visiting the calls in the loaded program
*/

:- meta_predicate prolog_walk_code(:).
:- multifile prolog:message//1.

%! prolog_program_clause(-Reference, +Options:list) is nondet.
%  Reference is a clause of the chosen modules, by default the program's own. Options: module, module_class.
prolog_program_clause(Reference, Options) :-
    program_module(Options, Module),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)),
    catch(clause(Module:Head, _, Reference), error(permission_error(_, _, _), _), fail),
    clause_property(Reference, module(Owner)),
    \+ ( Owner \== Module, module_property(Owner, class(library)) ).

program_module(Options, Module) :-
    (   option(module(Module), Options)
    ->  true
    ;   option(module_class(Classes), Options, [user]),
        current_module(Module),
        module_property(Module, class(Class)),
        memberchk(Class, Classes)
    ).

%! prolog_walk_code(:Options:list) is det.
%  Finds the calls in clauses and initialization goals that unify with trace_reference(Goal), and with
%  undefined(trace) those of undefined predicates. Each is printed, or passed to on_trace(Closure) as
%  Callee, Caller and Location. Options: module, module_class, clauses, undefined, trace_reference,
%  trace_condition, on_trace, on_edge, source. Hints: verbose.
%  Unsupported: autoload(false), evaluate(true), infer_meta_predicates, walk_meta_predicates(false).
prolog_walk_code(Qualified) :-
    meta_options(is_meta, Qualified, Options),
    '$unsupported_options'(prolog_walk_code/1, Options,
                           [ autoload(false), evaluate(true), infer_meta_predicates(true), infer_meta_predicates(all),
                             walk_meta_predicates(false) ]),
    option(undefined(Undefined), Options, ignore),
    must_be(oneof([ignore, error, trace]), Undefined),
    forall(( caller(Options, Caller, Module:Body, Place),
             body_term_calls(Module:Body, Goal),
             strip_module(Module:Goal, Where, Plain)
           ),
           visit(Where:Plain, Caller, Place, Undefined, Options)).

is_meta(on_trace).
is_meta(on_edge).
is_meta(trace_condition).

caller(Options, Module:Head, Module:Body, clause(Reference)) :-
    (   option(clauses(References), Options)
    ->  member(Reference, References)
    ;   prolog_program_clause(Reference, Options)
    ),
    clause_property(Reference, predicate(Indicator)),
    pi_head(Indicator, Module:Head),
    clause(Module:Head, Body, Reference).
caller(Options, '<initialization>', Module:Goal, file(File, Line, -1, _)) :-
    \+ option(clauses(_), Options),
    source_file(File),
    exists_file(File),
    once(( source_file_property(File, module(Module)) ; source_file_property(File, load_context(Module, _, _)) )),
    once(program_module(Options, Module)),
    setup_call_cleanup(prolog_open_source(File, In), findall(Found, initialization_goal(In, Found), Goals),
                       prolog_close_source(In)),
    member(Line-Goal, Goals).

initialization_goal(In, Line-Goal) :-
    repeat,
    prolog_source:read_source(In, Term, [syntax_errors(quiet), term_position(Start)]),
    (   Term == end_of_file
    ->  !,
        fail
    ;   ( subsumes_term((:- initialization(_)), Term) ; subsumes_term((:- initialization(_, _)), Term) ),
        arg(1, Term, Directive),
        arg(1, Directive, Goal),
        stream_position_data(line_count, Start, Line)
    ).

visit(Callee, Caller, Place, Undefined, Options) :-
    (   is_wanted(Callee, Caller, Options, Defined)
    ->  report(Defined, Caller, Place, Options)
    ;   ( Undefined == ignore ; predicate_property(Callee, defined) )
    ->  true
    ;   Undefined == trace
    ->  report(Callee, Caller, Place, Options)
    ;   print_message(error, codewalk(undefined(Callee), Place))
    ).

is_wanted(Module:Goal, Caller, Options, Callee) :-
    option(trace_reference(Pattern), Options),
    predicate_property(Module:Goal, implementation_module(Home)),
    member(Callee, [Module:Goal, Home:Goal]),
    \+ Callee \= Pattern,
    predicate_property(Callee, defined),
    (   option(trace_condition(Condition), Options)
    ->  dict_pairs(Context, walk, [caller-Caller]),
        \+ \+ call(Condition, Callee, Context)
    ;   true
    ).

report(Callee, Caller, Place, Options) :-
    (   option(on_edge(Closure), Options)
    ->  place_file_line(Place, File, Line),
        findall(clause-Reference, Place = clause(Reference), More),
        dict_pairs(Location, location, [file-File, line_count-Line|More]),
        ignore(call(Closure, Callee, Caller, Location))
    ;   option(on_trace(Closure), Options)
    ->  (   option(source(true), Options, true),
            Place = clause(Reference),
            goal_layout(Reference, Callee, Layout)
        ->  Location = clause_term_position(Reference, Layout)
        ;   Location = Place
        ),
        ignore(call(Closure, Callee, Caller, Location))
    ;   print_message(informational, codewalk(call(Callee), Place))
    ).

goal_layout(Reference, _:Goal, Layout) :-
    clause_info(Reference, _, term_position(_, _, _, _, [_, BodyLayout]), _, [body(Body)]),
    subterm_layout(Body, BodyLayout, Written, Layout),
    Written =@= Goal.

subterm_layout(Term, parentheses_term_position(_, _, Inner), Part, Layout) =>
    subterm_layout(Term, Inner, Part, Layout).
subterm_layout(Term, Whole, Part, Layout) =>
    (   Part-Layout = Term-Whole
    ;   compound(Term),
        Whole = term_position(_, _, _, _, Layouts),
        nth1(Index, Layouts, Inner),
        arg(Index, Term, Argument),
        subterm_layout(Argument, Inner, Part, Layout)
    ).

place_file_line(file(File, Line, _, _), File, Line).
place_file_line(clause(Reference), File, Line) :-
    (   clause_property(Reference, file(File)),
        clause_property(Reference, line_count(Line))
    ->  true
    ;   File-Line = (-)-0
    ).

prolog:message(codewalk(Finding, Place)) -->
    { place_file_line(Place, File, Line),
      Finding =.. [Kind, Callee],
      pi_head(Indicator, Callee)
    },
    (   { Kind == call }
    ->  [ 'Call to ~q at ~w:~d'-[Indicator, File, Line] ]
    ;   [ '~w:~d: Unknown procedure: ~q'-[File, Line, Indicator] ]
    ).
