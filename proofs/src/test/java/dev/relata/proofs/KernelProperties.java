package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Bool;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.kernel.Theorem;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Random theories and random derivations, through the exported API alone: whatever the kernel accepts is true. */
class KernelProperties {
    @Property(tries = 40, seed = "21")
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void whateverIsAcceptedIsTrueAndOfItsTheory(@ForAll long seed) {
        Trial trial = new Trial(new SplittableRandom(seed));
        trial.run();
        assertThat(trial.rejected).isGreaterThan(trial.proofs.size());
        // These theories have no quantifiers, sets, measures or relations; other tests have.
        for (Inference rule : EnumSet.complementOf(EnumSet.of(
                Inference.QUANTIFIER,
                Inference.EXTENSION,
                Inference.TERMINATES,
                Inference.RULE,
                Inference.RULE_INDUCTION))) {
            Statistics.label(rule.name())
                    .collect(trial.accepted.contains(rule.functor()))
                    .coverage(coverage -> coverage.check(true).count(count -> count >= 3));
        }
    }

    private static final class Trial {
        private final SplittableRandom random;
        private final SmallTheory own;
        private final Kernel kernel;
        private final NaiveModel model;
        private final List<Term<?>> expressions = new ArrayList<>();
        private final List<Term<?>> calls = new ArrayList<>();
        private final List<Term<?>> variables = new ArrayList<>();
        private final List<Term<?>> strangers = new ArrayList<>();
        private final Set<Functor> strangeSymbols = new HashSet<>();
        private final List<Term<?>> found = new ArrayList<>();
        final List<Term<?>> proofs = new ArrayList<>();
        final Set<Functor> accepted = new HashSet<>();
        int rejected;

        Trial(SplittableRandom random) {
            this.random = random;
            this.own = new SmallTheory(random);
            this.kernel = Kernel.of(own.theory);
            this.model = new NaiveModel(own, kernel);
        }

        void run() {
            own.variables.forEach(variable -> variables.add(kernel.term(variable)));
            own.definitions.forEach(definition -> calls.add(kernel.term(definition.left())));
            calls.forEach(this::learn);
            learn(kernel.term(own.theory.query("eq(1 + 2, xNat) and succ(xNat) = succ(yNat) and 0 = succ(yNat)")));
            attempt(Inference.REFL.of(variables.get(0)));
            gatherStrangers();
            for (int i = 0; i < 12; i++) {
                prove(own.condition(2, own.variables));
            }
            for (int i = 0; i < 900; i++) {
                attempt(random.nextInt(3) == 0 ? damaged(oneOf(found.isEmpty() ? proofs : found)) : randomStep());
            }
        }

        /** Terms and a theorem of a theory with the same names, and terms of a builder whose sort has no value. */
        private void gatherStrangers() {
            SmallTheory other = new SmallTheory(random);
            Kernel its = Kernel.of(other.theory);
            other.definitions.forEach(definition -> strangers.add(its.term(definition.left())));
            strangers.forEach(call -> strangeSymbols.add(((Compound<?>) NaiveModel.node(call)).functor()));
            Sort<Object> empty = Theory.builder().data("A");
            for (Sort<?> sort : List.of(empty, other.sorts.get(2))) {
                strangers.add(kernel.term(sort.var("xA")));
                strangeSymbols.add(((Compound<?>) sort.toTerm()).functor());
            }
            found.add(
                    Inference.SYM.of(Inference.KNOWN.of(Terms.opaque(its.check(Inference.REFL.of(strangers.get(0)))))));
        }

        /** The provers' derivations are the ones that come near to being right when they are damaged. */
        private void prove(Bool claim) {
            learn(kernel.term(claim));
            if (claim.variables().isEmpty()
                    || model.counterexample(List.of(), kernel.term(claim), random)
                            .isPresent()) {
                return;
            }
            Task task =
                    Library.of(own.theory).task(claim).within(Budget.unlimited().steps(20_000));
            String variable = own.oneOf(claim.variables()).toString();
            Prover closes = random.nextBoolean() ? Provers.simp() : Provers.smt();
            for (Prover prover : List.of(
                    closes,
                    Provers.induction(variable).then(closes),
                    Provers.cases(variable).then(closes))) {
                task.check(task.prove(prover)).derivation().ifPresent(derivation -> {
                    found.add(derivation);
                    assertThat(attempt(derivation)).isTrue();
                });
            }
        }

        private void learn(Term<?> expression) {
            if (!expressions.contains(expression)) {
                expressions.add(expression);
                NaiveModel.arguments(expression).forEach(this::learn);
            }
        }

        private boolean attempt(Term<?> derivation) {
            Theorem theorem;
            try {
                theorem = kernel.check(derivation);
            } catch (RejectedException e) {
                rejected++;
                return false;
            }
            accepted.add(((Compound<?>) derivation).functor());
            derivation.forEachNode(node -> assertThat(
                            node instanceof Compound<?> part && strangeSymbols.contains(part.functor()))
                    .as(() -> derivation + " has a part of another theory")
                    .isFalse());
            assertThat(model.counterexample(theorem.hypotheses(), theorem.formula(), random))
                    .as(theorem::toString)
                    .isEmpty();
            if (theorem.toString().length() < 100) {
                proofs.add(Inference.KNOWN.of(Terms.opaque(theorem)));
                learn(theorem.formula());
            }
            return true;
        }

