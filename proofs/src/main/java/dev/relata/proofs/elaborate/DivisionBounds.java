package dev.relata.proofs.elaborate;

import dev.relata.adt.Theory;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Proof;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a measure needs to know of a division of natural numbers by an unknown, of which the solver knows nothing. */
final class DivisionBounds {
    private final Measures measures;
    private final Map<Intrinsic, Theorem> theorems = new EnumMap<>(Intrinsic.class);

    /** A formula with its derivation. */
    record Bound(Term<?> formula, Term<?> derivation) {}

    DivisionBounds(Measures measures) {
        this.measures = measures;
    }

    /** One for each such division in a formula. */
    List<Bound> in(Term<?> formula) {
        List<Bound> bounds = new ArrayList<>();
        formula.forEachNode(node -> {
            if (node instanceof Compound<?> call
                    && call.functor() instanceof Op op
                    && (op.intrinsic == Intrinsic.QUOTIENT || op.intrinsic == Intrinsic.REMAINDER)
                    && op.declaration.result.equals(Prelude.NAT_SORT)
                    && !(Formulas.nodeOf(call.second()) instanceof Numeral)) {
                Theorem general = theorems.computeIfAbsent(op.intrinsic, this::prove);
                if (general == null) {
                    return;
                }
                Term<?> a = Formulas.variable("a", Prelude.NAT_SORT);
                Term<?> b = Formulas.variable("b", Prelude.NAT_SORT);
                bounds.add(new Bound(
                        Formulas.substitute(general.formula(), Map.of(a, call.first(), b, call.second())),
                        Inference.SUBST.of(
                                Inference.KNOWN.of(Terms.opaque(general)), List.of(a, b), call.arguments())));
            }
        });
        return bounds;
    }

    /** Null if the thread is interrupted. */
    private @Nullable Theorem prove(Intrinsic kind) {
        String call = kind == Intrinsic.QUOTIENT ? "a / b" : "a mod b";
        String claim = kind == Intrinsic.QUOTIENT ? "b > 1 implies 2 * (a / b) <= a" : "b > 0 implies a mod b < b";
        Kernel stock = Kernel.of(Theory.stock());
        Proof proof = Proof.parse("recursion(" + call + ", cases b { zero: smt, succ(c): smt })");
        return measures.check(stock, stock.term(Theory.stock().query(claim)), proof)
                .orElse(null);
    }
}
