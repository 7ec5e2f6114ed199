package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random stratified program, both as relations and as rules that a naive fixed point can run. */
final class RandomDatalog {
    static final int GIVEN = 4;

    /** Has enough rows for any rule that calls it to be evaluated a set at a time. */
    final Relation1<Integer> ballast = Relation1.declare("ballast");

    /** The given relations, and then two for each stratum. */
    final List<Relation> relations = new ArrayList<>();

    final StringBuilder text = new StringBuilder();

    /** The sets of rows of all relations, and values for some variables, give the values that a premise allows. */
    private interface Meaning
            extends BiFunction<Map<Relation, Set<List<Object>>>, Map<Term<?>, Object>, Stream<Map<Term<?>, Object>>> {}

    private record NaiveRule(Relation relation, List<Term<?>> head, List<Meaning> body) {}

    private final Random random;
    private final int domain;
    private final boolean hasNumbers;
    private final List<Var<Integer>> variables =
            Stream.of("a", "b", "c", "d").map(Var::<Integer>named).toList();
    private final List<List<NaiveRule>> strata = new ArrayList<>();
    private final Map<Relation, Integer> preferences = new HashMap<>();

    /** Its rows have this many different values. */
    RandomDatalog(Random random, int domain) {
        this.domain = domain;
        this.random = random;
        this.hasNumbers = random.nextInt(3) > 0;
        for (int arity : new int[] {1, 2, 2, 3}) {
            relations.add(Relation.declare("e" + relations.size(), arity));
        }
        for (int stratum = 0; stratum < 3; stratum++) {
            int below = relations.size();
            int preference = hasNumbers && random.nextInt(4) == 0 ? 2 * random.nextInt(2) - 1 : 0;
            for (int i = 0; i < 2; i++) {
                relations.add(Relation.declare("r" + relations.size(), 1 + random.nextInt(2) + random.nextInt(2)));
                preferences.put(relations.get(below + i), preference);
            }
            strata.add(new ArrayList<>());
            relations.subList(below, below + 2).forEach(relation -> define(relation, below, preference));
        }
    }

    Object value() {
        int number = random.nextInt(domain);
        return hasNumbers ? number : number == 0 ? List.of("x", "y") : "v" + number;
    }

