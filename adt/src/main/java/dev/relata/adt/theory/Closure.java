package dev.relata.adt.theory;

import static java.util.Objects.requireNonNull;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The functor of a function's value. Its arguments are what the function has captured, and {@link Prelude#APPLY} runs
 * its cases on those and on one more. To proofs it is an operation and no generator: there are other functions too.
 */
public final class Closure extends Functor {
    public final Lifted cases;
    public final Declaration declaration;

    Closure(Lifted cases, List<Term<?>> captured, Term<?> sort) {
        super("function", captured.size(), 0);
        this.cases = cases;
        this.declaration = new Declaration(name(), captured, sort, this, false);
    }

    /** The operation that a function's value runs. */
    public static Op bodyOf(Term<?> function) {
        return ((Closure) ((Compound<?>) function).functor()).cases.op;
    }

    /** That operation's arguments, in an array of at least this length. */
    public static Term<?>[] argumentsOf(Term<?> function, Term<?> argument, int length) {
        Compound<?> value = (Compound<?>) function;
        Term<?>[] arguments = new Term<?>[Math.max(length, value.arity() + 1)];
        for (int i = 0; i < value.arity(); i++) {
            arguments[i] = value.argument(i);
        }
        arguments[value.arity()] = argument;
        return arguments;
    }

    /** For a formula of a function that is written out: the call of its cases on an argument. Else null. */
    public static @Nullable Term<?> casesAt(Term<?> function, Term<?> argument) {
        return Formulas.headOf(function) instanceof Closure closure
                ? Formulas.apply(
                        ((Compound<?>) Formulas.sortOf(function)).second(),
                        closure.cases.op,
                        Stream.concat(Formulas.argumentsOf(function).stream(), Stream.of(argument))
                                .toList())
                : null;
    }

    /** The same with the body put in, if the function's one case fits the argument as it is written. Else null. */
    public static @Nullable Term<?> valueAt(Term<?> function, Term<?> argument) {
        Term<?> call = casesAt(function, argument);
        TypedEquation first = call == null
                ? null
                : ((Op) requireNonNull(Formulas.headOf(call))).formulas.get().get(0);
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        return first != null
                        && !first.hasGuard()
                        && Formulas.match(first.left(), requireNonNull(call), variable -> true, meanings)
                ? Formulas.substitute(first.right(), meanings)
                : null;
    }

    /** What a search for a counterexample tries: a constant function, and one that differs from another at one argument. */
    static List<Generator> samples() {
        Term<?> from = Types.parameter("A");
        Term<?> to = Types.parameter("B");
        Term<?> argument = Formulas.variable("x", from);
        Term<?> point = Formulas.variable("k", from);
        Term<?> value = Formulas.variable("v", to);
        Term<?> other = Formulas.variable("f", Prelude.FUNCTION.apply(from, to));
        Term<?> elsewhere = Formulas.apply(to, Prelude.APPLY, List.of(other, argument));
        Term<?> choice = Formulas.apply(to, Prelude.IF, List.of(Formulas.equal(argument, point), value, elsewhere));
        return List.of(sample(List.of(value, argument), value), sample(List.of(point, value, other, argument), choice));
    }

    private static Generator sample(List<Term<?>> variables, Term<?> body) {
        Closure closure = requireNonNull(
                Lifted.of(variables.size() - 1, List.of(new Lifted.Clause(variables, Formulas.TRUE, body))).closure);
        return new Generator(closure.declaration, closure, null);
    }

    @Override
    protected List<Object> layout(Compound<?> term) {
        return CaseNotation.function(cases, term.arguments());
    }
}
