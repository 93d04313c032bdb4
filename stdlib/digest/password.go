package digest

import (
	"crypto/pbkdf2"
	"crypto/sha512"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/stdlib/internal/algorithm"
	"github.com/pl2go/pl2go/stdlib/internal/optlist"
	"github.com/pl2go/pl2go/stdlib/internal/text"
)

// A cost is the binary logarithm of a number of rounds. The highest take about a minute.
const (
	pbkdf2Cost, maxPBKDF2Cost = 17, 26
	bcryptCost, maxBcryptCost = 12, 20
	minBcryptCost             = 4
	saltSize                  = 16
	pbkdf2Prefix              = "$pbkdf2-sha512$t="
)

var passwordBuiltins = []engine.Builtin{
	{Spec: "crypto_password_hash(+Password, ?Hash) is semidet", Doc: "Checks Password against Hash, or else makes a Hash with the default options.",
		Det: func(m *machine, a []word) bool {
			if a[1].IsVar() {
				return hashPassword(m, a[0], a[1], engine.Nil)
			}
			return checkPassword(m, encode(m, a[0], "utf8"), text.Of(m, a[1]))
		}},
	{Spec: "crypto_password_hash(+Password, -Hash, +Options) is det",
		Doc: "Hash holds a slow hash of Password and its parameters: algorithm('pbkdf2-sha512') or bcrypt, cost(Log2) and salt(Bytes). Options: algorithm, cost, salt.",
		Det: func(m *machine, a []word) bool { return hashPassword(m, a[0], a[1], a[2]) }},
}

func hashPassword(m *machine, password, hash, optionList word) bool {
	options, secret := optlist.Of(m, optionList), encode(m, password, "utf8")
	switch name := chosen(m, options, "algorithm", "pbkdf2-sha512"); {
	case name == "pbkdf2-sha512":
		salt := randomBytes(saltSize)
		if given := options.Value("salt"); given != 0 {
			salt = encode(m, given, "octet")
		}
		rounds := 1 << options.Int("cost", "cost", 0, maxPBKDF2Cost, pbkdf2Cost)
		encoded := base64.RawStdEncoding.EncodeToString
		return m.Unify(hash, m.Atom(fmt.Sprintf("%s%d$%s$%s", pbkdf2Prefix, rounds, encoded(salt), encoded(stretch(m, secret, salt, rounds)))))
	case name == "bcrypt" && algorithm.Linked(m) != nil:
		if salt, given := options.Find("salt"); given {
			panic(m.ErrorWith(m.Term("domain_error", m.Atom("bcrypt_option"), salt.Term), m.Atom("bcrypt chooses its own salt")))
		}
		var made []byte
		cost, bcrypt := options.Int("cost", "cost", minBcryptCost, maxBcryptCost, bcryptCost), algorithm.Linked(m).Bcrypt
		patiently(m, func() (err error) {
			made, err = bcrypt(secret, cost)
			return err
		})
		return m.Unify(hash, m.Atom(string(made)))
	default:
		panic(unknownAlgorithm(m, "algorithm", name))
	}
}

func stretch(m *machine, password, salt []byte, rounds int) []byte {
	var key []byte
	patiently(m, func() (err error) {
		key, err = pbkdf2.Key(sha512.New, string(password), salt, rounds, sha512.Size)
		return err
	})
	return key
}

// checkPassword fails for a hash in no known form.
func checkPassword(m *machine, password []byte, hash string) bool {
	if strings.HasPrefix(hash, "$2") {
		return checkBcrypt(m, password, []byte(hash))
	}
	parameters, ok := strings.CutPrefix(hash, pbkdf2Prefix)
	fields := strings.Split(parameters, "$")
	if !ok || len(fields) != 3 {
		return false
	}
	rounds, roundsErr := strconv.Atoi(fields[0])
	salt, saltErr := base64.RawStdEncoding.DecodeString(fields[1])
	want, hashErr := base64.RawStdEncoding.DecodeString(fields[2])
	if roundsErr != nil || saltErr != nil || hashErr != nil || rounds < 1 {
		return false
	}
	if rounds > 1<<maxPBKDF2Cost {
		panic(m.ResourceError("password_cost"))
	}
	return subtle.ConstantTimeCompare(stretch(m, password, salt, rounds), want) == 1
}

func checkBcrypt(m *machine, password, hash []byte) bool {
	more := algorithm.Linked(m)
	if more == nil {
		panic(unknownAlgorithm(m, "algorithm", "bcrypt"))
	}
	if cost, err := more.BcryptCost(hash); err == nil && cost > maxBcryptCost {
		panic(m.ResourceError("password_cost"))
	}
	matches := false
	patiently(m, func() error {
		matches = more.CheckBcrypt(hash, password)
		return nil
	})
	return matches
}
