package dev.relata.adt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.Queries;
import dev.relata.core.search.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Local names, cases, tuples, options and functions. */
class FormsTest {
    private static final Theory THEORY = Theory.parse("""
            type Table = List<Pair<Nat>>
            type Pair<T> = (T, T)
            op find(Table, Nat): Option<Nat>
              | find([], k) = none
              | find([(j, v) | rest], k) = if j = k then some(v) else find(rest, k)
            op get(Option<Nat>): Nat | get(none) = 0 | get(some(x)) = x
            op halves(List<T>): (List<T>, List<T>)
              | halves([]) = ([], [])
              | halves([x | xs]) = let (a, b) = halves(xs) in ([x | b], a)
            op twice(T -> T, T): T | twice(f, x) = f(f(x))
            op adder(Nat): Nat -> Nat | adder(n) = x -> x + n
            op double(Nat): Nat | double(n) = n + n
            op upto(Nat): List<Nat> | upto(0) = [] | upto(succ(n)) = [n | upto(n)]
            """);

    private static String valueOf(Theory theory, String text) {
        return theory.expression(text).evaluate(Budget.unlimited()).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            let y = 2 + 1 in y * y                                          ==> 9
            let x = 1 in let g = y -> x + y in let x = 100 in g(x)          ==> 101
            let a = let b = 1 in b + 1 in a in 1..2                         ==> true
            let (a, b) = if true then halves([1]) else halves([]) in a      ==> [1]
            let [x | _] = [4, 5] in x                                       ==> 4
            match [5, 1] { []: 0, [x | _] when x > 3: 1, _: 2, }            ==> 1
            match (1, 1) { (x, x): true, _: false }                         ==> true
            match {2, 1} { {1, 2}: -1, _: 0 } * 2                           ==> -2
            match find([], 1) { none: 0, some(x): x }                       ==> 0
            (get(none), get(some(3)), [none])                               ==> (0, 3, [none])
            fold((a, x) -> 10 * a + x, 0, filter(x -> x != 2, map(succ, [0, 1, 2, 3]))) ==> 134
            map((a, b) -> a + b, zip(take(2, [1, 2, 3]), drop(1, [5, 6, 7])))  ==> [7, 9]
            (map(size, [[1]]), map(size, [{1, 2}]), fold(add, 0, [1, 2]))   ==> ([1], [2], 3)
            (twice(adder(3), 1), adder(3)(4), (x -> y -> x - y)(5)(2))      ==> (7, 7, 3)
            (sum({1, 2, 2}), sum(bag{2, 2}), min([-3, 2]), max({1, 5}), toInt(3) - 5) ==> (3, 4, -3, 5, -2)
            map(f -> f(1), reverse([x -> x * 7, succ]))                     ==> [2, 7]
            false implies true iff false                                    ==> false
            sum(map(x -> let y = x + 1 in twice(double, y), upto(100000)))  ==> 20000200000
            adder(3)                                                        ==> a -> a + 3
            let n = 2 in (x, y) -> match x { 0: n, succ(k) when k > y: k, _: y } ==> (a, b) -> match a { 0: 2, succ(c) when c > b: c, _: b }
            """)
    void evaluatesToWhatReadsBack(String expression, String value) {
        assertThat(valueOf(THEORY, expression)).isEqualTo(value);
        assertThat(valueOf(THEORY, value)).isEqualTo(value);
        assertThat(valueOf(THEORY, THEORY.expression(expression).toString())).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            map(x -> x * x, xs) = [4, 9]                     ==> [xs: [2, 3]]
            map(double, xs) = [4, 10]                        ==> [xs: [2, 5]]
            twice(adder(n), 1) = 7                           ==> [n: 3]
            find([(1, 2)], k) = none and k < 3               ==> [k: 0, k: 2]
            let (a, b) = p in a + b = 1 and a < b            ==> [p: (0, 1)]
            match o { some(x): x = 2, none: false }          ==> [o: some(2)]
            min + max = 1 and min(min, max) = max            ==> [min: 1, max: 0]
            none + some = 1 and none < some                  ==> [none: 0, some: 1]
            n < 7 and n > 3 and exists(k: Nat): n = 3 * k    ==> [n: 6]
            n in 1..2 and not exists(k: Nat): n = 2 * k      ==> [n: 1]
            exists(a: Nat): exists(b: Nat): a + b = n and n = 2 ==> [n: 2]
            let = 1 and match = let + 1                      ==> [let: 1, match: 2]
            """)
    void runsBackwards(String query, String answers) {
        assertThat(Queries.solve(THEORY.query(query)).toList()).hasToString(answers);
    }

