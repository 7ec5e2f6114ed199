package dev.relata.proofs.induct;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.horn.Usable;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the searches about relations share: the lemmas, sorted by how they are used, and short names for chosen values. */
final class RuleContext {
    final HornForms forms;
    final Laws laws;
    final Meter meter;

    private final List<Usable> lemmas = new ArrayList<>();
    private final Map<Node, Node> abridgements = new HashMap<>();
    private final Map<Node, Node> meanings = new HashMap<>();
    private final Laws plainLaws;
    private int sorted;

    RuleContext(TheoryFacts facts, Laws laws, Meter meter) {
        this.forms = new HornForms(facts);
        this.laws = laws;
        this.meter = meter;
        this.plainLaws = laws.keeping(Set.of());
    }

    /** The lemmas without relations. The others must not rewrite, or a call would be gone before it is inverted. */
    Laws plainLaws() {
        sortLemmas();
        return plainLaws;
    }

    /** The lemmas with relations. */
    List<Usable> lemmas() {
        sortLemmas();
        return lemmas;
    }

    private void sortLemmas() {
        if (sorted < laws.lemmas.size()) {
            for (Node lemma : laws.lemmas.stream().skip(sorted).toList()) {
                if (HornForms.isRelational(lemma)) {
                    lemmas.addAll(forms.usable(lemma, lemma));
                } else {
                    plainLaws.add(lemma, laws.instantiable.contains(lemma));
                }
            }
            sorted = laws.lemmas.size();
        }
    }

    /** A variable that stands for a chosen value. Unlike that value it mentions nothing, so it can be solved for. */
    Node abridged(Node choice) {
        Node variable = abridgements.get(choice);
        if (variable == null) {
            variable = forms.facts.lowering.variable("#w" + abridgements.size(), choice.type);
            abridgements.put(choice, variable);
            meanings.put(variable, choice);
        }
        return variable;
    }

    /** The term as a refutation has it. */
    Node unabridged(Node term) {
        return meanings.isEmpty() ? term : forms.nodes.replace(term, meanings::get);
    }

    /** Whether a term is a variable that no proof can name. */
    static boolean isMadeUp(Node term) {
        return term.kind == Kind.VARIABLE && term.head.name.startsWith("#");
    }
}
