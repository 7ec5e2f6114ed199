package dev.relata.adt.assemble;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.lower.Lifting;
import dev.relata.adt.lang.read.Imports;
import dev.relata.adt.run.rules.CoreRelations;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.Coverage;
import dev.relata.adt.theory.analysis.Misspellings;
import dev.relata.core.Relation;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers definitions from text and from Java, and checks them together, so that they may come in any order. */
public final class Assembler {

    public final List<Diagnostic> warnings = new ArrayList<>();

    private final ErrorLog errors = new ErrorLog();
    private final Imports imports = new Imports(errors.found);
    private final Set<Item> ownItems = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Op.Family family = new Op.Family(false);
    private final Map<DataType, List<Generator>> types = new LinkedHashMap<>();
    private final Map<Op, List<Item.Equation>> operations = new LinkedHashMap<>();
    private final Map<Op, Item.Measure> measures = new LinkedHashMap<>();
    private @Nullable RelationMaker relations;

    /** The data types that were made elsewhere, and so get no generators here. */
    private final Set<DataType> adopted = new HashSet<>();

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
        int earlierErrors = errors.count();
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
        if (errors.count() == earlierErrors) {
            siblings.add(generator);
        } else {
            errors.noteBroken(name);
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
    public RelationDefinition relation(Item.Rel text) {
        Op op = new Op(
                text.name(), resolve(text.columns(), this::isParameter), Prelude.BOOL_SORT, family, text.position());
        relations = relations == null ? new RelationMaker() : relations;
        RelationDefinition relation = RelationDefinition.declare(op, text.columnNames(), text.keeping());
        relations.add(relation, text.rules());
        declare(op.declaration, text.position());
        return relation;
    }

    /** Has Java code stand for a relation of this builder. */
    public void giveBody(RelationDefinition relation, Relation body) {
        CoreRelations.giveBody(own(relation.op), body);
    }

    /** Has a relation of this builder keep only some values of its last column. */
    public void keep(RelationDefinition relation, RelationDefinition.Keeping keeping) {
        own(relation.op).keeping = keeping;
    }

    private RelationDefinition own(@Nullable Functor head) {
        RelationDefinition relation = RelationDefinition.of(head);
        if (relation == null || relation.op.family != family) {
            throw new IllegalArgumentException(
                    relation == null
                            ? "a rule's conclusion must be one call of a relation"
                            : relation.op.name() + " is not being defined by this builder");
        }
        return relation;
    }

    /** Adds a rule to the relation that its conclusion calls. */
    public void rule(@Nullable String name, Tree conclusion, Tree premise) {
        RelationDefinition relation = own(conclusion.head());
        Position at = Position.of(name == null ? relation.op.name() : name);
        Tree call = new Tree.Application(
                relation.op.declaration,
                conclusion.operands().stream().map(Assembler::fromJava).toList(),
                Tree.UNSORTED,
                at);
        requireNonNull(relations).add(relation, List.of(new Item.Inference(name, call, fromJava(premise), at)));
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
            throw errors.failure();
        }
        declareText();
        // From here on, no data type takes another generator, so what is found about one can be kept.
        types.keySet().forEach(type -> type.generators.get());
        DataTypeChecks checks = new DataTypeChecks(errors);
        for (DataType type : types.keySet()) {
            checks.run(type);
        }
        operations.forEach((op, equations) -> {
            List<Rule> rules = new ArrayList<>();
            equations.forEach(equation -> errors.collecting(
                    equation.position(), () -> rules.add(RuleMaker.ruleOf(equation, op, names, this::inspect))));
            op.define(rules);
        });
        measures.forEach((op, measure) ->
                errors.collecting(op.position, () -> op.measure = RuleMaker.measureOf(measure, op, names)));
        if (relations != null) {
            relations.finish(names, errors, this::inspect);
        }
        Borrowing.admit(operations.keySet(), relations == null ? List.of() : relations.definitions(), naming);
        furtherChecks.forEach(check -> errors.collecting(Position.of("input"), check));
        operations
                .keySet()
                .forEach(op -> errors.collecting(op.position, () -> FunctionComparisons.refuseInPatterns(op)));
        withFunctions.forEach(
                typed -> errors.collecting(typed.position(), () -> FunctionComparisons.searchThrough(typed)));
        if (errors.count() > 0) {
            throw errors.failure();
        }
        family.isBuilt = true;
        for (Op op : operations.keySet()) {
            warnings.addAll(Coverage.warnings(op));
            warnings.addAll(Misspellings.warnings(op));
        }
        if (relations != null) {
            relations
                    .definitions()
                    .forEach(each -> each.rules().forEach(rule -> warnings.addAll(Misspellings.warnings(rule))));
        }
    }

    /** Warns of the missing and unreachable cases of each {@code match} and {@code let} in a typed tree. */
    public void warnAbout(Tree typed) {
        warnAbout(Survey.of(typed));
    }

    private void warnAbout(Survey survey) {
        for (Tree.Match match : survey.matches()) {
            List<Position> cases =
                    match.operands().stream().skip(1).map(Tree::position).toList();
            warnings.addAll(Coverage.warnings(new Lifting(match).lifted, match.position(), cases));
        }
    }

    /** For a part of an equation or a rule. */
    private void inspect(Tree typed) {
        Survey survey = Survey.of(typed);
        warnAbout(survey);
        if (survey.hasFunctions()) {
            withFunctions.add(typed);
        }
    }

    private void declareText() {
        Map<Item.Data, DataType> declared = new IdentityHashMap<>();
        for (Item item : imports.items) {
            if (item instanceof Item.Data data) {
                declared.put(data, data(data.name(), data.parameters(), data.position()));
            }
        }
        Aliases.declare(imports.items, naming, types.keySet(), errors);
        for (Item item : imports.items) {
            if (item instanceof Item.Data data) {
                for (Item.Case each : data.cases()) {
                    errors.declaring(
                            each.name(),
                            () -> generator(
                                    requireNonNull(declared.get(data)),
                                    each.name(),
                                    resolve(each.fields(), data.parameters()::contains),
                                    each.position()));
                }
            } else if (item instanceof Item.Rel text) {
                errors.declaring(text.name(), () -> relation(text));
            } else if (item instanceof Item.Operation text) {
                errors.declaring(text.name(), () -> {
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
}
