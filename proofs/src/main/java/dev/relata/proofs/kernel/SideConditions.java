package dev.relata.proofs.kernel;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Session.Judgement;
import dev.relata.proofs.trusted.Equations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of the rules that compute rather than unify. Each takes ground terms, which may be anything at all, and
 * gives null unless the rule applies. Formulas that come from premises are known to be well-sorted.
 */
final class SideConditions {
    private SideConditions() {}

    static @Nullable Judgement known(Session session, Term<?> atom) {
        Object content = atom instanceof Atom<?> known ? known.content() : null;
        if (content instanceof Theorem theorem && session.kernel.theory().includes(theorem.theory)) {
            return new Judgement(theorem.context, theorem.formula());
        }
        return content instanceof Axiom axiom && session.isFormula(axiom.formula())
                ? new Judgement(Context.assuming(List.of(axiom.name())), axiom.formula())
                : null;
    }

    static @Nullable Judgement hypothesis(Session session, Term<?> variables, Term<?> formula, Term<?> values) {
        Map<Term<?>, Term<?>> meanings = meanings(session, variables, values);
        return meanings != null
                        && session.isFormula(formula)
                        && meanings.keySet().stream().allMatch(Formulas::isVariable)
                ? new Judgement(
                        Context.supposing(Formulas.FOR_ALL.apply(variables, formula)),
                        Formulas.substitute(formula, meanings))
                : null;
    }

    static @Nullable Judgement equation(Session session, Term<?> number, Term<?> call) {
        if (!(number instanceof Numeral<?> k && k.bigValue().bitLength() < Integer.SIZE)
                || !session.isExpression(call)) {
            return null;
        }
        Term<?> formula = Equations.instance((int) k.longValue(), call);
        List<String> trusted =
                formula == null ? null : Equations.trustNeeded((Op) requireNonNull(Formulas.headOf(call)));
        return formula == null || trusted == null || !session.isNewFormula(formula)
                ? null
                : new Judgement(trusted.isEmpty() ? Context.EMPTY : Context.assuming(trusted), formula);
    }

    static @Nullable Judgement compute(Session session, Term<?> call) {
        Term<?> value = session.isExpression(call) ? Formulas.computed(call) : null;
        return value == null ? null : new Judgement(Context.EMPTY, Formulas.equal(call, value));
    }

    static @Nullable Judgement equality(Session session, Term<?> call) {
        List<Term<?>> sides = session.isExpression(call) ? Formulas.argumentsOf(call) : List.of();
        return sides.size() == 2 && Formulas.headOf(call) == Equations.equalityOf(Formulas.sortOf(sides.get(0)))
                ? new Judgement(Context.EMPTY, Formulas.equal(Formulas.equal(sides.get(0), sides.get(1)), call))
                : null;
    }

    static @Nullable Judgement cong(Session session, Term<?> call, List<Judgement> premises) {
        Functor head = session.isExpression(call) ? Formulas.headOf(call) : null;
        if (head == null || head.arity() != premises.size()) {
            return null;
        }
        Context context = Context.EMPTY;
        List<Term<?>> others = new ArrayList<>();
        for (Judgement premise : premises) {
            List<Term<?>> sides = sides(premise.formula());
            if (sides == null || !sides.get(0).equals(Formulas.argumentsOf(call).get(others.size()))) {
                return null;
            }
            others.add(sides.get(1));
            context = context.and(premise.context());
        }
        return new Judgement(context, Formulas.equal(call, Formulas.apply(Formulas.sortOf(call), head, others)));
    }

    static @Nullable Judgement subst(Session session, Judgement premise, Term<?> names, Term<?> values) {
        Map<Term<?>, Term<?>> meanings = meanings(session, names, values);
        return meanings == null || premise.context().mentionsAny(meanings.keySet())
                ? null
                : new Judgement(premise.context(), Formulas.substitute(premise.formula(), meanings));
    }

    /** Pairs different variables with expressions of their sorts, and sort parameters with sorts. */
    private static @Nullable Map<Term<?>, Term<?>> meanings(Session session, Term<?> nameList, Term<?> valueList) {
        List<Term<?>> names = items(nameList);
        List<Term<?>> values = items(valueList);
        if (names == null
                || values == null
                || names.size() != values.size()
                || Set.copyOf(names).size() != names.size()) {
            return null;
        }
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        IntStream.range(0, names.size()).forEach(i -> meanings.put(names.get(i), values.get(i)));
        for (Map.Entry<Term<?>, Term<?>> pair : meanings.entrySet()) {
            Term<?> name = pair.getKey();
            boolean fits = Formulas.isVariable(name)
                    ? session.isExpression(name)
                            && session.isExpression(pair.getValue())
                            && Formulas.substituteSort(Formulas.sortOf(name), meanings)
                                    .equals(Formulas.sortOf(pair.getValue()))
                    : session.isSort(name) && Types.dataOf(name) == null && session.isSort(pair.getValue());
            if (!fits) {
                return null;
            }
        }
        return meanings;
    }

    static @Nullable Judgement injective(Judgement premise, Term<?> index) {
        List<Compound<?>> generated = Formulas.generatedSides(premise.formula());
        if (generated.isEmpty()
                || generated.get(0).functor() != generated.get(1).functor()) {
            return null;
        }
        return IntStream.range(0, generated.get(0).arity())
                .filter(i -> Numeral.of(i).equals(index))
                .mapToObj(i -> new Judgement(
                        premise.context(),
                        Formulas.equal(
                                generated.get(0).argument(i), generated.get(1).argument(i))))
                .findAny()
                .orElse(null);
    }

    static @Nullable Judgement absurd(Session session, Judgement premise, Term<?> formula) {
        List<Term<?>> sides = sides(premise.formula());
        List<Compound<?>> generated = Formulas.generatedSides(premise.formula());
        boolean clash = (sides != null
                        && Formulas.nodeOf(sides.get(0)) instanceof Numeral<?> a
                        && Formulas.nodeOf(sides.get(1)) instanceof Numeral<?> b)
                ? !a.equals(b)
                : !generated.isEmpty()
                        && generated.get(0).functor() != generated.get(1).functor();
        return clash && session.isFormula(formula) ? new Judgement(premise.context(), formula) : null;
    }

    private static @Nullable List<Term<?>> sides(Term<?> formula) {
        return Formulas.headOf(formula) == Prelude.EQUAL ? Formulas.argumentsOf(formula) : null;
    }

    static @Nullable List<Term<?>> items(Term<?> list) {
        Term<?> end = list;
        while (end instanceof Compound<?> cell && cell.functor() == Functor.CONS) {
            end = cell.second();
        }
        return end.equals(Terms.nil()) ? Terms.elements(list) : null;
    }
}
