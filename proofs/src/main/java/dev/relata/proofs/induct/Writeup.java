package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.core.budget.Meter;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.operand.Quotation;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes an outline as a proof, behind the lemmas that it needs. */
final class Writeup {
    private final Laws laws;
    private final Meter meter;
    private final Map<Node, Inducer.Established> proved;
    private final Predicate<String> isTaken;
    private final Map<Node, String> names;
    private final Map<String, Proof> lemmas = new LinkedHashMap<>();
    private final Set<Op> defined = new LinkedHashSet<>();
    private final Map<String, Node> claims = new HashMap<>();

    /** The outline of a goal's proof, with the laws that it was found from, and the proofs of the new ones among those. */
    record Found(Outline outline, Laws laws, Map<Node, Inducer.Established> proved) {}

    /** The names are those of the lemmas that were there before the search. */
    Writeup(Found found, Meter meter, Map<Node, String> names, Predicate<String> isTaken) {
        this.laws = found.laws;
        this.meter = meter;
        this.proved = found.proved;
        this.names = new HashMap<>(names);
        this.isTaken = isTaken;
    }

    Proof of(Outline outline) {
        return behindLemmas(write(outline));
    }

    /** The formula becomes a last lemma, which is cited with these expressions for its variables. */
    Proof through(Node formula, Outline outline, Map<String, Term<?>> values) {
        Proof citation = Proof.of(new Step.Cite(lemma(formula, outline)));
        Map<String, String> texts = new LinkedHashMap<>();
        values.forEach((name, value) -> texts.put(name, value.toString()));
        return behindLemmas(
                values.isEmpty()
                        ? citation
                        : Operands.quoting(values.values()).attachedTo(Proof.of(new Step.Subst(texts), citation)));
    }

    private Proof behindLemmas(Proof last) {
        Proof proof = last;
        List<String> order = new ArrayList<>(lemmas.keySet());
        Collections.reverse(order);
        for (String name : order) {
            Node claim = requireNonNull(claims.get(name));
            Map<String, String> variables = new LinkedHashMap<>();
            List<SortTree> sorts = new ArrayList<>();
            for (Node variable : Syntactic.variablesOf(claim)) {
                Term<?> sort = SolverTerms.sortOf(variable.type);
                variables.put(variable.head.name, sort.toString());
                sorts.add(Quotation.ofSort(sort));
            }
            Term<?> formula = Raising.typed(claim);
            Step step = new Step.Lemma(name, variables, formula.toString());
            proof = new Operands(List.of(Quotation.of(formula)), sorts, Map.of())
                    .attachedTo(Proof.of(step, requireNonNull(lemmas.get(name)), proof));
        }
        List<Op> definitions = new ArrayList<>(defined);
        Collections.reverse(definitions);
        for (Op op : definitions) {
            proof = behindDefinition(op, proof);
        }
        return proof;
    }

    private static Proof behindDefinition(Op op, Proof proof) {
        List<Term<?>> sorts = new ArrayList<>(op.declaration.parameters);
        sorts.add(op.declaration.result);
        List<Tree> sides = new ArrayList<>();
        List<Step.Equation> equations = new ArrayList<>();
        for (TypedEquation equation : op.formulas.get()) {
            sides.addAll(List.of(Quotation.of(equation.left()), Quotation.of(equation.right())));
            equations.add(new Step.Equation(
                    equation.left().toString(), equation.right().toString()));
        }
        Step step = new Step.Define(
                op.name(),
                op.declaration.parameters.stream().map(Term::toString).toList(),
                op.declaration.result.toString(),
                equations);
        return new Operands(sides, sorts.stream().map(Quotation::ofSort).toList(), Map.of())
                .attachedTo(Proof.of(step, proof));
    }

    /** Notes the auxiliary operations in a term, each after those that it calls. */
    private void noteDefinitions(Term<?> term, @Nullable Op inside) {
        term.forEachNode(node -> {
            Functor functor = node instanceof Compound<?> call ? call.functor() : null;
            Lifted cases = functor == null ? null : Lifted.behind(functor);
            if (cases != null) {
                noteDefinitions(cases.definition, inside);
            } else if (functor instanceof Op op
                    && op != inside
                    && Auxiliary.behind(op) != null
                    && !defined.contains(op)) {
                op.formulas.get().forEach(equation -> noteDefinitions(equation.right(), op));
                defined.add(op);
            }
        });
    }

    private String lemma(Node formula, Outline outline) {
        Proof proof = write(outline);
        String name = Stream.iterate(1, number -> number + 1)
                .map(number -> "lemma" + number)
                .filter(each -> !lemmas.containsKey(each) && !isTaken.test(each))
                .findFirst()
                .orElseThrow();
        lemmas.put(name, proof);
        claims.put(name, formula);
        noteDefinitions(Raising.typed(formula), null);
        return name;
    }

    private String nameOf(Node fact) {
        if (!names.containsKey(fact)) {
            Inducer.Established lemma = requireNonNull(proved.get(fact));
            names.put(fact, lemma(lemma.formula(), lemma.outline()));
        }
        return requireNonNull(names.get(fact));
    }

    private Proof write(Outline outline) {
        if (outline instanceof Outline.Solved leaf) {
            return Proof.of(new Step.Smt(sufficient(leaf).lemmas.stream()
                    .map(this::nameOf)
                    .distinct()
                    .toList()));
        }
        Outline.Stepped stepped = (Outline.Stepped) outline;
        stepped.terms().forEach(term -> noteDefinitions(Raising.typed(term), null));
        Map<String, Proof> subproofs = new LinkedHashMap<>();
        stepped.subproofs().forEach((edge, subproof) -> subproofs.put(edge, write(subproof)));
        return stepped.operands().attachedTo(Proof.of(stepped.step(), subproofs));
    }

    /** The lemmas that the refutation needed, if the closer finds it again with those alone. */
    private Laws sufficient(Outline.Solved leaf) {
        Laws fewest = laws.keeping(leaf.needed());
        SequentProver closer = new SequentProver(fewest, meter);
        Subgoal subgoal = leaf.used().equals(leaf.needed()) ? null : closer.simplify(leaf.sequent());
        return subgoal != null && closer.close(subgoal, SequentProver.Effort.LIGHT) != null
                ? fewest
                : laws.keeping(leaf.used());
    }
}
