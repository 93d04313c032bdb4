package pcre

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	numberedReference = regexp.MustCompile(`^[1-9]\d*`)
	otherReference    = regexp.MustCompile(`^(?:g([+-]?\d+)|[gk]\{([+-]?[\pL\pN_]+)\}|k<` + namePattern + `>|k'` + namePattern + `')`)
	escapedCall       = regexp.MustCompile(`^g(?:<([+-]?[\pL\pN_]+)>|'([+-]?[\pL\pN_]+)')`)
	hexCode           = regexp.MustCompile(`^(?:x\{([[:xdigit:]]+)\}|N\{U\+([[:xdigit:]]+)\}|x([[:xdigit:]]{0,2}))`)
	octalCode         = regexp.MustCompile(`^(?:o\{([0-7]+)\}|([0-7]{1,3}))`)
	property          = regexp.MustCompile(`^([pP])(?:\{(\^?)([^}]*)\}|(\pL))`)
	posixClass        = regexp.MustCompile(`^\[:(\^?)(\w+):\]`)
	misplacedPOSIX    = regexp.MustCompile(`^:\^?\w+:\]`)
)

// keepGroup is an extra group, which marks where \K is. Its number is above all others.
const keepGroup = 100_000

// escape translates what follows a backslash outside a class, and reports whether a quantifier may follow.
func (t *translator) escape() bool {
	if digits := numberedReference.FindString(t.rest()); digits != "" {
		if n, _ := strconv.Atoi(digits); n < 10 || digits[0] >= '8' || n <= t.captures { // else it is an octal code
			t.skip(digits)
			t.backReference(digits)
			return true
		}
	}
	if found := t.take(otherReference); found != nil {
		t.backReference(strings.Join(found[1:], ""))
	} else if found := t.take(escapedCall); found != nil {
		t.call(found[1] + found[2])
	} else if members, ok := t.escapedSet(false); ok {
		t.emit("(?-i:[", members, "])")
	} else if t.skip("Q") {
		t.emit(quoted(t.quotation()))
	} else if t.assertion() {
		return false
	} else {
		t.otherEscape()
	}
	return true
}

func (t *translator) quotation() string {
	text, _, _ := strings.Cut(t.rest(), `\E`)
	t.skip(text)
	t.skip(`\E`)
	return text
}

func (t *translator) assertion() bool {
	switch {
	case t.skip("A"):
		t.emit(`\A`)
	case t.skip("z"):
		t.emit(`\z`)
	case t.skip("G"):
		t.emit(`\G`)
	case t.skip("Z"):
		t.emit(`(?=`, newlines[t.newline].sequence, `?\z)`)
	case t.skip("b"):
		t.emit(t.boundary())
	case t.skip("B"):
		t.emit(`(?!`, t.boundary(), `)`)
	case t.skip("K"):
		t.hasKeep = true
		t.emit("(?<", strconv.Itoa(keepGroup), ">)")
	default:
		return false
	}
	return true
}

// boundary spells out \b, unless the engine's own, which takes any letter for part of a word, will do.
func (t *translator) boundary() string {
	if t.isASCIIText {
		return `\b`
	}
	word := "(?-i:[" + t.set("word", false, false) + "])"
	return `(?:(?<=` + word + `)(?!` + word + `)|(?<!` + word + `)(?=` + word + `))`
}

func (t *translator) otherEscape() {
	switch {
	case t.onlyCRLFIsBreak && t.skip("R"):
		t.emit(crlfBreak)
	case t.skip("R"):
		t.emit(unicodeBreak)
	case t.skip("X"):
		t.emit(`(?:\X)`)
	case !strings.HasPrefix(t.rest(), "N{U+") && t.skip("N"):
		t.emit(newlines[t.newline].other)
	default:
		t.emit(quotedChar(t.escapedChar()))
	}
}

