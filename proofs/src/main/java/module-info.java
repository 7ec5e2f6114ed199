import org.jspecify.annotations.NullMarked;

/** Proofs as goals: the kernel, proof trees and provers. */
@NullMarked
@SuppressWarnings("module") // The command line is built after this module.
module dev.relata.proofs {
    requires transitive dev.relata.adt;
    requires com.carrotsearch.hppc;
    requires io.vavr;

    exports dev.relata.proofs;
    exports dev.relata.proofs.kernel;
    exports dev.relata.proofs.solver;
    exports dev.relata.proofs.tree;
    exports dev.relata.proofs.format to
            dev.relata.cli;
}
