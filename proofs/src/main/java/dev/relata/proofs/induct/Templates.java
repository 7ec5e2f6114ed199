package dev.relata.proofs.induct;

import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shapes of algebraic laws, filled with a signature's operations in every way that fits. Most are false. Those that
 * hold shorten every later proof, and enumeration would reach them late, or in forms that rewrite badly.
 */
final class Templates {
    private final Nodes nodes;
    private final Names names;
    private final List<Head> functions;
    private final List<Head> joins = new ArrayList<>(List.of(Head.standard(Kind.AND), Head.standard(Kind.OR)));

    /**
     * The signature has each operation after those that it calls.
     *
     * @param hasProducts whether the problem multiplies unknown numbers, which the solver cannot
     */
    Templates(Vocabulary vocabulary, Names names, List<Head> signature, boolean hasProducts) {
        this.nodes = vocabulary.nodes;
        this.names = names;
        this.functions = signature.stream()
                .filter(head -> head.kind == Kind.FUNCTION
                        ? Normalisation.isRecursive(head)
                        : hasProducts && head.kind == Kind.MULTIPLY && head.result == Type.NAT)
                .toList();
        signature.stream()
                .filter(head -> head.parameters.equals(List.of(head.result, head.result))
                        && (functions.contains(head) || head.kind == Kind.ADD))
                .forEach(joins::add);
        if (hasProducts && joins.stream().noneMatch(head -> head.kind == Kind.ADD && head.result == Type.NAT)) {
            Node one = vocabulary.number(1, Type.NAT);
            joins.add(vocabulary.stock("add", one, one).head);
        }
    }

    List<Node> all() {
        List<Node> laws = new ArrayList<>();
        for (Head function : functions) {
            Set<String> taken = new HashSet<>();
            List<Node> operands = Stream.generate(() -> names.fresh(function.result, taken))
                    .limit(3)
                    .toList();
            if (joins.contains(function)) {
                laws.add(Laws.AlgebraicLaw.COMMUTES.equation(nodes, function, operands));
            }
            IntStream.range(0, function.parameters.size()).forEach(position -> distribute(function, position, laws));
            if (joins.contains(function)) {
                laws.add(Laws.AlgebraicLaw.ASSOCIATES.equation(nodes, function, operands));
            }
        }
        return laws;
    }

    /** {@code f(g(a, b)) = h(f(a), f(b))}, with f's other arguments the same throughout. */
    private void distribute(Head function, int position, List<Node> laws) {
        Set<String> taken = new HashSet<>();
        List<Node> arguments = function.parameters.stream()
                .map(type -> names.fresh(type, taken))
                .toList();
        Node a = arguments.get(position);
        Node b = names.fresh(a.type, taken);
        UnaryOperator<Node> at = value -> Syntactic.replace(nodes, nodes.apply(function, arguments), a, value);
        for (Head inner : joins) {
            for (Head outer :
                    inner != function && inner.result == a.type && a.type != Type.BOOL ? joins : List.<Head>of()) {
                if (outer != function && outer.result == function.result) {
                    Node whole = at.apply(nodes.apply(inner, a, b));
                    laws.add(nodes.equal(whole, nodes.apply(outer, at.apply(a), at.apply(b))));
                    if (outer.kind == Kind.FUNCTION) {
                        laws.add(nodes.equal(whole, nodes.apply(outer, at.apply(b), at.apply(a))));
                    }
                }
            }
        }
    }
}
