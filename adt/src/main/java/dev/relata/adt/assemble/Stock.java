package dev.relata.adt.assemble;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.read.Parser;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Lazy;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The stock theory. An operation's equations are read and checked when they are first needed, which keeps the start short. */
public final class Stock {
    /** How each item of the stock files starts. */
    private static final String ITEM = "\nop ";

    /** Its names. */
    public static final Namespace NAMES = load();

    private Stock() {}

    private static Namespace load() {
        Namespace.Builder stock = new Namespace.Builder(Namespace.EMPTY);
        for (DataType type : Prelude.TYPES) {
            addWithGenerators(stock, type);
        }
        for (Op op : Prelude.OPERATIONS) {
            stock.addLast(op.declaration);
        }
        addOperations(stock, "stock.rel", stock.names());
        return stock.names().before(Lazy.of(Stock::loadLater));
    }

    private static Namespace loadLater() {
        Namespace.Builder later = new Namespace.Builder(Namespace.EMPTY);
        later.borrow(Prelude.FUNCTION);
        later.borrow(Prelude.APPLY.declaration);
        for (Op op : Quantification.OPERATIONS) {
            later.borrow(op.declaration);
        }
        for (DataType tuple : Tuples.TYPES) {
            later.borrow(tuple);
        }
        Namespace.Builder sorts = new Namespace.Builder(NAMES);
        for (DataType type : Prelude.LATER_TYPES) {
            addWithGenerators(later, type);
            sorts.add(type);
        }
        addOperations(later, "later.rel", sorts.names());
        return later.names();
    }

    private static void addWithGenerators(Namespace.Builder names, DataType type) {
        names.add(type);
        for (Generator generator : type.generators.get()) {
            names.addLast(generator.declaration());
        }
    }

    private static void addOperations(Namespace.Builder names, String file, Namespace sorts) {
        Predicate<String> isParameter = name -> name.length() == 1;

        Source source = source(file);
        for (int line = source.text().indexOf(ITEM);
                line >= 0;
                line = source.text().indexOf(ITEM, line + 1)) {
            int start = line + ITEM.length();
            Item.Operation text = Parser.operationAt(source, start, false);
            List<Term<?>> parameters = new ArrayList<>();
            for (SortTree parameter : text.parameters()) {
                parameters.add(parameter.resolve(sorts, isParameter));
            }
            Intrinsic code = intrinsic(text.name(), Types.dataOf(parameters.get(0)));
            Op op = new Op(text.name(), parameters, text.result().resolve(sorts, isParameter), text.position(), code);
            op.rules.define(() -> Parser.operationAt(source, start, true).equations().stream()
                    .map(equation -> RuleMaker.ruleOf(equation, op, NAMES, typed -> {}))
                    .toList());
            names.addLast(op.declaration);
        }
    }

    private static Source source(String file) {
        try (InputStream text = requireNonNull(Stock.class.getResourceAsStream(file))) {
            return Source.decode(file, text.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable Intrinsic intrinsic(String name, @Nullable DataType first) {
        if (first == Prelude.STRING) {
            return switch (name) {
                case "append" -> Intrinsic.JOIN;
                case "size" -> Intrinsic.LENGTH;
                case "lt" -> Intrinsic.BEFORE;
                default -> null;
            };
        }
        return switch (name) {
            case "add" -> Intrinsic.ADD;
            case "mul" -> Intrinsic.MULTIPLY;
            case "sub" -> first == Prelude.NAT ? Intrinsic.MONUS : Intrinsic.SUBTRACT;
            case "neg" -> Intrinsic.NEGATE;
            case "div" -> Intrinsic.QUOTIENT;
            case "mod" -> Intrinsic.REMAINDER;
            case "pre" -> Intrinsic.PRE;
            case "gcd" -> Intrinsic.GCD;
            case "abs" -> Intrinsic.ABS;
            case "lt" -> Intrinsic.LESS;
            case "gt" -> Intrinsic.GREATER;
            case "le" -> Intrinsic.ATMOST;
            case "ge" -> Intrinsic.ATLEAST;
            case "eq" -> Intrinsic.EQUAL;
            case "reverse" -> Intrinsic.REVERSE;
            case "distinct" -> Intrinsic.DISTINCT;
            case "size" -> first == Prelude.SET ? Intrinsic.COUNT : first == Prelude.MAP ? Intrinsic.ENTRIES : null;
            case "lookup" -> Intrinsic.LOOKUP;
            case "remove" -> Intrinsic.REMOVE;
            case "keys" -> Intrinsic.KEYS;
            case "sum" -> first == Prelude.SET ? Intrinsic.TOTAL : null;
            case "union" -> Intrinsic.UNION;
            case "intersection" -> Intrinsic.INTERSECTION;
            case "difference" -> Intrinsic.DIFFERENCE;
            case "subSet" -> Intrinsic.SUBSET;
            case "concat" -> Intrinsic.CONCAT;
            default -> null;
        };
    }
}
