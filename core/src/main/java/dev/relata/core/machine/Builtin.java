package dev.relata.core.machine;

import dev.relata.core.store.Absence;
import dev.relata.core.store.AtomKind;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/** The built-in constraints that need no more than an action. */
public enum Builtin implements Action {
    ABSENT(null),
    SYMBOL(AtomKind.SYMBOL),
    NUMBER(AtomKind.NUMBER),
    STRING(AtomKind.STRING);

    private final @Nullable AtomKind kind;

    Builtin(@Nullable AtomKind kind) {
        this.kind = kind;
    }

    @Override
    public boolean apply(Machine machine, Term<?>[] arguments) {
        return kind == null
                ? Absence.post(machine.store, arguments[0], arguments[1])
                : kind.impose(machine.store, arguments[0]);
    }
}
