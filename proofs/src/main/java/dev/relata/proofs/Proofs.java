package dev.relata.proofs;

import dev.relata.adt.Bool;
import dev.relata.adt.Expr;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.theory.Formulas;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.elaborate.Elaborator;
import dev.relata.proofs.kernel.Axiom;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The kernel's rules as functions from theorems to theorems, and as a goal; meant for static import. A function throws
 * {@link RejectedException} where its rule does not apply.
 *
 * <pre>{@code Theorem flipped = symmetry(equation(theory, 1, x.plus(0)));   // x = x + 0}</pre>
 */
public final class Proofs {
    private Proofs() {}

    /** The goal that the derivation, which may have unknown parts, derives the claim. See {@link Kernel#proves}. */
    public static Goal proves(Theory theory, Term<?> derivation, Bool claim) {
        Kernel kernel = Kernel.of(theory);
        return kernel.proves(derivation, kernel.term(claim));
    }

    /** The goal that the derivation derives the claim, where the claim too may be unknown. */
    public static Goal proves(Theory theory, Term<?> derivation, Term<?> claim) {
        return Kernel.of(theory).proves(derivation, claim);
    }

    private static Theorem onTerm(Theory theory, Expr<?> expression, Function<Term<?>, Term<?>> rule) {
        Kernel kernel = Kernel.of(theory);
        return kernel.check(rule.apply(kernel.term(expression)));
    }

    private static Term<?> known(Theorem theorem) {
        return Inference.KNOWN.of(Terms.opaque(theorem));
    }

    /** The kernel of the theory that includes those of all the theorems, if one does. */
    private static Kernel kernelOf(Theorem... theorems) {
        return Kernel.of(Stream.of(theorems)
                .map(Theorem::theory)
                .reduce((a, b) -> b.includes(a) ? b : a)
                .orElseThrow());
    }

    /** {@code t = t}. */
    public static Theorem reflexivity(Theory theory, Expr<?> term) {
        return onTerm(theory, term, Inference.REFL::of);
    }

    /** The equation of this number at a call, implied by the conditions under which it is the one that applies. */
    public static Theorem equation(Theory theory, int number, Expr<?> call) {
        return onTerm(theory, call, term -> Inference.EQUATION.of(number, term));
    }

    /** The value of one arithmetic operation or comparison on numerals. */
    public static Theorem arithmetic(Theory theory, Expr<?> call) {
        return onTerm(theory, call, Inference.COMPUTE::of);
    }

    /** The formula, with itself as a hypothesis. */
    public static Theorem assumption(Theory theory, Bool formula) {
        return onTerm(theory, formula, Inference.ASSUME::of);
    }

    /** The formula, on trust: it and all that follows from it bear the name. */
    public static Theorem axiom(Theory theory, String name, Bool formula) {
        return onTerm(theory, formula, term -> Inference.KNOWN.of(new Axiom(name, term)));
    }

    /** {@code b = a}, from {@code a = b}. */
    public static Theorem symmetry(Theorem equation) {
        return kernelOf(equation).check(Inference.SYM.of(known(equation)));
    }

    /** {@code a = c}, from {@code a = b} and {@code b = c}. */
    public static Theorem transitivity(Theorem first, Theorem second) {
        return kernelOf(first, second).check(Inference.TRANS.of(known(first), known(second)));
    }

    /** {@code f(a, ...) = f(b, ...)}, from the left side and {@code a = b} for each argument. */
    public static Theorem congruence(Expr<?> call, Theorem... arguments) {
        Kernel kernel = kernelOf(arguments);
        return kernel.check(Inference.CONG.of(
                kernel.term(call), Stream.of(arguments).map(Proofs::known).toList()));
    }

    /** The theorem with a value in place of a variable that none of its hypotheses mentions. */
    public static <T> Theorem substitution(Theorem theorem, Expr<T> variable, Expr<T> value) {
        Kernel kernel = kernelOf(theorem);
        Map<Term<?>, Term<?>> meanings = new LinkedHashMap<>();
        Formulas.matchSort(variable.sort().toTerm(), value.sort().toTerm(), meanings);
        meanings.entrySet().removeIf(each -> each.getKey().equals(each.getValue()));
        meanings.put(kernel.term(variable), kernel.term(value));
        return kernel.check(
                Inference.SUBST.of(known(theorem), List.copyOf(meanings.keySet()), List.copyOf(meanings.values())));
    }

    /** {@code condition implies f}, from f, without that hypothesis. */
    public static Theorem discharge(Bool condition, Theorem theorem) {
        return onTerm(theorem.theory(), condition, term -> Inference.DISCHARGE.of(term, known(theorem)));
    }

    /** b, from {@code a implies b} and a. */
    public static Theorem modusPonens(Theorem implication, Theorem condition) {
        return kernelOf(implication, condition).check(Inference.MP.of(known(implication), known(condition)));
    }

    /** b, from {@code a = b} and a. */
    public static Theorem conversion(Theorem equation, Theorem formula) {
        return kernelOf(equation, formula).check(Inference.CONVERT.of(known(equation), known(formula)));
    }

    /** {@code f = true}, from f. */
    public static Theorem truth(Theorem formula) {
        return kernelOf(formula).check(Inference.TRUTH.of(known(formula)));
    }

    /** The arguments at an index from 0 are equal, from an equation between values of one free generator. */
    public static Theorem injectivity(Theorem equation, int index) {
        return kernelOf(equation).check(Inference.INJECTIVE.of(known(equation), index));
    }

    /** Any formula, from an equation between values of different free generators. */
    public static Theorem distinctness(Theorem equation, Bool formula) {
        return onTerm(equation.theory(), formula, term -> Inference.ABSURD.of(known(equation), term));
    }

    /** What one case of a proof is given. */
    public static final class Case {
        private final Kernel kernel;
        private final List<Expr<?>> fields;
        private final List<Term<?>> generalised;
        private final List<Term<?>> hypotheses;

        Case(Kernel kernel, List<Expr<?>> fields, List<Term<?>> generalised, List<Term<?>> hypotheses) {
            this.kernel = kernel;
            this.fields = fields;
            this.generalised = generalised;
            this.hypotheses = hypotheses;
        }

        /** The new variable for the generator's argument at an index from 0. */
        @SuppressWarnings("unchecked")
        public <T> Expr<T> field(int index) {
            return (Expr<T>) fields.get(index);
        }

        /**
         * The hypothesis for the recursive argument at an index from 0. The values, if any are given, stand for the
         * claim's other variables in order of appearance.
         */
        public Theorem hypothesis(int index, Expr<?>... values) {
            List<Term<?>> instance = values.length == 0
                    ? generalised
                    : Stream.of(values).<Term<?>>map(kernel::term).toList();
            return kernel.check(Inference.HYPOTHESIS.of(generalised, hypotheses.get(index), instance));
        }
    }

    /** The claim for all values of the variable, from a function for each generator, in order, that proves its case. */
    @SafeVarargs
    public static Theorem inductive(Theory theory, Bool claim, Expr<?> variable, Function<Case, Theorem>... cases) {
        Kernel kernel = Kernel.of(theory);
        Term<?> formula = kernel.term(claim);
        Term<?> subject = kernel.term(variable);
        List<Term<?>> generalised = claim.variables().stream()
                .<Term<?>>map(kernel::term)
                .filter(other -> !other.equals(subject))
                .toList();
        List<List<Term<?>>> names = new ArrayList<>();
        List<Term<?>> premises = new ArrayList<>();
        for (int i = 0; i < cases.length && i < variable.sort().generators().size(); i++) {
            List<Expr<?>> fields = new ArrayList<>();
            for (Sort<?> sort :
                    variable.sort().argumentsOf(variable.sort().generators().get(i))) {
                fields.add(sort.var(variable + "#" + (fields.size() + 1)));
            }
            List<Term<?>> terms = fields.stream().<Term<?>>map(kernel::term).toList();
            List<Term<?>> hypotheses = terms.stream()
                    .filter(field -> Formulas.sortOf(field).equals(Formulas.sortOf(subject)))
                    .<Term<?>>map(field -> Formulas.substitute(formula, Map.of(subject, field)))
                    .toList();
            names.add(terms.stream().<Term<?>>map(Formulas::nodeOf).toList());
            premises.add(known(cases[i].apply(new Case(kernel, fields, generalised, hypotheses))));
        }
        return kernel.check(Inference.INDUCTION.of(List.of(subject), List.of(formula), generalised, names, premises));
    }

    /**
     * A relation's call, by the rule of this name from a theorem for each premise that is a call. Its other premises are
     * shown by simplification.
     */
    public static Theorem byRule(Theory theory, String rule, Bool conclusion, Theorem... premises) {
        Kernel kernel = Kernel.of(theory);
        return Elaborator.byRule(kernel, rule, kernel.term(conclusion), List.of(premises));
    }

    /** What one case of an induction on a derivation is given. */
    public static final class DerivationCase {
        private final Kernel kernel;
        private final HornClause clause;
        private final Case inductive;

        DerivationCase(Kernel kernel, HornClause clause, Case inductive) {
            this.kernel = kernel;
            this.clause = clause;
            this.inductive = inductive;
        }

        /**
         * The new variable for one of the rule's, at an index from 0 in order of appearance.
         *
         * @throws IllegalArgumentException if it has another sort
         */
        public <T> Expr<T> variable(int index, Sort<T> sort) {
            Term<?> own = clause.variables().get(index);
            if (!Formulas.sortOf(own).equals(sort.toTerm())) {
                throw new IllegalArgumentException("the variable at " + index + " of " + clause.rule()
                        + " has the sort " + Formulas.sortOf(own) + ", not " + sort);
            }
            return sort.var(own.toString());
        }

        /** The rule's premise at an index from 0. */
        public Theorem premise(int index) {
            return kernel.check(Inference.ASSUME.of(clause.premises().get(index)));
        }

        /**
         * The hypothesis for the recursive premise at an index from 0. The values, if any are given, stand for the claim's
         * other variables in order of appearance.
         */
        public Theorem hypothesis(int index, Expr<?>... values) {
            return inductive.hypothesis(index, values);
        }
    }

    /**
     * {@code call implies claim}, by induction on the derivation of a relation's call on different variables. There is a
     * function for each rule, in order, that proves the claim at its conclusion; a rule whose premise chooses among calls
     * takes one for each alternative.
     */
    @SafeVarargs
    public static Theorem byDerivation(
            Theory theory, Bool call, Bool claim, Function<DerivationCase, Theorem>... cases) {
        Kernel kernel = Kernel.of(theory);
        Term<?> subject = kernel.term(call);
        Term<?> formula = kernel.term(claim);
        List<Term<?>> generalised = Formulas.namesIn(formula).stream()
                .filter(name -> Formulas.isVariable(name)
                        && !Formulas.argumentsOf(subject).contains(name))
                .toList();
        List<HornClause> clauses = HornClause.isCall(subject) ? HornClause.at(subject) : List.of();
        if (clauses.size() != cases.length) {
            throw new RejectedException("an induction on " + subject + " takes "
                    + Spelling.count(clauses.size(), "case") + ", but has " + cases.length);
        }
        List<List<Term<?>>> names = new ArrayList<>();
        List<Term<?>> premises = new ArrayList<>();
        for (int i = 0; i < cases.length; i++) {
            HornClause own = clauses.get(i)
                    .instance(HornClause.variablesLike(clauses.get(i).variables(), subject + "#"));
            List<Term<?>> hypotheses = own.premises().stream()
                    .filter(premise -> HornClause.areAlike(subject, premise))
                    .<Term<?>>map(premise -> Formulas.substitute(
                            formula, HornClause.pairs(Formulas.argumentsOf(subject), Formulas.argumentsOf(premise))))
                    .toList();
            names.add(own.variables().stream().<Term<?>>map(Formulas::nodeOf).toList());
            premises.add(known(cases[i].apply(
                    new DerivationCase(kernel, own, new Case(kernel, List.of(), generalised, hypotheses)))));
        }
        return kernel.check(
                Inference.RULE_INDUCTION.of(List.of(subject), List.of(formula), generalised, names, premises));
    }
}