func (t *translator) escapedChar() rune {
	if found := t.take(hexCode); found != nil {
		return t.code("0"+strings.Join(found[1:], ""), 16)
	}
	if found := t.take(octalCode); found != nil {
		return t.code(found[1]+found[2], 8)
	}
	c := t.next(`\ at end of pattern`)
	if i := strings.IndexRune("abefnrt", c); i >= 0 {
		return rune("\a\b\x1b\f\n\r\t"[i])
	}
	if c == 'c' {
		return unicode.ToUpper(t.next(`\c at end of pattern`)) ^ 0x40
	}
	if c <= unicode.MaxASCII && unicode.IsLetter(c) {
		t.fail(`unrecognized character follows \`)
	}
	return c
}

func (t *translator) code(digits string, base int) rune {
	code, err := strconv.ParseInt(digits, base, 32)
	if err != nil || !utf8.ValidRune(rune(code)) {
		t.fail(`character code point value in \x{} or \o{} is too large, or is a surrogate`)
	}
	return rune(code)
}

// class translates what follows a "[".
func (t *translator) class(m *mode) {
	if t.skip("[:<:]]") || t.skip("[:>:]]") {
		side := map[byte]string{'<': "(?=[", '>': "(?<=["}[t.pattern[t.at-4]]
		t.emit("(?:", t.boundary(), side, t.set("word", false, false), "]))")
		return
	}
	if misplacedPOSIX.MatchString(t.rest()) {
		t.fail("POSIX named classes are supported only within a class")
	}
	opening, empty := "[", never
	if t.skip("^") {
		opening, empty = "[^", "(?s:.)"
	}
	var members []byte
	for first := !t.allowsEmptyClass; first || !t.skip("]"); first = false {
		members = append(members, t.members(m)...)
	}
	if len(members) == 0 {
		t.emit(empty)
	} else {
		t.emit(opening, string(members), "]")
	}
}

// members translates a character, a range or a named set in a class.
func (t *translator) members(m *mode) string {
	if found := t.take(posixClass); found != nil {
		name := found[2]
		if asciiSets[name] == "" {
			t.fail("unknown POSIX class name")
		}
		if m.caseless && (name == "upper" || name == "lower") {
			name = "alpha"
		}
		return t.set(name, found[1] == "^", m.caseless)
	}
	switch {
	case t.skip(`\E`), m.extendedMore && (t.skip(" ") || t.skip("\t")):
		return ""
	case t.skip(`\Q`):
		return quoted(t.quotation())
	case t.skip(`\`):
		if members, ok := t.escapedSet(m.caseless); ok {
			return members
		}
		t.at--
	}
	low := t.classChar()
	if strings.HasPrefix(t.rest(), "-]") || !t.skip("-") {
		return quotedChar(low)
	}
	high := t.classChar()
	if high < low {
		t.fail("range out of order in character class")
	}
	return quotedChar(low) + "-" + quotedChar(high)
}

func (t *translator) classChar() rune {
	c := t.next("missing terminating ] for character class")
	if c == '\\' {
		return t.escapedChar()
	}
	return c
}

// escapedSet returns the members, for a class, of an escape such as \d or \p{Lu}.
func (t *translator) escapedSet(caseless bool) (string, bool) {
	if found := t.take(property); found != nil {
		return propertySet(found[3]+found[4], (found[1] == "P") != (found[2] == "^")), true
	}
	c, _ := utf8.DecodeRuneInString(t.rest())
	i := strings.IndexRune("dswhvDSWHV", c)
	if i < 0 {
		return "", false
	}
	t.at++
	names := [...]string{"digit", "space", "word", "horizontal", "vertical"}
	return t.set(names[i%len(names)], i >= len(names), caseless), true
}

// A set is pairs of characters, the bounds of its ranges, in order.
var (
	asciiSets = map[string]string{
		"alpha": "AZaz", "lower": "az", "upper": "AZ", "digit": "09", "alnum": "09AZaz", "word": "09AZ__az", "xdigit": "09AFaf",
		"space": "\t\r  ", "blank": "\t\t  ", "punct": "!/:@[`{~", "graph": "!~", "print": " ~", "cntrl": "\x00\x1f\x7f\x7f", "ascii": "\x00\x7f",
		"horizontal": "\t\t  \u00a0\u00a0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000",
		"vertical":   "\n\r\u0085\u0085\u2028\u2029",
	}
	// unicodeSets replace those with the option ucp.
	unicodeSets = map[string]func(rune) bool{
		"alpha": unicode.IsLetter, "lower": unicode.IsLower, "upper": unicode.IsUpper, "digit": unicode.IsDigit, "cntrl": unicode.IsControl,
		"alnum": isAlphanumeric,
		"word":  func(c rune) bool { return c == '_' || isAlphanumeric(c) },
		"space": func(c rune) bool { return unicode.IsSpace(c) || c == 0x180e },
		"blank": func(c rune) bool { return c == '\t' || c == 0x180e || unicode.Is(unicode.Zs, c) },
		"punct": func(c rune) bool { return unicode.IsPunct(c) || c <= unicode.MaxASCII && unicode.IsSymbol(c) },
		"graph": func(c rune) bool { return unicode.IsGraphic(c) && !unicode.Is(unicode.Zs, c) },
		"print": unicode.IsGraphic,
	}
	// categories spell the commonest of those for the engine, which is quicker than their ranges.
	categories = map[string]string{"alpha": `\p{L}`, "digit": `\p{Nd}`, "alnum": `\p{L}\p{N}`, "word": `\p{L}\p{N}_`}
	// specialProperties are PCRE's own.
	specialProperties = map[string]string{"Xan": "alnum", "Xwd": "word", "Xsp": "space", "Xps": "space"}
)

func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsNumber(c) }

// set returns the members of a named set, or of its complement.
func (t *translator) set(name string, negated, caseless bool) string {
	if t.unicodeClasses && unicodeSets[name] != nil {
		return unicodeSet(name, negated)
	}
	bounds := []rune(asciiSets[name])
	if negated && caseless && strings.Contains(asciiSets[name], "az") {
		bounds = append(bounds, 'ſ', 'ſ', '\u212a', '\u212a') // the engine would add their other cases, s and k
	}
	return ranges(bounds, negated)
}

func unicodeSet(name string, negated bool) string {
	if !negated && categories[name] != "" {
		return categories[name]
	}
	const lastAssigned = 0xE01EF // but for private use
	var bounds []rune
	has := unicodeSets[name]
	for c := rune(0); c <= lastAssigned; c++ {
		if has(c) {
			if n := len(bounds); n > 0 && bounds[n-1] == c-1 {
				bounds[n-1] = c
			} else {
				bounds = append(bounds, c, c)
			}
		}
	}
	return ranges(bounds, negated)
}

func ranges(bounds []rune, negated bool) string {
	var text strings.Builder
	add := func(low, high rune) {
		if low <= high {
			text.WriteString(quotedChar(low) + "-" + quotedChar(high))
		}
	}
	gap := rune(0)
	for i := 0; i < len(bounds); i += 2 {
		if negated {
			add(gap, bounds[i]-1)
		} else {
			add(bounds[i], bounds[i+1])
		}
		gap = bounds[i+1] + 1
	}
	if negated {
		add(gap, unicode.MaxRune)
	}
	return text.String()
}

func propertySet(name string, negated bool) string {
	if set := specialProperties[name]; set != "" {
		return unicodeSet(set, negated)
	}
	if name == "L&" {
		name = "LC"
	}
	if name == "Any" {
		return ranges(nil, !negated)
	}
	for _, prefix := range []string{"sc:", "sc=", "script:", "script="} {
		name = strings.TrimPrefix(name, prefix)
	}
	if negated {
		return `\P{` + name + `}`
	}
	return `\p{` + name + `}`
}
