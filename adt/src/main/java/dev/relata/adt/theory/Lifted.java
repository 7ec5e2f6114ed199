package dev.relata.adt.theory;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cases of a {@code match}, a {@code let} or a function, lifted out as an operation. Its first arguments are the
 * variables that the cases capture, and the others are what they take apart. So
 * {@code match xs { []: n, [x | _]: x }} is {@code m(n, xs)}, with {@code m(c1, []) = c1} and {@code m(c1, [v1 | v2]) = v1}.
 *
 * <p>The operation is made from its definition alone, and equal definitions give the same one. So cases that differ
 * only in their variables' names are one operation in every theorem, and a certificate can write it out. It cannot
 * mention itself, so adding it to a theory that has all that it mentions changes nothing that is true there.
 */
public final class Lifted {
    /** Weak, so that nothing can tell whether a definition has been seen before. */
    private static final Map<Term<?>, WeakReference<Lifted>> BY_DEFINITION = new WeakHashMap<>();

    /** One case, as formulas. The patterns start with the captured variables. */
    public record Clause(List<Term<?>> patterns, Term<?> guard, Term<?> body) {}

    /** The list of the number of captured variables and, for each case, the list of its body, guard and patterns. */
    public final Term<?> definition;

    public final int captured;
    public final Op op;

    /** Whether a quantifier stands in it. */
    final boolean quantifies;

    /** Whether a relation's call or a comprehension does. */
    final boolean isRelational;

    /** Tells it from the others of a problem, in a refutation. It depends on the definition alone, in every release. */
    public final long fingerprint;

    /** The function that applies the cases, if they take one thing apart. */
    public final @Nullable Closure closure;

    private Lifted(Term<?> definition) {
        List<Term<?>> parts = Terms.elements(definition);
        List<Clause> clauses = parts.stream()
                .skip(1)
                .map(Terms::elements)
                .map(each -> new Clause(each.subList(2, each.size()), each.get(1), each.get(0)))
                .toList();
        List<Term<?>> sorts = sortsOf(clauses.get(0).patterns);
        Term<?> result = Formulas.sortOf(clauses.get(0).body);
        this.definition = definition;
        this.quantifies = Quantification.occurIn(definition);
        this.isRelational = RelationDefinition.occurIn(definition);
        this.fingerprint = fingerprintOf(definition);
        this.captured = ((Numeral<?>) parts.get(0)).bigValue().intValueExact();
        require(captured >= 0 && captured < sorts.size() && sorts.size() - captured <= Tuples.MOST_PARTS);
        this.op = new Op("match", sorts, result, new Op.Family(false), Position.of("match"));
        clauses.forEach(clause -> require(
                variablesIn(clause.patterns).subList(0, captured).equals(clause.patterns.subList(0, captured))));
        op.define(clauses.stream().map(clause -> ruleOf(op, clause)).toList());
        op.derived.keep(Lifted.class, this);
        this.closure = sorts.size() > captured + 1
                ? null
                : new Closure(this, sorts.subList(0, captured), Prelude.FUNCTION.apply(sorts.get(captured), result));
    }

    private static long fingerprintOf(Term<?> definition) {
        return new Fold<Term<?>, Long>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return node instanceof Compound<?> compound ? compound.arguments() : List.of();
            }

