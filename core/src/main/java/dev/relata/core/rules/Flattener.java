package dev.relata.core.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.core.datalog.FlatRelation;
import dev.relata.core.datalog.FlatRule;
import dev.relata.core.datalog.SetAtATime;
import dev.relata.core.datalog.StepMaker;
import dev.relata.core.datalog.Unsuited;
import dev.relata.core.explain.Derivation;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Machine;
import dev.relata.core.rows.KeyShape;
import dev.relata.core.rows.RowsBuilder;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a relation, and all that it rests on, as flat rules. It throws {@link Unsuited} at the first that is not. */
final class Flattener {
    /** Planning and asking recurse on the relations, so there is a limit to them. */
    private static final int MOST_RELATIONS = 200;

    private static final int MOST_COLUMNS = KeyShape.POSITIONS;
    private static final int MOST_PREMISES = 24;

    /** A relation with so many rules, each just a row, is read as rows. */
    private static final int MANY_RULES = 16;

    private final List<RowSource> sources = new ArrayList<>();
    private final Map<Object, FlatRelation> relations = new HashMap<>();
    private final Deque<RuleSet> unread = new ArrayDeque<>();

    /** A derivation shows every rule, so none may be skipped or read as a row. */
    private final boolean isDeriving;

    /** The way into one relation's evaluation a set at a time. */
    static final class Entrance {
        private final @Nullable SetAtATime evaluation;

        /** For each argument of the evaluation, its place in the call. */
        private final int[] places;

        private Entrance(@Nullable SetAtATime evaluation, int[] places) {
            this.evaluation = evaluation;
            this.places = places;
        }

        /** Answers a call; null if the rules, the call or the data do not allow that. */
        @Nullable
        Block enter(Machine machine, Term<?>[] arguments) {
            if (evaluation == null) {
                return null;
            }
            Term<?>[] inOrder = arguments.clone();
            for (int column = 0; column < places.length; column++) {
                inOrder[column] = arguments[places[column]];
            }
            return evaluation.enter(machine, inOrder);
        }
    }

    private static final class NamedSteps implements StepMaker {
        @Override
        public Term<?> fact(String relation, List<Term<?>> row) {
            return step(relation, row, Derivation.FACT, List.of());
        }

        @Override
        public Term<?> step(String relation, List<Term<?>> row, String rule, List<Term<?>> premises) {
            return Steps.of(Steps.judgement(relation, row), Steps.named(rule, premises));
        }
    }

    private Flattener(boolean isDeriving) {
        this.isDeriving = isDeriving;
    }

    static Entrance entranceTo(RuleSet root, boolean isDeriving) {
        Flattener flattener = new Flattener(isDeriving);
        List<Var<?>> parameters = RuleWriter.variables(root.arity());
        Definition relation = new Definition(root.name(), parameters, self -> root.goalOver(parameters));
        Premise.Call call = flattener.withoutAliases(new Premise.Call(relation, List.copyOf(parameters)));
        int[] places = new int[parameters.size()];
        for (int column = 0; column < places.length; column++) {
            places[column] = parameters.indexOf((Var<?>) call.arguments().get(column));
        }
        try {
            FlatRelation flat = flattener.readAll(call);
            StepMaker steps = isDeriving ? new NamedSteps() : null;
            return new Entrance(flat.hasRows() ? null : new SetAtATime(flat, flattener.sources, steps), places);
        } catch (Unsuited unsuited) {
            return new Entrance(null, places);
        }
    }

    private FlatRelation readAll(Premise.Call call) {
        FlatRelation root = relationOf(call);
        while (!unread.isEmpty()) {
            RuleSet rules = unread.remove();
            for (RuleForm rule : rules.rules()) {
                if (rule.premises().size() > MOST_PREMISES) {
                    throw new Unsuited("a rule has too many premises");
                }
                FlatRule flat = new RuleFlattener(this).flatten(rule);
                if (flat != null) {
                    requireNonNull(relations.get(rules)).add(flat);
                }
            }
        }
        return root;
    }

    /** A relation whose one rule only reorders another's columns needs no table of its own. */
    Premise.Call withoutAliases(Premise.Call written) {
        Premise.Call call = written;
        for (RuleSet rules = call.rules(); rules != null && !isDeriving && isAlias(rules); rules = call.rules()) {
            RuleForm rule = rules.rules().get(0);
            Premise.Call inner = rule.calls().get(0);
            List<Term<?>> arguments = new ArrayList<>();
            for (Term<?> variable : inner.arguments()) {
                arguments.add(call.arguments().get(rule.conclusion().indexOf(variable)));
            }
            call = new Premise.Call(inner.relation(), arguments);
        }
        return call;
    }

    private static boolean isAlias(RuleSet rules) {
        if (rules.rules().size() != 1
                || rules.keep() != RuleSet.Keep.ALL
                || rules.group().isRecursive()) {
            return false;
        }
        RuleForm rule = rules.rules().get(0);
        if (rule.premises().size() != 1 || !(rule.premises().get(0) instanceof Premise.Call call)) {
            return false;
        }
        RowSource rows = call.rows();
        List<Var<?>> variables = call.variables();
        return variables.size() == rules.arity()
                && variables.equals(call.arguments())
                && rule.conclusion().containsAll(variables)
                && (rows == null || rows.isSet());
    }

    FlatRelation relationOf(Premise.Call call) {
        RuleSet rules = call.rules();
        RowSource rows = call.rows();
        int arity = call.arguments().size();
        Object key = rules != null ? rules : rows != null ? call.relation() : null;
        FlatRelation known = key == null ? null : relations.get(key);
        if (known != null) {
            return known;
        } else if (key == null || arity > MOST_COLUMNS || relations.size() == MOST_RELATIONS) {
            throw new Unsuited("a relation is a goal, or too wide, or one of too many");
        }
        rows = rules == null || isDeriving ? rows : rowsOf(rules);
        if (rows != null) {
            known = FlatRelation.ofRows(call.name(), arity, sources.size());
            sources.add(rows);
        } else {
            known = withoutRules(requireNonNull(rules));
            unread.add(rules);
        }
        relations.put(key, known);
        return known;
    }

    private static FlatRelation withoutRules(RuleSet rules) {
        Group group = rules.group();
        for (RuleSet member : group.members()) {
            if ((member.keep() == RuleSet.Keep.ALL) != (rules.keep() == RuleSet.Keep.ALL)) {
                throw new Unsuited("a cycle would keep rows made from values that were not the best");
            }
        }
        int preference = rules.keep() == RuleSet.Keep.ALL ? 0 : rules.keep() == RuleSet.Keep.LEAST ? 1 : -1;
        return FlatRelation.ofRules(rules.name(), rules.arity(), preference, group.isRecursive() ? group : null);
    }

    private static @Nullable RowSource rowsOf(RuleSet rules) {
        if (rules.rules().size() < MANY_RULES || rules.keep() != RuleSet.Keep.ALL) {
            return null;
        }
        RowsBuilder rows = new RowsBuilder(rules.arity(), true);
        for (RuleForm rule : rules.rules()) {
            if (!rule.premises().isEmpty() || !rule.variables().isEmpty()) {
                return null;
            }
            rows.addRow(rule.conclusion().toArray(new Term<?>[0]));
        }
        return rows.build();
    }
}
