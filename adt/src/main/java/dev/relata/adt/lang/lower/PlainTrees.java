package dev.relata.adt.lang.lower;

import dev.relata.adt.lang.Rebinding;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Numeral;
import java.util.List;

/** Gives a typed tree fewer forms, with the same lowering: a collection's generators for its brackets, and a function for an operation's name. */
public final class PlainTrees {
    private PlainTrees() {}

    public static Tree of(Tree typed) {
        return Rebinding.rewritten(
                typed,
                node -> node instanceof Tree.Elements elements
                        ? byGenerators(elements)
                        : node instanceof Tree.Reference reference ? Lifting.asLambda(reference) : node);
    }

    /** A list's outermost generator has its first element, and a sequence's or a map's its last. */
    static Tree byGenerators(Tree.Elements elements) {
        List<Generator> generators = elements.kind().generators.get();
        List<Tree> operands = elements.operands();
        int count = operands.size() - (elements.hasRest() ? 1 : 0);
        Tree whole = elements.hasRest() ? operands.get(count) : generated(generators.get(0), List.of(), elements);
        for (int i = 0; i < count; i += elements.kind().arity()) {
            List<Tree> arguments = List.of(operands.get(count - 1 - i), whole);
            if (elements.kind() == Prelude.SEQUENCE) {
                Tree index = new Tree.Literal(Numeral.unbounded(i), Prelude.NAT_SORT, elements.position());
                arguments = List.of(operands.get(i), index, whole);
            } else if (elements.kind() == Prelude.MAP) {
                arguments = List.of(operands.get(i), operands.get(i + 1), whole);
            }
            whole = generated(generators.get(1), arguments, elements);
        }
        return whole;
    }

    private static Tree generated(Generator generator, List<Tree> arguments, Tree whole) {
        return new Tree.Application(generator.declaration(), arguments, whole.sort(), whole.position());
    }
}
