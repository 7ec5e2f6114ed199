package dev.relata.adt.lang.infer;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The wording of errors about names and sorts. */
public final class Messages {
    /** A name that means nothing, which may be because its definition had an error of its own. */
    public static final String UNKNOWN_NAME = "there is no generator, operation or relation ";

    /** Names from other languages for the stock operations. */
    private static final Map<String, String> STOCK_NAMES =
            Map.of("length", "size", "len", "size", "head", "first", "tail", "rest", "member", "contains");

    private Messages() {}

    static String show(Term<?> sort) {
        Term<?> known = Cell.resolve(sort)
                .substitute(unknown -> SortInference.isNumber((Cell) unknown) ? Prelude.NAT_SORT : Terms.symbol("?"));
        return known.toString(8, 40);
    }

    /** The declarations that take this many arguments and may stand here. */
    static List<Declaration> usable(List<Declaration> all, String label, Tree use, boolean inPattern) {
        List<Declaration> usable = new ArrayList<>();
        boolean hasArity = false;
        for (Declaration declaration : all) {
            if (declaration.parameters.size() == use.operands().size()) {
                hasArity = true;
                if (declaration.isGenerator || !inPattern) {
                    usable.add(declaration);
                }
            }
        }
        if (!hasArity) {
            throw use.position()
                    .failure(label + " does not take "
                            + Spelling.count(use.operands().size(), "argument") + "; there is " + list(all));
        } else if (usable.isEmpty()) {
            throw use.position()
                    .failure(
                            "a pattern is made of generators, numerals and variables, but " + label + " is an operation"
                                    + (label.equals("+") ? "; for n + 1, write succ(n)" : "; test it after 'when'"));
        }
        return usable;
    }

    private static String list(List<Declaration> declarations) {
        return declarations.stream().map(Declaration::toString).collect(Collectors.joining(" or "));
    }

    static InputException unknownName(Tree.Name name, Namespace names) {
        return name.position()
                .failure(UNKNOWN_NAME
                        + name.name()
                        + (STOCK_NAMES.containsKey(name.name())
                                ? "; did you mean " + STOCK_NAMES.get(name.name()) + "?"
                                : Spelling.suggestion(name.name(), names.names())));
    }

    static InputException unbound(Term<?> variable, Position at, List<String> bound, Namespace names) {
        List<String> known = new ArrayList<>(bound);
        known.addAll(names.names());
        return at.failure("the variable " + variable + " is not on the left of its equation"
                + Spelling.suggestion(variable.toString(), known));
    }

    static Diagnostic noOverload(Overload overload) {
        List<String> sorts = Terms.elements(Cell.resolve(overload.sorts)).stream()
                .map(Messages::show)
                .toList();
        String label = overload.syntax instanceof Tree.Name name ? name.label() : overload.candidates.get(0).name;
        if (overload.isReference) {
            return overload.syntax
                    .position()
                    .error("expected " + sorts.get(0) + ", but " + label + " without arguments is a function; there is "
                            + list(overload.candidates));
        }
        String arguments = sorts.size() == 1 ? "" : " take (" + String.join(", ", sorts.subList(1, sorts.size())) + ")";
        String result = sorts.get(0).equals("?") ? "" : (arguments.isEmpty() ? "" : " and") + " give " + sorts.get(0);
        return overload.syntax
                .position()
                .error(label + " cannot" + arguments + result + "; there is " + list(overload.candidates));
    }
}
