package dev.relata.proofs.tip;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.model.Fold;
import dev.relata.adt.model.Natives;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.logic.Head;
import dev.relata.proofs.logic.Kind;
import dev.relata.proofs.logic.Node;
import dev.relata.proofs.logic.Nodes;
import dev.relata.proofs.logic.Rational;
import dev.relata.proofs.logic.Type;
import dev.relata.proofs.smtlib.Declarations;
import dev.relata.proofs.smtlib.ModelWriter;
import dev.relata.proofs.smtlib.Sexp;
import dev.relata.proofs.smtlib.SexpReader;
import dev.relata.proofs.smtlib.Signature;
import dev.relata.proofs.smtlib.Sorts;
import dev.relata.proofs.smtlib.TermReader;
import dev.relata.proofs.smtlib.Unsupported;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A file with {@code prove} commands, as a {@code .rel} script with a theorem for each. */
public final class TipProblem {
    private static final Set<String> IGNORED =
            Set.of("set-logic", "set-info", "set-option", "check-sat", "get-model", "exit");

    private final Signature signature = new Signature();
    private final Map<String, Type> parameters = new LinkedHashMap<>();
    private final List<Goal> goals = new ArrayList<>();
    private final RelWriter writer;
    private final Source translation;

    /**
     * A claim of the file.
     *
     * @param canBeRefuted whether values that falsify the theorem refute the claim: not if the theorem had to be stronger,
     *     or if the file has assertions, which those values may break
     */
    public record Goal(String name, List<Node> variables, boolean canBeRefuted) {}

    /** Whether one of a text's commands is {@code prove}. */
    public static boolean isIn(Source source) {
        SexpReader reader = new SexpReader(source);
        try {
            Sexp command = source.text().contains("prove") ? reader.next() : null;
            while (command != null && !command.opening().equals("prove")) {
                command = reader.next();
            }
            return command != null;
        } catch (InputException e) {
            return source.text().contains("(prove");
        }
    }

    /**
     * @throws InputException if the text is wrong
     * @throws Unsupported if it cannot be translated
     */
    public TipProblem(Source source) {
        Declarations declarations = new Declarations(signature, false);
        List<Sexp> claims = new ArrayList<>();
        List<Sexp> axioms = new ArrayList<>();
        SexpReader reader = new SexpReader(source);
        for (Sexp command = reader.next(); command != null; command = reader.next()) {
            String word = command.opening();
            if (word.equals("prove") || word.equals("assert")) {
                (word.equals("prove") ? claims : axioms)
                        .add(command.list("(" + word + " FORMULA)", 2, 2).get(1));
            } else if (!declarations.run(command) && !IGNORED.contains(word)) {
                throw command.failure("expected a declaration, a definition, assert or prove");
            }
        }
        this.writer = new RelWriter(signature, claims.get(0));
        StringBuilder theorems = new StringBuilder();
        for (Sexp claim : claims) {
            Prenex prenex = new Prenex(signature.nodes, writer, true, variableNames(claim));
            Node formula = prenex.of(TermReader.readGeneric(signature, claim, this::parametersOf), true);
            goals.add(new Goal("goal" + (goals.size() + 1), prenex.variables, prenex.isExact && axioms.isEmpty()));
            theorems.append("theorem goal")
                    .append(goals.size())
                    .append(writer.claim(prenex.variables, formula))
                    .append(" by auto\n");
        }
        String given = axioms(axioms);
        this.translation = Source.of(source.name() + " as .rel", writer.definitions() + given + theorems);
    }

    private List<Type> parametersOf(List<String> names) {
        return names.stream()
                .map(name -> parameters.computeIfAbsent(name, Sorts::placeholder))
                .toList();
    }

    private static List<String> variableNames(Sexp claim) {
        List<String> names = new ArrayList<>();
        for (Sexp part = claim;
                part.items.size() == 3 && Set.of("par", "forall").contains(part.opening());
                part = part.get(2)) {
            part.get(1).items.stream()
                    .filter(pair -> !pair.items.isEmpty())
                    .forEach(pair -> names.add(pair.get(0).text));
        }
        return names;
    }

    /** A generic assertion is taken at each sort parameter of the claims, or else at Int. */
    private String axioms(List<Sexp> assertions) {
        StringBuilder text = new StringBuilder();
        int count = 0;
        for (Sexp assertion : assertions) {
            boolean isGeneric = assertion.opening().equals("par");
            for (Type type :
                    !isGeneric || parameters.isEmpty() ? List.of(Type.INT) : List.copyOf(parameters.values())) {
                Prenex prenex = new Prenex(signature.nodes, writer, false, variableNames(assertion));
                Node formula = prenex.of(
                        TermReader.readGeneric(signature, assertion, names -> Collections.nCopies(names.size(), type)),
                        true);
                if (isGeneric
                        || prenex.variables.stream().noneMatch(TipProblem::rangesOverDeclaredSort)
                        || !mayBoundItsSort(formula)) {
                    text.append("axiom given")
                            .append(++count)
                            .append(writer.claim(prenex.variables, formula))
                            .append('\n');
                }
            }
        }
        return text.toString();
    }

    private static boolean rangesOverDeclaredSort(Node term) {
        return term.type.reachable(1000).stream()
                .anyMatch(type -> type.shape == Type.Shape.OPAQUE || type.shape == Type.Shape.FUNCTION);
    }

    /** A declared sort becomes an infinite one, so an assertion that may say that it is small must be left out. */
    private boolean mayBoundItsSort(Node formula) {
        Set<Node> parts = formula.subterms();
        List.copyOf(parts).stream()
                .flatMap(part -> Stream.concat(Stream.of(part.head), signature.reachedFrom(part.head).stream()))
                .distinct()
                .forEach(head -> signature
                        .rulesOf(head)
                        .forEach(rule -> parts.addAll(rule.right().subterms())));
        return parts.stream().anyMatch(part -> part.kind == Kind.EQUAL && rangesOverDeclaredSort(part.argument(0)));
    }

    public Source translation() {
        return translation;
    }

    public List<Goal> goals() {
        return goals;
    }

    /** A counterexample, as a definition for each variable. One that the claim does not mention may have any value. */
    public List<String> definitionsOf(Goal goal, Map<String, Term<?>> values) {
        return goal.variables.stream()
                .filter(variable -> values.containsKey(writer.nameOf(variable)))
                .map(variable -> "(define-fun " + Sexp.quote(variable.head.name) + " () " + variable.type + " "
                        + ModelWriter.value(nodeOf(requireNonNull(values.get(writer.nameOf(variable))))) + ")")
                .toList();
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
                                requireNonNull(fields.get(0).constant)
                                        .numerator()
                                        .intValue(),
                                head.result);
                    default -> nodes.apply(head, fields);
                };
            }
        }.over(value);
    }
}
