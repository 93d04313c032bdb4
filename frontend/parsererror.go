package frontend

import "fmt"

// closers lists what may follow a term in a bracket.
func (k frameKind) closers() string {
	switch k {
	case inArguments:
		return `"," or ")"`
	case inList:
		return `",", "|" or "]"`
	case inListTail:
		return `"]"`
	case inBraces:
		return `"}"`
	case inDict:
		return `"," or "}"`
	case inQuotation:
		return `"||"`
	}
	return `")"`
}

func (r *Reader) termExpected() {
	code := "cannot_start_term"
	switch {
	case r.tok.kind == tokenEOF && !r.EndOptional:
		code = "end_of_file"
	case r.tok.kind <= tokenEnd:
		code = "end_of_clause"
	case r.tok.char == ',' || r.tok.char == '|':
		code = "quoted_punctuation"
	}
	r.fail(r.tok.pos, code, "expected a term, found "+r.tok.describe())
}

func (r *Reader) bareOperand(atom *Term) {
	r.fail(atom.Pos, "operator_balance", fmt.Sprintf("the operator %s needs parentheses to be an operand", QuoteAtom(atom.Name)))
}

// unexpected explains why the next token cannot follow the term last.
func (r *Reader) unexpected(last *Term, priority int, wanted string) {
	t := &r.tok
	name, set := r.operatorAhead()
	isOperator := set.Infix.Defined() || set.Postfix.Defined()
	message := fmt.Sprintf("expected %s, found %s", wanted, t.describe())
	switch {
	case isOperator && name == "." && r.Syntax.Dicts:
		r.fail(t.pos, "operator_clash", message+` (a "." that ends a clause needs a space or a new line after it)`)
	case isOperator && priority == bareOperator:
		r.bareOperand(last)
	case isOperator:
		r.fail(t.pos, "operator_clash", fmt.Sprintf("operator priority clash at %s: add parentheses", QuoteAtom(name)))
	case t.kind == tokenEOF && !r.EndOptional:
		r.fail(t.pos, "end_of_file", message)
	case t.isPunct('(') && t.spaced && last.Kind == Atom:
		r.fail(t.pos, "operator_expected", message+" (no space may come between a name and its arguments)")
	case startsTerm(t):
		r.fail(t.pos, "operator_expected", message)
	case len(r.frames) == 0:
		r.fail(t.pos, "cannot_start_term", message)
	default:
		f := r.frames[len(r.frames)-1]
		code := "cannot_start_term"
		if f.kind == inListTail {
			code = "list_rest"
		}
		if f.pos.Line != t.pos.Line {
			message += fmt.Sprintf(" (the bracket opens at %d:%d)", f.pos.Line, f.pos.Col)
		}
		r.fail(t.pos, code, message)
	}
}
