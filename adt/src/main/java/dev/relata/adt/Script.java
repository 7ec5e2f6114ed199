package dev.relata.adt;

import dev.relata.adt.build.Assembler;
import dev.relata.adt.syntax.Item;
import dev.relata.adt.syntax.Syntax;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        TheoryBuilder builder = base.extend();
        List<Statement> statements = new ArrayList<>();
        List<Runnable> checks = new ArrayList<>();
        Assembler assembler = builder.assembler();
        Set<Item> own = Collections.newSetFromMap(new IdentityHashMap<>());
        own.addAll(assembler.read(source));
        Set<String> claimed = new HashSet<>();
        for (Item item : assembler.items()) {
            if (item instanceof Item.Claim claim) {
                checks.add(() -> {
                    if (!claimed.add(claim.name())) {
                        throw claim.position().failure(claim.name() + " is claimed twice");
                    }
                    statements.add(claim(claim, assembler, !own.contains(claim)));
                });
            } else if (item instanceof Item.Eval eval && own.contains(item)) {
                Expr<Object> expression = new Expr<>(eval.expression());
                checks.add(expression::closedTerm);
                checks.add(() -> statements.add(new Eval(expression, eval.position())));
            } else if (item instanceof Item.Query query && own.contains(item)) {
                Bool condition = new Bool(Expr.sorted(query.condition(), Sort.BOOL));
                checks.add(() -> statements.add(new Query(condition, query.limit(), query.position())));
                checks.add(condition::checked);
            }
        }
        return new Script(builder.build(checks), statements);
    }

    private static Claim claim(Item.Claim text, Assembler assembler, boolean isImported) {
        Map<String, Term<?>> sorts = new LinkedHashMap<>();
        text.variables()
                .forEach((name, sort) -> sorts.put(name, sort.resolve(assembler.names, assembler::isParameter)));
        Bool statement = new Bool(Expr.sorted(
                new Syntax.Scoped(
                        text.statement(), () -> sorts, false, text.statement().position()),
                Sort.BOOL));
        statement.checked();
        return new Claim(text.name(), statement, Optional.ofNullable(text.proof()), isImported, text.position());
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
