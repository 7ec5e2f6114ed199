package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.function.Function;

/**
 * A query that is compiled once, and run for any number of inputs, from any number of threads.
 *
 * <pre>{@code
 * Prepared<String, String> ancestorsOf = prepare((Var<String> child, Var<String> who) -> ancestor.of(who, child));
 * List<String> found = ancestorsOf.solve("Ada").toList();
 * }</pre>
 */
public final class Prepared<I, O> {
    private final Definition relation;
    private final List<Var<?>> outputs;
    private final Function<Answer, O> reading;

    Prepared(Body.Of2<I, O> body) {
        Var<I> input = Var.named("input");
        Var<O> output = Var.named("q");
        Goal goal = body.apply(input, output);
        this.relation = new Definition("query", List.of(input, output), self -> goal);
        this.outputs = List.of(output);
        this.reading = new Queries.OnlyValue<>();
    }

    /** The outputs for one input, which may be a record or a list if there are several. */
    public Answers<O> solve(I input) {
        Term<I> term = Terms.val(input);
        if (!term.isGround()) {
            throw new IllegalArgumentException("the input " + term.toString(4, 20) + " has a variable");
        }
        return new Answers<>(new Query.Call(relation, List.of(term), outputs), Settings.DEFAULT, reading);
    }
}
