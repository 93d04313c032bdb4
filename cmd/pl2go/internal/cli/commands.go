package cli

import "flag"

func commands() []command {
	type flags = []func(*flag.FlagSet, *request)
	return []command{{
		name: "translate", usage: "[flags] FILE...", operands: someFiles, run: runTranslate,
		summary: "write a program as Go source",
		details: "Writes the program as one Go file, to standard output. The word translate may be left out.\n" +
			"On an error it exits with 1 and writes nothing. The Go builds in a module readied by pl2go init.",
		flags:   flags{dialectFlag, mainFlag, pathFlags, keepGoingFlag, linkFlag, noOptimizeFlag, packageFlag, outputFlag("write to `FILE`, whole or not at all")},
		example: "pl2go init && pl2go app.pl > app_gen.go && go build\npl2go -package family -o family_gen.go family.pl",
	}, {
		name: "init", run: runInit,
		summary: "ready the current Go module for generated code",
		details: "Writes the runtime to third_party/pl2go in the current Go module, and adds the require and replace\n" +
			"lines to go.mod, which it creates if there is none. It uses no network. Run it again after an upgrade.",
		example: "mkdir app && cd app && pl2go init",
	}, {
		name: "build", usage: "[flags] FILE...", operands: someFiles, run: runBuild,
		summary: "compile a program to an executable",
		details: "Compiles the program to one static executable. It needs Go, but no module.\n" +
			"GOOS and GOARCH choose the platform.",
		flags:   flags{dialectFlag, mainFlag, pathFlags, keepGoingFlag, linkFlag, noOptimizeFlag, outputFlag("write to `FILE` (default: the first file's name without .pl)")},
		example: "pl2go build -o app app.pl\nGOOS=windows GOARCH=arm64 pl2go build app.pl",
	}, {
		name: "run", usage: "[flags] FILE... [-- ARGS]", operands: filesAndArgs, run: runRun,
		summary: "compile and run a program",
		details: "Runs the program, with ARGS in the flag argv. It exits with 0 on success, 1 on failure,\n" +
			"2 on an uncaught error, or with the status given to halt/1.",
		flags:   flags{dialectFlag, mainFlag, pathFlags, keepGoingFlag, linkFlag, noOptimizeFlag, interpFlag, profileFlag},
		example: "pl2go run app.pl -- input.txt\npl2go run -interp -main 'solve(8)' queens.pl",
	}, {
		name: "repl", usage: "[flags] [FILE...] [-- ARGS]", operands: anyFilesAndArgs, run: runRepl,
		summary: "load files and answer queries",
		details: "Consults the files, and answers queries from standard input until halt or its end. At a terminal\n" +
			"it has line editing, a history, completion with the tab key, and colour unless NO_COLOR is set.",
		flags:   flags{dialectFlag, pathFlags},
		example: "pl2go repl family.pl\necho 'atom_length(abc, N).' | pl2go repl",
	}, {
		name: "check", usage: "[flags] FILE...", operands: someFiles, run: runCheck,
		summary: "report errors and warnings, and write nothing",
		details: "Reports every error and warning of the program. It exits with 1 if there is an error.",
		flags:   flags{dialectFlag, mainFlag, pathFlags, packageFlag, checkFlags},
		example: "pl2go check -strict app.pl",
	}, {
		name: "test", usage: "[flags] FILE... [-- ARGS]", operands: filesAndArgs, run: runTest,
		summary: "run plunit tests",
		details: "Runs the units between begin_tests/1 and end_tests/1, shows each failure with its position, and\n" +
			"ends with \"N passed, M failed\", where a clause with a syntax error counts as a failed test.\n" +
			"It exits with 0 only if tests ran and none failed.",
		flags:   flags{dialectFlag, pathFlags, keepGoingFlag, linkFlag, noOptimizeFlag, interpFlag},
		example: "pl2go test app.pl app_test.pl",
	}, {
		name: "version", run: runVersion,
		summary: "print the version",
		details: "Prints the version of pl2go, the fingerprint of its runtime, and the Go that built it.",
		example: "pl2go version",
	}, {
		name: "help", usage: "[COMMAND]", operands: anyOperands, run: runHelp,
		summary: "explain a command",
		details: "Lists the commands, or explains one.",
		example: "pl2go help build",
	}}
}

func dialectFlag(set *flag.FlagSet, r *request) {
	set.StringVar(&r.Dialect, "dialect", "swi", "read and run the program as `NAME`: swi (the default), iso, swi5, quintus or lpa")
}

func mainFlag(set *flag.FlagSet, r *request) {
	set.StringVar(&r.Main, "main", "", "run `GOAL` after the directives (default: main, unless a directive has called it)")
}

func noOptimizeFlag(set *flag.FlagSet, r *request) {
	set.BoolVar(&r.NoOptimize, "noopt", false, "turn optimisations off; the answers stay the same")
}

func packageFlag(set *flag.FlagSet, r *request) {
	set.StringVar(&r.Package, "package", "main", "make the Go package `NAME`, with a typed method for each export that has a mode line")
}

func outputFlag(usage string) func(*flag.FlagSet, *request) {
	return func(set *flag.FlagSet, r *request) { set.StringVar(&r.output, "o", "", usage) }
}

func profileFlag(set *flag.FlagSet, r *request) {
	set.StringVar(&r.output, "cpuprofile", "", "write a profile for go tool pprof to `FILE`")
}

func interpFlag(set *flag.FlagSet, r *request) {
	set.BoolVar(&r.interp, "interp", false, "use the interpreter: it starts at once and needs no Go")
}

func checkFlags(set *flag.FlagSet, r *request) {
	set.BoolVar(&r.strict, "strict", false, "exit with 1 on a warning too")
	set.BoolVar(&r.json, "json", false, "write the diagnostics to standard output, as a JSON array")
}
