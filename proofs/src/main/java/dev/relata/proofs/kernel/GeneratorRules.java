package dev.relata.proofs.kernel;

import static dev.relata.adt.theory.Formulas.equal;
import static dev.relata.core.Goals.fresh;
import static dev.relata.proofs.kernel.Calculus.derives;
import static dev.relata.proofs.kernel.Clauses.FORMULA;
import static dev.relata.proofs.kernel.Clauses.clause;
import static dev.relata.proofs.kernel.Clauses.concludes;
import static dev.relata.proofs.kernel.Part.premise;
import static dev.relata.proofs.kernel.Part.term;
import static dev.relata.proofs.trusted.refutation.Flaw.require;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Session.Judgement;
import java.util.List;
import java.util.stream.IntStream;

/** Free generators make different values from different arguments. Those of Int, Set and Multiset are not free. */
final class GeneratorRules {
    private GeneratorRules() {}

    //  p: G |- c(a0 ... an) = c(b0 ... bn)    c is a free generator
    //  ------------------------------------------------------------
    //                injective(p, i): G |- ai = bi
    static Goal injective() {
        return fresh((p, i, c, f) -> clause(
                Inference.INJECTIVE.of(p, i),
                derives(p, c, f),
                concludes(GeneratorRules::takeApart, premise(c, f), term(i))));
    }

    private static Judgement takeApart(Session session, Judgement premise, Term<?> index) {
        List<Compound<?>> sides = Formulas.generatedSides(premise.formula());
        require(!sides.isEmpty());
        Compound<?> left = sides.get(0);
        Compound<?> right = sides.get(1);
        require(left.functor() == right.functor());
        int i = IntStream.range(0, left.arity()).mapToObj(Numeral::of).toList().indexOf(index);
        require(i >= 0);
        return new Judgement(premise.context(), equal(left.argument(i), right.argument(i)));
    }

    //  p: G |- a = b    a and b are different numerals, or made by different free generators
    //  -------------------------------------------------------------------------------------
    //                                 absurd(p, f): G |- f
    static Goal absurd() {
        return fresh((p, c, clash) -> clause(
                Inference.ABSURD.of(p, FORMULA),
                derives(p, c, clash),
                concludes(GeneratorRules::contradict, premise(c, clash), term(FORMULA))));
    }

    private static Judgement contradict(Session session, Judgement premise, Term<?> formula) {
        require(session.isFormula(formula));
        require(Formulas.headOf(premise.formula()) == Prelude.EQUAL);
        List<Term<?>> sides = Formulas.argumentsOf(premise.formula());
        if (Formulas.nodeOf(sides.get(0)) instanceof Numeral<?> a
                && Formulas.nodeOf(sides.get(1)) instanceof Numeral<?> b) {
            require(!a.equals(b));
        } else {
            List<Compound<?>> generated = Formulas.generatedSides(premise.formula());
            require(!generated.isEmpty());
            require(generated.get(0).functor() != generated.get(1).functor());
        }
        return new Judgement(premise.context(), formula);
    }
}
