package dev.relata.proofs.horn;

import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One attempt to meet the conditions of a conditional: what its unknowns have become, and what is still to be shown. */
final class Resolvent {
    final List<Node> pending;
    /** Equations with a computed side, which wait for the other conditions to give them values. */
    final List<Node> postponed;

    final Set<Node> provisos;
    final List<Inferred.Part> parts;
    int facts;

    private final HornForms forms;
    private final Nodes nodes;
    /** By index. One without a value stands for itself. */
    private final List<Node> bindings;

    Resolvent(HornForms forms, List<Node> unknowns) {
        this.forms = forms;
        this.nodes = forms.nodes;
        this.bindings = new ArrayList<>(unknowns);
        this.pending = new ArrayList<>();
        this.postponed = new ArrayList<>();
        this.provisos = new LinkedHashSet<>();
        this.parts = new ArrayList<>();
    }

    Resolvent copy() {
        Resolvent copy = new Resolvent(forms, bindings);
        copy.pending.addAll(pending);
        copy.postponed.addAll(postponed);
        copy.provisos.addAll(provisos);
        copy.parts.addAll(parts);
        copy.facts = facts;
        return copy;
    }

    /** A new unknown like each of these. */
    List<Node> renamed(List<Node> unknowns) {
        List<Node> fresh = new ArrayList<>(unknowns.size());
        for (Node unknown : unknowns) {
            fresh.add(nodes.bound(bindings.size(), unknown.type));
            bindings.add(fresh.get(fresh.size() - 1));
        }
        return fresh;
    }

    Node current(Node term) {
        return nodes.replace(term, part -> {
            if (part.kind != Kind.BOUND) {
                return part.isClosed() ? part : null;
            }
            Node value = bindings.get(part.head.index);
            return value.equals(part) ? part : current(value);
        });
    }

    void bind(Node unknown, Node value) {
        bindings.set(unknown.head.index, value);
    }

    /**
     * Makes two terms equal as far as generators decide it; an equation with a computed side becomes pending.
     *
     * @param blocked hears of a variable that would have to be built by some generator, and whether it lies inside another
     */
    boolean unify(Node first, Node second, boolean isInner, BiConsumer<Node, Boolean> blocked) {
        Node a = current(first);
        Node b = current(second);
        if (a.equals(b)) {
            return true;
        } else if (b.kind == Kind.BOUND && (a.kind != Kind.BOUND || a.head.index < b.head.index)) {
            return unify(b, a, isInner, blocked);
        } else if (a.kind == Kind.BOUND) {
            boolean isFree = !Syntactic.contains(b, a);
            bind(a, isFree ? b : a);
            return isFree;
        } else if (Syntactic.isConstructed(a) && Syntactic.isConstructed(b)) {
            return unifyGenerated(a, b, blocked);
        } else if (isRigid(a) && isRigid(b)) {
            Node built = a.kind == Kind.VARIABLE ? b : a;
            // Whether a number is the successor of a known one is a question for arithmetic.
            if (Syntactic.isConstructed(built) && !(built.kind == Kind.SUCC && built.isClosed())) {
                blocked.accept(a.kind == Kind.VARIABLE ? a : b, isInner);
            }
            // Only arithmetic can tell more of a variable than that it is itself.
            if (!a.type.isNumeric() || !a.isClosed() || !b.isClosed()) {
                return false;
            }
        }
        pending.add(nodes.equal(a, b));
        return true;
    }

    static boolean isRigid(Node term) {
        return term.kind == Kind.VARIABLE || Syntactic.isConstructed(term);
    }

    private boolean unifyGenerated(Node a, Node b, BiConsumer<Node, Boolean> blocked) {
        if (a.head == b.head) {
            return unifyArguments(a, b, true, blocked);
        }
        Node successor = a.kind == Kind.SUCC ? a : b;
        Rational number = (a.kind == Kind.SUCC ? b : a).constant;
        return successor.kind == Kind.SUCC
                && number != null
                && number.signum() > 0
                && unify(successor.argument(0), nodes.numeral(number.minus(Rational.ONE), Type.NAT), true, blocked);
    }

    boolean unifyArguments(Node a, Node b, boolean isInner, BiConsumer<Node, Boolean> blocked) {
        boolean fits = true;
        for (int i = 0; fits && i < a.arity(); i++) {
            fits = unify(a.argument(i), b.argument(i), isInner, blocked);
        }
        return fits;
    }

    /** The answer, once nothing is pending. An unknown that is not among the outputs may be anything, and gets a name. */
    Inferred answer(List<Node> outputs, @Nullable Usable by, List<Node> values) {
        Map<Node, Node> kept = new LinkedHashMap<>();
        outputs.forEach(output -> number(nodes, current(output), kept));
        UnaryOperator<Node> settle = term -> nodes.replace(current(term), part -> {
            if (part.kind != Kind.BOUND) {
                return part.isClosed() ? part : null;
            }
            return kept.containsKey(part) ? kept.get(part) : forms.facts.lowering.variable("#any", part.type);
        });
        List<Inferred.Part> settled = new ArrayList<>();
        parts.forEach(part -> settled.add(new Inferred.Part(part.answer(), map(part.values(), settle))));
        return new Inferred(
                List.copyOf(kept.values()), map(outputs, settle), provisos, by, map(values, settle), settled, facts);
    }

    private static List<Node> map(List<Node> terms, UnaryOperator<Node> function) {
        List<Node> images = new ArrayList<>(terms);
        images.replaceAll(function);
        return images;
    }

    /** Gives each unknown of a term that has no new index yet the next one. */
    static void number(Nodes nodes, Node term, Map<Node, Node> renaming) {
        if (term.kind == Kind.BOUND && !renaming.containsKey(term)) {
            renaming.put(term, nodes.bound(renaming.size(), term.type));
        }
        for (int i = 0; !term.isClosed() && i < term.arity(); i++) {
            number(nodes, term.argument(i), renaming);
        }
    }
}
