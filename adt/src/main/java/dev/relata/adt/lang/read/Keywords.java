package dev.relata.adt.lang.read;

import dev.relata.adt.lang.Lexer;
import dev.relata.adt.theory.Notation;
import java.util.HashSet;
import java.util.Set;

/**
 * Tells whether the present token is one of the words that a file may also use as a name. It is a word only where what
 * follows it could not follow a name.
 */
final class Keywords {
    /** The names that may come right after an expression or a proof. */
    private static final Set<String> FOLLOWERS = Set.of(
            "data", "op", "eval", "query", "import", "theorem", "axiom", "trusted", "type", "by", "limit", "with",
            "iff");

    private static final Set<String> NEWER_FOLLOWERS = Set.of("rel", "explain", "for");

    private static final Set<String> LOOSER_THAN_IN = Set.of("and", "or", "implies", "else");
    private static final Set<String> ENDERS = Set.of(",", "|", "when", ":");

    private Keywords() {}

    /** {@code type Name =} or {@code type Name<}. */
    static boolean isAlias(Lexer tokens) {
        if (!tokens.isName("type")) {
            return false;
        }
        Lexer name = tokens.lookAhead();
        return name.kind == Lexer.Kind.NAME
                && !FOLLOWERS.contains(name.value)
                && (name.lookAhead().is("=") || name.lookAhead().is("<"));
    }

    /** Whether a {@code rel} or an {@code explain} starts here, where the word could also be a name. */
    static boolean isAboutRelations(Lexer tokens) {
        if (!tokens.isName("rel") && !tokens.isName("explain")) {
            return false;
        }
        Lexer next = tokens.lookAhead();
        if (next.kind == Lexer.Kind.NAME) {
            return next.isFollowedBy('(')
                    ? !next.isName("iff") && !next.isName("by")
                    : !FOLLOWERS.contains(next.value) && !NEWER_FOLLOWERS.contains(next.value);
        }
        return tokens.isName("explain")
                && (next.kind == Lexer.Kind.NUMBER
                        || next.kind == Lexer.Kind.STRING
                        || next.is("not")
                        || next.is("if")
                        || next.is("[")
                        || isComparedSet(tokens.lookAhead())
                        || (next.is("(")
                                && !next.isAdjacent()
                                && tokens.position().column() == 1));
    }

    /** Braces that a comparison follows are a set's, and not those of a proof's cases. */
    private static boolean isComparedSet(Lexer rest) {
        if (!rest.is("{")) {
            return false;
        }
        skipBrackets(rest);
        return rest.is("=") || rest.is("!=");
    }

    /** {@code min} or {@code max} before a column's sort. */
    static boolean isKeeping(Lexer tokens) {
        return (tokens.isName("min") || tokens.isName("max"))
                && (tokens.lookAhead().kind == Lexer.Kind.NAME
                        || tokens.lookAhead().is("("));
    }

    /** With {@code bracesFollow}, a brace after {@code match(...)} belongs to what the expression stands in, unless that goes on after it. */
    static boolean isMatch(Lexer tokens, boolean bracesFollow) {
        Lexer next = tokens.lookAhead();
        if (next.is("(") || next.is("{")) {
            boolean isRound = next.is("(");
            skipBrackets(next);
            boolean hasCases = isRound ? reachesCases(next) : next.is("{");
            if (!hasCases || !isRound || !bracesFollow) {
                return hasCases;
            }
            skipBrackets(next);
            return next.is("in") || next.is("else") || reachesCases(next);
        } else if (next.kind == Lexer.Kind.NAME) {
            boolean takesSet = next.isName("eval") || next.isName("query");
            return !(FOLLOWERS.contains(next.value) || isAboutRelations(next))
                    || (!takesSet && next.lookAhead().is("{"));
        }
        return next.kind == Lexer.Kind.NUMBER
                || next.kind == Lexer.Kind.STRING
                || next.is("[")
                || next.is("not")
                || next.is("if");
    }

