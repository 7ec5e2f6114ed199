package dev.relata.proofs.induct;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Quantification;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.horn.Resolver;
import dev.relata.proofs.refute.RuleTester;
import dev.relata.proofs.refute.RuleTester.Trial;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Guesses lemmas from a branch about relations that stays open. A guess concludes a goal, or the one call that a derivation
 * of a goal lacks, from as few of the branch's facts as the tests allow, and is then made as general as they allow.
 */
final class RuleGuesser {
    private static final int MOST_FACTS = 9;
    private static final int MOST_CONDITIONS = 3;
    private static final int MOST_SUPPOSED = 4;
    private static final int MOST_VERSIONS = 3;
    private static final int MOST_OCCURRENCES = 4;
    private static final int LARGEST = 60;

    private final RuleContext context;
    private final Nodes nodes;
    private final Names names;
    private final RuleTester tester;

    RuleGuesser(RuleContext context, Names names, RuleTester tester) {
        this.context = context;
        this.nodes = context.forms.nodes;
        this.names = names;
        this.tester = tester;
    }

    /** What a branch knows, without what is universal or has been split. */
    static List<Node> factsOf(Suppositions branch) {
        return branch.items.stream()
                .filter(item -> item.origin() == null
                        && !isGoal(item.formula())
                        && (HornForms.isCall(item.formula())
                                || !(item.isSpent() || (item.age() > 1 && HornForms.isRelational(item.formula())))))
                .map(Suppositions.Item::formula)
                .toList();
    }

    static List<Node> goalsOf(Suppositions branch) {
        return branch.items.stream()
                .filter(item -> isGoal(item.formula()) && !item.isSpent())
                .map(item -> item.formula().argument(0))
                .toList();
    }

    private static boolean isGoal(Node formula) {
        return formula.kind == Kind.NOT && HornForms.isRelational(formula);
    }

    /** The likeliest come first. The tests for each are run only when it is asked for. */
    Stream<Node> guesses(Suppositions branch) {
        List<Node> facts = factsOf(branch).stream()
                .filter(RuleGuesser::isSayable)
                .sorted(Comparator.comparingInt(fact -> fact.size))
                .limit(MOST_FACTS)
                .toList();
        List<Node> goals = goalsOf(branch);
        Set<Node> conclusions = new LinkedHashSet<>(goals);
        if (goals.size() > 1) {
            conclusions.add(Syntactic.nested(nodes, Head.standard(Kind.OR), goals));
        }
        facts.stream()
                .filter(fact -> goals.isEmpty() && fact.kind == Kind.NOT)
                .forEach(fact -> conclusions.add(nodes.not(fact)));
        // The premises of a call that has been inverted say the same in smaller terms.
        List<Node> opened = new ArrayList<>(facts);
        branch.items.stream().filter(Suppositions.Item::isSpent).forEach(item -> opened.remove(item.formula()));
        Stream<Supplier<Stream<Node>>> sources = Stream.of(
                () -> exclusions(facts).stream(),
                () -> conclusions.stream().flatMap(conclusion -> {
                    List<Node> found = lemmasFor(opened, conclusion, MOST_CONDITIONS);
                    return (found.isEmpty() ? lemmasFor(facts, conclusion, MOST_CONDITIONS) : found).stream();
                }),
                () -> supposed(branch).stream()
                        .filter(call -> !conclusions.contains(call) && isSayable(call))
                        .map(call -> lemmasFor(facts, call, MOST_CONDITIONS - 1))
                        .filter(found -> !found.isEmpty())
                        .limit(MOST_SUPPOSED)
                        .flatMap(List::stream));
        return sources.flatMap(Supplier::get).map(names::canonical).distinct();
    }

    static boolean isSayable(Node formula) {
        return formula.size <= LARGEST
                && formula.subterms().stream()
                        .noneMatch(part -> part.head.functor == Quantification.EXAMPLE
                                || part.head.functor == Quantification.EXCEPTION);
    }

    /** The calls that would each finish a derivation of a goal; first those of derivations that use what is known. */
    private List<Node> supposed(Suppositions branch) {
        Resolver resolver = new Resolver(context.forms, branch, context.meter, Tableau.Depth.SHALLOW.fuel, true);
        return Tableau.derivations(branch, resolver, Tableau.Depth.SHALLOW.height).stream()
                .filter(answer -> answer.provisos().size() == 1)
                .sorted(Comparator.comparingInt(answer -> 4 * -Math.min(answer.facts(), 2)
                        + answer.provisos().iterator().next().size))
                .flatMap(answer -> answer.provisos().stream())
                .filter(HornForms::isCall)
                .limit(4L * MOST_SUPPOSED)
                .toList();
    }

