package dev.relata.samples;

import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.cli.rec.RecReader;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** A {@code .rec} file as a functional module for Maude, rule for rule, over one sort. */
final class MaudeTranslation {
    /** Keeps the names clear of Maude's own. */
    private static final String PREFIX = "r@";

    private final Set<Functor> declared = new LinkedHashSet<>();
    private final Deque<Op> untranslated = new ArrayDeque<>();

    private MaudeTranslation() {}

    static String of(Path file) {
        MaudeTranslation translation = new MaudeTranslation();
        String reductions = RecReader.read(Source.read(file)).stream()
                .map(term -> "red " + translation.term(term) + " .\n")
                .collect(Collectors.joining());
        StringBuilder equations = new StringBuilder();
        while (!translation.untranslated.isEmpty()) {
            for (Rule rule : translation.untranslated.remove().rules.get()) {
                String sides = translation.term(rule.left()) + " = " + translation.term(rule.right());
                equations
                        .append(
                                rule.guard() == null
                                        ? "eq " + sides
                                        : "ceq " + sides + " if " + translation.condition((Compound<?>) rule.guard()))
                        .append(" .\n");
            }
        }
        String operators = translation.declared.stream()
                .map(functor -> "op " + name(functor) + " : " + "S ".repeat(functor.arity()) + "-> S .\n")
                .distinct()
                .collect(Collectors.joining());
        return "fmod REC is\nsort S .\n" + operators + equations + "endfm\nset show command off .\n" + reductions
                + "quit\n";
    }

    /** The normal forms in Maude's output. */
    static String results(String output) {
        return output.lines()
                .filter(line -> line.startsWith("result"))
                .map(line -> line.substring(line.indexOf(':') + 1)
                        .replace(PREFIX, "")
                        .replace('~', '_'))
                .collect(Collectors.joining());
    }

    private static String name(Functor functor) {
        return PREFIX + functor.name().replace('_', '~');
    }

    private String condition(Compound<?> guard) {
        if (guard.functor() == Prelude.AND) {
            return condition((Compound<?>) guard.first()) + " /\\ " + condition((Compound<?>) guard.second());
        }
        Compound<?> sides = guard.functor() == Prelude.NOT ? (Compound<?>) guard.first() : guard;
        return term(sides.first()) + (sides == guard ? " = " : " =/= ") + term(sides.second());
    }

    private String term(Term<?> term) {
        if (!(term instanceof Compound<?> call)) {
            return term + ":S";
        }
        if (declared.add(call.functor()) && call.functor() instanceof Op op) {
            untranslated.add(op);
        }
        return name(call.functor())
                + (call.arity() == 0
                        ? ""
                        : call.arguments().stream().map(this::term).collect(Collectors.joining(", ", "(", ")")));
    }
}
