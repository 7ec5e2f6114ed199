package dev.relata.proofs.refute;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.Interpretation;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.smt.theory.Engines;
import dev.relata.proofs.smt.theory.Unfolding;
import dev.relata.proofs.trusted.logic.Node;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for values that make a claim false: by random testing, by narrowing, and with the solver, in turns of growing length. */
public final class Refuter {
    private static final Budget PER_TEST = Budget.unlimited().steps(200_000);
    private static final int MOST_DRAWS = 1_000_000;
    private static final long FIRST_TURN_MILLIS = 40;
    private static final long LONGEST_TURN_MILLIS = 2500;

    private final TheoryFacts facts;
    private final Term<?> claim;
    private final List<Term<?>> variables;
    private final List<Var<?>> unknowns = new ArrayList<>();
    private final List<Instance> sorts = new ArrayList<>();
    private final Op test;
    private final BooleanSupplier mustStop;

    /** Whether a formula without variables is provably false, which is how one with quantifiers is decided. */
    private final BiPredicate<Term<?>, Meter> isDenied;

    private final Map<List<Term<?>>, Boolean> denials = new HashMap<>();
    private final SplittableRandom random = new SplittableRandom(2);
    /** False of values that are not worth an attempt at a denial. */
    private Predicate<List<Term<?>>> isSuspect = values -> true;

    private @Nullable Engine engine;
    private boolean isSolverDone;
    private boolean isNarrowingDone;

    /** It has facts of its own, so that it can run on another thread. */
    public Refuter(Term<?> generic, BooleanSupplier mustStop, BiPredicate<Term<?>, Meter> isDenied) {
        this.isDenied = isDenied;
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        Formulas.namesIn(generic).stream()
                .filter(name -> !Formulas.isVariable(name))
                .forEach(name -> meanings.put(name, Prelude.NAT_SORT));
        this.facts = new TheoryFacts();
        this.claim = Formulas.substitute(generic, meanings);
        this.variables = Formulas.namesIn(claim).stream().toList();
        this.mustStop = mustStop;
        Map<Term<?>, Term<?>> open = new HashMap<>();
        for (Term<?> variable : variables) {
            unknowns.add(Var.named(variable.toString()));
            sorts.add(Instance.of(Formulas.sortOf(variable)));
            open.put(variable, unknowns.get(unknowns.size() - 1));
        }
        this.test = Op.of(unknowns, withUnknowns(claim, open), null);
    }

