package dev.relata.proofs.refute;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** Evaluates terms whose unknowns all have values in a scope. A search decides the relations' calls and the quantifiers. */
final class ScopeEvaluator {
    private static final Budget PER_CALL = Budget.unlimited().steps(5000);

    private final BiPredicate<Node, List<Partial>> search;
    private final Map<Node, Term<?>> constants = new HashMap<>();

    /** An operation has no value, or none that comes quickly. */
    static final class Valueless extends RuntimeException {
        private static final long serialVersionUID = 1;

        Valueless() {
            super(null, null, false, false);
        }
    }

    ScopeEvaluator(BiPredicate<Node, List<Partial>> search) {
        this.search = search;
    }

    boolean isTrue(Node formula, List<Partial> scope) {
        return Natives.TRUE.equals(evaluate(formula, scope));
    }

    /** The term has no gaps. */
    Term<?> evaluate(Node term, List<Partial> scope) {
        Term<?> value = term.kind == Kind.BOUND ? scope.get(term.head.index).toValue() : constants.get(term);
        if (value != null) {
            return value;
        } else if (HornForms.isCall(term) || HornForms.isQuantified(term)) {
            return Natives.truth(search.test(term, scope));
        }
        value = switch (term.kind) {
            case AND -> Natives.truth(term.arguments().stream().allMatch(part -> isTrue(part, scope)));
            case OR -> Natives.truth(term.arguments().stream().anyMatch(part -> isTrue(part, scope)));
            case IMPLIES -> Natives.truth(!isTrue(term.argument(0), scope) || isTrue(term.argument(1), scope));
            case ITE -> evaluate(term.argument(isTrue(term.argument(0), scope) ? 1 : 2), scope);
            case NOT -> Natives.truth(!isTrue(term.argument(0), scope));
            case EQUAL -> Natives.equal(evaluate(term.argument(0), scope), evaluate(term.argument(1), scope));
            case NUMERAL -> Numeral.of(requireNonNull(term.constant).numerator());
            default -> apply(term, scope);
        };
        if (term.isClosed() && !term.isFormula()) {
            constants.put(term, value);
        }
        return value;
    }

    private Term<?> apply(Node term, List<Partial> scope) {
        Term<?>[] arguments = new Term<?>[term.arity()];
        Arrays.setAll(arguments, i -> evaluate(term.argument(i), scope));
        Functor functor = Raising.functorOf(term);
        try {
            return functor instanceof Op op
                    ? Semantics.call(op, arguments, new Meter(PER_CALL, false))
                    : functor.apply(arguments);
        } catch (Undefined | Halt noValue) {
            throw new Valueless();
        }
    }
}
