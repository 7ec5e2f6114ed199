package dev.relata.adt.lang.lower;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.BinderNames;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Makes the cases of one {@code match}, {@code let} or function a {@link Lifted} operation, and finds what they capture. */
public final class Lifting {
    public final Lifted lifted;

    /** The variables, in order of first appearance; then an empty list for each sort parameter that nothing else passes in. */
    final List<Tree> captured = new ArrayList<>();

    /** What the cases call those. */
    private final List<Term<?>> leading = new ArrayList<>();

    /** Each variable has a name of its own in the formulas, whatever the user called it. */
    private final Map<Var<?>, String> names = new HashMap<>();

    private final BinderNames binders;

    public Lifting(Tree.Match match) {
        this(match, new BinderNames());
    }

    Lifting(Tree.Match match, BinderNames binders) {
        this(match.operands().subList(1, match.operands().size()), subjectsOf(match), binders);
    }

    Lifting(Tree.Lambda function, BinderNames binders) {
        this(function.operands(), List.of(patternOf(function.only())), binders);
        if (patternOf(function.only()) instanceof Tree.Variable parameter) {
            binders.note(lifted, parameter.variable().name());
        }
    }

    private Lifting(List<Tree> cases, List<Tree> subjects, BinderNames binders) {
        this.binders = binders;
        List<Lifted.Clause> own = new ArrayList<>();
        for (Tree each : cases) {
            List<Term<?>> patterns = new ArrayList<>();
            for (Tree part : partsOf(patternOf(each), subjects)) {
                patterns.add(Formulas.ofPattern(
                        Patterns.canonical(Lowering.toTerm(part), part.position()), part.sort(), this::nameOf));
            }
            own.add(new Lifted.Clause(
                    patterns, formula(((Tree.Case) each).guard()), formula(((Tree.Case) each).body())));
        }
        captureSorts(own, cases.get(0).position());
        own.replaceAll(clause -> new Lifted.Clause(
                Stream.concat(leading.stream(), clause.patterns().stream()).toList(), clause.guard(), clause.body()));
        this.lifted = Lifted.of(leading.size(), own);
    }

    private void captureSorts(List<Lifted.Clause> clauses, Position at) {
        Lifted.Clause first = clauses.get(0);
        Term<?> result = Formulas.variable("result", Formulas.sortOf(first.body()));
        Set<Term<?>> passed = Formulas.namesIn(Terms.list(Terms.list(leading), Terms.list(first.patterns()), result));
        for (Lifted.Clause clause : clauses) {
            for (Term<?> name : Formulas.namesIn(Terms.list(clause.guard(), clause.body()))) {
                if (!Formulas.isVariable(name) && passed.add(name)) {
                    captured.add(new Tree.Elements(Prelude.LIST, List.of(), false, Prelude.LIST.apply(name), at));
                    leading.add(Formulas.variable("sort " + name, Prelude.LIST.apply(name)));
                }
            }
        }
    }

    private String nameOf(Var<?> variable) {
        return names.computeIfAbsent(variable, unused -> "#" + names.size());
    }

    private Term<?> rigid(Tree.Variable variable) {
        return Formulas.variable(nameOf(variable.variable()), variable.sort());
    }

    /** A variable that no pattern has named by now comes from outside. */
    private Term<?> formula(Tree tree) {
        return Lowering.toFormula(
                tree,
                variable -> {
                    if (!names.containsKey(variable.variable())) {
                        captured.add(variable);
                        leading.add(rigid(variable));
                    }
                    return rigid(variable);
                },
                binders);
    }

    /** A tuple that every case takes apart is never made: its parts are passed, and so keep their sizes in sight. */
    static List<Tree> subjectsOf(Tree.Match match) {
        Tree subject = match.operands().get(0);
        boolean isSpread = isTuple(subject)
                && match.operands().stream()
                        .skip(1)
                        .map(Lifting::patternOf)
                        .allMatch(pattern -> isTuple(pattern)
                                || (pattern instanceof Tree.Variable blank
                                        && blank.variable().name().equals("_")));
        return isSpread ? subject.operands() : List.of(subject);
    }

    private static List<Tree> partsOf(Tree pattern, List<Tree> subjects) {
        if (subjects.size() == 1) {
            return List.of(pattern);
        }
        return isTuple(pattern)
                ? pattern.operands()
                : subjects.stream()
                        .<Tree>map(part -> blank(part.sort(), pattern.position()))
                        .toList();
    }

    private static Tree patternOf(Tree each) {
        return ((Tree.Case) each).pattern().operands().get(0);
    }

    private static boolean isTuple(Tree tree) {
        return tree instanceof Tree.Application call && Tuples.isTuple(call.declaration().functor);
    }

    private static Tree blank(Term<?> sort, Position at) {
        return Tree.Variable.of(Var.named("_"), sort, at);
    }

    /** {@code succ} is {@code x -> succ(x)}. */
    static Tree.Lambda asLambda(Tree.Reference reference) {
        Compound<?> sort = (Compound<?>) reference.sort();
        Position at = reference.position();
        int arity = reference.declaration().parameters.size();
        List<Tree> parameters = (arity == 1 ? List.<Term<?>>of(sort.first()) : ((Compound<?>) sort.first()).arguments())
                .stream().map(each -> blank(each, at)).toList();
        Tree pattern = arity == 1
                ? parameters.get(0)
                : new Tree.Application(Tuples.generator(arity, at), parameters, sort.first(), at);
        return new Tree.Lambda(
                Tree.Case.of(
                        pattern, null, new Tree.Application(reference.declaration(), parameters, sort.second(), at)),
                sort,
                at);
    }
}
