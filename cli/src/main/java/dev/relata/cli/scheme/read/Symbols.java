package dev.relata.cli.scheme.read;

import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.HashMap;
import java.util.Map;

/** One program's symbols. Each is made once, so that the search can often compare them by identity. */
public final class Symbols {
    private final Map<String, Term<?>> made = new HashMap<>();
    private boolean hasShortUnknowns;
    private long generated;

    public Term<?> named(String name) {
        Term<?> symbol = made.get(name);
        if (symbol == null) {
            symbol = Terms.symbol(name);
            made.put(name, symbol);
        }
        return symbol;
    }

    /** The symbol that a name in the program's text stands for. */
    public Term<?> written(String name) {
        boolean isUnknown = hasShortUnknowns && name.startsWith("_") && name.matches("_\\d+");
        return named(isUnknown ? "_." + name.substring(1) : name);
    }

    /** From now on, {@code _0} in the text is another spelling of {@code _.0}. */
    public void acceptShortUnknowns() {
        hasShortUnknowns = true;
    }

    /** A symbol that the program has not used so far. */
    public Term<?> generate(String prefix) {
        String name = prefix + generated++;
        while (made.containsKey(name)) {
            name = prefix + generated++;
        }
        return named(name);
    }
}
