package dev.relata.samples;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.nil;
import static dev.relata.core.term.Terms.pattern;

import dev.relata.core.Relation3;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;

/** The typing rules of the lambda calculus, as one relation. It infers types, and run backwards it writes programs. */
public final class TypeInference {
    sealed interface Code {}

    record Name(String name) implements Code {}

    record Lambda(String parameter, Code body) implements Code {}

    record Call(Code function, Code argument) implements Code {}

    sealed interface Type {}

    record Base(String name) implements Type {}

    record Arrow(Type from, Type to) implements Type {}

    record Binding(String name, Type type) {}

    /** The innermost binding of the name is the one that counts. */
    private static final Relation3<List<Binding>, String, Type> BOUND = relation(
            "bound",
            (self, scope, name, type) -> fresh((Var<String> other, Var<Type> its, Var<List<Binding>> outer) -> all(
                    eq(scope, cons(pattern(Binding.class, other, its), outer)),
                    any(all(eq(other, name), eq(its, type)), all(neq(other, name), self.of(outer, name, type))))));

    private static final Relation3<List<Binding>, Code, Type> TYPED = relation(
            "typed",
            (self, scope, code, type) -> any(
                    fresh((Var<String> name) -> all(eq(code, pattern(Name.class, name)), BOUND.of(scope, name, type))),
                    fresh((Var<String> name, Var<Code> body, Var<Type> from, Var<Type> to) -> all(
                            eq(code, pattern(Lambda.class, name, body)),
                            eq(type, pattern(Arrow.class, from, to)),
                            self.of(cons(pattern(Binding.class, name, from), scope), body, to))),
                    fresh((Var<Code> function, Var<Code> argument, Var<Type> from) -> all(
                            eq(code, pattern(Call.class, function, argument)),
                            self.of(scope, function, Terms.<Type, Arrow>pattern(Arrow.class, from, type)),
                            self.of(scope, argument, from)))));

    private TypeInference() {}

    public static void main(String[] arguments) {
        Var<Type> type = Var.named("type");
        Code twice = new Lambda("f", new Lambda("x", new Call(new Name("f"), new Call(new Name("f"), new Name("x")))));
        solve(TYPED.of(nil(), twice, type)).forEach(System.out::println);

        Code selfApplication = new Lambda("x", new Call(new Name("x"), new Name("x")));
        System.out.println("x x has a type: "
                + solve(TYPED.of(nil(), selfApplication, type)).exists());

        Var<Code> code = Var.named("code");
        Type constant = new Arrow(new Base("a"), new Arrow(new Base("b"), new Base("a")));
        solve(TYPED.of(nil(), code, constant)).limit(1).forEach(System.out::println);
    }
}
