package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Bool;
import dev.relata.adt.Nat;
import dev.relata.adt.Theory;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.Queries;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.smt.theory.Engines;
import dev.relata.proofs.smt.theory.Unfolding;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.trusted.Equations;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** Whatever the kernel accepts, the evaluator finds true. */
class SoundnessProperties {
    private static final Theory THEORY = Theory.parse("""
            op cap(Nat): Nat | cap(x) = 2 when x > 2 | cap(x) = x
            op same(Nat, Nat): Nat | same(x, x) = 1 | same(0, y) = 2 | same(x, succ(y)) = same(x, y) | same(x, y) = 0
            """);
    private static final Kernel KERNEL = Kernel.of(THEORY);
    private static final List<String> VARIABLES = List.of("x", "y", "n");
    private static final List<String> FORMS = List.of(
            "succ(A)",
            "(A + B)",
            "(A * B)",
            "(A - B)",
            "(A / B)",
            "(A mod B)",
            "gcd(A, B)",
            "pre(A)",
            "cap(A)",
            "same(A, B)",
            "(if A < B then A else B)",
            "abs(int(A, B))",
            "abs(int(A, 1) * int(0, B))",
            "size({A, B})",
            "size(insert(A, {B, 1}))",
            "first(bag{A, B})",
            "size(removeOne(bag{A, 1}, B))",
            "first(reverse([A, B]))",
            "getAt(seq[A, 1], B)",
            "(if eq({A, 1}, {1, B}) then 1 else 0)",
            "(if eq(int(A, 1), int(2, B)) then 1 else 0)",
            "(if eq(bag{A, 1}, bag{1, B}) then 1 else 0)");

    private static <T> T oneOf(List<T> items, SplittableRandom random) {
        return items.get(random.nextInt(items.size()));
    }

    private static String number(int depth, SplittableRandom random) {
        if (depth == 0 || random.nextInt(4) == 0) {
            return random.nextBoolean() ? oneOf(VARIABLES, random) : String.valueOf(random.nextInt(4));
        }
        return Pattern.compile("\\b[AB]\\b")
                .matcher(oneOf(FORMS, random))
                .replaceAll(blank -> number(depth - 1, random));
    }

    private static Term<?> term(String text) {
        return Formulas.argumentsOf(KERNEL.term(THEORY.query(text + " = 0"))).get(0);
    }

    /** Whether it has this value, where it has one. */
    private static boolean is(Term<?> formula, Map<Term<?>, Term<?>> values, boolean wanted) {
        try {
            Term<?> value = Semantics.evaluate(
                    Formulas.erase(Formulas.substitute(formula, values)), new Meter(Budget.unlimited()), null);
            return value.equals(Formulas.erase(wanted ? Formulas.TRUE : Formulas.FALSE));
        } catch (Undefined e) {
            return false;
        }
    }

    /** Says whether it was really put to the test: on values that make its hypotheses true, and give it a value. */
    private static boolean assertTrueOnRandomValues(Theorem theorem, SplittableRandom random) {
        boolean isTested = false;
        for (int round = 0; round < 6 && theorem.hypotheses().stream().allMatch(Formulas::isTyped); round++) {
            Map<Term<?>, Term<?>> values = new HashMap<>();
            VARIABLES.forEach(name -> values.put(KERNEL.term(Nat.var(name)), KERNEL.term(Nat.of(random.nextInt(4)))));
            if (theorem.hypotheses().stream().allMatch(hypothesis -> is(hypothesis, values, true))) {
                assertThat(is(theorem.formula(), values, false))
                        .as(() -> theorem + " at " + values)
                        .isFalse();
                isTested = isTested || is(theorem.formula(), values, true);
            }
        }
        return isTested;
    }

