package dev.relata.cli.scheme;

import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.cli.scheme.builtin.BuiltInNames;
import dev.relata.cli.scheme.builtin.DefinitionsOnDemand;
import dev.relata.cli.scheme.expand.Expander;
import dev.relata.cli.scheme.expand.Shapes;
import dev.relata.cli.scheme.read.Datum;
import dev.relata.cli.scheme.read.DatumReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the files that a program names. Only Scheme's source can be read, and an implementation of miniKanren is not. */
final class SourceFiles {
    static final List<String> EXTENSIONS = List.of("scm", "ss", "rkt", "rktl", "sls", "sld", "sps");

    /** The names of implementations' files, in lower case and without their extensions. */
    private static final List<String> IMPLEMENTATIONS = List.of(
            "mk",
            "mk-vicare",
            "mk-chicken",
            "mk-guile",
            "mk-chez",
            "mk-racket",
            "matche",
            "trs2-impl",
            "mkextraforms",
            "minikanren",
            "mini-kanren",
            "faster-minikanren",
            "faster-mk",
            "private-unstable");

    /** Likewise for other languages, whose programs would mean something else here. */
    private static final List<String> VARIANTS = List.of(
            "alphakanren",
            "ckanren",
            "ck",
            "probkanren",
            "slpkanren",
            "smt",
            "z3-driver",
            "cvc4-driver",
            "staged-mk",
            "staged-load",
            "clpset",
            "dkanren",
            "dbkanren",
            "mk-fo",
            "minikanren-ee",
            "hosted-minikanren");

    /** The first words of the packages that come with a Scheme. What Relata has of them needs no import. */
    private static final List<String> STANDARD = List.of(
            "racket",
            "rackunit",
            "scheme",
            "rnrs",
            "chezscheme",
            "srfi",
            "r5rs",
            "ice-9",
            "mzlib",
            "chicken",
            "syntax");

    private final Source main;
    private final Expander expander;
    private final BuiltInNames builtIns;

    /** A file that is to be evaluated. */
    record Found(Path path, Source source, List<Datum> forms) {}

    SourceFiles(Source main, Expander expander, BuiltInNames builtIns) {
        this.main = main;
        this.expander = expander;
        this.builtIns = builtIns;
    }

