package dev.relata.cli;

/** How a command ends. Of several results, the one that is last here decides. */
enum Status {
    YES(0),
    SATISFIABLE(10),
    UNSATISFIABLE(20),
    UNKNOWN(3),
    NO(1),
    BAD_INPUT(2);

    final int code;

    Status(int code) {
        this.code = code;
    }

    Status and(Status other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
