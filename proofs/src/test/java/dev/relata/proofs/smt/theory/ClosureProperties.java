package dev.relata.proofs.smt.theory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.proofs.format.smtlib.Signature;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.Outcome;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import dev.relata.proofs.trusted.refutation.NaiveClosure;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The incremental closure, with its backtracking, against the one that starts afresh on each question. */
class ClosureProperties {
    private final Nodes nodes = new Nodes();
    private final Type element = new Type("U", Type.Shape.OPAQUE, List.of());
    private final List<Node> constants = Stream.of("a", "b", "c", "d")
            .map(name -> nodes.variable(name, element))
            .toList();
    private final Head f = new Head(Kind.FUNCTION, "f", List.of(element), element);
    private final Head g = new Head(Kind.FUNCTION, "g", List.of(element, element), element);
    private final Head p = new Head(Kind.FUNCTION, "p", List.of(element), Type.BOOL);

    private Node term(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(5)) {
            case 3 -> nodes.apply(f, term(random, depth - 1));
            case 4 -> nodes.apply(g, term(random, depth - 1), term(random, depth - 1));
            default -> constants.get(random.nextInt(constants.size()));
        };
    }

    @Property(seed = "3", tries = 300)
    void agreesWithTheNaiveClosure(@ForAll long seed) {
        Random random = new Random(seed);
        List<Node> atoms = Stream.generate(() -> random.nextInt(5) == 0
                        ? nodes.apply(p, term(random, 2))
                        : nodes.equal(term(random, 3), term(random, 2)))
                .limit(25)
                .toList();
        Engine engine = Engines.ground(nodes, new Signature(false));
        for (int question = 0; question < 20; question++) {
            List<Node> literals = random.ints(2 + random.nextInt(9), 0, atoms.size())
                    .mapToObj(i -> random.nextInt(4) == 0 ? nodes.not(atoms.get(i)) : atoms.get(i))
                    .toList();
            Outcome outcome = engine.solve(literals, new Meter(Budget.unlimited()));

            boolean isRefuted = new NaiveClosure(nodes)
                    .refutesDenialOf(literals.stream().map(nodes::not).toList());
            assertThat(outcome).isInstanceOf(isRefuted ? Outcome.Refuted.class : Outcome.Satisfied.class);
            if (outcome instanceof Outcome.Refuted refuted) {
                refuted.disproof().check(literals::contains);
            }
        }
    }
}
