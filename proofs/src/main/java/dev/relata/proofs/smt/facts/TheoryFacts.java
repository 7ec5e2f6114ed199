package dev.relata.proofs.smt.facts;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.facts.FlatEquations.Stated;
import dev.relata.proofs.trusted.Equations;
import dev.relata.proofs.trusted.RecursiveCalls;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A theory's equations and other true formulas as the solver's terms, each with its derivation. Belongs to one thread. */
public final class TheoryFacts implements Definitions {
    private static final int MOST_RULES = 500;

    public final SolverTerms lowering = new SolverTerms();
    public final Nodes nodes = lowering.nodes;

    private final Map<Head, List<DefiningRule>> rules = new HashMap<>();
    private final Map<Head, DefiningRule> functionRules = new HashMap<>();
    private final Set<Head> inexact = new HashSet<>();
    private final Map<Type, Boolean> exactTypes = new HashMap<>();
    private final Map<Node, Premise> premises = new HashMap<>();

    private final Map<Term<?>, Inversion> inversions = new HashMap<>();
    private final Map<Term<?>, Dissection> dissections = new HashMap<>();
    /** Both kinds by their formulas, oldest first. One may have the variables of those before it. */
    private final Map<Node, Alternatives> alternatives = new LinkedHashMap<>();

    /** The fact that a call holds only by one of its clauses, and the new variables of each clause there. */
    public record Inverted(Node fact, List<List<Node>> variables) {}

    /** The fact that a term equals one of some patterns, whose variables are new. */
    public record Cased(Node fact, List<Node> patterns) {}

    private record Premise(Term<?> derivation, List<Term<?>> variables) {}

    public TheoryFacts() {}

    /** Notes the derivation of a formula that holds for all values of some variables. */
    public Node add(Term<?> formula, List<Term<?>> variables, Term<?> derivation) {
        Node fact = lowering.forAll(variables, formula);
        premises.putIfAbsent(fact, new Premise(derivation, variables));
        return fact;
    }

    /** The derivation of a formula, from a refutation of its negation and of facts. */
    public Term<?> derivation(Term<?> formula, Disproof disproof) {
        Node denial = nodes.not(lowering.lower(formula));
        List<Premise> used = new ArrayList<>();
        disproof.hypotheses().stream()
                .filter(fact -> !fact.equals(denial))
                .forEach(fact -> used.add(requireNonNull(premises.get(fact))));
        if (lowering.hasRelations()) {
            used.addAll(mentions(disproof));
        }
        StringBuilder text = new StringBuilder();
        disproof.write(text, ',', ';');
        Term<?> derivation = Inference.SOLVED.of(
                formula,
                used.stream().map(Premise::variables).toList(),
                used.stream().map(Premise::derivation).toList(),
                text.toString());
        List<Node> all = new ArrayList<>(alternatives.keySet());
        Collections.reverse(all);
        Set<Node> hypotheses = all.isEmpty() ? Set.of() : disproof.hypotheses();
        for (Node fact : all) {
            derivation = hypotheses.contains(fact)
                    ? requireNonNull(alternatives.get(fact)).eliminated(formula, derivation)
                    : derivation;
        }
        return derivation;
    }

    /** A refutation may name only what its premises mention, and a rule's instance may have more, such as a difference. */
    private List<Premise> mentions(Disproof disproof) {
        Set<Head> known = new HashSet<>();
        disproof.hypotheses().forEach(fact -> fact.subterms().forEach(part -> known.add(part.head)));
        List<Node> values = new ArrayList<>();
        disproof.forEachExpansion((fact, own) -> values.addAll(own), values::add);
        List<Premise> found = new ArrayList<>();
        for (Node value : values) {
            for (Node part : value.subterms()) {
                boolean isNamed =
                        part.kind == Kind.VARIABLE ? !part.head.name.startsWith("|") : part.head.functor != null;
                if (isNamed && known.add(part.head)) {
                    Node plain = nodes.map(part, argument -> lowering.variable("#any", argument.type));
                    found.add(new Premise(Inference.REFL.of(Raising.typed(plain)), List.of()));
                }
            }
        }
        return found;
    }

    /** Whether it is an equation, or has been added. */
    public boolean isKnown(Node formula) {
        return premises.containsKey(formula);
    }

    public List<Term<?>> recursionHypotheses(Term<?> call, Term<?> claim, List<Term<?>> general) {
        return RecursiveCalls.hypotheses(call, claim, general);
    }

