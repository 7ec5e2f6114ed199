package dev.relata.proofs.horn;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.Subtraction;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Runs rules, lemmas and hypotheses backwards on what is known, to a bounded depth, with a table for each call. Variables
 * are constants to it. What it cannot decide of closed terms, such as an equation between sums, is a proviso of the answer.
 */
public final class Resolver {
    /** The depth at which a call is met only by what is known. */
    public static final int FACTS_ONLY = -1;

    private static final int MOST_ANSWERS = 40;
    private static final int MOST_PROVISOS = 3;
    private static final int LARGEST_CALL = 120;

    /** The terms whose generator a rule would have to know, each with whether it lay inside a generator that matched. */
    public final Map<Node, Boolean> blocked = new LinkedHashMap<>();

    private final HornForms forms;
    private final Nodes nodes;
    private final Knowledge knowledge;
    private final Meter meter;
    private final boolean maySuppose;
    private final Map<Node, Map<Integer, List<Inferred>>> tables = new HashMap<>();
    private int fuel;

    /** What holds where the resolver runs. */
    public interface Knowledge {
        /** The simplest form of a term; for a relation's call, the call on those of its arguments. */
        Node simplest(Node term);

        /** The closed formulas that hold, in their simplest forms. */
        List<Node> literals();

        /** The hypotheses and lemmas that promise a call of a relation. */
        List<Usable> concluding(Head relation);
    }

    /**
     * A resolver that finds nothing more after so many steps.
     *
     * @param maySuppose whether one closed call may be a proviso, which is how a missing lemma shows
     */
    public Resolver(HornForms forms, Knowledge knowledge, Meter meter, int fuel, boolean maySuppose) {
        this.forms = forms;
        this.nodes = forms.nodes;
        this.knowledge = knowledge;
        this.meter = meter;
        this.fuel = fuel;
        this.maySuppose = maySuppose;
    }

    /** The instances of a conditional's conclusion whose conditions are met. */
    public List<Inferred> conclusions(Usable usable, int depth) {
        Conditional form = usable.form();
        Resolvent start = new Resolvent(forms, form.unknowns());
        start.pending.addAll(form.conditions());
        List<Inferred> found = new ArrayList<>();
        solve(start, depth, done -> keep(done.answer(List.of(form.conclusion()), usable, form.unknowns()), found));
        return found;
    }

    private void block(Node term, boolean isInner) {
        blocked.merge(term, isInner, Boolean::logicalOr);
    }

    /** A fact that is about the same thing as a call would serve, if one of its variables had the right generator. */
    private void blockNear(Node term, Node call, Node fact) {
        if (call.arity() > 1
                && fact.arguments().contains(term)
                && IntStream.range(0, call.arity())
                        .allMatch(i -> fact.argument(i).equals(term)
                                || fact.argument(i).equals(call.argument(i)))) {
            block(term, term.type == Type.NAT);
        }
    }

    /** Whether the answers are now enough: one of them needs nothing and says all that can be said. */
    private boolean keep(Inferred answer, List<Inferred> found) {
        for (Inferred other : found) {
            if (other.outputs().equals(answer.outputs()) && answer.provisos().containsAll(other.provisos())) {
                return false;
            }
        }
        found.removeIf(other ->
                other.outputs().equals(answer.outputs()) && other.provisos().containsAll(answer.provisos()));
        if (found.size() < (answer.provisos().isEmpty() ? MOST_ANSWERS : MOST_ANSWERS * 3 / 4)) {
            found.add(answer);
        }
        return isFinal(answer);
    }

    private boolean isFinal(Inferred answer) {
        return answer.provisos().isEmpty()
                && (answer.outputs().equals(answer.unknowns())
                        || answer.outputs().equals(List.of(nodes.no)));
    }

    /** The values of a call's unknowns, which are numbered in the order in which they appear. */
    private List<Inferred> answers(Node call, List<Node> unknowns, int depth) {
        Map<Integer, List<Inferred>> table = tables.computeIfAbsent(call, key -> new HashMap<>());
        List<Inferred> found = table.get(depth);
        if (found == null) {
            found = depth == FACTS_ONLY ? byFacts(call, unknowns) : new ArrayList<>(answers(call, unknowns, depth - 1));
            if (depth > FACTS_ONLY && found.stream().noneMatch(this::isFinal) && (depth == 0 || !isVague(call))) {
                byConditionals(call, unknowns, depth, found);
            }
            table.put(depth, found);
        }
        return found;
    }

