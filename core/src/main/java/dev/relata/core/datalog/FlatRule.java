package dev.relata.core.datalog;

import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * A rule over numbered slots.
 *
 * @param slots what each slot stands for: a variable, a pattern, or a ground term, which it holds from the start
 */
public record FlatRule(String name, List<Term<?>> slots, List<Integer> head, List<Conjunct> body) {
    /** A set of slots is a {@code long}, so a rule can have no more. */
    public static final int MOST_SLOTS = Long.SIZE;

    long constants() {
        long constants = 0;
        for (int slot = 0; slot < slots.size(); slot++) {
            constants |= slots.get(slot).isGround() ? 1L << slot : 0;
        }
        return constants;
    }

    boolean recursesWith(FlatRelation relation) {
        for (Conjunct conjunct : body) {
            if (conjunct instanceof Conjunct.Holds call && call.relation().isInCycleWith(relation)) {
                return true;
            }
        }
        return false;
    }

    /** A planned goal's relation and rule have no name. */
    static String shown(String name) {
        return name.isEmpty() || name.endsWith(" ") ? name + "goal" : name;
    }

    /** The same rule, in which variables without a name can be told apart. */
    FlatRule withNumberedBlanks() {
        List<Term<?>> named = new ArrayList<>(slots);
        int blanks = 0;
        for (int slot = 0; slot < named.size(); slot++) {
            if (named.get(slot) instanceof Var<?> variable && variable.name().equals("_")) {
                named.set(slot, Var.named("_" + ++blanks));
            }
        }
        return new FlatRule(name, named, head, body);
    }

    /** Such as {@code x, 5}. */
    String spell(List<Integer> some) {
        StringJoiner text = new StringJoiner(", ");
        for (int slot : some) {
            text.add(slots.get(slot).toString(3, 12));
        }
        return text.toString();
    }

    String spell(String relation, List<Integer> arguments) {
        return shown(relation) + "(" + spell(arguments) + ")";
    }
}
