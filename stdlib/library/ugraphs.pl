:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2,
            add_vertices/3, del_vertices/3, add_edges/3, del_edges/3,
            neighbours/3, neighbors/3, reachable/3,
            transpose_ugraph/2, complement/2, compose/3, ugraph_union/3,
            transitive_closure/2, top_sort/2, top_sort/3, ugraph_layers/2, connect_ugraph/3
          ]).

/** <module> Directed graphs without weights

A graph is a list of Vertex-Neighbours pairs in the order of the vertices,
where Neighbours is an ordered set. An edge is From-To.
*/

%! vertices_edges_to_ugraph(+Vertices:list, +Edges:list(pair), -Graph) is det.
%  Graph has these edges, their ends, and Vertices.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    ends(Sorted, All, Vertices),
    sort(All, VertexSet),
    attach(VertexSet, Sorted, Graph).

ends([], Tail, Tail).
ends([From-To|Edges], [From,To|Vertices], Tail) :-
    ends(Edges, Vertices, Tail).

attach([], _, []).
attach([V|Vs], Edges, [V-Targets|Graph]) :-
    leaving(Edges, V, Targets, Rest),
    attach(Vs, Rest, Graph).

leaving(Edges, V, Targets, Rest) :-
    (   Edges = [From-To|Later],
        From == V
    ->  Targets = [To|More],
        leaving(Later, V, More, Rest)
    ;   Targets = [],
        Rest = Edges
    ).

%! vertices(+Graph, -Vertices:list) is det.
%  Vertices is the ordered set of the vertices of Graph.
vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

%! edges(+Graph, -Edges:list(pair)) is det.
%  Edges is the ordered set of the edges of Graph.
edges([], []).
edges([V-Targets|Graph], Edges) :-
    edges_from(Targets, V, Edges, Rest),
    edges(Graph, Rest).

edges_from([], _, Tail, Tail).
edges_from([To|Targets], From, [From-To|Edges], Tail) :-
    edges_from(Targets, From, Edges, Tail).

%! add_vertices(+Graph0, +Vertices:list, -Graph) is det.
%  Graph is Graph0 with Vertices.
add_vertices(Graph0, Vertices, Graph) :-
    vertices_edges_to_ugraph(Vertices, [], Extra),
    ugraph_union(Graph0, Extra, Graph).

%! del_vertices(+Graph0, +Vertices:list, -Graph) is det.
%  Graph is Graph0 without Vertices and the edges that touch them.
del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Gone),
    drop_vertices(Graph0, Gone, Graph).

drop_vertices([], _, []).
drop_vertices([V-Targets0|Graph0], Gone, Graph) :-
    (   ord_memberchk(V, Gone)
    ->  Graph = Rest
    ;   ord_subtract(Targets0, Gone, Targets),
        Graph = [V-Targets|Rest]
    ),
    drop_vertices(Graph0, Gone, Rest).

%! add_edges(+Graph0, +Edges:list(pair), -Graph) is det.
%  Graph is Graph0 with Edges and their ends.
add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Extra),
    ugraph_union(Graph0, Extra, Graph).

%! del_edges(+Graph0, +Edges:list(pair), -Graph) is det.
%  Graph is Graph0 without Edges, and keeps every vertex.
del_edges(Graph0, Edges, Graph) :-
    edges(Graph0, Old),
    sort(Edges, Gone),
    ord_subtract(Old, Gone, Kept),
    vertices(Graph0, Vertices),
    attach(Vertices, Kept, Graph).

%! neighbours(+Vertex, +Graph, -Neighbours:list) is semidet.
%  Neighbours holds the vertices that an edge from Vertex leads to.
neighbours(Vertex, [V-Targets|Graph], Neighbours) :-
    (   V == Vertex
    ->  Neighbours = Targets
    ;   neighbours(Vertex, Graph, Neighbours)
    ).

%! neighbors(+Vertex, +Graph, -Neighbours:list) is semidet.
%  Another spelling of neighbours/3.
neighbors(Vertex, Graph, Neighbours) :-
    neighbours(Vertex, Graph, Neighbours).

%! reachable(+Vertex, +Graph, -Vertices:list) is semidet.
%  Vertices is the ordered set of Vertex and all that paths from it lead to.
reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Index),
    get_assoc(Vertex, Index, _),
    reached([Vertex], Index, Vertices).

reached(Starts, Index, Vertices) :-
    empty_assoc(None),
    explore(Starts, Index, None, Seen),
    assoc_to_keys(Seen, Vertices).

explore([], _, Seen, Seen).
explore([V|Vs], Index, Seen0, Seen) :-
    (   get_assoc(V, Seen0, _)
    ->  explore(Vs, Index, Seen0, Seen)
    ;   put_assoc(V, Seen0, true, Seen1),
        targets(Index, V, Targets),
        append(Targets, Vs, Agenda),
        explore(Agenda, Index, Seen1, Seen)
    ).

targets(Index, Vertex, Targets) :-
    (   get_assoc(Vertex, Index, Found)
    ->  Targets = Found
    ;   Targets = []
    ).

%! transitive_closure(+Graph, -Closure) is det.
%  Closure has an edge wherever Graph has a path.
transitive_closure(Graph, Closure) :-
    ord_list_to_assoc(Graph, Index),
    maplist(close_vertex(Index), Graph, Closure).

