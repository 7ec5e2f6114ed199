package dev.relata.core.explain;

import dev.relata.core.hidden.HasTerm;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A judgement, the rule that gives it, and the derivations of the relations' calls among that rule's premises, in the
 * rule's order. It is immutable, may share its parts, and may be of any depth. Anyone can make one, so it proves nothing
 * until {@code Rules.derives} has accepted it.
 *
 * <pre>{@code
 * path("b", "d") by longer
 *   path("b", "c") by direct
 *     link("b", "c") by fact
 *   link("c", "d") by fact
 * }</pre>
 */
@SuppressWarnings("exports") // The interface is machinery, and adds nothing to what users see.
public final class Derivation implements HasTerm<Term<Derivation>> {
    /** The rule of a row of data. */
    public static final String FACT = "fact";

    /** The rule of a call of a relation whose body is a goal, rather than named rules. */
    public static final String DEFINITION = "definition";

    private static final int DEEPEST_INDENT = 100;
    private static final Term<?> UNSTATED = Terms.symbol("_");

    /** Holds a judgement, or {@link #UNSTATED}, and the rule's name applied to the premises' derivations. */
    private static final Functor STEP = new Functor("step", 2, 0) {
        @Override
        protected List<Object> layout(Compound<?> term) {
            return List.of(term.second());
        }

        @Override
        protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
            return Derivation.of(term);
        }
    };

    /** Every step in it has its judgement, as a step only gets one from premises that have theirs. */
    private final Compound<Derivation> step;

    private Derivation(Compound<Derivation> step) {
        this.step = step;
    }

    /** The claim that a rule gives a judgement from these premises. */
    public static Derivation of(Judgement conclusion, String rule, List<Derivation> premises) {
        Term<?>[] steps = premises.stream().map(Derivation::toTerm).toArray(Term<?>[]::new);
        return new Derivation(STEP.apply(
                conclusion.toCompound(), Functor.of(rule, steps.length).apply(steps)));
    }

    /**
     * The derivation that a search has bound a term to. Unlike {@link Term#value}, it allows for unknown parts in the
     * judgements.
     *
     * @throws IllegalArgumentException if the term is no derivation, or is one that {@link #by} made
     */
    @SuppressWarnings("unchecked")
    public static Derivation of(Term<?> term) {
        if (term instanceof Compound<?> step && step.functor() == STEP && step.first() instanceof Compound) {
            return new Derivation((Compound<Derivation>) step);
        }
        throw new IllegalArgumentException(
                term.toString(6, 40) + " is no derivation with judgements; Rules.explain fills in an outline");
    }

    /**
     * An outline of a derivation, which names its rules and leaves the judgements to be worked out. A premise is another
     * outline, a whole derivation's term, or a variable, which is a hole.
     *
     * <pre>{@code by("even_step", by("even_step", hole))}</pre>
     */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static Term<Derivation> by(String rule, Term<Derivation>... premises) {
        return by(rule, Arrays.asList(premises));
    }

    /** The same, with a list of premises. */
    public static Term<Derivation> by(String rule, List<? extends Term<Derivation>> premises) {
        return STEP.apply(UNSTATED, Functor.of(rule, premises.size()).apply(premises.toArray(new Term<?>[0])));
    }

    /** What is derived. */
    public Judgement conclusion() {
        Compound<?> judgement = (Compound<?>) step.first();
        return new Judgement(judgement.functor().name(), judgement.arguments());
    }

    /** The name of the last rule, {@link #FACT} or {@link #DEFINITION}. */
    public String rule() {
        return ((Compound<?>) step.second()).functor().name();
    }

    /** The derivations of that rule's premises. Its side conditions and negations have none. */
    public List<Derivation> premises() {
        Compound<?> rule = (Compound<?>) step.second();
        Derivation[] premises = new Derivation[rule.arity()];
        for (int i = 0; i < premises.length; i++) {
            premises[i] = of(rule.argument(i));
        }
        return List.of(premises);
    }

    /**
     * Each different derivation inside this one, once, premises before what they give, and this one last. That is the
     * order in which to store them, or to compute over them without recursion.
     */
    public List<Derivation> steps() {
        List<Derivation> steps = new ArrayList<>();
        Set<Derivation> entered = new HashSet<>(Set.of(this));
        Deque<Derivation> open = new ArrayDeque<>(List.of(this));
        Deque<Iterator<Derivation>> unvisited =
                new ArrayDeque<>(List.of(premises().iterator()));
        while (!open.isEmpty()) {
            if (!unvisited.getFirst().hasNext()) {
                unvisited.pop();
                steps.add(open.pop());
                continue;
            }
            Derivation premise = unvisited.getFirst().next();
            if (entered.add(premise)) {
                open.push(premise);
                unvisited.push(premise.premises().iterator());
            }
        }
        return Collections.unmodifiableList(steps);
    }

    /**
     * Writes a line for each judgement, with its premises below it, indented by two spaces. Indenting stops 100 steps
     * deep. A derivation with premises that comes a second time is not repeated, but marked {@code , as above}.
     */
    public void print(Consumer<String> lines) {
        Set<Derivation> shown = new HashSet<>();
        Deque<Iterator<Derivation>> open =
                new ArrayDeque<>(List.of(List.of(this).iterator()));
        while (!open.isEmpty()) {
            if (!open.getFirst().hasNext()) {
                open.pop();
                continue;
            }
            Derivation next = open.getFirst().next();
            List<Derivation> premises = next.premises();
            boolean isRepeat = !premises.isEmpty() && !shown.add(next);
            lines.accept("  ".repeat(Math.min(open.size() - 1, DEEPEST_INDENT)) + next.step.first() + " by "
                    + next.rule() + (isRepeat ? ", as above" : ""));
            if (!isRepeat) {
                open.push(premises.iterator());
            }
        }
    }

    @Override
    public Term<Derivation> toTerm() {
        return step;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Derivation that && step.equals(that.step);
    }

    @Override
    public int hashCode() {
        return step.hashCode();
    }

    /** The lines of {@link #print}. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("\n");
        print(text::add);
        return text.toString();
    }
}
