package dev.relata.adt;

import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Goals;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.Draws;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomQueriesTest {
    private static final Theory THEORY = Theory.parse("""
            data Type = number | arrow(Type, Type)
            data Term = num(Nat) | var(String) | lam(String, Type, Term) | app(Term, Term)
            rel typed(Map<String, Type>, Term, Type)
              | t_num: typed(g, num(_), number)
              | t_var: typed(g, var(x), t) when lookup(g, x) = some(t)
              | t_lam: typed(g, lam(x, a, e), arrow(a, b)) when typed(put(g, x, a), e, b)
              | t_app: typed(g, app(f, e), b) when typed(g, f, arrow(a, b)) and typed(g, e, a)

            data Colour = red | black
            data Tree = leaf | node(Colour, Tree, Nat, Tree)
            op isRed(Tree): Bool | isRed(node(red, _, _, _)) = true | isRed(_) = false
            op height(Tree): Nat
              | height(leaf) = 0 | height(node(red, l, _, _)) = height(l) | height(node(black, l, _, _)) = 1 + height(l)
            op shaped(Tree): Bool
              | shaped(leaf) = true
              | shaped(node(c, l, _, r)) = (c = black or not (isRed(l) or isRed(r))) and shaped(l) and shaped(r) and height(l) = height(r)
            op keysOf(Tree): List<Nat> | keysOf(leaf) = [] | keysOf(node(_, l, x, r)) = append(keysOf(l), [x | keysOf(r)])
            op count(Tree): Nat | count(leaf) = 0 | count(node(_, l, _, r)) = count(l) + 1 + count(r)
            op ascends(List<Nat>): Bool | ascends([x, y | xs]) = x < y and ascends([y | xs]) | ascends(_) = true

            rel brackets(String)
              | brackets("")
              | brackets(append("(", append(a, append(")", b)))) when brackets(a) and brackets(b)
            rel odds(List<Nat>)
              | odds([])
              | odds([x | xs]) when (if x < 3 then x = 1 else x mod 2 = 1) and odds(xs)
            """);

    @Test
    void wellTypedTermsAreSpreadOverShapesSizesAndRules() {
        Answers<String> terms = solve(THEORY.query("typed(map{}, e, number)").upToSize(60))
                .random(1)
                .limit(1000)
                .map(Answer::toString);
        List<String> drawn = terms.toList();
        Draws spread = terms.draws();

        assertThat(drawn).hasSize(1000).doesNotHaveDuplicates();
        assertThat(drawn.stream()
                        .map(text -> text.replaceAll("\"[^\"]*\"|\\d+", ""))
                        .distinct()
                        .count())
                .isGreaterThanOrEqualTo(900)
                .isEqualTo(spread.shapes());
        assertThat(spread.medianSize()).isGreaterThan(20);
        assertThat(spread.sizes().keySet()).allMatch(size -> size <= 60).anyMatch(size -> size < 15);
        assertThat(spread.rules().values()).hasSize(4).allMatch(uses -> uses > 1000);
        assertThat(terms.statistics().steps()).isLessThan(500_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            typed(g, e, t)                                   ; 60  ; 20 ; 30
            shaped(t) and ascends(keysOf(t))                 ; 150 ; 50 ; 30
            count(t) = 8 and ascends(keysOf(t))              ; 150 ; 60 ; 30
            brackets(s)                                      ; 60  ; 20 ; 1
            odds(xs)                                         ; 60  ; 20 ; 4
            ascends(xs) and contains(xs, x)                  ; 60  ; 20 ; 4
            s in Set<String>                                 ; 60  ; 15 ; 5
            m in Map<List<Bool>, Multiset<Int>>              ; 60  ; 15 ; 15
            size(s) > 2 and append(s, "x") = t               ; 60  ; 12 ; 1
            """)
    void drawsAreAnswersAndComeCheaplyInManySizes(String text, int size, int leastMedian, int leastShapes) {
        Bool query = THEORY.query(text);
        Answers<Answer> answers = solve(query.upToSize(size))
                .random(1)
                .within(Budget.unlimited().steps(200_000))
                .limit(40);
        List<Answer> drawn = answers.toList();

        assertThat(drawn).hasSize(40);
        assertThat(answers.draws().kept()).isEqualTo(40);
        assertThat(answers.draws().medianSize()).isBetween((long) leastMedian, (long) size);
        assertThat(answers.draws().shapes()).isGreaterThanOrEqualTo(leastShapes);
        for (Answer answer : drawn) {
            List<Goal> given = new ArrayList<>();
            answer.variables().forEach(each -> given.add(Goals.unify(each, answer.term(each))));
            given.add(query);
            assertThat(solve(Goals.all(given)).exists()).as("%s", answer).isTrue();
        }
    }

    @Test
    void aWeightShiftsTheUseOfAGenerator() {
        Answers<Answer> trees =
                solve(THEORY.query("t in Tree")).random(1).weight("red", 9).limit(50);

        assertThat(trees.toList()).hasSize(50);
        assertThat(trees.draws().generators().get("red"))
                .isGreaterThan(4 * trees.draws().generators().get("black"));
    }
}
