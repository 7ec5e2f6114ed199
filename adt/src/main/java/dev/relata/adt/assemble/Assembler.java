package dev.relata.adt.assemble;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.infer.Messages;
import dev.relata.adt.lang.lower.Lifting;
import dev.relata.adt.lang.read.Imports;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.Coverage;
import dev.relata.adt.theory.analysis.Misspellings;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers definitions from text and from Java, and checks them together, so that they may come in any order. */
public final class Assembler {

    public final List<Diagnostic> warnings = new ArrayList<>();

    private final List<Diagnostic> errors = new ArrayList<>();
    private final Imports imports = new Imports(errors);
    private final Set<Item> ownItems = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Op.Family family = new Op.Family(false);
    private final Map<DataType, List<Generator>> types = new LinkedHashMap<>();
    private final Map<Op, List<Item.Equation>> operations = new LinkedHashMap<>();
    private final Map<Op, Item.Measure> measures = new LinkedHashMap<>();
    private @Nullable RelationMaker relations;

    /** The data types that were made elsewhere, and so get no generators here. */
    private final Set<DataType> adopted = new HashSet<>();
    /** Names whose declarations had errors; their uses are no further errors. */
    private final Set<String> broken = new HashSet<>();

    /** The typed trees to look at again, once every operation has its equations. */
    private final List<Tree> withFunctions = new ArrayList<>();

    /** The parameters of the data types that names mean; null if a sort has been named since they were gathered. */
    private @Nullable Set<Term<?>> parametersInUse;

    private final Namespace.Builder naming;
    private final Namespace names;

    /** Starts from a theory's names, which the new definitions may hide. */
    public Assembler(Namespace base) {
        naming = new Namespace.Builder(base);
        names = naming.names();
    }

    /** All that has been declared; later declarations show in it too. */
    public Namespace names() {
        return names;
    }

    /** Adds a file's items, and those of the files that it imports. */
    public void read(Source source) {
        ownItems.addAll(imports.add(source));
    }

    /** Adds an item that another front end has built. */
    public void add(Item item) {
        imports.items.add(item);
        ownItems.add(item);
    }

    public boolean isImported(Item item) {
        return !ownItems.contains(item);
    }

    /** The items of all files that have been read, those of an imported file before those of its importer. */
    public List<Item> items() {
        return Collections.unmodifiableList(imports.items);
    }

    /** Adds a data type whose generators are still to come. */
    public DataType data(String name, List<String> parameters, Position position) {
        DataType type = new DataType(
                name, parameters.stream().<Term<?>>map(Types::parameter).toList(), position);
        List<Generator> generators = new ArrayList<>();
        register(type, generators);
        type.generators.define(() -> List.copyOf(generators));
        return type;
    }

    private void register(DataType type, List<Generator> generators) {
        if (types.containsKey(names.type(type.name()))) {
            errors.add(type.position.error("the sort " + type.name() + " is defined twice"));
        }
        types.put(type, generators);
        naming.add(type);
        parametersInUse = null;
    }

    /** Adds a generator to a data type from {@link #data}. */
    public Declaration generator(DataType owner, String name, List<Term<?>> fields, Position position) {
        List<Generator> siblings = types.get(owner);
        if (siblings == null || adopted.contains(owner)) {
            throw new IllegalArgumentException(owner.name() + " is not being defined by this builder");
        } else if (owner.generators.isMade()) {
            throw new IllegalStateException(
                    "the values of " + owner.name() + " have been used, by a goal or by another builder, so " + name
                            + " comes too late; add every generator first");
        }
        int earlierErrors = errors.size();
        for (Term<?> field : fields) {
            Types.instantiate(field, parameter -> {
                if (!owner.parameters.contains(parameter)) {
                    errors.add(position.error(parameter + " is no parameter of " + owner.generic()));
                }
                return parameter;
            });
        }
        Generator generator = Generator.free(owner, name, fields, siblings.size());
        // Another builder may adopt the data type without ever seeing these errors.
        if (errors.size() == earlierErrors) {
            siblings.add(generator);
        } else {
            broken.add(name);
        }
        declare(generator.declaration(), position);
        return generator.declaration();
    }

