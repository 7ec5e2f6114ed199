package dev.relata.proofs.solver;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.Goals;
import dev.relata.core.goal.Goal;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.sat.BinarySteps;
import dev.relata.proofs.smt.sat.ProofLog;
import dev.relata.proofs.trusted.refutation.Flaw;
import dev.relata.proofs.trusted.refutation.Justification;
import dev.relata.proofs.trusted.refutation.ResolutionChecker;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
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
        /** The last parent, resolved with each of the others from last to first. */
        RESOLUTION,
        /** Its parent, with each literal once. */
        DUPLICATES,
        /** A theory, or the meaning of a connective, makes it true. */
        LEMMA
    }

    final ProofLog log;
    final int step;

    private final IntFunction<String> labels;

    Resolution(ProofLog log, int step) {
        this(log, step, String::valueOf);
    }

    private Resolution(ProofLog log, int step, IntFunction<String> labels) {
        this.log = log;
        this.step = step;
        this.labels = labels;
    }

    static Resolution in(Engine engine, int step) {
        return new Resolution(
                engine.search.log,
                step,
                literal ->
                        Formulas.erase(Raising.typed(engine.formulaOf(literal))).toString(8, 60));
    }

    /** The clause that it proves. */
    public List<Integer> conclusion() {
        return IntStream.of(log.conclusion(step)).boxed().toList();
    }

    /** Its last step. */
    public Rule rule() {
        return log.reason(step) instanceof ProofLog.Reason reason ? Rule.valueOf(reason.name()) : Rule.LEMMA;
    }

    /** For a lemma, what shows it: a user's theory, or junction, meaning, cases, closure, farkas or instance. */
    public Optional<String> theory() {
        Object reason = log.reason(step);
        if (reason instanceof Justification.Foreign foreign) {
            return Optional.of(foreign.theory());
        }
        String name = reason instanceof Justification.Plain plain
                ? plain.name()
                : reason.getClass().getSimpleName();
        return rule() == Rule.LEMMA ? Optional.of(name.toLowerCase(Locale.ROOT)) : Optional.empty();
    }

    /** The same proof, in which each resolution has two parents and keeps duplicates for a step of their own. */
    public Resolution inBinarySteps() {
        BinarySteps steps = new BinarySteps();
        return new Resolution(steps.log, steps.copy(log, step), labels);
    }

    /** The premises of that step. */
    public List<Resolution> parents() {
        return nodes(log.parents(step)).toList();
    }

    /** Whether it is a hypothesis, an assumption or a lemma. */
    public boolean isLeaf() {
        return log.isLeaf(step);
    }

    /** A name that no other node of its solver has. */
    public String name() {
        return rule().name().substring(0, 1) + step;
    }

    /** The hypotheses, assumptions and lemmas that it rests on. */
    public List<Resolution> leaves() {
        return nodes(log.ancestry(step)).filter(Resolution::isLeaf).toList();
    }

    private Stream<Resolution> nodes(int[] steps) {
        return IntStream.of(steps).mapToObj(each -> new Resolution(log, each, labels));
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
                indices[each] = log.isLeaf(each)
                        ? checker.suppose(log.conclusion(each))
                        : checker.derive(log.conclusion(each), log.renumberedParents(each, indices));
            }
        } catch (Flaw e) {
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
                    .append(node.toString()
                            .replace("\\", "\\\\")
                            .replace("\"", "\\\"")
                            .replaceAll("\\R", " "))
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
        return name() + ": "
                + IntStream.of(log.conclusion(step)).mapToObj(labels).toList();
    }
}
