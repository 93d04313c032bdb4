// Package core has the built-ins that test, compare, take apart and build terms.
package core

import "github.com/pl2go/pl2go/rt/engine"

type (
	machine = engine.Machine
	word    = engine.Word
)

// Builtins are the predicates of this package.
var Builtins = []engine.Builtin{
	{Spec: "=(?A, ?B) is semidet", Doc: "Unifies A and B.", ISO: true, Det: func(m *machine, a []word) bool { return m.UnifyByFlag(a[0], a[1]) }},
	{Spec: `\=(@A, @B) is semidet`, Doc: "A and B do not unify.", ISO: true, Det: notUnifiable},
	{Spec: "unify_with_occurs_check(?A, ?B) is semidet", Doc: "Unifies A and B, unless that makes a cyclic term.", ISO: true, Det: func(m *machine, a []word) bool { return m.UnifyAcyclic(a[0], a[1]) }},
	{Spec: "unifiable(@A, @B, -Unifier) is semidet", Doc: "Unifier lists the bindings Var = Value that would make A and B identical.", Det: unifiable},
	{Spec: "?=(@A, @B) is semidet", Doc: "A and B are identical or cannot unify.", Det: func(m *machine, a []word) bool { return m.Identical(a[0], a[1]) || !m.CanUnify(a[0], a[1]) }},
	{Spec: "subsumes_term(@General, @Specific) is semidet", Doc: "Binding variables of General alone could make it identical to Specific.", ISO: true, Det: subsumesTerm},
	{Spec: "=@=(@A, @B) is semidet", Doc: "A and B are the same but for the names of their variables.", Det: func(m *machine, a []word) bool { return Variant(m, a[0], a[1]) }},
	{Spec: `\=@=(@A, @B) is semidet`, Doc: "A and B differ in more than the names of their variables.", Det: func(m *machine, a []word) bool { return !Variant(m, a[0], a[1]) }},

	{Spec: "var(@Term) is semidet", Doc: "Term is unbound.", ISO: true, Det: func(_ *machine, a []word) bool { return a[0].IsVar() }},
	{Spec: "nonvar(@Term) is semidet", Doc: "Term is bound.", ISO: true, Det: func(_ *machine, a []word) bool { return !a[0].IsVar() }},
	{Spec: "atom(@Term) is semidet", Doc: "Term is an atom.", ISO: true, Det: func(m *machine, a []word) bool { return m.IsSymbol(a[0]) }},
	{Spec: "number(@Term) is semidet", Doc: "Term is an integer, a fraction or a float.", ISO: true, Det: func(m *machine, a []word) bool { return m.IsNumber(a[0]) }},
	{Spec: "integer(@Term) is semidet", Doc: "Term is an integer.", ISO: true, Det: func(m *machine, a []word) bool { return m.IsInteger(a[0]) }},
	{Spec: "float(@Term) is semidet", Doc: "Term is a float.", ISO: true, Det: func(m *machine, a []word) bool { return m.IsFloat(a[0]) }},
	{Spec: "rational(@Term) is semidet", Doc: "Term is an integer or a fraction.", Det: func(m *machine, a []word) bool { return m.IsRational(a[0]) }},
	{Spec: "atomic(@Term) is semidet", Doc: "Term is bound and not compound.", ISO: true, Det: func(_ *machine, a []word) bool { return a[0].IsAtomic() }},
	{Spec: "compound(@Term) is semidet", Doc: "Term is a compound term.", ISO: true, Det: func(_ *machine, a []word) bool { return a[0].IsCompound() }},
	{Spec: "callable(@Term) is semidet", Doc: "Term is an atom or a compound term.", ISO: true, Det: func(m *machine, a []word) bool { return m.IsGoal(a[0]) }},
	{Spec: "string(@Term) is semidet", Doc: "Term is a string.", Det: func(m *machine, a []word) bool { return m.IsString(a[0]) }},
	{Spec: "blob(@Term, ?Type) is semidet", Doc: "Term is an atom, of Type text, or a handle of that Type.", Det: blob},
	{Spec: "current_blob(?Blob, ?Type) is nondet", Doc: "As blob/2; an unbound Blob ranges over the atoms.", Control: currentBlob},
	{Spec: "is_list(@Term) is semidet", Doc: "Term is a list that ends in [].", Det: isList},
	{Spec: "ground(@Term) is semidet", Doc: "Term has no unbound variable.", ISO: true, Det: func(m *machine, a []word) bool { return a[0].IsAtomic() || m.IsGround(a[0]) }},
	{Spec: "acyclic_term(@Term) is semidet", Doc: "Term is finite.", ISO: true, Det: func(m *machine, a []word) bool { return m.IsAcyclic(a[0]) }},
	{Spec: "cyclic_term(@Term) is semidet", Doc: "Term contains itself, or a term that does.", Det: func(m *machine, a []word) bool { return !m.IsAcyclic(a[0]) }},
	{Spec: "is_most_general_term(@Term) is semidet", Doc: "Term is an atom, or a compound term or a list of distinct plain variables.", Det: isMostGeneral},

	{Spec: "==(@A, @B) is semidet", Doc: "A and B are identical.", ISO: true, Det: func(m *machine, a []word) bool { return m.Identical(a[0], a[1]) }},
	{Spec: `\==(@A, @B) is semidet`, Doc: "A and B are not identical.", ISO: true, Det: func(m *machine, a []word) bool { return !m.Identical(a[0], a[1]) }},
	{Spec: "@<(@A, @B) is semidet", Doc: "A is before B in the standard order.", ISO: true, Det: func(m *machine, a []word) bool { return m.Compare(a[0], a[1]) < 0 }},
	{Spec: "@=<(@A, @B) is semidet", Doc: "A is not after B in the standard order.", ISO: true, Det: func(m *machine, a []word) bool { return m.Compare(a[0], a[1]) <= 0 }},
	{Spec: "@>(@A, @B) is semidet", Doc: "A is after B in the standard order.", ISO: true, Det: func(m *machine, a []word) bool { return m.Compare(a[0], a[1]) > 0 }},
	{Spec: "@>=(@A, @B) is semidet", Doc: "A is not before B in the standard order.", ISO: true, Det: func(m *machine, a []word) bool { return m.Compare(a[0], a[1]) >= 0 }},
	{Spec: "compare(?Order, @A, @B) is det", Doc: "Order is <, = or > as A stands to B in the standard order.", ISO: true, Det: compare},
	{Spec: "same_term(@A, @B) is semidet", Doc: "A and B are one term in memory, or equal atomic terms.", Det: func(m *machine, a []word) bool { return a[0] == a[1] || a[0].IsBox() && m.Identical(a[0], a[1]) }},

	{Spec: "functor(?Term, ?Name, ?Arity) is semidet", Doc: "Term has this Name and Arity.", ISO: true, Det: functor},
	{Spec: "functor(?Term, ?Name, ?Arity, ?Type) is semidet", Doc: "As functor/3, where Type is atom, compound, callable or atomic.", Det: functorOfType},
	{Spec: "arg(?N, +Term, ?Argument) is nondet", Doc: "Argument is the Nth argument of Term, from 1.", ISO: true, DetWhen: "+??", Control: arg},
	{Spec: "=..(?Term, ?List) is semidet", Doc: "List holds the name of Term and then its arguments.", ISO: true, Det: univ},
	{Spec: "compound_name_arity(?Compound, ?Name, ?Arity) is semidet", Doc: "As functor/3, for compound terms only, which may have no arguments.", Det: compoundNameArity},
	{Spec: "compound_name_arguments(?Compound, ?Name, ?Arguments) is semidet", Doc: "Compound has this Name and list of Arguments, which may be empty.", Det: compoundNameArguments},
	{Spec: "copy_term(@Term, -Copy) is det", Doc: "Copy is Term with new variables.", ISO: true, Det: copyTerm},
	{Spec: "copy_term_nat(@Term, -Copy) is det", Doc: "As copy_term/2, without attributes.", Det: func(m *machine, a []word) bool { return m.Unify(a[1], m.CopyRenamingPlain(a[0])) }},
	{Spec: "copy_term(+Variables, @Term, -NewVariables, -Copy) is det", Doc: "As copy_term/2, renaming only the variables in Variables.", Det: copySome((*machine).Copy)},
	{Spec: "copy_term_nat(+Variables, @Term, -NewVariables, -Copy) is det", Doc: "As copy_term/4, without attributes.", Det: copySome((*machine).CopyRenamingPlain)},
	{Spec: "$copy_keeping(@Kept, @Term, -Copy) is det", Doc: "As copy_term_nat/2, sharing the variables of Kept and the subterms that have no others.",
		Det: func(m *machine, a []word) bool { return m.Unify(a[2], m.CopyKeeping(a[0], a[1])) }},
	{Spec: "duplicate_term(@Term, -Copy) is det", Doc: "As copy_term/2, and Copy shares no compound term with Term.", Det: func(m *machine, a []word) bool { return m.Unify(a[1], m.Copy(a[0])) }},
	{Spec: "size_abstract_term(+Size, @Term, -Abstract) is det", Doc: "Abstract is Term with variables for all compound subterms after the first Size, breadth first.", Det: sizeAbstractTerm},
	{Spec: "setarg(+N, +Term, +Value) is semidet", Doc: "Replaces the Nth argument of Term until backtracking.", Det: assignArg((*machine).SetArg)},
	{Spec: "nb_setarg(+N, +Term, +Value) is semidet", Doc: "Replaces the Nth argument of Term with a copy of Value, for good.", Effects: engine.Assigns, Det: assignArg(func(m *machine, t word, n int, value word) { m.LinkArg(t, n, m.Copy(value)) })},
	{Spec: "nb_linkarg(+N, +Term, +Value) is semidet", Doc: "As nb_setarg/3, without the copy.", Effects: engine.Assigns, Det: assignArg(func(m *machine, t word, n int, value word) {
		m.KeepBindings(value)
		m.LinkArg(t, n, value)
	})},

	{Spec: "term_variables(@Term, -Variables) is det", Doc: "Variables lists those of Term, in order of first occurrence.", ISO: true, Det: termVariables},
	{Spec: "term_variables(@Term, -Variables, ?Tail) is det", Doc: "As term_variables/2, with the list ending in Tail.", Det: func(m *machine, a []word) bool { return m.Unify(a[1], m.ListOnto(m.AppendVariables(nil, a[0]), a[2])) }},
	{Spec: "term_singletons(@Term, -Variables) is det", Doc: "Variables lists those that occur once in Term.", Det: termSingletons},
	{Spec: "nonground(@Term, -Variable) is semidet", Doc: "Variable is the first in Term.", Det: nonground},
	{Spec: "numbervars(?Term, +Start, -End) is det", Doc: "Binds the variables of Term to '$VAR'(Start) and so on; End is the next number.", Det: numberVars},
	{Spec: "numbervars(?Term, +Start, -End, +Options) is det", Doc: "As numbervars/3. Options: attvar, functor_name, singletons.", Det: numberVars},
	{Spec: "var_number(@Term, -Number) is semidet", Doc: "Term is '$VAR'(Number).", Det: func(m *machine, a []word) bool {
		return m.Is(a[0], engine.FunctorDollarVar) && m.Unify(a[1], m.Arg(a[0], 1))
	}},
	{Spec: "term_size(@Term, -Cells) is det", Doc: "Term takes Cells words of the heap, counting a shared subterm once.", Det: termSize},
	{Spec: "$factorize_term(@Term, -Skeleton, -Bindings) is det", Doc: "Skeleton is Term with a variable for each subterm that it shares, defined in Bindings.", Det: factorize},
	{Spec: "term_hash(@Term, -Hash) is det", Doc: "Hash is a 24-bit integer that depends only on Term, or stays unbound if Term is not ground.", Det: termHash},
	{Spec: "term_hash(@Term, +Depth, +Range, -Hash) is det", Doc: "As term_hash/2 on the first Depth levels of Term, with Hash below Range.", Det: termHashToDepth},
	{Spec: "variant_hash(@Term, -Hash) is det", Doc: "Hash is a 24-bit integer that is the same for all variants of Term.", Det: variantHash},
	{Spec: "variant_sha1(@Term, -Hash) is det", Doc: "Hash is an atom of 40 hexadecimal digits that only variants of Term share.", Det: variantSHA1},

	{Spec: "length(?List, ?Length) is nondet", Doc: "List has Length elements.", DetWhen: "l? ?+", Control: length},
	{Spec: "memberchk(?Element, ?List) is semidet", Doc: "Unifies Element with the first element of List that it can.", Det: memberchk},
	{Spec: "$skip_list(-Length, @List, -Tail) is det", Doc: "List is Length cells and then Tail.", Det: func(m *machine, a []word) bool {
		length, tail := m.SkipList(a[1])
		return m.UnifySimple(a[0], engine.Int(int64(length))) && m.Unify(a[2], tail)
	}},
	{Spec: "repeat is multi", Doc: "Succeeds again on every backtrack.", ISO: true, Control: func(m *machine, _ []word) engine.Code { return repeat{}.Resume(m, nil) }},
	{Spec: "apply(:Closure, +Arguments) is nondet", Doc: "Runs Closure with the list of Arguments added.", Effects: engine.CallsAnything, Control: func(m *machine, a []word) engine.Code { return m.CallClosure(m.Caller(), a[0], m.MustList(a[1])...) }},

	{Spec: "b_setval(+Name, +Value) is det", Doc: "Gives a global variable a Value until backtracking.", Det: assignGlobal((*machine).SetGlobal)},
	{Spec: "nb_setval(+Name, +Value) is det", Doc: "Gives a global variable a copy of Value, for good.", Effects: engine.Remembers, Det: assignGlobal(func(m *machine, key, value word) { m.LinkGlobal(key, m.Copy(value)) })},
	{Spec: "nb_linkval(+Name, +Value) is det", Doc: "As nb_setval/2, without the copy.", Effects: engine.Remembers, Det: assignGlobal(func(m *machine, key, value word) {
		m.KeepBindings(value)
		m.LinkGlobal(key, value)
	})},
	{Spec: "b_getval(+Name, -Value) is semidet", Doc: "The global variable has Value.", Effects: engine.ReadsState, Det: getGlobal},
	{Spec: "nb_getval(+Name, -Value) is semidet", Doc: "The same as b_getval/2.", Effects: engine.ReadsState, Det: getGlobal},
	{Spec: "nb_current(?Name, ?Value) is nondet", Doc: "There is a global variable with this Name and Value.", Effects: engine.ReadsState, Control: currentGlobal},
	{Spec: "nb_delete(+Name) is det", Doc: "Removes a global variable.", Effects: engine.Remembers, Det: assignGlobal(func(m *machine, key, _ word) { m.DeleteGlobal(key) })},
}
