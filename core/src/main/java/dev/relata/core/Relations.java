package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.rows.RowsBuilder;
import dev.relata.core.table.Tabled;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Defines relations. A body is built when the relation is first called, so relations may refer to each other in any
 * order; it must mention no variable but its parameters and those that it makes with {@code fresh}.
 *
 * <pre>{@code
 * Relation2<String, String> parent = facts(List.of(Map.entry("Byron", "Ada")));
 * Relation2<String, String> ancestor = tabled("ancestor", (self, a, b) ->
 *         any(parent.of(a, b), fresh((Var<String> m) -> all(self.of(a, m), parent.of(m, b)))));
 * }</pre>
 */
public final class Relations {
    private Relations() {}

    /** A relation of one argument. */
    public static <A> Relation1<A> relation(String name, Relation1.Rule<A> rule) {
        return define(name, false, rule);
    }

    /** A relation of two arguments. */
    public static <A, B> Relation2<A, B> relation(String name, Relation2.Rule<A, B> rule) {
        return define(name, false, rule);
    }

    /** A relation of three arguments. */
    public static <A, B, C> Relation3<A, B, C> relation(String name, Relation3.Rule<A, B, C> rule) {
        return define(name, false, rule);
    }

    /** A relation of four arguments. */
    public static <A, B, C, D> Relation4<A, B, C, D> relation(String name, Relation4.Rule<A, B, C, D> rule) {
        return define(name, false, rule);
    }

    /** A relation of five arguments. */
    public static <A, B, C, D, E> Relation5<A, B, C, D, E> relation(String name, Relation5.Rule<A, B, C, D, E> rule) {
        return define(name, false, rule);
    }

    /**
     * A relation whose calls are remembered within a search. It gives each answer once, and ends whenever its calls and
     * answers are finitely many, even on left recursion and cycles. An answer keeps its disequalities, absences, kinds and
     * domains; one with another constraint that labelling cannot decide is refused with {@link
     * dev.relata.core.search.UnsupportedGoalException}.
     */
    public static <A> Relation1<A> tabled(String name, Relation1.Rule<A> rule) {
        return define(name, true, rule);
    }

    /** A tabled relation of two arguments. */
    public static <A, B> Relation2<A, B> tabled(String name, Relation2.Rule<A, B> rule) {
        return define(name, true, rule);
    }

    /** A tabled relation of three arguments. */
    public static <A, B, C> Relation3<A, B, C> tabled(String name, Relation3.Rule<A, B, C> rule) {
        return define(name, true, rule);
    }

    /** A tabled relation of four arguments. */
    public static <A, B, C, D> Relation4<A, B, C, D> tabled(String name, Relation4.Rule<A, B, C, D> rule) {
        return define(name, true, rule);
    }

    /** A tabled relation of five arguments. */
    public static <A, B, C, D, E> Relation5<A, B, C, D, E> tabled(String name, Relation5.Rule<A, B, C, D, E> rule) {
        return define(name, true, rule);
    }

    private static <A> Relation1<A> define(String name, boolean tabled, Relation1.Rule<A> rule) {
        Var<A> a = Var.named("a");
        return new Relation1<>(definition(name, tabled, List.of(a), self -> rule.body(new Relation1<>(self), a)));
    }

    private static <A, B> Relation2<A, B> define(String name, boolean tabled, Relation2.Rule<A, B> rule) {
        Var<A> a = Var.named("a");
        Var<B> b = Var.named("b");
        return new Relation2<>(definition(name, tabled, List.of(a, b), self -> rule.body(new Relation2<>(self), a, b)));
    }

    private static <A, B, C> Relation3<A, B, C> define(String name, boolean tabled, Relation3.Rule<A, B, C> rule) {
        Var<A> a = Var.named("a");
        Var<B> b = Var.named("b");
        Var<C> c = Var.named("c");
        return new Relation3<>(
                definition(name, tabled, List.of(a, b, c), self -> rule.body(new Relation3<>(self), a, b, c)));
    }

    private static <A, B, C, D> Relation4<A, B, C, D> define(
            String name, boolean tabled, Relation4.Rule<A, B, C, D> rule) {
        Var<A> a = Var.named("a");
        Var<B> b = Var.named("b");
        Var<C> c = Var.named("c");
        Var<D> d = Var.named("d");
        return new Relation4<>(
                definition(name, tabled, List.of(a, b, c, d), self -> rule.body(new Relation4<>(self), a, b, c, d)));
    }

