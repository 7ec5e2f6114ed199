package dev.relata.proofs.format.smtlib;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Spelling;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads terms, without recursion: real files nest {@code let} tens of thousands deep. */
public final class TermReader {
    private static final int DEEPEST_BINDER = 200;

    /** The terms that have been given names. */
    final Map<String, Node> named = new LinkedHashMap<>();

    /** The serial number of the first symbol that it does not see. */
    int horizon = Integer.MAX_VALUE;

    private final Signature signature;
    private final Nodes nodes;
    private final Map<String, Type> sortVariables;
    private final Map<String, Local> locals = new HashMap<>();
    private final ArrayList<Object> tasks = new ArrayList<>();
    private final ArrayList<Node> results = new ArrayList<>();
    /** The number of bound variables in scope, and of their binders. */
    private int depth;

    private int binders;

    /** A name's term as it reads at some depth, and the meaning that it hides. */
    private record Local(Node term, int depth, @Nullable Local hidden) {}

    private record Application(Sexp text) {}

    public TermReader(Signature signature, Map<String, Type> sortVariables) {
        this.signature = signature;
        this.nodes = signature.nodes;
        this.sortVariables = sortVariables;
    }

    /** A key that no name can have. */
    static String testerKey(String constructor) {
        return "|is " + constructor;
    }

    /** Reads a formula beneath TIP's {@code par}, if there is one, with a sort from the function for each variable. */
    public static Node readGeneric(
            Signature signature, Sexp text, int horizon, Function<List<String>, List<Type>> choice) {
        List<Sexp> names = text.opening().equals("par")
                ? text.list("(par (VARIABLES) FORMULA)", 3, 3).get(1).list("a list of sort variables")
                : List.of();
        Map<String, Type> scope =
                Sorts.bind(names, choice.apply(names.stream().map(Sexp::symbol).toList()));
        TermReader reader = new TermReader(signature, scope);
        reader.horizon = horizon;
        Node formula = reader.read(text.opening().equals("par") ? text.get(2) : text, Type.BOOL);
        signature.readBodies(text);
        return formula;
    }

    Node read(Sexp text, Type expected) {
        return coerced(readOpen(text), expected, text);
    }

    Node read(Sexp text) {
        return settled(readOpen(text));
    }

    /** A constant such as {@code nil} stands as a variable of an open sort, until its place shows the real one. */
    private Node coerced(Node term, Type expected, Sexp where) {
        Sexp name = signature.sorts.openConstantOf(term.type);
        return name != null
                ? named(name, name.text, List.of(), expected, List.of())
                : Operators.coerced(nodes, term, expected, where);
    }

    private boolean isOpen(Node term) {
        return signature.sorts.openConstantOf(term.type) != null;
    }

    private Node settled(Node term) {
        Sexp name = signature.sorts.openConstantOf(term.type);
        if (name != null) {
            throw name.failure("the sort of " + name + " is open; write (as " + name + " SORT)");
        }
        return term;
    }

    /** Each open constant gets the sort of the last term that has one, as befits the branches of an ite and the sides of an equation. */
    private List<Node> alongside(List<Node> terms, Sexp where) {
        Type known = null;
        for (Node term : terms) {
            known = isOpen(term) ? known : term.type;
        }
        List<Node> closed = new ArrayList<>(terms.size());
        for (Node term : terms) {
            closed.add(
                    known != null && known.shape == Type.Shape.DATA && isOpen(term)
                            ? coerced(term, known, where)
                            : settled(term));
        }
        return closed;
    }

    private Node readOpen(Sexp text) {
        tasks.add(text);
        while (!tasks.isEmpty()) {
            Object task = tasks.remove(tasks.size() - 1);
            if (task instanceof Sexp term) {
                begin(term);
            } else if (task instanceof Application application) {
                results.add(apply(application.text.get(0), take(application.text.items.size() - 1)));
            } else {
                ((Runnable) task).run();
            }
        }
        return results.remove(results.size() - 1);
    }

