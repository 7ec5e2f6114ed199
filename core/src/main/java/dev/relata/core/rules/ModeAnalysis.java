package dev.relata.core.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.core.machine.Form;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the {@link Traits} of a relation in one mode, and its agendas with them. It assumes the best of each recursive call
 * that arises, and weakens what it has assumed until the rules bear it out.
 */
final class ModeAnalysis implements PremiseCosts.Oracle {
    /** Asking about a lower relation analyses that one too, so no question crosses from one band of this many heights to the next. */
    private static final int MOST_NESTED = 64;

    private final Plans root;
    private final Group group;
    private final Map<RuleSet, Map<Mode, Traits>> assumed = new LinkedHashMap<>();
    private boolean isChanged;

    ModeAnalysis(Plans root) {
        this.root = root;
        this.group = root.relation.group();
    }

    Traits solve(Mode mode) {
        traitsOf(root.relation, mode);
        while (isChanged) {
            isChanged = false;
            for (RuleSet relation : List.copyOf(assumed.keySet())) {
                Map<Mode, Traits> modes = requireNonNull(assumed.get(relation));
                for (Mode each : List.copyOf(modes.keySet())) {
                    Traits before = requireNonNull(modes.get(each));
                    Traits after = before.and(check(relation, each));
                    modes.put(each, after);
                    isChanged |= !after.isSameAs(before);
                }
            }
        }
        return traitsOf(root.relation, mode);
    }

    Agenda agendaOf(RuleForm rule, Mode mode) {
        return new Agenda(rule, group, mode, this, call -> false);
    }

    @Override
    public Traits traitsOf(RuleSet callee, Mode mode) {
        if (!group.members().contains(callee)) {
            boolean isNear = callee.group().height / MOST_NESTED == group.height / MOST_NESTED;
            return isNear ? root.plansOf(callee).planFor(mode).traits : Traits.UNKNOWN;
        }
        Traits known =
                assumed.computeIfAbsent(callee, unused -> new LinkedHashMap<>()).putIfAbsent(mode, Traits.BEST);
        isChanged |= known == null;
        return known == null ? Traits.BEST : known;
    }

    @Override
    public double answersTo(Premise.Call call, Mode mode) {
        return root.answersTo(call, mode);
    }

    private Traits check(RuleSet relation, Mode mode) {
        List<RuleForm> rules = relation.rules();
        List<RuleForm> recursive = new ArrayList<>();
        Traits all = Traits.BEST;
        boolean isLinear = true;
        boolean areApart = true;
        for (RuleForm rule : rules) {
            Traits traits = check(rule, mode);
            all = all.and(traits);
            int recursions = 0;
            for (Premise.Call call : rule.calls()) {
                recursions += group.holds(call) ? 1 : 0;
            }
            if (recursions > 0) {
                recursive.add(rule);
            }
            areApart &= recursions <= 1 || group.shrinkage.branchesApart(rule, mode.rigid());
            isLinear &= recursions <= 1 && (recursions == 0 || traits.isTreeLike());
        }
        boolean isChoosy = relation.keep() != RuleSet.Keep.ALL;
        boolean ends = !isChoosy && (!group.isRecursive() || mode.rigid() != 0);
        boolean areExclusive = ends && Overlap.areExclusive(rules, mode);
        boolean isDisjoint =
                ends && all.isDisjoint() && (areExclusive || Overlap.areExclusive(rules, new Mode(-1, 0, 0)));
        boolean isTreeLike = ends
                && areApart
                && ((areExclusive && all.isTreeLike()) || (isLinear && Overlap.areExclusive(recursive, mode)));
        return new Traits(
                isChoosy ? -1 : all.ground(),
                all.found() | mode.ground(),
                areExclusive && all.isFunctional() && all.isDisjoint(),
                isDisjoint,
                isTreeLike,
                all.isClosed()
                        && (ends
                                || !group.buildsValues()
                                || (isChoosy && !group.rows().isEmpty())),
                all.isDecided());
    }

