package dev.relata.core.machine;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A relation. Its body is built and compiled once, at its first call, so bodies may refer to each other freely. */
public final class Definition {
    private final String name;
    private final String plainName;
    private final List<Var<?>> parameters;
    private final Function<Definition, Goal> maker;
    private @Nullable Form body;
    // A race only compiles twice.
    private volatile @Nullable Code plain;
    private volatile @Nullable Code traced;
    private volatile @Nullable Definition drawn;

    /** The maker gets the definition itself, and gives a goal over the parameters. */
    public Definition(String name, List<? extends Var<?>> parameters, Function<Definition, Goal> maker) {
        this(name, name, parameters, maker);
    }

    /** One that traces tell apart from another of the same {@link #plainName}, as they do a table from its body. */
    public Definition(
            String name, String plainName, List<? extends Var<?>> parameters, Function<Definition, Goal> maker) {
        this.name = name;
        this.plainName = plainName;
        this.parameters = List.copyOf(parameters);
        this.maker = maker;
    }

    /** The name in traces and errors. A relation whose name is empty is not traced. */
    public String name() {
        return name;
    }

    /** The name that the user gave it. */
    public String plainName() {
        return plainName;
    }

    /** The placeholders for the arguments. */
    public List<Var<?>> parameters() {
        return parameters;
    }

    /** The goal that the relation holds of these arguments. */
    public Goal call(Term<?>... arguments) {
        if (arguments.length != parameters.size()) {
            throw new IllegalArgumentException(
                    name + " takes " + parameters.size() + " arguments, not " + arguments.length);
        }
        return new Form.Call(this, List.of(arguments));
    }

    /** The relation that random draws call in its place, which is made when it is first asked for. */
    public Definition drawn(Supplier<Definition> rewriting) {
        Definition known = drawn;
        if (known == null) {
            known = rewriting.get();
            drawn = known;
        }
        return known;
    }

    Code code(boolean tracing) {
        Code code = codeIfCompiled(tracing);
        return code != null ? code : compile(tracing);
    }

    @Nullable
    Code codeIfCompiled(boolean tracing) {
        return tracing ? traced : plain;
    }

    private Code compile(boolean tracing) {
        Form form = body();
        boolean suspends = (form instanceof Form.Conjunction && form.parts().size() > 1) || isEndlessAlias();
        boolean reports = tracing
                && !name.isEmpty()
                && !(form instanceof Form.Native only && only.procedure().isTracedInside());
        Goal goal = reports ? new Form.Conjunction(List.of(event(0), withExits(form))) : form;
        Code code = Compiler.compile(parameters, suspends ? new Form.Fresh(List.of(), goal) : goal, Scope.closed(name));
        if (tracing) {
            traced = code;
        } else {
            plain = code;
        }
        return code;
    }

    /** The goal over the parameters. It is built when it is first asked for. */
    public synchronized Form body() {
        if (body == null) {
            Form form = Form.of(requireNonNull(maker.apply(this), "a relation's body is null"));
            while (form instanceof Form.Conjunction && form.parts().size() == 1) {
                form = Form.of(form.parts().get(0));
            }
            body = form;
        }
        return body;
    }

    /** A body that only calls, in a circle, would never suspend, and so starve every other branch. */
    private boolean isEndlessAlias() {
        Set<Definition> seen = new HashSet<>();
        for (Form form = body();
                form instanceof Form.Call call;
                form = call.relation().body()) {
            if (!seen.add(call.relation())) {
                return true;
            }
        }
        return false;
    }

    /** Reports success at the end of each clause of the disjunction that ends the body. Atomic goals change no order. */
    private Goal withExits(Form form) {
        List<Goal> parts = new ArrayList<>(form.parts());
        if (form instanceof Form.Disjunction) {
            for (int i = 0; i < parts.size(); i++) {
                parts.set(i, new Form.Conjunction(List.of(parts.get(i), event(i + 1))));
            }
            return form.withParts(parts);
        } else if (endsInDisjunction(form)) {
            parts.set(parts.size() - 1, withExits(Form.of(parts.get(parts.size() - 1))));
            return form.withParts(parts);
        }
        return new Form.Conjunction(List.of(form, event(1)));
    }

    private static boolean endsInDisjunction(Form start) {
        Form form = start;
        for (int depth = 0; depth < 8 && (form instanceof Form.Fresh || form instanceof Form.Conjunction); depth++) {
            form = form.parts().isEmpty()
                    ? Forms.FAIL
                    : Form.of(form.parts().get(form.parts().size() - 1));
        }
        return form instanceof Form.Disjunction;
    }

    private Goal event(int clause) {
        return new Form.Primitive(
                (machine, arguments) -> machine.trace(name, arguments, clause), List.copyOf(parameters));
    }

    @Override
    public String toString() {
        return name;
    }
}
