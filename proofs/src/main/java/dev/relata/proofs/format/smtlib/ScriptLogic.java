package dev.relata.proofs.format.smtlib;

import dev.relata.proofs.trusted.logic.Type;
import java.util.List;
import java.util.stream.Stream;

/** The logic that a script has set, as far as it changes what the script means. Its name is empty until then. */
record ScriptLogic(String name) {
    static final ScriptLogic UNSET = new ScriptLogic("");

    boolean isSupported() {
        return Stream.of("BV", "FP", "AX", "AUF", "ALI", "ANI", "_S").noneMatch(name::contains);
    }

    /** In a logic without whole numbers, a numeral is real. */
    Type numerals() {
        return (name.endsWith("RA") && !name.endsWith("IRA")) || name.endsWith("RDL") ? Type.REAL : Type.INT;
    }

    private boolean hasIntegers() {
        return Stream.of("ALL", "IA", "IRA", "IDL").anyMatch(name::endsWith);
    }

    private boolean hasReals() {
        return Stream.of("ALL", "RA", "RDL").anyMatch(name::endsWith);
    }

    /**
     * Whether such a declaration would hide a function of arithmetic. On other sorts any name is free, and so is a word
     * such as {@code abs} unless this logic has it.
     */
    boolean reserves(String function, List<Type> parameters, Type result) {
        boolean isArithmetic =
                switch (function) {
                    case "+", "-", "*", "/", "<", "<=", ">", ">=" -> true;
                    case "div", "mod" -> hasIntegers() && parameters.equals(List.of(Type.INT, Type.INT));
                    case "abs" -> hasIntegers() && parameters.equals(List.of(Type.INT));
                    case "to_real", "to_int", "is_int" -> hasIntegers() && hasReals() && parameters.size() == 1;
                    default -> false;
                };
        return isArithmetic
                && (parameters.isEmpty()
                        ? result.isNumeric()
                        : parameters.stream().allMatch(Type::isNumeric));
    }
}
