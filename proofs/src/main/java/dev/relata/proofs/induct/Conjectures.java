package dev.relata.proofs.induct;

import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Discovers conjectures in the manner of QuickSpec: it equates each enumerated term with an earlier one that has the same values. */
final class Conjectures {
    private static final int LARGEST = 9;
    private static final int LARGEST_CONDITIONAL = 5;

    private final Nodes nodes;
    private final Names names;
    private final Enumeration terms;
    private final Set<Node> given = new HashSet<>();
    private Iterator<Enumeration.Classified> level = Collections.emptyIterator();
    private final Deque<Node> implications = new ArrayDeque<>();
    private boolean areImplicationsDue;

    Conjectures(Nodes nodes, Tester tester, Names names, List<Head> heads) {
        this.nodes = nodes;
        this.names = names;
        // Larger terms must have few operations.
        this.terms = new Enumeration(nodes, tester, heads, variablesFor(heads), size -> size <= 5 ? 3 : 2);
    }

    private List<Node> variablesFor(List<Head> heads) {
        Set<String> taken = new HashSet<>();
        Set<Type> sorts = new LinkedHashSet<>();
        heads.forEach(head -> sorts.addAll(head.parameters));
        List<Node> variables = new ArrayList<>();
        for (Type type : sorts) {
            boolean isCombined = heads.stream().anyMatch(head -> Collections.frequency(head.parameters, type) > 1);
            for (int number = 0; number < (type == Type.BOOL ? 0 : isCombined ? 3 : 2); number++) {
                variables.add(names.fresh(type, taken));
            }
        }
        return variables;
    }

    /** The next conjecture, which has passed only the first tests; null when there is no more. */
    @Nullable
    Node next() {
        while (true) {
            Node found = null;
            if (level.hasNext()) {
                found = equationOf(level.next());
            } else if (areImplicationsDue) {
                implications.addAll(Implications.among(nodes, terms.known(terms.size())));
                areImplicationsDue = false;
            } else if (!implications.isEmpty()) {
                found = implications.remove();
            } else if (terms.size() < LARGEST && terms.hasRoom()) {
                level = terms.grow();
                areImplicationsDue = terms.size() == 3 || terms.size() == LARGEST_CONDITIONAL;
            } else {
                return null;
            }
            if (found != null && given.add(names.canonical(found))) {
                return names.canonical(found);
            }
        }
    }

    private @Nullable Node equationOf(Enumeration.Classified classified) {
        Node term = classified.sample().term;
        Enumeration.Sample earlier = classified.earlier();
        if (earlier == null || term.kind == Kind.VARIABLE) {
            return null;
        }
        return earlier.term.kind == Kind.TRUE
                ? term
                : earlier.term.kind == Kind.FALSE ? nodes.not(term) : nodes.equal(term, earlier.term);
    }
}
