:- module(swi_option,
          [ option/2, option/3, select_option/3, select_option/4,
            merge_options/3, meta_options/3, dict_options/2
          ]).

/** <module> Option lists

An option is written Name(Value) or Name = Value. A dict may stand for a list of them.
*/

:- meta_predicate meta_options(1, :, -).

%! option(?Option, +Options:list) is semidet.
%  The first option in Options with the name and arity of Option unifies with it.
option(Option, Options) :-
    find(Option, Options, _, Found),
    Option = Found.

%! option(?Option, +Options:list, +Default) is semidet.
%  As option/2, but takes Default as the value if Options has no such option.
option(Option, Options, Default) :-
    (   find(Option, Options, _, Found)
    ->  Option = Found
    ;   arg(1, Option, Default)
    ).

% Entry is the element of Options, or its key, and Found the same as Name(Value).
find(Option, Options, Entry, Found) :-
    is_dict(Options),
    !,
    functor(Option, Name, 1),
    get_dict(Name, Options, Value),
    Found =.. [Name, Value],
    Entry = Name.
find(Option, Options, Entry, Found) :-
    (   is_list(Options)
    ->  true
    ;   must_be(list, Options)
    ),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   memberchk(Found, Options)
    ->  Entry = Found
    ;   Arity =:= 1,
        arg(1, Found, Value),
        Entry = (Name = Value),
        memberchk(Entry, Options)
    ).

%! select_option(?Option, +Options:list, -Rest:list) is semidet.
%  As option/2, and Rest is Options without that option.
select_option(Option, Options, Rest) :-
    find(Option, Options, Entry, Found),
    Option = Found,
    without(Entry, Options, Rest).

%! select_option(?Option, +Options:list, -Rest:list, +Default) is semidet.
%  As option/3, and Rest is Options without that option.
select_option(Option, Options, Rest, Default) :-
    (   find(Option, Options, Entry, Found)
    ->  Option = Found,
        without(Entry, Options, Rest)
    ;   arg(1, Option, Default),
        Rest = Options
    ).

without(Entry, Options, Rest) :-
    (   is_dict(Options)
    ->  del_dict(Entry, Options, _, Rest)
    ;   selectchk(Entry, Options, Rest)
    ).

%! merge_options(+New:list, +Old:list, -Merged:list) is det.
%  Merged holds, as Name(Value), New and the options of Old that New does not override.
merge_options(New0, Old0, Merged) :-
    canonical_list(New0, New),
    canonical_list(Old0, Old),
    (   New == []
    ->  Merged = Old
    ;   Old == []
    ->  Merged = New
    ;   exclude(overridden(New), Old, Kept),
        append(New, Kept, All),
        map_list_to_pairs(option_name, All, Pairs),
        msort(Pairs, Sorted),
        pairs_values(Sorted, Merged)
    ).

canonical_list(Options, List) :-
    (   is_dict(Options)
    ->  dict_options(Options, List)
    ;   maplist(canonical, Options, List)
    ).

canonical(Option0, Option) :-
    (   nonvar(Option0),
        Option0 = (Name = Value)
    ->  Option =.. [Name, Value]
    ;   Option = Option0
    ).

overridden(New, Option) :-
    find(Option, New, _, _).

option_name(Option, Name) :-
    functor(Option, Name, _).

%! meta_options(:IsMeta, :Options0:list, -Options:list) is det.
%  Qualifies with the caller's module the values of the options whose names pass IsMeta.
meta_options(IsMeta, Module:Options0, Options) :-
    (   is_dict(Options0, Tag)
    ->  dict_options(Options0, List0),
        maplist(qualify(IsMeta, Module), List0, List),
        dict_create(Options, Tag, List)
    ;   maplist(qualify(IsMeta, Module), Options0, Options)
    ).

qualify(IsMeta, Module, Option0, Option) :-
    (   (   Option0 = (Name = Value)
        ->  Qualified = (Name = Owner:Plain)
        ;   Option0 =.. [Name, Value],
            Qualified =.. [Name, Owner:Plain]
        ),
        call(IsMeta, Name)
    ->  strip_module(Module:Value, Owner, Plain),
        Option = Qualified
    ;   Option = Option0
    ).

%! dict_options(?Dict, ?List:list) is det.
%  Dict has the first option of each name in List. A List that is made is ordered.
dict_options(Dict, List) :-
    (   nonvar(Dict)
    ->  dict_pairs(Dict, _, Pairs),
        maplist(pair_option, Pairs, List)
    ;   must_be(list, List),
        maplist(option_pair, List, Pairs),
        sort(1, @<, Pairs, Firsts),
        dict_pairs(Dict, _, Firsts)
    ).

pair_option(Name-Value, Option) :-
    compound_name_arguments(Option, Name, [Value]).

option_pair(Option, Name-Value) :-
    must_be(nonvar, Option),
    (   canonical(Option, Canonical),
        compound(Canonical),
        compound_name_arguments(Canonical, Name, [Value])
    ->  true
    ;   domain_error(option, Option)
    ).
