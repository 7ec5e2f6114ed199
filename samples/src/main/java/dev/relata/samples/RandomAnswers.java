package dev.relata.samples;

import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.rule;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.val;

import dev.relata.adt.Nat;
import dev.relata.core.Answers;
import dev.relata.core.Relation2;
import dev.relata.core.term.Var;
import java.util.List;

/** Valid inputs from the rules that define them. Each comment is what its line prints. */
public final class RandomAnswers {
    private RandomAnswers() {}

    public static void main(String[] arguments) {
        Var<List<String>> a = Var.named("a");
        Var<List<String>> b = Var.named("b");
        Var<List<String>> c = Var.named("c");
        Relation2<List<String>, List<String>> brackets = Relation2.declare("brackets");
        brackets.define(
                rule("none", brackets.of(a, a)),
                rule("pair", brackets.of(cons(val("("), a), c))
                        .when(brackets.of(a, cons(val(")"), b)), brackets.of(b, c)));

        Answers<List<String>> texts = solve((Var<List<String>> text) -> brackets.of(text, List.of()))
                .random(7, 200)
                .limit(100);
        System.out.println(texts.stream().distinct().count()); // 100
        System.out.println(texts.draws().medianSize() > 50); // true

        Nat x = Nat.var("x");
        Nat y = Nat.var("y");
        System.out.println(solve(x.plus(y).is(5)).random(7).toList().size()); // 6
    }
}
