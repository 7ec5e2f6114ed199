package dev.relata.proofs.check;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.eval.Evaluator;
import dev.relata.adt.eval.Undefined;
import dev.relata.adt.model.Natives;
import dev.relata.adt.model.Prelude;
import dev.relata.core.store.Meter;
import dev.relata.core.term.Term;
import dev.relata.proofs.formula.Formulas;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Confirms a counterexample by evaluating the claim on it. */
final class Counterexamples {
    private Counterexamples() {}

    static Report check(Elaborator elaborator, Meter meter, Step.Counterexample step, Term<?> claim, Place root) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        Map<String, Term<?>> values = new LinkedHashMap<>();
        if (!step.values().keySet().equals(root.variables().keySet())) {
            throw root.reject("a counterexample needs a value for each of "
                    + root.variables().keySet() + ", and no others");
        }
        Formulas.namesIn(claim).stream()
                .filter(name -> !Formulas.isVariable(name))
                .forEach(parameter -> meanings.put(parameter, Prelude.NAT_SORT));
        Place outside = Place.root(Formulas.TRUE, root.position());
        try {
            root.variables().forEach((name, variable) -> {
                Term<?> value = elaborator.read(
                        requireNonNull(step.values().get(name)),
                        Formulas.substituteSort(Formulas.sortOf(variable), meanings),
                        outside);
                if (!elaborator.unknowns.isSettled(value)) {
                    throw root.reject("the value of " + name + " has a blank");
                }
                meanings.put(variable, elaborator.unknowns.close(value));
                values.put(name, Evaluator.evaluate(Formulas.erase(elaborator.unknowns.close(value)), meter, null));
            });
            if (Evaluator.evaluate(Formulas.erase(Formulas.substitute(claim, meanings)), meter, null)
                    .equals(Natives.TRUE)) {
                throw root.reject("the claim is true for these values");
            }
        } catch (Undefined e) {
            throw root.reject(
                    "the claim is undefined for these values, at " + e.call().toString(8, 40));
        }
        return new Report(
                Report.Status.COUNTEREXAMPLE_FOUND,
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Collections.unmodifiableMap(values));
    }
}
