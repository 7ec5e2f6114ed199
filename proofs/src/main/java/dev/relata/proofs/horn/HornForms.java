package dev.relata.proofs.horn;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.facts.Opening;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.HornClause;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the rules of relations, and any other closed formula, as {@link Conditional}s. Belongs to one thread. */
public final class HornForms {
    private static final int MOST_WAYS = 32;

    public final TheoryFacts facts;
    public final Nodes nodes;

    private final Map<Node, List<Conditional>> forms = new HashMap<>();
    private final Map<Head, List<RuleWay>> ways = new HashMap<>();
    private final Map<Head, List<Usable>> rules = new HashMap<>();

    /**
     * One clause of a relation.
     *
     * @param name that of its case in a proof
     * @param fact the clause for all values of its variables
     */
    public record RuleWay(String name, Node fact) {
        public List<Type> sorts() {
            return fact.kind == Kind.FORALL ? fact.head.parameters : List.of();
        }

        /** Its premises, each before an {@code implies}, and its conclusion. */
        public Node body() {
            return fact.kind == Kind.FORALL ? fact.argument(0) : fact;
        }

        public Node conclusion() {
            return Syntactic.conclusionOf(body(), new ArrayList<>());
        }
    }

    /** A conditional as far as it has been read, with a variable for each unknown. */
    private record Draft(List<Node> variables, List<Node> conditions, List<Conditional.Opened> openings) {
        Draft given(Node condition) {
            return new Draft(variables, with(conditions, condition), openings);
        }

        Draft opening(Node quantified, Node variable) {
            return new Draft(
                    with(variables, variable),
                    conditions,
                    with(openings, new Conditional.Opened(quantified, variable)));
        }
    }

    public HornForms(TheoryFacts facts) {
        this.facts = facts;
        this.nodes = facts.nodes;
    }

    private static <T> List<T> with(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return longer;
    }

    public static boolean isCall(Node formula) {
        return formula.kind == Kind.FUNCTION && RelationDefinition.of(formula.head.functor) != null;
    }

    /** Whether a formula's truth depends on a relation, other than through a value that is chosen. */
    public static boolean isRelational(Node formula) {
        if (!formula.isFormula()) {
            return false;
        }
        Functor head = (isQuantified(formula) ? formula.argument(0) : formula).head.functor;
        if (head != null && RelationDefinition.isRelational(head)) {
            return true;
        }
        for (int i = 0; i < formula.arity(); i++) {
            if (isRelational(formula.argument(i))) {
                return true;
            }
        }
        return false;
    }

    public static boolean isQuantified(Node formula) {
        return Quantification.isQuantifier(formula.head.functor);
    }

    public static boolean isExistential(Node formula) {
        return formula.head.functor == Quantification.EXISTS;
    }

    /** Whether some rule of a relation leads back to it. */
    public static boolean isRecursive(Head relation) {
        RelationDefinition definition = requireNonNull(RelationDefinition.of(relation.functor));
        return definition.callees().stream()
                .anyMatch(callee -> definition.group().contains(callee.op));
    }

    /** The clauses of a relation, in the kernel's order. */
    public List<RuleWay> waysOf(Head relation) {
        List<RuleWay> known = ways.get(relation);
        if (known == null) {
            List<Node> columns = new ArrayList<>();
            relation.parameters.forEach(type -> columns.add(variable(columns.size(), type)));
            List<HornClause> clauses = HornClause.at(Raising.typed(nodes.apply(relation, columns)));
            known = clauses.stream().map(clause -> wayOf(clause, clauses)).toList();
            ways.put(relation, known);
        }
        return known;
    }

    /** The name of a clause's case in a proof: that of its rule, and its place among them if the rule has several clauses. */
    public static String caseOf(HornClause clause, List<HornClause> all) {
        List<HornClause> ways =
                all.stream().filter(other -> other.rule().equals(clause.rule())).toList();
        return ways.size() == 1 ? clause.rule() : clause.rule() + ".way" + (ways.indexOf(clause) + 1);
    }

