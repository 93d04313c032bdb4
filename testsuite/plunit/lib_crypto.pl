:- use_module(library(crypto)).
:- use_module(library(sha)).
:- use_module(library(hash_stream)).
:- use_module(library(zlib)).

% The expected values were made with SWI-Prolog 9.2.9, OpenSSL and gzip. The keys were made for these tests.

:- begin_tests(lib_crypto).

hex(Text, Hex) :- string_codes(Text, Bytes), hex_bytes(Hex, Bytes).

test(hash, [forall(member(A-Text-Expected,
                          [ md5-"\xe9\"-'66ddcd97cfdeabb2f6fb8a999b4bc76f',
                            sha1-"\xe9\"-bf15be717ac1b080b4f1c456692825891ff5073d,
                            ripemd160-abc-'8eb208f7e05d987a9b044a8e98c6b087f15a0bfc',
                            blake2s256-abc-'508c5e8c327c14e2e1a72ba34eeb452f37458b209ed63a294d999b4c86675982',
                            sha3_256-abc-'3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532' ])),
            H == Expected]) :-
    crypto_data_hash(Text, H, [algorithm(A)]).
test(default_algorithm, A == sha256) :- crypto_data_hash(a, _, [algorithm(A)]).
test(unknown_algorithm, error(domain_error(algorithm, foo))) :- crypto_data_hash(a, _, [algorithm(foo)]).
test(context, [forall(member(Options, [[], [algorithm(ripemd160)], [hmac(key)]])), Parts-Again == Whole-Other]) :-
    crypto_context_new(C0, Options), crypto_data_context(a, C0, C1), crypto_data_context(b, C1, C2), crypto_data_context(c, C1, C3),
    crypto_context_hash(C2, Parts), crypto_context_hash(C3, Again),
    crypto_data_hash(ab, Whole, Options), crypto_data_hash(ac, Other, Options).
test(sha_context, Bytes == Whole) :-
    sha_new_ctx(C0, []), sha_hash_ctx(C0, a, C1, _), sha_hash_ctx(C1, bc, _, Bytes), sha_hash(abc, Whole, []).
test(hmac, H == '780c3db4ce3de5b9e55816fba98f590631d96c075271b26976238d5f4444219b') :- crypto_data_hash(a, H, [hmac(key)]).
test(hkdf, Bytes == [250,34,229,154,66]) :- crypto_data_hkdf(a, 5, Bytes, [info("i"), salt([1,2])]).
test(hash_output, H == a9993e364706816aba3e25717850c26c9cd0d89d) :-
    open_null_stream(Null), open_hash_stream(Null, Out, []), write(Out, abc), stream_hash(Out, H), close(Out), \+ is_stream(Null).
test(hash_input, Text-H == "abc"-a9993e364706816aba3e25717850c26c9cd0d89d) :-
    open_string("abc", Raw), open_hash_stream(Raw, In, []), read_string(In, _, Text), stream_hash(In, H), close(In).

