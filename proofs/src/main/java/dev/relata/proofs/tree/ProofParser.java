package dev.relata.proofs.tree;

import dev.relata.adt.access.Language;
import dev.relata.adt.lang.Lexer;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Notation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads proofs. Expressions are only passed over here, since their sorts depend on the goals. */
final class ProofParser {
    private final Lexer tokens;
    private int depth;

    private ProofParser(Position start) {
        this.tokens = new Lexer(start.source(), start.offset());
    }

    static Proof parse(Position start) {
        ProofParser parser = new ProofParser(start);
        Proof proof = parser.proof();
        if (!Language.isAtItem(parser.tokens)) {
            throw parser.tokens.unexpected("the end of the proof");
        }
        return proof;
    }

    private Proof proof() {
        Position at = tokens.position();
        if (++depth > Proof.DEEPEST) {
            throw at.failure(
                    "a proof may be nested at most " + Proof.DEEPEST + " deep; prove a part as a theorem of its own");
        }
        Proof proof;
        if (tokens.accept("(")) {
            proof = proof();
            tokens.expect(")");
        } else if (tokens.accept("?")) {
            proof = leaf(new Step.Hole(name("the hole's name")), at);
        } else {
            proof = named(at);
        }
        depth--;
        return proof;
    }

    private Proof named(Position at) {
        boolean isNumbered = tokens.isFollowedBy('.');
        if (!isNumbered && Language.isAtItem(tokens)) {
            throw tokens.unexpected("a proof");
        }
        String word = isNumbered ? anyWord("a proof") : name("a proof");
        if (isNumbered) {
            tokens.expect(".");
            return leaf(new Step.Cite(word + "." + tokens.take(Lexer.Kind.NUMBER, "a number")), at);
        }
        return switch (word) {
            case "_" -> leaf(new Step.Search(), at);
            case "simp" -> leaf(new Step.Simp(), at);
            case "auto" -> leaf(new Step.Auto(), at);
            case "smt" -> leaf(new Step.Smt(lemmaNames()), at);
            case "lemma" -> lemma(at);
            case "induction" -> induction(at);
            case "cases" -> new Proof(new Step.Cases(expression()), cases(), at);
            case "calc" -> calc(at);
            default ->
                tokens.accept("(")
                        ? call(word, at)
                        : leaf(
                                word.equals("sorry")
                                        ? new Step.Sorry("")
                                        : word.equals("counterexample")
                                                ? new Step.Counterexample(Map.of())
                                                : new Step.Cite(word),
                                at);
        };
    }

    private static Proof leaf(Step step, Position at) {
        return new Proof(step, Map.of(), at);
    }

    private Proof call(String word, Position at) {
        List<Proof> subproofs = new ArrayList<>();
        Step step =
                switch (word) {
                    case "refl" -> new Step.Refl(expression());
                    case "sorry" -> new Step.Sorry(tokens.take(Lexer.Kind.STRING, "a reason in double quotes"));
                    case "counterexample" -> new Step.Counterexample(values());
                    case "sym" -> with(new Step.Sym(), subproofs, 1, false);
                    case "injective" -> with(new Step.Injective(), subproofs, 1, false);
                    case "contradiction" -> with(new Step.Contradiction(), subproofs, 1, false);
                    case "mp" -> with(new Step.Mp(), subproofs, 2, false);
                    case "rewrite" -> with(new Step.Rewrite(), subproofs, 2, false);
                    case "trans" -> with(new Step.Trans(), subproofs, 2, false);
                    case "cong" -> with(new Step.Cong(anyWord("an operation or a generator")), subproofs, 0, true);
                    case "recursion" -> with(new Step.Recursion(expression()), subproofs, 1, true);
                    case "assume" -> with(new Step.Assume(name("a name for the hypothesis")), subproofs, 1, true);
                    case "have" -> with(new Step.Have(nameBefore(":"), expression()), subproofs, 2, true);
                    case "generalise" -> with(new Step.Generalise(nameBefore(":="), expression()), subproofs, 1, true);
                    case "subst" -> {
                        subproofs.add(proof());
                        tokens.expect(",");
                        yield new Step.Subst(values());
                    }
                    default ->
                        throw at.failure("there is no rule " + word
                                + Spelling.suggestion(
                                        word,
                                        List.of(
                                                "refl",
                                                "sym",
                                                "trans",
                                                "cong",
                                                "subst",
                                                "assume",
                                                "mp",
                                                "have",
                                                "rewrite",
                                                "generalise",
                                                "recursion",
                                                "injective",
                                                "contradiction")));
                };
        while ((step instanceof Step.Trans || step instanceof Step.Cong) && tokens.accept(",")) {
            subproofs.add(proof());
        }
        tokens.expect(")");
        return new Proof(step, Proof.numbered(subproofs), at);
    }

