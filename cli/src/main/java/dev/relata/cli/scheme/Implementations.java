package dev.relata.cli.scheme;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.cli.scheme.builtin.BuiltInNames;
import dev.relata.cli.scheme.builtin.DefinitionsOnDemand;
import dev.relata.cli.scheme.expand.Expander;
import dev.relata.cli.scheme.read.Datum;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Knows the implementations of miniKanren, which all mean the engine, and takes over their small conventions. */
final class Implementations {
    /** The names of their files and packages, in lower case. */
    private static final List<String> PLAIN =
            words("mk mk-vicare mk-chicken mk-guile mk-chez mk-racket matche trs2-impl"
                    + " mkextraforms minikanren mini-kanren faster-minikanren faster-mk private-unstable");

    /** Likewise for other languages, whose programs would mean something else here. */
    private static final List<String> VARIANTS =
            words("alphakanren probkanren slpkanren z3-driver cvc4-driver staged-mk"
                    + " staged-load clpset dkanren dbkanren mk-fo minikanren-ee hosted-minikanren");

    private final Expander expander;
    private final BuiltInNames builtIns;

    Implementations(Expander expander, BuiltInNames builtIns) {
        this.expander = expander;
        this.builtIns = builtIns;
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    /** Whether a package, or a file without its extension, is a part of one. The source is null if there is none. */
    boolean adoptByName(String name, @Nullable Source source, Position at) {
        List<String> parts = List.of(name.toLowerCase(Locale.ROOT).split("/", -1));
        String last = parts.get(parts.size() - 1);
        String folder = parts.size() > 1 ? parts.get(parts.size() - 2) : "";
        boolean isPlain =
                PLAIN.contains(last) || (folder.endsWith("minikanren") && (last.equals("main") || last.equals("chez")));
        // The package of cKanren has plain miniKanren too.
        if (VARIANTS.contains(last)
                || (VARIANTS.contains(folder) && (isPlain || source == null))
                || (!isPlain && isConstraintExtension(last, folder, source))) {
            throw variant(name, at);
        } else if (isPlain) {
            adopt(name, source, at);
        } else if (source == null && last.equals("test-check")) {
            builtIns.add("test", Objects.requireNonNull(builtIns.find("stand-in test")));
            return true;
        } else if (name.equals("test-engine/racket-tests")) {
            builtIns.add("test", Objects.requireNonNull(builtIns.find("run waiting checks")));
            return true;
        }
        return isPlain;
    }

    /** A program's own file may well have one of these short names, so the text decides. */
    private static boolean isConstraintExtension(String last, String folder, @Nullable Source source) {
        boolean isNamed = last.equals("ck") || last.equals("smt") || last.equals("ckanren") || folder.equals("ckanren");
        return isNamed
                && (source == null
                        || source.text().contains("lambdam@")
                        || source.text().contains("z/assert"));
    }

    /** Whether a file defines what every implementation does. */
    boolean adoptByContent(String name, Source source, List<Datum> forms, Position at) {
        Set<String> missing = new HashSet<>(List.of("==", "conde", "run"));
        boolean isWrapped = forms.size() == 1
                && forms.get(0) instanceof Datum.Group only
                && (only.head().equals("library") || only.head().equals("module"));
        for (Datum form : isWrapped ? ((Datum.Group) forms.get(0)).items() : forms) {
            missing.remove(DefinitionsOnDemand.definedName(form));
        }
        if (missing.isEmpty()) {
            adopt(name, source, at);
        }
        return missing.isEmpty();
    }

    private void adopt(String name, @Nullable Source source, Position at) {
        String text = source == null ? "" : source.text();
        // In alphaKanren, fresh makes names and not variables.
        if (text.contains("nom?") && !text.contains("fresh-nom")) {
            throw variant(name, at);
        } else if (name.endsWith("matche")) {
            expander.hasStrictPatterns = !text.contains("syntax-rules") || text.contains("??");
        } else if (source != null) {
            builtIns.addImplementation(source);
        }
        boolean isSecondEdition = name.endsWith("trs2-impl") || text.contains("(run-goal ");
        expander.listsSingleVariable |= isSecondEdition;
        if (text.contains("reify-name") ? !text.contains("\".\"") && !text.contains("\"_.") : isSecondEdition) {
            expander.evaluator.symbols.acceptShortUnknowns();
        }
    }

    private static InputException variant(String name, Position at) {
        return at.failure(name + " is a variant of miniKanren that is not supported");
    }
}
