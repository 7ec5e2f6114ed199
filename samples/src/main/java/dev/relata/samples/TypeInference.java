package dev.relata.samples;

import static dev.relata.core.Goals.copyTermSharing;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.rule;
import static dev.relata.core.Rules.whyNot;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.nil;
import static dev.relata.core.term.Terms.val;

import dev.relata.core.Relation3;
import dev.relata.core.explain.Judgement;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.RecordPattern;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;

/** Type inference with {@code let}-polymorphism. The rules give the types, and the reason why they fail gives the errors. */
public final class TypeInference {
    sealed interface Code {}

    record Num(int value) implements Code {}

    record Truth(boolean value) implements Code {}

    record Name(String name) implements Code {}

    record Lambda(String parameter, Code body) implements Code {}

    record Call(Code function, Code argument) implements Code {}

    record If(Code condition, Code then, Code otherwise) implements Code {}

    record Let(String name, Code value, Code body) implements Code {}

    sealed interface Type {}

    enum Base implements Type {
        NUMBER,
        BOOLEAN
    }

    record Arrow(Type from, Type to) implements Type {}

    sealed interface Binding {}

    /** Has the same type at each use. */
    record Parameter(String name, Type type) implements Binding {}

    /** Its type's unknowns may differ at each use, except those that the scope around it has too. */
    record Defined(String name, Type type) implements Binding {}

    private final Relation3<List<Binding>, String, Type> bound = Relation3.declare("bound");
    private final Relation3<List<Binding>, Code, Type> typed = Relation3.declare("typed");

    private TypeInference() {
        RecordPattern.Of1<Integer, Code> num = RecordPattern.of(Num.class, Num::new);
        RecordPattern.Of1<Boolean, Code> truth = RecordPattern.of(Truth.class, Truth::new);
        RecordPattern.Of1<String, Code> name = RecordPattern.of(Name.class, Name::new);
        RecordPattern.Of2<String, Code, Code> lambda = RecordPattern.of(Lambda.class, Lambda::new);
        RecordPattern.Of2<Code, Code, Code> call = RecordPattern.of(Call.class, Call::new);
        RecordPattern.Of3<Code, Code, Code, Code> choice = RecordPattern.of(If.class, If::new);
        RecordPattern.Of3<String, Code, Code, Code> let = RecordPattern.of(Let.class, Let::new);
        RecordPattern.Of2<Type, Type, Type> arrow = RecordPattern.of(Arrow.class, Arrow::new);
        RecordPattern.Of2<String, Type, Binding> parameter = RecordPattern.of(Parameter.class, Parameter::new);
        RecordPattern.Of2<String, Type, Binding> defined = RecordPattern.of(Defined.class, Defined::new);
        Var<List<Binding>> scope = Var.named("scope");
        Var<String> x = Var.named("x"), y = Var.named("y");
        Var<Code> d = Var.named("d"), e = Var.named("e"), f = Var.named("f");
        Var<Type> a = Var.named("a"), b = Var.named("b");

        bound.define(
                rule("parameter", bound.of(cons(parameter.of(x, a), scope), x, a)),
                rule("instance", bound.of(cons(defined.of(x, a), scope), x, b)).when(copyTermSharing(a, scope, b)),
                rule("past_parameter", bound.of(cons(parameter.of(y, a), scope), x, b))
                        .when(neq(x, y), bound.of(scope, x, b)),
                rule("past_defined", bound.of(cons(defined.of(y, a), scope), x, b))
                        .when(neq(x, y), bound.of(scope, x, b)));
        typed.define(
                rule("number", typed.of(scope, num.of(Var.named("n")), Base.NUMBER)),
                rule("truth", typed.of(scope, truth.of(Var.named("p")), Base.BOOLEAN)),
                rule("name", typed.of(scope, name.of(x), a)).when(bound.of(scope, x, a)),
                rule("lambda", typed.of(scope, lambda.of(x, e), arrow.of(a, b)))
                        .when(typed.of(cons(parameter.of(x, a), scope), e, b)),
                rule("call", typed.of(scope, call.of(f, e), b))
                        .when(typed.of(scope, f, arrow.of(a, b)), typed.of(scope, e, a)),
                rule("if", typed.of(scope, choice.of(d, e, f), a))
                        .when(typed.of(scope, d, Base.BOOLEAN), typed.of(scope, e, a), typed.of(scope, f, a)),
                rule("let", typed.of(scope, let.of(x, d, e), b))
                        .when(typed.of(scope, d, a), typed.of(cons(defined.of(x, a), scope), e, b)));
    }

