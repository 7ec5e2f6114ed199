package dev.relata.adt.lang.read;

import dev.relata.adt.lang.Lexer;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Comprehension;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Notation;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Reads one expression by operator precedence, with its stacks on the heap. */
final class ExpressionParser {
    private static final Set<String> CLOSING_BRACKETS = Set.of(")", "]", "}");

    // The signs of the pending that no name can be mistaken for.
    private static final String LET = "let =";
    private static final String MATCH = "match {";
    private static final String CALL = ")(";
    private static final String EXISTS = "exists(";
    private static final String FORALL = "forall(";
    private static final String FOR = "for";
    private static final String SET_FOR = "{ for";
    private static final String BAG_FOR = "bag{ for";
    private static final String MAP = "map{";

    private final Lexer tokens;

    private final Map<String, Var<?>> variables;
    private final Supplier<SortTree> sortReader;
    private final List<Tree> operands = new ArrayList<>();
    private final Deque<Pending> pending = new ArrayDeque<>();
    /** Those of the pending that are brackets. */
    private final Deque<Pending> brackets = new ArrayDeque<>();

    private final boolean endsAtBrace;

    boolean hasComprehension;

    /**
     * An operator that waits for its last operand, or, at level 0, a bracket that waits for its closer. The words
     * {@code if}, {@code let} and {@code match} are brackets too, whose closer moves on as their parts are read.
     */
    private static final class Pending {
        String sign;
        int level;
        final Position position;
        /** How many operands there were before its own. */
        final int base;

        String closer = "";

        Pending(String sign, int level, Position position, int base) {
            this.sign = sign;
            this.level = level;
            this.position = position;
            this.base = base;
        }
    }

    /** Names that are variables are looked up in the map, and added to it. */
    ExpressionParser(Lexer tokens, Map<String, Var<?>> variables, Supplier<SortTree> sortReader, boolean endsAtBrace) {
        this.endsAtBrace = endsAtBrace;
        this.tokens = tokens;

        this.variables = variables;
        this.sortReader = sortReader;
    }

    /** Stops at the first token that cannot go on with it, or at an operator outside brackets that is looser than this. */
    Tree parse(int loosest) {
        do {
            while (!operand(loosest)) {
                // A prefix or an opening bracket was read, so an operand is still to come.
            }
        } while (operator(loosest));
        reduce(1);
        if (!pending.isEmpty()) {
            Pending open = pending.getFirst();
            if (tokens.kind == Lexer.Kind.END && CLOSING_BRACKETS.contains(open.closer)) {
                throw open.position.failure("this bracket is never closed");
            }
            if (tokens.isName(FOR) || (tokens.is("|") && open.sign.equals("{"))) {
                throw tokens.position()
                        .failure(
                                "a comprehension is written {x for CONDITION}, or bag{x for CONDITION} to keep repeats");
            }
            throw tokens.unexpected("'" + open.closer + "'");
        }
        return operands.get(0);
    }

    /** Whether a whole operand was read. */
    private boolean operand(int loosest) {
        Position at = tokens.position();
        String text = tokens.value;
        if (tokens.kind == Lexer.Kind.NUMBER) {
            tokens.advance();
            if ((tokens.kind == Lexer.Kind.NAME || tokens.is("(")) && tokens.isAdjacent()) {
                throw at.failure(
                        "a product needs its sign: write " + text + " * " + (tokens.is("(") ? "(...)" : tokens.value));
            }
            return operands.add(new Tree.Literal(
                    text.length() < 19 ? Numeral.unbounded(Long.parseLong(text)) : Numeral.of(Spelling.number(text)),
                    Tree.UNSORTED,
                    at));
        } else if (Keywords.isQuantifier(tokens)) {
            return quantifier(text.equals("exists") ? EXISTS : FORALL, at);
        } else if (tokens.isName("let") && Keywords.isLet(tokens)) {
            return open(LET, "=", at);
        } else if (tokens.isName("match") && Keywords.isMatch(tokens, bracesFollow())) {
            return open(MATCH, "{", at);
        } else if (tokens.kind == Lexer.Kind.STRING) {
            return operands.add(new Tree.Constant(tokens.takeLiteral(), Prelude.STRING_SORT, at));
        } else if (tokens.isName("map") && Keywords.isMapLiteral(tokens, bracesFollow())) {
            tokens.advance();
            return open(MAP, tokens.lookAhead().is("}") ? "}" : ":", at);
        } else if (tokens.kind == Lexer.Kind.NAME) {
            tokens.advance();
            if (tokens.is("(")) {
                return open(text, ")", at);
            } else if ((text.equals("bag") && tokens.is("{")) || (text.equals("seq") && tokens.is("["))) {
                return open(text + tokens.value, tokens.is("{") ? "}" : "]", at);
            }
            Var<?> variable = text.equals("_") ? Var.named(text) : variables.computeIfAbsent(text, Var::named);
            return operands.add(new Tree.Name(text, text, List.of(), variable, at));
        } else if (tokens.kind != Lexer.Kind.SIGN) {
            throw tokens.unexpected("an expression");
        }
        boolean isCall = tokens.isFollowedBy('(') && tokens.spelling().equals(text);
        return switch (text) {
            case "(" -> open("(", ")", at);
            case "[" -> open("[", "]", at);
            case "{" -> open("{", "}", at);
            case "if" -> open("if", "then", at);
            case "-" -> prefix("neg", Notation.NEGATION);
            case "not" -> (isCall && loosest > Notation.NOT) ? call(text, at) : prefix("not", Notation.NOT);
            default -> {
                if (!isCall || !Character.isLetter(text.charAt(0))) {
                    throw tokens.unexpected("an expression");
                }
                yield call(text, at);
            }
        };
    }

