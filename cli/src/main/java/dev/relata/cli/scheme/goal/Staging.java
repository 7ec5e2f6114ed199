package dev.relata.cli.scheme.goal;

import dev.relata.adt.text.InputException;
import dev.relata.cli.scheme.eval.Held;
import dev.relata.cli.scheme.eval.Lambda;
import dev.relata.cli.scheme.eval.LocalVariable;
import dev.relata.cli.scheme.eval.Premature;
import dev.relata.cli.scheme.eval.SchemeClosure;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.eval.SchemeVector;
import dev.relata.cli.scheme.eval.ValueWriter;
import dev.relata.core.Goals;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One attempt of the {@link Stager} at a goal, and at the relations that it calls. */
final class Staging implements Function<Var<?>, Term<?>> {
    /** Versions may be infinitely many, so a relation's further ones are staged when the search first calls them. */
    private static final int VERSIONS_AHEAD = 4;

    /** Beyond so many versions of a relation, its body is host code, so that a long loop does not fill the memory. */
    private static final int MOST_VERSIONS = 5_000;

    private final Stager stager;
    private final SchemeEvaluator evaluator;
    private final List<RelationVersion> added = new ArrayList<>();
    private boolean isFinished;

    /** A variable was found to be inspected, so the calls that were staged may pass too little about it. */
    static final class Outdated extends RuntimeException {
        private static final long serialVersionUID = 1;

        Outdated() {
            super(null, null, false, false);
        }
    }

    /** A relation's body, which is staged after its callers, so that recursion ends. */
    private static final class RelationVersion implements Function<Definition, Goal> {
        final Stager stager;
        final Generalisation call;

        @Nullable
        Goal body;

        RelationVersion(Stager stager, Generalisation call) {
            this.stager = stager;
            this.call = call;
        }

        Object[] arguments() {
            return call.general.code.parameters.isEmpty() ? new Object[0] : new Object[] {SearchState.START};
        }

        @Override
        public Goal apply(Definition unused) {
            if (body != null) {
                return body;
            }
            for (Var<?> parameter : call.parameters) {
                if (parameter instanceof Placeholder placeholder) {
                    placeholder.origin = null;
                }
            }
            return stager.stage(call.general, arguments());
        }
    }

    Staging(Stager stager) {
        this.stager = stager;
        this.evaluator = stager.evaluator;
    }

    static List<Var<?>> newVariables(SchemeClosure body) {
        List<Var<?>> variables = new ArrayList<>();
        for (LocalVariable parameter : body.code.parameters) {
            variables.add(Var.named(parameter.name));
        }
        return variables;
    }

    void stageCallees() {
        Map<Lambda, Integer> counts = new HashMap<>();
        for (int i = 0; i < added.size(); i++) {
            RelationVersion version = added.get(i);
            Lambda code = version.call.general.code;
            int earlier = counts.getOrDefault(code, 0);
            counts.put(code, earlier + 1);
            if (earlier < VERSIONS_AHEAD) {
                version.body = rehearse(version.call.general, version.arguments());
            } else {
                stager.noteHostCode();
            }
        }
        isFinished = true;
    }

    void withdrawIfUnfinished() {
        for (RelationVersion version : isFinished ? List.<RelationVersion>of() : added) {
            stager.versionsOf(version.call.general.code).remove(version.call.shape);
        }
    }

    Goal rehearse(SchemeClosure closure, Object... arguments) {
        long outer = evaluator.enter(true);
        try {
            return lower(HostCode.outcome(closure, arguments, evaluator));
        } catch (Premature | InputException e) {
            if (e instanceof Placeholder.Inspected inspected && inspected.origin != null) {
                inspected.origin.isInspected = true;
                throw new Outdated();
            }
            return HostCode.goal(stager, closure, arguments, List.of());
        } finally {
            evaluator.leave(outer);
        }
    }

    /** The engine's goal for a goal, or for what a procedure of the search's state gives. */
    Goal lower(Object value) {
        if (value instanceof GoalValue goal) {
            return lower(goal.kind, goal.parts);
        } else if (value instanceof SearchState state) {
            return lower(state.goal);
        } else if (value instanceof SchemeClosure closure && closure.code.parameters.size() <= 1) {
            return closure.code.parameters.isEmpty() ? new Form.Fresh(List.of(), rehearse(closure)) : call(closure);
        } else if (SchemeValues.isNull(value) || !SchemeValues.isTrue(value)) {
            return Goals.fail();
        } else if (SchemeValues.isPair(value)
                && SchemeValues.car(value) instanceof SearchState state
                && SchemeValues.isNull(SchemeValues.cdr(value))) {
            return lower(state);
        }
        throw evaluator.error("a procedure that is used as a goal gave " + ValueWriter.excerpt(value));
    }

