package dev.relata.core;

import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** miniKanren on a page, with closures and streams. The engine must give the same answers in the same order. */
final class Reference {
    private Reference() {}

    /** A constraint says whether a substitution has already broken it; all are checked again at each step. */
    record State(Substitution bindings, List<Predicate<Substitution>> broken) {}

    sealed interface Flow {}

    record Empty() implements Flow {}

    record Later(Supplier<Flow> rest) implements Flow {}

    record Last(State state) implements Flow {}

    record More(State state, Supplier<Flow> rest) implements Flow {}

    interface Aim extends Function<State, Flow> {}

    static Flow plus(Flow flow, Supplier<Flow> other) {
        if (flow instanceof Later later) {
            return new Later(() -> plus(other.get(), later.rest()));
        } else if (flow instanceof More more) {
            return new More(more.state(), () -> plus(other.get(), more.rest()));
        }
        return flow instanceof Last last ? new More(last.state(), other) : other.get();
    }

    static Flow bind(Flow flow, Aim aim) {
        if (flow instanceof Later later) {
            return new Later(() -> bind(later.rest().get(), aim));
        } else if (flow instanceof More more) {
            return plus(aim.apply(more.state()), () -> bind(more.rest().get(), aim));
        }
        return flow instanceof Last last ? aim.apply(last.state()) : flow;
    }

    static Flow checked(Substitution bindings, List<Predicate<Substitution>> broken) {
        return broken.stream().anyMatch(test -> test.test(bindings))
                ? new Empty()
                : new Last(new State(bindings, broken));
    }

    static Aim equal(Term<?> left, Term<?> right) {
        return state -> state.bindings()
                .unify(left, right)
                .map(next -> checked(next, state.broken()))
                .orElse(new Empty());
    }

    static Aim unless(Predicate<Substitution> broken) {
        return state -> checked(
                state.bindings(),
                Stream.concat(state.broken().stream(), Stream.of(broken)).toList());
    }

    static Aim conjunction(List<Aim> aims) {
        return state -> {
            Flow flow = new Last(state);
            for (Aim aim : aims) {
                flow = bind(flow, aim);
            }
            return flow;
        };
    }

    static Aim disjunction(List<Aim> aims) {
        return state -> new Later(() -> alternatives(aims, state));
    }

    private static Flow alternatives(List<Aim> aims, State state) {
        if (aims.size() <= 1) {
            return aims.isEmpty() ? new Empty() : aims.get(0).apply(state);
        }
        return plus(aims.get(0).apply(state), () -> alternatives(aims.subList(1, aims.size()), state));
    }

    static Aim withFresh(Function<Var<?>, Aim> body) {
        return state -> new Later(() -> body.apply(Var.named("v")).apply(state));
    }

    /** Some answers, and whether they are known to be all. */
    record Taken(List<State> answers, boolean areAll) {}

    /** At most so many answers, from at most so many turns. */
    static Taken take(Aim aim, int answers, int turns) {
        List<State> found = new ArrayList<>();
        Flow flow = aim.apply(new State(Substitution.empty(), List.of()));
        for (int turn = 0; turn < turns && found.size() < answers && !(flow instanceof Empty); turn++) {
            if (flow instanceof Later later) {
                flow = later.rest().get();
            } else {
                found.add(flow instanceof More more ? more.state() : ((Last) flow).state());
                flow = flow instanceof More more ? new Later(more.rest()) : new Empty();
            }
        }
        return new Taken(found, flow instanceof Empty);
    }
}
