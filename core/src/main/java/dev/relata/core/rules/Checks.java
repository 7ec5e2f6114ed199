package dev.relata.core.rules;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Builtin;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Machine;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.table.Tabled;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Checks derivations against one relation's rules. A check is the goal of the rule that a step names, with a check in the
 * place of each call; so it succeeds only if every step unifies. It takes the relation's arguments, the given derivation,
 * and a variable for that derivation with all its judgements and holes filled in.
 */
public final class Checks {
    private static final Block FILL =
            Block.of((machine, slots) -> machine.store.unify(slots[0], slots[1]) ? Block.PROCEED : Block.FAIL);

    private final Plans plans;

    /** By the rule's functor, the mode, and which premises are holes. */
    private final Map<List<Object>, Definition> definitions = new ConcurrentHashMap<>();

    /** The whole, ground steps that one search has accepted, so that a shared step is checked once. */
    private static final class Accepted {
        final Map<RuleSet, Set<Term<?>>> steps = new IdentityHashMap<>();
    }

    Checks(Plans plans) {
        this.plans = plans;
    }

    /**
     * The goal that a derivation is one of the only call in a planned goal. It gives each answer once, and if there is a
     * variable for it, the planned goal's own derivation.
     */
    public static Goal goal(Planned goal, Term<?> derivation, @Nullable Var<?> filledIn) {
        RuleSet rules = goal.rules();
        for (RuleForm rule : rules.rules()) {
            if (rule.calls().size() != 1) {
                throw new IllegalArgumentException("a derivation is of one relation's call, but this goal has "
                        + rule.calls().size());
            }
        }
        List<Var<?>> parameters = RuleWriter.variables(rules.arity() + 2);
        Goal check = new Form.Native(
                (machine, arguments) -> rules.plansIn(machine).checks.enter(machine, arguments, Site.ABOVE),
                List.copyOf(parameters));
        List<Term<?>> terms = new ArrayList<>(goal.call().arguments());
        terms.add(Steps.outline("", derivation));
        if (filledIn != null) {
            terms.add(filledIn);
            return new Form.Native(
                    new Tabled(new Definition("", parameters, self -> check), true, Tabled.Order.BREADTH_FIRST, null),
                    terms);
        }
        Goal hidden = new Form.Fresh(parameters.subList(terms.size(), parameters.size()), check);
        Definition body = new Definition("", parameters.subList(0, terms.size()), self -> hidden);
        return new Form.Native(new Tabled(body, false, Tabled.Order.BREADTH_FIRST, null), terms);
    }

    private Block enter(Machine machine, Term<?>[] given, Site site) {
        RuleSet relation = plans.relation;
        int arity = relation.arity();
        Store store = machine.store;
        if (Cell.deref(given[arity]) instanceof Cell) {
            Term<?>[] arguments = Arrays.copyOf(given, arity + 1);
            arguments[arity] = given[arity + 1];
            machine.frame = new Frame(FILL, new Term<?>[] {given[arity], given[arity + 1]}, machine.frame);
            return plans.dispatch.enter(machine, arguments, Site.OUTSIDE);
        }
        if (!(Cell.deref(given[arity]) instanceof Compound<?> step && Steps.isStep(step))
                || !state(
                        store,
                        step,
                        Steps.judgement(relation.name(), Arrays.asList(given).subList(0, arity)))) {
            return Block.FAIL;
        } else if (!Steps.isOutline(step) && step.isGround()) {
            Set<Term<?>> accepted = machine.service(Accepted.class, unused -> new Accepted())
                    .steps
                    .computeIfAbsent(relation, unused -> Collections.newSetFromMap(new IdentityHashMap<>()));
            if (accepted.contains(step)) {
                return store.unify(given[arity + 1], step) ? requireBest(machine, given, site) : Block.FAIL;
            }
            noteAfterwards(machine, step, accepted);
        }
        if (relation.group().keepsBest && site != Site.RECURSIVE) {
            machine.frame =
                    new Frame(Block.of((unused, slots) -> requireBest(machine, slots, site)), given, machine.frame);
        }
        Term<?>[] arguments = given.clone();
        return machine.call(definitionFor((Compound<?>) step.second(), arguments, machine), arguments);
    }

    /**
     * A value is the least only if nothing betters it, which no derivation can show. Inside the recursion any value will do,
     * so whatever comes out of it is looked up.
     */
    private Block requireBest(Machine machine, Term<?>[] given, Site site) {
        return !plans.relation.group().keepsBest || site == Site.RECURSIVE
                ? Block.PROCEED
                : plans.dispatch.enter(machine, Arrays.copyOf(given, plans.relation.arity()), Site.OUTSIDE);
    }

    /** Once the step's check has succeeded with no constraint left, it holds in every branch, and need not succeed again. */
    private static void noteAfterwards(Machine machine, Term<?> step, Set<Term<?>> accepted) {
        long start = machine.store.now();
        boolean[] isDone = {false};
        Block note = Block.of((unused, slots) -> {
            if (isDone[0]) {
                return Block.FAIL;
            } else if (machine.store.livePropagatorSince(start) == null) {
                isDone[0] = true;
                accepted.add(step);
            }
            return Block.PROCEED;
        });
        machine.frame = new Frame(note, new Term<?>[0], machine.frame);
    }

