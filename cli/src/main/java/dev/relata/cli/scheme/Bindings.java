package dev.relata.cli.scheme;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The local names, innermost first. Each stands for a term, a goal or a procedure. */
final class Bindings {
    static final Bindings NONE = new Bindings(Map.of(), null);

    private final Map<String, Object> values;
    private final @Nullable Bindings outer;

    private Bindings(Map<String, Object> values, @Nullable Bindings outer) {
        this.values = values;
        this.outer = outer;
    }

    Bindings with(List<String> names, List<?> meanings) {
        Map<String, Object> added = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            added.put(names.get(i), meanings.get(i));
        }
        return new Bindings(added, this);
    }

    @Nullable
    Object find(String name) {
        for (Bindings scope = this; scope != null; scope = scope.outer) {
            Object value = scope.values.get(name);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        for (Bindings scope = this; scope != null; scope = scope.outer) {
            names.addAll(scope.values.keySet());
        }
        return names;
    }
}
