package dev.relata.proofs;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.access.Theories;
import dev.relata.adt.lexical.Spelling;
import dev.relata.adt.model.Fold;
import dev.relata.adt.model.Types;
import dev.relata.adt.syntax.Namespace;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.core.store.Halt;
import dev.relata.core.store.Meter;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.check.Counterexamples;
import dev.relata.proofs.check.Reports;
import dev.relata.proofs.formula.Formulas;
import dev.relata.proofs.kernel.Axiom;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.refutation.Lines;
import dev.relata.proofs.tree.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The derivations of a file's theorems, as text. It holds no definition and no claim: those are taken from the problem
 * when it is checked, and the kernel alone does the checking.
 *
 * <pre>{@code
 * Script problem = Script.read(Source.read(Path.of("trees.rel")), Theory.stock());
 * List<Certificate.Verdict> verdicts = Certificate.check(problem, Source.read(Path.of("trees.proof")));
 * }</pre>
 */
public final class Certificate {
    private static final String HEADER = "relata certificate 1";

    private final Map<String, Functor> functors = new HashMap<>();
    private final Map<Functor, String> words = new HashMap<>();

    /** What a certificate makes of one claim. */
    public record Verdict(Script.Claim claim, Report report) {}

    private Certificate(Theory theory) {
        name("typed", Formulas.TYPED);
        name("nil", Functor.NIL);
        name("cons", Functor.CONS);
        Stream.of(Inference.values()).forEach(rule -> name(rule.functor().name(), rule.functor()));
        for (Theory layer : List.of(Theory.stock(), theory)) {
            String prefix = layer == Theory.stock() ? "stock:" : "own:";
            Namespace names = Theories.namesOf(layer);
            names.types().forEach(type -> name(prefix + type.name(), type));
            names.declarations()
                    .forEach(
                            declaration -> name(prefix + declaration.toString().replace(" ", ""), declaration.functor));
        }
    }

    private void name(String word, Functor functor) {
        if (words.putIfAbsent(functor, word) == null) {
            functors.put(word, functor);
        }
    }

    /** The certificate of the proofs and counterexamples among a library's {@linkplain Library#reports reports}. */
    public static String write(Library library) {
        Certificate format = new Certificate(library.kernel.theory());
        Map<Object, String> cited = new IdentityHashMap<>();
        library.lemmas.forEach((name, lemma) -> lemma.instance()
                .apply(Terms.nil())
                .forEachNode(node -> {
                    if (node instanceof Atom<?> atom && atom.content() instanceof Theorem theorem) {
                        cited.put(theorem, name);
                    }
                }));
        StringBuilder text = new StringBuilder(HEADER + "\n");
        Map<String, Integer> numbers = new HashMap<>();
        Fold<Term<?>, Integer> writer = new Fold<>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return node instanceof Compound<?> compound ? compound.arguments() : List.of();
            }

