package dev.relata.core.machine;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which slot each variable has at the place being compiled. Slots are filled in order along a path, so code never
 * writes to a slot that an earlier continuation reads, and alternatives reuse the same numbers.
 */
final class Layout {
    /** A term with more nodes than this, ground ones apart, is compiled as a template. */
    private static final int LARGEST_PATTERN = 128;

    final Scope outer;
    /** The variables declared around this place, outermost first. */
    private final List<Var<?>> declared = new ArrayList<>();

    /** For each of those, the slot of the same variable further out, which it hides; null if there is none. */
    private final List<@Nullable Integer> hiddenSlots = new ArrayList<>();

    private final Map<Var<?>, Integer> declarations = new IdentityHashMap<>();
    private final List<Var<?>> filled = new ArrayList<>();
    private final Map<Var<?>, Integer> slots = new IdentityHashMap<>();
    private int size;

    Layout(Scope outer) {
        this.outer = outer;
    }

    /** The most slots that any path has filled. */
    int size() {
        return size;
    }

    int filledCount() {
        return filled.size();
    }

    List<Var<?>> filled() {
        return List.copyOf(filled);
    }

    int declaredCount() {
        return declared.size();
    }

    void declare(Var<?> variable) {
        declared.add(variable);
        hiddenSlots.add(slots.remove(variable));
        declarations.put(variable, declarations.getOrDefault(variable, 0) + 1);
    }

    /** Returns to an earlier place. */
    void rewind(int declaredCount, int filledCount) {
        while (filled.size() > filledCount) {
            slots.remove(filled.remove(filled.size() - 1));
        }
        while (declared.size() > declaredCount) {
            Var<?> variable = declared.remove(declared.size() - 1);
            declarations.put(variable, declarations.getOrDefault(variable, 0) - 1);
            Integer hidden = hiddenSlots.remove(hiddenSlots.size() - 1);
            if (hidden != null) {
                slots.put(variable, hidden);
            }
        }
    }

    /** The variables that are declared, and have no slot yet. One that is declared twice comes twice. */
    List<Var<?>> unfilled() {
        List<Var<?>> unfilled = new ArrayList<>();
        for (Var<?> variable : declared) {
            if (isFirstUse(variable)) {
                unfilled.add(variable);
            }
        }
        return unfilled;
    }

    boolean isFirstUse(Term<?> term) {
        return term instanceof Var<?> variable
                && declarations.getOrDefault(variable, 0) > 0
                && !slots.containsKey(variable);
    }

    int fill(Var<?> variable) {
        slots.put(variable, filled.size());
        filled.add(variable);
        size = Math.max(size, filled.size());
        return filled.size() - 1;
    }

    Pattern[] patterns(List<? extends Term<?>> terms) {
        Pattern[] patterns = new Pattern[terms.size()];
        for (int i = 0; i < patterns.length; i++) {
            patterns[i] = pattern(terms.get(i));
        }
        return patterns;
    }

    Pattern pattern(Term<?> term) {
        return allowanceAfter(term, LARGEST_PATTERN) >= 0 ? smallPattern(term) : template(term);
    }

    private Pattern template(Term<?> term) {
        return Pattern.over(Pattern.Shape.TEMPLATE, term, patterns(term.variables()));
    }

    private Pattern smallPattern(Term<?> term) {
        if (term instanceof Var<?> variable) {
            Integer slot = slots.get(variable);
            if (slot != null) {
                return Pattern.variable(variable, slot, false);
            }
            return isFirstUse(variable)
                    ? Pattern.variable(variable, fill(variable), true)
                    : Pattern.constant(outer.valueOf(variable));
        } else if (term.isGround()) {
            return Pattern.constant(term);
        }
        Compound<?> compound = (Compound<?>) term;
        if (compound.isBinder()) {
            // A template is built and then unified; a binder must not be matched argument by argument.
            return template(term);
        }
        Pattern[] parts = new Pattern[compound.arity()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = smallPattern(compound.argument(i));
        }
        return Pattern.over(Pattern.Shape.COMPOUND, term, parts);
    }

    private static int allowanceAfter(Term<?> term, int allowance) {
        int left = allowance;
        if (!term.isGround() && term instanceof Compound<?> compound) {
            left--;
            for (int i = 0; i < compound.arity() && left >= 0; i++) {
                left = allowanceAfter(compound.argument(i), left);
            }
        }
        return left;
    }
}
