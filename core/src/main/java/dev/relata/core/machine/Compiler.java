package dev.relata.core.machine;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.store.AtomKind;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles a goal to blocks. */
final class Compiler {
    private final Layout layout;
    /** Inside a negation: how many slots were filled outside it. Otherwise -1. */
    private int negatedFrom = -1;

    /** A block in the making. */
    private static final class Segment {
        int suspensions;
        int filled;
        final List<Instruction> ops = new ArrayList<>();
        Exit exit = Exit.Stop.PROCEED;
        boolean writes;
    }

    private Compiler(Scope outer) {
        this.layout = new Layout(outer);
    }

    static Code compile(List<Var<?>> parameters, Goal goal, Scope outer) {
        Compiler compiler = new Compiler(outer);
        for (Var<?> parameter : parameters) {
            compiler.layout.declare(parameter);
            compiler.layout.fill(parameter);
        }
        Block entry = compiler.block(Forms.normalise(goal));
        entry.ownsSlots = true;
        return new Code(entry, compiler.layout.size());
    }

    /** Compiles a goal, and leaves the layout as it was. */
    private Block block(Form goal) {
        int declared = layout.declaredCount();
        int filled = layout.filledCount();
        Segment first = new Segment();
        first.filled = filled;
        Form body = goal;
        while (body instanceof Form.Fresh fresh) {
            first.suspensions++;
            for (Var<?> variable : fresh.variables()) {
                layout.declare(variable);
            }
            body = (Form) fresh.body();
        }
        List<Segment> segments = segments(first, body instanceof Form.Conjunction ? body.parts() : List.of(body));
        layout.rewind(declared, filled);
        Block block = null;
        for (int i = segments.size() - 1; i >= 0; i--) {
            Segment segment = segments.get(i);
            block = new Block(
                    segment.suspensions,
                    segment.ops.toArray(new Instruction[0]),
                    segment.exit,
                    block,
                    segment.writes,
                    segment.filled);
        }
        return requireNonNull(block);
    }

    private List<Segment> segments(Segment first, List<Goal> conjuncts) {
        List<Segment> segments = new ArrayList<>(List.of(first));
        Segment segment = first;
        LastUses lastUses = null;
        for (int i = 0; i < conjuncts.size(); i++) {
            Form form = (Form) conjuncts.get(i);
            int filled = layout.filledCount();
            boolean isLast = i == conjuncts.size() - 1;
            if (form instanceof Form.Atomic atomic) {
                addAtomic(atomic, segment);
            } else {
                if (!isLast && !form.parts().isEmpty()) {
                    lastUses = lastUses == null ? new LastUses(conjuncts) : lastUses;
                    declareShared(form, lastUses, i, segment);
                }
                segment.exit = exit(form, segment);
            }
            segment.writes |= layout.filledCount() > filled;
            if (!(form instanceof Form.Atomic) && !isLast) {
                segment = new Segment();
                segment.filled = layout.filledCount();
                segments.add(segment);
            }
        }
        return segments;
    }

    /** The last conjunct that mentions each variable. */
    private static final class LastUses {
        private final Map<Var<?>, Integer> positions = new IdentityHashMap<>();
        private int lastDynamic = -1;

        LastUses(List<Goal> conjuncts) {
            for (int i = 0; i < conjuncts.size(); i++) {
                Set<Var<?>> mentioned = new HashSet<>();
                lastDynamic = Forms.addMentions((Form) conjuncts.get(i), mentioned) ? lastDynamic : i;
                for (Var<?> variable : mentioned) {
                    positions.put(variable, i);
                }
            }
        }

        boolean isUsedAfter(Var<?> variable, int position) {
            return Math.max(lastDynamic, positions.getOrDefault(variable, -1)) > position;
        }
    }

    /** Slots filled inside a nested goal do not outlive it, so what later code needs too is filled before it. */
    private void declareShared(Form form, @Nullable LastUses lastUses, int position, Segment segment) {
        Set<Var<?>> mentioned = new HashSet<>();
        boolean complete = Forms.addMentions(form, mentioned);
        for (Var<?> variable : layout.unfilled()) {
            if (layout.isFirstUse(variable)
                    && (!complete || mentioned.contains(variable))
                    && (lastUses == null || lastUses.isUsedAfter(variable, position))) {
                segment.ops.add(new Instruction.Declare(layout.fill(variable)));
            }
        }
    }

    private void declareMentioned(Form form, Segment segment) {
        declareShared(form, null, 0, segment);
    }

