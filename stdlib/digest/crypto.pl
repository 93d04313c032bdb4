:- module(crypto,
          [ crypto_data_hash/3, crypto_file_hash/3, crypto_data_hkdf/4, hex_bytes/2,
            crypto_context_new/2, crypto_data_context/3, crypto_context_hash/2,
            crypto_open_hash_stream/3, crypto_stream_hash/2,
            crypto_password_hash/2, crypto_password_hash/3,
            crypto_data_encrypt/6, crypto_data_decrypt/6,
            rsa_sign/4, rsa_verify/4, ecdsa_sign/4, ecdsa_verify/4,
            rsa_public_encrypt/4, rsa_private_decrypt/4, rsa_private_encrypt/4, rsa_public_decrypt/4,
            crypto_n_random_bytes/2, crypto_modular_inverse/3, crypto_generate_prime/3, crypto_is_prime/2,
            crypto_name_curve/2, crypto_curve_order/2, crypto_curve_generator/2, crypto_curve_scalar_mult/4
          ]).

/** <module> Hashes, passwords, ciphers and signatures

[Text and data](data.md#cryptography) lists the algorithms.
*/

%! crypto_file_hash(+File, -Hash:atom, +Options:list) is det.
%  As crypto_data_hash/3, of the bytes in File. Options: those of crypto_data_hash/3.
crypto_file_hash(File, Hash, Options) :-
    absolute_file_name(File, Path, [access(read)]),
    setup_call_cleanup(open(Path, read, In, [type(binary)]), hash_of_rest(In, Hash, Options), close(In)).

hash_of_rest(In, Hash, Options) :-
    setup_call_cleanup(open_null_stream(Null), hash_of_copy(In, Null, Hash, Options), close(Null)).

hash_of_copy(In, Out, Hash, Options) :-
    set_stream(Out, type(binary)),
    setup_call_cleanup(crypto_open_hash_stream(Out, Hashing, [close_parent(false)|Options]),
                       ( copy_stream_data(In, Hashing), crypto_stream_hash(Hashing, Hash) ),
                       close(Hashing)).

%! hex_bytes(?Hex, ?Bytes:list) is det.
%  The text Hex has two hexadecimal digits for each of Bytes.
hex_bytes(Hex, Bytes) :-
    (   ground(Hex)
    ->  string_chars(Hex, Digits),
        (   foldl(byte, Found, Digits, [])
        ->  Bytes = Found
        ;   domain_error(hex_encoding, Hex)
        )
    ;   must_be(list(between(0, 255)), Bytes),
        with_output_to(atom(Hex), forall(member(Byte, Bytes), format("~|~`0t~16r~2+", [Byte])))
    ).

byte(Byte) -->
    [First, Second],
    { char_type(First, xdigit(High)),
      char_type(Second, xdigit(Low)),
      Byte is High*16+Low
    }.