    @Override
    public boolean isExact(Head function) {
        rulesOf(function);
        return !inexact.contains(function);
    }

    /** Not so for a set, a multiset or a sequence, whose generators compute. */
    @Override
    public boolean isExact(Type type) {
        return exactTypes.computeIfAbsent(
                type,
                key -> !Types.holdsFunctions(SolverTerms.sortOf(key))
                        && key.reachable(MOST_RULES).stream()
                                .flatMap(part -> part.generators().stream())
                                .noneMatch(generator -> generator.functor instanceof Op));
    }

    @Override
    public List<DefiningRule> rulesOf(Head function) {
        if (function.functor == Prelude.APPLY) {
            return rulesOfFunctions(function);
        }
        List<DefiningRule> known = rules.get(function);
        if (known == null) {
            known = new ArrayList<>();
            if (function.functor instanceof Op op
                    && (function.kind == Kind.FUNCTION || !function.parameters.contains(Type.INT))) {
                derive(op, function, known);
            }
            rules.put(function, known);
        }
        return known;
    }

    /** One for each function of that sort that has been met; there may be more the next time. */
    private List<DefiningRule> rulesOfFunctions(Head apply) {
        inexact.add(apply);
        return List.copyOf(lowering.closures()).stream()
                .filter(closure -> closure.result == apply.parameters.get(0))
                .map(closure -> functionRules.computeIfAbsent(closure, this::ruleOfFunction))
                .toList();
    }

    private DefiningRule ruleOfFunction(Head closure) {
        List<Term<?>> captured = new ArrayList<>();
        closure.parameters.forEach(
                type -> captured.add(Formulas.variable("v" + captured.size(), SolverTerms.sortOf(type))));
        Term<?> function =
                Formulas.apply(SolverTerms.sortOf(closure.result), requireNonNull(closure.functor), captured);
        Term<?> call =
                Formulas.call(function, Formulas.variable("x", SolverTerms.sortOf(closure.result.arguments.get(0))));
        return rule(new Stated(call, requireNonNull(Equations.instance(1, call)), Inference.EQUATION.of(1, call)));
    }

    @Override
    public void equip(Engine engine) {
        engine.install(new Products(engine, this));
    }

    @Override
    public List<Node> factsAbout(List<Node> formulas) {
        return lowering.hasChoices() ? ChoiceFacts.about(formulas, this) : List.of();
    }

    /** Its formula becomes a fact, which {@link #derivation} takes away again. */
    private Inversion inversionOf(Term<?> call) {
        Inversion inversion = inversions.get(call);
        if (inversion == null) {
            inversion = new Inversion(call, "#i" + inversions.size() + ".");
            inversions.put(call, inversion);
            suppose(inversion);
        }
        return inversion;
    }

    private void suppose(Alternatives cases) {
        alternatives.putIfAbsent(add(cases.formula(), List.of(), Inference.ASSUME.of(cases.formula())), cases);
    }

    public Inverted inverted(Node call) {
        Inversion inversion = inversionOf(Raising.typed(call));
        return new Inverted(
                lowering.lower(inversion.formula),
                inversion.variables().stream()
                        .map(own -> own.stream().map(lowering::lower).toList())
                        .toList());
    }

    /** The term's sort has generators. */
    public Cased dissected(Node term) {
        Term<?> subject = Raising.typed(term);
        Dissection dissection = dissections.get(subject);
        if (dissection == null) {
            dissection = new Dissection(subject, "#d" + dissections.size() + ".");
            dissections.put(subject, dissection);
            suppose(dissection);
        }
        return new Cased(
                lowering.lower(dissection.formula()),
                dissection.equations.stream()
                        .map(equation ->
                                lowering.lower(Formulas.argumentsOf(equation).get(1)))
                        .toList());
    }

    private void derive(Op op, Head function, List<DefiningRule> found) {
        if (op.declaration.isGenerator
                || Quantification.OPERATIONS.contains(op)
                || RelationDefinition.of(op) != null
                || Equations.trustNeeded(op) == null) {
            inexact.add(function);
            return;
        }
        Map<Term<?>, Term<?>> sorts = new HashMap<>();
        matchSorts(op.declaration.parameters, op.declaration.result, function, sorts);
        List<Term<?>> lefts = Equations.of(op).stream()
                .<Term<?>>map(equation -> Formulas.substitute(equation.left(), sorts))
                .toList();
        if (!Semantics.recursionOf(op).terminates()
                || (lefts.isEmpty() && op.intrinsic != null)
                || lefts.stream().anyMatch(Equations::seesRepresentation)) {
            inexact.add(function);
        }
        for (int number = 1; number <= lefts.size(); number++) {
            cover(function, number, lefts.get(number - 1), lefts.subList(0, number - 1), found);
        }
    }

