:- module(hash_stream, [open_hash_stream/3, stream_hash/2]).
:- use_module(library(crypto)).

/** <module> Streams that keep a hash
*/

%! open_hash_stream(+Stream, -Hashing, +Options:list) is det.
%  Hashing reads or writes through Stream, and keeps a hash by SHA-1 or another algorithm. Options: those of crypto_open_hash_stream/3.
open_hash_stream(Stream, Hashing, Options) :-
    option(algorithm(Algorithm), Options, sha1),
    crypto_open_hash_stream(Stream, Hashing, [algorithm(Algorithm)|Options]).

%! stream_hash(+Hashing, -Hash:atom) is det.
%  Hash, in hexadecimal, is that of the bytes written so far, or of those read or buffered.
stream_hash(Hashing, Hash) :-
    crypto_stream_hash(Hashing, Hash).
