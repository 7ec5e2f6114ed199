package dev.relata.adt.theory;

import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An expression is {@code typed(sort, node)}, where the node is a numeral, a symbol, which names a rigid variable, or a
 * generator or operation over expressions. Without its sort, {@code first([])} would be one term with a value in every
 * sort. A formula is an expression of the sort Bool. The successor of a numeral is always written as a numeral.
 */
public final class Formulas {
    public static final Functor TYPED = new Functor("typed", 2, 0) {
        @Override
        protected List<Object> layout(Compound<?> term) {
            return List.of(erase(CaseNotation.withOwnSorts(term)));
        }
    };

    /** A hypothesis that holds for all values of some variables: their list, and a formula. */
    public static final Functor FOR_ALL = new Functor("forall", 2, 0) {
        @Override
        protected List<Object> layout(Compound<?> term) {
            return term.first().equals(Terms.nil())
                    ? List.of(term.second())
                    : List.of(term.second(), " for all ", term.first());
        }
    };

    public static final Term<?> TRUE = typed(Prelude.BOOL_SORT, Natives.TRUE);
    public static final Term<?> FALSE = typed(Prelude.BOOL_SORT, Natives.FALSE);

    private Formulas() {}

    public static Term<?> typed(Term<?> sort, Term<?> node) {
        return TYPED.apply(sort, node);
    }

    public static Term<?> sortOf(Term<?> expression) {
        return ((Compound<?>) expression).first();
    }

    public static Term<?> nodeOf(Term<?> expression) {
        return ((Compound<?>) expression).second();
    }

    public static boolean isTyped(Term<?> term) {
        return term instanceof Compound<?> compound && compound.functor() == TYPED;
    }

    public static Term<?> variable(String name, Term<?> sort) {
        return typed(sort, Terms.symbol(name));
    }

    public static boolean isVariable(Term<?> term) {
        return isTyped(term) && nodeOf(term) instanceof Atom;
    }

    /** The generator or operation at the top, if there is one. */
    public static @Nullable Functor headOf(Term<?> expression) {
        return nodeOf(expression) instanceof Compound<?> node ? node.functor() : null;
    }

    public static List<Term<?>> argumentsOf(Term<?> expression) {
        return nodeOf(expression) instanceof Compound<?> node ? node.arguments() : List.of();
    }

    public static Term<?> apply(Term<?> sort, Functor head, List<Term<?>> arguments) {
        if (head == Prelude.ZERO) {
            return typed(sort, Numeral.unbounded(0));
        } else if (head == Prelude.SUCC
                && isTyped(arguments.get(0))
                && nodeOf(arguments.get(0)) instanceof Numeral<?> number) {
            return typed(sort, Natives.succ(number));
        }
        return typed(sort, head.apply(arguments.toArray(new Term<?>[0])));
    }

    public static Term<?> equal(Term<?> left, Term<?> right) {
        return typed(Prelude.BOOL_SORT, Prelude.EQUAL.apply(left, right));
    }

    public static Term<?> implies(Term<?> condition, Term<?> consequence) {
        return typed(Prelude.BOOL_SORT, Prelude.IMPLIES.apply(condition, consequence));
    }

    /** The first condition implies that the second implies ... the consequence. */
    public static Term<?> implies(List<Term<?>> conditions, Term<?> consequence) {
        Term<?> formula = consequence;
        for (int i = conditions.size() - 1; i >= 0; i--) {
            formula = implies(conditions.get(i), formula);
        }
        return formula;
    }

    /** Nested to the left; {@code true} if there are none. */
    public static Term<?> and(List<Term<?>> formulas) {
        return joined(Prelude.AND, formulas, TRUE);
    }

    /** The operands of its outermost {@code and}s, from the left, in a new list. */
    public static List<Term<?>> conjuncts(Term<?> formula) {
        List<Term<?>> parts = new ArrayList<>();
        Deque<Term<?>> unread = new ArrayDeque<>(List.of(formula));
        while (!unread.isEmpty()) {
            Term<?> part = unread.pop();
            if (headOf(part) == Prelude.AND) {
                unread.push(argumentsOf(part).get(1));
                unread.push(argumentsOf(part).get(0));
            } else {
                parts.add(part);
            }
        }
        return parts;
    }

    /** Nested to the left; {@code false} if there are none. */
    public static Term<?> or(List<Term<?>> formulas) {
        return joined(Prelude.OR, formulas, FALSE);
    }

    private static Term<?> joined(Op connective, List<Term<?>> formulas, Term<?> none) {
        return formulas.stream()
                .reduce((a, b) -> typed(Prelude.BOOL_SORT, connective.apply(a, b)))
                .orElse(none);
    }

    /** A function's value at an argument. */
    public static Term<?> call(Term<?> function, Term<?> argument) {
        return typed(((Compound<?>) sortOf(function)).second(), Prelude.APPLY.apply(function, argument));
    }

    public static Term<?> not(Term<?> formula) {
        return typed(Prelude.BOOL_SORT, Prelude.NOT.apply(formula));
    }

