package dev.relata.proofs.induct;

import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.StockCalls;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The shapes of law that relations often have, at the relations that a claim reaches. None of them has been tested. */
final class RuleTemplates {
    private final HornForms forms;
    private final Nodes nodes;
    private final Names names;
    private final Vocabulary vocabulary;
    private final Node claim;
    private final List<Head> relations;

    RuleTemplates(HornForms forms, Names names, Node claim) {
        this.forms = forms;
        this.nodes = forms.nodes;
        this.names = names;
        this.vocabulary = new Vocabulary(forms.facts.lowering, names);
        this.claim = claim;
        this.relations =
                forms.relationsIn(claim).stream().filter(HornForms::isRecursive).toList();
    }

    /** Those about a relation come after those about the relations that it calls. */
    List<Node> all() {
        List<Node> laws = new ArrayList<>();
        for (Head relation : relations) {
            addExclusions(relation, laws);
            addOrderLaws(relation, laws);
            addGrowth(relation, laws);
            for (Head step : relations) {
                if (step != relation && step.parameters.equals(relation.parameters) && calls(relation, step)) {
                    addLiftedRules(step, relation, laws);
                }
            }
        }
        relations.forEach(relation -> addInvariants(relation, laws));
        return laws.stream().map(names::canonical).distinct().toList();
    }

    private boolean calls(Head relation, Head other) {
        return forms.waysOf(relation).stream()
                .flatMap(way -> forms.callsIn(way.body()).stream())
                .anyMatch(call -> call.head == other);
    }

    private List<Node> variables(List<Type> sorts, Set<String> taken) {
        return sorts.stream().map(type -> names.fresh(type, taken)).toList();
    }

    /** The most columns before the last so many that have their sorts, as a state before a step has those of the state after. */
    private static int widthOf(Head relation) {
        List<Type> sorts = relation.parameters;
        int count = sorts.size();
        int width = count / 2;
        while (width > 0
                && !sorts.subList(count - 2 * width, count - width).equals(sorts.subList(count - width, count))) {
            width--;
        }
        return width;
    }

    /** Reflexive, transitive, and with one outcome. */
    private void addOrderLaws(Head relation, List<Node> laws) {
        Set<String> taken = new HashSet<>();
        int width = widthOf(relation);
        int count = relation.parameters.size();
        List<Node> fixed = variables(relation.parameters.subList(0, count - 2 * width), taken);
        List<Type> state = relation.parameters.subList(count - width, count);
        List<Node> a = variables(state, taken);
        List<Node> b = variables(state, taken);
        List<Node> c = variables(state, taken);
        BiFunction<List<Node>, List<Node>, Node> call = (from, to) -> nodes.apply(
                relation, Stream.of(fixed, from, to).flatMap(List::stream).toList());
        if (width > 0) {
            laws.add(call.apply(a, a));
            laws.add(nodes.implies(List.of(call.apply(a, b), call.apply(b, c)), call.apply(a, c)));
            List<Node> same = IntStream.range(0, width)
                    .mapToObj(i -> nodes.equal(b.get(i), c.get(i)))
                    .toList();
            laws.add(nodes.implies(
                    List.of(call.apply(a, b), call.apply(a, c)),
                    Syntactic.nested(nodes, Head.standard(Kind.AND), same)));
        } else if (count > 1) {
            Node first = call.apply(a, a);
            Node other = names.fresh(fixed.get(count - 1).type, taken);
            laws.add(nodes.implies(
                    List.of(first, Syntactic.replace(nodes, first, fixed.get(count - 1), other)),
                    nodes.equal(fixed.get(count - 1), other)));
        }
    }

