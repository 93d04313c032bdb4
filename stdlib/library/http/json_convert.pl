:- module(http_json_convert_alias, []).

/** <module> Another name for library(json_convert)
*/

:- reexport(library(json_convert)).
