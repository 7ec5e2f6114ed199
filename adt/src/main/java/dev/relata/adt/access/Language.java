package dev.relata.adt.access;

import dev.relata.adt.assemble.Assembler;
import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.Lexer;
import dev.relata.adt.lang.Rebinding;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.infer.SortInference;
import dev.relata.adt.lang.lower.Lowering;
import dev.relata.adt.lang.read.Parser;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the other front ends need of the language: proofs, the REPL and REC files have its trees inside them. */
public final class Language {
    /** The words that start an item. */
    public static final List<String> ITEMS = Parser.ITEMS;

    private Language() {}

    /** Reads an expression whose operators bind at least so tightly. */
    public static Tree expression(Lexer tokens, int loosest) {
        return new Parser(tokens).expression(loosest);
    }

    public static Tree expressionBeforeBrace(Lexer tokens) {
        return new Parser(tokens).expressionBeforeBrace();
    }

    public static Tree expression(Source whole) {
        return Parser.expression(whole);
    }

    public static SortTree sort(Lexer tokens) {
        return new Parser(tokens).sort();
    }

    public static SortTree sort(Source whole) {
        return Parser.sort(whole);
    }

    /** The rest of a text as {@code NAME(x: Sort): CLAIM}. */
    public static Item.Claim heading(Lexer tokens) {
        return Parser.heading(tokens);
    }

    /** Lowers a tree whose names are all resolved, for the evaluator. */
    public static Term<?> term(Tree typed) {
        return Lowering.toTerm(typed);
    }

    /** Passes over the item that starts here, and gives its text. */
    public static String itemText(Lexer tokens) {
        return Parser.itemText(tokens);
    }

    /** An equation whose sides were read apart. A name is the same variable in both. */
    public static Item.Equation equation(Tree left, Tree right) {
        Map<String, Var<?>> variables = new HashMap<>();
        UnaryOperator<Tree> shared = tree -> tree instanceof Tree.Name name
                        && name.variable() != null
                        && !name.name().equals("_")
                ? new Tree.Name(
                        name.name(),
                        name.label(),
                        name.operands(),
                        variables.computeIfAbsent(name.name(), Var::named),
                        name.position())
                : tree;
        return new Item.Equation(
                Rebinding.rewritten(left, shared), Rebinding.rewritten(right, shared), null, left.position());
    }

    /** An operation that may use these names, and that joins no theory. */
    public static Op operation(Item.Operation item, Namespace names) {
        Assembler assembler = new Assembler(names);
        assembler.add(item);
        assembler.finish(List.of());
        return (Op) assembler.names().overloads(item.name()).get(0).functor;
    }

    /** Whether an item starts here, or the text ends. */
    public static boolean isAtItem(Lexer tokens) {
        return Parser.isAtItem(tokens);
    }

    /**
     * An expression of a proof as a formula. Each blank, and each sort that is left open, is a new unknown.
     *
     * @param scope the formula that each name stands for
     */
    public static Term<?> formula(
            Tree tree, @Nullable Term<?> sort, Namespace names, Map<String, Term<?>> scope, Supplier<Term<?>> unknown) {
        Map<String, Term<?>> sorts = new HashMap<>();
        scope.forEach((name, variable) -> sorts.put(name, Formulas.sortOf(variable)));
        return Lowering.toFormula(SortInference.inProof(tree, names, sorts, sort, unknown), use -> {
            Term<?> known = scope.get(use.variable().name());
            return known == null ? Formulas.typed(use.sort(), unknown.get()) : known;
        });
    }
}
