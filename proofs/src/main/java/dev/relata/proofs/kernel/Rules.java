package dev.relata.proofs.kernel;

import static dev.relata.adt.theory.Formulas.equal;
import static dev.relata.adt.theory.Formulas.implies;
import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.unify;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import dev.relata.proofs.kernel.Session.Judgement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The relation {@code derives(session, derivation, context, formula)}, with a clause for each {@link Inference}. What a
 * clause computes waits until its inputs are ground, so derivation and formula may both have unknown parts.
 */
final class Rules {
    private static final Var<?> SESSION = Var.named("session");
    private static final Var<?> STEP = Var.named("derivation");
    private static final Var<?> CONTEXT = Var.named("context");
    private static final Var<?> FORMULA = Var.named("formula");
    private static final List<Var<?>> PARAMETERS = List.of(SESSION, STEP, CONTEXT, FORMULA);

    private static final Definition RULES = new Definition(
            "derives",
            PARAMETERS,
            self -> any(
                    fresh(atom ->
                            rule(Inference.KNOWN.of(atom), concludes((s, in) -> SideConditions.known(s, in[0]), atom))),
                    rule(
                            Inference.ASSUME.of(FORMULA),
                            concludes(
                                    (s, in) ->
                                            s.isFormula(in[0]) ? new Judgement(Context.supposing(in[0]), in[0]) : null,
                                    FORMULA)),
                    fresh((xs, f, ts) -> rule(
                            Inference.HYPOTHESIS.of(xs, f, ts),
                            concludes((s, in) -> SideConditions.hypothesis(s, in[0], in[1], in[2]), xs, f, ts))),
                    fresh((k, call) -> rule(
                            Inference.EQUATION.of(k, call),
                            concludes((s, in) -> SideConditions.equation(s, in[0], in[1]), k, call))),
                    fresh(call -> rule(
                            Inference.COMPUTE.of(call), concludes((s, in) -> SideConditions.compute(s, in[0]), call))),
                    fresh(call -> rule(
                            Inference.EQUALITY.of(call),
                            concludes((s, in) -> SideConditions.equality(s, in[0]), call))),
                    fresh(t -> rule(
                            Inference.REFL.of(t),
                            unify(FORMULA, equal(t, t)),
                            unify(CONTEXT, Context.EMPTY.atom),
                            holds((s, in) -> s.isExpression(in[0]), t))),
                    fresh((p, a, b) ->
                            rule(Inference.SYM.of(p), unify(FORMULA, equal(b, a)), derives(p, CONTEXT, equal(a, b)))),
                    fresh((p, q, a, b, c) -> rule(
                            Inference.TRANS.of(p, q),
                            unify(FORMULA, equal(a, c)),
                            both(p, equal(a, b), q, equal(b, c)))),
                    fresh((call, ps, js) -> rule(
                            Inference.CONG.of(call, ps),
                            each(ps, js),
                            concludes((s, in) -> SideConditions.cong(s, in[0], judgements(in[1])), call, js))),
                    fresh((p, xs, ts, c, f) -> rule(
                            Inference.SUBST.of(p, xs, ts),
                            derives(p, c, f),
                            concludes((s, in) -> SideConditions.subst(s, judgement(in), in[2], in[3]), c, f, xs, ts))),
                    fresh((f, p, g, c) -> rule(
                            Inference.DISCHARGE.of(f, p),
                            unify(FORMULA, implies(f, g)),
                            derives(p, c, g),
                            computes(
                                    (s, in) -> s.isFormula(in[1])
                                            ? Context.of(in[0]).without(in[1]).atom
                                            : null,
                                    CONTEXT,
                                    c,
                                    f))),
                    fresh((p, q, f) -> rule(Inference.MP.of(p, q), both(p, implies(f, FORMULA), q, f))),
                    fresh((p, q, f) -> rule(Inference.CONVERT.of(p, q), both(p, equal(f, FORMULA), q, f))),
                    fresh((p, f) -> rule(
                            Inference.TRUTH.of(p), unify(FORMULA, equal(f, Formulas.TRUE)), derives(p, CONTEXT, f))),
                    fresh((p, i, c, f) -> rule(
                            Inference.INJECTIVE.of(p, i),
                            derives(p, c, f),
                            concludes((s, in) -> SideConditions.injective(judgement(in), in[2]), c, f, i))),
                    fresh((p, c, f) -> rule(
                            Inference.ABSURD.of(p, FORMULA),
                            derives(p, c, f),
                            concludes((s, in) -> SideConditions.absurd(s, judgement(in), in[2]), c, f, FORMULA))),
                    fresh((call, ys, p, c, f) -> rule(
                            Inference.RECURSION.of(call, ys, p),
                            derives(p, c, f),
                            concludes(
                                    (s, in) -> RecursionRule.recursion(s, in[2], in[3], judgement(in)),
                                    c,
                                    f,
                                    call,
                                    ys))),
                    fresh((xss, ps, text, js) -> rule(
                            Inference.SOLVED.of(FORMULA, xss, ps, text),
                            each(ps, js),
                            concludes(
                                    (s, in) -> SolverRule.solved(s, in[0], in[1], in[2], judgements(in[3])),
                                    FORMULA,
                                    xss,
                                    text,
                                    js))),
                    fresh((e, names, ps, js) -> rule(
                            Inference.CASES.of(e, FORMULA, names, ps),
                            each(ps, js),
                            concludes(
                                    (s, in) -> CaseRules.cases(s, in[0], in[1], in[2], judgements(in[3])),
                                    e,
                                    FORMULA,
                                    names,
                                    js))),
                    fresh((xs, fs, ys, names, ps, js) -> rule(
                            Inference.INDUCTION.of(xs, fs, ys, names, ps),
                            each(ps, js),
                            concludes(
                                    (s, in) -> CaseRules.induction(s, in[0], in[1], in[2], in[3], judgements(in[4])),
                                    xs,
                                    fs,
                                    ys,
                                    names,
                                    js)))));

