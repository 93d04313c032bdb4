:- module(http_sgml_plugin, []).

/** <module> Bodies in HTML and XML

Once this is loaded, http_get/3 and http_read_data/3 parse them.
*/

:- use_module(library(sgml)).
:- use_module(library(sgml_write), []).
:- use_module(internal/body).

:- multifile http_client:http_convert_data/4.

http_client:http_convert_data(In, Fields, Data, Options) :-
    media_type(Fields, Media, _),
    (   Media == text/html
    ->  '$http_gather'(In, utf8, Text),
        load_html(string(Text), Data, Options)
    ;   memberchk(Media, [text/xml, application/xml, application/'xhtml+xml'])
    ->  load_xml(stream(In), Data, Options)
    ).
