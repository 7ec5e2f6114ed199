package dev.relata.adt.theory.analysis;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Recursion;
import dev.relata.adt.theory.Rule;
import dev.relata.core.machine.Components;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the groups of operations that call each other, and has the termination of each analysed. */
public final class CallGraph {
    private CallGraph() {}

    public static Recursion recursionOf(Op op) {
        if (known(op) == null) {
            // Another thread must not see half a group, or it would take the rest for operations that do not recurse.
            synchronized (CallGraph.class) {
                if (known(op) == null) {
                    analyseFrom(op.owner);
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

    private static void analyseFrom(Op root) {
        Map<Op, Set<Op>> calls = new HashMap<>();
        Function<Op, Set<Op>> unanalysed = new Function<>() {
            @Override
            public Set<Op> apply(Op caller) {
                Set<Op> callees = calleesOf(caller);
                calls.put(caller, callees);
                Set<Op> left = new LinkedHashSet<>();
                for (Op callee : callees) {
                    if (known(callee) == null) {
                        left.add(callee);
                    }
                }
                return left;
            }
        };
        for (List<Op> group : Components.of(List.of(root), unanalysed)) {
            Set<Op> callees = new HashSet<>();
            for (Op member : group) {
                callees.addAll(requireNonNull(calls.get(member)));
            }
            analyse(new LinkedHashSet<>(group), callees);
        }
    }

    private static void analyse(Set<Op> members, Set<Op> callees) {
        boolean isRecursive = callees.removeAll(members) || members.iterator().next().intrinsic != null;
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
