import org.jspecify.annotations.NullMarked;

/** Runnable examples. */
@NullMarked
module dev.relata.samples {
    requires dev.relata.proofs;
    requires java.sql;

    // Lets the engine take this package's records apart.
    opens dev.relata.samples to
            dev.relata.core;
}
