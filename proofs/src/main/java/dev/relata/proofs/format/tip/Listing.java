package dev.relata.proofs.format.tip;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Entity;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import java.util.List;
import java.util.stream.Collectors;

/** Prints a translation as {@code .rel} text, for people. */
public final class Listing {
    private Listing() {}

    public static String of(Script script) {
        Namespace stock = Handles.open(Theory.stock());
        StringBuilder text = new StringBuilder();
        for (Entity member : Handles.open(script.theory()).members()) {
            if (!stock.has(member) && member instanceof DataType type) {
                text.append(type.generators.get().stream()
                        .map(generator -> applied(generator.declaration().name, generator.declaration().parameters))
                        .collect(Collectors.joining(" | ", "data " + type.name() + " = ", "\n")));
            } else if (!stock.has(member)
                    && member instanceof Declaration declared
                    && declared.functor instanceof Op op) {
                text.append(op.isTrusted ? "trusted op " : "op ")
                        .append(applied(declared.name, declared.parameters) + ": " + declared.result + "\n");
                op.rules.get().forEach(rule -> text.append("  | " + rule + "\n"));
            }
        }
        script.statements().forEach(claim -> text.append(of((Script.Claim) claim)));
        return text.toString();
    }

    private static String of(Script.Claim claim) {
        List<String> variables = claim.statement().variables().stream()
                .map(each -> each + ": " + each.sort())
                .toList();
        String stated = applied(claim.name(), variables) + ": " + claim.statement();
        return claim.proof().isEmpty() ? "axiom " + stated + "\n" : "theorem " + stated + " by auto\n";
    }

    private static String applied(String name, List<?> arguments) {
        return arguments.isEmpty()
                ? name
                : arguments.stream().map(Object::toString).collect(Collectors.joining(", ", name + "(", ")"));
    }
}
