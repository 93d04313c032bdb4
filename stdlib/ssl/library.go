// Package ssl is library(ssl): TLS over any pair of streams, and certificates.
package ssl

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

// Library is what a program links to use TLS.
var Library = &engine.Library{
	Package:  "github.com/pl2go/pl2go/stdlib/ssl",
	Sources:  sources,
	Builtins: [][]engine.Builtin{builtins},
}

var builtins = []engine.Builtin{
	{Spec: "$ssl_context(+From, +Settings, -Context) is det", Doc: "Makes a context from a role or another context, and a list of checked settings.", Effects: engine.CallsAnything, Det: makeContext},
	{Spec: "$ssl_closes_parent(+Context, -Bool) is det", Doc: "Gives the setting close_parent.", Det: closesParent},
	{Spec: "$ssl_negotiate(+Context, +PlainIn, +PlainOut, -In, -Out) is det", Doc: "Shakes hands.", Det: negotiate},
	{Spec: "$ssl_session(+Stream, -Properties, -Chain) is det", Doc: "Describes the connection under a stream.", Det: session},
	{Spec: "$ssl_read(+Kind, +Stream, +Password, -Term) is det", Doc: "Reads a certificate, a key or a list of revocations.", Det: readObject},
	{Spec: "$ssl_certificates(+PEM, -Certificates) is det", Doc: "Parses all the certificates in a text.", Det: parseAll},
	{Spec: "$ssl_pem(+Certificate, -String) is det", Doc: "Gives a certificate's text.", Det: certificatePEM},
	{Spec: "$ssl_fields(+Certificate, -Fields) is det", Doc: "Lists a certificate's fields.", Det: certificateFields},
	{Spec: "$ssl_issued(+Certificate, +Issuer) is semidet", Doc: "Issuer signed Certificate.", Det: issuedBy},
	{Spec: "$ssl_verify(+Certificate, +Intermediates, +Trusted) is det", Doc: "Raises an error unless a chain leads to a trusted certificate.", Det: verifyChain},
}
