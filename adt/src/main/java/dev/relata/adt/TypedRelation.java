package dev.relata.adt;

import dev.relata.adt.jvm.JavaValues;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.run.rules.CoreRelations;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedRule;
import dev.relata.core.Data;
import dev.relata.core.Facts;
import dev.relata.core.Relation;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A relation of a theory, whose columns have sorts. Its call is a condition, and so a goal. Its numbers come back as {@code BigInteger}s.
 *
 * <pre>{@code
 * TypedRelation path = theory.relation("path");
 * List<String> reached = solve((Var<String> y) -> path.of("a", y)).toList();
 * Derivation why = Rules.explain(path.of("a", "d")).first().orElseThrow().derivation();
 * }</pre>
 */
public final class TypedRelation {
    /** A column, with the name that it was declared with, if any. */
    public record Column(Optional<String> name, Sort<?> sort) {}

    final RelationDefinition definition;

    TypedRelation(RelationDefinition definition) {
        this.definition = definition;
    }

    /**
     * The condition that it holds. Each argument is an {@link Expr}, a core term such as a variable, or a Java value, which is
     * read by its column's sort. Sorts are checked when the result is used.
     */
    public Bool of(Object... arguments) {
        List<Term<?>> columns = definition.op.declaration.parameters;
        List<Tree> operands = new ArrayList<>();
        for (Object argument : arguments) {
            Term<?> term = argument instanceof Expr ? null : Terms.val(argument);
            int column = operands.size();
            operands.add(
                    term == null || term.isGround() || column >= columns.size()
                            ? Expr.treesOf(Collections.singletonList(argument)).get(0)
                            : Tree.Variable.of(
                                    JavaValues.declared(term, columns.get(column)), Tree.UNSORTED, Expr.JAVA));
        }
        return new Bool(new Tree.Application(definition.op.declaration, operands, Tree.UNSORTED, Expr.JAVA));
    }

    /** Its name, which overloads share. */
    public String name() {
        return definition.op.name();
    }

    /** Its columns, in order. */
    public List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        for (String name : definition.columnNames) {
            Term<?> sort = definition.op.declaration.parameters.get(columns.size());
            columns.add(new Column(name.isEmpty() ? Optional.empty() : Optional.of(name), new Sort<>(sort)));
        }
        return List.copyOf(columns);
    }

    /** The names of its rules, in order. */
    public List<String> ruleNames() {
        return definition.rules().stream().map(TypedRule::name).toList();
    }

    /** Whether it has neither rules nor a body in Java, so that it holds of the rows in the data that a search runs over. */
    public boolean isGivenByRows() {
        return definition.rules().isEmpty() && !CoreRelations.isFromJava(definition);
    }

    /**
     * The core relation that stands for it, and that its rows are given to. That one takes its arguments as they are, so they
     * must be the terms of values of the columns' sorts, as {@code sort.constant(value).toTerm()} gives them.
     */
    public Relation toRelation() {
        return CoreRelations.of(definition);
    }

    /**
     * The data in which it has these rows of Java values, read by the columns' sorts. A call on values is one row too.
     *
     * <pre>{@code
     * Data data = road.rows(List.of(List.of("Bern", "Basel"))).plus(road.of("Basel", "Chur"));
     * solve(path.of("Bern", y)).over(data)
     * }</pre>
     *
     * @throws IllegalArgumentException if it is not given by rows, or a row does not fit its columns
     */
    public Data rows(Iterable<? extends List<?>> rows) {
        List<Instance> sorts =
                definition.op.declaration.parameters.stream().map(Instance::of).toList();
        Facts.Builder facts = Facts.builder(sorts.size());
        for (List<?> row : rows) {
            for (int i = 0; i < Math.max(row.size(), sorts.size()); i++) {
                Term<?> cell =
                        row.size() == sorts.size() ? JavaValues.encode(Terms.val(row.get(i)), sorts.get(i)) : null;
                if (cell == null) {
                    throw new IllegalArgumentException(Terms.val(row).toString(4, 20) + " is no row of " + this);
                }
                facts.add(cell);
            }
            facts.endRow();
        }
        return Data.none().with(toRelation(), facts.build());
    }

    /** Where it is declared. */
    public Position position() {
        return definition.op.position;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TypedRelation that && definition == that.definition;
    }

    @Override
    public int hashCode() {
        return name().hashCode();
    }

    /** Its declaration, such as {@code path(String, String)}. */
    @Override
    public String toString() {
        return definition.op.declaration.toString();
    }
}
