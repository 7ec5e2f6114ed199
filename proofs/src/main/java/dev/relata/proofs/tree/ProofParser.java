package dev.relata.proofs.tree;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Language;
import dev.relata.adt.lang.Lexer;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Notation;
import dev.relata.proofs.operand.CasePattern;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.operand.StepWords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads proofs. Their expressions stay trees without sorts, since those depend on the goals. */
final class ProofParser {
    private final Lexer tokens;
    /** Whether the outermost step may lack its subproofs. */
    private final boolean isTactic;

    private int depth;

    /** What has been read of one node, apart from its step. Each method for an operand gives its text. */
    private final class Draft {
        final Position position = tokens.position();
        final List<Tree> expressions = new ArrayList<>();
        final List<SortTree> sorts = new ArrayList<>();
        final Map<String, CasePattern> patterns = new HashMap<>();
        io.vavr.collection.LinkedHashMap<String, Proof> children = io.vavr.collection.LinkedHashMap.empty();

        String expression(int loosest) {
            Position first = tokens.position();
            expressions.add(Language.expression(tokens, loosest));
            return tokens.textFrom(first);
        }

        /** An expression that a brace follows, which is then not that of a map. */
        String subject() {
            Position first = tokens.position();
            expressions.add(Language.expressionBeforeBrace(tokens));
            return tokens.textFrom(first);
        }

        String sort() {
            Position first = tokens.position();
            sorts.add(Language.sort(tokens));
            return tokens.textFrom(first);
        }

        void add(Proof subproof) {
            children = children.put(String.valueOf(children.size() + 1), subproof);
        }

        Proof finish(Step step) {
            return new Proof(step, new Operands(expressions, sorts, patterns), children, position);
        }
    }

    private ProofParser(Position start, boolean isTactic) {
        this.tokens = new Lexer(start.source(), start.offset());
        this.isTactic = isTactic;
    }

    static Proof parse(Position start, boolean isTactic) {
        ProofParser parser = new ProofParser(start, isTactic);
        if (isTactic) {
            parser.acceptWord("by");
        }
        Proof proof = parser.proof();
        if (!Language.isAtItem(parser.tokens)) {
            throw parser.tokens.unexpected("the end of the proof");
        }
        return proof;
    }

    private Proof proof() {
        Proof.requireDepth(++depth, tokens.position());
        Proof proof;
        if (tokens.accept("(")) {
            proof = proof();
            tokens.expect(")");
        } else {
            Draft node = new Draft();
            proof = node.finish(tokens.accept("?") ? new Step.Hole(name("the hole's name")) : named(node));
        }
        depth--;
        return proof;
    }

    private Step named(Draft node) {
        if (tokens.isFollowedBy('.')) {
            String operation = anyWord("a proof");
            tokens.expect(".");
            String name = operation + "."
                    + (tokens.kind == Lexer.Kind.NAME
                            ? name("a rule")
                            : tokens.take(Lexer.Kind.NUMBER, "a number or a rule's name"));
            return tokens.accept("(") ? byRule(name, node) : new Step.Cite(name);
        } else if (Language.isAtItem(tokens)) {
            throw tokens.unexpected("a proof");
        }
        // In the tactic "witness (1, true)", the bracket is the term's.
        boolean isBareWitness = mayLackSubproofs() && tokens.isName("witness") && !tokens.isFollowedBy('(');
        String word = name("a proof");
        if (word.equals("define")
                && tokens.kind == Lexer.Kind.NAME
                && tokens.isFollowedBy('(')
                && !Language.isAtItem(tokens)) {
            return define(node);
        }
        return switch (word) {
            case "_" -> new Step.Search();
            case "simp" -> new Step.Simp();
            case "auto" -> new Step.Auto();
            case "smt" -> new Step.Smt(lemmaNames());
            case "lemma" -> lemma(node);
            case "induction" -> withCases(induction(node), node);
            case "cases" -> withCases(new Step.Cases(node.subject()), node);
            case "calc" -> calc(node);
            default ->
                isBareWitness || !tokens.accept("(")
                        ? bare(word, node)
                        : StepWords.CALLED.contains(word) ? call(word, node) : byRule(word, node);
        };
    }

