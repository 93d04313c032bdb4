package engine

import (
	"slices"
	"unicode/utf8"
)

// Atoms that have the same word in every program. The first few numbers name
// the kinds of box, then come the one-character atoms of Latin-1, then these.
const (
	firstChar = Word(TagAtom) + kindCount*Unit
	charCount = 256
)

// One-character atoms.
const (
	AtomCut       = firstChar + '!'*Unit
	AtomComma     = firstChar + ','*Unit
	AtomSemicolon = firstChar + ';'*Unit
	AtomBar       = firstChar + '|'*Unit
	AtomColon     = firstChar + ':'*Unit
	AtomDot       = firstChar + '.'*Unit
	AtomPlus      = firstChar + '+'*Unit
	AtomMinus     = firstChar + '-'*Unit
	AtomStar      = firstChar + '*'*Unit
	AtomSlash     = firstChar + '/'*Unit
	AtomCaret     = firstChar + '^'*Unit
	AtomLess      = firstChar + '<'*Unit
	AtomEqual     = firstChar + '='*Unit
	AtomGreater   = firstChar + '>'*Unit
)

// Named atoms, in the order of wellKnownNames.
const (
	Nil = firstChar + (charCount+iota)*Unit
	AtomDict
	AtomBrackets
	AtomEmpty
	AtomCurly
	AtomListCell
	AtomTrue
	AtomFalse
	AtomFail
	AtomArrow
	AtomSoftArrow
	AtomNot
	AtomNeck
	AtomCall
	AtomError
	AtomContext
	AtomProperty
	AtomUser
	AtomSystem
	AtomEndOfFile
	AtomAtt
	AtomUnifyHook
	AtomFreeze
	AtomDif
	AtomWhen
	AtomClpfd
	AtomSup
	AtomDollarAnd
	AtomResidueVars
	AtomDollarVar
	AtomIntDiv
	AtomMod
	AtomRem
	AtomShiftLeft
	AtomShiftRight
	AtomBitAnd
	AtomBitOr
	AtomMin
	AtomMax
	AtomAbs
	AtomInf
	AtomSingleSided
	AtomExceptionHook

	// FirstAtom is the first atom of a compiled program.
	FirstAtom
)

var wellKnownNames = [...]string{
	0:                                emptyListName,
	(AtomDict - Nil) / Unit:          dictName,
	(AtomBrackets - Nil) / Unit:      bracketsName,
	(AtomEmpty - Nil) / Unit:         "",
	(AtomCurly - Nil) / Unit:         "{}",
	(AtomListCell - Nil) / Unit:      "[|]",
	(AtomTrue - Nil) / Unit:          "true",
	(AtomFalse - Nil) / Unit:         "false",
	(AtomFail - Nil) / Unit:          "fail",
	(AtomArrow - Nil) / Unit:         "->",
	(AtomSoftArrow - Nil) / Unit:     "*->",
	(AtomNot - Nil) / Unit:           "\\+",
	(AtomNeck - Nil) / Unit:          ":-",
	(AtomCall - Nil) / Unit:          "call",
	(AtomError - Nil) / Unit:         "error",
	(AtomContext - Nil) / Unit:       "context",
	(AtomProperty - Nil) / Unit:      "property",
	(AtomUser - Nil) / Unit:          "user",
	(AtomSystem - Nil) / Unit:        "system",
	(AtomEndOfFile - Nil) / Unit:     "end_of_file",
	(AtomAtt - Nil) / Unit:           "att",
	(AtomUnifyHook - Nil) / Unit:     "attr_unify_hook",
	(AtomFreeze - Nil) / Unit:        "freeze",
	(AtomDif - Nil) / Unit:           "dif",
	(AtomWhen - Nil) / Unit:          "when",
	(AtomClpfd - Nil) / Unit:         "clpfd",
	(AtomSup - Nil) / Unit:           "sup",
	(AtomDollarAnd - Nil) / Unit:     "$and",
	(AtomResidueVars - Nil) / Unit:   "$residue_vars",
	(AtomDollarVar - Nil) / Unit:     "$VAR",
	(AtomIntDiv - Nil) / Unit:        "//",
	(AtomMod - Nil) / Unit:           "mod",
	(AtomRem - Nil) / Unit:           "rem",
	(AtomShiftLeft - Nil) / Unit:     "<<",
	(AtomShiftRight - Nil) / Unit:    ">>",
	(AtomBitAnd - Nil) / Unit:        "/\\",
	(AtomBitOr - Nil) / Unit:         "\\/",
	(AtomMin - Nil) / Unit:           "min",
	(AtomMax - Nil) / Unit:           "max",
	(AtomAbs - Nil) / Unit:           "abs",
	(AtomInf - Nil) / Unit:           "inf",
	(AtomSingleSided - Nil) / Unit:   "=>",
	(AtomExceptionHook - Nil) / Unit: "prolog_exception_hook",
}

// Functors that have the same word in every program.
const (
	FunctorComma       = AtomComma<<NameShift | 2<<ArityShift | Header
	FunctorSemicolon   = AtomSemicolon<<NameShift | 2<<ArityShift | Header
	FunctorBar         = AtomBar<<NameShift | 2<<ArityShift | Header
	FunctorArrow       = AtomArrow<<NameShift | 2<<ArityShift | Header
	FunctorSoftArrow   = AtomSoftArrow<<NameShift | 2<<ArityShift | Header
	FunctorNot         = AtomNot<<NameShift | 1<<ArityShift | Header
	FunctorColon       = AtomColon<<NameShift | 2<<ArityShift | Header
	FunctorRule        = AtomNeck<<NameShift | 2<<ArityShift | Header
	FunctorSingleSided = AtomSingleSided<<NameShift | 2<<ArityShift | Header
	FunctorCall        = AtomCall<<NameShift | 1<<ArityShift | Header
	FunctorError       = AtomError<<NameShift | 2<<ArityShift | Header
	FunctorPair        = AtomMinus<<NameShift | 2<<ArityShift | Header
	FunctorSlash       = AtomSlash<<NameShift | 2<<ArityShift | Header
	FunctorCaret       = AtomCaret<<NameShift | 2<<ArityShift | Header
	FunctorEqual       = AtomEqual<<NameShift | 2<<ArityShift | Header
	FunctorCurly       = AtomCurly<<NameShift | 1<<ArityShift | Header
	FunctorAtt         = AtomAtt<<NameShift | 3<<ArityShift | Header
	FunctorDollarVar   = AtomDollarVar<<NameShift | 1<<ArityShift | Header
)

// FixedAtom returns how many atoms after [Nil] the atom with this name in a syntax tree
// comes, if that is the same in every program. It is negative for a character.
func FixedAtom(text string) (offset int, ok bool) {
	if r, size := utf8.DecodeRuneInString(text); size == len(text) && r < charCount {
		return int(r) - charCount, true
	}
	offset = slices.Index(wellKnownNames[:], text)
	return offset, offset >= 0
}

// Char returns the atom of one character.
func (m *Machine) Char(r rune) Word {
	if uint32(r) < charCount {
		return firstChar + Word(r)*Unit
	}
	return m.Atom(string(r))
}

// Bool returns the atom true or false.
func Bool(b bool) Word {
	if b {
		return AtomTrue
	}
	return AtomFalse
}
