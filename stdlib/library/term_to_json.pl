:- module(term_to_json, [term_to_json/2, term_to_json/3]).

/** <module> Any term as a value that json_write_dict/2 can write
*/

%! term_to_json(@Term, -JSON) is det.
%  As term_to_json/3, without names.
term_to_json(Term, JSON) :-
    term_to_json(Term, [], JSON).

%! term_to_json(@Term, +Bindings:list, -JSON) is det.
%  JSON has json{functor:Name, args:List} for a compound term, a string for a variable, which is
%  its Name in Bindings or "_", and an atom for an integer of more than 32 bits.
term_to_json(Term, Bindings, JSON) :-
    must_be(list, Bindings),
    must_be(acyclic, Term),
    converted(Bindings, Term, JSON0),
    JSON = JSON0.

converted(Bindings, Term, JSON) :-
    (   var(Term)
    ->  variable_name(Bindings, Term, JSON)
    ;   integer(Term),
        \+ between(-0x80000000, 0x7fffffff, Term)
    ->  atom_number(JSON, Term)
    ;   atomic(Term)
    ->  JSON = Term
    ;   Term = @(Constant),
        atom(Constant),
        memberchk(Constant, [true, false, null])
    ->  JSON = Constant
    ;   is_list(Term)
    ->  maplist(converted(Bindings), Term, JSON)
    ;   is_dict(Term)
    ->  dict_pairs(Term, Tag, Pairs),
        object(Pairs, Bindings, Tag, JSON)
    ;   Term = json(Members),
        is_list(Members)
    ->  maplist(member_pair, Members, Pairs),
        object(Pairs, Bindings, json, JSON)
    ;   compound_name_arguments(Term, Name, Arguments),
        maplist(converted(Bindings), Arguments, Values),
        dict_pairs(JSON, json, [functor-Name, args-Values])
    ).

variable_name(Bindings, Variable, String) :-
    (   member(Name = Named, Bindings),
        Named == Variable
    ->  atom_string(Name, String)
    ;   atom_string('_', String)
    ).

member_pair(Member, Key-Value) :-
    (   nonvar(Member),
        Member = (Key = Value)
    ->  true
    ;   domain_error(json_key_value, Member)
    ).

object(Pairs, Bindings, Tag, Dict) :-
    pairs_keys_values(Pairs, Keys, Terms),
    maplist(converted(Bindings), Terms, Values),
    pairs_keys_values(Converted, Keys, Values),
    dict_pairs(Dict, Tag, Converted).
