:- module(yaml, [yaml_read/2, yaml_write/2, yaml_write/3]).

/** <module> Reading and writing YAML

A mapping is a dict, a sequence a list, and text a string. A clause of `yaml:tagged(Tag, Text, Value)`
converts a tagged value, both ways. [Text and data](data.md#yaml) has the types and the limits.
*/

:- multifile tagged/3, prolog:error_message//1.
:- dynamic tagged/3.

%! yaml_read(+Source, -Value) is det.
%  Value is the document in a file, a stream or string(Text).
yaml_read(Source, Value) :-
    must_be(nonvar, Source),
    (   is_stream(Source)
    ->  '$yaml_read'(Source, Value)
    ;   setup_call_cleanup(open_source(Source, In), '$yaml_read'(In, Value), close(In))
    ).

open_source(string(Text), In) :-
    !,
    open_string(Text, In).
open_source(File, In) :-
    absolute_file_name(File, Path, [access(read)]),
    open(Path, read, In, [type(binary)]).

%! yaml_write(+Stream, +Value) is det.
%  As yaml_write/3.
yaml_write(Out, Value) :-
    yaml_write(Out, Value, []).

prolog:error_message(yaml_error(_, Message)) -->
    ['YAML: ~w'-[Message]].
