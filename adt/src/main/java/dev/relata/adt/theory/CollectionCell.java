package dev.relata.adt.theory;

import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functors in values of sets, multisets and sequences. The rest of the collection is a cell's last argument. */
public final class CollectionCell extends Functor {
    // A set's cells are the core's, so that a Java set is a value of its sort however it reaches a goal.
    static final Functor NO_SET = ((Compound<?>) Terms.val(Set.of())).functor();
    static final Functor SET = ((Compound<?>) Terms.val(Set.of(0))).functor();

    static final CollectionCell NO_BAG = new CollectionCell("Multiset.empty", 0, "bag{", "}");
    static final CollectionCell BAG = new CollectionCell("Multiset.cons", 2, "bag{", "}");
    static final CollectionCell NO_SEQUENCE = new CollectionCell("Sequence.empty", 0, "seq[", "]");
    static final CollectionCell SEQUENCE = new CollectionCell("Sequence.cons", 3, "seq[", "]");

    private final String open;
    private final String close;

    private CollectionCell(String name, int arity, String open, String close) {
        super(name, arity, arity);
        this.open = open;
        this.close = close;
    }

    /** Whether the functor is that of a list, set, multiset or sequence. */
    public static boolean isCollection(Functor functor) {
        return functor == CONS
                || functor == NIL
                || functor == SET
                || functor == NO_SET
                || functor instanceof CollectionCell;
    }

    /** The elements of a list, set, multiset or sequence, in the order in which they print. */
    public static List<Term<?>> elements(Term<?> collection) {
        List<Term<?>> items = new ArrayList<>();
        for (Term<?> rest = collection;
                rest instanceof Compound<?> cell && cell.arity() > 0;
                rest = cell.argument(cell.arity() - 1)) {
            items.add(cell.first());
        }
        if (collection instanceof Compound<?> cell && cell.functor() == SEQUENCE) {
            Collections.reverse(items);
        }
        return items;
    }

    /** The canonical value of one of the four kinds of collection with these elements. */
    public static Term<?> collect(DataType kind, List<Term<?>> items) {
        if (kind == Prelude.LIST) {
            return Terms.list(items);
        } else if (kind == Prelude.SEQUENCE) {
            Term<?> sequence = NO_SEQUENCE.apply();
            for (int i = 0; i < items.size(); i++) {
                sequence = SEQUENCE.apply(items.get(i), Numeral.unbounded(i), sequence);
            }
            return sequence;
        }
        List<Term<?>> sorted = new ArrayList<>(items);
        sorted.sort(TermInternals.keyOrder());
        Term<?> rest = (kind == Prelude.SET ? NO_SET : NO_BAG).apply();
        for (int i = sorted.size() - 1; i >= 0; i--) {
            if (kind != Prelude.SET || i == 0 || !sorted.get(i).equals(sorted.get(i - 1))) {
                rest = (kind == Prelude.SET ? SET : BAG).apply(sorted.get(i), rest);
            }
        }
        return rest;
    }

    @Override
    public boolean isPart(int index) {
        return index == 0;
    }

    @Override
    protected List<Object> layout(Compound<?> term) {
        Term<?> end = term;
        while (end instanceof Compound<?> cell && cell.functor() == this && arity() > 0) {
            end = cell.argument(arity() - 1);
        }
        boolean isClosed = end instanceof Compound<?> last && last.functor() instanceof CollectionCell;
        return isClosed ? enclose(open, elements(term), close) : super.layout(term);
    }

    @Override
    protected List<Term<?>> parts(Compound<?> term) {
        return elements(term);
    }

    @Override
    protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
        return Collections.unmodifiableList(parts);
    }
}
