package dev.relata.proofs.format.smtlib;

import dev.relata.adt.text.Diagnostic;
import java.util.Set;

/** The input is SMT-LIB, but of a theory that the solver lacks. */
public final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1;

    private static final Set<String> NAMES = Set.of(
            "Array",
            "BitVec",
            "String",
            "RegLan",
            "Seq",
            "Set",
            "FloatingPoint",
            "RoundingMode",
            "Float16",
            "Float32",
            "Float64",
            "Float128",
            "select",
            "store",
            "const",
            "concat",
            "fp",
            "RNE",
            "RNA",
            "RTP",
            "RTN",
            "RTZ",
            "^");

    public final transient Diagnostic reason;

    public Unsupported(Sexp where, String what) {
        super(null, null, false, false);
        this.reason = where.position().warning(what + " is not supported");
    }

    /** Whether another standard theory has this name. */
    static boolean isForeign(String name) {
        return NAMES.contains(name) || name.matches("bv[a-z2]+|(str|re|fp|seq)\\..+");
    }
}
