package flags

import (
	"math"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/pl2go/pl2go/frontend"
	"github.com/pl2go/pl2go/rt/arith"
	"github.com/pl2go/pl2go/rt/engine"
	"github.com/pl2go/pl2go/rt/termio"
)

// definition is a flag that every machine starts with.
type definition struct {
	typ      Type
	readOnly bool
	values   []string // the atoms that it takes, if not all
	// get gives the first value, or the present one if set keeps it; 0 hides the flag.
	get        func(m *engine.Machine, module engine.Word) engine.Word
	set        func(m *engine.Machine, module, value engine.Word)
	alsoStored bool // set only makes the value take effect
}

// The plain flags, as name=value. A choice lists its atoms, the first value first.
const (
	changeable = "agc_margin=10000 answer_format=~p autoload=true|false|explicit|user|user_or_explicit " +
		"c_cc=go c_cflags= c_ldflags= c_libs= color_term=false compile_meta_arguments=none " +
		"debug=false debug_on_error=true debug_on_interrupt=false debugger_show_context=false " +
		"determinism_error=error|warning|silent editor=default encoding=utf8 file_name_variables=false " +
		"fileerrors=true float_format= " +
		"gc=true generate_debug_info=true history=0 last_call_optimisation=true " +
		"on_error=print|halt|status on_warning=print|halt|status " +
		"optimise=false optimise_debug=default|true|false optimise_unify=true access_level=user|system " +
		"prompt_alternatives_on=determinism|groundness protect_static_code=false readline=false " +
		"report_error=true stream_type_check=loose|false|true table_space=1073741824 " +
		"toplevel_print_anon=true toplevel_residue_vars=false toplevel_var_size=1000 trace_gc=false " +
		"tty_control=false user_flags=silent|warning|error verbose=normal|silent verbose_autoload=false " +
		"verbose_file_search=false verbose_load=silent warn_override_implicit_import=true " +
		"write_attributes=ignore|dots|write|portray emulated_dialect=swi quasi_quotations=false " +
		"character_escapes_unicode=true"
	fixed = "bounded=false dialect=swi integer_rounding_function=toward_zero|down large_files=true " +
		"max_char_code=1114111 open_shared_object=true pipe=true saved_program=false signals=true " +
		"threads=true traditional=false version=90004 pl2go=true gui=false runtime=false " +
		"address_bits=64 home=library: system_thread_id=1"
)

var definitions = sync.OnceValue(func() map[string]*definition {
	all := make(map[string]*definition, 160)
	addPlain(all, changeable, false)
	addPlain(all, fixed, true)
	addHost(all)
	addEngine(all)
	addNotation(all)
	for name, text := range map[string]string{
		"argv":                   "[]",
		"os_argv":                "[]",
		"message_context":        "[thread]",
		"print_write_options":    "[portray(true),numbervars(true),quoted(true)]",
		"answer_write_options":   "[quoted(true),portray(true),max_depth(10),spacing(next_argument)]",
		"debugger_write_options": "[quoted(true),portray(true),max_depth(10),attributes(portray),spacing(next_argument)]",
		"version_data":           "swi(9,0,4,[])",
	} {
		all[name] = &definition{readOnly: name == "version_data", get: func(m *engine.Machine, _ engine.Word) engine.Word {
			clause, _ := frontend.ParseTerm(text, frontend.SWISyntax(), nil)
			return new(termio.Converter).Term(m, clause.Term)
		}}
	}
	return all
})

func addPlain(all map[string]*definition, rows string, readOnly bool) {
	for row := range strings.FieldsSeq(rows) {
		name, choices, _ := strings.Cut(row, "=")
		first, _, isChoice := strings.Cut(choices, "|")
		f := &definition{typ: Symbol, readOnly: readOnly}
		f.get = func(m *engine.Machine, _ engine.Word) engine.Word { return m.Atom(first) }
		switch {
		case isChoice:
			f.values = strings.Split(choices, "|")
		case first == "true" || first == "false":
			f.typ = Boolean
		case first != "" && first[0] <= '9':
			number, _ := strconv.ParseInt(first, 10, 64)
			f.typ, f.get = Integer, func(*engine.Machine, engine.Word) engine.Word { return engine.Int(number) }
		}
		all[name] = f
	}
}

func constant(typ Type, value func(*engine.Machine) engine.Word) *definition {
	return &definition{typ: typ, readOnly: true, get: func(m *engine.Machine, _ engine.Word) engine.Word { return value(m) }}
}

