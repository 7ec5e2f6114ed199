package dev.relata.proofs.induct;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proves conjectures by induction and case analysis, and proves the lemmas that it guesses where a case is stuck. */
final class Inducer {
    private static final int MOST_GUARDS = 9;
    private static final int MOST_SPLITS = 3;
    private static final int MOST_SCHEMES = 4;
    private static final int MOST_GUESSES = 4;

    /** The lemmas that have been proved, by their closed formulas, in order. */
    private final Map<Node, Established> proved = new LinkedHashMap<>();

    private final TheoryFacts facts;
    private final Nodes nodes;
    private final Laws laws;
    private final Meter meter;
    private final SequentProver closer;
    private final Names names;
    final Schemes schemes;
    private final Generaliser generaliser;
    private final Map<Node, Failure> failures = new HashMap<>();
    private final List<Node> underWay = new ArrayList<>();
    /** The step at which the present attempt gives up. */
    private long deadline;

    private @Nullable Subgoal stuck;

    private boolean isOnGoal;
    /** Whether it is on the goal's likeliest induction, or the goal has none. */
    private boolean isOnFirstChoice;

    record Established(Node formula, Outline outline) {}

    private record Failure(int level, int lemmas) {}

    /** What is left to spend on one branch. */
    private final class Room implements SearchPlace {
        /** How deep lemmas may be guessed for lemmas. */
        final int level;

        final int guards;
        final int splits;
        final Set<String> taken;
        /** The operations without patterns whose guards have been split on the way here. */
        final Set<Head> unrolled;

        Room(int level, int guards, int splits, Set<String> taken, Set<Head> unrolled) {
            this.level = level;
            this.guards = guards;
            this.splits = splits;
            this.taken = taken;
            this.unrolled = unrolled;
        }

        Room at(int otherLevel) {
            return new Room(otherLevel, guards, splits, taken, unrolled);
        }

        Room less(int spentGuards, int spentSplits) {
            return new Room(level, guards - spentGuards, splits - spentSplits, taken, unrolled);
        }

        Room unrolling(@Nullable Head operation) {
            Set<Head> more = new HashSet<>(unrolled);
            return operation != null && more.add(operation) ? new Room(level, guards, splits, taken, more) : this;
        }

        @Override
        public @Nullable Outline solve(Sequent sequent) {
            Subgoal subgoal = isSpent() ? null : closer.simplify(sequent);
            return subgoal == null ? null : Inducer.this.solve(subgoal, this);
        }

        @Override
        public @Nullable Outline follow(Node call, Sequent sequent) {
            Node subject = Blockers.awaitedBy(call, facts);
            return subject == null
                    ? solve(sequent)
                    : split(
                            subject,
                            (pattern, inner) -> inner.follow(
                                    Syntactic.replace(nodes, call, subject, pattern),
                                    sequent.inCase(nodes, subject, pattern)));
        }

        @Nullable
        Outline cases(Sequent sequent, Node subject) {
            return split(subject, (pattern, inner) -> inner.solve(sequent.inCase(nodes, subject, pattern)));
        }

        private @Nullable Outline split(Node subject, BiFunction<Node, SearchPlace, @Nullable Outline> prover) {
            Map<Node, Outline> cases = forEachGenerator(subject.type, prover);
            return cases == null ? null : Outline.cases(subject, cases);
        }

        @Override
        public @Nullable Map<Node, Outline> forEachGenerator(
                Type type, BiFunction<Node, SearchPlace, @Nullable Outline> prover) {
            Map<Node, Outline> cases = new LinkedHashMap<>();
            List<Head> generators = type == Type.BOOL
                    ? List.of(nodes.yes.head, nodes.no.head)
                    : type == Type.NAT
                            ? List.of(nodes.numeral(Rational.ZERO, Type.NAT).head, Head.standard(Kind.SUCC))
                            : type.generators();
            for (Head generator : generators) {
                Set<String> inner = new HashSet<>(taken);
                List<Type> fields = generator.kind == Kind.SUCC ? List.of(Type.NAT) : generator.parameters;
                Node pattern = nodes.apply(
                        generator,
                        fields.stream().map(field -> names.fresh(field, inner)).toList());
                Outline outline = prover.apply(pattern, with(pattern.arguments()));
                if (outline == null) {
                    return null;
                }
                cases.put(pattern, outline);
            }
            return cases.isEmpty() ? null : cases;
        }

        @Override
        public Set<String> taken() {
            return taken;
        }

        @Override
        public SearchPlace with(Collection<Node> variables) {
            Set<String> more = Names.in(variables);
            more.addAll(taken);
            return new Room(level, guards, splits, more, unrolled);
        }
    }

