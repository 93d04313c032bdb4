:- module(backward_compatibility,
          [ concat/3, concat_atom/2, concat_atom/3, substring/4,
            string_to_atom/2, string_to_list/2,
            sumlist/2, sublist/3, checklist/2, proper_list/1, merge/3, merge_set/3,
            free_variables/2, hash_term/2, 'C'/3,
            read_variables/2, read_variables/3, write_ln/1, flush/0,
            feature/2, set_feature/2, convert_time/2, convert_time/8,
            current_module/2, export_list/2, index/1, hash/1,
            at_initialization/1, setup_and_call_cleanup/3, check_old_select/0,
            setup_and_call_cleanup/4, set_base_module/1, trie_insert_new/3,
            lock_predicate/2, unlock_predicate/2
          ]).

/** <module> Names that SWI-Prolog has since replaced
*/

:- meta_predicate
    sublist(1, +, -),
    checklist(1, ?),
    setup_and_call_cleanup(0, 0, 0),
    setup_and_call_cleanup(0, 0, ?, 0),
    set_base_module(:).

%! concat(?Front:atom, ?Back:atom, ?Whole:atom) is nondet.
%  An older name for atom_concat/3.
concat(Front, Back, Whole) :-
    atom_concat(Front, Back, Whole).

%! concat_atom(+Parts:list, ?Atom:atom) is nondet.
%  As atomic_list_concat/2; with two parts it can also split.
concat_atom(Parts, Atom) :-
    (   is_list(Parts),
        Parts = [Front, Back]
    ->  atom_concat(Front, Back, Atom)
    ;   atomic_list_concat(Parts, Atom)
    ).

%! concat_atom(?Parts:list, +Separator:atom, ?Atom:atom) is det.
%  An older name for atomic_list_concat/3.
concat_atom(Parts, Separator, Atom) :-
    atomic_list_concat(Parts, Separator, Atom).

%! substring(+String:text, +Start:integer, +Length:integer, -Part:string) is semidet.
%  Part is Length characters of String from Start, counting from 1.
substring(String, Start, Length, Part) :-
    Before is Start-1,
    sub_string(String, Before, Length, _, Part).

%! sumlist(+Numbers:list(number), -Sum:number) is det.
%  An older name for sum_list/2.
sumlist(Numbers, Sum) :-
    sum_list(Numbers, Sum).

%! sublist(:Test, +List:list, -Kept:list) is det.
%  An older name for include/3.
sublist(Test, List, Kept) :-
    include(Test, List, Kept).

%! checklist(:Goal, ?List:list) is nondet.
%  An older name for maplist/2.
checklist(Goal, List) :-
    maplist(Goal, List).

%! proper_list(@Term) is semidet.
%  An older name for is_list/1.
proper_list(Term) :-
    is_list(Term).

%! merge(+Sorted1:list, +Sorted2:list, -Merged:list) is det.
%  Merges two sorted lists, keeping duplicates.
merge(Xs, Ys, Merged) :-
    (   Xs = [X|Xs1]
    ->  (   Ys = [Y|Ys1]
        ->  (   X @=< Y
            ->  Merged = [X|Rest],
                merge(Xs1, Ys, Rest)
            ;   Merged = [Y|Rest],
                merge(Xs, Ys1, Rest)
            )
        ;   Merged = Xs
        )
    ;   Merged = Ys
    ).

%! merge_set(+Set1:list, +Set2:list, -Union:list) is det.
%  An older name for ord_union/3.
merge_set(Set1, Set2, Union) :-
    ord_union(Set1, Set2, Union).

%! free_variables(@Term, -Variables:list) is det.
%  An older name for term_variables/2.
free_variables(Term, Variables) :-
    term_variables(Term, Variables).

%! hash_term(@Term, -Hash:integer) is det.
%  An older name for term_hash/2.
hash_term(Term, Hash) :-
    term_hash(Term, Hash).

%! 'C'(?List:list, ?Head, ?Tail:list) is semidet.
%  List is [Head|Tail]; old grammar rules call it for each terminal.
'C'([Head|Tail], Head, Tail).

%! read_variables(-Term, -Bindings:list) is det.
%  Reads a term, and the names of its variables as Name = Variable.
read_variables(Term, Bindings) :-
    read_term(Term, [variable_names(Bindings)]).

%! read_variables(+Stream, -Term, -Bindings:list) is det.
%  As read_variables/2, from Stream.
read_variables(In, Term, Bindings) :-
    read_term(In, Term, [variable_names(Bindings)]).

%! write_ln(@Term) is det.
%  An older name for writeln/1.
write_ln(Term) :-
    writeln(Term).

%! flush is det.
%  An older name for flush_output/0.
flush :-
    flush_output.

%! feature(?Flag:atom, ?Value) is nondet.
%  An older name for current_prolog_flag/2.
feature(Flag, Value) :-
    current_prolog_flag(Flag, Value).

%! set_feature(+Flag:atom, +Value) is det.
%  An older name for set_prolog_flag/2.
set_feature(Flag, Value) :-
    set_prolog_flag(Flag, Value).

%! convert_time(+Stamp:number, -Text:string) is det.
%  Text is the local time of Stamp, as in "Thu Jan  1 00:00:00 1970".
convert_time(Stamp, Text) :-
    format_time(string(Text), '%a %b %e %H:%M:%S %Y', Stamp).

%! convert_time(+Stamp:number, -Year, -Month, -Day, -Hour, -Minute, -Second, -Millisecond) is det.
%  Splits the local time of Stamp into integers.
convert_time(Stamp, Year, Month, Day, Hour, Minute, Second, Millisecond) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Seconds, _, _, _), local),
    Second is truncate(Seconds),
    Millisecond is min(999, round((Seconds-Second)*1000)).

%! index(+Head:callable) is det.
%  Accepts a hint on which arguments to index; indexing is automatic.
index(Head) :-
    must_be(callable, Head).

%! hash(+Head:callable) is det.
%  Accepts a hint to index by hashing; indexing is automatic.
hash(Head) :-
    must_be(callable, Head).

%! setup_and_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%  An older name for setup_call_cleanup/3.
setup_and_call_cleanup(Setup, Goal, Cleanup) :-
    setup_call_cleanup(Setup, Goal, Cleanup).

%! setup_and_call_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%  An older name for setup_call_catcher_cleanup/4.
setup_and_call_cleanup(Setup, Goal, Catcher, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup).

%! lock_predicate(+Name:atom, +Arity:integer) is det.
%  An older form of lock_predicate/1.
lock_predicate(Name, Arity) :-
    lock_predicate(Name/Arity).

%! unlock_predicate(+Name:atom, +Arity:integer) is det.
%  An older form of unlock_predicate/1.
unlock_predicate(Name, Arity) :-
    unlock_predicate(Name/Arity).

%! set_base_module(:Base:atom) is det.
%  An older form of set_module(base(Base)).
set_base_module(Module:Base) :-
    set_module(Module:base(Base)).

%! trie_insert_new(+Trie, +Key, -Handle) is semidet.
%  An older form of trie_insert/4, for a key without a value.
trie_insert_new(Trie, Key, Handle) :-
    trie_insert(Trie, Key, [], Handle).

%! check_old_select is det.
%  Succeeds; it once looked for calls of select/3 with the arguments in an older order.
check_old_select.
