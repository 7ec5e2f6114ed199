package dev.relata.proofs.format;

import dev.relata.adt.Script;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.term.Term;
import dev.relata.proofs.format.smtlib.Sexp;
import dev.relata.proofs.format.smtlib.SexpReader;
import dev.relata.proofs.format.smtlib.Unsupported;
import dev.relata.proofs.format.tip.Listing;
import dev.relata.proofs.format.tip.TipTranslation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A file with {@code prove} commands, as a script with a theorem for each and an axiom for each usable assertion. */
public final class TipProblem {
    private final TipTranslation translation;

    private TipProblem(TipTranslation translation) {
        this.translation = translation;
    }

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
     * Empty if it cannot be translated; a warning then says why.
     *
     * @throws InputException if the text is wrong
     */
    public static Optional<TipProblem> read(Source source, Consumer<Diagnostic> warnings) {
        try {
            TipTranslation translation = new TipTranslation(source);
            translation.warnings().forEach(warnings);
            return Optional.of(new TipProblem(translation));
        } catch (Unsupported e) {
            warnings.accept(e.reason);
            return Optional.empty();
        }
    }

    public Script script() {
        return translation.script;
    }

    /**
     * Whether values that falsify a theorem refute the file's claim: not if the theorem had to be stronger, or if the file has
     * assertions, which those values may break.
     */
    public boolean canBeRefuted(String theorem) {
        return translation.canBeRefuted(theorem);
    }

    /** A counterexample, as a definition for each variable. One that the claim does not mention may have any value. */
    public List<String> definitionsOf(String theorem, Map<String, Term<?>> values) {
        return translation.definitionsOf(theorem, values);
    }

    /** The script as {@code .rel} text. */
    @Override
    public String toString() {
        return Listing.of(script());
    }
}
