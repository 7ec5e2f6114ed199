package dev.relata.adt.theory.analysis;

import static dev.relata.adt.theory.Formulas.argumentsOf;
import static dev.relata.adt.theory.Formulas.sortOf;
import static dev.relata.adt.theory.analysis.SizeFact.NOTHING;
import static dev.relata.adt.theory.analysis.SizeFact.all;
import static dev.relata.adt.theory.analysis.SizeFact.any;
import static dev.relata.adt.theory.analysis.SizeFact.atMost;
import static dev.relata.adt.theory.analysis.SizeFact.less;
import static dev.relata.adt.theory.analysis.SizeFact.same;
import static dev.relata.adt.theory.analysis.SizeSum.ZERO;
import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Recursion;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.Gauges.Gauge;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Turns conditions and definitions into facts about gauges. Each fact is true whatever values the undefined calls have,
 * and whatever values the calls within the group that is being analysed have.
 */
final class SizeReasoner {
    /** With {@link Contradiction}'s limit, a recursive helper is unfolded twice. */
    static final int DEPTH_OF_RECURSION = 3;

    /** Says of a list that a value is one of its elements. */
    static final Op CONTAINS = new Op(
            "contains",
            List.of(Prelude.LIST.generic(), Prelude.LIST.parameters.get(0)),
            Prelude.BOOL_SORT,
            Position.of("stock"),
            null);

    private enum Topic {
        TRUE,
        FALSE,
        DEFINITION,
        EQUATIONS
    }

    private record Statement(Topic topic, Term<?> subject) {}

    final EquationChoice unfolding;
    final Gauges gauges;
    private final Set<Op> group;
    private final HelperBounds helpers;

    SizeReasoner(Set<Op> group, EquationChoice unfolding) {
        this.group = group;
        this.unfolding = unfolding;
        this.gauges = new Gauges(unfolding.effort);
        this.helpers = new HelperBounds(this);
    }

    boolean refutes(SizeFact... facts) {
        return Contradiction.follows(all(facts), number -> about(gauges.unknown(number)), unfolding.effort);
    }

    SizeFact holds(Term<?> formula) {
        return is(true, formula);
    }

    private SizeFact is(boolean truth, Term<?> formula) {
        return new SizeFact.Deferred(
                new Statement(truth ? Topic.TRUE : Topic.FALSE, formula), 0, () -> meaning(truth, formula));
    }

    private SizeFact meaning(boolean truth, Term<?> formula) {
        Functor head = Formulas.headOf(formula);
        List<Term<?>> parts = argumentsOf(formula);
        if (head == Prelude.NOT) {
            return is(!truth, parts.get(0));
        } else if (head == Prelude.AND || head == Prelude.OR || head == Prelude.IMPLIES) {
            SizeFact first = is(truth != (head == Prelude.IMPLIES), parts.get(0));
            SizeFact second = is(truth, parts.get(1));
            return truth == (head == Prelude.AND) ? all(first, second) : any(first, second);
        } else if (head == CONTAINS) {
            return truth ? less(weight(parts.get(1)), weight(parts.get(0))) : NOTHING;
        } else if (!isComparison(formula)) {
            return equal(formula, truth ? Formulas.TRUE : Formulas.FALSE);
        }
        Intrinsic kind = ((Op) requireNonNull(head)).intrinsic;
        if (kind == Intrinsic.EQUAL) {
            return truth ? equal(parts.get(0), parts.get(1)) : differ(parts.get(0), parts.get(1));
        }
        boolean secondIsLarger = (kind == Intrinsic.LESS || kind == Intrinsic.ATMOST) == truth;
        boolean isStrict = (kind == Intrinsic.LESS || kind == Intrinsic.GREATER) == truth;
        return atMost(
                number(parts.get(secondIsLarger ? 0 : 1)).plus(isStrict ? 1 : 0),
                number(parts.get(secondIsLarger ? 1 : 0)));
    }

