package dev.relata.proofs.format.smtlib;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Carries out the commands that build a script's assertions. A subclass says what a check does, and answers the rest. */
abstract class AssertionCommands {
    Signature signature;
    Assertions assertions;
    /** The formulas that have names, for get-assignment. */
    final Map<String, Node> named = new LinkedHashMap<>();

    /** The number of checks so far. */
    int checks;

    /** Whether it refuses to redeclare arithmetic, to set the logic twice, and to change the scope of declarations after a push. */
    private final boolean isStrict;

    private Declarations declarations;

    AssertionCommands(boolean isStrict) {
        this.isStrict = isStrict;
        start();
    }

    private void start() {
        signature = new Signature(isStrict);
        assertions = new Assertions(signature);
        declarations = new Declarations(signature, true);
        named.clear();
    }

    abstract void check(Sexp command, List<Sexp> texts, List<Node> assumptions);

    /** A command that changes no assertion. */
    abstract void ask(Sexp command);

    /** A command has been carried out, and may have changed the assertions. */
    abstract void changed();

    /** Follows the response to a reset, which a client that has asked for success waits for. */
    void reset() {}

    abstract void refuse(Sexp command, Diagnostic reason, boolean isUnsupported);

    /** False for exit. A command that fails has no effect, except that nothing is called sat while it is in scope. */
    final boolean run(Sexp command) {
        int mark = signature.scopes.mark();
        try {
            dispatch(command);
        } catch (InputException e) {
            fail(command, mark, false);
            refuse(command, e.errors().get(0), false);
        } catch (Unsupported e) {
            fail(command, mark, true);
            refuse(command, e.reason, true);
        }
        return !command.opening().equals("exit");
    }

    private void fail(Sexp command, int mark, boolean isUnsupported) {
        signature.abandon(mark);
        String word = command.opening();
        if (!word.startsWith("get-")
                && !word.startsWith("set-")
                && !word.startsWith("check-sat")
                && !word.equals("echo")) {
            if (!word.startsWith("declare-") || !isUnsupported) {
                assertions.entries.add(new Assertions.Entry(command, null, List.of()));
            }
            if (isUnsupported && word.startsWith("de") && command.items.size() > 1) {
                markNames(command);
            }
        }
    }

    /** The declaration of a data type may introduce any name in it. */
    private void markNames(Sexp command) {
        Deque<Sexp> pending =
                new ArrayDeque<>(List.of(command.opening().startsWith("declare-datatype") ? command : command.get(1)));
        while (!pending.isEmpty()) {
            Sexp next = pending.pop();
            boolean isSignature =
                    command.opening().equals("define-funs-rec") && next != command.get(1) && !next.items.isEmpty();
            pending.addAll(
                    isSignature
                            ? List.of(next.get(next.opening().equals("par") ? next.items.size() - 1 : 0))
                            : next.items);
            if (next.isSymbol()) {
                signature.scopes.markUnsupported(next.text);
            }
        }
    }

    private void dispatch(Sexp command) {
        command.list("a command in parentheses", 1, Integer.MAX_VALUE);
        switch (command.opening()) {
            case "assert" -> add(command.list("(assert FORMULA)", 2, 2).get(1));
            case "push" -> assertions.push(levels(command));
            case "pop" -> {
                if (levels(command) > assertions.levels()) {
                    throw command.failure("there " + (assertions.levels() == 1 ? "is" : "are") + " only "
                            + Spelling.count(assertions.levels(), "level") + " to pop");
                }
                assertions.pop(levels(command));
            }
            case "reset-assertions" -> assertions.clear();
            case "reset" -> {
                start();
                changed();
                reset();
                return;
            }
            case "check-sat", "check-sat-assuming" -> {
                checks++;
                List<Sexp> texts = command.opening().equals("check-sat")
                        ? command.items.subList(1, command.items.size())
                        : command.list("(check-sat-assuming (FORMULAS))", 2, 2)
                                .get(1)
                                .list("a list of formulas");
                List<Node> assumptions = new ArrayList<>();
                for (Sexp text : texts) {
                    assumptions.add(read(text, new TermReader(signature, Map.of())));
                }
                check(command, texts, assumptions);
                return;
            }
            default -> {
                if (!declarations.run(command)) {
                    configure(command);
                    // A question must leave no trace, since a replay skips it.
                    int mark = signature.scopes.mark();
                    ask(command);
                    signature.abandon(mark);
                    return;
                }
            }
        }
        changed();
    }

    /** The two settings that change what later commands mean. */
    private void configure(Sexp command) {
        if (command.opening().equals("set-logic")) {
            ScriptLogic logic = new ScriptLogic(
                    command.list("(set-logic NAME)", 2, 2).get(1).symbol());
            if (isStrict && !signature.logic.name().isEmpty() && signature.logic.isSupported()) {
                throw command.failure(
                        "the logic is already " + signature.logic.name() + "; only (reset) allows another");
            }
            signature.logic = logic;
        } else if (command.opening().equals("set-option")
                && command.items.size() == 3
                && command.get(1).text.equals(":global-declarations")) {
            boolean isGlobal =
                    isStrict ? command.get(2).truth() : command.get(2).text.equals("true");
            if (isStrict && isGlobal != assertions.keepsDeclarations && assertions.levels() > 0) {
                throw command.get(1).failure("this option cannot change after a push");
            }
            assertions.keepsDeclarations = isGlobal;
        }
    }

    private static int levels(Sexp command) {
        return command.list("one number of levels", 1, 2).size() == 1
                ? 1
                : command.get(1).count("a number of levels");
    }

    private Node read(Sexp text, TermReader reader) {
        Node formula = reader.read(text, Type.BOOL);
        signature.readBodies(text);
        return formula;
    }

    private void add(Sexp text) {
        TermReader reader = new TermReader(signature, Map.of());
        Node formula = read(text, reader);
        List<String> names = new ArrayList<>();
        for (Map.Entry<String, Node> entry : reader.named.entrySet()) {
            String name = entry.getKey();
            named.put(name, entry.getValue());
            signature.scopes.onPop(() -> named.remove(name));
            if (entry.getValue().equals(formula)) {
                names.add(name);
            }
        }
        assertions.entries.add(new Assertions.Entry(text, formula, names));
    }

    /** All that a refutation may take as given. */
    final List<Node> given(List<Node> assumptions) {
        List<Node> given = assertions.formulas(0, assertions.entries.size());
        given.addAll(assumptions);
        given.addAll(signature.facts());
        return given;
    }
}
