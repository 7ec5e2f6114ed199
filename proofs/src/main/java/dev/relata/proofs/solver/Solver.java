package dev.relata.proofs.solver;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Bool;
import dev.relata.adt.Expr;
import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.lang.Spelling;
import dev.relata.core.Goals;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Form;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.Interpretation;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.smt.sat.Cdcl;
import dev.relata.proofs.smt.theory.Congruence;
import dev.relata.proofs.smt.theory.DataTypes;
import dev.relata.proofs.smt.theory.LinearArithmetic;
import dev.relata.proofs.smt.theory.Unfolding;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An incremental solver for conditions over a theory, which checks each of its results. Variables are known by their
 * names and sorts, and an operation without equations is an unknown function. Belongs to one thread.
 *
 * <pre>{@code
 * Solver solver = Solver.of(Theory.stock()).require(x.plus(y).is(5)).require(y.isLessThan(x));
 * if (solver.solve() instanceof SolverResult.Model model) System.out.println(model.value(x));
 * }</pre>
 */
public final class Solver {
    private final TheoryFacts facts;
    private final Set<Node> asserted = new LinkedHashSet<>();
    private final List<Bool> pushed = new ArrayList<>();
    private Options options;
    private @Nullable Engine engine;
    /** Those of the options that the engine has; they are the first ones. */
    private int installed;

    private SolverStatistics earlierWork = new SolverStatistics(0, 0);
    private @Nullable SolverResult last;

    /** How to make a solver. Immutable: each method gives a changed copy. */
    public static final class Options {
        private final List<SolverTheory> theories;
        private final boolean checksModels;
        private final List<Consumer<SolverResult>> hooks;

        private Options(List<SolverTheory> theories, boolean checksModels, List<Consumer<SolverResult>> hooks) {
            this.theories = List.copyOf(theories);
            this.checksModels = checksModels;
            this.hooks = List.copyOf(hooks);
        }

        /** All built-in theories, with models checked. */
        public static Options standard() {
            return new Options(List.of(SolverTheory.BuiltIn.values()), true, List.of());
        }

        /** Just these theories. */
        public Options theories(List<? extends SolverTheory> chosen) {
            return new Options(List.copyOf(chosen), checksModels, hooks);
        }

        /** One more theory. */
        public Options with(SolverTheory theory) {
            return theories(Stream.concat(theories.stream(), Stream.of(theory)).toList());
        }

        /**
         * Whether each model is checked by evaluating the formulas. Without that, one with a product of unknowns, a set or
         * a missing theory may be wrong where it would have been unknown.
         */
        public Options checkModels(boolean checks) {
            return new Options(theories, checks, hooks);
        }

        /** One more hook, which runs whenever a search has ended, with its result. */
        public Options onExit(Consumer<SolverResult> hook) {
            return new Options(
                    theories,
                    checksModels,
                    Stream.concat(hooks.stream(), Stream.of(hook)).toList());
        }
    }

    private Solver(Options options) {
        this.options = options;
        this.facts = new TheoryFacts();
    }

    /** A solver with the standard options. */
    public static Solver of(Theory theory) {
        return of(theory, Options.standard());
    }

    /** A solver with these options. */
    public static Solver of(Theory theory, Options options) {
        return new Solver(options);
    }

    private Node lower(Expr<?> expression) {
        return facts.lowering.lower(Handles.open(expression).formula());
    }

    /** It is kept only once it has all the theories, since a plug-in may throw while it is set up. */
    private Engine engine() {
        List<SolverTheory> chosen = options.theories;
        Engine current = engine;
        if (current != null && installed == chosen.size()) {
            return current;
        }
        engine = null;
        List<SolverTheory> missing = chosen.subList(current == null ? 0 : installed, chosen.size());
        if (current != null && missing.stream().allMatch(Plugin.class::isInstance)) {
            installPlugins(current, missing);
        } else {
            if (current != null) {
                current.search.restart();
                earlierWork = workWith(current);
            }
            current = withBuiltIns(chosen);
            installPlugins(current, chosen);
            asserted.forEach(current::require);
        }
        installed = chosen.size();
        engine = current;
        return current;
    }