    private RuleWay wayOf(HornClause general, List<HornClause> all) {
        HornClause clause = general.instance(HornClause.variablesLike(general.variables(), "#r"));
        Term<?> derivation = Inference.RULE.of(clause.number(), clause.conclusion(), clause.variables());
        return new RuleWay(caseOf(general, all), facts.add(clause.formula(), clause.variables(), derivation));
    }

    public List<Usable> rulesOf(Head relation) {
        List<Usable> known = rules.get(relation);
        if (known == null) {
            known = waysOf(relation).stream()
                    .flatMap(way -> usable(way.fact, way.fact).stream())
                    .toList();
            rules.put(relation, known);
        }
        return known;
    }

    /** The relations that a formula calls, and those that their rules call, each after those that it depends on. */
    public List<Head> relationsIn(Node formula) {
        Set<Head> found = new LinkedHashSet<>();
        collect(formula, new HashSet<>(), found);
        return List.copyOf(found);
    }

    /** The formulas without relations, and the arguments of calls, in a formula and in the rules that it reaches. */
    public List<Node> termsBehind(Node formula) {
        List<Node> terms = new ArrayList<>();
        addTerms(formula, terms);
        relationsIn(formula).forEach(relation -> waysOf(relation).forEach(way -> addTerms(way.body(), terms)));
        return terms;
    }

    private void addTerms(Node term, List<Node> terms) {
        if (!isRelational(term)) {
            terms.add(term);
        } else if (isQuantified(term)) {
            callsIn(term).forEach(call -> addTerms(call, terms));
        } else {
            term.arguments().forEach(argument -> addTerms(argument, terms));
        }
    }

    private void collect(Node formula, Set<Head> seen, Set<Head> found) {
        for (Node call : callsIn(formula)) {
            if (seen.add(call.head)) {
                waysOf(call.head).forEach(way -> collect(way.fact, seen, found));
                found.add(call.head);
            }
        }
    }

    /** Those under quantifiers too, where they have variables that mean nothing outside. */
    public List<Node> callsIn(Node formula) {
        List<Node> calls = new ArrayList<>();
        for (Node part : formula.subterms()) {
            Node body =
                    isQuantified(part) && isRelational(part) ? bodyOf(part, variable(part.id, rangeOf(part))) : null;
            calls.addAll(body != null ? callsIn(body) : isCall(part) ? List.of(part) : List.of());
        }
        return calls;
    }

    public List<Usable> usable(Node formula, @Nullable Node fact) {
        return of(formula).stream()
                .flatMap(form -> Stream.concat(Stream.of(form), contrapositives(form)))
                .map(form -> new Usable(form, fact))
                .toList();
    }

    /** A general disjunction without premises promises each of its calls where the rest of it is false. */
    private Stream<Conditional> contrapositives(Conditional form) {
        List<Node> ways = Syntactic.operands(form.conclusion(), Head.standard(Kind.OR));
        return ways.stream()
                .filter(way -> ways.size() > 1 && form.premises() == 0 && isCall(way) && !way.isClosed())
                .map(call -> {
                    List<Node> conditions = new ArrayList<>(form.conditions());
                    ways.stream().filter(way -> !way.equals(call)).forEach(way -> conditions.add(nodes.not(way)));
                    return new Conditional(form.unknowns(), conditions, call, List.of(call), form.openings());
                });
    }

    /** Together they say what the formula says, unless it has too many. */
    public List<Conditional> of(Node formula) {
        List<Conditional> known = forms.get(formula);
        if (known == null) {
            known = new ArrayList<>();
            List<Node> variables = new ArrayList<>();
            Node body = formula;
            if (formula.kind == Kind.FORALL) {
                formula.head.parameters.forEach(type -> variables.add(variable(variables.size(), type)));
                body = Binders.instantiate(nodes, formula.argument(0), variables);
            }
            read(body, new Draft(variables, List.of(), List.of()), known);
            forms.put(formula, known);
        }
        return known;
    }

