package dev.relata.adt.lang.infer;

import dev.relata.adt.text.InputException;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One way to read the names that both a file and the stock theory may use. A program's own reading comes first, so
 * that no stock name that is added ever changes its meaning. The next is tried only if that one is an error.
 *
 * @param isWide whether all stock names are in view, and the name of an operation can be a function
 * @param isConstant which bare names are no variables, though they could be, if a generator or operation has that name
 */
record Reading(boolean isWide, Predicate<String> isConstant) {
    static final Reading OWN = new Reading(false, name -> false);
    private static final Reading WIDE = new Reading(true, name -> false);
    static final Reading WITHOUT_DOUBTFUL_VARIABLES = new Reading(true, name -> true);

    /**
     * What a reading gave.
     *
     * @param misread the variables whose sorts show that the generator or operation of that name was meant
     */
    record Attempt<T>(T result, Set<String> misread) {}

    /** The result of the first reading that fits. */
    static <T> T firstThatFits(Function<Reading, Attempt<T>> inference) {
        try {
            Attempt<T> own = inference.apply(OWN);
            if (own.misread.isEmpty()) {
                return own.result;
            }
        } catch (InputException notItsOwn) {
            // The wide reading meets the same error, or one that says more.
        }
        Attempt<T> wide;
        try {
            wide = inference.apply(WIDE);
        } catch (InputException asVariables) {
            try {
                return inference.apply(WITHOUT_DOUBTFUL_VARIABLES).result;
            } catch (InputException asConstants) {
                throw asVariables;
            }
        }
        return wide.misread.isEmpty() ? wide.result : inference.apply(new Reading(true, wide.misread::contains)).result;
    }
}
