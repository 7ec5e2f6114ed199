package dev.relata.adt.theory;

import dev.relata.adt.text.Position;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stock sorts, their generators, and the few operations that the language itself needs. */
public final class Prelude {
    static final Op.Family FAMILY = new Op.Family(false);

    static final Op.Family COMPREHENSIONS = new Op.Family(false);

    static final Position HERE = Position.of("stock");
    private static final Term<?> T = Types.parameter("T");
    private static final Term<?> K = Types.parameter("K");
    private static final Term<?> V = Types.parameter("V");

    public static final DataType BOOL = new DataType("Bool", List.of(), HERE);
    public static final DataType NAT = new DataType("Nat", List.of(), HERE);
    public static final DataType INT = new DataType("Int", List.of(), HERE);
    public static final DataType LIST = new DataType("List", List.of(T), HERE);
    public static final DataType MULTISET = new DataType("Multiset", List.of(T), HERE);
    public static final DataType SET = new DataType("Set", List.of(T), HERE);
    public static final DataType SEQUENCE = new DataType("Sequence", List.of(T), HERE);
    public static final List<DataType> TYPES = List.of(BOOL, NAT, INT, LIST, MULTISET, SET, SEQUENCE);

    public static final DataType OPTION = new DataType("Option", List.of(T), HERE);
    public static final DataType STRING = new DataType("String", List.of(), HERE);
    public static final DataType MAP = new DataType("Map", List.of(K, V), HERE);

    /** The stock sorts whose names a file may use for its own. */
    public static final List<DataType> LATER_TYPES = List.of(OPTION, STRING, MAP);

    /** A function of several arguments is one of a tuple. */
    public static final DataType FUNCTION =
            new DataType("Function", List.of(T, Types.parameter("U")), HERE, DataType.Shape.FUNCTION);

    public static final Term<?> BOOL_SORT = BOOL.generic();
    public static final Term<?> NAT_SORT = NAT.generic();
    public static final Term<?> INT_SORT = INT.generic();
    public static final Term<?> STRING_SORT = STRING.generic();

    public static final Op IF = op("if", null, T, BOOL_SORT, T, T);
    public static final Op NOT = op("not", null, BOOL_SORT, BOOL_SORT);
    public static final Op AND = op("and", null, BOOL_SORT, BOOL_SORT, BOOL_SORT);
    public static final Op OR = op("or", null, BOOL_SORT, BOOL_SORT, BOOL_SORT);
    public static final Op IMPLIES = op("implies", null, BOOL_SORT, BOOL_SORT, BOOL_SORT);
    public static final Op EQUAL = op("=", Intrinsic.EQUAL, BOOL_SORT, T, T);
    /** The order in which sets print. */
    public static final Op PRECEDES = op("precedes", Intrinsic.PRECEDES, BOOL_SORT, T, T);
    /** True if its argument has a value; {@code e in Sort} stands for it. */
    public static final Op DEFINED = op("defined", null, BOOL_SORT, T);

    public static final List<Op> OPERATIONS = List.of(IF, NOT, AND, OR, IMPLIES, EQUAL, PRECEDES, DEFINED);

    /** A function's value at an argument. It has no equations of its own: see {@link Closure}. */
    public static final Op APPLY = op("apply", null, Types.parameter("U"), FUNCTION.generic(), T);

    /** Stands for the numeral 0 in expressions, and never occurs in a term. */
    public static final Functor ZERO = new Functor("zero", 0, 0) {};

    public static final Op SUCC = generator("succ", Intrinsic.SUCC, NAT_SORT, NAT_SORT);
    public static final Op DIFFERENCE = generator("int", Intrinsic.SUBTRACT, INT_SORT, NAT_SORT, NAT_SORT);
    public static final Op TEXT_OF = generator(Packing.TEXT.name(), null, STRING_SORT, LIST.apply(NAT_SORT));

