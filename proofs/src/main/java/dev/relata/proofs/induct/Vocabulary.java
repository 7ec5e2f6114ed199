package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.core.term.Term;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.StockCalls;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Makes the terms of conjectures that go beyond a problem's own operations: arithmetic, quantifiers and new operations. */
final class Vocabulary {
    final Nodes nodes;

    private final SolverTerms lowering;
    private final Names names;
    private final Set<String> defined = new HashSet<>();

    /** The patterns and the right side of an equation. */
    record Case(List<Node> patterns, Node right) {}

    Vocabulary(SolverTerms lowering, Names names) {
        this.lowering = lowering;
        this.nodes = lowering.nodes;
        this.names = names;
    }

    /** Different variables of these sorts. The same sorts give the same variables. */
    List<Node> variables(List<Type> sorts) {
        Set<String> taken = new HashSet<>();
        return sorts.stream().map(type -> names.fresh(type, taken)).toList();
    }

    /** A variable that none of the terms has. */
    Node variable(Type type, List<Node> others) {
        return names.fresh(type, Names.in(others));
    }

    /** A call with a new variable for each argument. Of an argument that is kept, the head stays and its arguments go. */
    Node onVariables(Node call, Predicate<Node> isKept, List<Node> reserved) {
        List<Node> used = new ArrayList<>(reserved);
        UnaryOperator<Node> variable = term -> {
            used.add(variable(term.type, used));
            return used.get(used.size() - 1);
        };
        return nodes.map(
                call, argument -> isKept.test(argument) ? nodes.map(argument, variable) : variable.apply(argument));
    }

    /** Each generator of a sort, on variables that none of the terms has. */
    List<Node> patterns(Type type, List<Node> others) {
        if (type == Type.NAT) {
            return List.of(number(0, type), nodes.apply(Kind.SUCC, variable(type, others)));
        }
        List<Node> patterns = new ArrayList<>();
        for (Head generator : type.generators()) {
            Set<String> taken = Names.in(others);
            patterns.add(nodes.apply(
                    generator,
                    generator.parameters.stream()
                            .map(field -> names.fresh(field, taken))
                            .toList()));
        }
        return patterns;
    }

    Node number(int value, Type type) {
        return nodes.numeral(Rational.of(value), type);
    }

    /** The call of a stock operation on two numbers of one sort, such as {@code add} or {@code lt}. */
    Node stock(String name, Node a, Node b) {
        return lowering.lower(StockCalls.of(name, Raising.typed(a), Raising.typed(b)));
    }

    Node sum(List<Node> terms, Type type) {
        return terms.stream().reduce((a, b) -> stock("add", a, b)).orElseGet(() -> number(0, type));
    }

    Node all(List<Node> formulas) {
        return formulas.stream().reduce((a, b) -> nodes.apply(Kind.AND, a, b)).orElse(nodes.yes);
    }

    /** The formula {@code forall(variable): body}, as a claim has it. */
    Node forEvery(Node variable, Node body) {
        List<Term<?>> captured = Syntactic.variablesOf(body).stream()
                .filter(each -> !each.equals(variable))
                .<Term<?>>map(Raising::typed)
                .toList();
        List<Term<?>> patterns = new ArrayList<>(captured);
        patterns.add(Raising.typed(variable));
        Lifted cases =
                Lifted.of(captured.size(), List.of(new Lifted.Clause(patterns, Formulas.TRUE, Raising.typed(body))));
        Term<?> function = Formulas.apply(
                Prelude.FUNCTION.apply(SolverTerms.sortOf(variable.type), Prelude.BOOL_SORT),
                requireNonNull(cases.closure),
                captured);
        return lowering.lower(Formulas.apply(Prelude.BOOL_SORT, Quantification.FORALL, List.of(function)));
    }

    /**
     * A new operation, with a name like this one.
     *
     * @param equations from the head that stands for the operation in them
     */
    Head define(String stem, List<Type> parameters, Type result, Function<Head, List<Case>> equations) {
        String name = names.freshOperation(stem, defined);
        List<Term<?>> sorts =
                parameters.stream().<Term<?>>map(SolverTerms::sortOf).toList();
        Op draft = new Op(name, sorts, SolverTerms.sortOf(result), new Op.Family(false), Position.of(name));
        Head itself = headOf(draft, parameters, result);
        List<TypedEquation> typed = equations.apply(itself).stream()
                .map(each -> new TypedEquation(
                        Raising.typed(nodes.apply(itself, each.patterns)), Formulas.TRUE, Raising.typed(each.right)))
                .toList();
        return headOf(Auxiliary.like(draft, typed).op, parameters, result);
    }

    private Head headOf(Op op, List<Type> parameters, Type result) {
        List<Term<?>> arguments =
                variables(parameters).stream().<Term<?>>map(Raising::typed).toList();
        return lowering.lower(Formulas.apply(SolverTerms.sortOf(result), op, arguments)).head;
    }
}
