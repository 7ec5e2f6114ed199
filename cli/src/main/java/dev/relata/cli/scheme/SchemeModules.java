package dev.relata.cli.scheme;

import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.builtin.BuiltInNames;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.expand.Shapes;
import dev.relata.cli.scheme.expand.TopLevel;
import dev.relata.cli.scheme.read.Datum;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Carries out {@code load} and {@code include}, which add to a top level, and Racket's modules, which have their own. */
final class SchemeModules {
    private final SchemeProgram program;
    private final SourceFiles files;
    private final BuiltInNames builtIns;
    private final TopLevel main;
    private final Map<Path, Map<String, Object>> exportsByFile = new HashMap<>();
    private final Map<TopLevel, ModuleInterface> interfaces = new IdentityHashMap<>();
    private final Set<Path> open = new HashSet<>();
    private final List<Datum> mainSubmodule = new ArrayList<>();

    SchemeModules(SchemeProgram program, SourceFiles files, BuiltInNames builtIns, TopLevel main) {
        this.program = program;
        this.files = files;
        this.builtIns = builtIns;
        this.main = main;
    }

    void load(String name, Position at) {
        // As in MIT Scheme, the extension may be left out.
        boolean hasExtension = name.lastIndexOf('.') > name.lastIndexOf('/');
        SourceFiles.Found file = files.find(hasExtension ? name : name + ".scm", at, true);
        if (file != null) {
            evaluate(file, at, main);
        }
    }

    void declare(Datum.Group form, TopLevel top) {
        switch (form.head()) {
            case "include" -> {
                for (Datum name : form.from(1)) {
                    SourceFiles.Found file = files.find(fileName(name), name.position(), false);
                    if (file != null) {
                        evaluate(file, name.position(), top);
                    }
                }
            }
            case "require" -> {
                for (Datum specification : form.from(1)) {
                    interfaceOf(top).require(specification);
                }
            }
            case "provide" -> interfaceOf(top).provide(form.from(1));
            case "module", "module+", "module*" -> submodule(form, top);
            case "library" -> throw Shapes.error(form, "R6RS libraries are not supported; load a file of definitions");
            default -> {
                for (Datum library : form.from(1)) {
                    files.requireBuiltIn(library);
                }
            }
        }
    }

    private ModuleInterface interfaceOf(TopLevel top) {
        ModuleInterface known = interfaces.get(top);
        if (known == null) {
            known = new ModuleInterface(top, new TopLevel(builtIns, true), this);
            interfaces.put(top, known);
        }
        return known;
    }

    /** As the {@code racket} command does, this runs the program's {@code main}, and no other submodule. */
    private void submodule(Datum.Group form, TopLevel top) {
        boolean hasLanguage = !form.head().equals("module+");
        Shapes.atLeast(form, hasLanguage ? 2 : 1, "(" + form.head() + " name form ...)");
        if (!(form.get(1) instanceof Datum.Name name) || (hasLanguage && form.get(2) instanceof Datum.Group)) {
            throw Shapes.error(form, "Chez Scheme's modules are not supported; load a file of definitions");
        } else if (name.text().equals("main") && top == main) {
            mainSubmodule.addAll(form.from(hasLanguage ? 3 : 2));
        } else if (form.head().equals("module")
                && !form.position().source().text().contains("#lang ")) {
            // It is the whole file, written without #lang.
            program.evaluateAll(form.from(3), top);
        }
    }

    void runMainSubmodule() {
        program.evaluateAll(List.copyOf(mainSubmodule), main);
    }

    /** What a module exports, once it has run; null if it is built in. */
    @Nullable
    Map<String, Object> exportsOf(Datum module) {
        boolean isFile = module instanceof Datum.Group group && group.head().equals("file") && group.size() == 2;
        if (!isFile && !(module instanceof Datum.Literal)) {
            files.requireBuiltIn(module);
            return null;
        }
        SourceFiles.Found file =
                files.find(fileName(isFile ? ((Datum.Group) module).get(1) : module), module.position(), false);
        if (file != null && !exportsByFile.containsKey(file.path())) {
            TopLevel top = new TopLevel(builtIns, false);
            evaluate(file, module.position(), top);
            exportsByFile.put(file.path(), interfaceOf(top).exports());
        }
        return file == null ? null : exportsByFile.get(file.path());
    }

    private static String fileName(Datum datum) {
        if (datum instanceof Datum.Literal literal && SchemeValues.content(literal.value()) instanceof String name) {
            return name;
        }
        throw Shapes.error(datum, "expected a file's name in double quotes");
    }

    private void evaluate(SourceFiles.Found file, Position at, TopLevel top) {
        if (!open.add(file.path())) {
            throw at.failure(file.source().name() + " is being loaded already, so this would never end");
        }
        try {
            SourceFiles.requireKnownLanguage(file.source());
            program.evaluateAll(file.forms(), top);
        } finally {
            open.remove(file.path());
        }
    }
}
