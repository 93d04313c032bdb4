% Serves the site that the unit tests visit. The command line is that of http_daemon/0.

:- include('../../plunit/web/site.inc').
:- use_module(library(http/http_unix_daemon)).