    /** After an operand: whether calls and operators lead on to a brace that is no literal's, as in {@code (a + b) * c {}}. */
    private static boolean reachesCases(Lexer rest) {
        while (!rest.is("{")) {
            if (rest.is("(")) {
                skipBrackets(rest);
            } else if (rest.is("!=") || Notation.INFIX.stream().anyMatch(infix -> rest.is(infix.sign()))) {
                rest.advance();
                if (rest.isName("match") || Parser.isAtItem(rest)) {
                    return false;
                } else if ((rest.isName("bag") || rest.isName("map"))
                        && rest.lookAhead().is("{")) {
                    rest.advance();
                }
                skipBrackets(rest);
            } else {
                return false;
            }
        }
        return true;
    }

    /** With {@code bracesFollow}, as in {@code cases map { ... }}, it is a literal only if other braces come after its own. */
    static boolean isMapLiteral(Lexer tokens, boolean bracesFollow) {
        Lexer next = tokens.lookAhead();
        if (!next.is("{") || !bracesFollow) {
            return next.is("{");
        }
        skipBrackets(next);
        return next.is("{") || next.is("=") || next.is("!=");
    }

    /** {@code exists(name:} or {@code forall(name:}. */
    static boolean isQuantifier(Lexer tokens) {
        if (!tokens.isName("exists") && !tokens.isName("forall")) {
            return false;
        }
        Lexer bracket = tokens.lookAhead();
        return bracket.is("(")
                && bracket.lookAhead().kind == Lexer.Kind.NAME
                && bracket.lookAhead().lookAhead().is(":");
    }

    static boolean isLet(Lexer tokens) {
        Lexer next = tokens.lookAhead();
        if (next.kind == Lexer.Kind.NAME) {
            return !(FOLLOWERS.contains(next.value) || isAboutRelations(next))
                    || next.lookAhead().is("=");
        } else if (!next.is("(")) {
            return next.is("[");
        }
        Set<String> bound = skipBrackets(next);
        return next.is("=") && bindsUpToIn(next, bound);
    }

    /** After {@code let(...) =}: a call of the file's own {@code let} may be compared, as in {@code let(a) = b or c in Nat}. */
    private static boolean bindsUpToIn(Lexer rest, Set<String> bound) {
        boolean mayBeMembership = false;
        while (!rest.is("in")) {
            if (isClosing(rest)
                    || (rest.kind == Lexer.Kind.SIGN && ENDERS.contains(rest.value))
                    || Parser.isAtItem(rest)) {
                return false;
            }
            mayBeMembership |= rest.kind == Lexer.Kind.SIGN && LOOSER_THAN_IN.contains(rest.value);
            skipBrackets(rest);
        }
        rest.advance();
        if (!mayBeMembership || (rest.kind == Lexer.Kind.NAME && bound.contains(rest.value))) {
            return true;
        }
        boolean isSort = rest.kind == Lexer.Kind.NAME
                && Character.isUpperCase(rest.value.codePointAt(0))
                && !rest.isFollowedBy('(');
        while (!isClosing(rest)
                && !Parser.isAtItem(rest)
                && (rest.kind != Lexer.Kind.SIGN || "(+-*/mod".contains(rest.value))) {
            skipBrackets(rest);
        }
        return !isSort && !rest.is("..");
    }

    /** Passes one token or, from an opening bracket, all up to its match. Gives the names that it passed. */
    private static Set<String> skipBrackets(Lexer tokens) {
        Set<String> names = new HashSet<>();
        int depth = 0;
        do {
            depth += tokens.is("(") || tokens.is("[") || tokens.is("{") ? 1 : isClosing(tokens) ? -1 : 0;
            if (tokens.kind == Lexer.Kind.NAME) {
                names.add(tokens.value);
            }
            tokens.advance();
        } while (depth > 0 && tokens.kind != Lexer.Kind.END);
        return names;
    }

    private static boolean isClosing(Lexer tokens) {
        return tokens.is(")") || tokens.is("]") || tokens.is("}");
    }
}
