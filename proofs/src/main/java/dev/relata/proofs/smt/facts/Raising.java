package dev.relata.proofs.smt.facts;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns the solver's terms back into expressions. */
public final class Raising {
    private static final Map<Kind, Functor> LOGIC = Map.of(
            Kind.NOT, Prelude.NOT,
            Kind.AND, Prelude.AND,
            Kind.OR, Prelude.OR,
            Kind.IMPLIES, Prelude.IMPLIES,
            Kind.EQUAL, Prelude.EQUAL,
            Kind.ITE, Prelude.IF,
            Kind.SUCC, Prelude.SUCC,
            Kind.TRUE, requireNonNull(Formulas.headOf(Formulas.TRUE)),
            Kind.FALSE, requireNonNull(Formulas.headOf(Formulas.FALSE)));

    private Raising() {}

    /** The operation or generator; for one that only the solver has, a functor of its name. */
    public static Functor functorOf(Node term) {
        return term.head.functor != null
                ? term.head.functor
                : LOGIC.getOrDefault(term.kind, Functor.of(term.head.name, term.arity()));
    }

    /** With its sorts. The n-th element of an opaque sort is the numeral n. */
    public static Term<?> typed(Node root) {
        return typed(root, new HashMap<>());
    }

    static Term<?> typed(Node root, Map<Node, Term<?>> done) {
        root.bottomUp(node -> !done.containsKey(node), node -> {
            List<Term<?>> arguments = new ArrayList<>();
            node.arguments().forEach(argument -> arguments.add(requireNonNull(done.get(argument))));
            done.put(node, typed(node, arguments));
        });
        return requireNonNull(done.get(root));
    }

    private static Term<?> typed(Node node, List<Term<?>> arguments) {
        Term<?> sort = SolverTerms.sortOf(node.type);
        return switch (node.kind) {
            case VARIABLE, BOUND -> Formulas.variable(node.head.name, sort);
            case NUMERAL ->
                Formulas.typed(sort, Numeral.of(requireNonNull(node.constant).numerator()));
            case ELEMENT -> Formulas.typed(sort, Numeral.unbounded(node.head.index));
            case AND, OR ->
                arguments.stream()
                        .reduce((a, b) -> Formulas.apply(sort, functorOf(node), List.of(a, b)))
                        .orElse(node.kind == Kind.AND ? Formulas.TRUE : Formulas.FALSE);
            default -> Formulas.apply(sort, functorOf(node), arguments);
        };
    }

    /** As it is written in a file. */
    public static String text(Node term) {
        return Formulas.erase(typed(term)).toString();
    }
}
