package dev.relata.cli.repl;

import dev.relata.adt.Expr;
import dev.relata.adt.Operation;
import dev.relata.adt.Script;
import dev.relata.adt.access.Handles;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedRule;
import dev.relata.adt.theory.Types;
import dev.relata.cli.rel.Theorems;
import dev.relata.core.term.Term;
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
    /** With the stock names that a file may also use for its own. */
    private Namespace namespace() {
        return Handles.open(theorems.theory()).widened();
    }

    /** Of all sorts, generators, operations, relations and rules. */
    List<String> names() {
        List<String> names = new ArrayList<>(namespace().sortNames());
        names.addAll(namespace().names());
        RelationDefinition.allIn(namespace())
                .forEach(relation -> relation.rules().forEach(rule -> names.add(rule.name())));
        return names;
    }

    /** The rules of the relations of this name, and the rule of this name. */
    private Stream<String> rules(String name) {
        return RelationDefinition.allIn(namespace()).stream()
                .flatMap(relation -> relation.rules().stream()
                        .filter(rule ->
                                relation.op.name().equals(name) || rule.name().equals(name)))
                .map(TypedRule::toString);
    }

    private Stream<Operation<?>> operations(String name) {
        return theorems.theory().overloads(name).stream();
    }

    String type(String text) {
        String declarations = Stream.of(
                        operations(text).map(Operation::toString),
                        Stream.ofNullable(namespace().sort(text)).map(sort -> definitionOf(text, sort)),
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

    private static String definitionOf(String name, Namespace.NamedSort sort) {
        String head = name + listed("<", sort.parameters(), ">");
        DataType data = Types.dataOf(sort.meaning());
        if (sort.isAlias() || data == null) {
            return "type " + head + " = " + sort.meaning();
        }
        return data.isGenerated()
                ? data.generators.get().stream()
                        .map(generator ->
                                generator.declaration().name + listed("(", generator.fields(sort.meaning()), ")"))
                        .collect(Collectors.joining(" | ", "data " + head + " = ", ""))
                : "the sort " + head;
    }

    private static String listed(String opener, List<Term<?>> sorts, String closer) {
        return sorts.isEmpty()
                ? ""
                : sorts.stream().map(Term::toString).collect(Collectors.joining(", ", opener, closer));
    }

    String axioms(String name) {
        Optional<List<String>> used =
                theorems.reportOf(name).flatMap(Report::theorem).map(Theorem::assumptions);
        List<String> lines = new ArrayList<>();
        operations(name)
                .forEach(operation -> operation.equations().forEach(each -> lines.add(each.name() + ": " + each)));
        rules(name).forEach(lines::add);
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
