package dev.relata.adt.lang.read;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.Lexer;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Notation;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.RelationDefinition.Keeping;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one {@code rel} item, after its first word. */
final class RelationParser {
    private final Lexer tokens;
    private final Parser parser;
    private final List<String> columnNames = new ArrayList<>();
    private Keeping keeping = Keeping.ALL;

    RelationParser(Lexer tokens, Parser parser) {
        this.tokens = tokens;
        this.parser = parser;
    }

    Item.Rel relation() {
        Position at = tokens.position();
        String name = parser.newName("the relation's name");
        List<SortTree> columns = parser.inBrackets(this::column);
        if (tokens.is(":")) {
            throw tokens.position().failure("a relation has no result; give it one more column");
        }
        List<Item.Inference> rules = new ArrayList<>();
        while (tokens.accept("|")) {
            rules.add(rule());
        }
        if (rules.isEmpty() && columnNames.contains("") && !columnNames.stream().allMatch(String::isEmpty)) {
            throw at.failure("a relation that is given by rows needs a name for every column, or for none");
        }
        return new Item.Rel(name, columns, columnNames, keeping, rules, at);
    }

    private SortTree column() {
        Position at = tokens.position();
        String name = label("a column's name");
        if (name != null && columnNames.contains(name)) {
            throw at.failure("the column " + name + " is named twice");
        }
        columnNames.add(name == null ? "" : name);
        if (!Keywords.isKeeping(tokens)) {
            return parser.sort();
        }
        String word = tokens.take(Lexer.Kind.NAME, "min or max");
        keeping = word.equals("min") ? Keeping.LEAST : Keeping.GREATEST;
        SortTree sort = parser.sort();
        if (tokens.is(",")) {
            throw at.failure("only the last column can be " + word);
        }
        return sort;
    }

    /** Passes a name and its colon, if they come next. */
    private @Nullable String label(String expected) {
        if (tokens.kind == Lexer.Kind.END || !tokens.lookAhead().is(":")) {
            return null;
        }
        String name = parser.newName(expected);
        tokens.advance();
        return name;
    }

    private Item.Inference rule() {
        Position at = tokens.position();
        String name = label("a rule's name");
        Map<String, Var<?>> variables = new HashMap<>();
        Tree conclusion = parser.expression(variables, Notation.SUM);
        if (tokens.is("=") || tokens.is("if") || tokens.is(":")) {
            throw tokens.unexpected("'when' and the rule's premises");
        }
        Tree premise = tokens.accept("when")
                ? parser.expression(variables, 0)
                : new Tree.Constant(Natives.TRUE, Prelude.BOOL_SORT, at);
        if (tokens.is(",")) {
            throw tokens.position().failure("premises are joined by 'and'");
        }
        List<Tree> both = parser.withBracesApart(List.of(conclusion, premise));
        return new Item.Inference(name, both.get(0), both.get(1), at);
    }
}
