package dev.relata.proofs.smt.engine;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntObjectHashMap;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Meanings;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.refutation.Justification;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Turns formulas into clauses. A formula is its own variable, so every clause is a lemma. A literal gets only the
 * clauses by which it implies its meaning, and only once some clause needs it.
 */
public final class Clausifier {
    private static final int[] NO_PARTS = {};

    private final Engine engine;
    private final BitSet needed = new BitSet();
    private final IntArrayList unexpanded = new IntArrayList();
    private final IntHashSet met = new IntHashSet();
    /** The same terms, each after its arguments. */
    final List<Node> terms = new ArrayList<>();

    private final IntObjectHashMap<int[]> parts = new IntObjectHashMap<>();

    private int next;

    Clausifier(Engine engine) {
        this.engine = engine;
    }

    public boolean isNeeded(int literal) {
        return needed.get(Engine.slotOf(literal));
    }

    void need(int literal) {
        if (!isNeeded(literal)) {
            needed.set(Engine.slotOf(literal));
            unexpanded.add(literal);
        }
    }

    public void needBoth(Node formula) {
        need(engine.literalOf(formula));
        need(-engine.literalOf(formula));
    }

    /** Of a needed junction, the literals of which it says that one holds, or that all do. */
    public int[] partsOf(int literal) {
        return parts.getOrDefault(literal, NO_PARTS);
    }

    public void add(List<Node> clause, Justification why) {
        add(clause, why, 0);
    }

    /** The literal that only switches the clause off is not needed. */
    private void add(List<Node> clause, Justification why, int unneeded) {
        int[] literals = new int[clause.size()];
        for (int i = 0; i < literals.length; i++) {
            literals[i] = engine.literalOf(clause.get(i));
            if (literals[i] != unneeded) {
                need(literals[i]);
            }
        }
        engine.search.add(engine.lemma(literals, why));
    }

    boolean hasWork() {
        return next < unexpanded.size();
    }

    void drain() {
        while (hasWork()) {
            expand(unexpanded.get(next++));
        }
    }

    private void expand(int literal) {
        Node atom = engine.atomOf(literal);
        if (!isNeeded(-literal)) {
            engine.search.prefer(-literal, false);
        }
        if (atom.kind.isJunction()) {
            junction(literal);
            return;
        }
        if (!met.contains(atom.id)) {
            for (int i = 0; i < atom.arity() && !atom.kind.isBinder(); i++) {
                atom.argument(i).bottomUp(this::isNewTerm, this::meet);
            }
            meet(atom);
        }
        for (List<Node> clause : engine.meanings.of(atom)) {
            if (atom.kind.isValue() || (clause.get(0).kind == Kind.NOT) == (literal > 0)) {
                add(clause, new Justification.Meaning(atom), -literal);
            }
        }
        for (TheorySolver theory : engine.theories()) {
            theory.need(atom, literal);
            if (engine.isDelivered(literal)) {
                theory.assigned(literal);
            }
        }
    }

    private boolean isNewTerm(Node node) {
        return !node.isFormula() && !node.kind.isBinder() && !met.contains(node.id);
    }

    private void meet(Node term) {
        met.add(term.id);
        terms.add(term);
        for (int i = 0; i < term.arity() && term.isApplication(); i++) {
            if (term.argument(i).isFormula()) {
                needBoth(term.argument(i));
            }
        }
        if (!term.isFormula()) {
            for (List<Node> clause : engine.meanings.of(term)) {
                add(clause, new Justification.Meaning(term));
            }
        }
        for (TheorySolver theory : engine.theories()) {
            theory.meet(term);
        }
    }

    private void junction(int literal) {
        boolean isDisjunction = isDisjunction(literal);
        Node disjunction = engine.formulaOf(isDisjunction ? literal : -literal);
        int[] opposite = parts.get(-literal);
        List<Node> flat = opposite == null ? flattened(disjunction) : List.of();
        int[] own = new int[opposite == null ? flat.size() : opposite.length];
        for (int i = 0; i < own.length; i++) {
            own[i] = opposite == null ? (isDisjunction ? 1 : -1) * engine.literalOf(flat.get(i)) : -opposite[i];
            need(own[i]);
            if (!isDisjunction) {
                engine.search.add(engine.lemma(new int[] {-literal, own[i]}, Justification.Plain.JUNCTION));
            }
        }
        parts.put(literal, own);
        if (isDisjunction) {
            int[] clause = new int[own.length + 1];
            clause[0] = -literal;
            System.arraycopy(own, 0, clause, 1, own.length);
            engine.search.add(engine.lemma(clause, Justification.Plain.JUNCTION));
            for (Node equation : CommonEqualities.of(engine.nodes, flat)) {
                needBoth(equation);
                engine.search.prefer(-engine.literalOf(equation), true);
            }
        }
    }

    public boolean isDisjunction(int junction) {
        return (engine.atomOf(junction).kind == Kind.AND) == (junction < 0);
    }

    /** A disjunction inside another needs no variable, unless something else uses it too. */
    private List<Node> flattened(Node disjunction) {
        List<Node> flat = new ArrayList<>();
        List<Node> pending = new ArrayList<>(engine.meanings.disjuncts(disjunction));
        while (!pending.isEmpty()) {
            Node part = pending.remove(pending.size() - 1);
            if (Meanings.isDisjunction(part) && !isShared(part) && !engine.knows(part)) {
                pending.addAll(engine.meanings.disjuncts(part));
            } else {
                flat.add(part);
            }
        }
        Collections.reverse(flat);
        return flat;
    }

    private static boolean isShared(Node part) {
        return part.isShared() || (part.kind == Kind.NOT && part.argument(0).isShared());
    }
}
