package dev.relata.core.rules;

import dev.relata.core.machine.Form;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Tells when two rules cannot both apply, from their conclusions and their disequalities. */
final class Overlap {
    /** Rules are compared in pairs, so more than this many are simply taken to overlap. */
    private static final int MOST_RULES = 128;

    private Overlap() {}

    /** Whether no call of this mode is answered by two of the rules. */
    static boolean areExclusive(List<RuleForm> rules, Mode mode) {
        for (int i = 0; i < rules.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (rules.size() > MOST_RULES || !areExclusive(rules.get(i), rules.get(j), mode)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean areExclusive(RuleForm one, RuleForm other, Mode mode) {
        for (int i = 0; i < one.conclusion().size(); i++) {
            if (Mode.has(mode.ground() | mode.rigid(), i)
                    && clash(
                            one.shapeOf(one.conclusion().get(i)),
                            other.shapeOf(other.conclusion().get(i)))) {
                return true;
            }
        }
        Map<Var<?>, Term<?>> copies = new IdentityHashMap<>();
        UnaryOperator<Term<?>> apart =
                term -> term.substitute(variable -> copies.computeIfAbsent(variable, unused -> Var.named("copy")));
        Substitution both = Substitution.empty();
        for (int i = 0; i < one.conclusion().size() && both != null; i++) {
            both = Mode.has(mode.ground(), i)
                            && !hasBinder(one.conclusion().get(i))
                            && !hasBinder(other.conclusion().get(i))
                    ? both.unify(
                                    one.conclusion().get(i),
                                    apart.apply(other.conclusion().get(i)))
                            .orElse(null)
                    : both;
        }
        return both == null || breaks(both, one, term -> term) || breaks(both, other, apart);
    }

    /** A substitution cannot say when two binders are equal, so a column with one rules nothing out. */
    private static boolean hasBinder(Term<?> term) {
        boolean[] found = {false};
        term.forEachNode(node -> found[0] |= node instanceof Compound<?> compound && compound.isBinder());
        return found[0];
    }

    private static int successorsIn(Term<?> shape) {
        int count = 0;
        for (Term<?> rest = shape;
                rest instanceof Compound<?> cell && cell.functor() == RuleForm.SUCCESSOR;
                rest = cell.first()) {
            count++;
        }
        return count;
    }

    private static boolean clash(Term<?> one, Term<?> other) {
        int least = Math.max(successorsIn(one), successorsIn(other));
        if (least > 0) {
            return (one instanceof Numeral ? one : other) instanceof Numeral<?> number
                    && number.compareTo(Numeral.of(least)) < 0;
        } else if (one instanceof Compound<?> a && other instanceof Compound<?> b) {
            return !a.functor().equals(b.functor());
        }
        return !(one instanceof Var || other instanceof Var) && !one.equals(other);
    }

    private static boolean breaks(Substitution bindings, RuleForm rule, UnaryOperator<Term<?>> renaming) {
        for (Premise premise : rule.premises()) {
            if (premise instanceof Premise.Condition condition
                    && condition.goal() instanceof Form.Differ differ
                    && bindings.apply(renaming.apply(differ.left()))
                            .equals(bindings.apply(renaming.apply(differ.right())))) {
                return true;
            }
        }
        return false;
    }
}