test(password, H == '$pbkdf2-sha512$t=16$AQIDBAUGBwgJCgsMDQ4PEA$l15wr6nJBdPlnvsFd5v+CdjaA635bTZwVi/k7K0TsJR559GpBn/ln8dlbNDVlhNaHPTfXaRpschvznAshInEPQ') :-
    numlist(1, 16, Salt), crypto_password_hash("p\xe9\", H, [cost(4), salt(Salt)]).
test(check_password, forall(member(A, ['pbkdf2-sha512', bcrypt]))) :-
    crypto_password_hash(secret, H, [cost(4), algorithm(A)]), crypto_password_hash(secret, H), \+ crypto_password_hash(other, H).
test(bcrypt) :- crypto_password_hash("p\xe9\", '$2a$04$b6MqSKMKuplAqKIvu4tBtO1Vg.K3KMA/n6zPR5VO2Jqah2Mc.oFi.').
test(costly_password, error(resource_error(password_cost))) :- crypto_password_hash(a, '$pbkdf2-sha512$t=99999999999$AA$AA').

cipher('aes-128-cbc', '5cdd66838f0365eb6fafe69b1f42bc02', _).
cipher('aes-256-ctr', '27c2f94b5b5c', _).
cipher('aes-192-ecb', '837bd54dd8a00296fd2212cdccdadafc', _).
cipher(chacha20, '1410203ce92c', _).
cipher('aes-256-gcm', c6ed05f15c04, a3452b2965e000318851ec7de5a93ff4).
cipher('chacha20-poly1305', a0b7e40034b3, bde24bfc085d54aaab73c7a2abdec80e).

test(cipher, [forall(cipher(A, Expected, TagHex)), Hex-Text == Expected-"h\xe9\llo"]) :-
    numlist(1, 32, Key), numlist(1, 16, IV),
    ( var(TagHex) -> Options = [] ; hex_bytes(TagHex, Tag), Options = [tag(Tag)] ),
    crypto_data_encrypt("h\xe9\llo", A, Key, IV, E, Options), hex(E, Hex), crypto_data_decrypt(E, A, Key, IV, Text, Options).
test(forged, error(ssl_error(_, _, _, 'bad decrypt'))) :-
    numlist(1, 32, Key), crypto_data_encrypt(pay, 'aes-256-gcm', Key, Key, _, [tag(Tag)]),
    crypto_data_decrypt("abc", 'aes-256-gcm', Key, Key, _, [tag(Tag)]).
test(no_tag, error(ssl_error(_, _, _, _))) :- numlist(1, 32, Key), crypto_data_decrypt("abc", 'aes-256-gcm', Key, Key, _, []).
test(short_key, error(ssl_error(_, _, _, 'the key is too short'))) :- crypto_data_encrypt(a, 'aes-128-ecb', [1], [], _, []).

modulus("D959E8B1CAF5E084DAB02DCD25B0EA440DC6E32B4590DBBAFBDDE7D6FE19F91C582D9984FEB769A77B085ECB0F497CD48C36AA36FB1DDAB70A4416AD8747BF7F\c
    CAC28FE8FBC37E2711490EB50EEDC4B6E0A2D9F4B53A8756407475B5B59A1F587DBBCCA0EF70575DA3D77FF128318589951C748561137FD2688E91A9AEE2BFF1").
rsa(private_key(rsa(N, "010001", "B02923E53E07AC926120DBEE62B7121858463386B5DA638D18685168BA085914350FB856C78FE66D1CD5BAE6BF9C2335ADF2FC6095852BE8A0C470D0F24D1F92\c
    385DB63F6460B72B7AD7233E3DA0B5282432C81370A9843DD425A3D5B852EA3E21303AEA324933E5D28087894496F1AFBA073144510884E363CFC1BFB422A055",
    "EF5D5171F496D14A2E3C84218C79AA21EE6ABE6347D8B3545AFC5D00F22A28A53B685B3100396A744E2C3738D26586CC716259F3184BFAEBD74CBD92EB8F6F6F",
    "E874F0359D34E15B3EED07DBCB36EA76D3BC63770D17B2FA351244E78A9B63D08A641467470DC186983875471BDEA2C1269AC8F1F0F69165EF61DA0779D7169F",
    -, -, -)), public_key(rsa(N, "010001", -, -, -, -, -, -))) :-
    modulus(N).

test(rsa_sign, S == "44DFC333CC722FD9E3DDBD71650C7F7BCD9F49CC0A9FECFE426560C2AF9205ED2DA22FEF1AC907BEC36F2C28F027CE633D584EDE7B0BF78EF78530A3D020C93C\c
    9587A25D2387699580B3FAB1883E519558558B64C140175F1CD5165C955CACB14FD5B8BFEE0CBDC7B7484108E341C2892AFC648B6B5089689AFFD9797C106E4C") :-
    rsa(Private, Public), crypto_data_hash(a, H, []), rsa_sign(Private, H, S, [type(sha256)]), rsa_verify(Public, H, S, [type(sha256)]),
    crypto_data_hash(b, Other, []), \+ rsa_verify(Public, Other, S, [type(sha256)]).
test(rsa_public, [forall(member(P, [pkcs1, pkcs1_oaep])), T == "h\xe9\"]) :-
    rsa(Private, Public), rsa_public_encrypt(Public, "h\xe9\", E, [padding(P)]), rsa_private_decrypt(Private, E, T, [padding(P)]).
test(rsa_private, T == "hi") :- rsa(Private, Public), rsa_private_encrypt(Private, hi, E, []), rsa_public_decrypt(Public, E, T, []).
test(no_secret_in_error, error(type_error(public_key, private_key))) :- rsa(Private, _), rsa_verify(Private, aa, aa, []).

ec(ec("b9b6eddc39b905bff8a94a39163e3b79ec06a21bd8f84696cb3dba050ffd1eb7",
      "04119efb57a2a4b67cbd655d707db28502c20ba0c1fa801966c01260a271e6899de4a76ebffa2a8cf2dff95ad151cdbab855d9ce6ab4d25d65c0d1a21253a5d20c",
      prime256v1)).

test(ecdsa_verify) :-
    ec(Key), crypto_data_hash(a, H, []),
    ecdsa_verify(public_key(Key), H, "3046022100f3c0c22384a4fbd0bbeb42adf45c313eade22b73906636a5d721473dd8b4222a\c
                                      022100acb26e35d6350fdb9e66218442897045d8fb514a4a561c19751ba32c79e0e9e8", []).
test(ecdsa_sign) :-
    ec(Key), ecdsa_sign(private_key(Key), aabb, S, []), ecdsa_verify(public_key(Key), aabb, S, []), \+ ecdsa_verify(public_key(Key), aabc, S, []).
test(crypto_stream, Hash == '900150983cd24fb0d6963f7d28e17f72') :-
    open_null_stream(Null), crypto_open_hash_stream(Null, Out, [algorithm(md5)]),
    write(Out, abc), flush_output(Out), crypto_stream_hash(Out, Hash), close(Out).
test(hmac_sha, Hex-Same == a498dce5513beb6475da135cda484b72ce78f398-Bytes) :-
    hmac_sha("\xe9\", '\xe9\', Bytes, []), hash_atom(Bytes, Hex), hmac_sha("\xe9\", '\xe9\', sha1, Same).
test(curve, X == 0x119efb57a2a4b67cbd655d707db28502c20ba0c1fa801966c01260a271e6899d) :-
    crypto_name_curve(prime256v1, C), crypto_curve_generator(C, G), crypto_curve_order(C, Order),
    N is Order+0xb9b6eddc39b905bff8a94a39163e3b79ec06a21bd8f84696cb3dba050ffd1eb7, crypto_curve_scalar_mult(C, N, G, point(X, _)).

test(random_bytes) :- crypto_n_random_bytes(16, A), crypto_n_random_bytes(16, B), length(A, 16), A \== B.
test(inverse, Y == 4) :- crypto_modular_inverse(3, 11, Y).
test(prime, Bits == 31) :-
    crypto_generate_prime(32, P, [safe(true)]), Bits is msb(P), Half is P//2, crypto_is_prime(Half, []), \+ crypto_is_prime(561, []).

:- end_tests(lib_crypto).

:- begin_tests(lib_zlib).

with_bytes(Hex, File) :-
    hex_bytes(Hex, Bytes), tmp_file_stream(binary, File, Out), maplist(put_byte(Out), Bytes), close(Out).
inflated(File, Options, Text) :-
    setup_call_cleanup(gzopen(File, read, In, [encoding(utf8)|Options]), read_string(In, _, Text), ( close(In), delete_file(File) )).

test(gzip, T == "h\xe9\llo\n") :- with_bytes('1f8b0800000000000003cb38bc3227279f0b0088a8f3fd07000000', F), inflated(F, [], T).
test(cut_short, error(io_error(read, _))) :- with_bytes('1f8b0800000000000003cb38bc32', F), inflated(F, [], _).
test(bad_checksum, error(io_error(read, _))) :- with_bytes('1f8b0800000000000003cb38bc3227279f0b0088a8f3fe07000000', F), inflated(F, [], _).
test(parts, [forall(member(Options-Expected, [[]-"ab", [multi_part(false)]-"a"])), T == Expected]) :-
    tmp_file(gz, F),
    forall(member(Mode-Part, [write-a, append-b]), ( gzopen(F, Mode, Out), write(Out, Part), close(Out) )),
    inflated(F, Options, T).
test(max_size, error(io_error(read, _))) :-
    tmp_file(gz, F), gzopen(F, write, Out), format(Out, '~*c', [100000, 0'a]), close(Out), inflated(F, [max_size(1000)], _).
test(embedded, [forall(member(Format, [deflate, raw_deflate, gzip])), Inner-After == "inner"-"after"]) :-
    tmp_file_stream(text, F, Raw), zopen(Raw, Out, [format(Format), close_parent(false)]),
    write(Out, inner), close(Out), write(Raw, after), close(Raw),
    open(F, read, Back), zopen(Back, In, [format(Format), close_parent(false), multi_part(false)]),
    read_string(In, _, Inner), close(In), read_string(Back, _, After), close(Back), delete_file(F).
test(level, error(domain_error(compression_level, 10))) :- zopen(user_output, _, [level(10)]).

:- end_tests(lib_zlib).
