package dev.relata.core;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Procedure;
import dev.relata.core.rows.GivenRows;
import dev.relata.core.rows.Rows;
import dev.relata.core.rows.StoredRows;
import dev.relata.core.search.MissingFactsException;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * The facts of relations that are declared and never defined. Rules and queries are written once, and run {@link
 * Answers#over over} any data. It is immutable, so a running query keeps its snapshot, and threads can share it.
 *
 * <pre>{@code
 * Relation2<String, String> member = Relation2.declare("member");
 * Data monday = Data.none().with(member, Facts.of(memberships, Membership::user, Membership::group));
 * Data tuesday = monday.plus(member.of("ann", "staff"));
 * List<String> groups = solve((Var<String> group) -> member.of("ann", group)).over(tuesday).toList();
 * }</pre>
 *
 * <p>A query that calls a relation of which its data knows nothing throws {@link MissingFactsException}. The methods here
 * throw {@link IllegalArgumentException} for a relation that is defined; one that they accept cannot be defined later.
 */
public final class Data {
    private static final Data NONE = new Data(new IdentityHashMap<>(4));

    /** Never changed. */
    @SuppressWarnings("IdentityHashMapUsage")
    final IdentityHashMap<Definition, Procedure> sources;

    private Data(IdentityHashMap<Definition, Procedure> sources) {
        this.sources = sources;
    }

    /** Data that knows no relation. */
    public static Data none() {
        return NONE;
    }

    /** With these rows for a relation, in place of any that it had. */
    public Data with(Relation relation, Facts facts) {
        facts.requireFit(relation.definition);
        return with(given(relation.definition), facts.rows);
    }

    /** With a relation's rows in a store of your own, in place of any that it had. */
    public Data with(Relation relation, Lookup lookup) {
        requireNonNull(lookup);
        return with(
                given(relation.definition),
                new StoredRows(
                        relation.arity(),
                        (key, meter, taker) -> new Lookup.Request(relation.name(), key, meter, taker).sendTo(lookup)));
    }

    /** With the relations of other data too, in place of those that both know. */
    public Data with(Data other) {
        IdentityHashMap<Definition, Procedure> both = new IdentityHashMap<>(sources);
        both.putAll(other.sources);
        return new Data(both);
    }

    @SuppressWarnings("unchecked") // A clone copies one array, where a new map would hash each relation again.
    private Data with(Definition relation, Procedure source) {
        var changed = (IdentityHashMap<Definition, Procedure>) sources.clone();
        changed.put(relation, source);
        return new Data(changed);
    }

    /** With one more row, given as a call without variables. */
    public Data plus(Goal fact) {
        Form.Call call = callOf(fact);
        return with(call.relation(), rowsOf(call.relation()).plus(rowOf(call)));
    }

    /** Without a row, given as a call without variables. */
    public Data minus(Goal fact) {
        Form.Call call = callOf(fact);
        return with(call.relation(), rowsOf(call.relation()).minus(rowOf(call)));
    }

    /** Whether it has a row, given as a call without variables. */
    public boolean contains(Goal fact) {
        Form.Call call = callOf(fact);
        return rowsOf(call.relation()).contains(rowOf(call));
    }

    /** A relation's rows, or nothing if it has not been given any or has them in a store. */
    public Optional<Facts> factsOf(Relation relation) {
        return sources.get(relation.definition) instanceof Rows rows ? Optional.of(new Facts(rows)) : Optional.empty();
    }

    private static Form.Call callOf(Goal fact) {
        if (!(Form.of(fact) instanceof Form.Call call) || call.relation().name().isEmpty()) {
            throw new IllegalArgumentException(
                    "a fact is one call of a relation, such as member.of(\"ann\", \"staff\")");
        }
        return call;
    }

    private static Term<?>[] rowOf(Form.Call call) {
        return Facts.row(call.terms().size(), call.terms().toArray());
    }

    private Rows rowsOf(Definition relation) {
        Procedure source = sources.get(relation);
        if (source instanceof StoredRows) {
            throw new IllegalArgumentException("the rows of " + relation + " are in a store, which only a query reads");
        }
        return source instanceof Rows rows
                ? rows
                : Facts.none(given(relation).parameters().size()).rows;
    }

    private static Definition given(Definition relation) {
        if (!(relation.body() instanceof Form.Native code && code.procedure() instanceof GivenRows)) {
            throw new IllegalArgumentException(
                    relation + " is defined, and data can give rows only to a relation that is just declared");
        }
        return relation;
    }

    /** Such as {@code {member: 3 rows, owner: a store}}. */
    @Override
    public String toString() {
        List<String> entries = new ArrayList<>();
        sources.forEach((relation, source) ->
                entries.add(relation + ": " + (source instanceof Rows rows ? new Facts(rows) : "a store")));
        Collections.sort(entries);
        return "{" + String.join(", ", entries) + "}";
    }
}
