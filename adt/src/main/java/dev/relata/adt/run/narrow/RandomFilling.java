package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Packing;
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

/** Draws the outermost generator, or the number, for one unknown. It does for a random draw what the {@link Enumerator} does for a search. */
final class RandomFilling {
    private static final Term<?>[] NO_SLOTS = {};

    /** So many letters serve for most characters, so that texts are often equal. */
    private static final int COMMON_LETTERS = 4;

    final Chance chance;
    private final Narrowing narrowing;
    private final Machine machine;
    private final Map<Instance, Growth> growths = new IdentityHashMap<>();

    RandomFilling(Narrowing narrowing, Chance chance) {
        this.narrowing = narrowing;
        this.machine = narrowing.machine;
        this.chance = chance;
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
            machine.store.watch(
                    member.unknown(),
                    new FuelShare(this, growthOf(member.sort), Math.max(share, chance.shareAside(0))));
        }
    }

    /** Tries the generators of a sort that is not numeric. */
    Block generator(Cell unknown, Instance sort, Block then) {
        Growth growth = growthOf(sort);
        FuelShare share = FuelShare.on(unknown);
        int fuel = share == null ? chance.shareAside(chance.fuelLeft()) : share.fuel;
        if (share == null && growth.isEndless) {
            machine.store.watch(unknown, new FuelShare(this, growth, fuel));
        }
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

    /** A readable character, or else some other. */
    private Block character(Cell unknown, Block then) {
        Numeral<?> code = Numeral.unbounded(letter());
        List<Cases.Case> cases = List.of(
                () -> machine.store.unify(unknown, code),
                () -> machine.store.unify(unknown, Numeral.unbounded(letter())),
                () -> machine.store.unify(unknown, Domain.of(unknown).sample()));
        return machine.choose(new Alternatives(cases, then, NO_SLOTS, false));
    }

    char letter() {
        int kinds = chance.random.nextInt(4) > 0
                ? COMMON_LETTERS
                : chance.random.nextInt(4) > 0 ? 26 : Packing.READABLE.length();
        return Packing.READABLE.charAt(chance.random.nextInt(kinds));
    }
}
