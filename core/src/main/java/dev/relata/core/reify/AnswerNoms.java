package dev.relata.core.reify;

import dev.relata.core.search.Residual;
import dev.relata.core.store.Noms;
import dev.relata.core.store.Orbits;
import dev.relata.core.store.Store;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The noms of an answer. */
final class AnswerNoms {
    private AnswerNoms() {}

    /** A new nom that the rest of the answer does not hold can be chosen to be fresh, so that goes unsaid. */
    static List<Residual> freshness(Store store, Orbits orbits, List<Term<?>> values, List<Residual> others) {
        Set<Nom> shown = Collections.newSetFromMap(new IdentityHashMap<>());
        shown.addAll(nomsOf(values, others));
        return orbits.freshness(nom -> shown.contains(nom) || !Noms.isMadeIn(store, nom));
    }

    private static List<Nom> nomsOf(List<Term<?>> values, List<Residual> constraints) {
        List<Term<?>> terms = new ArrayList<>(values);
        constraints.forEach(constraint -> terms.addAll(constraint.arguments()));
        return Noms.in(Terms.list(terms));
    }

    /** The answer with noms of its own for those that the search made: {@code a.0}, {@code a.1}, as they appear. */
    static Reified labelled(Store store, Reified answer, Map<String, Nom> byLabel) {
        List<Nom> noms = nomsOf(answer.values(), answer.constraints());
        Set<String> taken = new HashSet<>();
        noms.stream().filter(nom -> !Noms.isMadeIn(store, nom)).forEach(nom -> taken.add(nom.toString()));
        Map<Nom, Nom> labels = new IdentityHashMap<>();
        int number = 0;
        for (Nom nom : noms) {
            while (Noms.isMadeIn(store, nom) && !labels.containsKey(nom)) {
                String label = "a." + number++;
                if (!taken.contains(label)) {
                    labels.put(nom, byLabel.computeIfAbsent(label, Nom::named));
                }
            }
        }
        if (labels.isEmpty()) {
            return answer;
        }
        List<Residual> constraints = new ArrayList<>();
        for (Residual constraint : answer.constraints()) {
            constraints.add(new Residual(constraint.name(), renamed(store, constraint.arguments(), labels)));
        }
        return new Reified(renamed(store, answer.values(), labels), List.copyOf(constraints));
    }

    private static List<Term<?>> renamed(Store store, List<Term<?>> terms, Map<Nom, Nom> labels) {
        return Terms.elements(Noms.renamed(store, Terms.list(terms), nom -> labels.getOrDefault(nom, nom)));
    }
}
