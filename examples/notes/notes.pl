/** <module> A service that keeps notes, with JSON routes and a page

    pl2go build notes.pl && ./notes --ip=localhost --port=8080
    curl localhost:8080/notes -H 'Content-Type: application/json' -d '{"text": "buy milk", "tags": ["home"]}'

The notes are in the file that $NOTES_FILE names, or else in notes.db.
SWI-Prolog runs it too: swipl notes.pl --no-fork --ip=localhost --port=8080
*/

:- use_module(library(broadcast)).
:- use_module(library(persistency)).
:- use_module(library(http/http_server)).
:- use_module(library(http/http_unix_daemon)).

:- persistent
    note(id:positive_integer, text:string, tags:list(string)),
    last_id(id:positive_integer).

:- listen(http(pre_server_start), attach).

attach :-
    (   getenv('NOTES_FILE', File)
    ->  true
    ;   File = 'notes.db'
    ),
    db_attach(File, []).

:- http_handler(root(.), page, [method(get)]).
:- http_handler(root(add), add_from_form, [method(post)]).
:- http_handler(root(notes), notes(Method), [method(Method), methods([get, post])]).
:- http_handler(root(notes/Id), one_note(Method, Id), [method(Method), methods([get, put, delete])]).

notes(get, Request) :-
    http_parameters(Request, [tag(Tag, [string, optional(true)]), limit(Limit, [between(1, 1000), default(100)])]),
    findall(Note, limit(Limit, tagged(Tag, Note)), Notes),
    reply_json_dict(_{notes: Notes}).
notes(post, Request) :-
    posted_note(Request, Text, Tags),
    add_note(Text, Tags, Id),
    stored(Id, Note),
    format('Location: /notes/~d~n', [Id]),
    reply_json_dict(Note, [status(201)]).

one_note(Method, Segment, Request) :-
    (   atom_number(Segment, Id),
        note(Id, _, _)
    ->  existing_note(Method, Id, Request)
    ;   http_404([], Request)
    ).

existing_note(get, Id, _) :-
    stored(Id, Note),
    reply_json_dict(Note).
existing_note(put, Id, Request) :-
    posted_note(Request, Text, Tags),
    with_mutex(notes, ( retractall_note(Id, _, _), assert_note(Id, Text, Tags) )),
    reply_json_dict(_{id: Id, text: Text, tags: Tags}).
existing_note(delete, Id, _) :-
    with_mutex(notes, retractall_note(Id, _, _)),
    throw(http_reply(no_content)).

posted_note(Request, Text, Tags) :-
    (   http_read_json_dict(Request, Note),
        is_dict(Note),
        _{text: Text} :< Note,
        string(Text),
        Tags = Note.get(tags, []),
        is_of_type(list(string), Tags)
    ->  true
    ;   throw(http_reply(bad_request(format("A note has a text, and may have a list of tags", []))))
    ).

add_note(Text, Tags, Id) :-
    with_mutex(notes,
               ( (   retract_last_id(Last)
                 ->  Id is Last + 1
                 ;   Id = 1
                 ),
                 assert_last_id(Id),
                 assert_note(Id, Text, Tags)
               )).

stored(Id, _{id: Id, text: Text, tags: Tags}) :-
    note(Id, Text, Tags).

tagged(Tag, Note) :-
    stored(_, Note),
    (   var(Tag)
    ->  true
    ;   memberchk(Tag, Note.tags)
    ).

page(_) :-
    findall(li(id(Id), [Text, ' ', small(Line)]), ( note(Id, Text, Tags), atomic_list_concat(Tags, ', ', Line) ), Items),
    reply_html_page(title('Notes'),
                    [ h1('Notes'),
                      ul(Items),
                      form([action(location_by_id(add_from_form)), method(post)],
                           [input([name(text), required]), button('Add')])
                    ]).

add_from_form(Request) :-
    http_parameters(Request, [text(Text, [string])]),
    add_note(Text, [], _),
    http_redirect(see_other, location_by_id(page), Request).
