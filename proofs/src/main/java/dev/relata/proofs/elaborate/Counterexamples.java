package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Handles;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import dev.relata.proofs.induct.SequentProver;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.operand.Operands.Phrase;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Confirms a counterexample by evaluating the claim on it or, where that meets a quantifier or a relation, by having the kernel check
 * that the claim is false there. Each sort parameter is taken to be Nat.
 */
public final class Counterexamples {
    private Counterexamples() {}

    /** As an answer prints. */
    static String show(Map<String, Term<?>> values) {
        return values.entrySet().stream()
                .map(each -> each.getKey() + ": " + each.getValue())
                .collect(Collectors.joining(", "));
    }

    private static boolean needsKernel(Term<?> claim) {
        return Quantification.occurIn(claim) || RelationDefinition.occurIn(claim);
    }

    /** The derivation that a formula without variables is false; null if none is found. */
    private static @Nullable Term<?> denial(Term<?> formula, Meter meter) {
        return RelationDefinition.occurIn(formula)
                ? ClosedCalls.patiently(Formulas.not(formula), meter)
                : SequentProver.denial(formula, meter);
    }

    /** Whether a short search finds such a derivation. Then {@link #checkFound} finds it too. */
    static boolean isDenied(Term<?> formula, Meter meter) {
        return (RelationDefinition.occurIn(formula)
                        ? new ClosedCalls(meter, SearchLimit.HASTY).derivation(Formulas.not(formula))
                        : SequentProver.denial(formula, meter))
                != null;
    }

