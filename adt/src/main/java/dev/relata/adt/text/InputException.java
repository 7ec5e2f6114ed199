package dev.relata.adt.text;

import java.util.List;
import java.util.stream.Collectors;

/** Bad input, with all the errors that were found in it. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final transient List<Diagnostic> errors;

    /** An exception for one error. */
    public InputException(Diagnostic error) {
        this(List.of(error));
    }

    /** An exception for several errors. */
    public InputException(List<Diagnostic> errors) {
        super(errors.stream().limit(100).map(Diagnostic::toString).collect(Collectors.joining("\n"))
                + (errors.size() > 100
                        ? "\nand " + (errors.size() - 100) + (errors.size() == 101 ? " more error" : " more errors")
                        : ""));
        this.errors = List.copyOf(errors);
    }

    /** The errors. */
    public List<Diagnostic> errors() {
        return errors;
    }
}