    /** Extends the meanings of sort parameters so that some sorts become those of a head; false if none does. */
    public static boolean matchSorts(List<Term<?>> parameters, Term<?> result, Head head, Map<Term<?>, Term<?>> sorts) {
        return Formulas.matchSort(result, SolverTerms.sortOf(head.result), sorts)
                && IntStream.range(0, parameters.size())
                        .allMatch(i -> Formulas.matchSort(
                                parameters.get(i), SolverTerms.sortOf(head.parameters.get(i)), sorts));
    }

    /** An equation that overlaps earlier ones is stated at the instances that they leave to it. */
    private void cover(Head function, int number, Term<?> call, List<Term<?>> earlier, List<DefiningRule> found) {
        if (Equations.instance(number, call) != null) {
            FlatEquations.of(number, call).forEach(equation -> found.add(rule(equation)));
            return;
        } else if (found.size() > MOST_RULES) {
            inexact.add(function);
            return;
        }
        for (Term<?> other : earlier) {
            List<Term<?>> open = new ArrayList<>();
            if (overlaps(other, call, open) && !open.isEmpty()) {
                FlatEquations.splits(call, open.get(0))
                        .forEach(instance -> cover(function, number, instance, earlier, found));
                return;
            }
        }
    }

    /** Whether a pattern may match a term; it lists the term's variables that the pattern looks into. */
    private static boolean overlaps(Term<?> pattern, Term<?> term, List<Term<?>> open) {
        if (Formulas.isVariable(pattern) || (Formulas.isVariable(term) && !Formulas.isFree(Formulas.sortOf(term)))) {
            return true;
        } else if (Formulas.isVariable(term)) {
            return Formulas.nodeOf(pattern) instanceof Numeral || open.add(term);
        }
        List<Term<?>> parts = Formulas.argumentsOf(term);
        return Formulas.headOf(pattern) == Formulas.headOf(term)
                && IntStream.range(0, parts.size())
                        .allMatch(i -> overlaps(Formulas.argumentsOf(pattern).get(i), parts.get(i), open));
    }

    private DefiningRule rule(Stated equation) {
        Term<?> call = equation.call();
        Term<?> formula = equation.formula();
        List<Term<?>> names =
                Formulas.namesIn(call).stream().filter(Formulas::isVariable).toList();
        List<Node> variables = names.stream().map(lowering::lower).toList();
        Function<Term<?>, Node> open = term -> Binders.abstracted(nodes, variables, lowering.lower(term));
        List<Node> conditions = new ArrayList<>();
        Term<?> rest = formula;
        for (;
                Formulas.headOf(rest) == Prelude.IMPLIES;
                rest = Formulas.argumentsOf(rest).get(1)) {
            conditions.add(open.apply(Formulas.argumentsOf(rest).get(0)));
        }
        return new DefiningRule(
                variables.stream().map(variable -> variable.type).toList(),
                open.apply(call),
                conditions,
                open.apply(Formulas.argumentsOf(rest).get(1)),
                add(formula, names, equation.derivation()));
    }

    /** The heads in some terms, and in the equations of those, nearest first. */
    public Set<Head> reachedFrom(Collection<Node> terms, int most) {
        Set<Head> reached = new LinkedHashSet<>();
        Set<Head> opened = new HashSet<>();
        Deque<Node> pending = new ArrayDeque<>(terms);
        while (!pending.isEmpty() && reached.size() < most) {
            for (Node part : pending.remove().subterms()) {
                if (part.head.functor instanceof Closure && opened.add(part.head)) {
                    pending.add(functionRules
                            .computeIfAbsent(part.head, this::ruleOfFunction)
                            .fact());
                } else if (part.head.functor instanceof Op && reached.add(part.head) && part.kind == Kind.FUNCTION) {
                    rulesOf(part.head).forEach(rule -> pending.add(rule.fact()));
                }
            }
        }
        return reached;
    }
}
