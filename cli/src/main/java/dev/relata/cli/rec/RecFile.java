package dev.relata.cli.rec;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.Tree.Name;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One {@code .rec} file as it is written. Its terms are trees of names, which are still to be resolved. A name cannot be
 * resolved before all files are read, and the rules are most of a file, so they are not kept but read a second time.
 */
final class RecFile {
    private static final Set<String> SECTIONS = Set.of("SORTS", "CONS", "OPNS", "VARS", "RULES", "EVAL", "END-SPEC");

    /** A constructor, an operation, or a variable, which has no parameters. */
    record Symbol(String name, List<Name> parameters, Name result, Position position) {}

    record Condition(Tree left, Tree right, boolean isEquality) {}

    record Rewrite(Name left, Tree right, List<Condition> conditions) {}

    final Source source;
    final List<Name> imports = new ArrayList<>();
    final List<String> sorts = new ArrayList<>();
    final List<Symbol> symbols = new ArrayList<>();
    final List<Symbol> variables = new ArrayList<>();

    final List<Tree> terms = new ArrayList<>();

    /** The names that rules start with. */
    final Set<String> withRules = new HashSet<>();

    /** The offset at which each section of rules starts. */
    private final List<Integer> ruleSections = new ArrayList<>();

    private RecTokens tokens;

    RecFile(Source source) {
        this.source = source;
        this.tokens = new RecTokens(source, 0);
        tokens.expect("REC-SPEC");
        tokens.word("the specification's name");
        if (tokens.accept(":")) {
            while (isInSection()) {
                imports.add(name("the name of a specification"));
                tokens.accept(",");
            }
        }
        while (!tokens.accept("END-SPEC")) {
            String section = tokens.token;
            if (!SECTIONS.contains(section)) {
                throw tokens.unexpected("SORTS, CONS, OPNS, VARS, RULES, EVAL or END-SPEC");
            }
            tokens.advance();
            if (section.equals("RULES")) {
                ruleSections.add(tokens.position().offset());
            }
            while (isInSection()) {
                entry(section);
            }
        }
        if (!tokens.token.isEmpty()) {
            throw tokens.unexpected("nothing after END-SPEC");
        }
    }

    /** Reads the rules again, in order. */
    void forEachRule(Consumer<Rewrite> action) {
        for (int start : ruleSections) {
            tokens = new RecTokens(source, start);
            while (isInSection()) {
                action.accept(rule());
            }
        }
    }

    private boolean isInSection() {
        return !tokens.token.isEmpty() && !SECTIONS.contains(tokens.token);
    }

    private void entry(String section) {
        switch (section) {
            case "SORTS" -> sorts.add(tokens.word("a sort's name"));
            case "CONS", "OPNS" -> symbols.add(symbol());
            case "VARS" -> declareVariables();
            case "RULES" -> withRules.add(rule().left().name());
            default -> terms.add(term());
        }
    }

    private Name name(String expected) {
        Position at = tokens.position();
        return Name.applied(tokens.word(expected), List.of(), at);
    }

    private List<Name> namesUpTo(String sign, String expected) {
        List<Name> names = new ArrayList<>();
        while (!tokens.accept(sign)) {
            if (!isInSection()) {
                throw tokens.unexpected("'" + sign + "'");
            }
            names.add(name(expected + " or '" + sign + "'"));
        }
        return names;
    }

    private Symbol symbol() {
        Name name = name("a name");
        tokens.expect(":");
        return new Symbol(name.name(), namesUpTo("->", "a sort"), name("a sort"), name.position());
    }

    private void declareVariables() {
        List<Name> names = namesUpTo(":", "a variable");
        Name sort = name("a sort");
        for (Name name : names) {
            variables.add(new Symbol(name.name(), List.of(), sort, name.position()));
        }
    }

    private Rewrite rule() {
        Name left = term();
        tokens.expect("->");
        Tree right = term();
        List<Condition> conditions = new ArrayList<>();
        while (tokens.accept(conditions.isEmpty() ? "if" : "and-if")) {
            Tree first = term();
            boolean isEquality = tokens.accept("=");
            if (!isEquality && !tokens.accept("<>")) {
                throw tokens.unexpected("'=' or '<>'");
            }
            conditions.add(new Condition(first, term(), isEquality));
        }
        return new Rewrite(left, right, conditions);
    }

    private Name term() {
        Deque<Name> open = new ArrayDeque<>(4);
        while (true) {
            Name tree = name("a term");
            if (tokens.accept("(") && !tokens.accept(")")) {
                open.push(Name.applied(tree.name(), new ArrayList<>(2), tree.position()));
                continue;
            }
            while (true) {
                if (open.isEmpty()) {
                    return tree;
                }
                open.getFirst().operands().add(tree);
                if (tokens.accept(",") || tokens.accept(";")) {
                    break;
                }
                tokens.expect(")");
                tree = open.pop();
            }
        }
    }
}