    private List<Node> take(int count) {
        Node[] taken = new Node[count];
        for (int i = count - 1; i >= 0; i--) {
            taken[i] = results.remove(results.size() - 1);
        }
        return Arrays.asList(taken);
    }

    /** Tasks run in the reverse of the order in which they are added. */
    private void then(Runnable task) {
        tasks.add(task);
    }

    private void begin(Sexp text) {
        if (!text.isList()) {
            results.add(
                    text.isSymbol()
                            ? apply(text, List.of())
                            : Operators.literal(nodes, text, signature.logic.numerals()));
            return;
        }
        switch (text.opening()) {
            case "let" -> let(text.list("(let (BINDINGS) TERM)", 3, 3).get(1).list("a list of bindings"), text.get(2));
            case "forall" -> binder(Kind.FORALL, text);
            case "exists" -> binder(Kind.EXISTS, text);
            case "lambda" -> binder(Kind.LAMBDA, text);
            case "match" -> {
                text.list("(match TERM (CASES))", 3, 3);
                then(() -> match(text, take(1).get(0)));
                tasks.add(text.get(1));
            }
            case "!" -> {
                text.list("(! TERM ATTRIBUTES)", 3, Integer.MAX_VALUE);
                then(() -> annotate(text, settled(results.get(results.size() - 1))));
                tasks.add(text.get(1));
            }
            case "_", "as" -> results.add(apply(text, List.of()));
            default -> {
                text.list("a function with its arguments", 1, Integer.MAX_VALUE);
                tasks.add(new Application(text));
                for (int i = text.items.size() - 1; i > 0; i--) {
                    tasks.add(text.get(i));
                }
            }
        }
    }

    private void let(List<Sexp> bindings, Sexp body) {
        List<Sexp> names = namesOf(bindings, "(NAME TERM)");
        then(() -> unbind(names));
        tasks.add(body);
        then(() -> bind(names, take(names.size())));
        for (int i = bindings.size() - 1; i >= 0; i--) {
            tasks.add(bindings.get(i).get(1));
        }
    }

    private static List<Sexp> namesOf(List<Sexp> pairs, String form) {
        List<Sexp> names = new ArrayList<>(pairs.size());
        for (Sexp pair : pairs) {
            names.add(pair.list(form, 2, 2).get(0));
        }
        return names;
    }

