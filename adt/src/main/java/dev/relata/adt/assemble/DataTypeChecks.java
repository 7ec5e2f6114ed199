package dev.relata.adt.assemble;

import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Terms;

/** What a data type must satisfy, once it has all its generators. */
final class DataTypeChecks {
    private final ErrorLog errors;
    private final Instance measured = Instance.of(Prelude.NAT_SORT);

    DataTypeChecks(ErrorLog errors) {
        this.errors = errors;
    }

    void run(DataType type) {
        // A generator that had an error is missing, and may have been the one to give a value.
        if (!errors.isAnyBroken()) {
            errors.collecting(type.position, () -> requireValue(type));
        }
        errors.collecting(type.position, () -> requireNoFunctionOfItself(type));
    }

    /** What has been measured for other sorts is used again. That may have been cut short, so a refusal is measured anew. */
    private void requireValue(DataType type) {
        for (Generator generator : type.generators.get()) {
            if (generator.declaration().parameters.isEmpty()) {
                return;
            }
        }
        if (measured.relative(type.generic()).leastSize() >= Instance.NO_VALUE
                && Instance.of(type.generic()).leastSize() >= Instance.NO_VALUE) {
            throw type.position.failure("the sort " + type.name()
                    + " has no finite value; it needs a generator that does not need one already");
        }
    }

    /** No set is as large as the set of the functions on it, and such a sort would let a call loop without recursion. */
    private static void requireNoFunctionOfItself(DataType type) {
        for (Generator generator : type.generators.get()) {
            Terms.list(generator.declaration().parameters).forEachNode(node -> {
                DataType holder = Types.dataOf(node);
                if (holder != null
                        && holder.arity() > 0
                        && Types.holdsFunctions(holder.generic())
                        && Types.reachedFrom(((Compound<?>) node).arguments(), DataType::isStock)
                                .contains(type)) {
                    throw type.position.failure(
                            "the sort " + type.name() + " holds itself inside a function, in " + generator.declaration()
                                    + "; give the function a data type of its own, with an operation that applies it");
                }
            });
        }
    }
}
