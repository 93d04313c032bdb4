:- use_module(library(optparse)).
:- use_module(library(settings)).
:- use_module(library(persistency)).
:- use_module(library(modules)).

:- begin_tests(optparse).

spec([ [opt(mode), type(atom), default(scan), shortflags([m]), longflags([mode]), help(['the mode', 'of work'])],
       [opt(cache), type(boolean), default(true), shortflags([r]), longflags([cache])],
       [opt(depth), type(integer), default(3), shortflags([d]), longflags([depth]), meta('K')],
       [opt(ratio), type(float), default(0.5), longflags([ratio])],
       [opt(path), default([a]), longflags([path])]
     ]).

parsed(Arguments, How, Options-Positional) :- spec(Spec), opt_parse(Spec, Arguments, Options, Positional, How).

test(defaults, R == [mode(scan), cache(true), depth(3), ratio(0.5), path([a])]-[]) :- parsed([], [], R).
test(forms, R == [ratio(0.5), depth(5), cache(false), mode(read), path(f(x))]-[in, out]) :-
    parsed(['-d5', in, '--no-cache', '--mode=read', '--path', 'f(x)', out], [], R).
test(boolean_takes_only_booleans, P == [file]) :- parsed(['-r', file], [], _-P).
test(last_wins, D == 2) :- parsed(['-d', '1', '-d', '2'], [], O-_), memberchk(depth(D), O).
test(first_wins, D == 1) :- parsed(['-d', '1', '-d', '2'], [duplicated_flags(keepfirst)], O-_), memberchk(depth(D), O).
test(functor, O == o(mode, scan)) :- parsed([], [output_functor(o)], [O|_]-_).
test(unknown_flag, error(existence_error(commandline_option, x))) :- parsed(['-x'], [], _).
test(wrong_type, error(type_error(_, _))) :- parsed(['-d', deep], [], _).
test(help) :- spec(Spec), opt_help(Spec, Help), once(sub_atom(Help, _, _, _, 'K:integer=3')).
test(long_help, Lines == [ "--size  -s  integer=1  The number of rows and of columns that the board has",
                           "                         before the first move",
                           "--seed      integer=0  One",
                           "                         Two",
                           ""
                         ]) :-
    opt_help([ [ opt(size), longflags([size]), shortflags([s]), type(integer), default(1),
                 help('The number of rows and of columns that the board has before the first move')
               ],
               [opt(seed), longflags([seed]), type(integer), default(0), help(['One', 'Two'])]
             ], Help),
    split_string(Help, "\n", "", Lines).

:- end_tests(optparse).

:- begin_tests(settings).

:- setting(width, integer, 40, 'Columns').
:- setting(double, integer, 2*setting(width), 'Twice as many').
:- setting(home, atom, env('PL2GO_UNSET', none), 'From the environment').

test(defaults, D-H == 80-none) :- setting(double, D), setting(home, H).
test(wrong_type, error(type_error(integer, a))) :- set_setting(width, a).
test(unknown, error(existence_error(setting, _))) :- setting(height, _).
test(property, C == "Columns") :- setting_property(width, comment(C)).
test(saved, [Before-After == 40-50, cleanup(restore_setting(width))]) :-
    tmp_file(settings, File), set_setting(width, 50), save_settings(File),
    restore_setting(width), setting(width, Before),
    load_settings(File), delete_file(File), setting(width, After).

:- end_tests(settings).

:- begin_tests(persistency).

:- persistent role(user:atom, level:integer).

roles(Roles) :- findall(U-L, role(U, L), Roles).

test(survives, [Detached-Reloaded-Compacted == []-[z-0, a-1]-[z-0, a-1], cleanup(db_detach)]) :-
    tmp_file(roles, File), db_attach(File, []),
    assert_role(a, 1), assert_role(b, 2), assert_role(c, 2), asserta_role(z, 0), assert_role(d, 3),
    retractall_role(_, 2), once(retract_role(d, _)),
    db_detach, roles(Detached), db_attach(File, []), roles(Reloaded),
    db_sync(gc(always)), db_sync(reload), roles(Compacted), delete_file(File).
test(wrong_type, error(type_error(integer, x))) :- assert_role(a, x).

:- end_tests(persistency).

:- begin_tests(temporary_modules).

test(emptied, X == 1) :-
    in_temporary_module(M, assertz(p(1)), once(M:p(X))), \+ current_predicate(M:p/1).

:- end_tests(temporary_modules).

:- begin_tests(lib_intercept).

test(collects, Kept-All == [2]-[1, 2]) :-
    nb_intercept_all(X, intercept_all(Y, (member(N, [1, 2]), send_signal(a(N)), send_signal(b(N)), N > 1), a(Y), Kept), b(X), All).
test(only_while_running, error(unintercepted_signal(a))) :- intercept(send_silent_signal(b), a, true), send_signal(a).

:- end_tests(lib_intercept).

:- begin_tests(lib_digest).

test(md5, H == '66ddcd97cfdeabb2f6fb8a999b4bc76f') :- md5_hash("\xe9\", H, []).
test(sha, H == a9993e364706816aba3e25717850c26c9cd0d89d) :- sha_hash(abc, Bytes, []), hash_atom(Bytes, H).
test(hmac, H == effcdf6ae5eb2fa2d27416d5f184df9c259a7c79) :-
    crypto_data_hash('what do ya want for nothing?', H, [algorithm(sha1), hmac('Jefe')]).

:- end_tests(lib_digest).

:- begin_tests(lib_uuid).

test(fields, Lengths == [8, 4, 4, 4, 12]) :-
    uuid(A), uuid(B), A \== B, sub_atom(A, 14, 1, _, '4'), split_string(A, "-", "", Fields), maplist(string_length, Fields, Lengths).

:- end_tests(lib_uuid).

:- begin_tests(lib_tty).

test(sequences, Text == "\e[H\e[2J\a") :-
    with_output_to(string(Text), (current_output(Out), set_tty(Old, Out), tty_clear, tty_flash, set_tty(_, Old))).

:- end_tests(lib_tty).
