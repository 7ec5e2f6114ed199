package dev.relata.proofs.trusted.logic;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes terms, each once. A double negation is dropped, the successor of a numeral is a numeral, and an equation is the
 * same term as its mirror image. Belongs to one thread.
 */
public final class Nodes {
    private static final Node[] NONE = {};

    public final Node yes;
    public final Node no;

    private final Map<List<Object>, Head> heads = new HashMap<>();
    private Node[] table = new Node[256];
    private int count;

    public Nodes() {
        yes = apply(Kind.TRUE);
        no = apply(Kind.FALSE);
    }

    /** The highest id so far. */
    public int count() {
        return count;
    }

    /**
     * The array becomes the term's own.
     *
     * @throws IllegalArgumentException if the sorts do not fit
     */
    public Node apply(Head head, Node... arguments) {
        if (arguments.length == 1 && head.kind == Kind.NOT && arguments[0].kind == Kind.NOT) {
            return arguments[0].arguments[0];
        } else if (arguments.length == 1
                && head.kind == Kind.SUCC
                && arguments[0].kind == Kind.NUMERAL
                && arguments[0].type == Type.NAT) {
            return numeral(requireNonNull(arguments[0].constant).plus(Rational.ONE), Type.NAT);
        }
        boolean isSymmetric = head.kind == Kind.EQUAL && arguments.length == 2;
        int hash = head.hash;
        for (Node argument : arguments) {
            hash = isSymmetric ? hash + BitMixer.mix(argument.id) : hash * 0x01000193 + argument.id;
        }
        hash = BitMixer.mix(hash);
        int at = hash & (table.length - 1);
        for (Node known = table[at]; known != null; known = table[at]) {
            if (known.hash == hash && known.head == head && hasArguments(known, arguments, isSymmetric)) {
                return known;
            }
            at = (at + 1) & (table.length - 1);
        }
        Type type = head.typeOn(arguments);
        if (type == null) {
            throw new IllegalArgumentException(head + " does not apply to " + Arrays.toString(arguments));
        }
        Node made = new Node(++count, head, type, arguments, hash);
        table[at] = made;
        if (2 * count > table.length) {
            grow();
        }
        return made;
    }

    private static boolean hasArguments(Node known, Node[] arguments, boolean isSymmetric) {
        boolean same = known.arguments.length == arguments.length;
        for (int i = 0; same && i < arguments.length; i++) {
            same = known.arguments[i].id == arguments[i].id;
        }
        return same
                || (isSymmetric
                        && known.arguments[0].id == arguments[1].id
                        && known.arguments[1].id == arguments[0].id);
    }

    private void grow() {
        Node[] larger = new Node[4 * table.length];
        for (Node node : table) {
            if (node != null) {
                int at = node.hash & (larger.length - 1);
                while (larger[at] != null) {
                    at = (at + 1) & (larger.length - 1);
                }
                larger[at] = node;
            }
        }
        table = larger;
    }

    public Node apply(Head head, List<Node> arguments) {
        return apply(head, arguments.toArray(NONE));
    }

    public Node apply(Kind kind, Node... arguments) {
        return apply(Head.standard(kind), arguments);
    }

    public Node apply(Kind kind, List<Node> arguments) {
        return apply(Head.standard(kind), arguments);
    }

    public Node truth(boolean holds) {
        return holds ? yes : no;
    }

    public Node not(Node formula) {
        return apply(Kind.NOT, formula);
    }

    public Node equal(Node left, Node right) {
        return apply(Kind.EQUAL, left, right);
    }

    /** The conclusion behind the conditions, first to last. */
    public Node implies(List<Node> conditions, Node conclusion) {
        Node formula = conclusion;
        for (int i = conditions.size() - 1; i >= 0; i--) {
            formula = apply(Kind.IMPLIES, conditions.get(i), formula);
        }
        return formula;
    }

