package dev.relata.core.term;

import io.vavr.collection.HashMap;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Bindings of variables, without cycles. Extending one leaves it as it was.
 *
 * <pre>{@code Substitution.empty().unify(list(x, val(2)), list(val(1), y)).orElseThrow().apply(x)   // 1}</pre>
 */
public final class Substitution {
    private static final Substitution EMPTY = new Substitution(HashMap.empty());

    private final HashMap<Var<?>, Term<?>> bindings;

    private Substitution(HashMap<Var<?>, Term<?>> bindings) {
        this.bindings = bindings;
    }

    /** The substitution that binds nothing. */
    public static Substitution empty() {
        return EMPTY;
    }

    /** The most general extension that makes the terms equal, if there is one. The occurs check is always made. */
    public Optional<Substitution> unify(Term<?> first, Term<?> second) {
        Substitution result = this;
        Pairs pairs = new Pairs(first, second);
        while (pairs.hasNext()) {
            Term<?> left = result.walk(pairs.next());
            Term<?> right = result.walk(pairs.next());
            if (left == right) {
                continue;
            }
            if (left instanceof Var || right instanceof Var) {
                Var<?> variable = (Var<?>) (left instanceof Var ? left : right);
                Term<?> value = variable == left ? right : left;
                if (result.apply(value).variables().contains(variable)) {
                    return Optional.empty();
                }
                result = new Substitution(result.bindings.put(variable, value));
            } else if (!pairs.decompose(left, right)) {
                return Optional.empty();
            }
        }
        return Optional.of(result);
    }

    /**
     * One-way unification: the values that the pattern's variables need for it to equal the subject, whose own
     * variables count as constants even where the two terms share them.
     */
    public static Optional<Map<Var<?>, Term<?>>> match(Term<?> pattern, Term<?> subject) {
        Map<Var<?>, Term<?>> found = new LinkedHashMap<>();
        Pairs pairs = new Pairs(pattern, subject);
        while (pairs.hasNext()) {
            Term<?> left = pairs.next();
            Term<?> right = pairs.next();
            boolean matches = left instanceof Var<?> variable
                    ? found.computeIfAbsent(variable, unused -> right).equals(right)
                    : pairs.decompose(left, right);
            if (!matches) {
                return Optional.empty();
            }
        }
        return Optional.of(Collections.unmodifiableMap(found));
    }

    /** The term with every bound variable replaced, all the way down. */
    public <T> Term<T> apply(Term<T> term) {
        return term.resolve(this::walk);
    }

    /** The variables that are bound. */
    public Set<Var<?>> variables() {
        return Collections.unmodifiableSet(bindings.keySet().toJavaSet());
    }

    private Term<?> walk(Term<?> start) {
        Term<?> term = start;
        while (term instanceof Var<?> variable && bindings.containsKey(variable)) {
            term = bindings.getOrElse(variable, variable);
        }
        return term;
    }

    @Override
    public String toString() {
        return variables().stream()
                .sorted(Terms.order())
                .map(variable -> variable + ": " + apply(variable))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** The pairs of terms that remain to be compared. A pair of shared nodes is taken apart once. */
    private static final class Pairs {
        private final Deque<Term<?>> stack = new ArrayDeque<>();
        private final Map<Term<?>, Set<Term<?>>> met = new IdentityHashMap<>();

        Pairs(Term<?> left, Term<?> right) {
            stack.push(right);
            stack.push(left);
        }

        boolean hasNext() {
            return !stack.isEmpty();
        }

        Term<?> next() {
            return stack.pop();
        }

        boolean decompose(Term<?> left, Term<?> right) {
            if (!(left instanceof Compound<?> a && right instanceof Compound<?> b) || (a.isGround() && b.isGround())) {
                return left.equals(right);
            } else if (!a.functor().equals(b.functor())) {
                return false;
            } else if (a.isBinder() && !a.first().equals(b.first())) {
                throw new IllegalArgumentException("a substitution cannot say when " + a.toString(4, 20) + " equals "
                        + b.toString(4, 20) + ", as their noms differ; solve it as a goal");
            }
            if (met.computeIfAbsent(a, unused -> Collections.newSetFromMap(new IdentityHashMap<>(1)))
                    .add(b)) {
                for (int i = a.arity() - 1; i >= 0; i--) {
                    stack.push(b.argument(i));
                    stack.push(a.argument(i));
                }
            }
            return true;
        }
    }
}
