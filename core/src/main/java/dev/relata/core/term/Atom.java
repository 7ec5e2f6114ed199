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

    Atom(T content) {
        super(content.hashCode() << 1 | 1);
        this.content = content;
    }

    /** The object itself. */
    public T content() {
        return content;
    }
}
