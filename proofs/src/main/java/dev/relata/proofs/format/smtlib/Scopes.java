package dev.relata.proofs.format.smtlib;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What each push must take back when it is popped; a command that fails is taken back in the same way. */
final class Scopes {
    private final List<Runnable> undoings = new ArrayList<>();
    private final Set<String> unsupported = new HashSet<>();

    void onPop(Runnable undoing) {
        undoings.add(undoing);
    }

    int mark() {
        return undoings.size();
    }

    void undoTo(int mark) {
        while (undoings.size() > mark) {
            undoings.remove(undoings.size() - 1).run();
        }
    }

    /** Notes a name whose declaration is beyond the solver, so that its uses are too. */
    void markUnsupported(String name) {
        if (unsupported.add(name)) {
            onPop(() -> unsupported.remove(name));
        }
    }

    boolean isUnsupported(String name) {
        return unsupported.contains(name);
    }
}
