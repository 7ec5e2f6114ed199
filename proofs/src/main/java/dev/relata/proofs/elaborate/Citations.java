package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.operand.Operands.Phrase;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.Equations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Elaborates the names of lemmas and equations, at the instances that unify with their goals. */
final class Citations {
    private final Elaborator elaborator;
    private final Unknowns unknowns;

    Citations(Elaborator elaborator) {
        this.elaborator = elaborator;
        this.unknowns = elaborator.unknowns;
    }

    /** One reading of a name. */
    private record Reading(Term<?> formula, List<Term<?>> names, Function<Map<Term<?>, Term<?>>, Term<?>> derivation) {}

    Term<?> cite(String name, Map<String, Phrase> given, Term<?> goal, ProofPlace place) {
        List<Reading> readings = readings(name, place);
        if (readings.isEmpty() && given.isEmpty() && elaborator.rules.isRule(name)) {
            return elaborator.rules.apply(name, Proof.of(new Step.Cite(name)), goal, place);
        } else if (readings.isEmpty()) {
            throw unknown(
                    name,
                    elaborator.rules.names().isEmpty()
                            ? "hypothesis, earlier theorem, axiom or equation"
                            : "hypothesis, earlier theorem, axiom, equation or rule",
                    place);
        }
        Rejection first = null;
        for (Reading reading : readings) {
            unknowns.store.branch();
            int mark = unknowns.store.mark();
            try {
                return instantiate(name, reading, given, goal, place);
            } catch (Rejection rejection) {
                unknowns.store.undo(mark);
                first = first == null ? rejection : first;
            }
        }
        throw requireNonNull(first);
    }

    /** A lemma, with its status noted. */
    @Nullable
    Citable lemma(String name, ProofPlace place) {
        Citable lemma =
                place.hypotheses().get(name).orElse(elaborator.lemmas.get(name)).getOrNull();
        if (lemma != null && lemma.status() != Report.Status.PROVED) {
            elaborator.restOn(name, lemma.status(), place);
        }
        return lemma;
    }

    /** A lemma that must exist. */
    Citable named(String name, ProofPlace place) {
        Citable lemma = lemma(name, place);
        if (lemma == null) {
            throw unknown(name, "hypothesis, earlier theorem or axiom", place);
        }
        return lemma;
    }

    private Rejection unknown(String name, String kinds, ProofPlace place) {
        List<String> known = place.hypotheses()
                .keysIterator()
                .concat(elaborator.lemmas.keysIterator())
                .concat(elaborator.rules.names().iterator())
                .toJavaList();
        return place.unknownName(name + " is no " + kinds
                + (name.equals("refl") ? "; did you mean refl(_)?" : Spelling.suggestion(name, known)));
    }

    /** A hypothesis that is the only one of its kind may be cited as the first. */
    private static String unnumbered(String name, ProofPlace place) {
        return name.matches("(ih|premise)'*\\.1") && !place.hypotheses().containsKey(name)
                ? name.substring(0, name.length() - 2)
                : name;
    }

    private List<Reading> readings(String name, ProofPlace place) {
        Citable lemma = lemma(unnumbered(name, place), place);
        if (lemma != null) {
            return List.of(new Reading(
                    lemma.formula(),
                    lemma.names(),
                    meanings -> lemma.instance()
                            .apply(Terms.list(lemma.names().stream()
                                    .<Term<?>>map(meanings::get)
                                    .toList()))));
        }
        List<Reading> readings = new ArrayList<>();
        int dot = name.lastIndexOf('.');
        int number = name.substring(dot + 1).matches("\\d{1,9}") ? Integer.parseInt(name.substring(dot + 1)) : 0;
        for (Declaration declaration :
                dot < 0 ? List.<Declaration>of() : place.names().widened().overloads(name.substring(0, dot))) {
            List<TypedEquation> equations = Equations.of(declaration.functor);
            if (number >= 1 && number <= equations.size()) {
                TypedEquation equation = equations.get(number - 1);
                readings.add(new Reading(
                        Formulas.equal(equation.left(), equation.right()),
                        List.copyOf(Formulas.namesIn(equation.left())),
                        meanings -> equation(name, number, Formulas.substitute(equation.left(), meanings), place)));
            }
        }
        return readings;
    }

