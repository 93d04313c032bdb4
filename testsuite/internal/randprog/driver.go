package randprog

import (
	"fmt"
	"strings"
)

// Driver returns the text that goes before the programs. Its run(Detail, Names) prints
// a line for each case of some programs: its output, its first answers and how it ended.
// If Detail is exact, an error is printed whole. main/0 takes those from the command line.
func (k Kind) Driver() string {
	switch {
	case k.Hidden:
		return driver + openDriver + hiddenEffects
	case k.Open:
		return driver + openDriver + namedEffects
	}
	return driver
}

const driver = `
:- style_check(-singleton).
:- style_check(-discontiguous).
:- initialization(main, main).

main :- current_prolog_flag(argv, Arguments), append(_, [run, Detail|Names], Arguments), run(Detail, Names).

run(Detail, Names) :- nb_setval(detail, Detail), forall(member(Name, Names), cases(Name)).

begin(Name) :- write(Name), write(': '), nb_setval(seen, 0).

enough(_, Ball) :- nonvar(Ball), !, thrown(Ball).
enough(Answer, _) :- show(Answer), nb_getval(seen, N0), N is N0 + 1, nb_setval(seen, N), N >= 12.

thrown(error(Formal, _)) :- !, ( nb_getval(detail, exact) -> show(Formal) ; write(error) ).
thrown(Ball) :- show(thrown(Ball)).

show(Term) :- cyclic_term(Term), !, write('cyclic ').
show(Term) :- copy_term_nat(Term, Copy), numbervars(Copy, 0, _), write_term(Copy, [quoted(true), numbervars(true), ignore_ops(true)]), write(' ').

order(Order, A, B) :- ground(A-B), acyclic_term(A-B), compare(Order, A, B).

pick(X, [X|_]).
pick(X, [_|Xs]) :- pick(X, Xs).
`

const openDriver = `
answers(Name, Goal) :-
    begin(Name), prepare,
    \+ \+ ( duplicate_term(f(0), Box), b_setval(box, Box), catch(Goal, Ball, true), enough(Goal, Ball) -> true ; write(end) ),
    flag_is(occurs_, check, false), flag_is(prefer_, rationals, false), nl.

cases(Program) :- forall(case(Program, Name, Goal), answers(Name, Goal)).

twice(Goal, X, Z) :- call(Goal, X, Y), call(Goal, Y, Z).

repeated(Goal) :- Goal, \+ \+ Goal.

box(Box) :- b_getval(box, Box).

spelt(Front, Back, Arguments) :- atom_concat(Front, Back, Name), Goal =.. [Name|Arguments], Goal.

flag_is(Front, Back, Value) :- atom_concat(Front, Back, Flag), spelt(set_prolog_, flag, [Flag, Value]).

from_text(Text, V0, V1) :- term_string(V0-V1-Goal, Text), Goal.

load_text(Name, Text) :- setup_call_cleanup(open_string(Text, Stream), load_files(Name, [stream(Stream)]), close(Stream)).
`

const namedEffects = `
prepare.
poke(Value) :- box(Box), nb_setarg(1, Box, Value).
`

// An assignment is heeded from the time that its name is made.
const hiddenEffects = `
prepare :- atom_concat(nb_set, arg, _).
poke(Value) :- box(Box), spelt(nb_set, arg, [1, Box, Value]).
`

// cases returns the clauses that run some goals.
func (g *generator) cases(goals []string) (clauses []string) {
	if g.Open {
		for i, goal := range goals {
			clauses = append(clauses, fmt.Sprintf("case(%s, %s%d, %s)", g.prefix, g.prefix, i, goal))
		}
		return clauses
	}
	var names []string
	for i, goal := range goals {
		name := fmt.Sprint(g.prefix, i)
		names = append(names, name)
		clauses = append(clauses, fmt.Sprintf("%s :- begin(%s), (catch(%s, Ball, true), enough(%s, Ball) -> true ; write(end)), nl", name, name, goal, goal))
	}
	return append(clauses, fmt.Sprintf("cases(%s) :- %s", g.prefix, strings.Join(names, ", ")))
}
