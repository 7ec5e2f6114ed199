package dev.relata.samples;

import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.pattern;

import dev.relata.core.Answer;
import dev.relata.core.Ints;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** How Java values unify, and what they come back as. */
public final class RoundTrips {
    private RoundTrips() {}

    public static void main(String[] arguments) {
        unifying();
        collections();
        classes();
        nulls();
    }

    private static void unifying() {
        Var<Integer> age = Var.named("age");
        Map<String, Object> wanted = Map.of("Ada", Optional.of(age));
        System.out.println(solve(unify(wanted, Map.of("Ada", Optional.of(36)))).toList()); // [age: 36]
    }

    private static void collections() {
        TreeSet<String> names = new TreeSet<>(Set.of("Byron", "Ada"));
        List<TreeSet<String>> copies =
                solve((Var<TreeSet<String>> q) -> eq(q, names)).toList();
        System.out.println(copies.get(0).first()); // Ada
    }

    private static void classes() {
        List<Long> halves =
                solve((Var<Long> half) -> Ints.ofLong(half).times(2).is(10)).toList();
        System.out.println(halves.equals(List.of(5L))); // true
    }

    private static void nulls() {
        record Person(String name, @Nullable String title) {}
        Var<String> title = Var.named("title");
        Answer found = solve(eq(pattern(Person.class, "Ada", title), new Person("Ada", null)))
                .first()
                .orElseThrow();
        System.out.println(found.term(title)); // null
    }
}
