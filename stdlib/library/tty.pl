:- module(tty,
          [ tty_clear/0, tty_flash/0,
            menu/3
          ]).

/** <module> Clearing the screen, and menus
*/

%! tty_clear is det.
%  Clears the terminal, and puts the cursor at its top.
tty_clear :-
    send(cl).

%! tty_flash is det.
%  Rings the terminal's bell.
tty_flash :-
    send(bl).

send(Capability) :-
    tty_get_capability(Capability, string, Sequence),
    tty_put(Sequence, 1).

%! menu(+Title, +Items:list, -Choice) is semidet.
%  Shows Items, each Value:Text, and reads lines until one is the number of an item or
%  the start of just one Text. Choice is its Value. Fails at the end of the input.
menu(Title, Items, Choice) :-
    must_be(list, Items),
    forall(stream_property(current_output, tty(true)), tty_clear),
    format("~n~t~w~t~72|~n~n", [Title]),
    forall(nth1(Number, Items, Item), show_item(Number, Item)),
    choose(Items, Value),
    Choice = Value.

show_item(Number, Item) :-
    (   Item = _:Text
    ->  format("~t~d~10|) ~w~n", [Number, Text])
    ;   type_error(menu_item, Item)
    ).

choose(Items, Value) :-
    format("~nYour choice? "),
    flush_output,
    current_input(In),
    read_line_to_string(In, Line),
    Line \== end_of_file,
    (   number_string(Number, Line),
        integer(Number),
        Number > 0,
        nth1(Number, Items, Value:_)
    ->  true
    ;   findall(One, ( member(One:Text, Items), sub_atom_icasechk(Text, 0, Line) ), [Value])
    ->  true
    ;   choose(Items, Value)
    ).
