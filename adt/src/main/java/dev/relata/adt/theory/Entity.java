package dev.relata.adt.theory;

/** What a theory can have: a data type, a generator or an operation. Each is equal only to itself. */
public sealed interface Entity permits DataType, Declaration {
    String name();
}
