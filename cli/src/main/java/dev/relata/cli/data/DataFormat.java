package dev.relata.cli.data;

import dev.relata.adt.text.Source;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The formats of data files, each named after its extension. */
enum DataFormat {
    CSV,
    TSV,
    FACTS,
    JSONL;

    static final String EXTENSIONS = ".csv, .tsv, .facts or .jsonl";

    /** The format that a file's name tells, in any letter case and perhaps before {@code .gz}. */
    static @Nullable DataFormat of(Path file) {
        String name = unpackedName(file).toUpperCase(Locale.ROOT);
        for (DataFormat format : values()) {
            if (name.endsWith("." + format.name())) {
                return format;
            }
        }
        return null;
    }

    /** A data file's name without its extensions. */
    static String stemOf(Path file) {
        String name = unpackedName(file);
        return Normalizer.normalize(name.substring(0, name.lastIndexOf('.')), Normalizer.Form.NFC);
    }

    private static String unpackedName(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.toLowerCase(Locale.ROOT).endsWith(".gz") ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    void read(Source source, RowCollector collector) {
        if (this == FACTS) {
            FactsReader.read(source, collector);
        } else if (this == JSONL) {
            JsonLinesReader.read(source, collector);
        } else {
            TableReader.read(source, this == TSV ? '\t' : ',', collector);
        }
    }
}