    /** That nothing goes on from what a relation of one column, which its rules ask about, holds of. */
    private void addExclusions(Head step, List<Node> laws) {
        List<Node> columns = variables(step.parameters, new HashSet<>());
        for (Head other : relations) {
            for (Node column :
                    other.parameters.size() == 1 && other != step && calls(step, other) ? columns : List.<Node>of()) {
                if (column.type == other.parameters.get(0)) {
                    laws.add(nodes.implies(List.of(nodes.apply(other, column)), nodes.not(nodes.apply(step, columns))));
                    break;
                }
            }
        }
    }

    /** What holds of a map holds of each map that has its entries. */
    private void addGrowth(Head relation, List<Node> laws) {
        Set<String> taken = new HashSet<>();
        Node call = nodes.apply(relation, variables(relation.parameters, taken));
        for (Node small : call.arguments()) {
            if (Types.dataOf(SolverTerms.sortOf(small.type)) == Prelude.MAP
                    && Collections.frequency(relation.parameters, small.type) == 1) {
                Node large = names.fresh(small.type, taken);
                laws.add(nodes.implies(
                        List.of(call, within(small, large, taken)), Syntactic.replace(nodes, call, small, large)));
            }
        }
    }

    private Node within(Node small, Node large, Set<String> taken) {
        Node key = names.fresh(small.type.arguments.get(0), taken);
        Node found = forms.facts.lowering.lower(
                StockCalls.generic("lookup", List.of(Raising.typed(small), Raising.typed(key))));
        Node value = names.fresh(small.type.arguments.get(1), taken);
        Head some = found.type.generators().stream()
                .filter(each -> !each.parameters.isEmpty())
                .findFirst()
                .orElseThrow();
        Node entry = nodes.apply(some, value);
        Node kept = nodes.implies(
                List.of(nodes.equal(found, entry)), nodes.equal(nodes.apply(found.head, large, key), entry));
        return vocabulary.forEvery(key, vocabulary.forEvery(value, kept));
    }

    /** A closure has what one step has, and so each rule of the step that goes on in one premise. */
    private void addLiftedRules(Head step, Head closure, List<Node> laws) {
        List<Node> columns = variables(step.parameters, new HashSet<>());
        laws.add(nodes.implies(List.of(nodes.apply(step, columns)), nodes.apply(closure, columns)));
        for (HornForms.RuleWay way : forms.waysOf(step)) {
            Node rule = Binders.instantiate(nodes, way.body(), variables(way.sorts(), new HashSet<>()));
            if (rule.subterms().stream().filter(part -> part.head == step).count() == 2) {
                laws.add(
                        nodes.rewrite(rule, part -> part.head == step ? nodes.apply(closure, part.arguments()) : part));
            }
        }
    }

    /** That a step, in either direction, keeps what the claim says of one of its ends by another relation. */
    private void addInvariants(Head step, List<Node> laws) {
        int width = widthOf(step);
        List<Type> state = step.parameters.subList(0, width);
        for (Node call : width > 0 && step.parameters.size() == 2 * width ? forms.callsIn(claim) : List.<Node>of()) {
            boolean isOther = !call.head.parameters.equals(step.parameters) && HornForms.isRecursive(call.head);
            for (int i = 0; isOther && i + width <= call.arity(); i++) {
                if (call.head.parameters.subList(i, i + width).equals(state)) {
                    Set<String> taken = Names.in(List.of(call));
                    List<Node> before = variables(state, taken);
                    List<Node> after = variables(state, taken);
                    Node move = nodes.apply(
                            step, Stream.concat(before.stream(), after.stream()).toList());
                    laws.add(nodes.implies(List.of(move, with(call, i, before)), with(call, i, after)));
                    laws.add(nodes.implies(List.of(move, with(call, i, after)), with(call, i, before)));
                }
            }
        }
    }

    /** A call with other arguments from a place on. */
    private Node with(Node call, int place, List<Node> others) {
        List<Node> arguments = new ArrayList<>(call.arguments());
        for (int i = 0; i < others.size(); i++) {
            arguments.set(place + i, others.get(i));
        }
        return nodes.apply(call.head, arguments);
    }
}
