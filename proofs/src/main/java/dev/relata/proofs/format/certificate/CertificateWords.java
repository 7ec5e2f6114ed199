package dev.relata.proofs.format.certificate;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Entity;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Namespace;
import dev.relata.core.term.Functor;
import dev.relata.proofs.kernel.Inference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words by which a certificate names rules, and the sorts, generators and operations of one theory. */
final class CertificateWords {
    static final String HEADER = "relata certificate 1";

    private static final Pattern NEEDS_ESCAPE = Pattern.compile("[%\\p{Z}\\p{C}]");
    private static final Pattern ESCAPE = Pattern.compile("%\\{(\\p{XDigit}{1,5}|10\\p{XDigit}{4})}");

    private final Map<String, Functor> functors = new HashMap<>();
    private final Map<Functor, String> words = new HashMap<>();

    CertificateWords(Theory theory) {
        name("typed", Formulas.TYPED);
        name("itself", Auxiliary.ITSELF);
        name("nil", Functor.NIL);
        name("cons", Functor.CONS);
        Stream.of(Inference.values()).forEach(rule -> name(rule.functor().name(), rule.functor()));
        nameAll("stock:", Handles.open(Theory.stock()));
        nameAll("own:", Handles.open(theory));
    }

    /** Of several with one signature, the last that is visible has the plain word. */
    private void nameAll(String prefix, Namespace names) {
        names.types().forEach(type -> name(prefix + type.name(), type));
        List<Declaration> visible = new ArrayList<>(names.declarations());
        Collections.reverse(visible);
        Map<Functor, Declaration> firstOfFunctor = new HashMap<>();
        visible.forEach(declaration -> firstOfFunctor.put(declaration.functor, declaration));
        visible.stream()
                .filter(each -> firstOfFunctor.get(each.functor) == each)
                .forEach(each -> name(prefix, each));
        for (Entity member : names.members()) {
            if (member instanceof DataType type) {
                name(prefix + type.name(), type);
                type.generators.get().forEach(generator -> name(prefix, generator.declaration()));
            } else {
                name(prefix, (Declaration) member);
            }
        }
    }

    private void name(String prefix, Declaration declaration) {
        name(prefix + declaration.toString().replace(" ", ""), declaration.functor);
    }

    private void name(String text, Functor functor) {
        String word = escape(text);
        for (int number = 2; functors.containsKey(word); number++) {
            word = escape(text) + "~" + number;
        }
        if (words.putIfAbsent(functor, word) == null) {
            functors.put(word, functor);
        }
    }

    @Nullable
    String wordOf(Functor functor) {
        return words.get(functor);
    }

    @Nullable
    Functor functorOf(String word) {
        return functors.get(word);
    }

    /** A name from Java may hold anything, but a word ends at white space. */
    static String escape(String name) {
        return name.isEmpty()
                ? "%{}"
                : NEEDS_ESCAPE
                        .matcher(name)
                        .replaceAll(found ->
                                "%{" + Integer.toHexString(found.group().codePointAt(0)) + "}");
    }

    static String unescape(String word) {
        return word.equals("%{}")
                ? ""
                : ESCAPE.matcher(word)
                        .replaceAll(found ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }
}
