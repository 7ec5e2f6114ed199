import org.jspecify.annotations.NullMarked;

/** Proofs as goals: the kernel, proof trees and provers. */
@NullMarked
module dev.relata.proofs {
    requires transitive dev.relata.adt;
    requires com.carrotsearch.hppc;
    requires io.vavr;

    exports dev.relata.proofs;
    exports dev.relata.proofs.kernel;
    exports dev.relata.proofs.sat;
    exports dev.relata.proofs.tree;
}
