package dev.relata.core.datalog;

import dev.relata.core.term.Term;
import java.util.List;

/** Makes the terms of derivations. */
public interface StepMaker {
    /** The step of a given row. */
    Term<?> fact(String relation, List<Term<?>> row);

    /** The step of a rule, from the steps of its calls in the rule's order. */
    Term<?> step(String relation, List<Term<?>> row, String rule, List<Term<?>> premises);
}
