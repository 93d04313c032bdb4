package frontend

import (
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"
)

// runes is a RuneSource that records how far the reader has looked.
type runes struct {
	text       []rune
	next, seen int
}

func (s *runes) PeekRune(ahead int) rune {
	s.seen = max(s.seen, s.next+ahead+1)
	if s.next+ahead >= len(s.text) {
		return EOF
	}
	return s.text[s.next+ahead]
}

func (s *runes) SkipRune() { s.next++ }

func sourceReader(text string, syntax Syntax, ops *Ops) (*Reader, *runes) {
	source := &runes{text: []rune(text)}
	r := &Reader{Syntax: syntax, Ops: ops}
	r.ResetSource(source, Pos{1, 1})
	return r, source
}

// outcome is the next term's text, or "!" and the code of its error.
func outcome(r *Reader) string {
	clause, err := r.Read()
	if syntaxErr, ok := errors.AsType[*SyntaxError](err); ok {
		return "!" + syntaxErr.Code
	}
	if err != nil {
		return err.Error()
	}
	return clause.Term.String()
}

// checkTable reads rows of "text ==> outcome", from a string and from a RuneSource.
func checkTable(t *testing.T, syntax Syntax, ops *Ops, rows ...string) {
	t.Helper()
	for _, row := range rows {
		text, want, _ := strings.Cut(row, " ==> ")
		fromSource, _ := sourceReader(text+" .", syntax, ops)
		for _, r := range []*Reader{NewReader(text+" .", syntax, ops), fromSource} {
			if got := outcome(r); got != want {
				t.Errorf("%s: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestSWISyntax(t *testing.T) {
	checkTable(t, SWISyntax(), SWIOps(),
		`a:-b,c;d->e ==> :-(a,;(','(b,c),->(d,e)))`,
		`1-2-3 ==> -(-(1,2),3)`, `2^3^4 ==> ^(2,^(3,4))`, `a=b=c ==> !operator_clash`,
		`f(a:-b,c) ==> f(:-(a,b),c)`, `[a:-b|c] ==> [:-(a,b)|c]`, `f(a|b) ==> f('|'(a,b))`,
		`[a|b|c] ==> !list_rest`, `f(dynamic a,b) ==> f(dynamic(a),b)`,
		`- 1 ==> -(1)`, `-1^2 ==> ^(-1,2)`, `a - 1 ==> -(a,1)`, `a -1 ==> -(a,1)`, `+1 ==> +(1)`, `-(-(1)) ==> -(-(1))`,
		`- = a ==> =(-,a)`, `- * - ==> *(-,-)`, `\+ (a,b) ==> \+(','(a,b))`, `a = \+b ==> =(a,\+(b))`,
		`dynamic mod/2 ==> dynamic(/(mod,2))`, `f(- , a) ==> f(-,a)`, `'-' - 1 ==> -(-,1)`,
		`1 000 000 ==> 1000000`, "1_\n 000 ==> 1000", `0x1_f ==> 31`, `16'ff ==> 255`, `0'a ==> 97`, `0''' ==> 39`, `0'\s ==> 32`,
		`1e10 ==> 10000000000.0`, `1.0Inf ==> 1.0Inf`, `-1.0Inf ==> -1.0Inf`, `1.5NaN ==> 1.5NaN`, `1.0e400 ==> !float_overflow`,
		`2r4 ==> 1r2`, `4r2 ==> 2`, `1r0 ==> !illegal_number`,
		`-9223372036854775808 ==> -9223372036854775808`, `9223372036854775808 ==> 9223372036854775808`,
		`"a\x41\b" ==> "aAb"`, "`ab` ==> [97,98]", `'\u00e9\e' ==> 'é\x1B\'`, `'a\c  b' ==> ab`, `'\z' ==> !undefined_char_escape`,
		`f() ==> f()`, `[](a) ==> [](a)`, `{a,b} ==> {}(','(a,b))`, `'[|]'(a,[]) ==> [a]`, `'.'(a,b) ==> '.'(a,b)`,
		`été(Été, →) ==> été(Été,→)`, `“a” ==> !illegal_character`,
		`t{b:1,a:2} ==> 'dict'(t,2,a,1,b)`, `X = Y.a ==> =(X,'.'(Y,a))`, `X(a) ==> !operator_expected`,
		`f(,) ==> !quoted_punctuation`, `f(a ==> !cannot_start_term`, `/* a ==> !end_of_file_in_block_comment`,
		`/* a /* b */ c */ d ==> d`, `/* a/*/b */ c ==> c`, `/*/ a */ b ==> b`,
	)
}

func TestISOSyntax(t *testing.T) {
	checkTable(t, ISOSyntax(), ISOOps(),
		`:- dynamic p/1 ==> :-(dynamic(/(p,1)))`, `:- dynamic - 1 ==> :-(-(dynamic,1))`, `dynamic p ==> !operator_expected`,
		`- 1 ==> -1`, `'-'1 ==> -1`, `- (1) ==> -(1)`, `[-] ==> [-]`, `- ==> -`, `(-)-(-) ==> -(-,-)`,
		`- = - ==> !operator_balance`, `* = * ==> !operator_balance`, `a = \+b ==> !operator_clash`, `f(a:-b) ==> !operator_clash`,
		`'.'(a,[]) ==> [a]`, `"ab" ==> [97,98]`, "`a` ==> !back_quoted_string", `f() ==> !cannot_start_term`,
		`1e10 ==> !operator_expected`, `16'mod'2 ==> mod(16,2)`, `0'' ==> !operator_expected`, `1_000 ==> !operator_expected`,
		`'\e' ==> !undefined_char_escape`, `'\101' ==> !illegal_character_code`, "'\t' ==> !illegal_character",
	)
}

func TestOtherSettings(t *testing.T) {
	s := ISOSyntax()
	s.Escapes, s.BackQuotes, s.VarFunctor, s.PlusSign, s.BarIsSemicolon = EscapesTilde, QuotesString, "call", true, true
	checkTable(t, s, ISOOps(), `'~I~(41)~~\' ==> '\tA~\\'`, "`a``b` ==> \"a`b\"", `P(X,a) ==> call(P,X,a)`, `+1 ==> 1`, `(a|b) ==> ;(a,b)`)

	s = ISOSyntax()
	s.Escapes, s.BackQuotes, s.DoubleQuotes = EscapesQuintus, QuotesSymbol, QuotesChars
	s.CharConversion = map[rune]rune{'x': 'y'}
	checkTable(t, s, ISOOps(), `'\1011\^A\q' ==> 'A1\x1\q'`, "`+ ==> '`+'", `"ab" ==> [a,b]`, `f(x,'x') ==> f(y,x)`)

	ops := NewOps(SWIOps())
	ops.Set(100, YF, "[]", "{}")
	ops.Set(200, XF, "!")
	ops.Set(200, XFY, "!")
	checkTable(t, SWISyntax(), ops, `a[1][] ==> []([],[]([1],a))`, `f(a{b}) ==> f({}({}(b),a))`, `f(a!, b!c) ==> f(!(a),!(b,c))`)
}

func TestReadStopsAtTheFullStop(t *testing.T) {
	for _, text := range []string{"a.", "X = 1.", "- .", "0'a.", "f(a b).", "1.0e.", "dynamic mod."} {
		r, source := sourceReader(text+"\nrest", SWISyntax(), SWIOps())
		outcome(r)
		if source.next != len(text) || source.seen != len(text)+1 {
			t.Errorf("%s: consumed %d characters and looked at %d", text, source.next, source.seen)
		}
	}
}

func TestEveryErrorIsReported(t *testing.T) {
	const text = "a(1.\nb.\nc :- d e.\nf('g).\nh(“i”).\nj (k).\nl"
	want := []string{
		`1:4: syntax error: expected "," or ")", found end of clause`,
		`3:8: syntax error: expected an operator or the final ".", found "e"`,
		`4:3: syntax error: the quote ' is never closed`,
		`5:3: syntax error: typographic quote “ (U+201C): use the plain quote "`,
		`6:3: syntax error: expected an operator or the final ".", found "(" (no space may come between a name and its arguments)`,
		`7:2: syntax error: expected an operator or the final ".", found end of file`,
	}
	var got []string
	for r := NewReader(text, SWISyntax(), SWIOps()); ; {
		if _, err := r.Read(); err == io.EOF {
			break
		} else if err != nil {
			got = append(got, err.Error())
		}
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestAnUnclosedQuoteIsBlamed(t *testing.T) {
	r := NewReader("a :- b('c).\nd('e').\nf(\"two\nlines\" g).\n", SWISyntax(), SWIOps())
	for _, want := range []string{"!end_of_line_in_quoted", "d(e)", "!operator_expected", "EOF"} {
		if got := outcome(r); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestVariablesAndComments(t *testing.T) {
	r := NewReader("%! p(+X) is det.\n%  Text.\n\np(X, _, _Y, Z) :- /* c */ q(X).", SWISyntax(), SWIOps())
	r.KeepComments = true
	clause, err := r.Read()
	if err != nil {
		t.Fatal(err)
	}
	if want := []Variable{{"Z", Pos{4, 13}, 1}}; !reflect.DeepEqual(clause.Singletons(), want) || len(clause.Vars) != 4 {
		t.Errorf("variables %v, singletons %v", clause.Vars, clause.Singletons())
	}
	if want := []Comment{{Pos{1, 1}, 0, "%! p(+X) is det.\n%  Text."}, {Pos{4, 19}, 45, "/* c */"}}; !reflect.DeepEqual(clause.Comments, want) {
		t.Errorf("comments %v", clause.Comments)
	}
	if goal := clause.Term.Args[1]; clause.Start != (Pos{4, 1}) || goal.Pos != (Pos{4, 27}) {
		t.Errorf("clause at %v, goal at %v", clause.Start, goal.Pos)
	}
}

func TestDeepTerms(t *testing.T) {
	const n = 1_000_000
	nested := strings.Repeat("f(", n) + "a" + strings.Repeat(")", n)
	for text, size := range map[string]int{nested: len(nested), strings.Repeat("a^", n) + "a": 5*n + 1} {
		clause, err := ParseTerm(text, SWISyntax(), SWIOps())
		if err != nil || len(clause.Term.String()) != size {
			t.Errorf("%.10s...: wrong term, error %v", text, err)
		}
	}
	_, err := ParseTerm(strings.Repeat("[", 5*n), SWISyntax(), SWIOps())
	if e, ok := errors.AsType[*SyntaxError](err); !ok || e.Code != CodeTooDeep || e.Pos != (Pos{1, MaxNesting + 1}) {
		t.Errorf("five million brackets: %v", err)
	}
}

func TestMaxBytes(t *testing.T) {
	long := strings.Repeat("a,", 1000)
	r := NewReader("["+long+"a]. `"+long+"`. '"+long+"'. ok.", SWISyntax(), SWIOps())
	r.MaxBytes = 1000
	for _, want := range []string{"!" + CodeTooLarge, "!" + CodeTooLarge, "!" + CodeTooLarge, "ok"} {
		if got := outcome(r); got != want {
			t.Errorf("got %.20s, want %s", got, want)
		}
	}
}

func BenchmarkReadFacts(b *testing.B) {
	text := strings.Repeat("edge(node_12345, 'Some City', 67890, 1.5).\n", 10_000)
	r := NewReader("", SWISyntax(), SWIOps())
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		r.ResetText(text)
		for _, err := r.Read(); err == nil; _, err = r.Read() {
			r.Recycle()
		}
	}
}
