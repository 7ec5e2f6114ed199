package dev.relata.proofs.solver;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Bool;
import dev.relata.adt.Int;
import dev.relata.adt.Nat;
import dev.relata.adt.Theory;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SolverTest {
    private final Nat x = Nat.var("x");
    private final Nat y = Nat.var("y");
    private final Bool p = Bool.var("p");
    private final Bool q = Bool.var("q");
    private final Solver solver = Solver.of(Theory.stock());

    private static Bool pigeons(int holes) {
        List<Nat> pigeons = IntStream.rangeClosed(0, holes)
                .mapToObj(i -> Nat.var("pigeon" + i))
                .toList();
        Bool all = Bool.TRUE;
        for (Nat pigeon : pigeons) {
            all = all.and(pigeon.isLessThan(holes));
            for (Nat other : pigeons.subList(0, pigeons.indexOf(pigeon))) {
                all = all.and(pigeon.isNot(other));
            }
        }
        return all;
    }

    @Test
    void aModelEvaluatesAnyTerm() {
        SolverResult.Model model =
                (SolverResult.Model) solver.require(x.plus(y).is(5)).solve(x.is(y.plus(1)));

        assertThat(model.value(x.times(y).gcd(Nat.of(4)))).isEqualTo(BigInteger.TWO);
        assertThat(model.value(Nat.var("unheard"))).isZero();
        assertThat(solver.lastResult()).containsSame(model);
    }

    @Test
    void aRefutationHasACoreAndAProof() {
        Bool small = x.isLessThan(2);
        solver.addClause(p, x.isGreaterThan(3)).push(q).push(small);

        SolverResult.Refutation refutation = (SolverResult.Refutation) solver.solve(p.not());

        assertThat(refutation.core()).map(Bool::toString).containsExactly("x < 2", "not p");
        assertThat(Queries.solve(refutation.holds()).exists()).isTrue();
        assertThat(refutation.proof().leaves())
                .flatMap(leaf -> leaf.theory().stream().toList())
                .contains("farkas", "junction");
        assertThat(refutation.proof().toDot()).contains("x > 3");
        assertThat(solver.pop(1).solve(p.not())).isInstanceOf(SolverResult.Model.class);
        assertThatThrownBy(() -> solver.pop(2)).hasMessage("cannot pop 2 of 1 assumption");
    }

    @Test
    void aProofSplitsIntoBinarySteps() {
        Resolution proof = ((SolverResult.Refutation) solver.require(pigeons(3)).solve())
                .proof()
                .inBinarySteps();
        Set<Resolution.Rule> rules = new HashSet<>();

        proof.fold((node, below) -> {
            assertThat(below).hasSize(node.isLeaf() ? 0 : node.rule() == Resolution.Rule.DUPLICATES ? 1 : 2);
            return rules.add(node.rule());
        });

        assertThat(rules).contains(Resolution.Rule.DUPLICATES, Resolution.Rule.LEMMA);
        assertThat(Queries.solve(proof.refutes(proof.leaves().stream()
                                .map(Resolution::conclusion)
                                .toList()))
                        .exists())
                .isTrue();
    }

    @Test
    void staysUsableAfterAStopAndUnsatAfterARefutation() {
        List<SolverResult> results = new ArrayList<>();
        Solver hooked = Solver.of(Theory.stock(), Solver.Options.standard().onExit(results::add))
                .require(pigeons(4));

        assertThat(hooked.solve(Budget.unlimited().steps(20))).isEqualTo(new SolverResult.Unknown(StopReason.STEPS));
        assertThat(hooked.solve(Budget.unlimited().stopWhen(() -> true)))
                .isEqualTo(new SolverResult.Unknown(StopReason.ASKED));
        assertThat(hooked.solve()).isInstanceOf(SolverResult.Refutation.class);
        long conflicts = hooked.statistics().conflicts();
        assertThat(((SolverResult.Refutation) hooked.require(p).solve(q)).core())
                .isEmpty();
        assertThat(hooked.statistics().conflicts()).isEqualTo(conflicts).isPositive();
        assertThat(results).hasSize(4);
    }

    @Test
    void aQuickCheckOnlyPropagates() {
        Bool r = Bool.var("r");
        solver.addClause(p.not(), q, r).addClause(p.not(), q, r.not()).push(p);

        assertThat(solver.quickCheck()).isEqualTo(new QuickCheck.SeemsSatisfiable());
        assertThat(solver.push(q.not()).quickCheck()).isEqualTo(new QuickCheck.Conflict(1));
        assertThat(((SolverResult.Refutation) solver.quickCheck()).core()).hasSize(2);
        assertThat(solver.require(p).proofOf(q)).isEmpty();
        solver.quickCheck();
        assertThat(solver.proofOf(q).orElseThrow().toString()).endsWith("[q]");
    }

    @Test
    void givesUpRatherThanGuess() {
        SolverResult unknown = new SolverResult.Unknown(StopReason.INCOMPLETE);
        Int i = Int.var("i");
        Solver.Options bare = Solver.Options.standard().theories(List.of());
        Bool absurd = x.isLessThan(y).and(y.isLessThan(x));

        assertThat(solver.solve(i.times(i).is(2))).isEqualTo(unknown);
        assertThat(solver.solve(Theory.stock().query("{a, b} != {b, a}"))).isEqualTo(unknown);
        assertThat(Solver.of(Theory.stock(), bare).solve(absurd)).isEqualTo(unknown);
        assertThat(Solver.of(Theory.stock(), bare.checkModels(false)).solve(absurd))
                .isInstanceOf(SolverResult.Model.class);
    }

    @Test
    void enumeratingModelsSaysWhyItStopped() {
        Int i = Int.var("i");
        Answers<Answer> endless = Queries.solve(
                        List.of((Var<?>) x.toTerm()),
                        solver.require(x.isGreaterThan(3)).models(x))
                .within(Budget.unlimited().steps(500));
        Answers<Answer> undecided = Queries.solve(
                List.of(), Solver.of(Theory.stock()).require(i.times(i).is(2)).models(i));

        assertThat(endless.stream().toList()).hasSizeGreaterThan(3);
        assertThat(endless.stopReason()).isEqualTo(StopReason.STEPS);
        assertThat(undecided.stream().toList()).isEmpty();
        assertThat(undecided.stopReason()).isEqualTo(StopReason.INCOMPLETE);
    }

    @Test
    void evaluationLooksOnlyAtTheBranchThatIsTaken() {
        Theory theory = Theory.parse("op down(Nat): Nat | down(n) = if n = 0 then 0 else 2 + down(n - 1)");

        SolverResult.Model model = (SolverResult.Model) Solver.of(theory).solve(theory.query("down(x) = 60"));

        assertThat(model.value(x)).isEqualTo(BigInteger.valueOf(30));
    }

    /** Says that {@code likes} is symmetric, by propagation, and that nobody likes himself, in the final check. */
    private static final class Liking implements Plugin {
        private final Optional<Predicate<List<Subterm>>> checker;
        private final List<Subterm> atoms = new ArrayList<>();
        private @Nullable Host host;

        Liking(Optional<Predicate<List<Subterm>>> checker) {
            this.checker = checker;
        }

        @Override
        public String name() {
            return "liking";
        }

        @Override
        public void setUp(Host solver) {
            host = solver;
            assertThat(solver.shared(Liking.class, () -> this))
                    .isSameAs(solver.shared(Liking.class, () -> new Liking(checker)));
        }

        @Override
        public void meet(Subterm term) {
            if (term.name().equals("likes")) {
                atoms.add(term);
            }
        }

        @Override
        public void propagate() {
            Host solver = requireNonNull(host);
            atoms.stream()
                    .filter(solver::isTrue)
                    .forEach(atom -> solver.imply(
                            atom.with(atom.arguments().get(1), atom.arguments().get(0)), List.of(atom)));
        }

        @Override
        public void finalCheck() {
            Host solver = requireNonNull(host);
            for (Subterm atom : atoms) {
                Subterm who = atom.arguments().get(0);
                if (solver.isTrue(atom) && solver.areEqual(who, atom.arguments().get(1))) {
                    solver.addLemma(List.of(atom.with(who, who).not()));
                }
            }
        }

        @Override
        public Map<Subterm, Subterm> model() {
            Host solver = requireNonNull(host);
            return Map.of(solver.term(PEOPLE.query("likes(cy, bo)")), solver.term(Bool.TRUE));
        }

        @Override
        public Optional<Predicate<List<Subterm>>> checker() {
            return checker;
        }
    }

    private static final Theory PEOPLE = Theory.parse("data Person = al | bo | cy  op likes(Person, Person): Bool");

    private static Solver liking(Optional<Predicate<List<Subterm>>> checker) {
        return Solver.of(PEOPLE, Solver.Options.standard().with(new Liking(checker)));
    }

    @Test
    void aPluginThatIsAddedLateHearsOfWhatWasAsserted() {
        Solver late = Solver.of(PEOPLE).require(PEOPLE.query("likes(al, bo) and not likes(bo, al)"));
        SolverResult before = late.solve();
        assertThat(before).isInstanceOf(SolverResult.Model.class);

        Liking liking = new Liking(Optional.empty());
        assertThat(late.addTheory(liking).addTheory(liking).solve())
                .isInstanceOfSatisfying(
                        SolverResult.Refutation.class,
                        found -> assertThat(found.uncheckedLemmas()).isNotEmpty());
        assertThat(liking.atoms).hasSize(2);
        assertThat(((SolverResult.Model) before).value(PEOPLE.query("likes(al, bo)")))
                .isTrue();
    }

    @Test
    void aPluginThatIsAddedLateIsToldOfSettledFormulasOnce() {
        List<String> told = new ArrayList<>();
        solver.require(p).require(q.or(pigeons(3))).solve(q.not());
        SolverStatistics work = solver.statistics();
        solver.addTheory(new Plugin() {
            @Override
            public String name() {
                return "listener";
            }

            @Override
            public void assigned(Subterm formula) {
                told.add(formula.toString());
            }
        });

        assertThat(solver.solve(q.not())).isInstanceOf(SolverResult.Refutation.class);
        assertThat(told).containsOnlyOnce("p");
        assertThat(solver.statistics().conflicts())
                .as("what was learnt is kept")
                .isEqualTo(work.conflicts())
                .isPositive();
    }

    @Test
    void aBuiltInTheoryCanBeAddedAfterChecks() {
        Solver bare = Solver.of(Theory.stock(), Solver.Options.standard().theories(List.of()))
                .require(x.isLessThan(y))
                .push(y.isLessThan(x));
        assertThat(bare.solve()).isInstanceOf(SolverResult.Unknown.class);
        assertThat(bare.addTheory(SolverTheory.BuiltIn.ARITHMETIC).solve()).isInstanceOf(SolverResult.Refutation.class);
        assertThat(bare.pop(1).solve()).isInstanceOf(SolverResult.Model.class);
    }

    @Test
    void aPluginsLemmasAreAssumptionsUnlessItChecksThem() {
        Bool oneSided = PEOPLE.query("likes(al, bo) and not likes(bo, al)");

        SolverResult.Refutation trusted =
                (SolverResult.Refutation) liking(Optional.empty()).solve(oneSided);
        SolverResult.Refutation checked = (SolverResult.Refutation)
                liking(Optional.of(clause -> clause.size() == 2)).solve(oneSided);

        assertThat(trusted.uncheckedLemmas())
                .singleElement()
                .extracting(Resolution::theory)
                .isEqualTo(Optional.of("liking"));
        assertThat(Queries.solve(trusted.holds()).exists()).isFalse();
        assertThat(Queries.solve(checked.holds()).exists()).isTrue();
        assertThatThrownBy(() -> liking(Optional.of(clause -> false)).solve(oneSided))
                .hasMessageContaining("is not shown");
    }

    @Test
    void aPluginTakesPartInTheModel() {
        SolverResult.Model model =
                (SolverResult.Model) liking(Optional.empty()).solve(PEOPLE.query("likes(al, who) and who != cy"));

        assertThat(model.value(PEOPLE.query("who = bo and likes(bo, al) and likes(cy, bo)")))
                .isTrue();
    }
}
