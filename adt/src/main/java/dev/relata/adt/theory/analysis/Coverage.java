package dev.relata.adt.theory.analysis;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Notation;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds cases that no equation covers and equations that no case reaches, by Maranget's test of usefulness. */
public final class Coverage {
    private static final Var<?> ANY = Var.named("_");

    /** The test is exponential at worst; past this much work on one operation, it gives no more warnings. */
    private static final long MOST_WORK = 5_000_000;

    private static final int DEEPEST_RECURSION = 400;

    private long work;

    private Coverage() {}

    /** The warnings about an operation's equations. */
    public static List<Diagnostic> warnings(Op op) {
        List<Position> rules = op.rules.get().stream().map(Rule::position).toList();
        return warnings(
                op,
                "equation",
                op.position,
                rules,
                missing -> Notation.asCall(op.apply(missing.toArray(new Term<?>[0]))));
    }

    /** The warnings about the cases of a {@code match}, which are written at these places. */
    public static List<Diagnostic> warnings(Lifted match, Position at, List<Position> cases) {
        return warnings(
                match.op,
                "case",
                at,
                cases,
                missing -> Tuples.of(missing.subList(match.captured, missing.size()))
                        .toString());
    }

    private static List<Diagnostic> warnings(
            Op op, String noun, Position whole, List<Position> places, Function<List<Term<?>>, String> shown) {
        Coverage test = new Coverage();
        List<Diagnostic> warnings = new ArrayList<>();
        List<Term<?>> sorts = op.declaration.parameters;
        List<List<Term<?>>> certain = new ArrayList<>();
        List<List<Term<?>>> conditional = new ArrayList<>();
        for (Rule rule : op.rules.get()) {
            List<Term<?>> row = rule.left().arguments();
            if (test.witness(certain, row, sorts, 0) == null && test.work <= MOST_WORK) {
                warnings.add(places.get(certain.size() + conditional.size())
                        .warning("this " + noun + " is never used: earlier ones cover all its "
                                + (noun.equals("case") ? "values" : "cases")));
            }
            (rule.guard() == null && !repeatsVariable(rule.left()) ? certain : conditional).add(row);
        }
        // Several guards may cover a case between them, but one alone would not be written if it always held.
        List<List<Term<?>>> plausible = new ArrayList<>(certain);
        plausible.addAll(conditional.size() > 1 ? conditional : List.of());
        List<Term<?>> missing = test.witness(plausible, Collections.nCopies(sorts.size(), ANY), sorts, 0);
        if (missing != null && test.work <= MOST_WORK) {
            String doubt = (noun.equals("case") ? "a " : "an ") + noun + " may be missing for ";
            warnings.add(whole.warning(
                    (conditional.size() == 1 ? doubt : "no " + noun + " covers ") + shown.apply(missing)));
        }
        return warnings;
    }

    /** Whether its equations without guards are shown to cover every call. */
    static boolean isComplete(Op op) {
        Coverage test = new Coverage();
        List<Term<?>> sorts = op.declaration.parameters;
        List<List<Term<?>>> certain = op.rules.get().stream()
                .filter(rule -> rule.guard() == null && !repeatsVariable(rule.left()))
                .map(rule -> rule.left().arguments())
                .toList();
        return test.witness(certain, Collections.nCopies(sorts.size(), ANY), sorts, 0) == null
                && test.work <= MOST_WORK;
    }

    private static boolean repeatsVariable(Term<?> pattern) {
        if (pattern.isGround()) {
            return false;
        }
        Set<Term<?>> seen = new HashSet<>();
        boolean[] shared = {false};
        pattern.forEachNode(node -> {
            if (node instanceof Compound<?> compound) {
                compound.arguments().forEach(part -> shared[0] |= !part.isGround() && !seen.add(part));
            }
        });
        return shared[0];
    }

    /** Patterns for arguments that the query matches and no row does, or null if there are none. */
    private @Nullable List<Term<?>> witness(
            List<List<Term<?>>> rows, List<Term<?>> query, List<Term<?>> sorts, int depth) {
        work = depth > DEEPEST_RECURSION ? MOST_WORK + 1 : work + rows.size() + 1;
        if (rows.isEmpty() || query.isEmpty() || work > MOST_WORK) {
            return rows.isEmpty() ? query : null;
        }
        for (Term<?> shape : shapes(rows, query.get(0), sorts.get(0))) {
            List<Term<?>> narrowed = specialise(query, shape);
            if (narrowed == null) {
                continue;
            }
            List<Term<?>> fields = new ArrayList<>();
            if (shape instanceof Compound<?> cell) {
                fields.addAll(requireNonNull(
                                requireNonNull(Types.dataOf(sorts.get(0))).generator(cell.functor()))
                        .fields(sorts.get(0)));
            }
            int arity = fields.size();
            fields.addAll(sorts.subList(1, sorts.size()));
            work += rows.size();
            List<Term<?>> found = witness(specialiseAll(rows, shape), narrowed, fields, depth + 1);
            if (found != null) {
                List<Term<?>> whole = new ArrayList<>(found.subList(arity, found.size()));
                whole.add(
                        0,
                        shape instanceof Compound<?> cell
                                ? cell.functor().apply(found.subList(0, arity).toArray(new Term<?>[0]))
                                : shape);
                return whole;
            }
        }
        return null;
    }