    private void addAtomic(Form.Atomic form, Segment segment) {
        if (form instanceof Form.Unify unify) {
            boolean leftIsValue = valueRank(unify.left()) >= valueRank(unify.right());
            Pattern value = layout.pattern(leftIsValue ? unify.left() : unify.right());
            segment.ops.add(new Instruction.Match(value, layout.pattern(leftIsValue ? unify.right() : unify.left())));
        } else if (form instanceof Form.Differ differ) {
            segment.ops.add(new Instruction.Differ(layout.pattern(differ.left()), layout.pattern(differ.right())));
        } else if (form instanceof Form.Primitive primitive) {
            Pattern[] arguments = layout.patterns(primitive.terms());
            AtomKind kind = primitive.action() instanceof Builtin builtin ? builtin.kind : null;
            segment.ops.add(
                    kind == null
                            ? new Instruction.Apply(primitive.action(), arguments)
                            : new Instruction.Confine(arguments[0], kind));
        } else if (form instanceof Form.Delayed delayed) {
            declareMentioned(form, segment);
            int outerNegation = negatedFrom;
            negatedFrom = delayed.until() == Form.Until.GROUND_FOR_NEGATION ? layout.filledCount() : negatedFrom;
            Block goal = block(new Form.Fresh(List.of(), delayed.goal()));
            negatedFrom = outerNegation;
            segment.ops.add(new Instruction.Delay(layout.pattern(delayed.term()), delayed.until(), goal));
        }
    }

    /** The side of a unification that costs least to build is built, and the other is matched against it. */
    private int valueRank(Term<?> term) {
        return layout.isFirstUse(term) ? 0 : term instanceof Var ? 3 : term.isGround() ? 2 : 1;
    }

    private Exit exit(Form form, Segment segment) {
        if (form instanceof Form.Call call) {
            return new Exit.Call(call.relation(), layout.patterns(call.terms()));
        } else if (form instanceof Form.Disjunction) {
            return branch(form.parts(), segment);
        } else if (form instanceof Form.Native procedure) {
            return new Exit.Native(procedure.procedure(), layout.patterns(procedure.terms()));
        } else if (form instanceof Form.Dynamic dynamic) {
            declareMentioned(form, segment);
            return new Exit.Dynamic(
                    dynamic, layout.patterns(dynamic.terms()), layout.filled(), negatedFrom, layout.outer);
        } else if (form instanceof Form.Conditional conditional) {
            return conditional(conditional, segment);
        } else if (form instanceof Form.Collect collect) {
            Pattern[] terms = layout.patterns(collect.terms());
            Block goal = nested(collect.goal(), segment);
            return new Guard(
                    Guard.Mode.COLLECT,
                    goal,
                    Block.FAIL,
                    Block.FAIL,
                    true,
                    terms,
                    collect.countOnly() ? null : collect.template(),
                    collect.showsOrder());
        }
        return new Exit.Jump(nested(form, segment));
    }

    private Exit conditional(Form.Conditional form, Segment segment) {
        declareMentioned((Form) form.condition(), segment);
        return new Guard(
                form.then() == Forms.FAIL ? Guard.Mode.NEGATE : form.firstOnly() ? Guard.Mode.FIRST : Guard.Mode.EVERY,
                nested(form.condition(), segment),
                block((Form) form.then()),
                block((Form) form.otherwise()),
                form.otherwise() != Forms.FAIL,
                new Pattern[0],
                null,
                form.showsOrder() && form.then() != Forms.FAIL);
    }

    private Block nested(Goal goal, Segment segment) {
        Block block = block((Form) goal);
        segment.writes |= block.writes;
        return block;
    }

    private Branch branch(List<Goal> goals, Segment segment) {
        List<Block> clauses = new ArrayList<>();
        for (Goal goal : goals) {
            clauses.add(nested(goal, segment));
        }
        // A long disjunction keeps its end in its last clause, which is how it nests anyway.
        while (clauses.size() > Branch.MOST_CLAUSES) {
            List<Block> end = clauses.subList(clauses.size() - Branch.MOST_CLAUSES, clauses.size());
            Branch rest = new Branch(end.toArray(new Block[0]), false, layout.filledCount());
            end.clear();
            clauses.add(new Block(0, new Instruction[0], rest, null, segment.writes, layout.filledCount()));
        }
        return new Branch(clauses.toArray(new Block[0]), true, layout.filledCount());
    }
}
