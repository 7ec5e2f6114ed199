package dev.relata.adt.theory.flow;

import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Domain;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the outermost symbol of a result can be. It lets a known result rule out branches without trying them. */
public final class Outcomes {
    private static final int MOST_HEADS = 16;
    private static final Outcomes ANY = new Outcomes(null);
    private static final Outcomes NONE = new Outcomes(Set.of());

    /** Functors, numerals, and {@code succ} for any positive numeral; null if it can be anything. */
    private final @Nullable Set<Object> heads;

    private Outcomes(@Nullable Set<Object> heads) {
        this.heads = heads;
    }

    static Outcomes[] of(FlowStep[] steps) {
        Outcomes[] all = new Outcomes[steps.length];
        for (int i = steps.length - 1; i >= 0; i--) {
            FlowStep step = steps[i];
            if (step instanceof FlowStep.Switch branch) {
                all[i] = all[branch.otherwise().place];
                for (Target target : branch.cases().values()) {
                    all[i] = all[i].or(all[target.place]);
                }
            } else if (step instanceof FlowStep.Below test) {
                all[i] = all[i + 1].or(all[test.below().place]);
            } else if (step instanceof FlowStep.Return end) {
                all[i] = ofValue(
                        i > 0 && steps[i - 1] instanceof FlowStep.Let let && let.slot() == end.operand()
                                ? let.call()
                                : end.operand());
            } else {
                all[i] = step instanceof FlowStep.TailCall ? ANY : step instanceof FlowStep.Stuck ? NONE : all[i + 1];
            }
        }
        return all;
    }

    private static Outcomes ofValue(Term<?> value) {
        if (value instanceof Compound<?> compound) {
            Functor head = compound.functor();
            return head instanceof Op && head != Prelude.SUCC ? ANY : new Outcomes(Set.of(head));
        }
        return value instanceof Numeral ? new Outcomes(Set.of(value)) : ANY;
    }

    private Outcomes or(Outcomes other) {
        if (heads == null || other.heads == null) {
            return ANY;
        }
        Set<Object> both = new HashSet<>(heads);
        both.addAll(other.heads);
        return both.size() > MOST_HEADS ? ANY : new Outcomes(both);
    }

    /** Whether the result may be this dereferenced term. */
    public boolean admit(Term<?> result) {
        if (heads == null) {
            return true;
        } else if (result instanceof Compound<?> compound) {
            return heads.contains(compound.functor());
        } else if (result instanceof Numeral<?> numeral) {
            return heads.contains(numeral) || (numeral.signum() > 0 && heads.contains(Prelude.SUCC));
        } else if (result instanceof Cell cell && cell.attributes().restriction() instanceof Domain domain) {
            for (Object head : heads) {
                if (head instanceof Numeral<?> numeral
                        ? domain.contains(numeral)
                        : domain.within(Arithmetic.ONE, null) != null) {
                    return true;
                }
            }
            return false;
        }
        return !heads.isEmpty();
    }
}
