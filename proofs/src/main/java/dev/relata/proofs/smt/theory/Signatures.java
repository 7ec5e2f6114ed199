package dev.relata.proofs.smt.theory;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import dev.relata.proofs.trusted.logic.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * Applications by their head and their arguments' classes. An entry is not removed when a class changes: it then
 * matches nothing, and serves again once that change is undone.
 */
final class Signatures {
    private final List<ClassMember> members = new ArrayList<>();
    /** For each entry its hash, and the number from 1 of the next in its bucket. */
    private final IntArrayList links = new IntArrayList();

    private int[] buckets = new int[64];

    int size() {
        return members.size();
    }

    /** A congruent application; the member itself if it is the first. */
    ClassMember intern(ClassMember member) {
        int hash = hashOf(member);
        for (int entry = buckets[hash & (buckets.length - 1)]; entry != 0; entry = links.buffer[2 * entry - 1]) {
            if (links.buffer[2 * entry - 2] == hash && members.get(entry - 1).isCongruentTo(member)) {
                return members.get(entry - 1);
            }
        }
        members.add(member);
        links.add(hash, 0);
        if (2 * size() > buckets.length) {
            buckets = new int[4 * buckets.length];
            for (int entry = 1; entry < size(); entry++) {
                link(entry);
            }
        }
        link(size());
        return member;
    }

    private void link(int entry) {
        int bucket = links.buffer[2 * entry - 2] & (buckets.length - 1);
        links.buffer[2 * entry - 1] = buckets[bucket];
        buckets[bucket] = entry;
    }

    void shrinkTo(int size) {
        for (int entry = size(); entry > size; entry--) {
            buckets[links.buffer[2 * entry - 2] & (buckets.length - 1)] = links.buffer[2 * entry - 1];
            members.remove(entry - 1);
        }
        links.elementsCount = 2 * size;
    }

    private static int hashOf(ClassMember member) {
        ClassMember[] arguments = member.arguments;
        if (member.node.kind == Kind.EQUAL) {
            int a = arguments[0].root.number;
            int b = arguments[1].root.number;
            return BitMixer.mix(Math.min(a, b) * 0x10001 + Math.max(a, b) * 0x9E3779B1);
        }
        int hash = member.node.head.name.hashCode();
        for (ClassMember argument : arguments) {
            hash = (hash + argument.root.number) * 0x9E3779B1;
        }
        return BitMixer.mix(hash);
    }
}
