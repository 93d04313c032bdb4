package web

import (
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

// isOwnField reports whether a request's term has such a field from the server. A client's header must not pass for one.
func isOwnField(name string) bool {
	switch name {
	case "protocol", "peer", "pool", "input", "method", "request_uri", "path", "path_info", "search",
		"http_version", "host", "port", "session", "user", "user_details":
		return true
	}
	return false
}

// requestTerm returns a request as a list of Name(Value). One that a server took has its protocol and peer too.
func requestTerm(m *machine, r *http.Request, input word, served bool) word {
	fields := make([]word, 0, 24)
	add := func(name string, value word) { fields = append(fields, m.Term(name, value)) }
	if served {
		protocol := "http"
		if r.TLS != nil {
			protocol = "https"
		}
		add("protocol", m.Atom(protocol))
		add("peer", netio.PeerTerm(m, r.RemoteAddr))
	}
	add("input", input)
	add("method", m.Atom(strings.ToLower(r.Method)))
	target := r.RequestURI
	if target == "" {
		target = r.URL.RequestURI()
	}
	add("request_uri", m.Atom(netio.Legible(target)))
	add("path", m.Atom(netio.Legible(r.URL.Path)))
	if r.URL.RawQuery != "" {
		if pairs, ok := formTerm(m, r.URL.RawQuery); ok {
			add("search", pairs)
		}
	}
	add("http_version", versionTerm(m, r.ProtoMajor, r.ProtoMinor))
	if r.Host != "" {
		fields = appendField(m, fields, "host", r.Host)
	}
	for _, name := range sortedNames(r.Header) {
		if own := prologName(name); !isOwnField(own) {
			for _, value := range r.Header[name] {
				fields = appendField(m, fields, own, value)
			}
		}
	}
	return m.List(fields...)
}

func versionTerm(m *machine, major, minor int) word {
	return m.Pair(engine.Int(int64(major)), engine.Int(int64(minor)))
}

// hostAndPort returns the terms of both, or 0 for a port that is not given.
func hostAndPort(m *machine, text string) (host, port word) {
	if name, digits, err := net.SplitHostPort(text); err == nil {
		if number, err := strconv.ParseUint(digits, 10, 16); err == nil {
			return m.Atom(name), engine.Int(int64(number))
		}
	}
	return m.Atom(text), 0
}

// formTerm returns the Name=Value pairs of a query, in order. A name alone has the empty value.
func formTerm(m *machine, query string) (word, bool) {
	var pairs []word
	for pair := range strings.SplitSeq(query, "&") {
		if pair == "" {
			continue
		}
		m.Reserve(8)
		name, value, _ := strings.Cut(pair, "=")
		pairs = append(pairs, equation(m, unescape(name), unescape(value)))
	}
	return m.List(pairs...), pairs != nil
}

// unescape keeps a percent sign that starts no escape, as browsers do.
func unescape(text string) string {
	if plain, err := url.QueryUnescape(text); err == nil {
		return plain
	}
	var plain strings.Builder
	for len(text) > 0 {
		size := 1
		if text[0] == '%' {
			size = min(3, len(text))
		}
		piece, err := url.QueryUnescape(text[:size])
		if err != nil {
			piece, size = "%", 1
		}
		plain.WriteString(piece)
		text = text[size:]
	}
	return plain.String()
}

func equation(m *machine, name, value string) word {
	return m.Struct(engine.FunctorEqual, m.Atom(netio.Legible(name)), m.Atom(netio.Legible(value)))
}

func parseForm(m *machine, a []word) bool {
	pairs, _ := formTerm(m, ioarg.MustText(m, a[0]))
	return m.Unify(a[1], pairs)
}
