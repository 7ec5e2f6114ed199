package dev.relata.core.store;

import dev.relata.core.goal.Constraint;
import dev.relata.core.search.Residual;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;

/** Runs a user's {@link Constraint} whenever a variable in its arguments is bound. */
public final class UserConstraint extends Propagator implements Constraint.Bindings {
    private final String name;
    private final Constraint constraint;
    private final Term<?>[] arguments;
    private final Store store;
    private boolean consistent;

    private UserConstraint(Store store, String name, Constraint constraint, Term<?>[] arguments) {
        super(store, false);
        this.store = store;
        this.name = name;
        this.constraint = constraint;
        this.arguments = arguments;
    }

    /** Adds the constraint, to be run when the store settles. */
    public static boolean post(Store store, String name, Constraint constraint, Term<?>[] arguments) {
        UserConstraint posted = new UserConstraint(store, name, constraint, arguments);
        for (Term<?> argument : arguments) {
            posted.watchVariablesOf(argument);
        }
        store.post(posted);
        return true;
    }

    private void watchVariablesOf(Term<?> term) {
        for (Var<?> variable : Cell.resolve(term).variables()) {
            store.watch((Cell) variable, this);
        }
    }

    @Override
    protected boolean wake(Store unused, Cell bound) {
        if (isLive()) {
            watchVariablesOf(bound);
        }
        return super.wake(store, bound);
    }

    @Override
    protected boolean propagate(Store unused) {
        List<Term<?>> values = Cell.resolveAll(arguments);
        consistent = true;
        Constraint.Verdict verdict = constraint.check(values, this);
        store.meter().poll();
        if (!consistent || verdict == Constraint.Verdict.FAILS) {
            return false;
        } else if (verdict == Constraint.Verdict.HOLDS) {
            return retire(store);
        } else if (values.stream().allMatch(Term::isGround)) {
            throw new UnsupportedGoalException(residual() + " still waits, though its arguments are ground");
        }
        return true;
    }

    @Override
    public void unify(Term<?> left, Term<?> right) {
        for (Var<?> variable : Functor.CONS.apply(left, right).variables()) {
            if (!(variable instanceof Cell)) {
                throw new UnsupportedGoalException(
                        "the constraint " + name + " uses " + variable + ", which is not among its arguments");
            }
        }
        consistent = consistent && store.unify(left, right);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> Var<T> fresh() {
        return (Var<T>) store.newCell();
    }

    @Override
    public List<Cell> unknowns() {
        return Cell.resolveAll(arguments).stream()
                .flatMap(argument -> argument.variables().stream())
                .map(Cell.class::cast)
                .toList();
    }

    @Override
    public Residual residual() {
        return new Residual(name, Cell.resolveAll(arguments));
    }
}
