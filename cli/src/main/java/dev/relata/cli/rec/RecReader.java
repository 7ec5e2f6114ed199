package dev.relata.cli.rec;

import dev.relata.adt.access.Language;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads a specification with its imports into typed trees, which the language lowers. A symbol that has rules is an operation, whose calls
 * stay as they are where no rule applies; any other is a constructor. Names may be overloaded by argument sorts.
 */
public final class RecReader {
    private static final int DEEPEST_IMPORT = 100;

    private final List<RecFile> files = new ArrayList<>();
    private final Set<String> imported = new HashSet<>();
    private final Map<String, Term<?>> sorts = new LinkedHashMap<>();
    private final Map<String, List<Declaration>> symbols = new LinkedHashMap<>();

    private RecReader() {}

    /** The terms to evaluate, over operations that have their rules. */
    public static List<Term<?>> read(Source source) {
        RecReader reader = new RecReader();
        RecFile main = reader.include(source, new ArrayList<>());
        reader.declare();
        reader.define();
        List<Term<?>> terms = new ArrayList<>();
        for (Tree tree : main.terms) {
            terms.add(Language.term(reader.typed(tree, Map.of(), new ArrayList<>())));
        }
        return terms;
    }

    private RecFile include(Source source, List<String> importers) {
        RecFile file = new RecFile(source);
        importers.add(
                source.path().map(path -> key(path.getFileName().toString())).orElse(""));
        for (Tree.Name name : file.imports) {
            String wanted = key(name.name() + ".rec");
            if (importers.contains(wanted)) {
                throw name.position()
                        .failure("imports go in a circle: " + String.join(" imports ", importers) + " imports "
                                + wanted);
            } else if (importers.size() >= DEEPEST_IMPORT) {
                throw name.position().failure("imports may be nested at most " + DEEPEST_IMPORT + " deep");
            } else if (imported.add(wanted)) {
                include(Source.read(locate(source, name)), importers);
            }
        }
        importers.remove(importers.size() - 1);
        files.add(file);
        return file;
    }

    private static String key(String fileName) {
        return fileName.toLowerCase(Locale.ROOT);
    }

    private static Path locate(Source importer, Tree.Name name) {
        Path folder = importer.path().orElse(Path.of("-")).resolveSibling("");
        String[] entries = folder.toAbsolutePath().toFile().list();
        String wanted = name.name() + ".rec";
        for (String fileName : List.of(wanted, wanted + ".gz")) {
            String found = null;
            for (String entry : entries == null ? new TreeSet<String>() : new TreeSet<>(List.of(entries))) {
                found = entry.equals(fileName) || (found == null && key(entry).equals(key(fileName))) ? entry : found;
            }
            if (found != null) {
                return folder.resolve(found);
            }
        }
        throw name.position().failure("there is no file " + key(wanted) + ", in any letter case, beside this one");
    }

    private void declare() {
        Set<String> withRules = new HashSet<>();
        for (RecFile file : files) {
            for (String sort : file.sorts) {
                sorts.put(sort, Types.parameter(sort));
            }
            withRules.addAll(file.withRules);
        }
        Op.Family family = new Op.Family(true);

        for (RecFile file : files) {
            for (RecFile.Symbol symbol : file.symbols) {
                String name = symbol.name();
                List<Term<?>> parameters = parametersOf(symbol);
                Term<?> result = sortOf(symbol.result());
                Declaration earlier = find(name, parameters);
                if (earlier != null && !earlier.result.equals(result)) {
                    throw symbol.position()
                            .failure(name + " is declared again with another result; the first is at "
                                    + firstPositionOf(symbol));
                } else if (earlier == null) {
                    Declaration declaration = withRules.contains(name)
                            ? new Op(name, parameters, result, family, symbol.position()).declaration
                            : new Declaration(
                                    name, parameters, result, new Functor(name, parameters.size(), 0) {}, true);
                    symbols.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(declaration);
                }
            }
        }
    }

    private List<Term<?>> parametersOf(RecFile.Symbol symbol) {
        List<Term<?>> parameters = new ArrayList<>(symbol.parameters().size());
        for (Tree.Name parameter : symbol.parameters()) {
            parameters.add(sortOf(parameter));
        }
        return parameters;
    }

    private Position firstPositionOf(RecFile.Symbol again) {
        return files.stream()
                .flatMap(file -> file.symbols.stream())
                .filter(symbol -> symbol.name().equals(again.name())
                        && parametersOf(symbol).equals(parametersOf(again)))
                .findFirst()
                .orElseThrow()
                .position();
    }

