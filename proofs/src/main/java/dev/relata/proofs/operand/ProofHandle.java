package dev.relata.proofs.operand;

import java.util.function.Function;

/** What a node of a proof hides from the API: its operands, and a way to make its like with others. {@link Operands} opens it. */
public abstract class ProofHandle<P> {
    final Operands operands;
    final Function<Operands, P> nodeWith;

    protected ProofHandle(Operands operands, Function<Operands, P> nodeWith) {
        this.operands = operands;
        this.nodeWith = nodeWith;
    }
}
