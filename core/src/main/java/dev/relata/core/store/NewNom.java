package dev.relata.core.store;

import dev.relata.core.budget.Meter;
import dev.relata.core.term.Nom;

/** A nom that a search has made. An answer shows it under a label of its own, as it does a variable. */
public final class NewNom extends Nom {
    private final Meter maker;

    /** One that nothing holds yet. */
    public NewNom(Store store) {
        super("a." + store.meter().countNom());
        this.maker = store.meter();
    }

    /** Whether this search made the nom, and was not given it. */
    public static boolean isOf(Store store, Nom nom) {
        return nom instanceof NewNom made && made.maker == store.meter();
    }
}
