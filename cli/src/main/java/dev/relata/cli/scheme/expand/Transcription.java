package dev.relata.cli.scheme.expand;

import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.read.Datum;
import dev.relata.core.budget.Meter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fills in a template, for one use of a macro. */
final class Transcription {
    private final LexicalScope scope;
    /** The place to give to what comes from the template, if not its own. */
    private final @Nullable Position place;

    private final Meter meter;
    private final Map<Object, Alias> aliases = new HashMap<>();
    /** Empty inside {@code (... template)}, where an ellipsis stands for itself. */
    private String ellipsis;

    Transcription(String ellipsis, LexicalScope scope, @Nullable Position place, Meter meter) {
        this.ellipsis = ellipsis;
        this.scope = scope;
        this.place = place;
        this.meter = meter;
    }

    Datum of(Datum template, Map<Object, Object> matched) {
        Position position = place == null ? template.position() : place;
        if (template instanceof Datum.Name name) {
            Object value = matched.get(name.key());
            if (value instanceof Repetitions) {
                throw Shapes.error(name, name.text() + " stands for several forms, so an ellipsis must follow it");
            }
            return value == null ? new Datum.Name(name.text(), alias(name), position) : (Datum) value;
        } else if (template instanceof Datum.VectorLiteral vector) {
            return new Datum.VectorLiteral(items(vector.items(), matched), position);
        } else if (!(template instanceof Datum.Group list)) {
            return template;
        } else if (list.size() == 2 && isEllipsis(list.get(0))) {
            String own = ellipsis;
            ellipsis = "";
            Datum escaped = of(list.get(1), matched);
            ellipsis = own;
            return escaped;
        } else {
            return Datum.Group.joined(
                    items(list.items(), matched), list.tail() == null ? null : of(list.tail(), matched), position);
        }
    }

    private Alias alias(Datum.Name name) {
        Alias alias = aliases.get(name.key());
        if (alias == null) {
            alias = new Alias(name, scope);
            aliases.put(name.key(), alias);
        }
        return alias;
    }

    private boolean isEllipsis(Datum datum) {
        return !ellipsis.isEmpty() && Shapes.isWord(datum, ellipsis);
    }

    private List<Datum> items(List<Datum> templates, Map<Object, Object> matched) {
        List<Datum> items = new ArrayList<>();
        int next = 0;
        while (next < templates.size()) {
            int first = next++;
            while (next < templates.size() && isEllipsis(templates.get(next))) {
                next++;
            }
            repeat(templates.get(first), next - first - 1, matched, items);
        }
        meter.pace(items.size());
        return items;
    }

    /** Adds the instances of a template that so many ellipses follow. */
    private void repeat(Datum template, int ellipses, Map<Object, Object> matched, List<Datum> items) {
        if (ellipses == 0) {
            items.add(of(template, matched));
            return;
        }
        Map<Object, Integer> depths = new HashMap<>();
        addDepths(template, ellipses - 1, ellipsis, depths);
        // Those that are repeated more deeply than the ellipses further in can take.
        Map<Object, List<?>> repeated = new HashMap<>();
        for (Map.Entry<Object, Integer> entry : depths.entrySet()) {
            if (matched.get(entry.getKey()) instanceof Repetitions values && values.depth() > entry.getValue()) {
                repeated.put(entry.getKey(), values.each());
            }
        }
        int count = -1;
        for (List<?> values : repeated.values()) {
            if (count >= 0 && values.size() != count) {
                throw Shapes.error(template, "the forms that this repeats are not equally many");
            }
            count = values.size();
        }
        if (count < 0) {
            throw Shapes.error(template, "an ellipsis follows this, but nothing in it stands for several forms");
        }
        Map<Object, Object> one = new HashMap<>(matched);
        for (int i = 0; i < count; i++) {
            for (Map.Entry<Object, List<?>> entry : repeated.entrySet()) {
                one.put(entry.getKey(), entry.getValue().get(i));
            }
            repeat(template, ellipses - 1, one, items);
        }
    }

    /** Notes the fewest ellipses that each name of a pattern or a template is under, counting from {@code depth}. */
    static void addDepths(Datum datum, int depth, String ellipsis, Map<Object, Integer> depths) {
        if (datum instanceof Datum.Name name
                && !name.text().equals(ellipsis)
                && !name.text().equals("_")) {
            depths.put(name.key(), Math.min(depth, depths.getOrDefault(name.key(), depth)));
        } else if (datum instanceof Datum.VectorLiteral vector) {
            addDepths(Shapes.group(vector, vector.items()), depth, ellipsis, depths);
        } else if (datum instanceof Datum.Group list) {
            int following = 0;
            for (int i = list.size() - 1; i >= 0; i--) {
                addDepths(list.get(i), depth + following, ellipsis, depths);
                following = Shapes.isWord(list.get(i), ellipsis) ? following + 1 : 0;
            }
            if (list.tail() != null) {
                addDepths(list.tail(), depth, ellipsis, depths);
            }
        }
    }

    /** What a pattern's variable under so many ellipses has matched in each repetition of the outermost. */
    record Repetitions(int depth, List<Object> each) {}
}
