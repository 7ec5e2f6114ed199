package dev.relata.proofs.format.certificate;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.ArrayList;
import java.util.List;

/** The words on each line of a certificate or a refutation. */
public final class Lines {
    private final Source source;
    private final String text;
    private int start;
    private int end = -1;

    public Lines(Source source) {
        this.source = source;
        this.text = source.text();
    }

    /** The next line that has any; none at the end. */
    public List<String> next() {
        List<String> words = new ArrayList<>();
        while (words.isEmpty() && end < text.length()) {
            start = end + 1;
            end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            int from = start;
            for (int at = start; at <= end; at++) {
                if (at == end || Spelling.isSpace(text.charAt(at))) {
                    if (at > from) {
                        words.add(text.substring(from, at));
                    }
                    from = at + 1;
                }
            }
        }
        return words;
    }

    /** Where the last line starts. */
    public Position position() {
        return source.at(start);
    }

    public void requireHeader(String header, String kind) {
        List<String> first = next();
        if (!String.join(" ", first).equals(header)) {
            throw position()
                    .failure("expected '" + header + "'"
                            + (first.isEmpty()
                                    ? ", but the file is empty"
                                    : "; this is no " + kind + ", or one of a later version"));
        }
    }
}
