package dev.relata.proofs.refute;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Meter;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.horn.Conditional;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.horn.Usable;
import dev.relata.proofs.refute.Partial.Gap;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds values that meet some conditions by building one small derivation at random, depth first. Where a rule computes, it
 * guesses the operands. So it is quick and incomplete, and what it finds is only a candidate.
 */
final class RandomDerivations {
    private static final int HIGHEST = 14;
    private static final int GUESSES = 3;
    /** Each step takes a few frames of the stack. */
    private static final int MOST_FUEL = 300;

    /** Its steps are so much cheaper than those of a proof. */
    private static final int STEPS_PER_CHARGE = 4;
    /** The ranks of the demands that need a guess: one that can fail, and one that only gives a value. */
    private static final int TEST = 20;

    private static final int OUTPUT = 100;

    /** The size while it looks for any derivation, rather than for a random one. */
    private static final int DECIDING = -1;

    /** Whether the latest result rests on the failure of a search that left something untried. */
    boolean isUnsure;

    private final HornForms forms;
    private final Nodes nodes;
    private final RepeatingValues guesses;
    private final Meter meter;
    private final SplittableRandom random;
    private final List<Gap> trail = new ArrayList<>();

    private final Map<Usable, Integer> recursions = new IdentityHashMap<>();
    private final ScopeEvaluator evaluator = new ScopeEvaluator(this::decide);

    /** Grows whenever a search leaves something untried. */
    private int doubts;

    private int fuel;
    private int size;

    /** A condition or, with a value, a term that must have that value. The scope has each unknown by its index. */
    private record Demand(
            Node term,
            List<Partial> scope,
            @Nullable Partial value,
            @Nullable Above above) {
        int height() {
            return above == null ? 0 : above.height;
        }
    }

    /** The call that a demand serves, with its values if it had them all. */
    private record Above(
            Head head,
            @Nullable List<Term<?>> values,
            int height,
            @Nullable Above above) {}

    RandomDerivations(HornForms forms, RandomValues values, Meter meter, SplittableRandom random) {
        this.forms = forms;
        this.nodes = forms.nodes;
        this.guesses = new RepeatingValues(values, random);
        this.meter = meter;
        this.random = random;
    }

    /** Values for all unknowns of a conditional that seem to meet its conditions; null if it finds none. */
    @Nullable
    List<Term<?>> draw(Conditional form, int largest) {
        begin(largest, Math.min(50 + 30 * largest, MOST_FUEL));
        List<Partial> scope = scopeOf(form.unknowns());
        List<Demand> agenda = demands(form.conditions(), scope, null);
        shuffle(agenda);
        for (int i = 1; i < agenda.size(); i++) {
            // Often one premise is large, and the others follow it by their shortest derivations.
            Node term = agenda.get(i).term;
            agenda.set(
                    i,
                    new Demand(
                            term, scope, null, new Above(term.head, null, random.nextInt(3) == 0 ? 0 : largest, null)));
        }
        if (!solve(agenda)) {
            return null;
        }
        Set<Gap> gaps = new LinkedHashSet<>();
        scope.forEach(part -> part.addGaps(gaps));
        gaps.forEach(gap -> guess(gap, gap.type.isNumeric() ? largest : Math.min(largest, 4)));
        return scope.stream()
                .<Term<?>>map(part -> requireNonNull(part.toValue()))
                .toList();
    }

    /** Whether a formula seems to hold, with a value for each unknown. */
    boolean holds(Node formula, List<Term<?>> known, int steps) {
        begin(DECIDING, steps);
        return evaluator.isTrue(
                formula, known.stream().<Partial>map(Partial.Whole::new).toList());
    }

    private void begin(int largest, int steps) {
        meter.step();
        isUnsure = false;
        size = largest;
        fuel = steps;
        trail.clear();
        guesses.forget();
    }

    private static List<Partial> scopeOf(List<Node> unknowns) {
        List<Partial> scope = new ArrayList<>();
        unknowns.forEach(unknown -> scope.add(new Gap(unknown.type)));
        return scope;
    }