    private static boolean isVague(Node call) {
        return call.arity() > 0 && call.arguments().stream().allMatch(argument -> argument.kind == Kind.BOUND);
    }

    private List<Inferred> byFacts(Node call, List<Node> unknowns) {
        List<Inferred> found = new ArrayList<>();
        for (Node fact : knowledge.literals()) {
            Resolvent attempt =
                    fact.head == call.head && !HornForms.clash(fact, call) ? new Resolvent(forms, unknowns) : null;
            if (attempt != null
                    && attempt.unifyArguments(call, fact, false, (term, isInner) -> blockNear(term, call, fact))) {
                attempt.facts++;
                solve(attempt, FACTS_ONLY, done -> keep(done.answer(unknowns, null, List.of()), found));
            }
        }
        if (maySuppose && unknowns.isEmpty() && found.stream().noneMatch(this::isFinal)) {
            found.add(new Inferred(List.of(), List.of(), Set.of(call), null, List.of(), List.of(), 0));
        }
        return found;
    }

    private void byConditionals(Node call, List<Node> unknowns, int depth, List<Inferred> found) {
        for (List<Usable> usables : List.of(forms.rulesOf(call.head), knowledge.concluding(call.head))) {
            for (Usable usable : usables) {
                for (Node promise : usable.form().calls()) {
                    if ((depth > 0) == (usable.form().premises() > 0)
                            && !HornForms.clash(promise, call)
                            && apply(usable, promise, call, unknowns, depth, found)) {
                        return;
                    }
                }
            }
        }
    }

    private boolean apply(
            Usable usable, Node promise, Node call, List<Node> unknowns, int depth, List<Inferred> found) {
        Resolvent attempt = new Resolvent(forms, unknowns);
        List<Node> own = attempt.renamed(usable.form().unknowns());
        if (!attempt.unifyArguments(call, forms.at(knowledge.simplest(promise), own), false, this::block)) {
            return false;
        }
        attempt.pending.addAll(forms.at(usable.form().conditions(), own));
        return solve(attempt, depth - 1, done -> keep(done.answer(unknowns, usable, own), found));
    }

    /** Hands over each way of meeting what is pending, and is true as soon as the listener has had enough. */
    private boolean solve(Resolvent attempt, int depth, Predicate<Resolvent> isEnough) {
        meter.step();
        if (--fuel < 0) {
            return true;
        }
        attempt.pending.replaceAll(condition -> knowledge.simplest(attempt.current(condition)));
        attempt.postponed.replaceAll(equation -> knowledge.simplest(attempt.current(equation)));
        Node next = null;
        int best = Integer.MAX_VALUE;
        for (int i = 0; i < attempt.pending.size() + attempt.postponed.size(); i++) {
            boolean isPostponed = i >= attempt.pending.size();
            Node condition = isPostponed ? attempt.postponed.get(i - attempt.pending.size()) : attempt.pending.get(i);
            int rank = rankOf(condition, isPostponed);
            next = rank < best ? condition : next;
            best = Math.min(best, rank);
        }
        if (next == null) {
            return isEnough.test(attempt);
        }
        boolean wasPostponed = !attempt.pending.remove(next) && attempt.postponed.remove(next);
        if (HornForms.isCall(next)) {
            return solveCall(next, attempt, depth, isEnough);
        } else if (next.kind == Kind.AND || next.kind == Kind.TRUE) {
            attempt.pending.addAll(next.arguments());
            return solve(attempt, depth, isEnough);
        } else if (next.kind == Kind.EQUAL && isSolvable(next)) {
            return attempt.unify(next.argument(0), next.argument(1), true, this::block)
                    && solve(attempt, depth, isEnough);
        } else if (next.isClosed()) {
            return next.kind != Kind.FALSE && provided(Set.of(next), attempt) && solve(attempt, depth, isEnough);
        }
        for (Node way : next.kind == Kind.OR ? next.arguments() : List.<Node>of()) {
            Resolvent further = attempt.copy();
            further.pending.add(way);
            if (solve(further, depth, isEnough)) {
                return true;
            }
        }
        return next.kind == Kind.EQUAL
                ? solveEquation(next, wasPostponed, attempt, depth, isEnough)
                : byLiterals(next, attempt, depth, isEnough)
                        || (atBound(next, attempt) && solve(attempt, depth, isEnough));
    }