    /** Each variable gets a quantifier of its own, which waits for the body with that variable as its first operand. */
    private boolean quantifier(String sign, Position at) {
        tokens.advance();
        do {
            tokens.advance();
            Position where = tokens.position();
            String name = tokens.take(Lexer.Kind.NAME, "a variable");
            tokens.expect(":");
            pending.push(new Pending(sign, Notation.IF, at, operands.size()));
            operands.add(new Tree.Ascription(
                    Tree.Variable.of(Var.named(name), Tree.UNSORTED, where), sortReader.get(), where));
        } while (tokens.is(","));
        tokens.expect(")");
        tokens.expect(":");
        return false;
    }

    private boolean call(String name, Position at) {
        tokens.advance();
        return open(name, ")", at);
    }

    private boolean prefix(String sign, int level) {
        pending.push(new Pending(sign, level, tokens.position(), operands.size()));
        tokens.advance();
        return false;
    }

    private boolean open(String sign, String closer, Position at) {
        Pending bracket = new Pending(sign, 0, at, operands.size());
        bracket.closer = closer;
        pending.push(bracket);
        brackets.push(bracket);
        tokens.advance();
        return takesItems(bracket) && !sign.equals("(") && !sign.equals(CALL) && tokens.is(closer) && close();
    }

    private static boolean takesItems(Pending bracket) {
        return CLOSING_BRACKETS.contains(bracket.closer)
                && !bracket.sign.equals("[|")
                && !bracket.sign.equals(SET_FOR)
                && !bracket.sign.equals(BAG_FOR);
    }

    /** Whether a brace here could belong to what the expression stands in. */
    private boolean bracesFollow() {
        return brackets.isEmpty() ? endsAtBrace : closesBracket("{");
    }

    private boolean closesBracket(String sign) {
        return !brackets.isEmpty() && brackets.getFirst().closer.equals(sign);
    }

    /** Reads closing brackets and then an operator; false if the expression ends instead. */
    private boolean operator(int loosest) {
        while (tokens.kind == Lexer.Kind.SIGN || tokens.isName("iff") || tokens.isName(FOR)) {
            int level = closesBracket(tokens.value) ? 0 : levelOf(tokens.value);
            if (tokens.is("(") && tokens.isAdjacent() && tokens.follows(')')) {
                Tree function = operands.remove(operands.size() - 1);
                open(CALL, ")", function.position());
                return operands.add(function);
            } else if (level > 0 && level < loosest && brackets.isEmpty()) {
                return false;
            } else if (level > 0 && infix(level)) {
                return true;
            } else if (level == 0 && !reachesBracket()) {
                return false;
            } else if (level == 0 && separator()) {
                return true;
            }
        }
        return false;
    }

    private static int levelOf(String sign) {
        for (Notation.Infix infix : Notation.INFIX) {
            if (infix.sign().equals(sign)) {
                return infix.level();
            }
        }
        return switch (sign) {
            case "!=", "in", ".." -> Notation.COMPARISON;
            case "iff" -> Notation.IFF;
            case "->" -> Notation.IF;
            default -> 0;
        };
    }

