package dev.relata.adt.run.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Comprehension;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.Goals;
import dev.relata.core.Relation;
import dev.relata.core.Rules;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Aggregate;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the flat conjunction of core goals that some formulas stand for. Patterns stay patterns, so that the engine can
 * index on them and see a recursion descend; whatever else is an expression gets a variable, and a goal that gives its value.
 *
 * <pre>{@code
 * typed(put(g, x, a), e, b) and not used(x, _)
 *
 * h = put(g, x, a)          a computation
 * typed(h, e, b)            a call
 * x has a value             which gives it one if nothing else does
 * not(fresh w: used(x, w))  a negation
 * }</pre>
 */
final class PremiseWriter {
    /** A formula, and the truth value that it must have. */
    private record Demand(Term<?> formula, boolean truth) {
        Demand part(int index, boolean itsTruth) {
            return new Demand(Formulas.argumentsOf(formula).get(index), itsTruth);
        }
    }

    private final Computations computations;
    private final Function<Term<?>, Relation> relationCalledBy;
    private final List<Goal> goals = new ArrayList<>();

    /** The variables that have been made for it. */
    private final List<Var<?>> own = new ArrayList<>();

    /** The formulas' variables that are sure to get values from its calls, or from those around it. */
    private final Set<Term<?>> grounded;

    PremiseWriter(Computations computations, Function<Term<?>, Relation> relationCalledBy, Set<Term<?>> grounded) {
        this.computations = computations;
        this.relationCalledBy = relationCalledBy;
        this.grounded = new HashSet<>(grounded);
    }

    private PremiseWriter inner() {
        return new PremiseWriter(computations, relationCalledBy, grounded);
    }

    Goal goal() {
        return new Form.Fresh(List.copyOf(own), Goals.all(goals));
    }

    /** The goals alone, for a rule, which holds for all values of any variable in it. */
    List<Goal> premises() {
        return goals;
    }

    private Var<?> newUnknown() {
        return newUnknown("_");
    }

    private Var<?> newUnknown(String name) {
        own.add(Var.named(name));
        return own.get(own.size() - 1);
    }

    private Term<?> newVariable(Term<?> sort) {
        return computations.variableFor(newUnknown(), sort);
    }

    /** Adds that a condition has a truth value. */
    void require(Term<?> condition, boolean truth) {
        if (truth) {
            Groundness.addGiven(condition, grounded);
        }
        Deque<Demand> demands = new ArrayDeque<>(List.of(new Demand(condition, truth)));
        while (!demands.isEmpty()) {
            Demand next = demands.pop();
            Functor head = Formulas.headOf(next.formula);
            if (head == Prelude.NOT) {
                demands.push(next.part(0, !next.truth));
            } else if (isJunction(head) && next.truth == (head == Prelude.AND)) {
                demands.push(next.part(1, next.truth));
                demands.push(next.part(0, next.truth || head == Prelude.IMPLIES));
            } else {
                add(next);
            }
        }
    }

    private static boolean isJunction(@Nullable Functor head) {
        return head == Prelude.AND || head == Prelude.OR || head == Prelude.IMPLIES;
    }

    private void add(Demand demand) {
        Term<?> formula = demand.formula;
        Functor head = Formulas.headOf(formula);
        if (formula.equals(demand.truth ? Formulas.TRUE : Formulas.FALSE)) {
            return;
        } else if (RelationDefinition.of(head) != null) {
            call(demand);
        } else if (Quantification.isQuantifier(head)) {
            witness(demand);
        } else if (head == Prelude.EQUAL) {
            compare(demand);
        } else if (computations.isPlain(formula) && !(demand.truth && listsValues(formula))) {
            test(demand);
        } else if (isJunction(head)) {
            choose(demand);
        } else if (branches(formula)) {
            branch(formula, (way, outcome) -> way.require(outcome, demand.truth));
        } else {
            test(demand);
        }
    }

    private void test(Demand demand) {
        Term<?> condition = withPlainOperands(demand.formula);
        goals.add(computations.of(demand.truth ? condition : Formulas.not(condition), Natives.TRUE));
    }

    private void call(Demand demand) {
        List<Term<?>> arguments = Formulas.argumentsOf(demand.formula);
        List<Term<?>> terms = termsOf(arguments);
        Goal call = relationCalledBy.apply(demand.formula).apply(terms.toArray());
        if (!demand.truth) {
            requireValues(demand.formula);
        }
        RelationDefinition relation = requireNonNull(RelationDefinition.of(Formulas.headOf(demand.formula)));
        for (int i = 0; i < terms.size() && demand.truth && CoreRelations.isFromJava(relation); i++) {
            if (!terms.get(i).isGround()) {
                goals.add(SortCheck.of(terms.get(i), Formulas.sortOf(arguments.get(i)), relation.op));
            }
        }
        goals.add(demand.truth ? call : Goals.not(call));
    }

