package dev.relata.core.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.core.explain.Derivation;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.table.Tabled;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Derivations as terms, which goals build and take apart. A step holds a judgement, and a rule's name applied to the steps
 * of its premises; in an outline the judgement is a placeholder.
 */
public final class Steps {
    private static final Compound<?> OUTLINE = (Compound<?>) Derivation.by("");

    private Steps() {}

    static Compound<?> judgement(String relation, List<? extends Term<?>> arguments) {
        return named(relation, arguments);
    }

    static Compound<?> named(String name, List<? extends Term<?>> arguments) {
        return Functor.of(name, arguments.size()).apply(arguments.toArray(new Term<?>[0]));
    }

    static Compound<?> of(Term<?> judgement, Term<?> rule) {
        return OUTLINE.functor().apply(judgement, rule);
    }

    /** The goal that a term is a truth value, which tells whether the steps found so far may need {@link #withoutDetours}. */
    public static Goal mayHaveDetours(Term<?> truth) {
        return new Form.Primitive(
                (machine, terms) -> machine.store.unify(terms[0], Terms.val(Tabled.hasRecurred(machine))),
                List.of(truth));
    }

    /** The step of a call that no named rule gives. */
    static Compound<?> leaf(Premise.Call call) {
        return of(call.judgement(), named(call.rows() == null ? Derivation.DEFINITION : Derivation.FACT, List.of()));
    }

    /** The outline of a step with one premise. */
    static Compound<?> outline(String rule, Term<?> premise) {
        return of(OUTLINE.first(), named(rule, List.of(premise)));
    }

    static boolean isStep(Compound<?> term) {
        return term.functor() == OUTLINE.functor();
    }

    static boolean isOutline(Compound<?> step) {
        return step.first() == OUTLINE.first();
    }

    /**
     * The same derivation, in which no judgement stands below itself. Tables for different calls may each reach a judgement
     * in their own way. Every judgement gets the first of its derivations to be finished, which cannot hold another.
     */
    public static Derivation withoutDetours(Term<?> root) {
        Map<Term<?>, Term<?>> first = new HashMap<>();
        Deque<Compound<?>> open = new ArrayDeque<>(List.of((Compound<?>) root));
        Set<Term<?>> entered = Collections.newSetFromMap(new IdentityHashMap<>());
        while (!open.isEmpty()) {
            Compound<?> step = open.getFirst();
            Compound<?> rule = (Compound<?>) step.second();
            if (first.containsKey(step.first())) {
                open.pop();
            } else if (rule.arity() > 0 && entered.add(step)) {
                for (int i = rule.arity() - 1; i >= 0; i--) {
                    open.push((Compound<?>) rule.argument(i));
                }
            } else {
                first.put(open.pop().first(), withPremisesFrom(first, step, rule));
            }
        }
        return Derivation.of(requireNonNull(first.get(((Compound<?>) root).first())));
    }

    private static Term<?> withPremisesFrom(Map<Term<?>, Term<?>> first, Compound<?> step, Compound<?> rule) {
        Term<?>[] premises = new Term<?>[rule.arity()];
        boolean isChanged = false;
        for (int i = 0; i < premises.length; i++) {
            premises[i] = requireNonNull(first.get(((Compound<?>) rule.argument(i)).first()));
            isChanged |= premises[i] != rule.argument(i);
        }
        return isChanged ? of(step.first(), rule.functor().apply(premises)) : step;
    }
}
