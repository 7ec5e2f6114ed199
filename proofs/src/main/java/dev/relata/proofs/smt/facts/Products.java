package dev.relata.proofs.smt.facts;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.TheorySolver;
import dev.relata.proofs.smt.theory.Triggers;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Quantifiers;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies out the products of unknown integers, which linear arithmetic takes for unknowns of their own. It gives the
 * engine the instances of {@link ProductLaw}s by which each is a sum of monomials, and by which an equation
 * {@code u = t} turns a monomial with the factor u into another such sum. It is incomplete by nature.
 */
final class Products implements TheorySolver {
    private static final int MOST_INSTANCES = 150;
    private static final int HIGHEST_DEGREE = 8;
    private static final int LARGEST_PRODUCT = 200;

    private final Engine engine;
    private final TheoryFacts facts;
    private final Nodes nodes;
    private final List<Node> fresh = new ArrayList<>();
    private final List<Node> equations = new ArrayList<>();
    private final Map<Node, Polynomial> expanded = new HashMap<>();
    /** Those of more than one factor, in order of appearance. */
    private final List<List<Node>> monomials = new ArrayList<>();

    private final Map<ProductLaw, Node> laws = new IdentityHashMap<>();
    private final Set<Node> instances = new HashSet<>();
    /** The terms of those instances, which need no more. */
    private final Set<Node> own = new HashSet<>();

    private final Set<List<Object>> substituted = new HashSet<>();
    private final List<Node> unsigned = new ArrayList<>();
    /** Whether the problem compares a call or a product with something. The law of signs brings many cases. */
    private boolean needsSigns;

    private @Nullable Head plus;
    private @Nullable Head times;

    /** The multiple of each monomial, which is its factors in order of id; that without any is 1. */
    private record Polynomial(Map<List<Node>, Rational> multiples) {
        Polynomial() {
            this(new LinkedHashMap<>());
        }

        void add(List<Node> monomial, Rational multiple) {
            if (multiples.merge(monomial, multiple, Rational::plus).signum() == 0) {
                multiples.remove(monomial);
            }
        }
    }

    Products(Engine engine, TheoryFacts facts) {
        this.engine = engine;
        this.facts = facts;
        this.nodes = engine.nodes;
    }

    private static boolean isProduct(Node term) {
        return term.kind == Kind.MULTIPLY && term.type == Type.INT && !LinearForm.isInterpreted(term);
    }

    @Override
    public void meet(Node term) {
        if (isProduct(term) && !term.head.isStandard() && !own.contains(term)) {
            fresh.add(term);
        } else if (term.kind == Kind.EQUAL && term.argument(0).type == Type.INT && !own.contains(term)) {
            equations.add(term);
        } else if (term.kind.isComparison() && !term.head.isStandard() && !own.contains(term)) {
            needsSigns |= term.subterms().stream().anyMatch(part -> Triggers.isCall(part) && part.arity() > 0);
        }
    }

    @Override
    public void finalCheck() {
        if (times == null && !fresh.isEmpty()) {
            times = fresh.get(0).head;
            plus = facts.lowering.lower(IntFormulas.plus(IntFormulas.ONE, IntFormulas.ONE)).head;
        }
        fresh.forEach(this::expand);
        fresh.clear();
        Map<Node, List<Node>> equals = monomials.isEmpty() ? Map.of() : trueEquations();
        for (int i = 0; i < monomials.size() && instances.size() < MOST_INSTANCES; i++) {
            List<Node> monomial = monomials.get(i);
            for (Node factor : monomial) {
                valuesOf(factor, equals).forEach(value -> substitute(monomial, factor, value));
            }
        }
        if (needsSigns && !engine.hasObjection()) {
            unsigned.forEach(product -> give(ProductLaw.HAS_SIGN, product.argument(0), product.argument(1)));
            unsigned.clear();
        }
    }

    /** For each term, those that an equation of the problem now equates with it. */
    private Map<Node, List<Node>> trueEquations() {
        Map<Node, List<Node>> equals = new HashMap<>();
        for (Node equation : equations) {
            if (engine.knows(equation) && engine.value(engine.literalOf(equation)) > 0 && !engine.isGuess(equation)) {
                for (int side = 0; side < 2; side++) {
                    equals.computeIfAbsent(equation.argument(side), key -> new ArrayList<>())
                            .add(equation.argument(1 - side));
                }
            }
        }
        return equals;
    }

    /** Of the terms that equal a factor: a number, or else the sums and products, or else the oldest. */
    private static List<Node> valuesOf(Node factor, Map<Node, List<Node>> equals) {
        List<Node> members = new ArrayList<>(List.of(factor));
        for (int i = 0; i < members.size(); i++) {
            for (Node other : equals.getOrDefault(members.get(i), List.of())) {
                if (other.constant != null) {
                    return List.of(other);
                } else if (!members.contains(other)) {
                    members.add(other);
                }
            }
        }
        List<Node> computed = members.stream()
                .filter(member -> isProduct(member) || LinearForm.isInterpreted(member))
                .toList();
        return computed.isEmpty()
                ? List.of(Collections.min(members, Comparator.comparingInt(member -> member.id)))
                : computed;
    }

    private void substitute(List<Node> monomial, Node factor, Node value) {
        Polynomial sum = substituted.add(List.of(monomial, factor, value)) ? polynomialOf(value) : null;
        if (sum == null || sum.multiples.keySet().stream().anyMatch(other -> other.contains(factor))) {
            return;
        }
        List<Node> rest = new ArrayList<>(monomial);
        rest.remove(factor);
        merge(rest, List.of(factor));
        if (fits(rest.size(), sum)) {
            multiply(rest, factor, sum);
        }
    }

