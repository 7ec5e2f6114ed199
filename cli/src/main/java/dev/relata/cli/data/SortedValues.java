package dev.relata.cli.data;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.CollectionCell;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the value that a tree writes out, by the sort that it must have. Nothing is inferred or evaluated, so a data file
 * can run no code. A tree may come from JSON, which has a list for each collection and tuple, and a text for each name.
 */
final class SortedValues extends Fold<SortedValues.Part, Term<?>> {
    record Part(Tree tree, Instance sort) {}

    private SortedValues() {}

    /** Throws {@link BadCell} unless the tree is a value of the sort. */
    static Term<?> of(Tree tree, Instance sort) {
        return new SortedValues().over(new Part(tree, sort));
    }

    /** The sort that a sort such as {@code Map<K, V>} has for one of its parameters. */
    static Instance parameter(Instance sort, int index) {
        return sort.relative(((Compound<?>) sort.type).argument(index));
    }

    @Override
    protected List<Part> children(Part part) {
        List<Tree> operands = part.tree.operands();
        Instance.Case generator = generatorOf(part);
        List<Part> parts = new ArrayList<>();
        if (generator != null) {
            for (Instance field : generator.fields()) {
                parts.add(new Part(operands.get(parts.size()), field));
            }
        } else if (part.sort.data == Prelude.OPTION) {
            parts.add(new Part(part.tree, parameter(part.sort, 0)));
        } else if (isCollection(part)) {
            boolean isMap = part.sort.data == Prelude.MAP;
            for (Tree element : isMap && isList(part.tree) ? keysAndValues(operands) : operands) {
                parts.add(new Part(element, parameter(part.sort, isMap ? parts.size() % 2 : 0)));
            }
        }
        return parts;
    }

    @Override
    protected Term<?> combine(Part part, List<Term<?>> values) {
        DataType data = requireNonNull(part.sort.data);
        Instance.Case generator = generatorOf(part);
        if (generator != null) {
            Term<?> packed = data == Prelude.STRING ? Packing.textOf(values.get(0)) : null;
            return packed != null ? packed : generator.generator().cell().apply(values.toArray(new Term<?>[0]));
        } else if (data == Prelude.OPTION) {
            return part.sort.cases().get(1).generator().cell().apply(values.get(0));
        } else if (isCollection(part)) {
            Term<?> collection = data == Prelude.MAP ? MapTerms.of(values) : CollectionCell.collect(data, values);
            if (collection == null) {
                throw new BadCell("; a map has one of its keys twice");
            }
            return collection;
        } else if (part.tree instanceof Tree.Literal number
                && part.sort.isNumeric()
                && (data == Prelude.INT || number.value().signum() >= 0)) {
            return number.value();
        } else if (data == Prelude.STRING
                && part.tree instanceof Tree.Constant text
                && text.value() instanceof String) {
            return Terms.val(text.value());
        }
        throw new BadCell(hintFor(part));
    }

    private static String hintFor(Part part) {
        List<String> names = new ArrayList<>();
        for (Instance.Case each : part.sort.cases()) {
            names.add(each.generator().declaration().name);
        }
        String name = nameOf(part.tree);
        if (name != null && names.contains(name)) {
            return "; " + name + " takes "
                    + Spelling.count(
                            part.sort.cases().get(names.indexOf(name)).fields().size(), "argument");
        }
        return name == null || part.sort.data == Prelude.STRING ? "" : Spelling.suggestion(name, names);
    }

    private static @Nullable String nameOf(Tree tree) {
        if (tree instanceof Tree.Constant constant) {
            return constant.value().toString();
        }
        return tree instanceof Tree.Name name ? name.name() : null;
    }

    /** The generator at the root of the tree, if its sort has it with so many arguments. */
    private static Instance.@Nullable Case generatorOf(Part part) {
        DataType data = requireNonNull(part.sort.data);
        Functor head = part.tree.head();
        boolean isTuple =
                data.shape == DataType.Shape.TUPLE && (isList(part.tree) || (head != null && Tuples.isTuple(head)));
        String name = nameOf(part.tree);
        for (Instance.Case each : part.sort.cases()) {
            Generator generator = each.generator();
            if (generator.invariant() == null
                    && each.fields().size() == part.tree.operands().size()
                    && (isTuple || generator.declaration().name.equals(name))) {
                return each;
            }
        }
        return null;
    }

    private static boolean isList(Tree tree) {
        return tree instanceof Tree.Elements elements && elements.kind() == Prelude.LIST && !elements.hasRest();
    }

    private static boolean isCollection(Part part) {
        DataType data = part.sort.data;
        return part.tree instanceof Tree.Elements elements
                && !elements.hasRest()
                && (elements.kind() == data
                        || (isList(elements)
                                && (data == Prelude.SET
                                        || data == Prelude.MULTISET
                                        || data == Prelude.SEQUENCE
                                        || data == Prelude.MAP)));
    }

    private static List<Tree> keysAndValues(List<Tree> pairs) {
        List<Tree> parts = new ArrayList<>();
        for (Tree pair : pairs) {
            if (!isList(pair) || pair.operands().size() != 2) {
                throw new BadCell("; a map is a list of pairs, each a list of a key and its value");
            }
            parts.addAll(pair.operands());
        }
        return parts;
    }
}