    private static List<Demand> demands(List<Node> conditions, List<Partial> scope, @Nullable Above above) {
        List<Demand> demands = new ArrayList<>();
        conditions.forEach(condition -> demands.add(new Demand(condition, scope, null, above)));
        return demands;
    }

    private void undo(int mark) {
        while (trail.size() > mark) {
            trail.remove(trail.size() - 1).filling = null;
        }
    }

    /** It recurses on its fuel. The list becomes its own. */
    private boolean solve(List<Demand> agenda) {
        meter.charge(fuel % STEPS_PER_CHARGE == 0 ? 1 : 0);
        if (agenda.isEmpty() || --fuel < 0) {
            doubts += agenda.isEmpty() ? 0 : 1;
            return agenda.isEmpty();
        }
        int chosen = 0;
        int best = Integer.MAX_VALUE;
        for (int i = 0; i < agenda.size() && best > 0; i++) {
            int rank = rankOf(agenda.get(i));
            chosen = rank < best ? i : chosen;
            best = Math.min(best, rank);
        }
        Demand next = agenda.remove(chosen);
        Node term = next.term;
        if (best == 0) {
            return settle(next, agenda) && solve(agenda);
        } else if (best == TEST
                || best == OUTPUT
                || (HornForms.isCall(term) && TermGaps.computesWithGaps(term, next.scope))) {
            return byGuessing(next, agenda);
        }
        return next.value == null ? byRules(next, agenda) : byEquations(next, next.value, agenda);
    }

    /** 0 if it needs no choice. Guesses come last, and first among them those that may be wrong. */
    private int rankOf(Demand demand) {
        Node term = demand.term;
        if (demand.value == null && HornForms.isCall(term)) {
            return 2
                    + (TermGaps.computesWithGaps(term, demand.scope) ? TEST : 0)
                    + (size == DECIDING ? vaguenessOf(demand) : breadthOf(demand));
        } else if ((demand.value == null && (term.kind == Kind.EQUAL || term.kind == Kind.AND))
                || !TermGaps.hasGaps(term, demand.scope, true)) {
            return 0;
        } else if (demand.value == null || demand.value.hasGaps()) {
            return demand.value != null && demand.value.current() instanceof Gap ? OUTPUT : TEST;
        }
        return TermGaps.offsetOf(term) != null ? 0 : forms.runsBackwards(term) ? 1 : TEST;
    }

    /** 0 if the call is known in some part. */
    private static int vaguenessOf(Demand call) {
        for (Node argument : call.term.arguments()) {
            if (argument.kind == Kind.BOUND
                    && !(call.scope.get(argument.head.index).current() instanceof Gap)) {
                return 0;
            }
        }
        return 1;
    }

    /** A call that at most one rule fits comes first, and then the lowest. So the premises grow together, and a dead end shows early. */
    private int breadthOf(Demand call) {
        List<Usable> rules = forms.rulesOf(call.term.head);
        int fitting = 0;
        for (Usable rule : rules) {
            fitting += mayFit(rule.form().conclusion(), call) ? 1 : 0;
        }
        return fitting <= 1 ? fitting : 2 + Math.min(call.height(), HIGHEST);
    }

    private static boolean mayFit(Node head, Demand call) {
        for (int i = 0; i < head.arity(); i++) {
            Node argument = call.term.argument(i);
            Functor known = !TermGaps.isGenerated(head.argument(i))
                    ? null
                    : argument.kind == Kind.BOUND
                            ? call.scope.get(argument.head.index).outermost()
                            : TermGaps.isGenerated(argument) ? argument.head.functor : null;
            if (known != null && known != head.argument(i).head.functor) {
                return false;
            }
        }
        return true;
    }

