package dev.relata.proofs.induct;

import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.operand.CasePattern;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.operand.Quotation;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Induction on the derivation of a premise, for all values of the claim's variables.
 *
 * @param companions the claims about other relations of its group, each by a call on variables of its own
 */
record DerivationInduction(HornForms forms, Names names, Node call, Map<Node, Node> companions) implements Scheme {
    /** The conjuncts left of each {@code implies}, and those of a conclusion that is denied. It gives the rest. */
    static Node conclusionOf(Nodes nodes, Node formula, List<Node> premises) {
        List<Node> conditions = new ArrayList<>();
        Node conclusion = Syntactic.conclusionOf(formula, conditions);
        boolean isDenial = conclusion.kind == Kind.NOT && HornForms.isRelational(conclusion);
        conditions.addAll(isDenial ? conclusion.arguments() : List.of());
        conditions.forEach(condition -> premises.addAll(Syntactic.operands(condition, Head.standard(Kind.AND))));
        return isDenial ? nodes.no : conclusion;
    }

    /** What a formula claims beside one of its premises. */
    static Node without(Nodes nodes, Node formula, Node premise) {
        List<Node> premises = new ArrayList<>();
        Node conclusion = conclusionOf(nodes, formula, premises);
        premises.remove(premise);
        return nodes.implies(premises, conclusion);
    }

    @Override
    public @Nullable Outline prove(Node formula, SearchPlace branch) {
        Map<Node, Node> claims = new LinkedHashMap<>(Map.of(call, without(forms.nodes, formula, call)));
        claims.putAll(companions);
        Map<String, Outline> cases = new LinkedHashMap<>();
        Map<String, CasePattern> patterns = new HashMap<>();
        for (Node subject : claims.keySet()) {
            for (HornForms.RuleWay way : forms.waysOf(subject.head)) {
                if (!HornForms.clash(way.conclusion(), subject)) {
                    Outline outline = branch.solve(caseOf(claims, subject, way, branch.taken()));
                    if (outline == null) {
                        return null;
                    }
                    cases.put(way.name(), outline);
                    patterns.put(way.name(), new CasePattern(way.name(), List.of()));
                }
            }
        }
        List<Step.RelationClaim> written = new ArrayList<>();
        companions.forEach((other, claim) -> written.add(new Step.RelationClaim(
                Raising.functorOf(other).name(),
                other.arguments().stream().map(variable -> variable.head.name).toList(),
                Raising.typed(claim).toString())));
        List<Node> terms =
                Stream.concat(Stream.of(call), companions.values().stream()).toList();
        Operands operands = new Operands(
                terms.stream().map(term -> Quotation.of(Raising.typed(term))).toList(), List.of(), patterns);
        return new Outline.Stepped(
                new Step.RuleInduction(Raising.typed(call).toString(), written), operands, terms, cases);
    }

    private Sequent caseOf(Map<Node, Node> claims, Node subject, HornForms.RuleWay way, Set<String> outer) {
        Nodes nodes = forms.nodes;
        Set<String> taken = Names.in(claims.keySet());
        taken.addAll(Names.in(claims.values()));
        taken.addAll(outer);
        List<Node> variables =
                way.sorts().stream().map(type -> names.fresh(type, taken)).toList();
        List<Node> premises = new ArrayList<>();
        Node conclusion = Syntactic.conclusionOf(Binders.instantiate(nodes, way.body(), variables), premises);
        List<Node> hypotheses = new ArrayList<>();
        for (Node premise : premises) {
            claims.forEach((other, claim) -> {
                if (other.head == premise.head) {
                    hypotheses.add(hypothesis(other, claim, premise));
                }
            });
        }
        List<Node> given = forms.ties(conclusion, subject);
        given.addAll(premises);
        return new Sequent(given, hypotheses, Objects.requireNonNull(claims.get(subject)));
    }

    /** The claim for a premise. An argument that is more than a variable of its own stays as a condition. */
    private Node hypothesis(Node subject, Node claim, Node premise) {
        Nodes nodes = forms.nodes;
        Map<Node, Node> values = new HashMap<>();
        List<Node> ties = new ArrayList<>();
        for (int i = 0; i < subject.arity(); i++) {
            if (subject.argument(i).kind != Kind.VARIABLE
                    || values.putIfAbsent(subject.argument(i), premise.argument(i)) != null) {
                ties.add(nodes.equal(premise.argument(i), subject.argument(i)));
            }
        }
        Node body = nodes.replace(nodes.implies(ties, claim), values::get);
        List<Node> general = Syntactic.variablesOf(body);
        general.removeAll(Syntactic.variablesOf(premise));
        return Binders.forAll(nodes, general, body);
    }
}
