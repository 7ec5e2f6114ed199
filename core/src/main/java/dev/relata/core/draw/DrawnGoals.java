package dev.relata.core.draw;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.rules.RuleSet;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the body of one relation, or a query. A disjunction picks its clause at random, and a clause deals its fuel out to its calls:
 *
 * <pre>{@code
 * any(eq(t, leaf),                       pick k by the fuel f;
 *     all(eq(t, node(l, r)),             any(all(k = 0, eq(t, leaf)),
 *         tree(l), tree(r)))                 all(k = 1, deal f to g and h, eq(t, node(l, r)),
 *                                                pass g, tree(l), pass h, tree(r)))
 * }</pre>
 *
 * <p>The conditions of guards and the goals that wait are left as they are, so a negation or an aggregate stays exact.
 */
public final class DrawnGoals {
    /** Meets the obligations so far, as the end of a query does. */
    public static final Goal FILLING_IN = new Form.Native(
            (machine, terms) -> {
                machine.onAnswer(machine.frame);
                return Block.PROCEED;
            },
            List.of());

    /** Anything nested deeper is rewritten when it is reached, so that the recursion here is bounded. */
    private static final int DEEPEST_NESTING = 24;

    private static final Action RECEIVE =
            (machine, terms) -> machine.store.unify(terms[0], Numeral.of(requireNonNull(machine.chance).passedFuel));

    private static final Action PASS = (machine, terms) -> {
        requireNonNull(machine.chance).passedFuel = Dealing.fuelIn(terms[0]);
        return true;
    };

    private final @Nullable Definition owner;
    private final Reach reach;
    private final boolean isDescending;

    /** A descending relation ends of itself, so it may go on for as long as it likes without fuel. */
    DrawnGoals(@Nullable Definition owner, boolean isDescending) {
        this.owner = owner;
        this.reach = new Reach(owner);
        this.isDescending = isDescending;
    }

    /** The goal of a query, for a machine with a {@link Chance}. */
    public static Goal of(Goal query) {
        return new DrawnGoals(null, false).clause(query, Numeral.of(Chance.ALL_FUEL), 0);
    }

    /** A relation that takes its fuel from {@link Chance#passedFuel}. */
    public static Definition of(Definition relation) {
        return relation.drawn(() -> new Definition(relation.name(), relation.parameters(), self -> {
            Form body = relation.body();
            if (body instanceof Form.Native code) {
                return new Form.Native(DrawnCalls.of(relation, code.procedure()), code.terms());
            }
            return receiving(fuel -> new DrawnGoals(relation, false).clause(body, fuel, 0));
        }));
    }

    static Goal receiving(Function<Var<?>, Goal> body) {
        Var<?> fuel = Var.named("fuel");
        return new Form.Fresh(
                List.of(fuel),
                new Form.Conjunction(List.of(new Form.Primitive(RECEIVE, List.of(fuel)), body.apply(fuel))));
    }

    /** The parts of a form that are rewritten. */
    static List<Goal> drawnPartsOf(Form form) {
        if (form instanceof Form.Conditional conditional) {
            return List.of(conditional.then(), conditional.otherwise());
        }
        return form instanceof Form.Atomic || form instanceof Form.Collect ? List.of() : form.parts();
    }

    /** One of some clauses, whose names are empty unless they are rules. */
    Goal choice(List<String> names, List<Goal> clauses, Term<?> fuel, int depth) {
        Var<?> picked = Var.named("picked");
        int[] recursions = new int[clauses.size()];
        List<Goal> marked = new ArrayList<>();
        for (int i = 0; i < recursions.length; i++) {
            recursions[i] = reach.recursionsIn(clauses.get(i));
            marked.add(new Form.Conjunction(
                    List.of(new Form.Unify(picked, Numeral.of(i)), clause(clauses.get(i), fuel, depth + 1))));
        }
        Goal pick = new Form.Native(
                new Picking(new Chance.Options(names.toArray(new String[0]), recursions, !names.contains(""))),
                List.of(fuel, picked));
        return new Form.Fresh(List.of(picked), new Form.Conjunction(List.of(pick, new Form.Disjunction(marked))));
    }

    private Goal clause(Goal goal, Term<?> fuel, int depth) {
        Dealing dealing = new Dealing(fuel, isDescending);
        return dealing.before(rewritten(goal, dealing, depth));
    }

    private Goal rewritten(Goal goal, Dealing dealing, int depth) {
        Form form = Form.of(goal);
        if (form instanceof Form.Call call) {
            Term<?> share = dealing.share(reach.recursionsIn(call) > 0, true);
            return passing(share, new Form.Call(of(call.relation()), call.terms()));
        } else if (form instanceof Form.Native code && code.procedure() instanceof RuleSet rules) {
            Term<?> share = dealing.share(false, true);
            return passing(share, new Form.Native(DrawnCalls.of(null, rules), code.terms()));
        } else if (form instanceof Form.Dynamic dynamic) {
            return later(dynamic, dealing.share(dynamic.mayRecur(), true));
        } else if (drawnPartsOf(form).isEmpty()) {
            return form;
        } else if (depth > DEEPEST_NESTING) {
            Form.Dynamic deferred = new Form.Dynamic(List.of(), List.of(), false, unused -> form);
            return later(deferred, dealing.share(reach.recursionsIn(form) > 0, false));
        } else if (form instanceof Form.Disjunction) {
            Term<?> share = dealing.share(reach.recursionsIn(form) > 0, false);
            return choice(Collections.nCopies(form.parts().size(), ""), form.parts(), share, depth);
        }
        List<Goal> parts = new ArrayList<>(form.parts());
        for (int i = form instanceof Form.Conditional ? 1 : 0; i < parts.size(); i++) {
            parts.set(i, rewritten(parts.get(i), dealing, depth + 1));
        }
        return form.withParts(parts);
    }

    private static Goal passing(Term<?> share, Goal call) {
        return new Form.Conjunction(List.of(new Form.Primitive(PASS, List.of(share)), call));
    }

    /** A goal that is made while the search runs is rewritten then. */
    private Goal later(Form.Dynamic dynamic, Term<?> share) {
        List<Term<?>> terms = new ArrayList<>(dynamic.terms());
        terms.add(share);
        int count = dynamic.terms().size();
        return new Form.Dynamic(terms, dynamic.locals(), dynamic.mayRecur(), values -> {
            Goal made = requireNonNull(
                    dynamic.maker().apply(values.subList(0, count)), "the function of a project gave null");
            return new DrawnGoals(owner, isDescending).clause(made, values.get(count), 0);
        });
    }
}
