package dev.relata.adt.assemble;

import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.TypedRule;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An equation or a rule from Java may call another theory's operation or relation, which then belongs here too, with all that it needs. */
final class Borrowing {
    private final Namespace.Builder naming;
    private final Deque<Op> unread;
    private final Set<Lifted> opened = new HashSet<>();

    private Borrowing(Collection<Op> own, Namespace.Builder naming) {
        this.naming = naming;
        this.unread = new ArrayDeque<>(own);
    }

    static void admit(Collection<Op> operations, Collection<RelationDefinition> relations, Namespace.Builder naming) {
        Borrowing borrowing = new Borrowing(operations, naming);
        for (RelationDefinition relation : relations) {
            borrowing.unread.add(relation.op);
        }
        while (!borrowing.unread.isEmpty()) {
            borrowing.read(borrowing.unread.remove());
        }
    }

    private void read(Op op) {
        if (op.measure != null) {
            unread.add(op.measure);
        }
        for (Rule rule : op.rules.get()) {
            rule.right().forEachNode(this::admit);
            if (rule.guard() != null) {
                rule.guard().forEachNode(this::admit);
            }
        }
        RelationDefinition relation = RelationDefinition.of(op);
        for (TypedRule rule : relation == null ? List.<TypedRule>of() : relation.rules()) {
            Terms.list(rule.conclusion(), rule.premise()).forEachNode(this::admit);
        }
    }

    private void admit(Term<?> node) {
        Namespace names = naming.names();
        Lifted cases = node instanceof Compound<?> binder ? Lifted.behind(binder.functor()) : null;
        if (cases != null && opened.add(cases)) {
            unread.add(cases.op);
        } else if (node instanceof Compound<?> call
                && call.functor() instanceof Op op
                && op.family.isBuilt
                && !names.has(op.declaration)) {
            unread.add(op);
            naming.borrow(op.declaration);
            List<Term<?>> sorts = List.of(Terms.list(op.declaration.parameters), op.declaration.result);
            Types.reachedFrom(sorts, names::has).forEach(naming::borrow);
        }
    }
}
