package dev.relata.proofs.operand;

import dev.relata.adt.lang.Lexer;
import dev.relata.adt.text.Source;
import java.util.ArrayList;
import java.util.List;

/** A generator or a rule, with a new variable for each argument. It prints as the name of its case's edge. */
public record CasePattern(String generator, List<String> variables) {
    public static CasePattern read(Lexer tokens) {
        if (tokens.accept("[")) {
            return ofList(tokens);
        } else if (tokens.kind == Lexer.Kind.NUMBER && tokens.value.equals("0")) {
            tokens.advance();
            return new CasePattern("zero", variables(tokens));
        }
        StringBuilder name = new StringBuilder(
                tokens.take(Lexer.Kind.NAME, "a generator's pattern, such as nil or cons(x, xs), or a rule's name"));
        while (tokens.accept(".")) {
            name.append('.')
                    .append(tokens.take(
                            tokens.kind == Lexer.Kind.NAME ? Lexer.Kind.NAME : Lexer.Kind.NUMBER, "a number"));
        }
        return new CasePattern(name.toString(), variables(tokens));
    }

    /** An edge that was named in Java, where a generator may have a name that no file could hold. */
    static CasePattern read(String edge) {
        int end = edge.contains("(") ? edge.indexOf('(') : edge.length();
        return new CasePattern(edge.substring(0, end).strip(), variables(new Lexer(Source.of("proof", edge), end)));
    }

    private static CasePattern ofList(Lexer tokens) {
        if (tokens.accept("]")) {
            return new CasePattern("nil", List.of());
        }
        String first = tokens.take(Lexer.Kind.NAME, "a name");
        tokens.expect("|");
        String rest = tokens.take(Lexer.Kind.NAME, "a new variable");
        tokens.expect("]");
        return new CasePattern("cons", List.of(first, rest));
    }

    private static List<String> variables(Lexer tokens) {
        List<String> names = new ArrayList<>();
        while (tokens.accept(names.isEmpty() ? "(" : ",")) {
            names.add(tokens.take(Lexer.Kind.NAME, "a new variable"));
        }
        if (!names.isEmpty()) {
            tokens.expect(")");
        }
        return List.copyOf(names);
    }

    /** A pattern may leave out the sort in a name such as {@code Set.cons}. */
    public boolean isFor(String name) {
        return name.equals(generator) || name.endsWith("." + generator);
    }

    @Override
    public String toString() {
        return generator + (variables.isEmpty() ? "" : "(" + String.join(", ", variables) + ")");
    }
}
