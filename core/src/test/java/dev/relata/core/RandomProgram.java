package dev.relata.core;

import static dev.relata.core.Goals.absent;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.isSymbol;
import static dev.relata.core.Goals.project;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.term.Terms.nil;
import static dev.relata.core.term.Terms.symbol;
import static dev.relata.core.term.Terms.val;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** A random query over three variables, with random relations, for both the engine and the reference. */
final class RandomProgram {
    static final List<Term<?>> ATOMS = List.of(symbol("a"), symbol("b"), val(1), val("s"), nil());

    /** A goal over the terms in scope. */
    record Both(Function<List<Term<?>>, Goal> goal, Function<List<Term<?>>, Reference.Aim> aim) {}

    final List<Var<?>> variables = List.of(Var.named("x"), Var.named("y"), Var.named("z"));
    private final Random random;
    private final boolean recursive;
    private final List<Both> bodies = new ArrayList<>();
    private final List<Relation2<Object, Object>> relations = new ArrayList<>();
    private final Both query;

    /** Without recursion, the search space is finite. */
    RandomProgram(long seed, boolean recursive) {
        this.random = new Random(seed);
        this.recursive = recursive;
        for (int i = 0; i < 3; i++) {
            Both body = choice(2, 2);
            bodies.add(body);
            relations.add(relation("r" + i, (self, a, b) -> body.goal().apply(List.of(a, b))));
        }
        query = group(3, 3, Goals::all, Reference::conjunction);
    }

    Goal goal() {
        return query.goal().apply(List.copyOf(variables));
    }

    Reference.Aim aim() {
        return query.aim().apply(List.copyOf(variables));
    }

    /** A constraint or a unification. */
    Both atomic(int scope) {
        Function<List<Term<?>>, Term<?>> a = term(scope, random.nextInt(4) / 3);
        Function<List<Term<?>>, Term<?>> b = term(scope, 2);
        return switch (random.nextInt(12)) {
            case 0, 1 ->
                new Both(
                        v -> differ(a.apply(v), b.apply(v)),
                        v -> Reference.unless(s -> s.apply(a.apply(v)).equals(s.apply(b.apply(v)))));
            case 2 ->
                new Both(
                        v -> absent(b.apply(v), a.apply(v)),
                        v -> Reference.unless(s -> contains(s.apply(a.apply(v)), s.apply(b.apply(v)))));
            case 3 ->
                new Both(v -> isSymbol(a.apply(v)), v -> Reference.unless(s -> !mayBeSymbol(s.apply(a.apply(v)))));
            default -> new Both(v -> unify(a.apply(v), b.apply(v)), v -> Reference.equal(a.apply(v), b.apply(v)));
        };
    }

    static boolean mayBeSymbol(Term<?> term) {
        return term instanceof Var || (term instanceof Atom<?> atom && atom.content() instanceof Symbol);
    }

    static boolean contains(Term<?> term, Term<?> needle) {
        return term.equals(needle)
                || (term instanceof Compound<?> compound
                        && compound.arguments().stream().anyMatch(part -> contains(part, needle)));
    }

    private Function<List<Term<?>>, Term<?>> term(int scope, int depth) {
        int kind = random.nextInt(depth == 0 ? 5 : 9);
        if (kind < 4) {
            int index = Math.max(random.nextInt(scope), random.nextInt(scope));
            return terms -> terms.get(index);
        } else if (kind < 7) {
            Term<?> atom = ATOMS.get(random.nextInt(ATOMS.size()));
            return terms -> atom;
        }
        Function<List<Term<?>>, Term<?>> head = term(scope, depth - 1);
        Function<List<Term<?>>, Term<?>> tail = term(scope, depth - 1);
        return terms -> Functor.CONS.apply(head.apply(terms), tail.apply(terms));
    }

    private Both part(int scope, int depth) {
        return switch (depth == 0 ? 4 + random.nextInt(4) : random.nextInt(8)) {
            case 0, 1 -> choice(scope, depth - 1);
            case 2 -> group(scope, depth - 1, Goals::all, Reference::conjunction);
            case 3 -> withVariable(scope, depth - 1);
            case 4, 5 -> call(scope);
            default -> atomic(scope);
        };
    }

    private Both choice(int scope, int depth) {
        List<Both> clauses = new ArrayList<>();
        for (int i = 1 + random.nextInt(4); i > 0; i--) {
            int kind = random.nextInt(5);
            clauses.add(
                    kind < 2
                            ? withVariable(scope, depth)
                            : kind < 4 ? atomic(scope) : group(scope, depth, Goals::all, Reference::conjunction));
        }
        return combine(clauses, Goals::any, Reference::disjunction);
    }

    private Both group(
            int scope, int depth, Function<List<Goal>, Goal> goal, Function<List<Reference.Aim>, Reference.Aim> aim) {
        return combine(
                Stream.generate(() -> part(scope, depth))
                        .limit(1 + random.nextInt(3))
                        .toList(),
                goal,
                aim);
    }

    private static Both combine(
            List<Both> parts, Function<List<Goal>, Goal> goal, Function<List<Reference.Aim>, Reference.Aim> aim) {
        return new Both(
                v -> goal.apply(parts.stream().map(part -> part.goal().apply(v)).toList()),
                v -> aim.apply(parts.stream().map(part -> part.aim().apply(v)).toList()));
    }

    private Both withVariable(int scope, int depth) {
        Both body = random.nextInt(4) == 0
                ? withVariable(scope + 1, depth)
                : group(scope + 1, depth, Goals::all, Reference::conjunction);
        // A project suspends once, like a fresh, and takes the other way through the compiler.
        boolean dynamic = random.nextInt(8) == 0;
        Both inner = !dynamic
                ? body
                : new Both(
                        v -> project(v.get(0), unused -> body.goal().apply(v)),
                        v -> Reference.withFresh(unused -> body.aim().apply(v)));
        return new Both(
                v -> fresh((Var<Object> added) -> inner.goal().apply(with(v, added))),
                v -> Reference.withFresh(added -> inner.aim().apply(with(v, added))));
    }

    private static List<Term<?>> with(List<Term<?>> scope, Term<?> added) {
        return Stream.concat(scope.stream(), Stream.of(added)).toList();
    }

    private Both call(int scope) {
        int callable = recursive ? 3 : bodies.size();
        if (callable == 0) {
            return atomic(scope);
        }
        int index = random.nextInt(callable);
        Function<List<Term<?>>, Term<?>> a = term(scope, random.nextInt(2));
        Function<List<Term<?>>, Term<?>> b = term(scope, 0);
        return new Both(
                v -> relations.get(index).of((Object) a.apply(v), (Object) b.apply(v)),
                v -> state -> bodies.get(index)
                        .aim()
                        .apply(List.of(a.apply(v), b.apply(v)))
                        .apply(state));
    }
}
