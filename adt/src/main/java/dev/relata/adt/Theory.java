package dev.relata.adt;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.TheoryHandle;
import dev.relata.adt.assemble.Stock;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.read.Parser;
import dev.relata.adt.run.narrow.Rewriting;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Lazy;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.Answer;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.search.Residual;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sorts, operations defined by equations, and relations defined by rules. Immutable. Text, a {@link TheoryBuilder} and Java classes all make the
 * same kind of theory, and can be mixed.
 *
 * <pre>{@code
 * Theory theory = Theory.parse("op twice(Nat): Nat | twice(n) = n + n");
 * Object eight = theory.expression("twice(4)").value();
 * List<Answer> halves = solve(theory.query("twice(n) = 10")).toList();
 * }</pre>
 */
@SuppressWarnings("exports")
public final class Theory extends TheoryHandle {
    private static final Theory STOCK = new Theory(null, Stock.NAMES, List.of(), Map.of());

    final Namespace names;
    private final @Nullable Theory base;
    final Map<Functor, Function<Term<?>, String>> printers;
    private final List<Diagnostic> warnings;
    private final Lazy<Definition> step = new Lazy<>("relation", "rewriting");

    Theory(
            @Nullable Theory base,
            Namespace names,
            List<Diagnostic> warnings,
            Map<Functor, Function<Term<?>, String>> printers) {

        super(names);
        this.base = base;
        this.names = names;
        this.warnings = List.copyOf(warnings);
        this.printers = Map.copyOf(printers);
        step.define(() -> Rewriting.step(names.declarations()));
    }

    /** The stock sorts and operations, which every other theory extends. */
    public static Theory stock() {
        return STOCK;
    }

    /** A builder that starts from the stock theory. */
    public static TheoryBuilder builder() {
        return STOCK.extend();
    }

    /**
     * The definitions in {@code .rel} text.
     *
     * @throws InputException with all errors
     */
    public static Theory parse(String text) {
        return builder().parse(text).build();
    }

    /**
     * The definitions in a {@code .rel} file, and in those that it imports.
     *
     * @throws InputException with all errors
     */
    public static Theory read(Path file) {
        return builder().read(Source.read(file)).build();
    }

    /** A builder that starts from this theory. A new definition hides one with the same name and argument sorts. */
    public TheoryBuilder extend() {
        return new TheoryBuilder(this);
    }

    /** Whether this is the other theory, or was built on it. */
    public boolean includes(Theory other) {
        Theory layer = this;
        while (layer != null && layer != other) {
            layer = layer.base;
        }
        return layer != null;
    }

    /** Missing and unreachable cases in the definitions that were added last. */
    public List<Diagnostic> warnings() {
        return warnings;
    }

    /**
     * Reads an expression. A name that is no constant is a variable.
     *
     * @throws InputException if it is wrong
     */
    public Expr<Object> expression(String text) {
        return checked(new Expr<>(read("expression", text)));
    }

    /** Reads an expression of a sort. */
    public <T> Expr<T> expression(String text, Sort<T> sort) {
        return checked(new Expr<>(Expr.sorted(read("expression", text), sort)));
    }

    /** Reads a condition, which is a goal. */
    public Bool query(String text) {
        Tree tree = read("query", text);
        try {
            return checked(new Bool(Expr.sorted(tree, Sort.BOOL)));
        } catch (InputException asCondition) {
            throw tree.position()
                    .failure("a query is a condition, such as an equation, but this has the sort "
                            + checked(new Expr<>(tree)).sort());
        }
    }

    private Tree read(String what, String text) {
        return new Tree.Within(names, Parser.expression(Source.of(what, text)));
    }

    private static <E extends Expr<?>> E checked(E expression) {
        expression.typed();
        return expression;
    }

    /** Reads a sort, such as {@code Tree<Nat>}. */
    public Sort<Object> sort(String text) {
        return new Sort<>(Parser.sort(Source.of("sort", text)).resolve(names, name -> false));
    }

    /** All sorts, each over its own parameters. */
    public List<Sort<?>> sorts() {
        return names.types().stream()
                .<Sort<?>>map(type -> new Sort<>(type.generic()))
                .toList();
    }

    /** All generators and operations. */
    public List<Operation<?>> operations() {
        return names.declarations().stream().<Operation<?>>map(Operation::new).toList();
    }