    /** Whether it is {@code =}, or an order on numbers. */
    static boolean isComparison(Term<?> formula) {
        return Formulas.headOf(formula) instanceof Op op
                && op.intrinsic != null
                && op.intrinsic.isComparison()
                && (op == Prelude.EQUAL
                        || (op != Prelude.PRECEDES && Types.isNumeric(op.declaration.parameters.get(0))));
    }

    private SizeSum number(Term<?> value) {
        return gauges.of(Gauge.LENGTH, value);
    }

    private SizeSum weight(Term<?> value) {
        return gauges.of(Gauge.WEIGHT, value);
    }

    private SizeFact equal(Term<?> a, Term<?> b) {
        List<SizeFact> facts = new ArrayList<>();
        for (Gauge gauge : Gauge.values()) {
            if (gauge.suits(sortOf(a))) {
                facts.add(same(gauges.of(gauge, a), gauges.of(gauge, b)));
            }
        }
        for (Generator generator :
                Types.isNumeric(sortOf(a)) ? List.<Generator>of() : EquationChoice.freeGenerators(sortOf(a))) {
            if (isRecord(sortOf(a))
                    || generator.equals(EquationChoice.generatorOf(a))
                    || generator.equals(EquationChoice.generatorOf(b))) {
                List<Term<?>> own = unfolding.fieldsOf(a, generator);
                List<Term<?>> other = unfolding.fieldsOf(b, generator);
                for (int i = 0; i < own.size(); i++) {
                    facts.add(
                            own.get(i).equals(other.get(i))
                                    ? NOTHING
                                    : holds(Formulas.equal(own.get(i), other.get(i))));
                }
            }
        }
        return new SizeFact.AllOf(facts);
    }

    private SizeFact differ(Term<?> a, Term<?> b) {
        if (Types.isNumeric(sortOf(a))) {
            return any(less(number(a), number(b)), less(number(b), number(a)));
        }
        return all(differFromConstant(a, b), differFromConstant(b, a));
    }

    private SizeFact differFromConstant(Term<?> value, Term<?> other) {
        Generator constant = argumentsOf(other).isEmpty() ? EquationChoice.generatorOf(other) : null;
        return constant == null ? NOTHING : holds(unfolding.isNotMadeBy(value, constant));
    }

    /** Whether a sort has just one generator, as a tuple has. */
    static boolean isRecord(Term<?> sort) {
        return EquationChoice.freeGenerators(sort).size() == 1;
    }

    /** Ties the fields of a record to the record. */
    SizeFact hasFields(Term<?> value) {
        return isRecord(sortOf(value))
                ? holds(unfolding.isMadeBy(
                        value, EquationChoice.freeGenerators(sortOf(value)).get(0)))
                : NOTHING;
    }

    private SizeFact about(Gauges.Gauged unknown) {
        Term<?> value = unknown.value();
        SizeSum own = gauges.of(unknown.gauge(), value);
        SizeFact definition = new SizeFact.Deferred(new Statement(Topic.DEFINITION, value), 0, () -> definition(value));
        if (sortOf(value).equals(Prelude.INT_SORT)) {
            return unknown.gauge() == Gauge.LENGTH
                    ? definition
                    : all(atMost(ZERO, own), any(same(own, number(value)), same(own, ZERO.minus(number(value)))));
        }
        SizeSum places = ZERO.plus(EquationChoice.freeGenerators(sortOf(value)).size());
        return all(
                atMost(ZERO, own),
                unknown.gauge() == Gauge.PLACE ? less(own, places) : NOTHING,
                hasFields(value),
                definition);
    }

