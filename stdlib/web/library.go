// Package web is SWI-Prolog's HTTP server and client, library(http/*), on net/http.
// A machine needs the capability Network to listen or to connect, and Threads to serve.
//
// net/http reads each request on its connection's goroutine, which puts it in the
// server's queue as an exchange. A worker, which is a Prolog thread, takes it and runs
// the handler, whose output is a CGI header and a body. The connection's goroutine then
// sends that, so a slow client holds no worker. One more thread for each server hires
// and dismisses the workers.
package web

import (
	"embed"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/html"
	"github.com/pl2go/pl2go/stdlib/socket"
	"github.com/pl2go/pl2go/stdlib/ssl"
	"github.com/pl2go/pl2go/stdlib/threads"
)

type (
	word    = engine.Word
	machine = engine.Machine
)

//go:embed library
var embedded embed.FS

// Library is what a program links to serve or to fetch over HTTP.
var Library = &engine.Library{
	Package:    "github.com/pl2go/pl2go/stdlib/web",
	Sources:    engine.LibraryFolder(embedded),
	Requires:   []*engine.Library{html.Library, socket.Library, ssl.Library, threads.Library},
	Builtins:   [][]engine.Builtin{builtins},
	Extensions: []engine.Extension{keepServing{}},
}

var builtins = []engine.Builtin{
	{Spec: "$http_server(+Settings, -Server) is det", Doc: "Makes a server with no workers and no address.", Needs: engine.Threads, Det: newServer},
	{Spec: "$http_listen(+Server, +Where, +TLS, -Port) is det", Doc: "Accepts connections at tcp(Address), unix(File) or socket(Socket).", Needs: engine.Network, Det: listen},
	{Spec: "$http_stop(+Server) is det", Doc: "Stops a server, once its requests are answered.", Det: stopServer},
	{Spec: "$http_workers(+Server, ?Count) is det", Doc: "Gives or sets the number of workers.", Det: workerCount},
	{Spec: "$http_vacancy(+Server) is semidet", Doc: "Counts one more worker, if one is wanted.", Det: vacancy},
	{Spec: "$http_unfilled(+Server) is det", Doc: "Takes back a vacancy for which no thread could be made.", Det: unfilled},
	{Spec: "$http_totals(-Replies, -Bytes) is det", Doc: "Gives what all servers have sent.", Det: totals},
	{Spec: "$http_attend(+Server) is semidet", Doc: "Waits until a worker is wanted. Fails once the server has stopped.", Det: attend},
	{Spec: "$http_enlist(+Server) is det", Doc: "Makes this thread the worker that a vacancy counted.", Det: enlist},
	{Spec: "$http_next(-Request) is semidet", Doc: "Waits for a request, and sends output to its reply. Fails if the worker is dismissed.", Det: nextRequest},
	{Spec: "$http_exchange(-Exchange) is semidet", Doc: "Gives the exchange that this thread works on.", Det: currentExchange},
	{Spec: "$http_is_body(+Stream) is semidet", Doc: "Stream is the body of this thread's request, and so ends with it.", Det: isBody},
	{Spec: "$http_hand_over(+Exchange, +Take) is det", Doc: "Takes up an exchange, or with false leaves it to another thread.", Det: handOver},
	{Spec: "$http_reply_state(+Stream, -Properties) is semidet", Doc: "Describes the reply under a stream.", Det: replyState},
	{Spec: "$http_add_header(+Field) is semidet", Doc: "Adds a field to the reply, unless its header is complete.", Det: addHeader},
	{Spec: "$http_restart(+Code, +Fields, -Out) is semidet", Doc: "Replaces the reply by a header, unless some of it has been sent.", Det: restartReply},
	{Spec: "$http_send_file(+File, +Dated) is det", Doc: "Makes a file the body of the reply.", Needs: engine.ReadFiles, Det: sendFile},
	{Spec: "$http_finish(-Code, -Bytes) is semidet", Doc: "Sends the reply, and ends the exchange, if this thread still has one.", Det: finishReply},
	{Spec: "$http_abort is det", Doc: "Ends the exchange, if there is one, as a failure.", Det: abortReply},
	{Spec: "$http_body_refused(-Code) is semidet", Doc: "The request's body was too large, too slow or malformed.", Det: bodyRefused},
	{Spec: "$http_switch(+Fields, -In, -Out) is det", Doc: "Replies 101, and gives the connection's streams.", Det: switchProtocols},
	{Spec: "$http_adopt(+In, +Out, -Request) is semidet", Doc: "Reads a request from a stream, as this thread's exchange.", Det: adoptRequest},

	{Spec: "$http_fetch(+Method, +URL, +Fields, +Body, +Settings, -Reply) is det", Doc: "Makes one request. Reply is reply(Code, Phrase, Version, Fields, Lines, Stream).", Needs: engine.Network, Det: fetch},
	{Spec: "$http_close_idle(?Address) is det", Doc: "Closes the connections that are kept alive.", Det: closeIdle},

	{Spec: "$http_read_request(+Stream, -Request) is det", Doc: "Reads the head of a request.", Det: readRequest},
	{Spec: "$http_read_fields(+Stream, -Fields) is det", Doc: "Reads a header up to its empty line.", Det: readFields},
	{Spec: "$http_parse_value(+Name, +Text, -Value) is semidet", Doc: "Parses the value of a field that has a structure.", Det: parseValue},
	{Spec: "$http_field_line(+Field, -Line) is det", Doc: "Gives a field as one line of a header.", Det: fieldLine},
	{Spec: "$http_phrase(+Code, -Phrase) is det", Doc: "Gives the name of a status.", Det: statusPhrase},
	{Spec: "$http_date(?Stamp, ?Text) is semidet", Doc: "Converts between a time and its text.", Det: convertDate},
	{Spec: "$http_form(+Text, -Pairs) is det", Doc: "Parses a query or a form.", Det: parseForm},
	{Spec: "$http_text_type(+Type, -Completed) is semidet", Doc: "A body of this type is in UTF-8.", Det: textType},
	{Spec: "$http_gather(+Stream, +Encoding, -String) is det", Doc: "Reads all bytes, as utf8 or octet.", Det: gather},
	{Spec: "$http_utf8(+Text, -Bytes) is det", Doc: "Encodes a text.", Det: utf8Bytes},
	{Spec: "$http_filter(+Kind, +Parent, +CloseParent, -Stream) is det", Doc: "Opens range(Size), chunked, gzip or multipart(Boundary) over a stream.", Det: openFilter},
	{Spec: "$http_next_part(+Stream) is semidet", Doc: "Moves a multipart stream to its next part.", Det: nextPart},
	{Spec: "$http_chunked(+Stream, +Trailers) is semidet", Doc: "Stream is chunked, and will end with these fields too.", Det: chunkedStream},
	{Spec: "$http_inside(+Folder, +Name) is semidet", Doc: "Name exists, and no part of its path leaves Folder.", Needs: engine.ReadFiles, Det: insideFolder},
	{Spec: "$http_token(-Atom) is det", Doc: "Gives 128 bits that cannot be guessed.", Det: randomToken},
	{Spec: "$http_password(+Bytes, +Hash) is semidet", Doc: "A password has a hash of a password file.", Det: checkPassword},
	{Spec: "$http_become(+User, +Group) is det", Doc: "Gives up the process's privileges.", Needs: engine.Process, Det: becomeUser},
}
