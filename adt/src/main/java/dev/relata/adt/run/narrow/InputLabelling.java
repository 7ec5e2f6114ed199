package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Types;
import dev.relata.core.goal.Goal;
import dev.relata.core.ints.Domain;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Form;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Propagator;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A goal that gives the arguments of waiting calls small values, from the outside in, as far as some call waits for them. The
 * calls then only check. Where the {@link Splitter} would guess the outcomes of many tests on the same few numbers, as in a puzzle,
 * this is far quicker. It leaves answers out, and is meant for a depth-first search.
 */
public final class InputLabelling {
    private static final Term<?>[] NO_SLOTS = {};

    private final Narrowing narrowing;
    /** Programs on integers mostly count from 0, so few searches try negative numbers. */
    private final int least;

    private final int greatest;
    private final int deepest;
    private final SplittableRandom random;

    /**
     * A part of an argument.
     *
     * @param spine the outermost recursive sort around it, if there is one
     * @param depth how far along that spine it lies. The least goes first, so two programs grow side by side, an instruction at a time
     * @param nesting how many values of its own sort lie directly around it
     */
    private record Input(
            Term<?> term, Instance sort, @Nullable Instance spine, int depth, int nesting) {}

    private InputLabelling(Narrowing narrowing, int greatest, int deepest, long seed) {
        this.narrowing = narrowing;
        this.greatest = greatest;
        this.deepest = deepest;
        this.random = new SplittableRandom(seed);
        this.least = random.nextInt(8) == 0 ? -greatest : 0;
    }

    /**
     * The goal, to stand after the calls on these arguments.
     *
     * @param greatest the bound on the magnitude of the numbers that it tries
     * @param deepest the bound on how deeply a sort's values lie in each other
     * @param seed decides the order of the alternatives
     */
    public static Goal of(List<Term<?>> arguments, List<Instance> sorts, int greatest, int deepest, long seed) {
        return new Form.Native(
                (machine, values) -> {
                    List<Input> inputs = new ArrayList<>();
                    for (int i = 0; i < sorts.size(); i++) {
                        inputs.add(new Input(values[i], sorts.get(i), null, 0, 0));
                    }
                    return new InputLabelling(Narrowing.of(machine), greatest, deepest, seed).next(inputs);
                },
                arguments);
    }

    private Block next(List<Input> earlier) {
        List<Input> open = unknownsIn(earlier);
        Input chosen = null;
        for (Input input : open) {
            if ((chosen == null || input.depth < chosen.depth) && isAwaited((Cell) input.term)) {
                chosen = input;
            }
        }
        if (chosen == null) {
            return Block.PROCEED;
        }
        Block then = Block.of((unused, slots) -> next(open));
        return narrowing.machine.choose(new Alternatives(casesOf(chosen), then, NO_SLOTS, false));
    }

    /** In prefix order. */
    private List<Input> unknownsIn(List<Input> inputs) {
        List<Input> open = new ArrayList<>();
        Deque<Input> unread = new ArrayDeque<>(inputs);
        while (!unread.isEmpty()) {
            Input input = unread.pop();
            Term<?> term = Cell.deref(input.term);
            Instance.Case generator =
                    term instanceof Compound<?> cell && !cell.isGround() ? input.sort.caseOf(cell.functor()) : null;
            List<Instance> fields = generator == null ? List.of() : generator.fields();
            if (term instanceof Cell && !Types.isPacked(input.sort.type)) {
                open.add(
                        term == input.term
                                ? input
                                : new Input(term, input.sort, input.spine, input.depth, input.nesting));
            }
            for (int i = fields.size() - 1; i >= 0; i--) {
                Instance field = fields.get(i);
                boolean recurs = field == input.sort;
                Instance spine = input.spine == null && fields.contains(input.sort) ? input.sort : input.spine;
                unread.push(new Input(
                        ((Compound<?>) term).argument(i),
                        field,
                        spine,
                        input.depth + (field == spine ? 1 : 0),
                        recurs ? input.nesting + 1 : 0));
            }
        }
        narrowing.store.meter().pace(4L * open.size());
        return open;
    }

    private static boolean isAwaited(Cell unknown) {
        return unknown.attributes().hasWatcher(watcher -> watcher instanceof Propagator waiting && waiting.isLive());
    }

    private List<Cases.Case> casesOf(Input input) {
        Cell unknown = (Cell) input.term;
        List<Cases.Case> cases = new ArrayList<>();
        if (input.sort.isNumeric()) {
            Domain domain = Domain.of(unknown);
            for (int n = least; n <= greatest; n++) {
                Numeral<?> number = Numeral.unbounded(n);
                if (domain.contains(number)) {
                    cases.add(random.nextInt(cases.size() + 1), () -> narrowing.store.unify(unknown, number));
                }
            }
            return cases.isEmpty() ? List.of(() -> narrowing.store.unify(unknown, domain.sample())) : cases;
        }
        for (Instance.Case each : input.sort.cases()) {
            if (Math.max(input.depth, input.nesting) < deepest || !each.fields().contains(input.sort)) {
                cases.add(
                        random.nextInt(cases.size() + 1),
                        () -> narrowing.store.unify(unknown, narrowing.newCell(each.generator())));
            }
        }
        return cases;
    }
}
