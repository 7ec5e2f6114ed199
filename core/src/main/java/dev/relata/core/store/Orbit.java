package dev.relata.core.store;

import static java.util.Objects.requireNonNull;

import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import io.vavr.collection.TreeSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * The unbound variables that {@link Suspension}s link to one of them, the root. Each is the root with noms permuted, so
 * all have one shape, and all are bound together.
 *
 * <p>In a settled store no two members are bound to be equal: those are unified. So a root that holds every nom that it
 * may hold makes all members differ, and a disequality between two of them needs to know nothing of noms.
 */
final class Orbit {
    private final Store store;
    final Cell root;
    /** What makes each member of the root. */
    private final Map<Cell, Permutation> members = new LinkedHashMap<>();

    private final Set<Suspension> links = new HashSet<>();
    /** The links that lead to a member by a second way. All that they say is that noms are fresh. */
    private final List<Suspension> detours = new ArrayList<>();
    /** The noms that are not free in the root. */
    private TreeSet<Nom> fresh = TreeSet.<Nom>empty();

    private Orbit(Store store, Cell root) {
        this.store = store;
        this.root = root;
    }

    /** The orbit of an unbound variable. */
    static Orbit of(Store store, Cell root) {
        Orbit orbit = new Orbit(store, root);
        orbit.members.put(root, Permutation.IDENTITY);
        List<Cell> found = new ArrayList<>(List.of(root));
        for (int i = 0; i < found.size(); i++) {
            orbit.visit(found.get(i), found);
        }
        return orbit;
    }

    private void visit(Cell member, List<Cell> found) {
        Permutation own = requireNonNull(members.get(member));
        for (Watcher watcher : member.attributes().watchers()) {
            store.meter().step();
            if (watcher instanceof Freshness freshness) {
                for (Nom nom : freshness.noms) {
                    fresh = fresh.add(own.inverse().apply(nom));
                }
            } else if (watcher instanceof Suspension link && link.linksVariables() && links.add(link)) {
                boolean leadsLeft = Cell.deref(link.right) == member;
                Cell other = (Cell) Cell.deref(leadsLeft ? link.left : link.right);
                Permutation way = own.then(leadsLeft ? link.permutation : link.permutation.inverse());
                Permutation known = members.putIfAbsent(other, way);
                if (known == null) {
                    found.add(other);
                } else {
                    detours.add(link);
                    fresh = fresh.addAll(way.then(known.inverse()).moved());
                }
            }
        }
    }

    /** Makes the left the permuted right. They are dereferenced, and at least one is a variable. */
    static boolean equate(Store store, Term<?> left, Permutation permutation, Term<?> right) {
        if (permutation.isIdentity()) {
            return store.unify(left, right);
        } else if (left instanceof Cell a && right instanceof Cell b) {
            Suspension.post(store, a, permutation, b);
            return true;
        }
        return left instanceof Cell cell
                ? of(store, cell).become(permutation, Cell.resolve(right))
                : of(store, (Cell) right).become(permutation.inverse(), Cell.resolve(left));
    }

    /** Binds the root to the permuted value, and the others to match. One orbit fewer is left, so solving ends. */
    private boolean become(Permutation permutation, Term<?> value) {
        for (Var<?> variable : value.variables()) {
            if (members.containsKey((Cell) variable)) {
                return false;
            }
        }
        if (!dropDetours()) {
            return false;
        }
        links.forEach(link -> link.drop(store));
        members.forEach((member, own) -> store.bind(member, permuted(permutation.then(own), value)));
        return true;
    }

    private Term<?> permuted(Permutation permutation, Term<?> value) {
        return permutation.isIdentity()
                ? value
                : Noms.renamed(store, value, permutation::apply, variable -> {
                    Cell image = store.newCell();
                    Suspension.post(store, image, permutation, variable);
                    return image;
                });
    }

    private boolean dropDetours() {
        detours.forEach(link -> link.drop(store));
        return detours.isEmpty() || Freshness.post(store, fresh, root);
    }

    /** Unifies the members that must be equal. */
    boolean normalise() {
        // No restriction admits a nom, or a term with parts.
        boolean holdsNoNom = false;
        for (Cell member : members.keySet()) {
            holdsNoNom |= member.attributes().restriction() != null;
        }
        boolean consistent = dropDetours();
        Map<Term<?>, Cell> byEffect = new HashMap<>();
        for (Map.Entry<Cell, Permutation> member : members.entrySet()) {
            Term<?> effect =
                    holdsNoNom ? root : member.getValue().apartFrom(fresh).shownOn(root);
            Cell twin = byEffect.putIfAbsent(effect, member.getKey());
            consistent = consistent && (twin == null || store.unify(twin, member.getKey()));
        }
        return consistent;
    }

    /** The variables, the root first. */
    Set<Cell> members() {
        return members.keySet();
    }

    /** Visits each of these variables that is a member other than the root, with what makes it of the root. */
    void forEachImage(Set<Cell> variables, BiConsumer<Cell, Permutation> visitor) {
        members.forEach((member, own) -> {
            if (member != root && variables.contains(member)) {
                visitor.accept(member, own.apartFrom(fresh));
            }
        });
    }

    /** The noms that are not free in the root, unless its restriction says so already. */
    Iterable<Nom> freshNoms() {
        return root.attributes().restriction() == null ? fresh : List.of();
    }
}