    private Step with(Step step, List<Proof> subproofs, int count, boolean afterComma) {
        for (int i = 0; i < count; i++) {
            if (afterComma || i > 0) {
                tokens.expect(",");
            }
            subproofs.add(proof());
        }
        return step;
    }

    private Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        do {
            Position at = tokens.position();
            if (values.put(nameBefore(":="), expression()) != null) {
                throw at.failure("this variable is given twice");
            }
        } while (tokens.accept(","));
        return values;
    }

    private List<String> lemmaNames() {
        List<String> names = new ArrayList<>();
        while (tokens.accept(names.isEmpty() ? "(" : ",")) {
            names.add(name("the name of a theorem or a lemma"));
            if (tokens.accept(")")) {
                return names;
            }
        }
        if (!names.isEmpty()) {
            tokens.expect(")");
        }
        return names;
    }

    /** Without a name after it, the word cites a theorem that is called so. */
    private Proof lemma(Position at) {
        if (tokens.kind != Lexer.Kind.NAME || Language.isAtItem(tokens)) {
            return leaf(new Step.Cite("lemma"), at);
        }
        String name = name("the lemma's name");
        Map<String, String> variables = new LinkedHashMap<>();
        if (tokens.accept("(") && !tokens.accept(")")) {
            do {
                Position where = tokens.position();
                if (variables.put(nameBefore(":"), sort()) != null) {
                    throw where.failure("this variable is named twice");
                }
            } while (tokens.accept(","));
            tokens.expect(")");
        }
        tokens.expect(":");
        Step step = new Step.Lemma(name, variables, expression());
        expectWord("by");
        Proof proof = proof();
        tokens.expect("then");
        return new Proof(step, Proof.numbered(List.of(proof, proof())), at);
    }

    private void expectWord(String word) {
        if (!acceptWord(word)) {
            throw tokens.unexpected("'" + word + "'");
        }
    }

    private Proof induction(Position at) {
        String variable = name("a variable");
        List<Step.Companion> companions = new ArrayList<>();
        while (acceptWord("with")) {
            String other = nameBefore(":");
            String sort = sort();
            expectWord("proving");
            tokens.expect("(");
            companions.add(new Step.Companion(other, sort, expression()));
            tokens.expect(")");
        }
        return new Proof(new Step.Induction(variable, companions), cases(), at);
    }

    private Map<String, Proof> cases() {
        Map<String, Proof> cases = new LinkedHashMap<>();
        if (!tokens.accept("{")) {
            throw tokens.unexpected("the cases in braces (an empty pair lists them)");
        }
        while (!tokens.accept("}")) {
            Position at = tokens.position();
            String pattern = tokens.accept("[") ? listPattern() : pattern();
            tokens.expect(":");
            if (cases.put(pattern, proof()) != null) {
                throw at.failure("this case is given twice");
            }
            if (!tokens.is("}")) {
                tokens.expect(",");
            }
        }
        return cases;
    }

    private String listPattern() {
        String pattern = tokens.is("]") ? "nil" : "cons(" + nameBefore("|") + ", " + name("a new variable") + ")";
        tokens.expect("]");
        return pattern;
    }

    private String pattern() {
        String generator = tokens.value.equals("0") && tokens.take(Lexer.Kind.NUMBER, "") != null
                ? "zero"
                : name("a generator's pattern, such as nil or cons(x, xs)");
        List<String> names = new ArrayList<>();
        while (tokens.accept(names.isEmpty() ? "(" : ",")) {
            names.add(name("a new variable"));
        }
        if (!names.isEmpty()) {
            tokens.expect(")");
        }
        return generator + (names.isEmpty() ? "" : "(" + String.join(", ", names) + ")");
    }

    private Proof calc(Position at) {
        List<String> terms = new ArrayList<>(List.of(expression(Notation.SUM)));
        List<Proof> links = new ArrayList<>();
        do {
            tokens.expect("=");
            terms.add(expression(Notation.SUM));
            expectWord("by");
            links.add(proof());
        } while (tokens.is("="));
        return new Proof(new Step.Calc(terms), Proof.numbered(links), at);
    }

    private String expression() {
        return expression(0);
    }

    private String expression(int loosest) {
        Position first = tokens.position();
        Language.expression(tokens, loosest);
        return tokens.textFrom(first);
    }

    private String sort() {
        Position first = tokens.position();
        Language.sort(tokens);
        return tokens.textFrom(first);
    }

    private boolean acceptWord(String word) {
        boolean found = tokens.isName(word);
        if (found) {
            tokens.advance();
        }
        return found;
    }

    private String nameBefore(String sign) {
        String name = name("a name");
        tokens.expect(sign);
        return name;
    }

    private String name(String expected) {
        return tokens.take(Lexer.Kind.NAME, expected);
    }

    /** A name, or an operator. */
    private String anyWord(String expected) {
        return tokens.take(tokens.kind == Lexer.Kind.SIGN ? Lexer.Kind.SIGN : Lexer.Kind.NAME, expected);
    }
}
