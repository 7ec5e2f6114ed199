package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.unify;

import dev.relata.core.goal.Goal;
import dev.relata.core.ints.Domain;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Relations on lists. Each runs in every direction, and ends whenever the list that its comment names is of known
 * length.
 *
 * <pre>{@code solve(append(front, back, val(List.of(1, 2))))   // three answers}</pre>
 */
public final class Lists {
    private static final Term<?> NIL = Terms.nil();

    private static final Definition APPEND = define(
            "append",
            3,
            (self, p) -> any(
                    all(unify(p.get(0), NIL), unify(p.get(1), p.get(2))),
                    fresh((head, tail, rest) -> all(
                            isCons(p.get(0), head, tail),
                            isCons(p.get(2), head, rest),
                            self.call(tail, p.get(1), rest)))));

    private static final Definition MEMBER = define(
            "member",
            2,
            (self, p) -> fresh((head, tail) ->
                    all(isCons(p.get(1), head, tail), any(unify(p.get(0), head), self.call(p.get(0), tail)))));

    private static final Definition NOT_MEMBER = define(
            "notMember",
            2,
            (self, p) -> any(
                    unify(p.get(1), NIL),
                    fresh((head, tail) ->
                            all(isCons(p.get(1), head, tail), differ(p.get(0), head), self.call(p.get(0), tail)))));

    private static final Definition DISTINCT = define(
            "distinct",
            1,
            (self, p) -> any(
                    unify(p.get(0), NIL),
                    fresh((head, tail) ->
                            all(isCons(p.get(0), head, tail), NOT_MEMBER.call(head, tail), self.call(tail)))));

    private static final Definition SELECT = define(
            "select",
            3,
            (self, p) -> fresh((head, tail) -> all(
                    isCons(p.get(1), head, tail),
                    any(
                            all(unify(p.get(0), head), unify(p.get(2), tail)),
                            fresh(rest -> all(isCons(p.get(2), head, rest), self.call(p.get(0), tail, rest)))))));

    private static final Definition SAME_LENGTH = define(
            "sameLength",
            2,
            (self, p) -> any(
                    all(unify(p.get(0), NIL), unify(p.get(1), NIL)),
                    fresh((a, as, b, bs) -> all(isCons(p.get(0), a, as), isCons(p.get(1), b, bs), self.call(as, bs)))));

    private static final Definition REVERSE_ONTO = define(
            "reverseOnto",
            3,
            (self, p) -> any(
                    all(unify(p.get(0), NIL), unify(p.get(1), p.get(2))),
                    fresh((head, tail) -> all(
                            isCons(p.get(0), head, tail),
                            self.call(tail, Functor.CONS.apply(head, p.get(1)), p.get(2))))));

    private static final Definition PERMUTE = define(
            "permute",
            2,
            (self, p) -> any(
                    all(unify(p.get(0), NIL), unify(p.get(1), NIL)),
                    fresh((head, tail, rest) -> all(
                            isCons(p.get(1), head, tail), SELECT.call(head, p.get(0), rest), self.call(rest, tail)))));

    /** The length is the number of cells before the list, which is known, plus those in it. */
    private static final Definition LENGTH = define(
            "length",
            3,
            (self, p) -> any(
                    all(unify(p.get(0), NIL), unify(p.get(1), p.get(2))),
                    fresh((head, tail, next) -> all(
                            isCons(p.get(0), head, tail),
                            counting(p.get(1), next, p.get(2)),
                            self.call(tail, next, p.get(2))))));

    private static final Definition NTH = define(
            "nth",
            4,
            (self, p) -> fresh((head, tail) -> all(
                    isCons(p.get(0), head, tail),
                    any(
                            all(unify(p.get(1), p.get(2)), unify(p.get(3), head)),
                            fresh(next -> all(
                                    counting(p.get(1), next, p.get(2)), self.call(tail, next, p.get(2), p.get(3))))))));

    private Lists() {}

    /** The whole is the front followed by the back. Ends if the front or the whole is of known length. */
    public static <T> Goal append(Term<List<T>> front, Term<List<T>> back, Term<List<T>> whole) {
        return APPEND.call(front, back, whole);
    }

    /** The item is in the list, once for each place. */
    public static <T> Goal member(Term<T> item, Term<List<T>> list) {
        return MEMBER.call(item, list);
    }

    /** The item differs from every element of the list. */
    public static <T> Goal notMember(Term<T> item, Term<List<T>> list) {
        return NOT_MEMBER.call(item, list);
    }

    /** The list's elements differ from each other. For integers, {@link Ints#allDifferent} prunes more. */
    public static <T> Goal distinct(Term<List<T>> list) {
        return DISTINCT.call(list);
    }

    /** The rest is the list without one occurrence of the item. Ends if either list is of known length. */
    public static <T> Goal select(Term<T> item, Term<List<T>> list, Term<List<T>> rest) {
        return SELECT.call(item, list, rest);
    }

    /** The lists are equally long. Ends if either is of known length. */
    public static <A, B> Goal sameLength(Term<List<A>> left, Term<List<B>> right) {
        return SAME_LENGTH.call(left, right);
    }

    /** One list is the other backwards. Ends if either is of known length. */
    public static <T> Goal reverse(Term<List<T>> list, Term<List<T>> reversed) {
        return all(sameLength(list, reversed), REVERSE_ONTO.call(list, NIL, reversed));
    }

    /** One list is the other in some order. Ends if either is of known length. */
    public static <T> Goal permutation(Term<List<T>> list, Term<List<T>> permuted) {
        return all(sameLength(list, permuted), PERMUTE.call(list, permuted));
    }

    /** The list has this length. Ends if the list's length is known, or the number has an upper bound. */
    public static <T> Goal length(Term<List<T>> list, Term<Integer> length) {
        return LENGTH.call(list, Numeral.of(0), length.withIntegersAs(Integer.class));
    }

    /** The item is at this index, which counts from 0. Ends if the list's length is known, or the index is bounded. */
    public static <T> Goal nth(Term<List<T>> list, Term<Integer> index, Term<T> item) {
        return NTH.call(list, Numeral.of(0), index.withIntegersAs(Integer.class), item);
    }

    /** The item is the list's last. */
    public static <T> Goal last(Term<List<T>> list, Term<T> item) {
        return fresh((Var<List<T>> front) -> append(front, Terms.cons(item, Terms.nil()), list));
    }

    /** The relation holds of each element of the list. */
    public static <T> Goal every(Term<List<T>> list, Relation1<T> relation) {
        Relation1<List<T>> every = Relations.relation(
                "every",
                (self, items) -> any(
                        unify(items, NIL),
                        fresh((Var<T> head, Var<List<T>> tail) ->
                                all(isCons(items, head, tail), relation.of(head), self.of(tail)))));
        return every.of(list);
    }

    /** The relation holds between the elements at each place. Ends if either list is of known length. */
    public static <A, B> Goal pairwise(Term<List<A>> left, Term<List<B>> right, Relation2<A, B> relation) {
        Relation2<List<A>, List<B>> pairwise = Relations.relation(
                "pairwise",
                (self, as, bs) -> any(
                        all(unify(as, NIL), unify(bs, NIL)),
                        fresh((Var<A> a, Var<List<A>> restA, Var<B> b, Var<List<B>> restB) -> all(
                                isCons(as, a, restA),
                                isCons(bs, b, restB),
                                relation.of(a, b),
                                self.of(restA, restB)))));
        return pairwise.of(left, right);
    }

    private static Goal isCons(Term<?> list, Term<?> head, Term<?> tail) {
        return unify(list, Functor.CONS.apply(head, tail));
    }

    /** The next count follows a known one, and is at most the limit. */
    private static Goal counting(Term<?> count, Term<?> next, Term<?> limit) {
        Action action = (machine, terms) -> {
            Numeral<?> following = Numeral.of(Math.toIntExact(((Numeral<?>) terms[0]).longValue() + 1));
            return machine.store.unify(terms[1], following)
                    && Domain.all().typedLike(following).impose(machine.store, Cell.deref(terms[2]))
                    && Domain.narrow(machine.store, terms[2], following, null);
        };
        return new Form.Primitive(action, List.of(count, next, limit));
    }

    private static Definition define(String name, int arity, BiFunction<Definition, List<Var<?>>, Goal> body) {
        List<Var<?>> parameters =
                Stream.<Var<?>>generate(() -> Var.named("p")).limit(arity).toList();
        return new Definition(name, parameters, self -> body.apply(self, parameters));
    }
}