    /** The most general type of some code, or what is wrong with it. */
    private String check(Code code) {
        Var<Type> type = Var.named("type");
        Goal hasType = typed.of(nil(), code, type);
        return solve(hasType)
                .first()
                .map(answer -> show(answer.term(type), new ArrayList<>()))
                .orElseGet(() -> "error: " + message(whyNot(hasType).orElseThrow()));
    }

    /** Blames the outermost code that has a type, though not the one that is needed. */
    private static String message(WhyNot failure) {
        for (WhyNot step : failure.trail()) {
            if (step instanceof WhyNot.OfCall call && call.instead().isPresent()) {
                return mismatch(call.judgement(), call.instead().get());
            }
        }
        return ((WhyNot.OfCall) failure.cause()).judgement().value(1, String.class) + " is not defined";
    }

    private static String mismatch(Judgement needed, Judgement actual) {
        List<Var<?>> unknowns = new ArrayList<>();
        return "expected " + describe(needed.arguments().get(2), unknowns) + ", but "
                + show(actual.value(1, Code.class)) + " is "
                + describe(actual.arguments().get(2), unknowns);
    }

    private static String describe(Term<?> type, List<Var<?>> unknowns) {
        if (type.equals(val(Base.NUMBER)) || type.equals(val(Base.BOOLEAN))) {
            return "a " + show(type, unknowns);
        }
        return type instanceof Var ? "a value of type " + show(type, unknowns) : "a function " + show(type, unknowns);
    }

    /** The unknowns get letters, in the order in which they come. */
    private static String show(Term<?> type, List<Var<?>> unknowns) {
        if (type instanceof Var<?> unknown) {
            if (!unknowns.contains(unknown)) {
                unknowns.add(unknown);
            }
            return "'" + Character.toString('a' + unknowns.indexOf(unknown));
        } else if (isArrow(type)) {
            Compound<?> arrow = (Compound<?>) type;
            String from = show(arrow.first(), unknowns);
            return (isArrow(arrow.first()) ? "(" + from + ")" : from) + " -> " + show(arrow.second(), unknowns);
        }
        return type.equals(val(Base.NUMBER)) ? "number" : "boolean";
    }

    private static boolean isArrow(Term<?> type) {
        return type instanceof Compound<?> compound && compound.functor().equals(Functor.of(Arrow.class));
    }

    private static String show(Code code) {
        if (code instanceof Num num) {
            return String.valueOf(num.value);
        } else if (code instanceof Truth truth) {
            return String.valueOf(truth.value);
        } else if (code instanceof Name name) {
            return name.name;
        } else if (code instanceof Call call) {
            return show(call.function) + "(" + show(call.argument) + ")";
        }
        return code instanceof Lambda ? "this lambda" : code instanceof If ? "this if" : "this let";
    }

    public static void main(String[] arguments) {
        TypeInference checker = new TypeInference();
        Code f = new Name("f"), x = new Name("x"), seven = new Num(7), yes = new Truth(true);
        Code twice = new Lambda("f", new Lambda("x", new Call(f, new Call(f, x))));
        Code identity = new Lambda("x", x);
        Code usesBothWays = new If(new Call(f, yes), new Call(f, seven), seven);

        for (Code code : List.of(
                twice,
                new Let("f", identity, usesBothWays),
                new Lambda("x", new Let("f", x, new Call(f, seven))),
                new Lambda("f", usesBothWays),
                new Call(seven, yes),
                new Let("f", identity, new If(new Call(f, seven), yes, yes)),
                new Lambda("x", new Call(x, x)),
                new Lambda("x", f))) {
            System.out.println(checker.check(code));
        }
    }
}
