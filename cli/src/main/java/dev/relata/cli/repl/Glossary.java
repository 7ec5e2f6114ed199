package dev.relata.cli.repl;

import dev.relata.adt.Expr;
import dev.relata.adt.Operation;
import dev.relata.adt.Script;
import dev.relata.adt.Sort;
import dev.relata.adt.text.Position;
import dev.relata.cli.rel.Theorems;
import dev.relata.core.term.Var;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the REPL tells about names and expressions. */
record Glossary(Theorems theorems) {
    private Stream<Operation<?>> operations(String name) {
        return theorems.theory().operations().stream()
                .filter(operation -> operation.name().equals(name));
    }

    String type(String text) {
        String declarations = Stream.of(
                        operations(text).map(Operation::toString),
                        theorems.theory().sorts().stream()
                                .filter(sort -> sort.toString().split("<", 2)[0].equals(text))
                                .map(Glossary::definitionOf),
                        theorems.claims().stream()
                                .filter(claim -> claim.name().equals(text))
                                .map(claim -> text + ": " + claim.statement()))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n"));
        if (!declarations.isEmpty()) {
            return declarations;
        }
        Expr<Object> expression = theorems.theory().expression(text);
        if (expression.toTerm() instanceof Var) {
            throw Position.of(":type").failure(text + " is no sort, operation or theorem");
        }
        String variables = expression.variables().stream()
                .map(each -> each + ": " + each.sort())
                .collect(Collectors.joining(", "));
        return expression.sort() + (variables.isEmpty() ? "" : ", for " + variables);
    }

    private static String definitionOf(Sort<?> sort) {
        return sort.generators().stream()
                .map(generator -> generator.name()
                        + (generator.parameters().isEmpty()
                                ? ""
                                : generator.parameters().stream()
                                        .map(Sort::toString)
                                        .collect(Collectors.joining(", ", "(", ")"))))
                .collect(Collectors.joining(" | ", "data " + sort + " = ", ""));
    }

    String axioms(String name) {
        Optional<List<String>> used =
                theorems.reportOf(name).flatMap(Report::theorem).map(Theorem::assumptions);
        List<String> lines = new ArrayList<>();
        operations(name)
                .forEach(operation -> operation.equations().forEach(each -> lines.add(each.name() + ": " + each)));
        for (Script.Claim claim : theorems.claims()) {
            if (claim.proof().isEmpty()
                    && (name.isEmpty()
                            || name.equals(claim.name())
                            || used.orElse(List.of()).contains(claim.name()))) {
                lines.add(claim.name() + ": " + claim.statement());
            }
        }
        used.orElse(List.of()).stream()
                .filter(each -> operations(each).findAny().isPresent())
                .forEach(each -> lines.add(each + " terminates"));
        if (lines.isEmpty()
                && !name.isEmpty()
                && used.isEmpty()
                && operations(name).findAny().isEmpty()) {
            throw Position.of(":axioms").failure(name + " is no operation, axiom or proved theorem");
        }
        return lines.isEmpty() ? "none" : String.join("\n", lines);
    }
}
