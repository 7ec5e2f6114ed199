package dev.relata.cli.scheme.expand;

import dev.relata.cli.scheme.read.Datum;

/** A name that a macro has put into its result. Unless the result binds it, it means what it does at the macro. */
final class Alias implements Datum.Renaming {
    final Datum.Name original;
    final LexicalScope scope;

    Alias(Datum.Name original, LexicalScope scope) {
        this.original = original;
        this.scope = scope;
    }
}
