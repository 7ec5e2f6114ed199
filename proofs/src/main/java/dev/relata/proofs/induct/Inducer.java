package dev.relata.proofs.induct;

import dev.relata.core.budget.Meter;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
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
    final Map<Node, Established> proved = new LinkedHashMap<>();

    private final TheoryFacts facts;
    private final Nodes nodes;
    private final Laws laws;
    private final Meter meter;
    private final SequentProver closer;
    private final Names names;
    private final Schemes schemes;
    private final Generaliser generaliser;
    private final Map<Node, Failure> failures = new HashMap<>();
    private final List<Node> underWay = new ArrayList<>();
    /** The step at which the present attempt gives up. */
    private long deadline;

    private @Nullable Subgoal firstStuck;
    private boolean isOnGoal;
    private boolean isInducting;

    record Established(Node formula, Outline outline) {}

    private record Failure(int level, int lemmas) {}

    /**
     * What is left to spend on one branch.
     *
     * @param level how deep lemmas may be guessed for lemmas
     */
    private record Room(int level, int guards, int splits, Set<String> taken) {
        Room at(int otherLevel) {
            return new Room(otherLevel, guards, splits, taken);
        }
    }

    Inducer(TheoryFacts facts, Laws laws, Meter meter, Tester tester, Names names, Collection<Head> functions) {
        this.facts = facts;
        this.nodes = facts.nodes;
        this.laws = laws;
        this.meter = meter;
        this.names = names;
        this.closer = new SequentProver(laws, meter);
        this.schemes = new Schemes(nodes, facts, tester);
        this.generaliser = new Generaliser(laws, tester, names, meter, functions);
    }

    /** The first subgoal of an induction on the last goal that neither rewriting nor the solver closed. */
    @Nullable
    Subgoal firstStuck() {
        return firstStuck;
    }

    private boolean isSpent() {
        return meter.steps() > deadline;
    }

    @Nullable
    Outline proveGoal(Node formula, Set<String> taken, int level, long steps) {
        deadline = meter.steps() + steps;
        isOnGoal = true;
        firstStuck = null;
        isInducting = false;
        return prove(formula, taken, level);
    }

    /** Whether it is proved, and so has become a lemma. */
    boolean establish(Node conjecture, int level, long steps) {
        deadline = meter.steps() + steps;
        isOnGoal = false;
        isInducting = false;
        return establish(conjecture, level, false);
    }

    /** What follows without induction would only distract the solver, so unless a goal has asked for it, it just rewrites. */
    private boolean establish(Node conjecture, int level, boolean isWanted) {
        Node fact = Binders.forAll(nodes, Syntactic.variablesOf(conjecture), conjecture);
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
                Node fact = Binders.forAll(nodes, Syntactic.variablesOf(exchange), exchange);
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
            Room room = new Room(0, MOST_GUARDS, MOST_SPLITS, taken);
            List<Node> candidates = schemes.of(subgoal, Syntactic.variablesOf(formula)).stream()
                    .limit(MOST_SCHEMES)
                    .toList();
            Outline outline = solve(subgoal, candidates.isEmpty() ? room : new Room(0, 3, 1, taken));
            for (int i = 0; outline == null && i < candidates.size(); i++) {
                outline = induct(formula, candidates.get(i), room);
            }
            if (outline == null && level > 0) {
                outline = solve(
                        subgoal,
                        new Room(
                                level,
                                candidates.isEmpty() ? MOST_GUARDS : 0,
                                candidates.isEmpty() ? MOST_SPLITS : 0,
                                taken));
            }
            for (int i = 0; outline == null && level > 0 && i < candidates.size(); i++) {
                outline = induct(formula, candidates.get(i), room.at(level));
            }
            return outline;
        } finally {
            underWay.remove(underWay.size() - 1);
        }
    }

    private @Nullable Outline induct(Node formula, Node scheme, Room room) {
        List<Node> general = new ArrayList<>(Syntactic.variablesOf(formula));
        general.removeAll(Syntactic.variablesOf(scheme));
        isInducting |= underWay.size() == 1 && isOnGoal;
        if (scheme.kind == Kind.VARIABLE) {
            return split(scheme, true, room, (pattern, inner) -> {
                List<Node> fields = pattern.arguments().stream()
                        .filter(field -> field.type == scheme.type)
                        .toList();
                List<Node> hypotheses = fields.stream()
                        .map(field -> Binders.forAll(nodes, general, Syntactic.replace(nodes, formula, scheme, field)))
                        .toList();
                return solve(
                        new Sequent(List.of(), hypotheses, Syntactic.replace(nodes, formula, scheme, pattern)), inner);
            });
        }
        List<Node> hypotheses = facts
                .recursionHypotheses(
                        Raising.typed(scheme),
                        Raising.typed(formula),
                        general.stream().<Term<?>>map(Raising::typed).toList())
                .stream()
                .map(each -> facts.lowering.forAll(
                        Terms.elements(((Compound<?>) each).first()), ((Compound<?>) each).second()))
                .toList();
        Outline body = follow(scheme, new Sequent(List.of(), hypotheses, formula), room);
        return body == null ? null : new Outline.OnCall(scheme, body);
    }

    /** Splits the arguments of a call until one of its equations matches. */
    private @Nullable Outline follow(Node call, Sequent sequent, Room room) {
        Node subject = Blockers.awaitedBy(call, facts);
        return subject == null
                ? solve(sequent, room)
                : split(
                        subject,
                        false,
                        room,
                        (pattern, inner) -> follow(
                                Syntactic.replace(nodes, call, subject, pattern),
                                sequent.inCase(nodes, subject, pattern),
                                inner));
    }

    private @Nullable Outline split(
            Node subject, boolean isInduction, Room room, BiFunction<Node, Room, @Nullable Outline> branch) {
        Map<Node, Outline> cases = new LinkedHashMap<>();
        List<Head> generators = subject.type == Type.BOOL
                ? List.of(nodes.yes.head, nodes.no.head)
                : subject.type == Type.NAT
                        ? List.of(nodes.numeral(Rational.ZERO, Type.NAT).head, Head.standard(Kind.SUCC))
                        : subject.type.generators();
        for (Head generator : generators) {
            Set<String> taken = new HashSet<>(room.taken);
            List<Type> fields = generator.kind == Kind.SUCC ? List.of(Type.NAT) : generator.parameters;
            Node pattern = nodes.apply(
                    generator,
                    fields.stream().map(field -> names.fresh(field, taken)).toList());
            Outline outline = branch.apply(pattern, new Room(room.level, room.guards, room.splits, taken));
            if (outline == null) {
                return null;
            }
            cases.put(pattern, outline);
        }
        return cases.isEmpty() ? null : new Outline.Split(subject, isInduction, cases);
    }

    private @Nullable Outline cases(Sequent sequent, Node subject, Room room) {
        return split(subject, false, room, (pattern, inner) -> solve(sequent.inCase(nodes, subject, pattern), inner));
    }

    private @Nullable Outline solve(Sequent sequent, Room room) {
        Subgoal subgoal = isSpent() ? null : closer.simplify(sequent);
        return subgoal == null ? null : solve(subgoal, room);
    }

    private @Nullable Outline solve(Subgoal subgoal, Room room) {
        Sequent sequent = subgoal.sequent;
        if (subgoal.clause.isContradictory) {
            return closer.leaf(subgoal);
        }
        Blockers blockers = Blockers.of(subgoal, facts);
        boolean isGuarded = !blockers.guards.isEmpty() && room.guards > 0;
        Outline outline = isGuarded
                ? cases(
                        sequent,
                        blockers.guards.iterator().next(),
                        new Room(room.level, room.guards - 1, room.splits, room.taken))
                : null;
        // The first guard of a case may only unfold what is better left whole.
        if (outline != null || (isGuarded && room.guards < MOST_GUARDS)) {
            return outline;
        }
        outline = closer.leaf(subgoal);
        if (outline == null && firstStuck == null && underWay.size() == 1 && isInducting) {
            firstStuck = subgoal;
        }
        outline = outline == null && !isGuarded ? bySplitting(sequent, blockers, room.at(0)) : outline;
        if (outline != null || room.level == 0 || isSpent()) {
            return outline;
        }
        for (Node guess : generaliser.guesses(subgoal).stream()
                .filter(this::isProgress)
                .limit(MOST_GUESSES)
                .toList()) {
            outline = establish(guess, room.level - 1, true) ? solve(sequent, room.at(0)) : null;
            if (outline != null || isSpent()) {
                return outline;
            }
        }
        return isGuarded ? null : bySplitting(sequent, blockers, room);
    }

    private @Nullable Outline bySplitting(Sequent sequent, Blockers blockers, Room room) {
        if (!blockers.choices.isEmpty() && room.guards > 0) {
            return cases(
                    sequent,
                    blockers.choices.iterator().next(),
                    new Room(room.level, room.guards - 1, room.splits, room.taken));
        } else if (blockers.subjects.isEmpty()) {
            return null;
        }
        // A sort that is not recursive has only so many cases.
        Node subject = blockers.subjects.iterator().next();
        int splits = room.splits - (Schemes.isRecursive(subject.type) ? 1 : 0);
        return splits < 0 || room.guards == 0
                ? null
                : cases(sequent, subject, new Room(room.level, room.guards - 1, splits, room.taken));
    }

    /** A guess is useless if it is an instance of a conjecture that is waiting for it. */
    private boolean isProgress(Node guess) {
        for (Node waiting : underWay) {
            List<Node> variables = Syntactic.variablesOf(waiting);
            Node pattern = Binders.abstracted(nodes, variables, waiting);
            if (Syntactic.subsumes(nodes, pattern, variables.size(), guess)) {
                return false;
            }
        }
        return true;
    }
}
