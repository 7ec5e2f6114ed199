package dev.relata.proofs.rewrite;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A term, and the derivation that an earlier term equals it; none if the two are the same, or nobody wants one. */
public record Equality<T>(T term, @Nullable Term<?> derivation) {
    private static final Term<?> OBVIOUS = Inference.REFL.of(Formulas.TRUE);

    /** Derives {@code true}. */
    public static final Term<?> TRUTH = Inference.CONVERT.of(Inference.TRUTH.of(OBVIOUS), OBVIOUS);

    public static <T> Equality<T> same(T term) {
        return new Equality<>(term, null);
    }

    public Equality<T> then(Equality<T> next) {
        return derivation == null
                ? next
                : new Equality<>(
                        next.term,
                        next.derivation == null ? derivation : Inference.TRANS.of(derivation, next.derivation));
    }

    public <U> Equality<U> map(Function<T, U> translation) {
        return new Equality<>(translation.apply(term), derivation);
    }

    Term<?> proof(Function<T, Term<?>> expression) {
        return derivation == null ? Inference.REFL.of(expression.apply(term)) : derivation;
    }

    /** The derivation of the earlier formula, from that of this one. */
    public Term<?> backward(Term<?> ofThis) {
        return derivation == null ? ofThis : Inference.CONVERT.of(Inference.SYM.of(derivation), ofThis);
    }

    /** The derivation of this formula, from that of the earlier one. */
    public Term<?> forward(Term<?> ofEarlier) {
        return derivation == null ? ofEarlier : Inference.CONVERT.of(derivation, ofEarlier);
    }

    public static Equality<Term<?>> inside(Term<?> call, List<Equality<Term<?>>> arguments) {
        if (arguments.stream().allMatch(argument -> argument.derivation == null)) {
            return same(call);
        }
        Term<?> rebuilt = Formulas.apply(
                Formulas.sortOf(call),
                requireNonNull(Formulas.headOf(call)),
                arguments.stream().<Term<?>>map(Equality::term).toList());
        return new Equality<>(
                rebuilt,
                Inference.CONG.of(
                        call,
                        arguments.stream()
                                .map(argument -> argument.proof(term -> term))
                                .toList()));
    }

    /** Rewrites each outermost subterm for which the function has a result. */
    public static Equality<Term<?>> everywhere(Term<?> root, Function<Term<?>, @Nullable Equality<Term<?>>> atRoot) {
        Map<Term<?>, Equality<Term<?>>> found = new IdentityHashMap<>();
        return new Fold<Term<?>, Equality<Term<?>>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return found.computeIfAbsent(node, atRoot) == null ? Formulas.argumentsOf(node) : List.of();
            }

            @Override
            protected Equality<Term<?>> combine(Term<?> node, List<Equality<Term<?>>> arguments) {
                return found.containsKey(node) ? found.get(node) : inside(node, arguments);
            }
        }.over(root);
    }
}
