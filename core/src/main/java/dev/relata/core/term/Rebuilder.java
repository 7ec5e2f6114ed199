package dev.relata.core.term;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Copies a term with its variables replaced, from left to right. What does not change is shared. */
final class Rebuilder {
    private static final int DEEPEST_RECURSION = 64;
    private static final int NODES_BEFORE_MEMO = 4096;

    /** A node that does not branch is seldom shared, so only one in this many is kept, to find out whether they are. */
    private static final int LINKS_PER_SAMPLE = 64;

    private final Function<Var<?>, Term<?>> replacement;
    private final boolean chase;
    private @Nullable NodeMemo done;
    private int nodes;

    /** Whether a chain has been met again, as the tails of a list are in a derivation. From then on all links are kept. */
    private boolean chainsAreShared;

    /** A compound whose arguments are being rebuilt. */
    private static final class Open {
        final Compound<?> term;
        final @Nullable Open parent;
        final Term<?>[] arguments;
        int count;
        boolean changed;

        Open(Compound<?> term, @Nullable Open parent) {
            this.term = term;
            this.parent = parent;
            this.arguments = new Term<?>[term.arity()];
        }

        void add(Term<?> argument) {
            changed |= argument != term.argument(count);
            arguments[count++] = argument;
        }
    }

    Rebuilder(Function<Var<?>, Term<?>> replacement, boolean chase) {
        this.replacement = replacement;
        this.chase = chase;
    }

    /** Small terms are rebuilt by recursion, which allocates nothing but their copies. */
    Term<?> rebuild(Term<?> root) {
        return rebuild(root, 0);
    }

    private Term<?> rebuild(Term<?> start, int depth) {
        Term<?> term = start instanceof Var<?> variable ? replacement.apply(variable) : start;
        if (term.isGround() || !(term instanceof Compound<?> compound) || (term != start && !chase)) {
            return term;
        } else if (compound.arity() != 2 || depth > DEEPEST_RECURSION || nodes >= NODES_BEFORE_MEMO) {
            return rebuildAnySize(compound);
        }
        nodes++;
        Term<?> first = compound.first().isGround() ? compound.first() : rebuild(compound.first(), depth + 1);
        Term<?> second = compound.second().isGround() ? compound.second() : rebuild(compound.second(), depth + 1);
        return first == compound.first() && second == compound.second()
                ? compound
                : compound.functor().apply(first, second);
    }

    private Term<?> rebuildAnySize(Term<?> root) {
        Open open = null;
        Term<?> term = root;
        while (true) {
            boolean descend = true;
            if (term instanceof Var<?> variable) {
                term = replacement.apply(variable);
                descend = chase;
            }
            if (descend && !term.isGround() && term instanceof Compound<?> compound) {
                Term<?> known = done == null ? null : done.get(compound);
                if (known == null) {
                    open = new Open(compound, open);
                    term = compound.first();
                    continue;
                }
                chainsAreShared = chainsAreShared || (known instanceof Compound<?> met && !met.branches());
                term = known;
            }
            while (true) {
                if (open == null) {
                    return term;
                }
                open.add(term);
                if (open.count < open.arguments.length) {
                    break;
                }
                term = close(open);
                open = open.parent;
            }
            term = open.term.argument(open.count);
        }
    }

    private Term<?> close(Open open) {
        Term<?> result = open.changed ? open.term.functor().apply(open.arguments) : open.term;
        if (++nodes > NODES_BEFORE_MEMO && done == null) {
            done = new NodeMemo();
        }
        if (done != null
                && result instanceof Compound<?> compound
                && (chainsAreShared || compound.branches() || nodes % LINKS_PER_SAMPLE == 0)) {
            done.put(open.term, result);
        }
        return result;
    }
}
