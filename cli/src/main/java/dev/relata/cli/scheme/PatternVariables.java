package dev.relata.cli.scheme;

import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables of one clause of {@code matche}. A name is new, unless it is that of a term being matched. */
final class PatternVariables implements Quoter.Holes {
    private final Shapes shapes;
    private final Map<String, Term<?>> named = new LinkedHashMap<>();
    private final List<Var<?>> made = new ArrayList<>();

    PatternVariables(Shapes shapes, List<Datum> subjects, List<Term<?>> inputs) {
        this.shapes = shapes;
        for (int i = 0; i < subjects.size(); i++) {
            if (subjects.get(i) instanceof Datum.Name name) {
                named.put(name.text(), inputs.get(i));
            }
        }
    }

    @Override
    public Term<?> unquoted(Datum expression) {
        String name = shapes.name(expression);
        return name.equals("_") || name.equals("?") ? make(name) : named.computeIfAbsent(name, this::make);
    }

    @Override
    public @Nullable Term<?> bare(String name) {
        return name.equals("_") ? make(name) : null;
    }

    private Term<?> make(String name) {
        made.add(Var.named(name));
        return made.get(made.size() - 1);
    }

    List<Var<?>> made() {
        return made;
    }

    Bindings addTo(Bindings scope) {
        return scope.with(List.copyOf(named.keySet()), List.copyOf(named.values()));
    }
}
