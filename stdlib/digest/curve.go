package digest

//lint:file-ignore SA1019 Only crypto/elliptic multiplies a point and gives both its coordinates.

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"math/big"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
	"github.com/pl2go/pl2go/stdlib/internal/text"
)

var curveBuiltins = []engine.Builtin{
	{Spec: "crypto_name_curve(+Name, -Curve) is det", Doc: "Curve is secp224r1, prime256v1, secp384r1 or secp521r1.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[1], m.NewBlob(curve{curveNamed(m, a[0])})) }},
	{Spec: "crypto_curve_order(+Curve, -Order) is det", Doc: "Order is the number of multiples of the curve's generator.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[1], m.NewBig(curveOf(m, a[0]).Params().N)) }},
	{Spec: "crypto_curve_generator(+Curve, -Point) is det", Doc: "Point, as point(X, Y), generates the curve.",
		Det: func(m *machine, a []word) bool {
			parameters := curveOf(m, a[0]).Params()
			return m.Unify(a[1], m.Term("point", m.NewBig(parameters.Gx), m.NewBig(parameters.Gy)))
		}},
	{Spec: "crypto_curve_scalar_mult(+Curve, +N, +Point, -Product) is det", Doc: "Product is N times Point.", Det: multiplyPoint},
	{Spec: "ecdsa_sign(+PrivateKey, +Hash, -Signature, +Options) is det",
		Doc: "Signature, in hexadecimal, signs a Hash in encoding(hex). Options: encoding.",
		Det: func(m *machine, a []word) bool {
			fields := keyFields(m, a[0], "private_key", "ec", 3)
			c, secret := curveNamed(m, fields[2]), keyNumber(m, fields[0])
			if secret.Cmp(c.Params().N) >= 0 {
				panic(failure(m, "the private key is too large for the curve"))
			}
			key, err := ecdsa.ParseRawPrivateKey(c, secret.FillBytes(make([]byte, (c.Params().N.BitLen()+7)/8)))
			check(m, err)
			signature, err := ecdsa.SignASN1(rand.Reader, key, signedData(m, a[1], optlist.Of(m, a[3])))
			check(m, err)
			return m.Unify(a[2], hexString(m, signature))
		}},
	{Spec: "ecdsa_verify(+PublicKey, +Hash, +Signature, +Options) is semidet",
		Doc: "Signature is one that ecdsa_sign/4 can make of Hash. Options: encoding.",
		Det: func(m *machine, a []word) bool {
			fields := keyFields(m, a[0], "public_key", "ec", 3)
			c, point := curveNamed(m, fields[2]), encode(m, fields[1], "hex")
			if x, y := elliptic.UnmarshalCompressed(c, point); x != nil {
				point = elliptic.Marshal(c, x, y)
			}
			key, err := ecdsa.ParseUncompressedPublicKey(c, point)
			check(m, err)
			return ecdsa.VerifyASN1(key, signedData(m, a[1], optlist.Of(m, a[3])), encode(m, a[2], "hex"))
		}},
}

type curve struct{ elliptic.Curve }

func (curve) BlobType() string { return "crypto_curve" }

func curveNamed(m *machine, name word) elliptic.Curve {
	switch text.Of(m, name) {
	case "secp224r1":
		return elliptic.P224()
	case "prime256v1", "secp256r1":
		return elliptic.P256()
	case "secp384r1":
		return elliptic.P384()
	case "secp521r1":
		return elliptic.P521()
	}
	panic(failure(m, "unknown group: the curves are secp224r1, prime256v1, secp384r1 and secp521r1"))
}

func curveOf(m *machine, t word) curve {
	c, ok := m.Blob(t).(curve)
	if !ok {
		panic(m.Expected("crypto_curve", t))
	}
	return c
}

func multiplyPoint(m *machine, a []word) bool {
	c, n := curveOf(m, a[0]), integer(m, a[1])
	if !m.Is(a[2], engine.Functor(m.Atom("point"), 2)) {
		panic(m.Expected("point", a[2]))
	}
	x, y := integer(m, m.Arg(a[2], 1)), integer(m, m.Arg(a[2], 2))
	if !c.IsOnCurve(x, y) {
		panic(failure(m, "point is not on curve"))
	}
	if n.Mod(n, c.Params().N).Sign() == 0 {
		panic(failure(m, "point at infinity"))
	}
	x, y = c.ScalarMult(x, y, n.Bytes())
	return m.Unify(a[3], m.Term("point", m.NewBig(x), m.NewBig(y)))
}

func integer(m *machine, t word) *big.Int {
	if !m.IsInteger(t) {
		panic(m.Expected("integer", t))
	}
	return m.Big(new(big.Int), t)
}
