package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Queries.solve;

import dev.relata.core.IntExpr;
import dev.relata.core.Ints;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Var;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** SEND + MORE = MONEY, with a different digit for each letter. */
public final class SendMoreMoney {
    private SendMoreMoney() {}

    static Goal puzzle() {
        Map<Character, Var<Integer>> letters = new LinkedHashMap<>();
        Goal sum = word("SEND", letters).plus(word("MORE", letters)).is(word("MONEY", letters));
        List<Var<Integer>> digits = List.copyOf(letters.values());
        return all(
                Ints.range(digits, 0, 9),
                Ints.allDifferent(digits),
                word("S", letters).isNot(0),
                word("M", letters).isNot(0),
                sum,
                Ints.labelSmallestFirst(digits));
    }

    private static IntExpr word(String text, Map<Character, Var<Integer>> letters) {
        IntExpr value = Ints.of(0);
        for (int i = 0; i < text.length(); i++) {
            value = value.times(10)
                    .plus(letters.computeIfAbsent(text.charAt(i), letter -> Var.<Integer>named(letter.toString())));
        }
        return value;
    }

    public static void main(String[] arguments) {
        solve(puzzle()).forEach(System.out::println);
    }
}