    /** Whether an operand must follow. */
    private boolean infix(int level) {
        String sign = tokens.value;
        Position at = tokens.position();
        // The parameters of a function are the one operand before its arrow.
        if (!sign.equals("->")) {
            reduce(level == Notation.IMPLIES || level == Notation.COMPARISON ? level + 1 : level);
        }
        Pending top = pending.peek();
        if (sign.equals("..")) {
            if (top == null || !top.sign.equals("in")) {
                throw at.failure("a range goes after 'in', as in x in 1..9");
            }
            top.sign = "..";
            tokens.advance();
            return true;
        } else if (level == Notation.COMPARISON && top != null && top.level == level) {
            throw at.failure("comparisons do not chain; join them with 'and', or put one in brackets");
        }
        tokens.advance();
        if (sign.equals("in") && tokens.kind == Lexer.Kind.NAME && isSortName()) {
            SortTree sort = sortReader.get();
            Tree element = operands.remove(operands.size() - 1);
            Tree sorted = new Tree.Ascription(element, sort, at);
            operands.add(new Tree.Application(Prelude.DEFINED.declaration, List.of(sorted), Tree.UNSORTED, at));
            return false;
        }
        pending.push(new Pending(sign, level, at, operands.size() - 1));
        return true;
    }

    /** A name after {@code in} is a sort's, unless it starts the lower bound of a range. */
    private boolean isSortName() {
        Lexer ahead = tokens.lookAhead();
        return !ahead.is("..")
                && !ahead.is("(")
                && (ahead.kind != Lexer.Kind.SIGN || levelOf(ahead.value) < Notation.SUM);
    }

    /** Whether the present sign belongs to the innermost open bracket; if so, all inside that is reduced. */
    private boolean reachesBracket() {
        reduce(1);
        Pending bracket = pending.peek();
        if (bracket == null) {
            return false;
        }
        return tokens.is(bracket.closer)
                || (tokens.is("when")
                        && bracket.sign.equals(MATCH)
                        && bracket.closer.equals(":")
                        && (operands.size() - bracket.base) % 3 == 2)
                || (tokens.is(",") && takesItems(bracket))
                || (tokens.isName(FOR)
                        && (bracket.sign.equals("{") || bracket.sign.equals("bag{"))
                        && operands.size() - bracket.base == 1)
                || (tokens.is("|") && bracket.sign.equals("["));
    }

    /** Whether an operand must follow. */
    private boolean separator() {
        Pending bracket = pending.getFirst();
        if (bracket.sign.equals(MATCH)) {
            return inMatch(bracket);
        } else if (bracket.sign.equals(MAP) && !tokens.is("}")) {
            bracket.closer = tokens.is(":") ? "}" : ":";
        } else if (tokens.is("then") || tokens.is("=")) {
            bracket.closer = tokens.is("=") ? "in" : "else";
        } else if (tokens.is("else") || tokens.is("in")) {
            bracket.level = Notation.IF;
            brackets.pop();
        } else if (tokens.isName(FOR)) {
            bracket.sign = bracket.sign.equals("{") ? SET_FOR : BAG_FOR;
        } else if (tokens.is("|")) {
            bracket.sign = "[|";
        } else if (!tokens.is(",")) {
            return !close();
        }
        tokens.advance();
        return true;
    }

    /** The operands of a match are its subject, and then a pattern, a guard and a body for each case. */
    private boolean inMatch(Pending match) {
        if (tokens.is(",") && tokens.lookAhead().is("}")) {
            tokens.advance();
        }
        if (tokens.is("}")) {
            return !close();
        } else if (tokens.is(":") && (operands.size() - match.base) % 3 == 2) {
            operands.add(new Tree.Constant(Natives.TRUE, Prelude.BOOL_SORT, tokens.position()));
        }
        match.closer = tokens.is(":") ? "}" : ":";
        tokens.advance();
        return true;
    }

    private static Tree match(List<Tree> parts, Position at) {
        List<Tree> own = new ArrayList<>(parts.subList(0, 1));
        for (int i = 1; i < parts.size(); i += 3) {
            own.add(Tree.Case.of(parts.get(i), parts.get(i + 1), parts.get(i + 2)));
        }
        return new Tree.Match(own, Tree.UNSORTED, at);
    }

