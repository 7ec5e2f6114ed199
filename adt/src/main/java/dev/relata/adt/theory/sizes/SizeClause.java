package dev.relata.adt.theory.sizes;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.sizes.Scale.Dimension;
import dev.relata.adt.theory.sizes.SizeForm.UnknownSize;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A path, measured on one scale: the sizes of the call, and of each call that it makes, as vectors over a constant and
 * the path's unknown sizes. Each list of sizes starts with the constant 1, so that it maps points and inequalities alike.
 */
final class SizeClause extends Measurer {
    /**
     * A call that the path makes.
     *
     * @param head the generator that the path has seen its result to have
     * @param isResult whether its result is the path's
     */
    record Premise(
            Callee callee, List<long[]> sizes, @Nullable Functor head, boolean isResult) {}

    final int width;
    final List<long[]> facts = new ArrayList<>();
    final List<Premise> premises = new ArrayList<>();
    final List<long[]> sizes;
    final @Nullable Functor head;

    private final Map<UnknownSize, Integer> columns = new LinkedHashMap<>();
    private final NumberFacts numbers;
    private final FlowPath path;
    private final Allowance allowance;

    SizeClause(PathFinder finder, PathFinder.Ending ending, List<Dimension> own, Scale scale, Allowance allowance) {
        this.numbers = finder.numbers;
        this.path = ending.path();
        this.allowance = allowance;
        List<SizeForm> known = new ArrayList<>(path.facts().asJava());
        List<SizeForm> forms = measure(own, List.of(finder.arguments), ending.value(), known);
        List<FlowPath.Invocation> calls = path.calls().asJava();
        List<List<SizeForm>> measured = calls.stream()
                .map(call -> measure(scale.dimensions(call.callee().sorts()), call.arguments(), call.result(), known))
                .toList();
        known.forEach(this::number);
        this.width = columns.size() + 1;
        columns.forEach((unknown, column) -> {
            if (!unknown.measure().isSigned() || isNatural(unknown.term())) {
                facts.add(Cone.unit(width, column));
            }
        });
        facts.addAll(vectors(known));
        this.sizes = vectors(forms);
        this.head = headOf(ending.value());
        for (int i = 0; i < calls.size(); i++) {
            FlowPath.Invocation call = calls.get(i);
            if (measured.get(i).size() > 1) {
                premises.add(new Premise(
                        call.callee(),
                        vectors(measured.get(i)),
                        headOf(call.result()),
                        call.result() == ending.value()));
            }
        }
    }

    private List<SizeForm> measure(
            List<Dimension> dimensions, List<Term<?>> arguments, Term<?> result, List<SizeForm> notNegative) {
        List<SizeForm> forms = new ArrayList<>(List.of(new SizeForm().plus(1)));
        for (Dimension dimension : dimensions) {
            SizeForm form = dimension.in(arguments, result, this);
            number(form);
            forms.add(form);
            if (dimension.measure().isSigned() && !dimension.isSigned()) {
                notNegative.add(form);
            }
        }
        return forms;
    }

    private void number(SizeForm form) {
        form.factors.keySet().forEach(unknown -> columns.putIfAbsent(unknown, columns.size() + 1));
    }

    private List<long[]> vectors(List<SizeForm> forms) {
        List<long[]> vectors = new ArrayList<>();
        for (SizeForm form : forms) {
            long[] vector = new long[width];
            vector[0] = form.constant();
            form.factors.forEach((unknown, factor) -> vector[requireNonNull(columns.get(unknown))] = factor);
            vectors.add(vector);
        }
        return vectors;
    }

    private @Nullable Functor headOf(Term<?> value) {
        return look(value) instanceof Compound<?> cell ? cell.functor() : null;
    }

    /** An inequality of a callee's law, as one about this path. */
    long[] about(Premise premise, long[] inequality) {
        long[] vector = new long[width];
        for (int i = 0; i < inequality.length; i++) {
            long[] size = premise.sizes.get(i);
            for (int j = 0; j < width && inequality[i] != 0; j++) {
                vector[j] = Math.addExact(vector[j], Math.multiplyExact(inequality[i], size[j]));
            }
        }
        return Cone.reduce(vector, 1);
    }

    /** The points and directions that span the call's own sizes, where these inequalities hold of the path. */
    List<long[]> outcomes(List<long[]> inequalities) {
        List<long[]> outcomes = new ArrayList<>();
        for (long[] point : Cone.points(inequalities, width, allowance)) {
            long[] own = new long[sizes.size()];
            Arrays.setAll(own, i -> Cone.dot(sizes.get(i), point));
            outcomes.add(Cone.reduce(own, 0));
        }
        return outcomes;
    }

    @Override
    protected Term<?> look(Term<?> term) {
        return path.look(term);
    }

    @Override
    protected boolean isNatural(Term<?> variable) {
        return numbers.isNatural(variable);
    }

    @Override
    protected void visit() {
        allowance.spend(100);
    }
}
