package dev.relata.core.whynot;

import dev.relata.core.machine.Definition;
import dev.relata.core.rules.Group;
import dev.relata.core.rules.Premise;
import dev.relata.core.rules.RuleForm;
import dev.relata.core.whynot.Prober.Findings;
import dev.relata.core.whynot.Prober.Purpose;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A rule, any set of whose premises can be run by itself. A set holds their places in the rule. */
final class RuleParts {
    final RuleForm rule;
    final Group group;

    private final Prober prober;
    private final Map<BitSet, Definition> relations = new HashMap<>();

    RuleParts(RuleForm rule, Group group, Prober prober) {
        this.rule = rule;
        this.group = group;
        this.prober = prober;
    }

    static BitSet only(int premise) {
        return with(new BitSet(), premise);
    }

    static BitSet with(BitSet premises, int another) {
        BitSet more = (BitSet) premises.clone();
        more.set(another);
        return more;
    }

    static BitSet without(BitSet premises, BitSet others) {
        BitSet fewer = (BitSet) premises.clone();
        fewer.andNot(others);
        return fewer;
    }

    BitSet all() {
        BitSet all = new BitSet();
        all.set(0, rule.premises().size());
        return all;
    }

    Premise premise(int place) {
        return rule.premises().get(place);
    }

    List<Premise> premises(BitSet places) {
        return places.stream().mapToObj(this::premise).toList();
    }

    /** Whether it looks at what is known when it runs, so that it means nothing without the premises before it. */
    boolean keepsPlace(int premise) {
        return group.keepsPlace(premise(premise));
    }

    boolean keepsAnyPlace() {
        return rule.premises().stream().anyMatch(group::keepsPlace);
    }

    /** The answers of the conclusion and these premises. The set must not change afterwards. */
    Findings solve(BitSet premises, Filling filling, int most, Purpose purpose) {
        Definition relation = relations.computeIfAbsent(
                premises, unused -> Prober.relationOf(Filling.columnsOf(rule), premises(premises)));
        return prober.solve(relation, filling.values(), most, purpose);
    }
}
