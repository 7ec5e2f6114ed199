package dev.relata.core.term;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A boolean or an enum constant, as a generator without arguments. */
final class ConstantFunctor extends Functor {
    static final Term<Boolean> FALSE = new ConstantFunctor("false", 0, false).apply();
    static final Term<Boolean> TRUE = new ConstantFunctor("true", 1, true).apply();

    private static final ClassValue<List<Term<?>>> BY_ENUM = new ClassValue<>() {
        @Override
        protected List<Term<?>> computeValue(Class<?> type) {
            List<Term<?>> constants = new ArrayList<>();
            for (Object constant : type.getEnumConstants()) {
                constants.add(new ConstantFunctor(((Enum<?>) constant).name(), constants.size(), constant).apply());
            }
            return List.copyOf(constants);
        }
    };

    private final Object value;

    private ConstantFunctor(String name, int rank, Object value) {
        super(name, 0, rank);
        this.value = value;
    }

    @SuppressWarnings("EnumOrdinal") // The ordinal is the index in getEnumConstants.
    static Term<?> termOf(Enum<?> constant) {
        return BY_ENUM.get(constant.getDeclaringClass()).get(constant.ordinal());
    }

    @Override
    boolean hasJavaVariants() {
        return false;
    }

    @Override
    String qualifier() {
        return value instanceof Enum<?> constant ? constant.getDeclaringClass().getName() : "";
    }

    @Override
    protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
        return value;
    }
}
