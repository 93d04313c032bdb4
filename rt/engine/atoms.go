package engine

import (
	"hash/maphash"
	"maps"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"
)

// atomOverhead is what an atom costs beside its text: an entry and a map slot.
const atomOverhead = 96

type atomEntry struct {
	text   string
	blob   Blob
	born   uint64 // orders the atoms made at run time; 0 in a free slot
	length int32  // in characters
	pinned bool
	// assigns marks the name of a built-in that Assigns.
	assigns bool
}

func (entry *atomEntry) bytes() int64 {
	if sized, ok := entry.blob.(SizedBlob); ok {
		return atomOverhead + sized.BlobBytes()
	}
	return int64(atomOverhead + len(entry.text))
}

// atomTable numbers atoms and blobs. A machine's table continues its program's.
type atomTable struct {
	entries []atomEntry
	byText  textIndex
	short   *[1 << shortBits]shortAtom // the latest, until atoms are collected
	byBlob  map[Blob]Word
	free    []int
	births  uint64
}

func newProgramAtoms(names []string) *atomTable {
	size := FirstAtom.Index() + len(names) + 1024 // with room for the built-ins' names
	t := &atomTable{entries: make([]atomEntry, kindCount, size)}
	t.byText.resize(2<<bits.Len(uint(size)), nil)
	for r := range rune(charCount) {
		t.intern(string(r))
	}
	for _, name := range wellKnownNames {
		text := textOfName(name)
		if name == emptyListName || name == dictName {
			t.entries = append(t.entries, atomEntry{text: text, length: int32(len(text))})
		} else {
			t.intern(text)
		}
	}
	for _, name := range names {
		if known := len(t.entries); t.intern(name).Index() != known {
			panic("pl2go: this code was generated for another runtime; regenerate it")
		}
	}
	return t
}

// intern adds to a program's table while the program is being made.
func (t *atomTable) intern(text string) Word {
	hash := hashOfText(text)
	position := find(t, text, hash)
	if position < 0 {
		position = len(t.entries)
		t.entries = append(t.entries, atomEntry{text: text, length: int32(utf8.RuneCountInString(text))})
		t.byText.add(hash, position)
	}
	return pointer(position, TagAtom)
}

func (t *atomTable) joined(later *atomTable) *atomTable {
	all := &atomTable{
		entries: slices.Concat(t.entries, later.entries),
		byText:  textIndex{slices.Clone(t.byText.slots), t.byText.used},
		byBlob:  map[Blob]Word{},
	}
	all.byText.include(&later.byText, len(t.entries))
	maps.Copy(all.byBlob, t.byBlob)
	maps.Copy(all.byBlob, later.byBlob)
	return all
}

// Atom returns the atom with this text. An atom made at run time is collected
// once no term holds it: Go state that outlives a built-in's call keeps text
// instead, or calls [Machine.Pin], or is an [AtomHolder].
func (m *Machine) Atom(text string) Word { return atomOf(m, text, hashOfText(text)) }

// AtomOfBytes is [Machine.Atom] without a copy of text when the atom exists.
func (m *Machine) AtomOfBytes(text []byte) Word {
	if len(text) == 1 && text[0] < utf8.RuneSelf {
		return firstChar + Word(text[0])*Unit
	}
	if len(text) >= 8 || m.world.threaded {
		return atomOf(m, text, uint32(maphash.Bytes(textSeed, text)))
	}
	key := uint64(1) // above the bytes, it keeps their number
	for _, b := range text {
		key = key<<8 | uint64(b)
	}
	t := &m.world.atoms
	if t.short == nil {
		t.short = new([1 << shortBits]shortAtom)
	}
	slot := &t.short[key*0x9e3779b97f4a7c15>>(64-shortBits)]
	if slot.key != key {
		*slot = shortAtom{key, atomOf(m, text, uint32(maphash.Bytes(textSeed, text)))}
	}
	return slot.atom
}

// shortAtom remembers an atom by its text, packed into a word, which needs no hash and no search.
type shortAtom struct {
	key  uint64
	atom Word
}

const shortBits = 9

