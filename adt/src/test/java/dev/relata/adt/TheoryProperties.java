package dev.relata.adt;

import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.run.evaluate.Evaluator;
import dev.relata.adt.run.evaluate.Loader;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TheoryProperties {
    private static final int SIZE = 5;

    private static Optional<Term<?>> evaluate(Term<?> expression) {
        try {
            return Optional.of(Evaluator.evaluate(expression, new Meter(Budget.unlimited()), null));
        } catch (Undefined e) {
            return Optional.empty();
        }
    }

    private static List<Term<?>> valuesUpToSize(Theory theory, String sort) {
        return IntStream.rangeClosed(1, SIZE)
                .boxed()
                .flatMap(size -> RandomTheory.values(sort, size).stream())
                .<Term<?>>map(text -> theory.expression(text, theory.sort(sort))
                        .evaluate(Budget.unlimited())
                        .term())
                .toList();
    }

    @Property(seed = "1", tries = 400)
    void aQuerysAnswersAreThoseOfGenerateAndTest(@ForAll long seed, @ForAll Strategy strategy) {
        RandomTheory random = new RandomTheory(seed);
        Theory theory = Theory.parse(random.text.toString());
        String first = random.pick(RandomTheory.SORTS);
        String second = random.pick(RandomTheory.SORTS);
        random.variables.putAll(Map.of("x", first, "y", second));
        List<String> conjuncts = new ArrayList<>(
                List.of(random.expression("Bool", 3), random.expression("Bool", 1), "x in " + first, "y in " + second));
        Collections.shuffle(conjuncts, random.random);
        Bool query = theory.query(String.join(" and ", conjuncts));
        Term<?> condition = query.toTerm();
        Set<Term<?>> expected = new HashSet<>();
        for (Term<?> x : valuesUpToSize(theory, first)) {
            for (Term<?> y : valuesUpToSize(theory, second)) {
                if (evaluate(condition.substitute(variable -> variable.name().equals("x") ? x : y))
                        .equals(Optional.of(val(true)))) {
                    expected.add(list(x, y));
                }
            }
        }
        Term<?> both = list(condition.variables().stream().sorted(Terms.order()).toList());
        Answers<Answer> answers = solve(query.upToSize(SIZE))
                .search(strategy)
                .within(Budget.unlimited().steps(30_000_000));

        assertThat(answers.stream()
                        .<Term<?>>map(
                                answer -> answer.constraints().isEmpty() ? answer.term(both) : val(answer.toString()))
                        .toList())
                .as("%s%s", random.text, query)
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(answers.stopReason()).as("%s%s", random.text, query).isEqualTo(StopReason.COMPLETE);
    }

    @Property(seed = "2", tries = 300)
    void interpreterAndBytecodeAgreeWithTheNaiveRewriter(@ForAll long seed) {
        RandomTheory random = new RandomTheory(seed);
        Theory theory = Theory.parse(random.text.toString());
        List<Term<?>> calls = new ArrayList<>();
        List<Op> operations = Stream.of("f0", "f1", "f2")
                .map(name -> (Op) theory.operation(name).declaration.functor)
                .toList();
        for (Op op : operations) {
            List<Term<?>> firsts =
                    valuesUpToSize(theory, op.declaration.parameters.get(0).toString());
            List<Term<?>> seconds =
                    valuesUpToSize(theory, op.declaration.parameters.get(1).toString());
            Stream.generate(() -> op.apply(random.pick(firsts), random.pick(seconds)))
                    .limit(12)
                    .forEach(calls::add);
            assertThat(theory.operation(op.name()).terminates())
                    .as("%s", random.text)
                    .isTrue();
        }
        List<Optional<Term<?>>> expected =
                calls.stream().map(NaiveRewriter::evaluate).toList();

        assertThat(calls.stream().map(TheoryProperties::evaluate))
                .as("%s", random.text)
                .isEqualTo(expected);
        operations.forEach(op -> op.heat = Integer.MAX_VALUE);
        assertThat(calls.stream().map(TheoryProperties::evaluate))
                .as("%s", random.text)
                .isEqualTo(expected);
        assertThat(operations).allMatch(op -> Loader.compiled(op) != null);
    }

    @Property(seed = "3", tries = 300)
    void whatIsPrintedReadsBack(@ForAll long seed) {
        RandomTheory random = new RandomTheory(seed);
        Theory theory = Theory.parse(random.text.toString());
        String sort = random.pick(RandomTheory.SORTS);
        Expr<Object> expression = theory.expression(random.expression(sort, 4), theory.sort(sort));

        assertThat(theory.expression(expression.toString(), theory.sort(sort))).hasToString(expression.toString());
        evaluate(expression.toTerm())
                .ifPresent(value -> assertThat(evaluate(theory.expression(value.toString(), theory.sort(sort))
                                .toTerm()))
                        .contains(value));
    }

    @Property(seed = "4", tries = 60)
    void rewritingStepByStepReachesTheValue(@ForAll long seed) {
        RandomTheory random = new RandomTheory(seed);
        Theory theory = Theory.parse(random.text.toString());
        Term<?> term = theory.expression(random.expression(random.pick(RandomTheory.SORTS), 2))
                .toTerm();
        Optional<Term<?>> value = evaluate(term);
        Var<Object> next = Var.named("next");
        for (List<Answer> steps = solve(theory.rewrites(term, next)).toList();
                !steps.isEmpty();
                steps = solve(theory.rewrites(term, next)).toList()) {
            term = random.pick(steps).term(next);
            assertThat(evaluate(term)).isEqualTo(value);
        }
        assertThat(value.orElse(term)).isEqualTo(term);
    }
}
