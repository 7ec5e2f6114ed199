package dev.relata.adt.theory;

import static java.util.Objects.requireNonNull;

import dev.relata.core.machine.Sentence;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What one rule or query calls the variables of its {@code exists} and comprehensions. A formula does not say, since
 * {@link Lifted} cases have standard names. These serve only for showing it, and are all noted while it is lowered.
 */
public final class BinderNames {
    private static final String BLANK = "_";

    private final Map<Lifted, String> names = new HashMap<>();

    /** Binders that differ in nothing else share the first name. */
    public void note(Lifted function, String variable) {
        names.putIfAbsent(function, variable);
    }

    /** The name of a quantifier's variable, or of one of a comprehension's; {@code _} if it has none. */
    public String nameOf(Term<?> binder) {
        Lifted function = functionOf(binder);
        return function == null ? BLANK : names.getOrDefault(function, BLANK);
    }

    private static @Nullable Lifted functionOf(Term<?> binder) {
        return Formulas.headOf(Formulas.argumentsOf(binder).get(0)) instanceof Closure closure ? closure.cases : null;
    }

    /**
     * A term that prints as the formula was written, without the binders that were left unsaid.
     *
     * @param free gives what to show for each free variable
     */
    public Term<?> asWritten(Term<?> formula, UnaryOperator<Term<?>> free) {
        return new Writing(free).over(formula);
    }

    private final class Writing extends Fold<Term<?>, Term<?>> {
        private final UnaryOperator<Term<?>> free;
        private final Map<Term<?>, Term<?>> symbolOfVariable = new HashMap<>();
        private final Map<Term<?>, Term<?>> symbolOfBinder = new IdentityHashMap<>();

        Writing(UnaryOperator<Term<?>> free) {
            this.free = free;
        }

        @Override
        protected List<Term<?>> children(Term<?> node) {
            boolean binds =
                    Formulas.headOf(node) == Quantification.EXISTS || Formulas.headOf(node) == Comprehension.EACH;
            if (!binds || !names.containsKey(functionOf(node))) {
                return Formulas.argumentsOf(node);
            }
            Term<?> variable = Formulas.variable("shown#" + symbolOfVariable.size(), Quantification.rangeOf(node));
            Term<?> symbol = Terms.symbol(unusedName(node));
            symbolOfVariable.put(variable, symbol);
            symbolOfBinder.put(node, symbol);
            return List.of(
                    requireNonNull(Closure.valueAt(Formulas.argumentsOf(node).get(0), variable)));
        }

        /** A name that is shared with another binder could hide a variable that this one uses. */
        private String unusedName(Term<?> binder) {
            Set<String> taken = new HashSet<>();
            for (Term<?> variable : Quantification.freeIn(binder)) {
                taken.add(shown(variable).toString(1, 1));
            }
            String own = nameOf(binder);
            String name = own;
            for (int number = 2; !own.equals(BLANK) && taken.contains(name); number++) {
                name = own + number;
            }
            return name;
        }

        private Term<?> shown(Term<?> variable) {
            Term<?> symbol = symbolOfVariable.get(variable);
            return symbol == null ? free.apply(variable) : symbol;
        }

        @Override
        protected Term<?> combine(Term<?> node, List<Term<?>> parts) {
            Functor head = Formulas.headOf(node);
            Term<?> symbol = symbolOfBinder.get(node);
            if (head == null) {
                return Formulas.isVariable(node) ? shown(node) : Formulas.nodeOf(node);
            } else if (symbol == null) {
                return head.apply(parts.toArray(new Term<?>[0]));
            }
            return head == Comprehension.EACH || nameOf(node).equals(BLANK)
                    ? parts.get(0)
                    : Sentence.of("(exists(", symbol, ": " + Quantification.rangeOf(node) + "): ", parts.get(0), ")");
        }
    }
}
