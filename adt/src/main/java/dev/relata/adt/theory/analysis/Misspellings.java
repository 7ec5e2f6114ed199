package dev.relata.adt.theory.analysis;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.TypedRule;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds pattern variables that were probably meant as generators, and so match more than they should. */
public final class Misspellings {
    private static final int SHORTEST_NAME = 3;

    private final List<Diagnostic> warnings = new ArrayList<>();
    private final Op op;

    /** The functors in its patterns. Few operations have a variable that makes this worth finding. */
    private @Nullable Set<Functor> matched;

    private Misspellings(Op op) {
        this.op = op;
    }

    /** A warning for each unused variable whose name is near that of a generator which no equation matches. */
    public static List<Diagnostic> warnings(Op op) {
        Misspellings search = new Misspellings(op);
        op.rules.get().forEach(rule -> search.visit(rule, rule.left().arguments(), op.declaration.parameters));
        return search.warnings;
    }

    private Set<Functor> matched() {
        if (matched == null) {
            Set<Functor> found = new HashSet<>();
            for (Rule rule : op.rules.get()) {
                rule.left().forEachNode(node -> {
                    if (node instanceof Compound<?> cell) {
                        found.add(cell.functor());
                    }
                });
            }
            matched = found;
        }
        return matched;
    }

    /** A warning for each variable that a rule mentions once, and whose name is near that of a generator of its sort. */
    public static List<Diagnostic> warnings(TypedRule rule) {
        List<Diagnostic> warnings = new ArrayList<>();
        for (Term<?> variable : rule.variables()) {
            String hint = hintFor(Formulas.nodeOf(variable).toString(), Formulas.sortOf(variable), cell -> false);
            if (!hint.isEmpty() && usesOf(variable, rule) == 1) {
                warnings.add(rule.position().warning(variable + " is a variable here, and matches anything" + hint));
            }
        }
        return warnings;
    }

    private static int usesOf(Term<?> variable, TypedRule rule) {
        Fold<Term<?>, Integer> count = new Fold<>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return Formulas.argumentsOf(node);
            }

            @Override
            protected Integer combine(Term<?> node, List<Integer> uses) {
                return node.equals(variable)
                        ? 1
                        : Math.min(2, uses.stream().mapToInt(each -> each).sum());
            }
        };
        return count.over(rule.conclusion()) + count.over(rule.premise());
    }

    /** Empty unless the name is near that of a generator without arguments that the test does not excuse. */
    private static String hintFor(String name, Term<?> sort, Predicate<Functor> isExcused) {
        DataType data = Types.dataOf(sort);
        if (data == null || Types.isNumeric(sort) || name.length() < SHORTEST_NAME || name.startsWith("_#")) {
            return "";
        }
        return Spelling.suggestion(
                name,
                data.generators.get().stream()
                        .map(Generator::cell)
                        .filter(cell -> cell.arity() == 0 && !isExcused.test(cell))
                        .map(Functor::name)
                        .toList());
    }

    private void visit(Rule rule, List<Term<?>> patterns, List<Term<?>> sorts) {
        for (int i = 0; i < patterns.size(); i++) {
            DataType data = Types.dataOf(sorts.get(i));
            if (data != null && patterns.get(i) instanceof Compound<?> cell) {
                Generator generator = data.generator(cell.functor());
                if (generator != null) {
                    visit(rule, cell.arguments(), generator.fields(sorts.get(i)));
                }
            } else if (patterns.get(i) instanceof Var<?> variable
                    && variable.name().length() >= SHORTEST_NAME
                    && isUnused(rule, variable)) {
                String hint =
                        hintFor(variable.name(), sorts.get(i), cell -> matched().contains(cell));
                if (!hint.isEmpty()) {
                    warnings.add(rule.position()
                            .warning(variable.name() + " is a variable here, and matches anything" + hint));
                }
            }
        }
    }

    private static boolean isUnused(Rule rule, Var<?> variable) {
        return Stream.of(rule.right(), rule.guard())
                .noneMatch(part -> part != null && part.variables().contains(variable));
    }
}
