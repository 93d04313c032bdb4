:- module('$unavailable',
          [ jiti_list/0, jiti_list/1, prolog_debug/1, prolog_nodebug/1,
            prolog_skip_frame/1, thread_affinity/3,
            gxref/0, prolog_ide/1, emacs/0, emacs/1, manpce/0,
            in_pce_thread/1, pce_dispatch/1, pce_call/1,
            win_registry_get_value/3, win_window_pos/1, win_insert_menu/2,
            win_insert_menu_item/4, open_dde_conversation/3,
            close_dde_conversation/1, dde_request/3, dde_execute/2,
            dde_poke/3, dde_register_service/2, dde_unregister_service/1,
            dde_current_service/2, dde_current_connection/2,
            registry_get_key/2, registry_get_key/3, registry_set_key/2,
            registry_set_key/3, registry_delete_key/1,
            shell_register_file_type/4, shell_register_dde/6,
            shell_register_prolog/1
          ]).

/** <module> Predicates that need what pl2go does not have

To add one, export it here and give it a clause that names a reason/2. A library that
SWI-Prolog has it in reexports it, as library(prolog_jiti) does.
*/

unavailable(Predicate, Need) :-
    reason(Need, Reason),
    throw(error(existence_error(feature, Need), context(Predicate, Reason))).

reason(swi_machine, 'it makes sense only inside SWI-Prolog\'s own virtual machine').
reason(xpce, 'it needs the XPCE GUI toolkit, which pl2go does not have').
reason(dde, 'it needs Windows DDE, which pl2go does not support').
reason(registry, 'it needs the Windows registry, which pl2go does not support').
reason(console, 'it needs the Windows GUI console, which pl2go does not have').

%! jiti_list is erroneous.
%  Raises an error: it makes sense only inside SWI-Prolog's own machine.
jiti_list :- unavailable(jiti_list/0, swi_machine).

%! jiti_list(?A) is erroneous.
%  Raises an error: it makes sense only inside SWI-Prolog's own machine.
jiti_list(_) :- unavailable(jiti_list/1, swi_machine).

%! prolog_debug(?A) is erroneous.
%  Raises an error: it makes sense only inside SWI-Prolog's own machine.
prolog_debug(_) :- unavailable(prolog_debug/1, swi_machine).

%! prolog_nodebug(?A) is erroneous.
%  Raises an error: it makes sense only inside SWI-Prolog's own machine.
prolog_nodebug(_) :- unavailable(prolog_nodebug/1, swi_machine).

%! prolog_skip_frame(?A) is erroneous.
%  Raises an error: it makes sense only inside SWI-Prolog's own machine.
prolog_skip_frame(_) :- unavailable(prolog_skip_frame/1, swi_machine).

%! thread_affinity(?A, ?B, ?C) is erroneous.
%  Raises an error: it makes sense only inside SWI-Prolog's own machine.
thread_affinity(_, _, _) :- unavailable(thread_affinity/3, swi_machine).

%! gxref is erroneous.
%  Raises an error: it needs the XPCE graphics toolkit.
gxref :- unavailable(gxref/0, xpce).

%! prolog_ide(?A) is erroneous.
%  Raises an error: it needs the XPCE graphics toolkit.
prolog_ide(_) :- unavailable(prolog_ide/1, xpce).

%! emacs is erroneous.
%  Raises an error: it needs the XPCE graphics toolkit.
emacs :- unavailable(emacs/0, xpce).

%! emacs(?A) is erroneous.
%  Raises an error: it needs the XPCE graphics toolkit.
emacs(_) :- unavailable(emacs/1, xpce).

%! manpce is erroneous.
%  Raises an error: it needs the XPCE graphics toolkit.
manpce :- unavailable(manpce/0, xpce).

%! in_pce_thread(?A) is erroneous.
%  Raises an error: it needs the XPCE graphics toolkit.
in_pce_thread(_) :- unavailable(in_pce_thread/1, xpce).

%! pce_dispatch(?A) is erroneous.
%  Raises an error: it needs the XPCE graphics toolkit.
pce_dispatch(_) :- unavailable(pce_dispatch/1, xpce).

%! pce_call(?A) is erroneous.
%  Raises an error: it needs the XPCE graphics toolkit.
pce_call(_) :- unavailable(pce_call/1, xpce).

