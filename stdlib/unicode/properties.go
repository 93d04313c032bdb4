package unicode

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/unicode/norm"

	"github.com/pl2go/pl2go/rt/engine"
)

var (
	categories = strings.Fields("Lo Ll Lu Lt Lm Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co")
	// bidiClasses are in the order of bidi.Class.
	bidiClasses   = strings.Fields("l r en es et an cs b s ws on bn nsm al control - lro rlo lre rle pdf lri rli fsi pdi")
	propertyNames = strings.Fields("category combining_class bidi_class decomp_mapping uppercase_mapping lowercase_mapping " +
		"titlecase_mapping comp_exclusion ignorable control_boundary extend casefold_mapping")
)

func category(c rune) string {
	for _, name := range categories {
		if unicode.Is(unicode.Categories[name], c) {
			return name
		}
	}
	return "Cn"
}

// isIgnorable derives Default_Ignorable_Code_Point as the Unicode standard does.
func isIgnorable(c rune) bool {
	if unicode.In(c, unicode.White_Space, unicode.Prepended_Concatenation_Mark) || c >= 0xfff9 && c <= 0xfffb || c >= 0x13430 && c <= 0x1343f {
		return false
	}
	return unicode.In(c, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

func extends(c rune) bool {
	return unicode.In(c, unicode.Mn, unicode.Me, unicode.Other_Grapheme_Extend, unicode.Join_Control)
}

func isControlBoundary(c rune) bool {
	return unicode.In(c, unicode.Zl, unicode.Zp, unicode.Cc, unicode.Cf) && !unicode.Is(unicode.Join_Control, c)
}

func unicodeProperties(m *engine.Machine, a []engine.Word) bool {
	c, names := rune(m.MustInt(a[0])), propertyNames
	if !a[1].IsVar() {
		if names = []string{m.AtomText(m.MustAtom(a[1]))}; !slices.Contains(propertyNames, names[0]) {
			panic(m.DomainError("unicode_property", a[1]))
		}
	}
	var found []engine.Word
	if category(c) != "Cn" {
		for _, name := range names {
			if value := property(m, c, name); value != 0 {
				found = append(found, m.Term(name, value))
			}
		}
	}
	return m.Unify(a[2], m.List(found...))
}

// property returns 0 for a mapping that leaves c as it is.
func property(m *engine.Machine, c rune, name string) engine.Word {
	text := string(c)
	switch name {
	case "category":
		return m.Atom(category(c))
	case "combining_class":
		return engine.Int(int64(norm.NFD.PropertiesString(text).CCC()))
	case "bidi_class":
		properties, _ := bidi.LookupRune(c)
		return m.Atom(bidiClasses[properties.Class()])
	case "decomp_mapping":
		return changedCodes(m, text, norm.NFKD.String(text))
	case "casefold_mapping":
		return changedCodes(m, text, cases.Fold().String(text))
	case "uppercase_mapping":
		return changedCode(c, unicode.ToUpper(c))
	case "lowercase_mapping":
		return changedCode(c, unicode.ToLower(c))
	case "titlecase_mapping":
		return changedCode(c, unicode.ToTitle(c))
	case "comp_exclusion":
		return boolean(norm.NFC.String(text) != text)
	case "ignorable":
		return boolean(isIgnorable(c))
	case "control_boundary":
		return boolean(isControlBoundary(c))
	}
	return boolean(extends(c))
}

func boolean(holds bool) engine.Word {
	if holds {
		return engine.AtomTrue
	}
	return engine.AtomFalse
}

func changedCode(from, to rune) engine.Word {
	if from == to {
		return 0
	}
	return engine.Int(int64(to))
}

func changedCodes(m *engine.Machine, from, to string) engine.Word {
	if from == to {
		return 0
	}
	var codes []engine.Word
	for _, c := range to {
		codes = append(codes, engine.Int(int64(c)))
	}
	return m.List(codes...)
}
