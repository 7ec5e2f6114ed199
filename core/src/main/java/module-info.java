import org.jspecify.annotations.NullMarked;

/** The relational engine: terms, goals, search and constraints. */
@NullMarked
@SuppressWarnings("module") // The modules that the machinery is exported to are built after this one.
module dev.relata.core {
    requires transitive org.jspecify;
    requires io.vavr;
    requires org.objectweb.asm;

    exports dev.relata.core;
    exports dev.relata.core.explain;
    exports dev.relata.core.goal;
    exports dev.relata.core.search;
    exports dev.relata.core.term;
    exports dev.relata.core.budget to
            dev.relata.adt,
            dev.relata.cli,
            dev.relata.proofs;
    exports dev.relata.core.ints to
            dev.relata.adt;
    exports dev.relata.core.machine to
            dev.relata.adt,
            dev.relata.cli,
            dev.relata.proofs;
    exports dev.relata.core.store to
            dev.relata.adt,
            dev.relata.cli,
            dev.relata.proofs;
}
