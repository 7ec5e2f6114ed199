package dev.relata.proofs.induct;

import dev.relata.proofs.horn.Conditional;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.horn.Inferred;
import dev.relata.proofs.horn.Resolver;
import dev.relata.proofs.horn.Usable;
import dev.relata.proofs.rewrite.Law;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What holds on one branch of a {@link Tableau}. Each formula is in its simplest form given the others, conjunctions and
 * witnesses are taken apart, and a variable that equals a term is replaced by it. The facts that this takes are noted.
 */
final class Suppositions implements Resolver.Knowledge {
    private static final int MOST_VISITS = 2000;

    /**
     * A formula that holds.
     *
     * @param age how many inversions and inferences lie between it and the sequent
     * @param isSpent whether it has been taken apart already
     * @param origin for a universal hypothesis, that hypothesis as the sequent has it
     */
    record Item(
            Node formula,
            int age,
            boolean isSpent,
            @Nullable Node origin) {
        Item stating(Node other) {
            return new Item(other, age, isSpent, origin);
        }
    }

    final List<Item> items = new ArrayList<>();
    /** What the splits on the way here suppose. */
    final List<Node> cases = new ArrayList<>();

    final List<Law.Use> uses = new ArrayList<>();
    final Set<Node> splits = new LinkedHashSet<>();
    boolean isContradictory;

    private final RuleContext context;
    private final HornForms forms;
    private final Nodes nodes;
    private final Normalisation rewriter;
    private final Deque<Item> unsettled = new ArrayDeque<>();
    private final Map<Node, Node> simplest = new HashMap<>();
    private final Map<Head, List<Usable>> concluding = new HashMap<>();
    private List<Node> literals = List.of();

    Suppositions(RuleContext context) {
        this.context = context;
        this.forms = context.forms;
        this.nodes = forms.nodes;
        this.rewriter = new Normalisation(context.plainLaws(), context.meter, uses);
    }

    /** A copy with only some of the items, in which the function may have changed them. */
    Suppositions copy(Function<Item, @Nullable Item> change) {
        Suppositions copy = new Suppositions(context);
        for (Item item : items) {
            Item changed = change.apply(item);
            if (changed != null) {
                copy.hold(changed);
            }
        }
        copy.cases.addAll(cases);
        copy.uses.addAll(new LinkedHashSet<>(uses));
        copy.splits.addAll(splits);
        return copy;
    }

    /** The branch on which a formula holds too. */
    Suppositions supposing(Node formula, int age) {
        Suppositions branch = copy(item -> item);
        branch.cases.add(formula);
        branch.add(formula, age);
        return branch;
    }

    /** Adds a formula that follows from the others by the facts that are noted. */
    void add(Node formula, int age) {
        unsettled.add(new Item(formula, age, false, formula.kind == Kind.FORALL ? formula : null));
    }

    void spend(Item item) {
        items.set(items.indexOf(item), new Item(item.formula, item.age, true, item.origin));
    }

    void use(Node fact) {
        uses.add(new Law.Use(fact, List.of()));
    }

    /** Notes what an answer of the resolver rests on. */
    void use(Inferred answer) {
        answer.forEachUse(forms, (usable, values) -> {
            Node fact = usable.fact();
            if (fact != null) {
                uses.add(new Law.Use(
                        fact, values.subList(0, fact.kind == Kind.FORALL ? fact.head.parameters.size() : 0)));
            }
            UnaryOperator<Node> real = term -> context.unabridged(forms.at(term, values));
            for (Conditional.Opened each : usable.form().openings()) {
                Node value = each.value();
                use(forms.factOf(new Conditional.Opened(
                        real.apply(each.quantified()), value == null ? null : real.apply(value))));
            }
            for (Node part : usable.form().conditions()) {
                rewritten(forms.at(part, values));
            }
            for (Node part : usable.form().calls()) {
                rewritten(forms.at(part, values));
            }
        });
    }

    /** Brings all that has been added into its simplest form. */
    Suppositions settled() {
        for (int visits = 0; !unsettled.isEmpty() && !isContradictory && visits < MOST_VISITS; visits++) {
            Item item = unsettled.remove();
            takeApart(item.origin != null ? item : item.stating(normal(item.formula)));
        }
        unsettled.clear();
        simplest.clear();
        concluding.clear();
        literals = items.stream().map(Item::formula).toList();
        return this;
    }

    private Node normal(Node term) {
        try {
            return rewriter.normalForm(term);
        } catch (Normalisation.Endless e) {
            return term;
        }
    }

    private Node rewritten(Node term) {
        return HornForms.isCall(term) ? nodes.map(term, this::normal) : normal(term);
    }

