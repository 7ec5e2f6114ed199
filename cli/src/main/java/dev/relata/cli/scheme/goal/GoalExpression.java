package dev.relata.cli.scheme.goal;

import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeNode;
import java.util.List;

/** Makes a goal of its parts' values. Each of the {@code places}, if there are any, is that of a part that must be a goal. */
public record GoalExpression(GoalValue.Kind kind, List<SchemeNode> parts, List<Position> places) implements SchemeNode {
    @Override
    public Object evaluate(Object[] frame, SchemeEvaluator evaluator) {
        Object[] values = new Object[parts.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = evaluator.value(parts.get(i), frame);
            if (!places.isEmpty()) {
                GoalValue.require(values[i], places.get(i));
            }
        }
        return new GoalValue(kind, values);
    }
}
