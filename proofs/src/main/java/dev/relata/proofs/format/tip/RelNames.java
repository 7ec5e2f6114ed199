package dev.relata.proofs.format.tip;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives sorts, heads and variables names that {@code .rel} text can have. Certificates depend on them, so they must not change. */
final class RelNames {
    private static final String SIGNS = "+-*/<>=!@$%^&?~:|.";
    private static final List<String> SIGN_NAMES = List.of(
            "plus", "minus", "times", "over", "less", "more", "is", "bang", "at", "dollar", "percent", "hat", "amp",
            "query", "tilde", "colon", "bar", "dot");
    private static final List<String> WORDS = List.of(
            "and", "or", "not", "implies", "mod", "in", "if", "then", "else", "when", "data", "op", "trusted", "eval",
            "query", "theorem", "axiom", "import", "by", "limit", "bag", "seq", "with", "proving", "lemma", "T");

    private final Set<String> taken = new HashSet<>(WORDS);
    private final Map<Object, String> names = new HashMap<>();

    RelNames() {
        Handles.open(Theory.stock()).names().forEach(taken::add);
        Handles.open(Theory.stock()).types().forEach(type -> taken.add(type.name()));
    }

    boolean has(Object key) {
        return names.containsKey(key);
    }

    /** The same for one key every time, and for no other. */
    String of(Object key, String wanted) {
        return names.computeIfAbsent(key, unused -> {
            String stem = stem(wanted);
            String name = stem;
            for (int number = 1; !taken.add(name); number++) {
                name = stem + "_" + number;
            }
            return name;
        });
    }

    private static String stem(String wanted) {
        boolean hasLetter = wanted.chars().anyMatch(next -> next < 128 && Character.isLetter(next));
        StringBuilder stem = new StringBuilder();
        wanted.chars().forEach(next -> {
            boolean isSpelled = !hasLetter && SIGNS.indexOf(next) >= 0;
            stem.append(
                    isSpelled
                            ? SIGN_NAMES.get(SIGNS.indexOf(next)) + "_"
                            : next < 128 && Character.isLetterOrDigit(next) ? Character.toString(next) : "_");
        });
        String plain = stem.toString().replaceAll("_+", "_").replaceAll("^_|_$", "");
        return plain.isEmpty() || Character.isDigit(plain.charAt(0)) ? "n" + plain : plain;
    }
}
