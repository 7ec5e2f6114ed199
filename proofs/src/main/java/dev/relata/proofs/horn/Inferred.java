package dev.relata.proofs.horn;

import dev.relata.proofs.trusted.logic.Node;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An answer of the {@link Resolver}, with the way to it. It holds for all values of its own unknowns.
 *
 * @param outputs the terms that were asked for
 * @param provisos closed formulas that it needs, and that the resolver could not decide
 * @param by the last conditional on the way, at the values; null if it is a fact, or is only supposed
 * @param parts the answers to that conditional's calls
 * @param facts how many times it uses what is known
 */
public record Inferred(
        List<Node> unknowns,
        List<Node> outputs,
        Set<Node> provisos,
        @Nullable Usable by,
        List<Node> values,
        List<Part> parts,
        int facts) {
    /** An answer at some values of its unknowns. */
    record Part(Inferred answer, List<Node> values) {}

    /** With closed values for its unknowns. */
    public Inferred at(HornForms forms, List<Node> own) {
        return new Inferred(
                List.of(), forms.at(outputs, own), provisos, null, List.of(), List.of(new Part(this, own)), facts);
    }

    /** Gives the action each conditional on the way to an answer without unknowns, with its values. */
    public void forEachUse(HornForms forms, BiConsumer<Usable, List<Node>> action) {
        forEachUse(forms, List.of(), action);
    }

    private void forEachUse(HornForms forms, List<Node> own, BiConsumer<Usable, List<Node>> action) {
        if (by != null) {
            action.accept(by, forms.at(values, own));
        }
        parts.forEach(part -> part.answer.forEachUse(forms, forms.at(part.values, own), action));
    }
}
