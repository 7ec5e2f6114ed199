package dev.relata.proofs.refute;

import dev.relata.adt.access.RuleSearch;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import dev.relata.proofs.horn.Conditional;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tests formulas about relations on values that it draws from their conditions, rather than filtering by those. */
public final class RuleTester {
    private static final int DRAWS = 150;
    private static final int FEWEST_WITNESSES = 3;
    private static final int DECIDING_STEPS = 300;
    private static final int ENGINE_STEPS = 3000;
    private static final int MOST_DOUBTS = 4;

    private final HornForms forms;
    private final Meter meter;
    private final RandomDerivations derivations;
    private final Map<Node, Trial> trials = new HashMap<>();
    private final Map<Term<?>, Optional<Boolean>> decisions = new HashMap<>();

    /** How the tests of a formula went. */
    public enum Trial {
        HELD,
        BROKEN,
        /** Nothing was found to meet its conditions. */
        IDLE
    }

    public RuleTester(HornForms forms, RandomValues values, Meter meter) {
        this(forms, values, meter, new SplittableRandom(3));
    }

    RuleTester(HornForms forms, RandomValues values, Meter meter, SplittableRandom random) {
        this.forms = forms;
        this.meter = meter;
        this.derivations = new RandomDerivations(forms, values, meter, random);
    }

    private List<Conditional> partsOf(Node formula, List<Node> variables) {
        return forms.of(Binders.forAll(forms.nodes, variables, formula));
    }

    /** For all values of its variables. */
    public Trial test(Node formula) {
        Trial known = trials.get(formula);
        if (known == null) {
            known = Trial.IDLE;
            for (Conditional part : partsOf(formula, Syntactic.variablesOf(formula))) {
                Trial own = known == Trial.BROKEN ? known : test(part);
                known = own == Trial.IDLE ? known : own;
            }
            trials.put(formula, known);
        }
        return known;
    }

    private Trial test(Conditional form) {
        Set<List<Term<?>>> seen = new HashSet<>();
        int witnesses = 0;
        int doubtful = 0;
        for (int draw = 0; draw < (seen.isEmpty() ? DRAWS / 4 : DRAWS); draw++) {
            try {
                List<Term<?>> values = derivations.draw(form, (draw + 1) % 4);
                boolean isSure = !derivations.isUnsure;
                if (values != null && seen.add(values)) {
                    Optional<Boolean> truth = truthOf(form.conclusion(), values);
                    if (!isSure && !truth.orElse(false)) {
                        // The conditions may only have seemed to hold.
                        continue;
                    }
                    witnesses += truth.isPresent() ? 1 : 0;
                    doubtful += truth.isPresent() ? 0 : 1;
                    if (!truth.orElse(true) || doubtful > MOST_DOUBTS + witnesses / 2) {
                        return Trial.BROKEN;
                    }
                }
            } catch (ScopeEvaluator.Valueless e) {
                // Such values say nothing of the formula.
            }
        }
        if (2 * doubtful > witnesses + 1) {
            return Trial.BROKEN;
        }
        return witnesses >= Math.min(FEWEST_WITNESSES, Math.max(1, seen.size())) ? Trial.HELD : Trial.IDLE;
    }

    /** Where the quick search leaves a doubt, the engine has a try, since its tables end where that search cannot. */
    private Optional<Boolean> truthOf(Node formula, List<Term<?>> values) {
        boolean holds = derivations.holds(formula, values, DECIDING_STEPS);
        if (holds || !derivations.isUnsure) {
            return Optional.of(holds);
        }
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        for (Node part : formula.subterms()) {
            if (part.kind == Kind.BOUND) {
                meanings.put(
                        Raising.typed(part),
                        Formulas.ofPattern(
                                values.get(part.head.index), RandomValues.instanceOf(part.type).type, Var::name));
            }
        }
        Formulas.namesIn(Raising.typed(formula)).stream()
                .filter(name -> !Formulas.isVariable(name))
                .forEach(parameter -> meanings.put(parameter, Prelude.NAT_SORT));
        return decisions.computeIfAbsent(Formulas.substitute(Raising.typed(formula), meanings), this::byEngine);
    }

    private Optional<Boolean> byEngine(Term<?> ground) {
        Meter own = new Meter(Budget.unlimited().steps(ENGINE_STEPS));
        List<List<Term<?>>> answers = new ArrayList<>();
        try {
            RuleSearch.Outcome outcome =
                    RuleSearch.solve(ground, List.of(), RuleSearch.ANY_SIZE, own, answer -> !answers.add(answer));
            return outcome.metUndefined() || (answers.isEmpty() && !outcome.isComplete())
                    ? Optional.empty()
                    : Optional.of(!answers.isEmpty());
        } catch (Halt spent) {
            return Optional.empty();
        } finally {
            meter.charge(own.steps() / 4);
        }
    }

    /** Values of the variables at which a formula seems false, from one draw of about this size for each of its parts. Values that surely meet the conditions are tested only if they are wanted. */
    @Nullable
    List<Term<?>> suspect(Node formula, List<Node> variables, int size, Predicate<List<Term<?>>> isWanted) {
        for (Conditional part : partsOf(formula, variables)) {
            try {
                List<Term<?>> values = derivations.draw(part, size);
                if (values != null
                        && (derivations.isUnsure || isWanted.test(values.subList(0, variables.size())))
                        && !derivations.holds(part.conclusion(), values, DECIDING_STEPS)) {
                    return values.subList(0, variables.size());
                }
            } catch (ScopeEvaluator.Valueless e) {
                // A search that meets an undefined call never refutes.
            }
        }
        return null;
    }
}
