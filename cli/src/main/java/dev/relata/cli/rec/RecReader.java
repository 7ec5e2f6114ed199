package dev.relata.cli.rec;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Types;
import dev.relata.cli.rec.RecFile.Tree;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads a specification with its imports, and checks its sorts. A symbol that has rules is an operation, whose calls
 * stay as they are where no rule applies; any other is a constructor. Names may be overloaded by argument sorts.
 */
public final class RecReader {
    /** A term and its sort. */
    private record Typed(Term<?> term, String sort) {}

    private final List<RecFile> files = new ArrayList<>();
    private static final int DEEPEST_IMPORT = 100;

    private final Set<String> imported = new HashSet<>();
    private final Set<String> sorts = new LinkedHashSet<>();
    private final Map<String, List<RecFile.Symbol>> symbols = new LinkedHashMap<>();
    private final Map<RecFile.Symbol, Functor> functors = new IdentityHashMap<>();

    private RecReader() {}

    /** The terms to evaluate, over operations that have their rules. */
    public static List<Term<?>> read(Source source) {
        RecReader reader = new RecReader();
        RecFile main = reader.include(source, new ArrayList<>());
        reader.declare();
        reader.define();
        List<Term<?>> terms = new ArrayList<>();
        for (Tree tree : main.terms) {
            terms.add(reader.convert(tree, Map.of()).term);
        }
        return terms;
    }

    private RecFile include(Source source, List<String> importers) {
        RecFile file = new RecFile(source);
        importers.add(
                source.path().map(path -> key(path.getFileName().toString())).orElse(""));
        for (Tree name : file.imports) {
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

    private static Path locate(Source importer, Tree name) {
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
            sorts.addAll(file.sorts);
            for (RecFile.Rewrite rule : file.rules) {
                withRules.add(rule.left().name());
            }
        }
        Op.Family family = new Op.Family(true);
        for (RecFile file : files) {
            for (RecFile.Symbol symbol : file.symbols) {
                List<String> parameters = sortsOf(symbol.parameters());
                RecFile.Symbol earlier = find(symbol.name(), parameters);
                if (earlier != null && !earlier.result().name().equals(sortOf(symbol.result()))) {
                    throw symbol.position()
                            .failure(symbol.name() + " is declared again with another result; the first is at "
                                    + earlier.position());
                } else if (earlier == null) {
                    symbols.putIfAbsent(symbol.name(), new ArrayList<>());
                    requireNonNull(symbols.get(symbol.name())).add(symbol);
                    Term<?> result = Types.parameter(sortOf(symbol.result()));
                    functors.put(
                            symbol,
                            withRules.contains(symbol.name())
                                    ? new Op(
                                            symbol.name(),
                                            Collections.nCopies(parameters.size(), result),
                                            result,
                                            family,
                                            symbol.position())
                                    : new Functor(symbol.name(), parameters.size(), 0) {});
                }
            }
        }
    }

    private String sortOf(Tree name) {
        if (!sorts.contains(name.name())) {
            throw name.position().failure("there is no sort " + name.name() + Spelling.suggestion(name.name(), sorts));
        }
        return name.name();
    }

    private List<String> sortsOf(List<Tree> names) {
        List<String> found = new ArrayList<>(names.size());
        for (Tree name : names) {
            found.add(sortOf(name));
        }
        return found;
    }

    private RecFile.@Nullable Symbol find(String name, List<String> parameters) {
        for (RecFile.Symbol symbol : symbols.getOrDefault(name, List.of())) {
            if (sortsOf(symbol.parameters()).equals(parameters)) {
                return symbol;
            }
        }
        return null;
    }

    private void define() {
        Map<Functor, List<Rule>> rules = new HashMap<>();
        // A file sees the variables of those before it, unless it declares their names again.
        Map<String, Typed> variables = new HashMap<>();
        for (RecFile file : files) {
            for (RecFile.Symbol symbol : file.symbols) {
                variables.remove(symbol.name());
            }
            for (RecFile.Symbol variable : file.variables) {
                variables.put(variable.name(), new Typed(Var.named(variable.name()), sortOf(variable.result())));
            }
            for (RecFile.Rewrite text : file.rules) {
                Rule rule = rule(text, variables);
                rules.putIfAbsent(rule.left().functor(), new ArrayList<>());
                requireNonNull(rules.get(rule.left().functor())).add(rule);
            }
        }
        for (Functor functor : functors.values()) {
            if (functor instanceof Op op) {
                op.define(rules.getOrDefault(op, List.of()));
            }
        }
    }

    private Rule rule(RecFile.Rewrite text, Map<String, Typed> variables) {
        Typed left = convert(text.left(), variables);
        if (!(left.term instanceof Compound<?> call)) {
            throw text.left().position().failure("a rule cannot start with a variable");
        }
        Term<?> guard = null;
        for (RecFile.Condition condition : text.conditions()) {
            Typed first = side(condition.left(), null, call, variables);
            Term<?> test = Prelude.EQUAL.apply(first.term, side(condition.right(), first.sort, call, variables).term);
            test = condition.isEquality() ? test : Prelude.NOT.apply(test);
            guard = guard == null ? test : Prelude.AND.apply(guard, test);
        }
        return new Rule(
                call,
                guard,
                side(text.right(), left.sort, call, variables).term,
                text.left().position());
    }

    private Typed side(Tree tree, @Nullable String sort, Term<?> left, Map<String, Typed> variables) {
        Typed side = convert(tree, variables);
        if (sort != null && !sort.equals(side.sort)) {
            throw tree.position().failure("expected " + sort + ", but this is " + side.sort);
        }
        List<Var<?>> unbound = new ArrayList<>(side.term.variables());
        unbound.removeAll(left.variables());
        if (!unbound.isEmpty()) {
            throw tree.position().failure("the variable " + unbound.get(0) + " is not on the left of its rule");
        }
        return side;
    }

    private Typed convert(Tree root, Map<String, Typed> variables) {
        return new Fold<Tree, Typed>() {
            @Override
            protected List<Tree> children(Tree tree) {
                return tree.arguments();
            }

            @Override
            protected Typed combine(Tree tree, List<Typed> arguments) {
                Typed variable = arguments.isEmpty() ? variables.get(tree.name()) : null;
                return variable == null ? apply(tree, arguments) : variable;
            }
        }.over(root);
    }

    private Typed apply(Tree tree, List<Typed> arguments) {
        List<String> given = new ArrayList<>(arguments.size());
        Term<?>[] terms = new Term<?>[arguments.size()];
        for (Typed argument : arguments) {
            terms[given.size()] = argument.term;
            given.add(argument.sort);
        }
        RecFile.Symbol symbol = find(tree.name(), given);
        if (symbol != null) {
            return new Typed(
                    requireNonNull(functors.get(symbol)).apply(terms),
                    symbol.result().name());
        }
        List<RecFile.Symbol> overloads = symbols.getOrDefault(tree.name(), List.of());
        throw tree.position()
                .failure(
                        overloads.isEmpty()
                                ? tree.name() + " is not declared" + Spelling.suggestion(tree.name(), symbols.keySet())
                                : tree.name() + " takes ("
                                        + String.join(
                                                ", ", sortsOf(overloads.get(0).parameters())) + "), not ("
                                        + String.join(", ", given) + ")");
    }
}
