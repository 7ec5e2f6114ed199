package dev.relata.core;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.rows.GivenRows;
import dev.relata.core.rules.RuleForm;
import dev.relata.core.rules.RuleReader;
import dev.relata.core.rules.RuleSet;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.table.Tabled;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A relation of any number of arguments. It is compiled once, and can be shared between threads. {@link Relation1} to
 * {@link Relation8} add the arguments' types.
 *
 * <p>{@link Relations} makes a relation in one step. One that is declared first and defined afterwards can be named in its
 * own rules and in those of others, whatever the order of their fields:
 *
 * <pre>{@code
 * Relation2<String, String> path = Relation2.declare("path");
 * path.define(
 *         rule("direct", path.of(x, y)).when(link.of(x, y)),
 *         rule("longer", path.of(x, z)).when(path.of(x, y), link.of(y, z)));
 * }</pre>
 *
 * <p>It is defined at most once, and before it is first called. One that is never defined is given by rows, from
 * the {@link Data} that a query runs over.
 */
public sealed class Relation
        permits Relation1, Relation2, Relation3, Relation4, Relation5, Relation6, Relation7, Relation8 {
    final Definition definition;

    /** Makes the body; empty until the relation is defined or called. */
    private final AtomicReference<@Nullable Supplier<Goal>> body;

    /** One that is defined already. */
    Relation(Definition definition) {
        this.definition = definition;
        this.body = new AtomicReference<>(definition::body);
    }

    Relation(String name, int arity) {
        if (name.isEmpty() || arity < 0) {
            throw new IllegalArgumentException(
                    "a relation needs a name, and a number of arguments that is not negative");
        }
        List<Var<?>> parameters = new ArrayList<>();
        while (parameters.size() < arity) {
            parameters.add(Var.named("p" + parameters.size()));
        }
        AtomicReference<@Nullable Supplier<Goal>> maker = new AtomicReference<>();
        this.body = maker;
        this.definition = new Definition(name, parameters, self -> {
            maker.compareAndSet(null, () -> new Form.Native(new GivenRows(self), List.copyOf(parameters)));
            return requireNonNull(maker.get()).get();
        });
    }

    /** A relation that is still to be defined. */
    public static Relation declare(String name, int arity) {
        return new Relation(name, arity);
    }

    /** The name in derivations. */
    public final String name() {
        return definition.plainName();
    }

    /** The number of arguments. */
    public final int arity() {
        return definition.parameters().size();
    }

    /**
     * The goal that the relation holds of these terms or Java values, whatever their types.
     *
     * @throws IllegalArgumentException if there are too many or too few
     */
    public final Goal apply(Object... arguments) {
        Term<?>[] terms = new Term<?>[arguments.length];
        Arrays.setAll(terms, i -> Terms.val(arguments[i]));
        return definition.call(terms);
    }

    /**
     * Has the relation hold of exactly what these rules derive. It gives each answer once, and ends whenever its calls and
     * answers are finitely many, whatever the order of the rules and of their premises. If it depends on its own negation
     * or aggregate, its first call throws {@link UnsupportedGoalException}.
     *
     * @throws IllegalArgumentException if a rule concludes another relation, or two have one name
     * @throws IllegalStateException if it has been defined or called before
     */
    public final void define(NamedRule... rules) {
        define(List.of(rules));
    }

    /** The same, with a list of rules. */
    public final void define(List<NamedRule> rules) {
        define(RuleSet.Keep.ALL, rules);
    }

    /**
     * As {@link #define(NamedRule...)}, but keeps only the least value of the last argument for each value of the others.
     * It ends when no cycle keeps lowering a value. A recursive rule must give a value no greater from a lesser one.
     */
    public final void defineLeast(NamedRule... rules) {
        define(RuleSet.Keep.LEAST, List.of(rules));
    }

    /** As {@link #defineLeast}, with the greatest value. */
    public final void defineGreatest(NamedRule... rules) {
        define(RuleSet.Keep.GREATEST, List.of(rules));
    }

    private void define(RuleSet.Keep keep, List<NamedRule> rules) {
        String name = definition.name();
        if (keep != RuleSet.Keep.ALL && arity() == 0) {
            throw new IllegalArgumentException(name + " has no last argument to keep the best value of");
        }
        Set<String> names = new HashSet<>();
        List<RuleForm> forms = new ArrayList<>();
        for (NamedRule rule : rules) {
            String own = rule.name.isEmpty() ? name + "." + (names.size() + 1) : rule.name;
            if (rule.conclusion.relation() != definition) {
                throw new IllegalArgumentException("the rule " + own + " of " + name + " concludes "
                        + rule.conclusion.relation() + ", which is another relation");
            } else if (!names.add(own)) {
                throw new IllegalArgumentException(name + " has two rules named " + own);
            }
            forms.addAll(RuleReader.read(own, rule.conclusion.terms(), Goals.all(rule.premises)));
        }
        RuleSet set = new RuleSet(name, arity(), keep, forms);
        setBody(() -> set.goalOver(definition.parameters()));
    }

    /**
     * Has the relation hold of these rows in every query, whatever data it runs over.
     *
     * @throws IllegalArgumentException if they have another number of columns
     * @throws IllegalStateException if it has been defined or called before
     */
    public final void define(Facts facts) {
        facts.requireFit(definition);
        setBody(() -> new Form.Native(facts.rows, List.copyOf(definition.parameters())));
    }

    /** The function makes a goal from the parameters. */
    final void defineAs(boolean isTabled, Supplier<Goal> goal) {
        List<Var<?>> parameters = definition.parameters();
        setBody(
                isTabled
                        ? () -> new Form.Native(
                                new Tabled(new Definition(definition.name(), parameters, self -> goal.get())),
                                List.copyOf(parameters))
                        : goal);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Each subclass knows its parameters' types.
    final <T> Var<T> parameter(int index) {
        return (Var<T>) definition.parameters().get(index);
    }

    private void setBody(Supplier<Goal> maker) {
        if (!body.compareAndSet(null, maker)) {
            throw new IllegalStateException("the relation " + this + " has been defined or called already");
        }
    }

    @Override
    public String toString() {
        return definition.name();
    }
}
