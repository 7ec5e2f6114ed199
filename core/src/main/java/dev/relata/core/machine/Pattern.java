package dev.relata.core.machine;

import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A term in compiled code. Matching it against a bound input allocates nothing, and a variable's first use only fills
 * a slot, with no cell and no occurs check: no term can hold a variable that has not been used yet.
 */
final class Pattern {
    enum Shape {
        /** A term that is complete at compile time. It may hold cells of the running search. */
        CONSTANT,
        /** A variable whose slot is filled. */
        SLOT,
        /** A variable's first use. */
        FIRST,
        /** A functor over patterns. */
        COMPOUND,
        /** A binder, or a term too large to recurse on, with a pattern for each of its variables. */
        TEMPLATE
    }

    private static final Pattern[] NO_PARTS = {};

    final Shape shape;
    final int slot;
    /** The constant, or the term that a compound or a template was compiled from. */
    final Term<?> term;

    final Functor functor;
    final Pattern[] parts;
    /** The leaves that may hold a variable which is older than this term: only they need the occurs check. */
    final Pattern[] olderLeaves;

    private Pattern(Shape shape, int slot, Term<?> term, Pattern[] parts) {
        this.shape = shape;
        this.slot = slot;
        this.term = term;
        this.functor = term instanceof Compound<?> compound ? compound.functor() : Functor.NIL;
        this.parts = parts;
        List<Pattern> older = new ArrayList<>();
        for (Pattern part : parts) {
            if (part.shape == Shape.SLOT || (part.shape == Shape.CONSTANT && !part.term.isGround())) {
                older.add(part);
            }
            Collections.addAll(older, part.olderLeaves);
        }
        this.olderLeaves = older.toArray(NO_PARTS);
    }

    static Pattern constant(Term<?> term) {
        return new Pattern(Shape.CONSTANT, -1, term, NO_PARTS);
    }

    static Pattern variable(Var<?> variable, int slot, boolean first) {
        return new Pattern(first ? Shape.FIRST : Shape.SLOT, slot, variable, NO_PARTS);
    }

    /** The parts stand for a compound's arguments, or for a template's variables. */
    static Pattern over(Shape shape, Term<?> term, Pattern[] parts) {
        Pattern pattern = new Pattern(shape, -1, term, parts);
        for (Pattern part : parts) {
            if (part.shape != Shape.CONSTANT) {
                return pattern;
            }
        }
        Term<?>[] values = new Term<?>[parts.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = parts[i].term;
        }
        return constant(pattern.assemble(values));
    }

    static Term<?>[] buildAll(Pattern[] patterns, int size, Term<?>[] slots, Store store) {
        Term<?>[] terms = new Term<?>[size];
        for (int i = 0; i < patterns.length; i++) {
            terms[i] = patterns[i].build(slots, store);
        }
        return terms;
    }

    /** The term that this pattern stands for, dereferenced. */
    Term<?> build(Term<?>[] slots, Store store) {
        if (shape == Shape.SLOT) {
            return Cell.deref(slots[slot]);
        } else if (shape == Shape.CONSTANT) {
            return Cell.deref(term);
        } else if (shape == Shape.FIRST) {
            Cell cell = store.newCell();
            slots[slot] = cell;
            return cell;
        }
        return buildCompound(slots, store);
    }

    private Term<?> buildCompound(Term<?>[] slots, Store store) {
        if (shape == Shape.COMPOUND && parts.length == 2) {
            return functor.apply(parts[0].build(slots, store), parts[1].build(slots, store));
        }
        return assemble(buildAll(parts, parts.length, slots, store));
    }

    Term<?> assemble(Term<?>[] values) {
        if (shape == Shape.COMPOUND) {
            return functor.apply(values);
        }
        Map<Var<?>, Term<?>> replacements = new IdentityHashMap<>(values.length);
        for (Var<?> variable : term.variables()) {
            replacements.put(variable, values[replacements.size()]);
        }
        return term.substitute(variable -> replacements.getOrDefault(variable, variable));
    }

    boolean match(Term<?> input, Term<?>[] slots, Store store) {
        if (shape == Shape.FIRST) {
            slots[slot] = input;
            return true;
        }
        return matchDereferenced(Cell.deref(input), slots, store);
    }

    private boolean matchDereferenced(Term<?> input, Term<?>[] slots, Store store) {
        if (shape != Shape.COMPOUND) {
            Term<?> built = build(slots, store);
            return built.isGround() ? Routine.unifyGround(input, built, store) : store.unify(built, input);
        } else if (input instanceof Cell cell) {
            return bind(cell, slots, store);
        }
        if (!(input instanceof Compound<?> compound) || !functor.equals(compound.functor())) {
            return false;
        }
        if (parts.length == 2) {
            return parts[0].match(compound.first(), slots, store) && parts[1].match(compound.second(), slots, store);
        }
        for (int i = 0; i < parts.length; i++) {
            if (!parts[i].match(compound.argument(i), slots, store)) {
                return false;
            }
        }
        return true;
    }

    private boolean bind(Cell cell, Term<?>[] slots, Store store) {
        Term<?> built = buildCompound(slots, store);
        for (Pattern leaf : olderLeaves) {
            if (Routine.occurs(Cell.deref(leaf.shape == Shape.SLOT ? slots[leaf.slot] : leaf.term), cell, store)) {
                return false;
            }
        }
        store.bind(cell, built);
        return true;
    }
}
