// Package websocket is library(http/websocket) and library(http/hub). It is apart
// from package web, since only it needs a module beyond Go's own.
package websocket

import (
	"embed"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/web"
)

type (
	word    = engine.Word
	machine = engine.Machine
)

//go:embed library
var embedded embed.FS

// Library is what a program links to use WebSockets.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/websocket",
	Sources:  engine.LibraryFolder(embedded),
	Requires: []*engine.Library{web.Library},
	Builtins: [][]engine.Builtin{{
		{Spec: "$ws_key(?Key, -Answer) is det", Doc: "Gives the answer to the key of a handshake, which it makes if need be.", Det: handshakeKey},
		{Spec: "$ws_open(+Stream, +Settings, -WebSocket) is det", Doc: "Opens a WebSocket over a stream or a pair.", Det: open},
		{Spec: "$ws_send(+WebSocket, +Kind, +Text) is det", Doc: "Sends a text, binary or ping.", Det: send},
		{Spec: "$ws_receive(+WebSocket, -Kind, -String) is det", Doc: "Waits for text, binary, close(Code) or end_of_file.", Det: receive},
		{Spec: "$ws_close(+WebSocket, +Code, +Reason) is det", Doc: "Makes the closing handshake.", Det: sayGoodbye},
		{Spec: "$ws_protocol(+WebSocket, -Name) is det", Doc: "Gives the subprotocol.", Det: protocol},
	}},
}
