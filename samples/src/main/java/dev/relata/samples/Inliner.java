package dev.relata.samples;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/** A tiny language, its interpreter, and an optimiser with a bug. It knows nothing of Relata; {@code InlinerBugHunt} tests it. */
public final class Inliner {
    private Inliner() {}

    public enum Name {
        X,
        Y
    }

    public sealed interface Code {}

    public record Num(int value) implements Code {}

    public record Use(Name name) implements Code {}

    public record Add(Code left, Code right) implements Code {}

    public record Less(Code left, Code right) implements Code {}

    public record If(Code test, Code then, Code otherwise) implements Code {}

    public record Let(Name name, Code value, Code body) implements Code {}

    /** An integer or a boolean. It throws on code that is not well typed. */
    public static Object run(Code code, Map<Name, Object> scope) {
        if (code instanceof Num num) {
            return num.value;
        } else if (code instanceof Use use) {
            return requireNonNull(scope.get(use.name));
        } else if (code instanceof Add add) {
            return (int) run(add.left, scope) + (int) run(add.right, scope);
        } else if (code instanceof Less less) {
            return (int) run(less.left, scope) < (int) run(less.right, scope);
        } else if (code instanceof If choice) {
            return run((boolean) run(choice.test, scope) ? choice.then : choice.otherwise, scope);
        }
        Let let = (Let) code;
        return run(let.body, with(scope, let.name, run(let.value, scope)));
    }

    /** Puts each number that has a name in the place of that name. */
    public static Code inline(Code code, Map<Name, Code> known) {
        if (code instanceof Use use) {
            return known.getOrDefault(use.name, use);
        } else if (code instanceof Add add) {
            return new Add(inline(add.left, known), inline(add.right, known));
        } else if (code instanceof Less less) {
            return new Less(inline(less.left, known), inline(less.right, known));
        } else if (code instanceof If choice) {
            return new If(inline(choice.test, known), inline(choice.then, known), inline(choice.otherwise, known));
        } else if (code instanceof Let let) {
            Code value = inline(let.value, known);
            // The bug: a name that is bound again to something else is still known by its old number.
            return value instanceof Num
                    ? inline(let.body, with(known, let.name, value))
                    : new Let(let.name, value, inline(let.body, known));
        }
        return code;
    }

    private static <V> Map<Name, V> with(Map<Name, V> scope, Name name, V value) {
        Map<Name, V> wider = new HashMap<>(scope);
        wider.put(name, value);
        return wider;
    }
}
