package dev.relata.cli.repl;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The REPL's history as the text of one file. In the REPL a definition hides an earlier one from then on, while a file
 * has one scope. So a hidden definition gets another name if something still uses it, and otherwise becomes a comment.
 */
final class Transcript {
    /** What the user should know about the text. */
    final List<String> remarks = new ArrayList<>();

    private final Path target;
    private final List<Part> parts = new ArrayList<>();
    private final Set<String> invented = new HashSet<>();

    private static final class Part {
        final HistoryEntry entry;
        final TypedInput input;
        /** The name of each thing that it defines, by a key that a definition which hides it shares. */
        final Map<String, String> defined = new LinkedHashMap<>();

        final Map<String, String> newNames = new HashMap<>();
        boolean isLeftOut;

        Part(HistoryEntry entry) {
            this.entry = entry;
            this.input = new TypedInput(entry.text());
        }
    }

    Transcript(List<HistoryEntry> history, Path target) {
        this.target = identity(target);
        Theory theory = Theory.stock();
        for (HistoryEntry entry : history) {
            Part part = new Part(entry);
            try {
                Script script = entry.over(theory);
                noteDefinitions(part, script, Handles.open(theory));
                theory = script.theory();
            } catch (InputException noLongerFits) {
                part.isLeftOut = true;
                remarks.add("this no longer fits, and is saved as a comment: " + entry.text());
            }
            parts.add(part);
        }
        for (int i = parts.size() - 1; i >= 0; i--) {
            makeWay(i);
        }
    }

    private void noteDefinitions(Part part, Script script, Namespace before) {
        Namespace after = Handles.open(script.theory());
        for (Declaration each : after.declarations()) {
            if (!before.has(each)) {
                part.defined.put(keyOf(each), each.name);
                RelationDefinition relation = RelationDefinition.of(each.functor);
                if (relation != null) {
                    relation.rules().forEach(rule -> part.defined.put("rule " + rule.name(), rule.name()));
                }
                if (before.widened().overloads(each.name).stream().anyMatch(Handles.open(Theory.stock())::has)
                        && parts.stream()
                                .anyMatch(earlier ->
                                        earlier.input.has(each.name) && !earlier.defined.containsValue(each.name))) {
                    remarks.add("in a file, what stands before " + each + " sees it too, and not only the stock "
                            + each.name);
                }
            }
        }
        for (String name : after.sortNames()) {
            if (!requireNonNull(after.sort(name)).equals(before.sort(name))) {
                part.defined.put("sort " + name, name);
            }
        }
        for (Script.Statement statement : script.statements()) {
            if (statement instanceof Script.Claim claim) {
                part.defined.put("claim " + claim.name(), claim.name());
            }
        }
        // What it only imports is read once in a file, however often it is imported.
        part.defined.values().removeIf(name -> !part.input.has(name));
    }

    /** The names of sort parameters do not count. */
    private static String keyOf(Declaration declaration) {
        Map<Term<?>, Term<?>> numbered = new HashMap<>();
        return declaration.name
                + declaration.parameters.stream()
                        .map(sort -> Types.instantiate(
                                sort,
                                parameter -> numbered.computeIfAbsent(
                                        parameter, unused -> Types.parameter("'" + numbered.size()))))
                        .toList();
    }

    /** Takes a part's definitions out of the way of later ones that hide them. */
    private void makeWay(int index) {
        Part part = parts.get(index);
        Map<String, Integer> hidden = new LinkedHashMap<>();
        boolean isUsed = part.entry.file().isPresent();
        for (Map.Entry<String, String> definition : part.defined.entrySet()) {
            int end = index + 1;
            for (; end < parts.size() && !parts.get(end).defined.containsKey(definition.getKey()); end++) {
                isUsed |= !parts.get(end).isLeftOut && parts.get(end).input.has(definition.getValue());
            }
            if (end < parts.size()) {
                hidden.put(definition.getValue(), end);
            }
            // A sort takes its generators with it and a relation its rules, but nothing else may be dropped.
            isUsed |= end == parts.size()
                    && !definition.getKey().startsWith("rule ")
                    && (definition.getKey().startsWith("sort ")
                            || !part.input.firstWord().equals("data"));
        }
        if (!isUsed && !hidden.isEmpty()) {
            part.isLeftOut = true;
            return;
        }
        hidden.forEach((name, end) -> {
            String other = unusedName(name);
            parts.subList(index, end).forEach(each -> each.newNames.putIfAbsent(name, other));
            remarks.add("the earlier " + name + " is saved as " + other);
        });
    }

    private String unusedName(String stem) {
        for (int i = 1; ; i++) {
            String name = stem + "_" + i;
            if (parts.stream().noneMatch(part -> part.input.has(name)) && invented.add(name)) {
                return name;
            }
        }
    }

    /** Each part comes after an empty line. */
    String text() {
        return parts.stream().map(part -> "\n" + textOf(part) + "\n").collect(Collectors.joining());
    }

    /** A file is imported, unless it is the one to be replaced or needs other names. */
    private String textOf(Part part) {
        Path file = part.entry.file().map(Transcript::identity).orElse(null);
        if (part.isLeftOut) {
            return part.entry.text().strip().replaceAll("(?m)^", "# ");
        } else if (file != null
                && !file.equals(target)
                && part.newNames.keySet().stream().noneMatch(part.input::has)) {
            return "import " + quoted(file);
        }
        return part.input
                .respelled(part.newNames, path -> quoted(file == null ? Path.of(path) : file.resolveSibling(path)))
                .strip();
    }

    /** As an import in the target finds it. */
    private String quoted(Path file) {
        Path folder = requireNonNull(target.getParent());
        Path whole = identity(file);
        Path path = whole.getRoot().equals(folder.getRoot()) ? folder.relativize(whole) : whole;
        return '"' + path.toString().replace(File.separatorChar, '/').replace("\"", "\"\"") + '"';
    }

    private static Path identity(Path file) {
        Path whole = file.toAbsolutePath();
        try {
            return requireNonNull(whole.getParent()).toRealPath().resolve(whole.getFileName());
        } catch (IOException missing) {
            return whole.normalize();
        }
    }
}
