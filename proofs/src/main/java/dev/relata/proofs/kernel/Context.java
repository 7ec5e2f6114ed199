package dev.relata.proofs.kernel;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.trusted.Debts;
import io.vavr.collection.HashSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** What a conclusion rests on: open hypotheses, and the names of axioms and trusted operations. Equal only to itself. */
final class Context {
    static final Context EMPTY = new Context(HashSet.empty(), HashSet.empty());

    final HashSet<Term<?>> hypotheses;
    final HashSet<String> assumptions;
    final Term<?> atom = Terms.opaque(this);

    private Context(HashSet<Term<?>> hypotheses, HashSet<String> assumptions) {
        this.hypotheses = hypotheses;
        this.assumptions = assumptions;
    }

    static Context of(Term<?> atom) {
        return (Context) ((Atom<?>) atom).content();
    }

    static Context supposing(Term<?> hypothesis) {
        return new Context(HashSet.of(hypothesis), HashSet.empty());
    }

    static Context assuming(List<String> names) {
        return names.isEmpty() ? EMPTY : new Context(HashSet.empty(), HashSet.ofAll(names));
    }

    /** That these operations terminate: an assumption for one that is trusted, and a debt for any other. */
    static Context terminating(List<Op> operations) {
        Context all = EMPTY;
        for (Op op : operations) {
            all = all.and(op.isTrusted ? assuming(List.of(op.name())) : supposing(Debts.of(op)));
        }
        return all;
    }

    Context and(Context other) {
        if (other == this || other == EMPTY || this == EMPTY) {
            return this == EMPTY ? other : this;
        }
        return new Context(hypotheses.union(other.hypotheses), assumptions.union(other.assumptions));
    }

    Context without(Term<?> hypothesis) {
        return new Context(hypotheses.remove(hypothesis), assumptions);
    }

    Context withoutAll(List<Term<?>> discharged) {
        return new Context(hypotheses.removeAll(discharged), assumptions);
    }

    boolean mentionsAny(Collection<Term<?>> names) {
        return hypotheses.exists(hypothesis -> !Collections.disjoint(Formulas.namesIn(hypothesis), names));
    }
}