    private boolean settle(Demand demand, List<Demand> agenda) {
        Node term = demand.term;
        if (demand.value == null && term.kind == Kind.AND) {
            agenda.addAll(0, demands(term.arguments(), demand.scope, demand.above));
            return true;
        } else if (demand.value == null) {
            return term.kind == Kind.EQUAL
                    ? build(term.argument(0), demand, agenda).unify(build(term.argument(1), demand, agenda), trail)
                    : evaluator.isTrue(term, demand.scope);
        } else if (!TermGaps.hasGaps(term, demand.scope, true)) {
            return demand.value.unify(new Partial.Whole(evaluator.evaluate(term, demand.scope)), trail);
        }
        BigInteger rest = ((Numeral<?>) requireNonNull(demand.value.toValue()))
                .bigValue()
                .subtract(requireNonNull(TermGaps.offsetOf(term)));
        return (rest.signum() >= 0 || term.type == Type.INT)
                && build(term.argument(0), demand, agenda).unify(new Partial.Whole(Numeral.of(rest)), trail);
    }

    /** A term's value as far as it is known. What is computed from gaps is a new gap, and a demand on the agenda. */
    private Partial build(Node term, Demand at, List<Demand> agenda) {
        if (term.kind == Kind.BOUND) {
            return at.scope.get(term.head.index);
        } else if (TermGaps.isGenerated(term) && !term.isClosed()) {
            List<Partial> fields = new ArrayList<>();
            term.arguments().forEach(field -> fields.add(build(field, at, agenda)));
            return new Partial.Generated(requireNonNull(term.head.functor), fields);
        } else if (term.isClosed()) {
            return new Partial.Whole(evaluator.evaluate(term, at.scope));
        }
        Gap result = new Gap(term.type);
        agenda.add(new Demand(term, at.scope, result, at.above));
        return result;
    }

    private boolean byRules(Demand call, List<Demand> agenda) {
        List<Partial> arguments = new ArrayList<>();
        List<Term<?>> known = new ArrayList<>();
        for (Node argument : call.term.arguments()) {
            arguments.add(
                    !TermGaps.hasGaps(argument, call.scope, true)
                            ? new Partial.Whole(evaluator.evaluate(argument, call.scope))
                            : build(argument, call, agenda));
            Optional.ofNullable(arguments.get(arguments.size() - 1).toValue()).ifPresent(known::add);
        }
        boolean isGround = known.size() == arguments.size();
        for (Above each = call.above; each != null && isGround; each = each.above) {
            if (each.head == call.term.head && known.equals(each.values)) {
                // No judgement needs to stand below itself.
                return false;
            }
        }
        Above above = new Above(call.term.head, isGround ? known : null, call.height() + 1, call.above);
        if (above.height > (isGround ? 4 * HIGHEST : HIGHEST) + Math.max(size, 0)) {
            doubts++;
            return false;
        }
        for (Usable rule : inOrder(call)) {
            Conditional form = rule.form();
            if (resolves(
                    form.conclusion(),
                    arguments,
                    new Demand(form.conclusion(), scopeOf(form.unknowns()), null, above),
                    form.conditions(),
                    agenda)) {
                return true;
            }
        }
        return false;
    }

    /** The rules that may fit: at random while the derivation may grow, and then those that end it soonest first. */
    private List<Usable> inOrder(Demand call) {
        List<Usable> order = new ArrayList<>(forms.rulesOf(call.term.head));
        order.removeIf(rule -> !mayFit(rule.form().conclusion(), call));
        shuffle(order);
        if (random.nextBoolean()) {
            // A rule with a side condition uses what is around it, where an axiom is the same anywhere.
            order.sort(Comparator.comparing(rule -> rule.form().conditions().isEmpty()));
        }
        if (call.height() >= size) {
            order.sort(Comparator.comparingInt(this::recursionsOf));
        } else if (random.nextInt(4) < size - call.height() - 1) {
            order.sort(Comparator.comparing(rule -> recursionsOf(rule) == 0));
        }
        return order;
    }

    private void shuffle(List<?> list) {
        for (int i = list.size() - 1; i > 0; i--) {
            Collections.swap(list, i, random.nextInt(i + 1));
        }
    }

    private int recursionsOf(Usable rule) {
        return recursions.computeIfAbsent(rule, key -> (int) rule.form().conditions().stream()
                .filter(condition -> HornForms.isCall(condition) && HornForms.isRecursive(condition.head))
                .count());
    }

