package pcre

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const namePattern = `([\pL_][\pL\pN_]*)`

var (
	namedGroup     = regexp.MustCompile(`^\?(?:P?<` + namePattern + `>|'` + namePattern + `')`)
	plainGroup     = regexp.MustCompile(`^\?(?:[:=!>]|<[=!])`)
	modeChange     = regexp.MustCompile(`^\?(\^?[imnsxJU]*)(?:-([imnsxJU]*))?([:)])`)
	namedReference = regexp.MustCompile(`^\?P=` + namePattern + `\)`)
	groupCall      = regexp.MustCompile(`^\?(?:(R|[+-]?\d+)|(?:&|P>)` + namePattern + `)\)`)
	condition      = regexp.MustCompile(`^\?\(([+-]?\d+|<\w+>|'\w+'|\w+)\)`)
	verb           = regexp.MustCompile(`^\*(\w*)([:)])`)
	groupVerbs     = map[string]string{
		"atomic": "(?>", "pla": "(?=", "positive_lookahead": "(?=", "nla": "(?!", "negative_lookahead": "(?!",
		"plb": "(?<=", "positive_lookbehind": "(?<=", "nlb": "(?<!", "negative_lookbehind": "(?<!",
	}
)

// parenthesis translates what follows a "(".
func (t *translator) parenthesis(m *mode) (repeatable bool) {
	if found := t.take(plainGroup); found != nil {
		t.enclose("("+found[0], *m, false)
	} else if found := t.take(namedGroup); found != nil {
		t.capture(found[1]+found[2], *m)
	} else if found := t.take(groupCall); found != nil {
		t.call(found[1] + found[2])
	} else if found := t.take(modeChange); found != nil {
		changed := m.with(found[1], true).with(found[2], false)
		if found[3] == ")" {
			*m = changed
			t.emit(caseSwitch(m.caseless), ")")
			return false
		}
		t.enclose(caseSwitch(changed.caseless)+":", changed, false)
	} else if found := t.take(namedReference); found != nil {
		t.backReference(found[1])
	} else if found := t.take(condition); found != nil {
		t.conditional(strings.Trim(found[1], "<>'"), *m)
	} else if found := t.take(verb); found != nil {
		t.verb(found[1], found[2], *m)
	} else {
		t.otherGroup(*m)
	}
	return true
}

func (t *translator) otherGroup(m mode) {
	switch {
	case t.skip("?|"):
		t.enclose("(?:", m, true)
	case strings.HasPrefix(t.rest(), "?(?"):
		t.skip("?(")
		if found := plainGroup.FindString(t.rest()); found == "" || found == "?:" || found == "?>" {
			t.fail("assertion expected after (?(")
		}
		t.emit("(?")
		t.parenthesis(&m)
		t.branches(m)
	case strings.HasPrefix(t.rest(), "?C"):
		t.fail("callouts are not supported")
	case strings.HasPrefix(t.rest(), "?"):
		t.fail("unrecognized character after (? or (?-")
	case m.noCapture:
		t.enclose("(?:", m, false)
	default:
		t.capture("", m)
	}
}

func (t *translator) verb(name, end string, m mode) {
	switch {
	case end == ":" && groupVerbs[name] != "":
		t.enclose(groupVerbs[name], m, false)
	case end == ")" && (name == "F" || name == "FAIL"):
		t.emit(never)
	default:
		t.fail("(*%s) is not supported", name)
	}
}

func (m mode) with(letters string, on bool) mode {
	for _, letter := range letters {
		switch letter {
		case '^':
			m = mode{ungreedy: m.ungreedy, duplicateNames: m.duplicateNames}
		case 'i':
			m.caseless = on
		case 'm':
			m.multiline = on
		case 'n':
			m.noCapture = on
		case 's':
			m.dotAll = on
		case 'x':
			m.extended, m.extendedMore = on, on && strings.Contains(letters, "xx")
		case 'J':
			m.duplicateNames = on
		case 'U':
			m.ungreedy = on
		}
	}
	return m
}

// enclose translates the content of a group, and its ")".
func (t *translator) enclose(opening string, m mode, resets bool) {
	t.emit(opening)
	t.nest(func() { t.alternatives(m, resets) })
}

func (t *translator) nest(content func()) {
	if t.depth++; t.depth > maxNesting && len(t.calls) == 0 {
		t.fail("parentheses are too deeply nested")
	}
	content()
	if !t.skip(")") {
		t.fail("missing closing parenthesis")
	}
	t.emit(")")
	t.depth--
}

