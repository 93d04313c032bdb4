:- module('$source_interface', [source_path/3, file_interface/2, declared_indicator/2]).

/** <module> What a module file offers, found without loading it
*/

%! source_path(+Spec, +From, -Path:atom) is semidet.
%  Path is the source file that Spec names in the file or folder From.
source_path(Spec, From, Path) :-
    ground(Spec),
    absolute_file_name(Spec, Path, [file_type(prolog), access(read), relative_to(From), file_errors(fail)]).

%! file_interface(+Path:atom, -Interface) is semidet.
%  Path is a module file, with interface(Module, Exports, Public, MetaHeads).
file_interface(Path, Interface) :-
    once(interface(Path, [], Interface)).

interface(Path, Seen, interface(Module, Exports, Public, Meta)) :-
    \+ memberchk(Path, Seen),
    (   exists_file(Path)
    ->  setup_call_cleanup(open(Path, read, In), leading_directives(In, Directives), close(In)),
        exclude(subsumes_term(encoding(_)), Directives, [module(Module, Own)|Later]),
        is_list(Own),
        findall(Export, reexported(Later, [Path|Seen], Export), Others),
        append(Own, Others, Exports),
        findall(One, ( member(public(Spec), Later), declared(Spec, One) ), Public),
        findall(One, ( member(meta_predicate(Spec), Later), declared(Spec, One) ), Meta)
    ;   embedded_interface(Path, Module, Exports, Meta),
        Public = []
    ).

leading_directives(In, Directives) :-
    (   read_term(In, Term, [syntax_errors(quiet)]),
        subsumes_term((:- _), Term)
    ->  Term = (:- Directive),
        Directives = [Directive|Rest],
        leading_directives(In, Rest)
    ;   Directives = []
    ).

reexported(Directives, [Path|Seen], Export) :-
    member(Directive, Directives),
    (   Directive = reexport(Specs),
        Wanted = except([])
    ;   Directive = reexport(Specs, Wanted)
    ),
    declared(Specs, Spec),
    source_path(Spec, Path, Other),
    interface(Other, [Path|Seen], interface(_, Exports, _, _)),
    member(Offered, Exports),
    (   ( Wanted = except(List) ; List = Wanted ),
        memberchk(Offered as Name, List)
    ->  Offered =.. [Slash, _, Arity],
        Export =.. [Slash, Name, Arity]
    ;   ( Wanted = except(List) -> \+ memberchk(Offered, List) ; \+ \+ memberchk(Offered, Wanted) ),
        Export = Offered
    ).

% The standard libraries are not files on disk, so they are loaded and asked.
embedded_interface(Path, Module, Exports, Meta) :-
    atom_concat('library:', Name, Path),
    use_module(library(Name), []),
    source_file_property(Path, module(Module)),
    module_property(Module, exports(Predicates)),
    findall(Op, ( module_property(Module, exported_operators(Ops)), member(Op, Ops) ), Exports, Predicates),
    findall(Modes,
            ( member(Indicator, Predicates),
              pi_head(Indicator, Head),
              predicate_property(Module:Head, meta_predicate(Modes))
            ),
            Meta).

declared(Spec, One) :-
    nonvar(Spec),
    (   is_list(Spec)
    ->  member(Part, Spec),
        declared(Part, One)
    ;   Spec = (A, B)
    ->  declared([A, B], One)
    ;   One = Spec
    ).

%! declared_indicator(+Spec, -Head) is nondet.
%  Spec, a list or conjunction as declarations have them, indicates the predicate of Head.
declared_indicator(Spec, Head) :-
    declared(Spec, Indicator),
    is_predicate_indicator(Indicator),
    pi_head(Indicator, Head).
