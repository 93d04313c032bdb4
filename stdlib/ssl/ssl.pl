:- module(ssl,
          [ ssl_context/3, ssl_set_options/3, ssl_add_certificate_key/4, ssl_property/2,
            ssl_upgrade_legacy_options/2, ssl_secure_ciphers/1, ssl_negotiate/5, ssl_session/2,
            ssl_peer_certificate/2, ssl_peer_certificate_chain/2, cert_accept_any/5,
            load_certificate/2, write_certificate/3, load_crl/2, load_private_key/3, load_public_key/2,
            certificate_field/2, same_certificate/2, system_root_certificates/1,
            verify_certificate/3, verify_certificate_issuer/2
          ]).

/** <module> TLS, and certificates

A client checks its peer's chain and name, against the system's roots unless it is given others.
*/

:- meta_predicate
    ssl_context(+, -, :),
    ssl_set_options(+, -, :).

:- multifile prolog:error_message//1.

%! ssl_context(+Role, -Context, :Options:list) is det.
%  Context holds the settings of a client or a server. Options: host, certificate_file, key_file, certificate_key_pairs,
%  password, pem_password_hook, cacerts, cacert_file, crl, require_crl, cert_verify_hook, peer_cert, close_parent,
%  min_protocol_version, max_protocol_version, sni_hook, alpn_protocols, alpn_protocol_hook. Hints: close_notify, ssl_method, port.
%  Unsupported: cipher_list, ecdh_curve, disable_ssl_methods.
ssl_context(Role, Context, Options) :-
    must_be(oneof([client, server]), Role),
    '$ssl_context'(Role, [], Blank),
    ssl_set_options(Blank, Context, Options).

%! ssl_set_options(+Old, -New, :Options:list) is det.
%  New is the context Old with other settings. Options: those of ssl_context/3.
ssl_set_options(Old, New, Module:Given) :-
    '$unsupported_options'(ssl_context/3, Given, [cipher_list(_), ecdh_curve(_), disable_ssl_methods(_)]),
    ssl_upgrade_legacy_options(Given, Options),
    findall(Setting, setting(Setting, Old, Module, Options), Settings),
    '$ssl_context'(Old, Settings, New).

setting(Setting, _, _, Options) :-
    member(Setting, [ host(_), require_crl(_), peer_cert(_), close_parent(_),
                      min_protocol_version(_), max_protocol_version(_), alpn_protocols(_) ]),
    option(Setting, Options).
setting(Setting, _, Module, Options) :-
    member(Option, [cert_verify_hook(Hook), sni_hook(Hook), alpn_protocol_hook(Hook)]),
    option(Option, Options),
    Hook \== null,
    functor(Option, Name, 1),
    (   Hook == cert_accept_any         % which programs name without importing it
    ->  Setting =.. [Name, ssl:Hook]
    ;   Setting =.. [Name, Module:Hook]
    ).
setting(pair([Chain, Key, Password]), Context, Module, Options) :-
    (   option(certificate_file(ChainFile), Options),
        option(key_file(KeyFile), Options, ChainFile),
        file_bytes(ChainFile, Chain),
        file_bytes(KeyFile, Key)
    ;   option(certificate_key_pairs(Pairs), Options),
        member(Chain-Key, Pairs)
    ),
    password(Context, Module, Options, Password).
setting(trusted(Certificates), _, _, Options) :-
    option(cacerts(Sources), Options),
    must_be(list, Sources),
    maplist(trusted, Sources, Lists),
    append(Lists, Certificates).
setting(revocations(Bytes), _, _, Options) :-
    option(crl(Files), Options),
    member(File, Files),
    file_bytes(File, Bytes).

password(Context, Module, Options, Password) :-
    (   option(password(Password), Options)
    ->  true
    ;   option(pem_password_hook(Hook), Options),
        call(Module:Hook, Context, Password)
    ->  true
    ;   Password = ""
    ).

trusted(system(root_certificates), [system]) :- !.
trusted(certificate(Certificate), [Certificate]) :- !.
trusted(file(File), Certificates) :- !,
    file_bytes(File, Bytes),
    '$ssl_certificates'(Bytes, Certificates).
trusted(Source, _) :-
    domain_error(cacert, Source).

file_bytes(Spec, Bytes) :-
    absolute_file_name(Spec, File, [access(read)]),
    setup_call_cleanup(open(File, read, In, [type(binary)]), read_string(In, _, Bytes), close(In)).

%! ssl_upgrade_legacy_options(+Old:list, -New:list) is det.
%  New has cacerts/1 in place of cacert_file/1.
ssl_upgrade_legacy_options(Old, New) :-
    (   select_option(cacert_file(File), Old, Others)
    ->  (   File == system(root_certificates)
        ->  Source = File
        ;   Source = file(File)
        ),
        select_option(cacerts(Sources), Others, Rest, []),
        New = [cacerts([Source|Sources])|Rest]
    ;   New = Old
    ).

