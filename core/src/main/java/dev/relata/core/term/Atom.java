package dev.relata.core.term;

/** A Java object that unification does not look into, compared with {@code equals}. It must not change. */
public final class Atom<T> extends Term<T> {
    /** Stands for a null inside a record or a collection. */
    static final Atom<Object> NULL = new Atom<>(new Object() {
        @Override
        public String toString() {
            return "null";
        }
    });

    final T content;

    /** Whether it is a record that is in one piece only because a container compares it with its own equals. */
    private final boolean isHeldRecord;

    Atom(T content) {
        this(content, false);
    }

    Atom(T content, boolean isHeldRecord) {
        super(content.hashCode() << 1 | 1);
        this.content = content;
        this.isHeldRecord = isHeldRecord;
    }

    /** The object itself. */
    public T content() {
        return content;
    }

    /** The term that the object has outside a container. */
    Term<T> onItsOwn() {
        return isHeldRecord ? Terms.val(content) : this;
    }
}
