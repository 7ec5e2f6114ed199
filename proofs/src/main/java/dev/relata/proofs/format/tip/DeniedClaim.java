package dev.relata.proofs.format.tip;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.format.smtlib.AssertionsAtCheck;
import dev.relata.proofs.format.smtlib.AssertionsAtCheck.Asserted;
import dev.relata.proofs.format.smtlib.Sexp;
import dev.relata.proofs.format.smtlib.Unsupported;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Meanings;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Quantifiers;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Divides the formulas of a check into those that deny a claim, and axioms. Any division is sound. */
final class DeniedClaim {
    private static final int LARGEST_FORMULA = 5000;
    private static final int DEEPEST = 200;

    final List<Asserted> axioms = new ArrayList<>();
    /** None, if there is nothing to prove. Those with a quantifier come last. */
    final List<Asserted> denials;

    private final Nodes nodes;
    /** The declared constants that a general assertion or a definition speaks of. The claim is for all values of the others. */
    private final Set<Node> fixed = new HashSet<>();

    DeniedClaim(AssertionsAtCheck problem) {
        this.nodes = problem.signature().nodes;
        for (Asserted each : problem.formulas()) {
            conjunctsOf(each.formula()).stream()
                    .filter(DeniedClaim::isWithinReach)
                    .forEach(conjunct -> axioms.add(new Asserted(each.text(), conjunct)));
        }
        List<Node> general = new ArrayList<>(problem.signature().facts());
        List<Asserted> particular = new ArrayList<>();
        for (Asserted each : axioms) {
            if (isGeneral(each.formula(), true)) {
                general.add(each.formula());
            } else {
                particular.add(each);
            }
        }
        general.forEach(
                formula -> partsOf(formula, part -> part.kind == Kind.VARIABLE).forEach(fixed::add));
        boolean mayRecurse = general.stream()
                .anyMatch(formula ->
                        partsOf(formula, part -> part.kind == Kind.FUNCTION).count() > 1);
        this.denials = mayRecurse || particular.stream().anyMatch(each -> isQuantified(each.formula()))
                ? denialsAmong(particular)
                : List.of();
        axioms.removeAll(new HashSet<>(denials));
    }

    /** Those that say that there are values, by a quantifier or by constants of their own; else the last about a whole constant. */
    private List<Asserted> denialsAmong(List<Asserted> particular) {
        List<Asserted> open = particular.stream()
                .filter(each -> isOpen(each.formula()))
                .sorted(Comparator.comparing(each -> isQuantified(each.formula())))
                .toList();
        return open.isEmpty()
                ? particular.stream()
                        .filter(each -> partsOf(each.formula(), DeniedClaim::isWholeConstant)
                                .findAny()
                                .isPresent())
                        .reduce((earlier, later) -> later)
                        .stream()
                        .toList()
                : open;
    }

    /** Where the claim stands. */
    Sexp text() {
        return denials.get(denials.size() - 1).text();
    }

    /**
     * That the last denial is false if the others hold. An induction needs a variable, so if there is no other, one stands for
     * each whole constant, and is said to equal it.
     */
    Prenex statement(ItemWriter writer) {
        List<Node> denied = denials.stream().map(Asserted::formula).toList();
        Node formula = nodes.implies(denied.subList(0, denied.size() - 1), nodes.not(denied.get(denied.size() - 1)));
        if (!isWithinReach(formula)) {
            throw new Unsupported(text(), "proving so large a claim");
        }
        Map<Node, Node> variables = new LinkedHashMap<>();
        List<Node> meanings = new ArrayList<>();
        partsOf(formula, isOpen(formula) ? this::isFree : DeniedClaim::isWholeConstant)
                .forEach(constant -> {
                    Node variable = writer.variable(constant.head.name, constant.type);
                    variables.put(constant, variable);
                    if (fixed.contains(constant)) {
                        meanings.add(nodes.equal(variable, constant));
                    }
                });
        Node claim = nodes.implies(meanings, nodes.replace(formula, variables::get));
        return Prenex.keepingWitnesses(nodes, writer, text(), List.copyOf(variables.values()), claim);
    }

    private static Stream<Node> partsOf(Node formula, Predicate<Node> test) {
        return formula.subterms().stream().filter(test);
    }

    private static boolean isQuantified(Node formula) {
        return formula.subterms().stream().anyMatch(Quantifiers::isQuantifier);
    }

    private boolean isOpen(Node formula) {
        return isQuantified(formula) || formula.subterms().stream().anyMatch(this::isFree);
    }

    private boolean isFree(Node term) {
        return term.kind == Kind.VARIABLE && !fixed.contains(term);
    }

    private static boolean isWholeConstant(Node term) {
        return term.kind == Kind.VARIABLE && term.type == Type.INT;
    }

    private List<Node> conjunctsOf(Node formula) {
        List<Node> found = new ArrayList<>();
        Deque<Node> pending = new ArrayDeque<>(List.of(formula));
        for (int visits = 0; !pending.isEmpty(); visits++) {
            Node denial = nodes.not(pending.pop());
            if (Meanings.isDisjunction(denial) && visits < LARGEST_FORMULA) {
                List<Node> parts = new Meanings(nodes).disjuncts(denial);
                for (int i = parts.size() - 1; i >= 0; i--) {
                    pending.push(nodes.not(parts.get(i)));
                }
            } else {
                found.add(nodes.not(denial));
            }
        }
        return found;
    }

    /** Any other formula is left out, which only weakens the problem. */
    private static boolean isWithinReach(Node formula) {
        Map<Node, Integer> depths = new HashMap<>();
        for (Node part : formula.size <= LARGEST_FORMULA ? formula.subterms() : Set.<Node>of()) {
            int depth = 1
                    + part.arguments().stream()
                            .mapToInt(each -> requireNonNull(depths.get(each)))
                            .max()
                            .orElse(0);
            if (depth > DEEPEST || part.type == Type.REAL || part.type.shape == Type.Shape.FUNCTION) {
                return false;
            }
            depths.put(part, depth);
        }
        return !depths.isEmpty();
    }

    /** Whether an outermost quantifier is, or may be, universal where it stands. */
    private static boolean isGeneral(Node formula, boolean isPositive) {
        return switch (formula.kind) {
            case FORALL, EXISTS -> (formula.kind == Kind.FORALL) == isPositive;
            case NOT -> isGeneral(formula.argument(0), !isPositive);
            case AND, OR -> formula.arguments().stream().anyMatch(part -> isGeneral(part, isPositive));
            case IMPLIES -> isGeneral(formula.argument(0), !isPositive) || isGeneral(formula.argument(1), isPositive);
            default -> isQuantified(formula);
        };
    }
}
