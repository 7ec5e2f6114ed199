package dev.relata.adt.lang;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import java.util.List;
import java.util.function.Predicate;

/** A sort, as every front end builds it. */
public sealed interface SortTree {
    /**
     * The sort that it means.
     *
     * @param isParameter which names that are no data type's are parameters
     * @throws InputException if it means none
     */
    Term<?> resolve(Namespace names, Predicate<String> isParameter);

    /** One that needs no looking up. */
    record Known(Term<?> sort) implements SortTree {
        @Override
        public Term<?> resolve(Namespace names, Predicate<String> isParameter) {
            return sort;
        }
    }

    /** A name with its arguments. */
    record Written(String name, List<SortTree> arguments, Position position) implements SortTree {
        @Override
        public Term<?> resolve(Namespace names, Predicate<String> isParameter) {
            DataType data = names.type(name);
            if (data == null && isParameter.test(name) && arguments.isEmpty()) {
                return Types.parameter(name);
            } else if (data == null) {
                List<String> known = names.types().stream().map(DataType::name).toList();
                throw position.failure("there is no sort " + name + Spelling.suggestion(name, known));
            } else if (data.arity() != arguments.size()) {
                throw position.failure(
                        data.arity() == 0
                                ? name + " takes no sort arguments"
                                : "expected " + data.generic() + ", with a sort for each parameter");
            }
            Term<?>[] resolved = new Term<?>[arguments.size()];
            for (int i = 0; i < resolved.length; i++) {
                resolved[i] = arguments.get(i).resolve(names, isParameter);
            }
            return data.apply(resolved);
        }
    }
}
