package dev.relata.adt;

import dev.relata.adt.access.Expression;
import dev.relata.adt.lang.Rebinding;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.term.Term;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Takes {@linkplain Expression#plain plain} trees apart. */
final class Views {
    private Views() {}

    static ExprView of(Tree tree) {
        if (tree instanceof Tree.Variable variable) {
            return new ExprView.Variable(variable.variable().name());
        } else if (tree instanceof Tree.Literal literal) {
            return new ExprView.Value(literal.value().bigValue());
        } else if (tree instanceof Tree.Constant constant) {
            return new ExprView.Value(Evaluation.decode((Term<?>) constant.value(), constant.sort()));
        } else if (tree instanceof Tree.Lambda function) {
            MatchCase<Object, Expr<Object>> only = opened(function.only(), true);
            return new ExprView.Lambda(only.pattern(), only.body());
        } else if (tree instanceof Tree.Application call) {
            if (Quantification.isQuantifier(call.declaration().functor)
                    && of(call.operands().get(0)) instanceof ExprView.Lambda condition) {
                return new ExprView.Quantifier(
                        call.declaration().functor == Quantification.FORALL,
                        condition.parameter(),
                        new Bool(condition.body().tree()));
            }
            return new ExprView.Application(
                    new Operation<>(call.declaration()),
                    call.operands().stream().map(Views::part).toList());
        }
        return new ExprView.Match(
                part(tree.operands().get(0)),
                tree.operands().stream()
                        .skip(1)
                        .map(each -> opened(each, false))
                        .toList());
    }

    private static Expr<Object> part(Tree tree) {
        return new Expr<>(new Expression(tree, true));
    }

    /** The function that an operation's name stands for uses its blanks, so those need names. */
    private static MatchCase<Object, Expr<Object>> opened(Tree tree, boolean namesBlanks) {
        Tree.Case closed = (Tree.Case) tree;
        Map<Term<?>, Tree.Variable> own = Rebinding.variablesIn(closed.pattern());
        Set<String> taken = new HashSet<>();
        Rebinding.variablesIn(closed).forEach((term, variable) -> {
            if (!own.containsKey(term)) {
                taken.add(variable.variable().name());
            }
        });
        Tree.Case open = Rebinding.bound(
                closed,
                own.values(),
                name -> !name.equals("_") ? unused(name, taken) : namesBlanks ? unused("x", taken) : name);
        return new MatchCase<>(part(open.pattern().operands().get(0)), new Bool(open.guard()), part(open.body()));
    }

    private static String unused(String wanted, Set<String> taken) {
        String name = wanted;
        for (int number = 1; !taken.add(name); number++) {
            name = wanted + number;
        }
        return name;
    }
}
