package web

import (
	"cmp"
	"maps"
	"mime"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// structured returns the term of a field that is parsed as it is read, if it is one and is well formed.
func structured(m *machine, name, text string) (word, bool) {
	switch name {
	case "content_length", "status":
		digits, _, _ := strings.Cut(text, " ")
		number, err := strconv.ParseUint(digits, 10, 60)
		return engine.Int(int64(number)), err == nil
	case "cookie":
		return cookiesTerm(m, text), true
	case "set_cookie":
		return setCookieTerm(m, text)
	case "accept":
		return acceptTerm(m, text), true
	case "range":
		return rangeTerm(m, text)
	case "content_disposition":
		kind, parameters, err := mime.ParseMediaType(text)
		return m.Term("disposition", m.Atom(kind), parametersTerm(m, parameters)), err == nil
	}
	return 0, false
}

func parseValue(m *machine, a []word) bool {
	name, text := m.AtomText(m.MustAtom(a[0])), ioarg.MustText(m, a[1])
	switch name {
	case "host":
		host, port := hostAndPort(m, text)
		if port != 0 {
			host = m.Struct(engine.FunctorColon, host, port)
		}
		return m.Unify(a[2], host)
	case "content_type":
		media, parameters, _ := mime.ParseMediaType(text) // faulty parameters leave the type
		return strings.Contains(media, "/") && m.Unify(a[2], m.Term("media", mediaTerm(m, media), parametersTerm(m, parameters)))
	}
	value, ok := structured(m, name, text)
	return ok && m.Unify(a[2], value)
}

func parametersTerm(m *machine, parameters map[string]string) word {
	var pairs []word
	for _, name := range slices.Sorted(maps.Keys(parameters)) {
		pairs = append(pairs, equation(m, name, parameters[name]))
	}
	return m.List(pairs...)
}

// mediaTerm returns Type/Subtype, with a variable for a star.
func mediaTerm(m *machine, media string) word {
	part := func(name string) word {
		if name == "*" || name == "" {
			return m.NewVar()
		}
		return m.Atom(name)
	}
	main, sub, _ := strings.Cut(media, "/")
	return m.Term("/", part(main), part(sub))
}

// acceptTerm returns media(Type, Parameters, Quality, []) for each choice, the best and then the most specific first.
func acceptTerm(m *machine, text string) word {
	type choice struct {
		quality float64
		stars   int
		term    word
	}
	var choices []choice
	for item := range strings.SplitSeq(text, ",") {
		media, quality := strings.ToLower(strings.TrimSpace(item)), 1.0
		var parameters map[string]string
		if strings.Contains(item, ";") {
			media, parameters, _ = mime.ParseMediaType(item)
			if given, err := strconv.ParseFloat(parameters["q"], 64); err == nil && given >= 0 && given <= 1 {
				quality = given
			}
			delete(parameters, "q")
		}
		if media != "" {
			term := m.Term("media", mediaTerm(m, media), parametersTerm(m, parameters), m.NewFloat(quality), engine.Nil)
			choices = append(choices, choice{quality, strings.Count(media, "*"), term})
		}
	}
	slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Or(cmp.Compare(b.quality, a.quality), a.stars-b.stars) })
	list := engine.Nil
	for _, c := range slices.Backward(choices) {
		list = m.Cons(c.term, list)
	}
	return list
}

func unquote(text string) string {
	if text = strings.TrimSpace(text); len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1]
	}
	return text
}

// cookiesTerm keeps every cookie, where net/http drops those with a quote or a letter beyond ASCII.
func cookiesTerm(m *machine, text string) word {
	var pairs []word
	for cookie := range strings.SplitSeq(text, ";") {
		if name, value, _ := strings.Cut(strings.TrimSpace(cookie), "="); name != "" {
			pairs = append(pairs, equation(m, name, unquote(value)))
		}
	}
	return m.List(pairs...)
}

func setCookieTerm(m *machine, text string) (word, bool) {
	cookie, rest, _ := strings.Cut(text, ";")
	name, value, ok := strings.Cut(cookie, "=")
	var attributes []word
	for attribute := range strings.SplitSeq(rest, ";") {
		key, setting, given := strings.Cut(strings.TrimSpace(attribute), "=")
		if !given {
			setting = "true"
		}
		if key != "" {
			attributes = append(attributes, equation(m, prologName(key), setting))
		}
	}
	return m.Term("set_cookie", m.Atom(strings.TrimSpace(name)), m.Atom(unquote(value)), m.List(attributes...)), ok
}

func rangeTerm(m *machine, text string) (word, bool) {
	span, isBytes := strings.CutPrefix(text, "bytes=")
	first, last, _ := strings.Cut(span, "-")
	from, err := strconv.ParseUint(first, 10, 60)
	end := m.Atom("end")
	if err == nil && last != "" {
		var to uint64
		to, err = strconv.ParseUint(last, 10, 60)
		end = engine.Int(int64(to))
	}
	return m.Term("bytes", engine.Int(int64(from)), end), isBytes && err == nil
}

func convertDate(m *machine, a []word) bool {
	if !a[0].IsVar() {
		if !m.IsNumber(a[0]) {
			panic(m.TypeError("number", a[0]))
		}
		return m.Unify(a[1], m.Atom(time.Unix(int64(m.AsFloat(a[0])), 0).UTC().Format(http.TimeFormat)))
	}
	text := ioarg.MustText(m, m.MustBound(a[1]))
	when, err := http.ParseTime(text)
	if err != nil {
		when, err = time.Parse("Mon, 02-Jan-2006 15:04:05 MST", text) // as cookies have it
	}
	return err == nil && m.Unify(a[0], m.NewFloat(float64(when.Unix())))
}

func statusPhrase(m *machine, a []word) bool {
	return m.Unify(a[1], m.Atom(http.StatusText(int(m.MustInt(a[0])))))
}

func utf8Bytes(m *machine, a []word) bool {
	text := ioarg.MustText(m, a[0])
	m.Afford(4 * int64(len(text)))
	return m.Unify(a[1], m.NewString(netio.Latin1([]byte(text))))
}
