package dev.relata.proofs.format.smtlib;

import dev.relata.adt.text.Position;
import dev.relata.core.budget.Meter;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a script has declared so far, and the equations of its defined functions. */
public final class Signature implements Definitions {
    private static final int MOST_INSTANCES = 5000;
    private static final Set<String> CORE =
            Set.of("true", "false", "not", "and", "or", "xor", "=>", "=", "distinct", "ite");

    public final Nodes nodes = new Nodes();

    final Scopes scopes = new Scopes();
    final Sorts sorts = new Sorts(scopes);
    /** The functions without a definition, in order, for a model to list. */
    final List<Head> declared = new ArrayList<>();

    ScriptLogic logic = ScriptLogic.UNSET;

    /** TIP files define arithmetic for themselves, and scripts may not. */
    private final boolean guardsArithmetic;

    private final Map<String, List<DeclaredSymbol>> symbols = new HashMap<>();
    private final Map<Head, DefiningRule> rules = new LinkedHashMap<>();

    /** Where the heads are declared. Most scripts never ask, so they are hashed only when one does. */
    private final List<Place> places = new ArrayList<>();

    private final Map<Head, Sexp> placesByHead = new HashMap<>();

    private final Deque<Runnable> unread = new ArrayDeque<>();
    private final Map<Head, Boolean> exact = new HashMap<>();

    /** The number of symbols that have been declared, popped or not. */
    int declarations;

    /** The number of equations that have been taken back. */
    int forgottenRules;

    private record Place(Head head, Sexp name) {}

    public Signature(boolean guardsArithmetic) {
        this.guardsArithmetic = guardsArithmetic;
    }

    Head declaredAt(Sexp name, Head head) {
        places.add(new Place(head, name));
        return head;
    }

    /** Where the text declares a function or a constructor, or the constructor of a selector or a tester. */
    public Position positionOf(Head head, Position otherwise) {
        for (Place place : places) {
            placesByHead.put(place.head, place.name);
        }
        places.clear();
        Sexp name =
                placesByHead.get(head.kind == Kind.SELECTOR || head.kind == Kind.TESTER ? head.constructor() : head);
        return name == null ? otherwise : name.position();
    }

    public Position positionOf(Type type, Position otherwise) {
        Sexp name = sorts.declarationOf(type);
        return name == null ? otherwise : name.position();
    }

    List<DeclaredSymbol> overloads(String name) {
        return symbols.getOrDefault(name, List.of());
    }

    Set<String> names() {
        return symbols.keySet();
    }

    void declare(Sexp name, DeclaredSymbol symbol) {
        if (CORE.contains(name.symbol())
                || (guardsArithmetic && logic.reserves(name.text, symbol.parameters, symbol.result))) {
            throw name.failure(name + " is built in, and cannot be declared");
        }
        declare(name.text, name, symbol);
    }

    void declare(String key, Sexp name, DeclaredSymbol symbol) {
        List<DeclaredSymbol> before = overloads(key);
        for (DeclaredSymbol other : before) {
            if (other.parameters.equals(symbol.parameters) && other.result == symbol.result) {
                throw name.failure(name + " is already declared");
            }
        }
        List<DeclaredSymbol> after = new ArrayList<>(before);
        after.add(symbol);
        symbol.serial = declarations++;
        symbols.put(key, List.copyOf(after));
        scopes.onPop(() -> symbols.put(key, before));
    }

    /** Has a body read once the term at hand is done, since bodies may call each other. */
    void defineLater(Head head, Supplier<Node> body) {
        unread.add(() -> {
            List<Node> variables = new ArrayList<>();
            for (Type parameter : head.parameters) {
                variables.add(nodes.bound(head.parameters.size() - 1 - variables.size(), parameter));
            }
            rules.put(
                    head, DefiningRule.of(nodes, head.parameters, nodes.apply(head, variables), List.of(), body.get()));
        });
    }

    void forget(Head head) {
        forgottenRules += rules.remove(head) == null ? 0 : 1;
        placesByHead.remove(head);
        // Heads are taken back newest first.
        if (!declared.isEmpty() && declared.get(declared.size() - 1) == head) {
            declared.remove(declared.size() - 1);
        }
        if (!places.isEmpty() && places.get(places.size() - 1).head == head) {
            places.remove(places.size() - 1);
        }
    }

    /** Reads the bodies of the instances that have been mentioned. */
    void readBodies(Sexp cause) {
        for (int count = 0; !unread.isEmpty(); count++) {
            if (count > MOST_INSTANCES) {
                throw new Unsupported(cause, "recursion through ever new sorts");
            }
            unread.remove().run();
        }
    }

    /** Takes back what has been declared or instantiated since a mark. */
    void abandon(int mark) {
        unread.clear();
        scopes.undoTo(mark);
    }

    /** The formulas that the definitions assert. */
    public List<Node> facts() {
        List<Node> facts = new ArrayList<>();
        for (DefiningRule rule : rules.values()) {
            facts.add(rule.fact());
        }
        return facts;
    }

    @Override
    public List<DefiningRule> rulesOf(Head function) {
        DefiningRule rule = rules.get(function);
        return rule == null ? List.of() : List.of(rule);
    }

    @Override
    public boolean isExact(Head function) {
        return exact.getOrDefault(function, true);
    }

    /** Whether every definition is shown to have a model, as one that recurses without end may not. */
    boolean isConsistent(Meter meter) {
        boolean isConsistent = true;
        for (Head head : rules.keySet()) {
            if (!exact.containsKey(head)) {
                exact.put(head, new Termination(this, head, meter).isShown());
            }
            isConsistent &= isExact(head);
        }
        return isConsistent;
    }

    /** The functions that a function's body calls, directly or not. */
    public Set<Head> reachedFrom(Head function) {
        return reached(function, this::calledBy);
    }

    private List<Head> calledBy(Head function) {
        return rulesOf(function).stream()
                .flatMap(rule -> rule.right().subterms().stream())
                .filter(part -> part.kind == Kind.FUNCTION)
                .map(part -> part.head)
                .toList();
    }

    private static Set<Head> reached(Head start, Function<Head, List<Head>> next) {
        Set<Head> reached = new LinkedHashSet<>();
        Deque<Head> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            for (Head head : next.apply(pending.pop())) {
                if (reached.add(head)) {
                    pending.add(head);
                }
            }
        }
        return reached;
    }

    /** The functions that call this one and that it calls; none if it is not recursive. */
    public Set<Head> groupOf(Head function) {
        Set<Head> group = reachedFrom(function);
        Map<Head, List<Head>> callers = new HashMap<>();
        for (Head caller : group) {
            calledBy(caller)
                    .forEach(callee -> callers.computeIfAbsent(callee, key -> new ArrayList<>())
                            .add(caller));
        }
        group.retainAll(reached(function, callee -> callers.getOrDefault(callee, List.of())));
        return group;
    }

    /** The serial number of the next symbol. */
    public int horizon() {
        return declarations;
    }
}
