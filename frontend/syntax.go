package frontend

// Quotes says what the text between double quotes or back quotes stands for.
type Quotes uint8

// The meanings of quoted text.
const (
	QuotesCodes   Quotes = iota // a list of character codes
	QuotesChars                 // a list of one-character atoms
	QuotesAtom                  // an atom
	QuotesString                // a string object
	QuotesSymbol                // back quotes only: the quote is a symbol character
	QuotesInvalid               // back quotes only: a syntax error
)

// Escapes names a set of escape sequences for quoted text.
type Escapes uint8

// The sets of escape sequences.
const (
	EscapesNone    Escapes = iota // every character stands for itself
	EscapesISO                    // exactly those of ISO 13211-1
	EscapesSWI                    // also \c \e \s \uXXXX \UXXXXXXXX, and no closing backslash is needed
	EscapesLenient                // as EscapesSWI, but an unknown escape is the character itself
	EscapesQuintus                // as EscapesLenient, with \d and \^X, at most 3 octal or 2 hex digits
	EscapesTilde                  // ~@ to ~_, ~(hex) and ~~
)

// Syntax holds the settings that make a dialect's syntax, operators aside.
// Start from ISOSyntax or SWISyntax and change what differs.
type Syntax struct {
	DoubleQuotes Quotes
	BackQuotes   Quotes
	Escapes      Escapes

	// ListFunctor is the name whose compounds of arity 2 are list cells.
	ListFunctor string
	// VarFunctor, unless empty, lets P(X) be read, as VarFunctor(P, X).
	VarFunctor string
	// CharConversion maps characters outside quotes. The reader never changes it.
	CharConversion map[rune]rune

	RawControls    bool // quoted text may hold tabs, newlines and other control characters
	ControlLayout  bool // every control character is layout
	HighLetters    bool // every code above 127 is a lower-case letter
	VarPrefix      bool // only names that start with an underscore are variables
	NameFunctors   bool // Name(X) is read as 'Name'(X)
	NestedComments bool // block comments nest

	BasePrefixes   bool // 0x1F, 0o17 and 0b11
	Radix          bool // 16'1F
	LoneQuoteCode  bool // 0'' is the code of the quote, as 0''' is
	DigitGroups    bool // 1_000_000 and 1 000 000
	ScriptDigits   bool // decimal numbers in the digits of any one script
	BareExponent   bool // 1e10
	SpecialFloats  bool // 1.0Inf and 1.5NaN
	Rationals      bool // 1r3
	SlashRationals bool // 1/3 is a rational number too
	SpacedMinus    bool // "- 1" and "'-'1" are negative numbers
	PlusSign       bool // +1 is the integer 1
	OneNumberType  bool // a number is an integer if it is whole and fits 32 bits, and else a float

	LooseArguments    bool // arguments and list elements may have priorities above 999
	LooseOperators    bool // operators may be operands, and a prefix operator fits any context
	PrefixPriority    bool // even so, a prefix operator that is the operand of another has its priority
	EmptyArguments    bool // f()
	BlockOperators    bool // [] and {} may be postfix operators, as in a[1]
	QuotedPunctuation bool // ',' and '|' in quotes are operators too
	BarIsSemicolon    bool // (a|b) is read as (a;b)
	OwnNil            bool // the empty list is a constant of its own, which no text spells
	QuotedNil         bool // even so, '[]' is read as the empty list
	Dicts             bool // Tag{Key:Value} and Dict.Function
	Quotations        bool // {|Syntax||Text|}
}

// ISOSyntax returns the strict syntax of ISO 13211-1 and its corrigenda.
func ISOSyntax() Syntax {
	return Syntax{
		DoubleQuotes: QuotesCodes,
		BackQuotes:   QuotesInvalid,
		Escapes:      EscapesISO,
		ListFunctor:  ".",
		BasePrefixes: true,
		SpacedMinus:  true,
	}
}

// SWISyntax returns the syntax of SWI-Prolog 9.
func SWISyntax() Syntax {
	return Syntax{
		DoubleQuotes:      QuotesString,
		BackQuotes:        QuotesCodes,
		Escapes:           EscapesSWI,
		ListFunctor:       "[|]",
		RawControls:       true,
		NestedComments:    true,
		BasePrefixes:      true,
		Radix:             true,
		LoneQuoteCode:     true,
		DigitGroups:       true,
		ScriptDigits:      true,
		BareExponent:      true,
		SpecialFloats:     true,
		Rationals:         true,
		LooseArguments:    true,
		LooseOperators:    true,
		EmptyArguments:    true,
		BlockOperators:    true,
		QuotedPunctuation: true,
		OwnNil:            true,
		QuotedNil:         true,
		Dicts:             true,
		Quotations:        true,
	}
}
