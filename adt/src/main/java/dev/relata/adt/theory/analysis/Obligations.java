package dev.relata.adt.theory.analysis;

import static dev.relata.adt.theory.Formulas.argumentsOf;
import static dev.relata.adt.theory.Formulas.sortOf;
import static dev.relata.adt.theory.analysis.EquationChoice.and;
import static dev.relata.adt.theory.analysis.EquationChoice.or;
import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Decrease;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.CallSites.CallSite;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * States that a group's measures decrease. They are tuples of natural numbers, compared from the left and filled up with
 * zeros, so if every obligation holds then no chain of calls is endless.
 */
public final class Obligations {
    private static final Term<?> ZERO = Formulas.typed(Prelude.NAT_SORT, Numeral.unbounded(0));

    private final Set<Op> group;
    private final Namespace stock;
    private final EquationChoice unfolding;
    private final Map<Term<?>, Term<?>> results = new HashMap<>();

    private Obligations(Set<Op> group, Namespace stock) {
        this.group = group;
        this.stock = stock;
        this.unfolding = new EquationChoice(CallSites.named(group));
    }

    /**
     * One for each call within an operation's group. Stored certificates hold their proofs, so neither their order nor
     * their form may change. Null if a member has no measure, or if they cannot be stated.
     */
    public static @Nullable List<Decrease> of(Op op, Namespace stock) {
        Set<Op> group = CallGraph.recursionOf(op).members();
        if (op.measure == null || CallSites.named(group).stream().anyMatch(member -> member.measure == null)) {
            return null;
        }
        try {
            Obligations all = new Obligations(group, stock);
            return CallSites.of(group, all.unfolding, all.stockOp("contains", Prelude.LIST)).stream()
                    .map(all::at)
                    .toList();
        } catch (Effort.Spent | InputException e) {
            return null;
        }
    }

    private Op stockOp(String name, DataType first) {
        return (Op) stock.overloads(name).stream()
                .filter(each -> Types.dataOf(each.parameters.get(0)) == first)
                .findFirst()
                .orElseThrow()
                .functor;
    }

    private Decrease at(CallSite site) {
        List<Term<?>> conditions = new ArrayList<>(List.of(site.condition()));
        List<Term<?>> before = measure(site.caller(), site.left(), conditions);
        List<Term<?>> after = measure(site.callee(), site.call(), conditions);
        Term<?> smaller = Formulas.FALSE;
        for (int i = Math.max(before.size(), after.size()) - 1; i >= 0; i--) {
            Term<?> own = i < before.size() ? before.get(i) : ZERO;
            Term<?> next = i < after.size() ? after.get(i) : ZERO;
            Term<?> less = Formulas.apply(Prelude.BOOL_SORT, stockOp("lt", Prelude.NAT), List.of(next, own));
            smaller = or(less, and(Formulas.equal(next, own), smaller));
        }
        Term<?> condition = conditions.stream().reduce(Formulas.TRUE, EquationChoice::and);
        Term<?> formula = condition.equals(Formulas.TRUE) ? smaller : Formulas.implies(condition, smaller);
        return new Decrease(site.caller(), withoutOwnCalls(formula), site.toString());
    }

    /** The parts of a call's measure. Those of a tuple that is not written out are named by a further condition. */
    private List<Term<?>> measure(Op op, Term<?> call, List<Term<?>> conditions) {
        Op measure = requireNonNull(op.measure);
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        TypedEquation definition = measure.formulas.get().get(0);
        for (int i = 0; i < op.arity(); i++) {
            Formulas.match(
                    argumentsOf(definition.left()).get(i), argumentsOf(call).get(i), variable -> true, meanings);
        }
        Term<?> value = Formulas.substitute(definition.right(), meanings);
        if (sortOf(value).equals(Prelude.NAT_SORT)) {
            return List.of(value);
        }
        Generator tuple = EquationChoice.freeGenerators(sortOf(value)).get(0);
        if (EquationChoice.generatorOf(value) == null) {
            conditions.add(unfolding.isMadeBy(value, tuple));
        }
        return unfolding.fieldsOf(value, tuple);
    }

    /** Nothing is known yet of the group's own values, so each becomes a variable. */
    private Term<?> withoutOwnCalls(Term<?> formula) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return argumentsOf(node);
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> parts) {
                Functor head = Formulas.headOf(node);
                if (head instanceof Op op && group.contains(op)) {
                    return results.computeIfAbsent(node, unused -> unfolding.newVariable(sortOf(node)));
                }
                return head == null ? node : Formulas.apply(sortOf(node), head, parts);
            }
        }.over(formula);
    }
}
