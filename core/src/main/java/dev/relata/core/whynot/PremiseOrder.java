package dev.relata.core.whynot;

import dev.relata.core.machine.Form;
import dev.relata.core.rules.Premise;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import dev.relata.core.whynot.Prober.Findings;
import dev.relata.core.whynot.Prober.Purpose;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The order in which a person reads a rule's premises. It is the written one, except that a premise waits for those that
 * give it its inputs, and a call for the premises that fix its arguments or stop its recursion.
 */
final class PremiseOrder {
    private final RuleParts parts;

    PremiseOrder(RuleParts parts) {
        this.parts = parts;
    }

    /** The next of those that are left and not to be passed over, or -1. */
    int next(BitSet left, BitSet passedOver, Filling known) {
        List<Integer> candidates = new ArrayList<>();
        for (int place = left.nextSetBit(0); place >= 0; place = left.nextSetBit(place + 1)) {
            if (parts.keepsPlace(place)) {
                if (place == left.nextSetBit(0) && !passedOver.get(place)) {
                    return place;
                }
                break;
            } else if (!passedOver.get(place)) {
                candidates.add(place);
            }
        }
        for (int place : candidates) {
            if (isReady(parts.premise(place), candidates, known)) {
                return parts.premise(place) instanceof Premise.Call call
                        ? firstFor(call, candidates, known).orElse(place)
                        : place;
            }
        }
        return candidates.stream()
                .filter(place -> !needsValues(parts.premise(place)))
                .findFirst()
                .orElse(candidates.isEmpty() ? -1 : candidates.get(0));
    }

    private boolean isReady(Premise premise, List<Integer> candidates, Filling known) {
        List<Var<?>> wanted = known.unknownsOf(inputsOf(premise));
        if (wanted.isEmpty()) {
            return true;
        } else if (needsValues(premise) || Wording.isBookkeeping(premise)) {
            return false;
        }
        for (int place : candidates) {
            Premise other = parts.premise(place);
            boolean isWaitedFor = premise instanceof Premise.Call
                    ? !Collections.disjoint(wanted, resultOf(other, known))
                    : other instanceof Premise.Call
                            && !Collections.disjoint(wanted, known.unknownsOf(other.variables()));
            if (isWaitedFor) {
                return false;
            }
        }
        return true;
    }

    /** A premise that should be looked at before a call. */
    private Optional<Integer> firstFor(Premise.Call call, List<Integer> candidates, Filling known) {
        List<Var<?>> wanted = known.unknownsOf(call.variables());
        for (int place : candidates) {
            Premise other = parts.premise(place);
            if (other instanceof Premise.Call guard && stopsRecursion(call, guard, place, known)) {
                return Optional.of(place);
            } else if (other instanceof Premise.Call || needsValues(other) || Wording.isBookkeeping(other)) {
                continue;
            }
            List<Var<?>> unknowns = known.unknownsOf(other.variables());
            if (unknowns.isEmpty()
                    ? parts.group.holds(call)
                    : !Collections.disjoint(wanted, unknowns) && leavesNoChoice(place, known)) {
                return Optional.of(place);
            }
        }
        return Optional.empty();
    }

    /** A call that fails by itself says more than a recursion that comes to the same, perhaps at ever new values. */
    private boolean stopsRecursion(Premise.Call call, Premise.Call guard, int place, Filling known) {
        return parts.group.holds(call)
                && !parts.group.holds(guard)
                && parts.solve(RuleParts.only(place), known, 1, Purpose.HINT).showNone();
    }

    private boolean leavesNoChoice(int premise, Filling known) {
        Findings findings = parts.solve(RuleParts.only(premise), known, 2, Purpose.HINT);
        return findings.showNone() || findings.only() != null;
    }

    private static boolean needsValues(Premise premise) {
        return premise instanceof Premise.Negation || premise instanceof Premise.Aggregation;
    }

    private static List<Var<?>> inputsOf(Premise premise) {
        if (premise instanceof Premise.Computed computed) {
            return computed.inputs();
        } else if (premise instanceof Premise.Aggregation aggregation) {
            return aggregation.aggregate().inputs();
        }
        return premise instanceof Premise.Condition other && other.goal() instanceof Form.Unify
                ? List.of()
                : premise.variables();
    }

    /** The unknown that stands for the premise's value, if it has one. */
    private static List<Var<?>> resultOf(Premise premise, Filling known) {
        Term<?> result = Wording.resultOf(premise);
        return result != null && known.fill(result) instanceof Var<?> unknown ? List.of(unknown) : List.of();
    }
}
