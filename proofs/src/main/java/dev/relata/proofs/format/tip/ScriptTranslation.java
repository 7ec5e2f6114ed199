package dev.relata.proofs.format.tip;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Script;
import dev.relata.adt.access.Handles;
import dev.relata.adt.lang.Item;
import dev.relata.adt.theory.Op;
import dev.relata.proofs.format.smtlib.AssertionsAtCheck;
import dev.relata.proofs.format.smtlib.AssertionsAtCheck.Asserted;
import dev.relata.proofs.format.smtlib.Sexp;
import dev.relata.proofs.format.smtlib.Signature;
import dev.relata.proofs.format.smtlib.Unsupported;
import dev.relata.proofs.trusted.Equations;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A check of a plain script, as a theory with axioms and one theorem, which says that the other assertions are not all true.
 *
 * <p>Each equation and each axiom follows from the script, and no operation is trusted. So a model of the script is one of
 * the theory in which the theorem is false, whichever formulas are taken for equations.
 */
public final class ScriptTranslation {
    private static final int LARGEST_FORMULA = 5000;
    private static final int DEEPEST = 200;

    public final Script script;
    private final Signature signature;
    private final Nodes nodes;
    private final ItemWriter writer;
    private final Map<Head, List<StatedEquation>> equations = new LinkedHashMap<>();
    private final List<Item> claims = new ArrayList<>();
    /** For an axiom that an equation repeats in full, the name of the equation's operation. */
    private final Map<String, String> repeatedBy = new HashMap<>();

    /** A conjunct of an assertion, without its quantifiers. */
    private record Clause(
            Sexp text,
            List<Node> variables,
            Node formula,
            @Nullable StatedEquation equation) {}

    /**
     * Null if no assertion reads like a negated claim.
     *
     * @throws Unsupported if it cannot be translated
     */
    public static @Nullable ScriptTranslation of(AssertionsAtCheck problem) {
        List<Asserted> all = new ArrayList<>();
        for (Asserted each : problem.formulas()) {
            conjunctsOf(each.formula()).stream()
                    .filter(ScriptTranslation::isWithinReach)
                    .forEach(conjunct -> all.add(new Asserted(each.text(), conjunct)));
        }
        Set<Node> fixed = constantsOfAxioms(problem.signature(), all);
        Map<Boolean, List<Asserted>> isGoal = all.stream()
                .collect(Collectors.partitioningBy(each -> !isGeneral(each.formula(), true)
                        && each.formula().subterms().stream()
                                .anyMatch(part -> part.kind.isBinder() || isFree(part, fixed))));
        List<Asserted> goals = requireNonNull(isGoal.get(true));
        return goals.isEmpty()
                ? null
                : new ScriptTranslation(problem.signature(), requireNonNull(isGoal.get(false)), goals, fixed);
    }

    private ScriptTranslation(Signature signature, List<Asserted> axioms, List<Asserted> goals, Set<Node> fixed) {
        this.signature = signature;
        this.nodes = signature.nodes;
        this.writer = new ItemWriter(signature, goals.get(goals.size() - 1).text(), equations);
        List<Clause> clauses = new ArrayList<>();
        for (Asserted axiom : axioms) {
            Prenex prenex = Prenex.of(nodes, writer, false, axiom.text(), axiom.formula());
            split(axiom.text(), prenex.variables, List.of(), prenex.matrix, clauses);
        }
        equations.entrySet().removeIf(own -> !isDefinition(own.getKey(), own.getValue(), clauses));
        Item theorem = theorem(goals, fixed);
        for (Clause clause : clauses) {
            if (!mayBoundASort(clause.variables, clause.formula)) {
                String name = "given" + (claims.size() + 1);
                claims.add(writer.claim(name, clause.variables, clause.formula, true, clause.text.position()));
                if (clause.equation != null && appliesWhereverItMatches(clause.equation)) {
                    repeatedBy.put(name, writer.name(clause.equation.left().head));
                }
            }
        }
        List<Item> definitions = writer.definitions();
        for (ItemWriter.Restated each : writer.restated) {
            if (!mayBoundASort(each.variables(), each.formula())) {
                String name = "given" + (claims.size() + 1);
                claims.add(new Item.Claim(
                        name, each.statement(), null, each.statement().position()));
                repeatedBy.put(name, each.operation());
            }
        }
        claims.add(theorem);
        this.script = ItemWriter.builderOf(
                        Stream.concat(definitions.stream(), claims.stream()).toList())
                .buildScript();
    }

    /** Whether the kernel gives all that an axiom says as an equation, so that a search can do without it. */
    public boolean isRedundant(String axiom) {
        String operation = repeatedBy.get(axiom);
        return operation != null
                && Handles.open(script.theory()).overloads(operation).stream()
                        .allMatch(each -> each.functor instanceof Op op && Equations.trustNeeded(op) != null);
    }

    private static List<Node> conjunctsOf(Node formula) {
        return formula.kind == Kind.AND ? formula.arguments() : List.of(formula);
    }

    /** Any other formula is left out, which only weakens the problem. */
    private static boolean isWithinReach(Node formula) {
        Map<Node, Integer> depths = new HashMap<>();
        for (Node part : formula.size <= LARGEST_FORMULA ? formula.subterms() : Set.<Node>of()) {
            int depth = 1
                    + part.arguments().stream()
                            .mapToInt(each -> requireNonNull(depths.get(each)))
                            .max()
                            .orElse(0);
            if (depth > DEEPEST || part.type == Type.REAL || part.type.shape == Type.Shape.FUNCTION) {
                return false;
            }
            depths.put(part, depth);
        }
        return !depths.isEmpty();
    }

