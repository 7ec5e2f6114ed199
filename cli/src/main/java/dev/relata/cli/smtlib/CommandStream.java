package dev.relata.cli.smtlib;

import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Cuts an SMT-LIB stream after each line that leaves no command open, and after a command that nothing follows yet,
 * so that a dialogue gets its answers at once. */
public final class CommandStream implements Iterator<Source> {
    private static final String NAME = "standard input";

    private final InputStream in;
    private final ByteArrayOutputStream part = new ByteArrayOutputStream();
    private int firstLine = 1;
    private int lines;
    private boolean isDrained;

    public CommandStream(InputStream in) {
        this.in = in;
    }

    @Override
    public boolean hasNext() {
        try {
            if (part.size() == 0 && !isDrained) {
                readPart();
            }
        } catch (IOException e) {
            throw Position.of(NAME).failure("cannot be read: " + e.getMessage());
        }
        return part.size() > 0;
    }

    private void readPart() throws IOException {
        int depth = 0;
        // What ends the comment, string or quoted name that is open, or 0.
        int closer = 0;
        for (int next = in.read(); next >= 0; next = in.read()) {
            part.write(next);
            if (firstLine == 1 && part.size() <= 2 && (next == 0 || next >= 0xFD || next == 0x1F)) {
                // UTF-16 and gzip cannot be cut by bytes, and no dialogue speaks them.
                InputStream whole = new SequenceInputStream(new ByteArrayInputStream(part.toByteArray()), in);
                part.reset();
                part.writeBytes(Source.readBytes(NAME, whole));
                isDrained = true;
                return;
            } else if (closer != 0) {
                closer = next == closer || (closer == '\n' && next == '\r') ? 0 : closer;
            } else {
                closer = next == ';' ? '\n' : next == '"' || next == '|' ? next : 0;
                depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            }
            lines += next == '\n' ? 1 : 0;
            if (closer == 0 && depth <= 0 && (next == '\n' || (next == ')' && in.available() == 0))) {
                return;
            }
        }
    }

    @Override
    public Source next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Source source = Source.decode(NAME, part.toByteArray()).fromLine(firstLine);
        part.reset();
        firstLine = lines + 1;
        return source;
    }
}
