:- begin_tests(io_locale).

in_locale(Options, Goal) :-
    current_locale(Old),
    locale_create(New, Old, Options),
    setup_call_cleanup(set_locale(New), Goal, set_locale(Old)).

german([decimal_point(','), thousands_sep('.'), grouping([repeat(3)])]).

test(plain, Text == '1234567 1234.50 1,234,567') :-
    format(atom(Text), "~:d ~2:f ~D", [1234567, 1234.5, 1234567]).

test(numbers, [forall(member(Format-Number-Expected,
                             [ "~:d"-1234567-'1.234.567', "~:d"- -123-'-123', "~2:d"-123456-'1.234,56', "~2:d"-5-'0,05',
                               "~2:f"- -1234.5-'-1.234,50', "~0:f"-1234567-'1.234.567', "~1:f"-(10000 rdiv 3)-'3.333,3',
                               "~2:f"-inf-inf, "~2f"-1234.5-'1234.50', "~D"-1234-'1,234'
                             ])),
               Text == Expected]) :-
    german(Options),
    in_locale(Options, format(atom(Text), Format, [Number])).

test(groups, [forall(member(Groups-Expected, [[2,2]-'12345 67 89', [3,repeat(2)]-'12 34 56 789', []-'123456789'])), Text == Expected]) :-
    in_locale([thousands_sep(' '), grouping(Groups)], format(atom(Text), "~:d", [123456789])).

test(of_a_stream, Text-Alias == "1.000"-german) :-
    german(Options),
    tmp_file(locale, File),
    setup_call_cleanup(locale_create(Locale, "C", [alias(german)|Options]),
                       setup_call_cleanup(open(File, write, Out, [locale(german)]),
                                          ( format(Out, "~:d", [1000]), stream_property(Out, locale(Alias)) ),
                                          close(Out)),
                       locale_destroy(Locale)),
    read_file_to_string(File, Text, []).

test(inherited_by_threads, Status == exited('1.000')) :-
    german(Options),
    in_locale(Options, ( thread_create(( format(atom(Text), "~:d", [1000]), thread_exit(Text) ), Id), thread_join(Id, Status) )).

test(properties, Properties == Options) :-
    german(Options),
    locale_create(Locale, default, Options),
    findall(Property, locale_property(Locale, Property), Properties).

test(alias_is_taken, error(permission_error(create, locale, default))) :- locale_create(_, "C", [alias(default)]).
test(of_the_host, error(existence_error(locale, "xx_XX"))) :- locale_create(_, "xx_XX", []).
test(empty_group, error(domain_error(digit_group_size, 0))) :- locale_create(_, "C", [grouping([repeat(0)])]).

:- end_tests(io_locale).
