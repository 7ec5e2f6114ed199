package dev.relata.proofs.induct;

import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.proofs.refute.EquationGaps;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.smt.theory.Triggers;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Meanings;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the terms whose cases would let a subgoal's rewriting go on. */
final class Blockers {
    /** Undecided conditions of calls and of ite. */
    final Set<Node> guards = new LinkedHashSet<>();
    /** Atoms that decide a disjunction. */
    final Set<Node> choices = new LinkedHashSet<>();
    /** Terms that a call waits for after it has matched elsewhere, or that a call which is not recursive waits for. */
    final Set<Node> subjects = new LinkedHashSet<>();

    /** Stuck calls that are not recursive and look deep into their arguments. They are split until an equation matches. */
    final Set<Node> tables = new LinkedHashSet<>();
    /** The guards of recursive operations without patterns, each with its operation. */
    final Map<Node, Head> unrolling = new HashMap<>();

    /** The calls that a match waits for, which come before the subjects that those calls wait for. */
    private final Set<Node> results = new LinkedHashSet<>();

    private final Definitions definitions;
    private final Map<Node, Node> conditions;

    private Blockers(Definitions definitions, Map<Node, Node> conditions) {
        this.definitions = definitions;
        this.conditions = conditions;
    }

    static Blockers of(Subgoal subgoal, Definitions definitions) {
        Blockers blockers = new Blockers(definitions, subgoal.clause.rewriter.guards);
        subgoal.denied.forEach(blockers::scan);
        subgoal.given.forEach(blockers::scan);
        subgoal.clause.remaining(true).forEach(blockers::scan);
        Stream.of(subgoal.denied, subgoal.inductive, subgoal.given)
                .flatMap(List::stream)
                .forEach(blockers::choose);
        blockers.guards.removeIf(subgoal.clause.rewriter.known::containsKey);
        Stream.concat(subgoal.denied.stream(), subgoal.given.stream()).forEach(blockers::scanQuantifiers);
        blockers.results.addAll(blockers.subjects);
        blockers.subjects.clear();
        blockers.subjects.addAll(blockers.results);
        return blockers;
    }

    boolean unrollsAnyOf(Node guard, Set<Head> operations) {
        return unrolling.containsKey(guard) && operations.contains(unrolling.get(guard));
    }

    /** A witness may be a part of what a quantifier mentions, such as a predecessor. */
    private void scanQuantifiers(Node formula) {
        formula.subterms().stream()
                .filter(term -> Quantification.isQuantifier(term.head.functor))
                .flatMap(quantified -> Syntactic.variablesOf(quantified).stream())
                .filter(variable -> variable.type == Type.NAT || variable.type.shape == Type.Shape.DATA)
                .forEach(subjects::add);
    }

    private boolean hasNoPatterns(Head function) {
        return definitions.rulesOf(function).stream()
                .allMatch(rule -> rule.left().arguments().stream().allMatch(pattern -> pattern.kind == Kind.BOUND));
    }

    private boolean hasDeepPatterns(Head function) {
        return definitions.rulesOf(function).stream()
                .flatMap(rule -> rule.left().arguments().stream())
                .flatMap(pattern -> pattern.arguments().stream())
                .anyMatch(field -> field.arity() > 0);
    }

    /** The term that a call waits for, if any. */
    static @Nullable Node awaitedBy(Node call, Definitions definitions) {
        Awaited wait = new Blockers(definitions, Map.of()).waitOf(call);
        return wait == null ? null : wait.term;
    }

    private void choose(Node literal) {
        if (Meanings.isDisjunction(literal)) {
            choices.add(firstAtom(literal));
        } else if (literal.kind == Kind.NOT && literal.argument(0).kind == Kind.EQUAL) {
            Node equation = literal.argument(0);
            for (int side = 0; side < 2; side++) {
                Node term = equation.argument(side);
                if (term.kind.isJunction()) {
                    choices.add(firstAtom(term));
                } else if (term.kind == Kind.VARIABLE && equation.argument(1 - side).kind == Kind.CONSTRUCTOR) {
                    subjects.add(term);
                }
            }
        }
    }

