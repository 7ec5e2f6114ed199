package dev.relata.adt.lang;

import dev.relata.adt.text.Position;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression, as every front end builds it. Immutable; nodes may be shared, and are told apart by identity.
 *
 * <p>Inference gives a tree back with a sort at every node, and without the forms that only guide it: {@link Name},
 * {@link Ascription} and {@link Within}. Lowering then turns it into a term for the evaluator or the kernel.
 *
 * <p>A binder and its uses share one {@link Var}, which equals no other, so nothing can be captured.
 */
public sealed interface Tree {
    /** The sort of a node whose sort is still to be inferred. */
    Term<?> UNSORTED = Terms.symbol("?");

    Position position();

    default Term<?> sort() {
        return UNSORTED;
    }

    default List<Tree> operands() {
        return List.of();
    }

    /** The generator or operation that it applies, once that is known. */
    default @Nullable Functor head() {
        return this instanceof Application call ? call.declaration.functor : null;
    }

    default boolean calls(Op op) {
        return head() == op;
    }

    /** One part stands for itself. */
    static Tree tuple(List<Tree> parts, Position at) {
        return parts.size() == 1
                ? parts.get(0)
                : new Application(Tuples.generator(parts.size(), at), parts, UNSORTED, at);
    }

    static Tree quantified(Op quantifier, Tree variable, Tree body, Position at) {
        Tree condition = new Ascription(body, new SortTree.Known(Prelude.BOOL_SORT), body.position());
        return new Application(
                quantifier.declaration,
                List.of(new Lambda(Case.of(variable, null, condition), UNSORTED, at)),
                UNSORTED,
                at);
    }

    /** A function's value at one argument or more. */
    static Tree call(Tree function, List<Tree> arguments, Position at) {
        return new Application(
                Prelude.APPLY.declaration,
                List.of(function, tuple(arguments, arguments.get(0).position())),
                UNSORTED,
                at);
    }

    /**
     * A name with its arguments, or an operator.
     *
     * @param label how the user wrote it
     * @param variable for a bare name: what it is if it is no constant
     */
    record Name(
            String name,
            String label,
            List<Tree> operands,
            @Nullable Var<?> variable,
            Position position) implements Tree {
        public static Name applied(String name, List<Tree> operands, Position position) {
            return new Name(name, name, operands, null, position);
        }
    }

    /** An expression, with the sort that it must have. */
    record Ascription(Tree operand, SortTree declared, Position position) implements Tree {
        @Override
        public List<Tree> operands() {
            return List.of(operand);
        }
    }

    /** An expression whose names are those of one theory, wherever it is put. */
    record Within(Namespace names, Tree operand) implements Tree {
        @Override
        public Position position() {
            return operand.position();
        }

        @Override
        public List<Tree> operands() {
            return List.of(operand);
        }
    }

    /** A known generator or operation with its arguments. */
    record Application(Declaration declaration, List<Tree> operands, Term<?> sort, Position position) implements Tree {}

    /** A numeral, of {@code Nat} unless its place demands {@code Int}. */
    record Literal(Numeral<?> value, Term<?> sort, Position position) implements Tree {}

    /** A Java value; after inference, the canonical term for it. */
    record Constant(Object value, Term<?> sort, Position position) implements Tree {}

    /** A variable. It stands for the core term that gives its value, which is usually the variable itself. */
    record Variable(Var<?> variable, Term<?> standsFor, Term<?> sort, Position position) implements Tree {
        /** For any term with unknown parts. */
        public static Variable of(Term<?> term, Term<?> sort, Position position) {
            return new Variable(
                    term instanceof Var<?> itself ? itself : Var.named(term.toString(3, 12)), term, sort, position);
        }
    }

    /**
     * A list, set, multiset or sequence, written by its elements; or a map, by its keys and values in turn.
     *
     * @param hasRest whether the last operand is no element but the rest, as in {@code [x | xs]}
     */
    record Elements(DataType kind, List<Tree> operands, boolean hasRest, Term<?> sort, Position position)
            implements Tree {}

    /** A generator or operation as a function. */
    record Reference(Declaration declaration, Term<?> sort, Position position) implements Tree {}

    /** {@code match}, or {@code let}, which has one case. The operands are the subject and then each {@link Case}. */
    record Match(List<Tree> operands, Term<?> sort, Position position) implements Tree {}

    /** A function, with the {@link Case} that takes its argument apart. */
    record Lambda(Tree only, Term<?> sort, Position position) implements Tree {
        @Override
        public List<Tree> operands() {
            return List.of(only);
        }
    }

    /** Binds the variables of a {@link Pattern} in a guard and a body. */
    record Case(Tree pattern, Tree guard, Tree body) implements Tree {
        public static Case of(Tree pattern, @Nullable Tree guard, Tree body) {
            Tree always = new Constant(Natives.TRUE, Prelude.BOOL_SORT, pattern.position());
            return new Case(new Pattern(pattern), guard == null ? always : guard, body);
        }

        @Override
        public Position position() {
            return pattern.position();
        }

        @Override
        public List<Tree> operands() {
            return List.of(pattern, guard, body);
        }
    }

    /** In here, a bare name that is no generator is a new variable. */
    record Pattern(Tree operand) implements Tree {
        @Override
        public Position position() {
            return operand.position();
        }

        @Override
        public List<Tree> operands() {
            return List.of(operand);
        }
    }

    /** A claim about all values of some variables, in which no other bare name is a variable. */
    record ForAll(List<Binding> bound, Tree body, Position position) implements Tree {
        @Override
        public Term<?> sort() {
            return Prelude.BOOL_SORT;
        }

        @Override
        public List<Tree> operands() {
            return List.of(body);
        }
    }

    /** A variable where it is bound. */
    record Binding(Var<?> variable, SortTree declared) {}
}
