:- module(rbtrees,
          [ rb_new/1, rb_empty/1, is_rbtree/1, rb_lookup/3, rb_in/3,
            rb_insert/4, rb_insert_new/4, rb_update/4, rb_update/5, rb_apply/4,
            rb_delete/3, rb_delete/4, rb_del_min/4, rb_del_max/4,
            rb_min/3, rb_max/3, rb_next/4, rb_previous/4,
            rb_visit/2, rb_keys/2, rb_size/2, rb_map/2, rb_map/3,
            rb_partial_map/4, rb_fold/4, rb_clone/3,
            list_to_rbtree/2, ord_list_to_rbtree/2
          ]).

/** <module> Red-black trees

A tree is t(Nil, Root). A node is red(Left, Key, Value, Right) or
black(Left, Key, Value, Right). Nil, the leaf that all paths share, is a
black node whose Left is ''.
*/

:- meta_predicate
    rb_apply(+, +, 2, -),
    rb_map(+, 1),
    rb_map(+, 2, -),
    rb_partial_map(+, +, 2, -),
    rb_fold(3, +, +, -).

%! rb_new(-Tree) is det.
%  Tree is a new tree with no keys.
rb_new(t(Nil, Nil)) :-
    Nil = black('', _, _, '').

%! rb_empty(?Tree) is semidet.
%  Tree has no keys.
rb_empty(Tree) :-
    rb_new(Tree).

root(Tree, Nil, Root) :-
    (   var(Tree)
    ->  instantiation_error(Tree)
    ;   Tree = t(Nil, Root)
    ->  true
    ;   type_error(rbtree, Tree)
    ).

% Takes a node apart, and fails on the leaf.
node(red(L, K, V, R), L, K, V, R).
node(black(L, K, V, R), L, K, V, R) :-
    L \== ''.

same_colour(red(_, _, _, _), L, K, V, R, red(L, K, V, R)).
same_colour(black(_, _, _, _), L, K, V, R, black(L, K, V, R)).

%! is_rbtree(@Term) is semidet.
%  Term is a red-black tree with valid colours and its keys in order.
is_rbtree(Term) :-
    nonvar(Term),
    Term = t(_, Root),
    black_height(Root, _),
    rb_keys(Term, Keys),
    is_ordset(Keys).

black_height(Node, Height) :-
    nonvar(Node),
    (   Node = red(L, _, _, R)
    ->  black_height(L, Height),
        black_height(R, Height),
        L = black(_, _, _, _),
        R = black(_, _, _, _)
    ;   Node = black(L, _, _, R),
        (   L == ''
        ->  Height = 0
        ;   black_height(L, Below),
            black_height(R, Below),
            Height is Below+1
        )
    ).

%! rb_lookup(+Key, ?Value, +Tree) is semidet.
%  Tree maps Key to Value.
rb_lookup(Key, Value, Tree) :-
    root(Tree, _, Root),
    lookup(Root, Key, Value).

lookup(Node, Key, Value) :-
    node(Node, L, K, V, R),
    compare(Order, Key, K),
    (   Order == (<)
    ->  lookup(L, Key, Value)
    ;   Order == (>)
    ->  lookup(R, Key, Value)
    ;   Value = V
    ).

%! rb_in(?Key, ?Value, +Tree) is nondet.
%  Tree maps Key to Value; gives the pairs in key order.
rb_in(Key, Value, Tree) :-
    root(Tree, _, Root),
    entry(Root, Key, Value).

entry(Node, Key, Value) :-
    node(Node, L, K, V, R),
    (   entry(L, Key, Value)
    ;   Key = K, Value = V
    ;   entry(R, Key, Value)
    ).

