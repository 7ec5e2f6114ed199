package dev.relata.adt.theory.flow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Types;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles ordered equations to tests. It takes the longest run of equations that all test the same operand in the
 * same way, branches once for that run, and lets whatever fails fall through to the next run.
 */
final class MatchCompiler {
    /** An operand that must still match a pattern. */
    private record Demand(
            Term<?> operand, Term<?> pattern, @Nullable Term<?> sort) {}

    /** An equation, part of the way through matching. */
    private static final class Row {
        final Rule rule;
        final int number;
        final List<Demand> demands = new ArrayList<>();
        final Map<Var<?>, Term<?>> variables = new LinkedHashMap<>();
        /** That operands which match the same variable are equal, and that others equal their literals. */
        final List<Term<?>> equalities = new ArrayList<>();

        Row(Rule rule, int number) {
            this.rule = rule;
            this.number = number;
        }

        void demand(int place, Term<?> operand, Term<?> pattern, @Nullable Term<?> sort) {
            if (isComparedWhole(pattern, sort)) {
                equalities.add(Prelude.EQUAL.apply(operand, pattern));
            } else if (!(pattern instanceof Var<?> variable)) {
                demands.add(place, new Demand(operand, pattern, sort));
            } else if (variables.putIfAbsent(variable, operand) != null) {
                equalities.add(Prelude.EQUAL.apply(variable, operand));
            }
        }

        @Nullable
        Demand on(Term<?> operand) {
            for (Demand demand : demands) {
                if (demand.operand == operand) {
                    return demand;
                }
            }
            return null;
        }

        /** Replaces the demand on an operand by demands on its parts. */
        void descend(
                Term<?> operand, List<? extends Term<?>> parts, List<Term<?>> patterns, @Nullable List<Term<?>> sorts) {
            demands.removeIf(demand -> demand.operand == operand);
            int others = demands.size();
            for (int i = 0; i < parts.size(); i++) {
                demand(demands.size() - others, parts.get(i), patterns.get(i), sorts == null ? null : sorts.get(i));
            }
        }
    }

    /** A literal of a packed or an opaque sort. The empty map is a case to branch on, like any other empty collection. */
    private static boolean isComparedWhole(Term<?> pattern, @Nullable Term<?> sort) {
        DataType data = sort == null ? null : Types.dataOf(sort);
        return data != null
                && (data.isPacked() || data.opaqueClass != null)
                && pattern.isGround()
                && !pattern.equals(MapTerms.empty());
    }

    private final Op op;
    private final Emitter out;

    MatchCompiler(Op op) {
        this.op = op;
        this.out = new Emitter(op);
    }

    Flowchart compile() {
        List<Slot> arguments = newSlots(op.arity());
        List<Row> rows = new ArrayList<>();
        for (Rule rule : op.rules.get()) {
            Row row = new Row(rule, rows.size() + 1);
            for (int i = 0; i < op.arity(); i++) {
                Term<?> sort = op.family.keepsStuckCalls ? null : op.declaration.parameters.get(i);
                row.demand(row.demands.size(), arguments.get(i), rule.left().argument(i), sort);
            }
            rows.add(row);
        }
        Target stuck = new Target();
        match(rows, stuck);
        out.place(stuck);
        out.emit(new FlowStep.Stuck());
        return out.finish();
    }

    private List<Slot> newSlots(int count) {
        List<Slot> slots = new ArrayList<>();
        while (slots.size() < count) {
            slots.add(out.newSlot());
        }
        return slots;
    }

    private void match(List<Row> rows, Target failure) {
        for (int from = 0; from < rows.size(); ) {
            Row first = rows.get(from);
            int to = from + 1;
            Demand lead = first.demands.isEmpty() ? null : first.demands.get(0);
            while (lead != null
                    && to < rows.size()
                    && testsAlike(lead, rows.get(to).on(lead.operand))) {
                to++;
            }
            Target next = to == rows.size() ? failure : new Target();
            Emitter.Mark known = out.mark();
            if (lead == null) {
                known = commit(first, next);
                if (known == null) {
                    return;
                }
            } else {
                test(lead, rows.subList(from, to), next);
            }
            out.rewind(known);
            if (next != failure) {
                out.place(next);
            }
            from = to;
        }
    }

