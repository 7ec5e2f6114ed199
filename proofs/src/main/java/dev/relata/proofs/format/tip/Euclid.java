package dev.relata.proofs.format.tip;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.Tree;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Type;
import java.math.BigInteger;
import java.util.Collections;
import java.util.function.Supplier;

/** SMT-LIB's integer functions in terms of the stock ones, which truncate. Division by 0 has no fixed value. */
final class Euclid {
    private Euclid() {}

    static Head headOf(Kind kind) {
        return new Head(
                Kind.FUNCTION,
                "smt " + kind.spelling,
                Collections.nCopies(kind == Kind.ABS ? 1 : 2, Type.INT),
                Type.INT);
    }

    /** The primes keep its variables apart from every translated name. */
    static Item.Equation equationOf(Kind kind, String name, TreeMaker make) {
        Supplier<Tree> a = () -> make.variable("a'");
        Supplier<Tree> b = () -> make.variable("b'");
        Supplier<Tree> zero = () -> make.numeral(BigInteger.ZERO);
        if (kind == Kind.ABS) {
            Tree size = make.call(
                    "if", make.call("lt", a.get(), zero.get()), make.call("sub", zero.get(), a.get()), a.get());
            return new Item.Equation(make.call(name, a.get()), size, null, make.position);
        }
        // A negative remainder is raised by the size of the divisor, and the quotient moves by 1 to match.
        boolean isQuotient = kind == Kind.DIV;
        Supplier<Tree> truncated = () -> make.call(isQuotient ? "div" : "mod", a.get(), b.get());
        Supplier<Tree> step = isQuotient ? () -> make.numeral(BigInteger.ONE) : b;
        Tree corrected = make.call(
                "if",
                make.call("gt", b.get(), zero.get()),
                make.call(isQuotient ? "sub" : "add", truncated.get(), step.get()),
                make.call(isQuotient ? "add" : "sub", truncated.get(), step.get()));
        Tree needsNoCorrection = make.call("ge", make.call("mod", a.get(), b.get()), zero.get());
        return new Item.Equation(
                make.call(name, a.get(), b.get()),
                make.call("if", needsNoCorrection, truncated.get(), corrected),
                make.call("not", make.call("=", b.get(), zero.get())),
                make.position);
    }
}
