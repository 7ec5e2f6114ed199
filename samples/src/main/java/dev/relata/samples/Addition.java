package dev.relata.samples;

import static dev.relata.core.Queries.solve;

import dev.relata.adt.Nat;
import dev.relata.core.Answer;

/** Addition, run backwards. */
public final class Addition {
    private Addition() {}

    public static void main(String[] arguments) {
        Nat x = Nat.var("x");
        Nat y = Nat.var("y");
        for (Answer answer : solve(x.plus(y).is(5))) {
            System.out.println(answer); // x: 0, y: 5 and five more
        }
    }
}
