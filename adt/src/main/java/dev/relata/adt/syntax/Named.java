package dev.relata.adt.syntax;

/** Something with a namespace, which the modules that see this package can get at. */
public abstract class Named {
    private final Namespace namespace;

    /** For subclasses. */
    protected Named(Namespace namespace) {
        this.namespace = namespace;
    }

    /** The way in, which is no member of the subclasses. */
    public interface Access {
        /** Its names. */
        static Namespace namesOf(Named named) {
            return named.namespace;
        }
    }
}
