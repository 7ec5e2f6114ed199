package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.refute.RandomValues;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates terms on fixed random values. The first tests have the smallest ones. */
final class Tester {
    static final int TESTS = 240;

    /** Steps do not bound the work of squaring a number again and again, so a call has a limit on its time too. */
    private static final Budget PER_CALL = Budget.unlimited().steps(800).time(Duration.ofMillis(400));
    /** A false formula may fail only where its values are large, so a few tests that run out are repeated with this. */
    private static final Budget PATIENT = PER_CALL.steps(30_000);

    private static final int MOST_REPEATS = 6;
    /** A formula whose conditions hold in fewer tests is not believed. */
    private static final int FEWEST_WITNESSES = 3;

    private final RandomValues values;
    private final Meter meter;
    private final Map<Type, Instance> instances = new HashMap<>();
    /** By sort, then by the variable's number among those of its sort, then by test. */
    private final Map<Type, List<@Nullable Term<?>[]>> pools = new HashMap<>();

    private final Map<Node, TestResult> verdicts = new HashMap<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private boolean hasRunOut;
    private Budget perCall = PER_CALL;

    enum TestResult {
        PASSED,
        FAILED,
        UNTESTED
    }

    Tester(RandomValues values, Meter meter) {
        this.values = values;
        this.meter = meter;
    }

    Term<?> valueOf(Type type, int number, int test) {
        List<@Nullable Term<?>[]> pool = pools.computeIfAbsent(type, key -> new ArrayList<>());
        while (pool.size() <= number) {
            pool.add(new Term<?>[TESTS]);
        }
        Term<?> value = pool.get(number)[test];
        if (value == null) {
            int largest = test < 16 ? 2 : test % 3 == 0 ? 2 : test < 64 ? 3 : test % 3 == 1 ? 4 : 6;
            Instance sort = instances.computeIfAbsent(type, RandomValues::instanceOf);
            // In some tests all containers are alike in size and contents, as conditions that relate two of them need.
            value = test % 4 == 3 && Names.isContainer(type)
                    ? values.random(sort, test < 16 ? 2 : 2 + test / 4 % 2, 2, random)
                    : values.random(sort, random.nextInt(largest + 1), random);
            pool.get(number)[test] = value;
        }
        return value;
    }

    boolean passes(Node formula) {
        return test(formula) == TestResult.PASSED;
    }

    TestResult test(Node formula) {
        TestResult known = verdicts.get(formula);
        if (known == null) {
            known = run(formula);
            verdicts.put(formula, known);
        }
        return known;
    }

    private TestResult run(Node formula) {
        List<Node> conditions = new ArrayList<>();
        Node conclusion = Syntactic.conclusionOf(formula, conditions);
        List<Node> variables = Syntactic.variablesOf(formula);
        int witnesses = 0;
        int repeats = 0;
        for (int turn = 0; turn < (variables.isEmpty() ? 1 : TESTS); turn++) {
            // Tests of middle size are the likeliest to fail, so they go first.
            int test = (turn + 17) % TESTS;
            hasRunOut = false;
            Term<?> value = outcome(conditions, conclusion, assignment(variables, test));
            if (hasRunOut && repeats++ < MOST_REPEATS) {
                perCall = PATIENT;
                value = outcome(conditions, conclusion, assignment(variables, test));
                perCall = PER_CALL;
            }
            if (Natives.FALSE.equals(value)) {
                return TestResult.FAILED;
            }
            witnesses += value == null ? 0 : 1;
        }
        return witnesses >= FEWEST_WITNESSES || (variables.isEmpty() && witnesses > 0)
                ? TestResult.PASSED
                : TestResult.UNTESTED;
    }

    /** Null unless the conditions hold. */
    private @Nullable Term<?> outcome(List<Node> conditions, Node conclusion, Map<Node, @Nullable Term<?>> known) {
        if (!conditions.isEmpty() && Laws.destructures(conditions.get(0))) {
            nameParts(conditions.get(0), known);
        }
        for (Node condition : conditions) {
            if (!Natives.TRUE.equals(evaluate(condition, known))) {
                return null;
            }
        }
        return evaluate(conclusion, known);
    }

