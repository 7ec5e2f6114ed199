package dev.relata.cli.scheme.goal;

import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.eval.Lambda;
import dev.relata.cli.scheme.eval.SchemeClosure;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeNode;
import java.util.ArrayList;
import java.util.List;

/** Makes a goal of its operands. If there are {@code places}, they are the operands', which must all be goals. */
public record GoalExpression(GoalValue.Kind kind, List<SchemeNode> operands, List<Position> places)
        implements SchemeNode {
    @Override
    public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
        for (int i = 0; i < places.size(); i++) {
            GoalValue.require(values[i], places.get(i));
        }
        return new GoalValue(kind, values);
    }

    /** A call among goals. As with {@code defrel}, one of {@code (define (nevero) (nevero))} lets other branches run. */
    public record RelationCall(SchemeNode call) implements SchemeNode {
        @Override
        public Object evaluate(Object[] values, Object[] frame, SchemeEvaluator evaluator) {
            List<Lambda> called = new ArrayList<>(0);
            SchemeNode node = call;
            while (node instanceof SchemeNode.Apply next && next.globalCallee() instanceof SchemeClosure callee) {
                if (called.contains(callee.code)) {
                    return new GoalValue(GoalValue.Kind.NEVER);
                }
                called.add(callee.code);
                node = callee.code.body();
            }
            return evaluator.goOn(call, frame);
        }
    }
}
