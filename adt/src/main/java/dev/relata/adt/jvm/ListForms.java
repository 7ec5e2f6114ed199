package dev.relata.adt.jvm;

import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.Goals;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Form;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The Java value of a multiset or a sequence is a list, whose term is another than the value's. This takes either. */
public final class ListForms {
    private ListForms() {}

    /** The goal over these terms, in which one that is a Java list by the time it runs is read as its sort's value. */
    public static Goal accepting(List<Term<?>> terms, List<Instance> sorts, Function<List<Term<?>>, Goal> body) {
        List<Term<?>> values = new ArrayList<>(terms);
        List<Var<?>> converted = new ArrayList<>();
        List<Goal> goals = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            if (hasListForm(sorts.get(i).type)) {
                Var<?> value = Var.named("value");
                converted.add(value);
                values.set(i, value);
                goals.add(new Form.Primitive(reading(sorts.get(i)), List.of(terms.get(i), value)));
            }
        }
        goals.add(body.apply(values));
        return converted.isEmpty() ? goals.get(0) : naming(terms, new Form.Fresh(converted, Goals.all(goals)));
    }

    /** The same goal, whose answers list the variables of these terms first, whichever it converts before the others. */
    public static Goal naming(List<Term<?>> terms, Goal goal) {
        return Goals.all(new Form.Primitive((machine, values) -> true, terms), goal);
    }

    /** Refuses a Java list that turns up where a multiset's or a sequence's own cell is due, too late to be read. */
    public static void refuseLate(Compound<?> cell, Instance sort) {
        boolean isList = cell.functor() == Functor.CONS || cell.functor() == Functor.NIL;
        if (isList && (sort.data == Prelude.MULTISET || sort.data == Prelude.SEQUENCE)) {
            throw new UnsupportedGoalException("the list " + Cell.resolve(cell).toString(4, 20) + " can stand for a "
                    + sort.type + " only if it is complete before the goal on that sort; bind it first, or use the"
                    + " sort's constant(list).toTerm()");
        }
    }

    /** Refuses a record that a Java container keeps in one piece, where the components of a sort's value are due. */
    public static void refuseWhole(Term<?> term, Instance sort) {
        if (sort.data != null && term instanceof Atom<?> atom && atom.onItsOwn() != atom) {
            throw new UnsupportedGoalException(term.toString(4, 20) + " has an equals of its own, by which a Java"
                    + " container compares it; to use the container as a value of a sort, use the sort's"
                    + " constant(container).toTerm()");
        }
    }

    private static boolean hasListForm(Term<?> sort) {
        List<Term<?>> parts = new ArrayList<>();
        sort.forEachNode(parts::add);
        return parts.stream().map(Types::dataOf).anyMatch(data -> data == Prelude.MULTISET || data == Prelude.SEQUENCE);
    }

    private static Action reading(Instance sort) {
        return (machine, terms) -> {
            Term<?> given = Cell.resolve(terms[0]);
            Term<?> value = given.isGround() ? JavaValues.encode(given, sort) : given;
            return value != null && machine.store.unify(terms[1], value);
        };
    }
}
