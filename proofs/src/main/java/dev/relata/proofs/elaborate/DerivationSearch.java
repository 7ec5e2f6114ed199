package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.budget.Meter;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.rewrite.Fitting.Fact;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs relations' clauses on formulas, breadth first and with a table for each call, so that it ends on cycles and never
 * recurses on a derivation's depth. Unlike a query it takes rigid variables and hypotheses, and works out expressions as
 * {@code simp} does, so that each answer has a derivation for the kernel.
 *
 * <p>An unknown is a cell that is bound only within one step: what a step keeps is resolved, and its bindings undone.
 */
final class DerivationSearch {
    /** Each value that is tried under a negation takes a search of its own. */
    private static final int SPLIT_COST = 200;

    /** A clause or a hypothesis, with the derivation of its {@link HornClause#formula} at some values. */
    private record Source(HornClause clause, Function<List<Term<?>>, Term<?>> derivation) {}

    /** All that is known of one call. */
    static final class Table {
        final Term<?> call;
        final List<Found> answers = new ArrayList<>(1);
        final Set<Table> callees = new LinkedHashSet<>(2);

        /** What has been worked out of expressions and conditions on the way, if the search is for all answers. */
        final Map<Term<?>, Fact> facts = new LinkedHashMap<>(0);

        private final Set<Term<?>> seen = new HashSet<>(2);
        private final List<Attempt> consumers = new ArrayList<>(1);

        private Table(Term<?> call) {
            this.call = call;
        }
    }

    /**
     * A source that is being applied.
     *
     * @param state a list of four: the call, and the lists of the values, of the premises as they are asked, and of the
     *     conditions that are left
     * @param used the answer for each premise that has one
     * @param awaited the premise that waits for an answer, or -1
     */
    private record Attempt(
            Table table, Source source, Term<?> state, io.vavr.collection.Map<Integer, Found> used, int awaited) {}

    /** An answer, equal only to itself. */
    static final class Found {
        final Term<?> call;
        private final Attempt attempt;

        private Found(Term<?> call, Attempt attempt) {
            this.call = call;
            this.attempt = attempt;
        }
    }

    private final Unknowns unknowns = new Unknowns();
    private final Conditions conditions;
    private final List<Source> hypotheses = new ArrayList<>();
    private final Meter meter;
    private final SearchLimit limit;
    private final boolean isExhaustive;
    private final Map<Term<?>, Table> tables = new HashMap<>();
    private final Deque<Runnable> agenda = new ArrayDeque<>();
    private final List<Var<?>> standardNames = new ArrayList<>();
    private int guesses;
    private boolean isCutShort;

    /** An exhaustive search asks only calls whose arguments are each known or a bare unknown, and keeps its facts. */
    DerivationSearch(List<Citable> given, Meter meter, SearchLimit limit, boolean isExhaustive) {
        this.conditions = new Conditions(unknowns, given, meter, limit);
        this.meter = meter;
        this.limit = limit;
        this.isExhaustive = isExhaustive;
        given.forEach(this::addHypothesis);
    }

    private void addHypothesis(Citable hypothesis) {
        List<Term<?>> written = new ArrayList<>();
        Term<?> conclusion = Logic.conclusionOf(hypothesis.formula(), written::add);
        List<Term<?>> premises = written.stream()
                .flatMap(each -> Formulas.conjuncts(each).stream())
                .toList();
        for (Term<?> call : Formulas.conjuncts(conclusion)) {
            if (HornClause.isCall(call) && hypothesis.sortParameters().isEmpty()) {
                HornClause clause = new HornClause(0, "", hypothesis.names(), premises, call);
                hypotheses.add(new Source(clause, values -> {
                    Term<?> whole =
                            Formulas.substitute(hypothesis.formula(), HornClause.pairs(hypothesis.names(), values));
                    Fact instance = new Fact(whole, hypothesis.instance().apply(Terms.list(values)));
                    Term<?> needed = clause.instance(values).formula();
                    return needed.equals(whole)
                            ? instance.derivation()
                            : requireNonNull(
                                    new Entailment(meter).given(instance).plainly(needed));
                }));
            }
        }
    }

    /** Whether it has reached its limit, or has passed over some values of an unknown. */
    boolean isCutShort() {
        return isCutShort;
    }

