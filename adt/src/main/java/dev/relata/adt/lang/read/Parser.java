package dev.relata.adt.lang.read;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.Lexer;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Notation;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads files and expressions. The words that start an item are names anywhere else, so an operation may be {@code eval}. */
public final class Parser {
    private static final int DEEPEST_SORT = 100;
    public static final List<String> ITEMS =
            List.of("data", "op", "eval", "query", "import", "theorem", "axiom", "trusted");

    /** These start an item only where {@link Keywords} finds that they are no names. */
    private static final List<String> NEWER_ITEMS = List.of("type", "rel", "explain");

    private final Lexer tokens;
    private boolean hasComprehension;

    public Parser(Lexer tokens) {
        this.tokens = tokens;
    }

    /** A whole text as one expression. */
    public static Tree expression(Source source) {
        Parser parser = new Parser(new Lexer(source, 0));
        return parser.whole(parser.expression(0), "an operator or the end");
    }

    /** A whole text as one sort. */
    public static SortTree sort(Source source) {
        Parser parser = new Parser(new Lexer(source, 0));
        return parser.whole(parser.sort(), "the end");
    }

    /** The rest of a text as a claim without its first word and its proof. */
    public static Item.Claim heading(Lexer tokens) {
        Parser parser = new Parser(tokens);
        return parser.whole(parser.claim(false), "an operator or the end");
    }

    private <T> T whole(T read, String expected) {
        if (tokens.kind != Lexer.Kind.END) {
            throw tokens.unexpected(expected);
        }
        return read;
    }

    /** Whether an item starts here, or the text ends. Inside a proof, such a word can only be called or numbered. */
    public static boolean isAtItem(Lexer tokens) {
        return tokens.kind == Lexer.Kind.END
                || Keywords.isAlias(tokens)
                || Keywords.isAboutRelations(tokens)
                || (tokens.kind == Lexer.Kind.NAME
                        && ITEMS.contains(tokens.value)
                        && !tokens.isFollowedBy('(')
                        && !tokens.isFollowedBy('.'));
    }

    /** A file's items. */
    public static List<Item> items(Source source) {
        Parser parser = new Parser(new Lexer(source, 0));
        List<Item> items = new ArrayList<>();
        while (parser.tokens.kind != Lexer.Kind.END) {
            items.add(parser.item());
        }
        return items;
    }

    /** Passes over the item that starts here, and gives its text. */
    public static String itemText(Lexer tokens) {
        Position first = tokens.position();
        new Parser(tokens).item();
        return tokens.textFrom(first);
    }

    /** The operation whose name starts at an offset, with or without its equations. */
    public static Item.Operation operationAt(Source source, int offset, boolean withEquations) {
        return new Parser(new Lexer(source, offset)).operation(false, withEquations);
    }

    /** An expression with variables of its own, whose operators bind at least so tightly. */
    public Tree expression(int loosest) {
        return withBracesApart(List.of(expression(new HashMap<>(), loosest))).get(0);
    }

    Tree expression(Map<String, Var<?>> variables, int loosest) {
        ExpressionParser parser = new ExpressionParser(tokens, variables, this::sort, false);
        Tree tree = parser.parse(loosest);
        hasComprehension |= parser.hasComprehension;
        return tree;
    }

    /** For the expressions just read, which share their variables. */
    List<Tree> withBracesApart(List<Tree> trees) {
        List<Tree> apart = hasComprehension ? BraceScopes.apart(trees) : trees;
        hasComprehension = false;
        return apart;
    }

    /** An expression after which a brace opens, as after {@code cases} in a proof. */
    public Tree expressionBeforeBrace() {
        return new ExpressionParser(tokens, new HashMap<>(), this::sort, true).parse(0);
    }

    public SortTree sort() {
        return sort(0);
    }