    /** Null if a part of it is a Nat, which cannot be a factor of an Int. */
    private @Nullable Polynomial polynomialOf(Node term) {
        LinearForm form = LinearForm.of(term);
        Polynomial sum = new Polynomial();
        sum.add(List.of(), form.constant);
        for (int i = 0; i < form.terms.size(); i++) {
            Rational multiple = form.factors.get(i);
            if (form.terms.get(i).type != Type.INT) {
                return null;
            }
            expand(form.terms.get(i)).multiples.forEach((monomial, inner) -> sum.add(monomial, inner.times(multiple)));
        }
        return sum;
    }

    /** What is no product, or too large a one, stays whole. */
    private Polynomial expand(Node term) {
        Polynomial known = expanded.get(term);
        if (known != null) {
            return known;
        }
        boolean isOpen = isProduct(term) && term.size <= LARGEST_PRODUCT;
        Polynomial left = isOpen ? polynomialOf(term.argument(0)) : null;
        Polynomial right = isOpen ? polynomialOf(term.argument(1)) : null;
        Polynomial sum = new Polynomial();
        if (left == null || right == null || !fits(degreeOf(left), right)) {
            sum.add(List.of(term), Rational.ONE);
        } else {
            unsigned.add(term);
            distribute(term.argument(0), term.argument(1), right);
            right.multiples.forEach((monomial, outer) -> {
                if (!monomial.isEmpty()) {
                    give(ProductLaw.COMMUTES, term.argument(0), termOf(monomial));
                }
                (monomial.isEmpty() ? left : multiply(monomial, term.argument(0), left))
                        .multiples.forEach((product, inner) -> sum.add(product, inner.times(outer)));
            });
        }
        expanded.put(term, sum);
        return sum;
    }

    private static int degreeOf(Polynomial sum) {
        return sum.multiples.keySet().stream().mapToInt(List::size).max().orElse(0);
    }

    private boolean fits(int degree, Polynomial sum) {
        return instances.size() < MOST_INSTANCES && degree + degreeOf(sum) <= HIGHEST_DEGREE;
    }

    /** The product of a monomial and a term, where that term equals the sum. */
    private Polynomial multiply(List<Node> monomial, Node term, Polynomial sum) {
        distribute(termOf(monomial), term, sum);
        Polynomial product = new Polynomial();
        sum.multiples.forEach((other, multiple) -> {
            List<Node> merged = other.isEmpty() ? monomial : merge(monomial, other);
            product.add(merged, multiple);
            if (merged.size() > 1 && !monomials.contains(merged)) {
                monomials.add(merged);
            }
        });
        return product;
    }

    /** Shows that {@code factor * term} is the sum of the factor's products with the monomials. */
    private void distribute(Node factor, Node term, Polynomial sum) {
        Node partial = numeral(sum.multiples.getOrDefault(List.of(), Rational.ZERO));
        List<List<Node>> rest = new ArrayList<>(sum.multiples.keySet());
        rest.remove(List.of());
        if (rest.isEmpty()) {
            give(ProductLaw.EXPANDS, factor, term, partial, numeral(Rational.ZERO), numeral(Rational.ZERO));
        } else if (rest.size() == 1 && termOf(rest.get(0)).equals(term)) {
            return;
        }
        for (int i = 0; i < rest.size(); i++) {
            Node multiple = numeral(requireNonNull(sum.multiples.get(rest.get(i))));
            Node monomial = termOf(rest.get(i));
            Node longer = nodes.apply(requireNonNull(plus), partial, product(multiple, monomial));
            give(ProductLaw.EXPANDS, factor, i == rest.size() - 1 ? term : longer, partial, multiple, monomial);
            partial = longer;
        }
    }

    /** Shows that the product of two monomials is the one with the factors of both. */
    private List<Node> merge(List<Node> left, List<Node> right) {
        Node first = left.get(0);
        if (left.size() > 1) {
            List<Node> rest = left.subList(1, left.size());
            give(ProductLaw.ASSOCIATES, first, termOf(rest), termOf(right));
            return merge(List.of(first), merge(rest, right));
        }
        int place = 0;
        for (; place < right.size() && right.get(place).id < first.id; place++) {
            if (place == right.size() - 1) {
                give(ProductLaw.COMMUTES, first, right.get(place));
            } else {
                give(ProductLaw.EXCHANGES, first, right.get(place), termOf(right.subList(place + 1, right.size())));
            }
        }
        List<Node> merged = new ArrayList<>(right);
        merged.add(place, first);
        return merged;
    }

    private Node termOf(List<Node> monomial) {
        return monomial.size() == 1
                ? monomial.get(0)
                : product(monomial.get(0), termOf(monomial.subList(1, monomial.size())));
    }

    private Node product(Node a, Node b) {
        return nodes.apply(requireNonNull(times), a, b);
    }

    private Node numeral(Rational value) {
        return nodes.numeral(value, Type.INT);
    }

    private void give(ProductLaw law, Node... values) {
        Node fact = laws.computeIfAbsent(law, key -> {
            Node general = facts.add(
                    law.shown().formula(), law.variables(), law.shown().derivation());
            engine.request(() -> engine.give(general));
            return general;
        });
        Node instance = Quantifiers.instance(nodes, fact, List.of(values));
        if (instances.add(instance)) {
            own.addAll(instance.subterms());
            engine.instantiate(fact, List.of(values));
        }
    }
}
