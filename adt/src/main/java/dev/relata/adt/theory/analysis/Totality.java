package dev.relata.adt.theory.analysis;

import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/** Tells whether an operation may come to a call that no equation covers, or to a division by zero. It errs towards yes. */
public final class Totality {
    private record Verdict(boolean mayBeUndefined) {}

    private final Set<Op> seen = new HashSet<>();
    private final Deque<Op> unread = new ArrayDeque<>();
    private boolean isPartial;

    private Totality() {}

    public static boolean mayBeUndefined(Op op) {
        Verdict known = op.derived.get(Verdict.class);
        return (known != null ? known : op.derived.keep(Verdict.class, new Totality().search(op))).mayBeUndefined;
    }

    private Verdict search(Op root) {
        unread.add(root);
        while (!unread.isEmpty() && !isPartial) {
            Op op = unread.remove();
            isPartial = !Coverage.isComplete(op);
            for (Rule rule : op.rules.get()) {
                rule.right().forEachNode(this::note);
                if (rule.guard() != null) {
                    rule.guard().forEachNode(this::note);
                }
            }
        }
        return new Verdict(isPartial);
    }

    private void note(Term<?> node) {
        if (!(node instanceof Compound<?> call && call.functor() instanceof Op op)) {
            return;
        } else if (op.intrinsic == Intrinsic.QUOTIENT || op.intrinsic == Intrinsic.REMAINDER) {
            isPartial |= !(call.second() instanceof Numeral<?> divisor && divisor.signum() != 0);
        } else if (op.declaration.isGenerator) {
            isPartial |= Types.dataOf(op.declaration.result) == Prelude.SEQUENCE;
        } else if (op.intrinsic == null && seen.add(op)) {
            unread.add(op);
        }
    }
}