    private Term<?> instantiate(
            String name, Reading reading, Map<String, Phrase> given, Term<?> goal, ProofPlace place) {
        Map<Term<?>, Term<?>> meanings = unknowns.standIns(reading.names);
        given.forEach((variable, value) -> {
            Term<?> quantified = reading.names.stream()
                    .filter(each -> Formulas.isVariable(each)
                            && (each.equals(place.variables().get(variable).getOrNull())
                                    || each.toString().equals(variable)))
                    .findFirst()
                    .orElseThrow(() -> place.reject(name + " does not hold for all " + variable + ": it is "
                            + unknowns.current(reading.formula)));
            Term<?> standIn = requireNonNull(meanings.get(quantified));
            if (!unknowns.unify(standIn, elaborator.read(value, Formulas.sortOf(standIn), place))) {
                throw place.reject(value.text() + " does not have the sort of " + variable);
            }
        });
        Term<?> whole = Formulas.substitute(unknowns.current(reading.formula), meanings);
        List<Term<?>> conditions = new ArrayList<>();
        Term<?> formula = whole;
        while (!unknowns.unify(formula, goal)) {
            Term<?> proof = bridged(formula, goal, conditions, () -> reading.derivation.apply(meanings), place);
            if (proof != null) {
                return proof;
            } else if (Formulas.headOf(formula) != Prelude.IMPLIES) {
                throw elaborator.mismatch(name, whole, goal, place);
            }
            conditions.add(Formulas.argumentsOf(formula).get(0));
            formula = Formulas.argumentsOf(formula).get(1);
        }
        return discharge(reading.derivation.apply(meanings), conditions, place);
    }

    /** {@code f} and {@code f = true} serve for each other. */
    private @Nullable Term<?> bridged(
            Term<?> formula, Term<?> goal, List<Term<?>> conditions, Supplier<Term<?>> derivation, ProofPlace place) {
        if (unknowns.unify(formula, Formulas.equal(goal, Formulas.TRUE))) {
            return Logic.fromEqualsTrue(discharge(derivation.get(), conditions, place));
        }
        return Formulas.headOf(formula) != Prelude.IMPLIES
                        && unknowns.unify(Formulas.equal(formula, Formulas.TRUE), goal)
                ? Inference.TRUTH.of(discharge(derivation.get(), conditions, place))
                : null;
    }

    private Term<?> discharge(Term<?> implication, List<Term<?>> conditions, ProofPlace place) {
        Term<?> proof = implication;
        for (Term<?> condition : conditions) {
            proof = Inference.MP.of(
                    proof,
                    elaborator.later(condition, () -> elaborator.rewriting.simp(condition, "its condition", place)));
        }
        return proof;
    }

    /** Which conditions an equation has depends on the call, so it waits until that is known. */
    private Term<?> equation(String name, int number, Term<?> open, ProofPlace place) {
        return elaborator.later(open, () -> {
            Term<?> call = unknowns.close(open);
            Op op = (Op) requireNonNull(Formulas.headOf(call));
            Term<?> formula = Equations.at(number, call)
                    .orElseThrow(() -> place.reject(
                            Equations.trustNeeded(op) == null
                                    ? name + " cannot be used: " + Measures.doubtAbout(op)
                                    : name + " cannot be used at " + call
                                            + ": an earlier equation applies or may apply there,"
                                            + " or its pattern looks into an Int, a set or a multiset"));
            List<Term<?>> met = new ArrayList<>();
            Logic.conclusionOf(
                    formula,
                    condition -> met.add(elaborator.rewriting.simp(condition, "the condition of " + name, place)));
            return Logic.detach(Inference.EQUATION.of(number, call), met);
        });
    }
}
