package digest

import (
	"crypto/rand"
	"math"
	"math/big"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
)

const (
	// primalityRounds of Miller-Rabin let a composite through with a chance below 2^-80.
	primalityRounds    = 40
	maxPrimalityRounds = 256
)

var numberBuiltins = []engine.Builtin{
	{Spec: "crypto_n_random_bytes(+N, -Bytes) is det", Doc: "Bytes are N bytes from the system's secure source.",
		Det: func(m *machine, a []word) bool {
			n := count(m, a[0])
			m.Afford(17 * int64(n))
			return m.Unify(a[1], byteList(m, randomBytes(n)))
		}},
	{Spec: "crypto_modular_inverse(+X, +Modulus, -Y) is det", Doc: "X times Y is 1 by the Modulus.",
		Det: func(m *machine, a []word) bool {
			x, modulus := keySized(m, a[0]), keySized(m, a[1])
			if modulus.Sign() == 0 || x.ModInverse(x, modulus) == nil {
				panic(failure(m, "no inverse"))
			}
			return m.Unify(a[2], m.NewBig(x))
		}},
	{Spec: "crypto_is_prime(+N, +Options) is semidet",
		Doc: "N passes a probabilistic test of primality, of iterations(40). Options: iterations.",
		Det: func(m *machine, a []word) bool {
			n, rounds := keySized(m, a[0]), optlist.Of(m, a[1]).Int("iterations", "iterations", 0, maxPrimalityRounds, primalityRounds)
			prime := false
			patiently(m, func() error {
				prime = n.ProbablyPrime(rounds)
				return nil
			})
			return prime
		}},
	{Spec: "crypto_generate_prime(+Bits, -Prime, +Options) is det",
		Doc: "Prime is a random prime of so many Bits. With safe(true), (Prime-1)/2 is one too. Options: safe.",
		Det: func(m *machine, a []word) bool {
			bits, safe, result := count(m, a[0]), optlist.Of(m, a[2]).Bool("safe", false), a[1]
			if bits < 2 || safe && bits < 3 || bits > maxKeyBits {
				panic(m.DomainError("prime_bits", a[0]))
			}
			return m.Unify(result, m.NewBig(randomPrime(m, bits, safe)))
		}},
}

func count(m *machine, t word) int {
	n := m.MustInt(t)
	if n < 0 {
		panic(m.DomainError("not_less_than_zero", t))
	}
	return int(min(n, math.MaxInt32))
}

func keySized(m *machine, t word) *big.Int {
	n := integer(m, t)
	if n.BitLen() > maxKeyBits {
		panic(m.ResourceError("key_size"))
	}
	return n
}

func randomBytes(n int) []byte {
	bytes := make([]byte, n)
	rand.Read(bytes)
	return bytes
}

// randomPrime tries one candidate at a time, where rand.Prime could not be interrupted.
func randomPrime(m *machine, bits int, safe bool) *big.Int {
	smallPrimes := new(big.Int).MulRange(2, 256)
	mayBePrime := func(n *big.Int) bool {
		return n.BitLen() <= 8 || new(big.Int).GCD(nil, nil, n, smallPrimes).BitLen() == 1
	}
	for lowest := new(big.Int).Lsh(big.NewInt(1), uint(bits-1)); ; m.Poll() {
		n, err := rand.Int(rand.Reader, lowest)
		check(m, err)
		n.Add(n, lowest).SetBit(n, 0, 1)
		half := new(big.Int).Rsh(n, 1)
		if mayBePrime(n) && (!safe || mayBePrime(half) && half.ProbablyPrime(primalityRounds)) && n.ProbablyPrime(primalityRounds) {
			return n
		}
	}
}