        private Term<?> oneOf(List<Term<?>> terms) {
            return own.oneOf(terms);
        }

        private Term<?> expression() {
            return oneOf(random.nextInt(12) == 0 ? strangers : expressions);
        }

        /** Most often, one of the same sort. */
        private Term<?> expressionLike(Term<?> model) {
            Stream<Term<?>> fitting =
                    expressions.stream().filter(each -> NaiveModel.sort(each).equals(NaiveModel.sort(model)));
            return oneOf(Stream.concat(fitting, Stream.of(expression())).toList());
        }

        private List<Term<?>> some(Supplier<Term<?>> maker, int most) {
            return Stream.generate(maker).limit(random.nextInt(most + 1)).toList();
        }

        private Term<?> randomStep() {
            Term<?> t = expression();
            Term<?> p = oneOf(proofs);
            Term<?> q = oneOf(proofs);
            List<Term<?>> xs = some(() -> oneOf(variables), 1);
            List<Term<?>> names = some(() -> Terms.list(some(() -> NaiveModel.node(oneOf(variables)), 2)), 3);
            List<Term<?>> ps =
                    names.stream().<Term<?>>map(unused -> oneOf(proofs)).toList();
            Inference rule = own.oneOf(List.of(Inference.values()));
            return switch (rule) {
                case KNOWN -> p;
                case ASSUME, COMPUTE, EQUALITY, EXTENSION, REFL -> rule.of(t);
                case QUANTIFIER -> rule.of(t, expression());
                case EQUATION -> rule.of(random.nextInt(4), random.nextBoolean() ? t : oneOf(calls));
                case HYPOTHESIS ->
                    rule.of(xs, t, xs.stream().map(this::expressionLike).toList());
                case SYM, TRUTH -> rule.of(p);
                case TRANS, CONVERT -> rule.of(p, random.nextBoolean() ? q : Inference.SYM.of(p));
                case MP ->
                    rule.of(
                            random.nextBoolean() ? p : Inference.DISCHARGE.of(t, p),
                            random.nextBoolean() ? q : Inference.ASSUME.of(t));
                case CONG ->
                    rule.of(
                            t,
                            NaiveModel.arguments(t).stream()
                                    .map(part -> random.nextInt(3) == 0 ? p : Inference.REFL.of(part))
                                    .toList());
                case SUBST ->
                    rule.of(
                            random.nextBoolean() ? p : Inference.ASSUME.of(t),
                            xs,
                            xs.stream().map(this::expressionLike).toList());
                case DISCHARGE -> rule.of(t, p);
                case INJECTIVE -> rule.of(random.nextBoolean() ? p : Inference.ASSUME.of(t), random.nextInt(2));
                case ABSURD -> rule.of(random.nextBoolean() ? p : Inference.ASSUME.of(t), expression());
                case RECURSION -> rule.of(t, xs, p);
                case RULE -> rule.of(1, t, xs);
                case RULE_INDUCTION -> rule.of(List.of(t), List.of(expression()), xs, names, ps);
                case TERMINATES -> rule.of(t, ps, p);
                case CASES -> rule.of(expression(), t, names, ps);
                case INDUCTION ->
                    rule.of(
                            List.of(random.nextInt(4) == 0 ? oneOf(strangers) : oneOf(variables)),
                            List.of(t),
                            xs,
                            names,
                            ps);
                case SOLVED ->
                    rule.of(
                            t,
                            List.of(xs),
                            List.of(Inference.REFL.of(expression())),
                            "sort,A;term,variable:1:%7Cany0;cases,0,1;resolve,0,1");
            };
        }

        /** One part is replaced by another of its kind, wherever it occurs or only here and there. */
        private Term<?> damaged(Term<?> derivation) {
            List<Term<?>> parts = new ArrayList<>();
            derivation.forEachNode(parts::add);
            Term<?> part = oneOf(parts);
            Term<?> other;
            if (NaiveModel.isExpression(part)) {
                other = expressionLike(part);
            } else if (part instanceof Atom<?> atom && atom.content() instanceof String refutation) {
                List<String> lines = new ArrayList<>(List.of(refutation.split(";", 0)));
                lines.set(
                        random.nextInt(lines.size()),
                        own.oneOf(lines).replaceFirst("\\d+", String.valueOf(random.nextInt(9))));
                other = Terms.val(String.join(";", lines));
            } else if (part instanceof Compound<?> list && list.functor() == Functor.CONS) {
                other = list.second();
            } else {
                other = part instanceof Atom ? NaiveModel.node(oneOf(variables)) : oneOf(proofs);
            }
            return replaced(derivation, part, other, random.nextBoolean(), new IdentityHashMap<>());
        }

        private Term<?> replaced(
                Term<?> whole, Term<?> part, Term<?> other, boolean everywhere, Map<Term<?>, Term<?>> done) {
            if (whole.equals(part) && (everywhere || random.nextBoolean())) {
                return other;
            } else if (whole instanceof Compound<?> compound && !done.containsKey(whole)) {
                done.put(whole, compound.map(each -> replaced(each, part, other, everywhere, done)));
            }
            return done.getOrDefault(whole, whole);
        }
    }
}
