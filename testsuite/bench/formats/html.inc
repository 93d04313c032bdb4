:- use_module(library(sgml)).
:- use_module(library(xpath)).
:- include('file.inc').

% A row is about 200 bytes.
write_page(Count) :-
    format("<!DOCTYPE html>~n<html><head><title>Books</title></head><body><table><tbody>~n"),
    forall(between(1, Count, N),
           format("<tr class=\"book\" id=\"b~d\"><td><a href=\"/books/~d\">Volume ~d: Salt &amp; Iron</a></td>\c
                   <td class=\"pages\">~d</td><td><p>A <em>short</em> note on this book,<br>in two lines.</p></td></tr>~n", [N, N, N, N])),
    format("</tbody></table></body></html>~n").

count_links(File, Count) :-
    load_html(File, Page, []),
    aggregate_all(count, xpath(Page, //a(@href), _), Count).