    /** Null if it finds none. The call has no unknowns. */
    @Nullable
    Term<?> derivationOf(Term<?> call) {
        Table table = answered(conditions.normalCall(call), 1);
        return table.answers.isEmpty() ? null : derivationOf(table.answers.get(0), call);
    }

    /** The first few choices of values for its unknowns at which a conjunction holds. A free one becomes a variable. */
    List<List<Term<?>>> solutionsOf(Term<?> formula, List<Term<?>> asked, int count) {
        Map<Term<?>, Term<?>> standsFor = new LinkedHashMap<>();
        Functor question = Functor.of("?", asked.size());
        Term<?> whole = Formulas.implies(formula, Formulas.apply(Prelude.BOOL_SORT, question, asked));
        List<Term<?>> sides = Formulas.argumentsOf(Conditions.rigid(whole, standsFor));
        HornClause clause =
                new HornClause(0, "", List.copyOf(standsFor.keySet()), Formulas.conjuncts(sides.get(0)), sides.get(1));
        Table table = new Table(renamed(Formulas.argumentsOf(whole).get(1)));
        start(table, new Source(clause, values -> Equality.TRUTH));
        run(table, count);
        return table.answers.stream()
                .map(found -> Formulas.argumentsOf(unknowns.close(renamed(found.call))))
                .toList();
    }

    /** The table of a call, once it has so many answers or all. Any variable in the call's node stands for an unknown. */
    Table answered(Term<?> call, int count) {
        Table table = tableOf(renamed(call));
        run(table, count);
        return table;
    }

    /** Whether every table has all its answers. */
    boolean isComplete() {
        return agenda.isEmpty() && !isCutShort;
    }

    private void run(Table table, int count) {
        while (table.answers.size() < count && !agenda.isEmpty()) {
            if (tables.size() > limit.calls() || guesses > limit.guesses()) {
                isCutShort = true;
                return;
            }
            meter.step();
            within(agenda.remove());
        }
    }

    /** Does some work, and undoes its bindings. */
    private void within(Runnable work) {
        unknowns.store.branch();
        int mark = unknowns.store.mark();
        work.run();
        unknowns.store.undo(mark);
    }

    private Term<?> renamed(Term<?> term) {
        Map<Var<?>, Term<?>> cells = new HashMap<>();
        return term.substitute(each -> cells.computeIfAbsent(each, unused -> unknowns.store.newCell()));
    }

    /** The same for all terms that differ only in their unknowns. */
    private Term<?> standard(Term<?> term) {
        Map<Var<?>, Term<?>> names = new HashMap<>();
        return term.substitute(each -> names.computeIfAbsent(each, unused -> {
            if (names.size() == standardNames.size()) {
                standardNames.add(Var.named("_"));
            }
            return standardNames.get(names.size());
        }));
    }

    private Table tableOf(Term<?> call) {
        return tables.computeIfAbsent(standard(call), key -> {
            Table table = new Table(renamed(call));
            hypotheses.stream()
                    .filter(each -> HornClause.areAlike(each.clause.conclusion(), call))
                    .forEach(each -> start(table, each));
            for (HornClause clause : HornClause.at(call)) {
                start(
                        table,
                        new Source(clause, values -> Inference.RULE.of(clause.number(), clause.conclusion(), values)));
            }
            return table;
        });
    }

    private void start(Table table, Source source) {
        agenda.add(() -> {
            HornClause own = source.clause.instance(HornClause.sortsOf(source.clause.variables()).stream()
                    .<Term<?>>map(unknowns::expression)
                    .toList());
            List<Term<?>> left = new ArrayList<>(HornClause.equations(own.conclusion(), table.call));
            own.premises().stream()
                    .filter(premise -> !HornClause.isCall(premise))
                    .forEach(left::add);
            Term<?> state =
                    Terms.list(table.call, Terms.list(own.variables()), Terms.list(own.premises()), Terms.list(left));
            advance(new Attempt(table, source, state, io.vavr.collection.HashMap.empty(), -1));
        });
    }

    private static List<Term<?>> part(Term<?> state, int index) {
        return Terms.elements(Terms.elements(state).get(index));
    }

