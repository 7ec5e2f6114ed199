package dev.relata.adt;

import static dev.relata.core.Goals.any;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.run.evaluate.Evaluator;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Undefined;
import dev.relata.adt.theory.sizes.Measurer;
import dev.relata.adt.theory.sizes.SizeLaws;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Size laws hold of every evaluation, and a search that they end has missed nothing that brute force finds. */
class SizeBoundProperties {
    private static final Measurer GROUND = new Measurer() {
        @Override
        protected Term<?> look(Term<?> term) {
            return term;
        }

        @Override
        protected boolean isNatural(Term<?> variable) {
            return false;
        }

        @Override
        protected void visit() {}
    };

    private static final long NO_BOUND = Long.MAX_VALUE;

    private record Evaluated(Term<?> first, Term<?> second, Term<?> result) {}

    private static Op op(Theory theory, int number) {
        return (Op) theory.operation("f" + number).declaration.functor;
    }

    private static List<Term<?>> values(Theory theory, String signature, int place) {
        Sort<Object> sort = theory.sort(RandomSizedTheory.sort(signature, place));
        return RandomSizedTheory.values(signature.charAt(place)).stream()
                .<Term<?>>map(text -> theory.expression(text, sort)
                        .evaluate(Budget.unlimited())
                        .term())
                .toList();
    }

    private static Optional<Term<?>> evaluate(Term<?> call, long steps) {
        try {
            return Optional.of(
                    Evaluator.evaluate(call, new Meter(Budget.unlimited().steps(steps)), null));
        } catch (Undefined | Halt noValue) {
            return Optional.empty();
        }
    }

    private static long size(Term<?> value) {
        if (value instanceof Compound<?> cell) {
            return 1
                    + cell.arguments().stream()
                            .mapToLong(SizeBoundProperties::size)
                            .sum();
        }
        return 1
                + (value instanceof Numeral<?> number
                        ? Math.abs(number.longValue())
                        : 2L * ((String) value.value()).length());
    }

    /** The calls on small arguments that soon have a small value. */
    private static List<Evaluated> table(Theory theory, String signature, Op op) {
        List<Evaluated> table = new ArrayList<>();
        List<Term<?>> seconds = values(theory, signature, 1);
        for (Term<?> x : values(theory, signature, 0)) {
            seconds.forEach(y -> evaluate(op.apply(x, y), 60)
                    .filter(value -> !value.toString(40, 200).contains("..."))
                    .ifPresent(value -> table.add(new Evaluated(x, y, value))));
        }
        return table;
    }

    @Property(seed = "1", tries = 20)
    void lawsHoldOfEveryCallThatHasAValue(@ForAll long seed) {
        RandomSizedTheory random = new RandomSizedTheory(seed);
        Theory theory = Theory.parse(random.text.toString());
        SizeLaws laws = new SizeLaws(() -> {});
        for (int i = 0; i < RandomSizedTheory.OPERATIONS; i++) {
            Op op = op(theory, i);
            for (Evaluated call : table(theory, random.signatures.get(i), op)) {
                laws.apply(
                        op,
                        List.of(call.first, call.second),
                        call.result,
                        GROUND,
                        form -> assertThat(form.constant() >= 0 || !form.factors.isEmpty())
                                .as("%s%s at %s", random.text, op, call)
                                .isTrue());
            }
        }
    }

    @Property(seed = "2", tries = 20)
    void aCompleteSearchHasEveryAnswerOfBruteForce(@ForAll long seed) {
        RandomSizedTheory random = new RandomSizedTheory(seed);
        Theory theory = Theory.parse(random.text.toString());
        int number = random.random.nextInt(RandomSizedTheory.OPERATIONS);
        String signature = random.signatures.get(number);
        List<Evaluated> table = table(theory, signature, op(theory, number));
        Assume.that(!table.isEmpty());
        Evaluated wanted = random.pick(table);
        String call = "f" + number + "(x, y)";
        String condition = random.pick(
                switch (signature.charAt(2)) {
                    case 'L' ->
                        "%1$s = %2$s @ %1$s = %2$s @ size(%1$s) < 3 @ reverse(%1$s) = %2$s @ sum(%1$s) + size(%1$s) = 3";
                    case 'N', 'I' -> "%1$s = %2$s @ %1$s <= %2$s";
                    default -> "%1$s = %2$s";
                });
        String text = condition.formatted(call, wanted.result)
                + random.pick(List.of("", " and y = " + wanted.second, " and y = " + wanted.second));
        Bool query = theory.query(text);
        // A bound makes sure that the search ends, so that any branch that was wrongly ended shows.
        long bound = random.random.nextBoolean() ? NO_BOUND : Math.max(size(wanted.first), size(wanted.second));
        List<Var<?>> unknowns =
                query.toTerm().variables().stream().sorted(Terms.order()).toList();
        Term<?> both = list(unknowns);
        // Branches are ended only in a search that has taken many steps, and has been seen to go on in vain.
        Goal inVain = theory.query("countDown(41000) = 0 and tips(t) = []");
        Answers<Answer> answers = solve(unknowns, any(inVain, bound == NO_BOUND ? query : query.upToSize(bound)))
                .within(Budget.unlimited().steps(48_000));
        List<Term<?>> found =
                answers.stream().<Term<?>>map(answer -> answer.term(both)).toList();

        assertThat(found).as("%s%s", random.text, text).doesNotHaveDuplicates();
        for (Evaluated each : answers.stopReason() == StopReason.COMPLETE ? table : List.<Evaluated>of()) {
            Term<?> instance =
                    query.toTerm().substitute(variable -> variable.name().equals("x") ? each.first : each.second);
            assertThat(found.contains(list(each.first, each.second)))
                    .as("%s%s at %s", random.text, text, each)
                    .isEqualTo(Math.max(size(each.first), size(each.second)) <= bound
                            && evaluate(instance, 100_000).equals(Optional.of(val(true))));
        }
    }
}
