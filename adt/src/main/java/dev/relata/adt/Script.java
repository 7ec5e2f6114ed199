package dev.relata.adt;

import dev.relata.adt.syntax.Item;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.ArrayList;
import java.util.List;

/** A {@code .rel} file: its theory, and what it asks. */
public final class Script {
    /** An {@code eval} or a {@code query}. Later releases may add kinds. */
    public interface Statement {
        /** Where it starts. */
        Position position();
    }

    /** {@code eval expression}. */
    public record Eval(Expr<Object> expression, Position position) implements Statement {}

    /** {@code query condition limit n}; without a limit, that is {@code Long.MAX_VALUE}. */
    public record Query(Bool condition, long limit, Position position) implements Statement {}

    private final Theory theory;
    private final List<Statement> statements;

    private Script(Theory theory, List<Statement> statements) {
        this.theory = theory;
        this.statements = List.copyOf(statements);
    }

    /**
     * Reads a source on top of a theory. The statements of the files that it imports are left out.
     *
     * @throws InputException with all errors, in its definitions and its statements
     */
    public static Script read(Source source, Theory base) {
        TheoryBuilder builder = base.extend();
        List<Statement> statements = new ArrayList<>();
        List<Runnable> checks = new ArrayList<>();
        for (Item item : builder.assembler().read(source)) {
            if (item instanceof Item.Eval eval) {
                Expr<Object> expression = new Expr<>(eval.expression());
                statements.add(new Eval(expression, eval.position()));
                checks.add(expression::closedTerm);
            } else if (item instanceof Item.Query query) {
                Bool condition = new Bool(Expr.sorted(query.condition(), Sort.BOOL));
                statements.add(new Query(condition, query.limit(), query.position()));
                checks.add(condition::checked);
            }
        }
        return new Script(builder.build(checks), statements);
    }

    /** The definitions. */
    public Theory theory() {
        return theory;
    }

    /** The statements, in order. */
    public List<Statement> statements() {
        return statements;
    }
}
