package dev.relata.core.strategy;

import static java.util.Objects.requireNonNull;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Frame;
import dev.relata.core.store.Version;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A stream of the interleaving search: a sequence of ticks, each a suspension or an answer. A node may have been run
 * ahead of its turn. It then holds the suspensions that it made as credit, and what came after them as its state.
 */
abstract sealed class SearchNode permits SearchNode.Task, SearchNode.Fork, SearchNode.Spent {
    /** Only suspensions are known so far. */
    static final byte OPEN = 0;
    /** After the credit comes an answer. */
    static final byte ANSWERED = 1;
    /** After the credit comes nothing. */
    static final byte ENDED = 2;

    long credit;
    byte state;

    /** Requires the state ANSWERED. */
    abstract Task answer();

    /** The stream after the answer. Requires the state ANSWERED, and no credit. */
    abstract SearchNode afterAnswer();

    /** A stream of suspensions only. */
    static final class Spent extends SearchNode {
        Spent(long suspensions) {
            credit = suspensions;
            state = ENDED;
        }

        @Override
        Task answer() {
            throw new IllegalStateException();
        }

        @Override
        SearchNode afterAnswer() {
            throw new IllegalStateException();
        }
    }

    /** One branch, with the machine's registers. */
    static final class Task extends SearchNode {
        Block block;
        Term<?>[] slots;
        Frame frame;
        Version version;
        long barrier;
        long depth;
        byte owed;
        /**
         * A choice whose alternatives this task stands for, a guard whose other branch it is, or an exception, which
         * takes the place of an answer so that it reaches the caller in its turn.
         */
        @Nullable
        Object special;

        Task(Block block, Term<?>[] slots, Frame frame, Version version, long barrier, long depth) {
            this.block = block;
            this.slots = slots;
            this.frame = frame;
            this.version = version;
            this.barrier = barrier;
            this.depth = depth;
        }

        /** A task for the alternatives that are left of a choice, which was made in the state of another task. */
        Task(Task origin, Choice choice) {
            this(origin.block, origin.slots, origin.frame, origin.version, origin.barrier, origin.depth);
            this.special = choice;
        }

        @Override
        Task answer() {
            return this;
        }

        @Override
        SearchNode afterAnswer() {
            SearchNode rest = new Spent(owed);
            owed = 0;
            return rest;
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

        @Nullable
        Task pending;

        Fork(SearchNode first, SearchNode second, int level, byte kind) {
            this.first = first;
            this.second = second;
            this.level = level;
            this.kind = kind;
        }

        @Override
        Task answer() {
            return requireNonNull(pending);
        }

        @Override
        SearchNode afterAnswer() {
            pending = null;
            state = OPEN;
            return kind == FAIR && second.state == ENDED && second.credit == 0 ? first : this;
        }

        /** Takes over all the suspensions that come before the next thing unknown, answer or end. */
        void bank() {
            long count = kind == FAIR ? Math.min(2 * first.credit, 2 * second.credit + 1) : first.credit;
            credit += count;
            if (kind != FAIR) {
                first.credit = 0;
                return;
            }
            first.credit -= (count + 1) >> 1;
            second.credit -= count >> 1;
            if ((count & 1) != 0) {
                SearchNode other = first;
                first = second;
                second = other;
            }
        }
    }
}
