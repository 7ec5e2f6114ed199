package dev.relata.adt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code String} and {@code Map} in the language. */
class TextsAndMapsTest {
    private static final Theory THEORY = Theory.parse("""
            data Nest = values(Map<Nat, Nest>) | among(Map<Nest, Nat>)
            op code(String): Nat | code("") = 0 | code("ab") = 1
            op first(String): Nat | first("a") = 0 | first(String.of([c | _])) = c
            op pair(Map<String, Nat>): Nat
              | pair(map{"b": x, "a": y}) = 10 * x + y
              | pair(map{"z": 1, "y": 2}) = 7
            op mirror(String): String | mirror(String.of(xs)) = String.of(reverse(xs))
            op fill(Nat, Map<Nat, Nat>): Map<Nat, Nat>
              | fill(0, m) = m
              | fill(succ(n), m) = fill(n, put(m, n, size(m)))
            op total(Map<K, Nat>): Nat | total(Map.empty) = 0 | total(Map.cons(k, v, m)) = v + total(m)
            """);

    private static String valueOf(Theory theory, String text) {
        return theory.expression(text).evaluate(Budget.unlimited()).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            ("a\\"b\\n\\\\", "Zoë #", "\\u00e9\\/\\u0001\\b\\f")    ==> ("a\\"b\\n\\\\", "Zoë #", "é/\\u0001\\b\\f")
            (size("a😀"), "\\ud83d\\ude00", "\\uffff" < "😀")       ==> (2, "😀", true)
            ["\\ud83d", append("\\ud83d", "\\ude00")]               ==> ["\\ud83d", String.of([55357, 56832])]
            (String.of([97]), size(String.of([2000000, 1])))        ==> ("a", 2)
            (mirror("a😀b"), first("a"), first("b"), code("ab"))    ==> ("b😀a", 0, 98, 1)
            put(map{"b": 2, "a": 1, "a": 5}, "b", 3)                ==> map{"a": 5, "b": 3}
            (keys(map{10: 1, 9: 1}), remove(map{1: 1}, 1))          ==> ({9, 10}, map{})
            map{1: 2, 3: 4} = put(map{3: 4}, 1, 2)                  ==> true
            map{{2, 1}: map{-1: "x"}, {1, 2}: map{}}                ==> map{{1, 2}: map{}}
            [pair(map{"a": 1, "b": 2}), pair(map{"y": 2, "z": 1})]  ==> [21, 7]
            match "a" { "b": 1, "a": 2, _: 3 }                      ==> 2
            match map{1: 2, 3: 4} { map{3: x, 1: 2}: x, _: 0 }      ==> 4
            match map{1: 2, 3: 4} { map{j: _, k: _}: [j, k], _: [] } ==> [1, 3]
            match (map{1: 2, 3: 4}, 0) { (map{3: 4, 1: 2}, n): n, _: 9 } ==> 0
            let map = 1 in match map { 1: map{map: 2}, _: map{} }   ==> map{1: 2}
            total(fill(20000, map{}))                               ==> 199990000
            x -> map{append(x, "s"): 1, "k": 2}                     ==> a -> Map.cons("k", 2, map{append(a, "s"): 1})
            """)
    void evaluatesToWhatReadsBack(String expression, String value) {
        assertThat(valueOf(THEORY, expression)).isEqualTo(value);
        assertThat(valueOf(THEORY, value)).isEqualTo(value);
        assertThat(valueOf(THEORY, THEORY.expression(expression).toString())).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            append(s, t) = "ab"                             ==> [s: "", t: "ab", s: "a", t: "b", s: "ab", t: ""]
            mirror(s) = "abc"                               ==> [s: "cba"]
            code(s) = 1                                     ==> [s: "ab"]
            {s, "b"} = {"a", "b"}                           ==> [s: "a"]
            s = t and append(s, "b") = append("a", u) and size(t) = 1 ==> [s: "a", t: "a", u: "b"]
            lookup(map{"a": 1, "b": 2, "c": 1}, k) = some(1) ==> [k: "a", k: "c"]
            lookup(map{"a": v, "b": 2}, "a") = some(3)      ==> [v: 3]
            map{j: 0, k: 1} = map{"a": 1, "b": 0}           ==> [j: "b", k: "a"]
            keys(m) = {"a", "b"} and total(m) = 0           ==> [m: map{"a": 0, "b": 0}]
            x = values(map{k: x})                           ==> []
            x = among(map{x: 1})                            ==> []
            put = 1 and keys = put + 1                      ==> [put: 1, keys: 2]
            """)
    void runsBackwardsToTheEnd(String query, String expected) {
        Answers<Answer> answers =
                Queries.solve(THEORY.query(query)).within(Budget.unlimited().steps(100_000));
        assertThat(answers.toList()).hasToString(expected);
        assertThat(answers.stopReason()).isEqualTo(StopReason.COMPLETE);
    }

    @Test
    void enumeratesReadableTextFirstAndThenAllOther() {
        assertThat(Sort.STRING.values().limit(5).toList()).containsExactly("", "a", "b", "c", "aa");
        StringExpr text = StringExpr.var("s");
        assertThat(Queries.solve(text.size().is(1))
                        .map(answer -> answer.get(text))
                        .limit(300)
                        .toList())
                .doesNotHaveDuplicates()
                .contains("~", "\0", "\n", "é");
        assertThat(Sort.mapOf(Sort.BOOL, Sort.BOOL).values().toList())
                .hasSize(9)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            s = "zz"                        ==> 5
            append(s, "!") = "é!"           ==> 3
            m = map{0: ""}                  ==> 5
            m = map{2: true}                ==> 7
            keys(m) = {"a"} and total(m) = 1 ==> 8
            """)
    void aTextHasTheSizeOfAListAndAMapThatOfItsPairs(String query, int size) {
        assertThat(Queries.solve(THEORY.query(query).upToSize(size)).toList()).hasSize(1);
        assertThat(Queries.solve(THEORY.query(query).upToSize(size - 1)).toList())
                .isEmpty();
    }

    @Test
    void aProgramsOwnNamesKeepTheirMeanings() {
        Theory own = Theory.parse("""
                data String = of(Nat)
                data Map = empty | cons(Nat, Map)
                op put(Map, Nat, Nat): Map | put(m, lookup, keys) = Map.cons(lookup + keys, m)
                op sorry(Nat): Nat | sorry(n) = n
                """);
        assertThat(valueOf(own, "(String.of(1), put(Map.empty, 1, 2), put(map{}, \"a\", sorry(2)))"))
                .isEqualTo("(of(1), cons(3, empty), map{\"a\": 2})");
        assertThat(own.expression("put(m, 1, 2)").variables().get(0).sort()).isEqualTo(own.sort("Map"));
        assertThat(THEORY.expression("s < t").variables().get(0).sort()).isEqualTo(Sort.NAT);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            eval "a\\qb"                                ==> 1:8: error: this is no escape
            eval "\\u12g4"                              ==> 1:7: error: \\u takes four hexadecimal digits
            eval "a\\"                                  ==> 1:6: error: this " is never closed
            eval map{1, 2}                              ==> 1:11: error: expected ':'
            eval map{1: 2, 3}                           ==> 1:17: error: expected ':'
            eval map{1: 2: 3}                           ==> 1:14: error: expected '}'
            eval map{"a": 1, true: 2}                   ==> 1:18: error: expected String, but this is Bool
            eval match map{} { map{1: x, 1: y}: x }     ==> this pattern has the key 1 twice
            import "a""b\\q"                            ==> a"b\\q
            """)
    void badInputHasItsPosition(String text, String message) {
        assertThatThrownBy(() -> Script.read(Source.of("text", text), Theory.stock()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void warnsOfAMissingAndOfAnUnreachableCase() {
        assertThat(THEORY.warnings())
                .extracting(Diagnostic::message)
                .containsExactly(
                        "no equation covers code(\"a\")",
                        "no equation covers first(\"\")",
                        "no equation covers pair(map{})");
        assertThat(Theory.parse("op f(String): Nat | f(\"a\") = 0 | f(\"b\") = 0 | f(\"a\") = 1 | f(_) = 2")
                        .warnings())
                .extracting(Diagnostic::message)
                .containsExactly("this equation is never used: earlier ones cover all its cases");
    }
}
