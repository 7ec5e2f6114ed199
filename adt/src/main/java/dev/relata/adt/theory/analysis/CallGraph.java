package dev.relata.adt.theory.analysis;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Recursion;
import dev.relata.adt.theory.Rule;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the groups of operations that call each other, and has the termination of each analysed. */
public final class CallGraph {
    private CallGraph() {}

    public static Recursion recursionOf(Op op) {
        if (known(op) == null) {
            // Another thread must not see half a group, or it would take the rest for operations that do not recurse.
            synchronized (CallGraph.class) {
                if (known(op) == null) {
                    new Components().findFrom(op.owner);
                }
            }
        }
        return requireNonNull(known(op));
    }

    private static @Nullable Recursion known(Op op) {
        return op.owner.derived.get(Recursion.class);
    }

    /** The operations that one calls. Making a function counts as calling it. Native code ends, whatever its equations call. */
    private static Set<Op> calleesOf(Op op) {
        Set<Op> callees = new LinkedHashSet<>();
        Consumer<Term<?>> collector = node -> {
            if (node instanceof Compound<?> call && call.functor() instanceof Op callee && callee.intrinsic == null) {
                callees.add(callee);
            } else if (node instanceof Compound<?> function && function.functor() instanceof Closure closure) {
                callees.add(closure.cases.op);
            }
        };
        for (Rule rule : op.rules.get()) {
            rule.right().forEachNode(collector);
            if (rule.guard() != null) {
                rule.guard().forEachNode(collector);
            }
        }
        return callees;
    }

    /** Tarjan's algorithm for strongly connected components, without recursion. */
    private static final class Components {
        private final Map<Op, Visit> visits = new HashMap<>();
        private final Deque<Visit> unassigned = new ArrayDeque<>();

        private static final class Visit {
            final Op op;
            final Set<Op> callees;
            final Iterator<Op> remaining;
            final int number;
            int lowest;
            boolean isAssigned;

            Visit(Op op, int number) {
                this.op = op;
                this.callees = calleesOf(op);
                this.remaining = callees.iterator();
                this.number = number;
                this.lowest = number;
            }
        }

        void findFrom(Op root) {
            Deque<Visit> path = new ArrayDeque<>(List.of(visit(root)));
            while (!path.isEmpty()) {
                Visit top = path.getFirst();
                if (top.remaining.hasNext()) {
                    Op callee = top.remaining.next();
                    Visit known = visits.get(callee);
                    if (known == null && known(callee) == null) {
                        path.push(visit(callee));
                    } else if (known != null && !known.isAssigned) {
                        top.lowest = Math.min(top.lowest, known.number);
                    }
                    continue;
                }
                path.pop();
                if (top.lowest == top.number) {
                    assign(top);
                } else {
                    path.getFirst().lowest = Math.min(path.getFirst().lowest, top.lowest);
                }
            }
        }

        private Visit visit(Op op) {
            Visit visit = new Visit(op, visits.size());
            visits.put(op, visit);
            unassigned.push(visit);
            return visit;
        }

        private void assign(Visit head) {
            Set<Op> members = new LinkedHashSet<>();
            Set<Op> callees = new HashSet<>();
            while (!head.isAssigned) {
                Visit member = unassigned.pop();
                member.isAssigned = true;
                members.add(member.op);
                callees.addAll(member.callees);
            }
            boolean isRecursive = callees.removeAll(members) || head.op.intrinsic != null;
            boolean isStructural = !isRecursive || CallSizes.shrink(members);
            String doubt = isRecursive && members.stream().anyMatch(member -> member.measure != null)
                    ? "it is in a recursion with a measure"
                    : isStructural ? null : Descent.doubtAbout(members);
            Set<Op> doubtful = new LinkedHashSet<>(doubt == null ? Set.of() : members);
            // Lifted cases recurse only through a named operation, which is the one to blame or to trust.
            doubtful.removeIf(member -> Lifted.behind(member) != null);
            callees.forEach(callee -> doubtful.addAll(recursionOf(callee).doubtful()));
            Recursion group = new Recursion(members, doubtful, isRecursive, isStructural, doubt);
            members.forEach(member -> member.derived.keep(Recursion.class, group));
        }
    }
}
