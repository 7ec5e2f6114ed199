package dev.relata.cli.scheme;

import dev.relata.cli.scheme.builtin.BuiltInNames;
import dev.relata.cli.scheme.expand.Shapes;
import dev.relata.cli.scheme.expand.TopLevel;
import dev.relata.cli.scheme.read.Datum;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What one module requires and provides. */
final class ModuleInterface {
    private final TopLevel top;
    private final TopLevel builtIn;
    private final SchemeModules modules;
    private final List<Datum> provided = new ArrayList<>();
    private final Map<String, Object> imported = new LinkedHashMap<>();

    ModuleInterface(TopLevel top, TopLevel builtIn, SchemeModules modules) {
        this.top = top;
        this.builtIn = builtIn;
        this.modules = modules;
    }

    void require(Datum specification) {
        for (Map.Entry<String, Object> entry : imports(specification).entrySet()) {
            imported.put(entry.getKey(), entry.getValue());
            top.adopt(entry.getKey(), entry.getValue());
        }
    }

    void provide(List<Datum> specifications) {
        provided.addAll(specifications);
    }

    /** The built-in names need no import, so they are here only under other names. */
    private Map<String, Object> imports(Datum specification) {
        Map<String, Object> names = new LinkedHashMap<>();
        String head = specification instanceof Datum.Group group && group.size() > 1 ? group.head() : "";
        List<Datum> operands = head.isEmpty() ? List.of() : ((Datum.Group) specification).from(1);
        switch (head) {
            case "for-syntax", "for-template", "for-label" -> {
                // No macro runs code, so none needs these.
            }
            case "only-in", "rename-in", "except-in" -> {
                Map<String, Object> all = imports(operands.get(0));
                names.putAll(head.equals("only-in") ? Map.of() : all);
                for (Datum item : operands.subList(1, operands.size())) {
                    List<Datum> pair =
                            item instanceof Datum.Name ? List.of(item, item) : Shapes.list(item, 2, "[name new-name]");
                    Datum.Name old = Shapes.name(pair.get(0));
                    names.remove(old.text(), all.get(old.text()));
                    if (!head.equals("except-in")) {
                        names.put(
                                Shapes.name(pair.get(1)).text(),
                                all.containsKey(old.text()) ? all.get(old.text()) : builtIn.export(old));
                    }
                }
            }
            case "prefix-in" -> {
                Shapes.exactly((Datum.Group) specification, 2);
                Map<String, Object> all = imports(operands.get(1));
                for (String name : all.isEmpty() ? BuiltInNames.engineNames() : List.<String>of()) {
                    all.put(name, builtIn.export(new Datum.Name(name, specification.position())));
                }
                names.putAll(prefixed(operands.get(0), all));
            }
            default -> names.putAll(Objects.requireNonNullElse(modules.exportsOf(specification), Map.of()));
        }
        return names;
    }

    private static Map<String, Object> prefixed(Datum prefix, Map<String, Object> names) {
        Map<String, Object> longer = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : names.entrySet()) {
            longer.put(Shapes.name(prefix).text() + entry.getKey(), entry.getValue());
        }
        return longer;
    }

    Map<String, Object> exports() {
        return exports(provided);
    }

    private Map<String, Object> exports(List<Datum> specifications) {
        Map<String, Object> names = new LinkedHashMap<>();
        for (Datum specification : specifications) {
            if (specification instanceof Datum.Group form) {
                addExports(form, names);
            } else {
                names.put(Shapes.name(specification).text(), top.export(Shapes.name(specification)));
            }
        }
        return names;
    }

    private void addExports(Datum.Group form, Map<String, Object> names) {
        switch (form.head()) {
            case "all-defined-out" -> {
                for (String name : top.definedNames()) {
                    names.put(name, top.export(new Datum.Name(name, form.position())));
                }
            }
            case "all-from-out" -> {
                for (Datum module : form.from(1)) {
                    Map<String, Object> from = imports(module);
                    from.keySet().retainAll(imported.keySet());
                    from.keySet().removeAll(top.definedNames());
                    names.putAll(from);
                }
            }
            case "rename-out", "contract-out" -> {
                for (Datum item : form.from(1)) {
                    List<Datum> pair = Shapes.list(item, 2, "a name and what goes with it");
                    Datum outside = pair.get(form.head().equals("rename-out") ? 1 : 0);
                    names.put(Shapes.name(outside).text(), top.export(Shapes.name(pair.get(0))));
                }
            }
            case "except-out" -> {
                Shapes.atLeast(form, 1, "(except-out names name ...)");
                Map<String, Object> all = exports(List.of(form.get(1)));
                all.keySet().removeAll(exports(form.from(2)).keySet());
                names.putAll(all);
            }
            case "prefix-out" -> {
                Shapes.exactly(form, 2);
                names.putAll(prefixed(form.get(1), exports(form.from(2))));
            }
            default -> throw Shapes.error(form, "providing " + form.head() + " is not supported");
        }
    }
}
