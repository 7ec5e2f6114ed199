package dev.relata.proofs.kernel;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.unify;
import static dev.relata.proofs.trusted.refutation.Flaw.require;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import dev.relata.proofs.kernel.Session.Judgement;
import dev.relata.proofs.trusted.refutation.Flaw;
import io.vavr.Function3;
import io.vavr.Function4;
import io.vavr.Function5;
import io.vavr.Function6;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * The words in which a rule is written. A clause unifies what it can, and leaves the rest to a side condition: a Java
 * method that waits until its {@link Part}s are ground, and fails the clause by throwing a {@link Flaw}.
 */
final class Clauses {
    // The parameters of the relation, which every clause shares.
    static final Var<?> SESSION = Var.named("session");
    static final Var<?> STEP = Var.named("derivation");
    static final Var<?> CONTEXT = Var.named("context");
    static final Var<?> FORMULA = Var.named("formula");

    private Clauses() {}

    /** A step of this shape derives {@code CONTEXT |- FORMULA} if the goals hold. */
    static Goal clause(Term<?> shape, Goal... body) {
        return all(Stream.concat(Stream.of(unify(STEP, shape)), Stream.of(body)).toList());
    }

    /** The parts pass a test. */
    static <A> Goal provided(BiPredicate<Session, A> test, Part<A> a) {
        return provided(List.of(a), (s, v) -> test.test(s, a.read(v[0])));
    }

    static <A, B, C> Goal provided(Function4<Session, A, B, C, Boolean> test, Part<A> a, Part<B> b, Part<C> c) {
        return provided(List.of(a, b, c), (s, v) -> test.apply(s, a.read(v[0]), b.read(v[1]), c.read(v[2])));
    }

    private static Goal provided(List<Part<?>> parts, BiPredicate<Session, Term<?>[]> test) {
        return computes(Terms.nil(), parts, (session, values) -> {
            require(test.test(session, values));
            return Terms.nil();
        });
    }

    /** The conclusion's context is made from two parts. */
    static <A, B> Goal restsOn(BiFunction<A, B, Context> maker, Part<A> a, Part<B> b) {
        return computes(
                CONTEXT, List.of(a, b), (session, values) -> maker.apply(a.read(values[0]), b.read(values[1])).atom);
    }

    /** The whole conclusion is what a side condition makes of the parts; likewise below, for more parts. */
    static <A> Goal concludes(BiFunction<Session, A, Judgement> rule, Part<A> a) {
        return concludes(List.of(a), (s, v) -> rule.apply(s, a.read(v[0])));
    }

    static <A, B> Goal concludes(Function3<Session, A, B, Judgement> rule, Part<A> a, Part<B> b) {
        return concludes(List.of(a, b), (s, v) -> rule.apply(s, a.read(v[0]), b.read(v[1])));
    }

    static <A, B, C> Goal concludes(Function4<Session, A, B, C, Judgement> rule, Part<A> a, Part<B> b, Part<C> c) {
        return concludes(List.of(a, b, c), (s, v) -> rule.apply(s, a.read(v[0]), b.read(v[1]), c.read(v[2])));
    }

    static <A, B, C, D> Goal concludes(
            Function5<Session, A, B, C, D, Judgement> rule, Part<A> a, Part<B> b, Part<C> c, Part<D> d) {
        return concludes(
                List.of(a, b, c, d), (s, v) -> rule.apply(s, a.read(v[0]), b.read(v[1]), c.read(v[2]), d.read(v[3])));
    }

    static <A, B, C, D, E> Goal concludes(
            Function6<Session, A, B, C, D, E, Judgement> rule, Part<A> a, Part<B> b, Part<C> c, Part<D> d, Part<E> e) {
        return concludes(
                List.of(a, b, c, d, e),
                (s, v) -> rule.apply(s, a.read(v[0]), b.read(v[1]), c.read(v[2]), d.read(v[3]), e.read(v[4])));
    }

    private static Goal concludes(List<Part<?>> parts, BiFunction<Session, Term<?>[], Judgement> rule) {
        return computes(Functor.CONS.apply(CONTEXT, FORMULA), parts, (session, values) -> {
            Judgement conclusion = rule.apply(session, values);
            return Functor.CONS.apply(conclusion.context().atom, conclusion.formula());
        });
    }

    /** The output is the function's value on the parts, once they are ground. */
    private static Goal computes(
            Term<?> output, List<Part<?>> parts, BiFunction<Session, Term<?>[], Term<?>> function) {
        int count = parts.size();
        Action action = new Action() {
            @Override
            public boolean apply(Machine machine, Term<?>[] terms) {
                Term<?>[] values = new Term<?>[count];
                for (int i = 0; i < count; i++) {
                    values[i] = Cell.resolve(terms[i]);
                    if (!values[i].isGround()) {
                        return machine.delay(values[i], this, terms);
                    }
                }
                try {
                    return machine.store.unify(terms[count + 1], function.apply(Session.of(terms[count]), values));
                } catch (Flaw doesNotApply) {
                    return false;
                }
            }
        };
        return new Form.Primitive(
                action,
                Stream.<Term<?>>concat(parts.stream().map(Part::source), Stream.of(SESSION, output))
                        .toList());
    }
}