    private void bind(List<Sexp> names, List<Node> terms) {
        Set<String> seen = names.size() > 1 ? new HashSet<>() : null;
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i).symbol();
            if (seen != null && !seen.add(name) && !name.equals("_")) {
                throw names.get(i).failure(names.get(i) + " is bound twice here");
            }
            locals.put(name, new Local(terms.get(i), depth, locals.get(name)));
        }
    }

    private void unbind(List<Sexp> names) {
        for (Sexp name : names) {
            Local hidden = requireNonNull(locals.remove(name.text)).hidden;
            if (hidden != null) {
                locals.put(name.text, hidden);
            }
        }
    }

    /** Brings sorted variables into scope, and gives their sorts. */
    List<Type> bindVariables(List<Sexp> variables) {
        List<Sexp> names = namesOf(variables, "(NAME SORT)");
        List<Type> types = new ArrayList<>();
        List<Node> indices = new ArrayList<>();
        for (Sexp variable : variables) {
            types.add(signature.sorts.read(variable.get(1), sortVariables));
            indices.add(nodes.bound(variables.size() - types.size(), types.get(types.size() - 1)));
        }
        depth += variables.size();
        bind(names, indices);
        return types;
    }

    private void binder(Kind kind, Sexp text) {
        List<Sexp> variables = text.list("(" + text.opening() + " (VARIABLES) TERM)", 3, 3)
                .get(1)
                .list("a list of sorted variables", 1, Integer.MAX_VALUE);
        if (++binders > DEEPEST_BINDER) {
            throw text.failure("binders may be nested at most " + DEEPEST_BINDER + " deep");
        }
        List<Type> types = bindVariables(variables);
        then(() -> {
            unbind(namesOf(variables, ""));
            depth -= types.size();
            binders--;
            Node body = settled(take(1).get(0));
            results.add(
                    kind == Kind.LAMBDA
                            ? nodes.bind(kind, types, signature.sorts.function(types, body.type), body)
                            : nodes.bind(
                                    kind, types, Type.BOOL, Operators.coerced(nodes, body, Type.BOOL, text.get(2))));
        });
        tasks.add(text.get(2));
    }

    /** A match is a chain of ite on testers, with selectors for the variables of its patterns. */
    private void match(Sexp text, Node subject) {
        if (subject.type.shape != Type.Shape.DATA) {
            throw text.get(1).failure("only a data type can be matched, unlike " + subject.type);
        }
        List<Sexp> cases = text.get(2).list("a list of cases", 1, Integer.MAX_VALUE);
        Set<Head> missing = new LinkedHashSet<>(subject.type.generators());
        List<Node> tests = new ArrayList<>();
        List<Object> work = new ArrayList<>();
        for (Sexp each : cases) {
            Sexp pattern = each.list("(PATTERN TERM)", 2, 2).get(0);
            Head constructor = constructorOf(pattern, subject.type);
            List<Sexp> names = constructor == null
                    ? List.of(pattern)
                    : pattern.items.stream().skip(1).toList();
            List<Node> fields = constructor == null
                    ? List.of(subject)
                    : constructor.selectors().stream()
                            .map(selector -> nodes.apply(selector, subject))
                            .toList();
            if (names.size() != fields.size()) {
                throw pattern.failure("this constructor has " + Spelling.count(fields.size(), "field"));
            }
            missing.removeIf(other -> constructor == null || other == constructor);
            tests.add(
                    missing.isEmpty()
                            ? nodes.yes
                            : nodes.apply(requireNonNull(constructor).tester(), subject));
            work.addAll(List.of((Runnable) () -> bind(names, fields), each.get(1), (Runnable) () -> unbind(names)));
        }
        if (!missing.isEmpty()) {
            throw text.failure(
                    "this match has no case for " + missing.iterator().next());
        }
        then(() -> {
            List<Node> branches = Operators.alike(nodes, alongside(take(cases.size()), text), text);
            Node chain = branches.get(tests.indexOf(nodes.yes));
            for (int i = tests.indexOf(nodes.yes) - 1; i >= 0; i--) {
                chain = nodes.apply(Kind.ITE, tests.get(i), branches.get(i), chain);
            }
            results.add(chain);
        });
        Collections.reverse(work);
        tasks.addAll(work);
    }

    /** None, for a variable. */
    private static @Nullable Head constructorOf(Sexp pattern, Type type) {
        Sexp name = pattern.isList()
                ? pattern.list("a pattern", 1, Integer.MAX_VALUE).get(0)
                : pattern;
        for (Head constructor : type.generators()) {
            if (constructor.name.equals(name.symbol()) && (pattern.isList() || constructor.parameters.isEmpty())) {
                return constructor;
            }
        }
        if (pattern.isList()) {
            throw name.failure(name + " is no constructor of " + type);
        }
        return null;
    }

    private void annotate(Sexp text, Node term) {
        for (int i = 2; i < text.items.size(); i++) {
            if (text.get(i).shape == Sexp.Shape.KEYWORD && text.get(i).text.equals(":named")) {
                if (i + 1 == text.items.size() || !term.isClosed()) {
                    throw text.get(i).failure(":named takes a name, for a term without bound variables");
                }
                Sexp name = text.get(i + 1);
                signature.declare(
                        name, DeclaredSymbol.of(new Head(Kind.FUNCTION, name.symbol(), List.of(), term.type), term));
                named.put(name.text, term);
            }
        }
    }

    private Node apply(Sexp function, List<Node> arguments) {
        Local local = function.isList() ? null : locals.get(function.symbol());
        if (local != null && arguments.isEmpty()) {
            return Binders.shift(nodes, local.term, depth - local.depth);
        } else if (local != null && local.term.type.shape == Type.Shape.FUNCTION) {
            throw function.failure("apply a function value with @");
        }
        boolean isQualified = function.opening().equals("as");
        Type wanted = isQualified
                ? signature.sorts.read(function.list("(as NAME SORT)", 3, 3).get(2), sortVariables)
                : null;
        Sexp identifier = isQualified ? function.get(1) : function;
        Node applied = identifier.isList()
                ? indexed(identifier, arguments, wanted)
                : isQualified && locals.containsKey(identifier.text)
                        ? apply(identifier, arguments)
                        : named(identifier, identifier.symbol(), arguments, wanted, List.of());
        return wanted == null ? applied : Operators.coerced(nodes, applied, wanted, function);
    }

    private Node indexed(Sexp identifier, List<Node> arguments, @Nullable Type wanted) {
        if (!identifier.opening().equals("_") || identifier.items.size() < 3) {
            throw identifier.failure("expected a function's name");
        }
        String name = identifier.get(1).symbol();
        if (name.equals("is")
                && identifier.items.size() == 3
                && !signature.overloads(testerKey(identifier.get(2).text)).isEmpty()) {
            return named(identifier, testerKey(identifier.get(2).text), arguments, wanted, List.of());
        } else if (name.equals("divisible") && identifier.get(2).text.matches("[1-9]\\d*") && arguments.size() == 1) {
            return Operators.divisible(nodes, identifier, arguments.get(0));
        } else if (name.equals("is") && !signature.scopes.isUnsupported(identifier.get(2).text)) {
            throw identifier.failure("there is no constructor " + identifier.get(2));
        } else if (signature.overloads(name).isEmpty()) {
            throw new Unsupported(identifier, identifier.toString());
        }
        List<Sexp> sorts = identifier.items.subList(2, identifier.items.size());
        return named(identifier, name, arguments, wanted, signature.sorts.readAll(sorts, sortVariables));
    }

    private Node named(Sexp text, String name, List<Node> arguments, @Nullable Type wanted, List<Type> given) {
        List<DeclaredSymbol> overloads = signature.overloads(name);
        if (overloads.isEmpty() && name.startsWith("is-")) {
            overloads = signature.overloads(testerKey(name.substring(3)));
        }
        if (signature.scopes.isUnsupported(name)) {
            throw new Unsupported(text, text.toString());
        }
        DeclaredSymbol.Instance found = null;
        for (DeclaredSymbol symbol : overloads) {
            DeclaredSymbol.Instance fitting =
                    symbol.serial < horizon ? symbol.fitting(signature.sorts, arguments, wanted, given) : null;
            if (fitting != null && found != null && fitting.head().parameters.equals(found.head().parameters)) {
                throw text.failure(text + " has several meanings here; write (as " + text + " SORT)");
            } else if (fitting != null && (found == null || isExact(fitting, arguments))) {
                found = fitting;
            }
        }
        if (found != null) {
            List<Node> coerced = new ArrayList<>(arguments.size());
            for (Node argument : arguments) {
                coerced.add(coerced(argument, found.head().parameters.get(coerced.size()), text));
            }
            return found.apply(nodes, coerced);
        }
        if (arguments.isEmpty()
                && wanted == null
                && !text.isList()
                && overloads.size() == 1
                && overloads.get(0).parameters.isEmpty()
                && !overloads.get(0).variables.isEmpty()) {
            return nodes.variable(name, signature.sorts.open(text));
        }
        Node builtIn = Operators.apply(nodes, text, alongside(arguments, text));
        if (builtIn != null) {
            return builtIn;
        } else if (overloads.isEmpty() && Unsupported.isForeign(name)) {
            throw new Unsupported(text, text.toString());
        } else if (overloads.isEmpty()) {
            throw text.failure(text + " is not declared" + Spelling.suggestion(name, signature.names()));
        }
        throw text.failure(text + " is " + overloads.get(0) + ", which does not fit " + Operators.sortsOf(arguments)
                + (overloads.get(0).variables.isEmpty() ? "" : "; if its sort is open, write (as " + text + " SORT)"));
    }

    private static boolean isExact(DeclaredSymbol.Instance instance, List<Node> arguments) {
        return instance.head()
                .parameters
                .equals(arguments.stream().map(argument -> argument.type).toList());
    }
}
