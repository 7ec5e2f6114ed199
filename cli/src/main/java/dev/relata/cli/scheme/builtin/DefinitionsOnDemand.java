package dev.relata.cli.scheme.builtin;

import dev.relata.cli.scheme.expand.Expander;
import dev.relata.cli.scheme.expand.TopLevel;
import dev.relata.cli.scheme.expand.TopLevelForms;
import dev.relata.cli.scheme.read.Datum;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The definitions of a file, each of which is carried out only when its name is first sought. */
public final class DefinitionsOnDemand implements TopLevel.Predefined {
    private final Map<String, Datum> unread = new LinkedHashMap<>();
    private final TopLevel.Predefined outer;
    private final Expander expander;
    private final TopLevel top;

    /** In the file, a name that {@code outer} has means that, even if the file defines it. */
    public DefinitionsOnDemand(List<Datum> forms, TopLevel.Predefined outer, Expander expander, boolean isBuiltIn) {
        this.outer = outer;
        this.expander = expander;
        this.top = new TopLevel(this, isBuiltIn);
        for (Datum form : forms) {
            String name = definedName(form);
            if (name != null) {
                unread.put(name, form);
            }
        }
    }

    /** Null if the form is no definition. */
    public static @Nullable String definedName(Datum form) {
        if (!(form instanceof Datum.Group group
                && group.size() > 2
                && group.head().startsWith("def"))) {
            return null;
        }
        Datum header = group.get(1);
        while (header instanceof Datum.Group call && call.size() > 0) {
            header = call.get(0);
        }
        return header instanceof Datum.Name name ? name.text() : null;
    }

    Set<String> names() {
        Set<String> names = new LinkedHashSet<>(top.definedNames());
        names.addAll(unread.keySet());
        return names;
    }

    @Override
    public @Nullable Object find(String name) {
        Object found = outer.find(name);
        return found == null ? own(name) : found;
    }

    /** What the file itself makes of a name. */
    public @Nullable Object own(String name) {
        Datum definition = unread.remove(name);
        if (definition != null) {
            long outside = expander.evaluator.enter(false);
            try {
                new TopLevelForms(expander).evaluate(definition, top, false);
            } finally {
                expander.evaluator.leave(outside);
            }
        }
        return top.valueOf(name);
    }

    @Override
    public String absence(String name, List<String> known) {
        return outer.absence(name, known);
    }
}
