package dev.relata.proofs.format.certificate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Theory;
import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Lifted;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Axiom;
import dev.relata.proofs.kernel.Theorem;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes derivations and counterexamples as numbered terms, each different term once. */
public final class CertificateWriter extends Fold<Term<?>, Integer> {
    private static final Pattern BLANK = Pattern.compile("[\\p{Z}\\p{C}]");

    private final CertificateWords words;
    private final StringBuilder text = new StringBuilder(CertificateWords.HEADER + "\n");
    private final Map<String, Integer> numbers = new HashMap<>();

    /** The theorems and axioms that a reader will know by name at this point. Any other is written out. */
    private final Map<Object, String> cited = new IdentityHashMap<>();

    public CertificateWriter(Theory theory) {
        this.words = new CertificateWords(theory);
    }

    /** Lets later lines cite a theorem by name, without a line of its own, if it is the axiom of that name. */
    public void noteIfAxiom(String name, Theorem theorem) {
        if (CertificateReader.citedBy(theorem.derivation()) instanceof Axiom axiom
                && axiom.name().equals(name)) {
            cited.put(theorem, name);
        }
    }

    public void proves(String name, Theorem theorem) {
        if (!name.equals(cited.get(theorem))) {
            conclude("proves", name, theorem.derivation());
            cited.put(theorem, name);
        }
    }

    /** The values are a list of expressions. */
    public void refutes(String name, Term<?> values) {
        conclude("refutes", name, values);
    }

    public String text() {
        return text.toString();
    }

    private void conclude(String verb, String name, Term<?> evidence) {
        int number = over(evidence);
        text.append(verb + " " + CertificateWords.escape(name) + " " + number + "\n");
    }

    private @Nullable Theorem unnamedIn(Term<?> node) {
        return CertificateReader.citedBy(node) instanceof Theorem theorem && !cited.containsKey(theorem)
                ? theorem
                : null;
    }

    @Override
    protected List<Term<?>> children(Term<?> node) {
        Theorem unnamed = unnamedIn(node);
        if (unnamed != null) {
            return List.of(unnamed.derivation());
        } else if (node instanceof Atom<?> atom && atom.content() instanceof Axiom axiom) {
            return List.of(axiom.formula());
        } else if (node instanceof Compound<?> call && definitionOf(call.functor()) != null) {
            return Stream.concat(Stream.of(requireNonNull(definitionOf(call.functor()))), call.arguments().stream())
                    .toList();
        }
        return node instanceof Compound<?> compound && words.wordOf(compound.functor()) != null
                ? compound.arguments()
                : List.of();
    }

    /** Of a functor that belongs to no theory, and so is written out. */
    private static @Nullable Term<?> definitionOf(Functor functor) {
        Lifted cases = Lifted.behind(functor);
        Auxiliary auxiliary = Auxiliary.behind(functor);
        return cases != null ? cases.definition : auxiliary != null ? auxiliary.definition : null;
    }

    @Override
    protected Integer combine(Term<?> node, List<Integer> parts) {
        if (unnamedIn(node) != null) {
            return parts.get(0);
        }
        String line = word(node) + parts.stream().map(part -> " " + part).collect(Collectors.joining());
        if (numbers.putIfAbsent(line, numbers.size() + 1) == null) {
            text.append(numbers.size()).append(' ').append(line).append('\n');
        }
        return requireNonNull(numbers.get(line));
    }

    private String word(Term<?> node) {
        if (node instanceof Compound<?> compound) {
            Functor functor = compound.functor();
            String word = Lifted.behind(functor) != null
                    ? functor.name()
                    : Auxiliary.behind(functor) != null ? "defined" : words.wordOf(functor);
            return word == null
                    ? "parameter:" + CertificateWords.escape(compound.functor().name())
                    : word;
        }
        if (!(node instanceof Atom<?> atom)) {
            return "number:" + node;
        } else if (atom.content() instanceof String lines) {
            return "refutation:"
                    + BLANK.matcher(lines)
                            .replaceAll(blank -> URLEncoder.encode(blank.group(), StandardCharsets.UTF_8));
        } else if (atom.content() instanceof Axiom axiom) {
            return "axiom:" + CertificateWords.escape(axiom.name());
        }
        String name = cited.get(atom.content());
        return name == null
                ? "name:" + CertificateWords.escape(atom.content().toString())
                : "theorem:" + CertificateWords.escape(name);
    }
}