            @Override
            protected Integer combine(Term<?> node, List<Integer> parts) {
                String line = format.word(node, cited)
                        + parts.stream().map(part -> " " + part).collect(Collectors.joining());
                if (numbers.putIfAbsent(line, numbers.size() + 1) == null) {
                    text.append(numbers.size()).append(' ').append(line).append('\n');
                }
                return requireNonNull(numbers.get(line));
            }
        };
        library.reports().forEach((name, report) -> {
            boolean isRefuted = report.status() == Report.Status.REFUTED;
            Optional<Term<?>> evidence = isRefuted
                    ? Optional.of(Counterexamples.annotate(
                            library.equations.annotator,
                            requireNonNull(library.lemmas.get(name)).formula(),
                            report.counterexample()))
                    : report.derivation();
            evidence.map(writer::over)
                    .ifPresent(number -> text.append(isRefuted ? "refutes " : "proves ")
                            .append(name)
                            .append(' ')
                            .append(number)
                            .append('\n'));
        });
        return text.toString();
    }

    private String word(Term<?> node, Map<Object, String> cited) {
        if (node instanceof Compound<?> compound) {
            return words.getOrDefault(
                    compound.functor(), "parameter:" + compound.functor().name());
        } else if (node instanceof Atom<?> atom && atom.content() instanceof String lines) {
            return "refutation:" + lines;
        } else if (node instanceof Atom<?> atom) {
            return atom.content() instanceof Symbol symbol ? "name:" + symbol : "theorem:" + cited.get(atom.content());
        }
        return "number:" + node;
    }

    /**
     * Replays a certificate against a problem's own definitions and claims. An axiom gets no verdict.
     *
     * @throws InputException if the text is no certificate of a known version
     */
    public static List<Verdict> check(Script problem, Source certificate) {
        return check(problem, certificate, Budget.unlimited());
    }

    /** The same, with a budget for evaluating each counterexample. */
    public static List<Verdict> check(Script problem, Source certificate, Budget budget) {
        return new Certificate(problem.theory()).new Replay(problem, certificate, budget).run();
    }

    private final class Replay {
        private final Source source;
        private final Kernel kernel;
        private final Map<String, Script.Claim> claims = new LinkedHashMap<>();
        private final Map<String, Theorem> theorems = new HashMap<>();
        private final Map<String, Report> reports = new HashMap<>();
        private final Budget budget;
        private final List<Term<?>> terms = new ArrayList<>();

        Replay(Script problem, Source source, Budget budget) {
            this.budget = budget;
            this.source = source;
            this.kernel = Kernel.of(problem.theory());
            for (Script.Statement statement : problem.statements()) {
                if (statement instanceof Script.Claim claim && claim.proof().isPresent()) {
                    claims.put(claim.name(), claim);
                } else if (statement instanceof Script.Claim axiom) {
                    theorems.put(
                            axiom.name(),
                            kernel.check(Inference.KNOWN.of(new Axiom(axiom.name(), kernel.term(axiom.statement())))));
                }
            }
        }

        List<Verdict> run() {
            Lines lines = new Lines(source);
            lines.requireHeader(HEADER, "certificate");
            for (List<String> line = lines.next(); !line.isEmpty(); line = lines.next()) {
                read(line, lines.position());
            }
            return claims.values().stream()
                    .map(
                            claim -> new Verdict(
                                    claim,
                                    reports.getOrDefault(
                                            claim.name(),
                                            failed(
                                                    Report.Status.REJECTED,
                                                    claim,
                                                    "the certificate has no derivation of it: it is cut short, or this was not proved when it was written"))))
                    .toList();
        }

        private void read(List<String> line, Position at) {
            if ((line.get(0).equals("proves") || line.get(0).equals("refutes")) && line.size() == 3) {
                Term<?> evidence = earlier(line.get(2), at);
                Script.Claim claim = claims.get(line.get(1));
                if (claim != null && !theorems.containsKey(claim.name())) {
                    reports.put(
                            claim.name(),
                            line.get(0).equals("proves") ? prove(claim, evidence) : refute(claim, evidence));
                }
            } else if (line.size() < 2 || !line.get(0).equals(String.valueOf(terms.size() + 1))) {
                throw at.failure("expected the term numbered " + (terms.size() + 1)
                        + ", or 'proves' or 'refutes' with a name and a number");
            } else {
                terms.add(term(
                        line.get(1),
                        line.stream().skip(2).map(word -> earlier(word, at)).toArray(Term<?>[]::new),
                        at));
            }
        }

        private Term<?> earlier(String word, Position at) {
            try {
                return terms.get(Integer.parseInt(word) - 1);
            } catch (NumberFormatException | IndexOutOfBoundsException e) {
                throw at.failure(word + " is not the number of an earlier term");
            }
        }

        /** What the problem does not define becomes a term that no rule accepts. */
        private Term<?> term(String word, Term<?>[] arguments, Position at) {
            Functor functor = functors.get(word);
            String rest = word.substring(word.indexOf(':') + 1);
            if (functor != null && functor.arity() == arguments.length) {
                return functor.apply(arguments);
            } else if (word.startsWith("own:") || (word.startsWith("theorem:") && !theorems.containsKey(rest))) {
                return Terms.val("unknown " + word);
            } else if (arguments.length == 0
                    && word.startsWith("number:")
                    && rest.matches("-?\\d{1," + Spelling.MOST_DIGITS + "}+")) {
                return Numeral.of(Spelling.number(rest));
            }
            return switch (arguments.length == 0 ? word.substring(0, word.indexOf(':') + 1) : "") {
                case "name:" -> Terms.symbol(rest);
                case "refutation:" -> Terms.val(rest);
                case "parameter:" -> Types.parameter(rest);
                case "theorem:" -> Terms.opaque(requireNonNull(theorems.get(rest)));
                default -> throw at.failure("there is no term " + word + " with " + arguments.length + " arguments");
            };
        }

        private Report prove(Script.Claim claim, Term<?> derivation) {
            try {
                Theorem theorem = kernel.check(derivation);
                if (!theorem.hypotheses().isEmpty() || !theorem.formula().equals(kernel.term(claim.statement()))) {
                    return failed(Report.Status.REJECTED, claim, "the certificate proves " + theorem + " instead");
                }
                theorems.put(claim.name(), theorem);
                return new Report(
                        Report.Status.PROVED,
                        Optional.of(theorem),
                        Optional.of(derivation),
                        List.of(),
                        Optional.empty(),
                        Map.of(),
                        Optional.empty());
            } catch (RejectedException e) {
                return failed(
                        Report.Status.REJECTED,
                        claim,
                        "the certificate does not fit, perhaps because a definition has changed: " + e.getMessage());
            }
        }

        private Report refute(Script.Claim claim, Term<?> values) {
            try {
                return Counterexamples.replay(
                        kernel, kernel.term(claim.statement()), values, claim.position(), new Meter(budget));
            } catch (Halt halt) {
                return failed(Report.Status.UNKNOWN, claim, halt.reason().description());
            }
        }

        private static Report failed(Report.Status status, Script.Claim claim, String reason) {
            return Reports.failed(
                    status, new Report.Problem(List.of(), claim.position().error(reason), false));
        }
    }
}
