package stream

// Locale says how format/2 writes a number when it is asked to with a colon. It never changes once it is in use.
type Locale struct {
	Point, Separator string
	// Groups are the numbers of digits between separators, from the right. With Repeats the last goes on for ever.
	Groups  []int
	Repeats bool
}

// PlainLocale is the C locale.
var PlainLocale = &Locale{Point: "."}

// BlobType makes a locale a term.
func (*Locale) BlobType() string { return "locale" }

// AppendGrouped appends the digits of a whole number with separators between their groups.
func (l *Locale) AppendGrouped(dst, digits []byte) []byte {
	var starts []int
	for i, start := 0, len(digits); i < len(l.Groups) || l.Repeats; i++ {
		if start -= l.Groups[min(i, len(l.Groups)-1)]; start <= 0 {
			break
		}
		starts = append(starts, start)
	}
	done := 0
	for i := len(starts) - 1; i >= 0; i-- {
		dst = append(append(dst, digits[done:starts[i]]...), l.Separator...)
		done = starts[i]
	}
	return append(dst, digits[done:]...)
}
