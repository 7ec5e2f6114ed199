package dev.relata.adt;

import dev.relata.adt.run.narrow.Rewriting;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Rule;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import java.util.Optional;

/** One equation of an operation. Its sides are expressions as terms, like those of {@link Expr#toTerm}. */
public final class Equation {
    private final Op op;
    private final int number;
    private final Definition relation;

    Equation(Op op, int number) {
        this.op = op;
        this.number = number;
        this.relation = Rewriting.equation(op, number);
    }

    private Rule rule() {
        return op.rules.get().get(number - 1);
    }

    /** The name by which it is cited, such as {@code add.2}. */
    public String name() {
        return relation.name();
    }

    /** The call that it is about. */
    public Term<?> left() {
        return rule().left();
    }

    /** What that call equals. */
    public Term<?> right() {
        return rule().right();
    }

    /** The condition after {@code when}. */
    public Optional<Term<?>> guard() {
        return Optional.ofNullable(rule().guard());
    }

    /** The goal that this is the equation that applies to a call on values, and rewrites it to the expression. */
    public Goal rewrites(Term<?> call, Term<?> expression) {
        return relation.call(call, expression);
    }

    /** As it is written in a {@code .rel} file. */
    @Override
    public String toString() {
        return rule().toString();
    }
}