%! win_registry_get_value(?A, ?B, ?C) is erroneous.
%  Raises an error: it needs the Windows registry.
win_registry_get_value(_, _, _) :- unavailable(win_registry_get_value/3, registry).

%! win_window_pos(?A) is erroneous.
%  Raises an error: it needs SWI-Prolog's Windows console.
win_window_pos(_) :- unavailable(win_window_pos/1, console).

%! win_insert_menu(?A, ?B) is erroneous.
%  Raises an error: it needs SWI-Prolog's Windows console.
win_insert_menu(_, _) :- unavailable(win_insert_menu/2, console).

%! win_insert_menu_item(?A, ?B, ?C, ?D) is erroneous.
%  Raises an error: it needs SWI-Prolog's Windows console.
win_insert_menu_item(_, _, _, _) :- unavailable(win_insert_menu_item/4, console).

%! open_dde_conversation(?A, ?B, ?C) is erroneous.
%  Raises an error: it needs Windows DDE.
open_dde_conversation(_, _, _) :- unavailable(open_dde_conversation/3, dde).

%! close_dde_conversation(?A) is erroneous.
%  Raises an error: it needs Windows DDE.
close_dde_conversation(_) :- unavailable(close_dde_conversation/1, dde).

%! dde_request(?A, ?B, ?C) is erroneous.
%  Raises an error: it needs Windows DDE.
dde_request(_, _, _) :- unavailable(dde_request/3, dde).

%! dde_execute(?A, ?B) is erroneous.
%  Raises an error: it needs Windows DDE.
dde_execute(_, _) :- unavailable(dde_execute/2, dde).

%! dde_poke(?A, ?B, ?C) is erroneous.
%  Raises an error: it needs Windows DDE.
dde_poke(_, _, _) :- unavailable(dde_poke/3, dde).

%! dde_register_service(?A, ?B) is erroneous.
%  Raises an error: it needs Windows DDE.
dde_register_service(_, _) :- unavailable(dde_register_service/2, dde).

%! dde_unregister_service(?A) is erroneous.
%  Raises an error: it needs Windows DDE.
dde_unregister_service(_) :- unavailable(dde_unregister_service/1, dde).

%! dde_current_service(?A, ?B) is erroneous.
%  Raises an error: it needs Windows DDE.
dde_current_service(_, _) :- unavailable(dde_current_service/2, dde).

%! dde_current_connection(?A, ?B) is erroneous.
%  Raises an error: it needs Windows DDE.
dde_current_connection(_, _) :- unavailable(dde_current_connection/2, dde).

%! registry_get_key(?A, ?B) is erroneous.
%  Raises an error: it needs the Windows registry.
registry_get_key(_, _) :- unavailable(registry_get_key/2, registry).

%! registry_get_key(?A, ?B, ?C) is erroneous.
%  Raises an error: it needs the Windows registry.
registry_get_key(_, _, _) :- unavailable(registry_get_key/3, registry).

%! registry_set_key(?A, ?B) is erroneous.
%  Raises an error: it needs the Windows registry.
registry_set_key(_, _) :- unavailable(registry_set_key/2, registry).

%! registry_set_key(?A, ?B, ?C) is erroneous.
%  Raises an error: it needs the Windows registry.
registry_set_key(_, _, _) :- unavailable(registry_set_key/3, registry).

%! registry_delete_key(?A) is erroneous.
%  Raises an error: it needs the Windows registry.
registry_delete_key(_) :- unavailable(registry_delete_key/1, registry).

%! shell_register_file_type(?A, ?B, ?C, ?D) is erroneous.
%  Raises an error: it needs the Windows registry.
shell_register_file_type(_, _, _, _) :- unavailable(shell_register_file_type/4, registry).

%! shell_register_dde(?A, ?B, ?C, ?D, ?E, ?F) is erroneous.
%  Raises an error: it needs the Windows registry.
shell_register_dde(_, _, _, _, _, _) :- unavailable(shell_register_dde/6, registry).

%! shell_register_prolog(?A) is erroneous.
%  Raises an error: it needs the Windows registry.
shell_register_prolog(_) :- unavailable(shell_register_prolog/1, registry).
