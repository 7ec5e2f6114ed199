package dev.relata.core.whynot;

import dev.relata.core.explain.Judgement;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.rules.Premise;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import dev.relata.core.whynot.Prober.Found;
import dev.relata.core.whynot.Prober.Purpose;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Finds the rules that come closest to a call which none fits. The closest fits the most arguments. Of several, it is the
 * one that fits the earlier arguments, since those are the inputs by custom.
 */
final class NearestRules {
    private static final int MOST_SHOWN = 3;

    /**
     * A rule, with a new unknown in place of each of the call's arguments that it does not fit.
     *
     * @param misfits the places of those
     * @param alike how many of those start with the right functor
     */
    private record Nearness(RuleParts parts, List<Term<?>> arguments, List<Integer> misfits, int alike) {
        int compareTo(Nearness other) {
            int order = Integer.compare(misfits.size(), other.misfits.size());
            for (int i = 0; order == 0 && i < misfits.size(); i++) {
                order = Integer.compare(other.misfits.get(i), misfits.get(i));
            }
            return order != 0 ? order : Integer.compare(other.alike, alike);
        }
    }

    private NearestRules() {}

    static List<WhyNot.NearRule> to(Premise.Call call, List<RuleParts> rules) {
        List<Nearness> nearest = new ArrayList<>();
        for (RuleParts rule : rules) {
            Nearness next = nearness(rule, call.arguments());
            int order = nearest.isEmpty() ? 0 : next.compareTo(nearest.get(0));
            if (order < 0) {
                nearest.clear();
            }
            boolean isNew =
                    nearest.stream().noneMatch(each -> each.parts.rule.name().equals(rule.rule.name()));
            if (order <= 0 && isNew && nearest.size() < MOST_SHOWN) {
                nearest.add(next);
            }
        }
        return nearest.stream()
                .map(each -> new WhyNot.NearRule(each.parts.rule.name(), new Judgement(call.name(), givenBy(each))))
                .toList();
    }

    /** Whether the terms differ at the top already. */
    static boolean clash(Term<?> one, Term<?> other) {
        if (one instanceof Var || other instanceof Var) {
            return false;
        } else if (one instanceof Compound<?> a && other instanceof Compound<?> b) {
            return !a.functor().equals(b.functor());
        }
        return !one.equals(other);
    }

    private static Nearness nearness(RuleParts parts, List<Term<?>> asked) {
        List<Term<?>> arguments = new ArrayList<>(asked);
        List<Integer> misfits = new ArrayList<>();
        int alike = 0;
        Substitution fitted = Substitution.empty();
        for (int i = 0; i < asked.size(); i++) {
            Term<?> own = parts.rule.conclusion().get(i);
            boolean isPattern = Wording.asWritten(own, parts.rule.premises()).equals(own);
            Optional<Substitution> more = isPattern ? unified(fitted, own, asked.get(i)) : Optional.empty();
            if (more.isPresent()) {
                fitted = more.get();
            } else {
                arguments.set(i, Var.named("_"));
                misfits.add(i);
                alike += own instanceof Var || clash(own, asked.get(i)) ? 0 : 1;
            }
        }
        return new Nearness(parts, arguments, misfits, alike);
    }

    /** Binders with different noms are beyond a substitution, and count as a misfit. */
    private static Optional<Substitution> unified(Substitution fitted, Term<?> own, Term<?> asked) {
        try {
            return fitted.unify(own, asked);
        } catch (IllegalArgumentException differentNoms) {
            return Optional.empty();
        }
    }

    /** The rule's one answer if it has just one, and otherwise its conclusion. */
    private static List<Term<?>> givenBy(Nearness near) {
        RuleParts parts = near.parts;
        Filling start = Filling.start(parts.rule, near.arguments);
        Found found = parts.solve(parts.all(), start, 2, Purpose.HINT).only();
        if (found != null) {
            return start.with(found).fill(parts.rule.conclusion());
        }
        Term<?> written = Wording.asWritten(Terms.list(parts.rule.conclusion()), parts.rule.premises());
        Found fit = parts.solve(new BitSet(), start, 2, Purpose.HINT).only();
        return Terms.elements((fit == null ? start : start.with(fit)).fill(written));
    }
}
