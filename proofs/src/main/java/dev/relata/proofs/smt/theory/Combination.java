package dev.relata.proofs.smt.theory;

import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Makes arithmetic and the closure agree. It asks for an equation between numbers only where their models conflict. */
final class Combination {
    private final Engine engine;
    private final Congruence closure;

    Combination(Engine engine, Congruence closure) {
        this.engine = engine;
        this.closure = closure;
    }

    List<Node> sharedTerms() {
        List<Node> shared = new ArrayList<>();
        for (ClassMember member : closure.members) {
            if (member.node.type.isNumeric()) {
                shared.add(member.node);
            }
        }
        return shared;
    }

    void reconcile(Function<Node, Amount> values) {
        if (!closure.sharesNumbers) {
            return;
        }
        Object[] meanings = new Object[closure.members.size()];
        for (ClassMember member : closure.members) {
            meanings[member.number] = member.node.type.isNumeric() ? values.apply(member.node) : member.root;
        }
        Map<List<Object>, ClassMember> applications = new HashMap<>();
        for (ClassMember member : closure.members) {
            if (!meanings[member.number].equals(meanings[member.root.number])) {
                equate(member, member.root);
            }
            if (member.arguments.length > 0
                    && member.node.kind != Kind.EQUAL
                    && !LinearForm.isInterpreted(member.node)) {
                List<Object> signature = new ArrayList<>(List.of(member.node.head));
                for (ClassMember argument : member.arguments) {
                    signature.add(meanings[argument.number]);
                }
                ClassMember twin = applications.putIfAbsent(signature, member);
                for (int i = 0; twin != null && i < member.arguments.length; i++) {
                    if (!meanings[twin.number].equals(meanings[member.number])
                            && twin.arguments[i].root != member.arguments[i].root) {
                        equate(twin.arguments[i], member.arguments[i]);
                    }
                }
            }
        }
    }

    private void equate(ClassMember a, ClassMember b) {
        engine.consider(engine.nodes.equal(a.node, b.node));
    }
}
