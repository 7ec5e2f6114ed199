package dev.relata.core.whynot;

import dev.relata.core.explain.Judgement;
import dev.relata.core.rules.Premise;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.whynot.Prober.Findings;
import dev.relata.core.whynot.Prober.Purpose;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes one rule as far as it goes, for a call that is known to fail. It adds one premise after another, in the order in
 * which a person would read them, and stops at the first that no way of meeting the earlier ones gets past.
 *
 * <p>Invariant: the premises that are {@code met} but not {@code open} hold of {@code base}, and {@code ways} are answers of
 * the open ones on it. As the call fails, the open and the {@code left} premises cannot all hold of {@code base}.
 */
final class RuleTrial {
    /** So many ways of meeting the earlier premises are compared. */
    private static final int MOST_WAYS = 8;

    /**
     * Where the rule is stuck.
     *
     * @param met the calls that hold
     * @param failing premises that cannot hold together; nearly always just one
     * @param untried how many others that a person wrote are left
     */
    record DeadEnd(List<Judgement> met, List<Premise> failing, int untried, Filling filling) {
        /** The premise as far as it is known, if it is a call. */
        Premise.@Nullable Call call() {
            return failing.size() == 1 && failing.get(0) instanceof Premise.Call call ? filling.fill(call) : null;
        }
    }

    private final RuleParts parts;
    private final PremiseOrder order;
    private final Filling fit;

    private final BitSet left = new BitSet();
    private final BitSet met = new BitSet();
    private final BitSet open = new BitSet();
    /** Those that are left because a search could not decide them. */
    private final BitSet undecided = new BitSet();

    private Filling base;
    private List<Filling> ways;

    /** The rule's conclusion fits the call with this filling. */
    RuleTrial(RuleParts parts, Filling fit) {
        this.parts = parts;
        this.order = new PremiseOrder(parts);
        this.fit = fit;
        this.base = fit;
        this.ways = List.of(fit);
        left.set(0, parts.rule.premises().size());
    }

    /** At least one, and several if the earlier premises leave the failing one with different arguments. */
    List<DeadEnd> run() {
        while (!left.isEmpty()) {
            int next = order.next(left, undecided, ways.get(0));
            if (next < 0) {
                break;
            } else if (mustFail(next)) {
                return List.of(deadEnd(next, base));
            }
            BitSet together = RuleParts.with(open, next);
            Findings findings = parts.solve(together, base, MOST_WAYS, Purpose.NEEDED);
            if (!findings.answers().isEmpty()) {
                advance(next, findings);
            } else if (findings.isComplete()) {
                List<DeadEnd> ends = stuckAt(next);
                if (!ends.isEmpty()) {
                    return ends;
                }
            } else if (!open.isEmpty() && ways.get(0).isExact()) {
                settleOn(ways.get(0));
            } else {
                undecided.set(next);
            }
        }
        return List.of(left.isEmpty() ? new DeadEnd(List.of(), parts.rule.premises(), 0, fit) : allThatIsLeft());
    }

    /** The last premise needs no search. That keeps a long chain of failures from costing the square of its length. */
    private boolean mustFail(int premise) {
        return left.cardinality() == 1
                && open.isEmpty()
                && base.isExact()
                && parts.premise(premise) instanceof Premise.Call
                && !parts.keepsPlace(premise);
    }

    private void advance(int premise, Findings findings) {
        left.clear(premise);
        met.set(premise);
        open.set(premise);
        ways = findings.answers().stream().map(base::with).toList();
        // A search that is undecided on less may well be decided on more.
        undecided.clear();
        if (findings.only() != null) {
            settleOn(ways.get(0));
        }
    }

    private void settleOn(Filling way) {
        base = way;
        ways = List.of(way);
        open.clear();
    }

    /** No way gets past the premise. None is given if the trial goes on in another order. */
    private List<DeadEnd> stuckAt(int premise) {
        Map<Term<?>, Filling> different = new LinkedHashMap<>();
        for (Filling way : ways) {
            different.putIfAbsent(Terms.list(way.fill(parts.premise(premise).variables())), way);
        }
        boolean isPlain = different.size() == 1 && ways.get(0).isExact();
        if (!isPlain && failsAlone(premise, base)) {
            return List.of(together(RuleParts.only(premise)));
        }
        List<DeadEnd> ends = new ArrayList<>();
        for (Filling way : different.values()) {
            if (way.isExact() || failsAlone(premise, way)) {
                ends.add(deadEnd(premise, way));
            }
        }
        return !ends.isEmpty() || startsOverWith(premise) ? ends : List.of(together(RuleParts.with(open, premise)));
    }

    private boolean failsAlone(int premise, Filling filling) {
        return !parts.keepsPlace(premise)
                && parts.solve(RuleParts.only(premise), filling, 1, Purpose.NEEDED)
                        .showNone();
    }

    /** The premise only clashes with earlier constraints. An answer of its own will show one of those to be false. */
    private boolean startsOverWith(int premise) {
        if (parts.keepsAnyPlace()) {
            return false;
        }
        Findings own = parts.solve(RuleParts.only(premise), ways.get(0), 1, Purpose.NEEDED);
        if (own.answers().isEmpty() || !own.answers().get(0).isExact()) {
            return false;
        }
        left.or(open);
        met.andNot(open);
        left.clear(premise);
        met.set(premise);
        settleOn(base.with(own.answers().get(0)));
        return true;
    }

    private DeadEnd allThatIsLeft() {
        BitSet rest = (BitSet) left.clone();
        rest.or(open);
        return together(rest);
    }

    private DeadEnd together(BitSet failing) {
        return new DeadEnd(
                callsAmong(RuleParts.without(met, open), base), parts.premises(failing), untriedBeside(failing), base);
    }

    private DeadEnd deadEnd(int premise, Filling way) {
        return new DeadEnd(
                callsAmong(met, way), List.of(parts.premise(premise)), untriedBeside(RuleParts.only(premise)), way);
    }

    private int untriedBeside(BitSet failing) {
        return (int) parts.premises(RuleParts.without(left, failing)).stream()
                .filter(Wording::standsAlone)
                .count();
    }

    private List<Judgement> callsAmong(BitSet premises, Filling filling) {
        List<Judgement> calls = new ArrayList<>();
        for (Premise premise : parts.premises(premises)) {
            if (premise instanceof Premise.Call call) {
                calls.add(new Judgement(call.name(), filling.fill(call.arguments())));
            }
        }
        return calls;
    }
}