    /** One pattern for each class of values that the first column tells apart. */
    private static List<Term<?>> shapes(List<List<Term<?>>> rows, Term<?> queried, Term<?> sort) {
        List<Term<?>> column = new ArrayList<>(rows.size() + 1);
        column.add(queried);
        for (List<Term<?>> row : rows) {
            column.add(row.get(0));
        }
        boolean hasAtom = false;
        boolean hasOther = false;
        for (Term<?> pattern : column) {
            hasAtom |= pattern instanceof Atom;
            hasOther |= pattern instanceof Compound || pattern instanceof Numeral;
        }
        DataType data = Types.dataOf(sort);
        if (data == null || !(hasAtom || hasOther)) {
            return List.of(ANY);
        } else if (data.opaqueClass != null || !hasOther) {
            return List.of(queried instanceof Var && data == Prelude.STRING ? textNotIn(column) : queried);
        } else if (!Types.isNumeric(sort)) {
            return cellsOf(data);
        } else if (queried instanceof Numeral) {
            return List.of(queried);
        }
        Set<Numeral<?>> samples = new TreeSet<>(List.of(Arithmetic.ZERO));
        column.forEach(pattern -> pattern.forEachNode(node -> {
            Numeral<?> edge = node instanceof Numeral<?> numeral ? numeral : Numeral.unbounded(successors(node));
            for (int offset = -1; offset <= 1; offset++) {
                samples.add(Arithmetic.add(edge, Numeral.unbounded(offset)));
                samples.add(Arithmetic.negate(Arithmetic.add(edge, Numeral.unbounded(offset))));
            }
        }));
        return samples.stream()
                .filter(sample -> data == Prelude.INT || sample.signum() >= 0)
                .<Term<?>>map(sample -> sample)
                .toList();
    }

    private static List<Term<?>> cellsOf(DataType data) {
        List<Term<?>> cells = new ArrayList<>();
        for (Generator generator : data.generators.get()) {
            Term<?>[] fields = new Term<?>[generator.cell().arity()];
            Arrays.fill(fields, ANY);
            cells.add(generator.cell().apply(fields));
        }
        return cells;
    }

    private static Term<?> textNotIn(List<Term<?>> literals) {
        String text = "";
        for (Set<Term<?>> taken = new HashSet<>(literals); taken.contains(Terms.val(text)); ) {
            text += "a";
        }
        return Terms.val(text);
    }

    private static long successors(Term<?> pattern) {
        long count = 0;
        for (Term<?> rest = pattern;
                rest instanceof Compound<?> call && call.functor() == Prelude.SUCC;
                rest = call.first()) {
            count++;
        }
        return count;
    }

    private static boolean matches(Term<?> pattern, Numeral<?> value) {
        if (pattern instanceof Compound<?> call && call.functor() == Prelude.DIFFERENCE) {
            return matches(call.first(), value.signum() > 0 ? value : Arithmetic.ZERO)
                    && matches(call.second(), value.signum() < 0 ? Arithmetic.negate(value) : Arithmetic.ZERO);
        }
        return pattern instanceof Compound
                ? value.compareTo(Numeral.unbounded(successors(pattern))) >= 0
                : pattern instanceof Var || pattern.equals(value);
    }

    private static List<List<Term<?>>> specialiseAll(List<List<Term<?>>> rows, Term<?> shape) {
        List<List<Term<?>>> fitting = new ArrayList<>();
        for (List<Term<?>> row : rows) {
            List<Term<?>> narrowed = specialise(row, shape);
            if (narrowed != null) {
                fitting.add(narrowed);
            }
        }
        return fitting;
    }

    /** The row with its first pattern replaced by those for the shape's arguments, or null if it cannot match. */
    private static @Nullable List<Term<?>> specialise(List<Term<?>> row, Term<?> shape) {
        Term<?> first = row.get(0);
        List<Term<?>> rest = row.subList(1, row.size());
        if (!(shape instanceof Compound<?> cell)) {
            boolean fits = shape instanceof Numeral<?> value
                    ? matches(first, value)
                    : first instanceof Var || first.equals(shape);
            return fits ? rest : null;
        }
        Compound<?> pattern = Packing.view(first) instanceof Compound<?> compound ? compound : cell;
        // A generator that is not free has the same name as its cell.
        boolean isSame = pattern.functor() == cell.functor()
                || (pattern.functor() instanceof Op
                        && pattern.functor().name().equals(cell.functor().name()));
        if (!isSame) {
            return null;
        }
        List<Term<?>> narrowed = new ArrayList<>(pattern.arguments());
        narrowed.addAll(rest);
        return narrowed;
    }
}