    /** Whether an outermost quantifier is, or may be, universal where it stands. */
    private static boolean isGeneral(Node formula, boolean isPositive) {
        return switch (formula.kind) {
            case FORALL, EXISTS -> (formula.kind == Kind.FORALL) == isPositive;
            case NOT -> isGeneral(formula.argument(0), !isPositive);
            case AND, OR -> formula.arguments().stream().anyMatch(part -> isGeneral(part, isPositive));
            case IMPLIES -> isGeneral(formula.argument(0), !isPositive) || isGeneral(formula.argument(1), isPositive);
            default -> formula.subterms().stream().anyMatch(part -> part.kind.isBinder());
        };
    }

    /** The declared constants that a general assertion or a definition speaks of. The claim is for all values of the others. */
    private static Set<Node> constantsOfAxioms(Signature signature, List<Asserted> all) {
        Stream<Node> general = all.stream().map(Asserted::formula).filter(formula -> isGeneral(formula, true));
        return Stream.concat(general, signature.facts().stream())
                .flatMap(formula -> formula.subterms().stream())
                .filter(part -> part.kind == Kind.VARIABLE)
                .collect(Collectors.toSet());
    }

    private static boolean isFree(Node term, Set<Node> fixed) {
        return term.kind == Kind.VARIABLE && !fixed.contains(term);
    }

    /** That the last of the goals is false if the others hold; one with a quantifier counts as later. */
    private Item theorem(List<Asserted> goals, Set<Node> fixed) {
        List<Asserted> ordered = goals.stream()
                .sorted(Comparator.comparing(
                        goal -> goal.formula().subterms().stream().anyMatch(part -> part.kind.isBinder())))
                .toList();
        Asserted last = ordered.get(ordered.size() - 1);
        Node formula = nodes.implies(
                ordered.subList(0, ordered.size() - 1).stream()
                        .map(Asserted::formula)
                        .toList(),
                nodes.not(last.formula()));
        if (!isWithinReach(formula)) {
            throw new Unsupported(last.text(), "proving so large a claim");
        }
        Map<Node, Node> variables = new LinkedHashMap<>();
        formula.subterms().stream()
                .filter(part -> isFree(part, fixed))
                .forEach(constant -> variables.put(constant, writer.variable(constant.head.name, constant.type)));
        Prenex prenex = Prenex.keepingWitnesses(
                nodes, writer, last.text(), List.copyOf(variables.values()), nodes.replace(formula, variables::get));
        return writer.claim(
                "goal", prenex.variables, prenex.matrix, false, last.text().position());
    }

    private void split(Sexp text, List<Node> variables, List<Node> conditions, Node formula, List<Clause> clauses) {
        List<Node> affirmed = formula.arguments().stream()
                .filter(part -> part.kind != Kind.NOT && part.kind != Kind.FALSE)
                .toList();
        if (formula.kind == Kind.AND) {
            formula.arguments().forEach(part -> split(text, variables, conditions, part, clauses));
        } else if (formula.kind == Kind.IMPLIES) {
            List<Node> more = new ArrayList<>(conditions);
            more.add(formula.argument(0));
            split(text, variables, more, formula.argument(1), clauses);
        } else if (formula.kind == Kind.OR && affirmed.size() == 1) {
            List<Node> more = new ArrayList<>(conditions);
            formula.arguments().stream()
                    .filter(part -> part.kind == Kind.NOT)
                    .forEach(part -> more.add(part.argument(0)));
            split(text, variables, more, affirmed.get(0), clauses);
        } else if (formula.kind != Kind.TRUE) {
            Node whole = nodes.implies(conditions, formula);
            List<Node> own =
                    variables.stream().filter(whole.subterms()::contains).toList();
            StatedEquation equation = StatedEquation.of(signature, writer, own, conditions, formula);
            if (equation != null) {
                equations
                        .computeIfAbsent(equation.left().head, key -> new ArrayList<>())
                        .add(equation);
            }
            clauses.add(new Clause(text, own, whole, equation));
        }
    }

    /** Equations would mislead the search if they have no case that ends, or if only other axioms say how it recurses. */
    private static boolean isDefinition(Head function, List<StatedEquation> own, List<Clause> clauses) {
        long recursive = own.stream().filter(StatedEquation::callsItself).count();
        return recursive > 0
                ? recursive < own.size()
                : clauses.stream()
                        .noneMatch(clause -> clause.equation == null
                                && clause.formula.subterms().stream()
                                                .filter(part -> part.head == function)
                                                .count()
                                        > 1);
    }

    /** An equation yields to the earlier ones of its operation, while the axiom does not. */
    private boolean appliesWhereverItMatches(StatedEquation equation) {
        List<StatedEquation> own = equations.getOrDefault(equation.left().head, List.of());
        return own.contains(equation)
                && own.subList(0, own.indexOf(equation)).stream().noneMatch(equation::overlaps);
    }

    /** A formula can compare values through the equations of the functions that it calls. */
    private boolean mayBoundASort(List<Node> variables, Node formula) {
        Stream<Node> bodies = equations.values().stream().flatMap(List::stream).flatMap(StatedEquation::body);
        return Cardinality.mayBoundASort(
                signature, variables, Stream.concat(Stream.of(formula), bodies).toList());
    }
}
