package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;

/**
 * A pattern and the goals that go with it, for {@link Goals#matche}.
 *
 * <pre>{@code
 * matche(list,
 *         clause(nil(), eq(size, 0)),
 *         clause((Var<String> head, Var<List<String>> tail) -> clause(cons(head, tail), ...)))
 * }</pre>
 */
public final class Clause<T> {
    private final List<Var<?>> variables;
    private final Term<T> pattern;
    private final Goal body;

    Clause(List<Var<?>> variables, Term<T> pattern, Goal body) {
        this.variables = variables;
        this.pattern = pattern;
        this.body = body;
    }

    Clause<T> binding(Var<?> variable) {
        List<Var<?>> all = new ArrayList<>(List.of(variable));
        all.addAll(variables);
        return new Clause<>(List.copyOf(all), pattern, body);
    }

    Goal against(Term<T> term) {
        List<Goal> goals = new ArrayList<>(List.of(new Form.Unify(term, pattern)));
        goals.addAll(Form.of(body).parts());
        return new Form.Fresh(variables, new Form.Conjunction(goals));
    }
}
