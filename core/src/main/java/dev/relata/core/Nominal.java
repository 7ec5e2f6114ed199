package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Builtin;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Binder;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;

/**
 * Nominal logic: terms that bind names, and are equal up to the choice of those names. Meant for static import.
 *
 * <pre>{@code Goal isConstant = freshNom(x -> all(eq(function, binder(x, body)), notFree(x, body)));}</pre>
 */
public final class Nominal {
    private Nominal() {}

    /** The goal holds of a nom that is new each time the goal runs. */
    public static Goal freshNom(Body.Of1<Nom> body) {
        return Goals.fresh((Var<Nom> nom) -> Goals.all(newNom(nom), body.apply(nom)));
    }

    /** The variable is a nom that is new each time the goal runs. It fails if the variable is bound. */
    public static Goal newNom(Term<Nom> variable) {
        return new Form.Primitive(Builtin.NEW_NOM, List.of(variable));
    }

    /**
     * The term of a {@link Binder}: core.logic's {@code tie}. Unifying it with another binder waits while either nom
     * is unknown, so to take a binder apart, give it a nom from {@link #freshNom}.
     */
    public static <T> Term<Binder<T>> binder(Term<Nom> nom, Term<? extends T> body) {
        return Terms.pattern(Binder.class, nom, body);
    }

    /** The term of a {@link Binder} of this nom. */
    public static <T> Term<Binder<T>> binder(Nom nom, Term<? extends T> body) {
        return binder(Terms.val(nom), body);
    }

    /** The nom occurs in the term only where a binder binds it: core.logic's {@code hash}. It waits for the nom. */
    public static Goal notFree(Term<Nom> nom, Term<?> term) {
        return new Form.Primitive(Builtin.NOT_FREE, List.of(nom, term));
    }

    /** This nom occurs in the term only where a binder binds it. */
    public static Goal notFree(Nom nom, Term<?> term) {
        return notFree(Terms.val(nom), term);
    }
}