    /** Gives names to the data types of Java classes that a sort mentions. */
    public void adopt(Term<?> sort) {
        for (DataType type : Types.reachedFrom(
                List.of(sort), reached -> types.containsKey(reached) || names.type(reached.name()) == reached)) {
            if (!type.isStock()) {
                register(type, List.of());
                adopted.add(type);
                type.generators.get().forEach(generator -> declare(generator.declaration(), type.position));
            }
        }
    }

    /** Adds an operation whose equations are still to come. */
    public Op operation(String name, List<Term<?>> parameters, Term<?> result, Position position) {
        Op op = new Op(name, parameters, result, family, position);
        operations.put(op, new ArrayList<>());
        declare(op.declaration, position);
        return op;
    }

    /** Adds a relation; more rules may come. */
    public Op relation(Item.Rel text) {
        Op op = new Op(
                text.name(), resolve(text.columns(), this::isParameter), Prelude.BOOL_SORT, family, text.position());
        relations = relations == null ? new RelationMaker() : relations;
        relations.add(RelationDefinition.declare(op, text.columnNames(), text.keeping()), text.rules());
        declare(op.declaration, text.position());
        return op;
    }

    /** Lets proofs assume that an operation of this builder terminates. */
    public void trust(Functor operation) {
        ownOperation(operation).isTrusted = true;
    }

    /** Gives a measure to the operation at the head of a call on variables. */
    public void measure(Tree call, Tree value) {
        Op op = ownOperation(call instanceof Tree.Application head ? head.declaration().functor : Functor.NIL);
        measures.put(
                op,
                new Item.Measure(
                        call.operands().stream().map(Assembler::fromJava).toList(), fromJava(value)));
    }

    private Op ownOperation(Functor operation) {
        if (!(operation instanceof Op op && operations.containsKey(op))) {
            throw new IllegalArgumentException(operation.name() + " is not being defined by this builder");
        }
        return op;
    }

    /** Adds an equation to the operation at the head of its left side. */
    public void equation(Tree left, Tree right, @Nullable Tree guard) {
        Functor head = left instanceof Tree.Application call ? call.declaration().functor : Functor.NIL;
        List<Item.Equation> siblings = head instanceof Op op ? operations.get(op) : null;
        if (siblings == null) {
            errors.add(left.position().error("an equation's left side must be a call of an operation of this builder"));
        } else {
            List<Tree> patterns =
                    left.operands().stream().map(Assembler::fromJava).toList();
            siblings.add(new Item.Equation(
                    new Tree.Application(((Op) head).declaration, patterns, Tree.UNSORTED, left.position()),
                    fromJava(right),
                    guard == null ? null : fromJava(guard),
                    Position.of(head.name() + "." + (siblings.size() + 1))));
        }
    }

    /** Java's builders mean the stock operations, even where this theory hides them. */
    private static Tree fromJava(Tree tree) {
        return new Tree.Within(Stock.NAMES, tree);
    }

    private void declare(Declaration added, Position position) {

        // Generators of different sorts are told apart by their results.
        Predicate<Declaration> clashes =
                other -> Types.generalise(other.parameters).isVariantOf(Types.generalise(added.parameters))
                        && !(added.isGenerator
                                && other.isGenerator
                                && naming.hasAdded(other)
                                && !added.result.equals(other.result));
        if (names.isDeclared(added.name, other -> naming.hasAdded(other) && clashes.test(other))) {
            errors.add(position.error(added + " is defined twice"));
        }
        naming.add(added, clashes);
    }

    /** Checks all definitions, and then whatever else is to be reported with them. */
    public void finish(List<Runnable> furtherChecks) {
        if (imports.hasFailed()) {
            throw failure();
        }
        declareText();
        // From here on, no data type takes another generator, so what is found about one can be kept.
        types.keySet().forEach(type -> type.generators.get());
        Instance measured = Instance.of(Prelude.NAT_SORT);
        for (DataType type : types.keySet()) {
            collecting(type.position, () -> requireValue(type, measured));
            collecting(type.position, () -> requireNoFunctionOfItself(type));
        }
        operations.forEach((op, equations) -> {
            List<Rule> rules = new ArrayList<>();
            equations.forEach(equation -> collecting(
                    equation.position(), () -> rules.add(RuleMaker.ruleOf(equation, op, names, this::inspect))));
            op.define(rules);
        });
        measures.forEach(
                (op, measure) -> collecting(op.position, () -> op.measure = RuleMaker.measureOf(measure, op, names)));
        if (relations != null) {
            relations.finish(names, this::collecting, this::inspect);
        }
        admitBorrowed();
        furtherChecks.forEach(check -> collecting(Position.of("input"), check));
        operations.keySet().forEach(op -> collecting(op.position, () -> FunctionComparisons.refuseInPatterns(op)));
        withFunctions.forEach(typed -> collecting(typed.position(), () -> FunctionComparisons.refuseIn(typed)));
        if (!errors.isEmpty()) {
            throw failure();
        }
        family.isBuilt = true;
        for (Op op : operations.keySet()) {
            warnings.addAll(Coverage.warnings(op));
            warnings.addAll(Misspellings.warnings(op));
        }
    }