    private List<Tree> take(Pending owner) {
        List<Tree> own = operands.subList(owner.base, operands.size());
        List<Tree> taken = List.copyOf(own);
        own.clear();
        return taken;
    }

    private boolean close() {
        Pending bracket = pending.pop();
        brackets.pop();
        tokens.advance();
        List<Tree> items = take(bracket);
        Position at = bracket.position;
        return operands.add(
                switch (bracket.sign) {
                    case "(" -> Tree.tuple(items, at);
                    case CALL -> Tree.call(items.get(0), items.subList(1, items.size()), at);
                    case MATCH -> match(items, at);
                    case "[", "[|" ->
                        new Tree.Elements(Prelude.LIST, items, bracket.sign.equals("[|"), Tree.UNSORTED, at);
                    case "{" -> new Tree.Elements(Prelude.SET, items, false, Tree.UNSORTED, at);
                    case MAP -> new Tree.Elements(Prelude.MAP, items, false, Tree.UNSORTED, at);
                    case "bag{" -> new Tree.Elements(Prelude.MULTISET, items, false, Tree.UNSORTED, at);
                    case SET_FOR -> comprehension(Comprehension.SET_FOR, items, at);
                    case BAG_FOR -> comprehension(Comprehension.BAG_FOR, items, at);
                    case "seq[" -> new Tree.Elements(Prelude.SEQUENCE, items, false, Tree.UNSORTED, at);
                    default -> Tree.Name.applied(bracket.sign, items, at);
                });
    }

    private Tree comprehension(Op kind, List<Tree> elementAndCondition, Position at) {
        hasComprehension = true;
        Tree inside = new Tree.Application(kind.declaration, elementAndCondition, Tree.UNSORTED, at);
        return new Tree.Application(Comprehension.BRACES.declaration, List.of(inside), Tree.UNSORTED, at);
    }

    private void reduce(int loosest) {
        while (!pending.isEmpty() && pending.getFirst().level >= loosest) {
            Pending operator = pending.pop();
            operands.add(apply(operator.sign, take(operator), operator.position));
        }
    }

    private Tree apply(String sign, List<Tree> own, Position at) {
        return switch (sign) {
            case "in" ->
                throw at.failure(
                        "expected a sort or a range after 'in', as in x in Nat or x in 1..9; for an element of a collection, use contains");
            case ".." ->
                named(
                        "and",
                        "in",
                        at,
                        named("le", "in", at, own.get(1), own.get(0)),
                        named("le", "in", at, own.get(0), own.get(2)));
            case LET ->
                new Tree.Match(List.of(own.get(1), Tree.Case.of(own.get(0), null, own.get(2))), Tree.UNSORTED, at);
            case "->" ->
                new Tree.Lambda(
                        Tree.Case.of(own.get(0), null, own.get(1)),
                        Tree.UNSORTED,
                        own.get(0).position());
            case EXISTS, FORALL ->
                Tree.quantified(
                        sign.equals(EXISTS) ? Quantification.EXISTS : Quantification.FORALL,
                        own.get(0),
                        own.get(1),
                        at);
            case "iff" -> {
                Tree left = new Tree.Ascription(own.get(0), new SortTree.Known(Prelude.BOOL_SORT), at);
                yield new Tree.Application(Prelude.EQUAL.declaration, List.of(left, own.get(1)), Tree.UNSORTED, at);
            }
            case "!=" ->
                new Tree.Application(
                        Prelude.NOT.declaration,
                        List.of(named("=", sign, at, own.get(0), own.get(1))),
                        Tree.UNSORTED,
                        at);
            case "neg" ->
                own.get(0) instanceof Tree.Literal literal && literal.sort() == Tree.UNSORTED
                        ? new Tree.Literal(Numeral.of(literal.value().bigValue().negate()), Prelude.INT_SORT, at)
                        : named("neg", "-", at, own.get(0));
            default -> new Tree.Name(nameOf(sign), sign, own, null, at);
        };
    }

    private static Tree named(String name, String label, Position at, Tree... own) {
        return new Tree.Name(name, label, List.of(own), null, at);
    }

    private static String nameOf(String sign) {
        for (Notation.Infix infix : Notation.INFIX) {
            if (infix.sign().equals(sign)) {
                return infix.name();
            }
        }
        return sign;
    }
}
