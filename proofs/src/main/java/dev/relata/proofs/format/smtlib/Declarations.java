package dev.relata.proofs.format.smtlib;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.InputException;
import dev.relata.proofs.smt.engine.Inhabitants;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Carries out the commands that declare or define sorts and functions. */
public final class Declarations {
    private final Signature signature;
    private final Sorts sorts;
    private final boolean expandsDefinitions;

    /** A function's parts as they are written; without a body it is only declared. */
    private record Text(
            Sexp name,
            List<Sexp> variables,
            List<Sexp> parameters,
            Sexp result,
            @Nullable Sexp body) {}

    /** A data type's parts as they are written. */
    private record DataText(Sexp name, List<Sexp> variables, List<Sexp> constructors) {}

    /** A definition that is not recursive may be expanded wherever it is used, or kept as a function. */
    public Declarations(Signature signature, boolean expandsDefinitions) {
        this.signature = signature;
        this.sorts = signature.sorts;
        this.expandsDefinitions = expandsDefinitions;
    }

    /** False if it is no such command. */
    public boolean run(Sexp written) {
        Sexp command = written.withoutAttributes(leastItems(written));
        switch (command.opening()) {
            case "declare-sort" -> {
                command.list("(declare-sort NAME ARITY)", 2, 3);
                int arity = command.items.size() == 2 ? 0 : command.get(2).count("the number of its arguments");
                sorts.declare(command.get(1), arity, (family, arguments) -> family.make(Type.Shape.OPAQUE, arguments));
            }
            case "define-sort" -> defineSort(command.list("(define-sort NAME (PARAMETERS) SORT)", 4, 4));
            case "declare-datatype" ->
                declareData(
                        List.of(dataText(
                                command.list("(declare-datatype NAME (CONSTRUCTORS))", 3, 3)
                                        .get(1),
                                command.get(2))),
                        false);
            case "declare-datatypes" -> declareDataTypes(command);
            case "declare-const", "declare-fun", "define-const", "define-fun", "define-fun-rec" ->
                define(command, List.of(text(command)), command.opening().equals("define-fun-rec"));
            case "define-funs-rec" -> defineAll(command);
            default -> {
                return false;
            }
        }
        return true;
    }

    private static int leastItems(Sexp command) {
        return switch (command.opening()) {
            case "declare-sort" -> 2;
            case "define-const" -> 4;
            default -> 3;
        };
    }

    private void defineSort(List<Sexp> parts) {
        List<Sexp> names = parts.get(2).list("a list of parameters");
        sorts.read(parts.get(3), Sorts.bind(names, Sorts.placeholders(names)));
        sorts.declare(
                parts.get(1),
                names.size(),
                (family, arguments) -> sorts.read(parts.get(3), Sorts.bind(names, arguments)));
    }

    private static DataText dataText(Sexp name, Sexp body) {
        boolean isGeneric = body.opening().equals("par");
        if (isGeneric) {
            body.list("(par (PARAMETERS) (CONSTRUCTORS))", 3, 3);
        }
        return new DataText(
                name,
                isGeneric ? body.get(1).list("a list of parameters") : List.of(),
                plain((isGeneric ? body.get(2) : body).list("a list of constructors", 1, Integer.MAX_VALUE)));
    }

    /** Constructors and their fields may have attributes too. */
    private static List<Sexp> plain(List<Sexp> constructors) {
        return constructors.stream()
                .map(constructor -> constructor.withoutAttributes(1))
                .toList();
    }

    /** The older spelling lists the parameters of all the sorts, and puts each name before its constructors. */
    private void declareDataTypes(Sexp command) {
        command.list("(declare-datatypes (SORTS) (DECLARATIONS))", 3, 3);
        List<Sexp> heads = command.get(1).list("a list of sorts");
        boolean isOlder = heads.isEmpty() || !heads.get(0).isList();
        List<DataText> texts = new ArrayList<>();
        for (Sexp body : isOlder
                ? command.get(2).list("a list of data types")
                : command.get(2).list("a declaration for each of the sorts", heads.size(), heads.size())) {
            if (isOlder) {
                body.list("a name and constructors", 2, Integer.MAX_VALUE);
                texts.add(new DataText(
                        body.get(0),
                        heads,
                        plain(body.withoutAttributes(2).items.stream().skip(1).toList())));
                continue;
            }
            List<Sexp> head = heads.get(texts.size()).withoutAttributes(2).list("(NAME ARITY)", 2, 2);
            texts.add(dataText(head.get(0), body));
            if (texts.get(texts.size() - 1).variables.size() != head.get(1).count("an arity")) {
                throw body.failure("this does not have the " + head.get(1) + " parameters of " + head.get(0));
            }
        }
        declareData(texts, isOlder);
    }

