package dev.relata.proofs.refute;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.budget.Meter;
import dev.relata.core.term.Term;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.logic.Node;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Tests the tiny derivations that {@link RandomDerivations} guesses for the premises. The random search spreads its draws over
 * shapes, where these repeat a few shapes with two or three names, so they show faults about binders sooner.
 */
final class GuessingHunt implements Hunt {
    private static final int LARGEST = 4;

    private final Trials trials;
    private final Suspects suspects;
    private final RandomValues values;
    private final SplittableRandom random;
    private final HornForms forms;

    GuessingHunt(Trials trials, Suspects suspects, RandomValues values, SplittableRandom random, TheoryFacts facts) {
        this.trials = trials;
        this.suspects = suspects;
        this.values = values;
        this.random = random;
        this.forms = new HornForms(facts);
    }

    @Override
    public Progress turn(long steps) {
        return trials.work.within(steps, this::guess) == null ? Progress.OPEN : Progress.FOUND;
    }

    /** It ends only with a counterexample, or with its meter. */
    private boolean guess(Meter meter) {
        Implication implication = trials.implication;
        List<Node> variables = implication.variables().stream()
                .map(forms.facts.lowering::lower)
                .toList();
        Node formula = forms.facts.lowering.lower(Formulas.implies(implication.premises(), implication.conclusion()));
        RuleTester tester = new RuleTester(forms, values, meter, random.split());
        while (true) {
            meter.step();
            List<Term<?>> suspect =
                    tester.suspect(formula, variables, random.nextInt(LARGEST + 1), trials::countsAsNew);
            if (suspect != null && suspects.pursue(trials.inputsOf(suspect), trials.retest(trials.inputsOf(suspect)))) {
                return true;
            }
        }
    }
}