    /** Unifies a step's judgement, if it has one, with the one that it must derive. */
    private static boolean state(Store store, Term<?> given, Term<?> judgement) {
        return !(given instanceof Compound<?> step && Steps.isStep(step))
                || Steps.isOutline(step)
                || store.unify(step.first(), judgement);
    }

    private static boolean fitsLeaf(Store store, Term<?> given, Compound<?> leaf) {
        if (given instanceof Compound<?> step && Steps.isStep(step) && Steps.isOutline(step)) {
            return step.second().equals(leaf.second());
        }
        return store.unify(given, leaf);
    }

    private Definition definitionFor(Compound<?> rule, Term<?>[] arguments, Machine machine) {
        long holes = 0;
        for (int i = 0; i < rule.arity(); i++) {
            holes |= Cell.deref(rule.argument(i)) instanceof Cell ? Mode.bit(i) : 0;
        }
        // Without a hole nothing is searched for, so one order serves every call.
        Mode mode = holes == 0
                ? new Mode(Mode.all(plans.relation.arity()), 0, 0)
                : plans.modeOf(arguments, machine.store.meter());
        List<Object> key = List.of(rule.functor(), mode, holes);
        Definition known = definitions.get(key);
        if (known != null) {
            return known;
        }
        List<RuleForm> forms = new ArrayList<>(plans.relation.rules());
        forms.removeIf(form ->
                !form.name().equals(rule.functor().name()) || form.calls().size() != rule.arity());
        List<Var<?>> parameters = RuleWriter.variables(arguments.length);
        long open = holes;
        Definition made = new Definition(plans.relation.name(), parameters, self -> {
            List<Goal> clauses = new ArrayList<>();
            forms.forEach(form -> clauses.add(checking(form, mode, open, parameters)));
            return RuleWriter.anyOf(clauses);
        });
        if (!forms.isEmpty()) {
            definitions.put(key, made);
        }
        return made;
    }

    private Goal checking(RuleForm rule, Mode mode, long holes, List<Var<?>> parameters) {
        int arity = plans.relation.arity();
        RuleWriter writer = new RuleWriter(plans, mode, parameters.subList(0, arity));
        List<Premise.Call> calls = rule.calls();
        List<Var<?>> given = RuleWriter.variables(calls.size());
        List<Var<?>> filledIn = RuleWriter.variables(calls.size());
        Var<?> judgement = Var.named("judgement");
        List<Goal> goals = writer.matching(rule);
        goals.add(new Form.Unify(parameters.get(arity), Steps.of(judgement, Steps.named(rule.name(), given))));
        goals.add(writer.concluding(rule, parameters.get(arity + 1), filledIn));
        if (rule.premises().stream().anyMatch(Checks::makesNom)) {
            goals.add(new Form.Primitive((machine, steps) -> requireOutlines(rule, steps), List.copyOf(given)));
        }
        for (int i = 0; i < calls.size(); i++) {
            // What the premises say they derive makes the side conditions ground.
            goals.add(new Form.Primitive(
                    (machine, terms) -> state(machine.store, terms[0], terms[1]),
                    List.of(given.get(i), calls.get(i).judgement())));
        }
        for (Agenda.Turn turn :
                plans.planFor(mode).agendaOf(rule, call -> !Mode.has(holes, RuleWriter.placeOf(call, calls))).turns) {
            int place = turn.premise() instanceof Premise.Call call ? RuleWriter.placeOf(call, calls) : -1;
            goals.add(
                    place < 0
                            ? RuleWriter.condition(turn)
                            : checking(calls.get(place), given.get(place), filledIn.get(place)));
        }
        List<Var<?>> others = new ArrayList<>(given);
        others.addAll(filledIn);
        others.add(judgement);
        return RuleWriter.over(rule, others, goals);
    }

    private static boolean makesNom(Premise premise) {
        return premise instanceof Premise.Condition condition
                && condition.goal() instanceof Form.Primitive code
                && code.action() == Builtin.NEW_NOM;
    }

    /** A judgement that was written down earlier cannot hold the nom that the rule makes now. */
    private static boolean requireOutlines(RuleForm rule, Term<?>[] premises) {
        for (Term<?> premise : premises) {
            if (premise instanceof Compound<?> step && Steps.isStep(step) && !Steps.isOutline(step)) {
                throw new UnsupportedGoalException(
                        "the rule " + rule.name() + " makes a new nom, so its premises can be"
                                + " checked only by their rules' names; write them with Derivation.by");
            }
        }
        return true;
    }

    private Goal checking(Premise.Call call, Var<?> given, Var<?> filledIn) {
        RuleSet callee = call.rules();
        if (callee == null) {
            Goal fits = new Form.Primitive(
                    (machine, terms) -> fitsLeaf(machine.store, terms[0], (Compound<?>) terms[1]),
                    List.of(given, filledIn));
            return new Form.Conjunction(List.of(new Form.Unify(filledIn, Steps.leaf(call)), fits, call.goal()));
        }
        List<Term<?>> terms = new ArrayList<>(call.arguments());
        terms.add(given);
        terms.add(filledIn);
        Checks theirs = plans.plansOf(callee).checks;
        Site site = plans.relation.group().holds(call) ? Site.RECURSIVE : Site.ABOVE;
        return new Form.Native((machine, arguments) -> theirs.enter(machine, arguments, site), terms);
    }
}
