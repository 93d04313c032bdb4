:- module(date,
          [ date_time_value/3, parse_time/2, parse_time/3,
            day_of_the_week/2, day_of_the_year/2
          ]).

/** <module> Reading dates, and taking them apart
*/

:- use_module(library(dcg/basics), [blanks//0, digit//1, digits//1, integer//1]).

%! date_time_value(?Key:atom, +DateTime, ?Value) is nondet.
%  Value is the year, month, day, hour, minute, second, utc_offset, time_zone, daylight_saving, date or time.
date_time_value(year, date(Y,_,_,_,_,_,_,_,_), Y).
date_time_value(month, date(_,M,_,_,_,_,_,_,_), M).
date_time_value(day, date(_,_,D,_,_,_,_,_,_), D).
date_time_value(hour, date(_,_,_,H,_,_,_,_,_), H).
date_time_value(minute, date(_,_,_,_,M,_,_,_,_), M).
date_time_value(second, date(_,_,_,_,_,S,_,_,_), S).
date_time_value(utc_offset, date(_,_,_,_,_,_,Offset,_,_), Offset).
date_time_value(time_zone, date(_,_,_,_,_,_,_,Zone,_), Zone) :- Zone \== (-).
date_time_value(daylight_saving, date(_,_,_,_,_,_,_,_,Summer), Summer) :- Summer \== (-).
date_time_value(date, date(Y,M,D,_,_,_,_,_,_), date(Y,M,D)).
date_time_value(time, date(_,_,_,H,M,S,_,_,_), time(H,M,S)).

%! day_of_the_week(+Date, -Day:integer) is det.
%  Date, as date(Year, Month, Day), falls on Day, where Monday is 1.
day_of_the_week(date(Y, M, D), Day) :-
    day_number(Y, M, D, N),
    Day is (N+3) mod 7 + 1.

%! day_of_the_year(+Date, -Day:integer) is det.
%  Date is this day of its year, counting from 1.
day_of_the_year(date(Y, M, D), Day) :-
    day_number(Y, M, D, N),
    day_number(Y, 1, 0, Eve),
    Day is N-Eve.

day_number(Y, M, D, N) :-
    date_time_stamp(date(Y, M, D, 0, 0, 0, 0, -, -), Stamp),
    N is round(Stamp) div 86400.

%! parse_time(+Text, -Stamp:float) is semidet.
%  Text is a time in ISO 8601 or RFC 1123 form; without a zone it is local, and a bare date is in UTC.
parse_time(Text, Stamp) :-
    parse_time(Text, _, Stamp).

%! parse_time(+Text, ?Format:atom, -Stamp:float) is semidet.
%  As parse_time/2, where Format is iso_8601 or rfc_1123.
parse_time(Text, Format, Stamp) :-
    string_codes(Text, Codes),
    once(phrase(time(Format, Date), Codes)),
    date_time_stamp(Date, Stamp).

time(iso_8601, date(Y, M, D, H, Min, S, Offset, -, -)) -->
    ( [0'-] -> fixed(4, Before), { Y is -Before } ; fixed(4, Y) ),
    day(Y, M, D),
    (   ( [0'T] ; [0'\s] )
    ->  clock(H, Min, S),
        ( optional(0'\s), zone(Offset) ; [] )
    ;   { H = 0, Min = 0, S = 0, Offset = 0 }
    ).
time(rfc_1123, date(Y, M, D, H, Min, S, Offset, -, -)) -->
    ( weekday, [0',] ; [] ), blanks,
    integer(D), { between(1, 31, D) }, blanks,
    [A,B,C], { position([A,B,C], [jan,feb,mar,apr,may,jun,jul,aug,sep,oct,nov,dec], M) }, blanks,
    fixed(4, Y), blanks,
    clock(H, Min, S), blanks,
    ( zone(Offset) ; [] ).

weekday -->
    [A,B,C],
    { position([A,B,C], [mon,tue,wed,thu,fri,sat,sun], _) }.

day(_, M, D) --> optional(0'-), field(2, 1, 12, M), optional(0'-), field(2, 1, 31, D).
day(_, 1, D) --> optional(0'-), field(3, 1, 366, D).
day(_, M, 1) --> [0'-], field(2, 1, 12, M).
day(Y, 1, D) -->
    optional(0'-), [0'W], field(2, 1, 53, Week),
    ( optional(0'-), field(1, 1, 7, Weekday) ; { Weekday = 1 } ),
    { day_of_the_week(date(Y, 1, 4), Fourth),       % always in week 1
      D is 4-Fourth + 7*(Week-1) + Weekday
    }.

% 24:00 is the end of the day, and second 60 a leap second.
clock(H, M, S) -->
    fixed(2, H),
    (   optional(0':), fixed(2, M)
    ->  (   optional(0':), fixed(2, Whole)
        ->  fraction(Fraction), { S is Whole+Fraction }
        ;   { S = 0 }
        )
    ;   { M = 0, S = 0 }
    ),
    { ( H < 24 ; H =:= 24, M =:= 0, S =:= 0 ) -> M < 60, S < 61 }.

fraction(Fraction) -->
    (   ( [0'.] ; [0',] ), digits([D|Ds])
    ->  { number_codes(Fraction, [0'0,0'.,D|Ds]) }
    ;   { Fraction = 0 }
    ).

% An offset is in seconds west of Greenwich.
zone(0) --> ( [0'Z] ; [0'G,0'M,0'T] ; [0'U,0'T,0'C] ).
zone(Offset) -->
    ( [0'+], { Sign = -1 } ; [0'-], { Sign = 1 } ),
    clock(H, M, 0),
    { Offset is Sign*(H*60+M)*60 }.

optional(C) --> ( [C] -> [] ; [] ).

fixed(Width, N) -->
    { length(Codes, Width) },
    foldl(digit, Codes),
    { number_codes(N, Codes) }.

field(Width, Least, Most, N) -->
    fixed(Width, N),
    { between(Least, Most, N) }.

position(Codes, Names, N) :-
    atom_codes(Name, Codes),
    downcase_atom(Name, Lower),
    nth1(N, Names, Lower).
