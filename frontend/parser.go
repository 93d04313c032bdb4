package frontend

import "fmt"

// The parser is a precedence parser whose recursion is kept in parser.frames.
// It alternates between two states: operand reads the start of a term, and
// applyOperator extends a term or reduce hands it to the frame that awaits it.

type frameKind uint8

const (
	inPrefix frameKind = iota // the frame awaits the operand of a prefix operator
	inInfix                   // the right operand of an infix operator
	inParens
	inArguments
	inList
	inListTail
	inBraces
	inDict      // the value after a key
	inQuotation // the syntax of a quasi quotation
)

// context says how far the term being read may extend.
type context struct {
	max       int16 // its highest priority
	stopComma bool
	stopBar   bool
}

type frame struct {
	kind     frameKind
	outer    context
	priority int16 // of the operator, or of the block operator that the brackets are
	base     int32 // where its terms start in parser.pending
	pos      Pos
}

// bareOperator is the priority of an operator that stands as an atom in ISO.
const bareOperator = MaxPriority + 1

type parser struct {
	arena
	context
	frames  []frame
	pending []*Term // functors, left operands, arguments and elements read so far
	nesting int
	spans   []*Span   // with KeepSpans, of the terms that are not yet part of another, and of open frames
	keys    []KeySpan // likewise, of the dicts that are open
	vars    []Variable
	varOf   map[string]int // only in clauses with many variables

	quotations              []Quotation
	dotOperator, dotFunctor bool
}

func (p *parser) reset() {
	const keep = 1 << 12 // a huge clause should not pin its stacks
	if cap(p.frames) > keep || cap(p.pending) > keep {
		p.frames, p.pending = nil, nil
	}
	p.frames, p.pending = p.frames[:0], p.pending[:0]
	p.context = context{max: MaxPriority}
	p.nesting, p.count, p.vars, p.varOf, p.spans = 0, 0, nil, nil, nil
	p.keys, p.quotations, p.dotOperator, p.dotFunctor = nil, nil, false, false
}

// parse reads a clause up to its full stop. The result is void if r.err is set.
func (r *Reader) parse() *Term {
	var term *Term
	priority := 0
	for r.err == nil && r.fits(0) {
		if term == nil {
			first := r.tok.extent()
			if term, priority = r.operand(); r.KeepSpans && r.err == nil {
				r.spanOperand(first, term)
			}
			continue
		}
		operator := r.tok.extent()
		if next, nextPriority, ok := r.applyOperator(term, priority); ok {
			if term, priority = next, nextPriority; r.KeepSpans {
				r.spanOperator(operator)
			}
		} else if len(r.frames) > 0 {
			awaiting := r.frames[len(r.frames)-1].kind
			if term, priority = r.reduce(term, priority); r.KeepSpans {
				r.spanReduced(awaiting)
			}
		} else if r.tok.kind == tokenEnd || r.tok.kind == tokenEOF && r.EndOptional {
			return term
		} else {
			r.unexpected(term, priority, `an operator or the final "."`)
		}
	}
	return nil
}

// fits checks that the clause, with extra more nodes, stays within MaxBytes.
func (r *Reader) fits(extra int) bool {
	if r.MaxBytes > 0 && r.count+extra > r.MaxBytes/nodeBytes {
		r.fail(r.tok.pos, CodeTooLarge, "the term is too large for the memory limit")
		return false
	}
	return true
}

// push starts a frame and the context of the term that it awaits.
func (r *Reader) push(kind frameKind, pos Pos, priority int, inner context) {
	r.frames = append(r.frames, frame{kind, r.context, int16(priority), int32(len(r.pending)), pos})
	r.context = inner
	if kind >= inParens {
		if r.nesting++; r.nesting > MaxNesting {
			r.fail(pos, CodeTooDeep, fmt.Sprintf("brackets are nested more than %d deep", MaxNesting))
		}
	}
}