    /** Random values would seldom meet a condition such as {@code split(xs) = (ys, zs)}, so the parts get those of the call. */
    private void nameParts(Node equation, Map<Node, @Nullable Term<?>> known) {
        int side = equation.argument(0).kind == Kind.CONSTRUCTOR ? 0 : 1;
        Node pattern = equation.argument(side);
        Node call = equation.argument(1 - side);
        if (evaluate(call, known) instanceof Compound<?> value && value.functor() == pattern.head.functor) {
            for (int i = 0; i < pattern.arity(); i++) {
                if (pattern.argument(i).kind == Kind.VARIABLE && !Syntactic.contains(call, pattern.argument(i))) {
                    known.put(pattern.argument(i), value.argument(i));
                }
            }
        }
    }

    private Map<Node, @Nullable Term<?>> assignment(List<Node> variables, int test) {
        Map<Node, @Nullable Term<?>> known = new HashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            int number = 0;
            for (int k = 0; k < i; k++) {
                number += variables.get(k).type == variables.get(i).type ? 1 : 0;
            }
            known.put(variables.get(i), valueOf(variables.get(i).type, number, test));
        }
        return known;
    }

    /** Whether a call ends on all the small values. */
    boolean seemsToEnd(Node call) {
        hasRunOut = false;
        IntStream.range(0, 64).forEach(test -> evaluate(call, assignment(Syntactic.variablesOf(call), test)));
        return !hasRunOut;
    }

    private @Nullable Term<?> evaluate(Node term, Map<Node, @Nullable Term<?>> known) {
        if (term.kind == Kind.VARIABLE || known.containsKey(term)) {
            return known.get(term);
        }
        Term<?> value;
        if (term.kind == Kind.ITE || term.kind.isJunction()) {
            value = choose(term, known);
        } else {
            Term<?>[] arguments = new Term<?>[term.arity()];
            for (int i = 0; i < arguments.length; i++) {
                Term<?> argument = evaluate(term.argument(i), known);
                if (argument == null) {
                    return null;
                }
                arguments[i] = argument;
            }
            value = apply(term, arguments);
        }
        known.put(term, value);
        return value;
    }

    private @Nullable Term<?> choose(Node term, Map<Node, @Nullable Term<?>> known) {
        Term<?> value = Natives.truth(term.kind != Kind.OR);
        for (int i = 0; i < term.arity(); i++) {
            value = evaluate(term.argument(i), known);
            boolean holds = Natives.TRUE.equals(value);
            if (value != null && term.kind == Kind.ITE) {
                return evaluate(term.argument(holds ? 1 : 2), known);
            } else if (value == null || holds == (term.kind == Kind.OR)) {
                return value != null && term.kind == Kind.IMPLIES && i == 0 ? Natives.TRUE : value;
            }
        }
        return value;
    }

    /** The value of a term's head on values; null if it has none, or none that comes quickly. */
    @Nullable
    Term<?> apply(Node term, Term<?>[] arguments) {
        meter.step();
        if (term.kind == Kind.NUMERAL) {
            return Numeral.of(requireNonNull(term.constant).numerator());
        } else if (term.kind == Kind.EQUAL || term.kind == Kind.NOT) {
            return Natives.equal(arguments[0], term.kind == Kind.NOT ? Natives.FALSE : arguments[1]);
        }
        Functor functor = Raising.functorOf(term);
        if (!(functor instanceof Op op)) {
            return functor.apply(arguments);
        }
        Meter own = new Meter(perCall, false);
        try {
            Term<?> value = Semantics.call(op, arguments, own);
            return value instanceof Numeral<?> number && !number.fitsLong() ? null : value;
        } catch (Undefined e) {
            return null;
        } catch (Halt halt) {
            meter.poll();
            hasRunOut = true;
            return null;
        } finally {
            meter.charge(own.steps() / 16);
        }
    }
}
