package dev.relata.adt.lang.infer;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Entity;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a name can mean at the place that inference has reached, and the variables that it has met. */
final class Environment {
    private static final int DEEPEST_CASE = 300;

    /** Which bare names are variables, beside those that are bound or in scope. */
    enum Mode {
        /** Any that is no constant. */
        OPEN,
        /** Any that is no generator; operations are not allowed. */
        PATTERN,
        /** None. */
        BODY,
        /** None either, but the error speaks of a claim. */
        CLAIM,
        /** Each {@code _}. */
        PROOF
    }

    private final Store store;
    private final Reading reading;
    private final Predicate<String> isParameter;
    private final Deque<Namespace> namespaces = new ArrayDeque<>();
    private final Deque<Mode> modes = new ArrayDeque<>(List.of(Mode.OPEN));

    /** The variables of an equation's patterns, by name. A use of one is the same {@link Var}, which it need not look up. */
    private final Map<String, Var<?>> leftSide = new HashMap<>();

    /** The variables of each binder that is open, by name, innermost first. */
    private final Deque<Map<String, Var<?>>> scopes = new ArrayDeque<>();

    /** The earliest use of each variable, by the term that it stands for. */
    private final Map<Term<?>, Tree.Variable> variables = new LinkedHashMap<>();

    private final Set<Var<?>> bound = new HashSet<>();

    /** The variables that only a bare name has made. */
    private final List<Named> named = new ArrayList<>();

    private boolean isInRule;

    /** The first {@code _} outside patterns and proofs. */
    private @Nullable Position strayBlank;

    private record Named(Tree.Variable variable, Namespace names) {}

    Environment(Store store, Reading reading, Namespace names, Predicate<String> isParameter) {
        this.store = store;
        this.reading = reading;
        this.isParameter = isParameter;
        enter(names);
    }

    private void enter(Namespace names) {
        namespaces.push(reading.isWide() ? names.widened() : names);
    }

    private Namespace names() {
        return namespaces.getFirst();
    }

    private Mode mode() {
        return modes.getFirst();
    }

    boolean isInPattern() {
        return mode() == Mode.PATTERN;
    }

    void enterLeftSide() {
        modes.push(Mode.PATTERN);
    }

    void enterRightSide() {
        modes.push(Mode.BODY);
    }

    /** A rule's variables are found as a query's are, and can be called as an equation's can. */
    void enterRule() {
        isInRule = true;
    }

    /** Outside patterns, only a condition with relations may have blanks. */
    void refuseBlanks() {
        if (strayBlank != null) {
            throw strayBlank.failure("_ can only stand in a pattern; give the variable a name");
        }
    }

    void enterProof(Map<String, Term<?>> sortsByName, Position at) {
        modes.push(Mode.PROOF);
        scopes.push(new HashMap<>());
        sortsByName.forEach((name, sort) -> declare(Var.named(name), sort, at));
    }

    private void declare(Var<?> variable, Term<?> sort, Position at) {
        scopes.getFirst().put(variable.name(), variable);
        bound.add(variable);
        variables.put(variable, new Tree.Variable(variable, variable, sort, at));
    }

    /** Called before a node's operands are visited. */
    void open(Tree tree) {
        if (tree instanceof Tree.Within within) {
            enter(within.names());
        } else if (tree.head() instanceof Op op && op.isComprehension() && mode() != Mode.OPEN) {
            throw tree.position()
                    .failure("a comprehension stands in queries and rules, but not in an equation, a claim or a proof");
        } else if (tree instanceof Tree.Pattern) {
            modes.push(Mode.PATTERN);
        } else if (tree instanceof Tree.Case) {
            if (mode() == Mode.PATTERN || scopes.size() > DEEPEST_CASE) {
                throw tree.position()
                        .failure(
                                mode() == Mode.PATTERN
                                        ? "a pattern is made of generators, numerals and variables; it cannot have cases of its own"
                                        : "let, match and functions may be nested at most " + DEEPEST_CASE + " deep");
            }
            scopes.push(new HashMap<>());
        } else if (tree instanceof Tree.ForAll claim) {
            modes.push(Mode.CLAIM);
            scopes.push(new HashMap<>());
            claim.bound()
                    .forEach(each ->
                            declare(each.variable(), each.declared().resolve(names(), isParameter), claim.position()));
        }
    }

