package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.CollectionCell;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Obligation;
import dev.relata.core.store.Cell;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Draws texts, sets, multisets and maps whole, and the keys of maps. Elements that are drawn cell by cell are seldom in order. */
final class RandomCollections {
    private static final int NAME_FUEL = 3;
    private static final int MOST_KEYS_TRIED = 8;

    private final RandomFilling filling;
    private final Narrowing narrowing;
    private final Machine machine;
    private final Chance chance;

    RandomCollections(RandomFilling filling, Narrowing narrowing, Chance chance) {
        this.filling = filling;
        this.narrowing = narrowing;
        this.machine = narrowing.machine;
        this.chance = chance;
    }

    /** A text with little fuel is likely a name, and so gets one letter. */
    Block text(Membership member, int fuel, Block then) {
        StringBuilder text = new StringBuilder();
        for (int length = fuel <= NAME_FUEL && chance.random.nextInt(8) > 0 ? 1 : fuel; text.length() < length; ) {
            text.append(filling.letter());
        }
        return machine.store.unify(member.variable, Packing.view(Terms.val(text.toString())))
                ? machine.jump(then)
                : Block.FAIL;
    }

    Block collection(Membership member, int count, Block then) {

        chance.burn(count, null);
        chance.aim.spreadNumbersOver(count + chance.random.nextInt(count + 1));
        int older = machine.openObligations().size();
        Term<?>[] keys = new Term<?>[count];
        for (int i = 0; i < count; i++) {
            keys[i] = machine.store.newCell();
            Instance sort = member.sort.cases().get(1).fields().get(0);
            if (!Membership.post(narrowing, keys[i], sort, Narrowing.ANY_SIZE)) {
                return Block.FAIL;
            } else if (filling.growthOf(sort).isEndless) {
                machine.store.watch(
                        (Cell) keys[i], new FuelShare(filling, filling.growthOf(sort), chance.shareAside(count)));
            }
        }
        return machine.jump(gathering(member, keys, older, then));
    }

    /** A block that fills in the keys, whose obligations follow so many older ones, and then makes the collection of them. */
    private Block gathering(Membership member, Term<?>[] keys, int older, Block then) {
        return Block.of((unused, slots) -> {
            List<Obligation> open = machine.openObligations();
            Block choice = filling.next(
                    open.subList(Math.min(older, open.size()), open.size()),
                    false,
                    gathering(member, keys, older, then));
            List<Term<?>> values = choice == null ? Cell.resolveAll(keys) : List.of();
            if (choice != null || !Terms.list(values).isGround()) {
                return choice == null ? Block.FAIL : choice;
            }
            Term<?> whole = member.sort.data == Prelude.MAP
                    ? Packing.view(mapOf(values))
                    : CollectionCell.collect(requireNonNull(member.sort.data), values);
            return machine.store.unify(member.variable, whole) ? machine.jump(then) : Block.FAIL;
        });
    }

    /** The map of these keys, whose values are unknown. */
    private Term<?> mapOf(List<Term<?>> keys) {
        Term<?> map = MapTerms.empty();
        for (Term<?> key : keys) {
            map = MapTerms.put(map, key, machine.store.newCell());
        }
        return map;
    }

    /** Some of a map's keys in a random order, and a key that is likely new, which mostly comes first. */
    List<Term<?>> keysFor(Term<?> map, Instance sort) {
        SplittableRandom random = chance.random;
        List<Term<?>> entries = MapTerms.keysAndValues(map);
        int count = entries.size() / 2;
        int first = random.nextInt(count + 1);
        List<Term<?>> keys = new ArrayList<>();
        for (int i = 0; i < Math.min(count, MOST_KEYS_TRIED); i++) {
            keys.add(random.nextInt(i + 1), entries.get(2 * ((first + i) % count)));
        }
        keys.add(random.nextInt(6) == 0 ? keys.size() : 0, newKey(sort, count));
        return keys;
    }

    Term<?> smallMap(Instance keySort) {
        List<Term<?>> keys = new ArrayList<>();
        for (int count = chance.shareAside(chance.fuelLeft()); keys.size() < count; ) {
            keys.add(newKey(keySort, count));
        }
        return mapOf(keys);
    }

    /** A small key that a map with so many is likely not to have. */
    private Term<?> newKey(Instance sort, int count) {
        SplittableRandom random = chance.random;
        if (sort.isNumeric()) {
            return Numeral.unbounded(random.nextInt(2 * count + 3));
        }
        int kinds = 3 + 2 * count;
        String letter = String.valueOf((char) ('a' + random.nextInt(Math.min(26, kinds))));
        return Terms.val(random.nextInt(kinds) < 26 ? letter : letter + filling.letter());
    }
}
