package dev.relata.cli.scheme.builtin;

import java.util.List;

/** What is left out on purpose, so that its error can say why. */
final class Absences {
    private static final String VARIANT = " belongs to a variant of miniKanren that is not supported: ";

    /** A reason, and after each the names that it is for. */
    private static final List<String> TABLE = List.of(
            " is not supported: a program can only load source files, and cannot use other files or run commands",
            " system system* process subprocess open-process-ports getenv putenv delete-file rename-file mkdir"
                    + " open-input-file open-output-file open-file-input-port open-file-output-port with-input-from-file"
                    + " with-output-to-file call-with-input-file call-with-output-file file-exists? file->string"
                    + " file->lines read read-line read-char foreign-procedure load-shared-object ",
            " is not supported: pairs and strings cannot be changed",
            " set-car! set-cdr! string-set! append! reverse! ",
            VARIANT + "nominal logic (alphaKanren)",
            " fresh-nom tie make-nom ",
            VARIANT + "finite domains (cKanren)",
            " infd domfd plusfd timesfd minusfd =fd <fd <=fd =/=fd distinctfd all-difffd ",
            VARIANT + "tabling",
            " tabled ",
            VARIANT + "SMT constraints",
            " z/ z/assert z/check smt-asserto smt-typeo ",
            VARIANT + "set constraints",
            " seto uniono disjo !ino !uniono !disjo ",
            VARIANT + "staging",
            " run-staged defrel/staged staged later ",
            VARIANT + "universal quantifiers",
            " eigen ",
            VARIANT + "probabilities (probKanren)",
            " run-mh run*-mh run-with-p ");

    private Absences() {}

    static boolean isRefused(String name) {
        return !reason(name).isEmpty();
    }

    static String reason(String name) {
        for (int i = 0; i < TABLE.size(); i += 2) {
            if (TABLE.get(i + 1).contains(" " + name + " ")) {
                return name + TABLE.get(i);
            }
        }
        return "";
    }
}