func (r *Reader) argumentContext(inList bool) context {
	if r.Syntax.LooseArguments {
		return context{MaxPriority, true, inList}
	}
	return context{argPriority, true, true}
}

// operand reads the start of a term. It returns nil if it has opened a frame.
func (r *Reader) operand() (*Term, int) {
	t := &r.tok
	var term *Term
	switch t.kind {
	case tokenName:
		return r.name()
	case tokenNumber:
		term = r.number(t.pos)
	case tokenVar:
		if t.functor {
			return r.variableFunctor(), 0
		}
		term = r.variable()
		if r.advance(); r.startsDict(false) {
			return r.dict(term), 0
		}
		return term, 0
	case tokenText:
		term = r.quotedText()
	case tokenQuotationStart:
		r.push(inQuotation, t.pos, 0, context{max: MaxPriority})
	default:
		return r.bracket(), 0
	}
	r.advance()
	return term, 0
}

func (r *Reader) number(pos Pos) *Term {
	if r.Syntax.OneNumberType {
		r.tok.narrow()
	}
	term := r.node(r.tok.numKind, pos)
	term.Int, term.Float, term.Big = r.tok.integer, r.tok.float, r.tok.big
	return term
}

func (r *Reader) variable() *Term {
	name, number := r.tok.text, len(r.vars)
	switch {
	case name == "_":
	case r.varOf != nil:
		if known, ok := r.varOf[name]; ok {
			number = known
		}
		r.varOf[name] = number
	default:
		for i := range r.vars {
			if r.vars[i].Name == name {
				number = i
				break
			}
		}
	}
	if number == len(r.vars) {
		r.addVariable(name, r.tok.pos)
	}
	r.vars[number].Count++
	term := r.node(Var, r.tok.pos)
	term.Name, term.Int = name, int64(number)
	return term
}

func (r *Reader) addVariable(name string, pos Pos) {
	const manyVars = 16 // up to here a linear search beats a map
	r.vars = append(r.vars, Variable{Name: name, Pos: pos})
	if len(r.vars) == manyVars {
		r.varOf = map[string]int{}
		for i, v := range r.vars {
			r.varOf[v.Name] = i
		}
	}
}

func (r *Reader) variableFunctor() *Term {
	name, pos := r.tok.text, r.tok.pos
	switch {
	case r.Syntax.NameFunctors:
		return r.arguments(r.atom(name, pos))
	case r.Syntax.VarFunctor != "":
		variable := r.variable()
		if term := r.arguments(r.atom(r.Syntax.VarFunctor, pos)); term != nil {
			return variable
		}
		r.pending = append(r.pending, variable)
	default:
		r.fail(pos, "operator_expected", fmt.Sprintf("the variable %s cannot be a functor: use call(%[1]s, ...)", shorten(name)))
	}
	return nil
}

func (r *Reader) quotedText() *Term {
	text, pos, meaning := r.tok.text, r.tok.pos, r.Syntax.DoubleQuotes
	if r.tok.char == '`' {
		meaning = r.Syntax.BackQuotes
	}
	if meaning == QuotesAtom || meaning == QuotesString {
		term := r.atom(text, pos)
		if meaning == QuotesString {
			term.Kind = String
		} else if r.Syntax.OwnNil {
			term.Name = NameOfText(text)
		}
		return term
	}
	if !r.fits(2 * len(text)) {
		return nil
	}
	base := len(r.pending)
	for _, c := range text {
		if meaning == QuotesChars {
			r.pending = append(r.pending, r.atom(string(c), pos))
			continue
		}
		code := r.node(Int, pos)
		code.Int = int64(c)
		r.pending = append(r.pending, code)
	}
	list := r.list(r.pending[base:], r.atom("[]", pos), pos)
	r.pending = r.pending[:base]
	return list
}

