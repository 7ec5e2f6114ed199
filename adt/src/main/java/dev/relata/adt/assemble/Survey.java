package dev.relata.adt.assemble;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** What in a typed tree needs a closer look; most have nothing. */
record Survey(List<Tree.Match> matches, boolean hasFunctions) {
    static Survey of(Tree typed) {
        List<Tree.Match> matches = new ArrayList<>();
        boolean hasFunctions = Types.holdsFunctions(typed.sort());
        Set<Tree> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Tree> unvisited = new ArrayDeque<>(List.of(typed));
        while (!unvisited.isEmpty()) {
            Tree tree = unvisited.pop();
            if (tree instanceof Tree.Match match) {
                matches.add(match);
            }
            for (Tree part : tree.operands()) {
                hasFunctions |= Types.holdsFunctions(part.sort());
                if (!part.operands().isEmpty() && seen.add(part)) {
                    unvisited.add(part);
                }
            }
        }
        return new Survey(matches, hasFunctions);
    }
}
