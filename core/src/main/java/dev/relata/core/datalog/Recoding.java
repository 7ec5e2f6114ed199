package dev.relata.core.datalog;

import dev.relata.core.rows.Codes;
import org.jspecify.annotations.Nullable;

/** Turns the codes of one relation's rows into a search's own. A small call pays only for the rows that it reads. */
final class Recoding {
    private final Codes theirs;
    private final Codes ours;
    private int asked;

    /** By their numbers; zero where it is not yet known, which is no code of such a term. */
    private int @Nullable [] known;

    Recoding(Codes theirs, Codes ours) {
        this.theirs = theirs;
        this.ours = ours;
    }

    int recode(int code) {
        if (Codes.isSmall(code)) {
            return code;
        }
        int own = known == null ? 0 : known[Codes.numberOf(code)];
        return own != 0 ? own : lookUp(code);
    }

    private int lookUp(int code) {
        int own = ours.codeOf(theirs.term(code));
        if (known == null && ++asked > theirs.size() / 64) {
            known = new int[theirs.size()];
        }
        if (known != null) {
            known[Codes.numberOf(code)] = own;
        }
        return own;
    }

    /** After this, recoding changes nothing, so several threads may do it. */
    void complete() {
        if (asked < Integer.MAX_VALUE) {
            known = known == null ? new int[theirs.size()] : known;
            asked = Integer.MAX_VALUE;
            for (int number = 0; number < theirs.size(); number++) {
                recode(Integer.MIN_VALUE + number);
            }
        }
    }
}