    /** A list of derivations, and the list of their contexts and formulas in turn. */
    private static final Definition EACH = new Definition(
            "each",
            List.of(SESSION, STEP, FORMULA),
            self -> any(
                    all(unify(STEP, Terms.nil()), unify(FORMULA, Terms.nil())),
                    fresh((p, ps, c, f, js) -> all(
                            unify(STEP, Functor.CONS.apply(p, ps)),
                            unify(FORMULA, Functor.CONS.apply(c, Functor.CONS.apply(f, js))),
                            derives(p, c, f),
                            self.call(SESSION, ps, js)))));

    /** A ground derivation derives at most one thing, whatever is asked of it, so that is worked out once. */
    private static final Definition REMEMBERED = new Definition(
            "remembered",
            PARAMETERS,
            self -> fresh((c, f) -> all(
                    RULES.call(SESSION, STEP, c, f),
                    holds((s, in) -> s.remember(in[2], judgement(in)), c, f, STEP),
                    unify(CONTEXT, c),
                    unify(FORMULA, f))));

    private static final Definition GUESSED = new Definition(
            "guessed",
            PARAMETERS,
            self -> all(Backward.guess(STEP, FORMULA), RULES.call(SESSION, STEP, CONTEXT, FORMULA)));

    private Rules() {}

    static Goal derives(Term<?> session, Term<?> derivation, Term<?> context, Term<?> formula) {
        return new Form.Native(Rules::derive, List.of(session, derivation, context, formula));
    }

    private static Goal derives(Term<?> derivation, Term<?> context, Term<?> formula) {
        return derives(SESSION, derivation, context, formula);
    }

    private static Block derive(Machine machine, Term<?>[] arguments) {
        Term<?> derivation = Cell.deref(arguments[1]);
        if (!derivation.isGround()) {
            machine.depth++;
            return machine.call(derivation instanceof Var ? GUESSED : RULES, arguments);
        }
        Judgement known = session(arguments[0]).derived.get(derivation);
        if (known == null) {
            session(arguments[0]).unfinished.push(derivation);
            return machine.call(REMEMBERED, arguments);
        }
        return machine.store.unify(arguments[2], known.context().atom)
                        && machine.store.unify(arguments[3], known.formula())
                ? Block.PROCEED
                : Block.FAIL;
    }

    private static Goal rule(Term<?> shape, Goal... body) {
        return all(Stream.concat(Stream.of(unify(STEP, shape)), Stream.of(body)).toList());
    }

    private static Goal each(Term<?> derivations, Term<?> judgements) {
        return EACH.call(SESSION, derivations, judgements);
    }

    private static Goal both(Term<?> p, Term<?> first, Term<?> q, Term<?> second) {
        return fresh((c, d) -> all(
                derives(p, c, first),
                derives(q, d, second),
                computes((s, in) -> Context.of(in[0]).and(Context.of(in[1])).atom, CONTEXT, c, d)));
    }

    private static Goal concludes(BiFunction<Session, Term<?>[], @Nullable Judgement> function, Term<?>... inputs) {
        return computes(
                (s, in) -> {
                    Judgement judgement = function.apply(s, in);
                    return judgement == null ? null : Functor.CONS.apply(judgement.context().atom, judgement.formula());
                },
                Functor.CONS.apply(CONTEXT, FORMULA),
                inputs);
    }

    private static Goal holds(BiPredicate<Session, Term<?>[]> test, Term<?>... inputs) {
        return computes((s, in) -> test.test(s, in) ? Terms.nil() : null, Terms.nil(), inputs);
    }

    /** The output is the function's value on the inputs, once they are ground; it fails where there is none. */
    private static Goal computes(
            BiFunction<Session, Term<?>[], @Nullable Term<?>> function, Term<?> output, Term<?>... inputs) {
        int count = inputs.length;
        Action action = new Action() {
            @Override
            public boolean apply(Machine machine, Term<?>[] terms) {
                Term<?>[] values = new Term<?>[count];
                for (int i = 0; i < count; i++) {
                    values[i] = Cell.resolve(terms[i]);
                    if (!values[i].isGround()) {
                        return machine.delay(values[i], this, terms);
                    }
                }
                Term<?> value = function.apply(session(terms[count]), values);
                return value != null && machine.store.unify(terms[count + 1], value);
            }
        };
        return new Form.Primitive(
                action,
                Stream.concat(Stream.of(inputs), Stream.of(SESSION, output)).toList());
    }

    private static Session session(Term<?> atom) {
        return (Session) ((Atom<?>) Cell.deref(atom)).content();
    }

    private static Judgement judgement(Term<?>[] contextAndFormula) {
        return new Judgement(Context.of(contextAndFormula[0]), contextAndFormula[1]);
    }

    private static List<Judgement> judgements(Term<?> list) {
        List<Term<?>> items = Terms.elements(list);
        List<Judgement> judgements = new ArrayList<>();
        for (int i = 0; i < items.size(); i += 2) {
            judgements.add(new Judgement(Context.of(items.get(i)), items.get(i + 1)));
        }
        return judgements;
    }
}
