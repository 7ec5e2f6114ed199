package dev.relata.adt.theory.analysis;

import static dev.relata.adt.theory.Formulas.argumentsOf;
import static dev.relata.adt.theory.Formulas.sortOf;
import static dev.relata.adt.theory.analysis.SizeFact.atMost;
import static dev.relata.adt.theory.analysis.SizeFact.less;
import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.CallSites.CallSite;
import dev.relata.adt.theory.analysis.Gauges.Gauge;
import dev.relata.adt.theory.analysis.SizeChange.Graph;
import dev.relata.core.term.Term;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Applies the size-change principle to quantities that are computed from the arguments, where the arguments themselves
 * do not get smaller. Any function from the arguments to the integers is a sound choice of a quantity, because it counts
 * as smaller only where it is shown to be above one fixed floor.
 */
final class Descent {
    private static final SizeSum FLOOR =
            SizeSum.of(BigInteger.ONE.shiftLeft(256).negate());
    private static final int MOST_QUANTITIES = 64;

    /** A call to another operation compares the quantities of one kind; a call to itself, only an argument's own gauges. */
    private enum Origin {
        ARGUMENT,
        TOTAL,
        FIELD,
        DISTANCE
    }

    private record Quantity(Origin origin, Gauge gauge, Function<List<Term<?>>, SizeSum> at) {}

    private final SizeReasoner reasoner;
    private final Gauges gauges;
    private final List<CallSite> sites;
    private final Map<Op, List<Quantity>> quantities = new HashMap<>();
    private final Map<Term<?>, Term<?>> strangers = new HashMap<>();

    private Descent(Set<Op> group) {
        EquationChoice unfolding = new EquationChoice(CallSites.named(group));
        this.reasoner = new SizeReasoner(group, unfolding);
        this.gauges = reasoner.gauges;
        this.sites = CallSites.of(group, unfolding, SizeReasoner.CONTAINS);
    }

    /** Null if the group terminates; otherwise the reason to doubt it. */
    static @Nullable String doubtAbout(Set<Op> group) {
        if (group.stream().anyMatch(op -> op.family.keepsStuckCalls)) {
            return "its equations have no sorts";
        }
        try {
            CallSite site = new Descent(group).suspect();
            return site == null ? null : "nothing is seen to get smaller " + site;
        } catch (Effort.Spent e) {
            return "its calls are too many or too large to compare";
        } catch (InputException e) {
            return "its equations have a value of an opaque sort";
        }
    }

    private @Nullable CallSite suspect() {
        Map<Graph, CallSite> calls = new LinkedHashMap<>();
        for (CallSite site : sites) {
            List<SizeFact> facts = new ArrayList<>(List.of(reasoner.holds(site.condition())));
            argumentsOf(site.call()).forEach(argument -> facts.add(reasoner.hasFields(argument)));
            SizeFact known = new SizeFact.AllOf(facts);
            if (!reasoner.refutes(known)) {
                calls.putIfAbsent(graphOf(site, known), site);
            }
        }
        Graph suspect = SizeChange.suspect(calls.keySet());
        return suspect == null ? null : requireNonNull(calls.get(suspect));
    }

    private Graph graphOf(CallSite site, SizeFact known) {
        List<Quantity> own = quantitiesOf(site.caller());
        List<Quantity> next = quantitiesOf(site.callee());
        byte[] changes = new byte[own.size() * next.size()];
        for (int i = 0; i < changes.length; i++) {
            Quantity from = own.get(i / next.size());
            Quantity to = next.get(i % next.size());
            boolean areAlike = from.origin == to.origin && from.gauge == to.gauge;
            if (from.equals(to) || (areAlike && (from.origin == Origin.ARGUMENT || site.caller() != site.callee()))) {
                changes[i] =
                        change(known, from.at.apply(argumentsOf(site.left())), to.at.apply(argumentsOf(site.call())));
            }
        }
        return new Graph(site.caller(), site.callee(), own.size(), next.size(), ByteBuffer.wrap(changes));
    }

    private byte change(SizeFact known, SizeSum before, SizeSum after) {
        if (!reasoner.refutes(less(before, after), known)) {
            return SizeChange.UNKNOWN;
        }
        boolean differs = !before.equals(after) && reasoner.refutes(atMost(before, after), known);
        boolean isAboveFloor = reasoner.refutes(less(before, FLOOR), known);
        return (byte) (SizeChange.NO_LARGER
                | (differs ? SizeChange.DIFFERENT : 0)
                | (isAboveFloor ? SizeChange.ABOVE_FLOOR : 0));
    }

    private List<Quantity> quantitiesOf(Op op) {
        return quantities.computeIfAbsent(op, unused -> {
            List<Quantity> all = new ArrayList<>();
            addGauges(op, all);
            addFields(op, all);
            sites.stream().filter(site -> site.caller() == op).forEach(site -> addComparisons(site, all));
            addDistances(all);
            List<Term<?>> arguments = reasoner.unfolding.newVariables(op.declaration.parameters);
            Set<Object> seen = new HashSet<>();
            return all.stream()
                    .filter(each -> seen.add(List.of(
                            each.origin, each.gauge, each.at.apply(arguments).factors())))
                    .limit(MOST_QUANTITIES)
                    .toList();
        });
    }

