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

html_write:html_head_expansion(Posted, [html_head:(\links(Resources))|Others]) :-
    partition(is_requirement, Posted, Requirements, Others),
    Requirements \== [],
    findall(Required, member(_:required(Required), Requirements), Nested),
    flatten(Nested, Resources).

is_requirement(html_head:required(_)).

links(Specs) -->
    { maplist(place, Specs, Wanted),
      foldl(visit([], []), Wanted, [], Needed),
      foldl(visit(Needed, []), Wanted, [], Reversed),
      reverse(Reversed, Ordered)
    },
    foldl(link, Ordered).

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

% Adds a resource after what it requires. An aggregate among those Needed stands for its parts.
visit(Needed, Above, Part, Seen, Visited) :-
    (   member(Place, Needed),
        property(Place, aggregate(Parts)),
        member(Spec, Parts),
        relative_place(Place, Spec, Part)
    ->  true
    ;   Place = Part
    ),
    (   ( memberchk(Place, Seen) ; memberchk(Place, Above) )
    ->  Visited = Seen
    ;   findall(Required, requirement(Place, Required), Requirements),
        foldl(visit(Needed, [Place|Above]), Requirements, Seen, Before),
        Visited = [Place|Before]
    ).

requirement(Place, Required) :-
    property(Place, requires(Specs)),
    flatten(Specs, List),
    member(Spec, List),
    relative_place(Place, Spec, Required).
requirement(Place, Required) :-
    resource(About, Properties),
    memberchk(ordered(true), Properties),
    member(requires(Specs), Properties),
    is_list(Specs),
    place(About, Owner),
    maplist(relative_place(Owner), Specs, Places),
    nextto(Required, Place, Places).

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