    private static Node firstAtom(Node formula) {
        return formula.kind == Kind.NOT || formula.kind.isJunction() ? firstAtom(formula.argument(0)) : formula;
    }

    private void scan(Node formula) {
        for (Node term : formula.subterms()) {
            // A choice between two numerals blocks nothing.
            boolean isChoice = term.kind == Kind.ITE
                    && (term.argument(1).kind != Kind.NUMERAL || term.argument(2).kind != Kind.NUMERAL);
            Node guard = isChoice ? term.argument(0) : conditions.get(term);
            if (guard != null && guard.isClosed()) {
                Node atom = innermost(firstAtom(guard), 0);
                if (guards.add(atom) && Normalisation.isRecursive(term.head) && hasNoPatterns(term.head)) {
                    unrolling.put(atom, term.head);
                }
            } else if (Triggers.isCall(term)) {
                Awaited wait = waitOf(term);
                Node variable = wait == null ? null : rootOf(wait.term);

                // A match is part of its operation's recursion, but has none of its own.
                boolean isRecursive = Normalisation.isRecursive(term.head)
                        && !(term.head.functor instanceof Op op && Lifted.behind(op) != null);
                if (wait != null && !isRecursive && wait.term.kind == Kind.FUNCTION) {
                    // Naming the parts of a tuple costs nothing.
                    (wait.term.type.generators().size() == 1 ? guards : results).add(wait.term);
                }
                if (wait != null && !isRecursive && hasDeepPatterns(term.head)) {
                    tables.add(term);
                }
                if (wait != null && (wait.hasMatched || !isRecursive)) {
                    subjects.add(variable == null || !isRecursive ? wait.term : variable);
                }
            }
        }
    }

    /** A guard may itself wait for one, or may only test the generator of a term. */
    private Node innermost(Node guard, int depth) {
        for (Node term : depth > 10 ? Set.<Node>of() : guard.subterms()) {
            Node inner = term.kind == Kind.ITE ? term.argument(0) : conditions.get(term);
            if (inner != null && inner.isClosed()) {
                return innermost(firstAtom(inner), depth + 1);
            }
        }
        Awaited wait = guard.kind == Kind.FUNCTION && !Normalisation.isRecursive(guard.head) ? waitOf(guard) : null;
        return wait == null ? guard : wait.term;
    }

    private @Nullable Node rootOf(Node term) {
        Awaited wait = term.kind == Kind.VARIABLE ? null : waitOf(term);
        return term.kind == Kind.VARIABLE ? term : wait == null ? null : rootOf(wait.term);
    }

    /** What a call waits for, and whether one of its patterns has matched already. */
    private record Awaited(Node term, boolean hasMatched) {}

    private @Nullable Awaited waitOf(Node call) {
        List<DefiningRule> rules =
                call.head.functor instanceof Op op && op != Prelude.APPLY ? definitions.rulesOf(call.head) : List.of();
        for (DefiningRule rule : rules) {
            List<Node> stuck = new ArrayList<>();
            int matched = 0;
            for (int i = 0; i < call.arity() && matched >= 0; i++) {
                int count = compare(rule.left().argument(i), call.argument(i), stuck);
                matched = count < 0 || (stuck.contains(call.argument(i)) && !EquationGaps.covers(rules, i))
                        ? -1
                        : matched + count;
            }
            if (matched >= 0 && !stuck.isEmpty()) {
                return new Awaited(stuck.get(0), matched > 0);
            }
        }
        return null;
    }

    /** The number of generators that match, or -1 if one clashes. */
    private static int compare(Node pattern, Node term, List<Node> stuck) {
        if (pattern.kind == Kind.BOUND) {
            return 0;
        } else if (!Syntactic.isConstructed(term) && !term.type.generators().contains(term.head)) {
            return term.type != Type.INT && stuck.add(term) ? 0 : -1;
        } else if (pattern.head != term.head) {
            return pattern.kind == Kind.SUCC && term.constant != null && term.constant.signum() > 0 ? 1 : -1;
        }
        int matched = 1;
        for (int i = 0; i < pattern.arity() && matched >= 0; i++) {
            int count = compare(pattern.argument(i), term.argument(i), stuck);
            matched = count < 0 ? -1 : matched + count;
        }
        return matched;
    }
}