    private void declareData(List<DataText> texts, boolean isOlder) {
        List<Sorts.Family> families = new ArrayList<>();
        for (DataText text : texts) {
            families.add(sorts.declare(text.name, text.variables.size(), (family, arguments) -> {
                Type type = family.make(Type.Shape.DATA, arguments);
                type.defineGenerators(() -> constructors(text, type, isOlder ? families : List.of()));
                return type;
            }));
        }
        Inhabitants inhabitants = new Inhabitants(signature.nodes);
        for (int i = 0; i < texts.size(); i++) {
            Type generic = families.get(i).at(Sorts.placeholders(texts.get(i).variables));
            if (!inhabitants.isInhabited(generic)) {
                throw texts.get(i).name.failure(generic + " has no finite value");
            }
            for (int k = 0; k < generic.generators().size(); k++) {
                declareConstructor(
                        families.get(i), generic, k, texts.get(i).constructors.get(k));
            }
        }
    }

    /** The siblings may be named without their arguments. */
    private List<Head> constructors(DataText text, Type type, List<Sorts.Family> siblings) {
        Map<String, Type> scope = Sorts.bind(text.variables, type.arguments);
        siblings.forEach(sibling -> scope.putIfAbsent(sibling.name, sibling.at(type.arguments)));
        List<Head> constructors = new ArrayList<>();
        for (Sexp constructor : text.constructors) {
            List<Sexp> parts = constructor.isList()
                    ? constructor.list("a constructor", 1, Integer.MAX_VALUE)
                    : List.of(constructor);
            List<String> selectors = new ArrayList<>();
            List<Type> fields = new ArrayList<>();
            for (Sexp written : parts.subList(1, parts.size())) {
                Sexp field = written.withoutAttributes(2);
                selectors.add(field.list("(SELECTOR SORT)", 2, 2).get(0).symbol());
                fields.add(sorts.read(field.get(1), scope));
            }
            constructors.add(signature.declaredAt(
                    parts.get(0), Head.constructor(parts.get(0).symbol(), selectors, fields, type, null)));
        }
        return constructors;
    }

    private void declareConstructor(Sorts.Family family, Type generic, int number, Sexp text) {
        Sexp name = text.isList() ? text.get(0) : text;
        Function<UnaryOperator<Head>, DeclaredSymbol> symbol = part -> new DeclaredSymbol(
                generic.arguments,
                part.apply(generic.generators().get(number)),
                arguments -> new DeclaredSymbol.Instance(
                        part.apply(family.at(arguments).generators().get(number)), null));
        signature.declare(name, symbol.apply(constructor -> constructor));
        signature.declare(TermReader.testerKey(name.text), name, symbol.apply(Head::tester));
        for (int i = 1; i < text.items.size(); i++) {
            int field = i - 1;
            signature.declare(
                    text.get(i).get(0),
                    symbol.apply(constructor -> constructor.selectors().get(field)));
        }
    }

    /** TIP puts {@code (par (VARIABLES) SORTS)} in place of the sorts. */
    private static Text text(Sexp command) {
        boolean isConstant = command.opening().endsWith("const");
        boolean hasBody = command.opening().startsWith("define");
        String form =
                switch (command.opening()) {
                    case "declare-const" -> "(declare-const NAME SORT)";
                    case "declare-fun" -> "(declare-fun NAME (PARAMETERS) SORT)";
                    default -> "(" + command.opening() + " NAME " + (isConstant ? "" : "(PARAMETERS) ") + "SORT TERM)";
                };
        boolean isGeneric = command.list(form, 3, 5).get(2).opening().equals("par");
        int size = (isConstant || isGeneric ? 3 : 4) + (hasBody ? 1 : 0);
        List<Sexp> types = command.list(form, size, size).subList(2, size);
        List<Sexp> variables = List.of();
        if (isGeneric) {
            variables =
                    command.get(2).list("(par (VARIABLES) SORTS)", 3, 3).get(1).list("a list of sort variables");
            Sexp inner = command.get(2).get(2);
            types = isConstant ? List.of(inner) : inner.list("((PARAMETERS) SORT)", 2, 2);
        }
        return new Text(
                command.get(1),
                variables,
                isConstant ? List.of() : types.get(0).list("a list of parameters"),
                types.get(isConstant ? 0 : 1),
                hasBody ? command.get(size - 1) : null);
    }