    Inducer(TheoryFacts facts, Laws laws, Meter meter, Tester tester, Names names, Collection<Head> functions) {
        this.facts = facts;
        this.nodes = facts.nodes;
        this.laws = laws;
        this.meter = meter;
        this.names = names;
        this.closer = new SequentProver(laws, meter);
        this.generaliser = new Generaliser(facts, laws, tester, names, meter, functions);
        this.schemes = new Schemes(facts, laws, names, tester, this::guessesFor);
    }

    private List<Node> guessesFor(Sequent sequent) {
        Subgoal subgoal = closer.simplify(sequent);
        return subgoal == null || subgoal.clause.isContradictory ? List.of() : generaliser.guesses(subgoal);
    }

    /** The outermost subgoal of the goal's likeliest induction that was left open, in the latest attempt that left one. */
    @Nullable
    Subgoal stuck() {
        return stuck;
    }

    /** The lemmas that might close a subgoal, and that it does not have. */
    List<Node> missing(Subgoal subgoal, Node goal) {
        return generaliser.guesses(subgoal).stream()
                .filter(guess -> !isInstance(guess, goal) && !laws.lemmas.contains(closed(guess)))
                .limit(MOST_GUESSES)
                .toList();
    }

    Writeup.Found found(Outline outline) {
        return new Writeup.Found(outline, laws, proved);
    }

    /** The branch at the root of a proof, where these names are in scope. */
    SearchPlace root(Set<String> taken) {
        return new Room(0, MOST_GUARDS, MOST_SPLITS, taken, Set.of());
    }

    /** Makes a lemma of a formula that has been proved elsewhere. */
    void adopt(Node formula, Outline outline) {
        proved.putIfAbsent(closed(formula), new Established(formula, outline));
        laws.add(closed(formula));
    }

    Node closed(Node formula) {
        return Binders.forAll(nodes, Syntactic.variablesOf(formula), formula);
    }

    private boolean isSpent() {
        return meter.steps() > deadline;
    }

    @Nullable
    Outline proveGoal(Node formula, Set<String> taken, int level, long steps) {
        deadline = meter.steps() + steps;
        isOnGoal = true;

        return prove(formula, taken, level);
    }

    /** Whether it is proved, and so has become a lemma. */
    boolean establish(Node conjecture, int level, long steps) {
        deadline = meter.steps() + steps;
        isOnGoal = false;
        return establish(conjecture, level, false);
    }

    /** Likewise for a lemma that is known to be of use. */
    boolean establishWanted(Node conjecture, int level, long steps) {
        deadline = meter.steps() + steps;
        isOnGoal = false;
        return establish(conjecture, level, true);
    }

    /** What follows without induction would only distract the solver, so unless it is wanted, it just rewrites. */
    private boolean establish(Node conjecture, int level, boolean isWanted) {
        Node fact = closed(conjecture);
        Failure failure = failures.get(conjecture);
        if (laws.lemmas.contains(fact)
                || (failure != null && failure.level >= level && failure.lemmas == laws.lemmas.size())) {
            return laws.lemmas.contains(fact);
        }
        Outline outline = prove(conjecture, Names.in(List.of(conjecture)), level);
        if (outline == null) {
            failures.put(conjecture, new Failure(isSpent() ? -1 : level, laws.lemmas.size()));
            return false;
        }
        if (!laws.lemmas.contains(fact)) {
            proved.put(fact, new Established(conjecture, outline));
            laws.add(fact, isWanted || !(outline instanceof Outline.Solved));
            completeSorting();
        }
        return true;
    }

    /** An associative and commutative operation needs a third law before rewriting can sort its operands. */
    void completeSorting() {
        for (Head head : laws.lackingExchange()) {
            Set<String> taken = new HashSet<>();
            List<Node> operands = Stream.generate(() -> names.fresh(head.result, taken))
                    .limit(3)
                    .toList();
            Node exchange = Laws.AlgebraicLaw.EXCHANGES.equation(nodes, head, operands);
            Sequent sequent = new Sequent(List.of(), List.of(), exchange);
            Laws own = laws.keeping(laws.shapeLemmas(head));
            Subgoal subgoal = new SequentProver(own, meter).simplify(sequent);
            if (subgoal != null
                    && new SequentProver(own, meter).close(subgoal, SequentProver.Effort.MODERATE) != null) {
                Set<Node> used = Set.copyOf(own.lemmas);
                Node fact = closed(exchange);
                proved.put(fact, new Established(exchange, new Outline.Solved(sequent, used, used)));
                laws.add(fact, false);
            }
        }
    }

