package dev.relata.core.rules;

import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a planner knows of a rule's variables, at one place in its body. */
final class Knowledge {
    private final RuleForm rule;
    private final Mode entry;

    /** Sure to be ground. */
    private final Set<Var<?>> ground = new HashSet<>();

    /** Ground unless a goal behaves unusually. Only the order of premises rests on this. */
    private final Set<Var<?>> likely = new HashSet<>();

    /** Those that a goal has met, or that come from an argument of which something is known. */
    private final Set<Var<?>> touched = new HashSet<>();

    /** Those whose values were computed, rather than found in the call or in an answer. */
    private final Set<Var<?>> built = new HashSet<>();

    Knowledge(RuleForm rule, Mode entry) {
        this.rule = rule;
        this.entry = entry;
        for (int i = 0; i < rule.conclusion().size(); i++) {
            if (Mode.has(entry.ground(), i)) {
                learnGround(rule.conclusion().get(i).variables());
            } else if (Mode.has(entry.partial(), i)) {
                touch(rule.conclusion().get(i).variables());
            }
        }
    }

    void learnGround(List<Var<?>> variables) {
        ground.addAll(variables);
        learnLikely(variables);
    }

    void learnLikely(List<Var<?>> variables) {
        likely.addAll(variables);
        touch(variables);
    }

    /** Notes those of the variables that are new as computed. */
    void learnBuilt(List<Var<?>> variables) {
        built.addAll(unlikelyAmong(variables));
    }

    void touch(List<Var<?>> variables) {
        touched.addAll(variables);
    }

    boolean areGround(List<Var<?>> variables) {
        return ground.containsAll(variables);
    }

    boolean areLikely(List<Var<?>> variables) {
        return likely.containsAll(variables);
    }

    boolean isAnyTouched(List<Var<?>> variables) {
        return !Collections.disjoint(touched, variables);
    }

    List<Var<?>> openAmong(List<Var<?>> variables) {
        List<Var<?>> open = new ArrayList<>(variables);
        open.removeIf(ground::contains);
        return open;
    }

    List<Var<?>> unlikelyAmong(List<Var<?>> variables) {
        List<Var<?>> open = new ArrayList<>(variables);
        open.removeIf(likely::contains);
        return open;
    }

    /** The columns that are sure to be ground. */
    long groundAmong(List<Term<?>> terms) {
        long columns = 0;
        for (int i = 0; i < terms.size(); i++) {
            columns |= areGround(terms.get(i).variables()) ? Mode.bit(i) : 0;
        }
        return columns;
    }

    /** The columns of the conclusion that hold constants, or variables whose values were found. */
    long foundInConclusion() {
        long columns = 0;
        for (int i = 0; i < rule.conclusion().size(); i++) {
            Term<?> term = rule.conclusion().get(i);
            columns |= term.isGround() || (likely.contains(term) && !built.contains(term)) ? Mode.bit(i) : 0;
        }
        return columns;
    }

    /** Whether a call has an argument that is made from known values, and is no part of what the rule was called with. */
    boolean hasNewValue(Premise.Call call) {
        for (Term<?> argument : call.arguments()) {
            boolean isNew = argument instanceof Var
                    ? built.contains(argument)
                    : !Collections.disjoint(likely, argument.variables())
                            && !Shrinkage.holds(Terms.list(rule.conclusion()), argument);
            if (isNew) {
                return true;
            }
        }
        return false;
    }

    /** The mode of a call from here: the sure one, or the likely one. */
    Mode modeOf(Premise.Call call, Group caller, boolean isSure) {
        long known = 0;
        long partial = 0;
        for (int i = 0; i < call.arguments().size(); i++) {
            Term<?> argument = call.arguments().get(i);
            if (isSure ? areGround(argument.variables()) : areLikely(argument.variables())) {
                known |= Mode.bit(i);
            } else if (!(argument instanceof Var) || touched.contains(argument)) {
                partial |= Mode.bit(i);
            }
        }
        RuleSet callee = call.rules();
        if (callee == null) {
            return new Mode(known, 0, partial);
        }
        long rigid = known & callee.group().shrinkage.columnsOf(callee);
        for (int i = 0; i < rule.conclusion().size() && caller.holds(call); i++) {
            rigid |= Mode.has(entry.rigid(), i) ? caller.shrinkage.partsAmong(call, rule, i, true) : 0;
        }
        long chosen = callee.keep() == RuleSet.Keep.ALL ? 0 : Mode.bit(callee.arity() - 1);
        return new Mode(known & ~chosen, rigid, partial & ~chosen);
    }
}
