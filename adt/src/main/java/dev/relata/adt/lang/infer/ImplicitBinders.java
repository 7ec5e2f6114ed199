package dev.relata.adt.lang.infer;

import dev.relata.adt.lang.Rebinding;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Comprehension;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes out the binders that a condition with relations leaves unsaid, in its typed tree.
 *
 * <ul>
 *   <li>A comprehension binds the variables that occur only inside braces.
 *   <li>A {@code _} belongs to the rule or the comprehension if it stands in one of its plain conjuncts. Any other is
 *       bound by {@code exists} at the nearest condition, so {@code not link(x, _)} says that there is no link.
 * </ul>
 */
final class ImplicitBinders {
    /** Binders nest, and lowering recurses on them. */
    private static final int MOST_VARIABLES = 100;

    /** The variables that no written binder binds. */
    private final Set<Var<?>> unbound = new HashSet<>();

    private final Set<Var<?>> bound = new HashSet<>();

    ImplicitBinders(List<Tree.Variable> free) {
        free.forEach(each -> unbound.add(each.variable()));
    }

    /** Whether one of the new binders binds it. */
    boolean binds(Tree.Variable variable) {
        return bound.contains(variable.variable());
    }

    Tree inExpression(Tree typed) {
        return inScope(List.of(typed), List.of(), Set.of()).get(0);
    }

    /** For a conclusion and a premise. */
    List<Tree> inRule(List<Tree> parts) {
        List<Tree> plain = operandsUnder(parts.get(1), Set.of(Prelude.AND));
        plain.add(parts.get(0));
        return inScope(parts, plain, Set.of());
    }

    /** The tree, and all that is reached from it through these connectives. */
    private static List<Tree> operandsUnder(Tree root, Set<Functor> connectives) {
        List<Tree> reached = new ArrayList<>(List.of(root));
        for (int i = 0; i < reached.size(); i++) {
            if (reached.get(i) instanceof Tree.Application call && connectives.contains(call.declaration().functor)) {
                reached.addAll(call.operands());
            }
        }
        return reached;
    }

    /** The unbound variables that occur outside all braces. */
    private Map<Var<?>, Tree.Variable> variablesOutsideBraces(List<Tree> roots) {
        Map<Var<?>, Tree.Variable> found = new LinkedHashMap<>();
        for (Tree root : roots) {
            Rebinding.rewritten(root, node -> !node.calls(Comprehension.BRACES), node -> {
                if (node instanceof Tree.Variable use && unbound.contains(use.variable())) {
                    found.putIfAbsent(use.variable(), use);
                }
                return node;
            });
        }
        return found;
    }

    /** A tree, and the blanks in it that are still to be bound. */
    private record Open(Tree tree, List<Tree.Variable> blanks) {}

    /** @param plain the conditions that leave their blanks to the scope */
    private List<Tree> inScope(List<Tree> roots, List<Tree> plain, Set<Var<?>> outer) {
        Set<Var<?>> visible = new HashSet<>(outer);
        visible.addAll(variablesOutsideBraces(roots).keySet());
        Set<Tree> leaving = Collections.newSetFromMap(new IdentityHashMap<>());
        leaving.addAll(plain);
        Fold<Tree, Open> pass = new Fold<>() {
            @Override
            protected List<Tree> children(Tree tree) {
                return tree.calls(Comprehension.BRACES) ? List.of() : tree.operands();
            }

            @Override
            protected Open combine(Tree tree, List<Open> parts) {
                if (tree.calls(Comprehension.BRACES)) {
                    return new Open(comprehension(tree.operands().get(0), visible), List.of());
                } else if (parts.isEmpty()) {
                    return new Open(tree, tree instanceof Tree.Variable use && isBlank(use) ? List.of(use) : List.of());
                }
                List<Tree.Variable> blanks = new ArrayList<>();
                parts.forEach(part -> blanks.addAll(part.blanks));
                Tree whole = Rebinding.withOperands(
                        tree, parts.stream().map(Open::tree).toList());
                if (!isCondition(tree)) {
                    return new Open(whole, blanks);
                }
                return new Open(
                        leaving.contains(tree) ? whole : under(Quantification.EXISTS, blanks, whole), List.of());
            }
        };
        return roots.stream().map(root -> pass.over(root).tree).toList();
    }

    private boolean isBlank(Tree.Variable use) {
        return unbound.contains(use.variable())
                && use.variable().name().equals("_")
                && use.position().offset() >= 0;
    }

    private static boolean isCondition(Tree tree) {
        return tree instanceof Tree.Application && tree.sort().equals(Prelude.BOOL_SORT);
    }

    private Tree comprehension(Tree inside, Set<Var<?>> outer) {
        List<Tree> plain = operandsUnder(inside.operands().get(1), Set.of(Prelude.AND, Prelude.OR));
        Tree body = inScope(List.of(inside), plain, outer).get(0);
        List<Tree.Variable> own =
                new ArrayList<>(variablesOutsideBraces(List.of(inside)).values());
        own.removeIf(each -> outer.contains(each.variable()) || (isBlank(each) && binds(each)));
        Set<Term<?>> inElement = Rebinding.variablesIn(inside.operands().get(0)).keySet();
        for (Tree.Variable each : own) {
            if (inside.calls(Comprehension.BAG_FOR) || inElement.contains(each.variable())) {
                requireBounded(each, inside.operands().get(1));
            }
        }
        return under(Comprehension.EACH, own, body);
    }

    /** Refuses a variable that is counted, and that some way through the condition at most denies a relation of. */
    private static void requireBounded(Tree.Variable variable, Tree condition) {
        boolean isConfined = new Fold<Tree, Boolean>() {
            @Override
            protected List<Tree> children(Tree tree) {
                return tree.calls(Prelude.NOT)
                                && RelationDefinition.of(tree.operands().get(0).head()) != null
                        ? List.of()
                        : tree.operands();
            }

            @Override
            protected Boolean combine(Tree tree, List<Boolean> operands) {
                if (tree instanceof Tree.Variable use) {
                    return use.variable() == variable.variable();
                }
                return tree.calls(Prelude.OR) ? !operands.contains(false) : operands.contains(true);
            }
        }.over(condition);
        if (!isConfined && Instance.of(variable.sort()).mostValues() == Instance.NO_VALUE) {
            throw variable.position()
                    .failure("this comprehension would be endless, as " + variable.variable() + " can be any "
                            + variable.sort()
                            + " in it; each alternative of its condition must bind every variable that is counted");
        }
    }

    private Tree under(Op binder, List<Tree.Variable> variables, Tree body) {
        if (variables.size() > MOST_VARIABLES) {
            throw body.position()
                    .failure("a call or a comprehension may have at most " + MOST_VARIABLES + " variables of its own");
        }
        Tree whole = body;
        for (int i = variables.size() - 1; i >= 0; i--) {
            Tree.Variable variable = variables.get(i);
            bound.add(variable.variable());
            Tree function = new Tree.Lambda(
                    Tree.Case.of(variable, null, whole),
                    Prelude.FUNCTION.apply(variable.sort(), body.sort()),
                    body.position());
            whole = new Tree.Application(binder.declaration, List.of(function), body.sort(), body.position());
        }
        return whole;
    }
}