    /** A prover's formula may have {@code forall}, which is false exactly where there is an exception. */
    private void witness(Demand demand) {
        boolean isExists = Formulas.headOf(demand.formula) == Quantification.EXISTS;
        PremiseWriter scope = demand.truth == isExists ? this : closedOver(demand.formula);
        scope.require(scope.opened(demand.formula), isExists);
        if (scope != this) {
            goals.add(Goals.not(scope.goal()));
        }
    }

    /** The body of a binder, on a new variable. */
    private Term<?> opened(Term<?> binder) {
        Term<?> variable = computations.variableFor(
                newUnknown(computations.binders.nameOf(binder)), Quantification.rangeOf(binder));
        Term<?> body = Closure.valueAt(Formulas.argumentsOf(binder).get(0), variable);
        if (body == null || Types.holdsFunctions(Quantification.rangeOf(binder))) {
            throw Computations.cannotRun(binder);
        }
        return body;
    }

    /** For the inside of a negation or an aggregate, which starts only when the formula's variables have values. */
    private PremiseWriter closedOver(Term<?> formula) {
        requireValues(formula);
        return inner();
    }

    /** Has the variables of a formula enumerated, as far as nothing else gives them values. */
    void requireValues(Term<?> formula) {
        List<Term<?>> open = openIn(formula);
        if (!open.isEmpty()) {
            goals.add(computations.valuesFor(open, true));
            grounded.addAll(open);
        }
    }

    private List<Term<?>> openIn(Term<?> formula) {
        List<Term<?>> open = Quantification.freeIn(formula);
        open.removeIf(grounded::contains);
        return open;
    }

    private void compare(Demand demand) {
        Term<?> left = Formulas.argumentsOf(demand.formula).get(0);
        Term<?> right = Formulas.argumentsOf(demand.formula).get(1);
        boolean isLeftComputed = !computations.isPattern(left);
        if (demand.truth
                && !(isLeftComputed && !computations.isPattern(right) && computations.isPlain(demand.formula))) {
            equate(isLeftComputed ? left : right, termOf(isLeftComputed ? right : left));
        } else if (demand.truth || isLeftComputed || !computations.isPattern(right)) {
            test(demand);
        } else {
            goals.add(new Form.Differ(termOf(left), termOf(right)));
            List<Term<?>> open = openIn(demand.formula);
            // There is always one more text, but other sorts may run out of values.
            if (!open.isEmpty() && !Formulas.sortOf(left).equals(Prelude.STRING_SORT)) {
                goals.add(computations.valuesFor(open, false));
            }
        }
    }

    /** Whether it is like {@code n = 2 or n = 4}, which the planner can start from if it sees the alternatives. */
    private boolean listsValues(Term<?> formula) {
        Deque<Term<?>> unread = new ArrayDeque<>(List.of(formula));
        while (!unread.isEmpty()) {
            Term<?> part = unread.pop();
            List<Term<?>> operands = Formulas.argumentsOf(part);
            if (Formulas.headOf(part) == Prelude.OR) {
                unread.addAll(operands);
            } else if (Formulas.headOf(part) != Prelude.EQUAL
                    || !operands.stream().allMatch(computations::isValueOrVariable)) {
                return false;
            }
        }
        return true;
    }

    /** A later alternative counts only where the computed ones before it are false, as it is only evaluated there. */
    private void choose(Demand junction) {
        List<Goal> ways = new ArrayList<>();
        List<Demand> passed = new ArrayList<>();
        Deque<Demand> unread = new ArrayDeque<>(List.of(junction));
        while (!unread.isEmpty()) {
            Demand next = unread.pop();
            Functor head = Formulas.headOf(next.formula);
            boolean isPlain = computations.isPlain(next.formula);
            if (isJunction(head)
                    && next.truth != (head == Prelude.AND)
                    && (!isPlain || computations.isPlain(junction.formula))) {
                unread.push(next.part(1, next.truth));
                unread.push(next.part(0, head == Prelude.OR));
                continue;
            }
            PremiseWriter way = inner();
            passed.forEach(earlier -> way.require(earlier.formula, !earlier.truth));
            way.require(next.formula, next.truth);
            ways.add(way.goal());
            if (isPlain && !listsValues(next.formula)) {
                passed.add(next);
            }
        }
        goals.add(Goals.any(ways));
    }

    /** Whether it is an {@code if} or a {@code match} with a search in what it may go on with. */
    private boolean branches(Term<?> formula) {
        Functor head = Formulas.headOf(formula);
        return head == Prelude.IF
                || (head instanceof Op && Lifted.behind(head) != null && Computations.needsSearch(head));
    }

    /** Adds a way for each branch. The action gets that way, and the formula that it goes on with. */
    private void branch(Term<?> formula, BiConsumer<PremiseWriter, Term<?>> action) {
        List<Term<?>> operands = Formulas.argumentsOf(formula);
        List<Goal> ways = new ArrayList<>();
        if (Formulas.headOf(formula) == Prelude.IF) {
            for (int i = 1; i <= 2; i++) {
                PremiseWriter way = inner();
                way.require(operands.get(0), i == 1);
                action.accept(way, operands.get(i));
                ways.add(way.goal());
            }
        } else {
            Term<?> match = withPlainOperands(formula);
            for (int i = 0; i < Selection.casesIn(match); i++) {
                PremiseWriter way = inner();
                Selection selection = Selection.of(match, i, way::newVariable);
                way.require(selection.condition(), true);
                action.accept(way, selection.body());
                ways.add(way.goal());
            }
        }
        goals.add(ways.size() == 1 ? ways.get(0) : Goals.any(ways));
    }

