package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.ints.Domain;
import dev.relata.core.ints.DrawnValues;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Obligation;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Draws the outermost generator, or the number, for one unknown. It does for a random draw what the {@link Enumerator} does for a search. */
final class RandomFilling {
    private static final Term<?>[] NO_SLOTS = {};

    /** So many letters serve for most characters, so that texts are often equal. */
    private static final int COMMON_LETTERS = 4;

    private static final int ROOM_PER_FUEL = 2;

    private static final int SMALL_MEASURE = 8;

    final Chance chance;
    final RandomCollections collections;
    private final Narrowing narrowing;
    private final Machine machine;
    private final Map<Instance, Growth> growths = new IdentityHashMap<>();

    RandomFilling(Narrowing narrowing, Chance chance) {
        this.narrowing = narrowing;
        this.machine = narrowing.machine;
        this.chance = chance;
        this.collections = new RandomCollections(this, narrowing, chance);
    }

    Growth growthOf(Instance sort) {
        Growth known = growths.get(sort);
        if (known == null) {
            known = new Growth(sort);
            growths.put(sort, known);
        }
        return known;
    }

    /** Shares the fuel that the rules have left among the unknowns that can grow, and have no share yet. */
    void shareOut(List<Obligation> open) {
        List<Membership> needy = new ArrayList<>();
        for (Obligation obligation : open) {
            if (obligation instanceof Membership member
                    && growthOf(member.sort).isEndless
                    && FuelShare.on(member.unknown()) == null) {
                needy.add(member);
            }
        }
        int left = chance.fuelLeft();
        int parts = needy.size();
        for (Membership member : needy) {
            int share = chance.shareOf(left, parts--);
            left -= share;
            // Beside a derivation, what is left open is seldom the point, as with the type of an unused argument.
            boolean isAside = share == 0 || (chance.fuelBurnt() > 0 && chance.random.nextInt(4) > 0);
            machine.store.watch(
                    member.unknown(),
                    new FuelShare(this, growthOf(member.sort), isAside ? chance.shareAside(share / 2) : share));
        }
    }

    static boolean isComputed(Cell unknown) {
        return unknown.attributes().hasWatcher(watcher -> watcher.computes(unknown));
    }

    /** Makes a choice for the latest unknown that is no number, or else for the earliest number; null if there is none. */
    @Nullable
    Block next(List<Obligation> open, boolean mayBeComputed, Block then) {
        Membership number = null;
        for (int i = open.size() - 1; i >= 0; i--) {
            if (open.get(i) instanceof Membership member
                    && !member.sort.isOpaque()
                    && (mayBeComputed || !isComputed(member.unknown()))) {
                if (!member.sort.isNumeric()) {
                    return value(member, open, then);
                }
                number = member;
            }
        }
        return number == null ? null : number(number.unknown(), open, then);
    }

    /** Texts and sorted collections are first drawn whole, and only then cell by cell. */
    private Block value(Membership member, List<Obligation> open, Block then) {
        DataType data = member.sort.data;
        if (data != Prelude.STRING && data != Prelude.SET && data != Prelude.MULTISET && data != Prelude.MAP) {
            return generator(member.unknown(), member.sort, open, then);
        }
        int fuel = fuelOf(member.unknown(), member.sort, open);
        Block whole = Block.of((unused, slots) -> data == Prelude.STRING
                ? collections.text(member, fuel, then)
                : collections.collection(member, fuel, then));
        return machine.choose(Alternatives.of(
                whole, Block.of((unused, slots) -> generator(member.unknown(), member.sort, open, then))));
    }

    /** An unknown's share, which it gets now if it has none. Near a bound on size there is less. */
    private int fuelOf(Cell unknown, Instance sort, List<Obligation> open) {
        FuelShare share = FuelShare.on(unknown);
        int fuel = share == null ? chance.shareAside(chance.fuelLeft()) : share.fuel;
        if (share == null && growthOf(sort).isEndless) {
            machine.store.watch(unknown, new FuelShare(this, growthOf(sort), fuel));
        }
        Membership member = fuel == 0 ? null : Membership.on(unknown);
        return member == null ? fuel : (int) Math.max(0, Math.min(fuel, member.roomBeside(open) / ROOM_PER_FUEL));
    }

    /** Tries the generators of a sort that is not numeric. */
    Block generator(Cell unknown, Instance sort, List<Obligation> open, Block then) {
        Growth growth = growthOf(sort);
        int fuel = fuelOf(unknown, sort, open);
        return machine.choose(chance.among(growth.options, fuel, index -> {
            Generator generator = sort.cases().get(index).generator();
            Compound<?> cell = narrowing.newCell(generator);
            boolean fits = machine.store.unify(unknown, cell) && narrowing.requireInvariant(generator, cell);
            return fits ? machine.jump(then, NO_SLOTS) : Block.FAIL;
        }));
    }

    /** Tries some values for a number, which leave room for the other numbers under the same bound on size. */
    Block number(Cell unknown, List<Obligation> open, Block then) {
        Membership own = null;
        int count = 0;
        for (Obligation obligation : open) {
            if (obligation instanceof Membership member && member.sort.isNumeric()) {
                own = member.unknown() == unknown ? member : own;
                count++;
            }
        }
        if (own != null && own.sort.isCharacter()) {
            return character(unknown, then);
        }
        long room = own == null ? Long.MAX_VALUE : own.roomBeside(open);
        if (room < 0) {
            chance.aim.overshot();
            return Block.FAIL;
        }
        long range = Math.min(room, DrawnValues.usualRange(chance, unknown, Math.max(1, count)));
        return machine.choose(new DrawnValues(chance, unknown, range, then, NO_SLOTS));
    }

    /** Tries some values for a measure of data that is still to be drawn. */
    Block measure(Cell unknown) {
        return machine.choose(new DrawnValues(
                        chance, unknown, SMALL_MEASURE + chance.amountOf(Chance.ALL_FUEL), Block.PROCEED, NO_SLOTS)
                .thorough());
    }

    /** A readable character, or the nearest that it can be. */
    private Block character(Cell unknown, Block then) {
        Cases.Case another = () -> {
            Numeral<?> code = Numeral.unbounded(letter());
            Domain above = Domain.of(unknown).within(code, null);
            return machine.store.unify(
                    unknown, above == null ? requireNonNull(Domain.of(unknown).max()) : requireNonNull(above.min()));
        };
        List<Cases.Case> cases = List.of(another, another);
        return machine.choose(new Alternatives(cases, then, NO_SLOTS, false));
    }

    char letter() {
        int kinds = chance.random.nextInt(4) > 0
                ? COMMON_LETTERS
                : chance.random.nextInt(4) > 0 ? 26 : Packing.READABLE.length();
        return Packing.READABLE.charAt(chance.random.nextInt(kinds));
    }
}
