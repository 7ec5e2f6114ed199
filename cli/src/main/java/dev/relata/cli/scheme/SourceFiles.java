package dev.relata.cli.scheme;

import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.cli.scheme.expand.Shapes;
import dev.relata.cli.scheme.read.Datum;
import dev.relata.cli.scheme.read.DatumReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the files that a program names. Only Scheme's source can be read, and an implementation of miniKanren is not. */
final class SourceFiles {
    private static final List<String> EXTENSIONS = List.of("scm", "ss", "rkt", "rktl", "sls", "sld", "sps");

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
    private final Implementations implementations;

    /** A file that is to be evaluated. */
    record Found(Path path, Source source, List<Datum> forms) {}

    SourceFiles(Source main, Implementations implementations) {
        this.main = main;
        this.implementations = implementations;
    }

    /** Null if it means the engine. A {@code load} starts from the program's own folder, and other forms from theirs. */
    @Nullable
    Found find(String name, Position at, boolean isLoad) {
        if (!isSource(name)) {
            throw at.failure(name + " is not a source file; a program can read only those named ."
                    + String.join(", .", EXTENSIONS));
        }
        Path path = locate(name, at, isLoad ? List.of(main, at.source()) : List.of(at.source(), main));
        Source source = path == null ? null : Source.read(path);
        String base = name.substring(0, name.lastIndexOf('.'));
        if (implementations.adoptByName(base, source, at)) {
            return null;
        } else if (path == null || source == null) {
            throw at.failure("there is no file " + name);
        }
        List<Datum> forms = DatumReader.read(source);
        if (implementations.adoptByContent(base, source, forms, at)) {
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
        if (!implementations.adoptByName(name, null, library.position())
                && !STANDARD.contains(name.split("/", 2)[0])
                && !isImplementationNearby(name, library.position())) {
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
            if (!STANDARD.contains(family) && !family.equals("minikanren")) {
                throw source.at(start).failure("the language " + language + " is not supported");
            }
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
}