    /** That one call never holds, or two that share a variable never hold together. */
    private List<Node> exclusions(List<Node> facts) {
        for (List<Node> some : subsets(facts.stream().filter(HornForms::isCall).toList(), 2)) {
            boolean isLinked = some.size() == 1
                    || (some.size() == 2
                            && !Collections.disjoint(
                                    Syntactic.variablesOf(some.get(0)), Syntactic.variablesOf(some.get(1))));
            Node denial = isLinked ? nodes.implies(some.subList(1, some.size()), nodes.not(some.get(0))) : null;
            if (denial != null && tester.test(denial) == Trial.IDLE) {
                return generalised(denial, Trial.IDLE);
            }
        }
        return List.of();
    }

    /** From the one or two smallest sets of facts, of at most so many, that the conclusion seems to follow from. */
    private List<Node> lemmasFor(List<Node> facts, Node conclusion, int most) {
        List<Node> found = new ArrayList<>();
        List<Node> others = facts.stream()
                .filter(fact -> !fact.equals(nodes.not(conclusion)))
                .sorted(Comparator.comparing(fact -> fact.head != conclusion.head))
                .toList();
        List<List<Node>> enough = new ArrayList<>();
        if (!isSayable(conclusion) || tester.test(nodes.implies(others, conclusion)) == Trial.BROKEN) {
            return found;
        }
        for (List<Node> conditions : subsets(others, most)) {
            Node plain = nodes.implies(conditions, conclusion);
            if (!enough.isEmpty()
                    && (enough.size() > 1 || conditions.size() > enough.get(0).size())) {
                break;
            } else if (isConnected(conditions, conclusion) && tester.test(plain) == Trial.HELD) {
                enough.add(conditions);
                found.addAll(generalised(plain, Trial.HELD));
            }
        }
        enough.forEach(conditions -> found.add(nodes.implies(conditions, conclusion)));
        return found;
    }

    /** Whether shared variables lead from the conclusion to each condition. */
    private static boolean isConnected(List<Node> conditions, Node conclusion) {
        Set<Node> reached = new HashSet<>(Syntactic.variablesOf(conclusion));
        List<Node> left = new ArrayList<>(conditions);
        for (int turn = 0; turn < conditions.size(); turn++) {
            left.removeIf(each -> {
                List<Node> own = Syntactic.variablesOf(each);
                boolean isReached = !Collections.disjoint(own, reached);
                reached.addAll(isReached ? own : List.of());
                return isReached;
            });
        }
        return left.isEmpty();
    }

    /** The smaller ones first. */
    private static List<List<Node>> subsets(List<Node> all, int most) {
        List<List<Node>> found = new ArrayList<>(List.of(List.of()));
        for (int i = 0; i < found.size(); i++) {
            List<Node> some = found.get(i);
            int from = some.isEmpty() ? 0 : all.indexOf(some.get(some.size() - 1)) + 1;
            for (int k = from; some.size() < most && k < all.size(); k++) {
                found.add(Stream.concat(some.stream(), Stream.of(all.get(k))).toList());
            }
        }
        return found;
    }

    /** Puts variables in place of subterms, the larger first, wherever the tests still come out as wanted. */
    private List<Node> generalised(Node guess, Trial wanted) {
        List<Node> parts = guess.subterms().stream()
                .filter(part -> !part.isFormula() && !(part.head.functor instanceof Closure))
                .sorted(Comparator.comparingInt(part -> -part.size))
                .toList();
        Set<String> taken = Names.in(List.of(guess));
        List<Node> versions = List.of(guess);
        for (Node part : parts) {
            Node variable = names.fresh(part.type, taken);
            // Tests may miss why a constant is needed in one place, so there the next boldest versions are kept too.
            int kept = part.arity() == 0 && part.kind != Kind.VARIABLE ? MOST_VERSIONS : 1;
            versions = versions.stream()
                    .flatMap(version -> Stream.concat(
                                    renamings(version, part, variable)
                                            .filter(other -> tester.test(other) == wanted)
                                            .limit(kept)
                                            .toList()
                                            .stream(),
                                    Stream.of(version))
                            .limit(kept))
                    .limit(MOST_VERSIONS)
                    .toList();
        }
        return versions;
    }

    /** With a variable for all occurrences of a part, and then for ever fewer of them. */
    private Stream<Node> renamings(Node formula, Node part, Node variable) {
        int count = Syntactic.occurrences(formula, part);
        int all = count > MOST_OCCURRENCES ? -1 : (1 << count) - 1;
        return (all < 0 ? IntStream.of(all) : IntStream.rangeClosed(1, all))
                .filter(mask -> part.kind != Kind.VARIABLE || (mask != all && (mask & 1) == 1))
                .boxed()
                .sorted(Comparator.comparingInt(mask -> -Integer.bitCount(mask)))
                .map(mask -> Generaliser.renamed(nodes, formula, part, variable, new int[] {mask}));
    }
}
