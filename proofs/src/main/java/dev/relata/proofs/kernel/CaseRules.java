package dev.relata.proofs.kernel;

import static dev.relata.adt.theory.Formulas.equal;
import static dev.relata.core.Goals.fresh;
import static dev.relata.proofs.kernel.Calculus.each;
import static dev.relata.proofs.kernel.Clauses.FORMULA;
import static dev.relata.proofs.kernel.Clauses.clause;
import static dev.relata.proofs.kernel.Clauses.concludes;
import static dev.relata.proofs.kernel.Part.items;
import static dev.relata.proofs.kernel.Part.list;
import static dev.relata.proofs.kernel.Part.premises;
import static dev.relata.proofs.kernel.Part.term;
import static dev.relata.proofs.trusted.refutation.Flaw.require;
import static dev.relata.proofs.trusted.refutation.Flaw.required;

import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Types;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Session.Judgement;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Case analysis and induction. Both hold because every value is made by a generator from smaller values, free or not. */
final class CaseRules {
    private final Session session;
    /** The names that no case may give to a field. */
    private final Set<Term<?>> taken;

    private final Iterator<Term<?>> nameLists;
    private final Iterator<Judgement> premises;
    /** What the cases so far rest on, beyond the hypotheses that they were allowed. */
    private Context context = Context.EMPTY;

    /** What one case must prove, and the hypotheses that it may use. */
    record Duty(Term<?> formula, List<Term<?>> hypotheses) {}

    CaseRules(Session session, Term<?> claim, List<Term<?>> nameLists, List<Judgement> premises) {
        this.session = session;
        this.taken = Formulas.namesIn(claim);
        this.nameLists = nameLists.iterator();
        this.premises = premises.iterator();
    }

    //  for each generator c of e's sort, on new variables zs:    p: G, e = c(zs) |- f
    //  ------------------------------------------------------------------------------
    //                     cases(e, f, names, ps): all the Gs |- f
    static Goal cases() {
        return fresh((e, names, ps, derived) -> clause(
                Inference.CASES.of(e, FORMULA, names, ps),
                each(ps, derived),
                concludes(CaseRules::split, term(e), term(FORMULA), list(names), premises(derived))));
    }

    private static Judgement split(
            Session session, Term<?> subject, Term<?> formula, List<Term<?>> nameLists, List<Judgement> premises) {
        require(session.isExpression(subject));
        require(session.isFormula(formula));
        CaseRules cases = new CaseRules(session, Terms.list(subject, formula), nameLists, premises);
        cases.cover(Formulas.sortOf(subject), (pattern, fields) -> new Duty(formula, List.of(equal(subject, pattern))));
        return cases.conclude(formula, List.of());
    }

    //  for each x with its f, and each generator c of x's sort, on new variables zs:
    //      p: G, (f'[z/x'] for all ys, for each z that has the sort of an x' with its f') |- f[c(zs)/x]
    //  no x is a y, and no hypothesis in a G mentions a y
    //  ------------------------------------------------------------------------------------------------
    //                     induction(xs, fs, ys, names, ps): all the Gs |- the first f
    static Goal induction() {
        return fresh((xs, fs, ys, names, ps, derived) -> clause(
                Inference.INDUCTION.of(xs, fs, ys, names, ps),
                each(ps, derived),
                concludes(CaseRules::induct, list(xs), list(fs), list(ys), list(names), premises(derived))));
    }

    private static Judgement induct(
            Session session,
            List<Term<?>> subjects,
            List<Term<?>> formulas,
            List<Term<?>> general,
            List<Term<?>> nameLists,
            List<Judgement> premises) {
        require(!subjects.isEmpty());
        require(subjects.size() == formulas.size());
        require(session.areVariables(subjects));
        require(session.areVariables(general));
        require(formulas.stream().allMatch(session::isFormula));
        require(Collections.disjoint(subjects, general));
        BiFunction<Integer, Term<?>, Term<?>> claimAt =
                (i, value) -> Formulas.substitute(formulas.get(i), Map.of(subjects.get(i), value));
        Function<Term<?>, Stream<Term<?>>> hypothesesAt = field -> IntStream.range(0, subjects.size())
                .filter(i -> Formulas.sortOf(subjects.get(i)).equals(Formulas.sortOf(field)))
                .mapToObj(i -> Formulas.FOR_ALL.apply(Terms.list(general), claimAt.apply(i, field)));
        Term<?> claims = Terms.list(Terms.list(subjects), Terms.list(formulas), Terms.list(general));
        CaseRules cases = new CaseRules(session, claims, nameLists, premises);
        IntStream.range(0, subjects.size())
                .forEach(i -> cases.cover(
                        Formulas.sortOf(subjects.get(i)),
                        (pattern, fields) -> new Duty(
                                claimAt.apply(i, pattern),
                                fields.stream().flatMap(hypothesesAt).toList())));
        return cases.conclude(formulas.get(0), general);
    }

    /** The next premises must do their duties, one for each generator. */
    private void cover(Term<?> sort, BiFunction<Term<?>, List<Term<?>>, Duty> duties) {
        DataType data = required(Types.dataOf(sort));
        require(data.isGenerated());
        for (Generator generator : data.generators.get()) {
            Functor made = generator.declaration().functor;
            next(generator.fields(sort), fields -> duties.apply(Formulas.apply(sort, made, fields), fields));
        }
    }

    /** The next premise must do its duty, over variables of these sorts that are new to all else. */
    void next(List<Term<?>> sorts, Function<List<Term<?>>, Duty> dutyOver) {
        require(nameLists.hasNext());
        require(premises.hasNext());
        List<Term<?>> fields = newVariables(items(nameLists.next()), sorts);
        Duty duty = dutyOver.apply(fields);
        Judgement premise = premises.next();
        require(premise.formula().equals(duty.formula));
        Context rest = premise.context().withoutAll(duty.hypotheses);
        require(!rest.mentionsAny(fields));
        context = context.and(rest);
    }

    private List<Term<?>> newVariables(List<Term<?>> names, List<Term<?>> sorts) {
        require(names.size() == sorts.size());
        List<Term<?>> fields = IntStream.range(0, sorts.size())
                .<Term<?>>mapToObj(i -> Formulas.typed(sorts.get(i), names.get(i)))
                .toList();
        require(session.areVariables(fields));
        require(Set.copyOf(fields).size() == fields.size());
        require(fields.stream().noneMatch(taken::contains));
        return fields;
    }

    /** Each case was proved for one value of the general variables, which stands for all only if nothing is assumed of it. */
    Judgement conclude(Term<?> formula, List<Term<?>> general) {
        require(!context.mentionsAny(general));
        require(!premises.hasNext());
        return new Judgement(context, formula);
    }
}
