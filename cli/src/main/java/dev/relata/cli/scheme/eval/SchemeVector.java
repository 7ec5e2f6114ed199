package dev.relata.cli.scheme.eval;

import java.util.Arrays;
import java.util.List;

/** A vector. Its items may change, so a rehearsal never reads them. */
public final class SchemeVector {
    public final Object[] items;

    public SchemeVector(List<?> items) {
        this.items = items.toArray(new Object[0]);
    }

    public Object toList() {
        return SchemeValues.list(Arrays.asList(items));
    }
}
