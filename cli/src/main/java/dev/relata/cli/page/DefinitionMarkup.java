package dev.relata.cli.page;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.access.Language;
import dev.relata.adt.lang.Lexer;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The definitions and axioms of the files that a command has read, as they are written there. */
final class DefinitionMarkup {
    private static final Set<String> OTHER_ITEMS = Set.of("theorem", "query", "eval", "explain");

    /** A file with more lines of definitions starts folded, so that the results stay in view. */
    private static final int MOST_OPEN_LINES = 40;

    private final Set<List<String>> shown = new HashSet<>();
    private final StringBuilder sections = new StringBuilder();

    /** Adds every file that has given the theory a sort or an operation. */
    void add(Theory theory) {
        Namespace names = Handles.open(theory);
        Namespace stock = Handles.open(Theory.stock()).widened();
        for (DataType type : names.types()) {
            if (!stock.has(type)) {
                add(type.position.source());
            }
        }
        for (Declaration each : names.declarations()) {
            if (!stock.has(each) && each.functor instanceof Op op) {
                add(op.position.source());
            }
        }
    }

    /** Adds a file that has been read without an error, unless it is there already. */
    void add(Source source) {
        if (!shown.add(List.of(source.name(), source.text()))) {
            return;
        }
        String text = String.join("\n\n", definitionsIn(source));
        if (!text.isEmpty()) {
            sections.append("<section><details")
                    .append(text.lines().count() <= MOST_OPEN_LINES ? " open" : "")
                    .append("><summary>")
                    .append(Page.tag("b", "definitions"))
                    .append(' ')
                    .append(Page.tag("span class=badge", source.name()))
                    .append("</summary>")
                    .append(Page.tag("pre", text))
                    .append("</details></section>\n");
        }
    }

    private static List<String> definitionsIn(Source source) {
        List<String> definitions = new ArrayList<>();
        int previousEnd = 0;
        for (Lexer tokens = new Lexer(source, 0); tokens.kind != Lexer.Kind.END; ) {
            boolean isDefinition = !OTHER_ITEMS.contains(tokens.value);
            int start = tokens.position().offset();
            int end = start + Language.itemText(tokens).length();
            int next = tokens.kind == Lexer.Kind.END
                    ? source.text().length()
                    : tokens.position().offset();
            String rest = source.text().substring(end, next);
            end += rest.indexOf('\n') < 0 ? rest.length() : rest.indexOf('\n');
            if (isDefinition) {
                definitions.add((commentAbove(source.text().substring(previousEnd, start))
                                + source.text().substring(start, end))
                        .strip());
            }
            previousEnd = end;
        }
        return definitions;
    }

    /** Of the blanks and comments before an item, the lines after the last empty one. */
    private static String commentAbove(String gap) {
        return gap.substring(Math.max(0, gap.lastIndexOf("\n\n")));
    }

    String toHtml() {
        return sections.toString();
    }
}
