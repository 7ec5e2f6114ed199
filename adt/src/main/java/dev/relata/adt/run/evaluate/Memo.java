package dev.relata.adt.run.evaluate;

import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Recent values of operations that call themselves more than once, whose calls tend to repeat. An operation whose calls
 * do not repeat soon stops being looked up. Public for generated code alone.
 */
public final class Memo {
    private static final int ENTRY_BITS = 15;
    private static final int ACCOUNT_BITS = 6;
    /** How many more lookups may fail than the steps that successful ones have saved would pay for. */
    private static final int PATIENCE = 20_000;

    private static final int STEPS_PER_LOOKUP = 8;
    private static final int DEEPEST_COMPARISON = 40;

    private final Run run;
    private final @Nullable Call[] entries = new Call[1 << ENTRY_BITS];
    private final long[] debts = new long[1 << ACCOUNT_BITS];
    private long comparisonsLeft;

    /** A call, with its value once that is known. */
    public static final class Call {
        public @Nullable Term<?> value;
        private final Functor op;
        private final Term<?>[] arguments;
        private final int place;
        /** The run's steps when the call began; once it has a value, the steps that it took. */
        private long steps;

        private Call(Functor op, Term<?>[] arguments, int place, long steps) {
            this.op = op;
            this.arguments = arguments;
            this.place = place;
            this.steps = steps;
        }
    }

    Memo(Run run) {
        this.run = run;
    }

    /** Whether one of its equations calls it twice on one path through its conditionals and cases. */
    static boolean suits(Op op) {
        Fold<Term<?>, Integer> count = new Fold<>() {
            /** A call's arguments, and then the right sides of its cases, if it has any. */
            @Override
            protected List<Term<?>> children(Term<?> node) {
                if (!(node instanceof Compound<?> call)) {
                    return List.of();
                }
                Lifted cases = call.functor() instanceof Op ? Lifted.behind(call.functor()) : null;
                return cases == null
                        ? call.arguments()
                        : Stream.concat(call.arguments().stream(), rightSides(cases.op).stream())
                                .toList();
            }

            @Override
            protected Integer combine(Term<?> node, List<Integer> calls) {
                Functor head = node instanceof Compound<?> call ? call.functor() : null;
                int firstAlternative = head == null ? 0 : head == Prelude.IF ? 1 : head.arity();
                int always = head == op ? 1 : 0;
                int atMost = 0;
                for (int i = 0; i < calls.size(); i++) {
                    always += i < firstAlternative ? calls.get(i) : 0;
                    atMost = i < firstAlternative ? 0 : Math.max(atMost, calls.get(i));
                }
                return Math.min(2, always + atMost);
            }
        };
        return rightSides(op).stream().anyMatch(right -> count.over(right) > 1);
    }

    private static List<Term<?>> rightSides(Op op) {
        return op.rules.get().stream().<Term<?>>map(Rule::right).toList();
    }

    /** Whether looking up its calls has paid so far. */
    public boolean pays(Functor op) {
        return debts[accountOf(op)] < PATIENCE;
    }

    private static int accountOf(Functor op) {
        return scatter(op.hashCode(), ACCOUNT_BITS);
    }

    private static int scatter(int hash, int bits) {
        return (hash * 0x9E3779B1) >>> (Integer.SIZE - bits);
    }

    /** The finished call with these arguments, or else a new one. */
    public Call recall(Functor op, Term<?>[] arguments) {
        int place = scatter(31 * Arrays.hashCode(arguments) + op.hashCode(), ENTRY_BITS);
        Call known = entries[place];
        boolean isSame = known != null && known.op == op;
        comparisonsLeft = known == null ? 0 : STEPS_PER_LOOKUP * known.steps;
        for (int i = 0; known != null && isSame && i < arguments.length; i++) {
            isSame = isPlainlyEqual(known.arguments[i], arguments[i], 0);
        }
        if (known == null || !isSame) {
            return new Call(op, arguments, place, run.steps());
        }
        debts[accountOf(op)] -= 1 + known.steps / STEPS_PER_LOOKUP;
        return known;
    }

    /** Finishes a call, and gives its value back. */
    public Term<?> remember(Call call, Term<?> value) {
        call.value = value;
        call.steps = run.steps() - call.steps;
        entries[call.place] = call;
        debts[accountOf(call.op)]++;
        return value;
    }

    /** Gives up, with false, where comparing would take longer than calling again. */
    private boolean isPlainlyEqual(Term<?> first, Term<?> second, int depth) {
        Term<?> left = first;
        Term<?> right = second;
        while (left != right) {
            if (!(left instanceof Compound<?> a && right instanceof Compound<?> b) || a.arity() == 0) {
                return left.equals(right);
            } else if (a.hashCode() != b.hashCode()
                    || a.functor() != b.functor()
                    || --comparisonsLeft < 0
                    || depth > DEEPEST_COMPARISON) {
                return false;
            }
            for (int i = 0; i < a.arity() - 1; i++) {
                if (!isPlainlyEqual(a.argument(i), b.argument(i), depth + 1)) {
                    return false;
                }
            }
            left = a.argument(a.arity() - 1);
            right = b.argument(a.arity() - 1);
        }
        return true;
    }
}