    private static Term<?> withUnknowns(Term<?> formula, Map<Term<?>, Term<?>> open) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return Formulas.argumentsOf(node);
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> arguments) {
                Functor head = Formulas.headOf(node);
                return head == null
                        ? open.getOrDefault(node, Formulas.nodeOf(node))
                        : head.apply(arguments.toArray(new Term<?>[0]));
            }
        }.over(formula);
    }

    /** Small values by the names of the variables; null if it was stopped, or has shown that it can find none. */
    public @Nullable Map<String, Term<?>> run() {
        if (Types.reachedFrom(sorts.stream().<Term<?>>map(sort -> sort.type).toList(), known -> false).stream()
                .anyMatch(data -> data.opaqueClass != null)) {
            // No value of such a sort can be made up.
            return null;
        }
        RandomValues values = new RandomValues(
                EquationGaps.unmatched(facts.reachedFrom(List.of(facts.lowering.lower(claim)), 1000), facts));
        List<Term<?>> found = null;
        if (RelationDefinition.occurIn(claim)) {
            // Evaluation and narrowing stop at a relation's call, and the solver's models know nothing of its rules.
            found = byDerivations(values);
            isNarrowingDone = true;
        }
        for (long turn = FIRST_TURN_MILLIS; found == null && !mustStop.getAsBoolean() && !isNarrowingDone; ) {
            Budget budget = Budget.unlimited().stopWhen(mustStop);
            found = atRandom(values, budget.time(Duration.ofMillis(turn)));
            found = found == null ? byNarrowing(budget.time(Duration.ofMillis(turn))) : found;
            found = found == null && !isSolverDone ? bySolver(budget.time(Duration.ofMillis(turn))) : found;
            turn = Math.min(2 * turn, LONGEST_TURN_MILLIS);
        }
        if (found == null) {
            return null;
        }
        List<Term<?>> small = shrunk(found);
        Map<String, Term<?>> named = new LinkedHashMap<>();
        variables.forEach(variable -> named.put(variable.toString(), small.get(named.size())));
        return named;
    }

    private boolean falsifies(List<Term<?>> values, Budget budget) {
        try {
            return Natives.FALSE.equals(Semantics.call(test, values.toArray(new Term<?>[0]), new Meter(budget)));
        } catch (Undefined e) {
            return (Quantification.occurIn(claim) || RelationDefinition.occurIn(claim))
                    && isSuspect.test(values)
                    && denials.computeIfAbsent(values, this::denies);
        } catch (Halt e) {
            return false;
        }
    }

    private boolean denies(List<Term<?>> values) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        variables.forEach(variable -> meanings.put(
                variable, Formulas.ofPattern(values.get(meanings.size()), Formulas.sortOf(variable), Var::name)));
        try {
            return isDenied.test(Formulas.substitute(claim, meanings), new Meter(PER_TEST.stopWhen(mustStop)));
        } catch (Halt e) {
            return false;
        }
    }

    private @Nullable List<Term<?>> atRandom(RandomValues values, Budget budget) {
        Meter meter = new Meter(budget);
        try {
            for (int count = 0; count == 0 || !sorts.isEmpty(); count++) {
                meter.poll();
                int largest = 1 + random.nextInt(Math.min(14, 3 + count / 50));
                List<Term<?>> chosen = sorts.stream()
                        .<Term<?>>map(sort -> values.random(sort, random.nextInt(largest + 1), random))
                        .toList();
                if (falsifies(chosen, PER_TEST)) {
                    return chosen;
                }
            }
        } catch (Halt turnIsOver) {
            // The next method has its turn.
        }
        return null;
    }

    /** Draws derivations of the claim's premises, of growing size. After the first success it looks a little for smaller ones. */
    private @Nullable List<Term<?>> byDerivations(RandomValues values) {
        Node formula = facts.lowering.lower(claim);
        List<Node> subjects = variables.stream().map(facts.lowering::lower).toList();
        Meter meter = new Meter(Budget.unlimited().stopWhen(mustStop));
        RuleTester tester = new RuleTester(new HornForms(facts), values, meter);
        if (subjects.isEmpty()) {
            return falsifies(List.of(), PER_TEST) ? List.of() : null;
        }
        isSuspect = candidate -> tester.mayFail(formula, subjects, candidate);
        List<Term<?>> best = null;
        long stepsOnLarge = 0;
        try {
            for (int count = 0, end = MOST_DRAWS; count < end; count++) {
                meter.poll();
                // Most mistakes show in small derivations, so the large ones get only a share of the steps.
                long before = meter.steps();
                boolean isLarge = stepsOnLarge < before / 16;
                int largest = isLarge ? 60 : count % 8 == 0 ? 7 : 4;
                List<Term<?>> drawn =
                        tester.suspect(formula, subjects, random.nextInt(Math.min(largest, 2 + count / 20)));
                stepsOnLarge += isLarge ? meter.steps() - before : 0;
                if (drawn != null
                        && (best == null
                                || drawn.toString().length() < best.toString().length())
                        && falsifies(drawn, PER_TEST)) {
                    end = best == null ? count + Math.min(count, 1000) + 20 : end;
                    best = drawn;
                }
            }
        } catch (Halt stopped) {
            // What it has found so far stands.
        }
        return best;
    }

    private @Nullable List<Term<?>> byNarrowing(Budget budget) {
        Goal goal = Semantics.solutions(test, List.copyOf(unknowns), sorts, Natives.FALSE);
        Answers<Answer> answers = Queries.solve(unknowns, goal).within(budget);
        for (Answer answer : answers) {
            if (answer.terms().stream().allMatch(Term::isGround) && falsifies(answer.terms(), budget)) {
                return answer.terms();
            }
        }
        // Narrowing sees no further than a quantifier.
        isNarrowingDone =
                answers.stopReason() == StopReason.COMPLETE && (variables.isEmpty() || !Quantification.occurIn(claim));
        return null;
    }

    private @Nullable List<Term<?>> bySolver(Budget budget) {
        if (engine == null) {
            engine = Engines.standard(facts.nodes, facts, Unfolding.Reach.GROWING);
            engine.require(facts.nodes.not(facts.lowering.lower(claim)));
        }
        try {
            Meter meter = new Meter(budget);
            Interpretation model = engine.refute(List.of(), meter) == null ? engine.model() : null;
            List<Term<?>> found = new ArrayList<>();
            for (Term<?> variable : model == null ? List.<Term<?>>of() : variables) {
                Node value = requireNonNull(model).evaluate(facts.lowering.lower(variable), meter);
                found.addAll(
                        value == null
                                ? List.of()
                                : List.of(Semantics.evaluate(Formulas.erase(Raising.typed(value)), meter, null)));
            }
            isSolverDone = true;
            return found.size() == variables.size() && falsifies(found, budget) ? found : null;
        } catch (Halt turnIsOver) {
            return null;
        } catch (Undefined noValue) {
            isSolverDone = true;
            return null;
        }
    }

    private List<Term<?>> shrunk(List<Term<?>> start) {
        List<Term<?>> best = start;
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(500);
        for (int i = 0, failures = 0; failures < best.size() && System.nanoTime() < end; i = (i + 1) % best.size()) {
            List<Term<?>> known = best;
            int place = i;
            Optional<List<Term<?>>> smaller = best.get(i).toString(200, 2000).contains("...")
                    ? Optional.empty()
                    : RandomValues.smaller(best.get(i), sorts.get(i))
                            .<List<Term<?>>>map(value -> IntStream.range(0, known.size())
                                    .<Term<?>>mapToObj(k -> k == place ? value : known.get(k))
                                    .toList())
                            .filter(values -> System.nanoTime() < end && falsifies(values, PER_TEST))
                            .findFirst();
            failures = smaller.isPresent() ? 0 : failures + 1;
            best = smaller.orElse(best);
        }
        return best;
    }
}
