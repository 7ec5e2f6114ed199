package dev.relata.cli.scheme.expand;

import dev.relata.cli.scheme.eval.GlobalVariable;
import dev.relata.cli.scheme.eval.Lambda;
import dev.relata.cli.scheme.eval.LocalVariable;
import dev.relata.cli.scheme.read.Datum;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the names mean at some place: a {@link LocalVariable}, a {@link GlobalVariable}, a {@link SpecialForm} or a
 * {@link SyntaxRules}.
 */
public class LexicalScope {
    /** By {@link Datum.Name#key}. */
    final Map<Object, Object> meanings = new LinkedHashMap<>(4);

    private final @Nullable LexicalScope outer;

    /** The procedure whose code this place is in; null at a top level. */
    private final @Nullable Lambda code;

    LexicalScope(@Nullable LexicalScope outer, @Nullable Lambda code) {
        this.outer = outer;
        this.code = code;
    }

    Lambda code() {
        return Objects.requireNonNull(code);
    }

    @Nullable
    Lambda codeIfAny() {
        return code;
    }

    LexicalScope inner() {
        return new LexicalScope(this, code);
    }

    TopLevel top() {
        LexicalScope scope = this;
        while (scope.outer != null) {
            scope = scope.outer;
        }
        return (TopLevel) scope;
    }

    /** Binds a name here, and gives it a slot. */
    LocalVariable declare(Datum.Name name, boolean isRecursive) {
        LocalVariable variable = new LocalVariable(name.text(), isRecursive);
        meanings.put(name.key(), variable);
        code().bind(variable);
        return variable;
    }

    Object meaningOf(Datum.Name name) {
        for (LexicalScope scope = this; scope != null; scope = scope.outer) {
            Object meaning = scope.meanings.get(name.key());
            if (meaning != null) {
                return meaning;
            }
        }
        if (name.renaming() instanceof Alias alias) {
            return alias.scope.meaningOf(alias.original);
        }
        return name.renaming() instanceof SpecialForm form ? form : top().firstMeaningOf(name.text());
    }

    /** Whether a name is a local variable here. This asks nothing of the built-in names, which are loaded on demand. */
    boolean isLocal(Datum.Name name) {
        for (LexicalScope scope = this; scope != null; scope = scope.outer) {
            if (scope.meanings.containsKey(name.key())) {
                return scope.outer != null;
            }
        }
        return name.renaming() instanceof Alias alias && alias.scope.isLocal(alias.original);
    }

    /** Whether the datum is this word, such as {@code else}, and no variable hides that. */
    boolean isKeyword(Datum datum, String word) {
        return Shapes.isWord(datum, word) && !isLocal((Datum.Name) datum);
    }

    /** The names that could have been meant. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        for (LexicalScope scope = this; scope != null; scope = scope.outer) {
            for (Map.Entry<Object, Object> entry : scope.meanings.entrySet()) {
                if (entry.getKey() instanceof String name && TopLevel.isDefined(entry.getValue())) {
                    names.add(name);
                }
            }
        }
        return names;
    }
}
