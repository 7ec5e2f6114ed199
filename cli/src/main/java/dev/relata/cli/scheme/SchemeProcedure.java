package dev.relata.cli.scheme;

import java.util.List;

/** A function or relation that a program defines at its top level. */
final class SchemeProcedure {
    final String name;
    final List<String> parameters;
    final List<Datum> body;
    /** Whether it was defined with {@code defrel}, whose body is any number of goals. */
    final boolean isRelation;

    SchemeProcedure(String name, List<String> parameters, List<Datum> body, boolean isRelation) {
        this.name = name;
        this.parameters = parameters;
        this.body = body;
        this.isRelation = isRelation;
    }
}
