package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Lists.member;
import static dev.relata.core.Nominal.binder;
import static dev.relata.core.Nominal.freshNom;
import static dev.relata.core.Nominal.notFree;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.nil;
import static dev.relata.core.term.Terms.val;

import dev.relata.core.Relation3;
import dev.relata.core.Relation4;
import dev.relata.core.term.Binder;
import dev.relata.core.term.Nom;
import dev.relata.core.term.RecordPattern;
import dev.relata.core.term.Var;
import java.util.List;

/** Substitution and typing for the lambda calculus. Nominal logic does the renaming, so no rule speaks of capture. */
public final class Binders {
    sealed interface Code {}

    record Use(Nom nom) implements Code {}

    record Fun(Binder<Code> binder) implements Code {}

    record App(Code function, Code argument) implements Code {}

    sealed interface Type {}

    record Arrow(Type from, Type to) implements Type {}

    record Given(Nom nom, Type type) {}

    private static final RecordPattern.Of1<Nom, Code> USE = RecordPattern.of(Use.class, Use::new);
    private static final RecordPattern.Of1<Binder<Code>, Code> FUN = RecordPattern.of(Fun.class, Fun::new);
    private static final RecordPattern.Of2<Code, Code, Code> APP = RecordPattern.of(App.class, App::new);
    private static final RecordPattern.Of2<Type, Type, Type> ARROW = RecordPattern.of(Arrow.class, Arrow::new);
    private static final RecordPattern.Of2<Nom, Type, Given> GIVEN = RecordPattern.of(Given.class, Given::new);

    /** The result is the code with the value in the place of each free use of the nom. */
    private static final Relation4<Code, Nom, Code, Code> SUBSTITUTED = relation(
            "substituted",
            (self, code, nom, value, result) -> any(
                    all(eq(code, USE.of(nom)), eq(result, value)),
                    fresh((Var<Nom> other) -> all(eq(code, USE.of(other)), neq(other, nom), eq(result, code))),
                    fresh((Var<Code> f, Var<Code> a, Var<Code> newF, Var<Code> newA) -> all(
                            eq(code, APP.of(f, a)),
                            eq(result, APP.of(newF, newA)),
                            self.of(f, nom, value, newF),
                            self.of(a, nom, value, newA))),
                    freshNom(own -> fresh((Var<Code> body, Var<Code> newBody) -> all(
                            eq(code, FUN.of(binder(own, body))),
                            eq(result, FUN.of(binder(own, newBody))),
                            notFree(own, list(nom, value)),
                            self.of(body, nom, value, newBody))))));

    /** Each function's nom is new, so none hides another in the scope. */
    private static final Relation3<List<Given>, Code, Type> TYPED = relation(
            "typed",
            (self, scope, code, type) -> any(
                    fresh((Var<Nom> nom) -> all(eq(code, USE.of(nom)), member(GIVEN.of(nom, type), scope))),
                    freshNom(own -> fresh((Var<Code> body, Var<Type> from, Var<Type> to) -> all(
                            eq(code, FUN.of(binder(own, body))),
                            eq(type, ARROW.of(from, to)),
                            self.of(cons(GIVEN.of(own, from), scope), body, to)))),
                    fresh((Var<Code> f, Var<Code> a, Var<Type> from) -> all(
                            eq(code, APP.of(f, a)),
                            self.of(scope, f, ARROW.of(from, type)),
                            self.of(scope, a, from)))));

    private Binders() {}

    private static Code fun(Nom nom, Code body) {
        return new Fun(new Binder<>(nom, body));
    }

    public static void main(String[] arguments) {
        Nom x = Nom.named("x");
        Nom y = Nom.named("y");
        Var<Code> code = Var.named("code");
        Var<Type> type = Var.named("type");

        var uncaptured = solve(SUBSTITUTED.of(val(fun(y, new Use(x))), val(x), val(new Use(y)), code));
        System.out.println(uncaptured.toList()); // [code: Fun(<a.0>Use(y))]

        var shadowing = solve(TYPED.of(nil(), fun(x, fun(x, new Use(x))), type));
        System.out.println(shadowing.toList()); // [type: Arrow(_.0, Arrow(_.1, _.1))]

        var programs = solve((Var<Code> program) -> TYPED.of(nil(), program, type));
        System.out.println(programs.first().orElseThrow().equals(fun(y, new Use(y)))); // true
    }
}
