package dev.relata.adt;

import dev.relata.adt.access.Handles;
import dev.relata.adt.assemble.Assembler;
import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.infer.SortInference;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A {@code .rel} file: its theory, and what it asks. */
public final class Script {
    /** What a file asks or claims. Later releases may add kinds. */
    public interface Statement {
        /** Where it starts. */
        Position position();
    }

    /** {@code eval expression}. */
    public record Eval(Expr<Object> expression, Position position) implements Statement {}

    /** {@code query condition limit n}; without a limit, that is {@code Long.MAX_VALUE}. */
    public record Query(Bool condition, long limit, Position position) implements Statement {}

    /** {@code explain condition limit n}; without a limit, that is {@code Long.MAX_VALUE}. */
    public record Explain(Bool condition, long limit, Position position) implements Statement {}

    /**
     * {@code theorem} or {@code axiom}; the proofs module checks them.
     *
     * @param proof where the proof starts; an axiom has none
     * @param isImported whether it is from a file that this one imports
     */
    public record Claim(String name, Bool statement, Optional<Position> proof, boolean isImported, Position position)
            implements Statement {}

    private final Theory theory;
    private final List<Statement> statements;

    private Script(Theory theory, List<Statement> statements) {
        this.theory = theory;
        this.statements = List.copyOf(statements);
    }

    /**
     * Reads a source on top of a theory. Of the files that it imports, it takes the claims but no other statements.
     *
     * @throws InputException with all errors, in its definitions and its statements
     */
    public static Script read(Source source, Theory base) {
        return base.extend().read(source).buildScript();
    }

    static Script of(TheoryBuilder builder) {
        List<Statement> statements = new ArrayList<>();
        List<Runnable> checks = new ArrayList<>();
        Assembler assembler = builder.assembler();
        Set<String> claimed = new HashSet<>();
        for (Item item : assembler.items()) {
            if (item instanceof Item.Claim claim) {
                checks.add(() -> {
                    if (!claimed.add(claim.name())) {
                        throw claim.position().failure(claim.name() + " is claimed twice");
                    }
                    statements.add(claim(claim, assembler));
                });
            } else if (item instanceof Item.Eval eval && !assembler.isImported(item)) {
                checks.add(() -> {
                    Expr<Object> expression = new Expr<>(new Tree.Within(assembler.names(), eval.expression()));
                    assembler.warnAbout(expression.closed().typed().tree());
                    statements.add(new Eval(expression, eval.position()));
                });
            } else if (item instanceof Item.Query query && !assembler.isImported(item)) {
                checks.add(() -> statements.add(
                        new Query(condition(query.condition(), assembler), query.limit(), query.position())));
            } else if (item instanceof Item.Explain explain && !assembler.isImported(item)) {
                checks.add(() -> statements.add(
                        new Explain(condition(explain.condition(), assembler), explain.limit(), explain.position())));
            }
        }
        return new Script(builder.build(checks), statements);
    }

    private static Bool condition(Tree text, Assembler assembler) {
        Bool condition = new Bool(Expr.sorted(new Tree.Within(assembler.names(), text), Sort.BOOL));
        Handles.open(condition).requireSolvableAlone();
        assembler.warnAbout(condition.typed().tree());
        return condition;
    }

    /** The statement is the claim without its binder, so that its variables are free. */
    private static Claim claim(Item.Claim text, Assembler assembler) {
        Tree typed = SortInference.of(text.statement(), assembler.names(), assembler::isParameter)
                .tree();
        assembler.warnAbout(typed);
        Bool statement = new Bool(((Tree.ForAll) typed).body());
        Handles.open(statement).runnable();
        return new Claim(
                text.name(), statement, Optional.ofNullable(text.proof()), assembler.isImported(text), text.position());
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
