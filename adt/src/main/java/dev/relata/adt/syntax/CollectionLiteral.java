package dev.relata.adt.syntax;

import dev.relata.adt.model.DataType;
import dev.relata.adt.model.Declaration;
import dev.relata.adt.model.Prelude;
import dev.relata.adt.text.Position;
import dev.relata.core.term.Numeral;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a collection's elements as applications of its generators. */
public final class CollectionLiteral {
    private CollectionLiteral() {}

    /** The collection of these elements, followed by those of {@code rest} if there is one. */
    public static Syntax of(DataType kind, List<Syntax> items, @Nullable Syntax rest, Position at) {
        Declaration cons = kind.generators.get().get(1).declaration();
        Syntax whole =
                rest == null ? new Syntax.Apply(kind.generators.get().get(0).declaration(), List.of(), at) : rest;
        for (int i = 0; i < items.size(); i++) {
            Syntax item = items.get(kind == Prelude.SEQUENCE ? i : items.size() - 1 - i);
            List<Syntax> operands = kind == Prelude.SEQUENCE
                    ? List.of(item, new Syntax.Literal(Numeral.unbounded(i), at), whole)
                    : List.of(item, whole);
            whole = new Syntax.Apply(cons, operands, i == items.size() - 1 ? at : item.position());
        }
        return whole;
    }
}
