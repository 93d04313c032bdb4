:- module(dicts,
          [ dicts_same_tag/2, dict_size/2, dict_keys/2, dicts_same_keys/2,
            dicts_to_same_keys/3, dict_fill/4, dict_no_fill/3, dicts_join/3,
            dicts_join/4, dicts_slice/3, dicts_to_compounds/4
          ]).

/** <module> Lists of dicts as tables
*/

:- meta_predicate
    dicts_to_same_keys(+, 3, -),
    dicts_to_compounds(?, +, 3, ?).

%! dicts_same_tag(+Dicts:list, ?Tag) is semidet.
%  Each of Dicts has Tag.
dicts_same_tag(Dicts, Tag) :-
    maplist(has_tag(Tag), Dicts).

has_tag(Tag, Dict) :-
    is_dict(Dict, Tag).

%! dict_size(+Dict, -Count:integer) is det.
%  Dict has Count keys.
dict_size(Dict, Count) :-
    must_be(dict, Dict),
    compound_name_arity(Dict, _, Arity),
    Count is Arity//2.

%! dict_keys(+Dict, -Keys:list) is det.
%  Keys is the ordered set of the keys of Dict.
dict_keys(Dict, Keys) :-
    dict_pairs(Dict, _, Pairs),
    pairs_keys(Pairs, Keys).

%! dicts_same_keys(+Dicts:list, ?Keys:list) is semidet.
%  Keys is the ordered set of the keys of each of Dicts.
dicts_same_keys(Dicts, Keys) :-
    maplist(has_keys(Keys), Dicts).

has_keys(Keys, Dict) :-
    dict_keys(Dict, Keys).

%! dicts_to_same_keys(+Dicts:list, :OnEmpty, -Filled:list) is semidet.
%  Gives each dict the keys of all, with values from call(OnEmpty, Key, Dict, Value).
dicts_to_same_keys(Dicts, OnEmpty, Filled) :-
    maplist(dict_keys, Dicts, KeySets),
    append(KeySets, AllKeys),
    sort(AllKeys, Keys),
    maplist(with_keys(Keys, OnEmpty), Dicts, Filled).

with_keys(Keys, OnEmpty, Dict, Filled) :-
    is_dict(Dict, Tag),
    maplist(value_or_fill(Dict, OnEmpty), Keys, Values),
    keys_values_dict(Keys, Values, Tag, Filled).

value_or_fill(Dict, OnEmpty, Key, Value) :-
    (   get_dict(Key, Dict, Found)
    ->  Value = Found
    ;   call(OnEmpty, Key, Dict, Value)
    ).

keys_values_dict(Keys, Values, Tag, Dict) :-
    pairs_keys_values(Pairs, Keys, Values),
    dict_create(Dict, Tag, Pairs).

%! dict_fill(@Filler, +Key, +Dict, -Value) is det.
%  An OnEmpty closure: Value is a copy of Filler.
dict_fill(Filler, _, _, Value) :-
    copy_term(Filler, Value).

%! dict_no_fill(+Key, +Dict, -Value) is erroneous.
%  An OnEmpty closure that raises an existence error.
dict_no_fill(Key, Dict, _) :-
    existence_error(key, Key, Dict).

%! dicts_join(+Key, +Dicts:list, -Joined:list) is semidet.
%  Merges the Dicts that have the same value for Key, and orders them by it. Fails if those disagree.
dicts_join(Key, Dicts, Joined) :-
    keyed(Key, Dicts, Pairs),
    group_pairs_by_key(Pairs, Groups),
    maplist(join_group, Groups, Joined).

keyed(Key, Dicts, Sorted) :-
    map_list_to_pairs('$get_dict_ex'(Key), Dicts, Pairs),
    keysort(Pairs, Sorted).

join_group(_-[First|Others], Dict) :-
    foldl(join, Others, First, Dict).

join(Dict1, Dict2, Dict) :-
    Dict1 >:< Dict2,
    put_dict(Dict1, Dict2, Dict).

%! dicts_join(+Key, +Dicts1:list, +Dicts2:list, -Joined:list) is semidet.
%  As dicts_join/3, but merges a dict of one list only with one of the other.
dicts_join(Key, Dicts1, Dicts2, Joined) :-
    keyed(Key, Dicts1, Pairs1),
    keyed(Key, Dicts2, Pairs2),
    join_pairs(Pairs1, Pairs2, Joined).

join_pairs([], Pairs, Dicts) :- !,
    pairs_values(Pairs, Dicts).
join_pairs(Pairs, [], Dicts) :- !,
    pairs_values(Pairs, Dicts).
join_pairs([Value1-Dict1|Pairs1], [Value2-Dict2|Pairs2], [Dict|Dicts]) :-
    (   Value1 == Value2
    ->  join(Dict1, Dict2, Dict),
        join_pairs(Pairs1, Pairs2, Dicts)
    ;   Value1 @< Value2
    ->  Dict = Dict1,
        join_pairs(Pairs1, [Value2-Dict2|Pairs2], Dicts)
    ;   Dict = Dict2,
        join_pairs([Value1-Dict1|Pairs1], Pairs2, Dicts)
    ).

%! dicts_slice(+Keys:list, +Dicts:list, -Slices:list) is det.
%  Each of Slices has those of Keys that its dict has.
dicts_slice(Keys, Dicts, Slices) :-
    sort(Keys, Set),
    maplist(slice(Set), Dicts, Slices).

slice(Keys, Dict, Slice) :-
    must_be(dict, Dict),
    is_dict(Dict, Tag),
    convlist(entry(Dict), Keys, Pairs),
    dict_create(Slice, Tag, Pairs).

entry(Dict, Key, Key-Value) :-
    get_dict(Key, Dict, Value).

%! dicts_to_compounds(?Dicts:list, +Keys:list, :OnEmpty, ?Compounds:list) is semidet.
%  Each compound has the values of Keys in its dict, and is named by the tag, or else row.
dicts_to_compounds(Dicts, Keys, OnEmpty, Compounds) :-
    must_be(list, Keys),
    maplist(dict_compound(Keys, OnEmpty), Dicts, Compounds),
    !.

dict_compound(Keys, OnEmpty, Dict, Compound) :-
    (   is_dict(Dict, Tag)
    ->  (   var(Tag)
        ->  Name = row
        ;   Name = Tag
        ),
        maplist(value_or_fill(Dict, OnEmpty), Keys, Values),
        compound_name_arguments(Compound, Name, Values)
    ;   compound_name_arguments(Compound, Tag, Values),
        keys_values_dict(Keys, Values, Tag, Dict)
    ).