    private Goal lower(GoalValue.Kind kind, Object[] parts) {
        // Goals that procedures have combined may share parts, and so be far larger than the work of making them.
        evaluator.charge(kind == GoalValue.Kind.SUSPENDED_CONJUNCTION || kind == GoalValue.Kind.DISJUNCTION ? 1 : 0);
        return switch (kind) {
            case FAIL -> Goals.fail();
            case NEVER -> new Form.Call(new Definition("", List.of(), Definition::call), List.of());
            case UNIFY -> Goals.unify(term(parts[0]), term(parts[1]));
            case DIFFER -> Goals.differ(term(parts[0]), term(parts[1]));
            case ABSENT -> Goals.absent(term(parts[0]), term(parts[1]));
            case SYMBOL -> Goals.isSymbol(term(parts[0]));
            case NUMBER -> Goals.isNumber(term(parts[0]));
            case STRING -> Goals.isString(term(parts[0]));
            case CONJUNCTION -> parts.length == 0 ? Goals.succeed() : Goals.all(lowerAll(parts));
            case SUSPENDED_CONJUNCTION -> new Form.Fresh(List.of(), Goals.all(lowerAll(parts)));
            case DISJUNCTION -> Goals.any(lowerAll(parts));
            case ONCE -> Goals.once(lower(parts[0]));
            case FRESH -> fresh((SchemeClosure) parts[0]);
            case PROJECT -> project(parts);
            case CONDE -> Goals.any(rehearseAll(parts));
            case CONDA -> Goals.conda(pairs(rehearseAll(parts)));
            case CONDU -> Goals.condu(pairs(rehearseAll(parts)));
            case RELATION -> call((SchemeClosure) parts[0]);
        };
    }

    private List<Goal> lowerAll(Object[] goals) {
        List<Goal> lowered = new ArrayList<>();
        for (Object goal : goals) {
            lowered.add(lower(goal));
        }
        return lowered;
    }

    private List<Goal> rehearseAll(Object[] closures) {
        List<Goal> goals = new ArrayList<>();
        for (Object closure : closures) {
            goals.add(rehearse((SchemeClosure) closure));
        }
        return goals;
    }

    private static Goal[] pairs(List<Goal> goals) {
        Goal[] clauses = new Goal[goals.size() / 2];
        for (int i = 0; i < clauses.length; i++) {
            clauses[i] = Goals.all(goals.get(2 * i), goals.get(2 * i + 1));
        }
        return clauses;
    }

    private Goal fresh(SchemeClosure body) {
        List<Var<?>> variables = newVariables(body);
        return new Form.Fresh(variables, rehearse(body, variables.toArray()));
    }

    private Goal project(Object[] parts) {
        List<Term<?>> projected = new ArrayList<>();
        for (int i = 1; i < parts.length; i++) {
            projected.add(term(parts[i]));
        }
        return new Form.Fresh(List.of(), HostCode.goal(stager, (SchemeClosure) parts[0], new Object[0], projected));
    }

    private Goal call(SchemeClosure closure) {
        Generalisation call = new Generalisation(closure);
        Map<List<Object>, Definition> versions = stager.versionsOf(closure.code);
        Definition relation = versions.get(call.shape);
        if (relation == null) {
            RelationVersion version = new RelationVersion(stager, call);
            relation = new Definition(closure.code.name, call.parameters, version);
            if (versions.size() < MOST_VERSIONS) {
                versions.put(call.shape, relation);
                added.add(version);
            } else {
                version.body = HostCode.goal(stager, call.general, version.arguments(), List.of());
            }
        }
        List<Term<?>> arguments = new ArrayList<>();
        for (Term<?> argument : call.arguments) {
            arguments.add(term(argument));
        }
        return new Form.Call(relation, arguments);
    }

    private Term<?> term(Object value) {
        Term<?> term = Held.asPart(value);
        for (Var<?> variable : term.variables()) {
            if (variable instanceof Held) {
                return term.substitute(this);
            }
        }
        return term;
    }

    /** What the search gets for a variable. A closure may have captured placeholders, so only host code releases one. */
    @Override
    public Term<?> apply(Var<?> variable) {
        if (!(variable instanceof Held held)) {
            return variable;
        } else if (held.value instanceof SchemeVector) {
            throw evaluator.error("vectors are not supported in terms; use a list");
        } else if (!held.isVariable()) {
            evaluator.requireRunning();
        }
        return held.released();
    }
}
