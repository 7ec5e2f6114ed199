package dev.relata.core.datalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The programs for one kind of call on data of one profile: the call's own, and those that it asks. */
final class Compilation {
    final DataProfile profile;
    final Estimates estimates;
    final Program main;

    /** Whether a recursion invents values, so that its rows may be infinitely many. */
    boolean mayNotEnd;

    private final Map<List<Object>, Program> programs = new LinkedHashMap<>();
    private final Map<FlatRelation, Boolean> inventing = new HashMap<>();

    /** Throws {@link Unsuited} if the search must answer such calls. */
    Compilation(FlatRelation relation, DataProfile profile, boolean isDeriving) {
        this.profile = profile;
        this.estimates = new Estimates(profile);
        this.main = programFor(relation, profile.boundColumns, profile.isAlone, isDeriving);
        IntegerClasses.infer(main, programs.values(), profile);
    }

    Program programFor(FlatRelation relation, long known, boolean isAlone, boolean isDeriving) {
        long inputs = known & relation.inputs();
        List<Object> key = List.of(relation, inputs, isAlone || inputs == 0, isDeriving);
        Program program = programs.get(key);
        if (program == null) {
            program = Demands.programFor(this, relation, inputs, isAlone, isDeriving);
            programs.put(key, program);
        }
        return program;
    }

    /** Whether a relation's answers may have a value that is in no row, nor in its call. */
    boolean invents(FlatRelation relation) {
        Boolean known = inventing.get(relation);
        if (known == null) {
            // A cycle is taken to invent if any rule of it does, so no answer here may rest on one that is still open.
            known = false;
            for (FlatRelation member : cycleOf(relation)) {
                for (FlatRule rule : member.rules) {
                    known |= invents(member, rule);
                }
            }
            inventing.put(relation, known);
        }
        return known;
    }

    private static List<FlatRelation> cycleOf(FlatRelation relation) {
        List<FlatRelation> members = new ArrayList<>(List.of(relation));
        for (int i = 0; i < members.size(); i++) {
            for (FlatRule rule : members.get(i).rules) {
                for (Conjunct conjunct : rule.body()) {
                    if (conjunct instanceof Conjunct.Holds call
                            && call.relation().isInCycleWith(relation)
                            && !members.contains(call.relation())) {
                        members.add(call.relation());
                    }
                }
            }
        }
        return members;
    }

    private boolean invents(FlatRelation owner, FlatRule rule) {
        long made = 0;
        long found = rule.constants();
        for (Conjunct conjunct : rule.body()) {
            long slots = Slots.setOf(conjunct.slots());
            if (conjunct instanceof Conjunct.Holds call) {
                boolean isRecursive = call.relation().isInCycleWith(owner);
                boolean makes = !isRecursive && invents(call.relation());
                made |= makes ? slots : 0;
                found |= makes || isRecursive ? 0 : slots;
            } else if (conjunct instanceof Conjunct.Calculated calculated) {
                made |= Slots.setOf(Slots.at(calculated.slots(), calculated.solvable()));
            } else if (conjunct instanceof Conjunct.Built || conjunct instanceof Conjunct.Summary) {
                made |= slots;
            }
        }
        return (made & ~found) != 0;
    }
}
