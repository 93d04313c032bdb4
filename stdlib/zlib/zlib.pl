:- module(zlib, [zopen/3, gzopen/3, gzopen/4]).

/** <module> Compressed streams

[Text and data](data.md#compression) has the options and the limits.
*/

%! gzopen(+File, +Mode, -Stream) is det.
%! gzopen(+File, +Mode, -Stream, +Options:list) is det.
%  Opens a gzip file. Mode `append` adds a part to it. Options: those of open/4, those of zopen/3.
gzopen(File, Mode, Stream) :-
    gzopen(File, Mode, Stream, []).

gzopen(File, Mode, Stream, Options) :-
    must_be(list, Options),
    partition(is_compression_option, Options, Compression, Others),
    partition(is_alias, Others, Aliases, Opening),
    append(Compression, [format(gzip)], WithFormat),
    open(File, Mode, Raw, [bom(false)|Opening]),
    catch(zopen(Raw, Stream, [close_parent(true)|WithFormat]), Error, (close(Raw), throw(Error))),
    maplist(set_stream(Stream), Aliases).

is_compression_option(Option) :-
    memberchk(Option, [format(_), level(_), multi_part(_), max_size(_)]).

is_alias(alias(_)).