%! ssl_add_certificate_key(+Old, +Certificate, +Key, -New) is det.
%  New is the context Old with one more certificate and its key, as PEM texts.
ssl_add_certificate_key(Old, Certificate, Key, New) :-
    '$ssl_context'(Old, [pair([Certificate, Key, ""])], New).

%! ssl_property(+Context, ?Property) is semidet.
%  Property is close_parent(Bool).
ssl_property(Context, close_parent(Bool)) :-
    '$ssl_closes_parent'(Context, Bool).

%! ssl_secure_ciphers(-Ciphers:atom) is det.
%  Ciphers describes, in OpenSSL's notation, those that are preferred.
ssl_secure_ciphers('EECDH+AESGCM:EECDH+CHACHA20').

%! ssl_negotiate(+Context, +PlainIn, +PlainOut, -In, -Out) is det.
%  Shakes hands over the plain streams, and opens encrypted ones over them.
ssl_negotiate(Context, PlainIn, PlainOut, In, Out) :-
    '$ssl_negotiate'(Context, PlainIn, PlainOut, In, Out).

%! ssl_session(+Stream, -Properties:list) is det.
%  Properties are ssl_version/1, cipher/1 and alpn_protocol/1. Keys are not shown.
ssl_session(Stream, Properties) :-
    '$ssl_session'(Stream, Properties, _).

%! ssl_peer_certificate(+Stream, -Certificate) is semidet.
%  The peer has shown Certificate.
ssl_peer_certificate(Stream, Certificate) :-
    '$ssl_session'(Stream, _, [Certificate|_]).

%! ssl_peer_certificate_chain(+Stream, -Certificates:list) is det.
%  Certificates are all that the peer has shown.
ssl_peer_certificate_chain(Stream, Certificates) :-
    '$ssl_session'(Stream, _, Certificates).

%! cert_accept_any(+Context, +Certificate, +Chain, +First, +Problem) is det.
%  As a cert_verify_hook, accepts any peer.
cert_accept_any(_, _, _, _, _).

%! load_certificate(+Stream, -Certificate) is det.
%  Reads a certificate in PEM or DER.
load_certificate(Stream, Certificate) :-
    '$ssl_read'(certificate, Stream, "", Certificate).

%! load_crl(+Stream, -Fields:list) is det.
%  Reads a list of revocations in PEM or DER.
load_crl(Stream, Fields) :-
    '$ssl_read'(crl, Stream, "", Fields).

%! load_private_key(+Stream, +Password, -Key) is det.
%  Reads private_key(Key), where Key is rsa/8 or ec/3.
load_private_key(Stream, Password, Key) :-
    '$ssl_read'(private_key, Stream, Password, Key).

%! load_public_key(+Stream, -Key) is det.
%  Reads public_key(Key), where Key is rsa/8 or ec/3.
load_public_key(Stream, Key) :-
    '$ssl_read'(public_key, Stream, "", Key).

%! write_certificate(+Stream, +Certificate, +Options:list) is det.
%  Writes Certificate in PEM. Options: none.
write_certificate(Stream, Certificate, _) :-
    '$ssl_pem'(Certificate, Text),
    write(Stream, Text).

%! certificate_field(+Certificate, ?Field) is nondet.
%  Field is subject, issuer, version, serial, not_before, not_after, public_key, crls, sans, signature,
%  signature_algorithm, hash or to_be_signed, with its value.
certificate_field(Certificate, Field) :-
    '$ssl_fields'(Certificate, Fields),
    (   var(Field)
    ->  member(Field, Fields)
    ;   memberchk(Field, Fields)
    ).

%! same_certificate(+First, +Second) is semidet.
%  The certificates have the same bytes.
same_certificate(First, Second) :-
    '$ssl_pem'(First, Text),
    '$ssl_pem'(Second, Text).

%! system_root_certificates(-Certificates:list) is det.
%  Certificates are those in the system's bundle, on a system that keeps them in a file.
system_root_certificates(Certificates) :-
    (   bundle(File),
        exists_file(File)
    ->  trusted(file(File), Certificates)
    ;   existence_error(file, system(root_certificates))
    ).

bundle(File) :- current_prolog_flag(system_cacert_filename, File).
bundle('/etc/ssl/certs/ca-certificates.crt').
bundle('/etc/pki/tls/certs/ca-bundle.crt').
bundle('/etc/ssl/cert.pem').

%! verify_certificate(+Certificate, +Intermediates:list, +Trusted) is det.
%  Raises ssl_error/4 unless a chain leads from Certificate to one of the list Trusted, or of system(root_certificates).
verify_certificate(Certificate, Intermediates, Trusted) :-
    (   Trusted == system(root_certificates)
    ->  '$ssl_verify'(Certificate, Intermediates, [system])
    ;   '$ssl_verify'(Certificate, Intermediates, Trusted)
    ).

%! verify_certificate_issuer(+Certificate, +Issuer) is semidet.
%  Issuer has signed Certificate.
verify_certificate_issuer(Certificate, Issuer) :-
    '$ssl_issued'(Certificate, Issuer).

prolog:error_message(ssl_error(_, _, _, Reason)) -->
    [ 'TLS error: ~w'-[Reason] ].
