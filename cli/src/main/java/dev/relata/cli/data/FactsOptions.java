package dev.relata.cli.data;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.cli.console.Options;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the uses of {@code --facts} say: which files hold the rows of which relation. No file is opened here. */
final class FactsOptions {
    private final Map<String, List<Path>> byName = new LinkedHashMap<>();

    /** The data files of each folder, in order of name. */
    private final Map<Path, List<Path>> folders = new LinkedHashMap<>();

    /** Throws an {@link InputException} for a file that is not there, or whose name tells no format. */
    FactsOptions(List<String> arguments) {
        for (String argument : arguments) {
            int equals = argument.indexOf('=');
            if (argument.isEmpty() || equals == 0 || equals == argument.length() - 1) {
                throw new Options.UsageException("--facts takes NAME=FILE or FOLDER, not '" + argument + "'");
            } else if (equals > 0 && !Files.exists(pathOf(argument))) {
                add(
                        Normalizer.normalize(argument.substring(0, equals), Normalizer.Form.NFC),
                        dataFile(argument.substring(equals + 1)));
            } else if (Files.isDirectory(pathOf(argument))) {
                folders.put(pathOf(argument), dataFilesIn(pathOf(argument)));
            } else {
                Path file = dataFile(argument);
                add(DataFormat.stemOf(file), file);
            }
        }
    }

    private void add(String name, Path file) {
        byName.putIfAbsent(name, new ArrayList<>());
        requireNonNull(byName.get(name)).add(file);
    }

    private static Path pathOf(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw Position.of(name).failure("cannot be read: " + e.getMessage());
        }
    }

    private static Path dataFile(String name) {
        Path file = pathOf(name);
        if (!Files.exists(file)) {
            throw Position.of(name).failure("there is no such file or folder");
        } else if (Files.isDirectory(file)) {
            throw Position.of(name).failure("this is a folder; give it to --facts without a relation's name");
        } else if (DataFormat.of(file) == null) {
            throw Position.of(name)
                    .failure("the name of a data file ends in " + DataFormat.EXTENSIONS
                            + "; save it in one of these formats");
        }
        return file;
    }

    private static List<Path> dataFilesIn(Path folder) {
        String[] names = folder.toFile().list();
        if (names == null) {
            throw Position.of(folder.toString()).failure("the folder may not be read");
        }
        Arrays.sort(names);
        List<Path> files = new ArrayList<>();
        for (String name : names) {
            File entry = new File(folder.toFile(), name);
            // A name that the locale cannot spell is no file to Java.
            if (entry.isFile() && DataFormat.of(entry.toPath()) != null) {
                files.add(entry.toPath());
            }
        }
        return files;
    }

    /** The names that files were given for. */
    Set<String> names() {
        return byName.keySet();
    }

    /** Those that were given for it by name, or else the one in each folder that is named after it. */
    List<Path> filesOf(String relation) {
        List<Path> named = byName.get(relation);
        if (named != null) {
            return named;
        }
        List<Path> files = new ArrayList<>();
        for (List<Path> folder : folders.values()) {
            List<Path> found = namedAfter(relation, folder);
            if (found.size() > 1) {
                throw Position.of(found.get(0).toString())
                        .failure("both this and " + found.get(1) + " are named after " + relation
                                + "; choose with --facts " + relation + "=FILE");
            }
            files.addAll(found);
        }
        return files;
    }

    /** Letter case counts only where a file has just that name. */
    private static List<Path> namedAfter(String relation, List<Path> files) {
        List<Path> exact = new ArrayList<>();
        List<Path> alike = new ArrayList<>();
        for (Path file : files) {
            String stem = DataFormat.stemOf(file);
            if (stem.equalsIgnoreCase(relation)) {
                (stem.equals(relation) ? exact : alike).add(file);
            }
        }
        return exact.isEmpty() ? alike : exact;
    }

    /** Says where a relation's file was sought in vain, and what is nearly named after it; empty if nothing helps. */
    String hintFor(String relation) {
        List<String> stems = new ArrayList<>(byName.keySet());
        List<String> places = new ArrayList<>();
        folders.forEach((folder, files) -> {
            places.add(folder.toString());
            files.forEach(file -> stems.add(DataFormat.stemOf(file)));
        });
        return (places.isEmpty()
                        ? ""
                        : ", or put " + relation + DataFormat.EXTENSIONS + " into " + String.join(" or ", places))
                + Spelling.suggestion(relation, stems).replaceFirst("did you mean (.*)\\?", "there is a file for $1");
    }
}
