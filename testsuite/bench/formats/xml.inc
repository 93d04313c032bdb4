:- use_module(library(sgml)).
:- include('file.inc').

% A book is about 200 bytes.
write_books(Count) :-
    format("<?xml version='1.0' encoding='UTF-8'?>~n<catalogue>~n"),
    forall(between(1, Count, N),
           format("  <book id='b~d' lang='en'>~n    <title>Volume ~d: Salt &amp; Iron</title>~n    <author>Writer ~d</author>~n    \c
                   <pages>~d</pages>~n    <note>A <em>short</em> note on this book.</note>~n  </book>~n", [N, N, N, N])),
    format("</catalogue>~n").

count_books(File, Count) :-
    load_xml(File, [element(catalogue, _, Books)], [space(remove)]),
    length(Books, Count).
