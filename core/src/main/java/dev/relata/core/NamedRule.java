package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import java.util.ArrayList;
import java.util.List;

/** A conclusion and its premises, from {@link Rules#rule}. It holds for all values of the variables in it. Immutable. */
public final class NamedRule {
    /** Empty if the relation is to number it. */
    final String name;

    final Form.Call conclusion;
    final List<Goal> premises;

    NamedRule(String name, Form.Call conclusion, List<Goal> premises) {
        this.name = name;
        this.conclusion = conclusion;
        this.premises = premises;
    }

    /**
     * The same rule with more premises, which are any goals. Their order does not matter, except that none is moved past a
     * goal that looks at what is known when it runs, such as {@code project}, {@code once} or {@code copyTerm}.
     */
    public NamedRule when(Goal... more) {
        return when(List.of(more));
    }

    /** The same, with a list of premises. */
    public NamedRule when(List<? extends Goal> more) {
        List<Goal> all = new ArrayList<>(premises);
        all.addAll(more);
        return new NamedRule(name, conclusion, List.copyOf(all));
    }
}
