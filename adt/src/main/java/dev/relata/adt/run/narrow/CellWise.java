package dev.relata.adt.run.narrow;

import static dev.relata.adt.theory.Natives.FALSE;
import static dev.relata.adt.theory.Natives.TRUE;
import static dev.relata.adt.theory.Prelude.BOOL_SORT;
import static dev.relata.adt.theory.Prelude.EQUAL;
import static dev.relata.adt.theory.Prelude.IF;
import static dev.relata.adt.theory.Prelude.PRECEDES;

import dev.relata.adt.text.Position;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Types;
import dev.relata.core.store.Cell;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stock operations on sets, multisets or maps, as merges of their ascending cells, for running on unknowns.
 *
 * <p>The stock equations allow for any order, so they look for an element long after its place has been passed, and
 * insert each element of a result anew. A merge stops at that place, and gives its result from the front, so that a
 * known result bounds its arguments. On values the two agree.
 */
final class CellWise {
    /** Each has a stock equation for the empty collection and one for the rest, which here may be several. */
    private static final int STOCK_EQUATIONS = 2;

    private static final Position HERE = Position.of("stock");
    private static final Term<?> ELEMENT = Types.parameter("T");
    private static final Var<?> X = Var.named("x");
    private static final Var<?> Y = Var.named("y");
    private static final Var<?> S = Var.named("s");
    private static final Var<?> T = Var.named("t");
    private static final Var<?> V = Var.named("v");
    private static final Var<?> W = Var.named("w");

    /** Keeps the cost of defining them from queries without such collections. */
    private static final class Made {
        static final CellWise SETS = new CellWise(Prelude.SET).withSetOperations();
        static final CellWise MULTISETS = new CellWise(Prelude.MULTISET).withMultisetOperations();
        static final CellWise MAPS = new CellWise(Prelude.MAP).withMapOperations();
    }

    private final Map<String, Op> byName = new HashMap<>();
    private final Term<?> sort;
    private final Term<?> empty;
    private final Functor cell;

    /** The collections that start with x and with y. */
    private final Term<?> xs;

    private final Term<?> ys;

    private CellWise(DataType kind) {
        this.sort = kind.generic();
        this.empty = empty(kind);
        this.cell = kind.generators.get().get(1).cell();
        this.xs = kind == Prelude.MAP ? Prelude.WITH_ENTRY.apply(X, V, S) : cell.apply(X, S);
        this.ys = kind == Prelude.MAP ? Prelude.WITH_ENTRY.apply(Y, W, T) : cell.apply(Y, T);
    }

    private static CellWise of(DataType kind) {
        return kind == Prelude.SET ? Made.SETS : kind == Prelude.MAP ? Made.MAPS : Made.MULTISETS;
    }

    /** The kind of collection that a stock operation is on, if it is a set, a multiset or a map. */
    private static @Nullable DataType kindOf(Op op) {
        DataType kind = op.isStock() && op.arity() > 0 ? Types.dataOf(op.declaration.parameters.get(0)) : null;
        return isSorted(kind) ? kind : null;
    }

    private static boolean isSorted(@Nullable DataType kind) {
        return kind == Prelude.SET || kind == Prelude.MULTISET || kind == Prelude.MAP;
    }

    /** What to run in place of an operation; itself if it is no merge. */
    static Op replacing(Op op) {
        DataType kind = op == Prelude.WITH_ENTRY ? Prelude.MAP : kindOf(op);
        return kind == null ? op : of(kind).byName.getOrDefault(op.name(), op);
    }

    /** The value of an operation on a map, if all keys are known, though some values are not; else null. */
    static @Nullable Term<?> byKeysAlone(Op op, Term<?>[] arguments) {
        if (kindOf(op) != Prelude.MAP || !MapTerms.isMap(Cell.deref(arguments[0]))) {
            return null;
        }
        Term<?> map = Cell.deref(arguments[0]);
        Term<?> key = op.arity() == 1 ? Terms.nil() : Cell.resolve(arguments[1]);
        return !key.isGround()
                ? null
                : switch (op.name()) {
                    case "put" -> MapTerms.put(map, key, Cell.deref(arguments[2]));
                    case "lookup" -> Natives.lookup(map, key);
                    case "remove" -> Natives.remove(map, key);
                    case "keys" -> Natives.keys(map);
                    case "size" -> Natives.entries(map);
                    default -> null;
                };
    }

    private static Term<?> empty(DataType kind) {
        return kind.generators.get().get(0).cell().apply();
    }

    /** Whether an operation is one of these, or the generator of a set or multiset, which merges in one element. */
    static boolean includes(Op op) {
        if (op.declaration.isGenerator) {
            return isSorted(Types.dataOf(op.declaration.result));
        }
        DataType kind = kindOf(op);
        return kind != null && of(kind).byName.get(op.name()) == op;
    }

    /** Whether all the unknown elements of a call must come from a collection that is known. */
    static boolean isBounding(Call call) {
        Op op = call.chart.op;
        if (!includes(op)) {
            return false;
        }
        Term<?> result = Cell.resolve(call.result);
        return switch (op.name()) {
            case "union", "concat", "keys" -> result.isGround();
            case "subSet" -> result.equals(TRUE) && Cell.resolve(call.slots[1]).isGround();
            case "contains" ->
                result.equals(TRUE) && Cell.resolve(call.slots[0]).isGround();
            default -> false;
        };
    }

