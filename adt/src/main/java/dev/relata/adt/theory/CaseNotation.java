package dev.relata.adt.theory;

import static java.util.Objects.requireNonNull;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints {@link Lifted} cases as they are written, with what they have captured put in and their own variables named anew. */
final class CaseNotation {
    /** Cases in a file nest no deeper. */
    private static final int DEEPEST = 300;

    private final Lifted cases;
    private final List<Term<?>> arguments;
    private final Set<String> taken = new HashSet<>();

    /** One case, ready to print. */
    private record Shown(Term<?> pattern, @Nullable Term<?> guard, Term<?> body) {}

    private CaseNotation(Lifted cases, List<Term<?>> arguments) {
        this.cases = cases;
        this.arguments = arguments;
        Terms.list(cases.definition, Terms.list(arguments))
                .forEachNode(node -> taken.add(
                        node instanceof Compound<?> part ? part.functor().name() : node.toString()));
    }

    /** A formula that prints as it should: its quantifiers name the sorts that they range over, not standard parameters. */
    static Term<?> withOwnSorts(Term<?> formula) {
        try {
            return formula.isGround() && Quantification.occurIn(formula) ? withOwnSorts(formula, 0) : formula;
        } catch (IllegalArgumentException illSorted) {
            // The kernel's messages show what it refuses.
            return formula;
        }
    }

    private static Term<?> withOwnSorts(Term<?> formula, int depth) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return Formulas.isTyped(node) ? Formulas.argumentsOf(node) : List.of();
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> parts) {
                Functor head = Formulas.isTyped(node) ? Formulas.headOf(node) : null;
                if (head == null) {
                    return node;
                }
                boolean hasCases = Lifted.behind(head) != null && depth < DEEPEST;
                return Formulas.apply(Formulas.sortOf(node), hasCases ? atSortsOf(node, head, depth) : head, parts);
            }
        }.over(formula);
    }

    private static Functor atSortsOf(Term<?> call, Functor head, int depth) {
        Lifted cases = requireNonNull(Lifted.behind(head));
        Declaration declared = head instanceof Closure closure ? closure.declaration : cases.op.declaration;
        Map<Term<?>, Term<?>> sorts = new HashMap<>();
        if (!declared.matchSorts(call, sorts)) {
            return head;
        }
        List<Term<?>> definition = new ArrayList<>(Terms.elements(cases.definition));
        definition
                .subList(1, definition.size())
                .replaceAll(clause -> Terms.list(Terms.elements(clause).stream()
                        .<Term<?>>map(part -> withOwnSorts(Formulas.substitute(part, sorts), depth + 1))
                        .toList()));
        Lifted special = Lifted.of(Terms.list(definition));
        return head instanceof Closure ? requireNonNull(special.closure) : special.op;
    }

    static boolean isLet(Lifted cases) {
        return cases.op.rules.get().size() == 1 && cases.op.rules.get().get(0).guard() == null;
    }

    static List<Object> function(Lifted cases, List<Term<?>> captured) {
        CaseNotation notation = new CaseNotation(cases, captured);
        if (isSample(cases) && cases.captured > 1) {
            return notation.table();
        } else if (!isLet(cases)) {
            Term<?> parameter = notation.newName();
            List<Term<?>> all =
                    Stream.concat(captured.stream(), Stream.of(parameter)).toList();
            return List.of(parameter, " -> ", cases.op.apply(all.toArray(new Term<?>[0])));
        }
        Shown only = notation.shown(cases.op.rules.get().get(0));
        return List.of(only.pattern, " -> ", only.body);
    }

    private static boolean isSample(Lifted cases) {
        return Prelude.FUNCTION.generators.get().stream()
                .anyMatch(sample -> Lifted.behind(sample.declaration().functor) == cases);
    }

    /** Of {@link Closure#samples} inside each other, as one chain of conditions. */
    private List<Object> table() {
        Term<?> parameter = newName();
        List<Object> pieces = new ArrayList<>(List.of(parameter, " -> "));
        List<Term<?>> row = arguments;
        while (row.size() > 1) {
            pieces.addAll(List.of("if ", Prelude.EQUAL.apply(parameter, row.get(0)), " then ", row.get(1), " else "));
            row = row.get(2) instanceof Compound<?> rest
                            && rest.functor() instanceof Closure closure
                            && isSample(closure.cases)
                    ? rest.arguments()
                    : List.of(Prelude.APPLY.apply(row.get(2), parameter));
        }
        pieces.add(row.get(0));
        return pieces;
    }

    /** The body of a binder that is not written out. */
    static Term<?> bodyOf(Lifted cases, List<Term<?>> captured) {
        return new CaseNotation(cases, captured).shown(cases.op.rules.get().get(0)).body;
    }

    static List<Object> quantified(String word, Lifted cases, List<Term<?>> captured) {
        CaseNotation notation = new CaseNotation(cases, captured);
        Shown only = notation.shown(cases.op.rules.get().get(0));
        Term<?> variable = only.pattern.equals(Terms.symbol("_")) ? notation.newName() : only.pattern;
        return List.of(
                word + "(", variable, ": ", cases.op.declaration.parameters.get(cases.captured), "): ", only.body);
    }

    static List<Object> call(Lifted cases, List<Term<?>> arguments) {
        Term<?> subject = Tuples.of(arguments.subList(cases.captured, arguments.size()));
        if (isLet(cases)) {
            Shown only = new CaseNotation(cases, arguments)
                    .shown(cases.op.rules.get().get(0));
            return List.of("let ", only.pattern, " = ", subject, " in ", only.body);
        }
        List<Object> pieces = new ArrayList<>(List.of("match ", subject));
        for (Rule rule : cases.op.rules.get()) {
            Shown each = new CaseNotation(cases, arguments).shown(rule);
            pieces.addAll(List.of(pieces.size() == 2 ? " { " : ", ", each.pattern));
            pieces.addAll(
                    each.guard == null ? List.of(": ", each.body) : List.of(" when ", each.guard, ": ", each.body));
        }
        pieces.add(" }");
        return pieces;
    }

    private Shown shown(Rule rule) {
        List<Term<?>> patterns = rule.left().arguments();
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        IntStream.range(0, cases.captured).forEach(i -> meanings.put(patterns.get(i), arguments.get(i)));
        Function<Var<?>, Term<?>> meaning = variable -> meanings.computeIfAbsent(variable, unused -> newName());
        unusedIn(rule).forEach(variable -> meanings.putIfAbsent(variable, Terms.symbol("_")));
        Term<?> pattern =
                Tuples.of(patterns.subList(cases.captured, patterns.size())).substitute(meaning);
        Term<?> guard = rule.guard();
        return new Shown(
                pattern,
                guard == null ? null : guard.substitute(meaning),
                rule.right().substitute(meaning));
    }

    private static Set<Term<?>> unusedIn(Rule rule) {
        Set<Term<?>> unused = new HashSet<>(rule.left().variables());
        Set<Term<?>> met = new HashSet<>();
        rule.left().forEachNode(node -> {
            if (node instanceof Compound<?> part) {
                part.arguments().stream().filter(argument -> !met.add(argument)).forEach(unused::remove);
            }
        });
        rule.right().variables().forEach(unused::remove);
        Objects.requireNonNullElse(rule.guard(), Natives.TRUE).variables().forEach(unused::remove);
        return unused;
    }

    private Term<?> newName() {
        for (int i = 0; ; i++) {
            String name = (char) ('a' + i % 26) + (i < 26 ? "" : String.valueOf(i / 26));
            if (taken.add(name)) {
                return Terms.symbol(name);
            }
        }
    }
}
