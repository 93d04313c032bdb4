:- module(http_ssl_plugin, []).

/** <module> HTTPS

The client and the server have TLS without this library, which is here for the programs that load it.
*/

:- use_module(library(ssl), []).
