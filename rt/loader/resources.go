package loader

import (
	"slices"
	"strings"

	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/image"
	"github.com/pl2go/pl2go/rt/options"
	"github.com/pl2go/pl2go/rt/stream"
	"github.com/pl2go/pl2go/rt/termio"
)

// embedded returns the resources that came with the executable, or with a saved state that has been loaded.
func embedded(m *machine) []image.Resource {
	p := loaded(m)
	if p.image == nil {
		return p.resources
	}
	return slices.Concat(p.image.Resources, p.resources)
}

// declaredResources calls visit on each answer of a module's resource/3 and
// resource/2 that names a file, until it returns false.
func declaredResources(m *machine, module, name, class word, visit func(name, class word, file origin) bool) {
	spec := m.NewVar()
	for _, goal := range []word{m.Term("resource", name, class, spec), m.Term("resource", name, spec)} {
		def, found := m.Pred(module, m.FunctorOf(goal)).Definition(), m.NewVar()
		if def == nil || !m.Once(module, m.Term("findall", m.List(name, class, spec), goal, found)) {
			continue
		}
		for _, answer := range m.MustList(found) {
			parts := m.MustList(answer)
			if file, ok := resourceFile(m, parts[2], def.File); ok && parts[0].IsAtom() && !visit(parts[0], parts[1], file) {
				return
			}
		}
	}
}

// resourceFile finds a file beside the source that declares it, or in the working directory.
func resourceFile(m *machine, spec word, source string) (origin, bool) {
	if !m.IsGround(spec) || !spec.IsAtom() && !m.IsString(spec) && !m.Is(spec, engine.FunctorSlash) && len(m.Args(spec)) != 1 {
		return origin{}, false
	}
	m.Require(engine.ReadFiles)
	var places []origin
	_ = m.Protect(func() { places = search{m: m, from: []origin{hostOrigin(source), {}}}.places(spec) }) // or else it names no file
	if i := slices.IndexFunc(places, origin.isFile); i >= 0 {
		return places[i], true
	}
	return origin{}, false
}

// Resources returns the content of every resource.
func Resources(m *engine.Machine) (all []image.Resource) {
	for _, mod := range m.Modules() {
		if moduleOf(m, mod.Name).library {
			continue
		}
		declaredResources(m, mod.Name, m.NewVar(), m.NewVar(), func(name, class word, file origin) bool {
			resource := image.Resource{Module: m.AtomText(mod.Name), Name: m.AtomText(name), Data: string(readData(m, file))}
			if class.IsAtom() {
				resource.Class = m.AtomText(class)
			}
			all = append(all, resource)
			return true
		})
	}
	for _, old := range embedded(m) {
		if !slices.ContainsFunc(all, func(r image.Resource) bool {
			return r.Module == old.Module && r.Name == old.Name && r.Class == old.Class
		}) {
			all = append(all, old)
		}
	}
	return all
}

func openResource(m *machine, name, class, result, list word) bool {
	module, name := m.Strip(m.Caller(), name)
	m.MustAtom(name)
	open := func(data string) bool {
		s := stream.NewInput(strings.NewReader(data), nil, false)
		s.Mode = "read"
		options.Each(m, list, func(option string, value word) {
			if option == "type" && options.Choice(m, "type", value, "text binary") == "binary" {
				s.Binary, s.Encoding = true, stream.Octet
			}
		})
		return m.Unify(result, termio.NewStream(m, s))
	}
	for _, each := range lineage(m, module, nil) {
		for _, r := range embedded(m) {
			if r.Module == m.AtomText(each) && r.Name == m.AtomText(name) && (r.Class == "" || m.Unify(class, m.Atom(r.Class))) {
				return open(r.Data)
			}
		}
		var found *origin
		declaredResources(m, each, name, class, func(_, itsClass word, file origin) bool {
			found = &file
			return !m.Unify(class, itsClass)
		})
		if found != nil {
			return open(string(readData(m, *found)))
		}
	}
	panic(m.ExistenceError("resource", name))
}

var resourceBuiltins = []engine.Builtin{
	{Spec: "open_resource(+Name, -Stream) is det", Doc: "Opens the resource Name, of any class, for reading.", Effects: engine.ReadsResources,
		Det: func(m *machine, a []word) bool { return openResource(m, a[0], m.NewVar(), a[1], engine.Nil) }},
	{Spec: "open_resource(+Name, ?Class, -Stream) is det", Doc: "Opens a resource for reading: its copy in the executable, or else the file that resource/3 names.", Effects: engine.ReadsResources,
		Det: func(m *machine, a []word) bool {
			if a[2].IsCons() || a[2] == engine.Nil { // open_resource(Name, Stream, Options)
				return openResource(m, a[0], m.NewVar(), a[1], a[2])
			}
			return openResource(m, a[0], a[1], a[2], engine.Nil)
		}},
}
