package dev.relata.cli.scheme.eval;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.read.Symbols;
import dev.relata.core.budget.Meter;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The state of one program's evaluation. A call in last place returns to the loop in {@link #finish}, so it takes no
 * stack; any other takes Java's, so the thread should have a large one.
 */
public final class SchemeEvaluator {
    /** A loop in Java over this many items counts as one step. */
    public static final int ITEMS_PER_STEP = 16;

    /** A rehearsal may be of code that the search never reaches, so it is given up after so many steps. */
    private static final long REHEARSAL_STEPS = 100_000;

    private static final long RUNNING = -1;
    private static final Object PENDING = new Object();

    /** Where a program's output goes. */
    public interface Output {
        void print(String text);

        void printError(String text);
    }

    public final Symbols symbols = new Symbols();
    public final Output output;

    /** Whether the program is in Racket, whose procedures differ a little from Chez Scheme's. */
    public final boolean isRacket;

    public Meter meter;

    /** The program's latest call. */
    public Position at;

    private long rehearsalLeft = RUNNING;
    private long redefinitions;
    private @Nullable Random random;
    private Object callee = PENDING;
    private Object[] arguments = {};

    public SchemeEvaluator(Output output, boolean isRacket, Meter meter, Position start) {
        this.output = output;
        this.isRacket = isRacket;
        this.meter = meter;
        this.at = start;
    }

    public Object value(SchemeNode node, Object[] frame) {
        Object result = node.evaluate(frame, this);
        return result == PENDING ? finish(false) : result;
    }

    public Object call(Object procedure, Object... given) {
        tailCall(procedure, given);
        return finishWhole(false);
    }

    /** Like {@link #call}, but a {@link SchemeProcedure.Showing} that would give the value shows it instead. */
    public Object show(Object procedure) {
        tailCall(procedure);
        return finishWhole(true);
    }

    private Object finishWhole(boolean isShown) {
        try {
            return finish(isShown);
        } catch (Misuse misuse) {
            throw error(String.valueOf(misuse.getMessage()));
        }
    }

    /** What a node or a procedure returns to have this call give its value. */
    public Object tailCall(Object procedure, Object... given) {
        callee = procedure;
        arguments = given;
        return PENDING;
    }

    private Object finish(boolean isShown) {
        Object result = PENDING;
        while (result == PENDING) {
            if (!(SchemeValues.inspect(callee) instanceof SchemeProcedure procedure)) {
                throw error("expected a relation or a function to call, but this is " + ValueWriter.excerpt(callee)
                        + "; to write a list, quote it: '(...)");
            }
            result = isShown && procedure instanceof SchemeProcedure.Showing showing
                    ? showing.show(arguments, this)
                    : procedure.apply(arguments, this);
        }
        return result;
    }

    /** The elements of a proper list, for a procedure whose work grows with them. */
    public List<Object> elements(Object list) {
        List<Object> items = SchemeValues.elements(list);
        charge(items.size() / ITEMS_PER_STEP);
        return items;
    }

    /** The same numbers on every run. */
    public Random random() {
        random = random == null ? new Random(0) : random;
        return random;
    }

    public void charge(long steps) {
        if (rehearsalLeft == RUNNING) {
            meter.charge(steps);
        } else if (rehearsalLeft < steps) {
            throw new Premature();
        } else {
            rehearsalLeft -= steps;
        }
    }

    /** Starts a rehearsal, or real evaluation, in the midst of either; gives what {@link #leave} needs. */
    public long enter(boolean isRehearsal) {
        long outer = rehearsalLeft;
        rehearsalLeft = isRehearsal ? REHEARSAL_STEPS : RUNNING;
        return outer;
    }

    /** Goes back to what there was before {@link #enter}. */
    public void leave(long outer) {
        rehearsalLeft = outer;
    }

    /** Ends a rehearsal, if this is one. */
    public void requireRunning() {
        if (rehearsalLeft != RUNNING) {
            throw new Premature();
        }
    }

    /** Grows whenever what a rehearsal has read of the global variables may be out of date. */
    public long redefinitions() {
        return redefinitions;
    }

    void noteRedefinition() {
        redefinitions++;
    }

    public InputException error(String message) {
        return at.failure(message);
    }

    void requireArguments(String name, int least, int most, int given) {
        if (given < least || given > most) {
            String bound = least == most ? "" : given < least ? "at least " : "at most ";
            throw error((name.isEmpty() ? "this procedure" : name) + " takes " + bound
                    + Spelling.count(given < least ? least : most, "argument") + ", not " + given);
        }
    }
}
