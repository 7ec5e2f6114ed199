package dev.relata.cli.scheme.eval;

import dev.relata.adt.text.Position;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expanded expression. The evaluator finds the values of its operands, so no node calls another. */
public interface SchemeNode {
    /** What is evaluated first, in this order. */
    default List<SchemeNode> operands() {
        return List.of();
    }

    /** Its value; or what {@link SchemeEvaluator#goOn} or {@link SchemeEvaluator#tailCall} gives. */
    Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator);

    record Constant(Object value) implements SchemeNode {
        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            return value;
        }
    }

    record ReadLocal(LocalVariable variable, int slot, Position position) implements SchemeNode {
        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            if (variable.isAssigned) {
                evaluator.requireRunning();
            } else if (!variable.isRecursive) {
                return frame[slot];
            }
            Object value = ((Location) frame[slot]).value;
            if (value == null) {
                throw position.failure(variable.name + " is used before its definition");
            }
            return value;
        }
    }

    record ReadGlobal(GlobalVariable variable, Position position) implements SchemeNode {
        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            if (variable.value == null) {
                evaluator.requireRunning();
                throw position.failure(variable.absence());
            } else if (variable.isAssigned) {
                evaluator.requireRunning();
            }
            return variable.value;
        }
    }

    /** Defines or assigns a variable that has a location, from its one operand. */
    record WriteLocal(LocalVariable variable, int slot, List<SchemeNode> operands) implements SchemeNode {
        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            if (variable.isAssigned) {
                evaluator.requireRunning();
            }
            ((Location) frame[slot]).value = values[0];
            return SchemeValues.VOID;
        }
    }

    record WriteGlobal(GlobalVariable variable, List<SchemeNode> operands) implements SchemeNode {
        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            evaluator.requireRunning();
            variable.define(values[0], evaluator);
            return SchemeValues.VOID;
        }
    }

    /** Without a consequent, the test's value is the result if it is true. */
    record If(SchemeNode test, @Nullable SchemeNode consequent, SchemeNode alternative) implements SchemeNode {
        @Override
        public List<SchemeNode> operands() {
            return List.of(test);
        }

        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            if (!SchemeValues.isTrue(values[0])) {
                return evaluator.goOn(alternative, frame);
            }
            return consequent == null ? values[0] : evaluator.goOn(consequent, frame);
        }
    }

    /** The operands are for their effects. */
    record InTurn(List<SchemeNode> operands, SchemeNode last) implements SchemeNode {
        public static SchemeNode of(List<SchemeNode> steps) {
            int count = steps.size() - 1;
            return count == 0 ? steps.get(0) : new InTurn(List.copyOf(steps.subList(0, count)), steps.get(count));
        }

        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            return evaluator.goOn(last, frame);
        }
    }

    /** Fills a variable's slot from its operand; without one, with an empty location. */
    record Bind(LocalVariable variable, int slot, List<SchemeNode> operands) implements SchemeNode {
        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            frame[slot] =
                    values.length == 0 ? variable.newLocation(null, evaluator) : variable.holding(values[0], evaluator);
            return SchemeValues.VOID;
        }
    }

    record Close(Lambda code) implements SchemeNode {
        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            return code.closeOver(frame);
        }
    }

    /**
     * Calls its first operand on the others. A call in a built-in procedure has no position, so that its errors point to
     * the program's own call.
     */
    record Apply(List<SchemeNode> operands, @Nullable Position position) implements SchemeNode {
        /** What it calls, if that is a global variable's value. */
        public @Nullable Object globalCallee() {
            return operands.get(0) instanceof ReadGlobal operator ? operator.variable.value : null;
        }

        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            if (position != null) {
                evaluator.at = position;
            }
            Object[] arguments = new Object[values.length - 1];
            System.arraycopy(values, 1, arguments, 0, arguments.length);
            return evaluator.tailCall(values[0], arguments);
        }
    }

    /** A quasiquote's list: its items, and then its tail. Those at the indices in {@code spliced} are lists of items. */
    record BuildList(List<SchemeNode> operands, BitSet spliced, Position position) implements SchemeNode {
        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            Object list = values[values.length - 1];
            for (int i = values.length - 2; i >= 0; i--) {
                if (spliced.get(i)) {
                    evaluator.at = position;
                    list = SchemeValues.prepend(evaluator.elements(values[i]), list);
                } else {
                    list = SchemeValues.cons(values[i], list);
                }
            }
            return list;
        }
    }
}
