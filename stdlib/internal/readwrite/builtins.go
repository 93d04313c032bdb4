// Package readwrite holds the built-ins that read and write terms, and those
// that change operators and character conversion.
package readwrite

import "github.com/pl2go/pl2go/rt/engine"

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins is the table of this package.
var Builtins = []engine.Builtin{
	{Spec: "write(+Term) is det", Doc: "Writes a term with operators and without quotes.", Det: write, ISO: true},
	{Spec: "write(+Stream, +Term) is det", Doc: "As write/1, to Stream.", Det: write, ISO: true},
	{Spec: "writeln(+Term) is det", Doc: "Writes a term as write/1 does, and ends the line.", Det: writeln},
	{Spec: "writeln(+Stream, +Term) is det", Doc: "As writeln/1, to Stream.", Det: writeln},
	{Spec: "writeq(+Term) is det", Doc: "Writes a term with operators, and with quotes where read/1 needs them.", Det: writeq, ISO: true},
	{Spec: "writeq(+Stream, +Term) is det", Doc: "As writeq/1, to Stream.", Det: writeq, ISO: true},
	{Spec: "write_canonical(+Term) is det", Doc: "Writes a term with quotes and without operators, so that it reads back under any.", Det: writeCanonical, ISO: true},
	{Spec: "write_canonical(+Stream, +Term) is det", Doc: "As write_canonical/1, to Stream.", Det: writeCanonical, ISO: true},
	{Spec: "print(+Term) is det", Doc: "Writes a term as writeq/1 does, but lets portray/1 write any subterm.", Det: printTerm},
	{Spec: "print(+Stream, +Term) is det", Doc: "As print/1, to Stream.", Det: printTerm},
	{Spec: "display(+Term) is det", Doc: "Writes a term without operators or quotes.", Det: display},
	{Spec: "display(+Stream, +Term) is det", Doc: "As display/1, to Stream.", Det: display},
	{Spec: "displayq(+Term) is det", Doc: "Writes a term with quotes and without operators.", Det: displayq},
	{Spec: "displayq(+Stream, +Term) is det", Doc: "As displayq/1, to Stream.", Det: displayq},
	{Spec: "write_term(+Term, :Options) is det", Doc: "Writes a term. Options: attributes, backquoted_string(false), blobs, brace_terms, character_escapes, character_escapes_unicode, cycles, dotlists, fullstop, ignore_ops, max_depth, module, nl, no_lists, numbervars, partial, portray, portray_goal, portrayed, priority, quote_non_ascii, quoted, spacing, variable_names. Unsupported: back_quotes(string), back_quotes(symbol_char), backquoted_string(true).", Det: writeTerm, ISO: true},
	{Spec: "write_term(+Stream, +Term, :Options) is det", Doc: "As write_term/2, to Stream. Options: those of write_term/2.", Det: writeTerm, ISO: true},
	{Spec: "$handle_in(+Term, -Handle) is semidet", Doc: "The finite Term holds Handle, such as a stream, which cannot be read back.", Det: handleIn},
	{Spec: "write_length(+Term, -Length, :Options) is semidet", Doc: "Length is how many characters write_term/2 would write; fails above a maximum. Options: max_length, those of write_term/2.", Det: writeLength},
	{Spec: "portray_clause(+Clause) is det", Doc: "Writes a clause, laid out as source text.", Det: portrayClause},
	{Spec: "portray_clause(+Stream, +Clause) is det", Doc: "As portray_clause/1, to Stream.", Det: portrayClause},
	{Spec: "portray_clause(+Stream, +Clause, :Options) is det", Doc: "As portray_clause/2. Options: indent, those of write_term/2.", Det: portrayClause},

	{Spec: "read(-Term) is det", Doc: "Reads the next term, or end_of_file.", Det: read, ISO: true},
	{Spec: "read(+Stream, -Term) is det", Doc: "As read/1, from Stream.", Det: read, ISO: true},
	{Spec: "read_term(-Term, +Options) is det", Doc: "Reads the next term, and what the options ask about it. Options: back_quotes, backquoted_string, character_escapes, comments, cycles, dotlists, double_quotes, module, quasi_quotations, singletons, subterm_positions, syntax_errors, term_position, var_prefix, variable_names, variables.", Det: readTerm, ISO: true},
	{Spec: "read_term(+Stream, -Term, +Options) is det", Doc: "As read_term/2, from Stream. Options: those of read_term/2.", Det: readTerm, ISO: true},
	{Spec: "read_clause(-Term) is det", Doc: "Reads the next term, and reports and skips those with syntax errors.", Det: readClause},
	{Spec: "read_clause(+Stream, -Term) is det", Doc: "As read_clause/1, from Stream.", Det: readClause},
	{Spec: "read_clause(+Stream, -Term, +Options) is det", Doc: "As read_clause/2, and gives its comments to prolog:comment_hook/3. Options: process_comment, those of read_term/2.", Det: readClause},
	{Spec: "read_term_from_atom(+Text, -Term, +Options) is det", Doc: "As read_term/2, from a text whose full stop is optional. Options: those of read_term/2.", Det: readTermFromAtom},
	{Spec: "atom_to_term(+Text, -Term, -Bindings) is det", Doc: "Text reads as Term, with Name = Var for each named variable.", Det: atomToTerm},
	{Spec: "term_to_atom(?Term, ?Atom) is semidet", Doc: "Atom reads as Term, or is Term written with quotes.", Det: termToAtom},
	{Spec: "term_string(?Term, ?String) is semidet", Doc: "String reads as Term, or is Term written with quotes.", Det: termString},
	{Spec: "term_string(?Term, ?String, +Options) is semidet", Doc: "As term_string/2. Options: those of read_term/2, those of write_term/2.", Det: termString},

	{Spec: "op(+Priority, +Type, :Names) is det", Doc: "Makes a name, or each of a list, an operator; priority 0 removes it.", Effects: engine.Declares, Det: op, ISO: true},
	{Spec: "current_op(?Priority, ?Type, :Name) is nondet", Doc: "Name is an operator of this priority and type.", Control: currentOp, ISO: true},
	{Spec: "char_conversion(+From, +To) is det", Doc: "Reading takes an unquoted From for To while the flag char_conversion is on.", Effects: engine.Declares, Det: charConversion, ISO: true},
	{Spec: "current_char_conversion(?From, ?To) is nondet", Doc: "From is converted to To.", Control: currentCharConversion, ISO: true},
}