    private Item item() {
        Position at = tokens.position();
        String word = tokens.value;
        if (tokens.kind != Lexer.Kind.NAME || !(ITEMS.contains(word) || NEWER_ITEMS.contains(word))) {
            throw at.failure("expected data, type, op, rel, eval, query, explain, theorem, axiom or import, but found '"
                    + tokens.spelling() + "'" + Spelling.suggestion(word, ITEMS));
        }
        tokens.advance();
        return switch (word) {
            case "data" -> data();
            case "type" -> alias();
            case "op" -> operation(false, true);
            case "rel" -> new RelationParser(tokens, this).relation();
            case "explain" -> new Item.Explain(expression(0), limit(), at);
            case "trusted" -> {
                expectWord("op");
                yield operation(true, true);
            }
            case "theorem", "axiom" -> claim(word.equals("theorem"));
            case "eval" -> new Item.Eval(expression(0), at);
            case "query" -> new Item.Query(expression(0), limit(), at);
            default -> new Item.Import(tokens.take(Lexer.Kind.STRING, "a file's name in double quotes"), at);
        };
    }

    private void expectWord(String word) {
        if (!tokens.isName(word)) {
            throw tokens.unexpected("'" + word + "'");
        }
        tokens.advance();
    }

    private Item.Claim claim(boolean hasProof) {
        Position at = tokens.position();
        String name = newName("a name");
        Map<String, Var<?>> variables = new HashMap<>();
        List<Tree.Binding> bound = new ArrayList<>();
        if (tokens.accept("(") && !tokens.accept(")")) {
            do {
                Position position = tokens.position();
                Var<?> variable = Var.named(newName("a variable"));
                tokens.expect(":");
                bound.add(new Tree.Binding(variable, sort()));
                if (variables.put(variable.name(), variable) != null) {
                    throw position.failure("the variable " + variable + " is named twice");
                }
            } while (tokens.accept(","));
            tokens.expect(")");
        }
        tokens.expect(":");
        Tree.ForAll statement = new Tree.ForAll(bound, expression(variables, 0), at);
        if (!hasProof) {
            return new Item.Claim(name, statement, null, at);
        }
        expectWord("by");
        Position proof = tokens.position();
        // The proofs module reads the proof; here it is only passed over.
        for (int depth = 0; tokens.kind != Lexer.Kind.END && (depth > 0 || !isAtItem(tokens)); tokens.advance()) {
            depth += tokens.is("(") || tokens.is("{") || tokens.is("[")
                    ? 1
                    : tokens.is(")") || tokens.is("}") || tokens.is("]") ? -1 : 0;
        }
        return new Item.Claim(name, statement, proof, at);
    }

