package web

import (
	"crypto/md5"
	"crypto/rand"
	"crypto/sha1"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"os"
	"strings"

	"github.com/pl2go/pl2go/stdlib/internal/ioarg"
	"github.com/pl2go/pl2go/stdlib/internal/netio"
)

func insideFolder(m *machine, a []word) bool {
	root, err := os.OpenRoot(ioarg.MustText(m, a[0]))
	if err != nil {
		return false
	}
	defer root.Close()
	_, err = root.Stat(ioarg.MustText(m, a[1]))
	return err == nil
}

func randomToken(m *machine, a []word) bool {
	var bits [16]byte
	rand.Read(bits[:])
	return m.Unify(a[0], m.Atom(fmt.Sprintf("%x-%x-%x-%x", bits[:4], bits[4:8], bits[8:12], bits[12:])))
}

// longestPassword bounds the work for one guess.
const longestPassword = 1024

func checkPassword(m *machine, a []word) bool {
	password, hash := netio.MustOctets(m, a[0]), ioarg.MustText(m, a[1])
	if len(password) > longestPassword {
		return false
	}
	var computed string
	switch parts := strings.Split(hash, "$"); {
	case strings.HasPrefix(hash, "{SHA}"):
		sum := sha1.Sum(password)
		computed = "{SHA}" + base64.StdEncoding.EncodeToString(sum[:])
	case len(parts) == 4 && (parts[1] == "1" || parts[1] == "apr1"):
		computed = md5Crypt(string(password), "$"+parts[1]+"$", parts[2])
	default:
		panic(m.ErrorWith(m.Term("domain_error", m.Atom("password_hash"), m.Atom("unknown")), m.Atom("use htpasswd -m, or crypto_password_hash/2")))
	}
	return subtle.ConstantTimeCompare([]byte(computed), []byte(hash)) == 1
}

// md5Crypt is the way in which htpasswd and crypt(3) iterate MD5.
func md5Crypt(password, magic, salt string) string {
	sum := md5.Sum([]byte(password + salt + password))
	text := []byte(password + magic + salt)
	for i := range len(password) {
		text = append(text, sum[i%md5.Size])
	}
	for bits := len(password); bits > 0; bits /= 2 {
		if bits%2 == 1 {
			text = append(text, 0)
		} else {
			text = append(text, password[0])
		}
	}
	sum = md5.Sum(text)
	for round := range 1000 {
		first, last := string(sum[:]), password
		if round%2 == 1 {
			first, last = last, first
		}
		if round%3 != 0 {
			first += salt
		}
		if round%7 != 0 {
			first += password
		}
		sum = md5.Sum([]byte(first + last))
	}
	const digits = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	encoded := []byte(magic + salt + "$")
	for _, group := range [][]int{{0, 6, 12}, {1, 7, 13}, {2, 8, 14}, {3, 9, 15}, {4, 10, 5}, {11}} {
		bits := 0
		for _, i := range group {
			bits = bits<<8 | int(sum[i])
		}
		for range len(group) + 1 {
			encoded, bits = append(encoded, digits[bits%64]), bits/64
		}
	}
	return string(encoded)
}
