package dev.relata.proofs.elaborate;

import dev.relata.adt.access.Language;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.Equations;
import java.util.ArrayList;
import java.util.List;

/** Elaborates {@code define}. It needs no inference, since the kernel takes such an operation wherever it stands. */
final class DefineStep {
    private DefineStep() {}

    /** The place of its subproof, where the name means the new operation. */
    static ProofPlace scopeOf(Step.Define step, Proof proof, ProofPlace place) {
        Namespace names = place.names();
        if (!names.overloads(step.name()).isEmpty()) {
            throw place.reject(step.name() + " means something already; a proof's own operation needs a new name");
        }
        Op draft;
        try {
            draft = Language.operation(itemOf(step, Operands.of(proof), place.position()), names);
        } catch (InputException e) {
            throw place.reject("in " + step.name() + ": ", e);
        }
        if (Equations.trustNeeded(draft) == null) {
            throw place.reject(Measures.doubtAbout(draft));
        } else if (Semantics.recursionOf(draft).members().size() > 1) {
            throw place.reject(step.name() + " cannot call itself inside a match, a let or a function");
        }
        try {
            Namespace.Builder wider = new Namespace.Builder(names);
            wider.add(Auxiliary.like(draft, draft.formulas.get()).op.declaration, other -> false);
            return place.naming(wider.names());
        } catch (IllegalArgumentException e) {
            throw place.reject(
                    step.name() + " needs an equation, and patterns of different variables and free generators");
        }
    }

    private static Item.Operation itemOf(Step.Define step, Operands operands, Position position) {
        List<SortTree> parameters = new ArrayList<>();
        step.parameters().forEach(sort -> parameters.add(operands.sort(parameters.size(), sort)));
        List<Item.Equation> equations = new ArrayList<>();
        for (Step.Equation equation : step.equations()) {
            Tree left =
                    operands.expression(2 * equations.size(), equation.left()).tree();
            Tree right = operands.expression(2 * equations.size() + 1, equation.right())
                    .tree();
            equations.add(Language.equation(left, right));
        }
        return new Item.Operation(
                step.name(),
                parameters,
                operands.sort(parameters.size(), step.result()),
                equations,
                false,
                null,
                position);
    }
}
