package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.val;

import dev.relata.core.Answers;
import dev.relata.core.Ints;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Solves a sudoku, given as 81 characters with a dot for each blank. */
public final class Sudoku {
    /** Arto Inkala's puzzle of 2012. */
    static final String HARD = "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";

    private Sudoku() {}

    static Answers<List<Integer>> solutions(String puzzle) {
        List<Term<Integer>> cells = puzzle.chars()
                .mapToObj(c -> c == '.' ? Var.<Integer>named("cell") : val(c - '0'))
                .toList();
        List<Goal> groups = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            int group = i;
            groups.add(distinct(cells, at -> at / 9 == group));
            groups.add(distinct(cells, at -> at % 9 == group));
            groups.add(distinct(cells, at -> at / 27 * 3 + at % 9 / 3 == group));
        }
        return solve((Var<List<Integer>> grid) ->
                all(eq(grid, list(cells)), Ints.range(cells, 1, 9), all(groups), Ints.labelSmallestFirst(cells)));
    }

    private static Goal distinct(List<Term<Integer>> cells, IntPredicate isInGroup) {
        return Ints.allDifferent(
                IntStream.range(0, 81).filter(isInGroup).mapToObj(cells::get).toList());
    }

    public static void main(String[] arguments) {
        for (List<Integer> grid : solutions(arguments.length > 0 ? arguments[0] : HARD)) {
            IntStream.range(0, 9).forEach(row -> System.out.println(grid.subList(9 * row, 9 * row + 9)));
        }
    }
}
