package dev.relata.core.rules;

import dev.relata.core.machine.Builtin;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a planner knows of a rule's variables, at one place in its body. */
final class Knowledge {
    private final RuleForm rule;
    final Mode entry;

    /** The premises so far that are no calls. What they say may count for more once more is known. */
    private final List<Premise> posted = new ArrayList<>();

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
                touched.addAll(rule.conclusion().get(i).variables());
            }
            // A number that is counted down in a rigid argument is known, and must be taken apart before the recursion.
            for (Var<?> variable :
                    Mode.has(entry.rigid(), i) ? rule.conclusion().get(i).variables() : List.<Var<?>>of()) {
                if (rule.shapeOf(variable) != variable) {
                    learnLikely(List.of(variable));
                }
            }
        }
    }

    /** After a call. The traits are null for a relation without rules; an open-ended one may well leave unknown parts. */
    void learnFrom(Premise.Call call, @Nullable Traits traits, boolean isOpenEnded) {
        for (int i = 0; i < call.arguments().size(); i++) {
            List<Var<?>> variables = call.arguments().get(i).variables();
            if (traits != null && !Mode.has(traits.found(), i)) {
                learnBuilt(variables);
            }
            if (traits == null ? call.rows() != null : Mode.has(traits.ground(), i)) {
                learnGround(variables);
            }
        }
        touched.addAll(call.variables());
        if (!isOpenEnded) {
            learnLikely(call.variables());
        }
    }

    /** After any other premise. */
    void learnFrom(Premise premise) {
        posted.add(premise);
        if (premise instanceof Premise.Computed computed) {
            learnFromComputed(computed);
        } else if (premise instanceof Premise.Aggregation aggregation
                && areGround(aggregation.aggregate().inputs())) {
            learnBuilt(premise.variables());
            learnGround(premise.variables());
        } else if (premise instanceof Premise.Condition condition && !(condition.goal() instanceof Form.Atomic)) {
            learnLikely(premise.variables());
        }
        touched.addAll(premise.variables());
    }

    private void learnFromComputed(Premise.Computed computed) {
        Computation computation = computed.computation();
        boolean isSure = (computation.function() != null && areGround(computed.inputs()))
                || (computation.successorBy() > 0
                        && areGround(computation.result().variables()));
        if (areLikely(computed.inputs()) || runsBackwards(computed)) {
            learnBuilt(computed.variables());
            learnLikely(computed.variables());
        }
        if (isSure) {
            learnGround(computed.variables());
        }
    }

    /** Draws what follows from the constraints so far. One that has a single unknown left is likely to fix it. */
    void propagate() {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Premise premise : posted) {
                if (premise instanceof Premise.Condition condition && !areGround(condition.variables())) {
                    changed |= propagate(condition);
                } else if (premise instanceof Premise.Computed computed && areLikely(computed.inputs())) {
                    int before = ground.size() + likely.size();
                    learnFromComputed(computed);
                    changed |= ground.size() + likely.size() > before;
                }
            }
        }
    }

    private boolean propagate(Premise.Condition condition) {
        List<Var<?>> unknown = unlikelyAmong(condition.variables());
        if (condition.goal() instanceof Form.Unify unify) {
            List<Var<?>> one = unify.left().variables();
            List<Var<?>> other = unify.right().variables();
            if (areGround(one) || areGround(other)) {
                learnBuilt(condition.variables());
                learnGround(condition.variables());
                return true;
            } else if (!areLikely(one) && !areLikely(other)) {
                return false;
            }
        } else if (!(condition.goal() instanceof Form.Primitive code)
                || code.action() instanceof Builtin
                || condition.kind() != Premise.Condition.Kind.CONSTRAINT
                || unknown.size() != 1
                || condition.variables().size() == 1) {
            return false;
        }
        learnBuilt(unknown);
        learnLikely(unknown);
        return !unknown.isEmpty();
    }

    /** Whether its result is known and tells something of its inputs, as a truth value hardly does. */
    boolean runsBackwards(Premise.Computed computed) {
        Term<?> result = computed.computation().result();
        return !areLikely(computed.inputs()) && areLikely(result.variables()) && !isTruthValue(result);
    }

    static boolean isTruthValue(Term<?> term) {
        return term.equals(Terms.val(true)) || term.equals(Terms.val(false));
    }

    private void learnGround(List<Var<?>> variables) {
        ground.addAll(variables);
        learnLikely(variables);
    }

    private void learnLikely(List<Var<?>> variables) {
        likely.addAll(variables);
        touched.addAll(variables);
    }

    /** Notes those of the variables that are new as computed. */
    private void learnBuilt(List<Var<?>> variables) {
        built.addAll(unlikelyAmong(variables));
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

    /** Where in the conclusion, counting nodes from 1, the first of a call's known arguments stands as a proper part; else -1. */
    int placeOfPartIn(Premise.Call call) {
        List<Term<?>> parts = new ArrayList<>();
        for (int i = 0; i < rule.conclusion().size(); i++) {
            Term<?> whole = rule.conclusion().get(i);
            if (Mode.has(entry.ground(), i)) {
                whole.forEachNode(node -> parts.add(node == whole ? Terms.nil() : node));
            }
        }
        for (int place = 0; place < parts.size(); place++) {
            if (!parts.get(place).isGround() && call.arguments().contains(parts.get(place))) {
                return place + 1;
            }
        }
        return -1;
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

    /**
     * The likely mode of a call, if the arguments that the rule was told a part of count as known. A sentence with a hole in it
     * should be read as a whole one is.
     */
    Mode hopedModeOf(Premise.Call call, Group caller) {
        Mode mode = modeOf(call, caller, false);
        long hoped = 0;
        for (int i = 0; i < rule.conclusion().size(); i++) {
            for (int j = 0; j < call.arguments().size() && Mode.has(entry.partial(), i); j++) {
                boolean isPart = Mode.has(mode.partial(), j)
                        && Shrinkage.holds(
                                rule.conclusion().get(i), call.arguments().get(j));
                hoped |= isPart ? Mode.bit(j) : 0;
            }
        }
        return new Mode(mode.ground() | hoped, mode.rigid(), mode.partial() & ~hoped);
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
