package dev.relata.adt.access;

import dev.relata.adt.assemble.Stock;
import dev.relata.adt.jvm.JavaValues;
import dev.relata.adt.run.evaluate.Evaluator;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.run.rules.CoreRelations;
import dev.relata.adt.theory.Decrease;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Recursion;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.StepListener;
import dev.relata.adt.theory.Undefined;
import dev.relata.adt.theory.analysis.CallGraph;
import dev.relata.adt.theory.analysis.Obligations;
import dev.relata.core.Relation;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the proofs and the command line may ask of a definition: its values, its solutions and whether it ends. */
public final class Semantics {
    private Semantics() {}

    /** The value of a term without variables; throws {@link Undefined} or {@link Halt}. */
    public static Term<?> evaluate(Term<?> expression, Meter meter, @Nullable StepListener listener) {
        return Evaluator.evaluate(expression, meter, listener);
    }

    /** The same for an operation on values. */
    public static Term<?> call(Op op, Term<?>[] arguments, Meter meter) {
        return Evaluator.call(op, arguments, meter, null);
    }

    /** The same, but slower. Each call tells by which equation and branch it ends, as an object that stands for that way. */
    public static Term<?> follow(Op op, Term<?>[] arguments, Meter meter, Consumer<Object> exits) {
        return Evaluator.follow(op, arguments, meter, exits);
    }

    /** The goal that the arguments are values of their sorts, on which the operation has this result. */
    public static Goal solutions(Op op, List<Term<?>> arguments, List<Instance> sorts, Term<?> result) {
        return Narrowing.evaluates(op, arguments, sorts, result, Narrowing.ANY_SIZE);
    }

    /** The relations that are given by rows, among all that a term calls, directly or not. */
    public static List<RelationDefinition> givenByRowsBehind(Term<?> term) {
        List<RelationDefinition> given = new ArrayList<>();
        for (RelationDefinition each : relationsBehind(term)) {
            if (each.rules().isEmpty() && !CoreRelations.isFromJava(each)) {
                given.add(each);
            }
        }
        return given;
    }

    /** The relations that a term calls, directly or not, the nearest first. */
    public static List<RelationDefinition> relationsBehind(Term<?> term) {
        Set<RelationDefinition> seen = RelationDefinition.calledIn(List.of(term));
        List<RelationDefinition> reached = new ArrayList<>(seen);
        for (int i = 0; i < reached.size(); i++) {
            for (RelationDefinition callee : reached.get(i).callees()) {
                if (seen.add(callee)) {
                    reached.add(callee);
                }
            }
        }
        return reached;
    }

    /** The core relation that its rows are given to. */
    public static Relation relationOf(RelationDefinition definition) {
        return CoreRelations.of(definition);
    }

    public static Recursion recursionOf(Op op) {
        return CallGraph.recursionOf(op);
    }

    /** What shows that the measures of an operation's group decrease, or null if nothing can. */
    public static @Nullable List<Decrease> obligationsOf(Op op) {
        return Obligations.of(op, Stock.NAMES);
    }

    public static Object toJava(Term<?> value, Term<?> sort) {
        return JavaValues.decode(value, sort, (function, itsSort) -> function);
    }
}
