package dev.relata.adt.assemble;

import dev.relata.adt.lang.infer.Messages;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The errors of one builder, which goes on after each so as to report them all. */
final class ErrorLog {
    final List<Diagnostic> found = new ArrayList<>();

    /** Names whose declarations had errors; their uses are no further errors. */
    private final Set<String> broken = new HashSet<>();

    void add(Diagnostic error) {
        found.add(error);
    }

    int count() {
        return found.size();
    }

    void noteBroken(String name) {
        broken.add(name);
    }

    boolean isAnyBroken() {
        return !broken.isEmpty();
    }

    void declaring(String name, Runnable declaration) {
        try {
            declaration.run();
        } catch (InputException e) {
            broken.add(name);
            found.addAll(e.errors());
        }
    }

    /** An error without a place in a text gets that of its definition. */
    void collecting(Position definition, Runnable check) {
        try {
            check.run();
        } catch (InputException e) {
            for (Diagnostic error : e.errors()) {
                if (!broken.contains(
                        error.message().replace(Messages.UNKNOWN_NAME, "").split(";", 2)[0])) {
                    found.add(error.position().offset() < 0 ? definition.error(error.message()) : error);
                }
            }
        }
    }

    /** The errors are found phase by phase, but read best in the order of their text. */
    InputException failure() {
        List<Source> sources = found.stream()
                .map(error -> error.position().source())
                .distinct()
                .toList();
        return new InputException(found.stream()
                .sorted(Comparator.comparingInt((Diagnostic error) ->
                                sources.indexOf(error.position().source()))
                        .thenComparingInt(error -> error.position().offset()))
                .toList());
    }
}
