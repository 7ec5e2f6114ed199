package dev.relata.proofs.kernel;

import static dev.relata.core.Goals.fresh;
import static dev.relata.proofs.kernel.Calculus.each;
import static dev.relata.proofs.kernel.Clauses.clause;
import static dev.relata.proofs.kernel.Clauses.concludes;
import static dev.relata.proofs.kernel.Part.list;
import static dev.relata.proofs.kernel.Part.premises;
import static dev.relata.proofs.kernel.Part.term;
import static dev.relata.proofs.trusted.refutation.Flaw.require;
import static dev.relata.proofs.trusted.refutation.Flaw.required;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.CaseRules.Duty;
import dev.relata.proofs.kernel.Session.Judgement;
import dev.relata.proofs.trusted.Admission;
import dev.relata.proofs.trusted.HornClause;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A relation is closed under its clauses, and is the least that is. Only one that has {@link Admission} can stand in an
 * expression, so there is such a relation.
 */
final class RelationRules {
    private RelationRules() {}

    //  the k-th clause of r, at the sorts of the call, is  r(cs) when g1 and ... and gn,  over the variables zs
    //  --------------------------------------------------------------------------------------------------------
    //                 rule(k, r(...), ts): |- (g1 implies ... gn implies r(cs))[ts/zs]
    static Goal rule() {
        return fresh((k, call, ts) ->
                clause(Inference.RULE.of(k, call, ts), concludes(RelationRules::apply, term(k), term(call), list(ts))));
    }

    private static Judgement apply(Session session, Term<?> k, Term<?> call, List<Term<?>> values) {
        require(session.isExpression(call) && HornClause.isCall(call));
        List<HornClause> clauses = HornClause.at(call);
        Numeral<?> number = required(k instanceof Numeral<?> given && given.fitsLong() ? given : null);
        require(number.longValue() >= 1 && number.longValue() <= clauses.size());
        HornClause clause = clauses.get((int) number.longValue() - 1);
        Term<?> formula =
                Formulas.substitute(clause.formula(), LogicRules.substitution(session, clause.variables(), values));
        require(session.isNewFormula(formula));
        return new Judgement(Context.EMPTY, formula);
    }

    //  for each call r(xs) with its f, and each clause  r(cs) when gs  on new variables:
    //      p: G, gs, (f'[ts/xs'] for all ys, for each g that is r'(ts), and each call r'(xs') with its f') |- f[cs/xs]
    //  the xs of a call are different variables;  no x is a y, and no hypothesis in a G mentions a y
    //  -------------------------------------------------------------------------------------------------------------
    //         rule_induction(calls, fs, ys, names, ps): all the Gs |- the first call implies the first f
    static Goal ruleInduction() {
        return fresh((calls, fs, ys, names, ps, derived) -> clause(
                Inference.RULE_INDUCTION.of(calls, fs, ys, names, ps),
                each(ps, derived),
                concludes(RelationRules::induct, list(calls), list(fs), list(ys), list(names), premises(derived))));
    }

    private static Judgement induct(
            Session session,
            List<Term<?>> calls,
            List<Term<?>> formulas,
            List<Term<?>> general,
            List<Term<?>> nameLists,
            List<Judgement> premises) {
        require(!calls.isEmpty());
        require(calls.size() == formulas.size());
        require(formulas.stream().allMatch(session::isFormula));
        require(session.areVariables(general));
        for (Term<?> call : calls) {
            require(session.isExpression(call) && HornClause.isCall(call));
            List<Term<?>> subjects = Formulas.argumentsOf(call);
            require(session.areVariables(subjects));
            require(Set.copyOf(subjects).size() == subjects.size());
            require(Collections.disjoint(subjects, general));
        }

        BiFunction<Integer, Term<?>, Term<?>> claimAt = (i, call) -> Formulas.substitute(
                formulas.get(i), HornClause.pairs(Formulas.argumentsOf(calls.get(i)), Formulas.argumentsOf(call)));
        Function<Term<?>, Stream<Term<?>>> hypothesesFrom = premise -> Stream.concat(
                Stream.of(premise),
                IntStream.range(0, calls.size())
                        .filter(i -> HornClause.areAlike(calls.get(i), premise))
                        .mapToObj(i -> Formulas.FOR_ALL.apply(Terms.list(general), claimAt.apply(i, premise))));

        Term<?> claims = Terms.list(Terms.list(calls), Terms.list(formulas), Terms.list(general));
        CaseRules cases = new CaseRules(session, claims, nameLists, premises);
        IntStream.range(0, calls.size())
                .forEach(i -> HornClause.at(calls.get(i))
                        .forEach(clause -> cases.next(HornClause.sortsOf(clause.variables()), variables -> {
                            HornClause own = clause.instance(variables);
                            return new Duty(
                                    claimAt.apply(i, own.conclusion()),
                                    own.premises().stream()
                                            .flatMap(hypothesesFrom)
                                            .toList());
                        })));
        return cases.conclude(Formulas.implies(calls.get(0), formulas.get(0)), general);
    }
}
