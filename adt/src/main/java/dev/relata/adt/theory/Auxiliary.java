package dev.relata.adt.theory;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An operation that a proof defines for its own use, such as the number of a tree's elements. It belongs to no theory,
 * and is made from its definition alone, so a certificate can write it out.
 *
 * <p>Nothing that was there before can mention it, and its equations can be cited only if the termination analysis accepts
 * them. Some function then meets them, so adding it to a theory that has all that it mentions changes nothing that is true there.
 */
public final class Auxiliary {
    /** In a definition, a call of the operation that is being defined, on a list of arguments. */
    public static final Functor ITSELF = Functor.of("itself", 1);

    /** The list of its name and, for each equation, the list of its right side and its patterns. */
    public final Term<?> definition;

    public final Op op;

    private Auxiliary(Term<?> definition) {
        List<Term<?>> parts = Terms.elements(definition);
        List<Term<?>> first = Terms.elements(parts.get(1));
        Lifted.require(definition.isGround() && parts.get(0) instanceof Atom && !Quantification.occurIn(definition));
        String name = ((Atom<?>) parts.get(0)).content().toString();
        this.definition = definition;
        this.op = new Op(
                name,
                Lifted.sortsOf(first.subList(1, first.size())),
                Formulas.sortOf(first.get(0)),
                new Op.Family(false),
                Position.of(name));
        op.define(parts.stream().skip(1).map(Terms::elements).map(this::ruleOf).toList());
        op.derived.keep(Auxiliary.class, this);
    }

    /**
     * For any term at all. Whether its formulas are well sorted is for the kernel to check.
     *
     * @throws IllegalArgumentException if it does not have the shape of a definition
     */
    public static Auxiliary of(Term<?> definition) {
        try {
            return new Auxiliary(definition);
        } catch (ClassCastException | IndexOutOfBoundsException | IllegalStateException e) {
            throw new IllegalArgumentException("this is no definition of an operation", e);
        }
    }

    /** The one with the name of a functor, and with these equations about that functor, which have no guards. */
    public static Auxiliary like(Functor draft, List<TypedEquation> equations) {
        List<Term<?>> definition = new ArrayList<>(List.of(Terms.symbol(draft.name())));
        for (TypedEquation equation : equations) {
            Lifted.require(!equation.hasGuard());
            List<Term<?>> parts = new ArrayList<>(Formulas.argumentsOf(equation.left()));
            parts.add(0, replaceCalls(equation.right(), draft, arguments -> ITSELF.apply(Terms.list(arguments))));
            definition.add(Terms.list(parts));
        }
        return of(Terms.list(definition));
    }

    /** The definition of a functor, if it is such an operation. */
    public static @Nullable Auxiliary behind(@Nullable Functor functor) {
        return functor instanceof Op op ? op.derived.get(Auxiliary.class) : null;
    }

    /** The patterns are variables and free generators, so they mean the same however a value is written. */
    private Rule ruleOf(List<Term<?>> equation) {
        List<Term<?>> patterns = equation.subList(1, equation.size());
        Set<Term<?>> variables = new HashSet<>();
        Deque<Term<?>> unread = new ArrayDeque<>(patterns);
        while (!unread.isEmpty()) {
            Term<?> pattern = unread.pop();
            Lifted.require(
                    Formulas.isVariable(pattern) ? variables.add(pattern) : Formulas.isFree(Formulas.sortOf(pattern)));
            unread.addAll(Formulas.argumentsOf(pattern));
        }
        Term<?> right = replaceCalls(
                equation.get(0),
                ITSELF,
                list -> op.apply(Terms.elements(list.get(0)).toArray(new Term<?>[0])));
        return Lifted.ruleOf(op, new Lifted.Clause(patterns, Formulas.TRUE, right));
    }

    private static Term<?> replaceCalls(Term<?> root, Functor called, Function<List<Term<?>>, Term<?>> replacement) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return node instanceof Compound<?> compound ? compound.arguments() : List.of();
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> arguments) {
                if (!(node instanceof Compound<?> compound)) {
                    return node;
                }
                return compound.functor() == called
                        ? replacement.apply(arguments)
                        : arguments.isEmpty() ? node : compound.functor().apply(arguments.toArray(new Term<?>[0]));
            }
        }.over(root);
    }
}
