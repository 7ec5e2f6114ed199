package dev.relata.proofs.trusted.refutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The refusals that no derivation can reach: those of function values, of a user's theory, and of raw clauses. */
class CheckersTest {
    private final Nodes nodes = new Nodes();

    @Test
    void aFunctionIsBuiltAndAppliedAtItsOwnSorts() {
        Node f = nodes.variable("f", new Type("F", Type.Shape.FUNCTION, List.of(Type.INT, Type.BOOL)));
        RefutationReader reader = new RefutationReader(nodes, List.of(nodes.equal(f, f)));
        for (String line : List.of(
                "sort F",
                "sort Int",
                "sort Bool",
                "term true",
                "term numeral:2:0",
                "term lambda:1:2 1",
                "term apply 3 2",
                "term not 4")) {
            reader.read(List.of(line.split(" ", 0)));
        }
        for (String line : List.of("term lambda:1:3 1", "term lambda:1:2 2", "term apply 3 1", "term apply 3 2 2")) {
            assertThatThrownBy(() -> reader.read(List.of(line.split(" ", 0))))
                    .as(line)
                    .isInstanceOf(Flaw.class);
        }
        assertThatThrownBy(() -> nodes.apply(nodes.bind(Kind.FORALL, List.of(Type.INT), Type.BOOL, nodes.yes).head))
                .hasMessageContaining("does not apply");
    }

    @Test
    void aUsersLemmaNeedsItsCheckersWord() {
        LemmaChecker checker = new LemmaChecker(nodes);
        List<Node> clause = List.of(nodes.no);
        assertThat(checker.holds(clause, new Justification.Foreign("t", any -> true)))
                .isTrue();
        assertThat(checker.holds(clause, new Justification.Foreign("t", any -> false)))
                .isFalse();
        assertThat(checker.holds(clause, new Justification.Foreign("t", null))).isFalse();
    }

    @Test
    void aLiteralImpliesOnlyItself() {
        int[] literals =
                IntStream.rangeClosed(-6, 6).filter(literal -> literal != 0).toArray();
        for (int given : literals) {
            ResolutionChecker checker = new ResolutionChecker(6);
            int[] premises = {checker.suppose(new int[] {given})};
            assertThat(checker.derive(new int[] {given}, premises)).isEqualTo(1);
            IntStream.of(literals)
                    .filter(other -> other != given)
                    .forEach(other -> assertThatThrownBy(() -> checker.derive(new int[] {other}, premises))
                            .isInstanceOf(Flaw.class));
        }
    }

    @Test
    void aPremiseThatIsTrueIsPassedOver() {
        ResolutionChecker checker = new ResolutionChecker(3);
        int[] premises = {checker.suppose(new int[] {-1, 2, 3}), checker.suppose(new int[] {1})};
        assertThat(checker.clause(checker.derive(new int[] {1}, premises))).containsExactly(1);
    }

    @Test
    void aPremiseWithTwoOpenLiteralsMakesNeitherTrue() {
        ResolutionChecker checker = new ResolutionChecker(2);
        int[] premises = {checker.suppose(new int[] {1, 2}), checker.suppose(new int[] {-2})};
        assertThatThrownBy(() -> checker.derive(new int[0], premises)).hasMessageContaining("more than one literal");
    }

    @Test
    void aLiteralIsOneOfTheProblems() {
        ResolutionChecker checker = new ResolutionChecker(2);
        assertThat(checker.suppose(new int[] {-2, 2})).isZero();
        for (int literal : List.of(0, 3, -3, Integer.MIN_VALUE)) {
            assertThatThrownBy(() -> checker.suppose(new int[] {literal})).hasMessageContaining("no literal");
        }
        assertThatThrownBy(() -> checker.requireImplied(new int[] {1}, new int[0]))
                .hasMessageContaining("no conflict");
        assertThatThrownBy(() -> new ResolutionChecker(ResolutionChecker.MOST_VARIABLES + 1))
                .hasMessageContaining("too many");
    }
}
