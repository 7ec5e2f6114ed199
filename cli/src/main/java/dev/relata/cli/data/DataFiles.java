package dev.relata.cli.data;

import dev.relata.adt.Expr;
import dev.relata.adt.Theory;
import dev.relata.adt.TypedRelation;
import dev.relata.adt.access.Handles;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Options.Option;
import dev.relata.core.Data;
import dev.relata.core.Facts;
import dev.relata.core.search.StoppedException;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows that {@code --facts} gives to relations. A relation's files are read when a query first needs them, and once. */
public final class DataFiles {
    private final Options options;
    private final Console console;
    private final Map<RelationDefinition, Facts> read = new HashMap<>();

    /** The names of the relations that theories have been seen to leave to rows, and of those that have rules. */
    private final Set<String> givenByRows = new LinkedHashSet<>();

    private final Set<String> givenByRules = new HashSet<>();
    private @Nullable FactsOptions files;

    public DataFiles(Options options, Console console) {
        this.options = options;
        this.console = console;
    }

    private FactsOptions files() {
        if (files == null) {
            files = new FactsOptions(options.all(Option.FACTS));
        }
        return files;
    }

    /** Notes a theory's relations, for {@link #requireKnownNames}. */
    public void meet(Theory theory) {
        if (options.has(Option.FACTS)) {
            for (TypedRelation relation : theory.relations()) {
                (relation.isGivenByRows() ? givenByRows : givenByRules).add(relation.name());
            }
        }
    }

    /** Throws an {@link InputException} unless each file is there, and each name is that of a relation without rules. */
    public void requireKnownNames() {
        for (String name : options.has(Option.FACTS) ? files().names() : Set.<String>of()) {
            if (!givenByRows.contains(name)) {
                String suggestion = Spelling.suggestion(name, givenByRows);
                throw Position.of("--facts")
                        .failure(
                                givenByRules.contains(name)
                                        ? name + " has rules, and only a relation without any takes rows"
                                        : "there is no relation " + name
                                                + (!suggestion.isEmpty()
                                                        ? suggestion
                                                        : givenByRows.isEmpty()
                                                                ? "; declare it in a .rel file, as in rel " + name
                                                                        + "(source: String, km: Int)"
                                                                : "; rows can be given to "
                                                                        + String.join(", ", givenByRows)));
            }
        }
    }

    /** Has every file and folder read again when it is next needed. */
    public void forget() {
        read.clear();
        files = null;
    }

    /**
     * The rows of all relations that an expression calls, directly or not.
     *
     * @throws InputException if one has no file, or a bad one
     * @throws StoppedException if the time runs out
     */
    public Data dataFor(Expr<?> expression, Limits limits) {
        Term<?> term = Handles.open(expression).term();
        if (!RelationDefinition.occurIn(term)) {
            return Data.none();
        }
        List<RelationDefinition> needed = Semantics.givenByRowsBehind(term);
        List<Diagnostic> missing = new ArrayList<>();
        for (RelationDefinition relation : needed) {
            String name = relation.op.name();
            if (files().filesOf(name).isEmpty()) {
                missing.add(relation.op.position.error(name + " has no rules, so it needs rows: give --facts " + name
                        + "=FILE" + files().hintFor(name)));
            }
        }
        if (!missing.isEmpty()) {
            throw new InputException(missing);
        }
        Data data = Data.none();
        for (RelationDefinition relation : needed) {
            Facts facts = read.get(relation);
            if (facts == null) {
                facts = new RelationLoader(relation, console)
                        .load(files().filesOf(relation.op.name()), limits.budget(), options.has(Option.STATS));
                read.put(relation, facts);
            }
            data = data.with(Semantics.relationOf(relation), facts);
        }
        return data;
    }
}