    /** An expression as the application of a generator, if it is one; a numeral of Nat is zero or a successor. */
    public static @Nullable Compound<?> asGenerated(Term<?> expression) {
        Term<?> node = nodeOf(expression);
        if (node instanceof Numeral<?> number && sortOf(expression).equals(Prelude.NAT_SORT)) {
            return number.signum() == 0
                    ? Prelude.ZERO.apply()
                    : Prelude.SUCC.apply(typed(Prelude.NAT_SORT, Natives.pre(number)));
        }
        return node instanceof Compound<?> call
                        && !(call.functor() instanceof Op op && !op.declaration.isGenerator)
                        && !(call.functor() instanceof Closure)
                ? call
                : null;
    }

    /** The two sides of an equation, if both are applications of free generators; else nothing. */
    public static List<Compound<?>> generatedSides(Term<?> formula) {
        List<Term<?>> sides = argumentsOf(formula);
        if (headOf(formula) != Prelude.EQUAL || !isFree(sortOf(sides.get(0)))) {
            return List.of();
        }
        Compound<?> left = asGenerated(sides.get(0));
        Compound<?> right = asGenerated(sides.get(1));
        return left == null || right == null ? List.of() : List.of(left, right);
    }

    /** The value of native arithmetic on numerals, if the call is such and has one. */
    public static @Nullable Term<?> computed(Term<?> call) {
        List<Term<?>> operands =
                argumentsOf(call).stream().<Term<?>>map(Formulas::nodeOf).toList();
        Term<?> value = headOf(call) instanceof Op op
                        && op.intrinsic != null
                        && operands.stream().allMatch(Numeral.class::isInstance)
                ? op.intrinsic.apply(operands.get(0), operands.get(operands.size() - 1))
                : null;
        return value == null ? null : typed(sortOf(call), value);
    }

    /** Whether different generators of this sort make different values, from different arguments. */
    public static boolean isFree(Term<?> sort) {
        DataType data = Types.dataOf(sort);
        return data != Prelude.INT
                && data != Prelude.SET
                && data != Prelude.MULTISET
                && data != Prelude.MAP
                && (data == null || data.isGenerated());
    }

    /** An operation applied to patterns, at the sorts that it is declared with. */
    public static Term<?> ofLeftSide(Compound<?> left, Function<Var<?>, String> nameOf) {
        Declaration declaration = ((Op) left.functor()).declaration;
        List<Term<?>> patterns = new ArrayList<>();
        for (Term<?> sort : declaration.parameters) {
            patterns.add(ofPattern(left.argument(patterns.size()), sort, nameOf));
        }
        return apply(declaration.result, declaration.functor, patterns);
    }

    /** A value, or a pattern, of a sort. Its generators hand that sort down to its parts. */
    public static Term<?> ofPattern(Term<?> pattern, Term<?> sort, Function<Var<?>, String> nameOf) {
        record Part(Term<?> term, Term<?> sort) {
            Part {
                term = Types.isPacked(sort) ? Packing.spelled(term) : term;
                DataType data = Types.dataOf(sort);
                if (data != null && data.opaqueClass != null && !(term instanceof Var)) {
                    throw data.position.failure(
                            term.toString(6, 40)
                                    + " has an opaque sort, so a proof cannot mention it, nor an operation whose equations do; use a variable in its place");
                }
            }

            Generator generator() {
                if (term instanceof Compound<?> function && function.functor() instanceof Closure closure) {
                    return new Generator(closure.declaration, closure, null);
                }
                DataType data = Types.dataOf(sort);
                Generator own =
                        data != null && term instanceof Compound<?> cell ? data.generator(cell.functor()) : null;
                if (own == null) {
                    throw new IllegalArgumentException(term.toString(6, 40) + " is no value of " + sort);
                }
                return own;
            }

            // Written out, since linking a record's own would take longer than a small proof.
            @Override
            public boolean equals(@Nullable Object other) {
                return other instanceof Part part && term.equals(part.term) && sort.equals(part.sort);
            }

            @Override
            public int hashCode() {
                return 31 * term.hashCode() + sort.hashCode();
            }
        }
        if (pattern instanceof Numeral && Types.isNumeric(sort)) {
            return typed(sort, pattern);
        }
        Map<Part, Part> shared = new HashMap<>();
        return new Fold<Part, Term<?>>() {
            @Override
            protected List<Part> children(Part part) {
                List<Part> fields = new ArrayList<>();
                if (part.term instanceof Compound<?> cell) {
                    for (Term<?> field : part.generator().fields(part.sort)) {
                        fields.add(shared.computeIfAbsent(new Part(cell.argument(fields.size()), field), same -> same));
                    }
                }
                return fields;
            }

            @Override
            protected Term<?> combine(Part part, List<Term<?>> fields) {
                if (part.term instanceof Var<?> variable) {
                    return variable(nameOf.apply(variable), part.sort);
                }
                return part.term instanceof Numeral
                        ? typed(part.sort, part.term)
                        : apply(part.sort, part.generator().declaration().functor, fields);
            }
        }.over(new Part(pattern, sort));
    }

