// Package socket is library(socket) and library(streampool): TCP, UDP and Unix
// sockets as streams. A machine needs the capability Network to make one.
package socket

import (
	"embed"

	"github.com/pl2go/pl2go/rt/engine"
)

type (
	word    = engine.Word
	machine = engine.Machine
)

//go:embed *.pl
var sources embed.FS

// Library is what a program links to use sockets.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/socket",
	Sources:  sources,
	Builtins: [][]engine.Builtin{builtins},
}

var builtins = []engine.Builtin{
	{Spec: "$socket(+Domain, +Type, -Socket) is det", Doc: "Makes a socket. The domain any lets the address decide.", Needs: engine.Network, Det: create},
	{Spec: "$socket_bind(+Socket, ?Address) is det", Doc: "Binds a socket, which then listens.", Needs: engine.Network, Det: bind},
	{Spec: "$socket_connect(+Socket, +Address) is det", Doc: "Connects a socket.", Needs: engine.Network, Det: connect},
	{Spec: "$socket_accept(+Socket, -Client, -Peer) is det", Doc: "Waits for a connection.", Det: accept},
	{Spec: "$socket_open(+Socket, -In, -Out) is det", Doc: "Gives a socket's streams. Out stays unbound unless it is connected.", Det: open},
	{Spec: "$socket_close(+Socket) is det", Doc: "Closes a socket.", Det: closeSocket},
	{Spec: "$socket_set(+Socket, +Name, +Value) is det", Doc: "Sets nodelay or sndbuf.", Det: setOption},
	{Spec: "$socket_membership(+Socket, +Join, +Group, +Interface) is det", Doc: "Joins or leaves a multicast group.", Det: membership},
	{Spec: "$socket_number(+Socket, -Number) is semidet", Doc: "Gives the descriptor of a socket that is bound or connected.", Det: descriptor},
	{Spec: "$socket_send(+Socket, +Encoding, +Text, +Address) is det", Doc: "Sends a datagram.", Needs: engine.Network, Det: send},
	{Spec: "$socket_receive(+Socket, +Encoding, +Size, -String, -From) is det", Doc: "Waits for a datagram.", Needs: engine.Network, Det: receive},
	{Spec: "$host_addresses(+Name, +Domain, -Addresses) is det", Doc: "Looks up a host.", Needs: engine.Network, Det: hostAddresses},
	{Spec: "$address_host(+Address, -Name) is det", Doc: "Looks up an address.", Needs: engine.Network, Det: addressHost},
	{Spec: "$host_name(-Name) is det", Doc: "Gives this computer's name.", Needs: engine.Network, Det: hostName},
	{Spec: "$ip_name(?Address, ?Name) is det", Doc: "Converts between an address and its text.", Det: ipName},
}
