package dev.relata.adt.theory;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code exists(x: T): p} is the operation {@code exists} on the function {@code x -> p}, and likewise {@code forall}.
 * Each has one equation, which gives it the function's value at a value chosen as by Hilbert's epsilon. Nothing
 * defines that choice, so a quantifier never evaluates; the kernel's rule for quantifiers says what is known of it.
 */
public final class Quantification {
    private static final Term<?> T = Types.parameter("T");
    private static final Term<?> PREDICATE = Prelude.FUNCTION.apply(T, Prelude.BOOL_SORT);

    /** A value of which the function is true, if there is one. */
    public static final Op EXAMPLE = undefined("example", T, PREDICATE);

    /** A value of which the function is false, if there is one. */
    public static final Op EXCEPTION = undefined("exception", T, PREDICATE);

    public static final Op EXISTS = quantifier("exists", EXAMPLE);
    public static final Op FORALL = quantifier("forall", EXCEPTION);

    /** An element or a key at which two sets, multisets or maps differ, if they do. */
    public static final Op APART = undefined("apart", T, Types.parameter("C"), Types.parameter("C"));

    public static final List<Op> OPERATIONS = List.of(EXAMPLE, EXCEPTION, APART, EXISTS, FORALL);

    private Quantification() {}

    private static Op undefined(String name, Term<?> result, Term<?>... parameters) {
        Op op = new Op(name, List.of(parameters), result, Prelude.HERE, null);
        op.define(List.of());
        return op;
    }

    private static Op quantifier(String name, Op choice) {
        Op op = new Op(name, List.of(PREDICATE), Prelude.BOOL_SORT, Prelude.HERE, null);
        Var<?> plain = Var.named("p");
        Term<?> predicate = Formulas.variable("p", PREDICATE);
        TypedEquation typed = new TypedEquation(
                Formulas.apply(Prelude.BOOL_SORT, op, List.of(predicate)),
                Formulas.TRUE,
                Formulas.call(predicate, Formulas.apply(T, choice, List.of(predicate))));
        op.define(List.of(new Rule(
                op.apply(plain), null, Prelude.APPLY.apply(plain, choice.apply(plain)), Prelude.HERE, () -> typed)));
        return op;
    }

    public static boolean isQuantifier(@Nullable Functor functor) {
        return functor == EXISTS || functor == FORALL;
    }

    /** Whether a term or a formula has a quantifier, even inside lifted cases. */
    public static boolean occurIn(Term<?> term) {
        boolean[] found = {false};
        term.forEachNode(node -> found[0] |= node instanceof Compound<?> call && quantifies(call.functor()));
        return found[0];
    }

    /** Whether it is a quantifier, or stands for cases that have one. */
    public static boolean quantifies(Functor functor) {
        Lifted cases = Lifted.behind(functor);
        return cases == null ? isQuantifier(functor) : cases.quantifies;
    }

    /**
     * Whether all that the logic takes for values of a sort are values. That is not so where there are sequences, since
     * {@code Sequence.cons} at a wrong index is a value to the logic, and could be given as a witness.
     */
    public static boolean canRangeOver(Term<?> sort) {
        return !Types.reachedFrom(List.of(sort), known -> false).contains(Prelude.SEQUENCE);
    }

    /** The free variables of a formula, in order of first appearance. */
    public static List<Term<?>> freeIn(Term<?> formula) {
        List<Term<?>> names = new ArrayList<>(Formulas.namesIn(formula));
        names.removeIf(name -> !Formulas.isVariable(name));
        return names;
    }

    /** What a quantified formula says of a variable that is named after it. That is for analyses; a proof needs a new name. */
    public static Term<?> bodyOf(Term<?> quantified) {
        Term<?> variable = Formulas.variable("bound#" + quantified.hashCode(), rangeOf(quantified));
        Term<?> function = Formulas.argumentsOf(quantified).get(0);
        return Objects.requireNonNullElse(Closure.valueAt(function, variable), Formulas.call(function, variable));
    }

    /** The sort that a quantified formula ranges over. */
    public static Term<?> rangeOf(Term<?> quantified) {
        return ((Compound<?>) Formulas.sortOf(Formulas.argumentsOf(quantified).get(0))).first();
    }
}