    /** Gives a key a value, in place of any that it had. */
    public static final Op WITH_ENTRY = generator(Packing.ENTRY.name(), null, MAP.generic(), K, V, MAP.generic());

    /** The value of a view. On unknowns, the view must be the value's own, with the least key first. */
    public static final Op PACK = op("", Intrinsic.PACK, T, T);

    public static final Op PEEL = op("sub", Intrinsic.PEEL, NAT_SORT, NAT_SORT, NAT_SORT);

    /** What {@code int(a, b)} binds {@code a} and {@code b} to: one of them is 0. */
    public static final Op POSITIVE_PART = op("", null, NAT_SORT, INT_SORT);

    public static final Op NEGATIVE_PART = op("", null, NAT_SORT, INT_SORT);

    /** {@code Nat} subtraction as one comparison, for unknowns; its equations would count down to the answer. */
    public static final Op MONUS_BY_CASES = op("", null, NAT_SORT, NAT_SORT, NAT_SORT);

    /** A set's size as the number of its cells, for unknowns; its equations allow for repeats, which cells do not have. */
    public static final Op COUNT_BY_CELLS = op("size", null, NAT_SORT, SET.generic());

    private static final Var<?> X = Var.named("x");
    private static final Var<?> Y = Var.named("y");
    private static final Var<?> REST = Var.named("s");

    static {
        Term<?> yes = Natives.TRUE;
        Term<?> no = Natives.FALSE;
        Term<?> zero = Arithmetic.ZERO;
        generators(BOOL, constant(BOOL, no), constant(BOOL, yes));
        generators(NAT, Generator.free(NAT, ZERO, List.of()), new Generator(SUCC.declaration, SUCC, null));
        generators(INT, new Generator(DIFFERENCE.declaration, DIFFERENCE, null));
        generators(LIST, constant(LIST, Terms.nil()), Generator.free(LIST, Functor.CONS, List.of(T, LIST.generic())));
        OPTION.generators.define(
                () -> List.of(constant(OPTION, Natives.NONE), Generator.free(OPTION, Natives.SOME, List.of(T))));
        FUNCTION.generators.define(Closure::samples);
        defineTexts();
        defineMaps();
        define(IF, IF.apply(yes, X, Y), X, IF.apply(no, X, Y), Y);
        define(NOT, NOT.apply(yes), no, NOT.apply(no), yes);
        define(AND, AND.apply(yes, X), X, AND.apply(no, X), no);
        define(OR, OR.apply(yes, X), yes, OR.apply(no, X), X);
        define(IMPLIES, IMPLIES.apply(yes, X), X, IMPLIES.apply(no, X), yes);
        define(DEFINED, DEFINED.apply(X), yes);
        Op less = op("lt", Intrinsic.LESS, BOOL_SORT, INT_SORT, INT_SORT);
        Op negate = op("neg", Intrinsic.NEGATE, INT_SORT, INT_SORT);
        for (Op primitive : List.of(EQUAL, PRECEDES, APPLY, SUCC, DIFFERENCE, PEEL, PACK, less, negate)) {
            define(primitive);
        }
        define(POSITIVE_PART, POSITIVE_PART.apply(X), IF.apply(less.apply(X, zero), zero, X));
        define(NEGATIVE_PART, NEGATIVE_PART.apply(X), IF.apply(less.apply(X, zero), negate.apply(X), zero));
        define(MONUS_BY_CASES, MONUS_BY_CASES.apply(X, Y), IF.apply(less.apply(X, Y), zero, PEEL.apply(X, Y)));
        define(
                COUNT_BY_CELLS,
                COUNT_BY_CELLS.apply(CollectionCell.NO_SET.apply()),
                zero,
                COUNT_BY_CELLS.apply(CollectionCell.SET.apply(X, REST)),
                SUCC.apply(COUNT_BY_CELLS.apply(REST)));
        sorted(SET, CollectionCell.NO_SET.apply(), CollectionCell.SET);
        sorted(MULTISET, CollectionCell.NO_BAG.apply(), CollectionCell.BAG);
        indexed(CollectionCell.NO_SEQUENCE.apply(), CollectionCell.SEQUENCE);
    }

