:- module(http_authenticate,
          [ http_authenticate/3, http_authorization_data/2, http_current_user/3,
            http_read_passwd_file/2, http_write_passwd_file/2
          ]).

/** <module> Basic authentication

A password file has lines User:Hash:Field:..., where a hash is one of htpasswd -m or -s, or of openssl passwd -1.
A handler asks for it with the option authentication(basic(File, Realm)).
*/

:- multifile http:authenticate/3.

:- dynamic remembered/3.        % Path, Version, Entries

%! http_authenticate(+Type, +Request:list, -Fields:list) is semidet.
%  Request has a name and password of the file in basic(File). Fields are the name and that line's other fields.
http_authenticate(basic(File), Request, [User|Fields]) :-
    memberchk(authorization(Text), Request),
    http_authorization_data(Text, basic(User, Password)),
    once(http_current_user(File, User, [Hash|Fields])),
    string_codes(Plain, Password),
    '$http_utf8'(Plain, Bytes),
    '$http_password'(Bytes, Hash).

%! http_authorization_data(+Text, ?Data) is semidet.
%  The field Authorization is basic(User, PasswordCodes).
http_authorization_data(Text, basic(User, Password)) :-
    split_string(Text, " ", " ", [Scheme, Encoded]),
    string_lower(Scheme, "basic"),
    catch(base64_encoded(Plain, Encoded, [encoding(utf8)]), error(_, _), fail),
    string_codes(Plain, Codes),
    once(append(Name, [0':|Secret], Codes)),
    atom_codes(Found, Name),
    User-Password = Found-Secret.

%! http_current_user(+File, ?User:atom, ?Fields:list) is nondet.
%  The password file has User, and Fields are the hash and what follows it.
http_current_user(File, User, [Hash|Fields]) :-
    absolute_file_name(File, Path, [access(read)]),
    time_file(Path, Modified),
    size_file(Path, Size),
    (   remembered(Path, Modified-Size, Known)
    ->  Entries = Known
    ;   http_read_passwd_file(Path, Entries),
        retractall(remembered(Path, _, _)),
        assertz(remembered(Path, Modified-Size, Entries))
    ),
    member(passwd(User, Hash, Fields), Entries).

%! http_read_passwd_file(+File, -Entries:list) is det.
%  Entries has passwd(User, Hash, Fields) for each line.
http_read_passwd_file(File, Entries) :-
    read_file_to_string(File, Text, [encoding(utf8)]),
    split_string(Text, "\n", "\r", Lines),
    findall(Entry, ( nth1(Number, Lines, Line), entry(Line, File, Number, Entry) ), Entries).

entry(Line, File, Number, passwd(User, Hash, Fields)) :-
    Line \== "",
    \+ sub_string(Line, 0, _, _, "#"),
    (   split_string(Line, ":", "", [Name, Hash|Others])
    ->  atom_string(User, Name),
        maplist(field, Others, Fields)
    ;   throw(error(syntax_error(colon_expected), file(File, Number, 0, 0)))
    ).

field(Text, Field) :-
    string_codes(Text, Codes),
    name(Field, Codes).

%! http_write_passwd_file(+File, +Entries:list) is det.
%  Writes what http_read_passwd_file/2 reads.
http_write_passwd_file(File, Entries) :-
    maplist(line, Entries, Lines),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]), maplist(writeln(Out), Lines), close(Out)),
    retractall(remembered(_, _, _)).

line(passwd(User, Hash, Fields), Line) :-
    forall(member(Field, [User, Hash|Fields]),
           (   split_string(Field, ":\r\n", "", [_])
           ->  true
           ;   representation_error(passwd_entry)
           )),
    atomic_list_concat([User, Hash|Fields], :, Line).

http:authenticate(basic(File, Realm), Request, [user(User)|Details]) :-
    (   http_authenticate(basic(File), Request, [User|Fields])
    ->  (   Fields == []
        ->  Details = []
        ;   Details = [user_details(Fields)]
        )
    ;   throw(http_reply(authorise(basic(Realm))))
    ).
