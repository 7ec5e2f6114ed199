package dev.relata.adt.theory.flow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the steps of expressions. What a path has computed or matched already, it does not compute again. */
final class Emitter {
    /** A conditional nested deeper in tail position becomes an operation of its own, which bounds the recursion. */
    private static final int DEEPEST_CONDITIONAL = 32;

    private static final Functor TRUE = ((Compound<?>) Natives.TRUE).functor();

    private final Op op;
    private final List<FlowStep> steps = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();
    private int used;
    private int mostUsed;
    /** From a functor over operands to the operand that holds its value. */
    private final Map<Term<?>, Term<?>> available = new HashMap<>();

    private final List<Term<?>> availableInOrder = new ArrayList<>();

    /** What is known at some place of a path. */
    record Mark(int used, int available) {}

    Emitter(Op op) {
        this.op = op;
    }

    Flowchart finish() {
        return new Flowchart(op, steps, mostUsed);
    }

    void emit(FlowStep step) {
        steps.add(step);
    }

    void place(Target target) {
        target.place = steps.size();
    }

    int nextSlot() {
        return used;
    }

    Slot newSlot() {
        if (used == slots.size()) {
            slots.add(new Slot(used));
        }
        mostUsed = Math.max(mostUsed, used + 1);
        return slots.get(used++);
    }

    Mark mark() {
        return new Mark(used, availableInOrder.size());
    }

    void rewind(Mark mark) {
        used = mark.used;
        while (availableInOrder.size() > mark.available) {
            available.remove(availableInOrder.remove(availableInOrder.size() - 1));
        }
    }

    void remember(Term<?> application, Term<?> operand) {
        if (available.putIfAbsent(application, operand) == null) {
            availableInOrder.add(application);
        }
    }

    /** The operand that holds a functor applied to operands. */
    Term<?> apply(Compound<?> application) {
        // Making a function is always a step, since the analysis of termination counts it as a call.
        if (application.isGround()
                && !(application.functor() instanceof Op || application.functor() instanceof Closure)) {
            return application;
        } else if (application.functor() == Prelude.SUCC && application.first() instanceof Numeral) {
            return Natives.succ(application.first());
        } else if (application.isGround()
                && (application.functor() == Prelude.TEXT_OF || application.functor() == Prelude.WITH_ENTRY)) {
            // A literal is packed once, here.
            Functor cell = application.functor() == Prelude.TEXT_OF ? Packing.TEXT : Packing.ENTRY;
            return Natives.pack(cell.apply(application.arguments().toArray(new Term<?>[0])));
        }
        Term<?> known = available.get(application);
        if (known != null) {
            return known;
        }
        Slot slot = newSlot();
        emit(new FlowStep.Let(slot, application));
        remember(application, slot);
        return slot;
    }

    private static boolean isLazy(Term<?> expression) {
        return expression instanceof Compound<?> call && call.functor() instanceof Op callee && callee.isLazy();
    }

    /** The operand that holds an expression's value. */
    Term<?> value(Term<?> expression, Map<Var<?>, Term<?>> variables) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                if (isLazy(node)) {
                    return List.copyOf(node.variables());
                }
                return node instanceof Compound<?> compound ? compound.arguments() : List.of();
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> operands) {
                if (!(node instanceof Compound<?> compound)) {
                    return variables.getOrDefault(node, node);
                }
                Functor head = isLazy(node) ? Op.of(node.variables(), node, op) : compound.functor();
                return apply(head.apply(operands.toArray(new Term<?>[0])));
            }
        }.over(expression);
    }

    /** Jumps unless a condition has the wanted truth. Gives what is known both there and on every jump. */
    Mark require(Term<?> condition, boolean truth, Target otherwise, Map<Var<?>, Term<?>> variables) {
        Mark common = null;
        for (Term<?> part : operandsOf(truth ? Prelude.AND : Prelude.OR, condition)) {
            Term<?> tested = part;
            boolean wanted = truth;
            while (tested instanceof Compound<?> call && call.functor() == Prelude.NOT) {
                tested = call.first();
                wanted = !wanted;
            }
            Term<?> operand = value(tested, variables);
            common = common == null ? mark() : common;
            Target next = new Target();
            emit(new FlowStep.Switch(
                    operand,
                    Map.of(TRUE, wanted ? next : otherwise),
                    used,
                    wanted ? otherwise : next,
                    Prelude.BOOL_SORT));
            place(next);
        }
        return requireNonNull(common);
    }

    /** The operands of a chain of one connective, from left to right. */
    private static List<Term<?>> operandsOf(Op connective, Term<?> expression) {
        List<Term<?>> operands = new ArrayList<>();
        Deque<Term<?>> unvisited = new ArrayDeque<>(List.of(expression));
        while (!unvisited.isEmpty()) {
            Term<?> next = unvisited.pop();
            if (next instanceof Compound<?> call && call.functor() == connective) {
                unvisited.push(call.second());
                unvisited.push(call.first());
            } else {
                operands.add(next);
            }
        }
        return operands;
    }

    /** Ends the path with an expression's value. */
    void result(Term<?> expression, Map<Var<?>, Term<?>> variables, int depth) {
        if (!isLazy(expression) || depth > DEEPEST_CONDITIONAL) {
            int before = steps.size();
            Term<?> operand = value(expression, variables);
            if (steps.size() > before
                    && steps.get(steps.size() - 1) instanceof FlowStep.Let let
                    && let.slot() == operand
                    && let.call().functor() instanceof Op callee
                    && callee.intrinsic == null) {
                steps.set(steps.size() - 1, new FlowStep.TailCall(let.call()));
            } else {
                emit(new FlowStep.Return(operand));
            }
            return;
        }
        Compound<?> call = (Compound<?>) expression;
        Functor form = call.functor();
        Term<?> condition = call.first();
        Term<?> then = call.second();
        if (form == Prelude.AND || form == Prelude.OR) {
            List<Term<?>> operands = operandsOf((Op) form, call);
            then = operands.remove(operands.size() - 1);
            condition = operands.stream().reduce(form::apply).orElseThrow();
        }
        Target otherwise = new Target();
        Mark common = require(condition, form != Prelude.OR, otherwise, variables);
        result(then, variables, depth + 1);
        place(otherwise);
        rewind(common);
        result(form == Prelude.IF ? call.argument(2) : Natives.truth(form != Prelude.AND), variables, depth + 1);
    }
}
