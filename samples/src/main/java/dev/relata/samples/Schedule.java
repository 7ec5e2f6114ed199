package dev.relata.samples;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Theory;
import dev.relata.proofs.solver.Plugin;
import dev.relata.proofs.solver.Solver;
import dev.relata.proofs.solver.SolverResult;
import dev.relata.proofs.solver.Subterm;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A user's theory for the solver: {@code before} is a strict order, so no chain of it closes. */
public final class Schedule implements Plugin {
    private final List<Subterm> edges = new ArrayList<>();
    private final Deque<Integer> levels = new ArrayDeque<>();
    private @Nullable Host host;
    private int checked;

    private Schedule() {}

    public static void main(String[] arguments) {
        Theory theory = Theory.parse("data Job = mix | bake | ice  op before(Job, Job): Bool");
        Solver solver = Solver.of(theory, Solver.Options.standard().with(new Schedule()))
                .require(theory.query("before(mix, bake) and (before(bake, ice) or before(bake, mix))"));
        if (solver.solve() instanceof SolverResult.Model model) {
            System.out.println("bake before ice: " + model.value(theory.query("before(bake, ice)")));
        }
        if (solver.solve(theory.query("before(ice, mix)")) instanceof SolverResult.Refutation refutation) {
            System.out.println("impossible: " + refutation.core());
            System.out.println(
                    "lemmas on trust: " + refutation.uncheckedLemmas().size());
        }
    }

    @Override
    public String name() {
        return "schedule";
    }

    @Override
    public void setUp(Host solver) {
        host = solver;
    }

    @Override
    public void push() {
        levels.push(edges.size());
    }

    @Override
    public void pop(int count) {
        for (int i = 0; i < count; i++) {
            checked = levels.pop();
        }
        edges.subList(checked, edges.size()).clear();
    }

    @Override
    public void assigned(Subterm literal) {
        if (literal.name().equals("before")) {
            edges.add(literal);
        }
    }

    @Override
    public void propagate() {
        for (; checked < edges.size(); checked++) {
            List<Subterm> path = new ArrayList<>(List.of(edges.get(checked)));
            if (closes(path)) {
                requireNonNull(host).conflict(path);
                return;
            }
        }
    }

    /** Extends a path until it ends where it starts, if it can. */
    private boolean closes(List<Subterm> path) {
        Subterm end = path.get(path.size() - 1).arguments().get(1);
        if (end.equals(path.get(0).arguments().get(0))) {
            return true;
        }
        for (Subterm edge : edges) {
            if (edge.arguments().get(0).equals(end) && !path.contains(edge)) {
                path.add(edge);
                if (closes(path)) {
                    return true;
                }
                path.remove(edge);
            }
        }
        return false;
    }

    /** A lemma must deny edges of which each ends where another starts. Without this, the lemmas would be assumptions. */
    @Override
    public Optional<Predicate<List<Subterm>>> checker() {
        return Optional.of(clause -> !clause.isEmpty()
                && clause.stream().allMatch(literal -> literal.not().name().equals("before"))
                && ends(clause, 0).containsAll(ends(clause, 1)));
    }

    private static List<Subterm> ends(List<Subterm> clause, int side) {
        return clause.stream()
                .map(literal -> literal.not().arguments().get(side))
                .toList();
    }
}
