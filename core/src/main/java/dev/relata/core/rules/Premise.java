package dev.relata.core.rules;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Aggregate;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One conjunct of a rule's body. */
public sealed interface Premise {
    /** The rule's variables that it mentions. */
    List<Var<?>> variables();

    /** A relation holds. Only this kind has a derivation. */
    record Call(Definition relation, List<Term<?>> arguments) implements Premise {
        /** The relation's rules, if it has any. */
        public @Nullable RuleSet rules() {
            return RuleSet.behind(relation);
        }

        /** The relation's rows, if it is given by them. */
        public @Nullable RowSource rows() {
            return relation.body() instanceof Form.Native code && code.procedure() instanceof RowSource rows
                    ? rows
                    : null;
        }

        /** The name that the user gave the relation. */
        public String name() {
            return relation.plainName();
        }

        /** The name applied to the arguments. */
        public Compound<?> judgement() {
            return Steps.judgement(name(), arguments);
        }

        /** The call itself. */
        public Goal goal() {
            return new Form.Call(relation, arguments);
        }

        @Override
        public List<Var<?>> variables() {
            return Terms.list(arguments).variables();
        }
    }

    /** A call has no answer. Any other negated goal is the call of a relation without a name, on its free variables. */
    record Negation(Call denied) implements Premise {
        @Override
        public List<Var<?>> variables() {
            return denied.variables();
        }
    }

    /** An aggregate, and its goal as a call on its inputs and locals. */
    record Aggregation(Aggregate aggregate, Call source) implements Premise {
        @Override
        public List<Var<?>> variables() {
            return Functor.CONS
                    .apply(Terms.list(aggregate.inputs()), aggregate.result())
                    .variables();
        }
    }

    /** A function has a result. */
    record Computed(Computation computation) implements Premise {
        /** The variables of the inputs. */
        public List<Var<?>> inputs() {
            return Terms.list(computation.inputs()).variables();
        }

        @Override
        public List<Var<?>> variables() {
            return Functor.CONS
                    .apply(Terms.list(computation.inputs()), computation.result())
                    .variables();
        }
    }

    /** Any other goal. */
    record Condition(Form goal, Kind kind, List<Var<?>> variables) implements Premise {
        /** What a planner may assume of it. */
        public enum Kind {
            /** Has at most one answer, wherever it stands. */
            CONSTRAINT,
            /** Does not branch where it stands, but may have several solutions in the end. */
            DEFERRED_CHOICE,
            /** Branches. */
            CHOICE,
            /** Looks at what is known when it runs, so no premise is moved past it. */
            INSPECTION
        }
    }
}
