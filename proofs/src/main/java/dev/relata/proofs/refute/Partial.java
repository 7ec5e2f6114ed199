package dev.relata.proofs.refute;

import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Packing;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value that a {@link RandomDerivations} has chosen in part. */
sealed interface Partial {
    record Whole(Term<?> value) implements Partial {}

    record Generated(Functor generator, List<Partial> fields) implements Partial {}

    /** A part that is chosen later, if at all. */
    final class Gap implements Partial {
        final Type type;

        @Nullable
        Partial filling;

        Gap(Type type) {
            this.type = type;
        }
    }

    /** What it stands for by now; a gap only if that is empty. */
    default Partial current() {
        Partial now = this;
        while (now instanceof Gap gap && gap.filling != null) {
            now = gap.filling;
        }
        return now;
    }

    /** Null while it has an empty gap. */
    default @Nullable Term<?> toValue() {
        Partial now = current();
        if (!(now instanceof Generated generated)) {
            return now instanceof Whole whole ? whole.value : null;
        }
        Term<?>[] fields = new Term<?>[generated.fields.size()];
        for (int i = 0; i < fields.length; i++) {
            Term<?> field = generated.fields.get(i).toValue();
            if (field == null) {
                return null;
            }
            fields[i] = field;
        }
        return generated.generator.apply(fields);
    }

    /** Null if that is not known. */
    default @Nullable Functor outermost() {
        Partial now = current();
        return now instanceof Generated generated
                ? generated.generator
                : now instanceof Whole whole && Packing.view(whole.value) instanceof Compound<?> cell
                        ? cell.functor()
                        : null;
    }

    default boolean hasGaps() {
        Partial now = current();
        if (now instanceof Generated generated) {
            for (Partial field : generated.fields) {
                if (field.hasGaps()) {
                    return true;
                }
            }
        }
        return now instanceof Gap;
    }

    default void addGaps(Collection<Gap> gaps) {
        Partial now = current();
        if (now instanceof Gap gap) {
            gaps.add(gap);
        } else if (now instanceof Generated generated) {
            generated.fields.forEach(field -> field.addGaps(gaps));
        }
    }

    /** Fills gaps so that the two are equal, and adds those to the trail even if it fails. */
    default boolean unify(Partial other, List<Gap> trail) {
        Partial a = current();
        Partial b = other.current();
        if (a instanceof Gap gap) {
            List<Gap> inside = new ArrayList<>();
            b.addGaps(inside);
            if (!inside.contains(gap)) {
                gap.filling = b;
                trail.add(gap);
            }
            return gap.filling != null || gap.equals(b);
        } else if (b instanceof Gap || (a instanceof Whole && b instanceof Generated)) {
            return b.unify(a, trail);
        } else if (a instanceof Whole whole) {
            return Natives.TRUE.equals(Natives.equal(whole.value, ((Whole) b).value));
        }
        Generated own = (Generated) a;
        Generated theirs = b instanceof Whole whole ? opened(whole.value) : (Generated) b;
        boolean fits = own.generator == theirs.generator;
        for (int i = 0; fits && i < own.fields.size(); i++) {
            fits = own.fields.get(i).unify(theirs.fields.get(i), trail);
        }
        return fits;
    }

    private static Generated opened(Term<?> value) {
        Compound<?> cell = (Compound<?>) Packing.view(value);
        List<Partial> fields = new ArrayList<>();
        cell.arguments().forEach(field -> fields.add(new Whole(field)));
        return new Generated(cell.functor(), fields);
    }
}
