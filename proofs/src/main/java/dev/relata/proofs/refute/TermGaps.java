package dev.relata.proofs.refute;

import dev.relata.adt.theory.Op;
import dev.relata.proofs.refute.Partial.Gap;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Rational;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which gaps of a scope a term needs filled before it can be evaluated. Generators and added constants need none. */
final class TermGaps {
    private TermGaps() {}

    /** The constant that a term such as {@code k + 2} adds to its first operand. */
    static @Nullable BigInteger offsetOf(Node term) {
        Rational added =
                term.kind == Kind.SUCC ? Rational.ONE : term.kind == Kind.ADD ? term.argument(1).constant : null;
        return added == null ? null : added.numerator();
    }

    static boolean isGenerated(Node term) {
        return term.kind == Kind.CONSTRUCTOR && !(term.head.functor instanceof Op);
    }

    static Set<Gap> gapsIn(Node term, List<Partial> scope) {
        Set<Gap> gaps = new LinkedHashSet<>();
        addGaps(term, scope, true, gaps);
        return gaps;
    }

    /** Those that the arguments of a call compute with. */
    static Set<Gap> computedGaps(Node call, List<Partial> scope) {
        Set<Gap> gaps = new LinkedHashSet<>();
        call.arguments().forEach(argument -> addGaps(argument, scope, false, gaps));
        return gaps;
    }

    static boolean computesWithGaps(Node call, List<Partial> scope) {
        for (Node argument : call.arguments()) {
            if (hasGaps(argument, scope, false)) {
                return true;
            }
        }
        return false;
    }

    static boolean hasGaps(Node term, List<Partial> scope, boolean isNeeded) {
        boolean has = term.kind == Kind.BOUND
                && isNeeded
                && scope.get(term.head.index).hasGaps();
        for (int i = 0; !has && !term.isClosed() && i < term.arity(); i++) {
            has = hasGaps(term.argument(i), scope, isNeeded || computes(term));
        }
        return has;
    }

    private static boolean computes(Node term) {
        return !isGenerated(term) && offsetOf(term) == null;
    }

    private static void addGaps(Node term, List<Partial> scope, boolean isNeeded, Set<Gap> gaps) {
        if (term.kind == Kind.BOUND && isNeeded) {
            scope.get(term.head.index).addGaps(gaps);
        }
        for (int i = 0; !term.isClosed() && i < term.arity(); i++) {
            addGaps(term.argument(i), scope, isNeeded || computes(term), gaps);
        }
    }
}
