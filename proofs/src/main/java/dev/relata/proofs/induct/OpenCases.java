package dev.relata.proofs.induct;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.refute.RuleTester;
import dev.relata.proofs.refute.RuleTester.Trial;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.theory.Triggers;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is missing where a {@link Tableau} has left a case open: lemmas for the {@link RuleInducer} to try, or to suggest to the user. */
final class OpenCases {
    private static final int MOST_GUESSES = 5;

    private final RuleContext context;
    private final HornForms forms;
    private final Nodes nodes;
    private final Meter meter;
    private final Names names;
    private final Inducer inducer;
    private final RuleTester tester;
    private final RuleGuesser guesser;
    private final Predicate<Node> isProgress;
    private final BooleanSupplier isSpent;

    /**
     * For one inducer.
     *
     * @param isProgress whether proving a guess could help
     * @param isSpent whether the present attempt has used its steps
     */
    OpenCases(
            RuleContext context,
            Names names,
            Inducer inducer,
            RuleTester tester,
            Predicate<Node> isProgress,
            BooleanSupplier isSpent) {
        this.context = context;
        this.forms = context.forms;
        this.nodes = forms.nodes;
        this.meter = context.meter;
        this.names = names;
        this.inducer = inducer;
        this.tester = tester;
        this.guesser = new RuleGuesser(context, names, tester);
        this.isProgress = isProgress;
        this.isSpent = isSpent;
    }

    /** From the outermost branches, which are the most general, and from the one that stayed open. */
    Stream<Node> guessesFor(List<Tableau.OpenEnd> open) {
        List<Tableau.OpenEnd> ends = IntStream.range(0, open.size())
                .filter(i -> i < 3 || i == open.size() - 1)
                .mapToObj(open::get)
                .toList();
        return Stream.of(false, true)
                .flatMap(isLate -> ends.stream()
                        .filter(end -> !isSpent.getAsBoolean())
                        .flatMap(end -> Stream.concat(
                                isLate ? Stream.empty() : plainGuesses(end),
                                guesser.guesses(end.branch())
                                        .filter(isProgress)
                                        .limit(MOST_GUESSES)
                                        .filter(guess -> isLate == hidesCases(guess)))))
                .filter(isProgress);
    }

    /** Whether a premise of a guess could be inverted, so that a branch further in has a plainer one. */
    private boolean hidesCases(Node guess) {
        List<Node> premises = new ArrayList<>();
        DerivationInduction.conclusionOf(nodes, guess, premises);
        return premises.stream()
                .anyMatch(call -> HornForms.isCall(call)
                        && Fork.fitting(forms, call) < forms.waysOf(call.head).size());
    }

    /** Lemmas about operations, for what the branch has without relations and for its provisos. */
    private Stream<Node> plainGuesses(Tableau.OpenEnd end) {
        List<Node> facts = RuleGuesser.factsOf(end.branch()).stream()
                .filter(fact -> !HornForms.isRelational(fact))
                .toList();
        Stream<Node> denied =
                facts.stream().filter(fact -> fact.kind == Kind.NOT).map(nodes::not);
        return Stream.concat(denied, end.provisos().stream())
                .filter(goal -> !HornForms.isRelational(goal)
                        && goal.subterms().stream().anyMatch(Triggers::isCall))
                .limit(3)
                .flatMap(goal -> {
                    List<Node> given = facts.stream()
                            .filter(fact -> !fact.equals(nodes.not(goal)))
                            .toList();
                    Subgoal subgoal = new SequentProver(context.plainLaws(), meter)
                            .simplify(new Sequent(List.of(), List.of(), names.canonical(nodes.implies(given, goal))));
                    return subgoal == null || subgoal.clause.isContradictory
                            ? Stream.<Node>of()
                            : inducer.missing(subgoal, nodes.yes).stream()
                                    .filter(guess -> tester.test(guess) == Trial.HELD)
                                    .limit(2);
                });
    }

    /**
     * Where an induction is stuck, and the lemma that would help most.
     *
     * @param cases all those of the induction
     * @param open the ends of the first case that stays open
     * @param isOfGoal whether the induction is on the goal itself
     */
    @Nullable
    Impasse impasse(List<Sequent> cases, List<Tableau.OpenEnd> open, boolean isOfGoal) {
        Suppositions branch = open.get(0).branch();
        List<Node> given = new ArrayList<>(RuleGuesser.factsOf(branch));
        List<Node> goals = RuleGuesser.goalsOf(branch);
        Node goal = !goals.isEmpty()
                ? Syntactic.nested(nodes, Head.standard(Kind.OR), goals)
                : given.stream()
                        .filter(fact -> fact.kind == Kind.NOT)
                        .findFirst()
                        .map(nodes::not)
                        .orElse(nodes.no);
        given.remove(nodes.not(goal));
        given.removeIf(fact -> !RuleGuesser.isSayable(fact));
        Node formula = names.canonical(nodes.implies(given, goal));
        Subgoal subgoal = new SequentProver(context.laws.keeping(Set.of()), meter)
                .simplify(new Sequent(List.of(), List.of(), formula));
        if (subgoal == null) {
            return null;
        }
        Stream<Node> itself =
                Stream.of(formula).filter(each -> isProgress.test(each) && tester.test(each) != Trial.BROKEN);
        List<Node> missing =
                Stream.concat(guessesFor(open).limit(MOST_GUESSES), itself).toList();
        for (Node lemma : missing) {
            Laws supposed = context.laws.copy();
            supposed.add(inducer.closed(lemma));
            RuleContext richer = new RuleContext(forms.facts, supposed, meter);
            if (cases.stream()
                    .allMatch(
                            each -> new Tableau(richer, each, Tableau.Depth.SHALLOW).refute(Tableau.Depth.SHALLOW.steps)
                                    != null)) {
                return new Impasse(subgoal, lemma, isOfGoal);
            }
        }
        return new Impasse(subgoal, missing.isEmpty() ? null : missing.get(0), false);
    }
}
