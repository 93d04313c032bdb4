:- module(html_head, [html_resource/2, html_requires//1, html_current_resource/1]).

/** <module> Style sheets and scripts that the parts of a page ask for
*/

:- use_module(html_write).
:- use_module(http_path).
:- use_module(mimetype).

:- multifile mime_include//2, html_write:html_head_expansion/2.
:- dynamic resource/2.          % About, Properties

%! html_resource(+About, +Properties:list) is det.
%  Describes a resource by requires/1, virtual/1, ordered/1, aggregate/1 and mime_type/1.
html_resource(About, Properties) :-
    must_be(ground, About),
    must_be(list, Properties),
    (   resource(About, Properties)
    ->  true
    ;   assertz(resource(About, Properties))
    ).

%! html_current_resource(?About) is nondet.
%  About has been described.
html_current_resource(About) :-
    distinct(About, resource(About, _)).

%! html_requires(+Resources)// is det.
%  Has a resource, or a list of them, linked in the head, after all that it requires.
html_requires(Resources) -->
    html_post(head, required(Resources)).

% The resources come first, since a script that is posted to the head may use them.
html_write:html_head_expansion(Posted, [html_head:[\links(Resources), \(html_write:sorted_posts(Others))]]) :-
    partition(is_requirement, Posted, Requirements, Others),
    Requirements \== [],
    findall(Required, member(_:required(Required), Requirements), Nested),
    flatten(Nested, Resources).

is_requirement(html_head:required(_)).

links(Specs) -->
    { maplist(place, Specs, Wanted),
      foldl(visit([], []), Wanted, [], Needed),
      foldl(visit(Needed, []), Wanted, [], Reversed),
      reverse(Reversed, Visited),
      foldl(add_layer(Needed), Visited, [], Layers),
      msort(Layers, Sorted),
      pairs_values(Sorted, Ordered)
    },
    foldl(link, Ordered).

% A file lies one layer above all that must precede it. Pages count on the order of names within a layer.
add_layer(Needed, Place, Layers, [Layer-Place|Layers]) :-
    findall(Below, ( precedes(Needed, Part, Place), standing_for(Needed, Part, Earlier), memberchk(Below-Earlier, Layers) ), All),
    max_list([0|All], Highest),
    (   property(Place, virtual(true))
    ->  Layer = Highest
    ;   Layer is Highest+1
    ).

precedes(_, Earlier, Place) :-
    requirement(Place, Earlier).
precedes(Needed, Earlier, Place) :-
    in_order(Needed, Earlier, Next),
    visit([], [], Next, [], Brought),
    memberchk(Place, Brought).

% Specs that mean the same path are the same resource.
place(Spec, Place) :-
    (   resource(Spec, Properties),
        memberchk(virtual(true), Properties)
    ->  Place = Spec
    ;   http_absolute_location(Spec, Place, [])
    ).

property(Place, Property) :-
    resource(About, Properties),
    member(Property, Properties),
    catch(place(About, Place), error(existence_error(http_alias, _), _), fail).

% An aggregate among those Needed stands for its parts.
standing_for(Needed, Part, Place) :-
    (   member(Place, Needed),
        property(Place, aggregate(Parts)),
        member(Spec, Parts),
        relative_place(Place, Spec, Part)
    ->  true
    ;   Place = Part
    ).

% Adds a resource after what it requires.
visit(Needed, Above, Part, Seen, Visited) :-
    standing_for(Needed, Part, Place),
    (   ( memberchk(Place, Seen) ; memberchk(Place, Above) )
    ->  Visited = Seen
    ;   findall(Required, ( in_order(Needed, Required, Place) ; requirement(Place, Required) ), Requirements),
        foldl(visit(Needed, [Place|Above]), Requirements, Seen, Before),
        Visited = [Place|Before]
    ).

requirement(Place, Required) :-
    property(Place, requires(Specs)),
    flatten(Specs, List),
    member(Spec, List),
    relative_place(Place, Spec, Required).

% One of those Needed lists Earlier just before Next, and says that its order matters.
in_order(Needed, Earlier, Next) :-
    resource(About, Properties),
    memberchk(ordered(true), Properties),
    place(About, Owner),
    memberchk(Owner, Needed),
    member(requires(Specs), Properties),
    is_list(Specs),
    maplist(relative_place(Owner), Specs, Places),
    nextto(Earlier, Next, Places).

relative_place(Owner, Spec, Place) :-
    (   atom(Spec),
        \+ resource(Spec, _),
        \+ property(Owner, virtual(true))
    ->  http_absolute_location(Spec, Place, [relative_to(Owner)])
    ;   place(Spec, Place)
    ).

link(Place) -->
    (   { property(Place, virtual(true)) }
    ->  []
    ;   { property(Place, mime_type(Type))
        ->  true
        ;   uri_components(Place, uri_components(_, _, Path, _, _)),
            file_mime_type(Path, Type)
        },
        typed_link(Type, Place)
    ).

typed_link(Type, Path) -->
    mime_include(Type, Path),
    !.
typed_link(text/css, Path) --> !,
    html(link([rel(stylesheet), type('text/css'), href(Path)])).
typed_link(text/javascript, Path) --> !,
    html(script([type('text/javascript'), src(Path)], [])).
typed_link(_, Path) -->
    { print_message(warning, format('The resource ~q is neither a style sheet nor a script', [Path])) }.
