:- module(prolog_code,
          [ comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3,
            pi_head/2, head_name_arity/3, is_predicate_indicator/1,
            most_general_goal/2, extend_goal/3, is_control_goal/1,
            body_term_calls/2, predicate_label/2, predicate_sort_key/2
          ]).

/** <module> Taking clauses apart and putting them together
*/

:- meta_predicate body_term_calls(:, -).

:- multifile prolog:called_by/2.

%! comma_list(?Conjunction, ?Goals:list) is semidet.
%  Goals lists the members of Conjunction.
comma_list(Term, Goals) :-
    joined(Term, ',', Goals).

%! semicolon_list(?Disjunction, ?Goals:list) is semidet.
%  Goals lists the branches of Disjunction.
semicolon_list(Term, Goals) :-
    joined(Term, ;, Goals).

joined(Term, Operator, Goals) :-
    (   var(Term),
        is_list(Goals)
    ->  Goals = [First|Rest],
        join(Rest, First, Operator, Term)
    ;   operands(Term, Operator, Goals, [])
    ).

join([], Last, _, Last).
join([Next|Goals], Goal, Operator, Term) :-
    Term =.. [Operator, Goal, Rest],
    join(Goals, Next, Operator, Rest).

operands(Term, Operator, Goals, Tail) :-
    (   compound(Term),
        compound_name_arguments(Term, Operator, [A, B])
    ->  operands(A, Operator, Goals, Middle),
        operands(B, Operator, Middle, Tail)
    ;   Goals = [Term|Tail]
    ).

%! mkconj(@A, @B, -Conjunction) is det.
%  Conjunction is (A, B), leaving out `true`.
mkconj(A, B, Conjunction) :-
    (   A == true
    ->  Conjunction = B
    ;   B == true
    ->  Conjunction = A
    ;   subsumes_term((_, _), A)
    ->  A = (First, Rest),
        Conjunction = (First, Later),
        mkconj(Rest, B, Later)
    ;   Conjunction = (A, B)
    ).

%! mkdisj(@A, @B, -Disjunction) is det.
%  Disjunction is (A ; B), leaving out `false` and `fail`.
mkdisj(A, B, Disjunction) :-
    (   ( A == false ; A == fail )
    ->  Disjunction = B
    ;   ( B == false ; B == fail )
    ->  Disjunction = A
    ;   subsumes_term((_ ; _), A)
    ->  A = (First ; Rest),
        Disjunction = (First ; Later),
        mkdisj(Rest, B, Later)
    ;   Disjunction = (A ; B)
    ).

%! is_predicate_indicator(@Term) is semidet.
%  Term is Name/Arity or Name//Arity, perhaps with a module.
is_predicate_indicator(Term) :-
    ground(Term),
    strip_module(Term, _, Plain),
    (   Plain = Name/Arity
    ->  true
    ;   Plain = Name//Arity
    ),
    atom(Name),
    is_of_type(nonneg, Arity).

