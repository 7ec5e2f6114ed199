package dev.relata.cli.console;

/** How a command ends. Of several results, the one that is last here decides. */
public enum Status {
    YES(0),
    SATISFIABLE(10),
    UNSATISFIABLE(20),
    UNKNOWN(3),
    NO(1),
    BAD_INPUT(2);

    public final int code;

    Status(int code) {
        this.code = code;
    }

    public Status and(Status other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