    /** Meets what conditions it can, and then asks a premise, tries values, or gives its answer. */
    private void advance(Attempt attempt) {
        Table table = attempt.table;
        guesses += table.call.isGround() && attempt.used.size() < 2 ? 0 : 1;
        conditions.listener = isExhaustive ? fact -> table.facts.putIfAbsent(fact.formula(), fact) : fact -> {};
        List<Term<?>> left = reduced(part(attempt.state, 3));
        if (left == null || (table.call.isGround() && !table.answers.isEmpty())) {
            return;
        }
        List<Term<?>> premises = new ArrayList<>(part(attempt.state, 2));
        premises.replaceAll(unknowns::current);
        int next = IntStream.range(0, premises.size())
                .filter(i -> HornClause.isCall(premises.get(i)) && !attempt.used.containsKey(i))
                .boxed()
                .min(Comparator.comparing((Integer i) -> !premises.get(i).isGround())
                        .thenComparing(i -> -knownIn(premises.get(i))))
                .orElse(-1);
        if (next >= 0 && premises.get(next).isGround()) {
            ask(attempt, premises, next, left);
        } else if (!left.isEmpty() && tries(kept(attempt, premises, left, -1), left, next < 0)) {
            guesses++;
        } else if (next >= 0) {
            ask(attempt, premises, next, left);
        } else if (left.isEmpty()) {
            answer(kept(attempt, premises, left, -1));
        }
    }

    private static long knownIn(Term<?> call) {
        return Formulas.argumentsOf(call).stream()
                .mapToLong(each -> each.isGround() ? 2 : Formulas.nodeOf(each) instanceof Var ? 0 : 1)
                .sum();
    }

    /** What is left of some conditions once none binds any more; null if one fails. */
    private @Nullable List<Term<?>> reduced(List<Term<?>> given) {
        List<Term<?>> left = given;
        for (int before = Integer.MAX_VALUE, open = unknownsIn(left);
                !left.isEmpty() && open < before;
                open = unknownsIn(left)) {
            List<Term<?>> fewer = new ArrayList<>();
            for (Term<?> condition : left) {
                if (!conditions.reduce(condition, fewer)) {
                    return null;
                }
            }
            fewer.replaceAll(unknowns::current);
            left = fewer;
            before = open;
        }
        return left;
    }

    private int unknownsIn(List<Term<?>> formulas) {
        return unknowns.current(Terms.list(formulas)).variables().size();
    }

    private Attempt kept(Attempt attempt, List<Term<?>> premises, List<Term<?>> left, int awaited) {
        List<Term<?>> parts = Terms.elements(attempt.state);
        Term<?> state = Terms.list(parts.get(0), parts.get(1), Terms.list(premises), Terms.list(left));
        return new Attempt(attempt.table, attempt.source, unknowns.current(state), attempt.used, awaited);
    }

    /**
     * Goes on with each solution of an equation that has few. As a last resort it takes some solutions of all the
     * conditions, or the forms of an unknown, or a guess. False if it does neither.
     */
    private boolean tries(Attempt attempt, List<Term<?>> left, boolean isLastResort) {
        List<Term<?>> equations = left.stream()
                .filter(each -> Formulas.headOf(each) == Prelude.EQUAL
                        && Formulas.argumentsOf(each).stream().anyMatch(Term::isGround))
                .toList();
        Conditions.Choices choices =
                isLastResort ? conditions.narrowed(left) : equations.isEmpty() ? null : conditions.narrowed(equations);
        if (choices == null && isLastResort) {
            choices = conditions.split(left);
            guesses += choices == null ? 0 : SPLIT_COST;
        }
        if (choices != null && (choices.areAll() || isLastResort)) {
            isCutShort |= !choices.areAll();
            Term<?> open = Terms.list(choices.unknowns());
            for (List<Term<?>> values : choices.values()) {
                agenda.add(() -> {
                    unknowns.store.unify(open, Terms.list(values));
                    advance(attempt);
                });
            }
            return true;
        } else if (choices == null && (isLastResort || !isExhaustive)) {
            isCutShort |= isLastResort;
            for (Term<?> condition : isLastResort ? conditions.equationsIn(left) : equations) {
                agenda.add(() -> {
                    if (conditions.guess(condition)) {
                        advance(attempt);
                    }
                });
            }
        }
        return false;
    }