    public Node numeral(Rational value, Type type) {
        if (type != Type.REAL
                && !(value.isInteger() && (type == Type.INT || (type == Type.NAT && value.signum() >= 0)))) {
            throw new IllegalArgumentException(value + " is not of the sort " + type);
        }
        List<Object> key = List.of(value, type);
        Head head = heads.get(key);
        if (head == null) {
            head = new Head(Kind.NUMERAL, value.toString(), List.of(), type);
            head.value = value;
            heads.put(key, head);
        }
        return apply(head, NONE);
    }

    public Node bound(int index, Type type) {
        return indexed(Kind.BOUND, "#", index, type);
    }

    public Node element(int number, Type type) {
        return indexed(Kind.ELEMENT, "@", number, type);
    }

    private Node indexed(Kind kind, String sign, int index, Type type) {
        if (index < 0 || index == Integer.MAX_VALUE) {
            throw new IllegalArgumentException(index + " is no index");
        }
        return apply(
                heads.computeIfAbsent(
                        List.of(kind, index, type), key -> new Head(kind, sign + index, List.of(), type, null, index)),
                NONE);
    }

    /** A constant of which nothing is known; every sort has a value for it. */
    public Node anything(Type type) {
        return indexed(Kind.VARIABLE, "|any", 0, type);
    }

    /**
     * The constant that stands for a variable of a closed quantifier, where its body holds (for {@code exists}) or fails (for
     * {@code forall}) if it does anywhere.
     *
     * <p>There is no other way to make that head, and it is made after the quantifier. So a witness is in no problem, in no
     * formula that its own meaning depends on, and belongs to one variable of one quantifier: any model can give the
     * witnesses such values, in the order in which they were made.
     */
    public Node witness(Node quantifier, int place) {
        if (!Quantifiers.isQuantifier(quantifier) || !quantifier.isClosed()) {
            throw new IllegalArgumentException(quantifier + " is no closed quantifier");
        }
        Type type = quantifier.head.parameters.get(place);
        Head head = heads.computeIfAbsent(
                List.of(quantifier, place),
                key -> new Head(Kind.VARIABLE, "|witness" + quantifier.id + "." + place, List.of(), type, null, place));
        head.quantifier = quantifier;
        return apply(head, NONE);
    }

    /** A variable unlike any other. */
    public Node variable(String name, Type type) {
        return apply(new Head(Kind.VARIABLE, name, List.of(), type), NONE);
    }

    /** In the body, index 0 is the last of the variables. */
    public Node bind(Kind binder, List<Type> variables, Type result, Node body) {
        return apply(
                heads.computeIfAbsent(
                        List.of(binder, variables, result),
                        key -> new Head(binder, binder.name().toLowerCase(Locale.ROOT), variables, result)),
                body);
    }

    /** Replaces each outermost subterm for which the function has a result; under a binder too, without shifting. */
    public Node replace(Node root, Function<Node, @Nullable Node> replacement) {
        if (root.size < 200) {
            Node replaced = replacement.apply(root);
            return replaced == null ? map(root, part -> replace(part, replacement)) : replaced;
        }
        Map<Node, Node> done = new HashMap<>();
        root.bottomUp(
                node -> done.computeIfAbsent(node, replacement) == null,
                node -> done.put(node, map(node, part -> requireNonNull(done.get(part)))));
        return requireNonNull(done.get(root));
    }

    /** Applies a function to every subterm, innermost first, each with its arguments already rewritten. */
    public Node rewrite(Node root, UnaryOperator<Node> function) {
        Map<Node, Node> done = new HashMap<>();
        root.bottomUp(
                node -> !done.containsKey(node),
                node -> done.put(node, function.apply(map(node, part -> requireNonNull(done.get(part))))));
        return requireNonNull(done.get(root));
    }

    /** The same head over the images of the arguments. */
    public Node map(Node node, UnaryOperator<Node> function) {
        Node[] images = null;
        for (int i = 0; i < node.arguments.length; i++) {
            Node image = function.apply(node.arguments[i]);
            if (image.id != node.arguments[i].id) {
                images = images == null ? node.arguments.clone() : images;
                images[i] = image;
            }
        }
        return images == null ? node : apply(node.head, images);
    }
}