    /** All that a name can mean, with the stock ones such as {@code map}, which apply only where nothing else fits. */
    public List<Operation<?>> overloads(String name) {
        return names.widened().overloads(name).stream()
                .<Operation<?>>map(Operation::new)
                .toList();
    }

    /**
     * The generator or operation of this name. If there are several, the sorts of the arguments say which.
     *
     * @throws IllegalArgumentException unless that leaves exactly one
     */
    public <T> Operation<T> operation(String name, Sort<?>... arguments) {
        List<Declaration> all = names.overloads(name);
        if (all.isEmpty()) {
            throw new IllegalArgumentException(
                    "there is no generator or operation " + name + Spelling.suggestion(name, names.names()));
        }
        return new Operation<>(fitting(all, arguments));
    }

    /** All relations, oldest first. They are among the {@link #operations} too, with the result {@code Bool} and no equations. */
    public List<TypedRelation> relations() {
        return RelationDefinition.allIn(names).stream().map(TypedRelation::new).toList();
    }

    /**
     * The relation of this name. If there are several, the sorts of the columns say which.
     *
     * @throws IllegalArgumentException unless that leaves exactly one
     */
    public TypedRelation relation(String name, Sort<?>... columns) {
        List<Declaration> all = names.overloads(name).stream()
                .filter(each -> RelationDefinition.of(each.functor) != null)
                .toList();
        if (all.isEmpty()) {
            throw new IllegalArgumentException("there is no relation " + name
                    + Spelling.suggestion(
                            name, relations().stream().map(TypedRelation::name).toList()));
        }
        return new TypedRelation(requireNonNull(RelationDefinition.of(fitting(all, columns).functor)));
    }

    private static Declaration fitting(List<Declaration> all, Sort<?>... arguments) {
        List<Declaration> fitting = all.stream()
                .filter(found -> (arguments.length == 0 && all.size() == 1)
                        || Substitution.match(Types.generalise(found.parameters), Terms.list(Sort.types(arguments)))
                                .isPresent())
                .toList();
        if (fitting.isEmpty() || (arguments.length == 0 && fitting.size() > 1)) {
            throw new IllegalArgumentException("give the argument sorts of one of " + all);
        }
        return fitting.get(0);
    }

    /** The goal that one equation, applied to one call on values, turns the first expression into the second. */
    public Goal rewrites(Term<?> before, Term<?> after) {
        return step.get().call(before, after);
    }

    /** A term as text, with the printers that sorts have been given. */
    public String show(Term<?> term) {
        return printers.isEmpty()
                ? term.toString()
                : new Printing(printers).over(term).toString();
    }

    /** An answer as text, with the printers that sorts have been given. */
    public String show(Answer answer) {
        if (printers.isEmpty() || answer.variables().isEmpty()) {
            return answer.toString();
        }
        String values = answer.variables().stream()
                .map(variable -> variable + ": " + show(answer.term(variable)))
                .collect(Collectors.joining(", "));
        return answer.constraints().isEmpty()
                ? values
                : values
                        + answer.constraints().stream()
                                .map(Residual::toString)
                                .collect(Collectors.joining(", ", " where ", ""));
    }

    /** Replaces each outermost value that has a printer by its text. */
    private static final class Printing extends Fold<Term<?>, Term<?>> {
        private final Map<Functor, Function<Term<?>, String>> printers;

        Printing(Map<Functor, Function<Term<?>, String>> printers) {
            this.printers = printers;
        }

        private @Nullable Function<Term<?>, String> printerOf(Term<?> term) {
            return term.isGround() && term instanceof Compound<?> cell ? printers.get(cell.functor()) : null;
        }

        @Override
        protected List<Term<?>> children(Term<?> node) {
            return printerOf(node) == null && node instanceof Compound<?> compound ? compound.arguments() : List.of();
        }

        @Override
        protected Term<?> combine(Term<?> node, List<Term<?>> parts) {
            Function<Term<?>, String> printer = printerOf(node);
            if (printer != null) {
                return Terms.symbol(printer.apply(node));
            }
            return node instanceof Compound<?> compound
                    ? compound.functor().apply(parts.toArray(new Term<?>[0]))
                    : node;
        }
    }
}
