package dev.relata.adt.lang;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import java.util.ArrayList;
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

    /** Whether some name in it passes the test. */
    default boolean mentions(Predicate<String> test) {
        return this instanceof Written written
                ? test.test(written.name) || written.arguments.stream().anyMatch(each -> each.mentions(test))
                : this instanceof Composed composed && composed.parts.stream().anyMatch(each -> each.mentions(test));
    }

    /** One that needs no looking up. */
    record Known(Term<?> sort) implements SortTree {
        @Override
        public Term<?> resolve(Namespace names, Predicate<String> isParameter) {
            return sort;
        }
    }

    /** A tuple's or a function's sort, which has no name. */
    record Composed(DataType kind, List<SortTree> parts) implements SortTree {
        @Override
        public Term<?> resolve(Namespace names, Predicate<String> isParameter) {
            return kind.apply(
                    parts.stream().map(part -> part.resolve(names, isParameter)).toArray(Term<?>[]::new));
        }
    }

    /** A name with its arguments. */
    record Written(String name, List<SortTree> arguments, Position position) implements SortTree {
        @Override
        public Term<?> resolve(Namespace names, Predicate<String> isParameter) {
            Namespace.NamedSort inView = names.sort(name);
            if (inView == null && arguments.isEmpty() && isParameter.test(name)) {
                return Types.parameter(name);
            }
            Namespace.NamedSort named = inView == null ? names.widened().sort(name) : inView;
            if (named == null) {
                throw position.failure("there is no sort " + name
                        + Spelling.suggestion(name, names.widened().sortNames()));
            } else if (named.parameters().size() != arguments.size()) {
                throw position.failure(
                        named.parameters().isEmpty()
                                ? name + " takes no sort arguments"
                                : "expected " + name + "<" + Types.show(named.parameters())
                                        + ">, with a sort for each parameter");
            }
            List<Term<?>> resolved = new ArrayList<>();
            for (SortTree argument : arguments) {
                resolved.add(argument.resolve(names, isParameter));
            }
            return Types.instantiate(
                    named.meaning(),
                    parameter -> resolved.get(named.parameters().indexOf(parameter)));
        }
    }
}
