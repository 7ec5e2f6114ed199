package dev.relata.proofs.solver;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Bool;
import dev.relata.adt.Expr;
import dev.relata.adt.Operation;
import dev.relata.adt.Theory;
import dev.relata.core.Answer;
import dev.relata.core.Queries;
import dev.relata.core.term.Var;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random formulas over bounded variables, against evaluation at every choice of values. */
class SolverProperties {
    private static final Theory THEORY = Theory.parse("""
            data Shape = dot | flag(Bool) | both(Bool, Bool)
            op weight(Shape): Int
              | weight(flag(true)) = 2
              | weight(both(p, q)) = -1 when p = q
              | weight(_) = 0
            op twice(Nat): Nat
              | twice(0) = 0
              | twice(succ(k)) = succ(succ(twice(k)))
            """);
    private static final Map<Character, List<String>> FORMS = Map.of(
            'B',
                    List.of(
                            "p",
                            "(not B)",
                            "(B and B)",
                            "(B or B)",
                            "(B implies B)",
                            "(B = B)",
                            "(I < I)",
                            "(I = I)",
                            "(I >= I)",
                            "(N <= N)",
                            "(N != N)",
                            "(S = S)",
                            "(L = L)",
                            "contains(L, I)"),
            'I',
                    List.of(
                            "i",
                            "j",
                            "(i - 1)",
                            "(I + I)",
                            "(I * -2)",
                            "(I / 2)",
                            "(I mod -3)",
                            "weight(S)",
                            "(if B then I else I)",
                            "int(N, N)"),
            'N', List.of("n", "2", "(N - N)", "(N + N)", "twice(N)", "abs(I)", "size(L)", "pre(N)", "(N mod 2)"),
            'S', List.of("s", "dot", "flag(B)", "both(B, B)"),
            'L', List.of("[i]", "[j, i]", "cons(I, L)", "append(L, L)", "(if B then L else [])"));
    private static final String BOUNDS =
            "i in -2..2 and j in -1..1 and n < 3 and i + j > -9 and abs(i) + n >= 0 and (p or s = dot or true)";

    private static String text(char sort, int depth, Random random) {
        List<String> forms = requireNonNull(FORMS.get(sort));
        String form = forms.get(random.nextInt(depth == 0 ? (sort == 'B' ? 1 : 2) : forms.size()));
        return form.chars()
                .mapToObj(next ->
                        Character.isUpperCase(next) ? text((char) next, depth - 1, random) : Character.toString(next))
                .collect(Collectors.joining());
    }

    @Property(seed = "4", tries = 100)
    void findsExactlyTheModelsThatEvaluationDoes(@ForAll long seed) {
        Random random = new Random(seed);
        String formula = text('B', 3, random) + " and " + text('B', 3, random);
        Theory theory = THEORY.extend()
                .parse("op claim(Int, Int, Nat, Bool, Shape): Bool | claim(i, j, n, p, s) = " + formula)
                .build();
        Bool query = theory.query(BOUNDS + " and claim(i, j, n, p, s)");
        Operation<Boolean> claim = theory.operation("claim");
        List<Object> shapes = theory.sort("Shape").values().toList();
        Set<String> expected = new HashSet<>();
        for (int code = 0; code < 5 * 3 * 3 * 2 * shapes.size(); code++) {
            Object[] values = {code % 5 - 2, code / 5 % 3 - 1, code / 15 % 3, code / 45 % 2 == 0, shapes.get(code / 90)
            };
            if (claim.of(values).value()) {
                expected.add("i: %s, j: %s, n: %s, p: %s, s: %s".formatted(values));
            }
        }

        Solver solver = Solver.of(theory).require(query);
        List<Var<?>> variables = query.toTerm().variables();
        List<String> found = Queries.solve(
                        variables, solver.models(query.variables().toArray(new Expr<?>[0])))
                .stream()
                .map(Answer::toString)
                .toList();

        assertThat(found).as(formula).containsExactlyInAnyOrderElementsOf(expected);
    }
}
