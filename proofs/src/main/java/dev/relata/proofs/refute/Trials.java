package dev.relata.proofs.refute;

import dev.relata.adt.access.PreparedFormula;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Tests one implication on cases, and counts the valid ones: those that meet its premises.
 *
 * <p>A premise such as {@code typeOf(e) = some(t)} computes {@code t}, so a case has values only for the other variables, the
 * inputs. A change to an input then need not be matched by luck.
 */
final class Trials {
    private static final int REMEMBERED = 1 << 18;

    final Implication implication;
    final List<Instance> inputSorts = new ArrayList<>();
    final Workload work;

    /** All the premises together. */
    final PreparedFormula premises;

    private final List<Integer> inputs = new ArrayList<>();
    private final List<Stage> stages = new ArrayList<>();
    private final int[] hashes = new int[REMEMBERED];
    private final AtomicLong validCases = new AtomicLong();

    /** What came of a case. */
    enum Verdict {
        /** A premise is false, or something has no value. */
        INVALID,
        /** An evaluation has taken too many steps. */
        TOO_LONG,
        /** It has been tested before. */
        REPEATED,
        HOLDS,
        FAILS,
        /** It may fail, but a search has left that open. */
        DOUBTFUL
    }

    /**
     * A premise or the conclusion.
     *
     * @param arguments the numbers of the variables that the formula takes
     * @param pattern if there is one, the formula is the other side of an equation with it
     */
    private record Stage(
            PreparedFormula formula,
            List<Integer> arguments,
            @Nullable Term<?> pattern) {}

    Trials(Implication implication, Workload work) {
        this.implication = implication;
        this.work = work;
        this.premises = new PreparedFormula(Formulas.and(implication.premises()), implication.variables());
        Set<Term<?>> seen = new HashSet<>();
        Set<Term<?>> computed = new HashSet<>();
        for (Term<?> premise : implication.premises()) {
            List<Term<?>> sides = Formulas.argumentsOf(premise);
            int place = Formulas.headOf(premise) != Prelude.EQUAL
                            || RelationDefinition.occurIn(premise)
                            || Quantification.occurIn(premise)
                    ? -1
                    : computes(sides.get(0), sides.get(1), seen)
                            ? 1
                            : computes(sides.get(1), sides.get(0), seen) ? 0 : -1;
            stages.add(place < 0 ? stage(premise, null) : stage(sides.get(1 - place), sides.get(place)));
            computed.addAll(place < 0 ? List.of() : Quantification.freeIn(sides.get(place)));
            seen.addAll(Quantification.freeIn(premise));
        }
        stages.add(stage(implication.conclusion(), null));
        List<Instance> sorts = implication.sorts();
        for (int i = 0; i < sorts.size(); i++) {
            if (!computed.contains(implication.variables().get(i))) {
                inputs.add(i);
                inputSorts.add(sorts.get(i));
            }
        }
    }

    /** Whether the one is a pattern of free generators over variables that have not occurred before, each once. */
    private static boolean computes(Term<?> source, Term<?> pattern, Set<Term<?>> seen) {
        Set<Term<?>> taken = new HashSet<>(seen);
        taken.addAll(Quantification.freeIn(source));
        int before = taken.size();
        for (Deque<Term<?>> unread = new ArrayDeque<>(List.of(pattern)); !unread.isEmpty(); ) {
            Term<?> part = unread.pop();
            Functor head = Formulas.headOf(part);
            if (Formulas.isVariable(part) ? !taken.add(part) : head instanceof Op || head instanceof Closure) {
                return false;
            }
            unread.addAll(Formulas.argumentsOf(part));
        }
        return taken.size() > before;
    }

    private Stage stage(Term<?> formula, @Nullable Term<?> pattern) {
        List<Term<?>> own = Quantification.freeIn(formula);
        return new Stage(
                new PreparedFormula(formula, own),
                own.stream().map(implication.variables()::indexOf).toList(),
                pattern);
    }

    long validCases() {
        return validCases.get();
    }

    /** Whether evaluation alone decides each case. */
    boolean isEvaluable() {
        return stages.stream().noneMatch(stage -> stage.formula.needsSearch);
    }

