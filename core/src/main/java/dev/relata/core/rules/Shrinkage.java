package dev.relata.core.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Chain;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The columns on which a group recurses structurally. Each recursive call of a rule gets a part of the conclusion's
 * argument in such a column; or the whole of it, if the callee in turn only passes on parts.
 *
 * <p>An argument is <em>rigid</em> if no unknown can be reached in it along the fields that those recursions follow. No
 * binding can then make the recursion longer, so it ends without a table. For a list that is its spine; for
 * {@code lam(x, type, body)} it may be the bodies, whatever the types are.
 */
final class Shrinkage {
    private final Set<RuleSet> members;
    private final Map<RuleSet, Long> shrinking = new HashMap<>();
    /** Those columns in which the whole is never passed on. */
    private final Map<RuleSet, Long> strict = new HashMap<>();

    /** For each functor, a bit for each field that a recursion follows. */
    private final Map<Functor, Long> followed = new HashMap<>();

    /** Starts from all columns, and drops those that fail until none does. */
    Shrinkage(Set<RuleSet> members) {
        this.members = members;
        for (RuleSet member : members) {
            shrinking.put(member, member.keep() == RuleSet.Keep.ALL ? Mode.all(member.arity()) : 0);
        }
        strict.putAll(shrinking);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (RuleSet member : members) {
                changed |= narrow(shrinking, member, true);
                changed |= narrow(strict, member, false);
            }
        }
        members.forEach(this::noteFields);
    }

    long columnsOf(RuleSet relation) {
        return shrinking.getOrDefault(relation, 0L);
    }

    private boolean narrow(Map<RuleSet, Long> columns, RuleSet relation, boolean allowsWhole) {
        long before = columns.getOrDefault(relation, 0L);
        long left = before;
        for (RuleForm rule : relation.rules()) {
            for (Premise premise : rule.premises()) {
                left &= premise instanceof Premise.Condition other && callsAnything(other.goal()) ? 0 : -1;
                for (int i = 0; i < relation.arity() && premise instanceof Premise.Call call; i++) {
                    if (Mode.has(left, i) && isInside(call) && partsAmong(call, rule, i, allowsWhole) == 0) {
                        left &= ~Mode.bit(i);
                    }
                }
            }
        }
        columns.put(relation, left);
        return left != before;
    }

    private boolean isInside(Premise.Call call) {
        RuleSet callee = call.rules();
        return callee != null && members.contains(callee);
    }

    /** A recursive call inside a condition is not compared with the conclusion. */
    private boolean callsAnything(Form goal) {
        Deque<Goal> unvisited = new ArrayDeque<>(List.of(goal));
        while (!unvisited.isEmpty()) {
            Form form = Form.of(unvisited.pop());
            if (form instanceof Form.Call call && isInside(new Premise.Call(call.relation(), call.terms()))) {
                return true;
            }
            unvisited.addAll(form.parts());
        }
        return false;
    }

    /** The shrinking columns of a recursive call that descend from a column of the conclusion. */
    long partsAmong(Premise.Call call, RuleForm rule, int column, boolean allowsWhole) {
        Term<?> whole = rule.shapeOf(rule.conclusion().get(column));
        RuleSet callee = requireNonNull(call.rules());
        long found = 0;
        for (int i = 0; i < callee.arity(); i++) {
            Term<?> argument = rule.shapeOf(call.arguments().get(i));
            boolean descends = argument.equals(whole)
                    ? allowsWhole && Mode.has(strict.getOrDefault(callee, 0L), i)
                    : Mode.has(columnsOf(callee), i) && holds(whole, argument);
            found |= descends ? Mode.bit(i) : 0;
        }
        return found;
    }

    /** Whether no two recursive calls of a rule go into the same part of a rigid argument, as those of Fibonacci's do. */
    boolean branchesApart(RuleForm rule, long rigid) {
        for (int column = 0; column < rule.conclusion().size(); column++) {
            Set<Var<?>> entered = new HashSet<>();
            boolean areApart = Mode.has(rigid, column);
            for (Premise.Call call : rule.calls()) {
                int part = areApart && isInside(call)
                        ? Long.numberOfTrailingZeros(partsAmong(call, rule, column, true))
                        : Long.SIZE;
                for (Var<?> variable : part == Long.SIZE
                        ? List.<Var<?>>of()
                        : rule.shapeOf(call.arguments().get(part)).variables()) {
                    areApart &= entered.add(variable);
                }
            }
            if (areApart) {
                return true;
            }
        }
        return members.isEmpty();
    }

    /** Whether it counts natural numbers down, so that different calls soon meet the same ones. */
    boolean countsDown() {
        return followed.containsKey(RuleForm.SUCCESSOR);
    }

    static boolean holds(Term<?> whole, Term<?> part) {
        boolean[] found = {false};
        whole.forEachNode(node -> found[0] |= node.equals(part));
        return found[0];
    }

    private void noteFields(RuleSet relation) {
        for (RuleForm rule : relation.rules()) {
            for (Premise.Call call : rule.calls()) {
                for (int i = 0; i < relation.arity() && isInside(call); i++) {
                    long parts = Mode.has(columnsOf(relation), i) ? partsAmong(call, rule, i, true) : 0;
                    for (int j = 0; j < call.arguments().size(); j++) {
                        if (Mode.has(parts, j)) {
                            noteWay(
                                    rule.shapeOf(rule.conclusion().get(i)),
                                    rule.shapeOf(call.arguments().get(j)));
                        }
                    }
                }
            }
        }
    }

    private void noteWay(Term<?> whole, Term<?> part) {
        whole.forEachNode(node -> {
            for (int i = 0; node instanceof Compound<?> cell && i < cell.arity(); i++) {
                if (holds(cell.argument(i), part)) {
                    followed.merge(cell.functor(), i < Long.SIZE ? Mode.bit(i) : -1, (a, b) -> a | b);
                }
            }
        });
    }

    /** Whether each unknown that the recursion can reach in a running search's term passes a test. */
    boolean reachesOnly(Term<?> argument, Predicate<Cell> test, Meter meter) {
        Chain<Term<?>> others = null;
        Term<?> term = argument;
        Functor functor = Functor.NIL;
        long fields = 0;
        for (int nodes = 1; ; nodes++) {
            term = Cell.deref(term);
            if (term instanceof Cell unknown && !test.test(unknown)) {
                return false;
            }
            Term<?> next = null;
            if (!term.isGround() && term instanceof Compound<?> cell) {
                if (cell.functor() != functor) {
                    functor = cell.functor();
                    fields = followed.getOrDefault(functor, 0L);
                }
                for (int i = 0; i < cell.arity(); i++) {
                    if (fields == -1 || Mode.has(fields, i)) {
                        others = next == null ? others : new Chain<>(next, others);
                        next = cell.argument(i);
                    }
                }
            }
            if (next == null) {
                if (others == null) {
                    return true;
                }
                next = others.head();
                others = others.tail();
            }
            term = next;
            if (nodes % Long.SIZE == 0) {
                meter.step();
            }
        }
    }
}
