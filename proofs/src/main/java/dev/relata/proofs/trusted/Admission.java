package dev.relata.proofs.trusted;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Rule;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which relations a proof may mention. Each that such a relation depends on is given by its clauses alone, and depends on
 * itself only through premises that are plain calls. So, taking those that call each other together and from the bottom
 * up, there are least relations that are closed under the clauses, and each of their calls has a finite derivation.
 */
public final class Admission {
    private final @Nullable String objection;

    private Admission(Op relation) {
        String found = null;
        for (Op reached : reachedFrom(List.of(relation.apply(blanksFor(relation))))) {
            found = found == null && RelationDefinition.of(reached) != null ? faultOf(reached) : found;
        }
        this.objection = found;
    }

    private static Term<?>[] blanksFor(Op op) {
        return Collections.nCopies(op.arity(), Terms.nil()).toArray(new Term<?>[0]);
    }

    /** Why a proof may not mention a functor; null if it may, as it may all but some relations and comprehensions. */
    public static @Nullable String objectionTo(Functor functor) {
        if (!(functor instanceof Op op) || RelationDefinition.of(op) == null) {
            return functor instanceof Op op && op.isComprehension() ? "it has a comprehension" : null;
        }
        Admission known = op.derived.get(Admission.class);
        return (known != null ? known : op.derived.keep(Admission.class, new Admission(op))).objection;
    }

    /** The first objection to a functor of a formula, or of the lifted cases in it. */
    public static @Nullable String objectionIn(Term<?> formula) {
        return !RelationDefinition.occurIn(formula)
                ? null
                : reachedFrom(List.of(formula)).stream()
                        .map(Admission::objectionTo)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    private static @Nullable String faultOf(Op relation) {
        RelationDefinition definition = requireNonNull(RelationDefinition.of(relation));
        if (definition.obstacleToProofs() != null) {
            return definition.obstacleToProofs();
        } else if (definition.keeping != RelationDefinition.Keeping.ALL
                || definition.rules().isEmpty()) {
            return relation.name() + " is not given by rules alone";
        } else if (Flattening.of(relation).hasTooManyWays) {
            return "a rule of " + relation.name() + " has more than " + Flattening.MOST_WAYS + " alternatives";
        }
        for (HornClause clause : HornClause.of(relation)) {
            String fault = faultOf(clause, relation);
            if (fault != null) {
                return "the rule " + clause.rule() + " " + fault;
            }
        }
        return null;
    }

    private static @Nullable String faultOf(HornClause clause, Op relation) {
        List<Term<?>> columns = Formulas.argumentsOf(clause.conclusion());
        List<Term<?>> others = new ArrayList<>(columns);
        clause.premises()
                .forEach(premise ->
                        others.addAll(HornClause.isCall(premise) ? Formulas.argumentsOf(premise) : List.of(premise)));
        Set<Op> beneath = reachedFrom(others);
        Set<Term<?>> unbound = Formulas.namesIn(Terms.list(clause.formula(), Terms.list(clause.variables())));
        clause.variables().forEach(unbound::remove);
        relation.declaration.parameters.forEach(
                sort -> unbound.removeAll(Formulas.namesIn(Formulas.typed(sort, Terms.nil()))));
        if (beneath.contains(relation)) {
            return "depends on " + relation.name()
                    + " under a negation, inside an argument, or in cases of which none may apply";
        } else if (beneath.stream().anyMatch(Op::isComprehension)) {
            return "has a comprehension";
        } else if (Formulas.headOf(clause.conclusion()) != relation
                || !HornClause.sortsOf(columns).equals(relation.declaration.parameters)
                || !unbound.isEmpty()) {
            return "does not have the sorts and variables that it is declared with";
        }
        // As with a quantifier, the logic's values of such a sort are more than the real ones.
        return clause.variables().stream()
                        .allMatch(each -> columns.contains(each) || Quantification.canRangeOver(Formulas.sortOf(each)))
                ? null
                : "has a variable for a sequence that is not a whole argument of its conclusion";
    }

    /** The operations and relations in some terms or formulas, in the definitions of those, and so on. */
    private static Set<Op> reachedFrom(List<Term<?>> terms) {
        Set<Op> reached = new LinkedHashSet<>();
        Deque<Term<?>> unread = new ArrayDeque<>(terms);
        while (!unread.isEmpty()) {
            unread.remove().forEachNode(node -> {
                Functor functor = node instanceof Compound<?> call ? call.functor() : null;
                Op op = functor instanceof Closure closure ? closure.cases.op : functor instanceof Op own ? own : null;
                if (op != null && !op.isStock() && reached.add(op)) {
                    unread.addAll(definitionOf(op));
                }
            });
        }
        return reached;
    }

    private static List<Term<?>> definitionOf(Op op) {
        List<Term<?>> parts = new ArrayList<>();
        RelationDefinition relation = RelationDefinition.of(op);
        if (relation != null) {
            relation.rules().forEach(rule -> parts.addAll(List.of(rule.premise(), rule.conclusion())));
        }
        for (Rule equation : op.rules.get()) {
            parts.addAll(List.of(equation.right(), requireNonNullElse(equation.guard(), Terms.nil())));
        }
        return parts;
    }
}
