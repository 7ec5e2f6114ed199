package dev.relata.cli.repl;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Language;
import dev.relata.adt.lang.Lexer;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What has been typed, as the language's lexer sees it. */
final class TypedInput {
    private static final Set<String> OPENERS = Set.of("(", "[", "{");
    private static final Set<String> CLOSERS = Set.of(")", "]", "}");
    private static final Set<String> ITEMS_OR_NAMES = Set.of("type", "rel", "explain");
    private static final Map<String, String> LATER_PARTS = Map.of("if", "else", "let", "in", "match", "{");

    final Source source;
    private final List<Token> tokens = new ArrayList<>();
    private boolean isMalformed;

    private record Token(Lexer.Kind kind, String value, int offset) {}

    TypedInput(String text) {
        this.source = Source.of("input", text);
        try {
            for (Lexer lexer = new Lexer(source, 0); lexer.kind != Lexer.Kind.END; lexer.advance()) {
                String value =
                        lexer.kind == Lexer.Kind.STRING ? lexer.lookAhead().textFrom(lexer.position()) : lexer.value;
                tokens.add(new Token(lexer.kind, value, lexer.position().offset()));
            }
        } catch (InputException reportedByItsReader) {
            isMalformed = true;
        }
    }

    /** Whether there is nothing but comments. */
    boolean isEmpty() {
        return tokens.isEmpty() && !isMalformed;
    }

    /** Its first token, or a command with its colon. */
    String firstWord() {
        String text = source.text().strip();
        if (text.startsWith(":")) {
            return ":" + text.substring(1).split("\\P{L}", 2)[0];
        }
        return tokens.isEmpty() ? "" : tokens.get(0).value;
    }

    /** Whether it starts as an item of a file does. */
    boolean isItem() {
        return Language.ITEMS.contains(firstWord())
                || (ITEMS_OR_NAMES.contains(firstWord()) && !isMalformed && Language.isAtItem(new Lexer(source, 0)));
    }

    /** Whether it asks for something, and defines nothing. */
    boolean isQuestion() {
        return isItem() && Set.of("eval", "query", "explain").contains(firstWord());
    }

    /** Its text with other names, and other paths in its imports. */
    String respelled(Map<String, String> names, UnaryOperator<String> paths) {
        StringBuilder text = new StringBuilder(source.text());
        for (int i = tokens.size() - 1; i >= 0; i--) {
            Token token = tokens.get(i);
            String spelling = token.kind == Lexer.Kind.STRING && isWord(i - 1, "import")
                    ? paths.apply(new Lexer(source, token.offset).value)
                    : names.get(token.value);
            if (spelling != null) {
                text.replace(token.offset, token.offset + token.value.length(), spelling);
            }
        }
        return text.toString();
    }

    private boolean isWord(int token, String word) {
        return token >= 0 && token < tokens.size() && tokens.get(token).value.equals(word);
    }

    /** Where the text after the first word starts. */
    int restOffset() {
        return (tokens.isEmpty() ? 0 : tokens.get(0).offset) + firstWord().length();
    }

    String rest() {
        return source.text().substring(restOffset()).strip();
    }

    boolean has(String word) {
        return indexOf(word, 0) >= 0;
    }

    private int indexOf(String word, int from) {
        for (int i = from; i < tokens.size(); i++) {
            if (tokens.get(i).value.equals(word)) {
                return i;
            }
        }
        return -1;
    }

    /**
     * An empty line ends anything. Before that, an input goes on after an operator, in brackets, up to the last part of
     * an if, a let or a match, and in the lines of an op, a rel or a calc. The parser cannot tell: it would accept an op after any of its equations.
     */
    boolean isComplete() {
        String text = source.text();
        if (isMalformed
                || tokens.isEmpty()
                || text.substring(text.lastIndexOf('\n') + 1).isBlank()
                || isAboutAName()) {
            return true;
        }
        int open = 0;
        for (Token token : tokens) {
            open += OPENERS.contains(token.value) ? 1 : CLOSERS.contains(token.value) ? -1 : 0;
        }
        return open <= 0 && !endsInOperator() && !lacksAPart() && !isOpenOperation() && !isOpenCalc();
    }

    /** These commands take a file's name, or an operator by itself. */
    private boolean isAboutAName() {
        return Set.of(":load", ":save", ":axioms").contains(firstWord())
                || (firstWord().equals(":type") && tokens.size() <= 3);
    }

    /** A {@code >} may close a sort. */
    private boolean endsInOperator() {
        Token last = tokens.get(tokens.size() - 1);
        return last.kind == Lexer.Kind.SIGN
                ? !CLOSERS.contains(last.value) && !Set.of(">", "?", ".").contains(last.value)
                : last.value.equals("by") || (last.value.equals("iff") && isOperand(tokens.size() - 2));
    }

    private boolean isOperand(int token) {
        return token >= 0
                && !Language.ITEMS.contains(tokens.get(token).value)
                && (tokens.get(token).kind != Lexer.Kind.SIGN || CLOSERS.contains(tokens.get(token).value));
    }

    private boolean lacksAPart() {
        Deque<String> awaited = new ArrayDeque<>();
        for (int i = 0; i < tokens.size(); i++) {
            String word = tokens.get(i).value;
            if (word.equals(awaited.peek())) {
                awaited.pop();
            } else if (word.equals("if") || (LATER_PARTS.containsKey(word) && isKeyword(i))) {
                awaited.push(requireNonNull(LATER_PARTS.get(word)));
            }
        }
        return !awaited.isEmpty();
    }

    /** A let or a match may be the user's own name, but then no operand stands apart after it. */
    private boolean isKeyword(int token) {
        Token word = tokens.get(token);
        Token next = tokens.get(Math.min(token + 1, tokens.size() - 1));
        return next.offset > word.offset + word.value.length()
                && !Set.of("by", "limit").contains(next.value)
                && (next.kind != Lexer.Kind.SIGN || Set.of("(", "[").contains(next.value));
    }

    private boolean isOpenOperation() {
        return Set.of("op", "trusted", "rel").contains(firstWord()) && isItem() && (hasLinesAfter(0) || !has("|"));
    }

    /** A chain that is written on one line, or inside the braces of cases, shows where it ends. */
    private boolean isOpenCalc() {
        int calc = indexOf("calc", 0);
        boolean isInCases = has("{") && indexOf("{", 0) < calc;
        return calc >= 0 && !isInCases && (hasLinesAfter(calc) || indexOf("by", calc) < 0);
    }

    private boolean hasLinesAfter(int token) {
        return source.text().indexOf('\n', tokens.get(token).offset) >= 0;
    }
}
