package dev.relata.proofs.refute;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes random values and smaller values. A sort parameter stands for Nat, and numbers stand in for an opaque sort's values. */
public final class RandomValues {
    private static final long MOST_STEPS = 10_000;

    private final Set<Functor> avoided;
    private final Map<Instance, Set<Instance>> reached = new HashMap<>();

    /** It does not choose the avoided generators, on which some operation is undefined. */
    public RandomValues(Set<Functor> avoided) {
        this.avoided = avoided;
    }

    public static Instance instanceOf(Type type) {
        return Instance.of(Types.instantiate(SolverTerms.sortOf(type), parameter -> Prelude.NAT_SORT));
    }

    /** A number is at most the size; any other value has about so many generators of its own recursion. */
    public Term<?> random(Instance sort, int size, SplittableRandom random) {
        return random(sort, size, 2 + (size + 2) / 2, random);
    }

    /** What it holds has one of so many sizes. With few, different values often hold the same things. */
    public Term<?> random(Instance sort, int size, int spread, SplittableRandom random) {
        if (sort.isNumeric() || sort.isOpaque()) {
            int magnitude = random.nextInt(4) == 0 ? random.nextInt(size + 1) : size;
            if (sort.isCharacter()) {
                return Numeral.unbounded(Packing.READABLE.charAt(magnitude % Packing.READABLE.length()));
            }
            return Numeral.unbounded(sort.data == Prelude.INT && random.nextInt(4) == 0 ? -magnitude : magnitude);
        }
        List<Instance.Case> usable = sort.cases().stream()
                .filter(each -> !avoided.contains(each.generator().cell()))
                .toList();
        List<Instance.Case> fitting = usable.stream()
                .filter(each -> size > 0 ? recursiveFields(sort, each) > 0 : recursiveFields(sort, each) == 0)
                .toList();
        if (fitting.isEmpty()) {
            fitting = size > 0 && !usable.isEmpty()
                    ? usable
                    : List.of(Collections.min(sort.cases(), Comparator.comparing(Instance.Case::leastSize)));
        }
        Instance.Case chosen = fitting.get(random.nextInt(fitting.size()));
        Term<?>[] fields = new Term<?>[chosen.fields().size()];
        int left = Math.max(0, size - 1);
        int waiting = recursiveFields(sort, chosen);
        for (int i = 0; i < fields.length; i++) {
            Instance field = chosen.fields().get(i);
            boolean recurs = reaches(field, sort);
            int share = !recurs
                    ? waiting == 0 && fields.length == 1 ? size : random.nextInt(spread)
                    : --waiting == 0 ? left : random.nextInt(left + 1);
            left -= recurs ? share : 0;
            fields[i] = recurs ? random(field, share, spread, random) : random(field, share, random);
        }
        Term<?> built = build(chosen, fields);
        return built == null ? random(sort, 0, random) : built;
    }

    private int recursiveFields(Instance sort, Instance.Case generator) {
        int count = 0;
        for (Instance field : generator.fields()) {
            count += reaches(field, sort) ? 1 : 0;
        }
        return count;
    }

    /** A nested data type reaches sorts without end, so this looks only at their data types, and not far. */
    private boolean reaches(Instance from, Instance to) {
        Set<Instance> all = reached.computeIfAbsent(from, start -> {
            List<Instance> found = new ArrayList<>(List.of(start));
            for (int i = 0; i < found.size() && i < 100; i++) {
                found.get(i)
                        .cases()
                        .forEach(each -> each.fields().stream()
                                .filter(field -> !found.contains(field))
                                .forEach(found::add));
            }
            return Set.copyOf(found);
        });
        return all.contains(to) || all.size() >= 100;
    }

    /** The index of a sequence's cell is whatever fits. */
    private static @Nullable Term<?> build(Instance.Case generator, Term<?>[] fields) {
        if (!(generator.generator().declaration().functor instanceof Op op)) {
            return generator.generator().cell().apply(fields);
        } else if (Types.dataOf(op.declaration.result) == Prelude.SEQUENCE) {
            fields[1] = Natives.count(fields[2]);
        }
        try {
            return Semantics.call(op, fields, new Meter(Budget.unlimited().steps(MOST_STEPS), false));
        } catch (Undefined | Halt e) {
            return null;
        }
    }

    /** Values that are one step simpler, the boldest first. */
    static Stream<Term<?>> smaller(Term<?> value, Instance sort) {
        if (value instanceof Numeral<?> code && sort.isCharacter()) {
            return Packing.READABLE
                    .chars()
                    .takeWhile(each -> each != code.longValue())
                    .mapToObj(Numeral::unbounded);
        } else if (value instanceof Numeral<?> number) {
            BigInteger n = number.bigValue();
            return Stream.of(
                            BigInteger.ZERO,
                            n.abs(),
                            n.divide(BigInteger.TWO),
                            n.subtract(BigInteger.valueOf(n.signum())))
                    .filter(other -> !other.equals(n))
                    .map(Numeral::of);
        }
        Compound<?> cell = (Compound<?>) Packing.view(value);
        Instance.Case own = requireNonNull(sort.caseOf(cell.functor()));
        Stream<Term<?>> constants = sort.cases().stream()
                .takeWhile(each -> cell.arity() > 0 || !each.equals(own))
                .filter(each -> each.fields().isEmpty())
                .map(each -> each.generator().cell().apply());
        Stream<Term<?>> parts = IntStream.range(0, cell.arity())
                .filter(i -> own.fields().get(i) == sort)
                .mapToObj(cell::argument);
        Stream<Term<?>> changed = IntStream.range(0, cell.arity())
                .boxed()
                .flatMap(i -> smaller(cell.argument(i), own.fields().get(i)).<Term<?>>flatMap(field -> {
                    Term<?>[] fields = cell.arguments().toArray(new Term<?>[0]);
                    fields[i] = field;
                    return Stream.ofNullable(build(own, fields)).filter(other -> !other.equals(value));
                }));
        return Stream.concat(Stream.concat(constants, parts), changed);
    }
}
