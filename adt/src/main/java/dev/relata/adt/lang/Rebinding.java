package dev.relata.adt.lang;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Fold;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Renames and replaces the variables of trees. Nothing is captured, because a binder gets variables that no other tree
 * has, both when it is made and whenever something is put beneath it.
 */
public final class Rebinding {
    /** A variable that stands here is found by its identity alone, and never by its name. */
    public static final Position NOWHERE = Position.of("expression");

    private Rebinding() {}

    /** Replaces each node, once its operands have been replaced. */
    public static Tree rewritten(Tree root, UnaryOperator<Tree> change) {
        return rewritten(root, node -> true, change);
    }

    /** The same, but leaves the operands of a node alone unless it passes a test. */
    public static Tree rewritten(Tree root, Predicate<Tree> isEntered, UnaryOperator<Tree> change) {
        return new Fold<Tree, Tree>() {
            @Override
            protected List<Tree> children(Tree tree) {
                return isEntered.test(tree) ? tree.operands() : List.of();
            }

            @Override
            protected Tree combine(Tree tree, List<Tree> operands) {
                boolean isSame = true;
                for (int i = 0; i < operands.size(); i++) {
                    isSame &= operands.get(i) == tree.operands().get(i);
                }
                return change.apply(isSame ? tree : withOperands(tree, List.copyOf(operands)));
            }
        }.over(root);
    }

    /** The same node over other operands; it must have some. */
    public static Tree withOperands(Tree tree, List<Tree> operands) {
        Position at = tree.position();
        if (tree instanceof Tree.Name name) {
            return new Tree.Name(name.name(), name.label(), operands, name.variable(), at);
        } else if (tree instanceof Tree.Ascription ascription) {
            return new Tree.Ascription(operands.get(0), ascription.declared(), at);
        } else if (tree instanceof Tree.Within within) {
            return new Tree.Within(within.names(), operands.get(0));
        } else if (tree instanceof Tree.Application call) {
            return new Tree.Application(call.declaration(), operands, call.sort(), at);
        } else if (tree instanceof Tree.Elements elements) {
            return new Tree.Elements(elements.kind(), operands, elements.hasRest(), elements.sort(), at);
        } else if (tree instanceof Tree.Match) {
            return new Tree.Match(operands, tree.sort(), at);
        } else if (tree instanceof Tree.Lambda) {
            return new Tree.Lambda(operands.get(0), tree.sort(), at);
        } else if (tree instanceof Tree.Case) {
            return new Tree.Case(operands.get(0), operands.get(1), operands.get(2));
        } else if (tree instanceof Tree.ForAll claim) {
            return new Tree.ForAll(claim.bound(), operands.get(0), at);
        }
        return new Tree.Pattern(operands.get(0));
    }

    /** The variables in a typed tree, bound or not, each with the sort of its uses. */
    public static Map<Term<?>, Tree.Variable> variablesIn(Tree typed) {
        Map<Term<?>, Tree.Variable> found = new LinkedHashMap<>();
        rewritten(typed, node -> {
            if (node instanceof Tree.Variable variable) {
                found.putIfAbsent(variable.standsFor(), variable);
            }
            return node;
        });
        return found;
    }

    /** A case that binds new variables in place of these, which are its pattern's. The function gives their names. */
    public static Tree.Case bound(Tree.Case open, Iterable<Tree.Variable> variables, UnaryOperator<String> naming) {
        Map<Term<?>, Var<?>> fresh = new HashMap<>();
        for (Tree.Variable each : variables) {
            if (!(each.standsFor() instanceof Var<?> variable)) {
                throw new IllegalArgumentException("a pattern cannot bind the parts of the term " + each.standsFor());
            }
            fresh.put(variable, Var.named(naming.apply(variable.name())));
        }
        // In a pattern, a bare name would make yet another variable.
        Tree pattern = rewritten(
                open.pattern(),
                node -> node instanceof Tree.Name name && fresh.containsKey(name.variable())
                        ? Tree.Variable.of(requireNonNull(name.variable()), Tree.UNSORTED, NOWHERE)
                        : node);
        return (Tree.Case) rewritten(new Tree.Case(pattern, open.guard(), open.body()), node -> renamed(node, fresh));
    }

    private static Tree renamed(Tree node, Map<Term<?>, Var<?>> fresh) {
        if (node instanceof Tree.Name name && fresh.containsKey(name.variable())) {
            return new Tree.Name(name.name(), name.label(), List.of(), fresh.get(name.variable()), name.position());
        } else if (node instanceof Tree.Variable variable) {
            requireWhole(variable, fresh);
            Var<?> other = fresh.get(variable.standsFor());
            return other == null ? node : Tree.Variable.of(other, variable.sort(), NOWHERE);
        }
        return node;
    }

    /** Puts typed trees in for free variables of a typed tree, all at once. */
    public static Tree substituted(Tree typed, Map<Term<?>, Tree> meanings) {
        Tree apart = rewritten(
                typed,
                node -> node instanceof Tree.Case each
                        ? bound(each, variablesIn(each.pattern()).values(), name -> name)
                        : node);
        return rewritten(apart, node -> {
            if (!(node instanceof Tree.Variable variable)) {
                return node;
            }
            requireWhole(variable, meanings);
            return meanings.getOrDefault(variable.standsFor(), node);
        });
    }

    /** A core term with unknown parts is one variable of a tree, so those parts are out of reach. */
    private static void requireWhole(Tree.Variable use, Map<Term<?>, ?> changing) {
        Term<?> term = use.standsFor();
        if (!changing.containsKey(term) && term.variables().stream().anyMatch(changing::containsKey)) {
            throw new IllegalArgumentException("a variable inside the core term " + term.toString(4, 20)
                    + " cannot be bound or replaced; build that term as an expression");
        }
    }
}
