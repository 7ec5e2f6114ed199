package dev.relata.proofs.tree;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable tree of steps. An edge is named by its case's pattern, or else by its number from 1, and a path is a
 * list of such names. It prints as text that {@link #parse} reads back.
 *
 * <pre>{@code Proof.parse("induction x { zero: add.1, succ(n): ?step }").replace(List.of("succ(n)"), Proof.parse("simp"))}</pre>
 */
public final class Proof {
    /** Code that walks a proof may recurse this deep. A long proof is a wide {@code trans} or {@code calc}. */
    static final int DEEPEST = 200;

    private final Step step;
    private final Map<String, Proof> children;
    private final Position position;
    private final int height;

    Proof(Step step, Map<String, Proof> children, Position position) {
        this.step = step;
        this.children = Collections.unmodifiableMap(new LinkedHashMap<>(children));
        this.position = position;
        this.height = 1
                + children.values().stream()
                        .mapToInt(child -> child.height)
                        .max()
                        .orElse(0);
        if (height > DEEPEST) {
            throw position.failure(
                    "a proof may be nested at most " + DEEPEST + " deep; prove a part as a theorem of its own");
        }
    }

    /** A step with numbered subproofs. */
    public static Proof of(Step step, Proof... subproofs) {
        return new Proof(step, numbered(List.of(subproofs)), Position.of("proof"));
    }

    /** A step with a subproof for each pattern. */
    public static Proof of(Step step, Map<String, Proof> cases) {
        return new Proof(step, cases, Position.of("proof"));
    }

    /** A hole, with the reason why it is left. */
    public static Proof sorry(String reason) {
        return of(new Step.Sorry(reason));
    }

    static Map<String, Proof> numbered(List<Proof> subproofs) {
        Map<String, Proof> children = new LinkedHashMap<>();
        subproofs.forEach(subproof -> children.put(String.valueOf(children.size() + 1), subproof));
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
        return ProofParser.parse(start);
    }

    /** The step at the root. */
    public Step step() {
        return step;
    }

    /** The subproofs, in order. */
    public Map<String, Proof> children() {
        return children;
    }

    /** Where the root step is written. */
    public Position position() {
        return position;
    }

    /** The subproof at a path. */
    public Optional<Proof> at(List<String> path) {
        Proof found = this;
        for (int i = 0; i < path.size() && found != null; i++) {
            found = found.children.get(path.get(i));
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
        Proof child = children.get(path.get(0));
        if (child == null && (path.size() > 1 || !(step instanceof Step.Induction || step instanceof Step.Cases))) {
            throw new IllegalArgumentException("there is no subproof " + path.get(0) + " among " + children.keySet());
        }
        Map<String, Proof> changed = new LinkedHashMap<>(children);
        changed.put(
                path.get(0), child == null ? replacement : child.replace(path.subList(1, path.size()), replacement));
        return new Proof(step, changed, position);
    }

    /** Computes a value for each node from those of its children. */
    public <R> R fold(BiFunction<Step, Map<String, R>, R> function) {
        Map<String, R> results = new LinkedHashMap<>();
        children.forEach((edge, child) -> results.put(edge, child.fold(function)));
        return function.apply(step, Collections.unmodifiableMap(results));
    }

    /** The tree with each step replaced by its image. */
    public Proof map(UnaryOperator<Step> function) {
        Map<String, Proof> images = new LinkedHashMap<>();
        children.forEach((edge, child) -> images.put(edge, child.map(function)));
        return new Proof(function.apply(step), images, position);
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
        return withPaths(List.of());
    }

    private Annotated<List<String>> withPaths(List<String> path) {
        Map<String, Annotated<List<String>>> below = new LinkedHashMap<>();
        children.forEach((edge, child) -> below.put(
                edge,
                child.withPaths(Stream.concat(path.stream(), Stream.of(edge)).toList())));
        return new Annotated<>(step, path, Collections.unmodifiableMap(below));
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
        return ProofPrinter.print(this, "");
    }
}