    private static boolean provided(Set<Node> provisos, Resolvent attempt) {
        attempt.provisos.addAll(provisos);
        return attempt.provisos.size() <= MOST_PROVISOS
                && attempt.provisos.stream().filter(HornForms::isCall).count() <= 1;
    }

    /** What has the fewest answers comes first. */
    private int rankOf(Node condition, boolean isPostponed) {
        if (HornForms.isCall(condition)) {
            int open = 0;
            for (Node argument : condition.arguments()) {
                open += argument.isClosed()
                        ? 0
                        : argument.kind == Kind.BOUND ? 20 : Resolvent.isRigid(argument) ? 10 : 25;
            }
            return 2 + open / Math.max(1, condition.arity());
        } else if (condition.isClosed() || condition.kind == Kind.AND) {
            return 0;
        } else if (condition.kind != Kind.EQUAL) {
            return 50;
        }
        return isSolvable(condition) ? 0 : isPostponed ? 40 : 1;
    }

    /** Whether unification makes progress with it. */
    private static boolean isSolvable(Node equation) {
        Node a = equation.argument(0);
        Node b = equation.argument(1);
        return a.kind == Kind.BOUND
                || b.kind == Kind.BOUND
                || (Resolvent.isRigid(a) && Resolvent.isRigid(b) && !(a.type.isNumeric() && equation.isClosed()));
    }

    private boolean solveCall(Node call, Resolvent attempt, int depth, Predicate<Resolvent> isEnough) {
        Map<Node, Node> renaming = new LinkedHashMap<>();
        Resolvent.number(nodes, call, renaming);
        List<Node> asked = List.copyOf(renaming.keySet());
        List<Inferred> answers = call.size > LARGEST_CALL
                ? List.of()
                : answers(nodes.replace(call, renaming::get), List.copyOf(renaming.values()), depth);
        for (Inferred answer : answers) {
            Resolvent further = attempt.copy();
            List<Node> own = further.renamed(answer.unknowns());
            for (int i = 0; i < asked.size(); i++) {
                further.bind(asked.get(i), forms.at(answer.outputs().get(i), own));
            }
            further.parts.add(new Inferred.Part(answer, own));
            further.facts += answer.facts();
            if (provided(answer.provisos(), further) && solve(further, depth, isEnough)) {
                return true;
            }
        }
        return false;
    }

    /** It has unknowns and a computed side. */
    private boolean solveEquation(
            Node equation, boolean wasPostponed, Resolvent attempt, int depth, Predicate<Resolvent> isEnough) {
        Node a = equation.argument(0);
        Node b = equation.argument(1);
        if (wasPostponed) {
            Node computed = Resolvent.isRigid(a) ? b : a;
            if (computed.isClosed() && computed.type.shape == Type.Shape.DATA) {
                block(computed, true);
            }
            return byLiterals(equation, attempt, depth, isEnough);
        } else if (shifted(a, b, attempt) || shifted(b, a, attempt)) {
            attempt.pending.add(equation);
            return solve(attempt, depth, isEnough);
        }
        Resolvent alike = a.head == b.head ? attempt.copy() : null;
        if (alike != null && alike.unifyArguments(a, b, true, this::block) && solve(alike, depth, isEnough)) {
            return true;
        }
        if (narrowed(a, b, attempt, depth, isEnough) || narrowed(b, a, attempt, depth, isEnough)) {
            return true;
        }
        attempt.postponed.add(equation);
        return solve(attempt, depth, isEnough);
    }