    /** The variables and sort parameters that occur in a term, short of those that a hypothesis quantifies. */
    public static Set<Term<?>> namesIn(Term<?> term) {
        Set<Term<?>> names = new LinkedHashSet<>();
        term.forEachNode(node -> {
            if (isTyped(node)) {
                Types.instantiate(sortOf(node), parameter -> {
                    names.add(parameter);
                    return parameter;
                });
                if (isVariable(node)) {
                    names.add(node);
                }
            }
        });
        if (term instanceof Compound<?> hypothesis && hypothesis.functor() == FOR_ALL) {
            names.removeAll(new HashSet<>(Terms.elements(hypothesis.first())));
        }
        return names;
    }

    /** Replaces variables and sort parameters, all at once. */
    public static Term<?> substitute(Term<?> expression, Map<Term<?>, Term<?>> meanings) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return argumentsOf(node);
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> arguments) {
                Term<?> sort = substituteSort(sortOf(node), meanings);
                Functor head = headOf(node);
                if (head != null) {
                    return apply(sort, head, arguments);
                }
                Term<?> meaning = isVariable(node) ? meanings.get(node) : null;
                return meaning == null ? typed(sort, nodeOf(node)) : meaning;
            }
        }.over(expression);
    }

    /** With another expression wherever a part occurs. */
    public static Term<?> replace(Term<?> expression, Term<?> part, Term<?> replacement) {
        return replace(expression, node -> node.equals(part) ? replacement : null);
    }

    /** With each outermost part replaced for which the function has a result. */
    public static Term<?> replace(Term<?> expression, Function<Term<?>, @Nullable Term<?>> replacement) {
        Map<Term<?>, Term<?>> replaced = new IdentityHashMap<>();
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return replaced.computeIfAbsent(node, replacement) == null ? argumentsOf(node) : List.of();
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> arguments) {
                return arguments.equals(argumentsOf(node)) || arguments.isEmpty()
                        ? replaced.getOrDefault(node, node)
                        : apply(sortOf(node), Objects.requireNonNull(headOf(node)), arguments);
            }
        }.over(expression);
    }

    public static Term<?> substituteSort(Term<?> sort, Map<Term<?>, Term<?>> meanings) {
        return Types.instantiate(sort, parameter -> meanings.getOrDefault(parameter, parameter));
    }

    /** Extends the meanings of sort parameters so that a sort becomes another; false if none does. */
    public static boolean matchSort(Term<?> general, Term<?> sort, Map<Term<?>, Term<?>> meanings) {
        if (Types.dataOf(general) == null) {
            return meanings.computeIfAbsent(general, unused -> sort).equals(sort);
        }
        Compound<?> pattern = (Compound<?>) general;
        return Types.dataOf(sort) == pattern.functor()
                && (pattern.arity() == 0
                        || IntStream.range(0, pattern.arity())
                                .allMatch(i ->
                                        matchSort(pattern.argument(i), ((Compound<?>) sort).argument(i), meanings)));
    }

    /** Extends the meanings of the open names so that a pattern becomes an expression; false if none does. */
    public static boolean match(
            Term<?> pattern, Term<?> expression, Predicate<Term<?>> isOpen, Map<Term<?>, Term<?>> meanings) {
        Deque<Term<?>> pairs = new ArrayDeque<>(List.of(pattern, expression));
        while (!pairs.isEmpty()) {
            Term<?> general = pairs.pop();
            Term<?> special = pairs.pop();
            if (!matchSort(sortOf(general), sortOf(special), meanings)) {
                return false;
            } else if (isVariable(general) && isOpen.test(general)) {
                if (!meanings.computeIfAbsent(general, unused -> special).equals(special)) {
                    return false;
                }
                continue;
            }
            Term<?> node = headOf(general) == Prelude.SUCC && asGenerated(special) != null
                    ? asGenerated(special)
                    : nodeOf(special);
            if (!(nodeOf(general) instanceof Compound<?> a
                    && node instanceof Compound<?> b
                    && a.functor() == b.functor())) {
                if (!nodeOf(general).equals(node)) {
                    return false;
                }
                continue;
            }
            for (int i = 0; i < a.arity(); i++) {
                pairs.push(b.argument(i));
                pairs.push(a.argument(i));
            }
        }
        return true;
    }

    /** The expression without its sorts, for printing. An unknown prints as {@code _}. */
    public static Term<?> erase(Term<?> expression) {
        return erase(expression, Formulas::nodeOf);
    }

    /** The same, with other terms for its variables. */
    public static Term<?> erase(Term<?> expression, UnaryOperator<Term<?>> variables) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return isTyped(node) ? argumentsOf(node) : List.of();
            }

            @Override
            protected Term<?> combine(Term<?> term, List<Term<?>> arguments) {
                Term<?> node = isTyped(term) ? nodeOf(term) : term;
                if (isTyped(term) && node instanceof Compound<?> call) {
                    return call.functor().apply(arguments.toArray(new Term<?>[0]));
                }
                return node instanceof Var ? Terms.symbol("_") : isVariable(term) ? variables.apply(term) : node;
            }
        }.over(expression);
    }
}
