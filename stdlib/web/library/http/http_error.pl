:- module(http_error, []).

/** <module> Reporting the errors of handlers

Every server logs them without this library, which is here for the programs that load it.
*/
