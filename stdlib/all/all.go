// Package all lists every library, for the pl2go command. A generated program
// imports only those that it uses.
package all

import (
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib"
	"github.com/pl2go/pl2go/stdlib/chr"
	"github.com/pl2go/pl2go/stdlib/clpb"
	"github.com/pl2go/pl2go/stdlib/clpfd"
	"github.com/pl2go/pl2go/stdlib/clpqr"
	"github.com/pl2go/pl2go/stdlib/crypto"
	"github.com/pl2go/pl2go/stdlib/debugger"
	"github.com/pl2go/pl2go/stdlib/digest"
	"github.com/pl2go/pl2go/stdlib/html"
	"github.com/pl2go/pl2go/stdlib/lpa"
	"github.com/pl2go/pl2go/stdlib/pcre"
	"github.com/pl2go/pl2go/stdlib/profiler"
	"github.com/pl2go/pl2go/stdlib/quintus"
	"github.com/pl2go/pl2go/stdlib/sgml"
	"github.com/pl2go/pl2go/stdlib/simplex"
	"github.com/pl2go/pl2go/stdlib/socket"
	"github.com/pl2go/pl2go/stdlib/ssl"
	"github.com/pl2go/pl2go/stdlib/swi5"
	"github.com/pl2go/pl2go/stdlib/tabling"
	"github.com/pl2go/pl2go/stdlib/threads"
	"github.com/pl2go/pl2go/stdlib/unicode"
	"github.com/pl2go/pl2go/stdlib/web"
	"github.com/pl2go/pl2go/stdlib/websocket"
	"github.com/pl2go/pl2go/stdlib/yaml"
	"github.com/pl2go/pl2go/stdlib/zlib"
)

// Libraries returns the standard library, and then the optional ones.
func Libraries() []*engine.Library {
	return []*engine.Library{
		stdlib.Library,
		chr.Library,
		clpb.Library,
		clpfd.Library,
		clpqr.Library,
		digest.Library,
		crypto.Library,
		zlib.Library,
		pcre.Library,
		yaml.Library,
		sgml.Library,
		html.Library,
		socket.Library,
		ssl.Library,
		web.Library,
		websocket.Library,
		lpa.Library,
		debugger.Library,
		profiler.Library,
		quintus.Library,
		simplex.Library,
		swi5.Library,
		tabling.Library,
		threads.Library,
		unicode.Library,
	}
}
