package dev.relata.adt.lang;

import dev.relata.adt.text.Position;
import dev.relata.adt.theory.RelationDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a file is made of. */
public sealed interface Item {
    /** A generator as it is declared. */
    record Case(String name, List<SortTree> fields, Position position) {}

    /** An equation. */
    record Equation(Tree left, Tree right, @Nullable Tree guard, Position position) {}

    /** {@code data}. */
    record Data(String name, List<String> parameters, List<Case> cases, Position position) implements Item {}

    /** {@code type}. */
    record Alias(String name, List<String> parameters, SortTree meaning, Position position) implements Item {}

    /** {@code decreasing}, with a variable for each of its operation's arguments. */
    record Measure(List<Tree> parameters, Tree value) {}

    /** {@code op}. */
    record Operation(
            String name,
            List<SortTree> parameters,
            SortTree result,
            List<Equation> equations,
            boolean isTrusted,
            @Nullable Measure measure,
            Position position)
            implements Item {}

    /** A rule of a relation, perhaps with a name. Its premise is {@code true} if none was written. */
    record Inference(@Nullable String name, Tree conclusion, Tree premise, Position position) {}

    /** {@code rel}. A column without a name has the empty one. */
    record Rel(
            String name,
            List<SortTree> columns,
            List<String> columnNames,
            RelationDefinition.Keeping keeping,
            List<Inference> rules,
            Position position)
            implements Item {}

    /** {@code theorem}, with the place where its proof starts, or {@code axiom}, without. */
    record Claim(
            String name, Tree.ForAll statement, @Nullable Position proof, Position position) implements Item {}

    /** {@code import}. */
    record Import(String path, Position position) implements Item {}

    /** {@code eval}. */
    record Eval(Tree expression, Position position) implements Item {}

    /** {@code explain}, with a limit as a query has. */
    record Explain(Tree condition, long limit, Position position) implements Item {}

    /** {@code query}; without a limit, that is {@code Long.MAX_VALUE}. */
    record Query(Tree condition, long limit, Position position) implements Item {}
}
