package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.Relations.relation;

import dev.relata.core.Relation2;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Map;

/** A relation of one's own, over facts. */
public final class Ancestors {
    private Ancestors() {}

    public static void main(String[] arguments) {
        Relation2<String, String> parent = facts(List.of(Map.entry("Catherine", "Byron"), Map.entry("Byron", "Ada")));
        Relation2<String, String> ancestor = relation(
                "ancestor",
                (self, a, b) -> any(parent.of(a, b), fresh((Var<String> m) -> all(parent.of(a, m), self.of(m, b)))));
        List<String> found = solve((Var<String> who) -> ancestor.of(who, "Ada")).toList();
        System.out.println(found); // [Byron, Catherine]
    }
}
