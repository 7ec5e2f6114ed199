package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.Relations.tabled;

import dev.relata.core.Answers;
import dev.relata.core.Relation2;
import dev.relata.core.term.Var;
import java.util.List;

/** Reachability in a graph with a cycle. Tabling makes the left recursion end, and gives each answer once. */
public final class Dependencies {
    record Dependency(String module, String needs) {}

    private static final Relation2<String, String> NEEDS = facts(
            List.of(
                    new Dependency("app", "web"),
                    new Dependency("app", "log"),
                    new Dependency("web", "auth"),
                    new Dependency("auth", "users"),
                    new Dependency("users", "auth"),
                    new Dependency("users", "sql")),
            Dependency::module,
            Dependency::needs);

    private Dependencies() {}

    static <T> Relation2<T, T> closure(Relation2<T, T> edge) {
        return tabled(
                "reaches",
                (self, from, to) ->
                        any(edge.of(from, to), fresh((Var<T> via) -> all(self.of(from, via), edge.of(via, to)))));
    }

    public static void main(String[] arguments) {
        Relation2<String, String> reaches = closure(NEEDS);
        System.out.println("web needs " + sorted(solve((Var<String> m) -> reaches.of("web", m))));
        System.out.println("in a cycle: " + sorted(solve((Var<String> m) -> reaches.of(m, m))));
        System.out.println("only app needs "
                + sorted(solve((Var<String> m) -> all(not(reaches.of("web", m)), reaches.of("app", m)))));
    }

    private static List<String> sorted(Answers<String> modules) {
        return modules.stream().sorted().toList();
    }
}
