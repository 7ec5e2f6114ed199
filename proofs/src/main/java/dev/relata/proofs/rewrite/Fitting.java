package dev.relata.proofs.rewrite;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What some equations between a rule's conclusion and a call come to, as far as free generators decide it. So
 * {@code app(f, e) = app(num(n), d)} gives {@code f = num(n)} and {@code e = d}, and {@code k + 2 = 1} stays as it is.
 * Each derivation rests on the equations, as hypotheses.
 */
public final class Fitting {
    /** A formula, and its derivation. */
    public record Fact(Term<?> formula, Term<?> derivation) {
        public static Fact assumed(Term<?> formula) {
            return new Fact(formula, Inference.ASSUME.of(formula));
        }
    }

    /** The variables that are solved for, each with its value. No value has such a variable in it. */
    public final Map<Term<?>, Equality<Term<?>>> solved = new LinkedHashMap<>();

    /** The equations that are left, without those variables. */
    public final List<Fact> left = new ArrayList<>();

    private boolean clashes;

    /** Of two variables, the one on the left is solved for. */
    public Fitting(List<Term<?>> equations) {
        Deque<Fact> open =
                new ArrayDeque<>(equations.stream().map(Fact::assumed).toList());
        while (!open.isEmpty()) {
            Fact written = open.remove();
            Equality<Term<?>> now = Equality.everywhere(written.formula, solved::get);
            takeApart(new Fact(now.term(), now.forward(written.derivation)), open);
        }
    }

    /** Whether one that is left is between different generators, or different numerals. */
    public boolean clashes() {
        return clashes;
    }

    /** With the values in place of the variables that are solved for. */
    public Term<?> appliedTo(Term<?> expression) {
        return Equality.everywhere(expression, solved::get).term();
    }

    private void takeApart(Fact equation, Deque<Fact> open) {
        List<Term<?>> sides = Formulas.argumentsOf(equation.formula);
        if (sides.get(0).equals(sides.get(1))) {
            return;
        }
        for (int side = 0; side < 2; side++) {
            Term<?> value = sides.get(1 - side);
            if (Formulas.isVariable(sides.get(side)) && !Formulas.namesIn(value).contains(sides.get(side))) {
                Term<?> derivation = side == 0 ? equation.derivation : Inference.SYM.of(equation.derivation);
                solve(sides.get(side), new Equality<>(value, derivation), open);
                return;
            }
        }
        List<Compound<?>> generated = Formulas.generatedSides(equation.formula);
        if (sides.stream().allMatch(side -> Formulas.nodeOf(side) instanceof Numeral)
                || (!generated.isEmpty()
                        && generated.get(0).functor() != generated.get(1).functor())) {
            clashes = true;
            left.add(equation);
        } else if (generated.isEmpty()) {
            left.add(equation);
        } else {
            for (int i = generated.get(0).arity() - 1; i >= 0; i--) {
                open.push(new Fact(
                        Formulas.equal(
                                generated.get(0).argument(i), generated.get(1).argument(i)),
                        Inference.INJECTIVE.of(equation.derivation, i)));
            }
        }
    }

    private void solve(Term<?> variable, Equality<Term<?>> value, Deque<Fact> open) {
        solved.replaceAll((other, earlier) ->
                earlier.then(Equality.everywhere(earlier.term(), part -> part.equals(variable) ? value : null)));
        solved.put(variable, value);
        open.addAll(left);
        left.clear();
    }
}
