package dev.relata.adt.access;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.assemble.Stock;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.Typed;
import dev.relata.adt.lang.infer.SortInference;
import dev.relata.adt.lang.lower.Lowering;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lazy;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** A tree on its way down: it is inferred at its first use, and lowered when a term or a formula is asked for. */
public final class Expression {
    public final Tree tree;
    private final Lazy<Typed> typed;
    private final Lazy<Term<?>> term;

    /** Unless it says otherwise, its names are the stock theory's. */
    public Expression(Tree tree) {
        this.tree = tree;
        this.typed = Lazy.of(() -> SortInference.of(tree, Stock.NAMES, name -> false));
        this.term = Lazy.of(() -> Lowering.toTerm(typed().tree()));
    }

    /** Throws an {@link InputException} if its sorts do not fit. */
    public Typed typed() {
        return typed.get();
    }

    /** As it is read where no variable is allowed, so that {@code none} is the generator. It may have variables all the same. */
    public Expression closed() {
        try {
            return typed().variables().isEmpty()
                    ? this
                    : new Expression(SortInference.closed(tree, Stock.NAMES).tree());
        } catch (InputException onlyAsVariables) {
            return this;
        }
    }

    public Term<?> term() {
        return term.get();
    }

    /** Its variables become rigid ones of the same names. */
    public Term<?> formula() {
        Map<Var<?>, Term<?>> rigid = new HashMap<>();
        Set<String> names = new HashSet<>();
        for (Tree.Variable each : typed().variables()) {
            String name = each.variable().name();
            if (each.standsFor() != each.variable() || !names.add(name)) {
                throw new IllegalArgumentException(
                        "in a proof, each variable needs a name of its own, unlike " + each.standsFor());
            }
            rigid.put(each.variable(), Formulas.variable(name, each.sort()));
        }
        return Lowering.toFormula(typed().tree(), use -> requireNonNull(rigid.get(use.variable())));
    }
}