// bracket opens a bracket, or reads [] or {}.
func (r *Reader) bracket() *Term {
	pos := r.tok.pos
	kind, inner, empty := inParens, context{max: MaxPriority}, ""
	switch {
	case r.tok.isPunct('('):
	case r.tok.isPunct('['):
		kind, inner, empty = inList, r.argumentContext(true), "[]"
	case r.tok.isPunct('{'):
		kind, empty = inBraces, "{}"
	default:
		r.termExpected()
		return nil
	}
	r.advance()
	if empty == "" || !r.tok.isPunct(empty[1]) {
		r.push(kind, pos, 0, inner)
		return nil
	}
	atom := r.atom(empty, pos)
	if r.tok.functor {
		return r.arguments(atom)
	}
	r.advance()
	return atom
}

// arguments passes the functor's token and the parenthesis after it.
func (r *Reader) arguments(functor *Term) *Term {
	r.advance()
	pos := r.tok.pos
	r.advance()
	if r.Syntax.EmptyArguments && r.tok.isPunct(')') {
		r.advance()
		functor.Kind = Compound
		return functor
	}
	r.push(inArguments, pos, 0, r.argumentContext(false))
	r.pending = append(r.pending, functor)
	return nil
}

// nameOf returns the Name of the atom that a name token stands for.
func (r *Reader) nameOf(t *token) string {
	if t.char != 0 && r.Syntax.OwnNil && !(r.Syntax.QuotedNil && t.end-t.offset == len("'[]'")) {
		return NameOfText(t.text)
	}
	return t.text
}

// name reads a compound, a dict, a signed number, a prefix operator or an atom.
func (r *Reader) name() (*Term, int) {
	name, pos, quoted := r.nameOf(&r.tok), r.tok.pos, r.tok.char != 0
	if r.tok.functor {
		r.dotFunctor = r.dotFunctor || name == "."
		return r.arguments(r.atom(name, pos)), 0
	}
	r.advance()
	if r.tok.kind == tokenNumber {
		attached := !quoted && !r.tok.spaced
		if name == "-" && (attached || r.Syntax.SpacedMinus) || name == "+" && attached && r.Syntax.PlusSign {
			if name == "-" {
				r.tok.negate()
			}
			number := r.number(pos)
			r.advance()
			return number, 0
		}
	}
	atom, loose := r.atom(name, pos), r.Syntax.LooseOperators
	if r.tok.isPunct('{') && (quoted || !IsStandardPrefix(name)) && r.startsDict(r.Ops.Lookup(name).Prefix.Defined()) {
		return r.dict(atom), 0
	}
	if loose && (!startsTerm(&r.tok) || r.afterDot()) {
		if r.Syntax.PrefixPriority && r.max < 999 && r.Ops.Lookup(name).Prefix.Priority > r.max {
			r.bareOperand(atom)
		}
		return atom, 0
	}
	set := r.Ops.Lookup(name)
	if set == (OpSet{}) && r.startsDeclaration(name) {
		set.Prefix = Op{1150, FX}
	}
	if op := set.Prefix; op.Defined() && !r.blockTakes(op) && r.operandFollows(quoted && !r.Syntax.NeedsQuotes(name)) {
		if op.Priority > r.max && !loose {
			r.fail(pos, "operator_clash", fmt.Sprintf("operator priority clash: the prefix operator %s needs parentheses here", QuoteAtom(name)))
		}
		inner := r.context
		inner.max = min(int16(op.Right()), r.max)
		r.push(inPrefix, pos, int(min(op.Priority, r.max)), inner)
		r.pending = append(r.pending, atom)
		return nil, 0
	}
	if !loose && set.Priority() > 0 {
		return atom, bareOperator
	}
	return atom, 0
}

// startsDeclaration recognises ":- dynamic p/1" where dynamic is no operator. The
// text could otherwise only be a syntax error, and many programs are written so.
func (r *Reader) startsDeclaration(name string) bool {
	if len(r.frames) != 1 || r.frames[0].kind != inPrefix || r.pending[0].Name != ":-" {
		return false
	}
	declares := name == "dynamic" || name == "discontiguous" || name == "multifile" || name == "initialization"
	return declares && r.beginsOperand(&r.tok) && (r.tok.kind != tokenName || r.Ops.Lookup(r.tok.text).Priority() == 0)
}

