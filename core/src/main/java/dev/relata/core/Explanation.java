package dev.relata.core;

import dev.relata.core.explain.Derivation;
import dev.relata.core.reify.Reified;
import dev.relata.core.rules.Steps;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** An answer, and why it holds. It prints as its derivations, and then any constraints that they hold under. */
public final class Explanation {
    private final Answer answer;
    private final List<Term<?>> steps;

    private final boolean mayHaveDetours;

    /** The answer's last two values are the step of the goal as a whole, and whether it may have detours. */
    Explanation(Answer withStep) {
        List<Term<?>> values = withStep.terms();
        int count = values.size() - 2;
        this.mayHaveDetours = values.get(count + 1).equals(Terms.val(true));
        this.answer = new Answer(
                withStep.variables().subList(0, count), new Reified(values.subList(0, count), withStep.constraints()));
        this.steps = ((Compound<?>) ((Compound<?>) values.get(count)).second()).arguments();
    }

    /** The values of the goal's free variables. */
    public Answer answer() {
        return answer;
    }

    /** A derivation for each relation's call in the goal, in its order. Unless an outline was given, no judgement stands below itself. */
    public List<Derivation> derivations() {
        List<Derivation> derivations = new ArrayList<>();
        for (Term<?> step : steps) {
            derivations.add(mayHaveDetours ? Steps.withoutDetours(step) : Derivation.of(step));
        }
        return List.copyOf(derivations);
    }

    /**
     * The derivation of the goal's only call.
     *
     * @throws IllegalStateException if it has none, or several
     */
    public Derivation derivation() {
        if (steps.size() != 1) {
            throw new IllegalStateException(
                    "the goal has " + steps.size() + " calls of relations; ask for derivations()");
        }
        return derivations().get(0);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("\n");
        derivations().forEach(derivation -> derivation.print(text::add));
        if (!answer.constraints().isEmpty()) {
            StringJoiner constraints = new StringJoiner(", ", "where ", "");
            answer.constraints().forEach(constraint -> constraints.add(constraint.toString()));
            text.add(constraints.toString());
        }
        return text.toString();
    }
}
