package dev.relata.proofs.elaborate;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Namespace;
import dev.relata.core.term.Term;
import dev.relata.proofs.tree.Report;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Where in a proof a step is, and what it may mention there.
 *
 * @param variables by the names that the user gave them; one that a rule's case has solved for stands for its value
 * @param taken every variable that has been in scope on the way here
 * @param replaced those that an induction has taken out of the goal; a step may still mention them
 * @param names those of the theory, and of the operations that the proof has defined on the way here
 */
record ProofPlace(
        Vector<String> edges,
        Position position,
        Map<String, Term<?>> variables,
        Set<Term<?>> taken,
        Set<Term<?>> replaced,
        Map<String, Citable> hypotheses,
        Namespace names) {
    static ProofPlace root(Term<?> claim, Position position, Namespace names) {
        Map<String, Term<?>> variables = Vector.ofAll(Formulas.namesIn(claim))
                .filter(Formulas::isVariable)
                .toLinkedMap(Term::toString, variable -> variable);
        return new ProofPlace(
                Vector.empty(),
                position,
                variables,
                variables.values().toSet(),
                HashSet.empty(),
                LinkedHashMap.empty(),
                names);
    }

    List<String> path() {
        return List.copyOf(edges.asJava());
    }

    ProofPlace at(String edge, Position where) {
        return new ProofPlace(edges.append(edge), where, variables, taken, replaced, hypotheses, names);
    }

    /** A variable that differs from all others, whatever the user calls it. */
    Term<?> newVariable(String name, Term<?> sort) {
        Set<String> used = taken.map(Term::toString);
        String unique = name.equals("_") ? "v" : name;
        while (used.contains(unique)) {
            unique += "'";
        }
        return Formulas.variable(unique, sort);
    }

    /** An earlier variable of the same name stays under its unique name, if that is another. */
    ProofPlace with(String name, Term<?> variable) {
        Map<String, Term<?>> others = variables.remove(name);
        Term<?> hidden = variables.get(name).getOrNull();
        if (hidden != null && !hidden.toString().equals(name) && !others.containsKey(hidden.toString())) {
            others = others.put(hidden.toString(), hidden);
        }
        return new ProofPlace(
                edges,
                position,
                others.put(name.equals("_") ? variable.toString() : name, variable),
                taken.add(variable),
                replaced,
                hypotheses,
                names);
    }

    /** An earlier hypothesis of the same name stays, with a prime added. */
    ProofPlace with(String name, Citable hypothesis) {
        ProofPlace named =
                new ProofPlace(edges, position, variables, taken, replaced, hypotheses.put(name, hypothesis), names);
        return hypotheses
                .get(name)
                .map(earlier -> named.with(name + "'", earlier))
                .getOrElse(named);
    }

    /**
     * With some hypotheses under one name, numbered if there are several. All earlier ones of that name gain a prime, so
     * that {@code ih.2} becomes {@code ih'.2}.
     */
    ProofPlace withFamily(String name, List<Citable> members) {
        Map<String, Citable> all = members.isEmpty()
                ? hypotheses
                : hypotheses.mapKeys(old -> isInFamily(old, name) ? name + "'" + old.substring(name.length()) : old);
        for (int k = 0; k < members.size(); k++) {
            all = all.put(members.size() == 1 ? name : name + "." + (k + 1), members.get(k));
        }
        return new ProofPlace(edges, position, variables, taken, replaced, all, names);
    }

    static boolean isInFamily(String name, String family) {
        return name.matches(family + "'*(\\.\\d+'*)?");
    }

    /** With a variable that no step can name. */
    ProofPlace taking(Term<?> variable) {
        return new ProofPlace(edges, position, variables, taken.add(variable), replaced, hypotheses, names);
    }

    /** With other meanings for the names of its variables and of its hypotheses. */
    ProofPlace restating(UnaryOperator<Term<?>> meaning, UnaryOperator<Citable> hypothesis) {
        return new ProofPlace(
                edges,
                position,
                variables.mapValues(meaning),
                taken,
                replaced,
                hypotheses.mapValues(hypothesis),
                names);
    }

    /** Whether a name is a variable's own, and does not just stand for what a case has found it to be. */
    boolean isOwnName(String name, Term<?> meaning) {
        return Formulas.isVariable(meaning)
                && (name.equals(meaning.toString())
                        || !variables.get(meaning.toString()).contains(meaning));
    }

    ProofPlace replacing(List<Term<?>> subjects) {
        return new ProofPlace(edges, position, variables, taken, replaced.addAll(subjects), hypotheses, names);
    }

    ProofPlace without(Predicate<Citable> test) {
        return new ProofPlace(
                edges, position, variables, taken, replaced, hypotheses.filterValues(test.negate()), names);
    }

    ProofPlace withOnlyLemmas() {
        return new ProofPlace(
                edges,
                position,
                LinkedHashMap.empty(),
                HashSet.empty(),
                HashSet.empty(),
                hypotheses.filterValues(lemma -> lemma.role() == Citable.Role.GENERAL),
                names);
    }

    ProofPlace naming(Namespace wider) {
        return new ProofPlace(edges, position, variables, taken, replaced, hypotheses, wider);
    }

    Rejection reject(String message) {
        return new Rejection(new Report.Problem(path(), position.error(message), false));
    }

    /** An error in an operand keeps its own position if that is in the step's file. */
    Rejection reject(String prefix, InputException inOperand) {
        Position own = inOperand.errors().get(0).position();
        Position where = own.source().equals(position.source()) ? own : position;
        return new Rejection(new Report.Problem(
                path(), where.error(prefix + inOperand.errors().get(0).message()), false));
    }

    Rejection unknownName(String message) {
        return new Rejection(new Report.Problem(path(), position.error(message), true));
    }
}
