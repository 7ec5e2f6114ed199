package dev.relata.proofs.smt;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The proof forest. The path between two members never changes while they are equal, so it can be read late. */
final class Explainer {
    private final IntArrayList literals = new IntArrayList();
    private final List<Member> unexplained = new ArrayList<>();
    private int visit;
    private int round;

    /** Adds an edge, after turning the first member into the root of its tree. */
    static void link(Member from, Member to, Member.Cause cause) {
        Member target = to;
        Member.Cause why = cause;
        for (Member member = from; member != null; ) {
            Member above = member.target;
            Member.Cause its = member.cause;
            member.target = target;
            member.cause = why;
            target = member;
            why = its;
            member = above;
        }
    }

    /** A first literal unless it is 0, and the negations of those behind a cause and behind the equality of each pair. */
    int[] denial(int first, Member.Cause cause, Member... pairs) {
        round++;
        literals.elementsCount = 0;
        if (first != 0) {
            literals.add(first);
        }
        Collections.addAll(unexplained, pairs);
        take(cause);
        while (!unexplained.isEmpty()) {
            Member a = unexplained.remove(unexplained.size() - 1);
            Member b = unexplained.remove(unexplained.size() - 1);
            if (a != b) {
                Member meeting = meeting(a, b);
                climb(a, meeting);
                climb(b, meeting);
            }
        }
        return literals.toArray();
    }

    private Member meeting(Member a, Member b) {
        visit++;
        for (Member member = a; member != null; member = member.target) {
            member.visited = visit;
        }
        Member member = b;
        while (member.visited != visit) {
            member = requireNonNull(member.target);
        }
        return member;
    }

    private void climb(Member from, Member to) {
        for (Member member = from; member != to; member = requireNonNull(member.target)) {
            if (member.explained != round) {
                member.explained = round;
                take(member.cause);
            }
        }
    }

    private void take(Member.Cause cause) {
        if (cause.literal() != 0) {
            literals.add(-cause.literal());
        }
        for (Member member : cause.pairs()) {
            unexplained.add(member);
        }
    }
}
