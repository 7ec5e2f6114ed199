package dev.relata.core.store;

import static java.util.Objects.requireNonNull;

import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes noms, and finds and replaces the noms in terms. */
public final class Noms {
    private Noms() {}

    /** A new nom of this search. An answer shows it under a label of its own, as it does a variable. */
    public static Nom make(Store store) {
        return TermInternals.newNom("a." + store.meter().countNom(), store.meter());
    }

    /** Whether this search made the nom, and was not given it. */
    public static boolean isMadeIn(Store store, Nom nom) {
        return TermInternals.isMadeBy(nom, store.meter());
    }

    /** The nom that a dereferenced term is, if it is one. */
    static @Nullable Nom of(Term<?> term) {
        return term instanceof Atom<?> atom && atom.content() instanceof Nom nom ? nom : null;
    }

    /** The nom of a binder, or null while it is unknown. */
    static @Nullable Nom boundBy(Compound<?> binder) {
        Term<?> bound = Cell.deref(binder.first());
        Nom nom = of(bound);
        if (nom == null && !(bound instanceof Cell)) {
            throw new UnsupportedGoalException("a binder binds a Nom, not " + bound.toString(4, 20));
        }
        return nom;
    }

    /** The noms of a resolved term, free or bound, in order of appearance and perhaps more than once. */
    public static List<Nom> in(Term<?> term) {
        List<Nom> found = new ArrayList<>();
        term.forEachNode(node -> {
            Nom nom = of(node);
            if (nom != null) {
                found.add(nom);
            }
        });
        return found;
    }

    /** A term with each nom replaced, free or bound. The function must be one-to-one, and bindings are not followed. */
    public static Term<?> renamed(Store store, Term<?> term, UnaryOperator<Nom> image) {
        return renamed(store, term, image, UnaryOperator.identity());
    }

    /** The same with each variable replaced too. What does not change is shared. */
    static Term<?> renamed(Store store, Term<?> root, UnaryOperator<Nom> image, UnaryOperator<Cell> variables) {
        Map<Term<?>, Term<?>> done = new IdentityHashMap<>();
        Deque<Term<?>> stack = new ArrayDeque<>(List.of(root));
        for (long nodes = 1; !stack.isEmpty(); nodes++) {
            LargeTerms.pace(store.meter(), nodes);
            Term<?> term = stack.getFirst();
            if (done.containsKey(term)) {
                stack.pop();
            } else if (term instanceof Compound<?> compound) {
                int height = stack.size();
                boolean changes = false;
                for (int i = compound.arity() - 1; i >= 0; i--) {
                    Term<?> argument = done.get(compound.argument(i));
                    changes |= argument != compound.argument(i);
                    if (argument == null) {
                        stack.push(compound.argument(i));
                    }
                }
                if (stack.size() == height) {
                    done.put(term, changes ? compound.map(argument -> requireNonNull(done.get(argument))) : term);
                }
            } else {
                done.put(term, term instanceof Cell cell ? variables.apply(cell) : renamedLeaf(term, image));
            }
        }
        return requireNonNull(done.get(root));
    }

    private static Term<?> renamedLeaf(Term<?> leaf, UnaryOperator<Nom> image) {
        Nom nom = of(leaf);
        if (nom == null) {
            TermInternals.requireNoHiddenNom(
                    leaf, hidden -> !image.apply(hidden).equals(hidden));
            return leaf;
        }
        Nom other = image.apply(nom);
        return other.equals(nom) ? leaf : Terms.val(other);
    }
}