    @Property(tries = 60, seed = "11")
    void randomDerivationsYieldOnlyTruths(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Term<?>> terms = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            addParts(term(number(2, random)), terms);
        }
        List<Term<?>> proofs = new ArrayList<>(List.of(Inference.REFL.of(terms.get(0))));
        for (int attempt = 0; attempt < 600; attempt++) {
            Term<?> derivation = randomStep(terms, proofs, random);
            Theorem theorem;
            try {
                theorem = KERNEL.check(derivation);
            } catch (RejectedException e) {
                continue;
            }
            String rule = ((Compound<?>) derivation).functor().name();
            // A true absurdity has no true hypotheses, and a quantified hypothesis cannot be evaluated.
            if (assertTrueOnRandomValues(theorem, random) || rule.equals("absurd") || rule.equals("hypothesis")) {
                Statistics.label("rules").collect(rule);
            }
            if (theorem.formula().toString().length() < 120) {
                proofs.add(Inference.KNOWN.of(Terms.opaque(theorem)));
                addParts(theorem.formula(), terms);
            }
        }
        assertThat(proofs).hasSizeGreaterThan(30);
        Statistics.label("rules")
                .coverage(tested -> EnumSet.complementOf(EnumSet.of(
                                Inference.QUANTIFIER,
                                Inference.EXTENSION,
                                Inference.TERMINATES,
                                Inference.RULE,
                                Inference.RULE_INDUCTION))
                        .forEach(rule -> tested.check(rule.functor().name()).count(count -> count >= 20)));
    }

    private static void addParts(Term<?> expression, List<Term<?>> terms) {
        if (!terms.contains(expression)) {
            terms.add(expression);
            Formulas.argumentsOf(expression).forEach(argument -> addParts(argument, terms));
        }
    }

    private static Term<?> randomStep(List<Term<?>> terms, List<Term<?>> proofs, SplittableRandom random) {
        Term<?> t = oneOf(terms, random);
        Term<?> p = oneOf(proofs, random);
        Term<?> q = oneOf(proofs, random);
        List<Term<?>> variable = List.of(KERNEL.term(Nat.var(oneOf(VARIABLES, random))));
        List<List<Term<?>>> names = List.of(List.of(), List.of(Terms.symbol(oneOf(VARIABLES, random))));
        Inference rule = oneOf(List.of(Inference.values()), random);
        if (List.of(Inference.MP, Inference.ABSURD, Inference.CASES, Inference.INDUCTION)
                        .contains(rule)
                && random.nextBoolean()) {
            return fitted(rule, variable, names, p, q, random);
        }
        return switch (rule) {
            case ASSUME, COMPUTE, EQUALITY, EXTENSION, REFL -> rule.of(t);
            case QUANTIFIER -> rule.of(t, oneOf(terms, random));
            case KNOWN, EQUATION -> Inference.EQUATION.of(1 + random.nextInt(3), t);
            case HYPOTHESIS -> rule.of(List.of(), t, List.of());
            case SYM, TRUTH -> rule.of(p);
            case TRANS, MP, CONVERT -> rule.of(p, q);
            case CONG ->
                rule.of(
                        t,
                        Formulas.argumentsOf(t).stream()
                                .map(part -> random.nextBoolean() ? p : Inference.REFL.of(part))
                                .toList());
            case SUBST -> rule.of(p, variable, List.of(t));
            case DISCHARGE -> rule.of(t, p);
            case INJECTIVE -> rule.of(p, random.nextInt(2));
            case ABSURD -> rule.of(p, t);
            case RECURSION -> rule.of(t, random.nextBoolean() ? variable : List.of(), p);
            case RULE -> rule.of(1, t, variable);
            case RULE_INDUCTION -> rule.of(List.of(t), List.of(t), List.of(), names, List.of(p, q));
            case TERMINATES -> rule.of(t, List.of(q), p);
            case SOLVED -> solved(t, variable.get(0), p);
            case CASES -> rule.of(oneOf(terms, random), t, names, List.of(p, q));
            case INDUCTION -> rule.of(variable, List.of(t), List.of(), names, List.of(p, q));
        };
    }

    /** Random premises hardly ever fit these rules, so here they have the right formulas. Their hypotheses may be wrong. */
    private static Term<?> fitted(
            Inference rule,
            List<Term<?>> variable,
            List<List<Term<?>>> names,
            Term<?> p,
            Term<?> q,
            SplittableRandom random) {
        Term<?> formula = KERNEL.check(p).formula();
        Nat field = Nat.var(names.get(1).get(0).toString());
        Function<Nat, Term<?>> at = value -> random.nextBoolean()
                ? Inference.SUBST.of(p, variable, List.of(KERNEL.term(value)))
                : Inference.ASSUME.of(Formulas.substitute(formula, Map.of(variable.get(0), KERNEL.term(value))));
        return switch (rule) {
            case MP -> rule.of(Inference.DISCHARGE.of(formula, q), p);
            case ABSURD ->
                rule.of(Inference.ASSUME.of(Formulas.equal(term(number(1, random)), term(number(0, random)))), formula);
            case CASES -> rule.of(variable.get(0), formula, names, List.of(p, p));
            default ->
                rule.of(
                        variable,
                        List.of(formula),
                        List.of(),
                        names,
                        List.of(at.apply(Nat.of(0)), at.apply(field.succ())));
        };
    }

    /** The solver's attempt at a formula, from a premise that it wrongly or rightly takes to hold for all of a variable. */
    private static Term<?> solved(Term<?> formula, Term<?> variable, Term<?> premise) {
        TheoryFacts facts = new TheoryFacts();
        Node given = facts.add(KERNEL.check(premise).formula(), List.of(variable), premise);
        Node goal = facts.lowering.lower(formula);
        Engine engine = Engines.standard(facts.nodes, facts, new Unfolding.Reach(2, false, 1, 1, 5));
        engine.require(given);
        engine.require(goal.isFormula() ? facts.nodes.not(goal) : facts.nodes.yes);
        Disproof disproof = goal.isFormula() ? engine.refute(List.of(), new Meter(Budget.unlimited())) : null;
        return disproof == null ? premise : facts.derivation(formula, disproof);
    }

    @Property(tries = 300, seed = "12")
    void aProofOfAClaimProvesNoFalseVariant(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String left = number(2, random);
        Library library = Library.of(THEORY);
        Proof proof = Proof.parse(oneOf(
                List.of(
                        "simp",
                        "smt",
                        "recursion(same(x, y), smt)",
                        "induction x { zero: simp, succ(m): simp }",
                        "cases x { zero: simp, succ(m): _ }"),
                random));
        String claim = left + " + x = " + (random.nextBoolean() ? left : number(1, random)) + " + (x + 0)";
        Report report = library.task(THEORY.query(claim)).check(proof);
        Statistics.label("proved")
                .collect(report.theorem()
                        .filter(theorem -> assertTrueOnRandomValues(theorem, random))
                        .isPresent())
                .coverage(proved -> {
                    proved.check(true).percentage(share -> share >= 25);
                    proved.check(false).percentage(share -> share >= 25);
                });
        report.theorem().ifPresent(theorem -> {
            Bool variant = THEORY.query(claim + " + 1");
            assertThat(library.task(variant).check(proof)).hasToString("rejected");
            assertThat(Queries.solve(Proofs.proves(THEORY, report.derivation().orElseThrow(), variant))
                            .exists())
                    .isFalse();
        });
    }

    @Property(tries = 400, seed = "13")
    void nativeArithmeticAgreesWithTheEquations(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String call = random.nextInt(6)
                + oneOf(List.of(" + ", " * ", " - ", " / ", " mod "), random)
                + (1 + random.nextInt(5));
        Term<?> term = term("(" + call + ")");
        List<Theorem> unfolded = IntStream.rangeClosed(1, 3)
                .filter(k -> Equations.at(k, term).isPresent())
                .mapToObj(k -> KERNEL.check(Inference.EQUATION.of(k, term)))
                .toList();
        Theorem computed = KERNEL.check(Inference.COMPUTE.of(term));
        assertThat(unfolded)
                .isNotEmpty()
                .allMatch(theorem -> is(
                        Proofs.transitivity(Proofs.symmetry(computed), theorem).formula(), Map.of(), true));
    }
}
