package dev.relata.adt.theory;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operation. Applied to arguments it is a call, which its equations evaluate. */
public final class Op extends Functor {
    public final Declaration declaration;
    public final Position position;
    public final Lazy<List<Rule>> rules;
    /** Its rules as the kernel takes them. */
    public final Lazy<List<TypedEquation>> formulas;

    /** Java code that gives the same values as the equations, or the only definition if there are none. */
    public final @Nullable Intrinsic intrinsic;
    /** The named operation that this one is a part of; usually itself. */
    public final Op owner;

    public final Family family;

    /** Its flowchart, its recursion and its bytecode, once they have been asked for. */
    public final Attachments derived = new Attachments();
    /** Roughly how often it has been interpreted. */
    public int heat;

    /** Whether proofs may assume that it terminates. Set before its theory is built. */
    public boolean isTrusted;

    /**
     * What is said to decrease at its recursive calls: an operation on the same arguments, with one equation for all of
     * them, that gives a Nat or a tuple of them. Set before its theory is built.
     */
    public @Nullable Op measure;

    /** Operations that were defined together. */
    public static final class Family {
        /** Whether a call to which no equation applies is a value, rather than undefined. */
        public final boolean keepsStuckCalls;

        /** Whether their builder has checked them all, so that they can change no more. */
        public volatile boolean isBuilt;

        /** The loader of their bytecode. */
        public final Attachments derived = new Attachments();

        /** A new family. */
        public Family(boolean keepsStuckCalls) {
            this.keepsStuckCalls = keepsStuckCalls;
        }
    }

    /** An operation whose equations are still to be defined. */
    public Op(String name, List<Term<?>> parameters, Term<?> result, Family family, Position position) {
        this(name, parameters, result, family, position, null, false, null);
    }

    /** The same, with native code. */
    public Op(String name, List<Term<?>> parameters, Term<?> result, Position position, @Nullable Intrinsic intrinsic) {
        this(name, parameters, result, Prelude.FAMILY, position, intrinsic, false, null);
    }

    Op(
            String name,
            List<Term<?>> parameters,
            Term<?> result,
            Family family,
            Position position,
            @Nullable Intrinsic intrinsic,
            boolean isGenerator,
            @Nullable Op owner) {
        super(name, parameters.size(), 0);
        this.declaration = new Declaration(name, parameters, result, this, isGenerator);
        this.position = position;
        this.rules = new Lazy<>("operation", name);
        this.formulas = Lazy.of(
                () -> rules.get().stream().map(rule -> rule.formulas().get()).toList());
        this.intrinsic = intrinsic;
        this.family = family;
        this.owner = owner == null ? this : owner;
    }

    /** An unnamed operation that computes an expression from its variables, perhaps as a part of another. */
    public static Op of(List<Var<?>> variables, Term<?> expression, @Nullable Op whole) {
        Term<?> any = Types.parameter("T");
        Op op = new Op(
                "",
                Collections.nCopies(variables.size(), any),
                any,
                whole == null ? new Family(false) : whole.family,
                whole == null ? Position.of("expression") : whole.position,
                null,
                false,
                whole == null ? null : whole.owner);
        op.define(List.of(new Rule(op.apply(variables.toArray(new Term<?>[0])), null, expression, op.position)));
        return op;
    }

    /** Gives it its equations. */
    public void define(List<Rule> equations) {
        List<Rule> copy = List.copyOf(equations);
        rules.define(() -> copy);
    }

    /** Whether it belongs to the stock theory. */
    public boolean isStock() {
        return family == Prelude.FAMILY;
    }

    /** Whether it is one of the parts of a {@link Comprehension}. */
    public boolean isComprehension() {
        return family == Prelude.COMPREHENSIONS;
    }

    /** Whether users know it by name. */
    public boolean isNamed() {
        return !name().isEmpty();
    }

    /** Whether it evaluates only its first argument before it applies an equation. */
    public boolean isLazy() {
        return this == Prelude.IF || this == Prelude.AND || this == Prelude.OR || this == Prelude.IMPLIES;
    }

    @Override
    protected List<Object> layout(Compound<?> term) {
        List<Object> special = Notation.layout(this, term);
        return special == null ? super.layout(term) : special;
    }
}