    private boolean mayLackSubproofs() {
        return isTactic && depth == 1;
    }

    private Step bare(String word, Draft node) {
        Step opening = mayLackSubproofs() && tokens.kind != Lexer.Kind.END ? opening(word, node) : null;
        if (opening != null) {
            node.add(Proof.sorry(""));
            return opening;
        }
        return switch (word) {
            case "sorry" -> new Step.Sorry("");
            case "counterexample" -> new Step.Counterexample(Map.of());
            default -> new Step.Cite(word);
        };
    }

    /** Reads all but the last subproof, if the word is that of a step whose last subproof goes on with its goal. */
    private @Nullable Step opening(String word, Draft node) {
        return switch (word) {
            case "rewrite" -> with(new Step.Rewrite(), node, 1, false);
            case "unfold" -> new Step.Unfold(anyWord("an operation"));
            case "recursion" -> new Step.Recursion(node.expression(0));
            case "assume" -> new Step.Assume(name("a name for the hypothesis"));
            case "generalise" -> new Step.Generalise(nameBefore(":="), node.expression(0));
            case "witness" -> new Step.Witness(node.expression(0));
            case "fix" -> new Step.Fix(name("a name for the variable"));
            case "extensionality" -> new Step.Extensionality(name("a name for the variable"));
            case "obtain" -> with(new Step.Obtain(nameBefore(","), name("a name for the hypothesis")), node, 1, true);
            default -> null;
        };
    }

    private Step byRule(String name, Draft node) {
        if (tokens.accept(")")) {
            return new Step.Cite(name);
        }
        do {
            node.add(proof());
        } while (tokens.accept(","));
        tokens.expect(")");
        return new Step.ByRule(name);
    }

    private Step call(String word, Draft node) {
        Step step =
                switch (word) {
                    case "refl" -> new Step.Refl(node.expression(0));
                    case "sorry" -> new Step.Sorry(tokens.take(Lexer.Kind.STRING, "a reason in double quotes"));
                    case "counterexample" -> new Step.Counterexample(values(node));
                    case "sym" -> with(new Step.Sym(), node, 1, false);
                    case "injective" -> with(new Step.Injective(), node, 1, false);
                    case "contradiction" -> with(new Step.Contradiction(), node, 1, false);
                    case "mp" -> with(new Step.Mp(), node, 2, false);
                    case "trans" -> with(new Step.Trans(), node, 2, false);
                    case "cong" -> new Step.Cong(anyWord("an operation or a generator"));
                    case "have" -> with(new Step.Have(nameBefore(":"), node.expression(0)), node, 2, true);
                    case "instantiate" -> with(new Step.Instantiate(node.expression(0)), node, 1, true);
                    case "subst" -> {
                        node.add(proof());
                        tokens.expect(",");
                        yield new Step.Subst(values(node));
                    }
                    default -> {
                        Step opening = requireNonNull(opening(word, node));
                        if (mayLackSubproofs() && tokens.is(")")) {
                            node.add(Proof.sorry(""));
                            yield opening;
                        }
                        yield with(opening, node, 1, true);
                    }
                };
        while ((step instanceof Step.Trans || step instanceof Step.Cong) && tokens.accept(",")) {
            node.add(proof());
        }
        tokens.expect(")");
        return step;
    }

    private Step with(Step step, Draft node, int subproofs, boolean afterComma) {
        for (int i = 0; i < subproofs; i++) {
            if (afterComma || i > 0) {
                tokens.expect(",");
            }
            node.add(proof());
        }
        return step;
    }

