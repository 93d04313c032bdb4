package loader

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
)

type (
	machine = engine.Machine
	word    = engine.Word
	tree    = frontend.Term
)

// versions holds a value that is replaced and never changed, so that threads
// read it without a lock and machines share it with their frozen program.
type versions[T any] struct{ newest atomic.Pointer[T] }

func (v *versions[T]) get() *T {
	if value := v.newest.Load(); value != nil {
		return value
	}
	return new(T)
}

// update publishes a changed copy. change may be called again, and must not write into slices or maps.
func (v *versions[T]) update(change func(*T)) {
	for {
		old, next := v.newest.Load(), *v.get()
		if change(&next); v.newest.CompareAndSwap(old, &next) {
			return
		}
	}
}

// appended is append that leaves the array of items alone.
func appended[T any](items []T, more ...T) []T { return append(slices.Clip(items), more...) }

// program is what has been loaded.
type program struct {
	files   []*file
	dialect *Dialect
	image   *image.Image
	// replayed lists the units of the image that have been loaded.
	replayed []int
	// autoloaded has the paths of the library files that were loaded without being asked for.
	autoloaded []string
	// mainGoal is that of initialization(Goal, main), or nil.
	mainGoal engine.Stored
	// startGoals are those of initialization/1 so far, for a saved state.
	startGoals []engine.Stored
	// lastingGoals are the directives that a saved state runs again, and prepareGoals run before one is made.
	lastingGoals, prepareGoals []engine.Stored
	haltGoals                  []engine.Stored
	// resources came with the saved states that have been loaded like sources.
	resources []image.Resource
	// preprocessor is the command that sources are piped through, or "".
	preprocessor string
	foreign      []foreignLoad
}

// shared is the state of the loader that a machine's threads share.
type shared struct {
	versions[program]
	index *libraryIndex
	// libraryLock keeps other threads from calling into a library that is half loaded.
	libraryLock sync.Mutex
	userIndex   atomic.Pointer[map[indicator]origin]
	mainCalled  atomic.Bool
	// declared has the modules that the image declares, once someone has asked.
	declared atomic.Pointer[[]string]
}

func (s *shared) Init(*machine) { s.index = &libraryIndex{} }

func (s *shared) Inherit(frozen *shared) {
	s.newest.Store(frozen.newest.Load())
	s.index = frozen.index
}

func sharedOf(m *machine) *shared { return engine.Shared[shared](m) }

func loaded(m *machine) *program { return sharedOf(m).get() }

// file is a source that has been loaded, or is being loaded.
type file struct {
	origin
	module word   // its own, or 0
	into   []word // the modules that it was loaded or imported into
	read   time.Time
	// digests are those of the texts that were read, by path. A file loaded from a script has none.
	digests  map[string]uint64
	includes []origin
	preds    []engine.Link
	// expands says that it, or a file that it loads, adds to the expansion hooks of the module system.
	expands bool
}

func (p *program) file(path string) *file {
	if i := slices.IndexFunc(p.files, func(f *file) bool { return f.path == path }); i >= 0 {
		return p.files[i]
	}
	return nil
}

// updateFile publishes a changed copy of a file's record, or a new one.
func updateFile(m *machine, o origin, change func(*file)) {
	sharedOf(m).update(func(p *program) {
		next := &file{origin: o}
		p.files = slices.Clone(p.files)
		if i := slices.IndexFunc(p.files, func(f *file) bool { return f.path == o.path }); i >= 0 {
			*next, p.files[i] = *p.files[i], next
		} else {
			p.files = append(p.files, next)
		}
		change(next)
	})
}

// thread is the state of the loader in one thread.
type thread struct {
	top      *frame
	observer Observer // set while translating
	// styleOff has the checks that style_check/1 has turned off.
	styleOff     style
	holdsLibrary bool
	halting      bool
	// initializing are the initialization goals that are running.
	initializing []engine.Stored
	start        *startUp // set while an image's script runs
	hooks        hookFunctors
	expander     *expander // set while goals are expanded
}

func (*thread) Inherit(*thread) {}

func threadOf(m *machine) *thread { return engine.Local[thread](m) }

// reading returns the frame of the file whose clauses are being loaded, or nil.
func reading(m *machine) *frame {
	f := threadOf(m).top
	for f != nil && f.finished {
		f = f.parent
	}
	return f
}

// indicator names a predicate without its module.
type indicator struct {
	name  string
	arity int
}

func indicatorOf(t *tree) indicator { return indicator{t.Name, len(t.Args)} }

func linkOf(p *engine.Pred) engine.Link {
	return engine.Link{Module: p.Module.Name, Functor: p.Functor}
}

func is(m *machine, t word, name string, arity int) bool {
	return t.IsCallable() && m.FunctorOf(t) == engine.Functor(m.Atom(name), arity)
}

// GeneralHead returns a goal with this functor and new variables.
func GeneralHead(m *engine.Machine, functor engine.Word) engine.Word {
	if functor.Arity() == 0 {
		return functor.Name()
	}
	return m.Skeleton(functor.Name(), functor.Arity())
}

func nameOf(m *machine, callable word) string { return m.AtomText(m.FunctorOf(callable).Name()) }
