package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Types;
import dev.relata.core.Goals;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rewriting as relations between expressions, which are terms that may hold calls. An equation applies to a call on
 * values, as in evaluation; {@code if}, {@code and}, {@code or} and {@code implies} need only their first argument's.
 */
public final class Rewriting {
    private Rewriting() {}

    /** The relation of two terms: the second is what the equation with this number, from 1, makes of the first. */
    public static Definition equation(Op op, int number) {
        Var<?> before = Var.named("before");
        Var<?> after = Var.named("after");
        return new Definition(op.name() + "." + number, List.of(before, after), self -> {
            Rule rule = op.rules.get().get(number - 1);
            List<Var<?>> variables = new ArrayList<>(rule.left().variables());
            if (op.isLazy()) {
                return new Form.Fresh(
                        variables, Goals.all(Goals.unify(before, rule.left()), Goals.unify(after, rule.right())));
            }
            Term<?> bindings = Terms.list(Terms.list(variables));
            List<Var<?>> arguments = arguments(op.arity());
            variables.addAll(arguments);
            return new Form.Fresh(
                    variables,
                    Goals.all(
                            Goals.unify(before, op.apply(arguments.toArray(new Term<?>[0]))),
                            Goals.unify(after, rule.right()),
                            evaluates(selector(op, number), op, arguments, bindings)));
        });
    }

    /** An operation that gives the equation's variables, inside a list, where that equation applies. */
    private static Op selector(Op op, int number) {
        Op selector = new Op("", op.declaration.parameters, Types.parameter("T"), op.family, op.position);
        List<Rule> rules = new ArrayList<>();
        for (Rule rule : op.rules.get().subList(0, number)) {
            Term<?> result = rules.size() + 1 < number
                    ? Terms.nil()
                    : Terms.list(Terms.list(rule.left().variables()));
            Compound<?> left = selector.apply(rule.left().arguments().toArray(new Term<?>[0]));
            rules.add(new Rule(left, rule.guard(), result, rule.position()));
        }
        selector.define(rules);
        return selector;
    }

    private static Goal evaluates(Op op, Op typedLike, List<Var<?>> arguments, Term<?> result) {
        List<Instance> sorts =
                typedLike.declaration.parameters.stream().map(Instance::of).toList();
        return Narrowing.evaluates(op, List.copyOf(arguments), sorts, result, Narrowing.ANY_SIZE);
    }

    private static List<Var<?>> arguments(int count) {
        return Stream.<Var<?>>generate(() -> Var.named("argument")).limit(count).toList();
    }

    /** The relation of two terms: the second comes from the first by one step at any one place. */
    public static Definition step(Collection<Declaration> declarations) {
        Var<?> before = Var.named("before");
        Var<?> after = Var.named("after");
        return new Definition("step", List.of(before, after), self -> {
            List<Goal> atRoot = new ArrayList<>();
            List<Goal> inside = new ArrayList<>();
            for (Functor functor : declarations.stream()
                    .map(declaration -> declaration.functor)
                    .distinct()
                    .toList()) {
                if (functor instanceof Op op) {
                    atRoot.addAll(rootSteps(op, before, after));
                }
                int places = functor instanceof Op op && op.isLazy() ? 1 : functor.arity();
                for (int place = 0; place < places; place++) {
                    List<Var<?>> variables = new ArrayList<>(arguments(functor.arity() + 1));
                    Term<?>[] parts = variables.subList(1, variables.size()).toArray(new Term<?>[0]);
                    Term<?> part = parts[place];
                    Goal isBefore = Goals.unify(before, functor.apply(parts));
                    parts[place] = variables.get(0);
                    inside.add(new Form.Fresh(
                            variables,
                            Goals.all(
                                    isBefore,
                                    Goals.unify(after, functor.apply(parts)),
                                    self.call(part, variables.get(0)))));
                }
            }
            atRoot.addAll(inside);
            return balanced(atRoot);
        });
    }

    /** Interleaving halves the share of each later alternative, so a long list of them is made a tree. */
    private static Goal balanced(List<Goal> goals) {
        int half = goals.size() / 2;
        return goals.size() <= 4
                ? Goals.any(goals)
                : Goals.any(balanced(goals.subList(0, half)), balanced(goals.subList(half, goals.size())));
    }

    private static List<Goal> rootSteps(Op op, Var<?> before, Var<?> after) {
        if (!op.declaration.isGenerator && !op.rules.get().isEmpty()) {
            return IntStream.rangeClosed(1, op.rules.get().size())
                    .mapToObj(number -> equation(op, number).call(before, after))
                    .toList();
        }
        List<Var<?>> arguments = arguments(op.arity());
        Term<?> call = op.apply(arguments.toArray(new Term<?>[0]));
        return List.of(new Form.Fresh(
                arguments,
                Goals.all(Goals.unify(before, call), evaluates(Op.of(arguments, call, null), op, arguments, after))));
    }
}