    private void takeApart(Item item) {
        Node formula = item.formula;
        boolean holds = formula.kind != Kind.NOT;
        Node atom = holds ? formula : formula.argument(0);
        if (atom.kind == Kind.TRUE || atom.kind == Kind.FALSE) {
            isContradictory |= holds != (atom.kind == Kind.TRUE);
        } else if (atom.kind.isJunction() && holds == (atom.kind == Kind.AND)) {
            for (int i = atom.arity() - 1; i >= 0; i--) {
                boolean isKept = holds || (atom.kind == Kind.IMPLIES && i == 0);
                unsettled.push(item.stating(isKept ? atom.argument(i) : nodes.not(atom.argument(i))));
            }
        } else if (!item.isSpent && HornForms.isQuantified(atom) && holds == HornForms.isExistential(atom)) {
            witness(item, atom, holds);
        } else if (formula.kind != Kind.EQUAL || !solve(formula)) {
            Node key = keyOf(formula);
            reopen(other -> other.origin == null && Syntactic.contains(other.formula, key));
            hold(item);
        }
    }

    private void witness(Item item, Node quantified, boolean holds) {
        Node whole = context.unabridged(quantified);
        Node body = forms.bodyOf(quantified, context.abridged(forms.deciderOf(whole)));
        hold(new Item(item.formula, item.age, true, null));
        if (body != null) {
            use(forms.factOf(new Conditional.Opened(whole, null)));
            unsettled.push(item.stating(holds ? body : nodes.not(body)));
        }
    }

    /** Replaces a variable that one side is. One that the sequent has named stays rather than one that is made up. */
    private boolean solve(Node equation) {
        int first = RuleContext.isMadeUp(equation.argument(1)) ? 1 : 0;
        for (int side : List.of(first, 1 - first)) {
            Node variable = equation.argument(side);
            Node value = equation.argument(1 - side);
            if (variable.kind == Kind.VARIABLE
                    && !Syntactic.contains(value, variable)
                    && !HornForms.isRelational(value)) {
                reopen(item -> Syntactic.contains(item.formula, variable));
                for (int i = unsettled.size(); i > 0; i--) {
                    Item item = unsettled.remove();
                    unsettled.add(item.stating(Syntactic.replace(nodes, item.formula, variable, value)));
                }
                return true;
            }
        }
        return false;
    }

    private void reopen(Predicate<Item> isAffected) {
        for (int i = items.size() - 1; i >= 0; i--) {
            if (isAffected.test(items.get(i))) {
                Item item = items.remove(i);
                rewriter.known.remove(keyOf(item.formula));
                unsettled.push(item);
            }
        }
    }

    private void hold(Item item) {
        Node formula = item.formula;
        Node key = keyOf(formula);
        items.add(item);
        rewriter.known.put(
                key,
                formula.kind == Kind.EQUAL && !key.equals(formula)
                        ? formula.argument(formula.argument(0).equals(key) ? 1 : 0)
                        : nodes.truth(formula.kind != Kind.NOT));
    }

    /** The term that a formula rewrites: the greater computed side of an equation, or else its atom. */
    private Node keyOf(Node formula) {
        for (int side = 0; formula.kind == Kind.EQUAL && !HornForms.isRelational(formula) && side < 2; side++) {
            Node from = formula.argument(side);
            Node to = formula.argument(1 - side);
            if (from.kind != Kind.VARIABLE
                    && !Syntactic.isConstructed(from)
                    && !Syntactic.contains(to, from)
                    && (Syntactic.isConstructed(to) || context.plainLaws().order.isGreater(from, to, false))) {
                return from;
            }
        }
        return formula.kind == Kind.NOT ? formula.argument(0) : formula;
    }

    /** The undecided condition that keeps a term from being rewritten, if any. */
    @Nullable
    Node guardOf(Node term) {
        return term.kind == Kind.ITE ? term.argument(0) : rewriter.guards.get(term);
    }

    /** Whether rewriting shows a closed formula. */
    boolean knows(Node formula) {
        return simplest(nodes.not(formula)).kind == Kind.FALSE || simplest(formula).kind == Kind.TRUE;
    }

    boolean denies(Node formula) {
        return knows(nodes.not(formula));
    }

    @Override
    public Node simplest(Node term) {
        Node known = simplest.get(term);
        if (known == null) {
            int before = uses.size();
            known = rewritten(term);
            uses.subList(before, uses.size()).clear();
            simplest.put(term, known);
        }
        return known;
    }

    @Override
    public List<Node> literals() {
        return literals;
    }

    /** The conditionals of an item that is more than a plain fact. */
    List<Usable> conditionalsOf(Item item) {
        Node formula = item.formula;
        boolean isGeneral =
                item.origin != null || (HornForms.isQuantified(formula) && !HornForms.isExistential(formula));
        return isGeneral
                        || ((formula.kind == Kind.NOT || formula.kind == Kind.IMPLIES)
                                && HornForms.isRelational(formula))
                ? forms.usable(formula, item.origin)
                : List.of();
    }

    @Override
    public List<Usable> concluding(Head relation) {
        return concluding.computeIfAbsent(
                relation,
                key -> Stream.concat(
                                items.stream().flatMap(item -> conditionalsOf(item).stream()),
                                context.lemmas().stream())
                        .filter(usable -> usable.form().calls().stream().anyMatch(call -> call.head == relation))
                        .toList());
    }
}
