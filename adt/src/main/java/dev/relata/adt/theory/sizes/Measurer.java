package dev.relata.adt.theory.sizes;

import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;

/** Measures terms that are partly known. Laws are found and applied through it, so both mean the same by a size. */
public abstract class Measurer {
    static final Measure LIST_LENGTH = new Measure.Length(Prelude.LIST);

    /** A numeral beyond this counts as unknown, which keeps sums far from overflow. */
    public static final long LARGEST = 1L << 40;

    private record Part(Measure measure, Term<?> term) {}

    /** The term with what is known of its outermost symbol put in. */
    protected abstract Term<?> look(Term<?> term);

    /** Whether a variable is sure to be a natural number, whose weight is itself. */
    protected abstract boolean isNatural(Term<?> variable);

    /** Called for each node; it may throw to end the work. */
    protected abstract void visit();

    public final SizeForm of(Measure measure, Term<?> value) {
        SizeForm form = new SizeForm();
        Deque<Part> rest = new ArrayDeque<>();
        for (Part part = new Part(measure, value); part != null; part = rest.poll()) {
            visit();
            Term<?> term = look(part.term);
            if (!takeApart(part.measure, term, form, rest)) {
                boolean isItself = part.measure == Measure.Plain.WEIGHT && isNatural(term);
                form.plus(1, new SizeForm.UnknownSize(term, isItself ? Measure.Plain.NUMBER : part.measure));
            }
        }
        return form;
    }

    public static boolean isSmall(Numeral<?> number) {
        return number.fitsLong() && -LARGEST <= number.longValue() && number.longValue() <= LARGEST;
    }

    /** Adds what the outermost symbol counts, and lists the parts that count too; false if that is not known. */
    private static boolean takeApart(Measure measure, Term<?> term, SizeForm form, Deque<Part> rest) {
        String text = Packing.stringOf(term);
        if (text != null) {
            form.plus(text.codePointCount(0, text.length()));
        } else if (term instanceof Numeral<?> number && isSmall(number)) {
            form.plus(measure == Measure.Plain.NUMBER ? number.longValue() : Math.abs(number.longValue()));
        } else if (!(term instanceof Compound<?> cell) || measure == Measure.Plain.NUMBER) {
            return false;
        } else if (cell.functor() == Packing.TEXT) {
            rest.push(new Part(LIST_LENGTH, cell.first()));
        } else if (measure instanceof Measure.OfField field) {
            if (cell.functor().equals(field.cell())) {
                rest.push(new Part(field.inner(), cell.argument(field.index())));
            }
        } else if (measure instanceof Measure.Length length) {
            Generator generator = length.data().generator(cell.functor());
            int before = rest.size();
            for (int i = 0; generator != null && i < cell.arity(); i++) {
                if (Types.dataOf(generator.declaration().parameters.get(i)) == length.data()) {
                    rest.push(new Part(measure, cell.argument(i)));
                }
            }
            form.plus(rest.size() > before ? 1 : 0);
            return generator != null;
        } else if (cell.arity() > 0 && cell.functor() != Packing.ENTRY && !MapTerms.isMap(cell)) {
            form.plus(1);
            for (int i = 0; i < cell.arity(); i++) {
                rest.push(new Part(measure, cell.argument(i)));
            }
        }
        return true;
    }
}
