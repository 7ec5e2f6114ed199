package dev.relata.core.strategy;

import dev.relata.core.budget.Meter;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.store.Cell;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The dimensions of an answer. Its shape is what is left when numbers and texts are blanked out.
 *
 * @param size the generators in its largest value. A number n counts |n| + 1, a text as the list of its characters, and a map as the
 *     list of its pairs.
 * @param shapeSize the same, with each number counted as 1
 * @param shape a hash of its shape
 * @param generators those of its compounds, as often as they occur
 */
record Dimensions(long size, long shapeSize, long shape, List<Functor> generators) {
    private static final long HUGE = Long.MAX_VALUE / 4;

    static Dimensions of(List<Term<?>> values, Meter meter) {
        long size = 0;
        long shapeSize = 0;
        long shape = 0;
        List<Functor> functors = new ArrayList<>();
        Deque<Term<?>> unvisited = new ArrayDeque<>();
        for (Term<?> value : values) {
            long generators = 0;
            long magnitudes = 0;
            for (Term<?> next = value; next != null; next = unvisited.poll()) {
                Term<?> node = Cell.deref(next);
                int mark = 0;
                if (++generators % 1024 == 0) {
                    meter.pace(1024);
                }
                if (node instanceof Numeral<?> number) {
                    Numeral<?> magnitude = Arithmetic.abs(number);
                    magnitudes = Math.min(
                            HUGE, magnitudes + (magnitude.fitsLong() ? Math.min(HUGE, magnitude.longValue()) : HUGE));
                } else if (MapTerms.isMap(node)) {
                    mark = MapTerms.size(node);
                    generators += 2L * mark;
                    MapTerms.keysAndValues(node).forEach(unvisited::push);
                } else if (node instanceof Compound<?> compound) {
                    mark = compound.functor().name().hashCode();
                    functors.add(compound.functor());
                    for (int i = 0; i < compound.arity(); i++) {
                        unvisited.push(compound.argument(i));
                    }
                } else if (node instanceof Atom<?> atom && atom.content() instanceof String text) {
                    generators += 2L * text.codePointCount(0, text.length());
                } else if (node instanceof Atom<?> atom && atom.content() instanceof Symbol symbol) {
                    mark = symbol.toString().hashCode();
                }
                shape = (Long.rotateLeft(shape, 23) + mark + 1) * 0x9E3779B97F4A7C15L;
            }
            size = Math.max(size, generators + magnitudes);
            shapeSize = Math.max(shapeSize, generators);
        }
        return new Dimensions(size, shapeSize, shape, functors);
    }
}
