:- module(time,
          [ call_with_time_limit/2, call_with_time_limit/3,
            alarm/3, alarm/4, alarm_at/3, alarm_at/4,
            install_alarm/1, install_alarm/2, uninstall_alarm/1, remove_alarm/1,
            current_alarm/4
          ]).

/** <module> Time limits and alarms

An alarm runs its goal in the thread that made it, between two calls or while
that thread waits. An exception from the goal is raised there.
*/

:- meta_predicate
    call_with_time_limit(+, 0), call_with_time_limit(+, 0, +),
    alarm(+, 0, -), alarm(+, 0, -, +), alarm_at(+, 0, -), alarm_at(+, 0, -, +),
    current_alarm(?, :, ?, ?).

%! call_with_time_limit(+Seconds:number, :Goal) is semidet.
%  Runs Goal once, and raises time_limit_exceeded if it takes longer than Seconds.
call_with_time_limit(Seconds, Goal) :-
    limited(Seconds, Goal, time_limit_exceeded).

%! call_with_time_limit(+Seconds:number, :Goal, +Context) is semidet.
%  As call_with_time_limit/2, raising time_limit_exceeded(Context).
call_with_time_limit(Seconds, Goal, Context) :-
    limited(Seconds, Goal, time_limit_exceeded(Context)).

limited(Seconds, Goal, Ball) :-
    (   Seconds > 0
    ->  setup_call_cleanup('$alarm'(throw(Ball), true, Id),
                           (install_alarm(Id, Seconds), once(Goal)),
                           remove_alarm(Id))
    ;   throw(Ball)
    ).

%! alarm(+Seconds:number, :Goal, -Id) is det.
%  Has Goal run after Seconds.
alarm(Seconds, Goal, Id) :-
    alarm(Seconds, Goal, Id, []).

%! alarm(+Seconds:number, :Goal, -Id, +Options:list) is det.
%  As alarm/3; remove(true) forgets the alarm once it rings, and install(false) leaves it inactive.
%  Options: remove, install.
alarm(Seconds, Goal, Id, Options) :-
    get_time(Now),
    Stamp is Now+Seconds,
    alarm_at(Stamp, Goal, Id, Options).

%! alarm_at(+Stamp:number, :Goal, -Id) is det.
%  Has Goal run at the time Stamp.
alarm_at(Stamp, Goal, Id) :-
    alarm_at(Stamp, Goal, Id, []).

%! alarm_at(+Stamp:number, :Goal, -Id, +Options:list) is det.
%  As alarm_at/3. Options: those of alarm/4.
alarm_at(Stamp, Goal, Id, Options) :-
    option(remove(Remove), Options, false),
    '$alarm'(Goal, Remove, Id),
    '$schedule_alarm'(Id, Stamp),
    (   option(install(false), Options)
    ->  uninstall_alarm(Id)
    ;   true
    ).

%! install_alarm(+Id) is det.
%  Schedules an inactive alarm for the time that it had.
install_alarm(Id) :-
    '$alarms'(Alarms),
    (   nonvar(Id), memberchk(alarm(Stamp, _, Id, _), Alarms)
    ->  '$schedule_alarm'(Id, Stamp)
    ;   '$schedule_alarm'(Id, none)     % raises the error
    ).

%! install_alarm(+Id, +Seconds:number) is det.
%  Schedules an alarm for Seconds from now.
install_alarm(Id, Seconds) :-
    get_time(Now),
    '$schedule_alarm'(Id, Now+Seconds).

%! uninstall_alarm(+Id) is det.
%  Makes an alarm inactive.
uninstall_alarm(Id) :-
    '$schedule_alarm'(Id, none).

%! remove_alarm(+Id) is det.
%  Forgets an alarm.
remove_alarm(Id) :-
    '$remove_alarm'(Id).

%! current_alarm(?Stamp:float, :Goal, ?Id, ?Status:atom) is nondet.
%  This thread has an alarm for Goal at Stamp, which is scheduled, done or inactive.
current_alarm(Stamp, Goal, Id, Status) :-
    '$alarms'(Alarms),
    member(alarm(Stamp, Goal, Id, Status), Alarms).
