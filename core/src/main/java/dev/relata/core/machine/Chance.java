package dev.relata.core.machine;

import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Numeral;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the choices of a random draw share: the dice, the weights, and the size that it aims at.
 *
 * <p>A draw grows on <em>fuel</em>, which counts uses of recursive rules and generators. Each call and each unknown has a share,
 * and deals it out among its parts. Fuel only orders the alternatives: with some, those that grow come first, and without, those that end.
 */
public final class Chance {
    /** The share of a goal that has all the draw's fuel, whose amount is not known until the bounds on size have been met. */
    public static final int ALL_FUEL = Integer.MAX_VALUE;

    private static final int NUMBERS_REMEMBERED = 8;

    public final SplittableRandom random;
    public final Aim aim;

    /** The share of the relation that is being called. It is read before anything can choose. */
    public int passedFuel;

    /** From 1 up: how many times the usual effort this draw may take. */
    public int patience = 1;

    private final Store store;
    private final Map<String, Double> weights;
    /** Holds the latest {@link Use} of the running branch. */
    private final Cell uses;

    private final Set<Options> offered = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Numeral<?>[] numbers = new Numeral<?>[NUMBERS_REMEMBERED];
    private int numberCount;
    private boolean reliesOnOrder;
    private boolean isOrderSettled;
    private @Nullable Options lastOffered;

    /** A choice that a branch has made, with its name if it was of a rule, and the fuel that the branch has burnt so far. */
    private record Use(
            @Nullable String rule, int burnt, @Nullable Use earlier) {}

    /**
     * The rules of a relation, the generators of a sort, or the clauses of a disjunction, whose names are empty.
     *
     * @param recursions for each, how many of its parts can lead back to these options
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    public record Options(String[] names, int[] recursions, boolean areRules) {}

    public Chance(Store store, long seed, long sizeBound, Map<String, Double> weights) {
        this.store = store;
        this.random = new SplittableRandom(seed);
        this.aim = new Aim(random, sizeBound);
        this.weights = weights;
        this.uses = store.newCell();
    }

    /** That of a machine which is drawing. Inside a guard's condition there is none, since that must be searched in full. */
    public static @Nullable Chance of(Machine machine) {
        return machine.frame.isGuarded() ? null : machine.chance;
    }

    /** Asks whether the draw may rely on the depth-first order of a goal's answers. */
    public boolean mayRelyOnOrder() {
        reliesOnOrder |= !isOrderSettled;
        return reliesOnOrder;
    }

    /** Whether any draw has done so. If not, none will. */
    public boolean hasReliedOnOrder() {
        isOrderSettled = true;
        return reliesOnOrder;
    }

    /** Starts a draw. */
    public void begin(int effort) {
        patience = effort;
        passedFuel = ALL_FUEL;
        numberCount = 0;
        aim.next();
    }

    /** The amount that a share stands for. */
    public int amountOf(int share) {
        return share == ALL_FUEL ? aim.fuel() : share;
    }

    /** The fuel that the running branch has not burnt. */
    public int fuelLeft() {
        return Math.max(0, aim.fuel() - fuelBurnt());
    }

    public int fuelBurnt() {
        return uses.content() instanceof Use latest ? latest.burnt : 0;
    }

    /** The share of the first of so many parts that are alike. Without fuel, each inherits the whole debt. */
    public int shareOf(int fuel, int parts) {
        if (fuel <= 0 || parts == 1) {
            return fuel;
        }
        double fraction = parts == 2 ? random.nextDouble() : 1 - Math.pow(random.nextDouble(), 1.0 / (parts - 1));
        return (int) ((aim.isEven() ? (fraction + 3.0 / parts) / 4 : fraction) * (fuel + 1));
    }

    /** The share of a part that is beside the recursion, as an element is in a list. */
    public int shareAside(int fuel) {
        return random.nextInt(2 + (int) Math.sqrt(Math.max(0, fuel)));
    }

    /** The choice that takes each option in a weighted random order. The function starts the one with an index. */
    public Choice among(Options options, int fuel, IntFunction<Block> start) {
        if (options.areRules && options != lastOffered) {
            offered.add(options);
            lastOffered = options;
        }
        double[] odds = new double[options.names.length];
        for (int i = 0; i < odds.length; i++) {
            int parts = options.recursions[i];
            double growth = parts == 0
                    ? 1
                    : fuel > 0 ? 4.0 * fuel * fuel / (fuel + 1) : Math.scalb(1.0, -20 * Math.min(parts, 20));
            odds[i] = growth * (weights.isEmpty() ? 1 : weights.getOrDefault(options.names[i], 1.0));
        }
        return new Choice() {
            @Override
            public @Nullable Block next(Machine machine) {
                int index = take(odds);
                if (index < 0) {
                    return null;
                }
                burn(options.recursions[index] > 0 ? 1 : 0, options.areRules ? options.names[index] : null);
                return start.apply(index);
            }
        };
    }

    /** Notes that the running branch has burnt fuel, in a use of a rule if it names one. */
    public void burn(int fuel, @Nullable String rule) {
        if (fuel > 0 || rule != null) {
            int burnt = fuelBurnt() + fuel;
            aim.noteBurnt(burnt);
            store.set(uses, new Use(rule, burnt, (Use) uses.content()));
        }
    }

    /** Picks an index by its odds, which it then clears; -1 if none is left. */
    private int take(double[] odds) {
        double total = 0;
        for (double each : odds) {
            total += each;
        }
        double point = random.nextDouble() * total;
        int taken = -1;
        for (int i = 0; i < odds.length && point >= 0; i++) {
            taken = odds[i] > 0 ? i : taken;
            point -= odds[i];
        }
        if (taken >= 0) {
            odds[taken] = 0;
        }
        return taken;
    }

    /** Counts the rules that the running branch has used. */
    public void countRules(Map<String, long[]> counts) {
        for (Use use = (Use) uses.content(); use != null; use = use.earlier) {
            if (use.rule != null) {
                counts.computeIfAbsent(use.rule, unused -> new long[1])[0]++;
            }
        }
    }

    /** The rules that any draw has had to choose among. */
    public Set<String> rulesOffered() {
        Set<String> names = new HashSet<>();
        offered.forEach(options -> names.addAll(List.of(options.names)));
        return names;
    }

    /** Notes a number that was drawn. Faults hide where two numbers are equal, so a later one may repeat it. */
    public void remember(Numeral<?> number) {
        numbers[numberCount++ % NUMBERS_REMEMBERED] = number;
    }

    /** One of the numbers that this draw has had lately, if any. */
    public @Nullable Numeral<?> recall() {
        return numberCount == 0 ? null : numbers[random.nextInt(Math.min(numberCount, NUMBERS_REMEMBERED))];
    }
}
