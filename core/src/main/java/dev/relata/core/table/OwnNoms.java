package dev.relata.core.table;

import dev.relata.core.store.Noms;
import dev.relata.core.store.Store;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The noms that a tabled call has made itself. They must be new for each reader, as if it had run the relation, so a
 * table holds placeholders for them. Answers that differ only in such noms then are one answer.
 */
final class OwnNoms {
    /** The maker of every stand-in. */
    private static final Object TABLES = new Object();

    private final List<Nom> standIns = new ArrayList<>();

    /** A resolved term, with a stand-in for each nom that the search has made and that is not in the call. */
    Term<?> hidden(Store store, Term<?> term, Term<?> call) {
        Map<Nom, Nom> images = new IdentityHashMap<>();
        Noms.in(call).forEach(given -> images.put(given, given));
        int own = 0;
        for (Nom nom : Noms.in(term)) {
            if (Noms.isMadeIn(store, nom) && !images.containsKey(nom)) {
                if (own == standIns.size()) {
                    standIns.add(TermInternals.newNom("new." + own, TABLES));
                }
                images.put(nom, standIns.get(own++));
            }
        }
        return own == 0 ? term : Noms.renamed(store, term, nom -> images.getOrDefault(nom, nom));
    }

    /** A stored term, with a new nom for each stand-in. */
    static Term<?> renewed(Store store, Term<?> term) {
        Map<Nom, Nom> images = new IdentityHashMap<>();
        return Noms.renamed(
                store,
                term,
                nom -> TermInternals.isMadeBy(nom, TABLES)
                        ? images.computeIfAbsent(nom, unused -> Noms.make(store))
                        : nom);
    }
}
