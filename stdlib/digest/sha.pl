:- module(crypto_hash, [sha_hash/3, sha_new_ctx/2, sha_hash_ctx/4, hmac_sha/4, file_sha1/2, hash_atom/2]).
:- use_module(library(crypto)).

/** <module> SHA hashes as lists of bytes
*/

%! sha_hash(+Text, -Bytes:list, +Options:list) is det.
%  Bytes are the hash of Text, by algorithm(sha1) and encoding(utf8) or octet. Options: those of crypto_data_hash/3.
sha_hash(Text, Bytes, Options) :-
    option(algorithm(Algorithm), Options, sha1),
    crypto_data_hash(Text, Hex, [algorithm(Algorithm)|Options]),
    hex_bytes(Hex, Bytes).

%! sha_new_ctx(-Context, +Options:list) is det.
%  Context is the state of a hash of nothing. Options: those of sha_hash/3.
sha_new_ctx(Context, Options) :-
    option(algorithm(Algorithm), Options, sha1),
    crypto_context_new(Context, [algorithm(Algorithm)|Options]).

%! sha_hash_ctx(+Context0, +Text, -Context, -Bytes:list) is det.
%  Context is the state after Text too, and Bytes are the hash so far.
sha_hash_ctx(Context0, Text, Context, Bytes) :-
    crypto_data_context(Text, Context0, Context),
    crypto_context_hash(Context, Hex),
    hex_bytes(Hex, Bytes).

%! hmac_sha(+Key, +Text, -Bytes:list, +Options:list) is det.
%  Bytes are the HMAC of Text with Key, whose characters are taken as bytes.
%  The last two arguments may also be an algorithm and the bytes. Options: algorithm.
hmac_sha(Key, Text, Algorithm, Bytes) :-
    atom(Algorithm),
    !,
    hmac_sha(Key, Text, Bytes, [algorithm(Algorithm)]).
hmac_sha(Key, Text, Bytes, Options) :-
    must_be(list, Options),
    option(algorithm(Algorithm), Options, sha1),
    sha_hash(Text, Bytes, [algorithm(Algorithm), hmac(Key), encoding(octet)]).

%! file_sha1(+File, -Hash:atom) is det.
%  Hash, in hexadecimal, is the SHA-1 of the bytes in File.
file_sha1(File, Hash) :-
    crypto_file_hash(File, Hash, [algorithm(sha1)]).

%! hash_atom(+Bytes:list, -Hex:atom) is det.
%  Hex is Bytes in hexadecimal.
hash_atom(Bytes, Hex) :-
    hex_bytes(Atom, Bytes),
    Hex = Atom.
