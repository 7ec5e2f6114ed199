package dev.relata.cli.scheme.goal;

import dev.relata.cli.scheme.eval.Held;
import dev.relata.cli.scheme.eval.LocalVariable;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Replaces the variables that a closure has captured, each in the same way wherever it is. */
final class Renewal extends TermReplacer implements Function<Var<?>, Term<?>> {
    /** Gains an entry for each other variable that is met. */
    final Map<Var<?>, Term<?>> replacements = new LinkedHashMap<>();

    private final boolean renewsOthers;

    /** A variable that is given no replacement gets a new variable, or else stays. */
    Renewal(boolean renewsOthers) {
        this.renewsOthers = renewsOthers;
    }

    @Override
    Term<?> replace(Term<?> term, @Nullable LocalVariable variable) {
        return term.substitute(this);
    }

    @Override
    public Term<?> apply(Var<?> variable) {
        if (variable instanceof Held held && !held.isVariable()) {
            return new Held(copy(held.value, null));
        }
        Term<?> replacement = replacements.get(variable);
        if (replacement == null) {
            replacement = renewsOthers ? Var.named(variable.name()) : variable;
            replacements.put(variable, replacement);
        }
        return replacement;
    }
}
