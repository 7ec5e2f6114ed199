package dev.relata.proofs.smt.theory;

import dev.relata.proofs.smt.engine.Inhabitants;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses the lists of patterns at whose matches a universal formula is instantiated. Each list has all its variables. */
public final class Triggers {
    private static final int LARGEST_PATTERN = 60;
    static final int LARGEST_FORMULA = 2000;

    private Triggers() {}

    /**
     * The outermost calls, which makes an equation serve in both directions. An inner call counts too if it has a
     * constant in it, since that has few matches.
     */
    public static List<List<Node>> of(Node body) {
        Set<Node> patterns = new LinkedHashSet<>();
        if (body.size > LARGEST_FORMULA) {
            return List.of();
        }
        collect(body, true, patterns);
        int count = looseIndices(body).size();
        List<List<Node>> triggers = new ArrayList<>();
        for (Node pattern : patterns) {
            if (variablesOf(pattern).size() == count) {
                triggers.add(List.of(pattern));
            }
        }
        if (triggers.isEmpty()) {
            List<Node> all = new ArrayList<>(patterns);
            joint(all, count, triggers);
            Collections.reverse(all);
            joint(all, count, triggers);
        }
        return triggers;
    }

    /** Whether only equations or lemmas can say what it is. */
    public static boolean isCall(Node term) {
        return term.kind == Kind.FUNCTION || (term.kind == Kind.MULTIPLY && !LinearForm.isInterpreted(term));
    }

    /** With some value for each variable that a match has left open, since the formula does not depend on it. */
    public static List<Node> filled(Nodes nodes, List<Type> sorts, @Nullable Node[] values) {
        List<Node> all = new ArrayList<>();
        for (Node value : values) {
            all.add(value == null ? new Inhabitants(nodes).someTerm(sorts.get(all.size())) : value);
        }
        return all;
    }

    private static void joint(List<Node> patterns, int count, List<List<Node>> triggers) {
        Set<Node> covered = new HashSet<>();
        List<Node> chosen = new ArrayList<>();
        for (Node pattern : patterns) {
            if (covered.addAll(variablesOf(pattern))) {
                chosen.add(pattern);
            }
        }
        if (covered.size() == count && (triggers.isEmpty() || !triggers.get(0).containsAll(chosen))) {
            triggers.add(chosen);
        }
    }

    private static void collect(Node node, boolean isOutermost, Set<Node> patterns) {
        if (node.isClosed() || node.kind.isBinder()) {
            return;
        }
        boolean isCall = isCall(node)
                && node.size <= LARGEST_PATTERN
                && node.subterms().stream()
                        .allMatch(part -> part.arity() == 0 || part.isClosed() || part.isApplication());
        if (isCall && (isOutermost || node.subterms().stream().anyMatch(part -> part.kind == Kind.VARIABLE))) {
            patterns.add(node);
        }
        node.arguments().forEach(argument -> collect(argument, isOutermost && !isCall, patterns));
    }

    private static List<Node> variablesOf(Node pattern) {
        return pattern.subterms().stream()
                .filter(part -> part.kind == Kind.BOUND)
                .toList();
    }

    /** The indices of the variables that no binder inside binds. */
    static Set<Integer> looseIndices(Node term) {
        Set<Integer> indices = new HashSet<>();
        for (Node part : outerParts(term)) {
            if (part.kind == Kind.BOUND) {
                indices.add(part.head.index);
            } else if (part.kind.isBinder()) {
                int own = part.head.parameters.size();
                looseIndices(part.argument(0)).stream()
                        .filter(index -> index >= own)
                        .forEach(index -> indices.add(index - own));
            }
        }
        return indices;
    }

    /** The subterms with loose variables that stand beneath no binder. */
    static Set<Node> outerParts(Node term) {
        Set<Node> parts = new LinkedHashSet<>();
        term.bottomUp(
                node -> !node.isClosed() && !parts.contains(node) && !(node.kind.isBinder() && parts.add(node)),
                parts::add);
        return parts;
    }
}
