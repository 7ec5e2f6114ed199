package dev.relata.proofs.trusted;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.adt.theory.TypedRule;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import io.vavr.collection.Vector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A relation's rules as {@link HornClause}s. A premise holds exactly if, for some values of new variables, all the parts
 * of one of its ways do. Certificates cite the ways by number, so their order is fixed.
 */
final class Flattening {
    static final int MOST_WAYS = 256;

    final List<HornClause> clauses;
    final boolean hasTooManyWays;

    /** The parts that are finished, those still to be read, and all the variables so far. */
    private record Way(Vector<Term<?>> parts, Vector<Term<?>> unread, Vector<Term<?>> variables) {
        Way reading(Term<?>... formulas) {
            return new Way(parts, unread.tail().prependAll(List.of(formulas)), variables);
        }

        /** No rule's own variable has such a name. */
        Term<?> newVariable(Term<?> sort, int offset) {
            String name = "#" + (variables.size() + offset);
            while (variables.map(Term::toString).contains(name)) {
                name += "'";
            }
            return Formulas.variable(name, sort);
        }

        Way binding(List<Term<?>> more) {
            return new Way(parts, unread, variables.appendAll(more));
        }
    }

    private Flattening(Op relation) {
        List<HornClause> found = new ArrayList<>();
        boolean isCutShort = false;
        for (TypedRule rule : requireNonNull(RelationDefinition.of(relation)).rules()) {
            Way whole = new Way(Vector.empty(), Vector.of(rule.premise()), Vector.ofAll(rule.variables()));
            Deque<Way> open = new ArrayDeque<>(List.of(whole));
            for (int before = found.size(); !open.isEmpty() && !isCutShort; ) {
                Way way = open.pop();
                if (way.unread.isEmpty()) {
                    found.add(new HornClause(
                            found.size() + 1,
                            rule.name(),
                            way.variables.asJava(),
                            way.parts.asJava(),
                            rule.conclusion()));
                } else {
                    Vector.ofAll(next(way, way.unread.head())).reverse().forEach(open::push);
                }
                isCutShort = found.size() - before > MOST_WAYS;
            }
        }
        this.hasTooManyWays = isCutShort;
        this.clauses = isCutShort ? List.of() : List.copyOf(found);
    }

    static Flattening of(Op relation) {
        Flattening known = relation.derived.get(Flattening.class);
        return known != null ? known : relation.derived.keep(Flattening.class, new Flattening(relation));
    }

    /** A choice is taken apart only if it has a relation in it. */
    private static List<Way> next(Way way, Term<?> formula) {
        Functor head = Formulas.headOf(formula);
        List<Term<?>> parts = Formulas.argumentsOf(formula);
        boolean isRelational = RelationDefinition.occurIn(formula);
        List<Way> ways = null;
        if (formula.equals(Formulas.TRUE)) {
            ways = List.of(way.reading());
        } else if (head == Prelude.AND) {
            ways = List.of(way.reading(parts.get(0), parts.get(1)));
        } else if (head == Quantification.EXISTS) {
            Term<?> witness = way.newVariable(Quantification.rangeOf(formula), 0);
            Term<?> body = Closure.valueAt(parts.get(0), witness);
            ways = body == null ? null : List.of(way.binding(List.of(witness)).reading(body));
        } else if (isRelational && head == Prelude.OR) {
            ways = List.of(way.reading(parts.get(0)), way.reading(parts.get(1)));
        } else if (isRelational && head == Prelude.IMPLIES) {
            ways = List.of(way.reading(Formulas.not(parts.get(0))), way.reading(parts.get(1)));
        } else if (isRelational && head == Prelude.IF) {
            ways = List.of(
                    way.reading(parts.get(0), parts.get(1)), way.reading(Formulas.not(parts.get(0)), parts.get(2)));
        } else if (isRelational && head instanceof Op cases && Lifted.behind(cases) != null) {
            ways = throughCases(way, formula, cases);
        }
        return ways != null ? ways : List.of(new Way(way.parts.append(formula), way.unread.tail(), way.variables));
    }

    /** A way for each case of a {@code match} or a {@code let}; null unless it is plain that one always applies. */
    private static @Nullable List<Way> throughCases(Way way, Term<?> call, Op cases) {
        List<Way> ways = new ArrayList<>();
        List<Term<?>> passed = new ArrayList<>();
        Term<?> compared = null;
        for (TypedEquation each : Equations.of(cases)) {
            Equations.Overlap overlap = new Equations.Overlap(false);
            if (!overlap.mayApply(each, call)) {
                continue;
            } else if (overlap.undecided != null) {
                return split(way, call, overlap.undecided);
            }
            Term<?> applies = Formulas.and(overlap.conditions);
            ways.add(way.reading(Formulas.and(passed), applies, Formulas.substitute(each.right(), overlap.meanings)));
            if (overlap.conditions.isEmpty()) {
                return ways;
            }
            passed.add(Formulas.not(applies));
            compared = compared == null ? overlap.compared : compared;
        }
        return compared == null ? null : split(way, call, compared);
    }

    /** A way for each generator of a term that the cases look into. */
    private static @Nullable List<Way> split(Way way, Term<?> call, Term<?> term) {
        Term<?> sort = Formulas.sortOf(term);
        if (!Formulas.isFree(sort) || Formulas.asGenerated(term) != null || way.variables.size() > MOST_WAYS) {
            return null;
        }
        return Splits.of(sort, (field, index) -> way.newVariable(field, index)).stream()
                .map(made -> way.binding(Formulas.argumentsOf(made))
                        .reading(Formulas.equal(term, made), Formulas.replace(call, term, made)))
                .toList();
    }
}