func atomOf[T string | []byte](m *Machine, text T, hash uint32) Word {
	if position := find(m.program.atoms, text, hash); position == AtomBrackets.Index() && m.Settings.OneNil {
		return Nil
	} else if position >= 0 {
		if m.fixedAtoms[position].assigns {
			m.noteAssignmentNamed()
		}
		return pointer(position, TagAtom)
	}
	w := m.world
	w.lockAtoms()
	defer w.unlockAtoms()
	if position := find(&w.atoms, text, hash); position >= 0 {
		return pointer(len(m.fixedAtoms)+position, TagAtom)
	}
	own := strings.Clone(string(text)) // the caller's may be a small part of a large string
	atom := m.addAtom(atomEntry{text: own, length: int32(utf8.RuneCountInString(own))})
	w.atoms.byText.add(hash, atom.Index()-len(m.fixedAtoms))
	return atom
}

func (m *Machine) blobSlot(value Blob) Word {
	if slot, ok := m.program.atoms.byBlob[value]; ok {
		return slot
	}
	w := m.world
	w.lockAtoms()
	defer w.unlockAtoms()
	slot, ok := w.atoms.byBlob[value]
	if !ok {
		if w.atoms.byBlob == nil {
			w.atoms.byBlob = map[Blob]Word{}
		}
		slot = m.addAtom(atomEntry{blob: value})
		w.atoms.byBlob[value] = slot
	}
	return slot
}

func (m *Machine) addAtom(entry atomEntry) Word {
	t := &m.world.atoms
	t.births++
	entry.born = t.births
	size := entry.bytes()
	m.world.charged.Add(size)
	m.world.newAtomBytes += size
	if m.world.newAtomBytes > m.world.collectAtomsAt && !m.world.threaded {
		m.Poke()
	}
	slot := len(t.entries)
	if last := len(t.free) - 1; last >= 0 {
		slot, t.free = t.free[last], t.free[:last]
		t.entries[slot] = entry
	} else {
		t.entries = append(t.entries, entry)
	}
	return pointer(len(m.fixedAtoms)+slot, TagAtom)
}

func (m *Machine) ownAtom(atom Word) atomEntry {
	w := m.world
	w.lockAtoms()
	defer w.unlockAtoms()
	return w.atoms.entries[atom.Index()-len(m.fixedAtoms)]
}

// AtomText returns the text of an atom.
func (m *Machine) AtomText(atom Word) string {
	i := atom.Index()
	if i < len(m.fixedAtoms) {
		return m.fixedAtoms[i].text
	}
	if !m.world.threaded {
		return m.world.atoms.entries[i-len(m.fixedAtoms)].text
	}
	return m.ownAtom(atom).text
}

// AtomLength returns the number of characters in an atom, without counting them.
func (m *Machine) AtomLength(atom Word) int {
	if i := atom.Index(); i < len(m.fixedAtoms) {
		return int(m.fixedAtoms[i].length)
	}
	return int(m.ownAtom(atom).length)
}

// InProgram reports whether an atom is the program's, and so lasts for ever.
func (m *Machine) InProgram(atom Word) bool { return atom.Index() < len(m.fixedAtoms) }

// Pin keeps an atom for the life of the machine, and returns it.
func (m *Machine) Pin(atom Word) Word {
	if i := atom.Index() - len(m.fixedAtoms); i >= 0 {
		m.world.lockAtoms()
		m.world.atoms.entries[i].pinned = true
		m.world.unlockAtoms()
	}
	return atom
}

// Atoms returns every atom that exists, in a repeatable order.
func (m *Machine) Atoms() []Word {
	m.world.lockAtoms()
	defer m.world.unlockAtoms()
	var all []Word
	for i, entry := range slices.Concat(m.fixedAtoms, m.world.atoms.entries) {
		if atom := pointer(i, TagAtom); m.IsReserved(atom) || atom == AtomBrackets && m.Settings.OneNil {
			continue
		}
		if i >= kindCount && entry.blob == nil && (i < len(m.fixedAtoms) || entry.born != 0) {
			all = append(all, pointer(i, TagAtom))
		}
	}
	return all
}