    /** Gives what the next equation may reuse, or null if this one always applies. */
    private Emitter.@Nullable Mark commit(Row row, Target otherwise) {
        List<Term<?>> conditions = new ArrayList<>(row.equalities);
        if (row.rule.guard() != null) {
            conditions.add(row.rule.guard());
        }
        Emitter.Mark common = null;
        for (Term<?> condition : conditions) {
            Emitter.Mark known = out.require(condition, true, otherwise, row.variables);
            common = common == null ? known : common;
        }
        out.emit(new FlowStep.Commit(row.number, row.variables));
        out.result(row.rule.right(), row.variables, 0);
        return common;
    }

    /** How many {@code succ} a pattern starts with, or -1 for {@code int(a, b)}. */
    private static int arithmeticDepth(Term<?> pattern) {
        int depth = 0;
        Term<?> rest = pattern;
        for (; rest instanceof Compound<?> call && call.functor() == Prelude.SUCC; rest = call.first()) {
            depth++;
        }
        return rest instanceof Compound<?> call && call.functor() == Prelude.DIFFERENCE ? -1 : depth;
    }

    private static boolean testsAlike(Demand lead, @Nullable Demand other) {
        return other != null && arithmeticDepth(lead.pattern) == arithmeticDepth(other.pattern);
    }

    private void test(Demand lead, List<Row> rows, Target failure) {
        int depth = arithmeticDepth(lead.pattern);
        if (depth == 0) {
            branch(lead, rows, failure);
            return;
        }
        List<Term<?>> parts;
        if (depth > 0) {
            out.emit(new FlowStep.Below(lead.operand, Numeral.unbounded(depth), failure));
            parts = List.of(out.apply(Prelude.PEEL.apply(lead.operand, Numeral.unbounded(depth))));
        } else {
            parts = List.of(
                    out.apply(Prelude.POSITIVE_PART.apply(lead.operand)),
                    out.apply(Prelude.NEGATIVE_PART.apply(lead.operand)));
        }
        if (depth == 1 || depth < 0) {
            out.remember(((Compound<?>) lead.pattern).functor().apply(parts.toArray(new Term<?>[0])), lead.operand);
        }
        for (Row row : rows) {
            Compound<?> pattern = (Compound<?>) requireNonNull(row.on(lead.operand)).pattern;
            for (int i = 1; i < depth; i++) {
                pattern = (Compound<?>) pattern.first();
            }
            row.descend(lead.operand, parts, pattern.arguments(), Collections.nCopies(parts.size(), Prelude.NAT_SORT));
        }
        match(rows, failure);
    }

    private void branch(Demand lead, List<Row> rows, Target failure) {
        DataType data = lead.sort == null ? null : Types.dataOf(lead.sort);
        Map<Object, List<Row>> byKey = new LinkedHashMap<>();
        Map<Object, Target> cases = new LinkedHashMap<>();
        for (Row row : rows) {
            Object key = requireNonNull(row.on(lead.operand)).pattern;
            if (key instanceof Compound<?> pattern) {
                key = data != null && pattern.functor() instanceof Op
                        ? requireNonNull(data.generator(pattern.functor())).cell()
                        : pattern.functor();
            }
            byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
            cases.putIfAbsent(key, new Target());
        }
        out.emit(new FlowStep.Switch(lead.operand, cases, out.nextSlot(), failure, lead.sort));
        Emitter.Mark known = out.mark();
        for (Map.Entry<Object, List<Row>> entry : byKey.entrySet()) {
            out.place(requireNonNull(cases.get(entry.getKey())));
            List<Slot> fields = newSlots(entry.getKey() instanceof Functor cell ? cell.arity() : 0);
            List<Term<?>> sorts = null;
            if (entry.getKey() instanceof Functor cell && !fields.isEmpty()) {
                Term<?>[] operands = fields.toArray(new Term<?>[0]);
                Generator generator = data == null ? null : data.generator(cell);
                sorts = generator == null ? null : generator.fields(requireNonNull(lead.sort));
                if (!Types.isPacked(lead.sort)) {
                    out.remember(cell.apply(operands), lead.operand);
                }
                out.remember(
                        (generator == null ? cell : generator.declaration().functor).apply(operands), lead.operand);
            }
            for (Row row : entry.getValue()) {
                Term<?> pattern = requireNonNull(row.on(lead.operand)).pattern;
                row.descend(
                        lead.operand,
                        fields,
                        pattern instanceof Compound<?> compound ? compound.arguments() : List.of(),
                        sorts);
            }
            match(entry.getValue(), failure);
            out.rewind(known);
        }
    }
}
