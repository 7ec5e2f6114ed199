package dev.relata.proofs.kernel;

import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.Arrays;
import java.util.Locale;

/**
 * The rules, as the functors of derivations. Below, p and q are derivations, and the other letters are expressions
 * from {@link Kernel#term}, or lists of them.
 */
public enum Inference {
    /** {@code known(theorem)}: a {@link Theorem} or an {@link Axiom}, as an atom. */
    KNOWN(1),
    /** {@code assume(f)}: f, from the hypothesis f. */
    ASSUME(1),
    /** {@code hypothesis(xs, f, ts)}: f with ts for xs, from the hypothesis that f holds for all xs. */
    HYPOTHESIS(3),
    /** {@code equation(k, call)}: the k-th equation at this call, implied by the conditions under which it applies. */
    EQUATION(2),
    /** {@code compute(call)}: the value of native arithmetic on numerals. */
    COMPUTE(1),
    /** {@code equality(eq(a, b))}: {@code (a = b) = eq(a, b)}, for the stock eq of numbers, sets or multisets. */
    EQUALITY(1),
    /** {@code refl(t)}: t = t. */
    REFL(1),
    /** {@code sym(p)}: b = a, from a = b. */
    SYM(1),
    /** {@code trans(p, q)}: a = c, from a = b and b = c. */
    TRANS(2),
    /** {@code cong(f(as), ps)}: f(as) = f(bs), from each a = b. */
    CONG(2),
    /** {@code subst(p, xs, ts)}: p with ts for the variables and sort parameters xs, which no hypothesis mentions. */
    SUBST(3),
    /** {@code discharge(f, p)}: f implies g, from g, without the hypothesis f. */
    DISCHARGE(2),
    /** {@code mp(p, q)}: g, from f implies g and f. */
    MP(2),
    /** {@code convert(p, q)}: g, from f = g and f. */
    CONVERT(2),
    /** {@code truth(p)}: f = true, from f. */
    TRUTH(1),
    /** {@code injective(p, i)}: the arguments at index i are equal, from an equation between one free generator's values. */
    INJECTIVE(2),
    /** {@code absurd(p, f)}: f, from an equation between different free generators' values, or different numerals. */
    ABSURD(2),
    /**
     * {@code cases(e, f, names, ps)}: f, from f for each generator of e's sort, without the hypothesis that e is that
     * generator on new variables. There is a list of names, and a derivation, for each generator in order.
     */
    CASES(4),
    /**
     * {@code induction(xs, fs, ys, names, ps)}: the first f, by simultaneous induction on each x in its f, for all ys.
     * The cases are as above, for each x in turn. Each may use the hypothesis for each argument of the sort of an x.
     */
    INDUCTION(5),
    /**
     * {@code recursion(call, ys, p)}: what p derives, without the hypotheses that it holds at each recursive call in
     * the equations of the call's operation, for all ys. The induction is on the arguments that are variables.
     */
    RECURSION(3),
    /**
     * {@code solved(f, xss, ps, text)}: f, from the solver's refutation of its negation and of the premises, each of which
     * holds for all values of the variables in its list.
     */
    SOLVED(4),
    /** {@code quantifier(f, t)}: an {@code exists} follows from its body at t, and a {@code forall} implies its body at t. */
    QUANTIFIER(2),
    /** {@code extension(a = b)}: two sets, multisets or maps are equal if they agree at {@code apart(a, b)}. */
    EXTENSION(1),
    /**
     * {@code terminates(call, ps, p)}: what p derives, without the hypothesis that the call's operation terminates. The ps
     * prove, without hypotheses, that its measure decreases at each recursive call.
     */
    TERMINATES(3),
    /**
     * {@code rule(k, call, ts)}: the premises of the k-th clause of the call's relation imply its conclusion, with ts for
     * its variables in order of appearance. A rule is one clause, or one for each alternative that calls a relation.
     */
    RULE(3),
    /**
     * {@code rule_induction(calls, fs, ys, names, ps)}: the first call implies the first f, by simultaneous induction on
     * the derivation of each call in its f, for all ys. A call's arguments are variables. There is a list of names, and a
     * derivation, for each clause. Each may use the clause's premises, and the hypothesis for those that are such calls.
     */
    RULE_INDUCTION(5);

    @SuppressWarnings("ImmutableEnumChecker") // A functor is immutable.
    private final Functor functor;

    Inference(int arity) {
        this.functor = new Functor(name().toLowerCase(Locale.ROOT), arity, 0) {};
    }

    /** The functor of its derivations. */
    public Functor functor() {
        return functor;
    }

    /** A derivation. Each part is a term, which may be unknown, or a number, a theorem or a list of terms. */
    public Term<Object> of(Object... parts) {
        return functor.apply(Arrays.stream(parts).map(Terms::val).toArray(Term<?>[]::new));
    }
}
