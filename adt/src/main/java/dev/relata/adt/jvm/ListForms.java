package dev.relata.adt.jvm;

import dev.relata.adt.theory.CollectionCell;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Form;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The Java value of a multiset or a sequence is a list, whose term is another than the value's. This takes either. */
public final class ListForms {
    private ListForms() {}

    /**
     * The goal over these terms, in which one that is a Java list by the time it runs is read as its sort's value. The
     * terms must be whole arguments of primitives. The goal keeps its shape, on which the order of answers depends.
     */
    public static Goal accepting(List<Term<?>> terms, List<Instance> sorts, Goal goal) {
        Map<Term<?>, Instance> listed = new HashMap<>();
        for (int i = 0; i < terms.size(); i++) {
            if (hasListForm(sorts.get(i).type)) {
                listed.put(terms.get(i), sorts.get(i));
            }
        }
        return listed.isEmpty() ? goal : reading(listed, Form.of(goal));
    }

    private static Goal reading(Map<Term<?>, Instance> listed, Form goal) {
        if (!(goal instanceof Form.Primitive primitive)) {
            return goal.withParts(goal.parts().stream()
                    .map(part -> reading(listed, Form.of(part)))
                    .toList());
        }
        Action action = (machine, terms) -> {
            machine.store.checkMismatches((left, right) -> refuseAlike(machine.store.meter(), left, right));
            Term<?>[] values = terms.clone();
            for (int i = 0; i < values.length; i++) {
                Instance sort = listed.get(primitive.terms().get(i));
                Term<?> given = sort == null ? values[i] : Cell.resolve(values[i]);
                Term<?> value = sort != null && given.isGround() ? JavaValues.encode(given, sort) : values[i];
                if (value == null) {
                    return false;
                }
                values[i] = value;
            }
            return primitive.action().apply(machine, values);
        };
        return new Form.Primitive(action, primitive.terms());
    }

    /** The same goal, whose answers list the variables of these terms first. */
    public static Goal naming(List<Term<?>> terms, Goal goal) {
        return startingWith(new Form.Primitive((machine, values) -> true, terms), Form.of(goal));
    }

    /** Joins an action to a goal's first primitive. As a conjunct of its own, {@code conda} would take it for the test. */
    static Goal startingWith(Form.Primitive first, Form goal) {
        if (goal instanceof Form.Call) {
            return new Form.Conjunction(List.of(first, goal));
        }
        if (!(goal instanceof Form.Primitive second)) {
            List<Goal> parts = new ArrayList<>(goal.parts());
            parts.set(0, startingWith(first, Form.of(parts.get(0))));
            return goal.withParts(parts);
        }
        int split = first.terms().size();
        Action both = (machine, values) -> first.action().apply(machine, Arrays.copyOf(values, split))
                && second.action().apply(machine, Arrays.copyOfRange(values, split, values.length));
        return new Form.Primitive(
                both,
                Stream.concat(first.terms().stream(), second.terms().stream()).toList());
    }

    /** Refuses two terms that may differ in nothing but that one has a list where the other has its own cells. */
    private static void refuseAlike(Meter meter, Term<?> left, Term<?> right) {
        Deque<Term<?>> pairs = new ArrayDeque<>(List.of(left, right));
        boolean metList = false;
        while (!pairs.isEmpty()) {
            meter.pace(1);
            Term<?> a = Cell.deref(pairs.pop());
            Term<?> b = Cell.deref(pairs.pop());
            if (a instanceof Cell || b instanceof Cell || a.equals(b)) {
                continue;
            }
            if (!(a instanceof Compound<?> one && b instanceof Compound<?> other)) {
                return;
            } else if (one.functor().equals(other.functor())) {
                for (int i = 0; i < one.arity(); i++) {
                    pairs.push(other.argument(i));
                    pairs.push(one.argument(i));
                }
            } else if (mayStandFor(one, other) || mayStandFor(other, one)) {
                metList = true;
            } else {
                return;
            }
        }
        if (metList) {
            throw new UnsupportedGoalException("cannot compare "
                    + Cell.resolve(left).toString(4, 20) + " with "
                    + Cell.resolve(right).toString(4, 20) + ": a multiset or a sequence is another term than its Java"
                    + " list; use the sort's constant(list).toTerm() in place of the list");
        }
    }

    /** Whether the first is a list that is not seen to have other elements than the multiset or sequence. */
    private static boolean mayStandFor(Compound<?> list, Compound<?> own) {
        if (!isList(list) || !(own.functor() instanceof CollectionCell) || (list.arity() == 0) != (own.arity() == 0)) {
            return false;
        }
        Term<?> given = Cell.resolve(list);
        Term<?> value = Cell.resolve(own);
        if (!given.isGround() || !value.isGround()) {
            return true;
        }
        List<Term<?>> items = CollectionCell.elements(given);
        List<Term<?>> elements = CollectionCell.elements(value);
        List<Term<?>> nodes = new ArrayList<>();
        elements.forEach(element -> element.forEachNode(nodes::add));
        if (nodes.stream()
                .anyMatch(node -> node instanceof Compound<?> cell && cell.functor() instanceof CollectionCell)) {
            return items.size() == elements.size();
        }
        DataType kind = Prelude.MULTISET.generator(own.functor()) != null ? Prelude.MULTISET : Prelude.SEQUENCE;
        return CollectionCell.collect(kind, items).equals(value);
    }

    private static boolean isList(Compound<?> cell) {
        return cell.functor() == Functor.CONS || cell.functor() == Functor.NIL;
    }

    /** Refuses a Java list that turns up where a multiset's or a sequence's own cell is due, too late to be read. */
    public static void refuseLate(Compound<?> cell, Instance sort) {
        if (isList(cell) && (sort.data == Prelude.MULTISET || sort.data == Prelude.SEQUENCE)) {
            throw new UnsupportedGoalException("the list " + Cell.resolve(cell).toString(4, 20) + " can stand for a "
                    + sort.type + " only if it is complete before the goal on that sort; bind it first, or use the"
                    + " sort's constant(list).toTerm()");
        }
    }

    /** Refuses a record that a Java container keeps in one piece, where the components of a sort's value are due. */
    public static void refuseWhole(Term<?> term, Instance sort) {
        if (sort.data != null && TermInternals.onItsOwn(term) != term) {
            throw new UnsupportedGoalException(term.toString(4, 20) + " has an equals of its own, by which a Java"
                    + " container compares it; to use the container as a value of a sort, use the sort's"
                    + " constant(container).toTerm()");
        }
    }

    public static boolean hasListForm(Term<?> sort) {
        List<Term<?>> parts = new ArrayList<>();
        sort.forEachNode(parts::add);
        return parts.stream().map(Types::dataOf).anyMatch(data -> data == Prelude.MULTISET || data == Prelude.SEQUENCE);
    }
}
