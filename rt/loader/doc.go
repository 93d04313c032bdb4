// Package loader loads Prolog programs: for consult/1, for the translator, and
// from the image in an executable.
//
// # One loader
//
// Loading a file reads, expands and conditionally compiles its text into
// clauses and directives. An [Observer], such as the translator, may write those
// down as the file's script, and choose which directives run. In an executable, a
// file that has a script is loaded by replaying it. All else, from finding files
// to importing and initialization, is the same code in all three.
//
// # Starting an executable
//
// [Install] an image, [Start] it, then [RunMain] and [RunHaltHooks]. To embed a
// program, Start it, [Settle] it and freeze the machine.
//
// Functions that return no error raise Prolog errors by panicking, as built-ins do.
package loader
