package dev.relata.proofs.format.certificate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Theory;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Axiom;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Theorem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a certificate's terms, and stops at each conclusion. It makes no theorem and no axiom: a term can cite only
 * those that the reader has been given.
 */
public final class CertificateReader {
    /** A line {@code proves} with its derivation, or {@code refutes} with its list of values. */
    public record Conclusion(boolean proves, String name, Term<?> evidence, Position position) {
        public Conclusion citing(Theorem theorem) {
            return new Conclusion(true, name, Inference.KNOWN.of(Terms.opaque(theorem)), position);
        }
    }

    private final CertificateWords words;
    private final Lines lines;
    private final List<Term<?>> terms = new ArrayList<>();
    private final Map<String, Theorem> theorems = new HashMap<>();
    private final Map<Term<?>, Auxiliary> auxiliaries = new IdentityHashMap<>();
    private final Set<Axiom> axioms = new HashSet<>();

    public CertificateReader(Theory theory, Source certificate) {
        this.words = new CertificateWords(theory);
        this.lines = new Lines(certificate);
        lines.requireHeader(CertificateWords.HEADER, "certificate");
    }

    /** Lets the lines that are still to come cite a theorem or an axiom. */
    public void give(String name, Theorem theorem) {
        theorems.put(name, theorem);
        if (citedBy(theorem.derivation()) instanceof Axiom axiom) {
            axioms.add(axiom);
        }
    }

    /** The theorem or axiom of a step {@code known}; null for any other term. */
    static @Nullable Object citedBy(Term<?> term) {
        return term instanceof Compound<?> step
                        && step.functor() == Inference.KNOWN.functor()
                        && step.first() instanceof Atom<?> atom
                ? atom.content()
                : null;
    }

    public boolean knows(String name) {
        return theorems.containsKey(name);
    }

    /** Null at the end. */
    public @Nullable Conclusion next() {
        for (List<String> line = lines.next(); !line.isEmpty(); line = lines.next()) {
            String first = line.get(0);
            if ((first.equals("proves") || first.equals("refutes")) && line.size() == 3) {
                return new Conclusion(
                        first.equals("proves"),
                        CertificateWords.unescape(line.get(1)),
                        earlier(line.get(2)),
                        lines.position());
            } else if (line.size() < 2 || !first.equals(String.valueOf(terms.size() + 1))) {
                throw lines.position()
                        .failure("expected the term numbered " + (terms.size() + 1)
                                + ", or 'proves' or 'refutes' with a name and a number");
            }
            terms.add(term(line.get(1), line.stream().skip(2).map(this::earlier).toArray(Term<?>[]::new)));
        }
        return null;
    }

    private Term<?> earlier(String word) {
        try {
            return terms.get(Integer.parseInt(word) - 1);
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw lines.position().failure(word + " is not the number of an earlier term");
        }
    }

    private Term<?> term(String word, Term<?>[] arguments) {
        Functor functor = words.functorOf(word);
        if (functor != null && functor.arity() == arguments.length) {
            return functor.apply(arguments);
        } else if ((word.equals("match") || word.equals("function")) && arguments.length > 0) {
            return lifted(word, arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length));
        } else if (word.equals("defined") && arguments.length > 0) {
            return defined(word, arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length));
        }
        String kind = word.substring(0, word.indexOf(':') + 1);
        String rest = word.substring(kind.length());
        if (kind.equals("own:") || (kind.equals("theorem:") && !knows(CertificateWords.unescape(rest)))) {
            return unknown(word);
        } else if (kind.equals("axiom:") && arguments.length == 1) {
            Axiom axiom = new Axiom(CertificateWords.unescape(rest), arguments[0]);
            return axioms.contains(axiom) ? Terms.opaque(axiom) : unknown(word);
        } else if (kind.equals("number:")
                && arguments.length == 0
                && rest.matches("-?\\d{1," + Spelling.MOST_DIGITS + "}+")) {
            return Numeral.of(Spelling.number(rest));
        }
        return switch (arguments.length == 0 ? kind : "") {
            case "name:" -> Terms.symbol(CertificateWords.unescape(rest));
            case "refutation:" -> Terms.val(rest);
            case "parameter:" -> Types.parameter(CertificateWords.unescape(rest));
            case "theorem:" -> Terms.opaque(requireNonNull(theorems.get(CertificateWords.unescape(rest))));
            default ->
                throw lines.position()
                        .failure("there is no term " + word + " with " + Spelling.count(arguments.length, "argument"));
        };
    }

    private static Term<?> lifted(String word, Term<?> definition, Term<?>[] arguments) {
        try {
            Lifted cases = Lifted.of(definition);
            Functor functor = word.equals("match") ? cases.op : cases.closure;
            return functor == null ? unknown(word) : functor.apply(arguments);
        } catch (IllegalArgumentException malformed) {
            return unknown(word);
        }
    }

    private Term<?> defined(String word, Term<?> definition, Term<?>[] arguments) {
        try {
            return auxiliaries.computeIfAbsent(definition, Auxiliary::of).op.apply(arguments);
        } catch (IllegalArgumentException malformed) {
            return unknown(word);
        }
    }

    /** What the problem does not define becomes a term that no rule accepts. */
    private static Term<?> unknown(String word) {
        return Terms.val("unknown " + word);
    }
}
