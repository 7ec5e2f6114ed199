package dev.relata.proofs.check;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.model.Fold;
import dev.relata.core.term.Term;
import dev.relata.proofs.formula.Formulas;
import dev.relata.proofs.kernel.Inference;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A term, and the derivation that an earlier term equals it; none if the two are the same. */
record Equality(Term<?> term, @Nullable Term<?> derivation) {
    static Equality same(Term<?> term) {
        return new Equality(term, null);
    }

    Equality then(Equality next) {
        return new Equality(
                next.term,
                derivation == null || next.derivation == null
                        ? (derivation == null ? next.derivation : derivation)
                        : Inference.TRANS.of(derivation, next.derivation));
    }

    Term<?> proof() {
        return derivation == null ? Inference.REFL.of(term) : derivation;
    }

    /** The derivation of the earlier formula, from that of this one. */
    Term<?> backward(Term<?> ofThis) {
        return derivation == null ? ofThis : Inference.CONVERT.of(Inference.SYM.of(derivation), ofThis);
    }

    /** The derivation of this formula, from that of the earlier one. */
    Term<?> forward(Term<?> ofEarlier) {
        return derivation == null ? ofEarlier : Inference.CONVERT.of(derivation, ofEarlier);
    }

    static Equality inside(Term<?> call, List<Equality> arguments) {
        if (arguments.stream().allMatch(argument -> argument.derivation == null)) {
            return same(call);
        }
        Term<?> rebuilt = Formulas.apply(
                Formulas.sortOf(call),
                requireNonNull(Formulas.headOf(call)),
                arguments.stream().<Term<?>>map(Equality::term).toList());
        return new Equality(
                rebuilt,
                Inference.CONG.of(call, arguments.stream().map(Equality::proof).toList()));
    }

    /** Rewrites each outermost subterm for which the function has a result. */
    static Equality everywhere(Term<?> root, Function<Term<?>, @Nullable Equality> atRoot) {
        Map<Term<?>, Equality> found = new IdentityHashMap<>();
        return new Fold<Term<?>, Equality>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return found.computeIfAbsent(node, atRoot) == null ? Formulas.argumentsOf(node) : List.of();
            }

            @Override
            protected Equality combine(Term<?> node, List<Equality> arguments) {
                return found.containsKey(node) ? found.get(node) : inside(node, arguments);
            }
        }.over(root);
    }
}
