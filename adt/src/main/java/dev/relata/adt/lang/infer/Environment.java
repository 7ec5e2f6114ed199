package dev.relata.adt.lang.infer;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Namespace;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a name can mean at the place that inference has reached, and the variables that it has met. */
final class Environment {
    /** Which bare names are variables, beside those that are bound or in scope. */
    enum Mode {
        /** Any that is no constant. */
        OPEN,
        /** Any that is no generator; operations are not allowed. */
        PATTERN,
        /** Those of the patterns. */
        BODY,
        /** None. */
        CLAIM,
        /** Each {@code _}. */
        PROOF
    }

    private final Deque<Namespace> namespaces = new ArrayDeque<>();
    private final Predicate<String> isParameter;

    /** The earliest use of each variable, by the term that it stands for. */
    private final Map<Term<?>, Tree.Variable> variables = new LinkedHashMap<>();

    private final Map<Var<?>, Term<?>> bound = new HashMap<>();
    private Map<String, Term<?>> scope = Map.of();
    private Mode mode = Mode.OPEN;

    Environment(Namespace names, Predicate<String> isParameter) {
        this.namespaces.push(names);
        this.isParameter = isParameter;
    }

    private Namespace names() {
        return namespaces.getFirst();
    }

    void enter(Mode next) {
        mode = next;
    }

    void enterProof(Map<String, Term<?>> sortsByName) {
        mode = Mode.PROOF;
        scope = sortsByName;
    }

    /** Called before a node's operands are visited. */
    void open(Tree tree) {
        if (tree instanceof Tree.Within within) {
            namespaces.push(within.names());
        } else if (tree instanceof Tree.ForAll claim) {
            mode = Mode.CLAIM;
            claim.bound()
                    .forEach(each -> bound.put(each.variable(), each.declared().resolve(names(), isParameter)));
        }
    }

    /** Called after them. */
    void close(Tree tree) {
        if (tree instanceof Tree.Within) {
            namespaces.pop();
        }
    }

    Term<?> sortOf(SortTree written) {
        return written.resolve(names(), name -> false);
    }

    List<Tree.Binding> resolved(List<Tree.Binding> bindings) {
        return bindings.stream()
                .map(each -> new Tree.Binding(
                        each.variable(), new SortTree.Known(requireNonNull(bound.get(each.variable())))))
                .toList();
    }

    /** In order of first appearance. */
    List<Tree.Variable> freeVariables() {
        List<Tree.Variable> free = new ArrayList<>(variables.values());
        free.removeIf(each -> bound.containsKey(each.variable()));
        free.sort((a, b) -> Integer.compare(a.position().offset(), b.position().offset()));
        return free;
    }

    /** The variable that a name means, or null if it means a generator or an operation. */
    Tree.@Nullable Variable variableNamed(Tree.Name name, Store store) {
        Var<?> variable = name.variable();
        if (variable == null) {
            return null;
        }
        boolean isBlank = name.name().equals("_");
        if (!bound.containsKey(variable) && !scope.containsKey(name.name()) && !variables.containsKey(variable)) {
            if (isConstant(name.name())) {
                return null;
            } else if (mode == Mode.CLAIM || (mode == Mode.PROOF && !isBlank)) {
                List<String> known = Stream.concat(
                                scope.keySet().stream(), bound.keySet().stream().map(Var::name))
                        .sorted()
                        .toList();
                throw name.position()
                        .failure("there is no variable " + name.name() + " here"
                                + Spelling.suggestion(name.name(), known));
            } else if (name.name().contains(".")) {
                return null;
            } else if (isBlank && mode != Mode.PATTERN && mode != Mode.PROOF) {
                throw name.position().failure("_ can only stand in a pattern; give the variable a name");
            }
        }
        return use(Tree.Variable.of(variable, Tree.UNSORTED, name.position()), store);
    }

    private boolean isConstant(String name) {
        for (Declaration declaration : names().overloads(name)) {
            if (declaration.isGenerator || (mode != Mode.PATTERN && declaration.parameters.isEmpty())) {
                return true;
            }
        }
        return false;
    }

    /** A use of a variable, with the sort that all its uses share. */
    Tree.Variable use(Tree.Variable use, Store store) {
        Term<?> term = use.standsFor();
        Tree.Variable earliest = variables.get(term);
        boolean isInEquation = mode == Mode.PATTERN || mode == Mode.BODY;
        if ((isInEquation && !(term instanceof Var)) || (mode == Mode.BODY && earliest == null)) {
            throw Messages.unbound(term, use.position(), variables.keySet(), names());
        }
        Var<?> variable = earliest == null ? use.variable() : earliest.variable();
        Term<?> sort = earliest != null ? earliest.sort() : bound.getOrDefault(variable, scope.get(variable.name()));
        Tree.Variable sorted = new Tree.Variable(variable, term, sort == null ? store.newCell() : sort, use.position());
        if (earliest == null || use.position().offset() < earliest.position().offset()) {
            variables.put(term, sorted);
        }
        return sorted;
    }

    /** The generators and operations that a name can mean here; at least one. */
    List<Declaration> candidates(Tree.Name name) {
        List<Declaration> all = names().overloads(name.name());
        if (all.isEmpty()) {
            throw Messages.unknownName(name, names());
        }
        return Messages.usable(all, name.label(), name, mode == Mode.PATTERN);
    }

    List<Declaration> candidates(Tree.Application call) {
        return Messages.usable(List.of(call.declaration()), call.declaration().name, call, mode == Mode.PATTERN);
    }
}
