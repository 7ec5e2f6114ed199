package dev.relata.cli.rec;

import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** One {@code .rec} file as it is written. */
final class RecFile {
    private static final Set<String> SECTIONS = Set.of("SORTS", "CONS", "OPNS", "VARS", "RULES", "EVAL", "END-SPEC");

    /** A name with its arguments. */
    record Tree(String name, List<Tree> arguments, Position position) {}

    /** A constructor, an operation, or a variable, which has no parameters. */
    record Symbol(String name, List<Tree> parameters, Tree result, Position position) {}

    record Condition(Tree left, Tree right, boolean isEquality) {}

    record Rewrite(Tree left, Tree right, List<Condition> conditions) {}

    final Source source;
    final List<Tree> imports = new ArrayList<>();
    final List<String> sorts = new ArrayList<>();
    final List<Symbol> symbols = new ArrayList<>();
    final List<Symbol> variables = new ArrayList<>();
    final List<Rewrite> rules = new ArrayList<>();
    final List<Tree> terms = new ArrayList<>();
    private final RecTokens tokens;

    RecFile(Source source) {
        this.source = source;
        this.tokens = new RecTokens(source);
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
            while (isInSection()) {
                entry(section);
            }
        }
        if (!tokens.token.isEmpty()) {
            throw tokens.unexpected("nothing after END-SPEC");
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
            case "RULES" -> rules.add(rule());
            default -> terms.add(term());
        }
    }

    private Tree name(String expected) {
        Position at = tokens.position();
        return new Tree(tokens.word(expected), List.of(), at);
    }

    private List<Tree> namesUpTo(String sign, String expected) {
        List<Tree> names = new ArrayList<>();
        while (!tokens.accept(sign)) {
            if (!isInSection()) {
                throw tokens.unexpected("'" + sign + "'");
            }
            names.add(name(expected + " or '" + sign + "'"));
        }
        return names;
    }

    private Symbol symbol() {
        Tree name = name("a name");
        tokens.expect(":");
        return new Symbol(name.name, namesUpTo("->", "a sort"), name("a sort"), name.position);
    }

    private void declareVariables() {
        List<Tree> names = namesUpTo(":", "a variable");
        Tree sort = name("a sort");
        for (Tree name : names) {
            variables.add(new Symbol(name.name, List.of(), sort, name.position));
        }
    }

    private Rewrite rule() {
        Tree left = term();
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

    private Tree term() {
        Deque<Tree> open = new ArrayDeque<>();
        while (true) {
            Tree tree = name("a term");
            if (tokens.accept("(") && !tokens.accept(")")) {
                open.push(new Tree(tree.name, new ArrayList<>(2), tree.position));
                continue;
            }
            while (true) {
                if (open.isEmpty()) {
                    return tree;
                }
                open.getFirst().arguments.add(tree);
                if (tokens.accept(",") || tokens.accept(";")) {
                    break;
                }
                tokens.expect(")");
                tree = open.pop();
            }
        }
    }
}