    /** Called after them. */
    void close(Tree tree) {
        if (tree instanceof Tree.Within) {
            namespaces.pop();
        } else if (tree instanceof Tree.Pattern) {
            modes.pop();
        } else if (tree instanceof Tree.Case) {
            scopes.pop();
        }
    }

    Term<?> sortOf(SortTree written) {
        return written.resolve(names(), isParameter);
    }

    List<Tree.Binding> resolved(List<Tree.Binding> bindings) {
        return bindings.stream()
                .map(each -> new Tree.Binding(
                        each.variable(),
                        new SortTree.Known(
                                requireNonNull(variables.get(each.variable())).sort())))
                .toList();
    }

    /** In order of first appearance. */
    List<Tree.Variable> freeVariables() {
        List<Tree.Variable> free = new ArrayList<>(variables.values());
        free.removeIf(each -> bound.contains(each.variable()));
        free.sort((a, b) -> Integer.compare(a.position().offset(), b.position().offset()));
        return free;
    }

    /** See {@link Reading.Attempt}: {@code none} with the stock sort, or an unknown function that has an operation's name. */
    Set<String> misread() {
        Set<String> misread = new HashSet<>();
        for (Named each : named) {
            DataType data = Types.dataOf(Cell.deref(each.variable.sort()));
            Var<?> variable = each.variable.variable();
            boolean isUnknownFunction = data == Prelude.FUNCTION && !bound.contains(variable);
            if (isUnknownFunction
                    ? !each.names.widened().overloads(variable.name()).isEmpty()
                    : data == Prelude.OPTION && variable.name().equals("none")) {
                misread.add(variable.name());
            }
        }
        return misread;
    }

    /** A pattern sees only its own variables. */
    private @Nullable Var<?> inScope(String name) {
        for (Map<String, Var<?>> scope : scopes) {
            if (scope.containsKey(name) || mode() == Mode.PATTERN) {
                return scope.get(name);
            }
        }
        return null;
    }

    /** The variable that a bare name means, or null if it means a generator or an operation. */
    Tree.@Nullable Variable variableNamed(Tree.Name name) {
        Var<?> own = name.variable();
        if (own == null) {
            return null;
        }
        boolean isInCasePattern = mode() == Mode.PATTERN && !scopes.isEmpty();
        Var<?> known = inScope(name.name());
        if (known != null || (variables.containsKey(own) && !isInCasePattern)) {
            return use(Tree.Variable.of(known == null ? own : known, Tree.UNSORTED, name.position()));
        } else if (isConstant(name.name())) {
            return null;
        }
        boolean isBlank = name.name().equals("_");
        if ((mode() == Mode.CLAIM || mode() == Mode.PROOF) && !isBlank) {
            throw name.position()
                    .failure("there is no variable " + name.name() + " here"
                            + Spelling.suggestion(name.name(), namesInScope()));
        } else if (name.name().contains(".")) {
            return null;
        } else if (isBlank && mode() != Mode.PATTERN && mode() != Mode.PROOF) {
            strayBlank = strayBlank == null ? name.position() : strayBlank;
            if (mode() == Mode.BODY) {
                refuseBlanks();
            }
        }
        Var<?> variable = isInCasePattern ? Var.named(name.name()) : own;
        if ((mode() == Mode.PATTERN || isInRule) && !isBlank) {
            (isInCasePattern ? scopes.getFirst() : leftSide).put(name.name(), variable);
        }
        Tree.Variable first = use(Tree.Variable.of(variable, Tree.UNSORTED, name.position()));
        named.add(new Named(first, names()));
        return first;
    }

    private List<String> namesInScope() {
        return Stream.concat(scopes.stream(), Stream.of(leftSide))
                .flatMap(scope -> scope.keySet().stream())
                .sorted()
                .toList();
    }

    private boolean isConstant(String name) {
        boolean needsNoVariable = reading.isWide()
                && ((mode() != Mode.OPEN && mode() != Mode.PATTERN)
                        || reading.isConstant().test(name));
        for (Declaration declaration : names().overloads(name)) {
            boolean mayStandHere = declaration.isGenerator || mode() != Mode.PATTERN;
            boolean isOption = Types.dataOf(declaration.result) == Prelude.OPTION && declaration.isGenerator;
            boolean isSure = !isOption && (declaration.isGenerator || declaration.parameters.isEmpty());
            if (mayStandHere
                    && (isSure || (needsNoVariable && (mode() != Mode.PATTERN || declaration.parameters.isEmpty())))) {
                return true;
            }
        }
        return false;
    }

