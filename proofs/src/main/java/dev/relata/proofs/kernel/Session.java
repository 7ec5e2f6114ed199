package dev.relata.proofs.kernel;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import dev.relata.proofs.trusted.Admission;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one search has checked in one theory, so that a shared step or term is checked once. */
final class Session {
    /** What a derivation derives. */
    record Judgement(Context context, Term<?> formula) {}

    final Theory theory;
    /** What belongs to the theory, and alone may stand in a step. */
    private final Namespace names;

    final Derived derived = new Derived();
    private final Set<Term<?>> wellSorted = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<Term<?>, Boolean> sorts = new HashMap<>();

    /** The ground derivations that are being checked, innermost first; after a failure, the first is the one that failed. */
    final Deque<Term<?>> unfinished = new ArrayDeque<>();

    Session(Theory theory) {
        this.theory = theory;
        this.names = Handles.open(theory);
    }

    static Session of(Term<?> atom) {
        return (Session) ((Atom<?>) Cell.deref(atom)).content();
    }

    /** Always true. */
    boolean remember(Term<?> derivation, Context context, Term<?> formula) {
        derived.put(derivation, new Judgement(context, formula));
        unfinished.poll();
        return true;
    }

    /** What a step derives, if it has been checked. */
    @Nullable
    Term<?> formulaOf(Term<?> step) {
        Judgement judgement = derived.get(step);
        return judgement == null ? null : judgement.formula();
    }

    /** Whether it is a sort of the theory. Each of those has a value, or the theory would not have been built. */
    boolean isSort(Term<?> sort) {
        Boolean known = sorts.get(sort);
        if (known == null) {
            boolean[] isShaped = {true};
            sort.forEachNode(node -> isShaped[0] &= node instanceof Compound<?> part
                    && (part.functor() instanceof DataType data
                            ? names.has(data)
                            : part.equals(Types.parameter(part.functor().name()))));
            known = isShaped[0];
            sorts.put(sort, known);
        }
        return known;
    }

    boolean isFormula(Term<?> term) {
        return isExpression(term) && Formulas.sortOf(term).equals(Prelude.BOOL_SORT);
    }

    boolean areVariables(List<Term<?>> terms) {
        return terms.stream().allMatch(term -> Formulas.isVariable(term) && isExpression(term));
    }

    /** Whether it is an expression of the theory, in which every node has a sort that fits. */
    boolean isExpression(Term<?> root) {
        return wellSorted.contains(root) || isExpression(root, wellSorted);
    }

    /** Like {@link #isFormula}, for a term that has just been made and is not worth remembering. */
    boolean isNewFormula(Term<?> term) {
        return isExpression(term, Collections.newSetFromMap(new IdentityHashMap<>(4)))
                && Formulas.sortOf(term).equals(Prelude.BOOL_SORT);
    }

    private boolean isExpression(Term<?> root, Set<Term<?>> seen) {
        List<Term<?>> added = new ArrayList<>();
        Deque<Term<?>> unchecked = new ArrayDeque<>(List.of(root));
        while (!unchecked.isEmpty()) {
            Term<?> term = unchecked.pop();
            if (!wellSorted.contains(term) && seen.add(term)) {
                added.add(term);
                if (!Formulas.isTyped(term) || !isSort(Formulas.sortOf(term)) || !fits(term)) {
                    added.forEach(seen::remove);
                    return false;
                }
                unchecked.addAll(Formulas.argumentsOf(term));
                unchecked.addAll(partsOfCases(Formulas.headOf(term)));
            }
        }
        return true;
    }

    /** Lifted cases and auxiliary operations belong to any theory that has all that they mention. */
    private static List<Term<?>> partsOfCases(@Nullable Functor head) {
        Lifted cases = head == null ? null : Lifted.behind(head);
        Op op = cases != null ? cases.op : Auxiliary.behind(head) != null ? (Op) head : null;
        return op == null
                ? List.of()
                : op.formulas.get().stream()
                        .flatMap(each -> Stream.of(each.left(), each.guard(), each.right()))
                        .toList();
    }

    private boolean fits(Term<?> expression) {
        Term<?> sort = Formulas.sortOf(expression);
        Term<?> node = Formulas.nodeOf(expression);
        if (node instanceof Numeral<?> number) {
            return sort.equals(Prelude.INT_SORT) || (sort.equals(Prelude.NAT_SORT) && number.signum() >= 0);
        }
        if (!(node instanceof Compound<?> call)) {
            return node instanceof Atom<?> name && name.content() instanceof Symbol;
        }
        Declaration declaration = declarationOf(call.functor(), sort);
        if (declaration == null || declaration.functor != call.functor() || declaration.functor == Prelude.ZERO) {
            return false;
        }
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        boolean ranges = Quantification.quantifies(call.functor()) || RelationDefinition.isRelational(call.functor());
        return declaration.matchSorts(expression, meanings)
                && Admission.objectionTo(call.functor()) == null
                && (!ranges || meanings.values().stream().allMatch(Quantification::canRangeOver));
    }

    /** Null unless the functor belongs to the theory. A generator belongs wherever its sort does. */
    private @Nullable Declaration declarationOf(Functor functor, Term<?> sort) {
        if (functor instanceof Op op) {
            return Lifted.behind(op) != null || Auxiliary.behind(op) != null || names.has(op.declaration)
                    ? op.declaration
                    : null;
        } else if (functor instanceof Closure closure) {
            return closure.declaration;
        }
        DataType data = Types.dataOf(sort);
        Generator generator = data == null ? null : data.generator(functor);
        return generator == null ? null : generator.declaration();
    }
}
