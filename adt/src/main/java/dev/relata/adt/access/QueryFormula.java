package dev.relata.adt.access;

import dev.relata.adt.lang.Rebinding;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.Typed;
import dev.relata.adt.lang.lower.Lowering;
import dev.relata.adt.theory.BinderNames;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.Floundering;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** An expression that needs a search, as a formula. A Java object stands in it as a variable, since it may be large or opaque. */
final class QueryFormula {
    final Term<?> formula;
    final BinderNames binders = new BinderNames();

    /** The term for each of the expression's variables, in their order. */
    final Map<Term<?>, Term<?>> unknowns = new LinkedHashMap<>();

    final Map<Term<?>, Term<?>> constants = new HashMap<>();

    private final Typed typed;
    private final Map<Var<?>, Term<?>> rigid = new HashMap<>();

    QueryFormula(Typed typed) {
        this.typed = typed;
        typed.variables().forEach(each -> unknowns.put(rigid(each), each.standsFor()));
        Set<Tree> inPatterns = Collections.newSetFromMap(new IdentityHashMap<>());
        Rebinding.rewritten(typed.tree(), node -> {
            if (node instanceof Tree.Pattern) {
                Rebinding.rewritten(node, part -> {
                    inPatterns.add(part);
                    return part;
                });
            }
            return node;
        });
        Tree tree = Rebinding.rewritten(
                typed.tree(),
                node -> node instanceof Tree.Constant constant && isObject(constant) && !inPatterns.contains(node)
                        ? variableFor(constant)
                        : node);
        this.formula = Lowering.toFormula(tree, this::rigid, binders);
    }

    Term<?> asWritten() {
        Map<Term<?>, Term<?>> meanings = new HashMap<>(constants);
        meanings.putAll(unknowns);
        return binders.asWritten(formula, variable -> meanings.getOrDefault(variable, variable));
    }

    private Term<?> rigid(Tree.Variable use) {
        return rigid.computeIfAbsent(use.variable(), unused -> Formulas.variable("#" + rigid.size(), use.sort()));
    }

    private static boolean isObject(Tree.Constant constant) {
        return constant.position().offset() < 0
                && !constant.sort().equals(Prelude.BOOL_SORT)
                && !Types.isNumeric(constant.sort());
    }

    private Tree variableFor(Tree.Constant constant) {
        Tree.Variable variable = Tree.Variable.of(Var.named("constant"), constant.sort(), constant.position());
        constants.put(rigid(variable), (Term<?>) constant.value());
        return variable;
    }

    /** Refuses a variable of a text that only negations look at. One from Java may get its value from another goal. */
    void requireBindable() {
        for (Tree.Variable each : typed.variables()) {
            if (each.position().offset() >= 0 && Floundering.isUnbindable(rigid(each), formula)) {
                throw each.position().failure(Floundering.advice(each.variable().name(), each.sort()));
            }
        }
    }
}
