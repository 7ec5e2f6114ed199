package dev.relata.cli.rel;

import dev.relata.adt.Bool;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Position;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns of variables that have a sort's name, as in {@code x < Nat}, where membership was probably meant. */
public final class SortLookalikes {
    private static final String NAME_PART = "[\\p{L}\\p{N}_]";

    private SortLookalikes() {}

    /** For a condition whose text starts at a position. */
    public static List<Diagnostic> in(Bool condition, Theory theory, Position start) {
        List<Diagnostic> warnings = new ArrayList<>();
        for (Var<?> variable : condition.toTerm().variables()) {
            for (Sort<?> sort : theory.sorts()) {
                String written = sort.toString();
                if (written.equals(variable.name()) || written.startsWith(variable.name() + "<")) {
                    warnings.add(warning(variable.name(), written, start));
                    break;
                }
            }
        }
        return warnings;
    }

    private static Diagnostic warning(String name, String sort, Position start) {
        // After 'in' or a colon, the name does mean the sort.
        Matcher use = Pattern.compile(
                        "(?<!" + NAME_PART + ")(?:(\\p{L}" + NAME_PART + "*+)\\s*+[<=>]++\\s*+)?(?<!\\bin |[∈:] |[∈:])("
                                + Pattern.quote(name) + ")(?!" + NAME_PART + ")")
                .matcher(start.source().text());
        boolean isFound = use.find(start.offset());
        String subject = isFound && use.group(1) != null ? use.group(1) : "x";
        return (isFound ? start.source().at(use.start(2)) : start)
                .warning(name + " is a variable here, not the sort; did you mean " + subject + " in " + sort + "?");
    }
}
