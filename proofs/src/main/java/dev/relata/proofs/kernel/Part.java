package dev.relata.proofs.kernel;

import static dev.relata.proofs.trusted.refutation.Flaw.require;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Session.Judgement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A term of a clause, and what a side condition is given for it once it is ground. */
record Part<T>(Term<?> source, Function<Term<?>, T> reader) {
    /** Any term at all. */
    static Part<Term<?>> term(Term<?> term) {
        return new Part<>(term, ground -> ground);
    }

    /** The items of a list, which may be anything. The rule does not apply if it is no list. */
    static Part<List<Term<?>>> list(Term<?> list) {
        return new Part<>(list, Part::items);
    }

    static Part<Context> context(Term<?> context) {
        return new Part<>(context, Context::of);
    }

    /** What a premise derives. Its formula is well-sorted, since a rule concluded it. */
    static Part<Judgement> premise(Term<?> context, Term<?> formula) {
        return new Part<>(Functor.CONS.apply(context, formula), Part::judgement);
    }

    /** What {@link Calculus#each} has derived. */
    static Part<List<Judgement>> premises(Term<?> judgements) {
        return new Part<>(judgements, ground -> {
            List<Judgement> premises = new ArrayList<>();
            Terms.elements(ground).forEach(pair -> premises.add(judgement(pair)));
            return premises;
        });
    }

    T read(Term<?> ground) {
        return reader.apply(ground);
    }

    static List<Term<?>> items(Term<?> list) {
        Term<?> end = list;
        while (end instanceof Compound<?> cell && cell.functor() == Functor.CONS) {
            end = cell.second();
        }
        require(end.equals(Terms.nil()));
        return Terms.elements(list);
    }

    private static Judgement judgement(Term<?> pair) {
        return new Judgement(Context.of(((Compound<?>) pair).first()), ((Compound<?>) pair).second());
    }
}
