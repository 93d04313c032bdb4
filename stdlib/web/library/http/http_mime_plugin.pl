:- module(http_mime_plugin, []).

/** <module> An older name for library(http/http_multipart_plugin)
*/

:- use_module(http_multipart_plugin).
