package flags

import (
	"cmp"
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
	"github.com/pl2go/pl2go/rt/zone"
)

// definition is a flag that every machine starts with.
type definition struct {
	typ      Type
	readOnly bool
	values   []string // the atoms that it takes, if not all
	// get gives the first value, or the present one if set keeps it; 0 hides the flag.
	get         func(m *engine.Machine, module engine.Word) engine.Word
	set         func(m *engine.Machine, module, value engine.Word)
	alsoStored  bool // set only makes the value take effect
	unsupported bool
}

// The plain flags, as name=value. A choice lists its atoms, the first value
// first. A name alone is a flag that has no value until it is set.
const (
	// Some other code reads each of these.
	honoured = "autoload=true|false|explicit|user|user_or_explicit character_escapes_unicode=true color_term=false " +
		"debug=false determinism_error=error|warning|silent editor=default emulated_dialect=swi encoding=utf8 fileerrors=true history=0 " +
		"on_error=print|halt|status on_warning=print|halt|status " +
		"optimise=false optimise_debug=default|true|false posix_shell=/bin/sh " +
		"prompt_alternatives_on=determinism|groundness protect_static_code=false readline=false " +
		"table_incremental=false table_space=1073741824 " +
		"toplevel_print_anon=true toplevel_residue_vars=false toplevel_var_size=1000 " +
		"tty_control=false user_flags=silent|warning|error verbose=normal|silent verbose_autoload=false " +
		"verbose_load=silent warn_override_implicit_import=true write_attributes=ignore|dots|write|portray"
	// These change no answer: they tune SWI-Prolog's machine, or it ignores them too.
	hints = "agc_margin=10000 answer_format=~p c_cc=go c_cflags= c_cxx= c_ldflags= c_libplso= c_libs= " +
		"compile_meta_arguments=none debug_term_position=false file_search_cache_time=10 float_format= " +
		"gc=true gc_thread=true generate_debug_info=true last_call_optimisation=true malloc " +
		"mitigate_spectre=false optimise_unify=true portable_vmi=true qcompile query_debug_settings " +
		"shared_table_space=1073741824 shift_check=false string_stack_tripwire table_shared=false " +
		"table_subsumptive=false unload_foreign_libraries=false vmi_builtin=true"
	// Giving one of these any value but its first is a warning.
	unsupported = "access_level=user|system agc_close_streams=false allow_dot_in_atom=false " +
		"debug_on_error=false debug_on_interrupt=false debugger_show_context=false " +
		"error_ambiguous_stream_pair=false " +
		"file_name_case_handling=case_sensitive file_name_variables=false heartbeat=0 " +
		"max_answers_for_subgoal max_answers_for_subgoal_action=error max_integer_size " +
		"max_table_answer_size max_table_answer_size_action=error " +
		"max_table_subgoal_size max_table_subgoal_size_action=error message_language=default " +
		"packs=true report_error=true sandboxed_load=false table_monotonic=eager " +
		"toplevel_extra_white_line=true toplevel_goal toplevel_list_wfs_residual_program=false " +
		"toplevel_mode=backtracking toplevel_name_variables=true toplevel_print_factorized=false toplevel_prompt " +
		"trace_gc=false verbose_file_search=false warn_autoload=false xref=false"
	fixed = "bounded=false dialect=swi integer_rounding_function=toward_zero|down large_files=true " +
		"max_char_code=1114111 open_shared_object=true pipe=true saved_program=false signals=true " +
		"threads=true traditional=false version=90209 pl2go=true gui=false runtime=false " +
		"address_bits=64 rationals=true dir_sep=/ path_max=4096 home=library: system_thread_id=1"
)

