package dev.relata.proofs.trusted.logic;

import static java.util.Objects.requireNonNull;

import dev.relata.core.term.Functor;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a term applies to its arguments. Equal only to itself. */
public final class Head {
    private static final Map<Kind, Head> STANDARD = new EnumMap<>(Kind.class);

    static {
        for (Kind kind : Kind.values()) {
            STANDARD.put(kind, new Head(kind, kind.spelling, List.of(), Type.BOOL));
        }
    }

    public final Kind kind;
    /** With its kind and sorts, it tells it from the other heads of a problem. */
    public final String name;
    /** For a binder, the sorts of its variables, outermost first. A standard head has no fixed sorts. */
    public final List<Type> parameters;

    public final Type result;
    /** The operation or generator of a theory that it is an instance of, if any. */
    public final @Nullable Functor functor;
    /** A selector's field, an element's number, a witness's place, or a de Bruijn index. */
    public final int index;

    final int hash;
    /** A numeral's. This and the fields below are set as the head is made, and never again. */
    @Nullable
    Rational value;

    @Nullable
    Node quantifier;

    private @Nullable Head constructor;
    private List<Head> selectors = List.of();
    private @Nullable Head tester;

    public Head(Kind kind, String name, List<Type> parameters, Type result) {
        this(kind, name, parameters, result, null, 0);
    }

    public Head(Kind kind, String name, List<Type> parameters, Type result, @Nullable Functor functor) {
        this(kind, name, parameters, result, functor, 0);
    }

    Head(Kind kind, String name, List<Type> parameters, Type result, @Nullable Functor functor, int index) {
        this.kind = kind;
        this.name = name;
        this.parameters = List.copyOf(parameters);
        this.result = result;
        this.functor = functor;
        this.index = index;
        this.hash = (name.hashCode() * 31 + result.name.hashCode()) * 31
                + kind.name().hashCode()
                + 64 * index;
    }

    /** A constructor, with its tester and a selector of each of these names. */
    public static Head constructor(
            String name, List<String> selectors, List<Type> fields, Type result, @Nullable Functor functor) {
        Head constructor = new Head(Kind.CONSTRUCTOR, name, fields, result, functor);
        List<Head> made = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            made.add(new Head(Kind.SELECTOR, selectors.get(i), List.of(result), fields.get(i), null, i));
            made.get(i).constructor = constructor;
        }
        constructor.selectors = List.copyOf(made);
        constructor.tester = new Head(Kind.TESTER, name, List.of(result), Type.BOOL);
        constructor.tester.constructor = constructor;
        return constructor;
    }

    /** The constructor that a selector or a tester belongs to. */
    public Head constructor() {
        return requireNonNull(constructor);
    }

    /** The quantifier that it is a witness of, if it is one. */
    public @Nullable Node quantifier() {
        return quantifier;
    }

    public static Head standard(Kind kind) {
        return requireNonNull(STANDARD.get(kind));
    }

    public boolean isStandard() {
        return this == standard(kind);
    }

    public List<Head> selectors() {
        return selectors;
    }

    public Head tester() {
        return requireNonNull(tester);
    }

    /** The sort of an application, or null if the arguments do not fit. */
    @Nullable
    Type typeOn(Node[] arguments) {
        if (kind.isBinder()) {
            return arguments.length == 1
                            && arguments[0].type
                                    == (kind == Kind.LAMBDA ? result.arguments.get(parameters.size()) : Type.BOOL)
                    ? result
                    : null;
        } else if (!isStandard()) {
            return have(arguments, 0, parameters) ? result : null;
        }
        int count = arguments.length;
        int formulas = 0;
        int wholes = 0;
        int reals = 0;
        for (Node argument : arguments) {
            formulas += argument.type == Type.BOOL ? 1 : 0;
            wholes += argument.type.shape == Type.Shape.WHOLE ? 1 : 0;
            reals += argument.type == Type.REAL ? 1 : 0;
        }
        Type number = wholes + reals < count ? null : reals > 0 ? Type.REAL : Type.INT;
        return switch (kind) {
            case TRUE, FALSE -> count == 0 ? Type.BOOL : null;
            case NOT -> count == 1 && formulas == 1 ? Type.BOOL : null;
            case AND, OR -> formulas == count ? Type.BOOL : null;
            case IMPLIES -> count == 2 && formulas == 2 ? Type.BOOL : null;
            case EQUAL -> count == 2 && arguments[0].type == arguments[1].type ? Type.BOOL : null;
            case ITE ->
                count == 3 && arguments[0].type == Type.BOOL && arguments[1].type == arguments[2].type
                        ? arguments[1].type
                        : null;
            case LESS, AT_MOST, GREATER, AT_LEAST -> count == 2 && number != null ? Type.BOOL : null;
            case ADD -> number;
            case SUBTRACT, MULTIPLY -> count == 2 ? number : null;
            case NEGATE, ABS -> count == 1 ? number : null;
            case DIVIDE -> count == 2 && number != null ? Type.REAL : null;
            case TO_REAL -> count == 1 && wholes == 1 ? Type.REAL : null;
            case TO_INT -> count == 1 && reals == 1 ? Type.INT : null;
            case DIV, MOD -> count == 2 && wholes == 2 ? Type.INT : null;
            case SUCC, PRED -> count == 1 && arguments[0].type == Type.NAT ? Type.NAT : null;
            case APPLY -> count > 0 ? applied(arguments) : null;
            default -> null;
        };
    }

    private static @Nullable Type applied(Node[] arguments) {
        List<Type> sorts = arguments[0].type.arguments;
        return arguments[0].type.shape == Type.Shape.FUNCTION && have(arguments, 1, sorts.subList(0, sorts.size() - 1))
                ? sorts.get(sorts.size() - 1)
                : null;
    }

    private static boolean have(Node[] arguments, int from, List<Type> sorts) {
        boolean fit = arguments.length - from == sorts.size();
        for (int i = 0; fit && i < sorts.size(); i++) {
            fit = arguments[from + i].type == sorts.get(i);
        }
        return fit;
    }

    @Override
    public String toString() {
        return name;
    }
}