    private Engine withBuiltIns(List<SolverTheory> chosen) {
        Engine made = new Engine(facts.nodes, facts);
        if (chosen.stream()
                .anyMatch(each -> each instanceof SolverTheory.BuiltIn && each != SolverTheory.BuiltIn.ARITHMETIC)) {
            made.install(new Congruence(made));
        }
        for (SolverTheory.BuiltIn builtIn : SolverTheory.BuiltIn.values()) {
            switch (chosen.contains(builtIn) ? builtIn : SolverTheory.BuiltIn.EQUALITY) {
                case DATA_TYPES -> made.install(new DataTypes(made));
                case ARITHMETIC -> made.install(new LinearArithmetic(made));
                case EVALUATION -> made.install(new Unfolding(made, Unfolding.Reach.GROWING));
                case EQUALITY -> {}
            }
        }
        return made;
    }

    private void installPlugins(Engine target, List<SolverTheory> theories) {
        for (SolverTheory theory : theories) {
            if (theory instanceof Plugin plugin) {
                PluginAdapter adapter = new PluginAdapter(plugin, target, this::lower);
                target.installLate(adapter, () -> plugin.setUp(adapter));
            }
        }
    }

    /**
     * Adds a theory, which holds from the next search on, for the assertions so far too. One that it has already is ignored.
     * A {@link Plugin} hears of the terms and the settled formulas that it has missed, and what was learnt is kept. With a
     * new built-in theory the search starts afresh, and each plug-in is set up again.
     */
    public Solver addTheory(SolverTheory theory) {
        options = options.theories.contains(theory) ? options : options.with(theory);
        return this;
    }

    /** Asserts a condition for good. */
    public Solver require(Bool condition) {
        return require(lower(condition));
    }

    /** Asserts for good that one of the conditions holds. */
    public Solver addClause(Bool... conditions) {
        return require(facts.nodes.apply(
                Kind.OR, Stream.of(conditions).map(this::lower).toList()));
    }

    private Solver require(Node formula) {
        Engine current = engine();
        if (asserted.add(formula)) {
            current.require(formula);
        }
        return this;
    }

    /** Assumes a condition until it is popped. */
    public Solver push(Bool assumption) {
        lower(assumption);
        pushed.add(assumption);
        return this;
    }

    /**
     * Takes back the last assumptions that were pushed.
     *
     * @throws IllegalArgumentException if there are not so many
     */
    public Solver pop(int count) {
        if (count < 0 || count > pushed.size()) {
            throw new IllegalArgumentException(
                    "cannot pop " + count + " of " + Spelling.count(pushed.size(), "assumption"));
        }
        pushed.subList(pushed.size() - count, pushed.size()).clear();
        return this;
    }

    /** Solves the assertions and the pushed assumptions, with these conditions too for this call. */
    public SolverResult solve(Bool... assumptions) {
        return solve(Budget.unlimited(), assumptions);
    }

    /** The same under a budget, which has the callbacks for progress and for stopping. A step is a decision, a conflict or a pivot. */
    public SolverResult solve(Budget budget, Bool... assumptions) {
        SolverResult result;
        try {
            result = search(assumed(assumptions), new Meter(budget));
        } catch (Halt halt) {
            result = new SolverResult.Unknown(halt.reason());
        }
        last = result;
        for (Consumer<SolverResult> hook : options.hooks) {
            hook.accept(result);
        }
        return result;
    }

    private Map<Node, Bool> assumed(Bool... more) {
        Map<Node, Bool> assumed = new LinkedHashMap<>();
        Stream.concat(pushed.stream(), Stream.of(more)).forEach(each -> assumed.putIfAbsent(lower(each), each));
        return assumed;
    }

    /** Anything but a stop may leave the engine half way through a change, so then it is made anew. */
    private SolverResult search(Map<Node, Bool> assumed, Meter meter) {
        Engine current = engine();
        engine = null;
        try {
            Disproof disproof = current.refute(List.copyOf(assumed.keySet()), meter);
            Interpretation model = disproof == null ? current.model() : null;
            engine = current;
            if (model == null) {
                return refutation(requireNonNull(disproof), assumed);
            }
            return !options.checksModels || current.isSatisfiedBy(model)
                    ? new SolverResult.Model(model, this::lower)
                    : new SolverResult.Unknown(StopReason.INCOMPLETE);
        } catch (Halt halt) {
            engine = current;
            throw halt;
        } catch (OutOfMemoryError e) {
            return new SolverResult.Unknown(StopReason.MEMORY);
        }
    }