    /** Checks what needs a typed tree: the missing and unreachable cases of each {@code match} and {@code let}, and its functions. */
    public void inspect(Tree typed) {
        boolean hasFunctions = Types.holdsFunctions(typed.sort());
        Set<Tree> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Tree> unvisited = new ArrayDeque<>(List.of(typed));
        while (!unvisited.isEmpty()) {
            Tree tree = unvisited.pop();
            if (tree instanceof Tree.Match match) {
                List<Position> cases =
                        match.operands().stream().skip(1).map(Tree::position).toList();
                warnings.addAll(Coverage.warnings(new Lifting(match).lifted, match.position(), cases));
            }
            for (Tree part : tree.operands()) {
                hasFunctions |= Types.holdsFunctions(part.sort());
                if (!part.operands().isEmpty() && seen.add(part)) {
                    unvisited.add(part);
                }
            }
        }
        if (hasFunctions) {
            withFunctions.add(typed);
        }
    }

    /** An equation from Java may call another theory's operation, which then belongs here too, with all that it needs. */
    private void admitBorrowed() {
        Deque<Op> unread = new ArrayDeque<>(operations.keySet());
        Set<Lifted> opened = new HashSet<>();
        Consumer<Term<?>> admitter = node -> {
            Lifted cases = node instanceof Compound<?> binder ? Lifted.behind(binder.functor()) : null;
            if (cases != null && opened.add(cases)) {
                unread.add(cases.op);
            } else if (node instanceof Compound<?> call
                    && call.functor() instanceof Op op
                    && op.family.isBuilt
                    && !names.has(op.declaration)) {
                unread.add(op);
                naming.borrow(op.declaration);
                List<Term<?>> sorts = List.of(Terms.list(op.declaration.parameters), op.declaration.result);
                Types.reachedFrom(sorts, names::has).forEach(naming::borrow);
            }
        };
        while (!unread.isEmpty()) {
            Op op = unread.remove();
            if (op.measure != null) {
                unread.add(op.measure);
            }
            for (Rule rule : op.rules.get()) {
                rule.right().forEachNode(admitter);
                if (rule.guard() != null) {
                    rule.guard().forEachNode(admitter);
                }
            }
        }
    }

    /** What has been measured for other sorts is used again. That may have been cut short, so a refusal is measured anew. */
    private void requireValue(DataType type, Instance measured) {
        for (Generator generator : type.generators.get()) {
            if (generator.declaration().parameters.isEmpty()) {
                return;
            }
        }
        if (broken.isEmpty()
                && measured.relative(type.generic()).leastSize() >= Instance.NO_VALUE
                && Instance.of(type.generic()).leastSize() >= Instance.NO_VALUE) {
            throw type.position.failure("the sort " + type.name()
                    + " has no finite value; it needs a generator that does not need one already");
        }
    }

    /** No set is as large as the set of the functions on it, and such a sort would let a call loop without recursion. */
    private static void requireNoFunctionOfItself(DataType type) {
        for (Generator generator : type.generators.get()) {
            Terms.list(generator.declaration().parameters).forEachNode(node -> {
                DataType holder = Types.dataOf(node);
                if (holder != null
                        && holder.arity() > 0
                        && Types.holdsFunctions(holder.generic())
                        && Types.reachedFrom(((Compound<?>) node).arguments(), DataType::isStock)
                                .contains(type)) {
                    throw type.position.failure(
                            "the sort " + type.name() + " holds itself inside a function, in " + generator.declaration()
                                    + "; give the function a data type of its own, with an operation that applies it");
                }
            });
        }
    }