    /** The variable that a name with arguments calls, if it is a function's. */
    Tree.@Nullable Variable functionNamed(Tree.Name name) {
        boolean isCall = reading.isWide()
                && mode() != Mode.PATTERN
                && !name.operands().isEmpty()
                && name.label().equals(name.name());
        Var<?> local = isCall ? inScope(name.name()) : null;
        Var<?> variable = local == null && isCall ? leftSide.get(name.name()) : local;
        Term<?> sort = variable == null
                ? null
                : Cell.deref(requireNonNull(variables.get(variable)).sort());
        boolean isFunction = sort != null
                && (sort instanceof Cell
                        || Types.dataOf(sort) == Prelude.FUNCTION
                        || names().overloads(name.name()).isEmpty());
        return isFunction ? use(Tree.Variable.of(requireNonNull(variable), Tree.UNSORTED, name.position())) : null;
    }

    /** A use of a variable, with the sort that all its uses share. */
    Tree.Variable use(Tree.Variable use) {
        Term<?> term = use.standsFor();
        Tree.Variable earliest = variables.get(term);
        if ((mode() == Mode.PATTERN && !(term instanceof Var)) || (mode() == Mode.BODY && earliest == null)) {
            throw Messages.unbound(term, use.position(), namesInScope(), names());
        }
        Var<?> variable = earliest == null ? use.variable() : earliest.variable();
        Tree.Variable sorted =
                new Tree.Variable(variable, term, earliest == null ? store.newCell() : earliest.sort(), use.position());
        if (earliest == null || use.position().offset() < earliest.position().offset()) {
            variables.put(term, sorted);
        }
        if (mode() == Mode.PATTERN) {
            bound.add(variable);
            // A quantifier's variable is known to be one, so it hides even a generator of its name.
            if (!scopes.isEmpty()
                    && use.position().offset() >= 0
                    && !variable.name().equals("_")) {
                scopes.getFirst().put(variable.name(), variable);
            }
        }
        return sorted;
    }

    /** The generators and operations that a name can mean here; at least one. */
    List<Declaration> candidates(Tree.Name name) {
        List<Declaration> all = names().overloads(name.name());
        if (all.isEmpty()) {
            throw Messages.unknownName(name, names());
        }
        boolean isOperator = !name.label().equals(name.name());
        return Messages.usable(isOperator ? withoutRelations(all) : all, name.label(), name, mode() == Mode.PATTERN);
    }

    /** A relation may be called {@code le}, but {@code <=} still means the stock operation that it hides. */
    private List<Declaration> withoutRelations(List<Declaration> all) {
        List<Declaration> operations = new ArrayList<>();
        for (Declaration each : all) {
            if (RelationDefinition.of(each.functor) == null) {
                operations.add(each);
                continue;
            }
            for (Entity member : names().members()) {
                if (member instanceof Declaration hidden
                        && hidden.functor instanceof Op op
                        && op.isStock()
                        && hidden.name.equals(each.name)
                        && hidden.parameters.equals(each.parameters)) {
                    operations.add(hidden);
                }
            }
        }
        return operations;
    }

    List<Declaration> candidates(Tree.Application call) {
        if (modes.contains(Mode.BODY) && Quantification.isQuantifier(call.declaration().functor)) {
            throw call.position()
                    .failure(call.declaration().name + " cannot be computed, so it stands in claims"
                            + (call.declaration().functor == Quantification.EXISTS ? " and queries" : "")
                            + ", but not in an equation");
        }
        return Messages.usable(List.of(call.declaration()), call.declaration().name, call, mode() == Mode.PATTERN);
    }

    /** Those that a bare name can mean as a function; none if it can be a constant. */
    List<Declaration> references(Tree.Name name) {
        boolean mayBeFunction = reading.isWide() && name.variable() != null && mode() != Mode.PATTERN;
        List<Declaration> all = mayBeFunction ? names().overloads(name.name()) : List.of();
        return all.isEmpty() || all.stream().anyMatch(each -> each.parameters.isEmpty()) ? List.of() : all;
    }
}
