import org.jspecify.annotations.NullMarked;

/** The relata command. */
@NullMarked
module dev.relata.cli {
    requires dev.relata.proofs;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires info.picocli;
    requires java.management;
    requires org.jline.reader;
    requires org.jline.terminal;
}