    private @Nullable Outline prove(Node formula, Set<String> taken, int level) {
        Sequent sequent = new Sequent(List.of(), List.of(), formula);
        Subgoal subgoal = closer.simplify(sequent);
        if (subgoal == null) {
            return null;
        }
        underWay.add(
                subgoal.given.isEmpty() && subgoal.denied.size() == 1 ? nodes.not(subgoal.denied.get(0)) : formula);
        try {
            Room room = new Room(0, MOST_GUARDS, MOST_SPLITS, taken, Set.of());
            List<Scheme> candidates = schemes.of(subgoal, Syntactic.variablesOf(formula)).stream()
                    .limit(MOST_SCHEMES)
                    .toList();
            noteChoice(candidates.isEmpty() || stuck == null);
            Outline outline = solve(subgoal, candidates.isEmpty() ? room : room.less(MOST_GUARDS - 3, MOST_SPLITS - 1));
            for (int i = 0; outline == null && i < candidates.size(); i++) {
                noteChoice(i == 0);
                outline = candidates.get(i).prove(formula, room);
            }
            if (outline == null && level > 0) {
                noteChoice(candidates.isEmpty());
                outline = solve(subgoal, (candidates.isEmpty() ? room : room.less(MOST_GUARDS, MOST_SPLITS)).at(level));
            }
            for (int i = 0; outline == null && level > 0 && i < candidates.size(); i++) {
                noteChoice(i == 0);
                outline = candidates.get(i).prove(formula, room.at(level));
            }
            return outline;
        } finally {
            underWay.remove(underWay.size() - 1);
        }
    }

    private void noteChoice(boolean isFirst) {
        isOnFirstChoice = underWay.size() == 1 ? isFirst : isOnFirstChoice;
    }

    private @Nullable Outline solve(Subgoal subgoal, Room room) {
        Sequent sequent = subgoal.sequent;
        if (subgoal.clause.isContradictory) {
            return closer.leaf(subgoal);
        }
        Blockers blockers = Blockers.of(subgoal, facts);
        // An operation without patterns has a new guard each time that it is unfolded, so the second one comes last.
        Node guard = blockers.guards.stream()
                .filter(each -> room.guards > 0 && !blockers.unrollsAnyOf(each, room.unrolled))
                .findFirst()
                .orElse(null);
        boolean isGuarded = guard != null;
        Outline outline = guard == null
                ? null
                : room.less(1, 0).unrolling(blockers.unrolling.get(guard)).cases(sequent, guard);
        // The first guard of a case may only unfold what is better left whole.
        if (outline != null || (isGuarded && room.guards < MOST_GUARDS)) {
            return outline;
        }
        outline = closer.leaf(subgoal);
        outline = outline == null ? beyondTheSolver(subgoal, blockers, isGuarded, room) : outline;
        if (outline == null && isOnGoal && isOnFirstChoice && underWay.size() == 1) {
            stuck = subgoal;
        }
        return outline;
    }

    /** If it is guarded, its cases have been tried already. */
    private @Nullable Outline beyondTheSolver(Subgoal subgoal, Blockers blockers, boolean isGuarded, Room room) {
        Sequent sequent = subgoal.sequent;
        Outline outline = isGuarded ? null : bySplitting(sequent, blockers, room.at(0));
        if (outline != null || room.level == 0 || isSpent()) {
            return outline;
        }
        for (Node guess : generaliser.guesses(subgoal).stream()
                .filter(this::isProgress)
                .limit(MOST_GUESSES)
                .toList()) {
            outline = establish(guess, room.level - 1, true) ? room.at(0).solve(sequent) : null;
            if (outline != null || isSpent()) {
                return outline;
            }
        }
        return isGuarded ? null : bySplitting(sequent, blockers, room);
    }

    private @Nullable Outline bySplitting(Sequent sequent, Blockers blockers, Room room) {
        if (room.guards <= 0) {
            return null;
        } else if (!blockers.guards.isEmpty()) {
            return room.less(2, 0).cases(sequent, blockers.guards.iterator().next());
        } else if (!blockers.tables.isEmpty()) {
            return room.less(3, 0).follow(blockers.tables.iterator().next(), sequent);
        } else if (!blockers.choices.isEmpty()) {
            return room.less(1, 0).cases(sequent, blockers.choices.iterator().next());
        } else if (blockers.subjects.isEmpty()) {
            return null;
        }
        // A sort that is not recursive has only so many cases.
        Node subject = blockers.subjects.iterator().next();
        Room rest = room.less(1, Schemes.isRecursive(subject.type) ? 1 : 0);
        return rest.splits < 0 ? null : rest.cases(sequent, subject);
    }

    /** A guess is useless if it is an instance of a conjecture that is waiting for it. */
    private boolean isProgress(Node guess) {
        return underWay.stream().noneMatch(waiting -> isInstance(guess, waiting));
    }

    private boolean isInstance(Node formula, Node general) {
        List<Node> variables = Syntactic.variablesOf(general);
        return Syntactic.subsumes(nodes, Binders.abstracted(nodes, variables, general), variables.size(), formula);
    }
}