    private Prelude() {}

    /** A set or multiset is a chain of cells in ascending order, and its generator inserts. */
    private static void sorted(DataType kind, Term<?> empty, Functor cell) {
        Op insert = generator(cell.name(), null, kind.generic(), T, kind.generic());
        Op isLeast = op("", null, BOOL_SORT, T, kind.generic());
        Term<?> others = cell.apply(Y, REST);
        Term<?> goesFirst = kind == SET ? PRECEDES.apply(X, Y) : NOT.apply(PRECEDES.apply(Y, X));
        Term<?> later = cell.apply(Y, insert.apply(X, REST));
        define(isLeast, isLeast.apply(X, empty), Natives.TRUE, isLeast.apply(X, others), goesFirst);
        define(
                insert,
                insert.apply(X, empty),
                cell.apply(X, empty),
                insert.apply(X, others),
                IF.apply(
                        goesFirst,
                        cell.apply(X, others),
                        kind == SET ? IF.apply(EQUAL.apply(X, Y), others, later) : later));
        generators(kind, constant(kind, empty), new Generator(insert.declaration, cell, isLeast));
    }

    /** A sequence's outermost cell holds its last element, and its generator is defined only at the next index. */
    private static void indexed(Term<?> empty, Functor cell) {
        Var<?> index = Var.named("i");
        Var<?> previous = Var.named("j");
        Op append = generator(cell.name(), null, SEQUENCE.generic(), T, NAT_SORT, SEQUENCE.generic());
        Op isNext = op("", null, BOOL_SORT, T, NAT_SORT, SEQUENCE.generic());
        define(
                isNext,
                isNext.apply(X, index, empty),
                EQUAL.apply(index, Arithmetic.ZERO),
                isNext.apply(X, index, cell.apply(Y, previous, REST)),
                EQUAL.apply(index, SUCC.apply(previous)));
        append.define(List.of(new Rule(
                append.apply(X, index, REST), isNext.apply(X, index, REST), cell.apply(X, index, REST), HERE)));
        generators(SEQUENCE, constant(SEQUENCE, empty), new Generator(append.declaration, cell, isNext));
    }

    private static void defineTexts() {
        define(TEXT_OF, TEXT_OF.apply(X), PACK.apply(Packing.TEXT.apply(X)));
        generators(STRING, new Generator(TEXT_OF.declaration, Packing.TEXT, null));
    }

    private static void defineMaps() {
        Var<?> value = Var.named("v");
        Op isLeast = op("", null, BOOL_SORT, K, V, MAP.generic());
        define(
                isLeast,
                isLeast.apply(X, value, MapTerms.empty()),
                Natives.TRUE,
                isLeast.apply(X, value, Packing.ENTRY.apply(Y, Var.named("w"), REST)),
                PRECEDES.apply(X, Y));
        define(WITH_ENTRY, WITH_ENTRY.apply(X, value, REST), PACK.apply(Packing.ENTRY.apply(X, value, REST)));
        generators(MAP, constant(MAP, MapTerms.empty()), new Generator(WITH_ENTRY.declaration, Packing.ENTRY, isLeast));
    }

    private static Op op(String name, @Nullable Intrinsic intrinsic, Term<?> result, Term<?>... parameters) {
        return new Op(name, List.of(parameters), result, FAMILY, HERE, intrinsic, false, null);
    }

    private static Op generator(String name, @Nullable Intrinsic intrinsic, Term<?> result, Term<?>... parameters) {
        return new Op(name, List.of(parameters), result, FAMILY, HERE, intrinsic, true, null);
    }

    private static Generator constant(DataType owner, Term<?> value) {
        return Generator.free(owner, ((Compound<?>) value).functor(), List.of());
    }

    private static void generators(DataType type, Generator... all) {
        type.generators.define(() -> List.of(all));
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
