package dev.relata.proofs.tree;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.operand.ProofHandle;
import io.vavr.Tuple;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Vector;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable tree of steps. An edge is named by its case's pattern, or else by its number from 1, and a path is a
 * list of such names. It prints as text that {@link #parse} reads back.
 *
 * <pre>{@code Proof.parse("induction x { zero: add.1, succ(n): ?step }").replace(List.of("succ(n)"), Proof.parse("simp"))}</pre>
 */
@SuppressWarnings("exports") // Its operands are for the machinery alone.
public final class Proof extends ProofHandle<Proof> {
    /** Code that walks a proof may recurse this deep. A long proof is a wide {@code trans} or {@code calc}. */
    private static final int DEEPEST = 200;

    private final Step step;
    private final LinkedHashMap<String, Proof> children;
    private final Position position;
    private final int height;

    Proof(Step step, Operands operands, LinkedHashMap<String, Proof> children, Position position) {
        super(operands, others -> new Proof(step, others, children, position));
        this.step = step;
        this.children = children;
        this.position = position;
        this.height = 1 + children.foldLeft(0, (highest, child) -> Math.max(highest, child._2().height));
        requireDepth(height, position);
    }

    static void requireDepth(int depth, Position at) {
        if (depth > DEEPEST) {
            throw at.failure(
                    "a proof may be nested at most " + DEEPEST + " deep; prove a part as a theorem of its own");
        }
    }

    /** A step with numbered subproofs. */
    public static Proof of(Step step, Proof... subproofs) {
        return new Proof(step, Operands.NONE, numbered(subproofs), Position.of("proof"));
    }

    /** A step with a subproof for each pattern. */
    public static Proof of(Step step, Map<String, Proof> cases) {
        return new Proof(step, Operands.NONE, LinkedHashMap.ofAll(cases), Position.of("proof"));
    }

    /** A hole, with the reason why it is left. */
    public static Proof sorry(String reason) {
        return of(new Step.Sorry(reason));
    }

    private static LinkedHashMap<String, Proof> numbered(Proof... subproofs) {
        LinkedHashMap<String, Proof> children = LinkedHashMap.empty();
        for (Proof subproof : subproofs) {
            children = children.put(String.valueOf(children.size() + 1), subproof);
        }
        return children;
    }

    /**
     * Reads a proof.
     *
     * @throws InputException if it is none
     */
    public static Proof parse(String text) {
        return parse(Source.of("proof", text).at(0));
    }

    /** Reads the proof that starts at a place in a file, and ends with the file or before its next item. */
    public static Proof parse(Position start) {
        return ProofParser.parse(start, false);
    }

    /**
     * Reads a proof as one types it to fill a hole. It may start with {@code by}, and it may be a step without its
     * subproofs, which become holes: {@code induction x}, {@code cases e}, {@code assume h}, {@code rewrite P},
     * {@code recursion f(x)} or {@code generalise v := t}.
     *
     * @throws InputException if it is none
     */
    public static Proof parseTactic(String text) {
        return ProofParser.parse(Source.of("proof", text).at(0), true);
    }

    /** The step at the root. */
    public Step step() {
        return step;
    }

    /** The subproofs, in order. */
    public Map<String, Proof> children() {
        return forCallers(children);
    }

    /** Where the root step is written. */
    public Position position() {
        return position;
    }

    /** The subproof at a path. */
    public Optional<Proof> at(List<String> path) {
        Proof found = this;
        for (int i = 0; i < path.size() && found != null; i++) {
            found = found.children.get(path.get(i)).getOrNull();
        }
        return Optional.ofNullable(found);
    }

    /**
     * The tree with another subproof at a path, whose last edge may be a missing case. All else is shared.
     *
     * @throws IllegalArgumentException if the path leads nowhere
     */
    public Proof replace(List<String> path, Proof replacement) {
        if (path.isEmpty()) {
            return replacement;
        }
        Proof child = children.get(path.get(0)).getOrNull();
        if (child == null
                && (path.size() > 1
                        || !(step instanceof Step.Induction
                                || step instanceof Step.InductionFrom
                                || step instanceof Step.RuleInduction
                                || step instanceof Step.Cases))) {
            throw new IllegalArgumentException("there is no subproof " + path.get(0) + " among "
                    + children().keySet());
        }
        Proof changed = child == null ? replacement : child.replace(path.subList(1, path.size()), replacement);
        return new Proof(step, Operands.of(this), children.put(path.get(0), changed), position);
    }

    /** Computes a value for each node from those of its children. */
    public <R> R fold(BiFunction<Step, Map<String, R>, R> function) {
        return function.apply(step, forCallers(children.mapValues(child -> child.fold(function))));
    }

    /** The tree with each step replaced by its image. */
    public Proof map(UnaryOperator<Step> function) {
        LinkedHashMap<String, Proof> images = children.mapValues(child -> child.map(function));
        Step image = function.apply(step);
        return new Proof(image, image == step ? Operands.of(this) : Operands.NONE, images, position);
    }

    private static <V> Map<String, V> forCallers(LinkedHashMap<String, V> byEdge) {
        return Collections.unmodifiableMap(byEdge.toJavaMap());
    }

    /** Like {@link #fold}, but keeps every node's value. */
    public <A> Annotated<A> annotate(BiFunction<Step, List<A>, A> function) {
        return this.<Annotated<A>>fold((own, below) -> new Annotated<>(
                own,
                function.apply(
                        own, below.values().stream().map(Annotated::value).toList()),
                below));
    }

    /** Each node with its path. */
    public Annotated<List<String>> withPaths() {
        return withPaths(Vector.empty());
    }

    private Annotated<List<String>> withPaths(Vector<String> path) {
        return new Annotated<>(
                step,
                List.copyOf(path.asJava()),
                forCallers(children.map((edge, child) -> Tuple.of(edge, child.withPaths(path.append(edge))))));
    }

    /** Equal proofs have the same steps on the same edges, wherever they are written. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Proof proof && step.equals(proof.step) && children.equals(proof.children);
    }

    @Override
    public int hashCode() {
        return 31 * step.hashCode() + children.hashCode();
    }

    /** With each case, and each link of a calculation, on a line of its own. */
    @Override
    public String toString() {
        return ProofPrinter.print(this);
    }
}