    /** The traits that a relation would have if this were its only rule, and its recursion ended. */
    private Traits check(RuleForm rule, Mode mode) {
        Agenda agenda = agendaOf(rule, mode);
        Set<Var<?>> shown = new HashSet<>(Terms.list(rule.conclusion()).variables());
        // The variables whose values tell two ways through the rule apart, unless a functional premise fixes them.
        Set<Var<?>> chosen = new HashSet<>();
        Traits all = Traits.BEST;
        for (Agenda.Turn turn : agenda.turns) {
            Traits own = traitsOf(turn, agenda.known);
            boolean isRecursive = turn.premise() instanceof Premise.Call call && group.holds(call);
            boolean multiplies =
                    !isRecursive && !own.isFunctional() && !shown.containsAll(turn.open()) && branches(turn);
            all = all.and(new Traits(
                    -1, -1, own.isFunctional(), own.isDisjoint(), !multiplies, own.isClosed(), own.isDecided()));
            if (!own.isFunctional()) {
                chosen.addAll(turn.open());
            }
        }
        return all.and(new Traits(
                agenda.known.groundAmong(rule.conclusion()),
                agenda.known.foundInConclusion(),
                true,
                shown.containsAll(chosen),
                true,
                true,
                true));
    }

    private static boolean branches(Agenda.Turn turn) {
        return turn.premise() instanceof Premise.Call
                || (turn.premise() instanceof Premise.Condition other && other.kind() == Premise.Condition.Kind.CHOICE);
    }

    /** The traits of one premise as it will be run, which for a tabled call are not those of its rules. */
    private Traits traitsOf(Agenda.Turn turn, Knowledge atEnd) {
        Premise premise = turn.premise();
        boolean isTest = turn.open().isEmpty();
        if (premise instanceof Premise.Call call) {
            RuleSet callee = call.rules();
            RowSource rows = call.rows();
            if (callee == null) {
                boolean isSet = rows != null && rows.isSet();
                return Traits.ofPremise(isSet && isTest, isSet, true, true);
            }
            Traits rules = traitsOf(callee, turn.mode());
            Site site = group.holds(call) ? Site.RECURSIVE : Site.ABOVE;
            if (Plan.runsInPlace(callee, rules, site)) {
                return rules;
            }
            // The answers of a table differ, but those with unknown parts may still overlap.
            // A call on a recursion that builds values may be unfolded in place after all, among the caller's
            // constraints.
            boolean isDisjoint = isTest
                    || (Mode.covers(rules.ground(), callee.arity())
                            && !callee.group().buildsValues());
            return Traits.ofPremise(isTest, isDisjoint, rules.isClosed(), rules.isDecided());
        } else if (premise instanceof Premise.Negation || premise instanceof Premise.Aggregation) {
            List<Var<?>> inputs =
                    premise instanceof Premise.Aggregation sum ? sum.aggregate().inputs() : premise.variables();
            return Traits.ofPremise(true, true, true, atEnd.areLikely(inputs));
        } else if (premise instanceof Premise.Computed computed) {
            boolean isKnown = Collections.disjoint(turn.open(), computed.inputs())
                    || (computed.computation().successorBy() > 0
                            && Collections.disjoint(
                                    turn.open(), computed.computation().result().variables()));
            return Traits.ofPremise(isKnown, true, true, true);
        }
        Premise.Condition.Kind kind = ((Premise.Condition) premise).kind();
        boolean isConstraint = kind == Premise.Condition.Kind.CONSTRAINT;
        boolean isEnumerating = kind == Premise.Condition.Kind.DEFERRED_CHOICE
                && ((Premise.Condition) premise).goal() instanceof Form.Primitive;
        return Traits.ofPremise(isConstraint || (isEnumerating && isTest), isConstraint || isEnumerating, true, true);
    }
}
