package dev.relata.adt.lang.infer;

import dev.relata.adt.jvm.JavaValues;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The second pass of {@link SortInference}: copies its trees with the sorts and the meanings that were found. */
final class SortWriter {
    private final Map<Tree, Overload> overloadsByName = new IdentityHashMap<>();
    private boolean hasRelations;

    /** Notes that a node will mean what this overload has chosen. */
    void add(Tree node, Overload overload) {
        overloadsByName.put(node, overload);
    }

    /** Whether it has written a relation or a comprehension. */
    boolean hasMetRelations() {
        return hasRelations;
    }

    /** Without all sorts, it writes only those that cannot be inferred again. */
    List<Tree> written(List<Tree> roots, Supplier<Term<?>> unknownSort, boolean withAllSorts) {
        Map<Var<?>, Term<?>> unknowns = new HashMap<>();
        Fold<Tree, Tree> pass = new Fold<>() {
            @Override
            protected List<Tree> children(Tree tree) {
                return tree.operands();
            }

            @Override
            protected Tree combine(Tree tree, List<Tree> operands) {
                Term<?> found = Cell.resolve(tree.sort())
                        .substitute(cell -> unknowns.computeIfAbsent(cell, unused -> unknownSort.get()));
                Term<?> sort = withAllSorts ? found : Tree.UNSORTED;
                Position at = tree.position();
                if (tree instanceof Tree.Application call) {
                    requireAdmissible(call, operands);
                    return new Tree.Application(chosen(call, call.declaration()), List.copyOf(operands), sort, at);
                } else if (tree instanceof Tree.Reference reference) {
                    return new Tree.Reference(chosen(reference, reference.declaration()), sort, at);
                } else if (tree instanceof Tree.Match) {
                    return new Tree.Match(List.copyOf(operands), sort, at);
                } else if (tree instanceof Tree.Lambda) {
                    return new Tree.Lambda(operands.get(0), sort, at);
                } else if (tree instanceof Tree.Case) {
                    return new Tree.Case(new Tree.Pattern(operands.get(0)), operands.get(1), operands.get(2));
                } else if (tree instanceof Tree.Literal literal) {
                    return new Tree.Literal(literal.value(), literal.value().signum() < 0 ? found : sort, at);
                } else if (tree instanceof Tree.Variable variable) {
                    return new Tree.Variable(variable.variable(), variable.standsFor(), found, at);
                } else if (tree instanceof Tree.Constant constant) {
                    return new Tree.Constant(encoded(constant, found), found, at);
                } else if (tree instanceof Tree.Elements elements) {
                    return new Tree.Elements(elements.kind(), List.copyOf(operands), elements.hasRest(), sort, at);
                }
                return new Tree.ForAll(((Tree.ForAll) tree).bound(), operands.get(0), at);
            }
        };
        List<Tree> typed = new ArrayList<>();
        for (Tree root : roots) {
            typed.add(pass.over(root));
        }
        return typed;
    }

    private Declaration chosen(Tree node, Declaration first) {
        Overload overload = overloadsByName.isEmpty() ? null : overloadsByName.get(node);
        Declaration chosen = overload == null ? first : overload.chosen();
        hasRelations |= RelationDefinition.isRelational(chosen.functor);
        return chosen;
    }

    private static void requireAdmissible(Tree.Application call, List<Tree> operands) {
        if (call.declaration() == Prelude.EQUAL.declaration
                && Types.holdsFunctions(operands.get(0).sort())) {
            throw call.position()
                    .failure("functions cannot be compared, and this compares two of "
                            + operands.get(0).sort() + "; compare their values at an argument");
        } else if (Quantification.isQuantifier(call.declaration().functor)
                && !Quantification.canRangeOver(operands.get(0).sort())) {
            throw call.position().failure("a quantifier cannot range over a sort that holds a Sequence; use a List");
        }
    }

    private static Term<?> encoded(Tree.Constant constant, Term<?> sort) {
        Term<?> term = JavaValues.encode(constant.value(), Instance.of(sort));
        if (term == null) {
            throw constant.position().failure(Terms.val(constant.value()).toString(4, 20) + " is no value of " + sort);
        }
        return term;
    }
}