func addHost(all map[string]*definition) {
	extension, searchPath, family := "so", "LD_LIBRARY_PATH", "unix"
	switch runtime.GOOS {
	case "windows":
		extension, searchPath, family = "dll", "PATH", "windows"
	case "darwin":
		extension, searchPath, family = "dylib", "DYLD_LIBRARY_PATH", "unix=true apple"
	}
	addPlain(all, family+"=true arch="+runtime.GOARCH+"-"+runtime.GOOS+" shared_object_extension="+extension+
		" shared_object_search_path="+searchPath, true)
	// What tells of the host is hidden from a machine that may not look at its environment.
	private := func(typ Type, value func(*engine.Machine) engine.Word) *definition {
		return constant(typ, func(m *engine.Machine) engine.Word {
			if !m.Granted(engine.Environment) {
				return 0
			}
			return value(m)
		})
	}
	all["executable"] = private(Symbol, func(m *engine.Machine) engine.Word {
		path, _ := os.Executable()
		return m.Atom(path)
	})
	all["resource_database"] = all["executable"]
	all["compiled_at"] = private(Symbol, func(m *engine.Machine) engine.Word {
		path, _ := os.Executable()
		if info, err := os.Stat(path); err == nil {
			return m.Atom(info.ModTime().Format("Jan _2 2006, 15:04:05"))
		}
		return engine.AtomEmpty
	})
	all["pid"] = private(Integer, func(*engine.Machine) engine.Word { return engine.Int(int64(os.Getpid())) })
	all["tmp_dir"] = private(Symbol, func(m *engine.Machine) engine.Word { return m.Atom(os.TempDir()) })
	all["cpu_count"] = constant(Integer, func(*engine.Machine) engine.Word { return engine.Int(int64(runtime.NumCPU())) })
	all["tmp_dir"].readOnly, all["cpu_count"].readOnly = false, false
	all["timezone"] = constant(Integer, func(*engine.Machine) engine.Word {
		_, east := time.Now().Zone()
		return engine.Int(int64(-east))
	})
}

func addEngine(all map[string]*definition) {
	for name, value := range map[string]int64{
		"max_integer": math.MaxInt64, "min_integer": math.MinInt64, "max_tagged_integer": engine.MaxInt,
		"min_tagged_integer": engine.MinInt, "max_procedure_arity": engine.MaxRegisters - 1,
	} {
		all[name] = constant(Integer, func(m *engine.Machine) engine.Word { return m.NewInt(value) })
	}
	for name, value := range map[string]float64{"float_max": math.MaxFloat64, "float_min": 0x1p-1022, "float_max_integer": 1 << 53} {
		all[name] = constant(Float, func(m *engine.Machine) engine.Word { return m.NewFloat(value) })
	}
	all["compiled_code"] = constant(Boolean, func(m *engine.Machine) engine.Word {
		return engine.Bool(m.Program().HasCode() && !m.Redirected())
	})
	all["max_arity"] = constant(Term, func(m *engine.Machine) engine.Word {
		if m.Settings.ISO {
			return engine.Int(engine.MaxArity)
		}
		return m.Atom("unbounded")
	})
	setting := func(field func(*engine.Settings) *bool) *definition {
		return &definition{
			typ: Boolean,
			get: func(m *engine.Machine, _ engine.Word) engine.Word { return engine.Bool(*field(&m.Settings)) },
			set: func(m *engine.Machine, _, value engine.Word) { *field(&m.Settings) = value == engine.AtomTrue },
		}
	}
	all["iso"] = setting(func(s *engine.Settings) *bool { return &s.ISO })
	all["prefer_rationals"] = setting(func(s *engine.Settings) *bool { return &s.PreferRationals })
	checks := []string{"false", "true", "error"}
	all["occurs_check"] = &definition{
		typ: Symbol, values: checks,
		get: func(m *engine.Machine, _ engine.Word) engine.Word { return m.Atom(checks[m.Settings.OccursCheck]) },
		set: func(m *engine.Machine, _, value engine.Word) {
			m.Settings.OccursCheck = engine.OccursCheck(slices.Index(checks, m.AtomText(value)))
			if m.Settings.OccursCheck != engine.OccursAllowed {
				m.Redirect()
			}
		},
	}
	floatMode := func(lenient string, field func(*arith.Flags) *bool) *definition {
		return &definition{
			typ: Symbol, values: []string{"error", lenient}, alsoStored: true,
			get: func(*engine.Machine, engine.Word) engine.Word { return engine.AtomError },
			set: func(m *engine.Machine, _, value engine.Word) { *field(arith.FlagsOf(m)) = value != engine.AtomError },
		}
	}
	all["float_overflow"] = floatMode("infinity", func(f *arith.Flags) *bool { return &f.InfiniteOverflows })
	all["float_zero_div"] = floatMode("infinity", func(f *arith.Flags) *bool { return &f.InfiniteQuotients })
	all["float_undefined"] = floatMode("nan", func(f *arith.Flags) *bool { return &f.UndefinedIsNaN })
	// Inlined arithmetic looks at neither of these, so each has one value.
	addPlain(all, "float_underflow=ignore float_rounding=to_nearest", false)
	all["float_underflow"].values, all["float_rounding"].values = []string{"ignore"}, []string{"to_nearest"}
	all["stack_limit"] = &definition{
		typ: Integer,
		get: func(m *engine.Machine, _ engine.Word) engine.Word { return m.NewInt(m.Settings.MemoryLimit) },
		set: setStackLimit,
	}
	all["unknown"] = &definition{typ: Symbol, values: []string{"error", "fail", "warning"}, get: Unknown, set: setUnknown}
	all["char_conversion"] = &definition{
		typ: Boolean, alsoStored: true,
		get: func(*engine.Machine, engine.Word) engine.Word { return engine.AtomFalse },
		set: func(m *engine.Machine, _, value engine.Word) { termio.SetCharConversion(m, value == engine.AtomTrue) },
	}
}

