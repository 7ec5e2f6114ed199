package dev.relata.proofs.kernel;

import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Session.Judgement;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Case analysis and induction. Both hold because every value is made by a generator from smaller values, free or not. */
final class CaseRules {
    private final Session session;
    private final Iterator<Term<?>> nameLists;
    private final Iterator<Judgement> premises;
    private Context context = Context.EMPTY;

    /** What one case must prove, and the hypotheses that it may use. */
    private record Duty(Term<?> formula, List<Term<?>> hypotheses) {}

    private CaseRules(Session session, List<Term<?>> nameLists, List<Judgement> premises) {
        this.session = session;
        this.nameLists = nameLists.iterator();
        this.premises = premises.iterator();
    }

    static @Nullable Judgement cases(
            Session session, Term<?> subject, Term<?> formula, Term<?> names, List<Judgement> premises) {
        List<Term<?>> nameLists = SideConditions.items(names);
        if (nameLists == null || !session.isExpression(subject) || !session.isFormula(formula)) {
            return null;
        }
        CaseRules rule = new CaseRules(session, nameLists, premises);
        Set<Term<?>> taken = Formulas.namesIn(Terms.list(subject, formula));
        boolean holds = rule.covers(
                Formulas.sortOf(subject),
                taken,
                (pattern, fields) -> new Duty(formula, List.of(Formulas.equal(subject, pattern))));
        return holds && !rule.premises.hasNext() ? new Judgement(rule.context, formula) : null;
    }

    static @Nullable Judgement induction(
            Session session,
            Term<?> subjectList,
            Term<?> formulaList,
            Term<?> general,
            Term<?> names,
            List<Judgement> premises) {
        List<Term<?>> subjects = SideConditions.items(subjectList);
        List<Term<?>> formulas = SideConditions.items(formulaList);
        List<Term<?>> generalised = SideConditions.items(general);
        List<Term<?>> nameLists = SideConditions.items(names);
        if (subjects == null
                || formulas == null
                || generalised == null
                || nameLists == null
                || subjects.isEmpty()
                || subjects.size() != formulas.size()
                || !Stream.concat(subjects.stream(), generalised.stream())
                        .allMatch(name -> Formulas.isVariable(name) && session.isExpression(name))
                || !formulas.stream().allMatch(session::isFormula)
                || !Collections.disjoint(subjects, generalised)) {
            return null;
        }
        CaseRules rule = new CaseRules(session, nameLists, premises);
        Set<Term<?>> taken = Formulas.namesIn(Terms.list(subjectList, formulaList, general));
        BiFunction<Integer, Term<?>, Term<?>> at =
                (i, value) -> Formulas.substitute(formulas.get(i), Map.of(subjects.get(i), value));
        for (int i = 0; i < subjects.size(); i++) {
            int own = i;
            boolean holds = rule.covers(
                    Formulas.sortOf(subjects.get(i)),
                    taken,
                    (pattern, fields) -> new Duty(
                            at.apply(own, pattern),
                            fields.stream()
                                    .flatMap(field -> IntStream.range(0, subjects.size())
                                            .filter(j -> Formulas.sortOf(subjects.get(j))
                                                    .equals(Formulas.sortOf(field)))
                                            .<Term<?>>mapToObj(
                                                    j -> Formulas.FOR_ALL.apply(general, at.apply(j, field))))
                                    .toList()));
            if (!holds) {
                return null;
            }
        }
        // Each case was proved for one value of the other variables, which stands for all only if nothing is assumed of
        // it.
        return rule.premises.hasNext() || rule.context.mentionsAny(generalised)
                ? null
                : new Judgement(rule.context, formulas.get(0));
    }

    /** Whether the next premises do their duties, one for each generator, over variables that are new to all else. */
    private boolean covers(Term<?> sort, Set<Term<?>> taken, BiFunction<Term<?>, List<Term<?>>, Duty> duties) {
        DataType data = Types.dataOf(sort);
        for (Generator generator : data == null ? List.<Generator>of() : data.generators.get()) {
            List<Term<?>> names =
                    nameLists.hasNext() && premises.hasNext() ? SideConditions.items(nameLists.next()) : null;
            List<Term<?>> sorts = generator.fields(sort);
            if (names == null || names.size() != sorts.size()) {
                return false;
            }
            List<Term<?>> fields = IntStream.range(0, sorts.size())
                    .<Term<?>>mapToObj(i -> Formulas.typed(sorts.get(i), names.get(i)))
                    .toList();
            if (Set.copyOf(fields).size() != fields.size()
                    || !fields.stream()
                            .allMatch(field -> Formulas.isVariable(field)
                                    && session.isExpression(field)
                                    && !taken.contains(field))) {
                return false;
            }
            Duty duty = duties.apply(Formulas.apply(sort, generator.declaration().functor, fields), fields);
            Judgement premise = premises.next();
            Context rest = premise.context();
            for (Term<?> hypothesis : duty.hypotheses) {
                rest = rest.without(hypothesis);
            }
            if (!premise.formula().equals(duty.formula) || rest.mentionsAny(fields)) {
                return false;
            }
            context = context.and(rest);
        }
        return data != null;
    }
}
