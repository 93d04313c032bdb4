package lpa

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
)

// forwardedBuiltins stand in front of common predicates of the same name, which
// autoloading could not replace. Each calls lpa_Name in a module of library/lpa.
func forwardedBuiltins() []engine.Builtin {
	return slices.Concat(
		forward("lpa_control", [][2]string{
			{"catch(-Code, 0Goal, -Culprit) is det", "As catch/2; after an error, Culprit is the Name/Arity of the goal that raised it."},
			{"call(0Goal, -Port) is multi", "Port is exit for each answer of Goal, and then fail."},
			{"not(0Goal) is semidet", `As \+/1, but an error if Goal succeeds by binding a variable.`},
			{"$not(0Goal) is semidet", "The same as not/1, for compiled code to fall back on."},
			{"setof(?Template, ^Goal, -Set) is nondet", "As bagof/3, sorted in WIN-PROLOG's order."},
			{"expand_term(+Term, -Clause) is det", "Applies term_expansion/2, or else expand_dcg/2 to a grammar rule."},
		}),
		engine.WithEffects(engine.Declares, forward("lpa_database", [][2]string{
			{"style_check(+Check) is det", "Turns on the warnings single_var, discontiguous, multiple or all."},
		})),
		engine.WithEffects(engine.CallsArgument, forward("lpa_control", [][2]string{
			{"$lpa_until_cut(:Goal, -Rest) is nondet", "Runs Goal up to its first cut; Rest is cut(After) with the goals that remain, or none."},
		})),
		engine.WithEffects(engine.AddsClause, forward("lpa_database", [][2]string{
			{"assert(:Clause, +Position) is det", "Adds a clause at a position from 1, or at the end for 0."},
		})),
		engine.WithEffects(engine.RemovesClauses, forward("lpa_database", [][2]string{
			{"abolish(:Indicators) is det", "Removes predicates, static or not; a dynamic one stays dynamic."},
			{"abolish(:Name, +Arity) is det", "As abolish/1."},
		})),
		engine.WithEffects(engine.ReadsProgram, forward("lpa_database", [][2]string{
			{"clause(:Head, ?Body, ?Position) is nondet", "Head :- Body is the clause at this position."},
			{"current_predicate(:Indicator) is nondet", "Indicator is the Name/Arity of one of the program's predicates, in order."},
			{"current_predicate(?Name, :Head) is nondet", "Head is the most general goal of one of the program's predicates."},
			{"predicate_property(:Head, ?Property) is nondet", "Property is compiled, built_in, static, dynamic, multifile, volatile or index(Arguments)."},
		})),
		engine.WithEffects(engine.Loads, forward("lpa_database", [][2]string{
			{"consult(:Files) is det", "Loads files, in place of what they defined before."},
			{"reconsult(:Files) is det", "The same as consult/1."},
			{"ensure_loaded(:Files) is det", "Loads the files that are not loaded, or have changed since."},
			{"load_files(:Files) is det", "The same as ensure_loaded/1."},
			{"load_files(:Files, +Options) is det", "Loads files; all_dynamic(true) makes their predicates dynamic."},
		})),
		engine.WithEffects(engine.Interacts|engine.CallsAnything, forward("lpa_console", [][2]string{
			{"$top_level is det", "Answers queries as WIN-PROLOG does."},
			{"break is det", "Answers queries from standard input until it ends, or gives end_of_file."},
		})),
		forward("lpa_streams", [][2]string{
			{"open(+File, +Mode, +Encoding) is det", "As open/2, in an encoding."},
			{"close(+File) is det", "Closes the file that open/2, see/1 or tell/1 opened."},
			{"see(+File) is det", "Makes a file, opened if need be, or user the current input."},
			{"seeing(?File) is semidet", "File names the current input."},
			{"seen is det", "Closes the current input, and goes back to user."},
			{"tell(+File) is det", "Makes a file, created if need be, or user the current output."},
			{"telling(?File) is semidet", "File names the current output."},
			{"told is det", "Closes the current output, and goes back to user."},
			{"~>(0Goal, ?Target) is semidet", "Runs Goal once with its output sent to a file, or to a new string."},
			{"<~(0Goal, +Source) is semidet", "Runs Goal once with its input taken from a string or a file."},
			{"write_term(+Term, +Options) is det", "Writes a term with ISO's options, to the depth of the flag max_depth."},
			{"write_term(+File, +Term, +Options) is det", "As write_term/2, to an open file."},
			{"portray_clause(+Clause) is det", "Writes a clause as listing/1 does."},
		}),
		forward("lpa_console", [][2]string{
			{"spy(:Predicates) is det", "Sets spy points, and starts debug mode."},
			{"nospy(:Predicates) is det", "Clears spy points."},
			{"nospyall is det", "Clears all spy points."},
			{"notrace is det", "Stops the tracer and debug mode."},
			{"debugging is det", "Writes the state of the debugger to standard output."},
			{"leash(+Ports) is det", "Makes the tracer stop at a list of ports, or at those of full, tight, half, loose or off."},
		}),
		forward("lpa_files", [][2]string{
			{"absolute_file_name(+File, -Path) is det", "Path is the absolute name of File, with the source suffix if it has none."},
			{"absolute_file_name(+File, +Options, -Path) is det", "As absolute_file_name/2, with the options extensions(List) and access(Mode)."},
			{"chdir(?Directory) is det", "Gives or sets the working directory."},
		}),
		forward("lpa_system", [][2]string{
			{"statistics(?Key, -Value) is nondet", "Value is one figure, such as the bytes free for backtrack_stack."},
			{"number_string(?Number, ?String) is semidet", "String is the text of Number."},
		}),
	)
}

func forward(module string, rows [][2]string) []engine.Builtin {
	table := make([]engine.Builtin, len(rows))
	for i, row := range rows {
		table[i] = engine.Builtin{Spec: row[0], Doc: row[1]}
		name, modes := table[i].Signature()
		name = strings.TrimPrefix(strings.TrimPrefix(name, "$"), "lpa_")
		table[i].Control = func(m *machine, a []word) engine.Code {
			caller, goal := m.Caller(), m.Term(name, a...)
			for i := range a {
				if engine.QualifiesArgument(modes[i]) {
					a[i] = m.Qualify(caller, a[i])
				}
			}
			inner, ball := m.Term("lpa_"+name, a...), m.Struct(engine.FunctorError, m.NewVar(), m.NewVar())
			m.PushCatch(m.Atom(moduleName), ball, m.Term("$lpa_recover", ball, caller, goal))
			return m.CallGoal(m.Atom(module), inner)
		}
	}
	return table
}
