:- module(prolog_stream, [open_prolog_stream/4]).

/** <module> Streams that call Prolog

open_prolog_stream/4 is built in. This file is for programs that load it by name.
*/
