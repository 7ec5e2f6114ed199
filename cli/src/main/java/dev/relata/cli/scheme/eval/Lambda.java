package dev.relata.cli.scheme.eval;

import dev.relata.adt.text.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The code of a procedure. A call's frame has its arguments first; other slots are for what it captures or binds. */
public final class Lambda {
    public final String name;
    public final Position position;
    public final List<LocalVariable> parameters = new ArrayList<>();
    public final List<LocalVariable> captured = new ArrayList<>();

    /** The global variables that it mentions, and the lambdas directly inside it. */
    public final List<Object> mentions = new ArrayList<>();

    /** Whether its last parameter is the list of the remaining arguments. */
    public boolean hasRest;

    public boolean assigns;

    /** Whether it is a whole form at the top level, which runs once. */
    public boolean isTopLevelForm;

    private final @Nullable Lambda outer;
    private final Map<LocalVariable, Integer> slots = new IdentityHashMap<>(4);
    private int[] ownSlots = {};
    private int[] outerSlots = {};
    private @Nullable SchemeNode body;
    private @Nullable Supplier<SchemeNode> expansion;

    public Lambda(String name, Position position, @Nullable Lambda outer) {
        this.name = name;
        this.position = position;
        this.outer = outer;
        if (outer != null) {
            outer.mentions.add(this);
        }
    }

    /** Gives a slot to a variable that is bound in it. */
    public int bind(LocalVariable variable) {
        int slot = slots.size();
        slots.put(variable, slot);
        return slot;
    }

    /** The slot of a variable in scope, which is captured if it is bound further out. */
    public int slotOf(LocalVariable variable) {
        Integer slot = slots.get(variable);
        if (slot != null) {
            return slot;
        }
        captured.add(variable);
        return bind(variable);
    }

    public void define(SchemeNode code) {
        ownSlots = new int[captured.size()];
        outerSlots = new int[captured.size()];
        for (int i = 0; i < ownSlots.length; i++) {
            ownSlots[i] = slotOf(captured.get(i));
            outerSlots[i] = Objects.requireNonNull(outer).slotOf(captured.get(i));
        }
        body = code;
    }

    /** Leaves its body to be expanded when it is first needed. It must capture nothing. */
    public void defineLater(Supplier<SchemeNode> expander) {
        expansion = expander;
    }

    public SchemeNode body() {
        if (body == null) {
            body = Objects.requireNonNull(expansion).get();
            expansion = null;
        }
        return body;
    }

    SchemeClosure closeOver(Object[] frame) {
        Object[] values = new Object[outerSlots.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = frame[outerSlots[i]];
        }
        return new SchemeClosure(this, values);
    }

    Object run(Object[] arguments, Object[] values, SchemeEvaluator evaluator) {
        int required = parameters.size() - (hasRest ? 1 : 0);
        evaluator.requireArguments(name, required, hasRest ? Primitive.ANY : required, arguments.length);
        evaluator.charge(isTopLevelForm ? 0 : 1);
        SchemeNode code = body();
        Object[] frame = new Object[slots.size()];
        for (int i = 0; i < required; i++) {
            frame[i] = parameters.get(i).holding(arguments[i], evaluator);
        }
        if (hasRest) {
            Object rest = SchemeValues.list(Arrays.asList(arguments).subList(required, arguments.length));
            frame[required] = parameters.get(required).holding(rest, evaluator);
        }
        for (int i = 0; i < values.length; i++) {
            frame[ownSlots[i]] = values[i];
        }
        return evaluator.goOn(code, frame);
    }
}