func startsTerm(t *token) bool {
	if t.kind == tokenPunct {
		return t.char == '(' || t.char == '[' || t.char == '{'
	}
	return t.kind > tokenEnd && t.kind != tokenQuotationText
}

// operandFollows reports whether the prefix operator just read has an operand.
// Where operators may be operands, "- = a" has none and "dynamic mod/2" has one.
func (r *Reader) operandFollows(quoted bool) bool {
	if !startsTerm(&r.tok) {
		return false
	}
	if !r.Syntax.LooseOperators || r.tok.kind != tokenName || r.tok.functor && !quoted {
		return true
	}
	next := r.Ops.Lookup(r.tok.text)
	if !next.Infix.Defined() || next.Prefix.Defined() && !quoted || r.tok.char != 0 {
		return true
	}
	after := r.lookAhead()
	negative := r.tok.text == "-" && after.kind == tokenNumber && !after.spaced
	return negative && !quoted || !r.beginsOperand(after)
}

// blockTakes reports whether the prefix operator just read is the operand of a block operator, as in "union {a}".
func (r *Reader) blockTakes(prefix Op) bool {
	if !r.tok.spaced || !r.tok.isPunct('[') && !r.tok.isPunct('{') {
		return false
	}
	_, set := r.operatorAhead()
	return set.Postfix.Defined() && int(prefix.Priority) <= set.Postfix.Left()
}

// beginsOperand reports whether t more likely starts a term than continues one.
func (r *Reader) beginsOperand(t *token) bool {
	if t.kind != tokenName || t.functor || t.char != 0 {
		return startsTerm(t)
	}
	set := r.Ops.Lookup(t.text)
	return set.Prefix.Defined() || !set.Infix.Defined() && !set.Postfix.Defined()
}

// operatorAhead returns the name and definitions of the next token as an infix
// or postfix operator.
func (r *Reader) operatorAhead() (string, OpSet) {
	switch t := &r.tok; {
	case t.kind == tokenName && t.text != "," && t.text != "|":
		if t.text == "." && t.char != 0 && r.Syntax.Dicts {
			break
		}
		return t.text, r.Ops.Lookup(t.text)
	case t.kind == tokenName && r.Syntax.QuotedPunctuation && t.text == ",":
		return ",", OpSet{Infix: Op{1000, XFY}}
	case t.kind == tokenName && r.Syntax.QuotedPunctuation:
		return "|", r.Ops.Lookup("|")
	case t.kind != tokenPunct:
	case t.char == ',' && !r.stopComma:
		return ",", OpSet{Infix: Op{1000, XFY}}
	case t.char == '|' && !r.stopBar:
		if r.Syntax.BarIsSemicolon {
			return ";", OpSet{Infix: Op{1100, XFY}}
		}
		return "|", r.Ops.Lookup("|")
	case t.char == '[' && r.Syntax.BlockOperators:
		return "[]", OpSet{Postfix: r.Ops.Lookup("[]").Postfix}
	case t.char == '{' && r.Syntax.BlockOperators:
		return "{}", OpSet{Postfix: r.Ops.Lookup("{}").Postfix}
	}
	return "", OpSet{}
}