    private void defineAll(Sexp command) {
        List<Sexp> heads = command.list("(define-funs-rec (DECLARATIONS) (TERMS))", 3, 3)
                .get(1)
                .list("a list of declarations");
        List<Sexp> bodies = command.get(2).list("a term for each declaration", heads.size(), heads.size());
        List<Text> texts = new ArrayList<>();
        for (Sexp written : heads) {
            Sexp head = written.withoutAttributes(2);
            // TIP has put par around the name, and after it.
            Sexp generic = head.items.size() == 2 ? head.get(1) : head;
            boolean isGeneric = generic.opening().equals("par");
            List<Sexp> parts = new ArrayList<>(generic == head ? List.of() : List.of(head.get(0)));
            parts.addAll((isGeneric
                            ? generic.list("(par (VARIABLES) DECLARATION)", 3, 3)
                                    .get(2)
                            : generic)
                    .withoutAttributes(3 - parts.size())
                    .list("(NAME (PARAMETERS) SORT)", 3 - parts.size(), 3 - parts.size()));
            texts.add(new Text(
                    parts.get(0),
                    isGeneric ? generic.get(1).list("a list of sort variables") : List.of(),
                    parts.get(1).list("a list of parameters"),
                    parts.get(2),
                    bodies.get(texts.size())));
        }
        define(command, texts, true);
    }

    private void define(Sexp command, List<Text> texts, boolean isRecursive) {
        Text first = texts.isEmpty() ? null : texts.get(0);
        if (first != null && !isRecursive && first.variables.isEmpty() && (expandsDefinitions || first.body == null)) {
            Head head = headOf(first, Map.of());
            signature.declare(
                    first.name,
                    DeclaredSymbol.of(
                            head, first.body == null ? null : bodyOf(first, head, Map.of(), Integer.MAX_VALUE)));
            if (first.body == null) {
                signature.declared.add(head);
                signature.scopes.onPop(() -> signature.forget(head));
            }
        } else {
            List<Runnable> checks = new ArrayList<>();
            int horizon = signature.declarations + (isRecursive ? texts.size() : 0);
            for (Text text : texts) {
                DeclaredSymbol symbol = symbolOf(text, horizon);
                signature.declare(text.name, symbol);
                checks.add(() -> check(symbol, command));
            }
            checks.forEach(Runnable::run);
        }
        signature.readBodies(command);
    }

    /** TIP compares values of a sort variable where it means integers, so a body may be right only at those. */
    private void check(DeclaredSymbol symbol, Sexp command) {
        int mark = signature.scopes.mark();
        try {
            symbol.at(symbol.variables);
            signature.readBodies(command);
        } catch (InputException atVariables) {
            signature.abandon(mark);
            symbol.at(Collections.nCopies(symbol.variables.size(), Type.INT));
            signature.readBodies(command);
        }
    }

    /** Each instance reads the body anew, but sees only the symbols below the horizon. */
    private DeclaredSymbol symbolOf(Text text, int horizon) {
        List<Type> variables = Sorts.placeholders(text.variables);
        Map<List<Type>, DeclaredSymbol.Instance> made = new HashMap<>();

        return new DeclaredSymbol(
                variables,
                headOf(text, Sorts.bind(text.variables, variables)),
                types -> made.computeIfAbsent(types, key -> {
                    Map<String, Type> scope = Sorts.bind(text.variables, types);
                    Head head = headOf(text, scope);
                    if (text.body != null) {
                        signature.defineLater(head, () -> bodyOf(text, head, scope, horizon));
                    }
                    signature.scopes.onPop(() -> {
                        made.remove(types);
                        signature.forget(head);
                    });
                    return new DeclaredSymbol.Instance(head, null);
                }));
    }

    private Head headOf(Text text, Map<String, Type> scope) {
        List<Type> parameters = new ArrayList<>();
        for (Sexp parameter : text.parameters) {
            parameters.add(sorts.read(
                    text.body == null
                            ? parameter
                            : parameter.list("(NAME SORT)", 2, 2).get(1),
                    scope));
        }
        Kind kind = parameters.isEmpty() && text.body == null ? Kind.VARIABLE : Kind.FUNCTION;
        return signature.declaredAt(
                text.name, new Head(kind, text.name.symbol(), parameters, sorts.read(text.result, scope)));
    }

    private Node bodyOf(Text text, Head head, Map<String, Type> scope, int horizon) {
        TermReader reader = new TermReader(signature, scope);
        reader.horizon = horizon;
        reader.bindVariables(text.parameters);
        return reader.read(requireNonNull(text.body), head.result);
    }
}