%! rb_insert(+Tree0, +Key, ?Value, -Tree) is det.
%  Tree is Tree0 with Key mapped to Value.
rb_insert(Tree0, Key, Value, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    insert(Root0, Key, Value, _, Root1),
    blacken(Root1, Root).

%! rb_insert_new(+Tree0, +Key, ?Value, -Tree) is semidet.
%  As rb_insert/4, but fails if Tree0 has Key.
rb_insert_new(Tree0, Key, Value, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    insert(Root0, Key, Value, new, Root1),
    blacken(Root1, Root).

blacken(Node, Black) :-
    (   Node = red(L, K, V, R)
    ->  Black = black(L, K, V, R)
    ;   Black = Node
    ).

insert(red(L, K, V, R), Key, Value, Mode, Node) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  Node = red(L1, K, V, R),
        insert(L, Key, Value, Mode, L1)
    ;   Order == (>)
    ->  Node = red(L, K, V, R1),
        insert(R, Key, Value, Mode, R1)
    ;   Mode \== new,
        Node = red(L, K, Value, R)
    ).
insert(black(L, K, V, R), Key, Value, Mode, Node) :-
    (   L == ''
    ->  Nil = black(L, K, V, R),
        Node = red(Nil, Key, Value, Nil)
    ;   compare(Order, Key, K),
        (   Order == (<)
        ->  insert(L, Key, Value, Mode, L1),
            mend_left(L1, K, V, R, Node)
        ;   Order == (>)
        ->  insert(R, Key, Value, Mode, R1),
            mend_right(R1, K, V, L, Node)
        ;   Mode \== new,
            Node = black(L, K, Value, R)
        )
    ).

% Builds a black node, unless its new side starts with two reds in a row.
mend_left(L, K, V, R, Node) :-
    (   L = red(red(A, K1, V1, B), K2, V2, C)
    ->  Node = red(black(A, K1, V1, B), K2, V2, black(C, K, V, R))
    ;   L = red(A, K1, V1, red(B, K2, V2, C))
    ->  Node = red(black(A, K1, V1, B), K2, V2, black(C, K, V, R))
    ;   Node = black(L, K, V, R)
    ).

mend_right(R, K, V, L, Node) :-
    (   R = red(A, K1, V1, red(B, K2, V2, C))
    ->  Node = red(black(L, K, V, A), K1, V1, black(B, K2, V2, C))
    ;   R = red(red(A, K1, V1, B), K2, V2, C)
    ->  Node = red(black(L, K, V, A), K1, V1, black(B, K2, V2, C))
    ;   Node = black(L, K, V, R)
    ).

%! rb_update(+Tree0, +Key, ?New, -Tree) is semidet.
%  Tree0 has Key, and Tree maps it to New.
rb_update(Tree0, Key, New, Tree) :-
    rb_update(Tree0, Key, _, New, Tree).

%! rb_update(+Tree0, +Key, ?Old, ?New, -Tree) is semidet.
%  Tree0 maps Key to Old, and Tree maps it to New.
rb_update(Tree0, Key, Old, New, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    update(Root0, Key, Old, New, Root).

update(Node0, Key, Old, New, Node) :-
    node(Node0, L, K, V, R),
    compare(Order, Key, K),
    (   Order == (<)
    ->  same_colour(Node0, L1, K, V, R, Node),
        update(L, Key, Old, New, L1)
    ;   Order == (>)
    ->  same_colour(Node0, L, K, V, R1, Node),
        update(R, Key, Old, New, R1)
    ;   Old = V,
        same_colour(Node0, L, K, New, R, Node)
    ).

%! rb_apply(+Tree0, +Key, :Goal, -Tree) is nondet.
%  Goal takes the value of Key in Tree0 to its value in Tree.
rb_apply(Tree0, Key, Goal, Tree) :-
    rb_update(Tree0, Key, Old, New, Tree),
    call(Goal, Old, New).

%! rb_delete(+Tree0, +Key, -Tree) is semidet.
%  Tree is Tree0 without Key, which Tree0 must have.
rb_delete(Tree0, Key, Tree) :-
    rb_delete(Tree0, Key, _, Tree).

%! rb_delete(+Tree0, +Key, ?Value, -Tree) is semidet.
%  Tree0 maps Key to Value, and Tree is Tree0 without Key.
rb_delete(Tree0, Key, Value, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    remove(Root0, Key, Value, Root1, _),
    blacken(Root1, Root).

% The last argument is `short` if the paths have lost a black node, else `full`.
remove(Node0, Key, Value, Node, Height) :-
    node(Node0, L, K, V, R),
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(L, Key, Value, L1, Side),
        new_left(Side, Node0, L1, K, V, R, Node, Height)
    ;   Order == (>)
    ->  remove(R, Key, Value, R1, Side),
        new_right(Side, Node0, L, K, V, R1, Node, Height)
    ;   Value = V,
        (   remove_min(R, NextK, NextV, R1, Side)
        ->  new_right(Side, Node0, L, NextK, NextV, R1, Node, Height)
        ;   replace_by_child(Node0, L, Node, Height)
        )
    ).

remove_min(Node0, Key, Value, Node, Height) :-
    node(Node0, L, K, V, R),
    (   arg(1, L, '')
    ->  Key = K, Value = V,
        replace_by_child(Node0, R, Node, Height)
    ;   remove_min(L, Key, Value, L1, Side),
        new_left(Side, Node0, L1, K, V, R, Node, Height)
    ).

replace_by_child(red(_, _, _, _), Child, Child, full).
replace_by_child(black(_, _, _, _), Child, Node, Height) :-
    (   Child = red(L, K, V, R)
    ->  Node = black(L, K, V, R),
        Height = full
    ;   Node = Child,
        Height = short
    ).

new_left(full, Old, L, K, V, R, Node, full) :-
    same_colour(Old, L, K, V, R, Node).
new_left(short, Old, L, K, V, R, Node, Height) :-
    (   R = black(A, RK, RV, B)
    ->  mend_right(red(A, RK, RV, B), K, V, L, Mended),
        settle(Old, Mended, Node, Height)
    ;   R = red(black(A, MK, MV, B), RK, RV, C),
        mend_right(red(A, MK, MV, B), K, V, L, Mended),
        Node = black(Mended, RK, RV, C),
        Height = full
    ).

new_right(full, Old, L, K, V, R, Node, full) :-
    same_colour(Old, L, K, V, R, Node).
new_right(short, Old, L, K, V, R, Node, Height) :-
    (   L = black(A, LK, LV, B)
    ->  mend_left(red(A, LK, LV, B), K, V, R, Mended),
        settle(Old, Mended, Node, Height)
    ;   L = red(A, LK, LV, black(B, MK, MV, C)),
        mend_left(red(B, MK, MV, C), K, V, R, Mended),
        Node = black(A, LK, LV, Mended),
        Height = full
    ).

% Mended is as high as a red node in Old's place would be.
settle(red(_, _, _, _), Node, Node, full).
settle(black(L, K, V, R), Mended, Node, Height) :-
    replace_by_child(black(L, K, V, R), Mended, Node, Height).

%! rb_del_min(+Tree0, -Key, -Value, -Tree) is semidet.
%  Tree is Tree0 without its least key, which is Key and maps to Value.
rb_del_min(Tree0, Key, Value, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    remove_min(Root0, Key, Value, Root1, _),
    blacken(Root1, Root).

%! rb_del_max(+Tree0, -Key, -Value, -Tree) is semidet.
%  Tree is Tree0 without its greatest key, which is Key and maps to Value.
rb_del_max(Tree0, Key, Value, Tree) :-
    rb_max(Tree0, Key, Value),
    rb_delete(Tree0, Key, Tree).

%! rb_min(+Tree, -Key, -Value) is semidet.
%  Key is the least key of Tree, and maps to Value.
rb_min(Tree, Key, Value) :-
    root(Tree, _, Root),
    leftmost(Root, none, Key-Value).

leftmost(Node, Best, Pair) :-
    (   node(Node, L, K, V, _)
    ->  leftmost(L, K-V, Pair)
    ;   Pair = Best
    ).

%! rb_max(+Tree, -Key, -Value) is semidet.
%  Key is the greatest key of Tree, and maps to Value.
rb_max(Tree, Key, Value) :-
    root(Tree, _, Root),
    rightmost(Root, none, Key-Value).

rightmost(Node, Best, Pair) :-
    (   node(Node, _, K, V, R)
    ->  rightmost(R, K-V, Pair)
    ;   Pair = Best
    ).

%! rb_next(+Tree, +Key, -Next, -Value) is semidet.
%  Next is the key that follows Key in Tree, and maps to Value.
rb_next(Tree, Key, Next, Value) :-
    root(Tree, _, Root),
    next(Root, Key, none, Next-Value).

next(Node, Key, Above, Pair) :-
    node(Node, L, K, V, R),
    compare(Order, Key, K),
    (   Order == (<)
    ->  next(L, Key, K-V, Pair)
    ;   Order == (>)
    ->  next(R, Key, Above, Pair)
    ;   leftmost(R, Above, Pair)
    ).

%! rb_previous(+Tree, +Key, -Previous, -Value) is semidet.
%  Previous is the key that precedes Key in Tree, and maps to Value.
rb_previous(Tree, Key, Previous, Value) :-
    root(Tree, _, Root),
    previous(Root, Key, none, Previous-Value).

previous(Node, Key, Below, Pair) :-
    node(Node, L, K, V, R),
    compare(Order, Key, K),
    (   Order == (<)
    ->  previous(L, Key, Below, Pair)
    ;   Order == (>)
    ->  previous(R, Key, K-V, Pair)
    ;   rightmost(L, Below, Pair)
    ).

%! rb_visit(+Tree, -Pairs:list(pair)) is det.
%  Pairs holds the Key-Value pairs of Tree, in key order.
rb_visit(Tree, Pairs) :-
    root(Tree, _, Root),
    pairs(Root, Pairs, []).

pairs(Node, Pairs, Tail) :-
    (   node(Node, L, K, V, R)
    ->  pairs(L, Pairs, [K-V|Later]),
        pairs(R, Later, Tail)
    ;   Pairs = Tail
    ).

%! rb_keys(+Tree, -Keys:list) is det.
%  Keys holds the keys of Tree, in order.
rb_keys(Tree, Keys) :-
    rb_visit(Tree, Pairs),
    pairs_keys(Pairs, Keys).

%! rb_size(+Tree, -Size:integer) is det.
%  Tree has Size keys.
rb_size(Tree, Size) :-
    root(Tree, _, Root),
    size(Root, 0, Size).

size(Node, N0, N) :-
    (   node(Node, L, _, _, R)
    ->  N1 is N0+1,
        size(L, N1, N2),
        size(R, N2, N)
    ;   N = N0
    ).

%! rb_map(+Tree, :Goal) is nondet.
%  Goal holds for every value in Tree.
rb_map(Tree, Goal) :-
    rb_visit(Tree, Pairs),
    pairs_values(Pairs, Values),
    maplist(Goal, Values).

%! rb_map(+Tree0, :Goal, -Tree) is nondet.
%  Tree has the keys of Tree0, and Goal takes each old value to the new one.
rb_map(Tree0, Goal, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    map(Root0, Goal, Root).

map(Node0, Goal, Node) :-
    (   node(Node0, L0, K, V0, R0)
    ->  same_colour(Node0, L, K, V, R, Node),
        map(L0, Goal, L),
        call(Goal, V0, V),
        map(R0, Goal, R)
    ;   Node = Node0
    ).

%! rb_partial_map(+Tree0, +Keys:list, :Goal, -Tree) is nondet.
%  As rb_map/3, but only for the values of Keys, which must ascend.
rb_partial_map(Tree0, Keys, Goal, Tree) :-
    root(Tree0, _, _),
    is_ordset(Keys),
    apply_each(Keys, Goal, Tree0, Tree).

apply_each([], _, Tree, Tree).
apply_each([Key|Keys], Goal, Tree0, Tree) :-
    rb_apply(Tree0, Key, Goal, Tree1),
    apply_each(Keys, Goal, Tree1, Tree).

%! rb_fold(:Goal, +Tree, +V0, -V) is nondet.
%  As foldl/4 over the Key-Value pairs of Tree, in key order.
rb_fold(Goal, Tree, V0, V) :-
    rb_visit(Tree, Pairs),
    foldl(Goal, Pairs, V0, V).

%! rb_clone(+Tree0, -Tree, -Pairs:list(pair)) is det.
%  Tree has the keys of Tree0 with fresh variables as values, which Pairs lists.
rb_clone(Tree0, Tree, Pairs) :-
    rb_map(Tree0, fresh, Tree),
    rb_visit(Tree, Pairs).

fresh(_, _).

%! list_to_rbtree(+Pairs:list(pair), -Tree) is det.
%  Tree holds the Key-Value pairs.
list_to_rbtree(Pairs, Tree) :-
    sort(1, @<, Pairs, Sorted),
    ord_list_to_rbtree(Sorted, Tree).

%! ord_list_to_rbtree(+Pairs:list(pair), -Tree) is det.
%  Tree holds the Key-Value pairs, whose keys must ascend.
ord_list_to_rbtree(Pairs, t(Nil, Root)) :-
    must_be(list, Pairs),
    rb_new(t(Nil, _)),
    length(Pairs, Size),
    FullLevels is msb(Size+1),
    build(Size, FullLevels, Nil, Pairs, _, Root).

% The full levels are black, and the nodes below them red.
build(Size, Levels, Nil, Pairs, Rest, Node) :-
    (   Size =:= 0
    ->  Rest = Pairs,
        Node = Nil
    ;   Levels =:= 0
    ->  Pairs = [K-V|Rest],
        Node = red(Nil, K, V, Nil)
    ;   RightSize is Size>>1,
        LeftSize is Size-1-RightSize,
        Below is Levels-1,
        Node = black(L, K, V, R),
        build(LeftSize, Below, Nil, Pairs, [K-V|Later], L),
        build(RightSize, Below, Nil, Later, Rest, R)
    ).
