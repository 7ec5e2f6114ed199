package dev.relata.core.machine;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;

/** The functor of a term that is only there to be read: words, with terms between them that can still be filled in. */
public final class Sentence extends Functor {
    /** One more than there are terms. */
    private final List<String> words;

    private Sentence(List<String> words) {
        super(String.join("_", words), words.size() - 1, 0);
        this.words = words;
    }

    /** Each piece is a term, or else stands for its text. */
    public static Term<?> of(Object... pieces) {
        List<String> words = new ArrayList<>(List.of(""));
        List<Term<?>> terms = new ArrayList<>();
        for (Object piece : pieces) {
            if (piece instanceof Term<?> term) {
                terms.add(term);
                words.add("");
            } else {
                words.set(terms.size(), words.get(terms.size()) + piece);
            }
        }
        return new Sentence(words).apply(terms.toArray(new Term<?>[0]));
    }

    /** The terms with a separator between them; a single term is itself. */
    public static Term<?> joining(String separator, List<? extends Term<?>> terms) {
        List<Object> pieces = new ArrayList<>();
        for (Term<?> term : terms) {
            pieces.add(pieces.isEmpty() ? "" : separator);
            pieces.add(term);
        }
        return terms.size() == 1 ? terms.get(0) : of(pieces.toArray());
    }

    @Override
    protected List<Object> layout(Compound<?> term) {
        List<Object> pieces = new ArrayList<>(List.of(words.get(0)));
        for (int i = 0; i < arity(); i++) {
            pieces.add(term.argument(i));
            pieces.add(words.get(i + 1));
        }
        return pieces;
    }
}