    private long limit() {
        if (!tokens.isName("limit")) {
            return Long.MAX_VALUE;
        }
        tokens.advance();
        return Spelling.number(tokens.take(Lexer.Kind.NUMBER, "the number of answers"))
                .min(BigInteger.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    String newName(String expected) {
        if (tokens.kind == Lexer.Kind.NAME && (tokens.value.contains(".") || tokens.value.equals("_"))) {
            throw tokens.position().failure(tokens.value + " cannot be the name of a definition");
        }
        return tokens.take(Lexer.Kind.NAME, expected);
    }

    private Item alias() {
        Position at = tokens.position();
        return new Item.Alias(newName("the sort's name"), parametersAndSign(), sort(), at);
    }

    /** What follows the name of a sort that is being defined, up to its {@code =}. */
    private List<String> parametersAndSign() {
        List<String> parameters = new ArrayList<>();
        if (tokens.accept("<")) {
            do {
                if (parameters.contains(tokens.value)) {
                    throw tokens.position().failure("the parameter " + tokens.value + " is named twice");
                }
                parameters.add(newName("a parameter's name"));
            } while (tokens.accept(","));
            closeAngle();
        }
        tokens.expect("=");
        return parameters;
    }

    private Item data() {
        Position at = tokens.position();
        String name = newName("the sort's name");
        List<String> parameters = parametersAndSign();
        tokens.accept("|");
        List<Item.Case> cases = new ArrayList<>();
        do {
            Position position = tokens.position();
            cases.add(new Item.Case(newName("a generator's name"), inBrackets(this::field), position));
        } while (tokens.accept("|"));
        return new Item.Data(name, List.copyOf(parameters), List.copyOf(cases), at);
    }

    private Item.Operation operation(boolean isTrusted, boolean withEquations) {
        Position at = tokens.position();
        boolean isOperatorWord =
                tokens.is("mod") || tokens.is("not") || tokens.is("and") || tokens.is("or") || tokens.is("implies");
        String name = isOperatorWord ? tokens.take(Lexer.Kind.SIGN, "") : newName("the operation's name");
        Map<String, Var<?>> named = new HashMap<>();
        List<Tree> arguments = new ArrayList<>();
        List<SortTree> parameters = inBrackets(() -> parameter(named, arguments));
        tokens.expect(":");
        SortTree result = sort(0);
        Item.Measure measure = null;
        if (tokens.isName("decreasing")) {
            tokens.advance();
            measure = new Item.Measure(arguments, expression(named, 0));
        }
        List<Item.Equation> equations = new ArrayList<>();
        while (withEquations && tokens.accept("|")) {
            Position position = tokens.position();
            Map<String, Var<?>> variables = new HashMap<>();
            Tree left = expression(variables, Notation.SUM);
            tokens.expect("=");
            Tree right = expression(variables, 0);
            equations.add(
                    new Item.Equation(left, right, tokens.accept("when") ? expression(variables, 0) : null, position));
        }
        return new Item.Operation(name, parameters, result, List.copyOf(equations), isTrusted, measure, at);
    }

    /** A sort, perhaps after a name. The argument's variable is added to the others. */
    private SortTree parameter(Map<String, Var<?>> named, List<Tree> arguments) {
        Position at = tokens.position();
        String name = tokens.value;
        SortTree sort = sort(0);
        Var<?> variable = Var.named("_");
        if (sort instanceof SortTree.Written word
                && word.arguments().isEmpty()
                && word.name().equals(name)
                && tokens.accept(":")) {
            variable = Var.named(name);
            if (!name.equals("_") && named.put(name, variable) != null) {
                throw at.failure("the argument " + name + " is named twice");
            }
            sort = sort(0);
        }
        arguments.add(new Tree.Name(variable.name(), variable.name(), List.of(), variable, at));
        return sort;
    }

    private SortTree field() {
        SortTree sort = sort(0);
        if (tokens.is(":")) {
            throw tokens.position()
                    .failure("a generator's arguments are declared by their sorts alone, as in f(Nat, Bool)");
        }
        return sort;
    }

    List<SortTree> inBrackets(Supplier<SortTree> each) {
        List<SortTree> sorts = new ArrayList<>();
        if (tokens.accept("(") && !tokens.accept(")")) {
            do {
                sorts.add(each.get());
            } while (tokens.accept(","));
            tokens.expect(")");
        }
        return List.copyOf(sorts);
    }

    private SortTree sort(int depth) {
        if (depth > DEEPEST_SORT) {
            throw tokens.position().failure("sorts may be nested at most " + DEEPEST_SORT + " deep");
        }
        SortTree first = tokens.is("(") ? tupleSort(depth) : namedSort(depth);
        return tokens.accept("->") ? new SortTree.Composed(Prelude.FUNCTION, List.of(first, sort(depth + 1))) : first;
    }

    private SortTree tupleSort(int depth) {
        Position at = tokens.position();
        List<SortTree> parts = new ArrayList<>();
        do {
            tokens.advance();
            parts.add(sort(depth + 1));
        } while (tokens.is(","));
        tokens.expect(")");
        return parts.size() == 1 ? parts.get(0) : new SortTree.Composed(Tuples.type(parts.size(), at), parts);
    }

    private SortTree namedSort(int depth) {
        Position at = tokens.position();
        String name = tokens.take(Lexer.Kind.NAME, "a sort");
        List<SortTree> arguments = new ArrayList<>();
        if (tokens.accept("<")) {
            do {
                arguments.add(sort(depth + 1));
            } while (tokens.accept(","));
            closeAngle();
        }
        return new SortTree.Written(name, List.copyOf(arguments), at);
    }

    private void closeAngle() {
        if (tokens.is(">=") && tokens.spelling().equals(">=")) {
            tokens.splitSign();
        } else {
            tokens.expect(">");
        }
    }
}
