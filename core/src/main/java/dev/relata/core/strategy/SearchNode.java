package dev.relata.core.strategy;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Branch;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Frame;
import dev.relata.core.store.Version;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A stream of the interleaving search: a sequence of ticks, each a suspension or an answer. A node may have been run
 * ahead of its turn. It then holds the suspensions that it made as credit, and what came after them as its state.
 */
abstract sealed class SearchNode permits SearchNode.Task, SearchNode.Clauses, SearchNode.Fork, SearchNode.Spent {
    /** Only suspensions are known so far. */
    static final byte OPEN = 0;

    /** After the credit comes an answer. Only a task has this state. */
    static final byte ANSWERED = 1;

    /** After the credit comes nothing. */
    static final byte ENDED = 2;

    long credit;
    byte state;

    /** A stream of suspensions only. */
    static final class Spent extends SearchNode {
        Spent(long suspensions) {
            credit = suspensions;
            state = ENDED;
        }
    }

    /** One branch, with the machine's registers. */
    static final class Task extends SearchNode {
        Block block;
        Term<?>[] slots;
        Frame frame;
        Version version;
        long depth;
        byte owed;

        /**
         * A choice whose alternatives this task stands for, a guard whose other branch it is, or an exception, which
         * takes the place of an answer so that it reaches the caller in its turn. An answer that a {@link Lookahead} has
         * dealt with holds the stream of the goals after it, or what was read out of it.
         */
        @Nullable
        Object special;

        /** Once it is an answer that has passed a fork: the stream that follows it. */
        @Nullable
        SearchNode rest;

        Task(Block block, Term<?>[] slots, Frame frame, Version version, long depth) {
            this.block = block;
            this.slots = slots;
            this.frame = frame;
            this.version = version;
            this.depth = depth;
        }

        /** A task for the alternatives that are left of a choice, which was made in the state of another task. */
        Task(Task origin, Choice choice) {
            this(origin.block, origin.slots, origin.frame, origin.version, origin.depth);
            this.special = choice;
        }

        /** Parts an answer from the stream that follows it, and gives that stream. */
        SearchNode takeRest() {
            SearchNode following = rest == null ? new Spent(owed) : rest;
            rest = null;
            owed = 0;
            return following;
        }
    }

    /**
     * The clauses of a disjunction that have not started, from a live one on. Most of a large search's branches never
     * get a turn, so they share this node until they do.
     */
    static final class Clauses extends SearchNode {
        final Branch branch;
        final Term<?>[] slots;
        final Frame frame;
        final Version version;
        final long depth;
        long live;

        Clauses(Branch branch, long live, Term<?>[] slots, Frame frame, Version version, long depth) {
            this.branch = branch;
            this.live = live;
            this.slots = slots;
            this.frame = frame;
            this.version = version;
            this.depth = depth;
        }
    }

    /** Two streams, joined. Answers reach it at its level; one from a higher level still has goals to run below it. */
    static final class Fork extends SearchNode {
        /** The two take turns. */
        static final byte FAIR = 0;

        /** The second starts when the first has ended. */
        static final byte SEQUENTIAL = 1;

        /** The first is a guard's condition, and the second its other branch. */
        static final byte GUARD = 2;

        /** The stream whose turn it is. */
        SearchNode first;

        SearchNode second;
        final int level;
        final byte kind;

        Fork(SearchNode first, SearchNode second, int level, byte kind) {
            this.first = first;
            this.second = second;
            this.level = level;
            this.kind = kind;
        }

        /** Takes over all the suspensions that come before the next thing unknown, answer or end. */
        void bank() {
            SearchNode one = first;
            SearchNode other = second;
            long ticks = one.credit;
            if (kind != FAIR) {
                credit += ticks;
                one.credit = 0;
            } else if (ticks <= other.credit) {
                credit += 2 * ticks;
                other.credit -= ticks;
                one.credit = 0;
            } else {
                credit += 2 * other.credit + 1;
                one.credit -= other.credit + 1;
                other.credit = 0;
                first = other;
                second = one;
            }
        }

        /** Lets the answer of its first side through, and gives that, with what is left of this fork behind it. */
        Task pass(Task answer) {
            SearchNode following = answer.rest;
            answer.credit = credit;
            credit = 0;
            if (kind == FAIR && following == null && answer.owed == 0) {
                answer.rest = second;
                return answer;
            }
            following = answer.takeRest();
            first = kind == FAIR ? second : following;
            second = kind == FAIR ? following : second;
            answer.rest = kind == FAIR && following.state == ENDED && following.credit == 0 ? first : this;
            return answer;
        }
    }
}