// applyOperator extends left with the next token, if that is an operator that
// fits. The term is nil if a frame has been opened.
func (r *Reader) applyOperator(left *Term, priority int) (*Term, int, bool) {
	name, set := r.operatorAhead()
	infix := set.Infix.Defined() && set.Infix.Priority <= r.max && priority <= set.Infix.Left()
	postfix := set.Postfix.Defined() && set.Postfix.Priority <= r.max && priority <= set.Postfix.Left()
	switch {
	case infix && (!postfix || r.beginsOperand(r.lookAhead())):
		inner := r.context
		inner.max = int16(set.Infix.Right())
		r.dotOperator = r.dotOperator || name == "."
		r.push(inInfix, r.tok.pos, int(set.Infix.Priority), inner)
		r.pending = append(r.pending, r.atom(name, left.Pos), left)
		r.advance()
		return nil, 0, true
	case !postfix:
		return nil, 0, false
	case r.tok.kind == tokenPunct:
		return r.blockOperator(name, left, set.Postfix), int(set.Postfix.Priority), true
	}
	r.advance()
	return r.compound(r.atom(name, left.Pos), left), int(set.Postfix.Priority), true
}

// blockOperator reads the brackets of a[1], which stands for []([1], a).
func (r *Reader) blockOperator(name string, left *Term, op Op) *Term {
	r.pending = append(r.pending, r.atom(name, left.Pos), left)
	if block := r.bracket(); block != nil {
		return r.finishBlock(block)
	}
	r.frames[len(r.frames)-1].priority = op.Priority
	return nil
}

func (r *Reader) finishBlock(block *Term) *Term {
	base := len(r.pending) - 2
	term := r.compound(r.pending[base], block, r.pending[base+1])
	r.pending = r.pending[:base]
	return term
}

// compound gives an atom's node arguments.
func (r *Reader) compound(functor *Term, args ...*Term) *Term {
	functor.Kind, functor.Args = Compound, r.args(args...)
	if len(args) == 2 && functor.Name == r.Syntax.ListFunctor {
		functor.Kind, functor.Name = Cons, ""
	}
	return functor
}

// reduce hands a finished term to the innermost frame. It returns the frame's
// own term, or nil if the frame awaits another.
func (r *Reader) reduce(term *Term, priority int) (*Term, int) {
	f := &r.frames[len(r.frames)-1]
	if f.kind >= inParens {
		if term = r.closeBracket(f, term, priority); term == nil {
			return nil, 0
		}
		r.nesting--
		r.advance()
	} else {
		if priority == bareOperator {
			r.bareOperand(term)
		}
		r.pending = append(r.pending, term)
		term = r.compound(r.pending[f.base], r.pending[f.base+1:]...)
	}
	r.pending, r.context = r.pending[:f.base], f.outer
	r.frames = r.frames[:len(r.frames)-1]
	if f.kind >= inParens && f.priority > 0 {
		term = r.finishBlock(term)
	}
	return term, int(f.priority)
}

// closeBracket returns the bracketed term if its closing bracket comes next.
// Otherwise it passes a separator, or fails.
func (r *Reader) closeBracket(f *frame, term *Term, priority int) *Term {
	t := &r.tok
	r.pending = append(r.pending, term)
	switch {
	case t.isPunct(',') && (f.kind == inArguments || f.kind == inList):
		r.advance()
	case t.isPunct(',') && f.kind == inDict:
		r.advance()
		r.dictKey()
	case t.isPunct('}') && f.kind == inDict:
		return r.finishDict(r.pending[f.base:])
	case t.kind == tokenQuotationText && f.kind == inQuotation:
		return r.finishQuotation(term, f.pos)
	case t.isPunct('|') && f.kind == inList:
		f.kind = inListTail
		r.advance()
	case t.isPunct(')') && f.kind == inParens:
		return term
	case t.isPunct(')') && f.kind == inArguments:
		return r.compound(r.pending[f.base], r.pending[f.base+1:]...)
	case t.isPunct(']') && f.kind == inList:
		return r.list(r.pending[f.base:], r.atom("[]", t.pos), f.pos)
	case t.isPunct(']') && f.kind == inListTail:
		return r.list(r.pending[f.base:len(r.pending)-1], term, f.pos)
	case t.isPunct('}') && f.kind == inBraces:
		return r.compound(r.atom("{}", f.pos), term)
	default:
		r.unexpected(term, priority, f.kind.closers())
	}
	return nil
}
