package dev.relata.proofs.format.smtlib;

import java.util.HashMap;
import java.util.Map;

/** The values of a script's options, as they are written. Models and cores are always kept, whatever the options say. */
final class ScriptOptions {
    static final String REGULAR = ":regular-output-channel";
    static final String DIAGNOSTIC = ":diagnostic-output-channel";

    private final Map<String, String> values = new HashMap<>();

    boolean printsSuccess() {
        return "true".equals(values.get(":print-success"));
    }

    String get(Sexp name) {
        return values.getOrDefault(name.text, defaultOf(name));
    }

    /** Throws unless the option can have this value. */
    static void validate(Sexp name, Sexp value) {
        String standard = defaultOf(name);
        if (standard.equals("false")) {
            if (value.truth() && name.text.equals(":produce-proofs")) {
                throw new Unsupported(name, "get-proof (use --proof), and so this option,");
            }
        } else if (!standard.equals("0")) {
            if (value.shape != Sexp.Shape.STRING) {
                throw value.failure("expected \"stdout\", \"stderr\" or a file's name, in quotation marks");
            }
        } else if (value.shape != Sexp.Shape.NUMERAL) {
            throw value.failure("expected a numeral");
        } else if (name.text.equals(":reproducible-resource-limit") && !value.text.equals("0")) {
            throw new Unsupported(name, "a limit in the script (use --steps)");
        }
    }

    void set(Sexp name, Sexp value) {
        values.put(name.text, defaultOf(name).equals("false") ? value.text : value.toString());
    }

    void reset() {
        values.clear();
    }

    private static String defaultOf(Sexp name) {
        return switch (name.text) {
            case ":print-success",
                    ":global-declarations",
                    ":interactive-mode",
                    ":incremental",
                    ":produce-assertions",
                    ":produce-assignments",
                    ":produce-models",
                    ":produce-proofs",
                    ":produce-unsat-assumptions",
                    ":produce-unsat-cores" -> "false";
            case ":random-seed", ":reproducible-resource-limit", ":verbosity" -> "0";
            case REGULAR -> "\"stdout\"";
            case DIAGNOSTIC -> "\"stderr\"";
            default -> throw new Unsupported(name, "the option " + name);
        };
    }
}
