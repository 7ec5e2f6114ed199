package dev.relata.proofs.trusted;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The instances of an operation's equations that are true. */
public final class Equations {
    private Equations() {}

    /** The stock operation that spells out the equality of Nat, or of a sort that is not free. */
    public static @Nullable Functor equalityOf(Term<?> sort) {
        if ((Formulas.isFree(sort) && !sort.equals(Prelude.NAT_SORT)) || Types.dataOf(sort) == Prelude.FUNCTION) {
            return null;
        }
        Namespace stock = Handles.open(Theory.stock());
        return (Types.dataOf(sort) == Prelude.MAP ? stock.widened() : stock)
                .overloads("eq").stream()
                        .filter(eq -> Types.dataOf(eq.parameters.get(0)) == Types.dataOf(sort))
                        .findFirst()
                        .map(eq -> eq.functor)
                        .orElse(null);
    }

    /** The equations of an operation; none for any other functor. */
    public static List<TypedEquation> of(Functor functor) {
        return functor instanceof Op op && !op.declaration.isGenerator ? op.formulas.get() : List.of();
    }

    /** What the kernel's rule for equations would conclude at a well-sorted call. */
    public static Optional<Term<?>> at(int number, Term<?> call) {
        return Formulas.headOf(call) instanceof Op op && trustNeeded(op) != null
                ? Optional.ofNullable(instance(number, call))
                : Optional.empty();
    }

    /**
     * The operations on whose termination the equations' truth rests, each of which is trusted or has a measure; or null
     * if it rests on another.
     */
    public static @Nullable List<Op> trustNeeded(Op op) {
        Set<Op> doubtful = Semantics.recursionOf(op).doubtful();
        if (doubtful.isEmpty()) {
            return List.of();
        } else if (op.isTrusted && !doubtful.stream().allMatch(callee -> callee.isTrusted)) {
            return List.of(op);
        }
        return doubtful.stream().allMatch(callee -> callee.isTrusted || callee.measure != null)
                ? List.copyOf(doubtful)
                : null;
    }

    /** The equation at a well-sorted call, behind the conditions under which it is the one that applies; or null. */
    public static @Nullable Term<?> instance(int number, Term<?> call) {
        if (Formulas.headOf(call) == Prelude.APPLY) {
            // The one equation of apply: a function that is written out runs its cases.
            Term<?> cases = Closure.casesAt(
                    Formulas.argumentsOf(call).get(0),
                    Formulas.argumentsOf(call).get(1));
            return cases == null || number != 1 ? null : Formulas.equal(call, cases);
        }
        if (!(Formulas.headOf(call) instanceof Op op)
                || op.declaration.isGenerator
                || number < 1
                || number > of(op).size()) {
            return null;
        }
        TypedEquation own = of(op).get(number - 1);
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        if (!Formulas.match(own.left(), call, variable -> true, meanings)
                || (!op.isStock() && seesRepresentation(own.left()))) {
            return null;
        }
        Term<?> formula = Formulas.equal(call, Formulas.substitute(own.right(), meanings));
        formula = !own.hasGuard() ? formula : Formulas.implies(Formulas.substitute(own.guard(), meanings), formula);
        for (int earlier = number - 2; earlier >= 0; earlier--) {
            Overlap overlap = new Overlap(op.isStock());
            if (overlap.mayApply(of(op).get(earlier), call)) {
                if (overlap.undecided != null || overlap.conditions.isEmpty()) {
                    return null;
                }
                formula = Formulas.implies(Formulas.not(Formulas.and(overlap.conditions)), formula);
            }
        }
        return formula;
    }

    /** A variable of the call whose generator would help to tell whether an equation before that one applies; or null. */
    static @Nullable Term<?> undecidedVariable(int number, Term<?> call) {
        Op op = (Op) requireNonNull(Formulas.headOf(call));
        for (TypedEquation earlier : of(op).subList(0, number - 1)) {
            Overlap overlap = new Overlap(op.isStock());
            Term<?> term = overlap.mayApply(earlier, call) ? overlap.undecided : null;
            if (term != null && Formulas.isVariable(term) && Formulas.isFree(Formulas.sortOf(term))) {
                return term;
            }
        }
        return null;
    }

    /**
     * A pattern such as {@code int(a, b)} sees only the canonical way to write a value, so the equation need not hold
     * of any other. The stock equations are written to hold of all.
     */
    public static boolean seesRepresentation(Term<?> left) {
        boolean[] sees = {false};
        Formulas.argumentsOf(left)
                .forEach(pattern -> pattern.forEachNode(node -> sees[0] |= Formulas.isTyped(node)
                        && !Formulas.isFree(Formulas.sortOf(node))
                        && !Formulas.isVariable(node)
                        && hasVariables(node)));
        return sees[0];
    }

    private static boolean hasVariables(Term<?> pattern) {
        return Formulas.namesIn(pattern).stream().anyMatch(Formulas::isVariable);
    }

    /** When an earlier equation applies to a call: under all of some conditions, unless that cannot be written down. */
    static final class Overlap {
        final List<Term<?>> conditions = new ArrayList<>();

        @Nullable
        Term<?> undecided;

        /** The first term that is compared with a pattern that has no variables. */
        @Nullable
        Term<?> compared;

        final Map<Term<?>, Term<?>> meanings = new HashMap<>();
        private final boolean isStock;

        Overlap(boolean isStock) {
            this.isStock = isStock;
        }

        boolean mayApply(TypedEquation equation, Term<?> call) {
            Formulas.matchSort(Formulas.sortOf(equation.left()), Formulas.sortOf(call), meanings);
            List<Term<?>> patterns = Formulas.argumentsOf(equation.left());
            List<Term<?>> arguments = Formulas.argumentsOf(call);
            IntStream.range(0, patterns.size())
                    .forEach(i -> Formulas.matchSort(
                            Formulas.sortOf(patterns.get(i)), Formulas.sortOf(arguments.get(i)), meanings));
            boolean mayMatch = mayMatch(patterns, arguments);
            if (equation.hasGuard()) {
                conditions.add(Formulas.substitute(equation.guard(), meanings));
            }
            return mayMatch;
        }

        private boolean mayMatch(List<Term<?>> patterns, List<Term<?>> terms) {
            return IntStream.range(0, patterns.size()).allMatch(i -> mayMatch(patterns.get(i), terms.get(i)));
        }

        private boolean mayMatch(Term<?> pattern, Term<?> term) {
            if (Formulas.isVariable(pattern)) {
                Term<?> before = meanings.putIfAbsent(pattern, term);
                return before == null || conditions.add(Formulas.equal(before, term));
            } else if (Formulas.nodeOf(pattern) instanceof Numeral<?> a
                    && Formulas.nodeOf(term) instanceof Numeral<?> b) {
                return a.equals(b);
            }
            boolean isFree =
                    Formulas.isFree(Formulas.sortOf(term)) || (isStock && !Types.isNumeric(Formulas.sortOf(term)));
            Compound<?> shape = Formulas.asGenerated(pattern);
            Compound<?> found = Formulas.asGenerated(term);
            if (isFree
                    && shape != null
                    && found != null
                    && !(Formulas.nodeOf(pattern) instanceof Numeral && shape.functor() == found.functor())) {
                return shape.functor() == found.functor() && mayMatch(shape.arguments(), found.arguments());
            }
            if (undecided == null && hasVariables(pattern)) {
                undecided = term;
            } else if (compared == null && isFree && found == null) {
                compared = term;
            }
            return conditions.add(Formulas.equal(term, Formulas.substitute(pattern, meanings)));
        }
    }
}
