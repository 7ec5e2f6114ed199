package dev.relata.cli.scheme.expand;

import dev.relata.cli.scheme.read.Datum;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The syntax that is built in. As a name's renaming, it makes the name mean this wherever it is. */
public enum SpecialForm implements Datum.Renaming {
    QUOTE("quote"),
    QUASIQUOTE("quasiquote"),
    IF("if"),
    COND("cond"),
    AND("and"),
    OR("or"),
    WHEN("when"),
    UNLESS("unless"),
    BEGIN("begin"),
    SET("set!"),
    LAMBDA("lambda", "λ"),
    LET("let"),
    LET_IN_TURN("let*"),
    LETREC("letrec", "letrec*"),
    LET_SYNTAX("let-syntax"),
    LETREC_SYNTAX("letrec-syntax"),
    TIME("time"),

    DEFINE("define"),
    DEFINE_SYNTAX("define-syntax"),
    DEFINE_SYNTAX_RULE("define-syntax-rule"),
    DEFREL("defrel", "define-relation"),
    DEFMATCHE("defmatche"),

    RUN("run"),
    RUN_ALL("run*"),

    /** From here to {@link #MATCHE}, they give goals. */
    FRESH("fresh", "exist"),
    CONDE("conde", "condi"),
    CONDA("conda"),
    CONDU("condu"),
    PROJECT("project"),
    CONJ("conj", "all", "alli"),
    DISJ("disj"),
    MATCHE("matche"),
    LAMBDAE("lambdae"),
    /** A {@code defrel}'s body. No program can write it. */
    RELATION("relation body"),
    /** What a pattern of {@code matche} becomes, whatever the program has made of {@code ==}. */
    UNIFY("pattern match"),

    /** A form that only a file's top level takes, and whose name says which. */
    DECLARATION(
            "require", "provide", "include", "module", "module+", "module*", "import", "library", "use-modules", "use");

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<String> words;

    SpecialForm(String... words) {
        this.words = List.of(words);
    }

    boolean isGoal() {
        return compareTo(FRESH) >= 0 && compareTo(MATCHE) <= 0;
    }

    String word() {
        return words.get(0);
    }

    /** Each form, by each of its names. */
    public static Map<String, Object> byName() {
        Map<String, Object> forms = new LinkedHashMap<>();
        for (SpecialForm form : values()) {
            for (String word : form == RELATION || form == UNIFY ? List.<String>of() : form.words) {
                forms.put(word, form);
            }
        }
        return forms;
    }
}
