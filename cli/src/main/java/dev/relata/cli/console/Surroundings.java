package dev.relata.cli.console;

import org.jspecify.annotations.Nullable;

/**
 * Where a command runs.
 *
 * @param terminals the numbers of the standard streams that are terminals, such as "12"
 * @param ownsProcess whether it may end the process
 */
public record Surroundings(String terminals, boolean allowsColour, boolean ownsProcess) {
    public static final Surroundings PLAIN = new Surroundings("", false, false);

    /** Java can tell only whether input and output are both terminals, so the launcher says which are. */
    public static Surroundings ofProcess() {
        String terminals = System.getProperty("relata.terminals");
        boolean allowsColour = terminals != null
                && !terminals.isEmpty()
                && allowsColour(System.getenv("NO_COLOR"), System.getenv("TERM"));
        return new Surroundings(terminals != null ? terminals : hasTerminal() ? "01" : "", allowsColour, true);
    }

    /** From JDK 22, there may be a console without a terminal, and a method tells them apart. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasTerminal() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    public static boolean allowsColour(@Nullable String noColour, @Nullable String terminalType) {
        return (noColour == null || noColour.isEmpty()) && !"dumb".equals(terminalType);
    }

    public boolean isTerminal(int stream) {
        return terminals.indexOf('0' + stream) >= 0;
    }

    boolean showsColour(int stream) {
        return allowsColour && isTerminal(stream);
    }
}
