package dev.relata.proofs.trusted.logic;

/**
 * That a form is below a bound, or at most the bound. The form has coprime whole factors and no constant. Over whole
 * numbers the bound is whole, and never strict.
 */
public record Inequality(LinearForm form, Rational bound, boolean isStrict) {
    /** What it means for a comparison to have a truth value. */
    public static Inequality of(Node comparison, boolean holds) {
        boolean ascends = (comparison.kind == Kind.LESS || comparison.kind == Kind.AT_MOST) == holds;
        boolean isStrict = (comparison.kind == Kind.LESS || comparison.kind == Kind.GREATER) == holds;
        LinearForm difference = new LinearForm.Sum()
                .add(comparison.argument(ascends ? 0 : 1), Rational.ONE)
                .add(comparison.argument(ascends ? 1 : 0), Rational.MINUS_ONE)
                .total();
        Rational content = difference.content();
        LinearForm form = difference.homogeneousOver(content);
        Rational bound = difference.constant.negated().over(content);
        return form.hasOnlyWholeTerms()
                ? new Inequality(form, isStrict ? bound.ceiling().minus(Rational.ONE) : bound.floor(), false)
                : new Inequality(form, bound, isStrict);
    }
}
