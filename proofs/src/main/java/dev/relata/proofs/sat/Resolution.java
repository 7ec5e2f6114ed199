package dev.relata.proofs.sat;

import static java.util.Objects.requireNonNull;

import dev.relata.core.Goals;
import dev.relata.core.goal.Goal;
import dev.relata.proofs.kernel.RejectedException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node in the DAG of a resolution proof. It is a view of its solver's log, so it belongs to that solver's thread. */
public final class Resolution {
    /** Why a clause holds. Later releases may add rules. */
    public enum Rule {
        /** It was given. */
        HYPOTHESIS,
        /** It is a literal that was assumed for one search. */
        ASSUMPTION,
        /** The last parent, resolved with each of the others from last to first, without duplicate literals. */
        RESOLUTION
    }

    final ProofLog log;
    final int step;

    Resolution(ProofLog log, int step) {
        this.log = log;
        this.step = step;
    }

    /** The clause that it proves. */
    public List<Integer> conclusion() {
        return IntStream.of(log.conclusion(step)).boxed().toList();
    }

    /** Its last step. */
    public Rule rule() {
        return log.rule(step);
    }

    /** The premises of that step. */
    public List<Resolution> parents() {
        return nodes(log.parents(step)).toList();
    }

    /** Whether it is a hypothesis or an assumption. */
    public boolean isLeaf() {
        return rule() != Rule.RESOLUTION;
    }

    /** A name that no other node of its solver has. */
    public String name() {
        return rule().name().substring(0, 1) + step;
    }

    /** The hypotheses and assumptions that it rests on. */
    public List<Resolution> leaves() {
        return nodes(log.ancestry(step)).filter(Resolution::isLeaf).toList();
    }

    private Stream<Resolution> nodes(int[] steps) {
        return IntStream.of(steps).mapToObj(each -> new Resolution(log, each));
    }

    /** Computes a value for each node, once, from those of its parents. */
    public <R> R fold(BiFunction<Resolution, List<R>, R> function) {
        Map<Resolution, R> results = new HashMap<>();
        nodes(log.ancestry(step))
                .forEach(node -> results.put(
                        node,
                        function.apply(
                                node, node.parents().stream().map(results::get).toList())));
        return requireNonNull(results.get(this));
    }

    /** The goal that every step holds, that the conclusion is empty, and that each leaf is among these clauses. */
    public Goal refutes(Collection<? extends Collection<Integer>> clauses) {
        Set<Set<Integer>> given =
                clauses.stream().<Set<Integer>>map(Set::copyOf).collect(Collectors.toSet());
        return Goals.defer(() ->
                isRefutation(leaf -> given.contains(Set.copyOf(leaf.conclusion()))) ? Goals.succeed() : Goals.fail());
    }

    boolean isRefutation(Predicate<Resolution> isGiven) {
        int[] steps = log.ancestry(step);
        List<Resolution> leaves = nodes(steps).filter(Resolution::isLeaf).toList();
        ResolutionChecker checker = new ResolutionChecker(leaves.stream()
                .flatMapToInt(leaf -> IntStream.of(log.conclusion(leaf.step)))
                .map(Math::abs)
                .max()
                .orElse(0));
        int[] indices = new int[step + 1];
        try {
            for (int each : steps) {
                int[] premises = log.parents(each).clone();
                Arrays.setAll(premises, i -> indices[premises[i]]);
                indices[each] = log.rule(each) == Rule.RESOLUTION
                        ? checker.derive(log.conclusion(each), premises)
                        : checker.suppose(log.conclusion(each));
            }
        } catch (RejectedException e) {
            return false;
        }
        return checker.isRefuted() && leaves.stream().allMatch(isGiven);
    }

    /** The proof as a Graphviz graph. */
    public String toDot() {
        StringBuilder text = new StringBuilder("digraph proof {\n");
        nodes(log.ancestry(step)).forEach(node -> {
            text.append("  ")
                    .append(node.name())
                    .append(" [label=\"")
                    .append(node)
                    .append("\"];\n");
            node.parents()
                    .forEach(parent -> text.append("  ")
                            .append(parent.name())
                            .append(" -> ")
                            .append(node.name())
                            .append(";\n"));
        });
        return text.append("}\n").toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Resolution node && node.log == log && node.step == step;
    }

    @Override
    public int hashCode() {
        return step;
    }

    @Override
    public String toString() {
        return name() + ": " + conclusion();
    }
}
