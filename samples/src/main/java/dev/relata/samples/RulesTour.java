package dev.relata.samples;

import static dev.relata.core.Goals.not;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.derives;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.planned;
import static dev.relata.core.Rules.rule;
import static dev.relata.core.explain.Derivation.by;

import dev.relata.core.Relation2;
import dev.relata.core.explain.Derivation;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;

/** The examples of the manual's page on rules. Each line that prints has its output as a comment. */
public final class RulesTour {
    private RulesTour() {}

    public static void main(String[] arguments) {
        Var<String> x = Var.named("x");
        Var<String> y = Var.named("y");
        Var<String> z = Var.named("z");
        Relation2<String, String> link = Relation2.declare("link");
        Relation2<String, String> path = Relation2.declare("path");
        link.define(rule("ab", link.of("a", "b")), rule("bc", link.of("b", "c")), rule("cb", link.of("c", "b")));
        path.define(
                rule("direct", path.of(x, y)).when(link.of(x, y)),
                rule("longer", path.of(x, z)).when(path.of(x, y), link.of(y, z)));
        System.out.println(solve((Var<String> to) -> path.of("a", to)).toList()); // [b, c]

        System.out.println(solve(planned(not(path.of(x, x)), link.of(x, "b"))).toList()); // [x: "a"]

        Derivation why = explain(path.of("a", "c")).first().orElseThrow().derivation();
        System.out.println(why.rule()); // longer
        System.out.println(why.premises().get(0).conclusion()); // path("a", "b")
        System.out.println(why.steps().stream().map(Derivation::rule).toList()); // [ab, direct, bc, longer]

        System.out.println(solve(derives(why, path.of("a", "c"))).exists()); // true
        System.out.println(
                solve(derives(by("direct", by("ab")), path.of("a", "c"))).exists()); // false
        Var<Derivation> hole = Var.named("hole");
        Term<Derivation> outline = by("longer", hole, by("cb"));
        System.out.println(solve(derives(outline, path.of("a", y))).toList()); // [y: "b", hole: longer(direct(ab), bc)]
    }
}
