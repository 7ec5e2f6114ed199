package dev.relata.proofs.format.smtlib;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Position;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The sorts that a script's names stand for. */
public final class Sorts {
    private static final int DEEPEST = 200;
    private static final int LONGEST_NAME = 100_000;

    private final Scopes scopes;
    private final Map<String, Family> families = new HashMap<>();
    private final Map<Type, Family> makers = new HashMap<>();
    private final Map<Family, Sexp> declarations = new HashMap<>();
    private final Map<Type, Sexp> openConstants = new HashMap<>();
    private final Family functions;
    private int depth;

    /** A sort's name, and what it makes of arguments. Each instance is made once. */
    final class Family {
        final String name;
        final int arity;
        private final Map<List<Type>, Type> instances = new HashMap<>();
        private final BiFunction<Family, List<Type>, Type> maker;

        Family(String name, int arity, BiFunction<Family, List<Type>, Type> maker) {
            this.name = name;
            this.arity = arity;
            this.maker = maker;
        }

        Type at(List<Type> arguments) {
            Type type = instances.get(arguments);
            if (type == null) {
                type = maker.apply(this, arguments);
                instances.put(List.copyOf(arguments), type);
            }
            return type;
        }

        Type make(Type.Shape shape, List<Type> arguments) {
            StringBuilder spelling = new StringBuilder(Sexp.quote(name));
            arguments.forEach(argument -> spelling.append(' ').append(argument.name));
            if (spelling.length() > LONGEST_NAME) {
                throw Position.of(name).failure("a sort may take at most " + LONGEST_NAME + " characters to write");
            }
            Type type = new Type(arguments.isEmpty() ? spelling.toString() : "(" + spelling + ")", shape, arguments);
            makers.put(type, this);
            return type;
        }
    }

    Sorts(Scopes scopes) {
        this.scopes = scopes;
        this.functions = new Family("=>", -1, (family, arguments) -> family.make(Type.Shape.FUNCTION, arguments));
    }

    /** A sort about which nothing is known, for a parameter. */
    public static Type placeholder(String name) {
        return new Type(Sexp.quote(name), Type.Shape.OPAQUE, List.of());
    }

    /** A stand-in for the sort of a constant such as {@code nil}, until its place shows the real one. */
    Type open(Sexp constant) {
        Type type = new Type("an open sort", Type.Shape.OPAQUE, List.of());
        openConstants.put(type, constant);
        return type;
    }

    @Nullable
    Sexp openConstantOf(Type type) {
        return openConstants.get(type);
    }

    @Nullable
    Sexp declarationOf(Type type) {
        return declarations.get(makers.get(type));
    }

    boolean areOfOneFamily(Type a, Type b) {
        return makers.get(a) == makers.get(b);
    }

    Type function(List<Type> parameters, Type result) {
        List<Type> all = new ArrayList<>(parameters);
        all.add(result);
        return functions.at(all);
    }

    Family declare(Sexp name, int arity, BiFunction<Family, List<Type>, Type> maker) {
        Family family = new Family(name.symbol(), arity, maker);
        if (builtIn(name.text) != null || families.putIfAbsent(name.text, family) != null) {
            throw name.failure("the sort " + name + " is already declared");
        }
        declarations.put(family, name);
        scopes.onPop(() -> families.remove(name.text));
        return family;
    }

    private static @Nullable Type builtIn(String name) {
        return switch (name) {
            case "Bool" -> Type.BOOL;
            case "Int" -> Type.INT;
            case "Real" -> Type.REAL;
            default -> null;
        };
    }

    Type read(Sexp sort, Map<String, Type> parameters) {
        if (sort.opening().equals("_")) {
            throw new Unsupported(sort, "the sort " + sort);
        }
        Sexp name = sort.isList()
                ? sort.list("a sort with its arguments", 2, Integer.MAX_VALUE).get(0)
                : sort;
        Type plain = parameters.getOrDefault(name.symbol(), builtIn(name.text));
        if (plain != null && !sort.isList()) {
            return plain;
        }
        Family family = name.text.equals("=>") && sort.items.size() > 2 ? functions : families.get(name.text);
        int count = Math.max(0, sort.items.size() - 1);
        if (family == null && (Unsupported.isForeign(name.text) || scopes.isUnsupported(name.text))) {
            throw new Unsupported(name, "the sort " + name);
        } else if (family == null) {
            throw name.failure("there is no sort " + name + Spelling.suggestion(name.text, families.keySet()));
        } else if (family != functions && family.arity != count) {
            throw sort.failure("the sort " + name + " takes " + family.arity + " arguments, not " + count);
        } else if (depth >= DEEPEST) {
            throw sort.failure("a sort may be nested at most " + DEEPEST + " deep");
        }
        depth++;
        try {
            return family.at(readAll(sort.items.subList(Math.min(1, count), sort.items.size()), parameters));
        } finally {
            depth--;
        }
    }

    List<Type> readAll(List<Sexp> sorts, Map<String, Type> parameters) {
        List<Type> types = new ArrayList<>(sorts.size());
        for (Sexp sort : sorts) {
            types.add(read(sort, parameters));
        }
        return types;
    }

    /** Pairs the names in a list with sorts. */
    static Map<String, Type> bind(List<Sexp> names, List<Type> types) {
        Map<String, Type> bound = new LinkedHashMap<>();
        for (Sexp name : names) {
            if (bound.put(name.symbol(), types.get(bound.size())) != null) {
                throw name.failure("this parameter is named twice");
            }
        }
        return bound;
    }

    static List<Type> placeholders(List<Sexp> names) {
        List<Type> types = new ArrayList<>();
        for (Sexp name : names) {
            types.add(placeholder(name.symbol()));
        }
        return types;
    }
}