    private static <A, B, C, D, E> Relation5<A, B, C, D, E> define(
            String name, boolean tabled, Relation5.Rule<A, B, C, D, E> rule) {
        Var<A> a = Var.named("a");
        Var<B> b = Var.named("b");
        Var<C> c = Var.named("c");
        Var<D> d = Var.named("d");
        Var<E> e = Var.named("e");
        return new Relation5<>(definition(
                name, tabled, List.of(a, b, c, d, e), self -> rule.body(new Relation5<>(self), a, b, c, d, e)));
    }

    private static Definition definition(
            String name, boolean tabled, List<Var<?>> parameters, Function<Definition, Goal> body) {
        if (!tabled) {
            return new Definition(name, parameters, body);
        }
        return new Definition(
                "table of " + name,
                name,
                parameters,
                self -> new Form.Native(
                        new Tabled(new Definition(name, parameters, unused -> body.apply(self))),
                        List.copyOf(parameters)));
    }

    /** The relation that holds of each of these pairs. They are copied, and indexed on whichever arguments are bound. */
    public static <A, B> Relation2<A, B> facts(Iterable<? extends Map.Entry<? extends A, ? extends B>> rows) {
        return facts(rows, Map.Entry::getKey, Map.Entry::getValue);
    }

    /** The relation that holds of a column of each row. */
    public static <R, A> Relation1<A> facts(Iterable<? extends R> rows, Function<? super R, ? extends A> a) {
        return new Relation1<>(table(rows, List.<Function<? super R, ?>>of(a)));
    }

    /** The relation that holds of two columns of each row. */
    public static <R, A, B> Relation2<A, B> facts(
            Iterable<? extends R> rows, Function<? super R, ? extends A> a, Function<? super R, ? extends B> b) {
        return new Relation2<>(table(rows, List.<Function<? super R, ?>>of(a, b)));
    }

    /** The relation that holds of three columns of each row. */
    public static <R, A, B, C> Relation3<A, B, C> facts(
            Iterable<? extends R> rows,
            Function<? super R, ? extends A> a,
            Function<? super R, ? extends B> b,
            Function<? super R, ? extends C> c) {
        return new Relation3<>(table(rows, List.<Function<? super R, ?>>of(a, b, c)));
    }

    /** The relation that holds of four columns of each row. */
    public static <R, A, B, C, D> Relation4<A, B, C, D> facts(
            Iterable<? extends R> rows,
            Function<? super R, ? extends A> a,
            Function<? super R, ? extends B> b,
            Function<? super R, ? extends C> c,
            Function<? super R, ? extends D> d) {
        return new Relation4<>(table(rows, List.<Function<? super R, ?>>of(a, b, c, d)));
    }

    /** The relation that holds of five columns of each row. */
    public static <R, A, B, C, D, E> Relation5<A, B, C, D, E> facts(
            Iterable<? extends R> rows,
            Function<? super R, ? extends A> a,
            Function<? super R, ? extends B> b,
            Function<? super R, ? extends C> c,
            Function<? super R, ? extends D> d,
            Function<? super R, ? extends E> e) {
        return new Relation5<>(table(rows, List.<Function<? super R, ?>>of(a, b, c, d, e)));
    }

    private static <R> Definition table(Iterable<? extends R> rows, List<Function<? super R, ?>> columns) {
        RowsBuilder cells = new RowsBuilder(columns.size(), false);
        for (R row : rows) {
            for (Function<? super R, ?> column : columns) {
                Term<?> cell = Terms.val(column.apply(row));
                if (!cell.isGround()) {
                    throw new IllegalArgumentException("the fact " + row + " has a variable");
                }
                cells.add(cell);
            }
            cells.endRow();
        }
        List<Var<?>> parameters = Stream.<Var<?>>generate(() -> Var.named("column"))
                .limit(columns.size())
                .toList();
        Goal lookUp = new Form.Native(cells.build(), List.copyOf(parameters));
        return new Definition("facts", parameters, self -> lookUp);
    }
}
