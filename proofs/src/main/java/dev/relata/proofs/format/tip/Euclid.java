package dev.relata.proofs.format.tip;

import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Type;
import java.util.Collections;

/** SMT-LIB's integer functions in terms of the stock ones, which truncate. Division by 0 has no fixed value. */
final class Euclid {
    private Euclid() {}

    static Head headOf(Kind kind) {
        return new Head(
                Kind.FUNCTION,
                "smt " + kind.spelling,
                Collections.nCopies(kind == Kind.ABS ? 1 : 2, Type.INT),
                Type.INT);
    }

    /** The equation after its name. The primes keep its variables apart from every translated name. */
    static String equationOf(Kind kind) {
        return switch (kind) {
            case ABS -> "(a') = if a' < 0 then 0 - a' else a'";
            case DIV ->
                "(a', b') = if a' mod b' >= 0 then a' / b' else if b' > 0 then a' / b' - 1 else a' / b' + 1 when b' != 0";
            default ->
                "(a', b') = if a' mod b' >= 0 then a' mod b' else if b' > 0 then a' mod b' + b' else a' mod b' - b' when b' != 0";
        };
    }
}
