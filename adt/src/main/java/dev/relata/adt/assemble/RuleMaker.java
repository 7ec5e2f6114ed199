package dev.relata.adt.assemble;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.infer.SortInference;
import dev.relata.adt.lang.lower.Lowering;
import dev.relata.adt.lang.lower.Patterns;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes an equation all the way down, from its tree to a rule of its operation. */
final class RuleMaker {
    private RuleMaker() {}

    /** Throws an {@link InputException} at its first error. The listener is shown the typed guard and right side. */
    static Rule ruleOf(Item.Equation written, Op op, Namespace names, Consumer<Tree> listener) {
        Item.Equation typed = SortInference.of(written, op, names);
        Term<?>[] patterns = new Term<?>[op.arity()];
        for (int i = 0; i < patterns.length; i++) {
            Tree pattern = typed.left().operands().get(i);
            patterns[i] = Patterns.canonical(Lowering.toTerm(pattern), pattern.position());
        }
        Compound<?> left = op.apply(patterns);
        Tree guard = typed.guard();
        Tree right = typed.right();
        listener.accept(right);
        if (guard != null) {
            listener.accept(guard);
        }
        return new Rule(
                left,
                guard == null ? null : Lowering.toTerm(guard),
                Lowering.toTerm(right),
                typed.position(),
                () -> formulas(left, guard, right));
    }

    /** The operation that computes another's measure. Its sort is the first of Nat and the tuples of Nat that fits. */
    static Op measureOf(Item.Measure written, Op op, Namespace names) {
        boolean isTuple =
                written.value() instanceof Tree.Application call && Tuples.isTuple(call.declaration().functor);
        List<InputException> errors = new ArrayList<>();
        for (int parts = 1; parts <= Tuples.MOST_PARTS; parts++) {
            Term<?> sort = Tuples.sortOf(Collections.nCopies(parts, Prelude.NAT_SORT), op.position);
            Op measure = new Op(op.name(), op.declaration.parameters, sort, op.family, op.position);
            Tree left = new Tree.Application(measure.declaration, written.parameters(), Tree.UNSORTED, op.position);
            try {
                measure.define(List.of(ruleOf(
                        new Item.Equation(left, written.value(), null, op.position), measure, names, typed -> {})));
            } catch (InputException e) {
                errors.add(e);
                continue;
            }
            Compound<?> call = measure.rules.get().get(0).left();
            if (call.variables().size() < op.arity()
                    || !call.arguments().stream().allMatch(Var.class::isInstance)) {
                throw op.position.failure("a measure needs a different variable for each argument, unlike " + call);
            }
            return measure;
        }
        throw errors.get(isTuple ? written.value().operands().size() - 1 : 0);
    }

    private static TypedEquation formulas(Compound<?> left, @Nullable Tree guard, Tree right) {
        List<Var<?>> variables = left.variables();
        Function<Tree.Variable, Term<?>> rigid =
                use -> Formulas.variable(uniqueName(use.variable(), variables), use.sort());
        Term<?> call = Formulas.ofLeftSide(left, variable -> uniqueName(variable, variables));
        Term<?> condition = guard == null ? Formulas.TRUE : Lowering.toFormula(guard, rigid);
        Term<?> value = Lowering.toFormula(right, rigid);
        // The kernel lets a sort parameter be any sort, so one that the call does not fix would give the call many
        // values.
        Set<Term<?>> fixed = Formulas.namesIn(call);
        Map<Term<?>, Term<?>> strays = new HashMap<>();
        Formulas.namesIn(Terms.list(condition, value)).stream()
                .filter(name -> !fixed.contains(name))
                .forEach(parameter -> strays.put(parameter, Prelude.NAT_SORT));
        return strays.isEmpty()
                ? new TypedEquation(call, condition, value)
                : new TypedEquation(call, Formulas.substitute(condition, strays), Formulas.substitute(value, strays));
    }

    private static String uniqueName(Var<?> variable, List<Var<?>> all) {
        boolean isShared = variable.name().equals("_")
                || all.stream()
                        .anyMatch(other -> other != variable && other.name().equals(variable.name()));
        return isShared ? variable.name() + "#" + all.indexOf(variable) : variable.name();
    }
}
