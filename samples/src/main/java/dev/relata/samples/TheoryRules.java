package dev.relata.samples;

import static dev.relata.adt.Expressions.setFor;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.explain;

import dev.relata.adt.Expr;
import dev.relata.adt.Nat;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import dev.relata.adt.TypedRelation;
import dev.relata.core.Data;
import dev.relata.core.Facts;
import dev.relata.core.Relation2;
import dev.relata.core.term.Var;
import java.util.List;

/** Relations with sorts: read from text, built from expressions, and given by Java. */
public final class TheoryRules {
    private TheoryRules() {}

    public static void main(String[] arguments) {
        fromText();
        fromExpressions();
        fromJava();
    }

    private static void fromText() {
        Theory theory = Theory.parse("""
                rel reports(person: String, boss: String)
                rel below(String, String)
                  | direct: below(x, y) when reports(x, y)
                  | higher: below(x, z) when below(x, y) and reports(y, z)
                """);
        TypedRelation reports = theory.relation("reports");
        TypedRelation below = theory.relation("below");
        Data staff = reports.rows(List.of(List.of("ann", "bo"))).plus(reports.of("bo", "cy"));
        System.out.println(
                solve((Var<String> who) -> below.of(who, "bo")).over(staff).toList()); // [ann]
        var why = explain(below.of("ann", "cy")).over(staff).first().orElseThrow();
        System.out.println(why.derivation().rule()); // higher

        Expr<String> x = Sort.STRING.var("x");
        Nat n = Nat.var("n");
        System.out.println(
                solve(setFor(x, below.of(x, "cy"), x).size().is(n)).over(staff).toList()); // [n: 2]
    }

    private static void fromExpressions() {
        TheoryBuilder builder = Theory.builder();
        TypedRelation even = builder.relation("even", Sort.NAT);
        Nat n = Nat.var("n");
        builder.rule("even_zero", even.of(0));
        builder.rule("even_step", even.of(n.plus(2)), even.of(n));
        Theory theory = builder.build();
        System.out.println(solve(even.of(n).not().and(n.isLessThan(3))).toList()); // [n: 1]
        System.out.println(theory.expression("even(10)").value()); // true
    }

    private static void fromJava() {
        Relation2<String, Integer> age = Relation2.declare("age");
        age.define(Facts.none(2).plus("ann", 41).plus("bo", 17));
        TheoryBuilder builder = Theory.builder();
        builder.relation(age, Sort.STRING, Sort.NAT);
        Theory theory = builder.parse("rel adult(String) | adult(p) when age(p, n) and n >= 18")
                .build();
        System.out.println(solve(theory.query("adult(p)")).toList()); // [p: "ann"]
    }
}
