package dev.relata.proofs.trusted.logic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A constant plus a sum of multiples of terms that linear arithmetic does not look into, in descending order of id. */
public final class LinearForm {
    public final List<Node> terms;
    public final List<Rational> factors;
    public final Rational constant;

    private LinearForm(List<Node> terms, List<Rational> factors, Rational constant) {
        this.terms = terms;
        this.factors = factors;
        this.constant = constant;
    }

    /** Whether linear arithmetic looks into a term of a numeric sort. */
    public static boolean isInterpreted(Node term) {
        return switch (term.kind) {
            case NUMERAL, ADD, SUBTRACT, NEGATE, TO_REAL, SUCC -> true;
            case MULTIPLY -> term.argument(0).constant != null || term.argument(1).constant != null;
            case DIVIDE ->
                term.argument(1).constant != null && term.argument(1).constant.signum() != 0;
            default -> false;
        };
    }

    /** Gathers multiples of any numeric terms. */
    public static final class Sum {
        private final TreeMap<Integer, Part> parts = new TreeMap<>();
        private Rational constant = Rational.ZERO;

        private record Part(Node term, Rational factor) {}

        public Sum add(Node term, Rational factor) {
            if (term.constant != null) {
                constant = constant.plus(term.constant.times(factor));
            } else if (factor.signum() != 0) {
                Part known = parts.get(term.id);
                parts.put(term.id, new Part(term, known == null ? factor : factor.plus(known.factor)));
            }
            return this;
        }

        public Sum add(LinearForm form, Rational factor) {
            constant = constant.plus(form.constant.times(factor));
            for (int i = 0; i < form.terms.size(); i++) {
                add(form.terms.get(i), form.factors.get(i).times(factor));
            }
            return this;
        }

        /** A term is opened after all that contain it, so a shared one is opened once. */
        public LinearForm total() {
            List<Node> terms = new ArrayList<>();
            List<Rational> factors = new ArrayList<>();
            while (!parts.isEmpty()) {
                Part part = parts.pollLastEntry().getValue();
                if (isInterpreted(part.term)) {
                    open(part.term, part.factor);
                } else if (part.factor.signum() != 0) {
                    terms.add(part.term);
                    factors.add(part.factor);
                }
            }
            return new LinearForm(terms, factors, constant);
        }

        private void open(Node term, Rational factor) {
            switch (term.kind) {
                case SUBTRACT -> add(term.argument(0), factor).add(term.argument(1), factor.negated());
                case NEGATE -> add(term.argument(0), factor.negated());
                case DIVIDE -> add(term.argument(0), factor.over(requireNonNull(term.argument(1).constant)));
                case MULTIPLY -> {
                    int known = term.argument(0).constant == null ? 1 : 0;
                    add(term.argument(1 - known), factor.times(requireNonNull(term.argument(known).constant)));
                }
                default -> {
                    constant = term.kind == Kind.SUCC ? constant.plus(factor) : constant;
                    for (Node argument : term.arguments) {
                        add(argument, factor);
                    }
                }
            }
        }
    }

    public static LinearForm of(Node term) {
        return new Sum().add(term, Rational.ONE).total();
    }

    /** The largest number that divides every factor; 1 if there is none. */
    public Rational content() {
        Rational common = Rational.ZERO;
        for (Rational factor : factors) {
            common = common.gcd(factor);
        }
        return common.signum() == 0 ? Rational.ONE : common;
    }

    /** Without its constant, and divided by a number. */
    public LinearForm homogeneousOver(Rational divisor) {
        List<Rational> divided = new ArrayList<>(factors.size());
        for (Rational factor : factors) {
            divided.add(factor.over(divisor));
        }
        return new LinearForm(terms, divided, Rational.ZERO);
    }

    public boolean hasOnlyWholeTerms() {
        for (Node term : terms) {
            if (term.type == Type.REAL) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinearForm form
                && terms.equals(form.terms)
                && factors.equals(form.factors)
                && constant.equals(form.constant);
    }

    @Override
    public int hashCode() {
        return 31 * terms.hashCode() + factors.hashCode();
    }
}
