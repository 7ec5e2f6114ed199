% The benchmarks for SWI-Prolog, as a Prolog programmer would write them: clauses, and no occurs check.
% swipl -O peer.pl NAME prints the number of answers and the mean seconds per warm run.
:- use_module(library(clpfd)).
:- initialization(main, main).

main([Name]) :-
    answers(Name, Count),
    get_time(Start),
    repeat_until(Name, Start, 1, Runs, End),
    Seconds is (End - Start) / Runs,
    format("~d ~9f~n", [Count, Seconds]).

repeat_until(Name, Start, Run, Runs, End) :-
    answers(Name, _),
    get_time(Now),
    (   Now - Start >= 3, Run >= 3
    ->  Runs = Run, End = Now
    ;   Next is Run + 1, repeat_until(Name, Start, Next, Runs, End)
    ).

answers(Name, Count) :- abolish_all_tables, findall(A, problem(Name, A), All), length(All, Count).

problem(reverse, Out) :-
    doubled([t,t,t,t,t,t,t,t], [t], Ticks), doubled([t,t,t], [1,2,3,4,5,6,7,8], Items),
    flip_for_each([t|Ticks], Items, Out).
problem(queens, Board) :-
    findall(Row, (between(0, 9, N), length(Row, N), maplist(=(s), Row)), Rows), place(Rows, [], Board).
problem(unsort, Second-Third) :-
    findall(P, (between(0, 8, N), peano(N, P)), Sorted),
    sorted([s(s(z)), Second, Third, _, _, _, _, s(z), z], Sorted).
problem(factor, Multiplier-Word) :-
    length(Word, 10), product(Word, Multiplier, Word, [0,0,0,0,1,0,1,1,0,1]).
problem(money, Digits) :-
    Digits = [S,E,N,D,M,O,R,Y], Digits ins 0..9, all_different(Digits), S #\= 0, M #\= 0,
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E #= 10000*M + 1000*O + 100*N + 10*E + Y,
    labeling([ff], Digits).
problem(sudoku, Cells) :-
    string_chars("8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..", Chars),
    maplist(cell, Chars, Cells), Cells ins 1..9,
    findall(Group, group(Group), Groups), maplist(distinct_at(Cells), Groups),
    labeling([ff], Cells).
problem(board, Columns) :- length(Columns, 10), Columns ins 0..9, safe(Columns), labeling([ff], Columns).
problem(closure, From-To) :- reaches(From, To).

join([], Back, Back).
join([H|T], Back, [H|Rest]) :- join(T, Back, Rest).
flip([], []).
flip([H|T], Flipped) :- flip(T, Rest), join(Rest, [H], Flipped).
flip_for_each([], Items, Items).
flip_for_each([_|More], Items, Out) :- flip(Items, Next), flip_for_each(More, Next, Out).
doubled([], Items, Items).
doubled([_|More], Items, Out) :- join(Items, Items, Twice), doubled(More, Twice, Out).

pick(H, [H|T], T).
pick(Item, [H|T], [H|Rest]) :- pick(Item, T, Rest).
clear_above(_, []).
clear_above(Row, [Next|Rest]) :- dif(Next, [s|Row]), clear_above([s|Row], Rest).
clear_below(_, []).
clear_below([], [_|_]).
clear_below([s|Lower], [Next|Rest]) :- dif(Next, Lower), clear_below(Lower, Rest).
place([], Board, Board).
place(Free, Placed, Board) :-
    pick(Row, Free, Others), clear_above(Row, Placed), clear_below(Row, Placed), place(Others, [Row|Placed], Board).

peano(0, z) :- !.
peano(N, s(P)) :- M is N - 1, peano(M, P).
at_most(z, _).
at_most(s(S), s(L)) :- at_most(S, L).
inserted(Item, [], [Item]).
inserted(Item, [H|T], [Item,H|T]) :- at_most(Item, H).
inserted(Item, [H|T], [H|Rest]) :- inserted(Item, T, Rest), at_most(s(H), Item).
sorted([], []).
sorted([H|T], Sorted) :- inserted(H, Shorter, Sorted), sorted(T, Shorter).

bit(0).
bit(1).
bit_sum(0, 0, B, B, 0) :- bit(B).
bit_sum(0, 1, 0, 1, 0).
bit_sum(0, 1, 1, 0, 1).
bit_sum(1, 0, 0, 1, 0).
bit_sum(1, 0, 1, 0, 1).
bit_sum(1, 1, B, B, 1) :- bit(B).
word_sum(0, [], [], []).
word_sum(Carry, [A|As], [B|Bs], [Bit|Sum]) :- bit_sum(Carry, A, B, Bit, Next), word_sum(Next, As, Bs, Sum).
shifted(Word, [0|Low]) :- drop_top_zero(Word, Low).
drop_top_zero([0], []).
drop_top_zero([Bit|Rest], [Bit|Low]) :- drop_top_zero(Rest, Low).
product([_|_], [1], Word, Word).
product([_|Narrower], [Bit|Higher], Word, Product) :-
    (   Bit = 0, Rest = Product, shifted(Word, Doubled)
    ;   Bit = 1, shifted(Word, Doubled), word_sum(0, Word, Rest, Product)
    ),
    product(Narrower, Higher, Doubled, Rest).

cell(Char, Cell) :- ignore((Char \== '.', atom_number(Char, Cell))).
group(Places) :- between(0, 8, G), between(1, 3, Kind), findall(At, (between(0, 80, At), in_group(Kind, At, G)), Places).
in_group(1, At, G) :- At // 9 =:= G.
in_group(2, At, G) :- At mod 9 =:= G.
in_group(3, At, G) :- At // 27 * 3 + At mod 9 // 3 =:= G.
distinct_at(Cells, Places) :- maplist(cell_at(Cells), Places, Group), all_distinct(Group).
cell_at(Cells, At, Cell) :- nth0(At, Cells, Cell).

safe([]).
safe([Q|Qs]) :- unattacked(Qs, Q, 1), safe(Qs).
unattacked([], _, _).
unattacked([Other|Qs], Q, D) :- Q #\= Other, abs(Q - Other) #\= D, E is D + 1, unattacked(Qs, Q, E).

:- dynamic edge/2.
:- forall(between(0, 999, N), (M is (N + 1) mod 1000, assertz(edge(N, M)))).
:- table reaches/2.
reaches(From, To) :- edge(From, To).
reaches(From, To) :- reaches(From, Via), edge(Via, To).