    private SolverResult.Refutation refutation(Disproof disproof, Map<Node, Bool> assumed) {
        return new SolverResult.Refutation(
                disproof,
                assumed,
                formula -> asserted.contains(formula) || assumed.containsKey(formula) || facts.isKnown(formula));
    }

    /** Propagates the assertions and the pushed assumptions, without search. */
    public QuickCheck quickCheck() {
        Map<Node, Bool> assumed = assumed();
        Disproof disproof = engine().probe(List.copyOf(assumed.keySet()));
        int undone = engine().search.levelsUndone();
        if (disproof != null) {
            return refutation(disproof, assumed);
        }
        return undone == 0 ? new QuickCheck.SeemsSatisfiable() : new QuickCheck.Conflict(undone);
    }

    /** What the last {@link #solve} gave. */
    public Optional<SolverResult> lastResult() {
        return Optional.ofNullable(last);
    }

    /** The proof of a condition that the solver has found to follow from the assertions alone. */
    public Optional<Resolution> proofOf(Bool condition) {
        Node formula = lower(condition);
        int step = engine().knows(formula) ? engine().search.stepOfFixed(engine().literalOf(formula)) : Cdcl.NO_STEP;
        return step == Cdcl.NO_STEP ? Optional.empty() : Optional.of(Resolution.in(engine(), step));
    }

    /** The work so far. */
    public SolverStatistics statistics() {
        return workWith(engine());
    }

    private SolverStatistics workWith(Engine current) {
        return new SolverStatistics(
                earlierWork.decisions() + current.search.decisions(),
                earlierWork.conflicts() + current.search.conflicts());
    }

    /**
     * The goal that these variables have their values in some model of the present assertions and assumptions. It gives
     * each choice of values once, and leaves this solver alone. Where the solver gives up, the search stops as incomplete.
     *
     * @throws IllegalStateException if the solver has a user's theory, which cannot serve a second one
     */
    public Goal models(Expr<?>... variables) {
        if (options.theories.stream().anyMatch(Plugin.class::isInstance)) {
            throw new IllegalStateException("a solver with a plug-in cannot enumerate its models as a goal");
        }
        List<Term<?>> formulas = Stream.concat(asserted.stream(), assumed().keySet().stream())
                .<Term<?>>map(Raising::typed)
                .toList();
        List<Expr<?>> shown = List.of(variables);
        Term<List<Object>> tuple =
                Terms.list(shown.stream().<Term<?>>map(Expr::toTerm).toList());
        Options present = options;
        Action remember = (machine, terms) -> machine.store.unify(terms[0], Terms.opaque(machine.store.meter()));
        return Goals.<Object, Object>fresh((meter, found) -> Goals.all(
                new Form.Primitive(remember, List.of(meter)),
                Goals.project(
                        meter,
                        atom -> Goals.each(
                                found, () -> enumerate(present, formulas, shown, (Meter) ((Atom<?>) atom).content()))),
                Goals.unify(found, tuple)));
    }

    private static Iterator<Object> enumerate(
            Options options, List<Term<?>> formulas, List<Expr<?>> variables, Meter meter) {
        Solver copy = new Solver(options);
        formulas.forEach(formula -> copy.require(copy.facts.lowering.lower(formula)));
        return Stream.generate(() -> copy.nextModel(variables, meter))
                .takeWhile(Optional::isPresent)
                .<Object>map(Optional::orElseThrow)
                .iterator();
    }

    /** Rules out the values that it gives. */
    private Optional<Term<?>> nextModel(List<Expr<?>> variables, Meter meter) {
        SolverResult result = search(Map.of(), meter);
        if (result instanceof SolverResult.Unknown unknown) {
            throw new Halt(unknown.reason());
        } else if (!(result instanceof SolverResult.Model model)) {
            return Optional.empty();
        } else {
            List<Node> differences = new ArrayList<>();
            for (Expr<?> variable : variables) {
                differences.add(facts.nodes.not(facts.nodes.equal(lower(variable), model.nodeOf(variable))));
            }
            require(facts.nodes.apply(Kind.OR, differences));
            return Optional.of(
                    Terms.list(variables.stream().<Term<?>>map(model::term).toList()));
        }
    }
}
