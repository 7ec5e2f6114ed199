package dev.relata.proofs.trusted;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns well-sorted expressions into the solver's terms. A sort parameter is an opaque sort, and so are sets and
 * multisets, whose generators are not free. The stock arithmetic keeps its meaning; any other operation loses its.
 */
public final class SolverTerms {
    public final Nodes nodes = new Nodes();

    private final Map<Term<?>, Type> types =
            new HashMap<>(Map.of(Prelude.BOOL_SORT, Type.BOOL, Prelude.NAT_SORT, Type.NAT, Prelude.INT_SORT, Type.INT));
    private final Map<List<Object>, Head> heads = new HashMap<>();

    private final List<Head> closures = new ArrayList<>();

    private boolean hasChoices;
    private boolean hasRelations;

    public SolverTerms() {}

    public static Term<?> sortOf(Type type) {
        return type.sort != null
                ? type.sort
                : type == Type.BOOL ? Prelude.BOOL_SORT : type == Type.NAT ? Prelude.NAT_SORT : Prelude.INT_SORT;
    }

    public Type type(Term<?> sort) {
        Type known = types.get(sort);
        if (known != null) {
            return known;
        }
        DataType data = Types.dataOf(sort);
        List<Type> arguments =
                ((Compound<?>) sort).arguments().stream().map(this::type).toList();
        String name = (data == null ? "parameter." : data.isStock() ? "stock." : "")
                + ((Compound<?>) sort).functor().name()
                + (arguments.isEmpty() ? "" : arguments.toString());
        Type type = new Type(
                name, data != null && Formulas.isFree(sort) ? Type.Shape.DATA : Type.Shape.OPAQUE, arguments, sort);
        if (data != null && data.isGenerated()) {
            type.defineGenerators(() -> data.generators.get().stream()
                    .map(generator -> generator(generator.declaration(), generator.fields(sort), type))
                    .toList());
        }
        hasChoices |= !Formulas.isFree(sort);
        types.put(sort, type);
        return type;
    }

    private Head generator(Declaration declaration, List<Term<?>> fields, Type type) {
        List<Type> parameters = fields.stream().map(this::type).toList();
        List<String> selectors = IntStream.rangeClosed(1, fields.size())
                .mapToObj(number -> declaration.name + "." + number)
                .toList();
        return type.shape == Type.Shape.DATA
                ? Head.constructor(declaration.name, selectors, parameters, type, declaration.functor)
                : new Head(Kind.FUNCTION, "stock." + declaration.name, parameters, type, declaration.functor);
    }

    /** The formula for all values of some of its variables. */
    public Node forAll(List<Term<?>> variables, Term<?> formula) {
        return Binders.forAll(nodes, variables.stream().map(this::lower).toList(), lower(formula));
    }

    public Node lower(Term<?> expression) {
        return new Fold<Term<?>, Node>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return Formulas.argumentsOf(node);
            }

            @Override
            protected Node combine(Term<?> node, List<Node> arguments) {
                Type type = type(Formulas.sortOf(node));
                Functor functor = Formulas.headOf(node);
                if (functor != null) {
                    return nodes.apply(
                            head(
                                    functor,
                                    arguments.stream().map(each -> each.type).toList(),
                                    type),
                            arguments);
                }
                return Formulas.nodeOf(node) instanceof Numeral<?> number
                        ? nodes.numeral(Rational.of(number.bigValue()), type)
                        : variable(Formulas.nodeOf(node).toString(), type);
            }
        }.over(expression);
    }

    public Node variable(String name, Type type) {
        return nodes.apply(
                heads.computeIfAbsent(List.of(name, type), key -> new Head(Kind.VARIABLE, name, List.of(), type)));
    }

    /** Whether it has met a sort that is not free, as those of functions and of sets are. */
    public boolean hasChoices() {
        return hasChoices;
    }

    /** Whether it has met the call of a relation. */
    public boolean hasRelations() {
        return hasRelations;
    }

    /** The functions that are written out in what has been lowered so far. */
    public List<Head> closures() {
        return Collections.unmodifiableList(closures);
    }

    private Head head(Functor functor, List<Type> parameters, Type result) {
        Lifted cases = Lifted.behind(functor);
        if (cases != null) {
            hasRelations |= RelationDefinition.isRelational(functor);
            return heads.computeIfAbsent(List.of(functor, parameters, result), key -> {
                Head head = new Head(
                        Kind.FUNCTION,
                        functor.name() + "." + Long.toHexString(cases.fingerprint),
                        parameters,
                        result,
                        functor);
                closures.addAll(functor instanceof Closure ? List.of(head) : List.of());
                return head;
            });
        }
        if (!(functor instanceof Op op) || (op.declaration.isGenerator && !result.isNumeric())) {
            return result == Type.BOOL
                    ? Head.standard(functor == Formulas.headOf(Formulas.TRUE) ? Kind.TRUE : Kind.FALSE)
                    : result.generators().stream()
                            .filter(each -> each.functor == functor)
                            .findFirst()
                            .orElseThrow();
        }
        hasRelations |= RelationDefinition.of(op) != null;
        Kind kind = op.isStock() ? kindOf(op, parameters.get(0)) : Kind.FUNCTION;
        if (kind.compareTo(Kind.ITE) <= 0 || kind == Kind.SUCC) {
            return Head.standard(kind);
        }
        return heads.computeIfAbsent(
                List.of(op, parameters, result),
                key -> new Head(kind, (op.isStock() ? "stock." : "") + op.name(), parameters, result, op));
    }

    private static Kind kindOf(Op op, Type first) {
        int logical = List.of(Prelude.NOT, Prelude.AND, Prelude.OR, Prelude.IMPLIES, Prelude.EQUAL, Prelude.IF)
                .indexOf(op);
        if (logical >= 0) {
            return List.of(Kind.NOT, Kind.AND, Kind.OR, Kind.IMPLIES, Kind.EQUAL, Kind.ITE)
                    .get(logical);
        } else if (op.intrinsic == null || !first.isNumeric()) {
            return Kind.FUNCTION;
        }
        return switch (op.intrinsic) {
            case SUCC -> Kind.SUCC;
            case ADD -> Kind.ADD;
            case SUBTRACT -> Kind.SUBTRACT;
            case MULTIPLY -> Kind.MULTIPLY;
            case NEGATE -> Kind.NEGATE;
            case QUOTIENT -> Kind.QUOTIENT;
            case REMAINDER -> Kind.REMAINDER;
            case LESS -> Kind.LESS;
            case GREATER -> Kind.GREATER;
            case ATMOST -> Kind.AT_MOST;
            case ATLEAST -> Kind.AT_LEAST;
            case EQUAL -> Kind.EQUAL;
            case MONUS -> Kind.MONUS;
            case ABS -> Kind.ABS;
            default -> Kind.FUNCTION;
        };
    }
}
