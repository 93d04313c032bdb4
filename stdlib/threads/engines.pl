:- module(engines, [engine_next_reified/2]).

/** <module> Engines: goals whose answers are asked for one at a time

The other predicates of engines are built in.
*/

%! engine_next_reified(+Engine, -Reply) is det.
%  Reply is the(Term) for the engine's next answer, no, or throw(Ball).
engine_next_reified(Engine, Reply) :-
    catch(( engine_next(Engine, Term) -> Found = the(Term) ; Found = no ), Ball, Found = throw(Ball)),
    Reply = Found.