close_vertex(Index, V-Targets, V-Reached) :-
    reached(Targets, Index, Reached).

%! transpose_ugraph(+Graph, -Transposed) is det.
%  Transposed is Graph with every edge turned round.
transpose_ugraph(Graph, Transposed) :-
    edges(Graph, Edges),
    transpose_pairs(Edges, Turned),
    vertices(Graph, Vertices),
    vertices_edges_to_ugraph(Vertices, Turned, Transposed).

%! complement(+Graph, -Complement) is det.
%  Complement joins each two different vertices that Graph does not.
complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(complement_vertex(Vertices), Graph, Complement).

complement_vertex(Vertices, V-Targets, V-Others) :-
    sort([V|Targets], Excluded),
    ord_subtract(Vertices, Excluded, Others).

%! compose(+First, +Second, -Graph) is det.
%  Graph has an edge for each edge of First followed by one of Second.
compose(First, Second, Graph) :-
    vertices(Second, Vertices),
    add_vertices(First, Vertices, Whole),
    ord_list_to_assoc(Second, Index),
    maplist(compose_vertex(Index), Whole, Graph).

compose_vertex(Index, V-Middles, V-Targets) :-
    maplist(targets(Index), Middles, Sets),
    ord_union(Sets, Targets).

%! ugraph_union(+Graph1, +Graph2, -Union) is det.
%  Union has the vertices and edges of both graphs.
ugraph_union([], Union, Union).
ugraph_union([V-Targets|Graph1], Graph2, Union) :-
    unite(Graph2, V, Targets, Graph1, Union).

unite([], V, Vs, Graph1, [V-Vs|Graph1]).
unite([W-Ws|Graph2], V, Vs, Graph1, Union) :-
    compare(Order, V, W),
    (   Order == (<)
    ->  Union = [V-Vs|Rest],
        unite(Graph1, W, Ws, Graph2, Rest)
    ;   Order == (>)
    ->  Union = [W-Ws|Rest],
        unite(Graph2, V, Vs, Graph1, Rest)
    ;   ord_union(Vs, Ws, Targets),
        Union = [V-Targets|Rest],
        ugraph_union(Graph1, Graph2, Rest)
    ).

%! top_sort(+Graph, -Sorted:list) is semidet.
%  Sorted lists the vertices so that every edge leads forwards; fails on a cycle.
top_sort(Graph, Sorted) :-
    top_sort(Graph, [], Sorted).

%! top_sort(+Graph, ?Tail:list, -Sorted:list) is semidet.
%  As top_sort/2, but Sorted ends in Tail.
top_sort(Graph, Tail, Sorted) :-
    transpose_ugraph(Graph, Sources),
    maplist(in_degree, Sources, Degrees),
    include(no_predecessor, Degrees, Free),
    pairs_keys(Free, Starts),
    ord_list_to_assoc(Graph, Index),
    ord_list_to_assoc(Degrees, Waiting),
    length(Degrees, Count),
    emit(Starts, Index, Waiting, Count, Sorted, Tail).

%! ugraph_layers(+Graph, -Layers:list) is semidet.
%  Layers are lists of vertices, each reached by edges from earlier layers only; fails on a cycle.
ugraph_layers(Graph, Layers) :-
    transpose_ugraph(Graph, Sources),
    maplist(in_degree, Sources, Degrees),
    include(no_predecessor, Degrees, Free),
    pairs_keys(Free, Starts),
    ord_list_to_assoc(Graph, Index),
    ord_list_to_assoc(Degrees, Waiting),
    layers(Starts, Index, Waiting, Found),
    append(Found, Placed),
    same_length(Placed, Graph),
    Layers = Found.

layers([], _, _, []).
layers([V|Vs], Index, Waiting0, [[V|Vs]|Layers]) :-
    maplist(targets(Index), [V|Vs], Lists),
    append(Lists, Targets),
    release(Targets, Waiting0, Waiting, [], Ready),
    sort(Ready, Next),
    layers(Next, Index, Waiting, Layers).

in_degree(V-Sources, V-Degree) :-
    length(Sources, Degree).

no_predecessor(_-0).

emit([], _, _, 0, Tail, Tail).
emit([V|Ready0], Index, Waiting0, Count0, [V|Sorted], Tail) :-
    targets(Index, V, Targets),
    release(Targets, Waiting0, Waiting, Ready0, Ready),
    Count is Count0-1,
    emit(Ready, Index, Waiting, Count, Sorted, Tail).

release([], Waiting, Waiting, Ready, Ready).
release([V|Vs], Waiting0, Waiting, Ready0, Ready) :-
    get_assoc(V, Waiting0, N0, Waiting1, N),
    N is N0-1,
    (   N =:= 0
    ->  release(Vs, Waiting1, Waiting, [V|Ready0], Ready)
    ;   release(Vs, Waiting1, Waiting, Ready0, Ready)
    ).

%! connect_ugraph(+Graph0, -Start, -Graph) is det.
%  Graph adds a first vertex, Start, with an edge to every other.
connect_ugraph([], 0, []).
connect_ugraph([First-Targets|Rest], Start, [Start-Vertices,First-Targets|Rest]) :-
    must_be(nonvar, First),
    vertices([First-Targets|Rest], Vertices),
    (   number(First)
    ->  Start is First-1
    ;   Start = 0
    ).
