package dev.relata.proofs.smt.facts;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.trusted.Contents;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Quantifiers;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The true formulas that open the quantifiers and the equations between collections in some formulas. A quantifier that
 * may promise a value gets its deciding one. One that may be used at any value is tried at the terms that are around.
 * An equation between sets, multisets or maps that may be false gets a place where its sides differ.
 */
final class ChoiceFacts {
    private static final int ROUNDS = 3;
    private static final int MOST_VALUES = 10;
    private static final int MOST_FACTS = 150;

    private final TheoryFacts facts;
    private final Set<Node> found = new LinkedHashSet<>();
    private final Set<Polarity> visited = new HashSet<>();
    private final Set<Node> terms = new LinkedHashSet<>();
    private final List<Polarity> general = new ArrayList<>();
    private final Set<List<Node>> tried = new HashSet<>();

    private ChoiceFacts(TheoryFacts facts) {
        this.facts = facts;
    }

    static List<Node> about(List<Node> formulas, TheoryFacts facts) {
        ChoiceFacts search = new ChoiceFacts(facts);
        formulas.forEach(formula -> search.visit(formula, true));
        formulas.stream().filter(formula -> formula.kind == Kind.FORALL).forEach(search::visitInstances);
        for (int round = 0; round < ROUNDS; round++) {
            Map<Polarity, List<Node>> values = new LinkedHashMap<>();
            // Later rounds use only the values that the earlier ones have chosen, or each would bring ever larger
            // terms.
            boolean isFirst = round == 0;
            search.general.forEach(role -> values.put(role, search.valuesFor(role.formula(), isFirst)));
            values.forEach((role, own) -> own.forEach(value -> search.instantiate(role, value)));
        }
        return List.copyOf(search.found);
    }

    private void visit(Node root, boolean truth) {
        new Polarity(root, truth).forEachClosedPart(visited, role -> {
            terms.add(role.formula());
            open(role);
        });
    }

    /** The solver instantiates a general hypothesis itself, but the quantifiers in its instances must be opened here. */
    private void visitInstances(Node hypothesis) {
        if (hypothesis.subterms().stream().noneMatch(part -> Quantification.isQuantifier(part.head.functor))) {
            return;
        }
        List<List<Node>> choices = List.of(List.of());
        for (Type type : hypothesis.head.parameters) {
            List<Node> variables = terms.stream()
                    .filter(term -> term.type == type && term.arity() == 0 && term.constant == null)
                    .toList();
            choices = choices.stream()
                    .flatMap(chosen -> variables.stream()
                            .map(variable -> Stream.concat(chosen.stream(), Stream.of(variable))
                                    .toList()))
                    .limit(MOST_VALUES)
                    .toList();
        }
        choices.forEach(values -> visit(Quantifiers.instance(facts.nodes, hypothesis, values), true));
    }

    private void open(Polarity role) {
        Node node = role.formula();
        if (Quantification.isQuantifier(node.head.functor)
                && role.truth() != (node.head.functor == Quantification.EXISTS)) {
            general.add(role);
        } else if (Quantification.isQuantifier(node.head.functor)) {
            Term<?> quantified = Raising.typed(node);
            Opening opening = Opening.at(quantified, Opening.deciderOf(quantified));
            if (opening != null) {
                add(Formulas.equal(quantified, opening.body()), opening.decision(), opening.body(), role.truth());
            }
        } else if (node.kind == Kind.EQUAL
                && !role.truth()
                && node.argument(0).type.shape == Type.Shape.OPAQUE
                && node.argument(0).type.sort != null) {
            Term<?> equation = Raising.typed(node);
            Term<?> apart = Contents.apart(equation);
            if (apart != null) {
                Term<?> agreement = Contents.agreeAt(equation, apart);
                add(Formulas.implies(agreement, equation), Inference.EXTENSION.of(equation), agreement, false);
            }
        }
    }

    private void instantiate(Polarity role, Node value) {
        Opening opening = tried.add(List.of(role.formula(), value))
                ? Opening.at(Raising.typed(role.formula()), Raising.typed(value))
                : null;
        if (opening != null) {
            add(opening.implication(), opening.derivationOfImplication(), opening.body(), role.truth());
        }
    }

    private void add(Term<?> fact, Term<?> derivation, Term<?> opened, boolean truth) {
        if (found.size() < MOST_FACTS && found.add(facts.add(fact, List.of(), derivation))) {
            visit(facts.lowering.lower(opened), truth);
        }
    }

    /** The smallest terms of its sort; at first also its constants, the successors of numbers, and the neighbours of integers. */
    private List<Node> valuesFor(Node quantified, boolean isFirst) {
        Nodes nodes = facts.nodes;
        Type range = quantified.argument(0).type.arguments.get(0);
        boolean isNew = tried.stream().noneMatch(pair -> pair.get(0).equals(quantified));
        Set<Node> values = new LinkedHashSet<>();
        terms.stream()
                .filter(term -> term.type == range && (isFirst || isNew || isChosen(term)))
                .sorted(Comparator.comparingInt(term -> isChosen(term) ? 0 : term.size))
                .limit(MOST_VALUES)
                .forEach(values::add);
        if (range == Type.NAT) {
            List.copyOf(values).forEach(number -> values.add(nodes.apply(Kind.SUCC, number)));
        }
        if (range == Type.INT && isFirst) {
            Term<?> one = Raising.typed(nodes.numeral(Rational.ONE, range));
            for (Node number : values.stream()
                    .filter(value -> value.kind == Kind.VARIABLE)
                    .limit(2)
                    .toList()) {
                Stream.of("sub", "add")
                        .forEach(step ->
                                values.add(facts.lowering.lower(StockCalls.of(step, Raising.typed(number), one))));
            }
        }
        if (range == Type.BOOL) {
            values.addAll(List.of(nodes.yes, nodes.no));
        } else if (range.isNumeric()) {
            values.addAll(List.of(nodes.numeral(Rational.ZERO, range), nodes.numeral(Rational.ONE, range)));
        }
        if (range == Type.INT) {
            values.add(nodes.numeral(Rational.MINUS_ONE, range));
        }
        range.generators().stream()
                .filter(generator -> generator.parameters.isEmpty())
                .forEach(constant -> values.add(nodes.apply(constant)));
        return List.copyOf(values);
    }

    private static boolean isChosen(Node term) {
        return term.head.functor instanceof Op op && Quantification.OPERATIONS.contains(op);
    }
}
