package dev.relata.core.machine;

import dev.relata.core.store.Absence;
import dev.relata.core.store.Kind;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/** The built-in constraints that need no more than an action. */
public enum Builtin implements Action {
    ABSENT(null),
    SYMBOL(Kind.SYMBOL),
    NUMBER(Kind.NUMBER),
    STRING(Kind.STRING);

    private final @Nullable Kind kind;

    Builtin(@Nullable Kind kind) {
        this.kind = kind;
    }

    @Override
    public boolean apply(Machine machine, Term<?>[] arguments) {
        return kind == null
                ? Absence.post(machine.store, arguments[0], arguments[1])
                : kind.impose(machine.store, arguments[0]);
    }
}