    private void define(Relation relation, int below, int preference) {
        List<NamedRule> rules = new ArrayList<>();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            Draft draft = new Draft(below, preference);
            List<Term<?>> head = draft.write(relation, rules.isEmpty());
            strata.get(strata.size() - 1).add(new NaiveRule(relation, head, draft.meanings));
            Collections.shuffle(draft.goals, random);
            rules.add(Rules.rule(relation.apply(head.toArray())).when(draft.goals.toArray(new Goal[0])));
        }
        NamedRule[] all = rules.toArray(new NamedRule[0]);
        switch (preference) {
            case 0 -> relation.define(all);
            case 1 -> relation.defineLeast(all);
            default -> relation.defineGreatest(all);
        }
    }

    /** One rule, written so that each premise has the values that it needs from those before it. */
    private final class Draft {
        final List<Goal> goals = new ArrayList<>();
        final List<Meaning> meanings = new ArrayList<>();
        final List<Var<Integer>> known = new ArrayList<>();
        final int below;
        final int preference;
        Var<Integer> best;

        Draft(int below, int preference) {
            this.below = below;
            this.preference = preference;
        }

        List<Term<?>> write(Relation relation, boolean isFirst) {
            if (isFirst) {
                goals.add(ballast.of(0));
            } else if (random.nextInt(4) == 0 && relation.arity() == 2 && preference == 0) {
                call(relations.get(1 + random.nextInt(2)), List.of(variables.get(0), variables.get(1)));
                call(relation, List.of(variables.get(1), variables.get(2)));
                return conclude(relation, List.of(variables.get(0), variables.get(2)));
            }
            for (int count = 1 + random.nextInt(3); count > 0; count--) {
                int number = random.nextInt(isFirst || best != null ? below : relations.size());
                List<Term<?>> arguments = terms(relations.get(number), variables);
                if (number >= below && preference != 0) {
                    best = Var.named("best");
                    arguments.set(arguments.size() - 1, best);
                }
                call(relations.get(number), arguments);
            }
            for (int count = random.nextInt(3); count > 0; count--) {
                addCondition();
            }
            List<Term<?>> head = terms(relation, known);
            if (best != null) {
                head.set(head.size() - 1, preference > 0 ? calculate(best, term(known), 1000) : best);
            }
            return conclude(relation, head);
        }

        private List<Term<?>> conclude(Relation relation, List<Term<?>> head) {
            text.append("=> ")
                    .append(relation)
                    .append(head)
                    .append(" keeping ")
                    .append(preference)
                    .append('\n');
            return head;
        }

        private void add(String shown, Goal goal, Meaning meaning) {
            text.append(shown).append(' ');
            goals.add(goal);
            meanings.add(meaning);
        }

        private void call(Relation relation, List<Term<?>> arguments) {
            add(
                    relation.toString() + arguments,
                    relation.apply(arguments.toArray()),
                    (rows, values) -> matches(rows.get(relation), arguments, values));
            variables.stream().filter(arguments::contains).forEach(known::add);
        }

        private void addCondition() {
            Term<Integer> one = term(known);
            Term<Integer> other = term(known);
            Relation lower = relations.get(random.nextInt(below));
            Var<Integer> local = Var.named("local");
            List<Term<?>> arguments = terms(lower, known);
            int kind = random.nextInt(hasNumbers ? 8 : 4);
            if (kind == 1 || kind > 5) {
                arguments.set(random.nextInt(arguments.size()), local);
            }
            Goal call = lower.apply(arguments.toArray());
            switch (kind) {
                case 0, 1 ->
                    add(
                            "not " + lower + arguments,
                            Goals.not(new Form.Fresh(List.of(local), call)),
                            (rows, values) -> onlyIf(
                                    matches(rows.get(lower), arguments, values)
                                            .findAny()
                                            .isEmpty(),
                                    values));
                case 2 ->
                    add(
                            one + "!=" + other,
                            Goals.neq(one, other),
                            (rows, values) -> onlyIf(!of(one, values).equals(of(other, values)), values));
                case 3 ->
                    add(
                            one + "=" + other,
                            Goals.eq(one, other),
                            (rows, values) -> onlyIf(of(one, values).equals(of(other, values)), values));
                case 4 ->
                    add(
                            one + "<=" + other,
                            Ints.of(one).isAtMost(other),
                            (rows, values) -> onlyIf((int) of(one, values) <= (int) of(other, values), values));
                case 5 -> known.add(calculate(one, other, domain));
                default -> addAggregate(lower, arguments, local, Aggregates.over(List.of(local), call));
            }
        }

        private Var<Integer> calculate(Term<Integer> one, Term<Integer> other, int modulus) {
            Var<Integer> sum = Var.named("sum" + goals.size());
            IntExpr total = Ints.of(one).plus(other);
            add(
                    sum + "=" + one + "+" + other,
                    (modulus == domain ? total.mod(domain) : total).is(sum),
                    (rows, values) -> matches(
                            Set.of(List.of(((int) of(one, values) + (int) of(other, values)) % modulus)),
                            List.of(sum),
                            values));
            return sum;
        }

        private void addAggregate(Relation lower, List<Term<?>> arguments, Var<Integer> local, Aggregates over) {
            Var<Integer> result = Var.named("result" + goals.size());
            int kind = random.nextInt(3);
            Goal goal =
                    kind == 0 ? over.count(result) : kind == 1 ? over.sum(local, result) : over.least(local, result);
            add(result + "=aggregate" + kind + " " + lower + arguments, goal, (rows, values) -> {
                IntStream found = matches(rows.get(lower), arguments, values).mapToInt(it -> (int) it.get(local));
                IntStream results =
                        kind == 2 ? found.min().stream() : IntStream.of(kind == 0 ? (int) found.count() : found.sum());
                return results.boxed().flatMap(it -> matches(Set.of(List.of(it)), List.of(result), values));
            });
            known.add(result);
        }
    }

    @SuppressWarnings("unchecked")
    private Term<Integer> term(List<Var<Integer>> among) {
        return among.isEmpty() || random.nextInt(9) == 0
                ? (Term<Integer>) (Term<?>) Terms.val(value())
                : among.get(random.nextInt(among.size()));
    }

    List<Term<?>> terms(Relation relation, List<Var<Integer>> among) {
        List<Term<?>> terms = new ArrayList<>();
        while (terms.size() < relation.arity()) {
            terms.add(term(among));
        }
        return terms;
    }

    private static Object of(Term<?> term, Map<Term<?>, Object> values) {
        return term.isGround() ? term.value() : values.get(term);
    }

    private static Stream<Map<Term<?>, Object>> onlyIf(boolean holds, Map<Term<?>, Object> values) {
        return holds ? Stream.of(values) : Stream.empty();
    }

    static Stream<Map<Term<?>, Object>> matches(
            Set<List<Object>> rows, List<Term<?>> arguments, Map<Term<?>, Object> values) {
        return rows.stream().flatMap(row -> {
            Map<Term<?>, Object> more = new HashMap<>(values);
            boolean fits = true;
            for (int i = 0; i < row.size(); i++) {
                more.putIfAbsent(arguments.get(i), row.get(i));
                fits &= of(arguments.get(i), more).equals(row.get(i));
            }
            return onlyIf(fits, more);
        });
    }

    /** The rows of every relation, from those of the given ones. */
    Map<Relation, Set<List<Object>>> fixedPoint(Map<Relation, Set<List<Object>>> given) {
        Map<Relation, Set<List<Object>>> rows = new HashMap<>(given);
        relations.forEach(relation -> rows.putIfAbsent(relation, new HashSet<>()));
        for (List<NaiveRule> stratum : strata) {
            for (boolean grew = true; grew; ) {
                grew = false;
                for (NaiveRule rule : stratum) {
                    Stream<Map<Term<?>, Object>> solutions = Stream.of(Map.of());
                    for (Meaning premise : rule.body) {
                        solutions = solutions.flatMap(values -> premise.apply(rows, values));
                    }
                    for (Map<Term<?>, Object> values : solutions.toList()) {
                        List<Object> row =
                                rule.head.stream().map(term -> of(term, values)).toList();
                        grew |= add(rows.get(rule.relation), row, preferences.get(rule.relation));
                    }
                }
            }
        }
        return rows;
    }

    private static boolean add(Set<List<Object>> rows, List<Object> row, int preference) {
        int last = row.size() - 1;
        for (List<Object> other : preference == 0 ? Set.<List<Object>>of() : Set.copyOf(rows)) {
            if (other.subList(0, last).equals(row.subList(0, last))) {
                if (preference * (int) other.get(last) <= preference * (int) row.get(last)) {
                    return false;
                }
                rows.remove(other);
            }
        }
        return rows.add(row);
    }
}
