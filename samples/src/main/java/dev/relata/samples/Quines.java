package dev.relata.samples;

import static dev.relata.core.Goals.absent;
import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.isSymbol;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.nil;
import static dev.relata.core.term.Terms.symbol;

import dev.relata.core.Relation2;
import dev.relata.core.Relation3;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;

/** An interpreter for a little Lisp, asked for a program whose value is the program itself. */
public final class Quines {
    private static final Term<Symbol> QUOTE = symbol("quote");
    private static final Term<Symbol> LIST = symbol("list");
    private static final Term<Symbol> LAMBDA = symbol("lambda");
    private static final Term<Symbol> CLOSURE = symbol("closure");

    /** A scope is {@code []}, or {@code scope(name, value, outer)}. */
    private static final Relation2<Object, Object> UNBOUND = relation(
            "unbound",
            (self, name, scope) -> any(
                    unify(scope, nil()),
                    fresh((other, value, outer) -> all(
                            unify(scope, compound("scope", other, value, outer)),
                            differ(other, name),
                            self.of(name, outer)))));

    private static final Relation3<Object, Object, Object> BOUND = relation(
            "bound",
            (self, name, scope, value) -> fresh((other, its, outer) -> all(
                    unify(scope, compound("scope", other, its, outer)),
                    any(
                            all(unify(other, name), unify(its, value)),
                            all(differ(other, name), self.of(name, outer, value))))));

    private static final Relation3<Object, Object, Object> EVAL = relation(
            "eval",
            (self, form, scope, value) -> any(
                    all(unify(form, List.of(QUOTE, value)), absent(CLOSURE, value), UNBOUND.of(QUOTE, scope)),
                    fresh((a, b, first, second) -> all(
                            unify(form, List.of(LIST, a, b)),
                            unify(value, List.of(first, second)),
                            UNBOUND.of(LIST, scope),
                            self.of(a, scope, first),
                            self.of(b, scope, second))),
                    all(isSymbol(form), BOUND.of(form, scope, value)),
                    fresh((function, argument, name, body, captured, passed) -> all(
                            unify(form, List.of(function, argument)),
                            self.of(function, scope, List.of(CLOSURE, name, body, captured)),
                            self.of(argument, scope, passed),
                            self.of(body, compound("scope", name, passed, captured), value))),
                    fresh((name, body) -> all(
                            unify(form, List.of(LAMBDA, List.of(name), body)),
                            unify(value, List.of(CLOSURE, name, body, scope)),
                            isSymbol(name),
                            UNBOUND.of(LAMBDA, scope)))));

    private Quines() {}

    public static void main(String[] arguments) {
        Var<Object> quine = Var.named("quine");
        solve(EVAL.of(quine, List.of(), quine)).limit(1).forEach(System.out::println);
    }
}
