package dev.relata.cli.scheme.eval;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.read.Symbols;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.StopReason;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Evaluates one program's code. What waits for a value is on the heap, so recursion takes none of Java's stack. */
public final class SchemeEvaluator {
    /** A loop in Java over this many items counts as one step. */
    public static final int ITEMS_PER_STEP = 16;

    /** A rehearsal may be of code that the search never reaches, so it is given up after so many steps. */
    private static final long REHEARSAL_STEPS = 100_000;

    private static final long RUNNING = -1;
    private static final Object CALL = new Object();
    private static final Object GO_ON = new Object();
    private static final Object[] NONE = {};

    /** A node whose operands are being evaluated. */
    private static final class Waiting {
        /** Recursion without end is stopped while there is still memory to spare. */
        static final long DEEPEST = Math.min(5_000_000, Runtime.getRuntime().maxMemory() / 256);

        final SchemeNode node;
        final List<SchemeNode> operands;
        final Object[] frame;
        final Object[] values;
        final @Nullable Waiting outer;
        final int depth;
        int known;

        Waiting(SchemeNode node, List<SchemeNode> operands, Object[] frame, @Nullable Waiting outer) {
            this.node = node;
            this.operands = operands;
            this.frame = frame;
            this.values = new Object[operands.size()];
            this.outer = outer;
            this.depth = outer == null ? 0 : outer.depth + 1;
            if (depth > DEEPEST) {
                throw new Halt(StopReason.MEMORY);
            }
        }
    }

    /** Where a program's output goes. */
    public interface Output {
        void print(String text);

        void printError(String text);
    }

    public final Symbols symbols = new Symbols();
    public Output output;

    /** Whether the program is in Racket, whose procedures differ a little from Chez Scheme's. */
    public final boolean isRacket;

    public Meter meter;

    /** The program's latest call. */
    public Position at;

    private long rehearsalLeft = RUNNING;
    private long redefinitions;
    private @Nullable Random random;
    private Object callee = SchemeValues.VOID;
    private Object[] arguments = NONE;
    private SchemeNode node = new SchemeNode.Constant(SchemeValues.VOID);
    private Object[] frame = NONE;

    public SchemeEvaluator(Output output, boolean isRacket, Meter meter, Position start) {
        this.output = output;
        this.isRacket = isRacket;
        this.meter = meter;
        this.at = start;
    }

    public Object call(Object procedure, Object... given) {
        return finish(tailCall(procedure, given), false);
    }

    /** Like {@link #call}, but a {@link SchemeProcedure.Showing} that would give the value shows it instead. */
    public Object show(Object procedure) {
        return finish(tailCall(procedure), true);
    }

    /** What a node or a procedure returns to have this call give its value. */
    public Object tailCall(Object procedure, Object... given) {
        callee = procedure;
        arguments = given;
        return CALL;
    }

    /** What a node or a procedure returns to have this node give its value. */
    public Object goOn(SchemeNode next, Object[] nextFrame) {
        node = next;
        frame = nextFrame;
        return GO_ON;
    }

    private Object finish(Object start, boolean isShown) {
        Object result = start;
        Waiting waiting = null;
        try {
            while (true) {
                if (result == CALL) {
                    result = apply(isShown && waiting == null);
                } else if (result == GO_ON) {
                    List<SchemeNode> operands = node.operands();
                    if (operands.isEmpty()) {
                        result = node.evaluate(NONE, frame, this);
                    } else {
                        waiting = new Waiting(node, operands, frame, waiting);
                        node = operands.get(0);
                    }
                } else if (waiting == null) {
                    return result;
                } else {
                    waiting.values[waiting.known++] = result;
                    if (waiting.known < waiting.values.length) {
                        result = goOn(waiting.operands.get(waiting.known), waiting.frame);
                    } else {
                        result = waiting.node.evaluate(waiting.values, waiting.frame, this);
                        waiting = waiting.outer;
                    }
                }
            }
        } catch (Misuse misuse) {
            throw error(String.valueOf(misuse.getMessage()));
        }
    }

    private Object apply(boolean isShown) {
        if (callee instanceof SchemeClosure closure) {
            return closure.apply(arguments, this);
        } else if (callee instanceof Primitive primitive) {
            return primitive.apply(arguments, this);
        } else if (isShown && callee instanceof SchemeProcedure.Showing showing) {
            return showing.show(arguments, this);
        } else if (SchemeValues.inspect(callee) instanceof SchemeProcedure procedure) {
            return procedure.apply(arguments, this);
        }
        throw error("expected a relation or a function to call, but this is " + ValueWriter.excerpt(callee)
                + "; to write a list, quote it: '(...)");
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
