package dev.relata.proofs.operand;

import dev.relata.adt.access.Language;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Source;
import dev.relata.core.term.Term;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The trees behind the texts of one step. The reader of proofs and the provers give them, so the only text that is read
 * when a proof is checked is one that a user has put in a step from Java.
 *
 * @param expressions in the order in which the step has their texts, as are the sorts
 * @param patterns of its cases, by their edges
 */
public record Operands(List<Tree> expressions, List<SortTree> sorts, Map<String, CasePattern> patterns) {
    public static final Operands NONE = new Operands(List.of(), List.of(), Map.of());

    /** An expression, with the text that messages show. */
    public record Phrase(String text, @Nullable Tree known) {
        public Tree tree() {
            return known == null ? Language.expression(Source.of("proof", text)) : known;
        }
    }

    public static <P> Operands of(ProofHandle<P> node) {
        return node.operands;
    }

    /** Those of a step that a prover makes from formulas, and that has no sorts and no cases. */
    public static Operands quoting(Collection<Term<?>> formulas) {
        return new Operands(formulas.stream().map(Quotation::of).toList(), List.of(), Map.of());
    }

    /** The same node, with these operands. */
    public <P> P attachedTo(ProofHandle<P> node) {
        return node.nodeWith.apply(this);
    }

    public Phrase expression(int index, String text) {
        return new Phrase(text, expressions.isEmpty() ? null : expressions.get(index));
    }

    /** Those of a step that gives each of some variables a value. */
    public Map<String, Phrase> values(Map<String, String> texts) {
        Map<String, Phrase> values = new LinkedHashMap<>();
        texts.forEach((name, text) -> values.put(name, expression(values.size(), text)));
        return values;
    }

    public SortTree sort(int index, String text) {
        return sorts.isEmpty() ? Language.sort(Source.of("proof", text)) : sorts.get(index);
    }

    public CasePattern pattern(String edge) {
        CasePattern known = patterns.get(edge);
        return known == null ? CasePattern.read(edge) : known;
    }
}
