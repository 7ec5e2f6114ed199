package dev.relata.proofs.smt.theory;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.TheorySolver;
import dev.relata.proofs.smt.engine.Valuation;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import dev.relata.proofs.trusted.refutation.Justification;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Congruence closure with explanations. An equation is an application like any other, in the class of true or false, so
 * that one false equation makes those congruent to it false.
 *
 * <ul>
 *   <li>Once no merge is pending, applications of one head to arguments of the same classes are in one class.
 *   <li>A class knows one of its values (a truth value, a numeral or a constructor's application), if it has any. To merge
 *       two classes whose values have different heads is a conflict.
 *   <li>Each merge adds one edge, with its cause, to a forest; the path between two members explains why they are equal.
 *   <li>Each merge is on the trail, and is undone in reverse order.
 * </ul>
 *
 * <p>Say {@code f(a) = f(b)} is false, and {@code a = b} becomes true. Merging a with b makes f(a) and f(b) congruent, so they
 * merge too. Then their equation is true, yet it is in the class of false. The paths give the lemma {@code a != b or f(a) =
 * f(b)}.
 */
public final class Congruence implements TheorySolver {
    private static final ClassMember[] NONE = {};

    final List<ClassMember> members = new ArrayList<>();
    /** Whether some number is the argument or the value of a function, which arithmetic must then agree on. */
    boolean sharesNumbers;

    private final Engine engine;
    private final IntObjectHashMap<ClassMember> byNode = new IntObjectHashMap<>();
    private final Signatures signatures = new Signatures();
    private final Explainer explainer = new Explainer();
    private final Deque<Merge> pending = new ArrayDeque<>();
    private final List<Undo> trail = new ArrayList<>();
    private final IntArrayList levels = new IntArrayList();
    private final List<Node> numericEquations = new ArrayList<>();
    private final ClassMember yes;
    private final ClassMember no;
    /** By the slot of a literal, the member that is its formula. */
    private @Nullable ClassMember[] byLiteral = {};
    /** By the slot of an implied literal, the member whose class implied it. */
    private ClassMember[] witnesses = {};

    private @Nullable Observer observer;

    /** Hears of values that classes gain. */
    interface Observer {
        /** These applications have an argument in a class with this value. */
        void valued(List<ClassMember> parents, ClassMember value);

        /** Two applications of one constructor are equal. */
        void equated(ClassMember a, ClassMember b);
    }

    private record Merge(ClassMember a, ClassMember b, ClassMember.Cause cause) {}

    private record Undo(
            ClassMember gone,
            ClassMember a,
            ClassMember b,
            int parents,
            @Nullable ClassMember value) {}

    public Congruence(Engine engine) {
        this.engine = engine;
        this.yes = add(engine.nodes.yes);
        this.no = add(engine.nodes.no);
    }

    void observe(Observer newObserver) {
        observer = newObserver;
    }

    @Nullable
    ClassMember find(Node term) {
        return byNode.get(term.id);
    }

    /** Whether the search has made two terms equal. */
    public boolean areEqual(Node a, Node b) {
        ClassMember left = find(a);
        ClassMember right = find(b);
        return a.equals(b) || (left != null && right != null && left.root == right.root);
    }

    @Override
    public void meet(Node term) {
        if (term.kind == Kind.EQUAL && term.argument(0).type.isNumeric()) {
            numericEquations.add(term);
        } else if (term.isApplication() && !LinearForm.isInterpreted(term)) {
            add(term);
        }
    }

    /** Pure arithmetic has no use for a closure. */
    @Override
    public void settle() {
        if (sharesNumbers) {
            numericEquations.forEach(this::add);
            numericEquations.clear();
        }
    }

    private ClassMember add(Node root) {
        root.bottomUp(node -> !byNode.containsKey(node.id) && (node.isApplication() || !enter(node)), this::enter);
        return byNode.get(root.id);
    }

    /** Always true. */
    private boolean enter(Node node) {
        ClassMember[] arguments = node.isApplication() ? new ClassMember[node.arity()] : NONE;
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = byNode.get(node.argument(i).id);
        }
        ClassMember member = new ClassMember(node, arguments, members.size());
        members.add(member);
        byNode.put(node.id, member);
        sharesNumbers |= node.type.isNumeric();
        if (arguments.length > 0 && reconsider(member)) {
            for (ClassMember argument : arguments) {
                argument.root.parents.add(member);
            }
        }
        if (observer != null && arguments.length > 0 && arguments[0].root.value != null) {
            observer.valued(List.of(member), arguments[0].root.value);
        }
        if (node.isFormula() && !node.kind.isValue()) {
            tie(member, engine.literalOf(node));
        }
        return true;
    }

    private void tie(ClassMember member, int literal) {
        member.literal = literal;
        if (Engine.slotOf(-Math.abs(literal)) >= byLiteral.length) {
            byLiteral = Arrays.copyOf(byLiteral, 4 * Math.abs(literal) + 4);
            witnesses = Arrays.copyOf(witnesses, byLiteral.length);
        }
        byLiteral[Engine.slotOf(literal)] = member;
        if (engine.value(literal) != 0) {
            assigned(engine.value(literal) * literal);
        }
    }

    /** Whether it is the first with its signature. */
    private boolean reconsider(ClassMember application) {
        ClassMember[] arguments = application.arguments;
        if (application.node.kind == Kind.EQUAL && arguments[0].root == arguments[1].root) {
            merge(application, yes, arguments);
            return false;
        }
        ClassMember twin = signatures.intern(application);
        if (twin.root != application.root) {
            ClassMember[] pairs = new ClassMember[2 * arguments.length];
            boolean isParallel = application.isParallelTo(twin);
            for (int i = 0; i < arguments.length; i++) {
                pairs[2 * i] = arguments[i];
                pairs[2 * i + 1] = twin.arguments[isParallel ? i : 1 - i];
            }
            merge(application, twin, pairs);
        }
        return twin == application;
    }

    /** Makes two members equal, because those of each pair are. */
    void merge(ClassMember a, ClassMember b, ClassMember... pairs) {
        if (a.root != b.root) {
            pending.add(new Merge(a, b, new ClassMember.Cause(0, pairs)));
        }
    }

    @Override
    public void assigned(int literal) {
        if (Engine.slotOf(literal) < byLiteral.length) {
            take(byLiteral[Engine.slotOf(literal)], yes, literal);
            take(byLiteral[Engine.slotOf(-literal)], no, literal);
        }
    }

    private void take(@Nullable ClassMember formula, ClassMember truth, int literal) {
        if (formula != null && formula.root != truth && (engine.clausifier.isNeeded(literal) || !isNumeric(formula))) {
            pending.add(new Merge(formula, truth, new ClassMember.Cause(literal, NONE)));
        }
    }

    private static boolean isNumeric(ClassMember formula) {
        return formula.node.kind == Kind.EQUAL && formula.node.argument(0).type.isNumeric();
    }

    @Override
    public void propagate() {
        while (!pending.isEmpty() && !engine.hasConflict()) {
            Merge merge = pending.remove();
            ClassMember left = merge.a.root;
            ClassMember right = merge.b.root;
            if (left == right) {
                continue;
            }
            if (left.value != null && right.value != null && left.value.node.head != right.value.node.head) {
                conflict(merge.cause, merge.a, left.value, merge.b, right.value);
            } else if (right == yes || right == no || (left.size <= right.size && left != yes && left != no)) {
                unite(merge.a, merge.b, merge.cause);
            } else {
                unite(merge.b, merge.a, merge.cause);
            }
        }
    }

    /** Reports that a cause cannot hold together with the equality of each pair. */
    void conflict(ClassMember.Cause cause, ClassMember... pairs) {
        engine.conflict(explainer.denial(0, cause, pairs), Justification.Plain.CLOSURE);
    }

    /** The literals that make each pair equal, negated. */
    int[] denial(ClassMember... pairs) {
        return explainer.denial(0, ClassMember.Cause.NONE, pairs);
    }

    private void unite(ClassMember a, ClassMember b, ClassMember.Cause cause) {
        ClassMember gone = a.root;
        ClassMember kept = b.root;
        trail.add(new Undo(gone, a, b, kept.parents.size(), kept.value));
        Explainer.link(a, b, cause);
        notifyObserver(gone, kept);
        ClassMember member = gone;
        do {
            member.root = kept;
            if (kept == yes || kept == no) {
                decided(member, kept);
            }
            member = member.next;
        } while (member != gone);
        splice(gone, kept);
        kept.size += gone.size;
        kept.value = kept.value == null ? gone.value : kept.value;
        for (int i = 0; i < gone.parents.size(); i++) {
            if (reconsider(gone.parents.get(i))) {
                kept.parents.add(gone.parents.get(i));
            }
        }
    }

    private void notifyObserver(ClassMember gone, ClassMember kept) {
        if (observer == null || gone.node.type.shape != Type.Shape.DATA) {
            return;
        } else if (gone.value != null && kept.value != null) {
            observer.equated(gone.value, kept.value);
        } else if (gone.value != null) {
            observer.valued(kept.parents, gone.value);
        } else if (kept.value != null) {
            observer.valued(gone.parents, kept.value);
        }
    }

    private void decided(ClassMember formula, ClassMember truth) {
        int literal = truth == yes ? formula.literal : -formula.literal;
        if (engine.value(literal) <= 0) {
            witnesses[Engine.slotOf(literal)] = formula;
            engine.imply(literal, this);
        }
        if (truth == yes && formula.node.kind == Kind.EQUAL && formula.arguments.length > 0) {
            merge(formula.arguments[0], formula.arguments[1], formula, yes);
        }
    }

    /** Joins two rings, or parts what it has joined. */
    private static void splice(ClassMember a, ClassMember b) {
        ClassMember after = a.next;
        a.next = b.next;
        b.next = after;
    }

    @Override
    public int explain(int literal) {
        ClassMember formula = witnesses[Engine.slotOf(literal)];
        return engine.lemma(
                explainer.denial(literal, ClassMember.Cause.NONE, formula, formula.root), Justification.Plain.CLOSURE);
    }

    @Override
    public void push() {
        levels.add(trail.size(), signatures.size());
    }

    @Override
    public void pop(int count) {
        levels.elementsCount -= 2 * count;
        pending.clear();
        signatures.shrinkTo(levels.buffer[levels.size() + 1]);
        while (trail.size() > levels.buffer[levels.size()]) {
            undo(trail.remove(trail.size() - 1));
        }
    }

    private static void undo(Undo undo) {
        ClassMember gone = undo.gone;
        ClassMember kept = gone.root;
        splice(gone, kept);
        kept.size -= gone.size;
        kept.value = undo.value;
        for (int last = kept.parents.size() - 1; last >= undo.parents; last--) {
            kept.parents.remove(last);
        }
        ClassMember member = gone;
        do {
            member.root = gone;
            member = member.next;
        } while (member != gone);
        (undo.a.target == undo.b ? undo.a : undo.b).target = null;
    }

    /** By now the other theories have valued their classes, so what is left is opaque. */
    @Override
    public void contribute(Valuation valuation) {
        valueOpaqueClasses(valuation);
        for (ClassMember member : members) {
            valuation.putIfAbsent(member.node, valuation.get(member.root.node));
        }
    }

    void valueOpaqueClasses(Valuation valuation) {
        for (ClassMember member : members) {
            Type type = member.node.type;
            if (member.root == member && type.shape == Type.Shape.OPAQUE && !valuation.has(member.node)) {
                valuation.put(member.node, valuation.newElement(type));
            }
        }
    }
}
