package dev.relata.core.store;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Meter;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Unification, and the waking of constraints, on the cells of a {@link Trail}.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>Bindings form no cycle, since the occurs check is always on. It skips ground terms, which hold no variable.
 *   <li>A binding only queues its consequences, and {@link #settle} draws them. So a unification runs no constraint's
 *       code, and can be tried and taken back, as {@link #unifier} does.
 *   <li>The queues are no part of a version. A branch must settle or {@link #abandon} them before another one runs.
 * </ul>
 *
 * <p>For example, {@code x != 1} leaves a watcher on {@code x}. Then {@code unify(x, 1)} binds {@code x} and succeeds,
 * and it is the next {@code settle()} that wakes the watcher and fails.
 */
public final class Store extends Trail {
    /** Beyond these, a traversal leaves the Java stack and starts to remember shared nodes. */
    static final int DEEPEST_RECURSION = 100;

    static final int MOST_NODES = 4096;

    private final Meter meter;
    private final Cell propagators = newCell();

    /** While a {@link Moment} is followed: the constraints of each variable that has changed, newest first. */
    private final Cell changes = newCell();

    private final ArrayDeque<Propagator> queue = new ArrayDeque<>(4);
    /** Bound cells and the attributes that they had, in turn. */
    private Object[] woken = new Object[8];

    private int wokenCount;
    private boolean unsettled;
    private long settlings;
    private int nodesLeft;
    /** Set once any branch has had a {@link Freshness} or a {@link Suspension}. */
    boolean hasNominalConstraints;
    /** Set once any branch has had a disequality with a {@link Wildcard}. */
    boolean hasWildcards;

    private @Nullable BiConsumer<Term<?>, Term<?>> mismatchCheck;

    /** An empty store. */
    public Store(Meter meter) {
        this.meter = meter;
    }

    /** The meter of this search. */
    public Meter meter() {
        return meter;
    }

    /** False if no variable can have a nominal constraint. */
    public boolean hasNominalConstraints() {
        return hasNominalConstraints;
    }

    /** Makes two terms equal, with the occurs check. On failure some bindings may remain, for the caller to undo. */
    public boolean unify(Term<?> left, Term<?> right) {
        nodesLeft = MOST_NODES;
        return unify(left, right, 0);
    }

    private boolean unify(Term<?> first, Term<?> second, int depth) {
        Term<?> left = first;
        Term<?> right = second;
        while (true) {
            left = Cell.deref(left);
            right = Cell.deref(right);
            if (!(left instanceof Compound<?> a && right instanceof Compound<?> b) || a == b) {
                return unifyLeaves(left, right);
            } else if (a.isGround() && b.isGround()) {
                return a.equals(b) || unifyUnlike(a, b);
            } else if (!a.functor().equals(b.functor())) {
                return unifyUnlike(a, b);
            } else if (bindDifferentNoms(a, b)) {
                return unifyBinders(a, b);
            } else if (depth > DEEPEST_RECURSION || --nodesLeft < 0) {
                return LargeTerms.unify(this, a, b);
            }
            int last = a.arity() - 1;
            for (int i = 0; i < last; i++) {
                if (!unify(a.argument(i), b.argument(i), depth + 1)) {
                    return false;
                }
            }
            left = a.argument(last);
            right = b.argument(last);
        }
    }

    /** Whether two compounds with one functor are binders that cannot be unified argument by argument. */
    static boolean bindDifferentNoms(Compound<?> a, Compound<?> b) {
        return a.isBinder() && !Cell.deref(a.first()).equals(Cell.deref(b.first()));
    }

    /**
     * What binders demand of their variables are constraints, so those are queued like any consequence: a variable of
     * its own is bound to the two, and its watcher solves their equation. A {@link #unifier} shows that binding.
     */
    boolean unifyBinders(Compound<?> a, Compound<?> b) {
        NominalEquation.Outlook outlook = NominalEquation.outlook(this, a, b);
        if (outlook == NominalEquation.Outlook.OPEN) {
            bind(Bystanders.forEquation(), Functor.CONS.apply(a, b));
        }
        return outlook != NominalEquation.Outlook.FAILS;
    }

    /** Unifies dereferenced terms, unless they are two different compounds with variables. */
    boolean unifyLeaves(Term<?> left, Term<?> right) {
        if (left == right) {
            return true;
        } else if (left instanceof Cell a) {
            if (right instanceof Cell b) {
                // Binding the plain one wakes nothing, and binding the younger one seldom needs the trail.
                boolean bindLeft = (a.state == null) == (b.state == null) ? a.id > b.id : a.state == null;
                bind(bindLeft ? a : b, bindLeft ? b : a);
                return true;
            }
            return bindChecked(a, right);
        }
        return right instanceof Cell b ? bindChecked(b, left) : left.equals(right) || unifyUnlike(left, right);
    }

    /** The last word on two terms that differ and are no variables, which may yet stand for one Java value. */
    public boolean unifyUnlike(Term<?> left, Term<?> right) {
        if (mismatchCheck != null) {
            mismatchCheck.accept(left, right);
        }
        return unifiesOnItsOwn(left, right) || unifiesOnItsOwn(right, left);
    }

    /** From now on, shows a check the terms that fail to unify. It throws if that failure would be a wrong answer. */
    public void checkMismatches(BiConsumer<Term<?>, Term<?>> check) {
        mismatchCheck = check;
    }

    /** A record that a container kept in one piece may have been taken out of it, to meet one that was taken apart. */
    private boolean unifiesOnItsOwn(Term<?> held, Term<?> other) {
        return held instanceof Atom<?> atom
                && TermInternals.onItsOwn(atom) instanceof Compound<?> record
                && other instanceof Compound
                && unify(record, other, 0);
    }

    private boolean bindChecked(Cell cell, Term<?> value) {
        if (occurs(cell, value)) {
            return false;
        }
        bind(cell, value);
        return true;
    }

    /** Whether an unbound variable occurs in a term. */
    public boolean occurs(Cell cell, Term<?> term) {
        if (term.isGround()) {
            return false;
        }
        int outer = nodesLeft;
        nodesLeft = MOST_NODES;
        boolean found = occurs(cell, term, 0);
        nodesLeft = outer;
        return found;
    }

    private boolean occurs(Cell cell, Term<?> start, int depth) {
        Term<?> term = Cell.deref(start);
        while (!term.isGround() && term instanceof Compound<?> compound) {
            if (depth > DEEPEST_RECURSION || --nodesLeft < 0) {
                return LargeTerms.occurs(meter, cell, compound);
            }
            int last = compound.arity() - 1;
            if (last > 0 && !compound.first().isGround() && occurs(cell, compound.first(), depth + 1)) {
                return true;
            }
            for (int i = 1; i < last; i++) {
                if (occurs(cell, compound.argument(i), depth + 1)) {
                    return true;
                }
            }
            term = Cell.deref(last == 1 ? compound.second() : compound.argument(last));
        }
        return term == cell;
    }

    /** Binds an unbound variable to a term in which it does not occur. */
    public void bind(Cell cell, Term<?> value) {
        Object attributes = cell.state;
        if (attributes != null) {
            noteWoken(cell, attributes);
        }
        set(cell, value);
    }

    private void noteWoken(Cell cell, Object attributes) {
        if (wokenCount == woken.length) {
            woken = Arrays.copyOf(woken, 2 * wokenCount);
        }
        woken[wokenCount++] = cell;
        woken[wokenCount++] = attributes;
        unsettled = true;
    }

    /** What unifying two terms would bind, as variables and values in turn, or null if they do not unify. */
    public Term<?> @Nullable [] unifier(Term<?> left, Term<?> right) {
        long barrier = barrier();
        int mark = mark();
        int wokenBefore = wokenCount;
        barrier(Long.MAX_VALUE);
        Term<?>[] bindings = unify(left, right) ? new Term<?>[mark() - mark] : null;
        for (int i = 0; bindings != null && i < bindings.length; i += 2) {
            Cell cell = cellAt(mark + i);
            bindings[i] = cell;
            bindings[i + 1] = (Term<?>) requireNonNull(cell.state);
        }
        retract(barrier, mark, wokenBefore);
        return bindings;
    }

    /** Whether two terms unify, constraints apart, and the test then holds. Leaves the store as it was. */
    public boolean supposing(Term<?> left, Term<?> right, BooleanSupplier test) {
        long barrier = barrier();
        int mark = mark();
        int wokenBefore = wokenCount;
        barrier(Long.MAX_VALUE);
        boolean holds = unify(left, right) && test.getAsBoolean();
        retract(barrier, mark, wokenBefore);
        return holds;
    }

    private void retract(long barrier, int mark, int wokenBefore) {
        undo(mark);
        barrier(barrier);
        wokenCount = wokenBefore;
    }

    /** Whether two terms are equal as they stand. */
    public boolean areEqual(Term<?> left, Term<?> right) {
        Term<?>[] bindings = unifier(left, right);
        return bindings != null && bindings.length == 0;
    }

    /** Has a watcher woken when an unbound variable is bound. */
    public void watch(Cell cell, Watcher watcher) {
        Attributes attributes = cell.attributes().with(watcher);
        set(cell, attributes);
        noteChange(attributes);
    }

    /** Gives an unbound variable a smaller set of values, and queues the propagators that care. */
    public void restrict(Cell cell, Restriction narrower) {
        Attributes attributes = cell.attributes().with(narrower);
        set(cell, attributes);
        noteChange(attributes);
        int watchers = 0;
        for (Attributes link = attributes; link != null; link = link.next) {
            watchers++;
            if (link.watcher instanceof Propagator propagator && propagator.wantsNarrowing(this)) {
                schedule(propagator);
            }
        }
        meter.pace(watchers);
    }

    /** Registers a propagator, and queues its first run. */
    public void post(Propagator propagator) {
        register(propagator);
        schedule(propagator);
    }

    /** Counts a propagator among those that an answer must account for. */
    public void register(Propagator propagator) {
        Chain<Propagator> older = Chain.in(propagators);
        while (older != null && !older.head().isLive()) {
            older = older.tail();
        }
        set(propagators, new Chain<>(propagator, older));
    }

    /** The propagators that have not retired, oldest first. */
    public List<Propagator> livePropagators() {
        return livePropagatorsSince(0);
    }

    /** Those of them that were made after a time from {@link #now}. */
    public List<Propagator> livePropagatorsSince(long time) {
        List<Propagator> live = new ArrayList<>(0);
        long seen = 0;
        for (Chain<Propagator> link = Chain.in(propagators);
                link != null && link.head().retired.id >= time;
                link = link.tail()) {
            seen++;
            if (link.head().isLive()) {
                live.add(link.head());
            }
        }
        meter.pace(seen);
        Collections.reverse(live);
        return live;
    }

    /** A live propagator that was made after a time from {@link #now}, if there is one. */
    public @Nullable Propagator livePropagatorSince(long time) {
        Chain<Propagator> link = Chain.in(propagators);
        while (link != null && link.head().retired.id >= time && !link.head().isLive()) {
            link = link.tail();
        }
        return link != null && link.head().retired.id >= time ? link.head() : null;
    }

    /** A point in a branch's past: its time from {@link #now}, and the changes that had been noted by then. */
    public record Moment(long time, @Nullable Chain<Attributes> noted) {
        /** Before everything. */
        public static final Moment START = new Moment(0, null);
    }

    /** The present moment. If any propagator is live, changes are noted from now until {@link #stopFollowing}. */
    public Moment follow() {
        Moment moment = new Moment(now(), Chain.in(changes));
        if (changes.state == null && livePropagatorSince(0) != null) {
            set(changes, new Chain<>(Attributes.NONE, null));
        }
        return moment;
    }

    /** Ends the noting of changes, unless an earlier moment is still followed. */
    public void stopFollowing(Moment moment) {
        if (moment.noted == null && changes.state != null) {
            set(changes, null);
        }
    }

    private void noteChange(Attributes attributes) {
        if (changes.state != null) {
            set(changes, new Chain<>(attributes, Chain.in(changes)));
        }
    }

    /** The live propagators on the variables that were bound or constrained since a moment that is followed. */
    public List<Propagator> affectedSince(Moment moment) {
        Set<Propagator> affected = new LinkedHashSet<>();
        for (Chain<Attributes> link = Chain.in(changes); link != null && link != moment.noted; link = link.tail()) {
            List<Watcher> watchers = link.head().watchers();
            meter.step();
            meter.pace(watchers.size());
            for (Watcher watcher : watchers) {
                if (watcher instanceof Propagator propagator && propagator.isLive()) {
                    affected.add(propagator);
                }
            }
        }
        return List.copyOf(affected);
    }

    /** Whether a live propagator was made, or has been affected, since a moment that is followed. */
    public boolean isDisturbedSince(Moment moment) {
        return livePropagatorSince(moment.time) != null
                || (changes.state != null && !affectedSince(moment).isEmpty());
    }

    /**
     * Has each live propagator draw its costly conclusions, as is worth while before very many values are tried. The
     * store must be settled; false on a contradiction.
     */
    public boolean tighten() {
        for (Propagator propagator : livePropagators()) {
            if (propagator.isLive() && !(propagator.tighten(this) && settle())) {
                return false;
            }
        }
        return true;
    }

    /** A copy of a resolved term, with new variables. */
    public Term<?> withNewVariables(Term<?> term) {
        if (term.isGround()) {
            return term;
        }
        Map<Var<?>, Term<?>> copies = new IdentityHashMap<>();
        return term.substitute(variable -> copies.computeIfAbsent(variable, unused -> newCell()));
    }

    /** Queues a propagator. */
    public void schedule(Propagator propagator) {
        if (!propagator.queued && propagator.isLive()) {
            propagator.queued = true;
            queue.add(propagator);
            unsettled = true;
        }
    }

    /** Differs between any two calls of {@link #settle} that have work to do. */
    public long settlings() {
        return settlings;
    }

    /** Runs constraints until none has more to say; false on a contradiction. */
    public boolean settle() {
        return !unsettled || drain();
    }

    private boolean drain() {
        while (true) {
            if (wokenCount > 0) {
                wokenCount -= 2;
                if (!wake((Cell) woken[wokenCount], (Attributes) woken[wokenCount + 1])) {
                    return false;
                }
                continue;
            }
            Propagator next = queue.poll();
            if (next == null) {
                unsettled = false;
                settlings++;
                return true;
            }
            next.queued = false;
            meter.step();
            if (next.isLive() && !next.propagate(this)) {
                return false;
            }
        }
    }

    private boolean wake(Cell cell, Attributes attributes) {
        Restriction restriction = attributes.restriction;
        if (restriction != null && !restriction.impose(this, Cell.deref(cell))) {
            return false;
        }
        if (restriction == null && Absence.areAllOfAtoms(attributes)) {
            return Absence.spreadTogether(this, attributes, cell);
        }
        noteChange(attributes);
        int watchers = 0;
        for (Attributes link = attributes; link != null && link.watcher != null; link = link.next) {
            watchers++;
            if (!link.watcher.wake(this, cell)) {
                return false;
            }
        }
        meter.pace(watchers);
        return true;
    }

    /** Forgets the consequences still queued in a branch that has failed. */
    public void abandon() {
        if (unsettled) {
            unsettled = false;
            settlings++;
            wokenCount = 0;
            for (Propagator next = queue.poll(); next != null; next = queue.poll()) {
                next.queued = false;
            }
        }
    }
}
