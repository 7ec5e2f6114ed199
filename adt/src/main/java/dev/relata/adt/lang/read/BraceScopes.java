package dev.relata.adt.lang.read;

import dev.relata.adt.lang.Rebinding;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Comprehension;
import dev.relata.core.term.Var;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Makes a name that occurs only inside braces a different variable in each comprehension, so that it may have a different
 * sort in each. Inference binds those variables, once it knows which names are variables at all.
 */
final class BraceScopes {
    private static final int DEEPEST = 30;

    private BraceScopes() {}

    /** For trees that share their variables. */
    static List<Tree> apart(List<Tree> roots) {
        return apart(roots, Set.of(), 0);
    }

    private static List<Tree> apart(List<Tree> roots, Set<Var<?>> outer, int depth) {
        Set<Var<?>> visible = new HashSet<>(outer);
        roots.forEach(root -> visible.addAll(namesOutsideBraces(root)));
        return roots.stream()
                .map(root -> outsideBraces(
                        root, node -> node.calls(Comprehension.BRACES) ? renamed(node, visible, depth) : node))
                .toList();
    }

    private static Set<Var<?>> namesOutsideBraces(Tree root) {
        Set<Var<?>> found = new HashSet<>();
        outsideBraces(root, node -> {
            if (node instanceof Tree.Name name && name.variable() != null) {
                found.add(name.variable());
            }
            return node;
        });
        return found;
    }

    private static Tree outsideBraces(Tree root, UnaryOperator<Tree> change) {
        return Rebinding.rewritten(root, node -> !node.calls(Comprehension.BRACES), change);
    }

    private static Tree renamed(Tree braces, Set<Var<?>> outer, int depth) {
        if (depth == DEEPEST) {
            throw braces.position().failure("comprehensions may be nested at most " + DEEPEST + " deep");
        }
        Map<Var<?>, Var<?>> fresh = new HashMap<>();
        namesOutsideBraces(braces.operands().get(0)).stream()
                .filter(variable -> !outer.contains(variable))
                .forEach(variable -> fresh.put(variable, Var.named(variable.name())));
        Tree inside = Rebinding.rewritten(
                braces.operands().get(0),
                node -> node instanceof Tree.Name name && fresh.containsKey(name.variable())
                        ? new Tree.Name(
                                name.name(), name.label(), List.of(), fresh.get(name.variable()), name.position())
                        : node);
        return Rebinding.withOperands(braces, apart(List.of(inside), outer, depth + 1));
    }
}