    private Node variable(int number, Type type) {
        return facts.lowering.variable("?" + number, type);
    }

    private void read(Node formula, Draft draft, List<Conditional> found) {
        if (found.size() >= MOST_WAYS) {
            return;
        }
        Node variable = isQuantified(formula) ? variable(draft.variables.size(), rangeOf(formula)) : null;
        Node body = variable == null || isExistential(formula) ? null : bodyOf(formula, variable);
        if (body != null) {
            read(body, draft.opening(formula, requireNonNull(variable)), found);
        } else if (formula.kind == Kind.AND) {
            formula.arguments().forEach(part -> read(part, draft, found));
        } else if (formula.kind == Kind.IMPLIES) {
            demand(formula.argument(0), draft, false).forEach(way -> read(formula.argument(1), way, found));
        } else if (formula.kind == Kind.NOT && (isRelational(formula) || isExistential(formula.argument(0)))) {
            demand(formula.argument(0), draft, true).forEach(way -> found.add(finish(way, nodes.no)));
        } else if (formula.kind == Kind.EQUAL && isRelational(formula)) {
            read(nodes.apply(Kind.IMPLIES, formula.argument(0), formula.argument(1)), draft, found);
            read(nodes.apply(Kind.IMPLIES, formula.argument(1), formula.argument(0)), draft, found);
        } else if (formula.kind == Kind.OR && formula.arity() == 2 && isDenial(formula.argument(0))) {
            read(nodes.apply(Kind.IMPLIES, nodes.not(formula.argument(0)), formula.argument(1)), draft, found);
        } else if (formula.kind == Kind.OR && formula.arity() == 2 && isDenial(formula.argument(1))) {
            read(nodes.apply(Kind.IMPLIES, nodes.not(formula.argument(1)), formula.argument(0)), draft, found);
        } else {
            found.add(finish(draft, formula));
        }
    }

    private static boolean isDenial(Node formula) {
        return formula.kind == Kind.NOT && isRelational(formula);
    }

    /** The ways in which a condition can be met. An {@code exists} without relations is opened only if it is denied. */
    private List<Draft> demand(Node condition, Draft draft, boolean isDenied) {
        if (condition.kind == Kind.AND) {
            List<Draft> drafts = List.of(draft);
            for (Node part : condition.arguments()) {
                drafts = drafts.stream()
                        .flatMap(way -> demand(part, way, isDenied).stream())
                        .limit(MOST_WAYS)
                        .toList();
            }
            return drafts;
        } else if (condition.kind == Kind.OR && isRelational(condition)) {
            return condition.arguments().stream()
                    .flatMap(part -> demand(part, draft, isDenied).stream())
                    .toList();
        } else if (isExistential(condition) && (isDenied || isRelational(condition))) {
            Node variable = variable(draft.variables.size(), rangeOf(condition));
            Node body = bodyOf(condition, variable);
            if (body != null) {
                return demand(body, draft.opening(condition, variable), isDenied);
            }
        }
        return List.of(draft.given(condition));
    }

    private Conditional finish(Draft draft, Node conclusion) {
        List<Node> calls = new ArrayList<>();
        List<Conditional.Opened> openings = new ArrayList<>(draft.openings);
        promised(conclusion, calls, openings);
        Map<Node, Node> unknowns = new LinkedHashMap<>();
        draft.variables.forEach(variable -> unknowns.put(variable, nodes.bound(unknowns.size(), variable.type)));
        UnaryOperator<Node> open = term -> nodes.replace(term, unknowns::get);
        return new Conditional(
                List.copyOf(unknowns.values()),
                draft.conditions.stream().map(open).toList(),
                open.apply(conclusion),
                calls.stream().map(open).toList(),
                openings.stream()
                        .map(each -> new Conditional.Opened(
                                open.apply(each.quantified()), each.value() == null ? null : open.apply(each.value())))
                        .toList());
    }