    private boolean resolves(
            Node head, List<Partial> arguments, Demand inside, List<Node> conditions, List<Demand> agenda) {
        int mark = trail.size();
        List<Demand> next = new ArrayList<>();
        boolean fits = fuel >= 0;
        for (int i = 0; fits && i < arguments.size(); i++) {
            fits = build(head.argument(i), inside, next).unify(arguments.get(i), trail);
        }
        if (fits) {
            Partial value = inside.value;
            next.addAll(demands(conditions, inside.scope, inside.above));
            next.addAll(agenda);
            fits = (value == null || build(inside.term, inside, next).unify(value, trail)) && solve(next);
        }
        if (!fits) {
            undo(mark);
        }
        doubts += fuel < 0 ? 1 : 0;
        return fits;
    }

    private boolean byEquations(Demand call, Partial value, List<Demand> agenda) {
        List<Partial> arguments = new ArrayList<>();
        call.term.arguments().forEach(argument -> arguments.add(build(argument, call, agenda)));
        for (DefiningRule rule : forms.facts.rulesOf(call.term.head)) {
            List<Partial> scope = new ArrayList<>();
            rule.variables().forEach(type -> scope.add(0, new Gap(type)));
            if (resolves(
                    rule.left(), arguments, new Demand(rule.right(), scope, value, call.above), List.of(), agenda)) {
                return true;
            }
        }
        return false;
    }

    private boolean byGuessing(Demand demand, List<Demand> agenda) {
        boolean isCall = demand.value == null && HornForms.isCall(demand.term);
        Set<Gap> gaps =
                isCall ? TermGaps.computedGaps(demand.term, demand.scope) : TermGaps.gapsIn(demand.term, demand.scope);
        doubts++;
        for (int i = 0; i < GUESSES && fuel >= 0; i++) {
            int mark = trail.size();
            gaps.forEach(gap ->
                    guess(gap, size == DECIDING ? 2 : gap.type.isNumeric() ? size + 1 : Math.min(size + 1, 3)));
            List<Demand> next = new ArrayList<>(List.of(demand));
            next.addAll(agenda);
            if (solve(next)) {
                return true;
            }
            undo(mark);
        }
        return false;
    }

    private void guess(Gap gap, int largest) {
        gap.unify(new Partial.Whole(guesses.next(gap.type, largest)), trail);
    }

    /** Whether a relation's call or a quantified formula seems to hold. */
    private boolean decide(Node formula, List<Partial> scope) {
        return HornForms.isCall(formula)
                ? isMet(demands(List.of(formula), scope, null))
                : hasDecider(formula, scope) == HornForms.isExistential(formula);
    }

    private boolean isMet(List<Demand> agenda) {
        int mark = trail.size();
        int outer = size;
        size = DECIDING;
        int before = doubts;
        boolean isMet = solve(agenda);
        isUnsure |= !isMet && doubts > before;
        size = outer;
        undo(mark);
        return isMet;
    }

    /** Whether it finds an example of an {@code exists}, or an exception to a {@code forall}. */
    private boolean hasDecider(Node quantified, List<Partial> scope) {
        Node function = quantified.argument(0);
        List<Node> captured = new ArrayList<>();
        function.arguments()
                .forEach(each -> captured.add(forms.facts.lowering.variable("#c" + captured.size(), each.type)));
        if (function.kind == Kind.BOUND) {
            throw new ScopeEvaluator.Valueless();
        }
        Node general = nodes.apply(quantified.head, nodes.apply(function.head, captured));
        for (Conditional form : forms.of(
                Binders.forAll(nodes, captured, HornForms.isExistential(quantified) ? nodes.not(general) : general))) {
            if (form.unknowns().size() == captured.size()) {
                // It cannot be opened.
                throw new ScopeEvaluator.Valueless();
            }
            List<Partial> inner = scopeOf(form.unknowns());
            for (int i = 0; i < captured.size(); i++) {
                inner.set(i, new Partial.Whole(evaluator.evaluate(function.argument(i), scope)));
            }
            List<Demand> agenda = demands(form.conditions(), inner, null);
            agenda.add(new Demand(nodes.not(form.conclusion()), inner, null, null));
            if (isMet(agenda)) {
                return true;
            }
        }
        return false;
    }
}
