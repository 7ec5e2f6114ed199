package dev.relata.adt;

import static dev.relata.adt.Expressions.function;
import static dev.relata.adt.Expressions.match;
import static dev.relata.adt.Expressions.tuple;
import static dev.relata.adt.Expressions.when;
import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BinderProperties {
    /** Builds one expression from a seed. Binders reuse the three free variables, or else have their own. */
    private static final class Maker {
        private final SplittableRandom random;
        private final boolean renames;

        /** The expression with each bound variable written as the depth of its binder. */
        final StringBuilder nameless = new StringBuilder();

        Maker(long seed, boolean renames) {
            this.random = new SplittableRandom(seed);
            this.renames = renames;
        }

        Nat make(int depth, List<Nat> scope) {
            return make(depth, scope, List.of("a", "b", "c"));
        }

        private Nat make(int depth, List<Nat> scope, List<String> labels) {
            int form = random.nextInt(depth == 0 ? 1 : 6);
            int which = random.nextInt(3);
            nameless.append(form);
            if (form == 0) {
                nameless.append(labels.get(which));
                return scope.get(which);
            }
            Nat first = make(depth - 1, scope, labels);
            if (form == 1) {
                return first.plus(make(depth - 1, scope, labels));
            }
            Nat own = renames ? Nat.var("p") : scope.get(which);
            List<Nat> inner = new ArrayList<>(scope);
            List<String> innerLabels = new ArrayList<>(labels);
            inner.set(which, own);
            innerLabels.set(which, "<" + depth + ">");
            Nat body = make(depth - 1, inner, innerLabels);
            return switch (form) {
                case 2 -> match(first, when(own, body));
                case 3 -> Nat.of(function(own, body).apply(first));
                case 4 -> match(first, when(own.succ(), own.isLessThan(4), body), when(own, Nat.of(7)));
                default ->
                    match(tuple(first, Nat.of(2)), when(tuple(own, own), body), when(tuple(own, Nat.of(2)), own));
            };
        }
    }

    private static final List<Nat> FREE = List.of(Nat.var("a"), Nat.var("b"), Nat.var("c"));

    private static BigInteger valueAt(Expr<BigInteger> expression, BigInteger a) {
        Bool fixed = FREE.get(0).is(a).and(FREE.get(1).is(2)).and(FREE.get(2).is(3));
        return solve(fixed).first().orElseThrow().get(expression);
    }

    @Property(tries = 100, seed = "15")
    void substitutionAgreesWithEvaluation(@ForAll long seed) {
        Nat host = new Maker(seed, false).make(3, FREE);
        Nat guest = new Maker(seed + 1, false).make(2, FREE);
        Expr<BigInteger> whole = host.substitute(FREE.get(0), guest);

        assertThat(valueAt(whole, BigInteger.ONE))
                .as("%s", whole)
                .isEqualTo(valueAt(host, valueAt(guest, BigInteger.ONE)));
        assertThat(whole.equalsUpToRenaming(new Maker(seed, true).make(3, FREE).substitute(FREE.get(0), guest)))
                .isTrue();
        assertThat(ExpressionsTest.rebuilt(whole).equalsUpToRenaming(whole)).isTrue();
    }

    @Property(tries = 100, seed = "16")
    void printedTextReadsBack(@ForAll long seed) {
        Nat made = new Maker(seed, true).make(3, FREE);
        Expr<BigInteger> read = Theory.stock().expression(made.toString(), Sort.NAT);
        for (Expr<?> variable : read.variables()) {
            read = read.substitute(Map.of(variable, FREE.get(variable.toString().charAt(0) - 'a')));
        }
        assertThat(read.equalsUpToRenaming(made)).as("%s", made).isTrue();
    }

    @Example
    void equalUpToRenamingMeansEqualWithoutNames() {
        List<Nat> made = new ArrayList<>();
        List<String> nameless = new ArrayList<>();
        for (int seed = 0; seed < 70; seed++) {
            Maker maker = new Maker(seed, seed % 2 == 0);
            made.add(maker.make(1, FREE));
            nameless.add(maker.nameless.toString());
            for (int other = 0; other < seed; other++) {
                assertThat(made.get(seed).equalsUpToRenaming(made.get(other)))
                        .as("%s and %s", made.get(seed), made.get(other))
                        .isEqualTo(nameless.get(seed).equals(nameless.get(other)));
            }
        }
    }
}
