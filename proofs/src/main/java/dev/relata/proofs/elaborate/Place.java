package dev.relata.proofs.elaborate;

import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Formulas;
import dev.relata.core.term.Term;
import dev.relata.proofs.tree.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where in a proof a step is, and what it may mention there.
 *
 * @param variables by the names that the user gave them
 * @param taken every variable that has been in scope on the way here
 */
record Place(
        List<String> path,
        Position position,
        Map<String, Term<?>> variables,
        Set<Term<?>> taken,
        io.vavr.collection.Map<String, Citable> hypotheses) {
    static Place root(Term<?> claim, Position position) {
        Map<String, Term<?>> variables = new LinkedHashMap<>();
        Formulas.namesIn(claim).stream()
                .filter(Formulas::isVariable)
                .forEach(variable -> variables.put(variable.toString(), variable));
        return new Place(
                List.of(),
                position,
                variables,
                Set.copyOf(variables.values()),
                io.vavr.collection.LinkedHashMap.empty());
    }

    Place at(String edge, Position where) {
        return new Place(Stream.concat(path.stream(), Stream.of(edge)).toList(), where, variables, taken, hypotheses);
    }

    /** A variable that differs from all others, whatever the user calls it. */
    Term<?> newVariable(String name, Term<?> sort) {
        Set<String> used = taken.stream().map(Term::toString).collect(Collectors.toSet());
        String unique = name.equals("_") ? "v" : name;
        while (used.contains(unique)) {
            unique += "'";
        }
        return Formulas.variable(unique, sort);
    }

    Place with(String name, Term<?> variable) {
        Map<String, Term<?>> more = new LinkedHashMap<>(variables);
        Term<?> hidden = more.remove(name);
        if (hidden != null && !hidden.toString().equals(name)) {
            more.putIfAbsent(hidden.toString(), hidden);
        }
        more.put(name.equals("_") ? variable.toString() : name, variable);
        return new Place(
                path,
                position,
                more,
                Stream.concat(taken.stream(), Stream.of(variable)).collect(Collectors.toSet()),
                hypotheses);
    }

    /** An earlier hypothesis of the same name stays, with a prime added. */
    Place with(String name, Citable hypothesis) {
        Place named = new Place(path, position, variables, taken, hypotheses.put(name, hypothesis));
        return hypotheses
                .get(name)
                .map(earlier -> named.with(name + "'", earlier))
                .getOrElse(named);
    }

    Place without(Predicate<Citable> test) {
        return new Place(path, position, variables, taken, hypotheses.filterValues(test.negate()));
    }

    Place withOnlyLemmas() {
        return new Place(
                path, position, Map.of(), Set.of(), without(lemma -> lemma.role() != Citable.Role.GENERAL).hypotheses);
    }

    Rejection reject(String message) {
        return new Rejection(new Report.Problem(path, position.error(message), false));
    }

    Rejection unknownName(String message) {
        return new Rejection(new Report.Problem(path, position.error(message), true));
    }
}