func setStackLimit(m *engine.Machine, _, value engine.Word) {
	limit := m.MustInt(value)
	if limit <= m.Usage().Charged {
		panic(m.PermissionError("limit", "stacks", value))
	}
	if limit > m.Settings.MemoryLimit {
		m.Require(engine.Process) // or an embedded program could lift its host's limit
	}
	m.Settings.MemoryLimit = limit
	m.RequestCollection()
}

// inNotation is a flag that each module has, with one of the values.
func inNotation(values string, get func(*termio.Notation) int, set func(*termio.Notation, int)) *definition {
	f := &definition{typ: Symbol, values: strings.Fields(values)}
	if values == "false true" {
		f.typ = Boolean
	}
	f.get = func(m *engine.Machine, module engine.Word) engine.Word {
		return m.Atom(f.values[get(termio.NotationOf(m, module))])
	}
	f.set = func(m *engine.Machine, module, value engine.Word) {
		changed := termio.NotationOf(m, module).Private()
		set(&changed, max(slices.Index(f.values, m.AtomText(value)), 0))
		termio.SetNotation(m, module, &changed)
	}
	return f
}

func switchIn(values string, field func(*termio.Notation) *bool) *definition {
	return inNotation(values,
		func(n *termio.Notation) int { return ordinal(*field(n)) },
		func(n *termio.Notation, i int) { *field(n) = i == 1 })
}

func ordinal(b bool) int {
	if b {
		return 1
	}
	return 0
}

func addNotation(all map[string]*definition) {
	all["double_quotes"] = inNotation("codes chars atom string",
		func(n *termio.Notation) int { return int(n.DoubleQuotes) },
		func(n *termio.Notation, i int) { n.DoubleQuotes = frontend.Quotes(i) })
	all["back_quotes"] = inNotation("codes chars atom string symbol_char error",
		func(n *termio.Notation) int { return int(n.BackQuotes) },
		func(n *termio.Notation, i int) { n.BackQuotes = frontend.Quotes(i) })
	all["character_escapes"] = inNotation("false true",
		func(n *termio.Notation) int { return ordinal(n.Escapes != frontend.EscapesNone) },
		func(n *termio.Notation, i int) {
			switch {
			case i == 0:
				n.Escapes = frontend.EscapesNone
			case n.Escapes != frontend.EscapesNone:
			case n.Standard:
				n.Escapes = frontend.EscapesISO
			default:
				n.Escapes = frontend.EscapesSWI
			}
		})
	all["var_prefix"] = switchIn("false true", func(n *termio.Notation) *bool { return &n.VarPrefix })
	all["allow_variable_name_as_functor"] = switchIn("false true", func(n *termio.Notation) *bool { return &n.NameFunctors })
	all["multiline_quoted"] = switchIn("false true", func(n *termio.Notation) *bool { return &n.RawControls })
	all["quoted_nil"] = switchIn("atom list", func(n *termio.Notation) *bool { return &n.QuotedNil })
	all["rational_syntax"] = switchIn("compatibility natural", func(n *termio.Notation) *bool { return &n.SlashRationals })
}
