package dev.relata.proofs.tree;

import dev.relata.adt.access.Language;
import dev.relata.proofs.operand.CasePattern;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes proofs as {@link ProofParser} reads them. */
final class ProofPrinter {
    private static final Pattern ITEM_WORD =
            Pattern.compile("(?U)(?<![\\w'.])(" + String.join("|", Language.ITEMS) + ")(?![\\w'.(])");

    private ProofPrinter() {}

    /** Outside brackets, a name such as {@code data} would start the next item of a file. */
    static String print(Proof proof) {
        String text = print(proof, "");
        return unbracketed(proof).anyMatch(ITEM_WORD.asPredicate()) ? "(" + text + ")" : text;
    }

    /** The names and expressions that are printed outside all brackets of the proof. */
    private static Stream<String> unbracketed(Proof proof) {
        Step step = proof.step();
        Stream<String> below = proof.children().values().stream().flatMap(ProofPrinter::unbracketed);
        if (step instanceof Step.Induction induction) {
            return Stream.concat(
                    Stream.of(induction.variable()),
                    induction.companions().stream().map(Step.Companion::variable));
        } else if (step instanceof Step.RuleInduction induction) {
            return Stream.of(induction.call());
        } else if (step instanceof Step.InductionFrom induction) {
            return Stream.of(induction.variable(), induction.bound());
        } else if (step instanceof Step.Define define) {
            return Stream.concat(define.equations().stream().map(Step.Equation::right), below);
        } else if (step instanceof Step.Lemma lemma) {
            return Stream.concat(Stream.of(lemma.claim()), below);
        } else if (step instanceof Step.Calc calc) {
            return Stream.concat(calc.terms().stream(), below);
        }
        return step instanceof Step.Cases cases ? Stream.of(cases.subject()) : Stream.empty();
    }

    private static String print(Proof proof, String indent) {
        Step step = proof.step();
        String inner = indent + "  ";
        if (step instanceof Step.Induction induction) {
            String companions = induction.companions().stream()
                    .map(each -> " with " + each.variable() + ": " + each.sort() + " proving (" + each.claim() + ")")
                    .collect(Collectors.joining());
            return "induction " + induction.variable() + companions + cases(proof, indent);
        } else if (step instanceof Step.RuleInduction induction) {
            String companions = induction.companions().stream()
                    .map(each -> " with " + new CasePattern(each.relation(), each.variables()) + " proving ("
                            + each.claim() + ")")
                    .collect(Collectors.joining());
            return "induction " + induction.call() + companions + cases(proof, indent);
        } else if (step instanceof Step.InductionFrom induction) {
            return "induction " + induction.variable() + " from " + induction.bound() + cases(proof, indent);
        } else if (step instanceof Step.Cases cases) {
            return "cases " + cases.subject() + cases(proof, indent);
        } else if (step instanceof Step.Define define) {
            return "define " + define.name() + "(" + String.join(", ", define.parameters()) + "): " + define.result()
                    + define.equations().stream()
                            .map(each -> "\n" + inner + "| " + each.left() + " = " + each.right())
                            .collect(Collectors.joining())
                    + "\n" + indent + "then " + print(proof.at(List.of("1")).orElseThrow(), indent);
        } else if (step instanceof Step.Lemma lemma) {
            String variables = lemma.variables().entrySet().stream()
                    .map(each -> each.getKey() + ": " + each.getValue())
                    .collect(Collectors.joining(", "));
            return "lemma " + lemma.name() + (variables.isEmpty() ? "" : "(" + variables + ")") + ": " + lemma.claim()
                    + "\n" + inner + "by " + print(proof.at(List.of("1")).orElseThrow(), inner) + "\n" + indent
                    + "then " + print(proof.at(List.of("2")).orElseThrow(), indent);
        } else if (step instanceof Step.Calc calc) {
            StringBuilder text = new StringBuilder("calc " + calc.terms().get(0));
            Iterator<String> terms = calc.terms().listIterator(1);
            proof.children().values().forEach(link -> {
                String reason = link.step() instanceof Step.Calc ? "(" + print(link, inner) + ")" : print(link, inner);
                text.append('\n')
                        .append(inner)
                        .append("= ")
                        .append(terms.next())
                        .append(" by ")
                        .append(reason);
            });
            return text.toString();
        } else if (step instanceof Step.Cite || step instanceof Step.Hole || step instanceof Step.Search) {
            return step instanceof Step.Cite cite
                    ? cite.name()
                    : step instanceof Step.Hole hole ? "?" + hole.name() : "_";
        }
        List<String> parts = new ArrayList<>(leadingParts(step));
        proof.children().values().forEach(child -> parts.add(print(child, indent)));
        Map<String, String> values = step instanceof Step.Subst subst
                ? subst.values()
                : step instanceof Step.Counterexample found ? found.values() : Map.of();
        values.forEach((name, value) -> parts.add(name + " := " + value));
        return (step instanceof Step.ByRule rule
                        ? rule.name()
                        : step.getClass().getSimpleName().toLowerCase(Locale.ROOT))
                + (parts.isEmpty() ? "" : "(" + String.join(", ", parts) + ")");
    }

    private static List<String> leadingParts(Step step) {
        if (step instanceof Step.Refl refl) {
            return List.of(refl.term());
        } else if (step instanceof Step.Smt smt) {
            return smt.lemmas();
        } else if (step instanceof Step.Recursion recursion) {
            return List.of(recursion.call());
        } else if (step instanceof Step.Cong cong) {
            return List.of(cong.operation());
        } else if (step instanceof Step.Unfold unfold) {
            return List.of(unfold.operation());
        } else if (step instanceof Step.Assume assume) {
            return List.of(assume.name());
        } else if (step instanceof Step.Witness witness) {
            return List.of(witness.term());
        } else if (step instanceof Step.Instantiate instantiate) {
            return List.of(instantiate.term());
        } else if (step instanceof Step.Fix fix) {
            return List.of(fix.variable());
        } else if (step instanceof Step.Extensionality extensionality) {
            return List.of(extensionality.variable());
        } else if (step instanceof Step.Obtain obtain) {
            return List.of(obtain.variable(), obtain.name());
        } else if (step instanceof Step.Have have) {
            return List.of(have.name() + ": " + have.claim());
        } else if (step instanceof Step.Generalise generalise) {
            return List.of(generalise.variable() + " := " + generalise.term());
        }
        // A string has no escapes, so it cannot hold a quotation mark or a line break.
        return step instanceof Step.Sorry sorry && !sorry.reason().isEmpty()
                ? List.of('"' + sorry.reason().replace("\"", "\"\"") + '"')
                : List.of();
    }

    private static String cases(Proof proof, String indent) {
        return proof.children().entrySet().stream()
                .map(each -> "\n" + indent + "  " + each.getKey() + ": " + print(each.getValue(), indent + "  "))
                .collect(Collectors.joining(",", " {", "\n" + indent + "}"));
    }
}