    private void promised(Node formula, List<Node> calls, List<Conditional.Opened> openings) {
        Node body = isExistential(formula) && isRelational(formula) ? bodyOf(formula, deciderOf(formula)) : null;
        if (body != null) {
            openings.add(new Conditional.Opened(formula, null));
            promised(body, calls, openings);
        } else if (formula.kind == Kind.AND) {
            formula.arguments().forEach(part -> promised(part, calls, openings));
        } else if (isCall(formula)) {
            calls.add(formula);
        }
    }

    public static Type rangeOf(Node quantified) {
        return quantified.argument(0).type.arguments.get(0);
    }

    /** The example of an {@code exists}, or the exception to a {@code forall}. */
    public Node deciderOf(Node quantified) {
        return facts.lowering.lower(Opening.deciderOf(Raising.typed(quantified)));
    }

    /** Null if the quantifier cannot be opened. */
    public @Nullable Node bodyOf(Node quantified, Node value) {
        Opening opening = Opening.at(Raising.typed(quantified), Raising.typed(value));
        return opening == null ? null : facts.lowering.lower(opening.body());
    }

    /** The fact that ties a closed quantifier to its body. */
    public Node factOf(Conditional.Opened opened) {
        Term<?> quantified = Raising.typed(opened.quantified());
        Node value = opened.value();
        Opening opening = requireNonNull(
                Opening.at(quantified, value == null ? Opening.deciderOf(quantified) : Raising.typed(value)));
        return value == null
                ? facts.add(Formulas.equal(quantified, opening.body()), List.of(), opening.decision())
                : facts.add(opening.implication(), List.of(), opening.derivationOfImplication());
    }

    /** A term with the value at place i for the unknown i. */
    public Node at(Node term, List<Node> values) {
        return nodes.replace(
                term, part -> part.isClosed() ? part : part.kind == Kind.BOUND ? values.get(part.head.index) : null);
    }

    public List<Node> at(List<Node> terms, List<Node> values) {
        List<Node> instances = new ArrayList<>(terms.size());
        for (Node term : terms) {
            instances.add(at(term, values));
        }
        return instances;
    }

    /** Whether a call's equations only take generators apart and build them, as those of {@code append} do. */
    public boolean runsBackwards(Node call) {
        List<DefiningRule> equations =
                call.kind == Kind.FUNCTION && call.type.shape == Type.Shape.DATA ? facts.rulesOf(call.head) : List.of();
        return !equations.isEmpty()
                && equations.stream()
                        .allMatch(rule -> rule.conditions().isEmpty()
                                && (rule.right().kind == Kind.BOUND || rule.right().kind == Kind.CONSTRUCTOR));
    }

    /** Whether generators alone show that two terms differ. */
    public static boolean clash(Node a, Node b) {
        if (a.kind == Kind.SUCC && b.kind == Kind.NUMERAL) {
            return requireNonNull(b.constant).signum() == 0;
        } else if (a.kind == Kind.NUMERAL && b.kind == Kind.SUCC) {
            return clash(b, a);
        } else if (!(isCall(a) || Syntactic.isConstructed(a)) || !(isCall(b) || Syntactic.isConstructed(b))) {
            return false;
        }
        boolean clashes = a.head != b.head;
        for (int i = 0; !clashes && i < a.arity(); i++) {
            clashes = !isCall(a.argument(i)) && !isCall(b.argument(i)) && clash(a.argument(i), b.argument(i));
        }
        return clashes;
    }

    /** The equations between the arguments of two calls of one relation. */
    public List<Node> ties(Node call, Node other) {
        List<Node> equations = new ArrayList<>();
        for (int i = 0; i < call.arity(); i++) {
            equations.add(nodes.equal(call.argument(i), other.argument(i)));
        }
        return equations;
    }
}
