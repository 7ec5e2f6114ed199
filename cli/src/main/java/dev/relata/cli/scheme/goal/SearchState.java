package dev.relata.cli.scheme.goal;

import dev.relata.cli.scheme.eval.Misuse;
import dev.relata.cli.scheme.eval.Uninspectable;

/**
 * What a goal that is written as {@code (lambda (s) ...)} gets, and what applying another goal to that gives. It can be
 * returned, at once or from a thunk, which is how programs delay a goal or add an effect. Its insides are not Scheme's.
 */
final class SearchState implements Uninspectable {
    static final SearchState START = new SearchState(GoalValue.SUCCEED);

    final GoalValue goal;

    SearchState(GoalValue goal) {
        this.goal = goal;
    }

    @Override
    public RuntimeException refusal() {
        return new Misuse("looking into the search's substitution or stream is not supported; use project");
    }
}
