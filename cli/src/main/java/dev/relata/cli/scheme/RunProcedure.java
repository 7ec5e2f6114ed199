package dev.relata.cli.scheme;

import dev.relata.cli.scheme.eval.Misuse;
import dev.relata.cli.scheme.eval.SchemeClosure;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeProcedure;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.goal.Stager;
import dev.relata.core.Answer;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What {@code run} calls, with the number of answers and a procedure from the query's variables to its goal. */
final class RunProcedure implements SchemeProcedure.Showing {
    private final Stager stager;
    private final SchemeProgram.Outside outside;

    RunProcedure(Stager stager, SchemeProgram.Outside outside) {
        this.stager = stager;
        this.outside = outside;
    }

    @Override
    public Object show(Object[] arguments, SchemeEvaluator evaluator) {
        long limit = limit(arguments[0]);
        outside.show(stager.query((SchemeClosure) arguments[1]), limit);
        return SchemeValues.VOID;
    }

    @Override
    public Object apply(Object[] arguments, SchemeEvaluator evaluator) {
        evaluator.requireRunning();
        long limit = limit(arguments[0]);
        List<Object> values = new ArrayList<>();
        for (Answer answer : outside.answers(stager.query((SchemeClosure) arguments[1]), limit)) {
            values.add(SchemeWriter.asTerm(answer).substitute(new Function<>() {
                @Override
                public Term<?> apply(Var<?> unknown) {
                    return evaluator.symbols.named(unknown.name());
                }
            }));
        }
        return SchemeValues.list(values);
    }

    private static long limit(Object count) {
        if (count instanceof Numeral<?> numeral && numeral.signum() >= 0) {
            return numeral.fitsLong() ? numeral.longValue() : Long.MAX_VALUE;
        } else if (!SchemeValues.isTrue(count)) {
            return Long.MAX_VALUE;
        }
        throw Misuse.expected("the number of answers", count);
    }
}
