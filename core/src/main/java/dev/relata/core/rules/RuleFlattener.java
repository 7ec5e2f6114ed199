package dev.relata.core.rules;

import dev.relata.core.datalog.Conjunct;
import dev.relata.core.datalog.FlatRule;
import dev.relata.core.datalog.Unsuited;
import dev.relata.core.machine.Aggregate;
import dev.relata.core.machine.Form;
import dev.relata.core.store.Wildcard;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one rule as a flat one: its equations are solved in advance, and each term that is left gets a slot. */
final class RuleFlattener {
    private final Flattener relations;
    private final List<Term<?>> slots = new ArrayList<>();
    private final Map<Term<?>, Integer> slotsByTerm = new HashMap<>();
    private final List<Conjunct> body = new ArrayList<>();
    private Substitution equations = Substitution.empty();

    RuleFlattener(Flattener relations) {
        this.relations = relations;
    }

    /** Null if the rule's equations have no solution. */
    @Nullable
    FlatRule flatten(RuleForm rule) {
        List<Premise> others = new ArrayList<>();
        for (Premise premise : rule.premises()) {
            if (premise instanceof Premise.Condition condition && condition.goal() instanceof Form.Unify equation) {
                equation.terms().forEach(RuleFlattener::requireNoOpenBinder);
                Optional<Substitution> solved = equations.unify(equation.left(), equation.right());
                if (solved.isEmpty()) {
                    return null;
                }
                equations = solved.get();
            } else {
                others.add(premise);
            }
        }
        for (Premise premise : others) {
            body.add(conjunctOf(premise, rule));
        }
        List<Integer> head = slotsOf(rule.conclusion());
        return new FlatRule(rule.name(), slots, head, body);
    }

    /** Only the search can unify a binder that has variables. */
    private static void requireNoOpenBinder(Term<?> term) {
        term.forEachNode(node -> {
            if (node instanceof Compound<?> compound && compound.isBinder() && !compound.isGround()) {
                throw new Unsuited("a rule has a binder");
            }
        });
    }

    private Conjunct conjunctOf(Premise premise, RuleForm rule) {
        if (premise instanceof Premise.Call call) {
            return callOf(call);
        } else if (premise instanceof Premise.Negation negation) {
            return new Conjunct.Lacks(callOf(negation.denied()));
        } else if (premise instanceof Premise.Aggregation aggregation) {
            return summaryOf(aggregation);
        } else if (premise instanceof Premise.Computed computed) {
            return Calculations.of(computed.computation(), this);
        }
        Premise.Condition condition = (Premise.Condition) premise;
        return condition.goal() instanceof Form.Differ differ
                ? new Conjunct.Differs(slotsOf(differ.terms()))
                : Calculations.of(condition, rule, this);
    }

    /** A call on a partly known record is left to the search, whose index can use the known fields. */
    private Conjunct.Holds callOf(Premise.Call written) {
        Premise.Call call = relations.withoutAliases(written);
        for (Term<?> argument : call.arguments()) {
            if (equations.apply(argument) instanceof Compound<?> pattern && !pattern.isGround()) {
                throw new Unsuited("a call has a pattern");
            }
        }
        return new Conjunct.Holds(relations.relationOf(call), slotsOf(call.arguments()));
    }

    /** The variables that an aggregate ranges over are renamed, since the rule may use them for something else. */
    private Conjunct summaryOf(Premise.Aggregation aggregation) {
        Aggregate aggregate = aggregation.aggregate();
        Premise.Call source = aggregation.source();
        RowSource rows = source.rows();
        if (!source.variables().containsAll(aggregate.locals()) || (rows != null && !rows.isSet())) {
            throw new Unsuited("an aggregate's rows are not its variables' values");
        }
        Map<Var<?>, Term<?>> renaming = new HashMap<>();
        for (Var<?> local : aggregate.locals()) {
            renaming.put(local, Var.named(local.name()));
        }
        Function<Var<?>, Term<?>> renamed = variable -> renaming.getOrDefault(variable, variable);
        List<Term<?>> arguments = new ArrayList<>();
        for (Term<?> argument : source.arguments()) {
            arguments.add(argument.substitute(renamed));
        }
        List<Term<?>> parts = new ArrayList<>();
        for (Var<?> variable : aggregate.template().variables()) {
            parts.add(renamed.apply(variable));
        }
        Conjunct call = callOf(new Premise.Call(source.relation(), arguments));
        return new Conjunct.Summary(
                aggregate, call, slotsOf(aggregate.inputs()), slotsOf(parts), slotOf(aggregate.result()));
    }

    List<Integer> slotsOf(List<? extends Term<?>> terms) {
        if (terms.size() >= FlatRule.MOST_SLOTS) {
            throw new Unsuited("a premise has too many terms");
        }
        List<Integer> found = new ArrayList<>();
        for (Term<?> term : terms) {
            found.add(slotOf(term));
        }
        return found;
    }

    /** A term with variables gets a slot for each of its parts too, so the limit on slots bounds this recursion. */
    private int slotOf(Term<?> written) {
        Term<?> term = equations.apply(written);
        Integer known = slotsByTerm.get(term);
        if (known != null) {
            return known;
        } else if (slots.size() == FlatRule.MOST_SLOTS || term instanceof Wildcard) {
            throw new Unsuited("a rule has too many terms, or a wildcard");
        }
        int slot = slots.size();
        slots.add(term);
        slotsByTerm.put(term, slot);
        if (term instanceof Compound<?> pattern && !pattern.isGround()) {
            requireNoOpenBinder(pattern);
            List<Integer> parts = slotsOf(pattern.arguments());
            body.add(new Conjunct.Built(slot, pattern.functor(), parts));
        }
        return slot;
    }
}