    private Map<String, String> values(Draft node) {
        Map<String, String> values = new LinkedHashMap<>();
        do {
            Position at = tokens.position();
            if (values.put(nameBefore(":="), node.expression(0)) != null) {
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
    private Step lemma(Draft node) {
        if (tokens.kind != Lexer.Kind.NAME || Language.isAtItem(tokens)) {
            return new Step.Cite("lemma");
        }
        String name = name("the lemma's name");
        Map<String, String> variables = new LinkedHashMap<>();
        if (tokens.accept("(") && !tokens.accept(")")) {
            do {
                Position where = tokens.position();
                if (variables.put(nameBefore(":"), node.sort()) != null) {
                    throw where.failure("this variable is named twice");
                }
            } while (tokens.accept(","));
            tokens.expect(")");
        }
        tokens.expect(":");
        Step step = new Step.Lemma(name, variables, node.expression(0));
        expectWord("by");
        node.add(proof());
        tokens.expect("then");
        node.add(proof());
        return step;
    }

    private Step define(Draft node) {
        String name = name("the operation's name");
        List<String> parameters = new ArrayList<>();
        tokens.expect("(");
        do {
            parameters.add(node.sort());
        } while (tokens.accept(","));
        tokens.expect(")");
        tokens.expect(":");
        String result = node.sort();
        List<Step.Equation> equations = new ArrayList<>();
        tokens.expect("|");
        do {
            String left = node.expression(Notation.SUM);
            tokens.expect("=");
            equations.add(new Step.Equation(left, node.expression(0)));
        } while (tokens.accept("|"));
        tokens.expect("then");
        node.add(proof());
        return new Step.Define(name, parameters, result, equations);
    }

    private void expectWord(String word) {
        if (!acceptWord(word)) {
            throw tokens.unexpected("'" + word + "'");
        }
    }

    private Step ruleInduction(Draft node) {
        String call = node.subject();
        List<Step.RelationClaim> companions = new ArrayList<>();
        while (acceptWord("with")) {
            CasePattern other = CasePattern.read(tokens);
            expectWord("proving");
            tokens.expect("(");
            companions.add(new Step.RelationClaim(other.generator(), other.variables(), node.expression(0)));
            tokens.expect(")");
        }
        return new Step.RuleInduction(call, companions);
    }

    private Step induction(Draft node) {
        if (tokens.kind == Lexer.Kind.NAME && tokens.isFollowedBy('(')) {
            return ruleInduction(node);
        }
        String variable = name("a variable");
        if (acceptWord("from")) {
            return new Step.InductionFrom(variable, node.subject());
        }
        List<Step.Companion> companions = new ArrayList<>();
        while (acceptWord("with")) {
            String other = nameBefore(":");
            String sort = node.sort();
            expectWord("proving");
            tokens.expect("(");
            companions.add(new Step.Companion(other, sort, node.expression(0)));
            tokens.expect(")");
        }
        return new Step.Induction(variable, companions);
    }

    private Step withCases(Step step, Draft node) {
        if (mayLackSubproofs() && tokens.kind == Lexer.Kind.END) {
            return step;
        } else if (!tokens.accept("{")) {
            throw tokens.unexpected("the cases in braces (an empty pair lists them)");
        }
        while (!tokens.accept("}")) {
            Position at = tokens.position();
            CasePattern pattern = CasePattern.read(tokens);
            tokens.expect(":");
            node.children = node.children.put(pattern.toString(), proof());
            if (node.patterns.put(pattern.toString(), pattern) != null) {
                throw at.failure("this case is given twice");
            }
            if (!tokens.is("}")) {
                tokens.expect(",");
            }
        }
        return step;
    }

    private Step calc(Draft node) {
        List<String> terms = new ArrayList<>(List.of(node.expression(Notation.SUM)));
        do {
            tokens.expect("=");
            terms.add(node.expression(Notation.SUM));
            expectWord("by");
            node.add(proof());
        } while (tokens.is("="));
        return new Step.Calc(terms);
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
