package dev.relata.core.term;

import static dev.relata.core.Goals.unify;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.Answer;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SubstitutionProperties {
    private static final List<Var<Object>> VARIABLES = List.of(Var.named("x"), Var.named("y"), Var.named("z"));

    private static Term<?> term(Random random, int depth, boolean ground) {
        return switch (random.nextInt(depth == 0 ? 3 : 6)) {
            case 0, 1 -> ground ? val(random.nextInt(2)) : VARIABLES.get(random.nextInt(3));
            case 2 -> val(random.nextInt(2));
            case 3 -> compound("g", term(random, depth - 1, ground));
            default -> compound("f", term(random, depth - 1, ground), term(random, depth - 1, ground), 0);
        };
    }

    @Property(seed = "1", tries = 3000)
    void unifiersUnifyAndAreSymmetricAndTheEngineAgrees(@ForAll long seed) {
        Random random = new Random(seed);
        Term<?> a = term(random, 3, false);
        Term<?> b = term(random, 3, false);
        Optional<Substitution> forth = Substitution.empty().unify(a, b);
        Optional<Substitution> back = Substitution.empty().unify(b, a);
        Optional<Answer> answer = solve(VARIABLES, unify(a, b)).first();

        assertThat(back.isPresent()).isEqualTo(forth.isPresent());
        assertThat(answer.isPresent()).isEqualTo(forth.isPresent());
        forth.ifPresent(unifier -> {
            assertThat(unifier.apply(a)).isEqualTo(unifier.apply(b));
            assertThat(unifier.apply(list(VARIABLES)))
                    .matches(back.orElseThrow().apply(list(VARIABLES))::isVariantOf)
                    .matches(answer.orElseThrow().term(list(VARIABLES))::isVariantOf);
        });
    }

    @Property(seed = "2", tries = 2000)
    void everyGroundUnifierIsAnInstanceOfTheOneFound(@ForAll long seed) {
        Random random = new Random(seed);
        Term<?> a = term(random, 2, false);
        Term<?> b = term(random, 2, false);
        Optional<Substitution> general = Substitution.empty().unify(a, b);
        for (int trial = 0; trial < 50; trial++) {
            List<Term<?>> values = List.of(term(random, 1, true), term(random, 1, true), term(random, 1, true));
            Function<Var<?>, Term<?>> ground = variable -> values.get(VARIABLES.indexOf(variable));

            assertThat(general.flatMap(found -> Substitution.match(found.apply(list(VARIABLES)), list(values)))
                            .isPresent())
                    .isEqualTo(a.substitute(ground).equals(b.substitute(ground)));
        }
    }

    @Property(seed = "3")
    void theOrderAgreesWithEqualityAndInterning(@ForAll long seed) {
        Random random = new Random(seed);
        Term<?> a = term(random, 2, false);
        Term<?> b = term(random, 2, false);
        TermStore store = new TermStore();

        assertThat(Terms.order().compare(a, b) == 0)
                .isEqualTo(a.toString().equals(b.toString()))
                .isEqualTo(a.equals(b));
        assertThat(Integer.signum(Terms.order().compare(a, b)))
                .isEqualTo(-Integer.signum(Terms.order().compare(b, a)));
        assertThat(store.intern(a) == store.intern(b)).isEqualTo(a.equals(b));
    }
}