    private static Term<?> atNat(Term<?> claim) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        Formulas.namesIn(claim).stream()
                .filter(name -> !Formulas.isVariable(name))
                .forEach(parameter -> meanings.put(parameter, Prelude.NAT_SORT));
        return Formulas.substitute(claim, meanings);
    }

    static Report check(Elaborator elaborator, Map<String, Phrase> given, Term<?> claim, ProofPlace root) {
        Set<String> needed = root.variables().toJavaMap().keySet();
        if (!given.keySet().equals(needed)) {
            throw root.reject("a counterexample needs a value for each of " + needed + ", and no others");
        }
        ProofPlace outside = ProofPlace.root(Formulas.TRUE, root.position(), root.names());
        List<Term<?>> values = new ArrayList<>();
        for (Term<?> variable : Formulas.namesIn(atNat(claim))) {
            Term<?> value =
                    elaborator.read(requireNonNull(given.get(variable.toString())), Formulas.sortOf(variable), outside);
            if (!elaborator.unknowns.isSettled(value)) {
                throw root.reject("the value of " + variable + " has a blank");
            }
            values.add(elaborator.unknowns.close(value));
        }
        return confirm(
                elaborator.kernel,
                atNat(claim),
                values,
                instance -> denial(instance, elaborator.meter),
                root,
                elaborator.meter);
    }

    /** Checks the values that a search has found. */
    static Report checkFound(Kernel kernel, Map<String, Term<?>> values, Term<?> claim, ProofPlace root, Meter meter) {
        List<Term<?>> typed = List.copyOf(typed(claim, values).values());
        return confirm(kernel, atNat(claim), typed, instance -> denial(instance, meter), root, meter);
    }

    /** Each value as an expression of its variable's sort, in the order in which the claim's variables appear. */
    private static Map<String, Term<?>> typed(Term<?> claim, Map<String, Term<?>> values) {
        Map<String, Term<?>> typed = new LinkedHashMap<>();
        for (Term<?> variable : Formulas.namesIn(atNat(claim))) {
            String name = variable.toString();
            typed.put(name, Formulas.ofPattern(requireNonNull(values.get(name)), Formulas.sortOf(variable), Var::name));
        }
        return typed;
    }

    /** The values as a proof of one step. */
    public static Proof asProof(Term<?> claim, Map<String, Term<?>> values) {
        Map<String, Term<?>> typed = typed(claim, values);
        Map<String, String> texts = new LinkedHashMap<>();
        typed.keySet().forEach(name -> texts.put(name, String.valueOf(values.get(name))));
        return Operands.quoting(typed.values()).attachedTo(Proof.of(new Step.Counterexample(texts)));
    }

    /** The values as a certificate has them: a list of expressions, and then the derivation of the denial if that is needed. */
    public static Term<?> annotate(Term<?> claim, Map<String, Term<?>> values) {
        List<Term<?>> parts = new ArrayList<>(typed(claim, values).values());
        Term<?> denial =
                needsKernel(claim) ? denial(instance(atNat(claim), parts), new Meter(Budget.unlimited())) : null;
        return Terms.list(
                denial == null
                        ? parts
                        : Stream.concat(parts.stream(), Stream.of(denial)).toList());
    }

    private static Term<?> instance(Term<?> claim, List<Term<?>> values) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        Formulas.namesIn(claim).forEach(variable -> meanings.put(variable, values.get(meanings.size())));
        return Formulas.substitute(claim, meanings);
    }

    /** Checks such a list, which may be anything at all. */
    public static Report replay(Kernel kernel, Term<?> claim, Term<?> list, Position position, Meter meter) {
        ProofPlace root = ProofPlace.root(claim, position, Handles.open(kernel.theory()));
        List<Term<?>> variables = List.copyOf(Formulas.namesIn(atNat(claim)));
        List<Term<?>> values = new ArrayList<>();
        for (Term<?> rest = list;
                rest instanceof Compound<?> cell && cell.functor() == Functor.CONS;
                rest = cell.second()) {
            values.add(cell.first());
        }
        Term<?> denial =
                needsKernel(claim) && values.size() == variables.size() + 1 ? values.remove(variables.size()) : null;
        try {
            values.forEach(value -> kernel.check(Inference.REFL.of(value)));
            if (!values.stream()
                            .map(Formulas::sortOf)
                            .toList()
                            .equals(variables.stream().map(Formulas::sortOf).toList())
                    || !Formulas.namesIn(Terms.list(values)).isEmpty()) {
                throw root.reject("the certificate does not have a value of the right sort for each of " + variables);
            }
            return confirm(kernel, atNat(claim), values, instance -> denial, root, meter);
        } catch (RejectedException e) {
            return Reports.failed(
                    Report.Status.REJECTED, root.reject("a value in the certificate is no expression").problem);
        } catch (Rejection rejection) {
            return Reports.failed(Report.Status.REJECTED, rejection.problem);
        }
    }

    private static Report confirm(
            Kernel kernel,
            Term<?> claim,
            List<Term<?>> expressions,
            Function<Term<?>, @Nullable Term<?>> denier,
            ProofPlace root,
            Meter meter) {
        Map<String, Term<?>> values = new LinkedHashMap<>();
        Term<?> instance = instance(claim, expressions);
        try {
            for (Term<?> variable : Formulas.namesIn(claim)) {
                values.put(
                        variable.toString(),
                        Semantics.evaluate(Formulas.erase(expressions.get(values.size())), meter, null));
            }
            if (Semantics.evaluate(Formulas.erase(instance), meter, null).equals(Natives.TRUE)) {
                throw root.reject("the claim is true for these values");
            }
        } catch (Undefined e) {
            if (values.size() < expressions.size() || !needsKernel(claim)) {
                throw root.reject("the claim is undefined for these values, at "
                        + e.call().toString(8, 40));
            }
            for (Term<?> variable : Formulas.namesIn(claim)) {
                if (mayGiveNonValues(requireNonNull(values.get(variable.toString())), Formulas.sortOf(variable))) {
                    throw root.reject("a function in the value of " + variable
                            + " computes with sequences, so it is not known to give only real ones");
                }
            }
            Term<?> denial = denier.apply(instance);
            if (denial == null
                    || !kernel.check(denial, Formulas.not(instance))
                            .assumptions()
                            .isEmpty()) {
                throw root.reject("the " + (RelationDefinition.occurIn(claim) ? "rules and " : "")
                        + "equations alone do not show that the claim is false for these values");
            }
        }
        return Reports.refuted(values);
    }

    /**
     * Evaluation has shown that the sequences in a value are real, but has not run its functions. To the kernel,
     * {@code Sequence.cons} at a wrong index is a value too, of which a true claim may be false.
     */
    private static boolean mayGiveNonValues(Term<?> value, Term<?> sort) {
        if (!Types.holdsFunctions(sort) || Quantification.canRangeOver(sort)) {
            return false;
        }
        Set<Term<?>> sortsInBodies = new HashSet<>();
        Formulas.ofPattern(value, sort, Var::name).forEachNode(node -> {
            if (node instanceof Compound<?> function && function.functor() instanceof Closure closure) {
                closure.cases.definition.forEachNode(part -> {
                    if (Formulas.isTyped(part)) {
                        sortsInBodies.add(Formulas.sortOf(part));
                    }
                });
            }
        });
        return !sortsInBodies.stream().allMatch(Quantification::canRangeOver);
    }
}
