package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.jvm.JavaValues;
import dev.relata.adt.jvm.ListForms;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Domain;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Obligation;
import dev.relata.core.machine.SizeBound;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Chain;
import dev.relata.core.store.MapTerms;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An unbound variable must be a value of a sort. The demand passes to the parts of whatever it is bound to. */
final class Membership extends Watcher implements Obligation, SizeBound {
    private static final Numeral<?> LAST_CHARACTER = Numeral.unbounded(Character.MAX_CODE_POINT);

    /** For a packed sort, this is the view. */
    final Cell variable;

    final Instance sort;
    private final Narrowing narrowing;
    /** Holds how many more generators the whole value may have than its least completion; null if there is no bound. */
    private final @Nullable Cell spare;

    /** A term that is still to be checked, the unknown texts and maps in whose views it lies, and the terms after it. */
    private record Part(
            Term<?> term,
            Instance sort,
            @Nullable Chain<Cell> around,
            @Nullable Part next) {}

    private Membership(Narrowing narrowing, Cell variable, Instance sort, @Nullable Cell spare) {
        this.narrowing = narrowing;
        this.variable = variable;
        this.sort = sort;
        this.spare = spare;
    }

    static boolean post(Narrowing narrowing, Term<?> term, Instance sort, long sizeBound) {
        Cell spare = sizeBound == Narrowing.ANY_SIZE ? null : narrowing.store.newCell();
        if (spare != null) {
            narrowing.store.set(spare, sizeBound - sort.leastSize());
        }
        return sizeBound >= sort.leastSize() && demand(narrowing, term, sort, spare);
    }

    private static boolean demand(Narrowing narrowing, Term<?> root, Instance rootSort, @Nullable Cell spare) {
        for (Part unchecked = new Part(root, rootSort, null, null); unchecked != null; ) {
            narrowing.store.meter().step();
            Term<?> term = Cell.deref(unchecked.term);
            Instance sort = unchecked.sort;
            Chain<Cell> around = unchecked.around;
            unchecked = unchecked.next;
            if (term instanceof Cell unknown && Types.isPacked(sort.type)) {
                for (Chain<Cell> link = around; link != null; link = link.tail()) {
                    if (link.head() == unknown) {
                        // It would be a part of itself.
                        return false;
                    }
                }
                around = new Chain<>(unknown, around);
                term = View.of(narrowing.store, unknown);
            }
            boolean fits;
            if (sort.isNumeric()) {
                fits = demandNumber(narrowing, term, sort, spare);
            } else if (sort.data == Prelude.STRING
                    && term instanceof Atom<?> atom
                    && atom.content() instanceof String text) {
                fits = spare == null || spend(narrowing.store, spare, 2L * text.codePointCount(0, text.length()));
            } else if (sort.data == Prelude.MAP && Packing.isFilledMap(term)) {
                Instance.Case entry = sort.cases().get(1);
                fits = spend(narrowing.store, spare, MapTerms.size(term) * (entry.leastSize() - sort.leastSize()));
                List<Term<?>> parts = MapTerms.keysAndValues(term);
                for (int i = parts.size() - 1; i >= 0; i--) {
                    unchecked = new Part(parts.get(i), entry.fields().get(i % 2), around, unchecked);
                }
            } else if (sort.isOpaque() && !(term instanceof Cell)) {
                fits = JavaValues.isOpaqueValue(Cell.resolve(term), sort);
            } else if (term instanceof Cell cell) {
                fits = await(narrowing, cell, sort, spare);
            } else if (term instanceof Compound<?> cell) {
                Instance.Case match = sort.caseOf(cell.functor());
                if (match == null) {
                    ListForms.refuseLate(cell, sort);
                }
                // The sort of a parameter is unknown, so anything but a call may be its value.
                fits = match == null
                        ? sort.data == null && !(cell.functor() instanceof Op)
                        : spend(narrowing.store, spare, spare == null ? 0 : match.leastSize() - sort.leastSize())
                                && narrowing.requireInvariant(match.generator(), cell);
                for (int i = cell.arity() - 1; i >= 0 && fits; i--) {
                    unchecked = new Part(
                            cell.argument(i),
                            match == null ? sort : match.fields().get(i),
                            around,
                            unchecked);
                }
            } else {
                ListForms.refuseWhole(term, sort);
                fits = sort.data == null;
            }
            if (!fits) {
                return false;
            }
        }
        return true;
    }