    /** An argument that still has an operation on unknowns becomes an unknown, and an equation that is left. */
    private void ask(Attempt attempt, List<Term<?>> premises, int index, List<Term<?>> left) {
        List<Term<?>> more = new ArrayList<>(left);
        List<Term<?>> arguments = new ArrayList<>();
        for (Term<?> written : Formulas.argumentsOf(premises.get(index))) {
            arguments.add(Formulas.replace(conditions.normal(written), node -> {
                if (node.isGround() || (!isExhaustive && Formulas.nodeOf(node) instanceof Var)) {
                    return node;
                } else if (!isExhaustive && Formulas.asGenerated(node) != null) {
                    return null;
                }
                Term<?> unknown = unknowns.expression(Formulas.sortOf(node));
                more.add(Formulas.equal(node, unknown));
                return unknown;
            }));
        }
        Term<?> call =
                Formulas.apply(Prelude.BOOL_SORT, requireNonNull(Formulas.headOf(premises.get(index))), arguments);
        premises.set(index, call);
        Attempt waiting = kept(attempt, premises, more, index);
        Table callee = tableOf(call);
        attempt.table.callees.add(callee);
        callee.consumers.add(waiting);
        callee.answers.forEach(found -> resume(waiting, found));
    }

    private void resume(Attempt waiting, Found found) {
        agenda.add(() -> {
            if (unknowns.unify(part(waiting.state, 2).get(waiting.awaited), renamed(found.call))) {
                advance(new Attempt(
                        waiting.table, waiting.source, waiting.state, waiting.used.put(waiting.awaited, found), -1));
            }
        });
    }

    /** What was known in the call stays as it was asked. */
    private void answer(Attempt attempt) {
        Table table = attempt.table;
        Term<?> call = conditions.normalCall(Terms.elements(attempt.state).get(0));
        if (table.seen.add(standard(call))) {
            Found found = new Found(call, attempt);
            table.answers.add(found);
            table.consumers.forEach(waiting -> resume(waiting, found));
        }
    }

    /** An answer, and a call without unknowns that is equal to an instance of it. */
    private record Use(Found found, Term<?> call) {}

    /** Null if simplification does not show again what it showed on the way, which its limits can bring about. */
    @Nullable
    Term<?> derivationOf(Found answer, Term<?> call) {
        Map<Use, Use> shared = new HashMap<>();
        Map<Use, Term<?>> states = new IdentityHashMap<>();
        Fold<Use, Optional<Term<?>>> assembly = new Fold<>() {
            @Override
            protected List<Use> children(Use use) {
                meter.step();
                Attempt attempt = use.found.attempt;
                List<Term<?>> asked = part(states.computeIfAbsent(use, DerivationSearch.this::stateFor), 2);
                return IntStream.range(0, asked.size())
                        .filter(attempt.used::containsKey)
                        .mapToObj(i -> shared.computeIfAbsent(
                                new Use(attempt.used.get(i).get(), asked.get(i)), same -> same))
                        .toList();
            }

            @Override
            protected Optional<Term<?>> combine(Use use, List<Optional<Term<?>>> below) {
                return Optional.ofNullable(assembled(use, requireNonNull(states.remove(use)), below.iterator()));
            }
        };
        return assembly.over(new Use(answer, call)).orElse(null);
    }

    /** An unknown that nothing constrains becomes a variable. */
    private Term<?> stateFor(Use use) {
        Term<?> state = use.found.attempt.state;
        if (state.isGround()) {
            return state;
        }
        Term<?> copy = renamed(Terms.list(use.found.call, state));
        Term<?> answer = Terms.elements(copy).get(0);
        if (!unknowns.unify(answer, use.call)) {
            unknowns.unify(answer, conditions.normalCall(use.call));
        }
        return Terms.elements(unknowns.close(copy)).get(1);
    }

    private @Nullable Term<?> assembled(Use use, Term<?> state, Iterator<Optional<Term<?>>> below) {
        Source source = use.found.attempt.source;
        HornClause own = source.clause.instance(part(state, 1));
        List<Term<?>> asked = part(state, 2);
        Term<?> derivation = source.derivation.apply(own.variables());
        for (int i = 0; i < asked.size(); i++) {
            Term<?> premise = own.premises().get(i);
            Term<?> shown = HornClause.isCall(premise)
                    ? conditions.converted(below.next().orElse(null), asked.get(i), premise)
                    : conditions.derivationOf(premise);
            if (shown == null) {
                return null;
            }
            derivation = Inference.MP.of(derivation, shown);
        }
        return conditions.converted(derivation, own.conclusion(), use.call);
    }
}