var definitions = sync.OnceValue(func() map[string]*definition {
	all := make(map[string]*definition, 160)
	addPlain(all, honoured+" "+hints+" "+unsupported, false)
	addPlain(all, fixed, true)
	addHost(all)
	addEngine(all)
	addNotation(all)
	addStreams(all)
	addRationalLimit(all)
	for name, text := range map[string]string{
		"argv":                   "[]",
		"os_argv":                "[]",
		"message_context":        "[thread]",
		"print_write_options":    "[portray(true),numbervars(true),quoted(true)]",
		"answer_write_options":   "[quoted(true),portray(true),max_depth(10),spacing(next_argument)]",
		"debugger_write_options": "[quoted(true),portray(true),max_depth(10),attributes(portray),spacing(next_argument)]",
		"version_data":           "swi(9,2,9,[])",
	} {
		all[name] = &definition{readOnly: name == "version_data", get: func(m *engine.Machine, _ engine.Word) engine.Word {
			clause, _ := frontend.ParseTerm(text, frontend.SWISyntax(), nil)
			return new(termio.Converter).Term(m, clause.Term)
		}}
	}
	for _, name := range Unsupported() {
		all[name].unsupported = true
	}
	return all
})

func namesIn(rows string) (names []string) {
	for row := range strings.FieldsSeq(rows) {
		name, _, _ := strings.Cut(row, "=")
		names = append(names, name)
	}
	return names
}

// Honoured returns the plain flags that take effect by being read.
func Honoured() []string { return namesIn(honoured) }

// Hints returns the flags that have no effect, and need none.
func Hints() []string { return namesIn(hints) }

// Unsupported returns the flags that it is a warning to change.
func Unsupported() []string { return namesIn(unsupported) }

func addPlain(all map[string]*definition, rows string, readOnly bool) {
	for row := range strings.FieldsSeq(rows) {
		name, choices, hasValue := strings.Cut(row, "=")
		first, _, isChoice := strings.Cut(choices, "|")
		f := &definition{typ: Symbol, readOnly: readOnly}
		f.get = func(m *engine.Machine, _ engine.Word) engine.Word { return m.Atom(first) }
		switch {
		case !hasValue:
			f.typ, f.get = Term, func(*engine.Machine, engine.Word) engine.Word { return 0 }
		case isChoice:
			f.values = strings.Split(choices, "|")
		case first == "true" || first == "false":
			f.typ = Boolean
		case first != "" && first[0] >= '0' && first[0] <= '9':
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
		" shared_object_search_path="+searchPath+" path_sep="+string(os.PathListSeparator), true)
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
	all["timezone"] = constant(Integer, func(m *engine.Machine) engine.Word {
		_, east := time.Now().In(zone.Local(m)).Zone()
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
		return engine.Bool(m.UsesCompiledCode())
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
			m.SetOccursCheck(engine.OccursCheck(slices.Index(checks, m.AtomText(value))))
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
	floatBits := func(mask engine.FloatMode, values ...string) *definition {
		lowest := mask & -mask
		return &definition{
			typ: Symbol, values: values,
			get: func(m *engine.Machine, _ engine.Word) engine.Word {
				return m.Atom(values[m.Settings.Floats&mask/lowest])
			},
			set: func(m *engine.Machine, _, value engine.Word) {
				m.Settings.Floats = m.Settings.Floats&^mask | lowest*engine.FloatMode(slices.Index(values, m.AtomText(value)))
			},
		}
	}
	all["float_rounding"] = floatBits(engine.RoundingBits, "to_nearest", "to_positive", "to_negative", "to_zero")
	all["float_underflow"] = floatBits(engine.UnderflowRaises, "ignore", "error")
	all["stack_limit"] = &definition{
		typ: Integer,
		get: func(m *engine.Machine, _ engine.Word) engine.Word {
			return m.NewInt(min(m.Settings.MemoryLimit, cmp.Or(m.Settings.StackLimit, m.Settings.MemoryLimit)))
		},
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
	m.Settings.MemoryLimit, m.Settings.StackLimit = limit, 0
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
	all["quasi_quotations"] = switchIn("false true", func(n *termio.Notation) *bool { return &n.Quotations })
	all["multiline_quoted"] = switchIn("false true", func(n *termio.Notation) *bool { return &n.RawControls })
	all["quoted_nil"] = switchIn("atom list", func(n *termio.Notation) *bool { return &n.QuotedNil })
	all["rational_syntax"] = switchIn("compatibility natural", func(n *termio.Notation) *bool { return &n.SlashRationals })
}
