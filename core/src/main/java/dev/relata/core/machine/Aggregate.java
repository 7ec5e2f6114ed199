package dev.relata.core.machine;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The goal that the result sums up the template's instances, one for each answer of a goal. It waits until the goal's
 * other variables are ground.
 *
 * @param locals the variables that it ranges over, which mean nothing outside it
 * @param goal must give each answer once, as a planned goal does; what it hides with {@code fresh} is not counted
 * @param model an integer of the Java class that a count or a sum comes back as
 * @param shown how a message shows it without its result, if not by its kind and its goal
 */
public record Aggregate(
        Kind kind,
        List<Var<?>> locals,
        Term<?> template,
        Goal goal,
        Term<?> result,
        Numeral<?> model,
        @Nullable Term<?> shown)
        implements Goal {
    public Aggregate(Kind kind, List<Var<?>> locals, Term<?> template, Goal goal, Term<?> result, Numeral<?> model) {
        this(kind, locals, template, goal, result, model, null);
    }

    /** One whose count or sum has any size. */
    public Aggregate(Kind kind, List<Var<?>> locals, Term<?> template, Goal goal, Term<?> result) {
        this(kind, locals, template, goal, result, Numeral.unbounded(0));
    }

    /** How instances are summed up. Integers have any size, and the order is that of a set's elements. */
    public enum Kind {
        COUNT,
        SUM,
        /** Fails if there is no instance. */
        LEAST,
        /** Fails if there is no instance. */
        GREATEST,
        /** The list of the instances, in ascending order. */
        LIST
    }

    public Aggregate shownAs(Term<?> expression) {
        return new Aggregate(kind, locals, template, goal, result, model, expression);
    }

    /** The variables that it waits for. */
    public List<Var<?>> inputs() {
        Set<Var<?>> inputs = new LinkedHashSet<>(Forms.freeVariables(goal));
        inputs.addAll(template.variables());
        locals.forEach(inputs::remove);
        return List.copyOf(inputs);
    }

    @Override
    public Goal definition() {
        Var<?> found = Var.named("instances");
        // An answer with unknown parts stands for any number of instances.
        Goal known = new Form.Delayed(Terms.list(locals), Form.Until.GROUND_OR_REFUSED, Forms.SUCCEED);
        Goal collect =
                new Form.Collect(template, new Form.Conjunction(List.of(goal, known)), found, kind == Kind.COUNT);
        Goal finish = new Form.Primitive(this::finish, List.of(found, result));
        List<Var<?>> hidden = new ArrayList<>(locals);
        hidden.add(found);
        return new Form.Delayed(
                Terms.list(inputs()),
                Form.Until.GROUND_OR_REFUSED,
                new Form.Fresh(hidden, new Form.Conjunction(List.of(collect, finish))));
    }

    private boolean finish(Machine machine, Term<?>[] arguments) {
        Term<?> value = kind == Kind.COUNT
                ? ((Numeral<?>) arguments[0]).typedLike(model)
                : summedUp(new ArrayList<>(Terms.elements(arguments[0])));
        return value != null && machine.store.unify(arguments[1], value);
    }

    /** The result of any kind but a count, or null if there is none. It may reorder the instances. */
    public @Nullable Term<?> summedUp(List<Term<?>> instances) {
        if (kind == Kind.SUM) {
            BigInteger sum = BigInteger.ZERO;
            for (Term<?> instance : instances) {
                if (!(instance instanceof Numeral<?> number)) {
                    throw new UnsupportedGoalException(
                            "a sum met " + instance.toString(6, 40) + ", which is no integer");
                }
                sum = sum.add(number.bigValue());
            }
            return Numeral.of(sum).typedLike(model);
        } else if (kind == Kind.LIST) {
            instances.sort(TermInternals.keyOrder());
            return Terms.list(instances);
        } else if (instances.isEmpty()) {
            return null;
        }
        return kind == Kind.LEAST
                ? Collections.min(instances, TermInternals.keyOrder())
                : Collections.max(instances, TermInternals.keyOrder());
    }
}
