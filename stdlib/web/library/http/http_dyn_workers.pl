:- module(http_dyn_workers, []).

/** <module> More workers while requests wait

Once this is loaded, a server's option workers is the least number, and the setting http:max_workers the most.
*/

:- use_module(thread_httpd, []).

:- multifile thread_httpd:always_hires/0.

thread_httpd:always_hires.
