package dev.relata.cli.scheme.builtin;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Source;
import dev.relata.cli.scheme.eval.Primitive;
import dev.relata.cli.scheme.expand.Expander;
import dev.relata.cli.scheme.expand.SpecialForm;
import dev.relata.cli.scheme.expand.TopLevel;
import dev.relata.cli.scheme.goal.GoalProcedure;
import dev.relata.cli.scheme.goal.GoalValue;
import dev.relata.cli.scheme.read.Datum;
import dev.relata.cli.scheme.read.DatumReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The built-in names, and after them whatever else the program's implementation of miniKanren defines. */
public final class BuiltInNames implements TopLevel.Predefined {
    private static final int FAMILIES = 5;

    private final Map<String, Object> loaded = SpecialForm.byName();
    private final Expander expander;
    private final List<Source> unreadImplementations = new ArrayList<>();
    private final List<DefinitionsOnDemand> implementations = new ArrayList<>();
    private int families;
    private @Nullable DefinitionsOnDemand library;

    public BuiltInNames(Expander expander) {
        this.expander = expander;
        loaded.put("succeed", GoalValue.SUCCEED);
        loaded.put("fail", GoalValue.FAIL);
    }

    /** The names that a package of miniKanren gives, and a few more. */
    public static List<String> engineNames() {
        List<String> names = new ArrayList<>(SpecialForm.byName().keySet());
        names.addAll(List.of("succeed", "fail"));
        for (Primitive primitive : GoalProcedure.values()) {
            names.add(primitive.contract().name());
        }
        return names;
    }

    public void add(String name, Object value) {
        loaded.put(name, value);
    }

    /** Such files often have a few relations and helpers too. It is read only if a name is found nowhere else. */
    public void addImplementation(Source source) {
        unreadImplementations.add(source);
    }

    @Override
    public @Nullable Object find(String name) {
        while (!loaded.containsKey(name) && families < FAMILIES) {
            for (Primitive primitive : family(families++)) {
                loaded.put(primitive.contract().name(), primitive);
            }
        }
        Object found = loaded.get(name);
        if (found == null) {
            found = library().own(name);
        }
        return found != null || Absences.isRefused(name) ? found : findInImplementations(name);
    }

    private static Primitive[] family(int number) {
        return switch (number) {
            case 0 -> GoalProcedure.values();
            case 1 -> DataProcedure.values();
            case 2 -> NumberProcedure.values();
            case 3 -> TextProcedure.values();
            default -> ControlProcedure.values();
        };
    }

    private DefinitionsOnDemand library() {
        if (library == null) {
            try (InputStream in = Objects.requireNonNull(BuiltInNames.class.getResourceAsStream("library.scm"))) {
                library =
                        new DefinitionsOnDemand(DatumReader.read(Source.read("library.scm", in)), this, expander, true);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return library;
    }

    private @Nullable Object findInImplementations(String name) {
        while (!unreadImplementations.isEmpty()) {
            List<Datum> forms = DatumReader.read(unreadImplementations.remove(0));
            implementations.add(0, new DefinitionsOnDemand(forms, this, expander, false));
        }
        for (DefinitionsOnDemand implementation : implementations) {
            Object found = implementation.own(name);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    @Override
    public String absence(String name, List<String> known) {
        if (Absences.isRefused(name)) {
            return Absences.reason(name);
        }
        List<String> candidates = new ArrayList<>(known);
        candidates.addAll(loaded.keySet());
        candidates.addAll(library().names());
        return name + " is not defined, and is not among the supported parts of Scheme"
                + Spelling.suggestion(name, candidates);
    }
}
