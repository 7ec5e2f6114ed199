package dev.relata.core.whynot;

import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Provisions;
import dev.relata.core.reify.Reified;
import dev.relata.core.reify.Reifier;
import dev.relata.core.rules.Premise;
import dev.relata.core.rules.RuleForm;
import dev.relata.core.rules.RuleSet;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.Strategy;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.strategy.Explorer;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs the small searches that an explanation is made of. Each has a limit, and so have all together. */
final class Prober {
    /** What starting a search is counted as. */
    private static final long STEPS_TO_START = 20;

    /** What a search is for. Hints have steps of their own, so that they cannot use up those of the explanation. */
    enum Purpose {
        NEEDED,
        HINT
    }

    /**
     * An answer.
     *
     * @param values the arguments, with the answer filled in
     * @param isExact whether it has no constraints, and so holds whatever its unknowns are
     */
    record Found(List<Term<?>> values, boolean isExact) {}

    /** Some answers, and whether it is sure that there are no others. */
    record Findings(List<Found> answers, boolean isComplete) {
        static final Findings UNKNOWN = new Findings(List.of(), false);

        boolean showNone() {
            return isComplete && answers.isEmpty();
        }

        /** The answer, if there is just one and it is exact. */
        @Nullable
        Found only() {
            return isComplete && answers.size() == 1 && answers.get(0).isExact ? answers.get(0) : null;
        }
    }

    private final Meter whole;
    private final Provisions provisions;
    private final long stepsEach;
    private final long stepsInAll;
    private final Map<Purpose, Long> spent = new EnumMap<>(Purpose.class);
    private boolean isHalted;
    private int unnamed;

    /** The limits grow with the steps that it took to find that the goal fails. */
    Prober(long stepsToFail, Meter whole, Provisions provisions) {
        this.whole = whole;
        this.provisions = provisions;
        this.stepsEach = 20_000 + 4 * stepsToFail;
        this.stepsInAll = 2_000_000 + 20 * stepsToFail;
        charge(stepsToFail, Purpose.NEEDED);
    }

    /** The relation without a name that has this one rule. */
    static Definition relationOf(List<? extends Term<?>> conclusion, List<Premise> premises) {
        RuleSet rules = rulesOf(conclusion, premises);
        return definition(conclusion.size(), rules::goalOver);
    }

    /** The same, with the step that holds the premises' derivations as one more argument. */
    static Definition derivingRelationOf(List<? extends Term<?>> conclusion, List<Premise> premises) {
        RuleSet rules = rulesOf(conclusion, premises);
        int arity = conclusion.size();
        return definition(arity + 1, all -> rules.derivingOver(all.subList(0, arity), all.get(arity)));
    }

    private static RuleSet rulesOf(List<? extends Term<?>> conclusion, List<Premise> premises) {
        RuleForm rule = new RuleForm("", List.copyOf(conclusion), premises);
        return new RuleSet("", conclusion.size(), RuleSet.Keep.ALL, List.of(rule));
    }

    private static Definition definition(int arity, Function<List<Var<?>>, Goal> body) {
        List<Var<?>> parameters = new ArrayList<>();
        while (parameters.size() < arity) {
            parameters.add(Var.named("column"));
        }
        return new Definition("", parameters, self -> body.apply(parameters));
    }

    boolean isSpent() {
        return isHalted || spent.getOrDefault(Purpose.NEEDED, 0L) >= stepsInAll;
    }

    boolean isHalfSpent() {
        return isHalted || spent.getOrDefault(Purpose.NEEDED, 0L) >= stepsInAll / 2;
    }

    /** Looks for so many answers of a call. */
    Findings solve(Definition relation, List<Term<?>> arguments, int most, Purpose purpose) {
        if (isOver() || spent.getOrDefault(purpose, 0L) >= stepsInAll) {
            return Findings.UNKNOWN;
        }
        long steps = Math.min(stepsEach, Math.max(0, whole.budget().steps() - whole.steps()));
        Meter meter = new Meter(
                Budget.unlimited().steps(steps).depth(whole.budget().depth()).stopWhen(this::isOver));
        List<Found> answers = new ArrayList<>();
        boolean isComplete = false;
        try {
            isComplete = search(new Machine(meter, false, null, provisions), relation, arguments, most, answers);
        } catch (Halt halt) {
            isHalted |= halt.reason() != StopReason.STEPS;
        } catch (UnsupportedGoalException | IllegalStateException refused) {
            // A part of a rule may leave unknown what a negation or a user's code needs. That shows nothing either way.
        }
        charge(STEPS_TO_START + meter.steps(), purpose);
        return new Findings(answers, isComplete);
    }

    private boolean search(
            Machine machine, Definition relation, List<Term<?>> arguments, int most, List<Found> answers) {
        Map<Var<?>, Term<?>> cells = new LinkedHashMap<>();
        Terms.list(arguments).variables().forEach(unknown -> cells.put(unknown, machine.store.newCell()));
        Term<?>[] loaded = Filling.fill(arguments, cells).toArray(new Term<?>[0]);
        machine.load(relation, loaded);
        Explorer explorer = Explorer.of(Strategy.INTERLEAVING, machine);
        while (answers.size() < most) {
            if (!explorer.advance()) {
                return !explorer.wasCutOff();
            }
            Reified answer = Reifier.reify(machine.store, cells.values().toArray(new Term<?>[0]));
            Map<Var<?>, Term<?>> meanings = meanings(List.copyOf(cells.keySet()), answer.values());
            answers.add(new Found(
                    Filling.fill(arguments, meanings), answer.constraints().isEmpty()));
        }
        return explorer.isExhausted() && !explorer.wasCutOff();
    }

    /** What each unknown is in an answer. What is left open keeps the first name that it had. */
    private Map<Var<?>, Term<?>> meanings(List<Var<?>> unknowns, List<Term<?>> values) {
        Map<Var<?>, Var<?>> names = new HashMap<>();
        for (int i = 0; i < unknowns.size(); i++) {
            if (values.get(i) instanceof Var<?> open) {
                names.merge(open, unknowns.get(i), (first, later) -> Filling.isNamed(first) ? first : later);
            }
        }
        Map<Var<?>, Term<?>> meanings = new HashMap<>();
        for (int i = 0; i < unknowns.size(); i++) {
            meanings.put(
                    unknowns.get(i),
                    values.get(i)
                            .substitute(open -> names.computeIfAbsent(open, unused -> Var.named("_" + ++unnamed))));
        }
        return meanings;
    }

    private boolean isOver() {
        try {
            if (!isHalted) {
                whole.poll();
            }
        } catch (Halt halt) {
            note(halt);
        }
        return isHalted;
    }

    private void charge(long steps, Purpose purpose) {
        spent.merge(purpose, steps, Long::sum);
        try {
            if (!isHalted) {
                whole.charge(steps);
            }
        } catch (Halt halt) {
            note(halt);
        }
    }

    /** Asking for the reason throws what a callback of the budget has thrown. */
    private void note(Halt halt) {
        isHalted = halt.reason() != StopReason.COMPLETE;
    }
}