            @Override
            protected Long combine(Term<?> node, List<Long> parts) {
                Functor functor = node instanceof Compound<?> compound ? compound.functor() : null;
                Lifted inner = functor == null ? null : behind(functor);
                String name = functor == null ? node.toString() : functor.name();
                long own = name.chars().asLongStream().reduce(inner == null ? 0 : inner.fingerprint, Lifted::mix);
                return parts.stream().reduce(own, Lifted::mix);
            }
        }.over(definition);
    }

    private static long mix(long sofar, long next) {
        return Long.rotateLeft(sofar * 0x9E3779B97F4A7C15L, 31) + next;
    }

    /** Gives the variables and sort parameters their standard names. The patterns or the bodies' sort must have each parameter. */
    public static Lifted of(int captured, List<Clause> clauses) {
        Map<Term<?>, Term<?>> sorts = new HashMap<>();
        for (Term<?> sort : Stream.concat(clauses.get(0).patterns.stream(), Stream.of(clauses.get(0).body))
                .map(Formulas::sortOf)
                .toList()) {
            Types.instantiate(
                    sort,
                    parameter -> sorts.computeIfAbsent(parameter, unused -> Types.parameter("T" + (sorts.size() + 1))));
        }
        List<Term<?>> definition = new ArrayList<>(List.of(Numeral.unbounded(captured)));
        for (Clause clause : clauses) {
            List<Term<?>> parts = new ArrayList<>(List.of(clause.body, clause.guard));
            parts.addAll(clause.patterns);
            Map<Term<?>, Term<?>> standard = new HashMap<>(sorts);

            int number = 0;
            for (Term<?> variable : variablesIn(clause.patterns)) {
                standard.put(
                        variable,
                        Formulas.variable(
                                "v" + ++number, Formulas.substituteSort(Formulas.sortOf(variable), standard)));
            }
            parts.replaceAll(part -> Formulas.substitute(part, standard));
            definition.add(Terms.list(parts));
        }
        return of(Terms.list(definition));
    }

    /**
     * For any term at all. Whether its formulas are well sorted is for the kernel to check.
     *
     * @throws IllegalArgumentException if it does not have the shape of a definition
     */
    public static Lifted of(Term<?> definition) {
        synchronized (BY_DEFINITION) {
            WeakReference<Lifted> earlier = BY_DEFINITION.get(definition);
            Lifted known = earlier == null ? null : earlier.get();
            if (known == null) {
                known = made(definition);
                BY_DEFINITION.remove(definition);
                BY_DEFINITION.put(definition, new WeakReference<>(known));
            }
            return known;
        }
    }

    private static Lifted made(Term<?> definition) {
        try {
            require(definition.isGround());
            return new Lifted(definition);
        } catch (ClassCastException | IndexOutOfBoundsException | IllegalStateException | ArithmeticException e) {
            throw new IllegalArgumentException("this is no definition by cases", e);
        }
    }

    /** The cases that an operation or a function's functor stands for, if it does. */
    public static @Nullable Lifted behind(Functor functor) {
        return functor instanceof Closure closure
                ? closure.cases
                : functor instanceof Op op ? op.derived.get(Lifted.class) : null;
    }

    /**
     * The cases as they stand in a call: at its sorts, with what they capture put in and left out of the patterns.
     *
     * @param naming gives their own variables names, which must be none of the call's
     */
    public List<Clause> clausesAt(Term<?> call, UnaryOperator<String> naming) {
        List<Term<?>> arguments = Formulas.argumentsOf(call);
        Map<Term<?>, Term<?>> sorts = new HashMap<>();
        op.declaration.matchSorts(call, sorts);
        List<Clause> clauses = new ArrayList<>();
        for (TypedEquation each : op.formulas.get()) {
            List<Term<?>> patterns = Formulas.argumentsOf(each.left());
            Map<Term<?>, Term<?>> meanings = new HashMap<>(sorts);
            for (int i = 0; i < captured; i++) {
                meanings.put(patterns.get(i), arguments.get(i));
            }
            for (Term<?> variable : variablesIn(patterns)) {
                meanings.putIfAbsent(
                        variable,
                        Formulas.variable(
                                naming.apply(variable.toString()),
                                Formulas.substituteSort(Formulas.sortOf(variable), sorts)));
            }
            clauses.add(new Clause(
                    patterns.stream()
                            .skip(captured)
                            .<Term<?>>map(pattern -> Formulas.substitute(pattern, meanings))
                            .toList(),
                    Formulas.substitute(each.guard(), meanings),
                    Formulas.substitute(each.right(), meanings)));
        }
        return clauses;
    }

    static Rule ruleOf(Op op, Clause clause) {
        Term<?> left = Formulas.apply(op.declaration.result, op, clause.patterns);
        require(sortsOf(clause.patterns).equals(op.declaration.parameters));
        require(Formulas.sortOf(clause.body).equals(op.declaration.result));
        require(Formulas.sortOf(clause.guard).equals(Prelude.BOOL_SORT));
        require(Formulas.namesIn(left).containsAll(Formulas.namesIn(Terms.list(clause.guard, clause.body))));
        Terms.list(clause.patterns)
                .forEachNode(node -> require(!Formulas.isTyped(node)
                        || Formulas.headOf(node) == null
                        || Formulas.asGenerated(node) != null));
        Map<Term<?>, Var<?>> variables = new HashMap<>();
        UnaryOperator<Term<?>> plain = formula -> Formulas.erase(
                formula, variable -> variables.computeIfAbsent(variable, unused -> Var.named(variable.toString())));
        return new Rule(
                (Compound<?>) plain.apply(left),
                clause.guard.equals(Formulas.TRUE) ? null : plain.apply(clause.guard),
                plain.apply(clause.body),
                op.position,
                () -> new TypedEquation(left, clause.guard, clause.body));
    }

    static List<Term<?>> sortsOf(List<Term<?>> formulas) {
        return formulas.stream().<Term<?>>map(Formulas::sortOf).toList();
    }

    private static List<Term<?>> variablesIn(List<Term<?>> formulas) {
        return Formulas.namesIn(Terms.list(formulas)).stream()
                .filter(Formulas::isVariable)
                .toList();
    }

    static void require(boolean holds) {
        if (!holds) {
            throw new IllegalArgumentException("this is no definition by cases");
        }
    }
}
