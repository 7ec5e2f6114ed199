package dev.relata.proofs.advice;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says why the kernel has rejected a step. */
public final class Complaint {
    private static final int LONGEST_PART = 200;

    private Complaint() {}

    /** Names the rule and its parts. The function gives the formula of a part that is a checked derivation. */
    public static String about(
            Term<?> failed, Set<Functor> rules, Function<Term<?>, @Nullable Term<?>> proved, Theory theory) {
        if (!(failed instanceof Compound<?> step) || !rules.contains(step.functor())) {
            return failed.toString(4, 20) + " is no derivation";
        }
        String parts = step.arguments().stream()
                .flatMap(argument -> itemsOrItself(argument).stream())
                .map(part -> describe(part, proved.apply(part)))
                .collect(Collectors.joining("; "));
        return "the rule " + step.functor().name() + " does not apply to " + parts
                + strangers(step, Handles.open(theory));
    }

    private static List<Term<?>> itemsOrItself(Term<?> argument) {
        Term<?> end = argument;
        while (end instanceof Compound<?> cell && cell.functor() == Functor.CONS) {
            end = cell.second();
        }
        return end.equals(Terms.nil()) ? Terms.elements(argument) : List.of(argument);
    }

    private static String describe(Term<?> part, @Nullable Term<?> formula) {
        String text = formula == null ? part.toString(8, 60) : "a proof of " + formula.toString(8, 60);
        return text.length() > LONGEST_PART ? text.substring(0, LONGEST_PART) + "..." : text;
    }

    private static String strangers(Term<?> step, Namespace names) {
        Set<String> strange = new TreeSet<>();
        step.forEachNode(node -> {
            Functor functor = node instanceof Compound<?> part ? part.functor() : null;
            if ((functor instanceof DataType type && !names.has(type))
                    || (functor instanceof Op op && !names.has(op.declaration))) {
                strange.add(functor.name());
            }
        });
        return strange.isEmpty() ? "" : "; this theory does not have " + String.join(", ", strange);
    }
}
