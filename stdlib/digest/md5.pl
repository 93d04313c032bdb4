:- module(md5, [md5_hash/3]).
:- use_module(library(crypto)).

/** <module> MD5 hashes
*/

%! md5_hash(+Text, -Hash:atom, +Options:list) is det.
%  Hash, in hexadecimal, is that of Text in encoding(utf8) or octet. Options: those of crypto_data_hash/3.
md5_hash(Text, Hash, Options) :-
    crypto_data_hash(Text, Hash, [algorithm(md5)|Options]).