    /** Null if it means the engine. A {@code load} starts from the program's own folder, and other forms from theirs. */
    @Nullable
    Found find(String name, Position at, boolean isLoad) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (!isSource(lower)) {
            throw at.failure(name + " is not a source file; a program can read only those named ."
                    + String.join(", .", EXTENSIONS));
        }
        String stem = lower.substring(lower.lastIndexOf('/') + 1, lower.lastIndexOf('.'));
        requireNoVariant(stem, name, at);
        Path path = locate(name, at, isLoad ? List.of(main, at.source()) : List.of(at.source(), main));
        boolean isEntry = (stem.equals("main") || stem.equals("chez")) && lower.contains("minikanren/");
        if (IMPLEMENTATIONS.contains(stem) || isEntry) {
            useEngine(stem, path == null ? null : Source.read(path));
            return null;
        } else if (path == null && stem.equals("test-check")) {
            builtIns.add("test", Objects.requireNonNull(builtIns.find("stand-in test")));
            return null;
        } else if (path == null) {
            throw at.failure("there is no file " + name);
        }
        Source source = Source.read(path);
        List<Datum> forms = DatumReader.read(source);
        if (isImplementation(forms)) {
            useEngine(stem, source);
            return null;
        }
        return new Found(realPath(path, at), source, forms);
    }

    private static boolean isSource(String name) {
        return name.contains(".")
                && EXTENSIONS.contains(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
    }

    /** Accepts the name of a package that is standard, or is miniKanren: {@code racket/list}, {@code (rnrs)}. */
    void requireBuiltIn(Datum library) {
        if (library instanceof Datum.Group subset
                && subset.size() > 1
                && subset.head().matches("only|except")) {
            requireBuiltIn(subset.get(1));
            return;
        }
        List<String> words = new ArrayList<>();
        for (Datum part : library instanceof Datum.Group group ? group.items() : List.of(library)) {
            words.add(part instanceof Datum.Name name ? name.text() : "...");
        }
        String name = String.join("/", words);
        List<String> parts = List.of(name.toLowerCase(Locale.ROOT).split("/", -1));
        String last = parts.get(parts.size() - 1);
        // The package of cKanren has plain miniKanren too.
        if (IMPLEMENTATIONS.contains(last) || (IMPLEMENTATIONS.contains(parts.get(0)) && last.equals("main"))) {
            useEngine(last, null);
        } else if (!STANDARD.contains(parts.get(0)) && !isImplementationNearby(name, library.position())) {
            requireNoVariant(parts.get(0), name, library.position());
            throw Shapes.error(library, "the package " + name + " is not supported; name a source file instead");
        }
    }

    private boolean isImplementationNearby(String library, Position at) {
        for (String extension : EXTENSIONS) {
            String name = library + "." + extension;
            if (locate(name, at, List.of(at.source())) != null) {
                return find(name, at, false) == null;
            }
        }
        return false;
    }

    static void requireKnownLanguage(Source source) {
        String text = source.text();
        int start = text.startsWith("#lang ") ? 0 : text.indexOf("\n#lang ") + 1;
        if (text.startsWith("#lang ", start)) {
            String language = text.substring(start + "#lang ".length()).strip().split("[\\s;]", 2)[0];
            String family = language.split("/", 2)[0];
            if (!STANDARD.contains(family) && !IMPLEMENTATIONS.contains(family)) {
                throw source.at(start).failure("the language " + language + " is not supported");
            }
        }
    }

    private static void requireNoVariant(String stem, String name, Position at) {
        if (VARIANTS.contains(stem)) {
            throw at.failure(name + " is a variant of miniKanren that is not supported");
        }
    }

    private static @Nullable Path locate(String name, Position at, List<Source> neighbours) {
        try {
            List<Path> candidates = new ArrayList<>();
            for (Source neighbour : neighbours) {
                candidates.add(neighbour.path().orElse(Path.of("input")).resolveSibling(name));
            }
            candidates.add(Path.of(name));
            for (Path candidate : candidates) {
                if (Files.isRegularFile(candidate)) {
                    if (!isSource(realPath(candidate, at).toString())) {
                        throw at.failure(name + " is a link to something that is not a source file");
                    }
                    return candidate;
                }
            }
            return null;
        } catch (InvalidPathException e) {
            throw at.failure("this is no file's name: " + e.getReason());
        }
    }

    private static Path realPath(Path path, Position at) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            throw at.failure(path + " cannot be read: " + e.getMessage());
        }
    }

    private static boolean isImplementation(List<Datum> forms) {
        Set<String> missing = new HashSet<>(List.of("==", "conde", "run"));
        boolean isWrapped = forms.size() == 1
                && forms.get(0) instanceof Datum.Group only
                && only.head().matches("library|module");
        for (Datum form : isWrapped ? ((Datum.Group) forms.get(0)).items() : forms) {
            missing.remove(DefinitionsOnDemand.definedName(form));
        }
        return missing.isEmpty();
    }

    /** Takes over the conventions of an implementation, by its name and, if it is there, its text. */
    private void useEngine(String stem, @Nullable Source source) {
        String text = source == null ? "" : source.text();
        if (stem.equals("matche")) {
            expander.hasStrictPatterns = !text.contains("syntax-rules") || text.contains("??");
        } else if (source != null) {
            builtIns.addImplementation(source);
        }
        if (text.contains("reify-name")
                ? !text.contains("\".\"") && !text.contains("\"_.")
                : stem.equals("trs2-impl")) {
            expander.evaluator.symbols.acceptShortUnknowns();
        }
    }
}
