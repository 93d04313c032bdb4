:- module(prolog_trace, [trace/1, trace/2, tracing/2, list_tracing/0, notraceall/0]).

/** <module> Trace points

trace/1,2 are built in, and named here for programs that load them.
*/

:- meta_predicate tracing(:, -).

%! tracing(:Head, -Ports:list) is nondet.
%  The predicate of Head has a trace point on Ports, which is [all] if none is left out.
tracing(Qualified, Ports) :-
    strip_module(Qualified, Module, Head),
    '$trace_points'(Points),
    member((Home:Indicator)-Set, Points),
    pi_head(Indicator, General),
    (   Head = Other:General
    ->  Other = Home
    ;   Head = General,
        predicate_property(Module:Head, implementation_module(Home))
    ),
    (   length(Set, 4)
    ->  Ports = [all]
    ;   Ports = Set
    ).

%! list_tracing is det.
%  Tells which predicates have trace points.
list_tracing :-
    '$trace_points'(Points),
    forall(member(Indicator-Ports, Points),
           print_message(informational, format('Trace point on ~q: ~w', [Indicator, Ports]))).

%! notraceall is det.
%  Removes all trace points.
notraceall :-
    '$trace_points'(Points),
    forall(member(Indicator-_, Points), trace(Indicator, -all)).
