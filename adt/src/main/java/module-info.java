import org.jspecify.annotations.NullMarked;

/** Data types and operations by equations, evaluated and run backwards. */
@NullMarked
@SuppressWarnings("module") // The modules that the machinery is exported to are built after this one.
module dev.relata.adt {
    requires transitive dev.relata.core;
    requires io.vavr;
    requires org.objectweb.asm;

    exports dev.relata.adt;
    exports dev.relata.adt.annotation;
    exports dev.relata.adt.jqwik;
    exports dev.relata.adt.text;
    exports dev.relata.adt.access to
            dev.relata.cli,
            dev.relata.proofs;
    exports dev.relata.adt.lang to
            dev.relata.cli,
            dev.relata.proofs;
    exports dev.relata.adt.theory to
            dev.relata.cli,
            dev.relata.proofs;
}
