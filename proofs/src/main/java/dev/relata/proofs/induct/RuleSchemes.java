package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.RelationDefinition;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.refute.RuleTester;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inductions on derivations that are worth trying on a formula, likeliest first. */
final class RuleSchemes {
    private final HornForms forms;
    private final Nodes nodes;
    private final Names names;
    private final Vocabulary vocabulary;
    private final RuleTester tester;

    RuleSchemes(HornForms forms, Names names, Vocabulary vocabulary, RuleTester tester) {
        this.vocabulary = vocabulary;
        this.forms = forms;
        this.nodes = forms.nodes;
        this.names = names;
        this.tester = tester;
    }

    /** The siblings are claims that are wanted together with the formula. */
    List<Scheme> of(Node formula, List<Node> siblings, Set<String> taken) {
        List<Scheme> schemes = new ArrayList<>();
        for (Node call : premisesOf(formula)) {
            List<Head> partners = new ArrayList<>(forms.relationsIn(call).stream()
                    .filter(other -> other != call.head
                            && requireNonNull(RelationDefinition.of(call.head.functor))
                                    .group()
                                    .contains(other.functor))
                    .toList());
            Collections.reverse(partners);
            Set<Map<Node, Node>> choices = new LinkedHashSet<>();
            for (int kind = 0; !partners.isEmpty() && kind < 3; kind++) {
                Set<String> used = Names.in(List.of(formula));
                used.addAll(taken);
                Map<Node, Node> companions = new LinkedHashMap<>();
                for (Head partner : partners) {
                    Node other = nodes.apply(
                            partner,
                            partner.parameters.stream()
                                    .map(type -> names.fresh(type, used))
                                    .toList());
                    Node claim = kind == 0
                            ? stated(other, siblings, formula)
                            : kind == 1 ? analogous(formula, call, other) : needed(formula, call, companions, other);
                    if (claim != null) {
                        companions.put(other, claim);
                    }
                }
                choices.addAll(companions.isEmpty() ? List.of() : List.of(companions));
            }
            choices.add(Map.of());
            choices.forEach(companions -> schemes.add(new DerivationInduction(forms, names, call, companions)));
        }
        return schemes;
    }

    /** The recursive ones, with those first whose arguments are variables. */
    private List<Node> premisesOf(Node formula) {
        List<Node> premises = new ArrayList<>();
        DerivationInduction.conclusionOf(nodes, formula, premises);
        return premises.stream()
                .filter(premise -> HornForms.isCall(premise) && HornForms.isRecursive(premise.head))
                .distinct()
                .sorted(Comparator.comparingLong(call -> call.arguments().stream()
                        .filter(argument -> argument.kind != Kind.VARIABLE)
                        .count()))
                .toList();
    }

    /** A sibling that is about the partner. */
    private @Nullable Node stated(Node other, List<Node> siblings, Node formula) {
        for (Node sibling : siblings) {
            for (Node premise : premisesOf(sibling)) {
                Node claim = premise.head == other.head
                        ? at(other, premise, DerivationInduction.without(nodes, sibling, premise))
                        : null;
                if (claim != null) {
                    return inScope(claim, other, formula);
                }
            }
        }
        return null;
    }

    /** A claim about one call as a claim about another, whose arguments are variables. */
    private Node at(Node other, Node call, Node claim) {
        Map<Node, Node> values = new HashMap<>();
        List<Node> ties = new ArrayList<>();
        for (int i = 0; i < call.arity(); i++) {
            if (call.argument(i).kind != Kind.VARIABLE
                    || values.putIfAbsent(call.argument(i), other.argument(i)) != null) {
                ties.add(nodes.equal(other.argument(i), call.argument(i)));
            }
        }
        return nodes.replace(nodes.implies(ties, claim), values::get);
    }

    /** A proof can name only the partner's variables and the formula's, so the claim is for all values of any other. */
    private Node inScope(Node claim, Node other, Node formula) {
        Node closed = claim;
        for (Node variable : Syntactic.variablesOf(claim)) {
            if (!other.arguments().contains(variable) && !Syntactic.contains(formula, variable)) {
                closed = vocabulary.forEvery(variable, closed);
            }
        }
        return closed;
    }

    /** The same claim with the two relations exchanged, or its opposite, if that passes the tests. */
    private @Nullable Node analogous(Node formula, Node call, Node other) {
        if (!call.head.parameters.equals(other.head.parameters)) {
            return null;
        }
        Node claim = nodes.rewrite(
                DerivationInduction.without(nodes, formula, call),
                part -> part.head == call.head || part.head == other.head
                        ? nodes.apply(part.head == call.head ? other.head : call.head, part.arguments())
                        : part);
        return Stream.of(claim, nodes.not(claim))
                .map(each -> at(other, call, each))
                .filter(each -> tester.test(nodes.implies(List.of(other), each)) != RuleTester.Trial.BROKEN)
                .findFirst()
                .orElse(null);
    }

    /** Just what the rules that have the partner as a premise need of it. */
    private @Nullable Node needed(Node formula, Node call, Map<Node, Node> companions, Node other) {
        Map<Node, Node> claims = new LinkedHashMap<>(Map.of(call, DerivationInduction.without(nodes, formula, call)));
        claims.putAll(companions);
        List<Node> needs = new ArrayList<>();
        claims.forEach((subject, claim) -> {
            for (HornForms.RuleWay way : forms.waysOf(subject.head)) {
                List<Node> variables = new ArrayList<>();
                way.sorts()
                        .forEach(type -> variables.add(forms.facts.lowering.variable("#n" + variables.size(), type)));
                List<Node> premises = new ArrayList<>();
                Node conclusion = Syntactic.conclusionOf(Binders.instantiate(nodes, way.body(), variables), premises);
                Node premise = premises.stream()
                        .filter(each -> each.head == other.head)
                        .findFirst()
                        .orElse(null);
                if (premise != null && premises.remove(premise)) {
                    needs.add(at(other, premise, nodes.implies(premises, at(conclusion, subject, claim))));
                }
            }
        });
        return needs.isEmpty()
                ? null
                : inScope(Syntactic.nested(nodes, Head.standard(Kind.AND), needs), other, formula);
    }
}
