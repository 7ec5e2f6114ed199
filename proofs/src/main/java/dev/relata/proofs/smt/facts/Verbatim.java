package dev.relata.proofs.smt.facts;

import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Expressions as nodes that read back exactly as they were written, which a derivation needs. So {@code not} and
 * {@code =} are plain functions here: the solver's own would drop a double negation, and take an equation for its mirror
 * image.
 */
public final class Verbatim {
    private static final Map<Functor, Kind> KINDS = Map.of(
            Prelude.AND, Kind.AND,
            Prelude.OR, Kind.OR,
            Prelude.IMPLIES, Kind.IMPLIES,
            Prelude.IF, Kind.ITE,
            Prelude.SUCC, Kind.SUCC);

    private final SolverTerms lowering;
    private final Map<List<Object>, Head> heads = new HashMap<>();
    private final Map<Term<?>, Node> leaves = new HashMap<>();
    /** By identity, since comparing two deep terms would take as long as lowering one. */
    private final Map<Term<?>, Node> lowered = new IdentityHashMap<>();

    private final Map<Node, Term<?>> raised = new HashMap<>();

    public Verbatim(SolverTerms lowering) {
        this.lowering = lowering;
    }

    public Node node(Term<?> expression) {
        return new Fold<Term<?>, Node>() {
            @Override
            protected List<Term<?>> children(Term<?> part) {
                return lowered.containsKey(part) ? List.of() : Formulas.argumentsOf(part);
            }

            @Override
            protected Node combine(Term<?> part, List<Node> arguments) {
                Node node = lowered.computeIfAbsent(part, key -> nodeOf(part, arguments));
                raised.putIfAbsent(node, part);
                return node;
            }
        }.over(expression);
    }

    private Node nodeOf(Term<?> expression, List<Node> arguments) {
        Functor functor = Formulas.headOf(expression);
        if (functor == null || arguments.isEmpty()) {
            return leaves.computeIfAbsent(expression, lowering::lower);
        }
        List<Type> parameters = new ArrayList<>(arguments.size());
        arguments.forEach(argument -> parameters.add(argument.type));
        Type result = lowering.type(Formulas.sortOf(expression));
        Head head = heads.computeIfAbsent(
                List.of(functor, parameters, result),
                key -> new Head(
                        KINDS.getOrDefault(functor, Kind.FUNCTION), functor.name(), parameters, result, functor));
        return lowering.nodes.apply(head, arguments);
    }

    public Term<?> expression(Node node) {
        Term<?> expression = raised.get(node);
        if (expression == null) {
            expression = Raising.typed(node, raised);
            lowered.put(expression, node);
        }
        return expression;
    }
}
