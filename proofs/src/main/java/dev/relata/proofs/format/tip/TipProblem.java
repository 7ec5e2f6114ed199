package dev.relata.proofs.format.tip;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Natives;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.format.smtlib.Declarations;
import dev.relata.proofs.format.smtlib.ModelWriter;
import dev.relata.proofs.format.smtlib.Sexp;
import dev.relata.proofs.format.smtlib.SexpReader;
import dev.relata.proofs.format.smtlib.Signature;
import dev.relata.proofs.format.smtlib.Sorts;
import dev.relata.proofs.format.smtlib.TermReader;
import dev.relata.proofs.format.smtlib.Unsupported;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A file with {@code prove} commands, as a {@code .rel} script with a theorem for each. */
public final class TipProblem {
    private static final Set<String> IGNORED = Set.of("set-logic", "set-info", "set-option", "check-sat", "get-model");

    private final Signature signature = new Signature();
    private final Map<String, Type> parameters = new LinkedHashMap<>();
    private final List<Goal> goals = new ArrayList<>();
    private final Set<Diagnostic> warnings = new LinkedHashSet<>();
    /** Small numbers for the elements of declared sorts that a certificate numbers beyond an int. */
    private final Map<BigInteger, Integer> farElements = new HashMap<>();

    private final RelWriter writer;
    private final Source translation;

    /**
     * A claim of the file.
     *
     * @param canBeRefuted whether values that falsify the theorem refute the claim: not if the theorem had to be stronger,
     *     or if the file has assertions, which those values may break
     */
    public record Goal(String name, List<Node> variables, boolean canBeRefuted) {}

    private record Formula(Sexp text, Node node) {}

    /** Whether one of a text's commands is {@code prove}. */
    public static boolean isIn(Source source) {
        return source.text().contains("prove") && claimsIn(source) > 0;
    }

    /** How many of its commands are {@code prove}; of a text that cannot be read, a guess. */
    public static int claimsIn(Source source) {
        SexpReader reader = new SexpReader(source);
        int count = 0;
        try {
            for (Sexp command = reader.next();
                    command != null && !command.opening().equals("exit");
                    command = reader.next()) {
                count += command.opening().equals("prove") ? 1 : 0;
            }
            return count;
        } catch (InputException e) {
            return Math.max(count, source.text().contains("(prove") ? 1 : 0);
        }
    }

    /**
     * @throws InputException if the text is wrong
     * @throws Unsupported if it cannot be translated
     */
    public TipProblem(Source source) {
        Declarations declarations = new Declarations(signature, false);
        List<Formula> claims = new ArrayList<>();
        List<Formula> assertions = new ArrayList<>();
        List<Supplier<Stream<Formula>>> generic = new ArrayList<>();
        SexpReader reader = new SexpReader(source);
        for (Sexp command = reader.next();
                command != null && !command.opening().equals("exit");
                command = reader.next()) {
            String word = command.opening();
            int horizon = signature.horizon();
            if (word.equals("assert") && formulaOf(command).opening().equals("par")) {
                Sexp text = formulaOf(command);
                generic.add(() -> instancesOf(text, horizon, claims));
            } else if (word.equals("prove") || word.equals("assert")) {
                Sexp text = formulaOf(command);
                (word.equals("prove") ? claims : assertions)
                        .add(new Formula(
                                text, TermReader.readGeneric(signature, text, Integer.MAX_VALUE, this::parametersOf)));
            } else if (!declarations.run(command) && !IGNORED.contains(word)) {
                throw command.failure("expected a declaration, a definition, assert or prove");
            }
        }
        if (claims.isEmpty()) {
            throw source.at(0).failure("there is no prove command before exit");
        }
        this.writer = new RelWriter(signature, claims.get(0).text);
        if (!generic.isEmpty()) {
            writer.doubtTermination();
            generic.stream().flatMap(Supplier::get).forEach(assertions::add);
        }
        StringBuilder theorems = new StringBuilder();
        for (Formula claim : claims) {
            Prenex prenex = Prenex.of(signature.nodes, writer, true, claim.text, claim.node);
            goals.add(new Goal("goal" + (goals.size() + 1), prenex.variables, prenex.isExact && assertions.isEmpty()));
            theorems.append("theorem goal")
                    .append(goals.size())
                    .append(writer.claim(prenex.variables, prenex.matrix))
                    .append(" by auto\n");
        }
        String given = axioms(assertions);
        this.translation = Source.of(source.name() + " as .rel", writer.definitions() + given + theorems);
    }

