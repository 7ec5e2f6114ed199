package dev.relata.adt.theory.sizes;

import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.sizes.PathFinder.Ending;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What native arithmetic and comparisons add to a path, as linear facts. It knows which variables are natural numbers. */
final class NumberFacts extends Measurer {
    private final Set<Term<?>> naturals = new HashSet<>();

    /** A number is never bound to a cell, so no path has more to say of it. */
    @Override
    protected Term<?> look(Term<?> term) {
        return term;
    }

    @Override
    protected boolean isNatural(Term<?> variable) {
        return naturals.contains(variable);
    }

    @Override
    protected void visit() {}

    SizeForm of(Term<?> number) {
        return of(Measure.Plain.NUMBER, number);
    }

    /** Only for new variables: an {@code Int} that one path has tested may serve there as a {@code Nat}. */
    void noteSorts(Term<?>[] values, List<Term<?>> sorts) {
        for (int i = 0; i < values.length; i++) {
            if (sorts.get(i).equals(Prelude.NAT_SORT)) {
                naturals.add(values[i]);
            }
        }
    }

    Term<?> newValue(Term<?> sort) {
        Term<?> value = Var.named("x");
        noteSorts(new Term<?>[] {value}, List.of(sort));
        return value;
    }

    static boolean covers(Intrinsic kind) {
        return kind.isArithmetic() || kind.isComparison() || kind == Intrinsic.MONUS || kind == Intrinsic.PRE;
    }

    /** Paths that cover the values of a number but for some: those below them all, above them all, and in between. */
    List<FlowPath> avoiding(Term<?> number, List<Numeral<?>> excluded, FlowPath path) {
        SizeForm least = of(excluded.stream().min(Numeral::compareTo).orElseThrow());
        SizeForm greatest = of(excluded.stream().max(Numeral::compareTo).orElseThrow());
        List<FlowPath> paths = new ArrayList<>(List.of(path.atMost(greatest, 1, of(number))));
        if (!isNatural(number) || !isZero(least)) {
            paths.add(path.atMost(of(number), 1, least));
        }
        if (excluded.size() > 1) {
            paths.add(path.atMost(least, 1, of(number)).atMost(of(number), 1, greatest));
        }
        return paths;
    }

    private static boolean isZero(SizeForm form) {
        return form.factors.isEmpty() && form.constant() == 0;
    }

    List<Ending> endings(Op op, Intrinsic kind, Term<?>[] operands, FlowPath path) {
        Term<?> last = operands[operands.length - 1];
        if (kind == Intrinsic.EQUAL) {
            return equality(operands[0], last, path);
        } else if (kind.isComparison()) {
            return Types.isNumeric(op.declaration.parameters.get(0))
                    ? order(kind, of(operands[0]), of(last), path)
                    : List.of(new Ending(path, Var.named("x")));
        }
        Term<?> result = newValue(op.declaration.result);
        SizeForm second = operands.length == 1 ? new SizeForm().plus(1) : of(last);
        boolean areNatural = op.declaration.parameters.get(0).equals(Prelude.NAT_SORT);
        SizeForm first = of(operands[0]);
        FlowPath start = areNatural ? path.atMost(new SizeForm(), 0, first).atMost(new SizeForm(), 0, second) : path;
        return arithmetic(kind, first, second, of(result), areNatural, start).stream()
                .map(each -> new Ending(each, result))
                .toList();
    }

    /** Two variables may be of any sort. Its values can be numbered, and no size depends on which numbers they get. */
    private List<Ending> equality(Term<?> a, Term<?> b, FlowPath path) {
        if (a instanceof Numeral && b instanceof Var) {
            return equality(b, a, path);
        } else if (!(b instanceof Numeral || (a instanceof Var && b instanceof Var))) {
            return List.of(new Ending(path, Var.named("x")));
        }
        List<FlowPath> differing = b instanceof Numeral<?> number
                ? avoiding(a, List.of(number), path)
                : List.of(path.atMost(of(a), 1, of(b)), path.atMost(of(b), 1, of(a)));
        List<Ending> endings = new ArrayList<>(List.of(new Ending(path.same(of(a), of(b)), Natives.TRUE)));
        differing.forEach(each -> endings.add(new Ending(each, Natives.FALSE)));
        return endings;
    }

    private static List<Ending> order(Intrinsic kind, SizeForm a, SizeForm b, FlowPath path) {
        boolean ascends = kind == Intrinsic.LESS || kind == Intrinsic.ATMOST;
        int gap = kind == Intrinsic.LESS || kind == Intrinsic.GREATER ? 1 : 0;
        SizeForm lower = ascends ? a : b;
        SizeForm upper = ascends ? b : a;
        return List.of(
                new Ending(path.atMost(lower, gap, upper), Natives.TRUE),
                new Ending(path.atMost(upper, 1 - gap, lower), Natives.FALSE));
    }

    /** Where the operation takes one argument, {@code b} is 1. */
    private static List<FlowPath> arithmetic(
            Intrinsic kind, SizeForm a, SizeForm b, SizeForm result, boolean areNatural, FlowPath path) {
        SizeForm zero = new SizeForm();
        SizeForm sum = times(1, a).plus(1, b);
        SizeForm difference = times(1, a).plus(-1, b);
        return switch (kind) {
            case SUCC, ADD -> List.of(path.same(result, sum));
            case SUBTRACT, PEEL -> List.of(path.same(result, difference));
            case NEGATE -> List.of(path.same(result, times(-1, a)));
            case MONUS, PRE ->
                List.of(path.same(result, difference), path.atMost(a, 1, b).same(result, zero));
            case MULTIPLY -> {
                if (a.factors.isEmpty() || b.factors.isEmpty()) {
                    yield List.of(
                            path.same(result, a.factors.isEmpty() ? times(a.constant(), b) : times(b.constant(), a)));
                }
                yield areNatural
                        ? List.of(
                                path.same(a, zero).same(result, zero),
                                path.same(b, zero).same(result, zero),
                                path.atMost(zero, 1, a).atMost(zero, 1, b).atMost(sum, -1, result))
                        : List.of(path);
            }
            case QUOTIENT -> {
                SizeForm whole = times(b.constant(), result);
                FlowPath natural = b.factors.isEmpty()
                        ? path.atMost(whole, 0, a).atMost(a, 1 - b.constant(), whole)
                        : path.atMost(result, 0, a);
                yield List.of(areNatural ? natural : path);
            }
            case REMAINDER -> List.of(areNatural ? path.atMost(result, 0, a).atMost(result, 1, b) : path);
            default -> List.of(path);
        };
    }

    private static SizeForm times(long factor, SizeForm form) {
        return new SizeForm().plus(factor, form);
    }
}
