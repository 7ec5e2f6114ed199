package dev.relata.proofs.format.smtlib;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.smt.engine.Interpretation;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes values and models as SMT-LIB. */
public final class ModelWriter {
    private final Signature signature;
    private final String variablePrefix;
    private final String elementPrefix;

    /** The names that it makes up differ from all that are declared now. */
    public ModelWriter(Signature signature) {
        this.signature = signature;
        this.variablePrefix = unused("x!", signature);
        this.elementPrefix = unused("@", signature);
    }

    /** A prefix that makes no declared name with any number. */
    private static String unused(String wanted, Signature signature) {
        for (String prefix = wanted; ; prefix += "!") {
            Predicate<String> isNumbered =
                    Pattern.compile(Pattern.quote(prefix) + "\\d+").asMatchPredicate();
            if (signature.names().stream()
                    .filter(isNumbered)
                    .allMatch(name -> signature.overloads(name).isEmpty())) {
                return prefix;
            }
        }
    }

    /** Whether another function of its name takes the same sorts. */
    private boolean isAmbiguous(Head constructor) {
        return signature.overloads(constructor.name).stream()
                        .filter(symbol -> symbol.parameters.equals(constructor.parameters))
                        .count()
                > 1;
    }

    /** A value, which may be a function. */
    public String value(Node root) {
        int depth = 0;
        StringBuilder text = new StringBuilder();
        Deque<Object> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (next instanceof Integer unbound) {
                depth -= unbound;
            } else if (!(next instanceof Node value)) {
                text.append(next);
            } else if (value.kind == Kind.BOUND) {
                text.append(variablePrefix).append(depth - 1 - value.head.index);
            } else if (value.kind.isBinder()) {
                text.append('(').append(value.head.name).append(" (");
                for (Type variable : value.head.parameters) {
                    text.append('(')
                            .append(variablePrefix)
                            .append(depth++)
                            .append(' ')
                            .append(variable)
                            .append(')');
                }
                text.append(") ");
                List.of(")", value.head.parameters.size(), value.argument(0)).forEach(pending::push);
            } else if (value.arity() == 0) {
                text.append(head(value));
            } else {
                text.append('(').append(head(value));
                pending.push(")");
                for (int i = value.arity() - 1; i >= 0; i--) {
                    pending.push(value.argument(i));
                    pending.push(" ");
                }
            }
        }
        return text.toString();
    }

    private String head(Node value) {
        if (value.kind == Kind.NEGATE || value.kind == Kind.TESTER) {
            return value.kind == Kind.NEGATE ? "-" : "(_ is " + Sexp.quote(value.head.name) + ")";
        } else if (value.kind == Kind.NUMERAL && value.constant != null) {
            String point = value.type == Type.REAL ? ".0" : "";
            String top = value.constant.numerator().abs() + point;
            String size =
                    value.constant.isInteger() ? top : "(/ " + top + " " + value.constant.denominator() + point + ")";
            return value.constant.signum() < 0 ? "(- " + size + ")" : size;
        }
        String name = value.kind == Kind.ELEMENT ? elementPrefix + value.head.index : Sexp.quote(value.head.name);
        boolean isSortOpen = value.kind == Kind.ELEMENT
                || (value.kind == Kind.CONSTRUCTOR && isAmbiguous(value.head))
                || (value.kind == Kind.CONSTRUCTOR
                        && !value.type.arguments.stream()
                                .allMatch(argument -> mentions(value.head.parameters, argument)));
        return isSortOpen ? "(as " + name + " " + value.type + ")" : name;
    }

    private static boolean mentions(List<Type> types, Type wanted) {
        return types.stream().anyMatch(type -> type == wanted || mentions(type.arguments, wanted));
    }

    String model(Interpretation model, Collection<Head> functions) {
        Map<Head, List<Node>> calls = new HashMap<>();
        for (Node call : model.table().keySet()) {
            calls.computeIfAbsent(call.head, key -> new ArrayList<>()).add(call);
        }
        StringBuilder text = new StringBuilder("(\n");
        for (Head function : functions) {
            text.append("  (define-fun ").append(Sexp.quote(function.name));
            text.append(IntStream.range(0, function.parameters.size())
                    .mapToObj(i -> "(" + variablePrefix + i + " " + function.parameters.get(i) + ")")
                    .collect(Collectors.joining(" ", " (", ") " + function.result + " ")));
            text.append(body(model, function, calls.getOrDefault(function, List.of())))
                    .append(")\n");
        }
        return text.append(')').toString();
    }

    private String body(Interpretation model, Head function, List<Node> calls) {
        Node otherwise = model.defaultOf(function.result);
        StringBuilder text = new StringBuilder();
        int open = 0;
        for (Node call : calls) {
            Node result = requireNonNull(model.table().get(call));
            if (call.arity() == 0) {
                return value(result);
            } else if (!result.equals(otherwise)) {
                String tests = IntStream.range(0, call.arity())
                        .mapToObj(i -> "(= " + variablePrefix + i + " " + value(call.argument(i)) + ")")
                        .collect(Collectors.joining(" "));
                text.append("(ite ").append(call.arity() == 1 ? tests : "(and " + tests + ")");
                text.append(' ').append(value(result)).append(' ');
                open++;
            }
        }
        return text + value(otherwise) + ")".repeat(open);
    }
}
