package dev.relata.cli.scheme.eval;

import dev.relata.adt.text.Position;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expanded expression. */
public interface SchemeNode {
    /** Its value, or a call that is still to be made: see {@link SchemeEvaluator#tailCall}. */
    Object evaluate(Object[] frame, SchemeEvaluator evaluator);

    record Constant(Object value) implements SchemeNode {
        @Override
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
            return value;
        }
    }

    record ReadLocal(LocalVariable variable, int slot, Position position) implements SchemeNode {
        @Override
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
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
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
            if (variable.value == null) {
                evaluator.requireRunning();
                throw position.failure(variable.absence());
            } else if (variable.isAssigned) {
                evaluator.requireRunning();
            }
            return variable.value;
        }
    }

    /** Defines or assigns a variable that has a location. */
    record WriteLocal(LocalVariable variable, int slot, SchemeNode value) implements SchemeNode {
        @Override
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
            if (variable.isAssigned) {
                evaluator.requireRunning();
            }
            ((Location) frame[slot]).value = evaluator.value(value, frame);
            return SchemeValues.VOID;
        }
    }

    record WriteGlobal(GlobalVariable variable, SchemeNode value) implements SchemeNode {
        @Override
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
            evaluator.requireRunning();
            variable.define(evaluator.value(value, frame), evaluator);
            return SchemeValues.VOID;
        }
    }

    /** Without a consequent, the test's value is the result if it is true. */
    record If(SchemeNode test, @Nullable SchemeNode consequent, SchemeNode alternative) implements SchemeNode {
        @Override
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
            Object outcome = evaluator.value(test, frame);
            if (!SchemeValues.isTrue(outcome)) {
                return alternative.evaluate(frame, evaluator);
            }
            return consequent == null ? outcome : consequent.evaluate(frame, evaluator);
        }
    }

    record InTurn(List<SchemeNode> steps) implements SchemeNode {
        @Override
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
            for (int i = 0; i < steps.size() - 1; i++) {
                evaluator.value(steps.get(i), frame);
            }
            return steps.get(steps.size() - 1).evaluate(frame, evaluator);
        }
    }

    /** Fills a variable's slot; without a value, with an empty location. */
    record Bind(LocalVariable variable, int slot, @Nullable SchemeNode value) implements SchemeNode {
        @Override
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
            frame[slot] = value == null
                    ? variable.newLocation(null, evaluator)
                    : variable.holding(evaluator.value(value, frame), evaluator);
            return SchemeValues.VOID;
        }
    }

    record Close(Lambda code) implements SchemeNode {
        @Override
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
            return code.closeOver(frame);
        }
    }

    /** A call in a built-in procedure has no position, so that its errors point to the program's own call. */
    record Apply(
            SchemeNode operator,
            List<SchemeNode> operands,
            @Nullable Position position) implements SchemeNode {
        @Override
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
            Object procedure = evaluator.value(operator, frame);
            Object[] arguments = new Object[operands.size()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = evaluator.value(operands.get(i), frame);
            }
            if (position != null) {
                evaluator.at = position;
            }
            return procedure instanceof Primitive primitive
                    ? primitive.apply(arguments, evaluator)
                    : evaluator.tailCall(procedure, arguments);
        }
    }

    /** A quasiquote's list. The items at the indices in {@code spliced} are lists of items. */
    record BuildList(List<SchemeNode> items, BitSet spliced, SchemeNode tail, Position position) implements SchemeNode {
        @Override
        public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
            List<Object> values = new ArrayList<>();
            for (int i = 0; i < items.size(); i++) {
                Object value = evaluator.value(items.get(i), frame);
                if (spliced.get(i)) {
                    evaluator.at = position;
                    values.addAll(evaluator.elements(value));
                } else {
                    values.add(value);
                }
            }
            return SchemeValues.prepend(values, evaluator.value(tail, frame));
        }
    }
}
