package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.list;

import dev.relata.core.Answers;
import dev.relata.core.IntExpr;
import dev.relata.core.Ints;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.stream.IntStream;

/** Places n queens so that none attacks another: no two share a column or either diagonal. */
public final class Queens {
    private Queens() {}

    /** Each answer has the column of each row's queen. */
    static Answers<List<Integer>> placements(int n) {
        return solve((Var<List<Integer>> board) -> fresh(
                n,
                (List<Var<Integer>> columns) -> all(
                        eq(board, list(columns)),
                        Ints.range(columns, 0, n - 1),
                        slanted(columns, 0),
                        slanted(columns, 1),
                        slanted(columns, -1),
                        Ints.labelSmallestFirst(columns))));
    }

    private static Goal slanted(List<Var<Integer>> columns, long slope) {
        return Ints.allDifferent(IntStream.range(0, columns.size())
                .mapToObj(row -> Ints.of(columns.get(row)).plus(slope * row))
                .toArray(IntExpr[]::new));
    }

    public static void main(String[] arguments) {
        Answers<List<Integer>> placements = placements(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 8);
        System.out.println("first: " + placements.first().map(Object::toString).orElse("none"));
        System.out.println("in all: " + placements.parallel(2).stream().count());
    }
}
