package dev.relata.proofs.format.tip;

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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A check of a plain script, as a theory with axioms and one theorem, which says that the other assertions are not all true.
 *
 * <p>Each equation and each axiom follows from the script, and no operation is trusted. So a model of the script is one of
 * the theory in which the theorem is false, whichever formulas are taken for equations.
 */
public final class ScriptTranslation {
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
        DeniedClaim claim = new DeniedClaim(problem);
        return claim.denials.isEmpty() ? null : new ScriptTranslation(problem.signature(), claim);
    }

    private ScriptTranslation(Signature signature, DeniedClaim claim) {
        this.signature = signature;
        this.nodes = signature.nodes;
        this.writer = new ItemWriter(signature, claim.text(), equations);
        List<Clause> clauses = new ArrayList<>();
        for (Asserted axiom : claim.axioms) {
            Prenex prenex = Prenex.of(nodes, writer, false, axiom.text(), axiom.formula());
            split(axiom.text(), prenex.variables, List.of(), prenex.matrix, clauses);
        }
        equations.entrySet().removeIf(own -> !isDefinition(own.getKey(), own.getValue(), clauses));
        Prenex goal = claim.statement(writer);
        Item theorem = writer.claim(
                "goal", goal.variables, goal.matrix, false, claim.text().position());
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
