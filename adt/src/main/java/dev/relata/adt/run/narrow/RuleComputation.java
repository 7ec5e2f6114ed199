package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Undefined;
import dev.relata.adt.theory.analysis.Totality;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Cell;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For a rule: has an operation give the last of its terms on the others. Those are taken to be of their sorts, and their unknowns are
 * {@link LooseEnds}.
 *
 * <p>A random draw first gives a value to each unknown that may be a key of a map among them: one of that map's keys, or a new one.
 * So a rule that binds a name, or looks one up, costs what it would in a generator written by hand.
 */
final class RuleComputation implements Computation.Drawable {
    private static final Term<?>[] NO_SLOTS = {};

    private final Op op;
    private final List<Instance> sorts;
    private final Action leaveOpen;
    /** For each input, the place of a map that it may be a key of, or -1. */
    private final int[] maps;
    /** The operation that it is one call of, on its inputs in their order, if it is such a call. */
    private final @Nullable Op onlyCallee;

    RuleComputation(Op op, List<Instance> sorts) {
        this.op = op;
        this.sorts = sorts;
        this.leaveOpen = Narrowing.leavingOpen(sorts, false);
        this.maps = new int[sorts.size()];
        Arrays.setAll(maps, this::mapKeyedBy);
        Rule only = op.rules.get().get(0);
        this.onlyCallee = only.right() instanceof Compound<?> call
                        && call.functor() instanceof Op callee
                        && call.arguments().equals(only.left().arguments())
                ? callee
                : null;
    }

    private int mapKeyedBy(int input) {
        Instance key = sorts.get(input);
        for (int i = 0; i < sorts.size() && (key.isNumeric() || key.data == Prelude.STRING); i++) {
            if (sorts.get(i).data == Prelude.MAP
                    && ((Compound<?>) sorts.get(i).type).first().equals(key.type)) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public boolean apply(Machine machine, Term<?>[] values) {
        // A case that has no value is dropped here without being seen.
        if (Totality.mayBeUndefined(op)) {
            machine.store.meter().count(Undefined.COUNTED_AS, true);
        }
        return leaveOpen.apply(machine, values)
                && Narrowing.of(machine).call(op, Arrays.copyOf(values, op.arity()), values[op.arity()], Caller.QUERY);
    }

    @Override
    public Block draw(Machine machine, Term<?>[] given, Action whole, BitSet leftToOthers) {
        Term<?>[] values = new Term<?>[given.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = Cell.deref(given[i]);
        }
        for (int i = 0; i < maps.length; i++) {
            if (maps[i] < 0 || leftToOthers.get(i)) {
                continue;
            }
            Term<?> map = values[maps[i]];
            Instance sort = sorts.get(i);
            RandomCollections collections = splitterOf(machine).filling.collections;
            Block again = Block.of((unused, slots) -> draw(machine, values, whole, leftToOthers));
            if (values[i] instanceof Cell key && MapTerms.isMap(map) && !RandomFilling.isComputed(key)) {
                List<Cases.Case> cases = new ArrayList<>();
                for (Term<?> candidate : collections.keysFor(map, sort)) {
                    cases.add(() -> machine.store.unify(key, candidate));
                }
                return machine.choose(new Alternatives(cases, again, NO_SLOTS, false));
            } else if (map instanceof Cell unknown && !RandomFilling.isComputed(unknown)) {
                return machine.choose(Alternatives.of(
                        Block.of((unused, slots) -> machine.store.unify(map, collections.smallMap(sort))
                                ? machine.jump(again)
                                : Block.FAIL),
                        Block.of((unused, slots) -> run(machine, values, whole, leftToOthers.isEmpty()))));
            }
        }
        return run(machine, values, whole, leftToOthers.isEmpty());
    }

    private Block run(Machine machine, Term<?>[] values, Action whole, boolean decides) {
        Term<?> byKeys = onlyCallee == null ? null : CellWise.byKeysAlone(onlyCallee, values);
        long start = machine.store.now();
        if (byKeys != null) {
            return machine.store.unify(values[maps.length], byKeys) ? Block.PROCEED : Block.FAIL;
        } else if (!whole.apply(machine, values)) {
            return Block.FAIL;
        } else if (!decides || machine.store.now() == start) {
            return Block.PROCEED;
        }
        Term<?> inputs = Terms.list(Arrays.asList(values).subList(0, maps.length));
        return machine.jump(splitterOf(machine).deciding(start, inputs), NO_SLOTS);
    }

    private static RandomSplitter splitterOf(Machine machine) {
        return requireNonNull(Narrowing.of(machine).randomSplitter());
    }
}