    private SizeFact definition(Term<?> call) {
        if (!(Formulas.headOf(call) instanceof Op op) || op.declaration.isGenerator) {
            return NOTHING;
        }
        List<Term<?>> parts = argumentsOf(call);
        if (op == Prelude.IF) {
            return any(
                    all(holds(parts.get(0)), equal(call, parts.get(1))),
                    all(is(false, parts.get(0)), equal(call, parts.get(2))));
        } else if (op.isLazy() || op == Prelude.NOT || isComparison(call)) {
            return any(all(holds(call), equal(call, Formulas.TRUE)), all(is(false, call), equal(call, Formulas.FALSE)));
        } else if (op.intrinsic != null && Types.isNumeric(sortOf(call)) && Types.isNumeric(sortOf(parts.get(0)))) {
            return arithmetic(op.intrinsic, call, parts.get(0), parts.get(parts.size() - 1));
        } else if (op == Prelude.APPLY) {
            Term<?> cases = Closure.casesAt(parts.get(0), parts.get(1));
            return cases == null ? NOTHING : equal(call, cases);
        } else if (Lifted.behind(op) != null) {
            return equations(op, call, call);
        } else if (group.contains(op) || Prelude.OPERATIONS.contains(op)) {
            return NOTHING;
        }
        Recursion recursion = CallGraph.recursionOf(op);
        if (!recursion.terminates()) {
            return NOTHING;
        }
        return all(
                recursion.isRecursive() ? helpers.boundsOn(op, call) : NOTHING,
                new SizeFact.Deferred(
                        new Statement(Topic.EQUATIONS, call),
                        recursion.isRecursive() ? DEPTH_OF_RECURSION : 1,
                        () -> equations(op, call, call)));
    }

    /** That the result is the right side of the equation that applies to the call, or anything if none does. */
    SizeFact equations(Op op, Term<?> call, Term<?> result) {
        List<SizeFact> cases = new ArrayList<>();
        for (int i = 0; i < op.rules.get().size(); i++) {
            EquationChoice.Alternative taken = unfolding.alternative(op, i, call);
            cases.add(all(holds(taken.reached()), holds(taken.guard()), holds(Formulas.equal(result, taken.body()))));
        }
        cases.add(holds(unfolding.isUndefined(op, call)));
        return new SizeFact.OneOf(cases);
    }

    /** Of a division by zero, this says nothing. */
    private SizeFact arithmetic(Intrinsic kind, Term<?> call, Term<?> a, Term<?> b) {
        return switch (kind) {
            case MONUS, PRE -> {
                SizeSum difference = number(a).minus(kind == Intrinsic.PRE ? ZERO.plus(1) : number(b));
                yield all(atMost(difference, number(call)), any(atMost(number(call), difference), isZero(call)));
            }
            case MULTIPLY ->
                all(
                        any(isZero(a), atMost(weight(b), weight(call))),
                        any(isZero(b), atMost(weight(a), weight(call))),
                        any(less(weight(a), ZERO.plus(2)), atMost(weight(b).times(BigInteger.TWO), weight(call))),
                        any(less(weight(b), ZERO.plus(2)), atMost(weight(a).times(BigInteger.TWO), weight(call))),
                        a.equals(b) ? atMost(ZERO, number(call)) : NOTHING);
            case QUOTIENT -> quotient(call, a, b);
            case REMAINDER -> any(isZero(b), all(less(weight(call), weight(b)), atMost(weight(call), weight(a))));
            default -> NOTHING;
        };
    }

    private SizeFact quotient(Term<?> call, Term<?> a, Term<?> b) {
        if (Formulas.nodeOf(b) instanceof Numeral<?> divisor && divisor.signum() > 0) {
            SizeSum remainder = number(a).minus(number(call).times(divisor.bigValue()));
            return any(
                    all(atMost(ZERO, number(a)), atMost(ZERO, remainder), less(remainder, number(b))),
                    all(less(number(a), ZERO), atMost(remainder, ZERO), less(ZERO.minus(number(b)), remainder)));
        }
        return any(
                isZero(b),
                all(same(weight(b), ZERO.plus(1)), atMost(weight(call), weight(a))),
                atMost(weight(call).times(BigInteger.TWO), weight(a)));
    }

    private SizeFact isZero(Term<?> value) {
        return same(number(value), ZERO);
    }
}
