package dev.relata.adt.theory.sizes;

import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;

/** A choice of measures by sort. Each scale has a law of its own, which keeps the sizes in one law few. */
enum Scale {
    /** Needs nothing known of a collection's elements. */
    LENGTH,
    /** Sees into elements, into sorts that recurse through others, and into values of a sort parameter. */
    WEIGHT;

    private static final int MOST_PER_VALUE = 4;
    private static final int MOST_PER_LAW = 8;
    private static final int DEEPEST_FIELD = 2;

    /** One size of an argument, by its index, or of the result, which comes after them. */
    record Dimension(int position, Measure measure, boolean isSigned) {
        SizeForm in(List<Term<?>> arguments, Term<?> result, Measurer measurer) {
            return measurer.of(measure, position < arguments.size() ? arguments.get(position) : result);
        }
    }

    /** The sizes of a call with these sorts, the result's first; none if the result, which is last, has none. */
    List<Dimension> dimensions(List<Term<?>> sorts) {
        int arity = sorts.size() - 1;
        List<Dimension> all = dimensions(arity, sorts.get(arity), 0);
        for (int i = 0; i < arity && !all.isEmpty(); i++) {
            all.addAll(dimensions(i, sorts.get(i), 0));
        }
        return List.copyOf(all.subList(0, Math.min(all.size(), MOST_PER_LAW)));
    }

    private List<Dimension> dimensions(int position, Term<?> sort, int depth) {
        DataType data = Types.dataOf(sort);
        List<Dimension> found = new ArrayList<>();
        if (Types.isNumeric(sort)) {
            found.add(new Dimension(position, Measure.Plain.NUMBER, data == Prelude.INT));
        } else if (data == Prelude.STRING) {
            found.add(new Dimension(position, Measurer.LIST_LENGTH, false));
        } else if (data != null && (!data.isGenerated() || data.isPacked())) {
            return found;
        } else if (data != null && hasLength(data)) {
            found.add(new Dimension(position, this == LENGTH ? new Measure.Length(data) : Measure.Plain.WEIGHT, false));
        } else if (data == null || depth == DEEPEST_FIELD || !addFields(position, sort, data, depth, found)) {
            found.clear();
            if (this == WEIGHT) {
                found.add(new Dimension(position, Measure.Plain.WEIGHT, false));
            }
        }
        return found;
    }

    /** A tuple, an option or the like is measured field by field; false if that makes too many sizes. */
    private boolean addFields(int position, Term<?> sort, DataType data, int depth, List<Dimension> found) {
        for (Generator generator : data.generators.get()) {
            List<Term<?>> fields = generator.fields(sort);
            for (int i = 0; i < fields.size() && found.size() <= MOST_PER_VALUE; i++) {
                for (Dimension inner : dimensions(position, fields.get(i), depth + 1)) {
                    found.add(new Dimension(
                            position, new Measure.OfField(generator.cell(), i, inner.measure), inner.isSigned));
                }
            }
        }
        return found.size() <= MOST_PER_VALUE;
    }

    /** Whether a generator has a field of its own data type, and the values show their cells. */
    static boolean hasLength(DataType data) {
        return data.isGenerated()
                && !data.isPacked()
                && data != Prelude.NAT
                && data.generators.get().stream()
                        .flatMap(generator -> generator.declaration().parameters.stream())
                        .anyMatch(field -> Types.dataOf(field) == data);
    }
}
