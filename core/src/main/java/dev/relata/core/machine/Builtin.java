package dev.relata.core.machine;

import dev.relata.core.store.Absence;
import dev.relata.core.store.AtomKind;
import dev.relata.core.store.Freshness;
import dev.relata.core.store.Noms;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import org.jspecify.annotations.Nullable;

/** The built-in constraints that need no more than an action. */
public enum Builtin implements Action {
    ABSENT(null),
    NEW_NOM(null),
    NOT_FREE(null),
    SYMBOL(AtomKind.SYMBOL),
    NUMBER(AtomKind.NUMBER),
    STRING(AtomKind.STRING);

    final @Nullable AtomKind kind;

    Builtin(@Nullable AtomKind kind) {
        this.kind = kind;
    }

    @Override
    public boolean apply(Machine machine, Term<?>[] arguments) {
        if (kind != null) {
            return kind.impose(machine.store, arguments[0]);
        } else if (this == ABSENT) {
            return Absence.post(machine.store, arguments[0], arguments[1]);
        }
        return this == NOT_FREE
                ? Freshness.post(machine.store, arguments[0], arguments[1])
                : machine.store.unify(arguments[0], Terms.val(Noms.make(machine.store)));
    }
}
