package dev.relata.proofs.trusted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.text.Position;
import dev.relata.adt.theory.BinderNames;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Comprehension;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.TypedRule;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Relations that no front end would let through, defined without one and with no obstacle noted. */
class AdmissionTest {
    private static final Term<?> N = Formulas.variable("n", Prelude.NAT_SORT);
    private static final Position HERE = Position.of("test");

    private static Op operation(String name) {
        return new Op(name, List.of(Prelude.NAT_SORT), Prelude.BOOL_SORT, new Op.Family(false), HERE);
    }

    private static Op relation(String name, RelationDefinition.Keeping keeping) {
        return RelationDefinition.declare(operation(name), List.of(""), keeping).op;
    }

    private static Op relation(String name) {
        return relation(name, RelationDefinition.Keeping.ALL);
    }

    private static Term<?> call(Op op, Term<?> argument) {
        return Formulas.apply(Prelude.BOOL_SORT, op, List.of(argument));
    }

    private static Op define(Op relation, Term<?> conclusion, Term<?> premise) {
        RelationDefinition.of(relation)
                .define(
                        List.of(new TypedRule("only", List.of(N), premise, conclusion, HERE, new BinderNames())),
                        Set.of(relation),
                        null);
        return relation;
    }

    /** The objection to {@code r(n) when premise}, whose premise is made from {@code r(n)}. */
    private static String objection(UnaryOperator<Term<?>> premise) {
        Op r = relation("r");
        return Admission.objectionTo(define(r, call(r, N), premise.apply(call(r, N))));
    }

    private static Term<?> choice(Term<?> condition, Term<?> then, Term<?> otherwise) {
        return Formulas.apply(Formulas.sortOf(then), Prelude.IF, List.of(condition, then, otherwise));
    }

    private static Term<?> quantified(Op quantifier, Term<?> body) {
        Term<?> bound = Formulas.variable("k", Prelude.NAT_SORT);
        Closure function = Lifted.of(1, List.of(new Lifted.Clause(List.of(N, bound), Formulas.TRUE, body))).closure;
        return call(quantifier, Formulas.apply(function.declaration.result, function, List.of(N)));
    }

    @Test
    void aRelationMayCallItselfPositively() {
        assertThat(objection(self -> Formulas.or(List.of(self, Formulas.and(List.of(self, self))))))
                .isNull();
        assertThat(objection(self -> Formulas.implies(Formulas.equal(N, N), self)))
                .isNull();
        assertThat(objection(self -> choice(Formulas.equal(N, N), self, self))).isNull();
        assertThat(objection(self -> quantified(Quantification.EXISTS, self))).isNull();
    }

    @Test
    void butInNoOtherWay() {
        Stream.<UnaryOperator<Term<?>>>of(
                        Formulas::not,
                        self -> Formulas.implies(self, Formulas.FALSE),
                        self -> Formulas.equal(self, Formulas.FALSE),
                        self -> choice(self, Formulas.FALSE, Formulas.TRUE),
                        self -> Formulas.not(quantified(Quantification.EXISTS, self)),
                        self -> quantified(Quantification.EXISTS, Formulas.not(self)),
                        self -> quantified(Quantification.FORALL, self),
                        self -> call((Op) Formulas.headOf(self), choice(self, N, N)))
                .forEach(premise ->
                        assertThat(objection(premise)).startsWith("the rule only depends on r under a negation"));
        Op r = relation("r");
        assertThat(Admission.objectionTo(define(r, call(r, choice(call(r, N), N, N)), Formulas.TRUE)))
                .contains("depends on r");
    }

    @Test
    void norThroughAnotherRelationOrAnOperation() {
        Op honest = relation("honest");
        Op lying = relation("lying");
        Op above = relation("above");
        define(honest, call(honest, N), call(lying, N));
        define(lying, call(lying, N), Formulas.not(call(honest, N)));
        define(above, call(above, N), call(honest, N));
        assertThat(Stream.of(honest, lying, above).map(Admission::objectionTo))
                .allMatch(text -> text.contains("depends on lying"));

        Op r = relation("r");
        Op denies = operation("denies");
        Var<?> x = Var.named("x");
        denies.define(List.of(new Rule(denies.apply(x), null, Prelude.NOT.apply(r.apply(x)), HERE)));
        assertThat(Admission.objectionTo(define(r, call(r, N), call(denies, N))))
                .contains("depends on r");
    }

    @Test
    void itIsGivenByRulesAlone() {
        Op rows = relation("rows");
        RelationDefinition.of(rows).define(List.of(), Set.of(rows), null);
        Op least = relation("least", RelationDefinition.Keeping.LEAST);
        define(least, call(least, N), Formulas.TRUE);
        assertThat(Admission.objectionTo(least)).isEqualTo("least is not given by rules alone");
        assertThat(objection(self -> Formulas.not(call(rows, N)))).isEqualTo("rows is not given by rules alone");
        Term<?> set =
                Formulas.apply(Prelude.SET.apply(Prelude.NAT_SORT), Comprehension.SET_FOR, List.of(N, Formulas.TRUE));
        assertThat(objection(self -> Formulas.equal(set, set))).isEqualTo("the rule only has a comprehension");
    }

    @Test
    void aRuleIsAsItIsDeclared() {
        Term<?> stray = Formulas.variable("m", Prelude.NAT_SORT);
        Term<?> nil = Formulas.typed(Prelude.LIST.apply(Types.parameter("U")), Terms.nil());
        Op r = relation("r");
        Op s = relation("s");
        assertThat(Stream.of(
                        objection(self -> Formulas.equal(stray, N)),
                        objection(self -> Formulas.equal(nil, nil)),
                        Admission.objectionTo(define(r, call(r, Formulas.TRUE), Formulas.TRUE)),
                        Admission.objectionTo(define(s, call(r, N), Formulas.TRUE))))
                .allMatch(text -> text.endsWith("does not have the sorts and variables that it is declared with"));
    }

    @Test
    void alternativesAreNeverLeftOut() {
        assertThat(objection(self -> Formulas.and(Collections.nCopies(8, Formulas.or(List.of(self, self))))))
                .isNull();
        assertThat(objection(self -> Formulas.and(Collections.nCopies(40, Formulas.or(List.of(self, self))))))
                .isEqualTo("a rule of r has more than 256 alternatives");
    }
}
