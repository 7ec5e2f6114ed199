package dev.relata.adt.theory.sizes;

import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an evaluation that takes one way through a flowchart must have met.
 *
 * @param meanings the cells that variables have been tested to be, and the values of the applications so far
 * @param facts forms that are not negative
 * @param calls those that were not unfolded
 */
record FlowPath(Map<Term<?>, Term<?>> meanings, Vector<SizeForm> facts, Vector<Invocation> calls) {
    static final FlowPath START = new FlowPath(HashMap.empty(), Vector.empty(), Vector.empty());

    private static final int MOST_JOINED = 3;

    record Invocation(Callee callee, List<Term<?>> arguments, Term<?> result) {
        private Op op() {
            return callee.ops().get(0);
        }

        /** The variable that it takes a collection or a tree from, to give one of the same data type. */
        private @Nullable Term<?> source() {
            DataType data = Types.dataOf(op().declaration.result);
            for (int i = 0; i < arguments.size() && data != null && Scale.hasLength(data); i++) {
                if (arguments.get(i) instanceof Var
                        && Types.dataOf(op().declaration.parameters.get(i)) == data) {
                    return arguments.get(i);
                }
            }
            return null;
        }
    }

    Term<?> look(Term<?> term) {
        return term instanceof Var ? meanings.getOrElse(term, term) : term;
    }

    FlowPath meaning(Term<?> term, Term<?> value) {
        return new FlowPath(meanings.put(term, value), facts, calls);
    }

    /** With the fact that {@code a + gap <= b}. */
    FlowPath atMost(SizeForm a, long gap, SizeForm b) {
        return new FlowPath(
                meanings, facts.append(new SizeForm().plus(1, b).plus(-1, a).plus(-gap)), calls);
    }

    /** Whether it has compared constants the wrong way. */
    boolean isImpossible() {
        return facts.exists(fact -> fact.factors.isEmpty() && fact.constant() < 0);
    }

    FlowPath same(SizeForm a, SizeForm b) {
        return atMost(a, 0, b).atMost(b, 0, a);
    }

    FlowPath calling(Op op, List<Term<?>> arguments, Term<?> result) {
        Invocation call = new Invocation(Callee.of(List.of(op), arguments, this::look), arguments, result);
        return new FlowPath(meanings, facts, calls.append(call));
    }

    /** With a joint call, before the others, for the first calls that draw on one value and so may share it out. */
    FlowPath withJointCall() {
        for (Invocation call : calls) {
            Term<?> source = call.source();
            Vector<Invocation> sharing = calls.filter(other -> source != null && other.source() == source);
            if (sharing.size() > 1 && sharing.size() <= MOST_JOINED) {
                List<Term<?>> arguments = new ArrayList<>();
                sharing.forEach(each -> arguments.addAll(each.arguments));
                Callee joint = Callee.of(sharing.map(Invocation::op).asJava(), arguments, this::look);
                Term<?> results =
                        Tuples.of(sharing.<Term<?>>map(Invocation::result).asJava());
                return new FlowPath(meanings, facts, calls.prepend(new Invocation(joint, arguments, results)));
            }
        }
        return this;
    }
}
