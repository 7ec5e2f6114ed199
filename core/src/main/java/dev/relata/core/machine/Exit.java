package dev.relata.core.machine;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a block ends. */
sealed interface Exit permits Branch, Guard, Exit.Stop, Exit.Call, Exit.Jump, Exit.Native, Exit.Dynamic {
    enum Stop implements Exit {
        PROCEED,
        FAIL,
        /** The condition of a guard has an answer. */
        COMMIT,
        /** A procedure has made a choice. */
        CHOOSE
    }

    /** Goes on inside a nested conjunction. */
    record Jump(Block target) implements Exit {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared, never shared with a caller.
    record Call(Definition relation, Pattern[] arguments) implements Exit {}

    /** Without patterns, the arguments are the slots themselves. */
    @SuppressWarnings("ArrayRecordComponent")
    record Native(Procedure procedure, Pattern @Nullable [] arguments) implements Exit {}

    /**
     * Makes a goal, and compiles it in the scope of this place.
     *
     * @param visible the variables in the first slots
     * @param negatedFrom how many of those are from outside a negation around this place, or -1 if there is none
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Dynamic(Form.Dynamic form, Pattern[] arguments, List<Var<?>> visible, int negatedFrom, Scope outer)
            implements Exit {
        Code compile(Term<?>[] slots, Store store) {
            List<Term<?>> values = Cell.resolveAll(Pattern.buildAll(arguments, arguments.length, slots, store));
            Goal goal = requireNonNull(form.maker().apply(values), "the function of a project gave null");
            store.meter().poll();
            Scope scope = negatedFrom < 0
                    ? outer
                    : outer.with(bindings(slots, 0, negatedFrom)).negated();
            Map<Var<?>, Term<?>> inner = bindings(slots, Math.max(0, negatedFrom), visible.size());
            for (Var<?> local : form.locals()) {
                inner.put(local, store.newCell());
            }
            return Compiler.compile(List.of(), goal, scope.with(inner));
        }

        private Map<Var<?>, Term<?>> bindings(Term<?>[] slots, int from, int to) {
            Map<Var<?>, Term<?>> bindings = new IdentityHashMap<>(to - from);
            for (int i = from; i < to; i++) {
                bindings.put(visible.get(i), slots[i]);
            }
            return bindings;
        }
    }
}
