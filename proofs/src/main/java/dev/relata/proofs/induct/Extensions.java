package dev.relata.proofs.induct;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.term.Term;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.Contents;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Equations between sets, multisets and maps, as claims about what they hold. */
final class Extensions {
    private Extensions() {}

    /** That the sides of such an equation agree at a variable with a new name; null for any other term. */
    static @Nullable Node pointwise(Node equation, TheoryFacts facts, Names names, Set<String> taken) {
        if (equation.kind != Kind.EQUAL || equation.argument(0).type.shape != Type.Shape.OPAQUE) {
            return null;
        }
        Term<?> typed = Raising.typed(equation);
        Term<?> apart = Contents.apart(typed);
        if (apart == null) {
            return null;
        }
        Node place = names.fresh(facts.lowering.type(Formulas.sortOf(apart)), taken);
        return facts.lowering.lower(Contents.agreeAt(typed, Raising.typed(place)));
    }

    /** A formula, and the pointwise forms of the equations in it. */
    static List<Node> withAgreements(Node formula, TheoryFacts facts, Names names) {
        Set<String> taken = Names.in(List.of(formula));
        return Stream.concat(
                        Stream.of(formula),
                        formula.subterms().stream()
                                .flatMap(part -> Stream.ofNullable(pointwise(part, facts, names, taken))))
                .toList();
    }
}