    /** An alias may mention one that comes later, so each round takes those that mention none that is left. */
    private void declareAliases(List<Item.Alias> all) {
        Map<String, Item.Alias> left = new LinkedHashMap<>();
        for (Item.Alias alias : all) {
            if (left.put(alias.name(), alias) != null || types.containsKey(names.type(alias.name()))) {
                errors.add(alias.position().error("the sort " + alias.name() + " is defined twice"));
            }
        }
        for (int before = -1; before != left.size(); ) {
            before = left.size();
            for (Item.Alias alias : List.copyOf(left.values())) {
                if (!alias.meaning()
                        .mentions(name ->
                                left.containsKey(name) && !alias.parameters().contains(name))) {
                    left.remove(alias.name());
                    List<Term<?>> parameters = alias.parameters().stream()
                            .<Term<?>>map(Types::parameter)
                            .toList();
                    declaring(
                            alias.name(),
                            () -> naming.addAlias(
                                    alias.name(),
                                    parameters,
                                    alias.meaning().resolve(names, alias.parameters()::contains)));
                }
            }
        }
        parametersInUse = null;
        if (!left.isEmpty()) {
            left.values()
                    .forEach(alias -> errors.add(alias.position()
                            .error("the sort " + alias.name()
                                    + " is defined through itself; a recursive sort needs 'data'")));
            throw failure();
        }
    }

    private void declareText() {
        Map<Item.Data, DataType> declared = new IdentityHashMap<>();
        for (Item item : imports.items) {
            if (item instanceof Item.Data data) {
                declared.put(data, data(data.name(), data.parameters(), data.position()));
            }
        }
        declareAliases(imports.items.stream()
                .filter(Item.Alias.class::isInstance)
                .map(Item.Alias.class::cast)
                .toList());
        for (Item item : imports.items) {
            if (item instanceof Item.Data data) {
                for (Item.Case each : data.cases()) {
                    declaring(
                            each.name(),
                            () -> generator(
                                    requireNonNull(declared.get(data)),
                                    each.name(),
                                    resolve(each.fields(), data.parameters()::contains),
                                    each.position()));
                }
            } else if (item instanceof Item.Rel text) {
                declaring(text.name(), () -> relation(text));
            } else if (item instanceof Item.Operation text) {
                declaring(text.name(), () -> {
                    Op op = operation(
                            text.name(),
                            resolve(text.parameters(), this::isParameter),
                            text.result().resolve(names, this::isParameter),
                            text.position());
                    op.isTrusted = text.isTrusted();
                    operations.put(op, text.equations());
                    if (text.measure() != null) {
                        measures.put(op, text.measure());
                    }
                });
            }
        }
    }

    /** A misspelled sort must not pass for a parameter, so one is a letter with digits, or a name that a data type uses so. */
    public boolean isParameter(String name) {
        return name.matches("\\p{L}\\d*") || parametersInUse().contains(Types.parameter(name));
    }

    private Set<Term<?>> parametersInUse() {
        if (parametersInUse == null) {
            parametersInUse = names.types().stream()
                    .flatMap(type -> type.parameters.stream())
                    .collect(Collectors.toSet());
        }
        return parametersInUse;
    }

    private List<Term<?>> resolve(List<SortTree> sorts, Predicate<String> isParameter) {
        return sorts.stream()
                .<Term<?>>map(sort -> sort.resolve(names, isParameter))
                .toList();
    }

    private void declaring(String name, Runnable declaration) {
        try {
            declaration.run();
        } catch (InputException e) {
            broken.add(name);
            errors.addAll(e.errors());
        }
    }

    /** An error without a place in a text gets that of its definition. */
    private void collecting(Position definition, Runnable check) {
        try {
            check.run();
        } catch (InputException e) {
            for (Diagnostic error : e.errors()) {
                if (!broken.contains(
                        error.message().replace(Messages.UNKNOWN_NAME, "").split(";", 2)[0])) {
                    errors.add(error.position().offset() < 0 ? definition.error(error.message()) : error);
                }
            }
        }
    }

    /** The errors are found phase by phase, but read best in the order of their text. */
    private InputException failure() {
        List<Source> sources = errors.stream()
                .map(error -> error.position().source())
                .distinct()
                .toList();
        return new InputException(errors.stream()
                .sorted(Comparator.comparingInt((Diagnostic error) ->
                                sources.indexOf(error.position().source()))
                        .thenComparingInt(error -> error.position().offset()))
                .toList());
    }
}