    /** The number of the stock equation that one of an operation's equations stands for. */
    static int stockEquation(Op op, int number) {
        return includes(op) ? Math.min(number, STOCK_EQUATIONS) : number;
    }

    private CellWise withSetOperations() {
        defineContains();
        defineRemoval("removeOne", false);

        Op subSet = declare("subSet", BOOL_SORT, sort, sort);
        defineMerge(subSet, TRUE, FALSE, byOrder(FALSE, subSet.apply(S, T), subSet.apply(xs, T)));

        Op union = declare("union", sort, sort, sort);
        defineMerge(
                union,
                T,
                xs,
                byOrder(
                        cell.apply(X, union.apply(S, ys)),
                        cell.apply(X, union.apply(S, T)),
                        cell.apply(Y, union.apply(xs, T))));

        Op common = declare("intersection", sort, sort, sort);
        defineMerge(
                common,
                empty,
                empty,
                byOrder(common.apply(S, ys), cell.apply(X, common.apply(S, T)), common.apply(xs, T)));

        Op minus = declare("difference", sort, sort, sort);
        defineMerge(
                minus, empty, xs, byOrder(cell.apply(X, minus.apply(S, ys)), minus.apply(S, T), minus.apply(xs, T)));
        return this;
    }

    private CellWise withMultisetOperations() {
        defineContains();
        defineRemoval("removeOne", false);
        defineRemoval("removeAll", true);

        Op first = declare("first", ELEMENT, sort);
        define(first, first.apply(xs), X);

        Op rest = declare("rest", sort, sort);
        define(rest, rest.apply(xs), S);

        Op concat = declare("concat", sort, sort, sort);
        defineMerge(
                concat,
                T,
                xs,
                IF.apply(PRECEDES.apply(Y, X), cell.apply(Y, concat.apply(xs, T)), cell.apply(X, concat.apply(S, ys))));
        return this;
    }

    /** {@code lookup} keeps its stock equations, which try an unknown key against each of the map's without ordering it. */
    private CellWise withMapOperations() {
        Term<?> key = Prelude.MAP.parameters.get(0);
        Term<?> value = Prelude.MAP.parameters.get(1);
        Op put = declare("put", sort, sort, key, value);
        define(
                put,
                put.apply(empty, X, V),
                entry(X, V, empty),
                put.apply(ys, X, V),
                byOrder(entry(X, V, ys), entry(X, V, T), entry(Y, W, put.apply(T, X, V))));
        Op generator = declare(cell.name(), sort, key, value, sort);
        define(generator, generator.apply(X, V, S), put.apply(S, X, V));
        Op remove = declare("remove", sort, sort, key);
        define(
                remove,
                remove.apply(empty, X),
                empty,
                remove.apply(ys, X),
                byOrder(ys, T, entry(Y, W, remove.apply(T, X))));
        Op keys = declare("keys", Prelude.SET.apply(key), sort);
        define(keys, keys.apply(empty), empty(Prelude.SET), keys.apply(ys), Made.SETS.cell.apply(Y, keys.apply(T)));
        Op size = declare("size", Prelude.NAT_SORT, sort);
        define(size, size.apply(empty), Numeral.unbounded(0), size.apply(ys), Prelude.SUCC.apply(size.apply(T)));
        return this;
    }

    /** The map whose least key is this one. */
    private Term<?> entry(Term<?> key, Term<?> value, Term<?> rest) {
        return Prelude.PACK.apply(cell.apply(key, value, rest));
    }

    private void defineContains() {
        Op contains = declare("contains", BOOL_SORT, sort, ELEMENT);
        define(
                contains,
                contains.apply(empty, X),
                FALSE,
                contains.apply(ys, X),
                byOrder(FALSE, TRUE, contains.apply(T, X)));
    }

    private void defineRemoval(String name, boolean repeats) {
        Op remove = declare(name, sort, sort, ELEMENT);
        Term<?> later = remove.apply(T, X);
        define(
                remove,
                remove.apply(empty, X),
                empty,
                remove.apply(ys, X),
                byOrder(ys, repeats ? later : T, cell.apply(Y, later)));
    }

    /** The result by how x compares with y. */
    private static Term<?> byOrder(Term<?> ifLess, Term<?> ifEqual, Term<?> ifGreater) {
        return IF.apply(EQUAL.apply(X, Y), ifEqual, IF.apply(PRECEDES.apply(X, Y), ifLess, ifGreater));
    }

    private void defineMerge(Op op, Term<?> ifFirstEmpty, Term<?> ifSecondEmpty, Term<?> otherwise) {
        define(op, op.apply(empty, T), ifFirstEmpty, op.apply(xs, empty), ifSecondEmpty, op.apply(xs, ys), otherwise);
    }

    private Op declare(String name, Term<?> result, Term<?>... parameters) {
        Op op = new Op(name, List.of(parameters), result, HERE, null);
        byName.put(name, op);
        return op;
    }

    /** Left and right sides, in turn. */
    private static void define(Op op, Term<?>... sides) {
        List<Rule> rules = new ArrayList<>();
        for (int i = 0; i < sides.length; i += 2) {
            rules.add(new Rule((Compound<?>) sides[i], null, sides[i + 1], HERE));
        }
        op.define(rules);
    }
}
