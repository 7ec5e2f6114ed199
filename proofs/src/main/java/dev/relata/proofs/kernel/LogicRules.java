package dev.relata.proofs.kernel;

import static dev.relata.adt.theory.Formulas.equal;
import static dev.relata.adt.theory.Formulas.implies;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.unify;
import static dev.relata.proofs.kernel.Calculus.both;
import static dev.relata.proofs.kernel.Calculus.derives;
import static dev.relata.proofs.kernel.Calculus.each;
import static dev.relata.proofs.kernel.Clauses.CONTEXT;
import static dev.relata.proofs.kernel.Clauses.FORMULA;
import static dev.relata.proofs.kernel.Clauses.clause;
import static dev.relata.proofs.kernel.Clauses.concludes;
import static dev.relata.proofs.kernel.Clauses.provided;
import static dev.relata.proofs.kernel.Clauses.restsOn;
import static dev.relata.proofs.kernel.Part.context;
import static dev.relata.proofs.kernel.Part.list;
import static dev.relata.proofs.kernel.Part.premise;
import static dev.relata.proofs.kernel.Part.premises;
import static dev.relata.proofs.kernel.Part.term;
import static dev.relata.proofs.trusted.refutation.Flaw.require;
import static dev.relata.proofs.trusted.refutation.Flaw.required;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Session.Judgement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rules of equality and implication, which hold whatever the sorts and operations mean. */
final class LogicRules {
    private LogicRules() {}

    //  -----------------
    //  refl(t): |- t = t
    static Goal refl() {
        return fresh(t -> clause(
                Inference.REFL.of(t),
                unify(FORMULA, equal(t, t)),
                unify(CONTEXT, Context.EMPTY.atom),
                provided(Session::isExpression, term(t))));
    }

    //    p: G |- a = b
    //  ------------------
    //  sym(p): G |- b = a
    static Goal sym() {
        return fresh((p, a, b) ->
                clause(Inference.SYM.of(p), unify(FORMULA, equal(b, a)), derives(p, CONTEXT, equal(a, b))));
    }

    //  p: G |- a = b    q: H |- b = c
    //  ------------------------------
    //    trans(p, q): G, H |- a = c
    static Goal trans() {
        return fresh((p, q, a, b, c) ->
                clause(Inference.TRANS.of(p, q), unify(FORMULA, equal(a, c)), both(p, equal(a, b), q, equal(b, c))));
    }

    //             p1: G1 |- a1 = b1   ...   pn: Gn |- an = bn
    //  ------------------------------------------------------------------
    //  cong(f(a1 ... an), ps): G1 ... Gn |- f(a1 ... an) = f(b1 ... bn)
    static Goal cong() {
        return fresh((call, ps, derived) -> clause(
                Inference.CONG.of(call, ps),
                each(ps, derived),
                concludes(LogicRules::replaceArguments, term(call), premises(derived))));
    }

    private static Judgement replaceArguments(Session session, Term<?> call, List<Judgement> premises) {
        require(session.isExpression(call));
        Functor head = required(Formulas.headOf(call));
        require(head.arity() == premises.size());
        Context context = Context.EMPTY;
        List<Term<?>> replacements = new ArrayList<>();
        for (Term<?> argument : Formulas.argumentsOf(call)) {
            Judgement premise = premises.get(replacements.size());
            require(Formulas.headOf(premise.formula()) == Prelude.EQUAL);
            List<Term<?>> sides = Formulas.argumentsOf(premise.formula());
            require(sides.get(0).equals(argument));
            replacements.add(sides.get(1));
            context = context.and(premise.context());
        }
        return new Judgement(context, equal(call, Formulas.apply(Formulas.sortOf(call), head, replacements)));
    }

    //  p: G |- f    no hypothesis in G mentions one of the xs
    //  ------------------------------------------------------
    //            subst(p, xs, ts): G |- f[ts/xs]
    static Goal subst() {
        return fresh((p, xs, ts, c, f) -> clause(
                Inference.SUBST.of(p, xs, ts),
                derives(p, c, f),
                concludes(LogicRules::instantiate, premise(c, f), list(xs), list(ts))));
    }

    private static Judgement instantiate(
            Session session, Judgement premise, List<Term<?>> names, List<Term<?>> values) {
        Map<Term<?>, Term<?>> meanings = substitution(session, names, values);
        require(!premise.context().mentionsAny(meanings.keySet()));
        Term<?> instance = Formulas.substitute(premise.formula(), meanings);
        // A quantifier over a sort parameter must not come to range over sequences.
        require(names.stream().allMatch(Formulas::isVariable) || session.isNewFormula(instance));
        return new Judgement(premise.context(), instance);
    }

    /** Pairs different variables with expressions of their sorts, and sort parameters with sorts. */
    static Map<Term<?>, Term<?>> substitution(Session session, List<Term<?>> names, List<Term<?>> values) {
        require(names.size() == values.size());
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        IntStream.range(0, names.size()).forEach(i -> meanings.put(names.get(i), values.get(i)));
        require(meanings.size() == names.size());
        meanings.forEach((name, value) -> {
            if (Formulas.isVariable(name)) {
                require(session.isExpression(name));
                require(session.isExpression(value));
                require(Formulas.substituteSort(Formulas.sortOf(name), meanings).equals(Formulas.sortOf(value)));
            } else {
                require(session.isSort(name) && Types.dataOf(name) == null);
                require(session.isSort(value));
            }
        });
        return meanings;
    }

    //                p: G |- g
    //  -------------------------------------
    //  discharge(f, p): G - f |- f implies g
    static Goal discharge() {
        return fresh((f, p, g, c) -> clause(
                Inference.DISCHARGE.of(f, p),
                unify(FORMULA, implies(f, g)),
                derives(p, c, g),
                provided(Session::isFormula, term(f)),
                restsOn(Context::without, context(c), term(f))));
    }

    //  p: G |- f implies g    q: H |- f
    //  --------------------------------
    //        mp(p, q): G, H |- g
    static Goal mp() {
        return fresh((p, q, f) -> clause(Inference.MP.of(p, q), both(p, implies(f, FORMULA), q, f)));
    }

    //  p: G |- f = g    q: H |- f
    //  --------------------------
    //   convert(p, q): G, H |- g
    static Goal convert() {
        return fresh((p, q, f) -> clause(Inference.CONVERT.of(p, q), both(p, equal(f, FORMULA), q, f)));
    }

    //         p: G |- f
    //  -----------------------
    //  truth(p): G |- f = true
    static Goal truth() {
        return fresh((p, f) ->
                clause(Inference.TRUTH.of(p), unify(FORMULA, equal(f, Formulas.TRUE)), derives(p, CONTEXT, f)));
    }
}
