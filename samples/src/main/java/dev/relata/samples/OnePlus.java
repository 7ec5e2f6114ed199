package dev.relata.samples;

import static dev.relata.proofs.Proofs.congruence;
import static dev.relata.proofs.Proofs.equation;
import static dev.relata.proofs.Proofs.inductive;
import static dev.relata.proofs.Proofs.transitivity;
import static dev.relata.proofs.Provers.induction;
import static dev.relata.proofs.Provers.simp;

import dev.relata.adt.Bool;
import dev.relata.adt.Nat;
import dev.relata.adt.Theory;
import dev.relata.proofs.Library;
import dev.relata.proofs.Task;
import dev.relata.proofs.kernel.Theorem;
import java.math.BigInteger;

/** One theorem, proved step by step and then by tactics. */
public final class OnePlus {
    private OnePlus() {}

    public static void main(String[] arguments) {
        Theory stock = Theory.stock();
        Nat one = Nat.of(1);
        Nat x = Nat.var("x");
        Bool claim = one.plus(x).is(x.succ());

        Theorem theorem = inductive(stock, claim, x, zero -> equation(stock, 1, one.plus(0)), succ -> {
            Nat n = Nat.of(succ.<BigInteger>field(0));
            Theorem unfolded = equation(stock, 2, one.plus(n.succ())); // 1 + succ(n) = succ(1 + n)
            return transitivity(unfolded, congruence(one.plus(n).succ(), succ.hypothesis(0)));
        });
        System.out.println(theorem); // 1 + x = succ(x)

        Task task = Library.of(stock).task(claim);
        System.out.println(task.check(task.prove(induction("x").then(simp())))); // proved
    }
}