    private List<Type> parametersOf(List<String> names) {
        return names.stream()
                .map(name -> parameters.computeIfAbsent(name, Sorts::placeholder))
                .toList();
    }

    /** Attributes, such as {@code :source}, may stand before it. */
    private static Sexp formulaOf(Sexp command) {
        boolean hasAttributes = command.items.size() > 2 && command.get(1).shape == Sexp.Shape.KEYWORD;
        List<Sexp> parts =
                command.list("(" + command.opening() + " FORMULA)", 2, hasAttributes ? Integer.MAX_VALUE : 2);
        return parts.get(parts.size() - 1);
    }

    /** A generic assertion is taken at each sort parameter of the claims, and at Int if a claim has none. */
    private Stream<Formula> instancesOf(Sexp assertion, int horizon, List<Formula> claims) {
        boolean hasPlainClaim =
                claims.stream().anyMatch(claim -> !claim.text.opening().equals("par"));
        return Stream.concat(parameters.values().stream(), hasPlainClaim ? Stream.of(Type.INT) : Stream.empty())
                .map(type -> new Formula(
                        assertion,
                        TermReader.readGeneric(
                                signature, assertion, horizon, names -> Collections.nCopies(names.size(), type))));
    }

    /** A definition may terminate only thanks to an assertion, so the file's promise lapses if one is not there in full. */
    private String axioms(List<Formula> assertions) {
        StringBuilder text = new StringBuilder();
        int count = 0;
        for (Formula assertion : assertions) {
            Prenex prenex = Prenex.of(signature.nodes, writer, false, assertion.text, assertion.node);
            if (Cardinality.mayBoundASort(signature, prenex.variables, prenex.matrix)) {
                writer.doubtTermination();
                warnings.add(assertion
                        .text
                        .position()
                        .warning("proofs cannot use this assertion, since it may say that a sort is finite"));
            } else {
                text.append("axiom given")
                        .append(++count)
                        .append(writer.claim(prenex.variables, prenex.matrix))
                        .append('\n');
            }
        }
        return text.toString();
    }

    public Source translation() {
        return translation;
    }

    public List<Diagnostic> warnings() {
        return List.copyOf(warnings);
    }

    public List<Goal> goals() {
        return goals;
    }

    /** A counterexample, as a definition for each variable. One that the claim does not mention may have any value. */
    public List<String> definitionsOf(Goal goal, Map<String, Term<?>> values) {
        return goal.variables.stream()
                .filter(variable -> values.containsKey(writer.nameOf(variable)))
                .map(variable -> "(define-fun " + Sexp.quote(variable.head.name) + " () " + variable.type + " "
                        + new ModelWriter(signature).value(nodeOf(requireNonNull(values.get(writer.nameOf(variable)))))
                        + ")")
                .toList();
    }

    private int numberOf(BigInteger element) {
        return element.bitLength() <= 30
                ? element.intValue()
                : farElements.computeIfAbsent(element, far -> (1 << 30) + farElements.size());
    }

    private Node nodeOf(Term<?> value) {
        Nodes nodes = signature.nodes;
        return new Fold<Term<?>, Node>() {
            @Override
            protected List<Term<?>> children(Term<?> part) {
                return part instanceof Compound<?> cell ? cell.arguments() : List.of();
            }

            @Override
            protected Node combine(Term<?> part, List<Node> fields) {
                if (part instanceof Numeral<?> number) {
                    return nodes.numeral(Rational.of(number.bigValue()), Type.INT);
                }
                Head head = writer.generators.get(((Compound<?>) part).functor().name());
                if (head == null) {
                    return nodes.truth(part.equals(Natives.TRUE));
                }
                return switch (head.result.shape) {
                    case FUNCTION -> writer.closures.function(head, fields);
                    case OPAQUE ->
                        nodes.element(
                                numberOf(requireNonNull(fields.get(0).constant).numerator()), head.result);
                    default -> nodes.apply(head, fields);
                };
            }
        }.over(value);
    }
}
