package dev.relata.adt.lang.read;

import dev.relata.adt.lang.Item;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads files and what they import, each file once. */
public final class Imports {
    private static final int DEEPEST = 100;

    private final List<Diagnostic> errors;
    private final Map<Path, List<Item>> read = new HashMap<>();
    private final Set<Path> reading = new LinkedHashSet<>();
    /** The items of all files, those of an imported file before those of its importer. */
    public final List<Item> items = new ArrayList<>();

    private boolean hasFailed;

    public Imports(List<Diagnostic> errors) {
        this.errors = errors;
    }

    /** Whether some file could not be read whole, so that any of its names may be missing. */
    public boolean hasFailed() {
        return hasFailed;
    }

    private void fail(Diagnostic error) {
        hasFailed = true;
        errors.add(error);
    }

    /** Gives the source's own items. */
    public List<Item> add(Source source) {
        Path key = source.path().map(Imports::identity).orElse(null);
        if (key != null && read.containsKey(key)) {
            return read.get(key);
        }
        List<Item> own;
        try {
            own = Parser.items(source);
        } catch (InputException e) {
            e.errors().forEach(this::fail);
            own = List.of();
        }
        if (key != null) {
            reading.add(key);
        }
        for (Item item : own) {
            if (item instanceof Item.Import imported) {
                follow(source, imported);
            }
        }
        if (key != null) {
            reading.remove(key);
            read.put(key, own);
        }
        items.addAll(own);
        return own;
    }

    private void follow(Source importer, Item.Import imported) {
        try {
            Path file = importer.path()
                    .map(path -> path.resolveSibling(imported.path()))
                    .orElseGet(() -> Path.of(imported.path()));
            if (reading.contains(identity(file))) {
                String circle = reading.stream()
                        .dropWhile(path -> !path.equals(identity(file)))
                        .map(path -> path.getFileName() + " imports ")
                        .collect(Collectors.joining());
                fail(imported.position().error("imports go in a circle: " + circle + file.getFileName()));
            } else if (reading.size() > DEEPEST) {
                fail(imported.position().error("imports may be nested at most " + DEEPEST + " deep"));
            } else {
                add(Source.read(file));
            }
        } catch (InputException e) {
            fail(imported.position()
                    .error("cannot import " + imported.path() + ": "
                            + e.errors().get(0).message()));
        } catch (InvalidPathException e) {
            fail(imported.position().error("this is no file's name"));
        }
    }

    private static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException missing) {
            return file.toAbsolutePath().normalize();
        }
    }
}