    /** A sort may have no values and no list of generators, so it is a parameter rather than a data type. */
    private Term<?> sortOf(Tree.Name name) {
        Term<?> sort = sorts.get(name.name());
        if (sort == null) {
            throw name.position()
                    .failure("there is no sort " + name.name() + Spelling.suggestion(name.name(), sorts.keySet()));
        }
        return sort;
    }

    private @Nullable Declaration find(String name, List<Term<?>> parameters) {
        for (Declaration symbol : symbols.getOrDefault(name, List.of())) {
            if (symbol.parameters.equals(parameters)) {
                return symbol;
            }
        }
        return null;
    }

    private void define() {
        Map<Functor, List<Rule>> rules = new HashMap<>();
        // A file sees the variables of those before it, unless it declares their names again.
        Map<String, Tree.Variable> variables = new HashMap<>();
        for (RecFile file : files) {
            for (RecFile.Symbol symbol : file.symbols) {
                variables.remove(symbol.name());
            }
            for (RecFile.Symbol each : file.variables) {
                variables.put(
                        each.name(), Tree.Variable.of(Var.named(each.name()), sortOf(each.result()), each.position()));
            }
            file.symbols.clear();
            file.forEachRule(text -> {
                Rule rule = rule(text, variables);
                rules.computeIfAbsent(rule.left().functor(), unused -> new ArrayList<>(2))
                        .add(rule);
            });
        }
        for (List<Declaration> overloads : symbols.values()) {
            for (Declaration symbol : overloads) {
                if (symbol.functor instanceof Op op) {
                    op.define(rules.getOrDefault(op, List.of()));
                }
            }
        }
    }

    private Rule rule(RecFile.Rewrite text, Map<String, Tree.Variable> variables) {
        List<Var<?>> bound = new ArrayList<>();
        Tree left = typed(text.left(), variables, bound);
        if (!(Language.term(left) instanceof Compound<?> call)) {
            throw text.left().position().failure("a rule cannot start with a variable");
        }

        Tree guard = null;
        for (RecFile.Condition condition : text.conditions()) {
            Tree first = side(condition.left(), null, bound, variables);
            Tree test = truthOf(Prelude.EQUAL, first, side(condition.right(), first.sort(), bound, variables));
            test = condition.isEquality() ? test : truthOf(Prelude.NOT, test);
            guard = guard == null ? test : truthOf(Prelude.AND, guard, test);
        }
        Tree right = side(text.right(), left.sort(), bound, variables);
        return new Rule(call, guard == null ? null : Language.term(guard), Language.term(right), left.position());
    }

    private static Tree truthOf(Op op, Tree... operands) {
        return new Tree.Application(op.declaration, List.of(operands), Prelude.BOOL_SORT, operands[0].position());
    }

    private Tree side(Tree written, @Nullable Term<?> sort, List<Var<?>> bound, Map<String, Tree.Variable> variables) {
        List<Var<?>> unbound = new ArrayList<>();
        Tree side = typed(written, variables, unbound);
        if (sort != null && !sort.equals(side.sort())) {
            throw written.position().failure("expected " + sort + ", but this is " + side.sort());
        }
        unbound.removeAll(bound);
        if (!unbound.isEmpty()) {
            throw written.position().failure("the variable " + unbound.get(0) + " is not on the left of its rule");
        }
        return side;
    }

    /**
     * Every sort is declared, so the arguments alone choose among overloads, and nothing has to be inferred. Adds each use
     * of a variable to the list.
     */
    private Tree typed(Tree written, Map<String, Tree.Variable> variables, List<Var<?>> used) {
        return new Fold<Tree, Tree>() {
            @Override
            protected List<Tree> children(Tree tree) {
                return tree.operands();
            }

            @Override
            protected Tree combine(Tree tree, List<Tree> operands) {
                Tree.Name name = (Tree.Name) tree;
                Tree.Variable variable = operands.isEmpty() ? variables.get(name.name()) : null;
                if (variable == null) {
                    return application(name, operands);
                }
                used.add(variable.variable());
                return variable;
            }
        }.over(written);
    }

    private Tree application(Tree.Name use, List<Tree> operands) {
        String name = use.name();
        List<Term<?>> given = new ArrayList<>(operands.size());
        for (Tree operand : operands) {
            given.add(operand.sort());
        }
        Declaration symbol = find(name, given);
        if (symbol != null) {
            return new Tree.Application(symbol, operands, symbol.result, use.position());
        }
        List<Declaration> overloads = symbols.get(name);
        throw use.position()
                .failure(
                        overloads == null
                                ? name + " is not declared" + Spelling.suggestion(name, symbols.keySet())
                                : name + " takes (" + Types.show(overloads.get(0).parameters) + "), not ("
                                        + Types.show(given) + ")");
    }
}
