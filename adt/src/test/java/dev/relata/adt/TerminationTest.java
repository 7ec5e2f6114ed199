package dev.relata.adt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Op;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class TerminationTest {
    @TestFactory
    Stream<DynamicTest> whatEndsIsAcceptedAndItsEndlessRelativesAreNot() throws IOException {
        String text;
        try (InputStream file = TerminationTest.class.getResourceAsStream("termination.rel")) {
            text = new String(file.readAllBytes(), UTF_8);
        }
        Theory theory = Theory.parse(text);
        return Pattern.compile("op ((ends|loops)\\w+)")
                .matcher(text)
                .results()
                .map(name -> DynamicTest.dynamicTest(
                        name.group(1),
                        () -> assertThat(theory.operation(name.group(1)).terminates())
                                .isEqualTo(name.group(2).equals("ends"))));
    }

    @Test
    void theDoubtNamesTheCallThatDoesNotDescend() {
        Theory theory = Theory.parse("op f(Nat, Nat): Nat | f(succ(m), 0) = f(m, 0) | f(m, n) = f(m, n + 1)");

        assertThat(Semantics.recursionOf((Op) theory.operation("f").declaration.functor)
                        .doubt())
                .isEqualTo("nothing is seen to get smaller from f(m, n) to the call f(m, n + 1)");
    }

    @Test
    void aDeepArgumentOrALongChainOfHelpersNeedsNoDeepStack() {
        String list = IntStream.range(0, 20_000).mapToObj(i -> "n").collect(Collectors.joining(", ", "[", "]"));
        String helpers = IntStream.range(0, 1_000)
                .mapToObj(i -> "op h%d(Nat): Nat | h%1$d(0) = 0 | h%1$d(succ(n)) = h%d(h%1$d(n))\n".formatted(i, i + 1))
                .collect(Collectors.joining());
        Theory theory = Theory.parse(helpers + "op h1000(Nat): Nat | h1000(n) = n + 1\n"
                + "op f(Nat): Nat | f(n) = f(h0(n))\n"
                + "op g(Nat, List<Nat>): Nat | g(n, xs) = g(n, " + list + ")");

        assertThat(theory.operation("f").terminates()).isFalse();
        assertThat(theory.operation("g").terminates()).isFalse();
    }
}
