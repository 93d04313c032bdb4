:- module(crypto_algorithms, []).

/** <module> Links BLAKE2, RIPEMD-160, ChaCha20 and bcrypt into an executable

They are part of library(crypto), and are linked without this library if a rule of the program names a cipher predicate,
`crypto_password_hash`, or one of those hashes.
*/
