package dev.relata.adt.theory;

import static java.util.Objects.requireNonNull;

import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The operators of the language: how tightly each binds, and how calls of them print. */
public final class Notation {
    public static final int IF = 1;
    public static final int IFF = 2;
    public static final int IMPLIES = 3;
    public static final int OR = 4;
    public static final int AND = 5;
    public static final int NOT = 6;
    public static final int COMPARISON = 7;
    public static final int SUM = 8;
    public static final int PRODUCT = 9;
    public static final int NEGATION = 10;
    private static final int CALL = 11;

    /** An infix operator, and the name of the operations that it stands for. */
    public record Infix(String sign, String name, int level) {}

    public static final List<Infix> INFIX = List.of(
            new Infix("implies", "implies", IMPLIES),
            new Infix("or", "or", OR),
            new Infix("and", "and", AND),
            new Infix("=", "=", COMPARISON),
            new Infix("<", "lt", COMPARISON),
            new Infix("<=", "le", COMPARISON),
            new Infix(">", "gt", COMPARISON),
            new Infix(">=", "ge", COMPARISON),
            new Infix("+", "add", SUM),
            new Infix("-", "sub", SUM),
            new Infix("*", "mul", PRODUCT),
            new Infix("/", "div", PRODUCT),
            new Infix("mod", "mod", PRODUCT));

    private Notation() {}

    private static @Nullable Infix infix(Op op) {
        for (Infix infix : INFIX) {
            if (op.arity() == 2
                    && !op.family.keepsStuckCalls
                    && infix.name.equals(op.name())
                    && RelationDefinition.of(op) == null) {
                return infix;
            }
        }
        return null;
    }

    private static boolean isInequality(Compound<?> term) {
        return term.functor() == Prelude.NOT
                && term.first() instanceof Compound<?> inner
                && inner.functor() == Prelude.EQUAL;
    }

    private static int level(Term<?> term) {
        if (term instanceof Compound<?> binder
                && (Lifted.behind(binder.functor()) != null || Quantification.isQuantifier(binder.functor()))) {
            return IF;
        }
        if (!(term instanceof Compound<?> call && call.functor() instanceof Op op)) {
            return CALL;
        }
        Infix infix = infix(op);
        if (infix != null || isInequality(call)) {
            return infix == null ? COMPARISON : infix.level;
        }
        return op == Prelude.IF ? IF : op == Prelude.NOT ? NOT : CALL;
    }

    static @Nullable List<Object> layout(Op op, Compound<?> term) {
        List<Object> pieces = new ArrayList<>();
        Infix infix = infix(op);
        if (infix != null || isInequality(term)) {
            Compound<?> sides = infix == null ? (Compound<?>) term.first() : term;
            int level = level(term);
            add(pieces, sides.first(), level == COMPARISON || level == IMPLIES ? level + 1 : level);
            pieces.add(" " + (infix == null ? "!=" : infix.sign) + " ");
            add(pieces, sides.second(), level == IMPLIES ? level : level + 1);
        } else if (op == Prelude.IF) {
            pieces.addAll(List.of("if ", term.first(), " then ", term.second(), " else ", term.argument(2)));
        } else if (op == Prelude.NOT) {
            pieces.add("not ");
            add(pieces, term.first(), SUM);
        } else if (op == Prelude.TEXT_OF) {
            return Optional.ofNullable(Packing.textOf(term.first()))
                    .map(List::<Object>of)
                    .orElse(null);
        } else if (op == Prelude.WITH_ENTRY) {
            return mapLiteral(term);
        } else if (op == Prelude.APPLY) {
            add(pieces, term.first(), CALL);
            boolean hasBrackets = term.second() instanceof Compound<?> argument && Tuples.isTuple(argument.functor());
            pieces.addAll(hasBrackets ? List.of(term.second()) : List.of("(", term.second(), ")"));
        } else if (op.arity() == 1
                && Quantification.isQuantifier(op)
                && term.first() instanceof Compound<?> function
                && function.functor() instanceof Closure closure) {
            return CaseNotation.quantified(op.name(), closure.cases, function.arguments());
        } else if (op.isComprehension()) {
            return comprehension(op, term);
        } else if (Lifted.behind(op) != null) {
            return CaseNotation.call(requireNonNull(Lifted.behind(op)), term.arguments());
        }
        return pieces.isEmpty() ? null : pieces;
    }

    private static @Nullable List<Object> comprehension(Op op, Compound<?> term) {
        if (op.arity() == 2) {
            return List.of(op == Comprehension.SET_FOR ? "{" : "bag{", term.first(), " for ", term.second(), "}");
        }
        return term.first() instanceof Compound<?> function && function.functor() instanceof Closure closure
                ? List.of(CaseNotation.bodyOf(closure.cases, function.arguments()))
                : null;
    }

    /**
     * Entries that are put into the empty map, as a literal; else null. Several must have literals for keys, since a
     * pattern and an expression nest their entries in opposite ways.
     */
    private static @Nullable List<Object> mapLiteral(Compound<?> entries) {
        List<Object> backwards = new ArrayList<>();
        Term<?> rest = entries;
        for (; rest instanceof Compound<?> entry && entry.functor() == Prelude.WITH_ENTRY; rest = entry.argument(2)) {
            if (!isLiteral(entry.first())
                    && !(entry == entries && entry.argument(2).equals(MapTerms.empty()))) {
                return null;
            }
            backwards.addAll(List.of(backwards.isEmpty() ? "}" : ", ", entry.second(), ": ", entry.first()));
        }
        backwards.add("map{");
        Collections.reverse(backwards);
        return rest.equals(MapTerms.empty()) ? backwards : null;
    }

    private static boolean isLiteral(Term<?> key) {
        return key instanceof Numeral
                || Packing.stringOf(key) != null
                || (key instanceof Compound<?> text
                        && text.functor() == Prelude.TEXT_OF
                        && Packing.textOf(text.first()) != null);
    }

    private static void add(List<Object> pieces, Term<?> operand, int loosest) {
        pieces.addAll(level(operand) < loosest ? List.of("(", operand, ")") : List.of(operand));
    }

    /** A call with its operation's name in front, even if it has an operator. */
    public static String asCall(Compound<?> call) {
        return Terms.compound(call.functor().name(), call.arguments().toArray()).toString();
    }
}