    /** The case in values for all variables. */
    List<Term<?>> inputsOf(List<Term<?>> values) {
        return inputs.stream().<Term<?>>map(values::get).toList();
    }

    /** A case with an unknown for each variable that is computed. */
    List<Term<?>> widened(List<Term<?>> given) {
        List<Term<?>> values = new ArrayList<>();
        for (int i = 0, next = 0; i < implication.variables().size(); i++) {
            values.add(next < inputs.size() && inputs.get(next) == i ? given.get(next++) : Var.named("computed"));
        }
        return values;
    }

    /** A valid case with the values that the premises compute from it. */
    List<Term<?>> completed(List<Term<?>> given, long steps) {
        List<Term<?>> values = widened(given);
        if (inputs.size() < values.size()) {
            run(values, steps, null);
        }
        return values;
    }

    /** False if it remembers the case. */
    boolean isNew(List<Term<?>> given) {
        int hash = given.hashCode() * 0x9E3779B1 | 1;
        int place = (hash >>> 8) % REMEMBERED;
        boolean isNew = hashes[place] != hash;
        hashes[place] = hash;
        return isNew;
    }

    /** Counts values for all variables that meet the premises, and that the caller tests. False if it remembers them. */
    boolean countsAsNew(List<Term<?>> values) {
        boolean isNew = isNew(inputsOf(values));
        validCases.addAndGet(isNew ? 1 : 0);
        return isNew;
    }

    /** Tests a new case. The corpus, if there is one, watches the evaluation. */
    Verdict test(List<Term<?>> given, long steps, @Nullable Corpus corpus) {
        Verdict verdict = run(widened(given), steps, corpus);
        if (verdict == Verdict.HOLDS || verdict == Verdict.FAILS) {
            validCases.incrementAndGet();
        }
        return verdict;
    }

    /** The same without counting it. */
    Verdict retest(List<Term<?>> given) {
        return run(widened(given), Workload.LONGEST_TEST, null);
    }

    private Verdict run(List<Term<?>> values, long steps, @Nullable Corpus corpus) {
        boolean isDoubtful = false;
        for (int i = 0; i < stages.size(); i++) {
            Stage stage = stages.get(i);
            Term<?>[] arguments = new Term<?>[stage.arguments.size()];
            Arrays.setAll(arguments, k -> values.get(stage.arguments.get(k)));
            Term<?> value;
            try {
                if (corpus != null) {
                    corpus.begin(i);
                }
                value = stage.formula.needsSearch
                        ? work.decide(stage.formula, List.of(arguments), steps)
                        : work.evaluate(stage.formula.op, arguments, steps, corpus);
            } catch (Undefined noValue) {
                return Verdict.INVALID;
            }
            if (value == null && !stage.formula.needsSearch) {
                return Verdict.TOO_LONG;
            } else if (i == stages.size() - 1 && Natives.TRUE.equals(value)) {
                return Verdict.HOLDS;
            } else if (i < stages.size() - 1
                    && value != null
                    && !(stage.pattern == null ? Natives.TRUE.equals(value) : match(stage.pattern, value, values))) {
                return Verdict.INVALID;
            }
            isDoubtful |= value == null;
        }
        return isDoubtful ? Verdict.DOUBTFUL : Verdict.FAILS;
    }

    private boolean match(Term<?> pattern, Term<?> value, List<Term<?>> values) {
        Deque<Term<?>> pairs = new ArrayDeque<>(List.of(pattern, value));
        while (!pairs.isEmpty()) {
            Term<?> part = pairs.remove();
            Term<?> found = pairs.remove();
            List<Term<?>> fields = Formulas.argumentsOf(part);
            if (Formulas.isVariable(part)) {
                values.set(implication.variables().indexOf(part), found);
            } else if (fields.isEmpty()
                    ? !Formulas.nodeOf(part).equals(found)
                    : ((Compound<?>) found).functor() != Formulas.headOf(part)) {
                return false;
            }
            for (int i = 0; i < fields.size(); i++) {
                pairs.add(fields.get(i));
                pairs.add(((Compound<?>) found).argument(i));
            }
        }
        return true;
    }
}
