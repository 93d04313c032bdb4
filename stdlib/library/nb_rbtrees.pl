:- module(nb_rbtrees, [nb_rb_insert/3, nb_rb_get_node/3, nb_rb_node_value/2, nb_rb_set_node_value/2]).

/** <module> Changing red-black trees in place

The trees are those of library(rbtrees), and backtracking does not undo the changes.
*/

%! nb_rb_insert(!Tree, +Key, +Value) is det.
%  Maps a copy of Key to a copy of Value in Tree.
nb_rb_insert(Tree, Key, Value) :-
    root(Tree, _),
    insert(Tree, 2, Key, Value),
    (   arg(2, Tree, red(L, K, V, R))
    ->  place(Tree, 2, black, L, K, V, R, _)
    ;   true
    ).

root(Tree, Root) :-
    must_be(nonvar, Tree),
    (   Tree = t(_, Root)
    ->  true
    ;   type_error(rbtree, Tree)
    ).

% Inserts into the subtree that is argument Slot of Parent.
insert(Parent, Slot, Key, Value) :-
    arg(Slot, Parent, Node),
    (   arg(1, Node, '')
    ->  nb_setarg(Slot, Parent, red(-, Key, Value, -)),
        arg(Slot, Parent, New),
        nb_linkarg(1, New, Node),
        nb_linkarg(4, New, Node)
    ;   side(Node, Key, Side)
    ->  insert(Node, Side, Key, Value),
        (   two_reds(Node, A, K1-V1, B, K2-V2, C, K3-V3, D)
        ->  place(Parent, Slot, red, -, K2, V2, -, Top),
            place(Top, 1, black, A, K1, V1, B, _),
            place(Top, 4, black, C, K3, V3, D, _)
        ;   true
        )
    ;   nb_setarg(3, Node, Value)
    ).

% Side is the argument of Node under which Key belongs. Fails if Node has Key.
side(Node, Key, Side) :-
    arg(2, Node, Own),
    (   Key @< Own
    ->  Side = 1
    ;   Key @> Own,
        Side = 4
    ).

two_reds(black(red(red(A, K1, V1, B), K2, V2, C), K3, V3, D), A, K1-V1, B, K2-V2, C, K3-V3, D).
two_reds(black(red(A, K1, V1, red(B, K2, V2, C)), K3, V3, D), A, K1-V1, B, K2-V2, C, K3-V3, D).
two_reds(black(A, K1, V1, red(red(B, K2, V2, C), K3, V3, D)), A, K1-V1, B, K2-V2, C, K3-V3, D).
two_reds(black(A, K1, V1, red(B, K2, V2, red(C, K3, V3, D))), A, K1-V1, B, K2-V2, C, K3-V3, D).

% The parts are linked into a stored node one by one, so that none is copied or hangs on a binding.
place(Parent, Slot, Colour, L, K, V, R, Node) :-
    Blank =.. [Colour, -, -, -, -],
    nb_setarg(Slot, Parent, Blank),
    arg(Slot, Parent, Node),
    nb_linkarg(1, Node, L),
    nb_linkarg(2, Node, K),
    nb_linkarg(3, Node, V),
    nb_linkarg(4, Node, R).

%! nb_rb_get_node(+Tree, +Key, -Node) is semidet.
%  Node stands for the entry of Key in Tree, also after later insertions.
nb_rb_get_node(Tree, Key, entry(Tree, Key)) :-
    node(entry(Tree, Key), _).

node(Entry, Node) :-
    (   nonvar(Entry),
        Entry = entry(Tree, Key)
    ->  root(Tree, Root),
        find(Root, Key, Node)
    ;   type_error(rbtree_node, Entry)
    ).

find(Subtree, Key, Node) :-
    \+ arg(1, Subtree, ''),
    (   side(Subtree, Key, Side)
    ->  arg(Side, Subtree, Child),
        find(Child, Key, Node)
    ;   Node = Subtree
    ).

%! nb_rb_node_value(+Node, -Value) is det.
%  Node has Value.
nb_rb_node_value(Entry, Value) :-
    node(Entry, Node),
    arg(3, Node, Value).

%! nb_rb_set_node_value(!Node, +Value) is det.
%  Gives Node a copy of Value.
nb_rb_set_node_value(Entry, Value) :-
    node(Entry, Node),
    nb_setarg(3, Node, Value).
