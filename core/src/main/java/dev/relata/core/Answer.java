package dev.relata.core;

import dev.relata.core.reify.Reified;
import dev.relata.core.search.Residual;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The values of a query's variables in one solution. It prints as {@code x: 0, y: 5}. */
public final class Answer {
    private final List<Var<?>> variables;
    private final List<Term<?>> values;
    private final List<Residual> constraints;

    Answer(List<Var<?>> variables, Reified solution) {
        this.variables = variables;
        this.values = typed(variables, solution.values());
        this.constraints = solution.constraints();
    }

    private static List<Term<?>> typed(List<Var<?>> variables, List<Term<?>> found) {
        Term<?>[] typed = null;
        for (int i = 0; i < found.size(); i++) {
            Term<?> plain = found.get(i);
            Term<?> value = TermInternals.asTypeOf(variables.get(i), plain);
            if (value != plain) {
                typed = typed == null ? found.toArray(new Term<?>[0]) : typed;
                typed[i] = value;
            }
        }
        return typed == null ? found : List.of(typed);
    }

    /** Something other than a term that has a value in an answer, such as an expression. */
    @FunctionalInterface
    public interface Selector<T> {
        /** Its value in the answer. */
        T selectFrom(Answer answer);
    }

    /**
     * The Java value of a term over the query's variables.
     *
     * @throws IllegalStateException if parts of it are unknown in this answer; {@link #term} shows which
     */
    public <T> T get(Term<T> term) {
        return term(term).value();
    }

    /** The value of an expression over the query's variables. */
    public <T> T get(Selector<T> selector) {
        return selector.selectFrom(this);
    }

    /** A term with the query's variables replaced. Unknown parts are variables named {@code _.0}, {@code _.1}. */
    public <T> Term<T> term(Term<T> term) {
        if (term instanceof Var || variables.size() < 8) {
            return term.substitute(variable -> valueAt(variables.indexOf(variable), variable));
        }
        Map<Var<?>, Integer> places = new IdentityHashMap<>();
        variables.forEach(variable -> places.put(variable, places.size()));
        return term.substitute(variable -> valueAt(places.getOrDefault(variable, -1), variable));
    }

    /** What the first of the query's variables with this name is. */
    public Term<?> term(String name) {
        return term(variables.stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("this query has no variable named " + name)));
    }

    private Term<?> valueAt(int place, Var<?> variable) {
        if (place < 0) {
            boolean hasNamesake = variables.stream().anyMatch(own -> own.name().equals(variable.name()));
            throw new IllegalArgumentException(variable + " is not a variable of this query"
                    + (hasNamesake ? ", though another has its name; term(String) goes by names" : ""));
        }
        return values.get(place);
    }

    /** The query's variables, in order of first appearance. */
    public List<Var<?>> variables() {
        return variables;
    }

    /** What each of the {@link #variables} is. */
    public List<Term<?>> terms() {
        return values;
    }

    /** What the unknown parts must still satisfy. Integer constraints among these may turn out to have no solution. */
    public List<Residual> constraints() {
        return constraints;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(variables.isEmpty() ? "true" : "");
        for (int i = 0; i < variables.size(); i++) {
            text.append(i == 0 ? "" : ", ")
                    .append(variables.get(i).name())
                    .append(": ")
                    .append(terms().get(i));
        }
        for (int i = 0; i < constraints().size(); i++) {
            text.append(i == 0 ? " where " : ", ").append(constraints().get(i));
        }
        return text.toString();
    }
}
