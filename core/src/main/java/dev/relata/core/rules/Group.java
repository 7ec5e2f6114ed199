package dev.relata.core.rules;

import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Relations that depend on each other, and what can be said of them whatever they are called with. */
public final class Group {
    private final Set<RuleSet> members;
    private final Set<Definition> goalMembers;
    private final boolean isRecursive;
    private final List<RowSource> rows;
    private final Set<Definition> inspecting;
    private final boolean buildsValues;

    /** Whether a call of one of its relations may look at what is known when it runs. */
    final boolean inspects;

    /** The length of the longest chain of groups below it. */
    final int height;

    final Shrinkage shrinkage;

    /** Whether any of its relations keeps only best values. */
    final boolean keepsBest;

    /** Whether some do, and others keep all their answers. */
    final boolean isMixed;

    /**
     * @param goalMembers the relations in the cycle that are written as goals
     * @param inspecting those that its rules call which are written as goals, and look at what is known when they run
     */
    Group(
            Set<RuleSet> members,
            Set<Definition> goalMembers,
            boolean isRecursive,
            List<RowSource> rows,
            Set<Definition> inspecting,
            boolean inspects) {
        this.inspects = inspects;
        this.members = Collections.unmodifiableSet(members);
        this.goalMembers = goalMembers;
        this.isRecursive = isRecursive;
        this.rows = rows;
        this.inspecting = inspecting;
        this.height = heightOver(members);
        boolean builds = !goalMembers.isEmpty();
        int choosy = 0;
        for (RuleSet member : members) {
            choosy += member.keep() == RuleSet.Keep.ALL ? 0 : 1;
            for (RuleForm rule : member.rules()) {
                builds |= isRecursive && recursesIn(rule) && buildsValues(rule);
            }
        }
        this.buildsValues = builds;
        this.keepsBest = choosy > 0;
        this.isMixed = keepsBest && choosy < members.size();
        this.shrinkage = new Shrinkage(isRecursive && goalMembers.isEmpty() ? members : Set.of());
    }

    private static int heightOver(Set<RuleSet> members) {
        int height = 0;
        for (RuleSet member : members) {
            for (RuleForm rule : member.rules()) {
                for (Premise premise : rule.premises()) {
                    Premise.Call call = premise instanceof Premise.Negation negation
                            ? negation.denied()
                            : premise instanceof Premise.Call own ? own : null;
                    RuleSet callee = call == null ? null : call.rules();
                    height = callee == null || members.contains(callee)
                            ? height
                            : Math.max(height, callee.group().height + 1);
                }
            }
        }
        return height;
    }

    public Set<RuleSet> members() {
        return members;
    }

    public boolean isRecursive() {
        return isRecursive;
    }

    /** The relations of rows that it rests on, directly or not. */
    public List<RowSource> rows() {
        return rows;
    }

    /** Whether a recursive rule makes values that no premise gave it, so that answers or calls may be infinitely many. */
    public boolean buildsValues() {
        return buildsValues;
    }

    /** Whether a call is of one of its relations. */
    public boolean holds(Premise.Call call) {
        RuleSet callee = call.rules();
        return callee == null ? goalMembers.contains(call.relation()) : members.contains(callee);
    }

    /** Whether no premise may be moved past this one. */
    public boolean keepsPlace(Premise premise) {
        if (premise instanceof Premise.Call call) {
            RuleSet callee = call.rules();
            return callee == null ? inspecting.contains(call.relation()) : callee.group().inspects;
        }
        return premise instanceof Premise.Condition other && other.kind() == Premise.Condition.Kind.INSPECTION;
    }

    boolean recursesIn(RuleForm rule) {
        for (Premise.Call call : rule.calls()) {
            if (holds(call)) {
                return true;
            }
        }
        return false;
    }

    private boolean buildsValues(RuleForm rule) {
        boolean builds = hasStructure(rule.conclusion());
        for (Premise premise : rule.premises()) {
            if (premise instanceof Premise.Call call) {
                RuleSet callee = call.rules();
                builds |= holds(call)
                        ? hasStructure(call.arguments())
                        : callee == null ? call.rows() == null : makesValues(callee);
            } else {
                builds |= makesValues(premise);
            }
        }
        return builds;
    }

    private static boolean makesValues(RuleSet callee) {
        for (RuleForm rule : callee.rules()) {
            if (hasStructure(rule.conclusion()) || rule.premises().stream().anyMatch(Group::makesValues)) {
                return true;
            }
        }
        return callee.group().buildsValues;
    }

    private static boolean makesValues(Premise premise) {
        if (premise instanceof Premise.Computed computed) {
            return !computed.computation().result().isGround();
        }
        return premise instanceof Premise.Condition condition && !(condition.goal() instanceof Form.Differ);
    }

    private static boolean hasStructure(List<Term<?>> terms) {
        for (Term<?> term : terms) {
            if (term instanceof Compound && !term.isGround()) {
                return true;
            }
        }
        return false;
    }
}