    @Test
    void aLocalValueIsComputedFirstAndOnce() {
        assertThatThrownBy(() -> valueOf(THEORY, "let x = 1 / 0 in 2")).isInstanceOf(UndefinedException.class);
        Theory theory =
                Theory.parse("op f(Nat): Nat | f(0) = 1 | f(succ(n)) = let y = f(n) in y + (if y > 0 then y else 0)");
        assertThat(theory.expression("f(60)").evaluate(Budget.unlimited().steps(1000)))
                .hasToString(String.valueOf(1L << 60));
    }

    @Test
    void aProgramsOwnNamesKeepTheirMeanings() {
        Theory own = Theory.parse("""
                data Option<T> = none | some(T)
                data Box<String> = box(String)
                data Exp = let(Nat, Nat) | match(Nat)
                op sum(Exp): Nat | sum(let(type, iff)) = type + iff | sum(match(size)) = size([size])
                op open(Box<String>): String | open(box(x)) = x
                op same(Exp): Bool | same(e) = let(1, 2) = e or 1 in Nat
                """);
        assertThat(valueOf(own, "(sum(let(1, 2)), sum(match(5)), sum([4]), open(box(true)), same(match(0)))"))
                .isEqualTo("(3, 1, 4, true, true)");
        assertThat(own.expression("sum(e)").variables().get(0).sort()).hasToString("Exp");
        assertThat(own.expression("some(1)").sort())
                .isEqualTo(own.sort("Option<Nat>"))
                .isNotEqualTo(THEORY.sort("Option<Nat>"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            query map(f, [1]) = [2]                         ==> 1:11: error: a function cannot be an unknown
            eval [x -> x] = []                              ==> 1:15: error: functions cannot be compared
            eval contains([succ], x -> x + 1)               ==> 1:6: error: functions cannot be compared, and contains would
            eval size({succ})                               ==> functions cannot be compared, and a set
            eval match (succ, succ) { (f, f): 1, _: 0 }     ==> 1:6: error: functions cannot be compared
            op f(Nat -> Nat, Nat -> Nat): Nat | f(g, g) = 0 ==> functions cannot be compared
            op f(Nat): Bool | f(n) = g([succ]) op g(T): Bool | g(x) = (y -> y = x)(x) ==> 1:26: error: functions cannot be compared
            eval match 1 { 0: true, _: 2 }                  ==> 1:28: error: expected Bool, but this is a number
            eval match 1 { x + 1: 0 }                       ==> 1:18: error: a pattern is made of generators
            eval let x = 1                                  ==> expected 'in'
            eval match [1] { []: 0                          ==> 1:6: error: this bracket is never closed
            op f(Nat): Nat | f(n) = (let x = 1 in x) + x    ==> 1:44: error: the variable x is not on the left
            type A = List<B> type B = (A, A)                ==> 1:6: error: the sort A is defined through itself
            type A = Nat data A = a                         ==> the sort A is defined twice
            data D = stop | go(D -> Nat)                    ==> 1:6: error: the sort D holds itself inside a function
            data F<T> = f(T -> Nat) data D = s | g(F<D>)    ==> the sort D holds itself inside a function
            """)
    void badInputHasItsPosition(String text, String message) {
        assertThatThrownBy(() -> Script.read(Source.of("text", text), Theory.stock()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void warnsOfAMissingAndOfAnUnreachableCase() {
        assertThat(Theory.parse(
                                "op f(List<Nat>, Bool): Nat | f(xs, b) = match (xs, b) { ([], _): 0, ([], true): 1, (_, true): 2 }")
                        .warnings())
                .extracting(Diagnostic::message)
                .containsExactly(
                        "this case is never used: earlier ones cover all its values",
                        "no case covers ([_ | _], false)");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            f(n) = match n { 0: 0, succ(k): f(k) }                      ==> true
            f(n) = match (n, true) { (succ(k), _): f(k), _: 0 }         ==> true
            f(n) = if n > 0 then let a = 1 in f(n - 1) + a else 0       ==> true
            f(succ(n)) = sum(map(x -> f(n) + x, [1]))                   ==> true
            f(n) = let m = n in f(m)                                    ==> false
            f(succ(n)) = sum(map(x -> f(x), [n + 1]))                   ==> false
            f(n) = sum(map(f, [n]))                                     ==> false
            f(n) = let g = x -> f(n) in g(0) + 1                        ==> false
            """)
    void terminationSeesIntoCasesAndFunctions(String equation, boolean terminates) {
        assertThat(Theory.parse("op f(Nat): Nat | " + equation).operation("f").terminates())
                .isEqualTo(terminates);
    }
}
