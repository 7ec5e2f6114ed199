package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Bool;
import dev.relata.adt.Expr;
import dev.relata.adt.Nat;
import dev.relata.adt.Operation;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A random theory, made through the exported API alone. Its operations may be partial, overlapping or endless, and its
 * sorts are looked at while they are still being built. Every such theory uses the same names.
 */
final class SmallTheory {
    record Definition(Expr<Object> left, Expr<Boolean> guard, Expr<Object> right) {}

    private final SplittableRandom random;
    private final TheoryBuilder builder = Theory.builder();
    final List<Sort<?>> sorts = new ArrayList<>(List.of(Sort.NAT, Sort.BOOL));
    final List<Operation<?>> generators = new ArrayList<>();
    final List<Operation<?>> operations = new ArrayList<>();
    final List<Definition> definitions = new ArrayList<>();
    final List<Expr<?>> variables = new ArrayList<>();
    final Theory theory;

    SmallTheory(SplittableRandom random) {
        this.random = random;
        addSort("A");
        addSort("B");
        for (Sort<?> sort : sorts) {
            variables.add(sort.var("x" + sort));
            variables.add(sort.var("y" + sort));
        }
        for (int i = 0; i < 3; i++) {
            addOperation("f" + i);
        }
        theory = builder.build();
    }

    <T> T oneOf(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private Sort<?>[] someSorts(int least, int most) {
        return Stream.generate(() -> oneOf(sorts))
                .limit(random.nextInt(least, most + 1))
                .toArray(Sort<?>[]::new);
    }

    private void addSort(String name) {
        Sort<Object> sort = builder.data(name);
        generators.add(builder.generator(sort, "g" + generators.size(), someSorts(0, 1)));
        sorts.add(sort);
        for (int more = random.nextInt(3); more > 0; more--) {
            assertThat(sort.generators()).endsWith(sort.generator("g" + (generators.size() - 1)));
            generators.add(builder.generator(sort, "g" + generators.size(), someSorts(0, 2)));
        }
    }

    @SuppressWarnings("unchecked")
    private void addOperation(String name) {
        Operation<Object> operation = (Operation<Object>) builder.operation(name, oneOf(sorts), someSorts(1, 2));
        operations.add(operation);
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            List<Expr<?>> bound = new ArrayList<>();
            Expr<Object> left = operation.of(operation.parameters().stream()
                    .map(sort -> pattern(sort, 2, bound))
                    .toArray());
            Expr<Boolean> guard = random.nextInt(4) == 0 ? (Expr<Boolean>) expression(Sort.BOOL, 1, bound) : Bool.TRUE;
            Expr<Object> right = (Expr<Object>) expression(operation.result(), 2, bound);
            builder.equation(left, right, guard);
            definitions.add(new Definition(left, guard, right));
        }
    }

    private Expr<?> pattern(Sort<?> sort, int depth, List<Expr<?>> bound) {
        if (depth > 0 && random.nextInt(4) < depth) {
            Operation<?> generator = oneOf(sort.generators());
            return generator.of(generator.parameters().stream()
                    .map(field -> pattern(field, depth - 1, bound))
                    .toArray());
        }
        List<Expr<?>> earlier = ofSort(sort, bound);
        bound.add(earlier.isEmpty() || random.nextInt(6) > 0 ? sort.var("v" + bound.size()) : oneOf(earlier));
        return bound.get(bound.size() - 1);
    }

    private static List<Expr<?>> ofSort(Sort<?> sort, List<Expr<?>> expressions) {
        return expressions.stream().filter(each -> each.sort().equals(sort)).toList();
    }

    Expr<?> expression(Sort<?> sort, int depth, List<Expr<?>> scope) {
        List<Expr<?>> leaves = ofSort(sort, scope);
        if (!leaves.isEmpty() && random.nextInt(3) >= depth) {
            return oneOf(leaves);
        }
        List<Operation<?>> heads = new ArrayList<>(sort.generators());
        operations.stream()
                .filter(each -> each.result().equals(sort))
                .forEach(each -> heads.addAll(List.of(each, each)));
        if (depth > 0 && sort.equals(Sort.BOOL) && random.nextBoolean()) {
            return condition(depth - 1, scope);
        } else if (sort.equals(Sort.NAT)) {
            heads.add(Theory.stock().operation("add", Sort.NAT, Sort.NAT));
        }
        Operation<?> head = heads.get(depth > 0 ? random.nextInt(heads.size()) : 0);
        Expr<?> made = head.of(head.parameters().stream()
                .map(each -> expression(each, depth - 1, scope))
                .toArray());
        return sort.equals(Sort.NAT) ? Nat.of(this.<BigInteger>typed(made)) : made;
    }

    Bool condition(int depth, List<Expr<?>> scope) {
        Sort<?> sort = oneOf(sorts);
        Bool equation = typed(expression(sort, depth, scope)).is(typed(expression(sort, depth, scope)));
        return switch (random.nextInt(6)) {
            case 0 -> equation.not();
            case 1 -> Bool.of(typed(expression(Sort.BOOL, depth, scope))).implies(equation);
            case 2 -> equation.or(typed(expression(Sort.BOOL, depth, scope)));
            default -> equation;
        };
    }

    @SuppressWarnings("unchecked")
    private <T> Expr<T> typed(Expr<?> expression) {
        return (Expr<T>) expression;
    }
}