    private static boolean demandNumber(Narrowing narrowing, Term<?> term, Instance sort, @Nullable Cell spare) {
        if (sort.isCharacter()) {
            // Within a bound on size, only a code that Unicode has counts as one generator.
            return Domain.narrow(narrowing.store, term, Arithmetic.ZERO, spare == null ? null : LAST_CHARACTER)
                    && (!(Cell.deref(term) instanceof Cell cell) || await(narrowing, cell, sort, null));
        }
        Numeral<?> largest = spare == null ? null : Numeral.unbounded((Long) requireNonNull(spare.content()));
        if (!narrowing.confine(term, sort.type)
                || (largest != null && !Domain.narrow(narrowing.store, term, Arithmetic.negate(largest), largest))) {
            return false;
        }
        Term<?> number = Cell.deref(term);
        return number instanceof Cell cell
                ? await(narrowing, cell, sort, spare)
                : spare == null || spend(narrowing.store, spare, Math.abs(((Numeral<?>) number).longValue()));
    }

    private static boolean await(Narrowing narrowing, Cell cell, Instance sort, @Nullable Cell spare) {
        Membership member = new Membership(narrowing, cell, sort, spare);
        // A number's domain says all there is to check, unless sizes are counted.
        if (!sort.isNumeric() || spare != null) {
            narrowing.store.watch(cell, member);
        }
        if (sort.data != null) {
            narrowing.machine.oblige(member);
        }
        return sort.isNumeric()
                || sort.data == null
                || sort.isOpaque()
                || cell.attributes().restriction() == null;
    }

    private static boolean spend(Store store, @Nullable Cell spare, long generators) {
        long left = spare == null ? 0 : (Long) requireNonNull(spare.content()) - generators;
        if (spare != null) {
            store.set(spare, left);
        }
        return left >= 0;
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        if (Cell.deref(bound) instanceof Cell alias) {
            store.watch(alias, this);
            return true;
        }
        boolean fits = demand(narrowing, bound, sort, spare);
        if (!fits && narrowing.machine.chance != null && room() < 0) {
            narrowing.machine.chance.aim.overshot();
        }
        return fits;
    }

    /** That of an unbound variable, if it watches the variable and says more than that it has a parameter's sort. */
    static @Nullable Membership on(Cell unknown) {
        for (Watcher watcher : unknown.attributes().watchers()) {
            if (watcher instanceof Membership member && member.sort.data != null) {
                return member;
            }
        }
        return null;
    }

    /** How many more generators the whole value may have. */
    private long room() {
        return spare == null ? Long.MAX_VALUE : (Long) requireNonNull(spare.content());
    }

    /** The room that is left once each unknown number of the whole value has its least magnitude. */
    long roomBeside(List<Obligation> open) {
        long room = room();
        for (int i = 0; i < open.size() && spare != null && room >= 0; i++) {
            if (open.get(i) instanceof Membership other && other.spare == spare && other.sort.isNumeric()) {
                room -= Math.abs(Domain.of(other.unknown()).sample().longValue());
            }
        }
        return room;
    }

    @Override
    public boolean boundsSize() {
        return spare != null;
    }

    @Override
    public Block split() {
        return narrowing.splitter.splitOnce(this);
    }

    /** At an answer, only a value of a sort parameter can still be unknown, and nothing is demanded of that. */
    @Override
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        return sort.data == null;
    }

    /** Bounds the size of a set by the number of values that its elements can have; false if it is too large. */
    static boolean boundSize(Narrowing narrowing, Term<?> set, Term<?> size) {
        for (Watcher watcher :
                Cell.deref(set) instanceof Cell cell ? cell.attributes().watchers() : List.<Watcher>of()) {
            if (watcher instanceof Membership member && member.sort.data == Prelude.SET) {
                long most = member.sort.cases().get(1).fields().get(0).mostValues();
                return most == Instance.NO_VALUE
                        || (narrowing.confine(size, Prelude.NAT_SORT)
                                && Domain.narrow(narrowing.store, size, null, Numeral.unbounded(most)));
            }
        }
        return true;
    }

    /** The unbound variable that it is about now. */
    Cell unknown() {
        return (Cell) Cell.deref(variable);
    }

    /** Whether the values to try are known to be finitely many. */
    boolean isFinite() {
        return sort.isNumeric() ? Domain.of(unknown()).isFinite() : sort.isFinite();
    }

    /** Whether trying all its values is affordable. */
    boolean isBounded() {
        return sort.isNumeric() ? Call.hasFewValues(unknown()) : !sort.isOpaque() && (spare != null || sort.isFinite());
    }

    @Override
    public boolean isOpen() {
        return Cell.deref(variable) instanceof Cell;
    }

    @Override
    public Block discharge(Machine machine, List<Obligation> open) {
        return narrowing.splitter.next(open);
    }
}