    /** Tries the equations that could make a call build a value's generator, as those of {@code append} can. */
    private boolean narrowed(Node call, Node value, Resolvent attempt, int depth, Predicate<Resolvent> isEnough) {
        if (call.kind != Kind.FUNCTION
                || value.kind != Kind.CONSTRUCTOR
                || !value.isClosed()
                || !forms.runsBackwards(call)) {
            return false;
        }
        for (DefiningRule rule : forms.facts.rulesOf(call.head)) {
            Resolvent further = attempt.copy();
            List<Node> unknowns = new ArrayList<>();
            rule.variables().forEach(type -> unknowns.add(0, nodes.bound(0, type)));
            List<Node> own = further.renamed(unknowns);
            if (further.unifyArguments(call, forms.at(rule.left(), own), true, (term, isInner) -> {})
                    && further.unify(forms.at(rule.right(), own), value, true, (term, isInner) -> {})
                    && solve(further, depth, isEnough)) {
                return true;
            }
        }
        return false;
    }

    /** Binds the unknown of a pattern such as {@code k + 2} to the only value that could make it equal a closed term. */
    private boolean shifted(Node pattern, Node term, Resolvent attempt) {
        if (!term.isClosed() || !term.type.isNumeric()) {
            return false;
        }
        Node rest = pattern;
        Node value = term;
        while (rest.kind == Kind.SUCC || rest.kind == Kind.ADD) {
            int open = rest.kind == Kind.ADD && rest.argument(0).isClosed() ? 1 : 0;
            Node known = rest.kind == Kind.SUCC ? nodes.numeral(Rational.ONE, Type.NAT) : rest.argument(1 - open);
            if (!known.isClosed()) {
                return false;
            }
            value = difference(value, known);
            rest = rest.argument(open);
        }
        if (rest.kind == Kind.BOUND) {
            attempt.bind(rest, value);
        }
        return rest.kind == Kind.BOUND;
    }

    /** Without a subtraction, if the part is one of the terms that are added. */
    private Node difference(Node total, Node part) {
        List<Node> terms = total.kind == Kind.ADD ? Syntactic.operands(total, total.head) : new ArrayList<>();
        return terms.remove(part)
                ? Syntactic.nested(nodes, total.head, terms)
                : forms.facts.lowering.lower(Subtraction.of(Raising.typed(total), Raising.typed(part)));
    }

    /** Gives the unknown of a comparison such as {@code n < k} the nearest value that could meet it. */
    private boolean atBound(Node comparison, Resolvent attempt) {
        for (int side = 0; comparison.kind.isComparison() && side < 2; side++) {
            Node unknown = comparison.argument(side);
            Node other = comparison.argument(1 - side);
            boolean isStrict = comparison.kind == Kind.LESS || comparison.kind == Kind.GREATER;
            boolean isAbove = (side == 1) == (comparison.kind == Kind.LESS);
            if (unknown.kind == Kind.BOUND && other.isClosed() && (!isStrict || (isAbove && other.type == Type.NAT))) {
                attempt.bind(unknown, isStrict ? nodes.apply(Kind.SUCC, other) : other);
                attempt.pending.add(comparison);
                return true;
            }
        }
        return false;
    }

    /** Takes the values of a condition's unknowns from a formula of the same shape that holds. */
    private boolean byLiterals(Node condition, Resolvent attempt, int depth, Predicate<Resolvent> isEnough) {
        for (Node literal : knowledge.literals()) {
            for (int turn = 0; literal.head == condition.head && turn < (literal.kind == Kind.EQUAL ? 2 : 1); turn++) {
                Resolvent further = attempt.copy();
                boolean matches = turn == 0
                        ? match(condition, literal, further)
                        : match(condition.argument(0), literal.argument(1), further)
                                && match(condition.argument(1), literal.argument(0), further);
                if (matches && solve(further, depth, isEnough)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean match(Node pattern, Node term, Resolvent attempt) {
        Node now = attempt.current(pattern);
        if (now.kind == Kind.BOUND && now.type == term.type) {
            attempt.bind(now, term);
            return true;
        }
        boolean matches = now.head == term.head && now.arity() == term.arity();
        for (int i = 0; matches && i < now.arity(); i++) {
            matches = match(now.argument(i), term.argument(i), attempt);
        }
        return matches;
    }
}
