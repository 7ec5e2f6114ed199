package dev.relata.proofs.format.smtlib;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The functions and literals of the theories Core, Ints and Reals. A whole number may stand for a real one. */
final class Operators {
    /** It becomes a formula for each pair. */
    private static final int MOST_DISTINCT = 3000;

    private Operators() {}

    static Node literal(Nodes nodes, Sexp token, Type numerals) {
        return switch (token.shape) {
            case NUMERAL -> nodes.numeral(number(token.text), numerals);
            case DECIMAL -> nodes.numeral(number(token.text), Type.REAL);
            case KEYWORD -> throw token.failure("expected a term");
            default -> throw new Unsupported(token, token.shape == Sexp.Shape.STRING ? "a string" : "a bit vector");
        };
    }

    private static Rational number(String digits) {
        int point = digits.indexOf('.');
        int places = point < 0 ? 0 : digits.length() - point - 1;
        return point < 0 && digits.length() <= 9
                ? Rational.of(Integer.parseInt(digits))
                : Rational.of(Spelling.number(digits.replace(".", "")), BigInteger.TEN.pow(places));
    }

    static Node coerced(Nodes nodes, Node term, Type expected, Sexp where) {
        if (term.type == Type.INT && expected == Type.REAL) {
            return term.constant == null ? nodes.apply(Kind.TO_REAL, term) : nodes.numeral(term.constant, Type.REAL);
        } else if (term.type != expected) {
            throw where.failure("expected a term of the sort " + expected + ", but found one of " + term.type);
        }
        return term;
    }

    /** The terms, at their one sort. */
    static List<Node> alike(Nodes nodes, List<Node> terms, Sexp where) {
        Type common = terms.get(0).type;
        for (Node term : terms) {
            common = common == Type.INT && term.type == Type.REAL ? Type.REAL : common;
        }
        return all(nodes, terms, common, where);
    }

    private static List<Node> all(Nodes nodes, List<Node> terms, Type type, Sexp where) {
        List<Node> coerced = new ArrayList<>(terms.size());
        for (Node term : terms) {
            coerced.add(coerced(nodes, term, type, where));
        }
        return coerced;
    }

    static String sortsOf(List<Node> arguments) {
        return arguments.stream()
                .limit(20)
                .map(argument -> argument.type.name)
                .collect(Collectors.joining(" ", "(", ")"));
    }

    static Node divisible(Nodes nodes, Sexp identifier, Node term) {
        Node divisor = literal(nodes, identifier.get(2), Type.INT);
        Node remainder = nodes.apply(Kind.MOD, coerced(nodes, term, Type.INT, identifier), divisor);
        return nodes.equal(remainder, nodes.numeral(Rational.ZERO, Type.INT));
    }

    /** Null if there is no such function. */
    static @Nullable Node apply(Nodes nodes, Sexp name, List<Node> arguments) {
        try {
            return arguments.isEmpty() ? constant(nodes, name.text) : function(nodes, name, arguments);
        } catch (InputException e) {
            throw e;
        } catch (IllegalArgumentException | IndexOutOfBoundsException misfit) {
            throw name.failure(name + " does not apply to " + sortsOf(arguments));
        }
    }

    /** Other solvers take a negative numeral, so scripts have them. */
    private static @Nullable Node constant(Nodes nodes, String name) {
        return switch (name) {
            case "true", "and" -> nodes.yes;
            case "false", "or" -> nodes.no;
            default ->
                name.matches("-\\d{1,1000}(\\.\\d{1,1000})?")
                        ? nodes.numeral(number(name.substring(1)).negated(), name.contains(".") ? Type.REAL : Type.INT)
                        : null;
        };
    }