func (t *translator) capture(name string, m mode) {
	t.captures++
	if !t.isSecond {
		if t.captures == len(t.groups) {
			t.groups = append(t.groups, group{start: t.at, mode: m})
		}
		if name != "" {
			if others := t.named(name); len(others) > 0 && others[0] != t.captures && !m.duplicateNames {
				t.fail("two named subpatterns have the same name (PCRE2_DUPNAMES not set)")
			}
			t.groups[t.captures].name = name
		}
	}
	if len(t.calls) > 0 {
		t.enclose("(?:", m, false)
	} else {
		t.enclose("(?<"+strconv.Itoa(t.captures)+">", m, false)
	}
}

func (t *translator) named(name string) (numbers []int) {
	for number, g := range t.groups {
		if g.name == name {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// referred returns the groups that a name, a number or a signed distance stands for. In the first run there may be none.
func (t *translator) referred(reference string) []int {
	number, err := strconv.Atoi(reference)
	numbers := []int{number}
	switch {
	case err != nil:
		numbers = t.named(reference)
	case reference[0] == '-':
		numbers[0] += t.captures + 1
	case reference[0] == '+':
		numbers[0] += t.captures
	}
	numbers = slices.DeleteFunc(numbers, func(n int) bool { return n < 1 || n >= len(t.groups) })
	if len(numbers) == 0 && t.isSecond {
		t.fail("reference to non-existent subpattern")
	}
	if len(t.calls) > 0 && slices.ContainsFunc(numbers, t.isInsideCall) {
		t.fail("a group that is called cannot refer back to a group inside it")
	}
	return numbers
}

func (t *translator) backReference(reference string) {
	var choices []string
	for _, number := range t.referred(reference) {
		choices = append(choices, `\k<`+strconv.Itoa(number)+`>`)
	}
	t.emit("(?:", strings.Join(choices, "|"), ")")
}

func (t *translator) conditional(reference string, m mode) {
	if reference == "DEFINE" {
		t.enclose("(?:", m, false)
		t.emit("{0}")
		return
	}
	if reference == "R" && len(t.named("R")) == 0 {
		t.fail("the condition (R) is not supported")
	}
	t.emit("(?(?=", never)
	for _, number := range t.referred(reference) {
		t.emit("|(?(", strconv.Itoa(number), ")|", never, ")")
	}
	t.emit(")")
	t.branches(m)
}

// branches translates the rest of a conditional group. The engine takes no change of mode directly inside one.
func (t *translator) branches(m mode) {
	t.nest(func() {
		t.branch(&m)
		t.emit("|")
		if t.skip("|") {
			t.branch(&m)
		}
		if t.skip("|") {
			t.fail("conditional subpattern contains more than two branches")
		}
	})
}

func (t *translator) branch(m *mode) {
	t.emit("(?:", caseSwitch(m.caseless), ")")
	t.sequence(m)
	t.emit(")")
}

// The engine has no calls of groups, such as (?1) and (?R), so a call becomes a
// copy of the group that captures nothing. Recursion is unfolded maxRecursion
// times. Where a match would go deeper, overflow fills the engine's stack: the
// result is an error, never a wrong answer.
const overflow = `(?:(?=(?s:.)?)|\z){2000000000}`

func (t *translator) call(reference string) {
	if !t.isSecond {
		return
	}
	number := 0
	if reference != "R" && reference != "0" {
		calls := t.calls
		t.calls = nil // this is no reference back
		number, t.calls = t.referred(reference)[0], calls
	}
	if slices.Contains(t.calls, number) {
		t.isRecursive = true
		if len(t.calls) >= t.maxRecursion {
			t.emit("(?:", overflow, ")")
			return
		}
	}
	at, captures, called := t.at, t.captures, t.groups[number]
	t.at, t.captures, t.calls = called.start, number, append(t.calls, number)
	t.emit(caseSwitch(called.mode.caseless), ":")
	t.alternatives(called.mode, false)
	t.emit(")")
	t.at, t.captures, t.calls = at, captures, t.calls[:len(t.calls)-1]
}

// isInsideCall reports whether a group has begun in the copy that is being made.
func (t *translator) isInsideCall(number int) bool {
	return number > t.calls[len(t.calls)-1] && number <= t.captures
}
