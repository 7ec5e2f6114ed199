package dev.relata.core;

import dev.relata.core.draw.DrawnGoals;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Forms;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Scope;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;

/** A goal, and the variables whose values are wanted. */
sealed interface Query {
    List<Var<?>> variables();

    /** Loads a machine, and gives the terms that the variables are in it. */
    Term<?>[] load(Machine machine);

    /** The same query, rewritten for random draws. One that explains an answer draws that first. */
    Query drawn();

    /** How many of the variables, from the first, the user asked about. */
    default int shown() {
        return variables().size();
    }

    /** The goal that the user asked about. It has an answer exactly if this query has. */
    Goal asked();

    /** A goal that is compiled for each search. */
    record Plain(Goal goal, List<Var<?>> variables, Goal asked) implements Query {
        public Plain(Goal goal, List<Var<?>> variables) {
            this(goal, variables, goal);
        }

        @Override
        public Query drawn() {
            Goal drawn = DrawnGoals.of(asked);
            return new Plain(goal == asked ? drawn : Goals.all(drawn, DrawnGoals.FILLING_IN, goal), variables, asked);
        }

        @Override
        public int shown() {
            List<Var<?>> shown = new ArrayList<>(variables);
            shown.retainAll(goal == asked ? variables : Forms.freeVariables(asked));
            return shown.size();
        }

        @Override
        public Term<?>[] load(Machine machine) {
            Scope scope = Scope.open(machine.store, variables);
            machine.load(goal, scope);
            Term<?>[] terms = new Term<?>[variables.size()];
            for (int i = 0; i < terms.length; i++) {
                terms[i] = scope.valueOf(variables.get(i));
            }
            return terms;
        }
    }

    /** The call of a compiled relation on ground inputs and one output, its last parameter. */
    record Call(Definition relation, List<Term<?>> inputs, List<Var<?>> variables) implements Query {
        @Override
        public Query drawn() {
            return new Call(DrawnGoals.of(relation), inputs, variables);
        }

        @Override
        public Goal asked() {
            Term<?>[] arguments = inputs.toArray(new Term<?>[inputs.size() + 1]);
            arguments[inputs.size()] = variables.get(0);
            return relation.call(arguments);
        }

        @Override
        public Term<?>[] load(Machine machine) {
            Term<?>[] arguments = inputs.toArray(new Term<?>[inputs.size() + 1]);
            arguments[inputs.size()] = machine.store.newCell();
            machine.load(relation, arguments);
            return new Term<?>[] {arguments[inputs.size()]};
        }
    }
}
