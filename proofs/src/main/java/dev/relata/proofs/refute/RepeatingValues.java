package dev.relata.proofs.refute;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** Small random values that often repeat earlier ones, since most mistakes about names and keys need two to coincide. */
final class RepeatingValues {
    private static final List<String> NAMES = List.of("a", "b", "a", "b", "a", "b", "a", "b", "c", "");

    private final RandomValues values;
    private final SplittableRandom random;
    private final Map<Type, Instance> instances = new HashMap<>();
    private final Map<Type, List<Term<?>>> given = new HashMap<>();

    RepeatingValues(RandomValues values, SplittableRandom random) {
        this.values = values;
        this.random = random;
    }

    void forget() {
        given.clear();
    }

    Term<?> next(Type type, int largest) {
        List<Term<?>> earlier = given.computeIfAbsent(type, key -> new ArrayList<>());
        Term<?> value = !earlier.isEmpty() && random.nextInt(4) == 0
                ? earlier.get(random.nextInt(earlier.size()))
                : fresh(type, largest);
        earlier.add(value);
        return value;
    }

    private Term<?> fresh(Type type, int largest) {
        Instance sort = instances.computeIfAbsent(type, RandomValues::instanceOf);
        if (sort.type.equals(Prelude.STRING_SORT)) {
            return Terms.val(NAMES.get(random.nextInt(NAMES.size())));
        } else if (sort.data != Prelude.MAP) {
            return values.random(sort, random.nextInt(largest + 1), 2 + largest / 3, random);
        }
        Head adding = type.generators().stream()
                .filter(each -> !each.parameters.isEmpty())
                .findFirst()
                .orElseThrow();
        Term<?> map = values.random(sort, 0, random);
        for (int count = random.nextInt(Math.min(largest, 2) + 1); count > 0; count--) {
            Term<?>[] fields = {
                next(adding.parameters.get(0), largest), next(adding.parameters.get(1), Math.min(largest, 1)), map
            };
            map = Semantics.call(
                    (Op) Objects.requireNonNull(adding.functor), fields, new Meter(Budget.unlimited(), false));
        }
        return map;
    }
}
