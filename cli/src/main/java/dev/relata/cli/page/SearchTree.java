package dev.relata.cli.page;

import dev.relata.adt.Bool;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Data;
import dev.relata.core.Goals;
import dev.relata.core.Queries;
import dev.relata.core.goal.Constraint;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The top of a query's search: how its variables come to be bound, branch by branch. A constraint watches them, and keeps
 * the nodes of its branch in a list with an open end, which backtracking shortens.
 */
public final class SearchTree {
    private static final int MOST_NODES = 60;
    private static final long MOST_STEPS = 50_000;

    final String bindings;
    final List<SearchTree> branches = new ArrayList<>();
    boolean isAnswer;
    /** Of the root: whether the search went on beyond it. */
    boolean isCut;

    private SearchTree(String bindings) {
        this.bindings = bindings;
    }

    public static SearchTree of(Bool query, Data data, Strategy strategy) {
        List<Var<?>> variables = query.toTerm().variables();
        List<SearchTree> nodes = new ArrayList<>(List.of(new SearchTree(show(variables, List.copyOf(variables)))));
        Var<Object> branch = Var.named("branch");
        Constraint watcher = (arguments, bindings) -> {
            SearchTree parent = nodes.get(lastIndex(arguments.get(1)));
            String text = show(variables, Terms.elements(arguments.get(0)));
            if (!text.equals(parent.bindings) && nodes.size() < MOST_NODES) {
                SearchTree child = parent.branches.stream()
                        .filter(each -> each.bindings.equals(text))
                        .findAny()
                        .orElseGet(() -> {
                            nodes.add(new SearchTree(text));
                            parent.branches.add(nodes.get(nodes.size() - 1));
                            return nodes.get(nodes.size() - 1);
                        });
                bindings.unify(
                        arguments.get(1).variables().get(0),
                        Functor.CONS.apply(Numeral.of(nodes.indexOf(child)), bindings.fresh()));
            }
            return arguments.get(0).isGround() ? Constraint.Verdict.HOLDS : Constraint.Verdict.WAITS;
        };
        Term<?> tuple =
                Terms.list(variables.stream().<Term<?>>map(variable -> variable).toList());
        Answers<Answer> search = Queries.solve(
                        variables, Goals.all(Goals.constrain("watch", watcher, tuple, branch), query))
                .over(data)
                .search(strategy == Strategy.DEEPENING ? Strategy.INTERLEAVING : strategy)
                .within(Budget.unlimited().steps(MOST_STEPS).answers(MOST_NODES).time(Duration.ofSeconds(1)));
        Set<String> answers =
                search.stream().map(answer -> show(variables, answer.terms())).collect(Collectors.toSet());
        nodes.forEach(node -> node.isAnswer = answers.contains(node.bindings));
        nodes.get(0).isCut = nodes.size() >= MOST_NODES || search.stopReason() != StopReason.COMPLETE;
        return nodes.get(0);
    }

    private static int lastIndex(Term<?> branch) {
        long index = 0;
        for (Term<?> rest = branch; rest instanceof Compound<?> cell; rest = cell.second()) {
            index = ((Numeral<?>) cell.first()).longValue();
        }
        return (int) index;
    }

    private static String show(List<Var<?>> variables, List<Term<?>> values) {
        return IntStream.range(0, variables.size())
                .mapToObj(i -> variables.get(i).name() + ": "
                        + values.get(i).substitute(unknown -> Terms.symbol("_")).toString(8, 40))
                .collect(Collectors.joining(", "));
    }
}
