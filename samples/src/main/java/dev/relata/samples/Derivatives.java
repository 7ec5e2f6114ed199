package dev.relata.samples;

import static dev.relata.adt.Expressions.function;
import static dev.relata.core.Queries.solve;

import dev.relata.adt.Expr;
import dev.relata.adt.ExprView;
import dev.relata.adt.FunctionExpr;
import dev.relata.adt.Int;
import dev.relata.adt.MatchCase;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import java.math.BigInteger;

/** Takes a parsed function apart to differentiate it, and runs the derivative backwards. */
public final class Derivatives {
    private Derivatives() {}

    static FunctionExpr<BigInteger, BigInteger> derivative(Expr<?> polynomial) {
        if (!(polynomial.view() instanceof ExprView.Lambda lambda)) {
            throw new IllegalArgumentException(polynomial + " is not written as x -> ...");
        }
        return function(asInt(lambda.parameter()), slope(lambda.body(), lambda.parameter()));
    }

    private static Int slope(Expr<Object> body, Expr<Object> x) {
        ExprView view = body.view();
        if (view instanceof ExprView.Variable || view instanceof ExprView.Value) {
            return Int.of(body.equalsUpToRenaming(x) ? 1 : 0);
        } else if (view instanceof ExprView.Match let && let.cases().size() == 1) {
            MatchCase<Object, Expr<Object>> only = let.cases().get(0);
            return slope(only.body().substitute(only.pattern(), let.subject()), x);
        } else if (view instanceof ExprView.Application call && call.arguments().size() == 2) {
            Expr<Object> u = call.arguments().get(0);
            Expr<Object> v = call.arguments().get(1);
            return switch (call.operation().name()) {
                case "add" -> slope(u, x).plus(slope(v, x));
                case "sub" -> slope(u, x).minus(slope(v, x));
                case "mul" -> slope(u, x).times(asInt(v)).plus(asInt(u).times(slope(v, x)));
                default -> throw noPolynomial(body);
            };
        }
        throw noPolynomial(body);
    }

    private static Int asInt(Expr<?> part) {
        return Int.of(part.as(Sort.INT));
    }

    private static IllegalArgumentException noPolynomial(Expr<?> part) {
        return new IllegalArgumentException(part.toString(3, 20) + " is no polynomial");
    }

    public static void main(String[] arguments) {
        Expr<?> cubic = Theory.stock()
                .expression("x -> let y = x - 1 in y * y * y - 12 * y", Sort.functionOf(Sort.INT, Sort.INT));
        Int flat = Int.var("flat");
        solve(derivative(cubic).apply(flat).is(BigInteger.ZERO)).forEach(System.out::println);
    }
}
