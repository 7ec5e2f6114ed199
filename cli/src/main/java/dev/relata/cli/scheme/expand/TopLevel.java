package dev.relata.cli.scheme.expand;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.cli.scheme.eval.GlobalVariable;
import dev.relata.cli.scheme.eval.Lambda;
import dev.relata.cli.scheme.read.Datum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names of a program, or of one of its modules. It has a variable of its own for each built-in value that it uses. */
public final class TopLevel extends LexicalScope {
    /** What names mean before a program defines them. */
    public interface Predefined {
        /** A value, a special form or a macro; or null. */
        @Nullable
        Object find(String name);

        /** Why a name has no meaning, where these others have one. */
        String absence(String name, List<String> known);
    }

    /** Whether its code is Relata's own, so that errors point to the program's use of it. */
    final boolean isBuiltIn;

    private final Predefined predefined;
    private final Set<String> defined = new LinkedHashSet<>();

    /** The procedures that it has defined, whose bodies are expanded when they are first needed. */
    final List<Lambda> procedures = new ArrayList<>();

    final class Global extends GlobalVariable {
        /** Where it is first mentioned, and so may be a slip for a local name. */
        @Nullable
        LexicalScope firstScope;

        @Nullable
        Position firstUse;

        Global(String name) {
            super(name);
        }

        TopLevel owner() {
            return TopLevel.this;
        }

        @Override
        protected String absence() {
            return predefined.absence(name, firstScope == null ? names() : firstScope.names());
        }
    }

    public TopLevel(Predefined predefined, boolean isBuiltIn) {
        super(null, null);
        this.predefined = predefined;
        this.isBuiltIn = isBuiltIn;
    }

    static boolean isDefined(Object meaning) {
        return !(meaning instanceof GlobalVariable variable) || variable.value != null;
    }

    Object firstMeaningOf(String name) {
        Object found = predefined.find(name);
        if (found instanceof SpecialForm || found instanceof SyntaxRules) {
            return found;
        }
        Global variable = new Global(name);
        variable.value = found;
        meanings.put(name, variable);
        return variable;
    }

    /** The variable that a definition of the name sets. */
    GlobalVariable variableToDefine(Datum.Name name) {
        Object earlier = meanings.get(name.key());
        Global variable = earlier instanceof Global own && own.owner() == this ? own : new Global(name.text());
        rebind(name, variable);
        return variable;
    }

    void rebind(Datum.Name name, Object meaning) {
        Object earlier = meanings.get(name.key());
        if (earlier != meaning && defined.contains(name.text()) && name.renaming() == null) {
            // Earlier procedures keep the syntax that they were written under.
            expandProcedures(null);
        }
        meanings.put(name.key(), meaning);
        if (name.renaming() == null) {
            defined.add(name.text());
        }
    }

    /** The names that it has defined itself. */
    public Set<String> definedNames() {
        return Collections.unmodifiableSet(defined);
    }

    /** What a name means here, for another module to {@link #adopt}. */
    public Object export(Datum.Name name) {
        return meaningOf(name);
    }

    /** What a name stands for, as {@link Predefined#find} gives it. */
    public @Nullable Object valueOf(String name) {
        Object meaning = meanings.get(name);
        return meaning instanceof GlobalVariable variable ? variable.value : meaning;
    }

    /** Imports a meaning. A module's own definition hides it. */
    public void adopt(String name, Object meaning) {
        if (!defined.contains(name) && isDefined(meaning)) {
            meanings.put(name, meaning);
        }
    }

    /** What is wrong in this file's procedures, though the program has ended without meeting it. */
    public List<Diagnostic> warnings(Source source) {
        List<Diagnostic> warnings = new ArrayList<>();
        for (Diagnostic error : expandProcedures(source)) {
            warnings.add(error.position().warning(error.message()));
        }
        for (Object meaning : meanings.values()) {
            if (meaning instanceof Global variable
                    && variable.value == null
                    && variable.firstUse != null
                    && variable.firstUse.source() == source) {
                warnings.add(variable.firstUse.warning(variable.absence()));
            }
        }
        return warnings;
    }

    private List<Diagnostic> expandProcedures(@Nullable Source onlyOf) {
        List<Diagnostic> errors = new ArrayList<>();
        for (Lambda procedure : procedures) {
            try {
                if (onlyOf == null || procedure.position.source() == onlyOf) {
                    procedure.body();
                }
            } catch (InputException malformed) {
                errors.addAll(malformed.errors());
            }
        }
        return errors;
    }
}