    private void addGauges(Op op, List<Quantity> all) {
        for (int i = 0; i < op.arity(); i++) {
            int index = i;
            Term<?> sort = op.declaration.parameters.get(i);
            for (Gauge gauge : Gauge.values()) {
                // A number can be a part of another argument, and an enumeration can be a phase of a loop.
                boolean isWanted = gauge == Gauge.PLACE
                        ? gauge.suits(sort) && !Gauge.WEIGHT.suits(sort)
                        : gauge.suits(sort) || sort.equals(Prelude.NAT_SORT);
                if (isWanted) {
                    all.add(new Quantity(Origin.ARGUMENT, gauge, values -> gauges.of(gauge, values.get(index))));
                }
            }
        }
        if (op.arity() > 1) {
            all.add(new Quantity(Origin.TOTAL, Gauge.WEIGHT, values -> gauges.total(Gauge.WEIGHT, values)));
        }
    }

    /** The fields of an argument that is a record, or that some call builds anew. */
    private void addFields(Op op, List<Quantity> all) {
        for (int i = 0; i < op.arity(); i++) {
            int index = i;
            Term<?> sort = op.declaration.parameters.get(i);
            for (Generator generator : EquationChoice.freeGenerators(sort)) {
                boolean isBuilt = sites.stream()
                        .anyMatch(site -> site.callee() == op
                                && generator.equals(EquationChoice.generatorOf(
                                        argumentsOf(site.call()).get(index))));
                for (int f = 0;
                        (isBuilt || SizeReasoner.isRecord(sort))
                                && f < generator.cell().arity();
                        f++) {
                    int field = f;
                    Gauge gauge = Types.isNumeric(generator.fields(sort).get(f)) ? Gauge.LENGTH : Gauge.WEIGHT;
                    all.add(new Quantity(
                            Origin.FIELD,
                            gauge,
                            values -> gauges.of(
                                    gauge,
                                    fieldsOf(values.get(index), generator).get(field))));
                }
            }
        }
    }

    /** Those of all values of a sort that have another generator are the same fixed values. */
    private List<Term<?>> fieldsOf(Term<?> value, Generator generator) {
        Generator own = EquationChoice.generatorOf(value);
        return reasoner.unfolding.fieldsOf(
                own == null || own.equals(generator)
                        ? value
                        : strangers.computeIfAbsent(sortOf(value), reasoner.unfolding::newVariable),
                generator);
    }

    /** The distance between the sides of each comparison of numbers that depend on whole arguments only. */
    private void addComparisons(CallSite site, List<Quantity> all) {
        List<Term<?>> patterns = argumentsOf(site.left());
        site.condition().forEachNode(node -> {
            reasoner.unfolding.effort.step();
            if (Formulas.isTyped(node)
                    && SizeReasoner.isComparison(node)
                    && Types.isNumeric(sortOf(argumentsOf(node).get(0)))
                    && Formulas.namesIn(node).stream()
                            .filter(Formulas::isVariable)
                            .allMatch(patterns::contains)) {
                addBothWays(Gauge.LENGTH, all, values -> {
                    Map<Term<?>, Term<?>> meanings = new HashMap<>();
                    for (int i = 0; i < patterns.size(); i++) {
                        Formulas.matchSort(sortOf(patterns.get(i)), sortOf(values.get(i)), meanings);
                        meanings.putIfAbsent(patterns.get(i), values.get(i));
                    }
                    List<Term<?>> sides = argumentsOf(Formulas.substitute(node, meanings));
                    return gauges.of(Gauge.LENGTH, sides.get(0)).minus(gauges.of(Gauge.LENGTH, sides.get(1)));
                });
            }
        });
    }

    /** The distances of the lengths and places from zero, and of the lengths from each other. */
    private static void addDistances(List<Quantity> all) {
        List<Quantity> plain = all.stream()
                .filter(each -> each.origin != Origin.DISTANCE && each.gauge != Gauge.WEIGHT)
                .limit(MOST_QUANTITIES)
                .toList();
        for (int i = 0; i < plain.size(); i++) {
            Quantity first = plain.get(i);
            all.add(new Quantity(Origin.DISTANCE, first.gauge, values -> SizeSum.ZERO.minus(first.at.apply(values))));
            for (Quantity second : plain.subList(0, i)) {
                if (first.gauge == Gauge.LENGTH && second.gauge == Gauge.LENGTH) {
                    addBothWays(
                            Gauge.LENGTH, all, values -> first.at.apply(values).minus(second.at.apply(values)));
                }
            }
        }
    }

    private static void addBothWays(Gauge gauge, List<Quantity> all, Function<List<Term<?>>, SizeSum> distance) {
        all.add(new Quantity(Origin.DISTANCE, gauge, distance));
        all.add(new Quantity(Origin.DISTANCE, gauge, distance.andThen(SizeSum.ZERO::minus)));
    }
}