    private static @Nullable Node function(Nodes nodes, Sexp name, List<Node> arguments) {
        int count = arguments.size();
        return switch (name.text) {
            case "not" -> nodes.apply(Kind.NOT, all(nodes, arguments, Type.BOOL, name));
            case "and" -> nodes.apply(Kind.AND, arguments);
            case "or" -> nodes.apply(Kind.OR, arguments);
            case "=>" ->
                nodes.implies(arguments.subList(0, Math.max(1, count - 1)), arguments.get(Math.max(1, count - 1)));
            case "xor" -> {
                Node parity = coerced(nodes, arguments.get(0), Type.BOOL, name);
                for (Node next : arguments.subList(1, count)) {
                    parity = nodes.not(nodes.equal(parity, next));
                }
                yield parity;
            }
            case "ite" -> {
                List<Node> parts = new ArrayList<>(alike(nodes, arguments.subList(1, count), name));
                parts.add(0, arguments.get(0));
                yield nodes.apply(Kind.ITE, parts);
            }
            case "distinct" -> distinct(nodes, alike(nodes, arguments, name), name);
            case "=" -> chain(nodes, Kind.EQUAL, alike(nodes, arguments, name));
            case "<" -> chain(nodes, Kind.LESS, arguments);
            case "<=" -> chain(nodes, Kind.AT_MOST, arguments);
            case ">" -> chain(nodes, Kind.GREATER, arguments);
            case ">=" -> chain(nodes, Kind.AT_LEAST, arguments);
            case "+" -> nodes.apply(Kind.ADD, arguments);
            case "-" -> count == 1 ? nodes.apply(Kind.NEGATE, arguments) : fold(nodes, Kind.SUBTRACT, arguments);
            case "*" -> fold(nodes, Kind.MULTIPLY, count == 1 ? List.of(nodes.apply(Kind.ADD, arguments)) : arguments);
            case "/" -> fold(nodes, Kind.DIVIDE, all(nodes, atLeastTwo(arguments), Type.REAL, name));
            case "div" -> fold(nodes, Kind.DIV, atLeastTwo(arguments));
            case "mod" -> nodes.apply(Kind.MOD, arguments);
            case "abs" -> nodes.apply(Kind.ABS, arguments);
            case "to_real" ->
                nodes.apply(count == 1 && arguments.get(0).type == Type.REAL ? Kind.ADD : Kind.TO_REAL, arguments);
            case "to_int" -> nodes.apply(Kind.TO_INT, all(nodes, arguments, Type.REAL, name));
            case "is_int" ->
                nodes.apply(
                        Kind.AT_MOST,
                        arguments.get(0),
                        nodes.apply(Kind.TO_INT, all(nodes, arguments, Type.REAL, name)));
            case "@" -> nodes.apply(Kind.APPLY, arguments);
            default -> null;
        };
    }

    private static List<Node> atLeastTwo(List<Node> arguments) {
        Objects.checkIndex(1, arguments.size());
        return arguments;
    }

    private static Node fold(Nodes nodes, Kind kind, List<Node> arguments) {
        Node result = arguments.get(0);
        for (int i = 1; i < arguments.size(); i++) {
            result = nodes.apply(kind, result, arguments.get(i));
        }
        return result;
    }

    private static Node chain(Nodes nodes, Kind kind, List<Node> arguments) {
        List<Node> links = new ArrayList<>();
        for (int i = 1; i < atLeastTwo(arguments).size(); i++) {
            links.add(nodes.apply(kind, arguments.get(i - 1), arguments.get(i)));
        }
        return links.size() == 1 ? links.get(0) : nodes.apply(Kind.AND, links);
    }

    private static Node distinct(Nodes nodes, List<Node> arguments, Sexp name) {
        if (arguments.size() > MOST_DISTINCT) {
            throw new Unsupported(name, "distinct on more than " + MOST_DISTINCT + " terms");
        }
        List<Node> pairs = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            for (int k = 0; k < i; k++) {
                pairs.add(nodes.not(nodes.equal(arguments.get(k), arguments.get(i))));
            }
        }
        return pairs.size() == 1 ? pairs.get(0) : nodes.apply(Kind.AND, pairs);
    }
}