%! pi_head(?Indicator, ?Head) is det.
%  Head is a most general goal for the predicate Indicator; both may have a module.
pi_head(Indicator, Head) :-
    (   ( subsumes_term(_:_, Indicator) ; subsumes_term(_:_, Head) )
    ->  Indicator = Module:PlainIndicator,
        Head = Module:PlainHead,
        pi_head(PlainIndicator, PlainHead)
    ;   subsumes_term(_//_, Indicator)
    ->  Indicator = Name//Arity,
        Full is Arity+2,
        functor(Head, Name, Full)
    ;   Indicator = Name/Arity
    ->  functor(Head, Name, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ).

%! head_name_arity(?Head, ?Name, ?Arity:integer) is det.
%  As functor/3, where Head and Name may have a module.
head_name_arity(Head, Name, Arity) :-
    (   ( subsumes_term(_:_, Head) ; subsumes_term(_:_, Name) )
    ->  Head = Module:PlainHead,
        Name = Module:PlainName,
        head_name_arity(PlainHead, PlainName, Arity)
    ;   functor(Head, Name, Arity)
    ).

%! most_general_goal(+Goal, -General) is det.
%  General calls the same predicate as Goal, with fresh variables as arguments.
most_general_goal(Goal, General) :-
    pi_head(Indicator, Goal),
    pi_head(Indicator, General).

%! extend_goal(@Goal, +Extra:list, -Extended) is det.
%  Extended is Goal with the Extra arguments added, as call/N would.
extend_goal(Goal, Extra, Extended) :-
    (   Extra == []
    ->  Extended = Goal
    ;   var(Goal)
    ->  Extended =.. [call,Goal|Extra]
    ;   Goal = Module:Plain
    ->  Extended = Module:Longer,
        extend_goal(Plain, Extra, Longer)
    ;   Goal =.. Parts,
        append(Parts, Extra, All),
        Extended =.. All
    ).

%! is_control_goal(@Goal) is semidet.
%  Goal is a control construct, such as a conjunction.
is_control_goal(Goal) :-
    nonvar(Goal),
    memberchk(Goal, [(_,_), (_;_), '|'(_,_), (_->_), (_*->_), \+(_)]).

%! predicate_label(+Indicator, -Label:atom) is det.
%  Label names the predicate to a person; the modules user and system and those of libraries are left out.
predicate_label(Indicator, Label) :-
    must_be(ground, Indicator),
    (   Indicator = Module:Plain,
        (   Module == user
        ;   module_property(Module, class(Class)),
            memberchk(Class, [system, library])
        )
    ->  Shown = Plain
    ;   Shown = Indicator
    ),
    format(atom(Label), '~q', [Shown]).

%! predicate_sort_key(+Indicator, -Key) is semidet.
%  Key is the name of the predicate, by which to sort it in a listing.
predicate_sort_key(Indicator, Key) :-
    strip_module(Indicator, _, Plain),
    memberchk(Plain, [Key/_, Key//_]).

%! body_term_calls(:Body, -Goal) is nondet.
%  Body calls Goal, itself or through meta-predicates; Goal has a module if that differs.
body_term_calls(Module:Body, Goal) :-
    calls(Body, Module, Where, Plain),
    (   Where == Module
    ->  Goal = Plain
    ;   Goal = Where:Plain
    ).

calls(Body, Module, Where, Goal) :-
    callable(Body),
    (   Body = Other:Inner
    ->  atom(Other),
        calls(Inner, Other, Where, Goal)
    ;   is_control_goal(Body)
    ->  arg(_, Body, Part),
        calls(Part, Module, Where, Goal)
    ;   Where = Module,
        Goal = Body
    ;   passes_on(Body, Module, Inner),
        calls(Inner, Module, Where, Goal)
    ).

passes_on(Goal, Module, Inner) :-
    (   prolog:called_by(Goal, Called)
    ->  member(One, Called),
        (   nonvar(One),
            One = Closure+Count
        ->  argument_goal(Count, Closure, Inner)
        ;   Inner = One
        )
    ;   compound(Goal),
        predicate_property(Module:Goal, meta_predicate(Modes))
    ->  arg(Index, Modes, Mode),
        arg(Index, Goal, Argument),
        argument_goal(Mode, Argument, Inner)
    ).

argument_goal(Mode, Argument, Goal) :-
    callable(Argument),
    (   integer(Mode)
    ->  length(Extra, Mode),
        (   Argument = Parameters>>_,
            nonvar(Parameters)
        ->  catch(lambda_calls(Argument, Extra, Goal), error(_, _), fail)
        ;   extend_goal(Argument, Extra, Goal)
        )
    ;   Mode == (^)
    ->  (   Argument = _^Inner
        ->  argument_goal(^, Inner, Goal)
        ;   Goal = Argument
        )
    ;   Mode == (//),
        catch(dcg_translate_rule((head --> Argument), (_ :- Goal)), error(_, _), fail)
    ).
