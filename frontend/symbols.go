package frontend

import "strings"

// The Name of a node is the text of its atom, but for the constants that share
// their text with another. Those names start with a byte that no UTF-8 text has.
const (
	symbolMark = "\xff"

	// EmptyList names the empty list.
	EmptyList = "[]"
	// BracketsAtom names the atom whose text is [], in a dialect where that is not the empty list.
	BracketsAtom = symbolMark + "[]"
	// DictName names the compound terms that are dicts. It is not the atom dict.
	DictName = symbolMark + "dict"
)

// NameOfText returns the Name of the atom with this text, which is never the empty list.
func NameOfText(text string) string {
	if text == EmptyList {
		return BracketsAtom
	}
	return text
}

// TextOfName returns the text of the constant with this Name.
func TextOfName(name string) string {
	if name == BracketsAtom || name == DictName {
		return strings.TrimPrefix(name, symbolMark)
	}
	return name
}
