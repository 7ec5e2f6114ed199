package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.copyTerm;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Nominal.binder;
import static dev.relata.core.Nominal.notFree;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.order;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.search.Residual;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds nominal goals to their meaning on de Bruijn terms, for each choice of small values for two unknowns. */
class NominalProperties {
    private static final List<Nom> NOMS = List.of(Nom.named("a"), Nom.named("b"), Nom.named("c"));
    private static final List<Term<?>> VALUES = List.of(
            val(NOMS.get(0)),
            val(NOMS.get(1)),
            val(NOMS.get(2)),
            val(0),
            binder(NOMS.get(0), val(NOMS.get(0))),
            binder(NOMS.get(0), val(NOMS.get(1))));

    private final Var<Object> x = Var.named("x");
    private final Var<Object> y = Var.named("y");

    private record Claim(Goal goal, Predicate<UnaryOperator<Term<?>>> holds) {}

    private static String deBruijn(Term<?> term, List<Term<?>> scope) {
        if (!(term instanceof Compound<?> node)) {
            return scope.contains(term) ? "#" + scope.indexOf(term) : term.toString();
        } else if (!node.isBinder()) {
            return "(" + deBruijn(node.first(), scope) + " " + deBruijn(node.second(), scope) + ")";
        }
        List<Term<?>> inner = new ArrayList<>(scope);
        inner.add(0, node.first());
        return "\\" + deBruijn(node.second(), inner);
    }

    private static String deBruijn(Term<?> term) {
        return deBruijn(term, List.of());
    }

    private static Nom nom(Random random) {
        return NOMS.get(random.nextInt(NOMS.size()));
    }

    /** Terms of one shape seldom clash, so most equations between them reach the unknowns. */
    private Term<?> term(Random shape, Random leaves, int depth) {
        int kind = depth == 0 ? 3 : shape.nextInt(4);
        if (kind < 2) {
            return binder(nom(leaves), term(shape, leaves, depth - 1));
        } else if (kind == 2) {
            return compound("f", term(shape, leaves, depth - 1), term(shape, leaves, depth - 1));
        }
        return List.<Term<?>>of(x, y, x, y, val(nom(leaves)), VALUES.get(leaves.nextInt(6)))
                .get(leaves.nextInt(6));
    }

    private Claim claim(Random random) {
        long shape = random.nextLong();
        Term<?> left = term(new Random(shape), random, 3);
        Term<?> right = term(new Random(shape), random, 3);
        Nom nom = nom(random);
        return switch (random.nextInt(4)) {
            case 0 ->
                new Claim(notFree(nom, left), at -> !deBruijn(at.apply(left)).contains(nom.toString()));
            case 1 -> new Claim(differ(left, right), at -> !areEqual(at.apply(left), at.apply(right)));
            default -> new Claim(unify(left, right), at -> areEqual(at.apply(left), at.apply(right)));
        };
    }

    private static boolean areEqual(Term<?> left, Term<?> right) {
        boolean equal = deBruijn(left).equals(deBruijn(right));
        assertThat(left.equals(right)).isEqualTo(equal);
        assertThat(order().compare(left, right) == 0).isEqualTo(equal);
        return equal;
    }

    @Property(tries = 150, seed = "16")
    void goalsAndTheirAnswersMeanWhatDeBruijnTermsSay(@ForAll long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        List<Claim> claims = new ArrayList<>();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            claims.add(claim(random));
        }
        Goal stated = all(claims.stream().map(Claim::goal).toList());
        Var<Object> oldX = Var.named("oldX");
        Var<Object> oldY = Var.named("oldY");
        // Neither a table nor a copy may change the meaning. They refuse a disequality that is undecided.
        Goal closed = new Form.Fresh(List.of(x, y), all(stated, eq(list(x, y), list(oldX, oldY))));
        Relation2<Object, Object> table = Relations.tabled(
                "table",
                (self, s, t) -> new Form.Fresh(List.of(oldX, oldY), all(closed, unify(s, oldX), unify(t, oldY))));
        boolean isDecided = solve(stated).stream()
                .allMatch(answer -> answer.constraints().stream()
                        .noneMatch(constraint -> constraint.toString().contains("<")));
        List<Answer> general =
                switch (isDecided ? random.nextInt(3) : 0) {
                    case 0 -> solve(List.of(x, y), stated).toList();
                    case 1 -> solve(List.of(x, y), table.of(x, y)).toList();
                    default ->
                        solve(List.of(oldX, oldY), all(stated, copyTerm(list(x, y), list(oldX, oldY))))
                                .toList();
                };
        List<String> expected = new ArrayList<>();
        for (Term<?> first : VALUES) {
            for (Term<?> second : VALUES) {
                boolean holds = claims.stream()
                        .allMatch(claim -> claim.holds.test(term -> term.substitute(v -> v == x ? first : second)));
                assertThat(general.stream().anyMatch(answer -> covers(answer, first, second)))
                        .as("%s at %s, %s", general, first, second)
                        .isEqualTo(holds);
                if (holds) {
                    expected.add(deBruijn(first) + ", " + deBruijn(second));
                }
            }
        }
        List<Goal> goals = new ArrayList<>(claims.stream().map(Claim::goal).toList());
        goals.add(any(VALUES.stream().map(value -> unify(x, value)).toList()));
        goals.add(any(VALUES.stream().map(value -> unify(y, value)).toList()));
        Collections.shuffle(goals, random);
        assertThat(solve(all(goals))
                        .search(List.of(Strategy.values()).get(random.nextInt(Strategy.values().length)))
                        .map(answer -> deBruijn(answer.term(x)) + ", " + deBruijn(answer.term(y))))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    /** Whether the values are an instance of the answer that meets its constraints. */
    private static boolean covers(Answer answer, Term<?> first, Term<?> second) {
        List<Var<?>> unknowns = new ArrayList<>(list(answer.terms()).variables());
        List<Answer> matches = solve(unknowns, unify(list(answer.terms()), list(first, second)))
                .toList();
        if (matches.isEmpty()) {
            return false;
        }
        Map<Var<?>, Term<?>> values = new HashMap<>();
        unknowns.forEach(unknown -> values.put(unknown, matches.get(0).term(unknown)));
        for (Residual swap : answer.constraints()) {
            if (swap.name().equals("==")) {
                values.putIfAbsent(
                        (Var<?>) swap.arguments().get(0),
                        swapped(swap.arguments().get(1), values));
            }
        }
        return answer.constraints().stream().allMatch(constraint -> {
            List<String> sides = constraint.arguments().stream()
                    .map(argument -> deBruijn(swapped(argument, values)))
                    .toList();
            boolean allEqual = true;
            for (int i = 0; i < sides.size(); i += 2) {
                allEqual &= sides.get(i).equals(sides.get(i + 1));
            }
            return constraint.name().equals("#")
                    ? !sides.get(1).contains(sides.get(0))
                    : allEqual == constraint.name().equals("==");
        });
    }

    private static Term<?> swapped(Term<?> term, Map<Var<?>, Term<?>> values) {
        return term instanceof Compound<?> swap && swap.functor().name().equals("swap")
                ? exchanged(swap.first(), swap.second(), swapped(swap.argument(2), values))
                : term.substitute(values::get);
    }

    private static Term<?> exchanged(Term<?> a, Term<?> b, Term<?> term) {
        if (term instanceof Compound<?> node) {
            return node.map(part -> exchanged(a, b, part));
        }
        return term.equals(a) ? b : term.equals(b) ? a : term;
    }
}
