package dev.relata.proofs.format.tip;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Script;
import dev.relata.adt.lang.Item;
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

/** A file with {@code prove} commands, as a script with a theorem for each. */
public final class TipTranslation {
    private static final Set<String> IGNORED = Set.of("set-logic", "set-info", "set-option", "check-sat", "get-model");

    public final Script script;

    private final Signature signature = new Signature(false);
    private final Map<String, Type> parameters = new LinkedHashMap<>();
    private final Map<String, Goal> goals = new HashMap<>();
    private final Set<Diagnostic> warnings = new LinkedHashSet<>();
    /** Small numbers for the elements of declared sorts that a certificate numbers beyond an int. */
    private final Map<BigInteger, Integer> farElements = new HashMap<>();

    private final ItemWriter writer;

    private record Goal(List<Node> variables, boolean canBeRefuted) {}

    private record Formula(Sexp text, Node node) {}

    /**
     * @throws InputException if the text is wrong
     * @throws Unsupported if it cannot be translated
     */
    public TipTranslation(Source source) {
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
        this.writer = new ItemWriter(signature, claims.get(0).text);
        if (!generic.isEmpty()) {
            writer.doubtTermination();
            generic.stream().flatMap(Supplier::get).forEach(assertions::add);
        }
        List<Item> theorems = new ArrayList<>();
        for (Formula claim : claims) {
            Prenex prenex = Prenex.of(signature.nodes, writer, true, claim.text, claim.node);
            String name = "goal" + (goals.size() + 1);
            goals.put(name, new Goal(prenex.variables, prenex.isExact && assertions.isEmpty()));
            theorems.add(writer.claim(name, prenex.variables, prenex.matrix, false, claim.text.position()));
        }
        List<Item> axioms = axioms(assertions);
        this.script = ItemWriter.builderOf(Stream.of(writer.definitions(), axioms, theorems)
                        .flatMap(List::stream)
                        .toList())
                .buildScript();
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
    private List<Item> axioms(List<Formula> assertions) {
        List<Item> axioms = new ArrayList<>();
        for (Formula assertion : assertions) {
            Prenex prenex = Prenex.of(signature.nodes, writer, false, assertion.text, assertion.node);
            if (Cardinality.mayBoundASort(signature, prenex.variables, List.of(prenex.matrix))) {
                writer.doubtTermination();
                warnings.add(assertion
                        .text
                        .position()
                        .warning("proofs cannot use this assertion, since it may say that a sort is finite"));
            } else {
                axioms.add(writer.claim(
                        "given" + (axioms.size() + 1),
                        prenex.variables,
                        prenex.matrix,
                        true,
                        assertion.text.position()));
            }
        }
        return axioms;
    }

    public List<Diagnostic> warnings() {
        return List.copyOf(warnings);
    }

    public boolean canBeRefuted(String theorem) {
        return requireNonNull(goals.get(theorem)).canBeRefuted;
    }

    public List<String> definitionsOf(String theorem, Map<String, Term<?>> values) {
        return requireNonNull(goals.get(theorem)).variables.stream()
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
