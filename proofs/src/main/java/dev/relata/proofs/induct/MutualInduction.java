package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Induction on a variable whose sort recurs through others, as a tree does through its list of children. Each of those
 * sorts needs a claim of its own, which is guessed and tested.
 */
final class MutualInduction implements Scheme {
    private static final int MOST_SORTS = 30;
    private static final int MOST_ANALOGIES = 32;

    private final Node variable;
    private final Laws laws;
    private final Nodes nodes;
    private final Names names;
    private final Tester tester;
    private final Function<Sequent, List<Node>> guesser;

    /** The guesser gives the lemmas that might prove a sequent. */
    MutualInduction(Node variable, Laws laws, Names names, Tester tester, Function<Sequent, List<Node>> guesser) {
        this.variable = variable;
        this.laws = laws;
        this.nodes = laws.nodes;
        this.names = names;
        this.tester = tester;
        this.guesser = guesser;
    }

    /** The other sorts that a sort holds, and that hold it. */
    static List<Type> partnersOf(Type type) {
        return type.reachable(MOST_SORTS).stream()
                .filter(other -> other != type && other.reachable(MOST_SORTS).contains(type))
                .toList();
    }

    @Override
    public @Nullable Outline prove(Node formula, SearchPlace branch) {
        Set<String> taken = new HashSet<>(branch.taken());
        Map<Node, Node> claims = new LinkedHashMap<>(Map.of(variable, formula));
        List<Node> subjects = partnersOf(variable.type).stream()
                .map(type -> names.fresh(type, taken))
                .toList();
        for (Node subject : subjects) {
            analogies(formula, subject).stream()
                    .filter(tester::passes)
                    .findFirst()
                    .ifPresent(claim -> claims.put(subject, claim));
        }
        for (Node subject : subjects) {
            if (!claims.containsKey(subject)) {
                fromCases(claims, subject, taken).ifPresent(claim -> claims.put(subject, claim));
            }
        }
        claims.remove(variable);
        return claims.isEmpty() ? null : new StructuralInduction(nodes, variable, claims).prove(formula, branch);
    }

    /** The term about the subject in place of the variable, with operations of the same recursions where the sorts call for it. */
    private List<Node> analogies(Node term, Node subject) {
        if (!Syntactic.contains(term, variable) || term.equals(variable)) {
            return List.of(term.equals(variable) ? subject : term);
        }
        List<List<Node>> choices = List.of(List.of());
        for (Node argument : term.arguments()) {
            List<Node> own = analogies(argument, subject);
            choices = choices.stream()
                    .flatMap(chosen -> own.stream()
                            .map(next -> Stream.concat(chosen.stream(), Stream.of(next))
                                    .toList()))
                    .limit(MOST_ANALOGIES)
                    .toList();
        }
        List<Node> found = new ArrayList<>();
        for (List<Node> arguments : choices) {
            List<Type> sorts = arguments.stream().map(argument -> argument.type).toList();
            if (sorts.equals(term.arguments().stream()
                            .map(argument -> argument.type)
                            .toList())
                    || (term.kind == Kind.EQUAL && sorts.get(0) == sorts.get(1))) {
                found.add(nodes.apply(term.head, arguments));
            } else {
                calledBy(term.head).stream()
                        .filter(other -> other.parameters.equals(sorts))
                        .forEach(other -> found.add(nodes.apply(other, arguments)));
            }
        }
        return found;
    }

    private List<Head> calledBy(Head function) {
        List<Head> called = new ArrayList<>(List.of(function));
        for (int i = 0; i < called.size() && i < MOST_SORTS; i++) {
            laws.definitions.rulesOf(called.get(i)).stream()
                    .flatMap(rule -> rule.right().subterms().stream())
                    .filter(part -> part.kind == Kind.FUNCTION && !called.contains(part.head))
                    .forEach(part -> called.add(part.head));
        }
        return called;
    }

    /** What a case with a field of the subject's sort leaves to be shown about that field. */
    private Optional<Node> fromCases(Map<Node, Node> claims, Node subject, Set<String> taken) {
        for (Node known : claims.keySet()) {
            for (Head generator : known.type.generators()) {
                Set<String> inner = new HashSet<>(taken);
                Node pattern = nodes.apply(
                        generator,
                        generator.parameters.stream()
                                .map(type -> names.fresh(type, inner))
                                .toList());
                if (generator.parameters.contains(subject.type)) {
                    for (Node guess : guesser.apply(StructuralInduction.caseOf(nodes, claims, known, pattern))) {
                        Optional<Node> claim = inScope(guess, subject, requireNonNull(claims.get(variable)));
                        if (claim.isPresent()) {
                            return claim;
                        }
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** A companion can mention only its subject and the other variables of the formula. */
    private Optional<Node> inScope(Node guess, Node subject, Node formula) {
        List<Node> free = new ArrayList<>(Syntactic.variablesOf(formula));
        free.remove(variable);
        free.add(0, subject);
        Map<Node, Node> renaming = new HashMap<>();
        for (Node own : Syntactic.variablesOf(guess)) {
            Optional<Node> other =
                    free.stream().filter(each -> each.type == own.type).findFirst();
            if (other.isEmpty()) {
                return Optional.empty();
            }
            free.remove(other.get());
            renaming.put(own, other.get());
        }
        return free.contains(subject) ? Optional.empty() : Optional.of(nodes.replace(guess, renaming::get));
    }
}