    /** Adds that a formula has the value of a term. */
    void equate(Term<?> formula, Term<?> value) {
        Functor head = Formulas.headOf(formula);
        boolean isPlain = computations.isPlain(formula);
        Aggregate.Kind summary = isPlain ? null : summaryIn(formula);
        if (computations.isPattern(formula)) {
            goals.add(new Form.Unify(termOf(formula), value));
        } else if (isPlain) {
            goals.add(computations.of(formula, value));
        } else if (value.equals(Natives.TRUE) || value.equals(Natives.FALSE)) {
            require(formula, value.equals(Natives.TRUE));
        } else if (Formulas.sortOf(formula).equals(Prelude.BOOL_SORT)) {
            goals.add(Goals.any(having(formula, true, value), having(formula, false, value)));
        } else if (branches(formula)) {
            branch(formula, (way, outcome) -> way.equate(outcome, value));
        } else if (summary != null) {
            aggregate(summary, formula, value);
        } else if (head instanceof Op op && op.isComprehension()) {
            Var<?> elements = newUnknown();
            aggregate(Aggregate.Kind.LIST, formula, elements);
            goals.add(Computations.collecting(elements, requireNonNull(Types.dataOf(Formulas.sortOf(formula))), value));
        } else {
            goals.add(computations.of(withPlainOperands(formula), value));
        }
    }

    private Goal having(Term<?> condition, boolean truth, Term<?> value) {
        PremiseWriter way = inner();
        way.goals.add(new Form.Unify(value, Natives.truth(truth)));
        way.require(condition, truth);
        return way.goal();
    }

    /** What a call makes of a comprehension without building it, if it is such a call. */
    private static Aggregate.@Nullable Kind summaryIn(Term<?> formula) {
        if (!(Formulas.headOf(formula) instanceof Op op && op.isStock() && op.arity() == 1)
                || !(Formulas.headOf(Formulas.argumentsOf(formula).get(0)) instanceof Op inner
                        && inner.isComprehension())) {
            return null;
        }
        return switch (op.name()) {
            case "size" -> Aggregate.Kind.COUNT;
            case "sum" -> Aggregate.Kind.SUM;
            case "min" -> Aggregate.Kind.LEAST;
            case "max" -> Aggregate.Kind.GREATEST;
            default -> null;
        };
    }

    /** A multiset has an instance for each value of all its variables, and a set for each value of its element. */
    private void aggregate(Aggregate.Kind kind, Term<?> formula, Term<?> result) {
        Term<?> comprehension = kind == Aggregate.Kind.LIST
                ? formula
                : Formulas.argumentsOf(formula).get(0);
        PremiseWriter inside = closedOver(comprehension);
        Term<?> body = comprehension;
        while (Formulas.headOf(body) == Comprehension.EACH) {
            body = inside.opened(body);
        }
        List<Var<?>> counted = new ArrayList<>(inside.own);
        boolean isSet = Formulas.headOf(body) == Comprehension.SET_FOR;
        inside.require(Formulas.argumentsOf(body).get(1), true);
        inside.requireValues(isSet ? Formulas.argumentsOf(body).get(0) : body);
        Term<?> element = inside.termOf(Formulas.argumentsOf(body).get(0));
        Set<Var<?>> locals = new LinkedHashSet<>(isSet ? List.of() : counted);
        element.variables().stream().filter(inside.own::contains).forEach(locals::add);
        inside.own.removeAll(locals);
        goals.add(new Aggregate(kind, List.copyOf(locals), element, Rules.planned(inside.goal()), result)
                .shownAs(computations.asWritten(formula)));
    }

    /** The same call, with a variable for each operand that needs a search. */
    private Term<?> withPlainOperands(Term<?> call) {
        if (computations.isPlain(call)) {
            return call;
        }
        List<Term<?>> operands = new ArrayList<>(Formulas.argumentsOf(call));
        operands.replaceAll(operand -> computations.isPlain(operand)
                ? operand
                : computations.variableFor(termOf(operand), Formulas.sortOf(operand)));
        return Formulas.apply(Formulas.sortOf(call), requireNonNull(Formulas.headOf(call)), operands);
    }

    List<Term<?>> termsOf(List<Term<?>> formulas) {
        List<Term<?>> terms = new ArrayList<>(formulas);
        terms.replaceAll(this::termOf);
        return terms;
    }

    /** The pattern for a formula's value. */
    private Term<?> termOf(Term<?> formula) {
        return computations.patternOf(formula, computed -> {
            Var<?> value = newUnknown();
            equate(computed, value);
            return value;
        });
    }
}
