package dev.relata.proofs.induct;

import dev.relata.proofs.horn.Conditional;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.horn.Inferred;
import dev.relata.proofs.horn.Resolver;
import dev.relata.proofs.horn.Usable;
import dev.relata.proofs.induct.Suppositions.Item;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Adds to a branch what follows without a split: the premises of a call that one rule alone fits, and conclusions of hypotheses and lemmas. */
final class Saturation {
    private static final int ROUNDS = 4;
    private static final int MOST_ITEMS = 70;
    private static final int MOST_GUESSED_INSTANCES = 6;

    private final RuleContext context;
    private final HornForms forms;
    private final Nodes nodes;
    private final Tableau.Depth depth;
    private final Suppositions branch;
    /** The relations that the sequent reaches. */
    private final Set<Head> relevant;
    /** The terms of the branch, at the start of the round. */
    private final Set<Node> present = new HashSet<>();

    Saturation(RuleContext context, Tableau.Depth depth, Set<Head> relevant, Suppositions branch) {
        this.relevant = relevant;
        this.context = context;
        this.forms = context.forms;
        this.nodes = forms.nodes;
        this.depth = depth;
        this.branch = branch;
    }

    void run() {
        invert();
        for (int round = 0; round < ROUNDS && isOpen() && infer(round); round++) {
            invert();
        }
    }

    private boolean isOpen() {
        return !branch.isContradictory && branch.items.size() < MOST_ITEMS;
    }

    private void invert() {
        for (int i = 0; i < branch.items.size() && isOpen(); i++) {
            Item item = branch.items.get(i);
            // A call that no rule fits closes the branch, however old it is.
            if (!item.isSpent()
                    && HornForms.isCall(item.formula())
                    && Fork.fitting(forms, item.formula()) <= (item.age() > depth.age ? 0 : 1)) {
                List<Node> ways = Fork.inverted(context, item, branch);
                branch.add(ways.isEmpty() ? nodes.no : ways.get(0), item.age() + 1);
                branch.settled();
                i = -1;
            }
        }
    }

    /** Whether it has found something new. */
    private boolean infer(int round) {
        Resolver resolver = new Resolver(forms, branch, context.meter, depth.fuel, false);
        present.clear();
        branch.literals().forEach(literal -> present.addAll(literal.subterms()));
        Map<Node, Integer> news = new LinkedHashMap<>();
        for (Item item : List.copyOf(branch.items)) {
            for (Usable hypothesis : branch.conditionalsOf(item)) {
                if (hypothesis.form().conclusion().kind != Kind.FALSE) {
                    fromHypothesis(hypothesis, resolver, round == 0 && branch.cases.isEmpty())
                            .forEach(formula -> news.putIfAbsent(formula, item.age() + round));
                }
            }
        }

        for (Usable lemma : context.lemmas()) {
            Conditional form = lemma.form();
            int reach = form.calls().isEmpty() && depth == Tableau.Depth.DEEP ? 1 : Resolver.FACTS_ONLY;
            for (Inferred answer : form.premises() == 0 ? List.<Inferred>of() : resolver.conclusions(lemma, reach)) {
                if (answer.provisos().isEmpty() && isModest(answer)) {
                    admitted(answer).forEach(formula -> news.putIfAbsent(formula, 2 + round));
                }
            }
        }
        news.forEach(branch::add);
        branch.settled();
        return !news.isEmpty();
    }

    /** A call on new terms could lead to ever more, and is found backwards where it is needed. */
    private boolean isModest(Inferred answer) {
        Node conclusion = branch.simplest(answer.outputs().get(0));
        return !HornForms.isCall(conclusion)
                || (present.containsAll(conclusion.arguments()) && relevant.contains(conclusion.head));
    }

    private List<Node> fromHypothesis(Usable hypothesis, Resolver resolver, boolean isFirst) {
        Conditional form = hypothesis.form();
        List<Node> found = new ArrayList<>();
        for (Inferred answer : resolver.conclusions(hypothesis, Resolver.FACTS_ONLY)) {
            // One that is supposed as it stands is split as it stands.
            if (form.unknowns().isEmpty() ? answer.provisos().isEmpty() : isFirst || isModest(answer)) {
                found.addAll(admitted(answer));
            }
            if (!answer.unknowns().isEmpty()
                    && form.conclusion().subterms().stream().anyMatch(HornForms::isExistential)) {
                guessed(answer).forEach(instance -> found.addAll(admitted(instance)));
            }
        }
        if (!HornForms.isCall(form.conclusion()) || form.unknowns().isEmpty()) {
            resolver.conclusions(hypothesis, 2).stream()
                    .filter(answer -> answer.provisos().isEmpty())
                    .forEach(answer -> found.addAll(admitted(answer)));
        }
        return found;
    }

    /** The instances at the variables of the goals, where no condition says which are meant. */
    private List<Inferred> guessed(Inferred answer) {
        List<Node> variables = branch.items.stream()
                .filter(item -> item.formula().kind == Kind.NOT)
                .flatMap(item -> Syntactic.variablesOf(item.formula()).stream())
                .distinct()
                .toList();
        List<List<Node>> choices = List.of(List.of());
        for (Node unknown : answer.unknowns()) {
            choices = choices.stream()
                    .flatMap(chosen -> variables.stream()
                            .filter(variable -> variable.type == unknown.type)
                            .map(variable -> Stream.concat(chosen.stream(), Stream.of(variable))
                                    .toList()))
                    .limit(MOST_GUESSED_INSTANCES)
                    .toList();
        }
        return choices.stream().map(values -> answer.at(forms, values)).toList();
    }

    /** What an answer says, if that is closed and new. Then its way is noted. */
    private List<Node> admitted(Inferred answer) {
        Node formula =
                nodes.implies(List.copyOf(answer.provisos()), answer.outputs().get(0));
        if (!formula.isClosed() || branch.knows(formula)) {
            return List.of();
        }
        branch.use(answer);
        return List.of(formula);
    }
}
