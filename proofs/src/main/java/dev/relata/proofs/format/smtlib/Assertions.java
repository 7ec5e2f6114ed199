package dev.relata.proofs.format.smtlib;

import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.theory.Engines;
import dev.relata.proofs.smt.theory.Unfolding;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A script's stack of assertions, and the engine that holds them. */
final class Assertions {
    /** A formula with its names. Without a formula, it stands for a command that could not be carried out. */
    record Entry(Sexp text, @Nullable Node formula, List<String> names) {}

    /** What some pushes in a row have to go back to. */
    private record Frame(int entries, int mark, long levels) {}

    final List<Entry> entries = new ArrayList<>();
    boolean keepsDeclarations;

    private final Signature signature;
    private final Deque<Frame> frames = new ArrayDeque<>();
    private @Nullable Engine engine;
    private int required;
    /** The engine's variables after its first check. */
    private int firstSize;

    private boolean hasPopped;
    private int forgottenRules;

    Assertions(Signature signature) {
        this.signature = signature;
    }

    long levels() {
        return frames.stream().mapToLong(Frame::levels).sum();
    }

    void push(long levels) {
        if (levels > 0) {
            frames.push(new Frame(entries.size(), signature.scopes.mark(), levels));
        }
    }

    void pop(long levels) {
        for (long left = levels; left > 0; ) {
            Frame frame = frames.pop();
            entries.subList(frame.entries, entries.size()).clear();
            signature.scopes.undoTo(keepsDeclarations ? signature.scopes.mark() : frame.mark);
            push(frame.levels - left);
            left -= frame.levels;
            hasPopped = true;
        }
    }

    void clear() {
        pop(levels());
        entries.clear();
        signature.scopes.undoTo(keepsDeclarations ? signature.scopes.mark() : 0);
        dropEngine();
    }

    void dropEngine() {
        engine = null;
    }

    boolean isWhole() {
        return entries.stream().allMatch(entry -> entry.formula != null);
    }

    List<Node> formulas(int from, int to) {
        List<Node> formulas = new ArrayList<>();
        for (Entry entry : entries.subList(from, to)) {
            if (entry.formula != null) {
                formulas.add(entry.formula);
            }
        }
        return formulas;
    }

    /**
     * An engine with the assertions before the first push. It keeps what it has learnt across a pop, until popped terms
     * outnumber the rest, or unless a written proof must do without them. It holds an equation for good once it
     * has used it, so it never outlives a definition.
     */
    Engine engine(boolean mustBeClean) {
        if (engine == null
                || forgottenRules != signature.forgottenRules
                || (hasPopped && (mustBeClean || engine.variableCount() > 2 * firstSize + 100))) {
            engine = Engines.standard(signature.nodes, signature, Unfolding.Reach.GROWING);
            forgottenRules = signature.forgottenRules;
            required = 0;
            firstSize = 0;
            hasPopped = false;
        }
        firstSize = firstSize == 0 ? engine.variableCount() : firstSize;
        int permanent = frames.isEmpty() ? entries.size() : frames.getLast().entries;
        for (Node formula : formulas(required, permanent)) {
            engine.require(formula);
        }
        required = permanent;
        return engine;
    }

    boolean mayHoldPoppedTerms() {
        return hasPopped;
    }

    /** The assertions that the engine must assume. */
    List<Node> scoped() {
        return formulas(required, entries.size());
    }
}
