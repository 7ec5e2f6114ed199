package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.copyTermSharing;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Goals.wildcard;
import static dev.relata.core.Lists.append;
import static dev.relata.core.Lists.member;
import static dev.relata.core.Nominal.binder;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.Relations.tabled;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.pattern;
import static dev.relata.core.term.Terms.val;

import dev.relata.core.Answers;
import dev.relata.core.Ints;
import dev.relata.core.Relation2;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Nom;
import dev.relata.core.term.RecordPattern;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Map;

/** One example for each part of the relational engine. */
public final class EngineTour {
    private EngineTour() {}

    public static void main(String[] arguments) {
        terms();
        goals();
        typedPatterns();
        wildcards();
        copies();
        binders();
        relations();
        integers();
        queries();
        undecided();
    }

    private static void terms() {
        record Point(int x, int y) {}
        Var<Integer> x = Var.named("x");
        Term<Point> onRowThree = pattern(Point.class, x, 3);
        System.out.println(solve(eq(onRowThree, new Point(7, 3))).toList()); // [x: 7]
    }

    private static void goals() {
        Var<String> drink = Var.named("drink");
        Goal offered = any(eq(drink, "tea"), eq(drink, "milk"), eq(drink, "water"));
        Goal disliked = member(drink, val(List.of("milk", "beer")));
        System.out.println(solve(all(offered, neq(drink, "tea"), not(disliked))).toList()); // [drink: "water"]
    }

    private static void typedPatterns() {
        record Point(int x, int y) {}
        var point = RecordPattern.of(Point.class, Point::new);
        Var<Integer> y = Var.named("y");
        System.out.println(solve(eq(point.of(7, y), new Point(7, 3))).toList()); // [y: 3]
    }

    private static void wildcards() {
        Var<List<Integer>> row = Var.named("row");
        Goal isShort = neq(row, cons(wildcard(), cons(wildcard(), wildcard())));
        System.out.println(solve(isShort).toList()); // [row: _.0 where _.0 != [_, _ | _]]
    }

    private static void copies() {
        Var<Object> own = Var.named("own");
        Var<Object> outer = Var.named("outer");
        Var<Object> instance = Var.named("instance");
        Goal used = copyTermSharing(compound("fn", own, outer), list(outer), instance);
        System.out.println(solve(used).toList()); // [own: _.0, outer: _.1, instance: fn(_.2, _.1)]
    }

    private static void binders() {
        Nom a = Nom.named("a");
        Nom b = Nom.named("b");
        Var<Object> s = Var.named("s");
        Var<Object> t = Var.named("t");
        Goal same = eq(binder(a, s), binder(b, t));
        System.out.println(solve(all(same, unify(t, List.of(b, 1)))).toList()); // [s: [a, 1], t: [b, 1]]
        System.out.println(solve(same).toList()); // [s: _.0, t: _.1 where _.1 == swap(a, b, _.0), b # _.0]
    }

    private static void relations() {
        Relation2<String, String> road = facts(List.of(Map.entry("Ayr", "Bath"), Map.entry("Bath", "Ayr")));
        Relation2<String, String> route = tabled(
                "route",
                (self, from, to) ->
                        any(road.of(from, to), fresh((Var<String> via) -> all(self.of(from, via), road.of(via, to)))));
        System.out.println(solve((Var<String> town) -> route.of("Ayr", town)).toList()); // [Bath, Ayr]
    }

    private static void integers() {
        Var<Integer> x = Var.named("x");
        Var<Integer> y = Var.named("y");
        Goal sides = all(Ints.range(List.of(x, y), 1, 9), Ints.of(x).times(y).is(35));
        System.out.println(solve(all(sides, Ints.label(List.of(x, y)))).toList()); // [x: 5, y: 7, x: 7, y: 5]
    }

    private static void queries() {
        Answers<List<Integer>> prefixes = solve((Var<List<Integer>> front) ->
                        fresh((Var<List<Integer>> back) -> append(front, back, val(List.of(1, 2, 3)))))
                .search(Strategy.DEPTH_FIRST)
                .limit(3);
        System.out.println(prefixes.toList()); // [[], [1], [1, 2]]
        System.out.println(prefixes.stopReason()); // LIMIT
    }

    private static void undecided() {
        Var<Integer> n = Var.named("n");
        Goal small = Ints.of(n).isBetween(1, 3);
        System.out.println(solve(small).toList()); // [n: _.0 where in(_.0, 1..3)]
        System.out.println(solve(small).exists()); // true
    }
}
