package dev.relata.adt;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.BuilderHandle;
import dev.relata.adt.assemble.Assembler;
import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.core.Relation;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Gathers definitions in any order, and checks them all in {@link #build}, after which it is spent.
 *
 * <pre>{@code
 * TheoryBuilder builder = Theory.builder();
 * Operation<BigInteger> twice = builder.operation("twice", Sort.NAT, Sort.NAT);
 * Nat n = Nat.var("n");
 * Theory theory = builder.equation(twice.of(n), n.plus(n)).build();
 * }</pre>
 */
@SuppressWarnings("exports")
public final class TheoryBuilder extends BuilderHandle {
    private final Assembler assembler;
    private final Theory base;
    private final Map<Sort<?>, Function<Term<?>, String>> printers = new LinkedHashMap<>();
    private boolean isSpent;

    TheoryBuilder(Theory base) {
        this(base, new Assembler(base.names));
    }

    private TheoryBuilder(Theory base, Assembler assembler) {
        super(assembler::add);
        this.assembler = assembler;
        this.base = base;
    }

    Assembler assembler() {
        if (isSpent) {
            throw new IllegalStateException("this builder has built its theory; call extend() on that");
        }
        return assembler;
    }

    /** Adds the definitions in {@code .rel} text. */
    public TheoryBuilder parse(String text) {
        return read(Source.of("text", text));
    }

    /** Adds the definitions in a {@code .rel} source, and in the files that it imports. */
    public TheoryBuilder read(Source source) {
        assembler().read(source);
        return this;
    }

    /** Gives names to a sort from Java classes, to the sorts that it mentions, and to their generators. */
    public TheoryBuilder add(Sort<?> sort) {
        assembler().adopt(sort.type);
        return this;
    }

    /** A new sort, over {@link Sort#parameter}s of these names. */
    public Sort<Object> data(String name, String... parameters) {
        return new Sort<>(
                assembler().data(name, List.of(parameters), Position.of(name)).generic());
    }

    /**
     * A new generator of a sort from {@link #data}.
     *
     * @throws IllegalStateException if the sort's values have been enumerated, or another builder has taken the sort
     */
    public <T> Operation<T> generator(Sort<T> sort, String name, Sort<?>... fields) {
        DataType owner = Types.dataOf(sort.type);
        if (owner == null) {
            throw new IllegalArgumentException("the parameter " + sort + " cannot have generators");
        }
        Arrays.stream(fields).forEach(this::add);
        return new Operation<>(assembler().generator(owner, name, Sort.types(fields), Position.of(name)));
    }

    /** A new operation, with the sort of its result and then those of its arguments. */
    public <T> Operation<T> operation(String name, Sort<T> result, Sort<?>... parameters) {
        add(result);
        Arrays.stream(parameters).forEach(this::add);
        return new Operation<>(
                assembler().operation(name, Sort.types(parameters), result.type, Position.of(name)).declaration);
    }

    /** Adds an equation, after those that its operation has. The left side is a call on patterns. */
    public <T> TheoryBuilder equation(Expr<T> left, Expr<T> right) {
        assembler().equation(left.tree(), right.tree(), null);
        return this;
    }

    /** Adds an equation that applies only when the guard is true. */
    public <T> TheoryBuilder equation(Expr<T> left, Expr<T> right, Expr<Boolean> guard) {
        assembler().equation(left.tree(), right.tree(), guard.tree());
        return this;
    }

    /** A new relation, with the sorts of its columns. If it gets no {@linkplain #rule rules}, it is given by rows. */
    public TypedRelation relation(String name, Sort<?>... columns) {
        Arrays.stream(columns).forEach(this::add);
        List<SortTree> sorts = Arrays.stream(columns)
                .<SortTree>map(column -> new SortTree.Known(column.type))
                .toList();
        return new TypedRelation(assembler()
                .relation(new Item.Rel(
                        name,
                        sorts,
                        Collections.nCopies(columns.length, ""),
                        RelationDefinition.Keeping.ALL,
                        List.of(),
                        Position.of(name))));
    }

    /**
     * A core relation under its own name, for queries and rules to call. No proof can rest on it. What it gives must be the
     * terms of values of these sorts, or the search throws {@link dev.relata.core.search.UnsupportedGoalException}.
     */
    public TypedRelation relation(Relation body, Sort<?>... columns) {
        if (body.arity() != columns.length) {
            throw new IllegalArgumentException(
                    body.name() + " needs a sort for each of its " + Spelling.count(body.arity(), "column"));
        }
        TypedRelation relation = relation(body.name(), columns);
        assembler().giveBody(relation.definition, body);
        return relation;
    }

    /**
     * Adds a rule, which holds for all values of its variables.
     *
     * <pre>{@code builder.rule("even_zero", even.of(0)).rule("even_step", even.of(n.plus(2)), even.of(n))}</pre>
     *
     * @throws IllegalArgumentException unless the conclusion is a call of a relation of this builder
     */
    public TheoryBuilder rule(String name, Bool conclusion, Bool... premises) {
        if (!name.matches("(?U)[\\p{L}_][\\w']*")) {
            throw new IllegalArgumentException(
                    "a rule's name is a step in proofs, so it is one word, unlike '" + name + "'");
        }
        assembler().rule(name, conclusion.tree(), all(premises));
        return this;
    }

    /** Adds a rule that is named after its relation and its place, as {@code even.2}. */
    public TheoryBuilder rule(Bool conclusion, Bool... premises) {
        assembler().rule(null, conclusion.tree(), all(premises));
        return this;
    }

    private static Tree all(Bool... premises) {
        return Arrays.stream(premises).reduce(Bool::and).orElse(Bool.TRUE).tree();
    }

    /** Has a relation of this builder keep only the least value of its last column, for each value of the others: {@code min}. */
    public TheoryBuilder keepLeast(TypedRelation relation) {
        assembler().keep(relation.definition, RelationDefinition.Keeping.LEAST);
        return this;
    }

    /** The same with the greatest value: {@code max}. */
    public TheoryBuilder keepGreatest(TypedRelation relation) {
        assembler().keep(relation.definition, RelationDefinition.Keeping.GREATEST);
        return this;
    }

    /** Lets proofs use an operation's equations though it is not shown to terminate; their theorems then say so. */
    public TheoryBuilder trust(Operation<?> operation) {
        assembler().trust(operation.declaration.functor);
        return this;
    }

    /**
     * Says that a Nat, or a tuple of them compared from the left, is smaller at each recursive call of an operation. The
     * call is on different variables. Proofs may use the operation's equations once that is proved.
     *
     * <pre>{@code builder.decreasing(up.of(i, n), n.minus(i))}</pre>
     */
    public TheoryBuilder decreasing(Expr<?> call, Expr<?> first, Expr<?>... others) {
        List<Tree> parts = Stream.concat(Stream.of(first), Stream.of(others))
                .map(Expr::tree)
                .toList();
        Tree measure = parts.size() == 1
                ? parts.get(0)
                : new Tree.Application(Tuples.generator(parts.size(), Expr.JAVA), parts, Tree.UNSORTED, Expr.JAVA);
        assembler().measure(call.tree(), measure);
        return this;
    }

    /** Has {@link Theory#show} print the values of a data type, at all its instances, in this way. */
    @SuppressWarnings("unchecked")
    public <T> TheoryBuilder printer(Sort<T> sort, Function<? super T, String> printer) {
        if (Types.dataOf(sort.type) == null || Types.isNumeric(sort.type)) {
            throw new IllegalArgumentException(sort + " cannot have a printer: its values do not show their sort");
        }
        printers.put(sort, value -> printer.apply((T) Evaluation.decode(value, sort.type)));
        return this;
    }

    /**
     * Checks the definitions.
     *
     * @throws InputException with all errors: sorts that do not fit, unbound variables, sorts without a value
     */
    public Theory build() {
        return build(List.of());
    }

    /**
     * Checks the definitions, and gives them with the statements of the sources that were read. Of the files that those
     * import, it takes the claims but no other statements.
     *
     * @throws InputException with all errors, in the definitions and the statements
     */
    public Script buildScript() {
        return Script.of(this);
    }

    Theory build(List<Runnable> furtherChecks) {
        Assembler finished = assembler();
        isSpent = true;
        finished.finish(furtherChecks);
        Map<Functor, Function<Term<?>, String>> all = new HashMap<>(base.printers);
        printers.forEach((sort, printer) -> requireNonNull(Types.dataOf(sort.type))
                .generators
                .get()
                .forEach(generator -> all.put(generator.cell(), printer)));
        return new Theory(base, finished.names(), finished.warnings, all);
    }
}
