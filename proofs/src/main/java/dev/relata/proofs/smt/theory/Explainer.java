package dev.relata.proofs.smt.theory;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The proof forest. The path between two members never changes while they are equal, so it can be read late. */
final class Explainer {
    private final IntArrayList literals = new IntArrayList();
    private final List<ClassMember> unexplained = new ArrayList<>();
    private int visit;
    private int round;

    /** Adds an edge, after turning the first member into the root of its tree. */
    static void link(ClassMember from, ClassMember to, ClassMember.Cause cause) {
        ClassMember target = to;
        ClassMember.Cause why = cause;
        for (ClassMember member = from; member != null; ) {
            ClassMember above = member.target;
            ClassMember.Cause its = member.cause;
            member.target = target;
            member.cause = why;
            target = member;
            why = its;
            member = above;
        }
    }

    /** A first literal unless it is 0, and the negations of those behind a cause and behind the equality of each pair. */
    int[] denial(int first, ClassMember.Cause cause, ClassMember... pairs) {
        round++;
        literals.elementsCount = 0;
        if (first != 0) {
            literals.add(first);
        }
        Collections.addAll(unexplained, pairs);
        take(cause);
        while (!unexplained.isEmpty()) {
            ClassMember a = unexplained.remove(unexplained.size() - 1);
            ClassMember b = unexplained.remove(unexplained.size() - 1);
            if (a != b) {
                ClassMember meeting = meeting(a, b);
                climb(a, meeting);
                climb(b, meeting);
            }
        }
        return literals.toArray();
    }

    private ClassMember meeting(ClassMember a, ClassMember b) {
        visit++;
        for (ClassMember member = a; member != null; member = member.target) {
            member.visited = visit;
        }
        ClassMember member = b;
        while (member.visited != visit) {
            member = requireNonNull(member.target);
        }
        return member;
    }

    private void climb(ClassMember from, ClassMember to) {
        for (ClassMember member = from; member != to; member = requireNonNull(member.target)) {
            if (member.explained != round) {
                member.explained = round;
                take(member.cause);
            }
        }
    }

    private void take(ClassMember.Cause cause) {
        if (cause.literal() != 0) {
            literals.add(-cause.literal());
        }
        for (ClassMember member : cause.pairs()) {
            unexplained.add(member);
        }
    }
}
